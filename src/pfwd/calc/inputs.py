"""Checks of a caller's numbers, with errors that name the argument."""

import math
from collections.abc import Iterable, Sized
from numbers import Real

from pfwd.messages import Argument, PfwdError


def number(name: str, value: object) -> float:
    """The value as a float. A text, a truth value, None, NaN and infinity are refused."""
    if isinstance(value, bool) or not isinstance(value, Real) or not math.isfinite(value):
        raise PfwdError("argument_not_a_number", name=Argument(name), value=repr(value))
    return float(value)


def optional_number(name: str, value: object) -> float | None:
    return None if value is None else number(name, value)


def numbers(name: str, values: object) -> list[float]:
    """A list, an array or a series as floats. It may not be empty."""
    if isinstance(values, str | bytes) or not isinstance(values, Iterable):
        raise PfwdError("argument_not_a_list", name=Argument(name), value=repr(values))
    checked = [number(name, value) for value in values]
    if not checked:
        raise PfwdError("argument_not_a_list", name=Argument(name), value=repr(values))
    return checked


def require_same_length(**columns: Sized | None) -> None:
    """Refuse lists that should run side by side and do not. None stands for a list that was not given."""
    lengths = {name: len(column) for name, column in columns.items() if column is not None}
    if len(set(lengths.values())) > 1:
        raise PfwdError("argument_lengths", names=[Argument(name) for name in lengths], lengths=list(lengths.values()))


def optional_column(name: str, values: object, length: int) -> list[float | None]:
    """A list that may be left out, as so many Nones if it is."""
    if values is None:
        return [None] * length
    column: list[float | None] = list(numbers(name, values))
    if len(column) != length:
        raise PfwdError("argument_length", name=Argument(name), length=len(column), expected=length)
    return column
