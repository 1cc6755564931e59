"""What a card's loads, deflections and clock say for each way of taking its drops, as costs of the `crew` model."""

import math
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from pfwd.core.drop import crew
from pfwd.core.drop.crew import Spread, cost
from pfwd.core.drop.formulas import target_deflection_mm
from pfwd.core.drop.record import ALIKE_LOAD, DROPS_PER_HEIGHT, DropReading
from pfwd.core.drop.screening import GROSS_DEFLECTION, REBOUND_LOAD
from pfwd.core.lines import median

_ROOT_TWO_PI = math.sqrt(2 * math.pi)
_SD_PER_MEDIAN_STEP = 1.048  # of normal values, over the median size of the difference between two
_USUAL_WEIGHS_AS = 6  # so many of the card's own values
_TAIL_FREEDOM = 10  # Student's t: real scatter has longer tails than the normal curve
_ANY_GAP_DENSITY = 0.15  # spread over gaps from a second to a quarter of an hour
_ANY_STEP_DENSITY = 0.001  # so that no step of load is impossible
_GROSS = math.log(1 + GROSS_DEFLECTION)
_REBOUND = -math.log(REBOUND_LOAD)
_LOWEST_SEATING_LOAD = 0.02  # below the others of its height


def normal_pdf(value: float, mean: float, sd: float) -> float:
    """Of the normal distribution."""
    return math.exp(-0.5 * ((value - mean) / sd) ** 2) / (sd * _ROOT_TWO_PI)


def normal_cost(value: float, mean: float, sd: float) -> float:
    return 0.5 * ((value - mean) / sd) ** 2 + math.log(sd * _ROOT_TWO_PI)


def scatter_cost(values: Sequence[float], sd: float, pattern: Sequence[float], size: Spread) -> float:
    """The cost of values that are some common level, plus `size` times `pattern`, plus scatter.

    The level and the size are integrated out. The pattern is zero beyond its end.
    """
    count = len(values)
    if count < 2:
        return 0.0
    origin = values[0]
    total = squares = pattern_total = pattern_squares = products = 0.0
    for value, weight in zip(values, pattern, strict=False):
        rest = value - origin - size.mean * weight
        total += rest
        squares += rest * rest
        pattern_total += weight
        pattern_squares += weight * weight
        products += rest * weight
    for value in values[len(pattern) :]:
        rest = value - origin
        total += rest
        squares += rest * rest
    squares -= total * total / count
    products -= total * pattern_total / count
    freedom = (size.sd / sd) ** 2
    widening = 1 + freedom * (pattern_squares - pattern_total * pattern_total / count)
    misfit = max(0.0, squares - freedom * products * products / widening) / (sd * sd)
    tails = (_TAIL_FREEDOM + count - 1) / 2 * math.log1p(misfit / _TAIL_FREEDOM)
    return (count - 1) * math.log(sd * _ROOT_TWO_PI) + 0.5 * math.log(count * widening) + tails


def _blended(own: Sequence[float], usual: float, scale: float = 1.0) -> float:
    """The median of the card's own values, drawn towards the usual value where they are few."""
    if not own:
        return usual
    return (len(own) * scale * median(own) + _USUAL_WEIGHS_AS * usual) / (len(own) + _USUAL_WEIGHS_AS)


class Gap(NamedTuple):
    """What the time before a drop costs if the crew did each of these in it, over merely lifting the weight again."""

    change: float = 0.0  # of height
    move: float = 0.0  # to another spot
    restart: float = 0.0  # on the same spot or beside it


class DropSeries(NamedTuple):
    """Drops `start` to `end` (exclusive), taken as from one height. `load` and `deflection` are of the good ones."""

    start: int
    end: int
    good: int
    load: float
    deflection: float
    load_cost: float
    bad_cost: float
    deflections: list[float]


