"""Stations and heights told from the readings alone.

Load hardly scatters within a height and steps between heights, so candidate heights are runs of alike
loads. Candidates chain into candidate stations, and a dynamic programme takes the cheapest cover of the
file by stations and loose (trial) drops. A cost is roughly minus the logarithm of how often crews do that.
"""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from pfwd.core.drop.record import ALIKE_LOAD, DROPS_PER_HEIGHT, DropReading, StationGroup
from pfwd.core.drop.screening import GROSS_DEFLECTION, REBOUND_LOAD
from pfwd.core.lines import median
from pfwd.messages import msg, spans

LOOSE_DROP = 2.0
FIRST_EXTRA_DROP, FURTHER_EXTRA_DROP = 3.6, 1.9
MISSING_DROPS = {1: 4.0, 2: 6.0, 3: 8.5}
BAD_DROP = 1.5
BAD_DROP_AT_EDGE = 3.0
HEIGHTS_IN_STATION = {1: 5.5, 2: 4.5, 3: 0.3, 4: 1.8, 5: 3.5}
FALLING_HEIGHT = 4.0
NO_PAUSE_BEFORE_STATION = 2.5
LONGEST_HEIGHT, MOST_HEIGHTS, BEAM = 16, 10, 6
PLAUSIBLE_MARGIN = 2.0

_REBOUND = math.log(REBOUND_LOAD)
_GROSS = math.log(1 + GROSS_DEFLECTION)


class _Height(NamedTuple):
    start: int
    end: int
    cost: float
    load: float
    deflection: float
    regular: bool


class _Station(NamedTuple):
    cost: float
    heights: tuple[_Height, ...]


class _Card:
    """The usable drops: logarithms of their readings, and the cost of reading across the gap before each."""

    def __init__(self, readings: Sequence[DropReading]) -> None:
        self.loads = [math.log(r.load_n or 1) for r in readings]
        self.deflections = [math.log(r.deflection_mm or 1) for r in readings]
        self.size = len(readings)
        self.pauses = [0.0] * (self.size + 1)
        times = [r.time for r in readings if r.time]
        gaps = [abs((b - a).total_seconds()) for a, b in pairwise(times)] if len(times) == self.size else []
        if gaps:
            long = max(125.0, 5 * median(gaps))
            self.pauses[1:-1] = [min(12.0, 4 + 2 * math.log(gap / long)) if gap > long else 0.0 for gap in gaps]
        self.has_pauses = any(self.pauses)
        for index, (a, b) in enumerate(pairwise(readings), 1):
            if a.plate_mm != b.plate_mm:
                self.pauses[index] = math.inf


def _run_from(card: _Card, start: int) -> list[int]:
    """The drops from `start` on whose loads are alike, stepping over one or two rebounds at a time."""
    loads = card.loads
    run, level = [start], loads[start]
    for index in range(start + 1, min(card.size, start + LONGEST_HEIGHT)):
        step = loads[index] - level
        # The seating drop's load is a little low, and one drop fixes the level less well than several.
        if -ALIKE_LOAD < step < (ALIKE_LOAD if len(run) > 1 else 1.35 * ALIKE_LOAD):
            run.append(index)
            level += step / len(run)
        elif index - run[-1] > (2 if step < _REBOUND else 1):
            break
    return run


def _height(card: _Card, run: list[int], per_height: int) -> _Height:
    """These alike drops, and the odd ones between them, as one height."""
    start, end = run[0], run[-1] + 1
    deflections = [card.deflections[i] for i in run[1:]]
    centre = median(deflections)
    misfits = [abs(d - centre) for d in deflections]
    gross = min(sum([m > _GROSS for m in misfits]), max(0, len(run) - per_height))
    if gross:
        misfits = sorted(misfits)[:-gross]
    extra = len(run) - gross - per_height
    cost = BAD_DROP * (end - start - len(run) + gross)
    if extra > 0:
        cost += FIRST_EXTRA_DROP + FURTHER_EXTRA_DROP * (extra - 1)
    elif extra < 0:
        cost += MISSING_DROPS[-extra]
    cost += sum([min(4.0, (m - 0.06) * 30) for m in misfits if m > 0.06])
    first = card.deflections[start] - centre  # the seating drop may sink further, but hardly less
    cost += min(3.0, max(0.0, first - 0.2, -0.1 - first) * 20)
    if gross and abs(deflections[-1] - centre) > _GROSS:
        cost += BAD_DROP_AT_EDGE  # a crew repeats a bad drop, so it is seldom the last
    cost += 1.5 * sum(card.pauses[start + 1 : end])
    loads = [card.loads[i] for i in run]
    level = sum(loads) / len(loads)
    cost += min(6.0, max(0.0, max(loads) - min(loads) - 0.04) * 200)
    for index in range(start + 1, end) if end - start > len(run) else ():
        if index not in run and card.loads[index] - level > _REBOUND:
            cost += 4.0  # no rebound, but a drop from another height
    return _Height(start, end, cost, level, centre, extra == 0)


