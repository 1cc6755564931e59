"""The held loads of a logger's record, whose readings waver and go on while the load is changed.

A record is a logger's if its usual hold has 10 readings or more, or 5 that are at least 4 minutes apart. A short hold
needs 3 readings or 4 minutes, and a peak or a foot where the load turns back only one. Readings between holds count in
the time of the step that they lead to, but not in its pressure. On a continuous ramp, each load stays a step.
"""

import itertools
import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from pfwd.core.lines import median
from pfwd.core.plate_load.plateaus import plateaus
from pfwd.core.plate_load.record import DIVISION_MM, Row, travel
from pfwd.core.plate_load.tolerance import ZERO_OF_PEAK, Tolerance

LOGGED_ROWS, SLOWLY_LOGGED_ROWS = 10, 5  # in the usual hold
HELD_ROWS, HELD_MINUTES = 3, 4.0
NEAR_OF_STEP, LEVEL_OF_STEP = 0.75, 0.12
DWELL_SHARE, LEVEL_DWELL_SHARE = 0.6, 0.35
SAME_SIGMAS, TURN_SIGMAS = 4, 7
_STRAY_DEVIATIONS = 4.5  # median deviations from a hold's load, which are three standard ones
_LEAST_STRAY_OF_STEP, _LEAST_SLOW_STRAY_OF_STEP = 0.01, 0.1  # for a load that does not waver at all


def _interval(rows: Sequence[Row]) -> float:
    """The usual minutes between readings, or 0. A clock that shows whole minutes may give several the same time."""
    times = [row.time_min for row in rows if row.time_min is not None]
    gaps = [b - a for a, b in itertools.pairwise(times) if b >= a]
    onward = [gap for gap in gaps if gap]
    if not onward:
        return 0.0
    return median(onward) * (len(onward) / len(gaps) if median(gaps) == 0 else 1)


def _breaks(rows: Sequence[Row]) -> set[int]:
    """The rows at which the crew's label changes, or their clock starts again."""
    timed = [(at, row.time_min) for at, row in enumerate(rows) if row.time_min is not None]
    restarts = {at for (_, before), (at, time) in itertools.pairwise(timed) if time < before}
    return restarts | {at for at in range(1, len(rows)) if rows[at].stage != rows[at - 1].stage}


