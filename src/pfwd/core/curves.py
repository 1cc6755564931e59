"""Reading between the points of a curve, and fitting a parabola."""

import itertools
from collections.abc import Sequence


def interpolate(xs: Sequence[float], ys: Sequence[float], x: float) -> float | None:
    """y where the broken line first reaches x, or None outside it.

    >>> interpolate([0, 2, 4], [0, 10, 40], 3), interpolate([0, 2], [0, 10], 3)
    (25.0, None)
    """
    for (x0, y0), (x1, y1) in itertools.pairwise(zip(xs, ys, strict=True)):
        if x0 <= x <= x1:
            return y0 + (y1 - y0) * (x - x0) / (x1 - x0) if x1 > x0 else y0
    return None


def fit_parabola(xs: Sequence[float], ys: Sequence[float]) -> tuple[float, float, float] | None:
    """Least squares of y = a0 + a1·x + a2·x², or None where the points do not settle it."""
    from numpy.polynomial import polynomial

    if len({round(x, 9) for x in xs}) < 3:
        return None
    (a0, a1, a2), (_, rank, *_) = polynomial.polyfit(xs, ys, 2, full=True)
    return (float(a0), float(a1), float(a2)) if rank == 3 else None


def spaced(low: float, high: float, count: int = 41) -> list[float]:
    """Evenly spaced values, both ends included."""
    return [low + (high - low) * at / (count - 1) for at in range(count)]
