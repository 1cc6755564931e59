"""Recording errors that look like the ground's behaviour. Each stops the analysis at its line."""

import itertools
import math
from collections.abc import Mapping, Sequence

from pfwd.core.lines import median
from pfwd.core.places import located
from pfwd.core.plate_load.record import DIVISION_MM, Record, travel
from pfwd.core.plate_load.steps import Span
from pfwd.core.plate_load.tolerance import Tolerance

SLIP_RATIO, STRAY_SHARE, RUN_SHARE = 3.0, 0.25, 0.1
JUMP_MM, JUMP_RATIO = 0.5, 3.0
PAIR_JUMP_MM, PAIR_JUMP_RATIO = 3.0, 8.0  # of two gauges, either may be the wrong one
FALL_MM, FALL_SHARE = 0.2, 0.05
RELOADED_SHARE = 0.8
_LEAST_LOAD_SHARE = 0.1  # of the median load: beside a smaller one, a ratio of loads means nothing
_UNLOADED_SHARE = 0.02  # of the loads around it: a smaller one is the jack let off, and no slipped decimal point
_SAME_LOAD = 0.98  # a jack holds its load to about 2 %
_BACK_AT_PRELOAD = 0.95  # of the preload: from here on a step counts as back at that pressure

_Values = Sequence[float | None]


def _runs(loads: Sequence[float]) -> list[range]:
    """Rows of roughly one load. The steps themselves cannot be found while a mistyped load sets the scale."""
    starts = [0]
    for at, load in enumerate(loads):
        if abs(load - loads[at - 1 if at else 0]) > RUN_SHARE * abs(load):
            starts.append(at)
    return [range(a, b) for a, b in itertools.pairwise([*starts, len(loads)])]


def require_loads_followed(record: Record) -> None:
    """Refuse a load far from those on both sides of it, which the plate did not follow.

    Far is 3 times or a third of them, as from a slipped decimal point; within a hold, 25 % off.
    """
    loads, moved = [row.pressure_kpa for row in record.rows], travel(record.rows)
    runs, least = _runs(loads), _LEAST_LOAD_SHARE * median(loads)
    highest = list(itertools.accumulate(loads, max))
    for n, run in enumerate(runs[1:], 1):
        last = n == len(runs) - 1
        before, after = run.start - 1, run[-1] + (not last)
        s_before, s, s_after = moved[before], moved[run[-1]], moved[after]
        if s_before is None or s is None or s_after is None:
            continue
        load, (low, high) = loads[run.start], sorted((loads[before], loads[after]))
        towers = load > SLIP_RATIO * max(highest[before], 0 if last else loads[after])
        if n > 2 and towers and loads[before] > max(least, 0):
            slipped = s - s_before < s_before * (load / loads[before] - 1) / SLIP_RATIO
        elif (
            (last or loads[after] < (1 - RUN_SHARE) * loads[before])
            and loads[before] == highest[before]
            and _UNLOADED_SHARE < load / max(loads[before], 1e-9) < 1 / SLIP_RATIO
        ):
            # The plate rises when it is unloaded. If it sank by a usual step instead, the load is a step too.
            step = s_before * (1 - loads[runs[n - 2].start] / loads[before]) if n > 1 else math.inf
            slipped = step / SLIP_RATIO < s - s_before and (last or s_after > s or loads[after] > 2 * load)
            slipped = slipped and s - s_before > 2 * DIVISION_MM
        elif last:
            slipped = False
        elif len(run) < 3 and high - low < RUN_SHARE * low and len(runs[n - 1]) + len(runs[n + 1]) > 2 and low > least:
            unmoved = s_before - 2 * DIVISION_MM <= s <= s_after + 2 * DIVISION_MM
            slipped = unmoved and abs(load - high) > STRAY_SHARE * high
        elif load > SLIP_RATIO * high:
            slipped = loads[after] > max(least, 0) and s_after >= s > 0
        else:
            slipped = _UNLOADED_SHARE * low < load < low / SLIP_RATIO and low > least and s_after > s > s_before
        if slipped:
            kn = load * record.plate.area_m2
            raise located(record.rows[run.start].where, "load_slip", pressure=load, load=kn, before=loads[before])