class _Log:
    """A record's loads, with what is usual in it: the rows of a hold, the step, and the scatter."""

    def __init__(self, rows: Sequence[Row]) -> None:
        self.loads = loads = [row.pressure_kpa for row in rows]
        self.breaks, self.interval, self.travel = _breaks(rows), _interval(rows), travel(rows)
        waver = Tolerance(max(loads), math.inf)
        rough = plateaus(loads, self.breaks, lambda a, b, _: waver.same(a, b))
        self.usual_rows = median([len(piece) for piece in rough for _ in piece])
        self.long = [piece for piece in rough if len(piece) >= self.usual_rows / 3]
        highs = itertools.accumulate([loads[0], *map(self.level, self.long)], max)
        self.tolerance = Tolerance(waver.peak, Tolerance.of(list(highs)).step)
        self.scatter = median([abs(b - a) / waver.waver(max(a, b)) for a, b in itertools.pairwise(loads)])

    def level(self, piece: range) -> float:
        return median(self.loads[piece.start : piece.stop])

    def drift(self, piece: range) -> float:
        """How much higher the second half lies than the first."""
        half = len(piece) // 2
        return self.level(piece[half:]) - self.level(piece[: half or 1])

    def alike(self, a: float, b: float, sigmas: float) -> bool:
        """Whether two loads are the same, or differ by no more than the record's own scatter explains."""
        return self.tolerance.same(a, b) or abs(a - b) <= sigmas * self.scatter * self.tolerance.waver(max(a, b))

    def has_holds(self) -> bool:
        """On a continuous ramp, the load changes as much within a stretch as from one stretch to the next."""
        if self.usual_rows < (SLOWLY_LOGGED_ROWS if self.interval >= HELD_MINUTES else LOGGED_ROWS):
            return False
        within = between = 0.0
        for before, piece in itertools.pairwise(self.long):
            change = self.level(piece) - self.level(before)
            within += math.copysign(2, change) * self.drift(piece)
            between += abs(change)
        return self.tolerance.step > 0 and within < between / 2

    def pieces(self) -> list[range]:
        """The level stretches. A stray reading or two do not cut one in half."""
        found: list[range] = []
        for piece in plateaus(self.loads, self.breaks, lambda a, b, error: self.alike(a, b, SAME_SIGMAS * error)):
            if len(found) > 1 and len(found[-1]) < HELD_ROWS and self.breaks.isdisjoint((found[-1].start, piece.start)):
                before, stray, level = self.level(found[-2]), self.level(found[-1]), self.level(piece)
                if self.tolerance.same(before, level) and self.alike(stray, level, TURN_SIGMAS):
                    found[-2:] = [range(found[-2].start, piece.stop)]
                    continue
            found.append(piece)
        return found

    def is_held(self, piece: range) -> bool:
        """A short stretch is a hold if the crew marked it as a step, or if the load dwells there."""
        marked = all(edge in self.breaks or edge in (0, len(self.loads)) for edge in (piece.start, piece.stop))
        if marked or len(piece) >= self.usual_rows / 2:
            return True
        if len(piece) < HELD_ROWS and len(piece) * self.interval < HELD_MINUTES:
            return False
        level, reach, near = self.level(piece), NEAR_OF_STEP * self.tolerance.step, 0
        for side in (range(piece.start - 1, -1, -1), range(piece.stop, len(self.loads))):
            close = itertools.takewhile(lambda at: abs(self.loads[at] - level) < reach, side[: 2 * len(piece)])
            near += len(list(close))
        flat = abs(self.drift(piece)) <= LEVEL_OF_STEP * self.tolerance.step
        return len(piece) >= (LEVEL_DWELL_SHARE if flat else DWELL_SHARE) * (len(piece) + near)

    def with_zero(self, holds: list[range]) -> list[range]:
        """The first reading is a step however briefly it stood, and the smallest load after it is another."""
        slack = ZERO_OF_PEAK * self.tolerance.peak
        lead = len(list(itertools.takewhile(lambda load: abs(load - self.loads[0]) <= slack, self.loads)))
        if holds[0].start > 0:
            return [range(min(lead, holds[0].start)), *holds]
        if self.loads[0] <= slack < self.level(holds[0]) and lead < holds[0].stop:
            rest = range(lead, holds[0].stop)
            return [range(lead), *[rest] * self.is_held(rest), *holds[1:]]
        return holds

    def turns(self, hold: range, following: range | None) -> Iterator[range]:
        """Where the load turns back between two holds, or ends: a brief peak, or the foot of an unloading."""
        rows = range(hold.stop, following.start if following else len(self.loads))
        path = [self.level(hold), *(self.loads[at] for at in rows), *([self.level(following)] if following else [])]
        extreme, direction, half_step = 0, 0.0, self.tolerance.step / 2
        for at, load in enumerate(path[1:], 1):
            if direction and (load - path[extreme]) * direction >= 0:
                extreme = at
            elif not self.alike(load, path[extreme], TURN_SIGMAS):
                overshoot = following and half_step < path[-1] < path[extreme] < path[-1] + half_step
                if direction and not overshoot:
                    yield rows[extreme - 1 : extreme]
                extreme, direction = at, load - path[extreme]
        if direction and not following:
            yield rows[-1:]

    def trimmed(self, hold: range, following: range) -> range:
        """The hold without the first readings of the next change. The gauges show those that the waver hides."""
        level, toward, count = self.level(hold), self.level(following), len(hold)
        if count < HELD_ROWS or self.tolerance.same(level, toward):
            return hold
        sign, lag, slow = math.copysign(1, toward - level), max(1, count // 30), self.interval >= HELD_MINUTES
        stray = _STRAY_DEVIATIONS * median([abs(self.loads[at] - level) for at in hold])
        stray = max(stray, self.tolerance.step * (_LEAST_SLOW_STRAY_OF_STEP if slow else _LEAST_STRAY_OF_STEP))

        def moved(at: int) -> float:
            before, now = self.travel[max(hold.start, at - lag)], self.travel[at]
            return 0.0 if before is None or now is None else sign * (now - before)

        creep = 3 * median([abs(moved(at)) for at in hold[count // 3 : 2 * count // 3 + 1]]) + DIVISION_MM
        last = hold[-1]
        while last > hold[count // 2] and (
            sign * (self.loads[last] - level) > stray or (not slow and moved(last) > creep)
        ):
            last -= 1
        return range(hold.start, last + 1)


def levelled(rows: Sequence[Row]) -> Sequence[Row]:
    """The rows, each with the load of the hold that it is in or leads to. A record with no long holds is unchanged."""
    if len(rows) < LOGGED_ROWS or max(row.pressure_kpa for row in rows) < 1e-6 or not (log := _Log(rows)).has_holds():
        return rows
    if not (held := list(filter(log.is_held, log.pieces()))):
        return rows
    held = log.with_zero(held)
    holds = [found for a, b in zip(held, [*held[1:], None], strict=True) for found in (a, *log.turns(a, b))]
    holds = [*itertools.starmap(log.trimmed, itertools.pairwise(holds)), range(holds[-1].start, len(rows))]
    result: list[Row] = []
    for hold in holds:
        level, first = log.level(hold), rows[hold.start]
        # The step's label and clock may start only when its load is reached.
        ramp = range(len(result), hold.start)
        timed_from = max((at for at in range(ramp.start, hold.start + 1) if at in log.breaks), default=0)
        for at in ramp:
            time = rows[at].time_min if at >= timed_from else None
            result.append(replace(rows[at], pressure_kpa=level, stage=first.stage, time_min=time))
        result += [replace(rows[at], pressure_kpa=level) for at in hold]
    return result
