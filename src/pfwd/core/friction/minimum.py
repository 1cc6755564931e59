"""The stable minimum of M along a loading curve, where M is disturbed at first, settles, then grows."""

import itertools
import math
import statistics
from collections.abc import Sequence

STEADY_SPREAD = 0.10
LEVEL_SLOPE = 0.05  # of log M against log pressure
_WINDOW_POINTS = (3, 25)


def stable_minimum(pressures: Sequence[float], ms: Sequence[float]) -> tuple[int, bool]:
    """The point that stands for the stable minimum, and whether M did settle there.

    A window of a tenth of the points qualifies if M is steady in it, no later window is lower, and it is either
    level or at the bottom of a dip. The median point of the first window that qualifies is returned.
    """
    size = min(len(ms), max(_WINDOW_POINTS[0], min(_WINDOW_POINTS[1], len(ms) // 10)))
    windows = [range(at, at + size) for at in range(len(ms) - size + 1)]
    levels = [statistics.median([ms[at] for at in window]) for window in windows]
    spreads = [(max(ms[at] for at in w) - min(ms[at] for at in w)) / m for w, m in zip(windows, levels, strict=True)]
    lowest_from = list(itertools.accumulate(reversed(levels), min))[::-1]

    def middle(n: int) -> int:
        return sorted(windows[n], key=ms.__getitem__)[(size - 1) // 2]

    def slope(n: int) -> float:
        first, last = windows[n][0], windows[n][-1]
        return abs(math.log(ms[last] / ms[first])) / max(1e-12, math.log(pressures[last] / pressures[first]))

    for n, level in enumerate(levels):
        if spreads[n] <= STEADY_SPREAD and level <= lowest_from[n]:
            dip = n < len(levels) - 1 and any(before > level for before in levels[max(0, n - size) : n])
            if dip or slope(n) <= LEVEL_SLOPE:
                return middle(n), size > 2
    return middle(min(range(len(windows)), key=slope)), False
