"""The plate and Poisson's ratio that an instrument's own K and E imply.

K-TML depends only on load, deflection and plate, and E-TML adds Poisson's ratio. All are rounded for
display, so one drop gives an interval, and a run of drops narrows it.
"""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

from pfwd.core.drop.formulas import DEFAULT_POISSON, PLATE_RANGE_MM, PLATES_MM, e_mpa, k_mn_m3, stress_kpa
from pfwd.core.lines import median

Interval = tuple[float, float]
SLACK = 0.001  # for an instrument that takes π as 3.14
_K_TIMES_PLATE = k_mn_m3(stress_kpa(1, 1), 1, 1)  # K·D·δ/P
_DROPS_TO_TRUST = 3  # fewer that agree on an unusual plate or ratio may be damaged lines
_SHARP_INTERVAL = 1.05  # upper bound over lower, for an interval to name an unlisted plate
_EACH_NEAR, _MEDIAN_NEAR = 0.04, 0.02  # to a listed plate, for coarsely rounded drops; the nearest two differ by 11 %


class DisplayedValues(NamedTuple):
    """A drop with the instrument's K and E. `rounding_error` is the relative error of P/δ; a `step` is half the last digit."""

    load_n: float
    deflection_mm: float
    rounding_error: float
    k: float | None
    k_step: float
    e: float | None
    e_step: float


def _quotient(top: float, rounding_error: float, displayed: float, step: float) -> Interval:
    """The bounds of `top / displayed`, given how both were rounded."""
    error = rounding_error + SLACK
    smallest_divisor = displayed - step if displayed > step else 1e-9
    return top * (1 - error) / (displayed + step), top * (1 + error) / smallest_divisor


def plate_interval(
    drop: DisplayedValues | None, poisson: float | None = None, contact: str = "rigid"
) -> Interval | None:
    """The plates that give this drop's K or, where it has none and the ratio is known, its E."""
    if drop is None:
        return None
    if drop.k:
        return _quotient(_K_TIMES_PLATE * drop.load_n / drop.deflection_mm, drop.rounding_error, drop.k, drop.k_step)
    if drop.e and poisson is not None:
        return _quotient(
            e_mpa(drop.load_n, drop.deflection_mm, 1, poisson, contact), drop.rounding_error, drop.e, drop.e_step
        )
    return None


def poisson_interval(drop: DisplayedValues | None, plate_mm: float, contact: str = "rigid") -> Interval | None:
    """The ratios that give this drop's E; an empty interval where none does. Beside a K, E is the rigid plate's."""
    if drop is None or not drop.e:
        return None
    unconfined = e_mpa(drop.load_n, drop.deflection_mm, plate_mm, 0, "rigid" if drop.k else contact)
    low, high = _quotient(unconfined, drop.rounding_error, drop.e, drop.e_step)  # of 1 / (1 − ν²)
    if high < 1:
        return (1.0, -1.0)
    return math.sqrt(1 - 1 / low) if low > 1 else 0.0, math.sqrt(1 - 1 / high)


def listed_plate(interval: Interval) -> float | None:
    """The listed plate in the interval, if there is just one."""
    inside = [plate for plate in PLATES_MM if interval[0] <= plate <= interval[1]]
    return inside[0] if len(inside) == 1 else None


def _roundest(interval: Interval, steps: Sequence[float]) -> float:
    middle = (interval[0] + interval[1]) / 2
    rounded = (round(round(middle / step) * step, 6) for step in steps)
    return next((value for value in rounded if interval[0] <= value <= interval[1]), middle)


def _plate_of_run(interval: Interval, drops: int) -> float | None:
    if listed := listed_plate(interval):
        return listed
    low, high = interval
    if drops >= _DROPS_TO_TRUST and high < _SHARP_INTERVAL * low and PLATE_RANGE_MM[0] <= low <= PLATE_RANGE_MM[1]:
        return _roundest(interval, (50, 10, 1))
    return None


def _poisson_of_run(interval: Interval, drops: int) -> float | None:
    if interval[0] <= DEFAULT_POISSON <= interval[1]:
        return DEFAULT_POISSON
    value = _roundest(interval, (0.05, 0.01, 0.001))
    highest = 0.99 if drops >= _DROPS_TO_TRUST else 0.5  # what the indicator accepts, and what a soil can have
    return value if interval[0] <= interval[1] and value <= highest else None


def _by_runs(intervals: Sequence[Interval | None], pick: Callable[[Interval, int], float | None]) -> list[float | None]:
    """One value for each run of drops that agree. A single drop that disagrees, or a drop with no interval, follows its run."""
    known = [(index, interval) for index, interval in enumerate(intervals) if interval]
    runs: list[tuple[int, Interval, int]] = []
    for at, (index, (low, high)) in enumerate(known):
        if runs:
            start, (floor, ceiling), count = runs[-1]
            if max(low, floor) <= min(high, ceiling):
                runs[-1] = (start, (max(low, floor), min(high, ceiling)), count + 1)
                continue
            after = known[at + 1][1] if at + 1 < len(known) else None
            if after and max(after[0], floor) <= min(after[1], ceiling):
                continue
        runs.append((index, (low, high), 1))
    starts = {start: value for start, interval, count in runs if (value := pick(interval, count)) is not None}
    value = next(iter(starts.values()), None)
    values = []
    for index in range(len(intervals)):
        value = starts.get(index, value)
        values.append(value)
    return values


def implied_plates(intervals: Sequence[Interval | None]) -> list[float | None]:
    """Each drop's plate, from `plate_interval`. The plate may change within a file."""
    plates = _by_runs(intervals, _plate_of_run)
    if plates and plates[0] is None:
        # Readings rounded more coarsely than they look agree on no interval, yet centre on one plate.
        middles = [(low + high) / 2 for low, high in filter(None, intervals)]
        near = [plate for plate in PLATES_MM if middles and all(abs(m / plate - 1) < _EACH_NEAR for m in middles)]
        if near and abs(median(middles) / near[0] - 1) < _MEDIAN_NEAR:
            return [near[0]] * len(plates)
    return plates


def implied_poissons(intervals: Sequence[Interval | None]) -> list[float | None]:
    """Each drop's Poisson's ratio, from `poisson_interval`."""
    return _by_runs(intervals, _poisson_of_run)


def admits(interval: Interval | None, value: float) -> bool:
    """Whether the instrument's figure, if there is one, agrees with a stated value."""
    return interval is None or interval[0] <= value <= interval[1]
