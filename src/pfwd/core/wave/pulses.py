"""Finding the load pulses in a stretch of samples, and measuring one."""

import math
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from pfwd.core.wave.record import DROP_LIMIT, Array
from pfwd.core.wave.signals import crossing, despiked, onset, peak_at, roughness
from pfwd.messages import PfwdError

_LEAST_LOAD_N = 20.0
_HEAD_START_MS = 0.75  # integration starts this long before the onset: later loses deflection, earlier gathers drift
_LEAD_MS = (1.0, 100.0)  # the shortest lead-in that gives an offset, and the most that is used


class Found(NamedTuple):
    """One drop in a stretch: the samples `first` to `last` belong to it, and its load peaks at `top`."""

    first: int
    top: int
    last: int


class Search(NamedTuple):
    """`sign` times the load is positive in a pulse, and rests at `rest`."""

    sign: float
    rest: float
    drops: list[Found]


def _runs(load: Array, low: float, high: float, step_ms: float) -> list[tuple[int, int, int]]:
    """Start, top and end of each stretch above `low` that reaches `high`."""
    above = np.concatenate([[False], load > low, [False]])
    starts, ends = np.flatnonzero(above[1:] & ~above[:-1]), np.flatnonzero(above[:-1] & ~above[1:])
    apart = (starts[1:] - ends[:-1]) * step_ms > 2  # noise chops up the foot of a pulse
    starts, ends = starts[np.append(True, apart)], ends[np.append(apart, True)]
    kept = (np.maximum.reduceat(load, starts) >= high) & (ends - starts >= 3)
    if kept.sum() > 5 * DROP_LIMIT:
        raise PfwdError("wave_too_many_drops", limit=DROP_LIMIT)
    return [(int(a), int(a + load[a:b].argmax()), int(b)) for a, b in zip(starts[kept], ends[kept], strict=True)]


def find_drops(raw: Array, step_ms: float, *, single: bool = False) -> Search:
    """A pulse is a bounce of the drop before if it follows within 50 ms, or within 1 s at under 75 % of the load."""
    load = despiked(raw)
    head, tail = float(np.median(load[:5])), float(np.median(load[-5:]))
    level = (head + tail + float(np.median(load))) / 3
    sign = 1.0 if load.max() - level >= level - load.min() else -1.0
    load, floor = sign * load, min(sign * head, sign * tail)
    rest = float(np.median(load[load <= floor + (load.max() - floor) / 10]))
    load, noise = load - rest, roughness(raw)
    height = float(load.max())
    if height < max(10 * noise, _LEAST_LOAD_N):
        return Search(sign, rest, [])
    groups: list[list[tuple[int, int, int]]] = []
    for run in _runs(load, max(height / 20, 4 * noise), max(height / 10, 8 * noise), step_ms):
        before = groups[-1][-1] if groups else None
        gap_ms = (run[1] - before[1]) * step_ms if before else math.inf
        if before and (single or gap_ms < 50 or (gap_ms < 1000 and load[run[1]] < 0.75 * load[before[1]])):
            groups[-1].append(run)
        else:
            groups.append([run])
    firsts = [0]
    for earlier, group in pairwise(groups):
        gap = group[0][0] - earlier[-1][2]
        # Soon after another drop, only the last moments are quiet.
        firsts.append(group[0][0] - min(gap // 2, round((_LEAD_MS[1] if gap * step_ms > 300 else 8) / step_ms)))
    tops = [max((run[1] for run in group), key=lambda at: load[at]) for group in groups]
    return Search(sign, rest, [Found(*found) for found in zip(firsts, tops, [*firsts[1:], len(load)], strict=False)])


class Pulse(NamedTuple):
    """One drop's load, positive and without its offset. Places count samples; `quiet` is the lead-in, if it has one."""

    load_n: Array
    top: int
    peak_place: float
    peak_n: float
    onset: float
    start: int  # of the integration
    end: int
    width: float  # at half the peak
    quiet: slice | None
    unrest: float  # by how much of the pulse the load before it differs from the load at rest
    cut_off: bool
    spiked: bool
    bounce: tuple[int, float] | None
    noise_n: float


def _first(where: NDArray[np.bool_], after: int) -> int:
    """The first true sample from `after` on, or the count of samples."""
    found = np.flatnonzero(where[after:])
    return after + int(found[0]) if len(found) else len(where)


def _start(load: Array, top: int, noise: float, step_ms: float) -> tuple[float, int]:
    """The onset, and the sample at which integration starts."""
    begins = onset(load, top, noise)
    leaves = max(crossing(load, top, 3 * noise), begins - (top - begins) / 4)
    return begins, max(0, math.floor(min(begins, leaves) - _HEAD_START_MS / step_ms))


def _lead_in(smooth: Array, top: int, rest: float, noise: float, step_ms: float) -> slice | None:
    """The quiet samples before the pulse. Their mean is the offset, on which the onset in turn depends."""
    # A load cell need not come back to quite where it started, so the first guess is from before the pulse.
    earlier = smooth[: int(crossing(smooth - rest, top, 0.2 * (smooth[top] - rest)))]
    offset = float(np.quantile(earlier, 0.3)) if len(earlier) > top / 4 else rest
    for _ in range(2):
        start = _start(smooth - offset, top, noise, step_ms)[1]
        lead = slice(max(0, start - round(_LEAD_MS[1] / step_ms)), start + 1)
        if start < max(4, _LEAD_MS[0] / step_ms) or smooth[lead].std() > max(
            0.03 * (smooth[top] - offset), 1.5 * noise
        ):
            return None
        offset, noise = float(smooth[lead].mean()), float(smooth[lead].std())
    return lead


def measure_pulse(raw: Array, top: int, rest: float, step_ms: float) -> Pulse:
    """`raw` has had its sign put right. With no lead-in, a record that starts at exactly 0 is taken to have no offset."""
    smooth, noise = despiked(raw), roughness(raw)
    if quiet := _lead_in(smooth, top, rest, noise, step_ms):
        before = offset = float(smooth[quiet].mean())
        noise = float(smooth[quiet].std())
    else:
        before = float(smooth[0])
        offset = 0.0 if raw[0] == 0 and abs(rest) < 0.1 * (smooth[top] - rest) else rest
    begins, start = _start(smooth - offset, top, noise, step_ms)
    load, smooth = raw - offset, smooth - offset
    height = float(smooth[top])
    fallen = _first(smooth < height / 2, top)
    end = _first(smooth < max(height / 50, 3 * noise), fallen)
    after = float(np.median(smooth[end:])) + offset if len(load) - end > 5 else before
    rising = int(crossing(smooth, top, height / 2))
    highest = rising + int(load[rising : max(fallen, top + 1)].argmax())
    spiked = bool(load[highest] > 1.15 * height)
    place, peak = peak_at(load, highest)
    later = smooth[fallen:]
    again = np.minimum(later - np.minimum.accumulate(later), later)
    bounce = None
    if len(again) and again.max() > max(height / 10, 8 * noise):
        bounce = (fallen + int(again.argmax()), float(later[again.argmax()]))
    swing = max(height + offset - min(before, after), _LEAST_LOAD_N)
    unrest = max(abs(before - after), abs(before - rest) * (quiet is None)) / swing
    return Pulse(
        load,
        highest,
        place,
        peak,
        begins,
        start,
        end,
        fallen - rising,
        quiet,
        unrest,
        fallen == len(load),
        spiked,
        bounce,
        noise,
    )
