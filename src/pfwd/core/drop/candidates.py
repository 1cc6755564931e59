"""The series of alike drops on a card, and those of them that may be a station's heights.

Most of what is here saves time: it leaves out what would never be likely, before `visits` combines the rest.
"""

import math
from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from pfwd.core.drop import crew
from pfwd.core.drop.crew import cost
from pfwd.core.drop.evidence import DropSeries, Evidence, normal_cost
from pfwd.core.drop.record import MOST_TRIAL_DROPS

BEAM = 9.0  # what costs this much more than the best use of the same drops, taken by themselves, is left out
_WORTH_OF_A_PLACE = 3.0  # about what a height gains by fitting the others of its station
_LONGEST_SERIES = 3 * crew.MOST_DROPS


class CandidateHeight(NamedTuple):
    """A series as a height, perhaps after an attempt that it replaces.

    `cost` is that of its readings, and `count_cost` that of not having the habit's number of drops. `excess` is how
    much worse it is than the best use of its drops.
    """

    series: DropSeries
    cost: float
    count_cost: float = 0.0
    replaces: DropSeries | None = None
    excess: float = 0.0


class Candidates(NamedTuple):
    """Both by their first drop."""

    series: dict[int, list[DropSeries]]
    heights: dict[int, list[CandidateHeight]]


def replacing_cost(evidence: Evidence, attempt: DropSeries, height: DropSeries, drops: int) -> float:
    """What an attempt's level and length cost, given the height that replaces it."""
    total = evidence.same_load(attempt.load, height.load)
    total += normal_cost(attempt.deflection - height.deflection, *crew.SPOILED_DEFLECTION)
    if not 0 <= attempt.good - drops <= 1:
        total += cost(crew.REDONE_EARLY)
    return total


def _count_cost(series: DropSeries, drops: int) -> float:
    missing = drops - series.good
    if missing > 0 and series.end - series.start >= drops:
        return missing * cost(crew.BAD_DROP_UNNOTICED)
    if missing > 0:
        return cost(crew.DROP_MISSED * crew.EACH_FURTHER_DROP ** (missing - 1))
    if missing < -1:
        return cost(crew.DROP_TOO_MANY * crew.EACH_FURTHER_DROP ** (-missing - 2))
    return 0.0


def _series_in(evidence: Evidence, run: range, breaks: list[int], drops: int) -> Iterator[DropSeries]:
    """A run is cut where it shows a break, or where a whole height would be left on one side."""
    cuts = sorted({*breaks, *run[drops:], *run[: max(0, len(run) - drops + 1)]})
    longest = drops + 3
    for at, (start, following) in enumerate(pairwise(cuts)):
        ends = [end for end in cuts[at + 1 : at + 1 + longest] if end - start <= longest]
        if start == run.start and longest < len(run) <= _LONGEST_SERIES:
            ends.append(run.stop)
        for end in ends:
            if series := evidence.series(start, end):
                yield series
            elif end == following:  # so that there is always a path, these can be trial drops one by one
                yield from filter(None, (evidence.series(one, one + 1) for one in range(start, end)))


def _heights_in(
    evidence: Evidence, run_series: list[DropSeries], breaks: list[int], drops: int
) -> list[CandidateHeight]:
    heights = []
    for series in run_series:
        stands_alone = series.start in breaks and series.end in breaks
        if series.good >= max(2, drops - 1) or (series.good > 1 and stands_alone):
            screened, readings_cost = evidence.as_height(series)
            heights.append(CandidateHeight(screened, readings_cost, _count_cost(screened, drops)))
    whole: dict[int, list[CandidateHeight]] = defaultdict(list)
    for height in heights:
        if not height.count_cost:
            whole[height.series.start].append(height)
    for attempt in run_series:
        for height in whole.get(attempt.end, ()):
            if attempt.good > 1 and abs(attempt.load - height.series.load) < evidence.alike:
                total = height.cost + evidence.as_spoiled(attempt) + evidence.gaps[attempt.end].restart
                total += replacing_cost(evidence, attempt, height.series, drops)
                heights.append(CandidateHeight(height.series, total, replaces=attempt))
    return heights


def _within_beam(
    evidence: Evidence, run: range, run_series: list[DropSeries], heights: list[CandidateHeight]
) -> tuple[list[DropSeries], list[CandidateHeight]]:
    """Judge each use of the run's drops roughly, by the cheapest cover of the run that has it."""
    uses: list[tuple[int, int, float, DropSeries | CandidateHeight]] = []
    for series in run_series:
        rough = evidence.as_spoiled(series) if series.good > MOST_TRIAL_DROPS else evidence.as_trial(series)
        uses.append((series.start, series.end, rough + cost(crew.TRIAL_VISIT), series))
    for height in heights:
        rough = height.cost + height.count_cost - _WORTH_OF_A_PLACE
        if height.replaces:
            rough += cost(crew.Rates().redone_height) / 2  # the crew may make a habit of it
        elif height.series.end - height.series.start == len(run):
            rough -= height.count_cost * 2 / 3  # the whole station may have this other number
        uses.append(((height.replaces or height.series).start, height.series.end, rough, height))
    uses.sort(key=lambda use: use[0])
    gap = {at: min(evidence.gaps[at]) for at in run}
    before = dict.fromkeys(range(run.start, run.stop + 1), math.inf)
    after = before.copy()
    before[run.start] = after[run.stop] = 0.0
    for start, end, rough, _ in uses:
        before[end] = min(before[end], before[start] + gap[start] + rough)
    kept_series, kept_heights = [], []
    for start, end, rough, use in reversed(uses):
        onward = gap[start] + rough + after[end]
        after[start] = min(after[start], onward)
        excess = before[start] + onward - before[run.stop]
        if isinstance(use, CandidateHeight):
            if excess < BEAM:
                kept_heights.append(use._replace(excess=excess))
        elif excess < BEAM or end - start == len(run):
            kept_series.append(use)
    return kept_series, kept_heights


def find_candidates(evidence: Evidence, drops: int) -> Candidates:
    """For a crew that makes `drops` drops a height."""
    found = Candidates({}, {})
    for run in evidence.runs:
        breaks = evidence.visible_breaks(run)
        series = list(_series_in(evidence, run, breaks, drops))
        heights = _heights_in(evidence, series, breaks, drops)
        if len(series) > 1:
            series, heights = _within_beam(evidence, run, series, heights)
        for one in series:
            found.series.setdefault(one.start, []).append(one)
        for height in heights:
            found.heights.setdefault((height.replaces or height.series).start, []).append(height)
    return found
