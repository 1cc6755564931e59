"""Checks of a caller's time histories. They are apart from `inputs`, which needs no numpy."""

from collections.abc import Sized
from typing import Any

import numpy as np

from pfwd.calc.inputs import Check, Number, refusal
from pfwd.core.wave.record import CHANNEL_LIMIT, FEWEST_SAMPLES, RATE_RANGE_HZ, Array
from pfwd.messages import Argument, PfwdError

STEP_MS = Number(1000 / RATE_RANGE_HZ[1], 1000 / RATE_RANGE_HZ[0])
_SAMPLE = Number(-1e12, 1e12)  # beyond any reading, and far from overflow


def _samples(name: str, value: Any, most_dimensions: int) -> Array:
    """A new array of floats. A bad sample is named by its index."""
    not_histories = PfwdError("argument_not_histories", name=Argument(name), least=FEWEST_SAMPLES)
    try:
        given = np.asarray(value)
    except ValueError:  # rows of unequal length
        raise not_histories from None
    if not 1 <= given.ndim <= most_dimensions or not given.size or np.ma.is_masked(value):
        raise not_histories
    if isinstance(value, bytearray):
        raise refusal("argument_not_a_list", name, value)
    if given.ndim == 2 and len(given) > CHANNEL_LIMIT:
        raise PfwdError("argument_transposed", name=Argument(name), rows=len(given), most=CHANNEL_LIMIT)

    is_sound = given.dtype.kind in "iuf" and bool((np.abs(given) <= _SAMPLE.high).all())
    if not is_sound or isinstance(value, list | tuple):  # in a list, numpy would take True for 1
        for place, sample in np.ndenumerate(np.asarray(value, dtype=object)):
            if not (is_sound and isinstance(sample, float)):
                _SAMPLE.clean(name + "".join(f"[{index}]" for index in place), sample)
    if given.shape[-1] < FEWEST_SAMPLES:
        if given.ndim == 2 and len(given) >= FEWEST_SAMPLES:
            raise PfwdError("argument_transposed", name=Argument(name), rows=len(given), most=CHANNEL_LIMIT)
        raise not_histories
    return np.array(given, float)


class History(Check):
    """One history, as a new array."""

    def clean(self, name: str, value: Any) -> Array:
        return _samples(name, value, most_dimensions=1)


class Histories(Check):
    """One history or several, as a new array with a row for each sensor."""

    def clean(self, name: str, value: Any) -> Array:
        return np.atleast_2d(_samples(name, value, most_dimensions=2))


def require_peak(name: str, history: Array, allowed: Number) -> float:
    """A history's greatest value, refused if it is out of range."""
    return allowed.clean(f"max({name})", float(history.max()))


def require_one_for_each_sensor(sensors: int, **columns: Sized | None) -> None:
    """Refuse a list that has not one value for each history. None stands for a list that was not given."""
    for name, column in columns.items():
        if column is not None and len(column) != sensors:
            raise PfwdError("argument_for_each_sensor", name=Argument(name), count=len(column), sensors=sensors)
