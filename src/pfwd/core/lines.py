"""Means, scatter and straight lines, in plain Python so that `analyze` need not load numpy.

`mean`, `median` and `variance` are for the code that `analyze` runs. Importing `statistics` would add a twentieth to
its whole time, and that module's exact `variance` would slow a batch. Other code uses `statistics`.
"""

import math
from collections.abc import Sequence

from pfwd.frozen import frozen


@frozen()
class Line:
    """y = slope·x + intercept. R² is None for two points, where it means nothing."""

    slope: float
    intercept: float
    r_squared: float | None

    def at(self, x: float) -> float:
        return self.slope * x + self.intercept


def mean(values: Sequence[float]) -> float:
    return math.fsum(values) / len(values)


def median(values: Sequence[float]) -> float:
    ordered = sorted(values)
    count = len(ordered)
    return (ordered[(count - 1) // 2] + ordered[count // 2]) / 2


def variance(values: Sequence[float]) -> float:
    """Sample variance of two or more values."""
    centre = sum(values) / len(values)
    return sum([(value - centre) ** 2 for value in values]) / (len(values) - 1)


def cv_percent(values: Sequence[float]) -> float | None:
    """Coefficient of variation of positive values, or None for fewer than two."""
    return 100 * math.sqrt(variance(values)) / mean(values) if len(values) > 1 else None


def fit_line(xs: Sequence[float], ys: Sequence[float]) -> Line | None:
    """Least squares of y on x, or None where x does not vary.

    >>> fit_line([0, 1, 2], [1, 3, 5])
    Line(slope=2.0, intercept=1.0, r_squared=1.0)
    """
    if len(xs) < 2 or math.isclose(min(xs), max(xs), rel_tol=1e-12):
        return None
    x0, y0 = mean(xs), mean(ys)
    sxx = sum((x - x0) ** 2 for x in xs)
    syy = sum((y - y0) ** 2 for y in ys)
    sxy = sum((x - x0) * (y - y0) for x, y in zip(xs, ys, strict=True))
    r_squared = sxy**2 / (sxx * syy) if len(xs) > 2 and syy > 0 else None
    return Line(sxy / sxx, y0 - sxy / sxx * x0, r_squared)