def require_gauges_agree(record: Record, columns: Mapping[int, _Values], first: int) -> None:
    """Refuse one gauge that jumps, from one reading to the next, while the others move together."""
    for at in range(first + 1, len(record.rows)):
        moves = {g: b - a for g, c in columns.items() if (a := c[at - 1]) is not None and (b := c[at]) is not None}
        least, ratio = (JUMP_MM, JUMP_RATIO) if len(moves) > 2 else (PAIR_JUMP_MM, PAIR_JUMP_RATIO)
        for g, move in moves.items():
            if abs(move) <= least or len(moves) < 2:
                continue
            others = [other for h, other in moves.items() if h != g]
            usual, apart = median(others), min(abs(move - other) for other in others)
            odd = abs(move) > ratio * abs(usual) or (len(others) > 1 and move * usual < 0)
            if odd and apart > max(least, 2 * (max(others) - min(others))):
                raise located(
                    record.rows[at].where, "gauge_jumps", gauge=record.gauge_names[g], move=move, others=usual
                )


def _require_no_fall(record: Record, spans: Sequence[Span], mean_mm: _Values) -> None:
    """A plate does not rise under a load that is not falling, nor above its zero when it is unloaded."""
    rows = record.rows
    for before, span in itertools.pairwise(spans):
        read = [(at, value) for at in (before.rows[-1], *span.rows) if (value := mean_mm[at]) is not None]
        for (earlier, a), (at, b) in itertools.pairwise(read):
            loaded = (
                span.kind in ("loading", "reloading")
                and rows[at].pressure_kpa >= _SAME_LOAD * rows[earlier].pressure_kpa
            )
            above_zero = span.kind == "unloading" and b < -JUMP_MM
            if (loaded or above_zero) and a - b > max(FALL_MM, FALL_SHARE * a):
                raise located(rows[at].where, "gauges_reset", before=a, after=b)


def _require_one_zero(record: Record, spans: Sequence[Span], ends: Sequence[float]) -> None:
    """Back under the preload's pressure, the plate is as deep as it was then, unless the gauges were zeroed anew."""
    start = next(n for n, span in enumerate(spans) if span.kind == "start")
    if (
        start
        and start + 1 < len(spans)
        and spans[start + 1].pressure_kpa >= _BACK_AT_PRELOAD * spans[start - 1].pressure_kpa
    ):
        # A row of zeros after the preload says where the gauges were zeroed.
        zeroed = all(not value for value in record.rows[spans[start].rows[-1]].gauges_mm)
        rebound, again = ends[start - 1], ends[start + 1]
        if not zeroed and len(spans[start].rows) == 1 and again < rebound / 2 - 2 * DIVISION_MM:
            raise located(record.rows[spans[start + 1].rows[0]].where, "zero_unclear", again=again, rebound=rebound)


def _require_one_test(record: Record, spans: Sequence[Span], ends: Sequence[float]) -> None:
    """Ground keeps some of its settlement when unloaded, and gets the rest back when reloaded."""
    tolerance, top, foot = Tolerance.of([span.pressure_kpa for span in spans]), None, None
    for n, (span, following) in enumerate(zip(spans, [*spans[1:], None], strict=True)):
        depth, restarts = 0.0 if top is None else ends[top], False
        if span.kind == "unloading" and following and following.cycle > span.cycle:
            foot = n
            sank = tolerance.same(span.pressure_kpa, 0) and ends[n] > max(depth, ends[n - 1]) + JUMP_MM
            restarts = ends[n] <= DIVISION_MM or sank
        elif top is not None and span.kind in ("loading", "reloading"):
            back = span.pressure_kpa >= _SAME_LOAD * spans[top].pressure_kpa
            restarts = back and ends[n] < RELOADED_SHARE * depth - FALL_MM
        if restarts and foot is not None and depth > JUMP_MM:
            where = record.rows[spans[foot].rows[-1]].where
            raise located(where, "second_test", before=depth, after=ends[foot])
        top = n if span.kind == "loading" else top


def require_one_series(record: Record, spans: Sequence[Span], mean_mm: _Values, ends: Sequence[float]) -> None:
    """Refuse settlements that do not all count from one zero. `ends` has each step's last."""
    _require_one_test(record, spans, ends)
    _require_one_zero(record, spans, ends)
    _require_no_fall(record, spans, mean_mm)