def _candidate_heights(card: _Card, per_height: int) -> dict[int, list[_Height]]:
    found: dict[int, list[_Height]] = {}
    loads, fewest = card.loads, max(3, per_height - 3) if per_height > 2 else 2
    for start in range(card.size - 1):
        follows_alike = start > 0 and abs(loads[start] - loads[start - 1]) < ALIKE_LOAD and not card.pauses[start]
        far = start + per_height - 1
        if follows_alike:  # then it starts a height only if enough like it are still to come
            for load in loads[far : far + 3]:
                if -ALIKE_LOAD < load - loads[start] < ALIKE_LOAD:
                    break
            else:
                continue
        run = _run_from(card, start)
        lengths = set(range(per_height, min(len(run), per_height + 2) + 1))
        if not follows_alike:
            # A height of another size than usual takes a whole run, up to a pause or an odd drop.
            lengths.add(len(run))
            lengths.update(n for n in range(fewest, len(run)) if run[n] > run[n - 1] + 1 or card.pauses[run[n]])
        heights = [_height(card, run[:n], per_height) for n in sorted(lengths) if n >= fewest]
        if heights:
            found[start] = heights
    return found


def _link(card: _Card, lower: _Height, upper: _Height) -> float:
    """The cost of `upper` being the next height on the same spot: deflection follows load about in proportion."""
    rise = upper.load - lower.load
    if abs(rise) < 0.02:
        return math.inf
    misfit = (upper.deflection - lower.deflection - rise) / math.hypot(0.03, 0.33 * rise)
    cost = min(misfit * misfit / 2, 3 + abs(misfit) / 2) + max(0.0, abs(rise) - 0.35) * 4
    cost += FALLING_HEIGHT if rise < 0 else 0
    return cost + sum(card.pauses[lower.end : upper.start + 1]) + (upper.start - lower.end) * BAD_DROP_AT_EDGE


def _candidate_stations(card: _Card, heights: dict[int, list[_Height]]) -> Iterator[_Station]:
    onward: dict[_Height, list[tuple[float, _Height]]] = {}
    for starting in heights.values():
        for lower in starting:
            # One stray drop may lie between two heights.
            uppers = heights.get(lower.end, []) + heights.get(lower.end + 1, [])
            links = [(_link(card, lower, upper) + upper.cost, upper) for upper in uppers]
            onward[lower] = [link for link in links if link[0] < 25]
    for start, starting in heights.items():
        opening = NO_PAUSE_BEFORE_STATION if card.has_pauses and start and not card.pauses[start] else 0.0
        chains: list[tuple[float, tuple[_Height, ...]]] = [(opening + h.cost, (h,)) for h in starting]
        for count in range(1, MOST_HEIGHTS + 1):
            for cost, chain in chains:
                yield _Station(cost + HEIGHTS_IN_STATION.get(count, count - 1.0), chain)
            longer = [(cost + step, (*chain, upper)) for cost, chain in chains for step, upper in onward[chain[-1]]]
            # Two whole stations cost less than one of their joint length, so long dear chains never win.
            chains = sorted(chain for chain in longer if count < 4 or chain[0] < 2.0 * count)[:BEAM]
            if not chains:
                break


def _cheapest_cover(size: int, stations: list[_Station]) -> list[tuple[_Station, _Station | None]]:
    """The stations of the cheapest cover, each with a rival that is nearly as cheap, if it has one."""
    starting: dict[int, list[_Station]] = {}
    for station in stations:
        starting.setdefault(station.heights[0].start, []).append(station)
    before, after = [math.inf] * (size + 1), [0.0] * (size + 1)
    before[0] = 0.0
    for index in range(size):
        before[index + 1] = min(before[index + 1], before[index] + LOOSE_DROP)
        for cost, heights in starting.get(index, ()):
            before[heights[-1].end] = min(before[heights[-1].end], before[index] + cost)
    choice: list[_Station | None] = [None] * size
    for index in reversed(range(size)):
        after[index] = after[index + 1] + LOOSE_DROP
        for station in starting.get(index, ()):
            if (cost := station.cost + after[station.heights[-1].end]) < after[index]:
                after[index], choice[index] = cost, station
    chosen, index = [], 0
    while index < size:
        best = choice[index]
        chosen += [best] if best else []
        index = best.heights[-1].end if best else index + 1
    rival_at: dict[int, _Station] = {}
    taken = set(chosen)
    for station in stations:
        start, end = station.heights[0].start, station.heights[-1].end
        if before[start] + station.cost + after[end] < after[0] + PLAUSIBLE_MARGIN and station not in taken:
            rival_at.update(dict.fromkeys(range(start, end), station))
    covered = [range(s.heights[0].start, s.heights[-1].end) for s in chosen]
    rivals = [next((rival_at[i] for i in span if i in rival_at), None) for span in covered]
    return list(zip(chosen, rivals, strict=True))


