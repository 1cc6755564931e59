"""When two loads are the same load."""

import bisect
import itertools
from collections.abc import Sequence
from typing import NamedTuple

WAVER_OF_LOAD, WAVER_OF_PEAK, WAVER_OF_STEP = 0.06, 0.015, 0.4
ZERO_OF_PEAK = 0.002


class Tolerance(NamedTuple):
    """How far a load may stray and still be the same load: a share of itself, but never much of a step.

    That is 6 % of the load plus 1.5 % of the peak, and at most 0.4 of the usual step.
    """

    peak: float
    step: float

    @classmethod
    def of(cls, loads: Sequence[float]) -> "Tolerance":
        rises = sorted(b - a for a, b in itertools.pairwise(loads) if b > a)
        # Weighted by its square, the median rise is a real step among many small wobbles.
        weights = list(itertools.accumulate(rise**2 for rise in rises))
        return cls(max(loads), rises[bisect.bisect_left(weights, weights[-1] / 2)] if rises else 0.0)

    def waver(self, load: float) -> float:
        return WAVER_OF_LOAD * abs(load) + WAVER_OF_PEAK * self.peak

    def same(self, a: float, b: float) -> bool:
        return abs(a - b) <= min(self.waver(max(a, b)), WAVER_OF_STEP * self.step)
