"""Stations and heights inferred from the readings alone.

For each habit that a crew may have, a dynamic programme finds the cheapest path through the card's `visits`. The
cheapest of all is the guess. Every station on a path that costs little more is a rival, which `doubts` weighs.
"""

import math
from collections import Counter
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from pfwd.core.drop import crew
from pfwd.core.drop.crew import Habit, Shape
from pfwd.core.drop.evidence import Evidence
from pfwd.core.drop.record import MOST_TRIAL_DROPS, DropReading, StationGroup
from pfwd.core.drop.runs import rising_stations, split_by_load
from pfwd.core.drop.visits import BETWEEN_VISITS, Edge, Visits, node

_MOST_RIVALS = 12  # of one station, likeliest first
_price = lru_cache(maxsize=4096)(Habit.cost_of)


class Guess(NamedTuple):
    """The stations, and groups of the remaining drops that may be stations too."""

    stations: list[StationGroup]
    possible_stations: list[StationGroup]


class _Graph:
    """The edges for one number of drops a height, and paths through them under any habit with that number."""

    def __init__(self, evidence: Evidence, drops: int) -> None:
        self.edges = Visits(evidence, drops).edges()
        self._first, self._last = node(0, BETWEEN_VISITS), node(evidence.size, BETWEEN_VISITS)
        self._shapes: dict[Shape, int] = {}
        self._solved: dict[Habit, tuple[list[float], list[float]]] = {}
        self._links = [
            (edge.source, edge.target, edge.cost, self._shapes.setdefault(edge.shape, len(self._shapes)))
            for edge in self.edges
        ]

    def _from_start(self, habit: Habit) -> tuple[list[float], list[float]]:
        """What the habit charges for each shape, and the least cost of getting to each node."""
        if habit not in self._solved:
            prices = [_price(habit, shape) for shape in self._shapes]
            costs = [math.inf] * (self._last + 2)
            costs[self._first] = 0.0
            for source, target, own, shape in self._links:
                total = costs[source] + own + prices[shape]
                if total < costs[target]:
                    costs[target] = total
            self._solved[habit] = prices, costs
        return self._solved[habit]

    def least_cost(self, habit: Habit) -> float:
        _, costs = self._from_start(habit)
        return habit.own_cost() + costs[self._last]

    def near_best(self, habit: Habit, limit: float) -> list[tuple[float, Edge]]:
        """Each edge that lies on a path costing no more than `limit`, with the cost of its cheapest path."""
        prices, before = self._from_start(habit)
        after = [math.inf] * (self._last + 2)
        after[self._last] = habit.own_cost()
        found = []
        for (source, target, own, shape), edge in zip(reversed(self._links), reversed(self.edges), strict=True):
            onward = own + prices[shape] + after[target]
            if onward < after[source]:
                after[source] = onward
            if before[source] + onward <= limit:
                found.append((before[source] + onward, edge))
        return found

    def best_path(self, habit: Habit) -> list[Edge]:
        prices, costs = self._from_start(habit)
        path, at = [], self._last
        for (source, target, own, shape), edge in zip(reversed(self._links), reversed(self.edges), strict=True):
            if target == at and costs[source] + own + prices[shape] == costs[at]:
                path.append(edge)
                at = source
        return path[::-1]


class _Fit(NamedTuple):
    cost: float
    habit: Habit
    graph: _Graph


def _fits_with(evidence: Evidence, drops: int) -> list[_Fit]:
    graph, usual = _Graph(evidence, drops), Habit(drops)
    as_usual = all(usual.fits(edge.shape) for edge in graph.best_path(usual))
    return [
        _Fit(graph.least_cost(habit), habit, graph)
        for habit, differences in crew.habits(drops)
        if differences < 2 or not as_usual  # which saves time on the usual card
    ]


def _fits(evidence: Evidence) -> list[_Fit]:
    """The habits that explain the card nearly as well as any does, the best first."""
    counts = evidence.likely_drop_counts()
    fits = [fit for drops in counts for fit in _fits_with(evidence, drops)]
    best = min(fits, key=lambda fit: fit.cost)
    if best.habit.heights in (1, None):
        # Stations of one height run into one another, so the lengths of the runs may not show the crew's number.
        others = [fit for drops in crew.DROPS_HABITS if drops not in counts for fit in _fits_with(evidence, drops)]
        if any(fit.cost < best.cost for fit in others):
            fits += others
    least = min(fit.cost for fit in fits)
    learnt = []
    for fit in fits:
        # A habit's own rates may yet make it the best.
        if fit.cost < least + 2 * crew.LIKELY_MARGIN:
            habit = fit.habit.having_seen(Counter(edge.shape for edge in fit.graph.best_path(fit.habit)))
            learnt.append(fit if habit == fit.habit else _Fit(fit.graph.least_cost(habit), habit, fit.graph))
    learnt.sort(key=lambda fit: fit.cost)
    return [fit for fit in learnt if fit.cost < learnt[0].cost + crew.LIKELY_MARGIN]


def _group(edge: Edge, usable: Sequence[int], drops_per_height: int) -> StationGroup:
    heights = []
    set_aside: list[int] = []
    for height in edge.heights:
        attempt = usable[height.replaces.start : height.replaces.end] if height.replaces else []
        heights.append((*attempt, *usable[height.series.start : height.series.end]))
        set_aside += attempt
    return StationGroup(
        None,
        tuple(heights),
        guessed=True,
        redone=frozenset(set_aside),
        drops_per_height=min(drops_per_height, max(height.series.good for height in edge.heights)),
    )