def split_by_load(readings: Sequence[DropReading], members: Sequence[int]) -> tuple[tuple[int, ...], ...]:
    """The heights among drops known to be one station. A lone odd load stays with the height that it interrupts."""
    usable = [(i, math.log(load)) for i in members if (load := readings[i].load_n) and not readings[i].fault]
    starts, level, count = set(), math.inf, 0
    for at, (index, load) in enumerate(usable):
        ahead = [later for _, later in usable[at + 1 : at + 3]]
        if abs(load - level) < ALIKE_LOAD:
            count += 1
            level += (load - level) / count
            continue
        returns = any(abs(later - level) < ALIKE_LOAD for later in ahead)
        lone = not any(abs(later - load) < ALIKE_LOAD for later in ahead)
        if not count or not (returns or (lone and count > 1 and load - level < _REBOUND)):
            starts.add(index)
            level, count = load, 1
    heights: list[list[int]] = [[]]
    for index in members:
        if index in starts and index != usable[0][0]:
            heights.append([])
        heights[-1].append(index)
    return tuple(map(tuple, heights))


def rising_stations(readings: Sequence[DropReading], heights: Sequence[tuple[int, ...]]) -> list[list[int]]:
    """Which of these heights make one station: a new one starts where load or deflection falls back."""
    stations: list[list[int]] = []
    last = (math.inf, math.inf, 0.0)
    for at, height in enumerate(heights):
        usable = [readings[i] for i in height if not readings[i].fault]
        load = median([r.load_n or 0 for r in usable] or [last[0]])
        deflection = median([r.deflection_mm or 0 for r in usable] or [last[1]])
        plate = readings[height[0]].plate_mm
        if load < last[0] or deflection < 0.95 * last[1] or plate != last[2]:
            stations.append([])
        stations[-1].append(at)
        last = (load, deflection, plate)
    return stations


def _with_strays(readings: Sequence[DropReading], group: StationGroup, free: set[int]) -> StationGroup:
    """The station with the unusable and stray drops that lie within it, or beside a height that lacks one."""
    heights = [list(height) for height in group.heights]
    first, last = heights[0][0], heights[-1][-1]
    for index in [i for i in range(max(0, first - 1), last + 2) if i in free]:
        beside = [h for h in heights if h[0] - 1 <= index <= h[-1] + 1]
        if not first < index < last and not (readings[index].fault and len(beside[0]) < DROPS_PER_HEIGHT):
            continue
        load = readings[index].load_n
        home = min(beside, key=lambda h: abs((readings[h[1]].load_n or 0) - load) if load else len(h))
        home.append(index)
        home.sort()
        free.discard(index)
    return replace(group, heights=tuple(map(tuple, heights)))


def _carries_on(card: _Card, lower: _Height, upper: _Height) -> bool:
    """Whether a station's first height could as well be more of the station before: the same again, or the next."""
    if upper.start != lower.end or card.pauses[upper.start]:
        return False
    same = abs(upper.load - lower.load) < 0.02 and abs(upper.deflection - lower.deflection) < 0.04
    return same or (upper.load > lower.load and _link(card, lower, upper) < 1)


def guess_groups(readings: Sequence[DropReading], members: Sequence[int]) -> list[StationGroup]:
    """The stations among these drops. Drops in none of them are trial drops."""
    usable = [i for i in members if not readings[i].fault]
    card = _Card([readings[i] for i in usable])

    def cover(per_height: int) -> list[tuple[_Station, _Station | None]]:
        return _cheapest_cover(card.size, list(_candidate_stations(card, _candidate_heights(card, per_height))))

    def numbers(station: _Station) -> str:
        return " | ".join(spans(readings[i].no for i in usable[h.start : h.end]) for h in station.heights)

    chosen = cover(DROPS_PER_HEIGHT)
    unusual = False
    if usable and not any(len(s.heights) > 1 and all(h.regular for h in s.heights) for s, _ in chosen):
        # This crew may not be making six drops a height.
        usual, runs = Counter(map(len, split_by_load(readings, usable))).most_common(1)[0]
        if unusual := usual != DROPS_PER_HEIGHT and 3 <= usual <= 12 and runs >= 3 and 2 * usual * runs > card.size:
            chosen = cover(usual)
    if not chosen:
        runs_of_load = split_by_load(readings, members)
        doubt = (msg("grouping_unusual"),) if len(runs_of_load) > 1 else ()
        stations = rising_stations(readings, runs_of_load)
        return [StationGroup(None, tuple(runs_of_load[i] for i in s), guessed=True, warnings=doubt) for s in stations]
    groups = []
    joined: dict[_Station, _Station] = {}
    for (lower, _), (upper, _) in pairwise(chosen):
        if _carries_on(card, lower.heights[-1], upper.heights[0]):
            joined[lower] = joined[upper] = _Station(0, lower.heights + upper.heights)
    for station, close in chosen:
        rival = close or joined.get(station)
        doubts = [msg("grouping_uncertain", other=numbers(rival))] if rival else []
        if unusual or any(b.load < a.load for a, b in pairwise(station.heights)):
            doubts.append(msg("grouping_unusual"))
        heights = tuple(tuple(usable[h.start : h.end]) for h in station.heights)
        groups.append(StationGroup(None, heights, guessed=True, warnings=tuple(doubts)))
    free = set(members).difference(i for group in groups for height in group.heights for i in height)
    return [_with_strays(readings, group, free) for group in groups] if free else groups
