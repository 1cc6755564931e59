"""Every argument of every calculation: what it refuses, what the error says, and what its docstring promises."""

import doctest
import inspect
import re

import numpy as np
import pandas as pd
import pytest

import pfwd
from pfwd import PfwdError, calc

FUNCTIONS = {
    f"{name}.{member}": function
    for name in calc.__all__
    for member, function in vars(getattr(calc, name)).items()
    if inspect.isfunction(function) and function.__module__ == f"pfwd.calc.{name}" and not member.startswith("_")
}
# A sound value for each optional argument that the docstring's example leaves out.
OPTIONAL = {
    "density.accept": {
        "w_percent": [10, 10], "rho_s_g_cm3": 2.7, "lot": ["a", "a"], "min_mean_dc_percent": 90, "area_m2": 400,
        "max_air_voids_percent": 20, "max_mean_air_voids_percent": 20, "spec": "mlit-ri-1996",
    },
    "density.compaction_curve": {"rho_s_g_cm3": 2.7},
    "density.extrapolate": {"w_opt_percent": [15, 12], "sample_rho_s_g_cm3": [2.7, 2.7], "series": ["a", "a"]},
    "density.oversize_correction": {"w_percent": 10},
    "drop.advice": {"load_n": 5000, "max_grain_mm": 40},
    "drop.station": {"factor": 2, "min_k30_mn_m3": 150, "rejected": [3]},
    "dynamics.back_analyze": {"gain_uncertainty_percent": 1},
    "dynamics.back_analyze_peaks": {"gain_uncertainty_percent": 1},
    "dynamics.haversine_load_n": {"length_ms": 40},
    "dynamics.simulate": {"depths_cm": [0]},
    "dynamics.static_deflections_mm": {"depths_cm": [0]},
    "friction.angle": {"load_n": 100, "density_g_cm3": 2},
    "friction.angle_from_curve": {"density_g_cm3": 2},
    "plate_load.analyze": {"time_min": [0, 30, 60, 90], "kv_range_kpa": [100, 200], "design_pressure_kpa": 50},
    "ri.decay_check": {"half_life_days": 1920},
    "ri.measure": {"moisture_correction_percent": 1},
    "wave.analyze": {"depths_cm": [0]},
}  # fmt: skip
# Their ranges depend on another argument, and the docstring gives them in words.
RELATIVE = {
    "drop.station rejected", "dynamics.haversine_load_n step_ms", "dynamics.haversine_load_n length_ms",
    "friction.angle ring_radius_cm", "friction.angle_from_curve ring_radius_cm", "plate_load.plan cycles",
    "ri.moisture_correction_percent rho_m_g_cm3",
}  # fmt: skip
NUMBER = r"-?\d[\d,]*(?:\.\d+)?"


class Called(Exception):
    pass


def sound_arguments(name):
    """The arguments of the docstring's example, with a value for every other parameter that can have one."""
    function = FUNCTIONS[name]

    def capture(**arguments):
        raise Called(arguments)

    scope = {**vars(inspect.getmodule(function)), function.__name__: capture}
    with pytest.raises(Called) as called:
        for example in doctest.DocTestParser().get_examples(function.__doc__):
            exec(example.source, scope)
    defaults = {key: parameter.default for key, parameter in inspect.signature(function).parameters.items()}
    arguments = defaults | called.value.args[0] | OPTIONAL.get(name, {})
    return {key: value for key, value in arguments.items() if value is not None}


def refusal(name, arguments):
    with pytest.raises(PfwdError) as raised:
        FUNCTIONS[name](**arguments)
    assert raised.value.message.text("ja") != str(raised.value)
    return str(raised.value)


def is_number(value):
    return isinstance(value, int | float) and not isinstance(value, bool)


