"""Checks of a caller's time histories, with errors that name the argument."""

import numpy as np
from numpy.typing import ArrayLike

from pfwd.calc.inputs import number
from pfwd.core.wave.record import CHANNEL_LIMIT, FEWEST_SAMPLES, RATE_RANGE_HZ, Array
from pfwd.messages import Argument, PfwdError, require_range

_LARGEST = 1e12  # beyond any reading, and far from overflow


def histories(name: str, values: ArrayLike, length: int | None = None) -> Array:
    """One history or several, as a new array by sensor and time. `length` is the count of samples that each must have."""
    try:
        given = np.asarray(values)
    except ValueError:
        raise PfwdError("argument_not_histories", name=Argument(name), least=FEWEST_SAMPLES) from None
    is_numeric = given.dtype.kind in "iuf" and given.ndim in (1, 2) and bool((np.abs(given) < _LARGEST).all())
    if (
        not is_numeric
        or not given.size
        or given.shape[-1] < FEWEST_SAMPLES
        or given.size > CHANNEL_LIMIT * given.shape[-1]
    ):
        raise PfwdError("argument_not_histories", name=Argument(name), least=FEWEST_SAMPLES)
    if length is not None and given.shape[-1] != length:
        raise PfwdError("argument_length", name=Argument(name), length=given.shape[-1], expected=length)
    return np.array(given, float, ndmin=2)


def history(name: str, values: ArrayLike) -> Array:
    """One history, as a new array."""
    rows = histories(name, values)
    if len(rows) > 1:
        raise PfwdError("argument_not_histories", name=Argument(name), least=FEWEST_SAMPLES)
    return np.asarray(rows[0])


def time_step_ms(value: object) -> float:
    """The argument `step_ms`."""
    step_ms = number("step_ms", value)
    require_range("wave_interval", step_ms, 1000 / RATE_RANGE_HZ[1], 1000 / RATE_RANGE_HZ[0])
    return step_ms


def per_sensor(name: str, values: list[float], count: int) -> list[float]:
    """A list that must have one value for each sensor."""
    if len(values) != count:
        raise PfwdError("argument_length", name=Argument(name), length=len(values), expected=count)
    return values
