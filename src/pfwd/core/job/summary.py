"""What a job's summary takes from a result of any method: its verdict, its doubts and its values."""

import dataclasses
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any, cast

from pfwd.core.drop.result import DropTest
from pfwd.core.job.batch import SummaryValue
from pfwd.core.results import Result
from pfwd.messages import Message

if TYPE_CHECKING:
    from pfwd.core.density.acceptance import Acceptance
    from pfwd.core.density.proctor import Compaction
    from pfwd.core.density.trial import Trial
    from pfwd.core.drop.evd import EvdTest
    from pfwd.core.plate_load.result import PlateLoad


def verdict_of(result: Result) -> bool | None:
    """False if a limit is not met or could not be judged, True if all are met, and None if there is no limit."""
    if result.failed:
        return False
    if result.kind in ("drop_test", "evd"):
        judged = any(station.passed for station in cast("DropTest | EvdTest", result).stations)
    elif result.kind == "plate_load":
        plates = cast("PlateLoad", result)
        judged = bool(plates.criteria) or any(test.passed for test in plates.tests)
    else:
        judged = result.kind in ("acceptance", "trial") and bool(cast("Acceptance | Trial", result).passed)
    return True if judged else None


def _warnings_within(item: Any) -> Iterator[Message]:
    if isinstance(item, list | tuple):
        if item and dataclasses.is_dataclass(item[0]):
            for part in item:
                yield from _warnings_within(part)
    elif dataclasses.is_dataclass(item) and not isinstance(item, Message):
        yield from vars(item).get("warnings", ())
        for part in vars(item).values():
            yield from _warnings_within(part)


def doubts_of(result: Result) -> tuple[Message, ...]:
    """Every warning of a result and of its stations, tests, points and drops, each once."""
    if not isinstance(result, DropTest):
        return tuple(dict.fromkeys(_warnings_within(result)))
    found = [*result.warnings, *(warning for drop in result.other_drops for warning in drop.warnings)]
    for station in result.stations:
        found += [*station.warnings, *(warning for drop in station.drops for warning in drop.warnings)]
    return tuple(dict.fromkeys(found))


def _of_acceptance(result: "Acceptance") -> Iterator[SummaryValue]:
    """Dc, or ρd where there is no reference; and whatever else has a limit."""
    for lot in result.zones:
        for point in lot.points:
            if point.superseded:
                continue
            own, shared = point.limits, lot.limits
            candidates = (
                ("dc_percent", point.dc_percent, own.min_dc_percent, None, shared.min_mean_dc_percent),
                ("rho_d_g_cm3", point.rho_d_g_cm3, own.min_rho_d_g_cm3, None, None),
                ("air_voids_percent", point.air_voids_percent, own.min_air_voids_percent, own.max_air_voids_percent,
                 shared.max_mean_air_voids_percent),
                ("saturation_percent", point.saturation_percent, own.min_saturation_percent,
                 own.max_saturation_percent, None),
                ("w_percent", point.w_percent, own.min_w_percent, own.max_w_percent, None),
            )  # fmt: skip
            usual = "rho_d_g_cm3" if point.dc_percent is None else "dc_percent"
            passed = lot.passed if point.passed is None else point.passed
            for quantity, value, low, high, on_mean in candidates:
                if quantity == usual or (low, high, on_mean) != (None, None, None):
                    yield SummaryValue(point.name, quantity, value, low, high, passed, lot.name, on_mean, lot.passed)


def _of_plate_load(result: "PlateLoad") -> Iterator[SummaryValue]:
    for test in result.tests:
        settings = test.settings
        if settings.standard == "road" or settings.min_k30_mn_m3 is not None:
            yield SummaryValue(test.name, "k30_mn_m3", test.k30_mn_m3, settings.min_k30_mn_m3, passed=test.passed)
        if settings.standard != "road":
            yield SummaryValue(test.name, "kv_mn_m3", test.kv_mn_m3)
            quantity = "allowable_at_least_kpa" if test.allowable_at_least else "allowable_kpa"
            yield SummaryValue(
                test.name, quantity, test.allowable_kpa, settings.design_pressure_kpa, passed=test.passed
            )


def values_of(result: Result) -> Iterator[SummaryValue]:
    """The values that a client's list of results has, for any test but the drop test."""
    if result.kind == "acceptance":
        yield from _of_acceptance(cast("Acceptance", result))
    elif result.kind == "plate_load":
        yield from _of_plate_load(cast("PlateLoad", result))
    elif result.kind == "evd":
        evd = cast("EvdTest", result)
        for station in evd.stations:
            yield SummaryValue(station.name, "evd_mpa", station.evd_mpa, evd.min_evd_mpa, passed=station.passed)
    elif result.kind == "compaction":
        for test in cast("Compaction", result).tests:
            yield SummaryValue(test.name, "rho_dmax_g_cm3", test.rho_dmax_g_cm3)
            yield SummaryValue(test.name, "w_opt_percent", test.w_opt_percent)