def wrong_kinds(value):
    if isinstance(value, bool):
        return ["False", 1, [True]]
    if isinstance(value, str):
        return [value.title(), "", 1, [value]]
    if is_number(value):
        return [str(value), True, np.True_, np.nan, np.inf, 10**400, 1j, {1: value}, np.timedelta64(5, "m")]
    if isinstance(value, list | tuple | np.ndarray):
        items = list(value)
        tables = [pd.DataFrame([items] * 2)] if isinstance(value, list | tuple) else []
        return [dict(enumerate(items)), set(items), "12", b"12", 1, np.array(1.0), *tables]
    return ["gauge.json", "2025-01-01", pd.NaT, 1]


@pytest.mark.parametrize("name", FUNCTIONS)
def test_a_value_of_the_wrong_kind_is_refused_by_name(name):
    arguments = sound_arguments(name)
    parameters = inspect.signature(FUNCTIONS[name]).parameters
    for key, value in arguments.items():
        wrong_values = wrong_kinds(value)
        if parameters[key].default is not None:
            wrong_values.append(None)
        for wrong in wrong_values:
            assert refusal(name, arguments | {key: wrong}).startswith(f"`{key}`"), (key, wrong)
        if isinstance(value, list | tuple | np.ndarray):
            for item in (None, np.nan, True, ""):
                said = refusal(name, arguments | {key: [*value[:-1], item]})
                assert said.startswith(f"`{key}[{len(value) - 1}]`"), (key, item)


@pytest.mark.parametrize("name", FUNCTIONS)
def test_the_docstring_gives_each_range_as_it_is_enforced(name):
    arguments = sound_arguments(name)
    for key, value in arguments.items():
        is_list = isinstance(value, list | tuple) and is_number(value[0])
        if not (is_number(value) or is_list) or f"{name} {key}" in RELATIVE:
            continue
        entry = re.search(rf"^{key}\n((?:    .*\n)+)", inspect.getdoc(FUNCTIONS[name]), re.M)[1]
        stated = re.search(rf"({NUMBER}) to ({NUMBER})", " ".join(entry.split()))
        assert stated, key
        low, high = (float(bound.replace(",", "")) for bound in stated.groups())
        for wrong in (low - abs(high) - 1, high + 1):
            wrong = round(wrong + 0.4)
            given, place = wrong, key
            if is_list:
                given, place = [*value[:-1], wrong], f"{key}[{len(value) - 1}]"
            said = refusal(name, arguments | {key: given})
            assert said.startswith(f"`{place}`") and f"must be from {low:.6g} to {high:.6g}." in shortened(said), said


def shortened(text):
    return re.sub(r"\d{7,}", lambda found: f"{int(found[0]):.6g}", text)


@pytest.mark.parametrize("name", [name for name in FUNCTIONS if name != "dynamics.back_analyze"])
def test_numpy_and_pandas_give_the_same_and_the_result_can_be_reported_or_says_why_not(name):
    arguments = sound_arguments(name)
    converted = dict(arguments)
    for key, value in arguments.items():
        if isinstance(value, list | tuple | np.ndarray):
            converted[key] = pd.Series(value, index=range(5, 5 + len(value)))
        elif isinstance(value, int | float):
            converted[key] = np.array([value])[0]
    result = FUNCTIONS[name](**arguments)
    assert repr(FUNCTIONS[name](**converted)) == repr(result)
    if isinstance(result, pfwd.Result):
        assert pfwd.report(result) and pfwd.to_dict(result)["kind"] == result.kind
        pfwd.save(result, "result.xlsx", "result.json")
        return
    for output in (pfwd.report, pfwd.to_dict, pfwd.to_frame, lambda part: pfwd.save(part, "part.xlsx")):
        with pytest.raises(PfwdError, match=rf"{type(result).__name__}, which is no pfwd\.Result"):
            output(result)


def test_every_function_and_the_type_of_its_result_is_exported():
    for name, function in FUNCTIONS.items():
        module = inspect.getmodule(function)
        assert function.__name__ in module.__all__
        for kind in re.findall(r"pfwd\.core[\w.]*\.(\w+)", repr(function.__annotations__["return"])):
            assert kind in module.__all__ and kind in pfwd.__all__, name