def _with_strays(readings: Sequence[DropReading], group: StationGroup, free: set[int]) -> StationGroup:
    """The station with the unusable and stray drops that lie within it, or beside a height that lacks one."""
    heights = [list(height) for height in group.heights]
    first, last = min(map(min, heights)), max(map(max, heights))
    for index in [i for i in range(first - 1, last + 2) if i in free]:
        beside = [height for height in heights if index - 1 in height or index + 1 in height]
        if not beside:
            continue
        if not first < index < last and not (readings[index].fault and len(beside[0]) < group.drops_per_height):
            continue
        if load := readings[index].load_n:
            home = min(beside, key=lambda height: abs((readings[height[1]].load_n or 0) - load))
        else:
            home = min(beside, key=len)
        home.append(index)
        home.sort()
        free.discard(index)
    return group._replace(heights=tuple(map(tuple, heights)))


def _by_simple_rules(readings: Sequence[DropReading], members: Sequence[int]) -> Guess:
    """For drops that look like no station at all, such as a typed table of one drop a height."""
    heights = split_by_load(readings, members)
    stations = [
        StationGroup(None, tuple(heights[at] for at in station), guessed=True, may_be_trials=len(heights) > 1)
        for station in rising_stations(readings, heights)
    ]
    return Guess(stations, [])


class _NearBest(NamedTuple):
    """An edge on a path that costs `excess` more than the best, under that habit."""

    excess: float
    edge: Edge
    habit: Habit


def _near_best(fits: Sequence[_Fit]) -> list[_NearBest]:
    """Likeliest first."""
    least = fits[0].cost
    found = [
        _NearBest(total - least, edge, fit.habit)
        for fit in fits
        for total, edge in fit.graph.near_best(fit.habit, least + crew.LIKELY_MARGIN)
    ]
    return sorted(found, key=lambda near: near.excess)


def _possible_stations(
    path: Sequence[Edge], near_best: Sequence[_NearBest], usable: Sequence[int], habit: Habit
) -> list[StationGroup]:
    """Among the drops outside the stations: a likely rival's stations, and more alike drops than a trial has."""
    outside = {at for edge in path if edge.kind != "station" for at in edge.drops}
    may_use_one_height = any(near.habit.heights == 1 for near in near_best)
    for edge in path:
        if len(edge.heights) == 1 or may_use_one_height:  # an attempt that was done again may be a station of its own
            attempts = (height.replaces for height in edge.heights if height.replaces)
            outside.update(at for attempt in attempts for at in range(attempt.start, attempt.end))
    possible = []
    for excess, edge, own_habit in near_best:
        margin = crew.POSSIBLE_STATION_MARGIN
        if len(edge.heights) == 1 and own_habit.heights not in (1, None):
            margin = crew.POSSIBLE_HEIGHT_MARGIN
        is_likely = edge.kind == "station" and excess < margin
        if is_likely and len(outside.intersection(edge.drops)) > len(edge.drops) / 2:
            possible.append(_group(edge, usable, own_habit.drops))
            outside.difference_update(edge.drops)
    for edge in path:
        if edge.kind == "trial" and len(edge.drops) > MOST_TRIAL_DROPS and outside.issuperset(edge.drops):
            height = tuple(usable[at] for at in edge.drops)
            possible.append(StationGroup(None, (height,), guessed=True, drops_per_height=habit.drops))
    return sorted(possible, key=lambda group: group.heights)


def guess_stations(readings: Sequence[DropReading], members: Sequence[int]) -> Guess:
    """The stations among these drops, which are all of one plate. Drops in none of them are trial drops."""
    usable = [index for index in members if not readings[index].fault]
    if not usable:
        return _by_simple_rules(readings, members)
    fits = _fits(Evidence([readings[index] for index in usable]))
    habit = fits[0].habit
    path = fits[0].graph.best_path(habit)
    chosen = [edge for edge in path if edge.kind == "station"]
    if not chosen:
        return _by_simple_rules(readings, members)

    groups = [_group(edge, usable, habit.drops) for edge in chosen]
    station_at = {at: number for number, edge in enumerate(chosen) for at in edge.drops}
    rivals: list[dict[StationGroup, None]] = [{} for _ in chosen]
    maybe_outside: set[int] = set()
    near_best, taken = _near_best(fits), {id(edge) for edge in chosen}
    for _, edge, own_habit in near_best:
        if edge.kind != "station":
            maybe_outside.update(edge.drops)
            continue
        if id(edge) in taken:
            continue
        rival = _group(edge, usable, own_habit.drops)
        for number, shared in Counter(station_at[at] for at in edge.drops if at in station_at).items():
            is_same_spot = shared >= min(len(edge.drops), len(chosen[number].drops)) / 2
            if is_same_spot and rival != groups[number]:
                rivals[number][rival] = None

    free = set(members).difference(index for group in groups for height in group.heights for index in height)
    stations = []
    for edge, group, own_rivals in zip(chosen, groups, rivals, strict=True):
        short_of_habit = group.drops_per_height <= MOST_TRIAL_DROPS < habit.drops
        may_be_trials = short_of_habit or maybe_outside.issuperset(edge.drops)
        group = group._replace(rivals=tuple(own_rivals)[:_MOST_RIVALS], may_be_trials=may_be_trials)
        stations.append(_with_strays(readings, group, free) if free else group)
    return Guess(stations, _possible_stations(path, near_best, usable, habit))
