"""Finding the load pulses in a segment of samples, and measuring one."""

import math
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from pfwd.core.wave.record import DROP_LIMIT, Array
from pfwd.core.wave.signals import crossing, despiked, noise_level, onset, peak_at
from pfwd.messages import PfwdError

_LEAST_LOAD_N = 20.0
_FOOT, _LEAST_PULSE = 1 / 20, 1 / 10  # of the largest load: where a pulse begins, and what it must reach to count
_BRIDGED_MS = 2.0  # noise chops up the foot of a pulse, so shorter gaps do not end it
_BOUNCE_MS = 50.0  # no weight is raised and dropped again so soon
_LATE_BOUNCE_MS, _LATE_BOUNCE_LOAD = 1000.0, 0.75  # a weight that is not caught lands again within this, and softer
_SETTLED_MS, _SHORT_LEAD_MS = 300.0, 8.0  # sooner than the first after another drop, only the second is quiet
_HEAD_START_MS = 0.75  # integration starts this long before the onset: later loses deflection, earlier gathers drift
_LEAD_MS = (1.25, 100.0)  # the least time before the onset that gives an offset, and the most that is used
_LEAD_SCATTER = 0.03  # of the peak: a lead-in that varies more is not quiet
_LEAD_OVER_NOISE = 1.5  # but any lead-in may vary by this much
_RISEN, _LOW_QUANTILE = 0.2, 0.3  # the first offset is this quantile of the samples before that share of the peak
_END_LEVEL = 1 / 50  # of the peak


class DropSpan(NamedTuple):
    """One drop in a segment: the samples `first` to `last` belong to it, and its load peaks at `top`."""

    first: int
    top: int
    last: int


class PulseSearch(NamedTuple):
    """`sign` times the load is positive in a pulse, and rests at `rest`."""

    sign: float
    rest: float
    drops: list[DropSpan]


class _Run(NamedTuple):
    start: int
    top: int
    end: int


class Bounce(NamedTuple):
    top: int
    load_n: float


class Pulse(NamedTuple):
    """One drop's load, positive and without its offset. Places and the width count samples."""

    load_n: Array
    top: int
    peak_place: float
    peak_n: float
    onset: float
    start: int  # of the integration
    end: int
    width: float  # at half the peak
    lead_in: slice | None
    baseline_shift: float  # between the load before the pulse and the load at rest, as a share of the pulse
    cut_off: bool
    bounce: Bounce | None


def _runs(load: Array, low: float, high: float, step_ms: float) -> list[_Run]:
    """Each run of samples above `low` that reaches `high`."""
    above = np.concatenate([[False], load > low, [False]])
    starts, ends = np.flatnonzero(above[1:] & ~above[:-1]), np.flatnonzero(above[:-1] & ~above[1:])
    apart = (starts[1:] - ends[:-1]) * step_ms > _BRIDGED_MS
    starts, ends = starts[np.append(True, apart)], ends[np.append(apart, True)]
    kept = (np.maximum.reduceat(load, starts) >= high) & (ends - starts >= 3)
    if kept.sum() > 5 * DROP_LIMIT:  # each drop may bounce a few times
        raise PfwdError("wave_too_many_drops", limit=DROP_LIMIT)
    return [_Run(int(a), int(a + load[a:b].argmax()), int(b)) for a, b in zip(starts[kept], ends[kept], strict=True)]


def _is_bounce(run: _Run, before: _Run, load: Array, step_ms: float) -> bool:
    gap_ms = (run.top - before.top) * step_ms
    softer = load[run.top] < _LATE_BOUNCE_LOAD * load[before.top]
    return bool(gap_ms < _BOUNCE_MS or (gap_ms < _LATE_BOUNCE_MS and softer))


