"""Cutting a record into load steps, though a held load wavers, and timing them."""

import bisect
import itertools
from collections.abc import Sequence
from typing import NamedTuple

from pfwd.core.lines import median
from pfwd.core.places import located
from pfwd.core.plate_load.holds import levelled
from pfwd.core.plate_load.record import Row
from pfwd.core.plate_load.tolerance import ZERO_OF_PEAK, Tolerance

PRELOAD_OF_PEAK, PRELOAD_MINUTES = 0.35, 15.0
_SAG_OF_STEP, _SAG_OF_LOAD = 0.6, 0.2  # a load that changes by more than either is no longer the same step


class Span(NamedTuple):
    """A step's rows, by their index; its pressure; each row's minutes since it began; and what kind of step it is."""

    rows: range
    pressure_kpa: float
    minutes: tuple[float | None, ...]
    kind: str = ""
    cycle: int = 1


def _starts(rows: Sequence[Row], tolerance: Tolerance) -> list[int]:
    times = [row.time_min for row in rows if row.time_min is not None]
    restarts = sum(b < a for a, b in itertools.pairwise(times)) > 1
    starts, held, last = [0], [rows[0].pressure_kpa], rows[0].time_min
    for at, row in enumerate(rows[1:], 1):
        load, time, level = row.pressure_kpa, row.time_min, held[len(held) // 2]
        new = row.stage != rows[at - 1].stage or not tolerance.same(load, level)
        # However small, the first load is a step, and no wavering about zero.
        new = new or (len(starts) == 1 and held[-1] == 0 and load > ZERO_OF_PEAK * tolerance.peak)
        if time is not None and last is not None:
            if time < last and not new:
                if not (tolerance.same(level, 0) and time == 0):  # the zero reading of the next cycle
                    raise located(row.where, "time_backward", time=time, before=last)
                new = True
            elif new and time > last and restarts and len(held) > 1 and row.stage == rows[at - 1].stage:
                # The step's clock runs on, so a load that sags under the jack is still that step.
                new = abs(load - level) > min(_SAG_OF_STEP * tolerance.step, _SAG_OF_LOAD * level)
        if new:
            starts.append(at)
            held, last = [], None
        bisect.insort(held, load)
        last = last if time is None else time
    return starts


def _minutes(rows: Sequence[Row], spans: Sequence[range]) -> list[tuple[float | None, ...]]:
    """Times may start again at each step, or run on through the test."""
    known = [[time for at in span if (time := rows[at].time_min) is not None] for span in spans]
    pairs = list(itertools.pairwise(filter(None, known)))
    onward = sum(b[0] >= a[-1] and b[-1] > a[-1] for a, b in pairs)
    running = len(pairs) > 1 and all(b[0] >= a[-1] for a, b in pairs) and onward >= max(2, len(pairs) - 1)
    minutes, before = [], None
    for span, times in zip(spans, known, strict=True):
        began = 0.0
        if running and times:
            began = times[0] if len(times) > 1 or before is None else before
            before = times[-1]
        minutes.append(tuple(None if (time := rows[at].time_min) is None else time - began for at in span))
    return minutes


def hold_minutes(span: Span) -> float | None:
    return max((time for time in span.minutes if time is not None), default=None)


def _preloading(spans: Sequence[Span], tolerance: Tolerance) -> int:
    """How many steps at the start only seat the plate: a small load, put on briefly and taken off, once or more."""
    at = 0
    while (
        at + 4 < len(spans) and spans[at].pressure_kpa < spans[at + 1].pressure_kpa <= PRELOAD_OF_PEAK * tolerance.peak
    ):
        brief = (hold_minutes(spans[at + 1]) or 0) < PRELOAD_MINUTES
        off = spans[at + 2].pressure_kpa < spans[at + 1].pressure_kpa / 2
        if not (brief and off and tolerance.same(spans[at + 2].pressure_kpa, spans[0].pressure_kpa)):
            break
        at += 2
    return at


def find_steps(rows: Sequence[Row]) -> list[Span]:
    """The steps, each of the kind "preload", "start", "loading", "unloading" or "reloading", with its cycle."""
    rows = levelled(rows)
    tolerance = Tolerance.of([row.pressure_kpa for row in rows])
    ranges = [range(a, b) for a, b in itertools.pairwise([*_starts(rows, tolerance), len(rows)])]
    spans = [
        Span(span, median([rows[at].pressure_kpa for at in span]), minutes)
        for span, minutes in zip(ranges, _minutes(rows, ranges), strict=True)
    ]
    first = _preloading(spans, tolerance)
    found = [span._replace(kind="preload") for span in spans[:first]]
    found.append(spans[first]._replace(kind="start"))
    highest, cycle = spans[first].pressure_kpa, 1
    for span in spans[first + 1 :]:
        before, load = found[-1], span.pressure_kpa
        if load == before.pressure_kpa or (before.kind != "start" and tolerance.same(load, before.pressure_kpa)):
            kind = before.kind
        elif load < before.pressure_kpa:
            kind = "unloading"
        else:
            cycle += before.kind == "unloading"
            kind = "loading" if load > highest and (cycle == 1 or not tolerance.same(load, highest)) else "reloading"
        highest = max(highest, load)
        found.append(span._replace(kind=kind, cycle=cycle))
    return found
