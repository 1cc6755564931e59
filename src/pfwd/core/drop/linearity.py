"""The check before use: load and deflection from three heights on a rubber mat lie on a straight line."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar

from pfwd.core.drop.analysis import analyze_drops
from pfwd.core.drop.record import MOST_TRIAL_DROPS, DropReading, Note, Settings, StationGroup
from pfwd.core.drop.result import Station
from pfwd.core.drop.runs import split_by_load
from pfwd.core.drop.station import FEWEST_HEIGHTS, evaluate_station
from pfwd.core.lines import Line, fit_line
from pfwd.core.results import Result
from pfwd.messages import Argument, PfwdError, msg, require_range, spans

TOLERANCE_PERCENT = 3.0  # ours: the procedure says only "straight"
_MOST_HEIGHTS = 5  # a file with no more than these is one check, and no day's work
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


def find_check(readings: Sequence[DropReading], notes: Sequence[Note | None], name: str | None) -> Station:
    """The drops of the check among those of a file: the station so named, or else the first."""
    stations = analyze_drops(readings, notes, [Settings()] * len(readings)).stations
    if name is not None:
        for station in stations:
            if station.name == name:
                return station
        raise PfwdError("not_a_choice", name=Argument("station"), value=name, choices=[s.name for s in stations])
    heights = split_by_load(readings, range(len(readings)))
    if stations and all(height.used for height in stations[0].heights):
        # A faulty instrument must not escape by having its heights taken for several stations.
        is_whole_file = stations[0].grouping_guessed and len(heights) <= _MOST_HEIGHTS
        if not is_whole_file:
            return stations[0]
    without_trials = tuple(height for height in heights if len(height) > MOST_TRIAL_DROPS)
    if len(without_trials) >= FEWEST_HEIGHTS:
        heights = without_trials
    return evaluate_check(StationGroup("", heights), readings, notes)


def evaluate_check(group: StationGroup, readings: Sequence[DropReading], notes: Sequence[Note | None]) -> Station:
    """The means of these heights. A check may have one drop a height, and then that is no seating drop."""
    seating_drops = 1 if min(map(len, group.heights)) > 1 else 0
    return evaluate_station(group, readings, notes, Settings(seating_drops=seating_drops), "rules")


def check_line(station: Station, drops_in_file: int, tolerance_percent: float) -> LinearityCheck:
    """Pass if the line rises and no height's mean load is further from it than the tolerance."""
    require_range("check_tolerance", tolerance_percent, 0.1, 50)
    means = [(h, h.load_n, h.deflection_mm) for h in station.heights if h.load_n and h.deflection_mm]
    if len(means) < FEWEST_HEIGHTS:
        raise PfwdError("check_needs_heights", count=len(means))
    line = fit_line([deflection for _, _, deflection in means], [load for _, load, _ in means])
    heights = []
    for height, load, deflection in means:
        deviation = 100 * (1 - line.at(deflection) / load) if line else None
        drops = spans(drop.no for drop in height.drops)
        heights.append(CheckedHeight(drops, height.height_cm, load, deflection, deviation))
    largest = max((abs(h.deviation_percent) for h in heights if h.deviation_percent is not None), default=None)
    warnings = [warning for warning in station.warnings if warning.code in _STILL_RELEVANT]
    warnings += [warning for drop in station.drops for warning in drop.warnings]
    if len(station.drops) < drops_in_file:
        warnings.append(msg("check_part", drops=spans(drop.no for drop in station.drops)))
    return LinearityCheck(
        passed=line is not None and line.slope > 0 and (largest or 0) <= tolerance_percent,
        largest_deviation_percent=largest,
        tolerance_percent=tolerance_percent,
        line=line,
        heights=tuple(heights),
        warnings=tuple(warnings),
    )
