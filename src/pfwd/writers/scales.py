"""The range and ticks of an axis, the same in Excel's charts as in pictures."""

import math
from collections.abc import Iterable
from typing import NamedTuple

from pfwd.sheets.display import number
from pfwd.sheets.model import Axis, Chart
from pfwd.writers.looks import numbers

_MOST_STEPS, _ROOM = 7, 0.03


class Scale(NamedTuple):
    """Ticks stand at the multiples of `step`, which is None on a logarithmic axis."""

    low: float
    high: float
    step: float | None

    @property
    def digits(self) -> int:
        """The decimals that tell the ticks apart."""
        return max(0, -math.floor(math.log10(self.step) + 1e-9)) if self.step else 0

    def ticks(self) -> list[float]:
        if self.step is None:
            factors = (1, 2, 5) if self.high < 500 * self.low else (1,)
            powers = range(math.floor(math.log10(self.low)), math.ceil(math.log10(self.high)) + 1)
            ticks = (_tidy(factor * 10.0**power) for power in powers for factor in factors)
            return [tick for tick in ticks if self.low * (1 - 1e-9) <= tick <= self.high * (1 + 1e-9)]
        first, last = math.ceil(self.low / self.step - 1e-9), math.floor(self.high / self.step + 1e-9)
        return [_tidy(count * self.step) for count in range(first, last + 1)]

    def labelled_ticks(self) -> list[tuple[float, str]]:
        return [(tick, number(tick, self.digits if self.step else None)) for tick in self.ticks()]


def _tidy(value: float) -> float:
    return float(f"{value:.12g}")


def round_step(span: float) -> float:
    """The least of 1, 2 and 5 times a power of ten that divides a span into few enough steps."""
    power = 10.0 ** math.floor(math.log10(span / _MOST_STEPS))
    return _tidy(next(power * factor for factor in (1, 2, 5, 10) if span / (power * factor) <= _MOST_STEPS + 1e-9))


def scale_of(axis: Axis, values: Iterable[float]) -> Scale:
    """Round ends, a little clear of the values, where the axis states none.

    >>> scale_of(Axis(""), [86.8, 97.1])
    Scale(low=86.0, high=98.0, step=2.0)
    """
    known = [float(value) for value in values if math.isfinite(value) and (value > 0 or not axis.log)] or [1.0]
    least, most = min(known), max(known)
    if axis.log and (axis.high or most) >= 3 * (axis.low or least):
        powers = math.floor(math.log10(axis.low or least)), math.ceil(math.log10(axis.high or most * 1.0001))
        return Scale(10.0 ** powers[0], 10.0 ** powers[1], None)
    low, high = least if axis.low is None else axis.low, most if axis.high is None else axis.high
    span = high - low if high - low > 1e-9 * abs(high) else abs(high) / 5 or 1.0
    if axis.low is None:
        low = max(0.0, low - _ROOM * span) if low >= 0 else low - _ROOM * span
    if axis.high is None or high <= low:
        high = max(high, low) + _ROOM * span
    step = round_step(high - low)
    if most > least and all(value.is_integer() for value in known):  # such as the order of testing
        step = max(step, 1.0)
    # Excel counts its ticks from the lower end, so that is round even where it is stated.
    low = math.floor(low / step + 1e-9) * step
    if axis.high is None:
        high = math.ceil(high / step - 1e-9) * step
    if axis.log and low <= 0:
        low = least * (1 - _ROOM)
    return Scale(_tidy(low), _tidy(high), step)


def scales_of(chart: Chart) -> tuple[Scale, Scale]:
    xs = (x for series in chart.series for x in numbers(series.x))
    ys = (y for series in chart.series for y in numbers(series.y))
    return scale_of(chart.x, xs), scale_of(chart.y, ys)


def second_ticks(scale: Scale, ratio: float) -> list[tuple[float, str]]:
    """Round values of a right-hand axis, each with its place on the left-hand one.

    >>> second_ticks(Scale(1.7, 2.0, 0.05), 50)[:2]
    [(1.7, '85'), (1.8, '90')]
    """
    own = Scale(scale.low * ratio, scale.high * ratio, round_step((scale.high - scale.low) * ratio))
    return [(_tidy(value / ratio), label) for value, label in own.labelled_ticks()]
