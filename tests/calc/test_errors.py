"""Values that cannot be true together: the error names their arguments, and nothing that the caller does not have."""

import inspect
import re
import string
from dataclasses import replace

import numpy as np
import pytest

from pfwd import PfwdError
from pfwd.calc import density, drop, dynamics, errors, friction, plate_load, ri, wave
from pfwd.messages.words import templates

PULSE = np.sin(np.pi * np.clip((np.arange(600) - 100) / 180, 0, 1)) ** 2
WAVE = {"load_n": 8000 * PULSE, "deflection_mm": 0.5 * PULSE, "step_ms": 0.1}
SOIL = dynamics.Layer(modulus_mpa=100, poisson=0.35, density_kg_m3=1900)
GROUND = {"layers": [SOIL], "load_n": 7000, "plate_mm": 300}
PLATE = {"pressure_kpa": [0, 100, 200, 300], "settlement_mm": [0, 1, 2, 3], "plate_mm": 300}
RING = {"modulus_mpa": 500, "plate_radius_cm": 10, "ring_radius_cm": 30}
LOT = {"rho_d_g_cm3": [1.9, 1.7]}
FILL = {"da_mm": [1, 10], "rho_dmax_g_cm3": [1.6, 1.8], "dmax_mm": 100, "rho_s_g_cm3": 2.7}
SPECIMENS = {
    "rho_t_g_cm3": [1.5, 2, 2.5],
    "w_percent": [25] * 3,
    "density_ratio": [1.5, 1, 0.5],
    "moisture_ratio": [0.7, 0.6, 0.5],
}
FIELD = {"gauge": ri.calibrate(**SPECIMENS, curve="linear"), "density_ratio": [1, 1], "moisture_ratio": [0.6, 0.6]}


def ground(**fields):
    return GROUND | {"layers": [replace(SOIL, thickness_m=1), replace(SOIL, **fields)]}


# fmt: off
CASES = [
    (density.accept, LOT | {"min_dc_percent": 90}, "`min_dc_percent`: a limit on Dc needs the reference"),
    (density.accept, LOT | {"max_air_voids_percent": 10}, "`max_air_voids_percent`: a limit on air voids"),
    (density.accept, LOT | {"max_air_voids_percent": 10, "w_percent": [9, 9]}, "`rho_s_g_cm3`"),
    (density.accept, LOT | {"min_dc_percent": 0.9, "rho_dmax_g_cm3": 2}, "`min_dc_percent` is 0.9: do you mean 90 %"),
    (density.accept, {"rho_d_g_cm3": [1.9, 2.8], "rho_s_g_cm3": 2.7}, "`rho_d_g_cm3[1]`, `rho_s_g_cm3`: "),
    (density.water_content_percent, {"wet_g": 14000, "dry_g": 130, "tare_g": 30}, "`tare_g`: water content is 13870"),
    (density.water_content_percent, {"wet_g": 130, "dry_g": 140, "tare_g": 30}, "`wet_g`, `dry_g`: "),
    (density.hole_density, {"soil_g": 4400, "volume_cm3": 2, "w_percent": 10}, "`soil_g`, `volume_cm3`"),
    (density.extrapolate, FILL | {"series": ["a", "b"]}, '`da_mm`, `series`: series "a" has a single Da'),
    (density.cut_grading, {"size_mm": [20, 4], "passing_percent": [30, 50]}, "`passing_percent`: 50 % passes 4 mm"),
    (drop.evd_mpa, {"settlement_mm": [0.05] * 3}, "`settlement_mm` gives an Evd of 450.0"),
    (drop.evd_mpa, {"settlement_mm": [0.5] * 6}, "`settlement_mm` must have 3"),
    (drop.linearity, {"load_n": [4000, 5000], "deflection_mm": [0.4, 0.5], "height_cm": [20, 30]}, "`height_cm`: "),
    (drop.advice, {"plate_mm": 300, "weight_kg": [5, 5], "height_cm": 40, "deflection_mm": 0.9}, "`weight_kg` has 2"),
    (drop.station, {"load_n": [900], "deflection_mm": [1], "height_cm": [9], "plate_mm": 90, "rejected": [1, 2]},
     "`rejected[1]` is 2"),
    (plate_load.pressure_kpa, {"load_kn": 35_000, "plate_mm": 300}, "`load_kn`, `plate_mm`: "),
    (plate_load.analyze, PLATE | {"pressure_kpa": [0, 100], "settlement_mm": [0, 1]}, "`settlement_mm`: there is a single"),
    (plate_load.analyze, PLATE | {"settlement_mm": [0, 1, 2, -3]}, "`settlement_mm[3]`: "),
    (plate_load.analyze, PLATE | {"ultimate_kpa": 3000}, "`ultimate_kpa` is 3000, but must be from 25 to 450"),
    (plate_load.analyze, PLATE | {"ultimate_kpa": 300, "not_reached": True}, "`not_reached`"),
    (plate_load.analyze, PLATE | {"kv_range_kpa": [200, 100]}, "`kv_range_kpa` is 200, 100"),
    (plate_load.plan, {"max_pressure_kpa": 640, "cycles": 9}, "`cycles` is 9, but must be from 1 to 8"),
    (friction.angle, RING | {"m_cm_mpa": 0.15, "ring_radius_cm": 300}, "`ring_radius_cm` is 300"),
    (friction.angle_from_curve, RING | {"pressure_kpa": [4, 2], "settlement_mm": [1, 2]}, "`pressure_kpa`, `settlement_mm`: "),
    (ri.calibrate, {key: values[:1] for key, values in SPECIMENS.items()}, "`rho_t_g_cm3`, `w_percent`: "),
    (ri.measure, FIELD | {"density_ratio": [1, 900]}, "`density_ratio[1]`"),
    (ri.moisture_correction_percent, {"rho_t_g_cm3": 1.9, "rho_m_g_cm3": 2, "w_percent": 14}, "`rho_m_g_cm3` is 2"),
    (ri.moisture_correction_percent, {"rho_t_g_cm3": 1.9, "rho_m_g_cm3": 1.8, "w_percent": 14}, "`rho_m_g_cm3`, "),
    (wave.analyze, WAVE | {"load_n": 0 * PULSE}, "`load_n`: the load has no pulse"),
    (wave.analyze, WAVE | {"load_n": 8e9 * PULSE}, "`load_n`: the peak is 8e+09 N"),
    (wave.analyze, WAVE | {"step_ms": 100}, "`step_ms`: the load pulse is"),
    (wave.analyze, WAVE | {"deflection_mm": np.column_stack([PULSE, PULSE])}, "transpose"),
    (wave.analyze, WAVE | {"deflection_mm": np.ma.masked_greater(PULSE, 0.9)}, "`deflection_mm` must be"),
    (wave.analyze, WAVE | {"deflection_mm": [PULSE, PULSE]}, "`offsets_cm` has 1"),
    (dynamics.haversine_load_n, {"peak_load_n": 8000, "duration_ms": 16, "step_ms": 2}, "`step_ms` is 2"),
    (dynamics.haversine_load_n, {"peak_load_n": 8000, "duration_ms": 16, "step_ms": 0.001}, "`step_ms`: the record"),
    (dynamics.simulate, GROUND | {"load_n": -8000 * PULSE, "step_ms": 0.1}, "`max(load_n)`"),
    (dynamics.static_deflections_mm, GROUND | {"layers": [SOIL, SOIL]}, "`layers[0].thickness_m` is None"),
    (dynamics.static_deflections_mm, ground(modulus_mpa=-5), "`layers[1].modulus_mpa` is -5"),
    (dynamics.static_deflections_mm, ground(fixed="poisson"), "`layers[1].fixed` is 'poisson'"),
    (dynamics.static_deflections_mm, ground(fixed=None), "`layers[1].fixed` is None"),
    (dynamics.static_deflections_mm, ground(modulus_range_mpa=(1, 2)), "`layers[1]`: "),
    (dynamics.static_deflections_mm, ground(poisson_uncertainty=3), "`layers[1]`: poisson_uncertainty is 3"),
    (dynamics.back_analyze_peaks, GROUND | {"layers": [replace(SOIL, fixed=("modulus",))], "deflection_mm": [0.3]},
     "`layers`: every"),
]
# fmt: on