def find_drops(raw: Array, step_ms: float, *, single: bool = False) -> PulseSearch:
    """The drops in a load history, each with its bounces. With `single`, all pulses belong to one drop."""
    load = despiked(raw)
    head, tail = float(np.median(load[:5])), float(np.median(load[-5:]))
    level = (head + tail + float(np.median(load))) / 3
    sign = 1.0 if load.max() - level >= level - load.min() else -1.0
    load, floor = sign * load, min(sign * head, sign * tail)
    rest = float(np.median(load[load <= floor + (load.max() - floor) * _LEAST_PULSE]))
    load, noise = load - rest, noise_level(raw)
    height = float(load.max())
    if height < max(10 * noise, _LEAST_LOAD_N):
        return PulseSearch(sign, rest, [])
    groups: list[list[_Run]] = []
    for run in _runs(load, max(height * _FOOT, 4 * noise), max(height * _LEAST_PULSE, 8 * noise), step_ms):
        if groups and (single or _is_bounce(run, groups[-1][-1], load, step_ms)):
            groups[-1].append(run)
        else:
            groups.append([run])
    firsts = [0]
    for earlier, group in pairwise(groups):
        gap = group[0].start - earlier[-1].end
        lead_ms = _LEAD_MS[1] if gap * step_ms > _SETTLED_MS else _SHORT_LEAD_MS
        firsts.append(group[0].start - min(gap // 2, round(lead_ms / step_ms)))
    tops = [max((run.top for run in group), key=lambda at: load[at]) for group in groups]
    spans = zip(firsts, tops, [*firsts[1:], len(load)], strict=False)
    return PulseSearch(sign, rest, [DropSpan(*span) for span in spans])


def first_true(where: NDArray[np.bool_], after: int) -> int:
    """The first true sample from `after` on, or the count of samples."""
    found = np.flatnonzero(where[after:])
    return after + int(found[0]) if len(found) else len(where)


def _onset_and_start(load: Array, top: int, noise: float, step_ms: float) -> tuple[float, int]:
    """The onset, and the sample at which integration starts."""
    begins = onset(load, top, noise)
    leaves_noise = max(crossing(load, top, 3 * noise), begins - (top - begins) / 4)
    return begins, max(0, math.floor(min(begins, leaves_noise) - _HEAD_START_MS / step_ms))


def _lead_in(smooth: Array, top: int, rest: float, noise: float, step_ms: float) -> slice | None:
    """The quiet samples before the pulse. Their mean is the offset, on which the onset in turn depends."""
    # A load cell need not come back to quite where it started, so the first guess is from before the pulse:
    # a low quantile of all that precedes a fifth of the peak.
    earlier = smooth[: int(crossing(smooth - rest, top, _RISEN * (smooth[top] - rest)))]
    offset = float(np.quantile(earlier, _LOW_QUANTILE)) if len(earlier) > top / 4 else rest
    for _ in range(2):
        begins, start = _onset_and_start(smooth - offset, top, noise, step_ms)
        lead = slice(max(0, start - round(_LEAD_MS[1] / step_ms)), start + 1)
        if start < 4 or begins < _LEAD_MS[0] / step_ms:
            return None
        if smooth[lead].std() > max(_LEAD_SCATTER * (smooth[top] - offset), _LEAD_OVER_NOISE * noise):
            return None
        offset, noise = float(smooth[lead].mean()), float(smooth[lead].std())
    return lead


def _bounce(smooth: Array, fallen: int, least_n: float) -> Bounce | None:
    """The highest rise of the load after it has fallen, if that is over `least_n`."""
    later = smooth[fallen:]
    rise = np.minimum(later - np.minimum.accumulate(later), later)
    if not len(rise) or rise.max() <= least_n:
        return None
    return Bounce(fallen + int(rise.argmax()), float(later[rise.argmax()]))


def measure_pulse(raw: Array, top: int, rest: float, step_ms: float) -> Pulse:
    """The pulse that peaks at sample `top`. `raw` is positive in the pulse, and rests at `rest`."""
    smooth, noise = despiked(raw), noise_level(raw)
    lead_in = _lead_in(smooth, top, rest, noise, step_ms)
    if lead_in:
        before = offset = float(smooth[lead_in].mean())
        noise = float(smooth[lead_in].std())
    else:
        before = float(smooth[0])
        zeroed_by_instrument = raw[0] == 0 and abs(rest) < _LEAST_PULSE * (smooth[top] - rest)
        offset = 0.0 if zeroed_by_instrument else rest
    begins, start = _onset_and_start(smooth - offset, top, noise, step_ms)
    load, smooth = raw - offset, smooth - offset
    height = float(smooth[top])
    rising = int(crossing(smooth, top, height / 2))
    fallen = first_true(smooth < height / 2, top)
    end = first_true(smooth < max(height * _END_LEVEL, 3 * noise), fallen)
    highest = rising + int(load[rising : max(fallen, top + 1)].argmax())
    place, peak = peak_at(load, highest)
    after = float(np.median(smooth[end:])) + offset if len(load) - end > 5 else before
    shift = abs(before - after)
    if lead_in is None:
        shift = max(shift, abs(before - rest))
    return Pulse(
        load_n=load,
        top=highest,
        peak_place=place,
        peak_n=peak,
        onset=begins,
        start=start,
        end=end,
        width=fallen - rising,
        lead_in=lead_in,
        baseline_shift=shift / max(height + offset - min(before, after), _LEAST_LOAD_N),
        cut_off=fallen == len(load),
        bounce=_bounce(smooth, fallen, max(height * _LEAST_PULSE, 8 * noise)),
    )
