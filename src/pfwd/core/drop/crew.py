"""A model of a crew: what they do in a day, and how often. Change a number here, and the guessed grouping follows.

A day is a series of visits. A visit is trial drops, or a start that is abandoned, or a station; settling drops may
come first. A station is some heights, and a height is some drops of alike load. The crew has a `Habit`, which it
keeps all day, and now and then departs from it. `guess` finds the likeliest habit and series of visits.

A cost is minus the logarithm of a probability, so costs add up. Readings are compared as logarithms, so a spread of
0.02 is 2 %. Each number says where it comes from: the maker's *procedure*, its worked *example*, or our *judgement*.
None was counted on real cards, since we have none. benchmarks/crews.py measures what a change does.
"""

import math
from collections.abc import Mapping
from functools import cache
from typing import Literal, NamedTuple

from pfwd.core.drop.record import DROPS_PER_HEIGHT

Order = Literal["ascending", "descending", "middle first", "irregular"]


def cost(probability: float) -> float:
    return -math.log(probability)


# --- Habits: the share of crews that have each. The procedure's own is the commonest; the shares are judgement.

DROPS_HABITS = {DROPS_PER_HEIGHT: 0.6, 3: 0.12, 4: 0.12, 5: 0.04}
OTHER_DROPS_HABIT = 0.01  # each of the counts up to `MOST_DROPS`
HEIGHTS_HABITS = {3: 0.64, 4: 0.12, 5: 0.08, 1: 0.08, 2: 0.03, None: 0.05}  # None: it varies from station to station
ORDER_HABITS: dict[Order, float] = {"ascending": 0.76, "descending": 0.12, "middle first": 0.12}
SETTLING_HABIT = 0.2  # procedure: the settling drops are "usually unrecorded"
MOST_DROPS, MOST_HEIGHTS = 12, 8

# --- Departures from the habit at one station (judgement).

OTHER_HEIGHTS = 0.004  # each other number of heights
OTHER_ORDER = 0.003
IRREGULAR_ORDER = 0.001
OTHER_DROPS = 0.01  # the same other number of drops at all its heights
SETTLING_FORGOTTEN, SETTLING_UNUSUAL = 0.1, 0.01


class Rates(NamedTuple):
    """How often a crew does each of these. The defaults are judgement; the card's own counts then correct them."""

    extra_drop: float = 0.06  # of heights: one more good drop than the habit's
    redone_height: float = 0.02  # of heights
    extra_height: float = 0.12  # of stations: one more, to get to the other side of the target
    abandoned_start: float = 0.05  # of stations


RATES_WEIGH_AS = 4  # so many heights or stations of the card

# --- Within a height (judgement).

BAD_DROP = 0.025  # of drops: a rebound, or a deflection that is grossly off. The card's own count may raise it
BAD_DROP_AT_EDGE = 0.05  # of bad drops: the crew repeats one, so it is seldom a height's last
BAD_DROP_UNNOTICED = 0.1  # of bad drops: not repeated
DROP_MISSED, DROP_TOO_MANY = 0.01, 0.004  # of heights: one short, or two over
EACH_FURTHER_DROP = 0.2  # by which each further one, short or over, is rarer
REDONE_EARLY = 0.03  # of redone heights: given up after so many drops, for each count below the habit's
REDONE_LAST = 0.1  # of redone heights: after the other heights, and not at once

# --- Visits that are no station.

TRIAL_VISIT = 0.3  # procedure: at the start, and when the material changes
TRIAL_GOES_ON = 0.65  # to another height (judgement: two to four heights)
TRIAL_DROPS = {1: 0.33, 2: 0.33, 3: 0.33, 4: 0.005}  # from one height (judgement)
SETTLING_DROPS = {3: 0.04, 4: 0.22, 5: 0.42, 6: 0.22, 7: 0.07, 8: 0.03}  # procedure: "about five"
ABANDONED_EARLY, ABANDONED_AFTER_HEIGHT, ABANDONED_IN_SECOND = 0.7, 0.1, 0.2  # when they give up (judgement)
SAME_HEIGHT_AGAIN = 0.15  # a visit opens at the height that the last one ended on: the rod has few marks
SAME_HEIGHT_ALL_DAY = 0.7  # the same, for a crew that uses one height a station
SAME_HEIGHT_RESTART = 0.85  # the same, after an abandoned start