class Evidence:
    """The usable drops of one plate, as logarithms, with the scatter and the pace that they show."""

    def __init__(self, readings: Sequence[DropReading]) -> None:
        self.size = len(readings)
        self.loads = [math.log(reading.load_n or 1) for reading in readings]
        self.deflections = [math.log(reading.deflection_mm or 1) for reading in readings]
        self.target = math.log(target_deflection_mm(readings[0].plate_mm))
        self._median_load = median(self.loads)
        self._steps = [math.inf, *[abs(b - a) for a, b in pairwise(self.loads)]]
        alike = [at for at, step in enumerate(self._steps) if step < ALIKE_LOAD]
        self.load_sd = _blended([self._steps[at] for at in alike], crew.LOAD_SCATTER, _SD_PER_MEDIAN_STEP)
        after_seating = [at for at in alike if self._steps[at - 1] < ALIKE_LOAD]
        jumps = [abs(self.deflections[at] - self.deflections[at - 1]) for at in after_seating]
        self.deflection_sd = _blended(jumps, crew.DEFLECTION_SCATTER, _SD_PER_MEDIAN_STEP)
        # Made-up readings may not scatter at all.
        self.load_sd = max(self.load_sd, crew.LOAD_SCATTER / 2)
        self.deflection_sd = max(self.deflection_sd, crew.DEFLECTION_SCATTER / 2)
        self.alike = _LOWEST_SEATING_LOAD + 5 * self.load_sd
        self.gaps = self._gaps(readings)
        self.runs = self._runs()
        self._bad_drop = self._share_of_bad_drops()

    def _gaps(self, readings: Sequence[DropReading]) -> list[Gap]:
        """For the gap before each drop, and for the end of the card."""
        gaps = [Gap()] * (self.size + 1)
        seconds = {
            at: abs((after.time - before.time).total_seconds())
            for at, (before, after) in enumerate(pairwise(readings), 1)
            if before.time and after.time
        }
        if not any(seconds.values()):
            return gaps
        if all(gap % 60 == 0 for gap in seconds.values()):  # a clock without seconds
            seconds = {at: gap + 60 for at, gap in seconds.items()}
        within = [gap for at, gap in seconds.items() if self._steps[at] < ALIKE_LOAD]
        between = [gap for at, gap in seconds.items() if self._steps[at] >= ALIKE_LOAD]
        drop_s = max(1.0, median(within)) if len(within) >= DROPS_PER_HEIGHT else crew.DROP_GAP_S
        usual_change_s = crew.CHANGE_GAP_IN_DROPS * drop_s
        short = [gap for gap in between if gap < 3 * usual_change_s]
        change_s = _blended(short, usual_change_s)
        # A crew that walks between its stations pauses after every third to fifth height.
        few_pauses = len(between) - len(short) < len(between) / 8
        quick = crew.QUICK_MOVES_IF_FEW_PAUSES if few_pauses else crew.QUICK_MOVES
        known: dict[float, Gap] = {}
        for at, gap in seconds.items():
            if gap not in known:
                known[gap] = _gap_costs(gap, drop_s, change_s, quick)
            gaps[at] = known[gap]
        return gaps

    def _runs(self) -> list[range]:
        """Stretches of alike loads. One or two odd loads do not end a run that goes on after them."""
        runs, start, at, loads = [], 0, 1, self.loads
        while at < self.size:
            if self._steps[at] < self.alike:
                at += 1
                continue
            level = loads[at - 1]
            # A higher load that comes again is the next height, whose second drop was a rebound.
            next_height = loads[at] > level and at + 2 < self.size and abs(loads[at + 2] - loads[at]) < self.alike
            if at + 1 < self.size and abs(loads[at + 1] - level) < self.alike and not next_height:
                at += 2
            elif (
                at + 2 < self.size
                and abs(loads[at + 2] - level) < self.alike
                and max(loads[at], loads[at + 1]) < level - _REBOUND
            ):
                at += 3
            else:
                runs.append(range(start, at))
                start, at = at, at + 1
        return [*runs, range(start, self.size)]

    def _share_of_bad_drops(self) -> float:
        """From deflections that are far off both their neighbours, where those are alike. The first does not count."""
        loads, deflections, odd = self.loads, self.deflections, 0
        for at in range(1, self.size - 1):
            jumps = abs(deflections[at] - deflections[at - 1]), abs(deflections[at] - deflections[at + 1])
            if min(jumps) > _GROSS and abs(loads[at + 1] - loads[at - 1]) < self.alike:
                odd += 1
        return max(crew.BAD_DROP, (odd - 1) / self.size)

    def follows_alike(self, at: int) -> bool:
        """Whether this drop has the load of the one before."""
        return self._steps[at] < self.alike

    def _is_pause(self, at: int) -> bool:
        return self.gaps[at].move < 0

    def likely_drop_counts(self) -> list[int]:
        """The numbers of drops a height that are worth trying as the crew's habit."""
        lengths: Counter[int] = Counter()
        for run in self.runs:
            lengths[len(run)] += 1
            pauses = [at for at in run[1:] if self._is_pause(at)]
            if pauses:
                lengths.update(b - a for a, b in pairwise([run.start, *pauses, run.stop]))
        counts = [DROPS_PER_HEIGHT]
        for count in range(3, crew.MOST_DROPS + 1):
            drops = count * lengths[count]
            if count < DROPS_PER_HEIGHT - 1:  # a repeat or an extra drop may hide a short habit
                drops += count * lengths[count + 1]
                # Stations of one height may all have the same load.
                drops += sum(
                    n * runs for n, runs in lengths.items() if n > count and n % count == 0 and n % DROPS_PER_HEIGHT
                )
            share = 1 / 2 if count == DROPS_PER_HEIGHT + 1 else 1 / 4  # any crew makes seven now and then
            if count != DROPS_PER_HEIGHT and drops >= share * self.size:
                counts.append(count)
        return counts

    def visible_breaks(self, run: range) -> list[int]:
        """A run's ends, and where it shows a pause or a step of load."""
        inner = [at for at in run[1:] if self._steps[at] > self.alike / 2 or self._is_pause(at)]
        return [run.start, *inner, run.stop]

    def series(self, start: int, end: int) -> DropSeries | None:
        """None if the drops cannot be from one height."""
        loads, deflections = self.loads[start:end], self.deflections[start:end]
        bad_cost = 0.0
        if max(loads) - min(loads) > self.alike:
            level = median(loads)
            good = [at for at, load in enumerate(loads) if abs(load - level) < self.alike]
            if len(good) <= len(loads) / 2 or good[0] != 0 or good[-1] != len(loads) - 1:
                return None
            for load in loads:
                if abs(load - level) >= self.alike:
                    # Any other odd load is rather a drop from another height.
                    bad_cost += cost(self._bad_drop if load < level - _REBOUND else crew.BAD_DROP**2)
            loads, deflections = [loads[at] for at in good], [deflections[at] for at in good]
        load_cost = scatter_cost(loads, self.load_sd, (1.0,), crew.SEATING_LOAD)
        load, deflection = sum(loads) / len(loads), sum(deflections) / len(deflections)
        return DropSeries(start, end, len(loads), load, deflection, load_cost, bad_cost, deflections)

    def as_height(self, series: DropSeries) -> tuple[DropSeries, float]:
        """The series without its gross deflections, and its cost as a height of a station."""
        values, bad_cost = series.deflections, series.bad_cost
        if len(values) > 3 and max(values) - min(values) > _GROSS:
            centre = median(values[1:])
            # The seating drop may sink twice as much further before it is gross.
            gross = [at for at, value in enumerate(values) if not -_GROSS < value - centre < _GROSS * (1 if at else 2)]
            if len(gross) <= len(values) / 3:
                for at in gross:
                    at_edge = at in (0, len(values) - 1)
                    bad_cost += cost(crew.BAD_DROP * crew.BAD_DROP_AT_EDGE if at_edge else self._bad_drop)
                values = [value for at, value in enumerate(values) if at not in gross]
        scatter = scatter_cost(values, self.deflection_sd, (1.0,), crew.SEATING_DEFLECTION)
        deflection = sum(values[1:]) / (len(values) - 1)
        return series._replace(good=len(values), deflection=deflection), series.load_cost + bad_cost + scatter

    def as_trial(self, series: DropSeries) -> float:
        sd = math.hypot(self.deflection_sd, crew.TRIAL_SCATTER)
        return series.load_cost + series.bad_cost + scatter_cost(series.deflections, sd, (), crew.SEATING_DEFLECTION)

    def as_spoiled(self, series: DropSeries) -> float:
        """An attempt that the crew gave up. Its readings may or may not show why."""
        calm = scatter_cost(series.deflections, self.deflection_sd, (1.0,), crew.SEATING_DEFLECTION)
        wild = scatter_cost(series.deflections, crew.SPOILED_SCATTER, (1.0,), crew.SEATING_DEFLECTION)
        scatter = min(calm + cost(1 - crew.SPOILED_SHOWS), wild + cost(crew.SPOILED_SHOWS))
        return series.load_cost + series.bad_cost + scatter

    def as_settling(self, series: DropSeries) -> float:
        """Low drops that sink less and less, on the ground of the drop that follows them."""
        pattern = [crew.SETTLING_DECAY**at for at in range(series.good)]
        sd = math.hypot(self.deflection_sd, crew.TRIAL_SCATTER)
        scatter = scatter_cost(series.deflections, sd, pattern, crew.SETTLING_DEFLECTION)
        below = normal_cost(self.loads[series.end] - series.load, *crew.SETTLING_LOAD_BELOW)
        return series.load_cost + series.bad_cost + scatter + below + self.same_ground(series.end)

    def same_ground(self, at: int) -> float:
        """The cost of this drop's deflection, if it is on the spot of the drop before."""
        rise = self.loads[at] - self.loads[at - 1]
        sd = math.hypot(crew.SEATING_DEFLECTION.sd, crew.DEFLECTION_POWER.sd * rise)
        sinks_more = self.deflections[at] - self.deflections[at - 1]
        return cost(normal_pdf(sinks_more, rise, sd) + crew.BAD_DROP)

    def same_load(self, load: float, other: float) -> float:
        """The cost of a series' load, if it is from the height of another."""
        return normal_cost(load, other, self.load_sd + crew.SEATING_LOAD.sd / 2)

    def opening_load(self, series: DropSeries) -> float:
        """The cost of a visit's first load. Any load costs nothing; the same as the drop before is likelier."""
        if not self.follows_alike(series.start):
            return 0.0
        same = math.exp(-self.same_load(series.load, self.loads[series.start - 1]))
        return cost(1 + crew.SAME_HEIGHT_AGAIN * same)

    def as_station(self, heights: Sequence[DropSeries]) -> float:
        """The cost of these heights' means, lowest first: even steps, one ground, and deflections about the target."""
        loads, deflections = [height.load for height in heights], [height.deflection for height in heights]
        off_target = sum(deflections) / len(deflections) - self.target
        aim = crew.AIMED_WELL * normal_pdf(off_target, 0, crew.AIM_SD)
        # However far off the target, it is no worse than anything else that the drops might be.
        total = cost(
            aim + (1 - crew.AIMED_WELL) * normal_pdf(min(abs(off_target), crew.POOR_AIM_SD), 0, crew.POOR_AIM_SD)
        )
        sd = math.hypot(crew.HEIGHT_SCATTER, self.deflection_sd / math.sqrt(heights[0].good - 1))
        ground = scatter_cost(deflections, sd, loads, crew.DEFLECTION_POWER)
        if ground > 0:
            uneven = scatter_cost(deflections, crew.UNEVEN_SCATTER, loads, crew.DEFLECTION_POWER)
            ground = min(ground, uneven + cost(crew.UNEVEN_GROUND))
        usual_load = normal_pdf(sum(loads) / len(loads), self._median_load, crew.USUAL_LOAD_SD)
        total += ground + cost(crew.USUAL_LOAD * usual_load + 1 - crew.USUAL_LOAD)
        last_step = None
        for lower, upper in pairwise(loads):
            rise = max(upper - lower, self.load_sd)
            chance = normal_pdf(math.log(rise), *crew.LOAD_STEP)
            step = math.log(math.exp((lower + rise) / crew.LOAD_POWER) - math.exp(lower / crew.LOAD_POWER))
            if last_step is not None:
                even = normal_pdf(step, last_step, crew.EVEN_STEP_SD + self.load_sd / rise)
                chance = crew.EVEN_STEPS * even + (1 - crew.EVEN_STEPS) * chance
            total += cost(chance / rise + _ANY_STEP_DENSITY)
            last_step = step
        return total


