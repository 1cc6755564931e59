"""Heights and stations by simple rules, for drops of which the crew has said the rest."""

import math
from collections.abc import Sequence

from pfwd.core.drop.record import ALIKE_LOAD, DropReading
from pfwd.core.drop.screening import REBOUND_LOAD
from pfwd.core.lines import median

_REBOUND = math.log(REBOUND_LOAD)
_FALLS_BACK = 0.95  # of the last height's deflection: more than the scatter of a mean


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
        if load < last[0] or deflection < _FALLS_BACK * last[1] or plate != last[2]:
            stations.append([])
        stations[-1].append(at)
        last = (load, deflection, plate)
    return stations
