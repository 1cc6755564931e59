"""A loading curve for the friction angle: from a table, AGS4, or a saved result of `plate analyze` or `wave`."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from pfwd.core.places import only
from pfwd.core.plate_load.analysis import trace
from pfwd.core.plate_load.record import Plate, Record
from pfwd.core.results import Heading, Source
from pfwd.messages import Argument, Message, PfwdError, msg
from pfwd.readers.formats.saved import is_json, saved_list, saved_number, saved_result
from pfwd.readers.formats.saved_parts import (
    SavedTest,
    needed_number,
    saved_doubts,
    saved_heading,
    saved_numbers,
    saved_tests,
    saved_text,
)
from pfwd.readers.plate_load.records import read_records
from pfwd.readers.table.header import Hints
from pfwd.readers.table.rows import RoleValues

_LONGEST_DROP_MIN = 2 / 60


class LoadingCurve(NamedTuple):
    """Pressure (kPa) and settlement (mm) from zero. `modulus_mpa` is E from a drop's travel time."""

    name: str
    points: Sequence[tuple[float, float]]
    plate: Plate
    heading: Heading
    warnings: tuple[Message, ...] = ()
    is_drop: bool = False
    modulus_mpa: float | None = None


def _plate(size: float | None, stated: RoleValues, shape: str = "round") -> Plate:
    if (size := stated.options.get("plate") or size or stated.defaults.get("plate")) is None:
        raise PfwdError("value_needed", name=msg("phi_plate_radius"), option=Argument("plate_radius_cm"))
    return Plate(size, shape)


def _of_wave(saved: dict[str, Any], source: Source, stated: RoleValues, which: str | None) -> LoadingCurve:
    drops = [
        SavedTest(str(drop.get("no")) if isinstance(drop, dict) else "-", drop)
        for drop in saved_list(saved, "drops", source)
    ]
    name, drop = only(drops, which, Argument("test"))
    branch, travel = (drop.get(key) if isinstance(drop, dict) else None for key in ("loading_branch", "travel_time"))
    loads, deflections = (saved_numbers(branch, key, source) for key in ("load_n", "deflection_mm"))
    if len(loads) != len(deflections):
        raise PfwdError("saved_key", file=source.name, key="loading_branch")
    plate = _plate(saved_number(saved, "plate_mm", source), stated)
    points = [(load / 1000 / plate.area_m2, deflection) for load, deflection in zip(loads, deflections, strict=True)]
    modulus = None if travel is None else saved_number(travel, "modulus_mpa", source)
    return LoadingCurve(f"No. {name}", points, plate, saved_heading(saved), saved_doubts([drop], source), True, modulus)


def _of_plate(saved: dict[str, Any], source: Source, stated: RoleValues, which: str | None) -> LoadingCurve:
    name, test = only(saved_tests(saved, source), which, Argument("test"))
    written = Plate(needed_number(test, "plate_mm", source), saved_text(test, "plate_shape", source) or "round")
    if abs((given := stated.options.get("plate") or 2 * written.radius_mm) / (2 * written.radius_mm) - 1) > 0.01:
        raise PfwdError("plate_radius_differs", given=given / 20, file=source.name, written=written.radius_mm / 10)
    points = [
        (needed_number(point, "pressure_kpa", source), needed_number(point, "settlement_mm", source))
        for point in saved_list(test, "virgin_curve", source)
    ]
    return LoadingCurve(name, _from_zero(points), written, saved_heading(saved), saved_doubts([test], source))


def _from_zero(points: Sequence[tuple[float, float]]) -> list[tuple[float, float]]:
    """Gauges that were zeroed under a preload measure what the load beyond it does."""
    preload = points[0][0] if points and points[0][1] == 0 else 0.0
    return [(pressure - preload, settlement) for pressure, settlement in points]


def _of_record(record: Record, heading: Heading, warnings: tuple[Message, ...]) -> LoadingCurve:
    times = [row.time_min for row in record.rows if row.time_min is not None]
    is_drop = bool(times) and 0 < max(times) - min(times) < _LONGEST_DROP_MIN
    whole = all(len(row.gauges_mm) == 1 and row.gauges_mm[0] is not None for row in record.rows)
    if whole and record.settlements and (is_drop or not times):
        warnings += record.warnings
        # A curve, not a record of held steps: every row is a point, however fine.
        points = [(row.pressure_kpa, row.gauges_mm[0] or 0.0) for row in record.rows]
        peak = max(range(len(points)), key=lambda at: points[at][0])
        zero = points[0][1] if points[0][0] <= 0 else 0.0
        sign = -1 if points[peak][1] < zero else 1
        points = [(pressure, sign * (settled - zero)) for pressure, settled in points]
        return LoadingCurve(
            record.name, points if is_drop else _from_zero(points), record.plate, heading, warnings, is_drop
        )
    traced = trace(record)
    return LoadingCurve(
        record.name, _from_zero(traced.curve), record.plate, heading, (*warnings, *traced.warnings), is_drop
    )


def read_curve(data: bytes, source: Source, hints: Hints, stated: RoleValues, which: str | None) -> LoadingCurve:
    if is_json(data):
        saved = saved_result(data, source, ["wave", "plate_load"])
        return (_of_wave if saved["kind"] == "wave" else _of_plate)(saved, source, stated, which)
    try:
        read = read_records(data, source, hints, stated)
    except PfwdError as error:
        if error.code == "plate_size_missing":
            raise PfwdError("value_needed", name=msg("phi_plate_radius"), option=Argument("plate_radius_cm")) from None
        raise
    return _of_record(only(read.items, which, Argument("test")), read.heading, read.warnings)