def _gap_costs(gap_s: float, drop_s: float, change_s: float, quick_moves: float) -> Gap:
    def around(usual_s: float, sd: float) -> float:
        return normal_pdf(math.log(max(1.0, gap_s)), math.log(usual_s), sd)

    anything = crew.ANY_GAP * _ANY_GAP_DENSITY
    move_s = max(crew.MOVE_GAP_S, 3 * change_s)
    pause = around(min(max(gap_s, move_s), 4 * move_s), crew.MOVE_GAP_SD)  # a lunch is as likely as a walk
    quick = around(max(crew.QUICK_MOVE_GAP_S, change_s), crew.CHANGE_GAP_SD)
    drop = around(drop_s, crew.DROP_GAP_SD) + crew.PAUSE_IN_HEIGHT * (pause + anything) + anything / 10
    change = around(change_s, crew.CHANGE_GAP_SD) + crew.PAUSE_BETWEEN_HEIGHTS * pause + anything
    move = quick_moves * quick + (1 - quick_moves) * pause + anything
    restart = crew.RESTART_AS_CHANGE * change + crew.RESTART_AS_MOVE * move
    restart += (1 - crew.RESTART_AS_CHANGE - crew.RESTART_AS_MOVE) * around(crew.RESTART_GAP_S, crew.CHANGE_GAP_SD)
    return Gap(cost(change / drop), cost(move / drop), cost(restart / drop))
