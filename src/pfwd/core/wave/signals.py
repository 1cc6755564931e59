"""Small tools for sampled signals: noise, peaks, onsets, integrals and derivatives."""

import numpy as np

from pfwd.core.wave.record import Array

_MAD_TO_SD = 1.4826  # of a normal distribution
_PEAK_FIT_LEVEL = 0.85  # a peak's time is fitted to the samples above this share of it
_FOOT_LEVELS = (0.005, 0.1)  # the lowest and highest share of the peak from which an onset is extrapolated


def despiked(values: Array) -> Array:
    """The running median of three samples, which removes single spikes. For finding things, never for results."""
    padded = np.pad(values, 1, "reflect")
    before, after = padded[:-2], padded[2:]
    return np.maximum(np.minimum(before, after), np.minimum(np.maximum(before, after), values))


def noise_level(values: Array) -> float:
    """The standard deviation of white noise, from second differences, which a smooth signal hardly adds to."""
    return float(_MAD_TO_SD * np.median(np.abs(np.diff(values, 2))) / np.sqrt(6))


def crossing(values: Array, top: int, level: float) -> float:
    """Where the rise to sample `top` last passes this level, between samples. 0 if it starts above it."""
    below = np.flatnonzero(values[:top] <= level)
    if not len(below):
        return 0.0
    at = int(below[-1])
    if values[at + 1] <= level:
        return float(top)
    return at + float((level - values[at]) / (values[at + 1] - values[at]))


def onset(values: Array, top: int, noise: float) -> float:
    """Where a pulse begins. Its foot is hidden in the noise, so it is followed down as a parabola from two levels.

    The lower level is three times the noise, kept within `_FOOT_LEVELS`, and the upper is four times the lower.
    """
    level = min(max(3 * noise, _FOOT_LEVELS[0] * values[top]), _FOOT_LEVELS[1] * values[top])
    return max(0.0, 2 * crossing(values, top, level) - crossing(values, top, 4 * level))


def main_peak(values: Array) -> int:
    """The top before the deepest fall. Unlike the plain maximum, a drift that ends higher still does not move it."""
    deepest = int(np.argmax(np.maximum.accumulate(values) - values))
    return int(np.argmax(values[: deepest + 1]))


def span_above(values: Array, top: int, level: float) -> tuple[int, int]:
    """The first and the last sample of the unbroken run around `top` that stays at or above this level."""
    lower = np.flatnonzero(np.concatenate([[True], values < level, [True]])) - 1
    return int(lower[lower < top][-1]) + 1, int(lower[lower > top][0]) - 1


def peak_at(values: Array, top: int) -> tuple[float, float]:
    """The peak's place between samples, and its height.

    The place comes from a cubic through the top 15 %, since noise and rounding move a single sample too easily.

    >>> [round(x, 3) for x in peak_at(9 - (np.arange(5.0) - 2.25) ** 2, 2)]
    [2.25, 9.0]
    """
    height = float(values[top])
    if not 0 < top < len(values) - 1 or height <= 0:
        return float(top), height
    before, after = values[top - 1], values[top + 1]
    if height >= max(before, after) and (bend := 2 * height - before - after) > 0:
        height += float((after - before) ** 2 / (8 * bend))
    first, last = span_above(values, top, _PEAK_FIT_LEVEL * values[top])
    first, last = min(top - 1, first), max(top + 1, last)
    span = last - first
    fit = np.polyfit((np.arange(first, last + 1) - top) / span, values[first : last + 1] / height, min(3, span))
    c, b, a = np.append(fit[::-1], 0.0)[1:4]
    discriminant = b * b - 3 * a * c
    if b < 0 < discriminant:
        place = float(top + span * c / (np.sqrt(discriminant) - b))
        if first <= place <= last:
            return place, height
    return float(top), height


def integral(values: Array, step_s: float) -> Array:
    """The running integral from the first sample, by the trapezoidal rule with its end correction."""
    sums: Array = step_s * (np.cumsum(values) - (values + values[0]) / 2 - np.gradient(values) / 12)
    sums[0] = 0
    return sums


def derivatives(values: Array, step_s: float) -> tuple[Array, Array]:
    """The first and second derivative by central differences, the first with its fourth-order correction."""
    second = np.pad(np.diff(values, 2), 1, "edge")
    return (np.gradient(values) - np.gradient(second) / 6) / step_s, second / step_s**2
