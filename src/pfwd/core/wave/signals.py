"""Small tools for sampled signals: noise, peaks, onsets, integrals and derivatives."""

import numpy as np

from pfwd.core.wave.record import Array


def despiked(values: Array) -> Array:
    """The median of each three samples, which a single wild one does not move. For finding things, never for results."""
    padded = np.pad(values, 1, "reflect")
    before, after = padded[:-2], padded[2:]
    return np.maximum(np.minimum(before, after), np.minimum(np.maximum(before, after), values))


def roughness(values: Array) -> float:
    """The standard deviation of white noise, from second differences, which a smooth signal hardly adds to."""
    return float(1.4826 * np.median(np.abs(np.diff(values, 2))) / np.sqrt(6))


def crossing(values: Array, top: int, level: float) -> float:
    """Where the rise to sample `top` last passes this level, between samples. 0 if it starts above it."""
    below = np.flatnonzero(values[:top] <= level)
    if not len(below) or values[below[-1] + 1] <= level:
        return float(top if len(below) else 0)
    at = int(below[-1])
    return at + float((level - values[at]) / (values[at + 1] - values[at]))


def onset(values: Array, top: int, noise: float) -> float:
    """Where a pulse begins. Its foot is hidden in the noise, so it is followed down as a parabola from two levels."""
    level = min(max(3 * noise, 0.005 * values[top]), 0.1 * values[top])
    return max(0.0, 2 * crossing(values, top, level) - crossing(values, top, 4 * level))


def summit(values: Array) -> int:
    """The top before the deepest fall. Unlike the plain maximum, a drift that ends higher still does not move it."""
    deepest = int(np.argmax(np.maximum.accumulate(values) - values))
    return int(np.argmax(values[: deepest + 1]))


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
    lower = np.flatnonzero(np.concatenate([[True], values < 0.85 * values[top], [True]])) - 1
    first, last = min(top - 1, lower[lower < top][-1] + 1), max(top + 1, lower[lower > top][0] - 1)
    span = last - first
    fit = np.polyfit((np.arange(first, last + 1) - top) / span, values[first : last + 1] / height, min(3, span))
    c, b, a = np.append(fit[::-1], 0.0)[1:4]
    square = b * b - 3 * a * c
    place = top + span * c / (np.sqrt(square) - b) if b < 0 < square else top
    return float(place if first <= place <= last else top), height


def integral(values: Array, step_s: float) -> Array:
    """The running integral from the first sample, by the trapezoidal rule with its end correction."""
    sums: Array = step_s * (np.cumsum(values) - (values + values[0]) / 2 - np.gradient(values) / 12)
    sums[0] = 0
    return sums


def derivatives(values: Array, step_s: float) -> tuple[Array, Array]:
    """The first and second derivative by central differences, the first with its fourth-order correction."""
    second = np.pad(np.diff(values, 2), 1, "edge")
    return (np.gradient(values) - np.gradient(second) / 6) / step_s, second / step_s**2
