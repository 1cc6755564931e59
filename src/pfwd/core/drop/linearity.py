"""The check before use: load and deflection from three heights on a rubber mat lie on a straight line."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import ClassVar

from pfwd.core.drop.analysis import analyze_drops
from pfwd.core.drop.guess import split_by_load
from pfwd.core.drop.record import DropReading, Note, Settings, StationGroup
from pfwd.core.drop.result import Station
from pfwd.core.drop.station import FEWEST_HEIGHTS, evaluate_station
from pfwd.core.lines import Line, fit_line
from pfwd.core.results import Result
from pfwd.messages import Argument, PfwdError, msg, require_range, spans

TOLERANCE_PERCENT = 3.0  # ours: the procedure says only "straight"
_STILL_RELEVANT = ("wide_scatter", "load_scatter", "grouping_uncertain")


@dataclass(frozen=True)
class CheckedHeight:
    """The means of one height, and how far its load is from the line's."""

    drops: str
    height_cm: float | None
    load_n: float
    deflection_mm: float
    deviation_percent: float | None


@dataclass(frozen=True, kw_only=True)
class LinearityCheck(Result):
    """`line` is load in N on deflection in mm."""

    kind: ClassVar[str] = "linearity"
    passed: bool
    largest_deviation_percent: float | None
    tolerance_percent: float
    line: Line | None
    heights: tuple[CheckedHeight, ...]

    @property
    def failed(self) -> bool:
        return not self.passed


def _station(readings: Sequence[DropReading], notes: Sequence[Note | None], name: str | None) -> tuple[Station, int]:
    """The drops of the check, and how many other stations the file has."""
    stations = analyze_drops(readings, notes, [Settings()] * len(readings)).stations
    if name is not None:
        if named := [station for station in stations if station.name == name]:
            return named[0], 0
        raise PfwdError("not_a_choice", name=Argument("station"), value=name, choices=[s.name for s in stations])
    heights = split_by_load(readings, range(len(readings)))
    # A faulty instrument must not escape by having its heights taken for several stations.
    alone = len(heights) <= FEWEST_HEIGHTS + 2 or not stations
    if stations and (not stations[0].grouping_guessed or not alone) and all(h.used for h in stations[0].heights):
        return stations[0], len(stations) - 1
    full = tuple(height for height in heights if len(height) > 3)
    heights = full if len(full) >= FEWEST_HEIGHTS else heights
    settings = Settings(seating_drops=int(min(map(len, heights)) > 1))
    return evaluate_station(StationGroup("", heights), readings, notes, settings, "rules"), 0


def check_line(
    readings: Sequence[DropReading], notes: Sequence[Note | None], station_name: str | None, tolerance_percent: float
) -> LinearityCheck:
    """Pass if the line rises and no height's mean load is further from it than the tolerance."""
    require_range("check_tolerance", tolerance_percent, 0.1, 50)
    station, others = _station(readings, notes, station_name)
    heights = [
        CheckedHeight(spans(drop.no for drop in h.drops), h.height_cm, h.load_n, h.deflection_mm, None)
        for h in station.heights
        if h.load_n and h.deflection_mm
    ]
    if len(heights) < FEWEST_HEIGHTS:
        raise PfwdError("check_needs_heights", count=len(heights))
    line = fit_line([h.deflection_mm for h in heights], [h.load_n for h in heights])
    deviations = [100 * (1 - line.at(h.deflection_mm) / h.load_n) for h in heights] if line else []
    largest = max(map(abs, deviations), default=None)
    warnings = [warning for warning in station.warnings if warning.code in _STILL_RELEVANT]
    warnings += [warning for drop in station.drops for warning in drop.warnings]
    if others or len(station.drops) < len(readings):
        warnings.append(msg("check_part", drops=spans(drop.no for drop in station.drops)))
    return LinearityCheck(
        passed=line is not None and line.slope > 0 and (largest or 0) <= tolerance_percent,
        largest_deviation_percent=largest,
        tolerance_percent=tolerance_percent,
        line=line,
        heights=tuple(replace(h, deviation_percent=d) for h, d in zip(heights, deviations, strict=False))
        or tuple(heights),
        warnings=tuple(warnings),
    )
