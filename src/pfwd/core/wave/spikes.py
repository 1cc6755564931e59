"""Spikes: a few samples in a row that leap off a curve and back, as a loose cable or a flipped bit makes them."""

import numpy as np

from pfwd.core.wave.record import Array
from pfwd.core.wave.signals import despiked, noise_level

_LONGEST = 4  # samples
_LEAST_LEAP = 0.05  # of the channel's range; and at least ten times its noise
_NEIGHBOURS = 4  # steps on each side, which show how fast the signal itself moves
_LEAP_OVER_STEP = 2.5  # ringing that is sampled coarsely has steps all of one size


def spike_samples(values: Array) -> list[int]:
    """The samples that belong to spikes."""
    if len(values) < 2 * _NEIGHBOURS:
        return []
    steps = np.diff(values)
    # How far each step is from the steps around it, so that a steep but smooth flank counts for nothing.
    around = np.lib.stride_tricks.sliding_window_view(np.pad(steps, 2, "edge"), 5)
    least = max(10 * noise_level(values), _LEAST_LEAP * float(np.ptp(despiked(values))))
    if np.abs(np.diff(steps)).max() <= least:
        return []
    leaps = steps - np.median(around, axis=1)
    found: list[int] = []
    for out in map(int, np.flatnonzero(np.abs(leaps) > least)):
        if found and out <= found[-1]:
            continue
        following = -np.sign(leaps[out]) * leaps[out + 1 : out + 1 + _LONGEST]
        if not len(following) or following.max() <= least:
            continue
        back = out + 1 + int(following.argmax())
        others = np.concatenate([leaps[max(0, out - _NEIGHBOURS) : out], leaps[back + 1 : back + 1 + _NEIGHBOURS]])
        # One neighbour may be a leap too: the real edge of an impact, or another spike.
        usual = float(np.sort(np.abs(others))[-2])
        if min(abs(leaps[out]), abs(leaps[back])) > _LEAP_OVER_STEP * usual:
            found += range(out + 1, back + 1)
    return found


def without_spikes(values: Array, spikes: list[int]) -> Array:
    """The values with these samples interpolated. For judging a channel, never for results."""
    if not spikes:
        return values
    sound = np.delete(np.arange(len(values)), spikes)
    result = values.copy()
    result[spikes] = np.interp(spikes, sound, values[sound])
    return result