@pytest.mark.parametrize(("function", "arguments", "words"), CASES, ids=[words for _, _, words in CASES])
def test_the_error_speaks_of_the_callers_arguments_alone(function, arguments, words):
    with pytest.raises(PfwdError) as raised:
        function(**arguments)
    english, japanese = str(raised.value), raised.value.message.text("ja")
    assert words in english and not raised.value.code.startswith(("calc_", "located"))
    assert not re.search(r"\b(file|column|heading)\b|`pfwd", english) and not re.search("ファイル|の列", japanese)
    named = set(re.findall(r"`(?:max\()?([a-z]\w*)", english))
    assert named <= set(inspect.signature(function).parameters)


@pytest.mark.parametrize("code", errors.REWORDED)
def test_a_reworded_error_needs_only_the_values_that_the_core_gives(code):
    def fields(key):
        return {name for _, name, _, _ in string.Formatter().parse(templates(key)[0]) if name}

    assert fields(f"calc_{code}") <= fields(code)


def test_an_evd_beyond_the_methods_range_is_given_on_request():
    assert drop.evd_mpa(settlement_mm=[0.25] * 3, beyond_range=True) == pytest.approx(90)


def test_lots_may_be_numbered_from_zero():
    judged = density.accept(**LOT, rho_dmax_g_cm3=2, min_mean_dc_percent=90, lot=np.array([0, 1]))
    assert [(zone.name, zone.passed) for zone in judged.zones] == [("0", True), ("1", False)]


def test_a_reading_without_settlement_is_left_out_with_a_warning():
    found = friction.angle_from_curve(pressure_kpa=[2, 4, 6, 8], settlement_mm=[0.003, 0, 0.009, 0.012], **RING)
    (warning,) = [warning for warning in found.warnings if warning.code == "phi_readings_left_out"]
    assert len(found.curve) == 3 and warning.values == {"count": 1, "pressure": 4}


@pytest.mark.parametrize(("first_kpa", "warned"), [(0.05, False), (1, True)])
def test_the_plate_may_stand_still_only_at_the_onset_of_the_load(first_kpa, warned):
    found = friction.angle_from_curve(pressure_kpa=[first_kpa, 4, 6, 8], settlement_mm=[0, 0.006, 0.009, 0.012], **RING)
    assert ("phi_readings_left_out" in [warning.code for warning in found.warnings]) == warned
