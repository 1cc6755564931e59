"""Faults in the samples of one channel: a clipped extreme, and single wild samples."""

import numpy as np

from pfwd.core.wave.record import Array
from pfwd.core.wave.signals import despiked, roughness


def _exactly_flat(values: Array, rounding: float) -> bool:
    """Whether the top repeats for longer than rounding explains, and is left more steeply than a round peak is."""
    flat = np.concatenate([[False], values == values.max(), [False]])
    starts, ends = np.flatnonzero(flat[1:] & ~flat[:-1]), np.flatnonzero(flat[:-1] & ~flat[1:])
    longest = int(np.argmax(ends - starts))
    start, end = int(starts[longest]), int(ends[longest])
    if end - start < 3 or start == 0 or end == len(values):
        return False
    beyond = (end - start) // 2 + 1
    sides = values[[max(0, start - beyond), min(len(values) - 1, end - 1 + beyond)]]
    return bool(values.max() - sides.max() > max(12 * rounding, 0.002 * float(np.ptp(values))))


def _misfit(values: Array, degree: int) -> float:
    """The sum of squares that a polynomial leaves."""
    x = np.linspace(-1, 1, len(values))
    return float(np.sum((values - np.polyval(np.polyfit(x, values, degree), x)) ** 2))


def _flat_within(values: Array, noise: float) -> bool:
    """Whether the top is level to within the noise, between two corners that no smooth peak has."""
    smooth = despiked(values)
    top = int(smooth.argmax())
    lower = np.flatnonzero(np.concatenate([[True], smooth < smooth[top] - 5 * noise, [True]])) - 1
    start, end = int(lower[lower < top][-1]) + 1, int(lower[lower > top][0])
    level = float(np.median(values[start:end]))
    reached = start + np.flatnonzero(smooth[start:end] >= level - noise)
    if len(reached) < 5:
        return False
    start, end = int(reached[0]), int(reached[-1]) + 1
    beyond = max(4, (end - start) // 2)
    first, last = max(0, start - beyond), min(len(values), end + beyond)
    if start - first < 4 or last - end < 4 or values[start:end].std() > 1.5 * noise:
        return False
    if level - max(smooth[first], smooth[last - 1]) < max(15 * noise, 0.02 * float(np.ptp(values))):
        return False
    cornered = _misfit(values[first:start], 2) + _misfit(values[start:end], 0) + _misfit(values[end:last], 2)
    return _misfit(values[first:last], 4) > 1.5 * cornered + 50 * noise**2


def is_clipped(values: Array, noise: float) -> bool:
    """Whether an extreme is flat: exactly, or to within the noise that is added after an amplifier has saturated."""
    gaps = np.diff(np.unique(values))
    if len(gaps) < 2:
        return False
    rounding, middle, size = float(gaps.min()), float(values[0] + values[-1]) / 2, float(np.ptp(values))
    # Hum in the lead-in need not be on the flat top, nor is the lead-in of a processed record noisy.
    noises = {max(level, rounding / 2) for level in (noise, roughness(values))}
    return any(
        side.max() > size / 4 and (_exactly_flat(side, rounding) or any(_flat_within(side, each) for each in noises))
        for side in (values - middle, middle - values)
    )


def wild_samples(values: Array) -> list[int]:
    """The samples that stand far off a curve which is smooth without them. No ground moves like that."""
    off = np.abs(np.pad(np.diff(values, 2), 1)) / 2
    least = max(10 * roughness(values), 0.05 * float(np.ptp(despiked(values))))
    found = []
    for at in map(int, np.flatnonzero((off > least) & (off >= np.roll(off, 1)) & (off > np.roll(off, -1)))):
        first = max(0, at - 4)
        around = mended(values[first : at + 5], [at - first])
        if np.abs(np.diff(around, 2)).max() < off[at] / 4:
            found.append(at)
    return found


def mended(values: Array, wild: list[int]) -> Array:
    """These samples as the mean of their neighbours. For judging a channel, never for results."""
    result = values.copy()
    for at in wild:
        result[at] = (values[at - 1] + values[at + 1]) / 2
    return result