class Spread(NamedTuple):
    """A quantity's mean and standard deviation."""

    mean: float
    sd: float


# --- The ground and the instrument.

LOAD_SCATTER, DEFLECTION_SCATTER = 0.004, 0.018  # example: 0.3 % and 2 %. The card's own replace them
SEATING_LOAD = Spread(-0.006, 0.006)  # example: a height's first load is up to 0.7 % low
SEATING_DEFLECTION = Spread(0.04, 0.05)  # example: its first deflection is from 3 % low to 4 % high
SETTLING_DEFLECTION = Spread(0.18, 0.1)  # judgement: the first settling drop sinks further...
SETTLING_DECAY = 0.5  # ...and each next one by this share of that
SETTLING_LOAD_BELOW = Spread(0.55, 0.35)  # procedure: from 10 to 15 cm, against 20 to 50 cm at the station
TRIAL_SCATTER = 0.015  # judgement: more, on a plate that is not seated
SPOILED_SHOWS, SPOILED_SCATTER = 0.6, 0.07  # judgement: so many attempts that are given up scatter so much
SPOILED_DEFLECTION = Spread(0.05, 0.12)  # judgement: its mean, against the height that replaces it
DEFLECTION_POWER = Spread(1.0, 0.22)  # deflection against load: 1 on elastic ground, and 0.64 in the example
HEIGHT_SCATTER = 0.012  # judgement: of a height's mean deflection about that curve
UNEVEN_GROUND, UNEVEN_SCATTER = 0.03, 0.08  # judgement: so many stations yield or stiffen, and are so far off it
LOAD_POWER = 0.65  # load against height: 0.5 for a linear spring, and 0.79 in the example
LOAD_STEP = Spread(math.log(0.15), 0.55)  # its logarithm. Procedure: heights 5 to 10 cm apart
EVEN_STEPS, EVEN_STEP_SD = 0.75, 0.12  # example: a station's steps of height are equal
USUAL_LOAD, USUAL_LOAD_SD = 0.75, 0.15  # judgement: one fill needs much the same load at most stations
AIMED_WELL, AIM_SD, POOR_AIM_SD = 0.7, 0.12, 0.5  # procedure: a station's deflections centre on the target

# --- The clock (judgement). The card's own gaps replace the first two.

DROP_GAP_S, DROP_GAP_SD = 14.0, 0.45
CHANGE_GAP_IN_DROPS, CHANGE_GAP_SD = 3.0, 0.5  # to set another height
MOVE_GAP_S, MOVE_GAP_SD = 400.0, 0.7  # to another spot
QUICK_MOVE_GAP_S = 60.0
QUICK_MOVES, QUICK_MOVES_IF_FEW_PAUSES = 0.08, 0.7
RESTART_GAP_S = 110.0  # to seat the plate again
RESTART_AS_CHANGE, RESTART_AS_MOVE = 0.3, 0.1  # the shares of restarts that take as long as those instead
PAUSE_IN_HEIGHT, PAUSE_BETWEEN_HEIGHTS = 0.008, 0.03  # of such gaps: an interruption as long as a move
ANY_GAP = 0.003  # a gap of any length, such as when the clock is set

# --- Doubt.

LIKELY_MARGIN = 5.0  # another grouping is "likely" if it costs less than this more: odds of 1 to 150
POSSIBLE_STATION_MARGIN = 4.0  # the same, for drops outside the stations to be one
POSSIBLE_HEIGHT_MARGIN = 2.0  # and to be one of a single height, which gives no K, where the crew uses several


class Shape(NamedTuple):
    """What a habit has to say about a station or another part of the day. A field is 0 or None if it does not apply."""

    heights: int = 0
    order: Order | None = None
    extra_drops: int = 0
    redone_heights: int = 0
    settled: bool | None = None
    abandoned: bool = False
    same_height_again: bool = False


