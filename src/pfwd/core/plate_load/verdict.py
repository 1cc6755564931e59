"""The allowable pressure of the ground test, and each test's verdict."""

from dataclasses import replace

from pfwd.core.plate_load.result import PlateTest
from pfwd.core.specification import within
from pfwd.messages import PfwdError, msg, require_range

# A test is taken to three times the design pressure, and the jack's last load is written to three or four digits.
_LOAD_ROUNDING_SHARE = 0.002


def allowable_kpa(ultimate_kpa: float, safety: float) -> float:
    require_range("plate_safety", safety, 1, 10)
    return ultimate_kpa / safety


def _sure_up_to_kpa(test: PlateTest) -> float:
    """The pressure up to which nothing suggests failure or a slip, unless the engineer has ruled."""
    pressures = [test.ultimate_kpa or test.max_pressure_kpa]
    for warning in test.warnings if not test.ultimate_by_engineer else ():
        if warning.code == "settlement_large":
            pressures.append(warning.values["pressure"])
        elif warning.code == "failure_unconfirmed":
            pressures.append(test.virgin_curve[-2].pressure_kpa)
    return min(pressures)


def _ground_verdict(test: PlateTest) -> PlateTest:
    settings = test.settings
    require_range("plate_design_pressure", settings.design_pressure_kpa, 1, 100_000)
    allowable = allowable_kpa(test.ultimate_kpa or test.max_pressure_kpa, settings.safety)
    test = replace(test, allowable_kpa=allowable, allowable_at_least=test.ultimate_kpa is None)
    if settings.design_pressure_kpa is None:
        return test
    needed = settings.design_pressure_kpa * (1 - _LOAD_ROUNDING_SHARE if test.allowable_at_least else 1)
    passed = within("min", allowable, needed)
    if not passed and test.allowable_at_least:
        note = msg("design_not_reached", name=test.name, needed=settings.design_pressure_kpa * settings.safety)
        return replace(test, passed=False, warnings=(*test.warnings, note))
    if passed and not within("min", _sure_up_to_kpa(test) / settings.safety, needed):
        return replace(test, passed=False, warnings=(*test.warnings, msg("plate_pass_withheld", name=test.name)))
    return replace(test, passed=passed)


def with_verdict(test: PlateTest) -> PlateTest:
    """Every limit that was set must hold."""
    if test.settings.standard == "ground":
        test = _ground_verdict(test)
    elif test.settings.design_pressure_kpa is not None:
        raise PfwdError("design_pressure_for_road")
    if (least := test.settings.min_k30_mn_m3) is None:
        return test
    require_range("min_k30", least, 1, 5000)
    if test.k30_mn_m3 is None:
        return replace(test, passed=False, warnings=(*test.warnings, msg("plate_no_k30", name=test.name)))
    return replace(test, passed=test.passed is not False and within("min", test.k30_mn_m3, least))