class Habit(NamedTuple):
    """What a crew does at every station. The defaults are the procedure."""

    drops: int = DROPS_PER_HEIGHT
    heights: int | None = 3
    order: Order = "ascending"
    records_settling: bool = False
    rates: Rates = Rates()

    def own_cost(self) -> float:
        """How rare crews with this habit are."""
        share = DROPS_HABITS.get(self.drops, OTHER_DROPS_HABIT) * HEIGHTS_HABITS[self.heights]
        if self.heights != 1:
            share *= ORDER_HABITS[self.order]
        return cost(share * (SETTLING_HABIT if self.records_settling else 1 - SETTLING_HABIT))

    def cost_of(self, shape: Shape) -> float:
        """How rarely a crew with this habit does that."""
        if shape.abandoned:
            return cost(self.rates.abandoned_start)
        if shape.settled is not None:
            settles = 1 - SETTLING_FORGOTTEN if self.records_settling else SETTLING_UNUSUAL
            return cost(settles if shape.settled else 1 - settles)
        if not shape.heights:
            return 0.0
        chance = self._chance_of_heights(shape.heights)
        if self.heights == 1 and shape.same_height_again:
            chance *= SAME_HEIGHT_ALL_DAY / SAME_HEIGHT_AGAIN
        if shape.order == "irregular":
            chance *= IRREGULAR_ORDER
        elif shape.order not in (None, self.order):
            chance *= OTHER_ORDER
        for rate, count in (self.rates.extra_drop, shape.extra_drops), (self.rates.redone_height, shape.redone_heights):
            chance *= rate**count * (1 - rate) ** (shape.heights - count)
        return cost(chance)

    def _chance_of_heights(self, heights: int) -> float:
        if self.heights is None:
            return 1 / 5 if heights <= 5 else OTHER_HEIGHTS
        if self.heights == 1:  # such a crew does not try to get to both sides of the target
            return 1.0 if heights == 1 else OTHER_HEIGHTS
        if heights == self.heights:
            return 1 - self.rates.extra_height
        return self.rates.extra_height if heights == self.heights + 1 else OTHER_HEIGHTS

    def fits(self, shape: Shape) -> bool:
        """Whether the shape is one that this habit makes as a matter of course."""
        if shape.settled is not None:
            return shape.settled == self.records_settling
        usual_heights = not shape.heights or self._chance_of_heights(shape.heights) > OTHER_HEIGHTS
        return usual_heights and shape.order in (None, self.order)

    def having_seen(self, shapes: Mapping[Shape, int]) -> "Habit":
        """This habit with the rates that a card shows. One case does not count, or it would be its own evidence."""
        stations = heights = extra_drops = redone = extra_heights = abandoned = 0
        for shape, count in shapes.items():
            stations += count if shape.heights else 0
            heights += count * shape.heights
            extra_drops += count * shape.extra_drops
            redone += count * shape.redone_heights
            abandoned += count if shape.abandoned else 0
            if self.heights and shape.heights == self.heights + 1:
                extra_heights += count

        def rate(usual: float, count: int, out_of: int) -> float:
            seen = (max(0, count - 1) + RATES_WEIGH_AS * usual) / (max(count, out_of) + RATES_WEIGH_AS)
            return max(usual, seen)

        usual = Rates()
        rates = Rates(
            extra_drop=rate(usual.extra_drop, extra_drops, heights),
            redone_height=rate(usual.redone_height, redone, heights),
            extra_height=rate(usual.extra_height, extra_heights, stations),
            abandoned_start=rate(usual.abandoned_start, abandoned, stations),
        )
        return self._replace(rates=rates)


@cache
def habits(drops: int) -> list[tuple[Habit, int]]:
    """Every habit with this many drops a height, the procedure's first, and in how many ways each differs from that."""
    found = []
    for records_settling in (False, True):
        for order in ORDER_HABITS:
            for heights in HEIGHTS_HABITS:
                if (order == "middle first" and heights in (1, 2)) or (order == "descending" and heights == 1):
                    continue
                differences = [records_settling, order != "ascending", heights != 3].count(True)
                found.append((Habit(drops, heights, order, records_settling), differences))
    return found
