"""What each argument of a calculation may be.

A public function lists one `Check` for each of its parameters in `@checked`, so its body meets only clean values.
A range is written once. Where the core has a constant for it, the check takes that constant. Where the core works the
range out, or keeps it to itself, the check gives the `label` under which the core refuses the value.
"""

import datetime
import functools
import inspect
import math
import reprlib
from collections.abc import Callable, Collection, Iterable, Mapping, Set, Sized
from dataclasses import dataclass
from numbers import Integral, Real
from typing import Any, ParamSpec, TypeVar

from pfwd.calc.errors import for_caller
from pfwd.messages import Argument, PfwdError

P = ParamSpec("P")
T = TypeVar("T")


def refusal(code: str, name: str, value: object, **more: object) -> PfwdError:
    """The error for an argument of the wrong kind."""
    return PfwdError(code, name=Argument(name), value=reprlib.repr(value), **more)


class Check:
    """A rule for one argument. `label` is the core's name for the quantity, if the core checks it further."""

    label: str | None = None

    def clean(self, name: str, value: Any) -> Any:
        """The value as the core takes it. Raises a `PfwdError` that names the argument."""
        raise NotImplementedError


@dataclass(frozen=True)
class Number(Check):
    """A finite number from `low` to `high`, as a float. A text and a truth value are none."""

    low: float = -math.inf
    high: float = math.inf
    label: str | None = None

    def clean(self, name: str, value: Any) -> float:
        if isinstance(value, bool) or not isinstance(value, Real):
            raise refusal("argument_not_a_number", name, value)
        try:
            number = float(value)
        except (OverflowError, TypeError):  # a huge integer, or numpy's timedelta
            number = math.nan
        if not math.isfinite(number):
            raise refusal("argument_not_a_number", name, value)
        if not self.low <= number <= self.high:
            raise PfwdError("out_of_range", name=Argument(name), value=number, low=self.low, high=self.high)
        return number


class WholeNumber(Number):
    """A count, such as 3 or 3.0, as an int."""

    def clean(self, name: str, value: Any) -> int:
        number = super().clean(name, value)
        if not number.is_integer():
            raise refusal("argument_not_whole", name, value)
        return int(number)


class Flag(Check):
    """True or False, Python's or numpy's."""

    def clean(self, name: str, value: Any) -> bool:
        is_numpy_bool = getattr(value, "shape", None) == () and value.dtype == bool
        if not (isinstance(value, bool) or is_numpy_bool):
            raise refusal("argument_not_a_flag", name, value)
        return bool(value)


@dataclass(frozen=True)
class Choice(Check):
    """One of these words, exactly."""

    words: Collection[str]

    def clean(self, name: str, value: Any) -> str:
        if not isinstance(value, str):
            raise refusal("argument_not_a_word", name, value, choices=list(self.words))
        if value not in self.words:
            raise PfwdError("not_a_choice", name=Argument(name), value=value, choices=list(self.words))
        return str(value)


class Name(Check):
    """What a lot, a series or a layer is called: a text that is not blank, or an integer. It becomes a text."""

    def clean(self, name: str, value: Any) -> str:
        if isinstance(value, bool) or not isinstance(value, str | Integral) or not str(value).strip():
            raise refusal("argument_not_a_name", name, value)
        return str(value)


class Day(Check):
    """A date. A time of day is left off."""

    def clean(self, name: str, value: Any) -> datetime.date:
        # pandas' missing date, NaT, is a date whose year is NaN.
        if not isinstance(value, datetime.date) or math.isnan(value.year):
            raise refusal("argument_not_a_date", name, value)
        return datetime.date(value.year, value.month, value.day)


@dataclass(frozen=True)
class Instance(Check):
    """An object of one of our classes. `maker` is the public name that makes one."""

    kind: type
    maker: str

    def clean(self, name: str, value: Any) -> Any:
        if not isinstance(value, self.kind):
            raise refusal("argument_not_made_by", name, value, maker=self.maker)
        return value


def _is_sequence(value: object) -> bool:
    """A text would be read by its letters, a dict or a table by its keys, and a set in no known order."""
    if isinstance(value, str | bytes | bytearray | Mapping | Set):
        return False
    return isinstance(value, Iterable) and getattr(value, "ndim", 1) == 1


class ListOf(Check):
    """A list, a tuple, an array or a series of `fewest` to `most` items, as a list."""

    def __init__(self, item: Check, fewest: int = 1, most: float = math.inf) -> None:
        self.item = item
        self.label = item.label
        self.fewest = fewest
        self.most = most

    def clean(self, name: str, value: Any) -> list[Any]:
        if not _is_sequence(value):
            raise refusal("argument_not_a_list", name, value)
        items = list(value)
        if self.fewest == self.most != len(items):
            raise PfwdError("argument_count", name=Argument(name), count=len(items), expected=self.fewest)
        if len(items) < self.fewest:
            raise PfwdError("argument_too_few", name=Argument(name), count=len(items), fewest=self.fewest)
        if len(items) > self.most:
            raise PfwdError("argument_too_many", name=Argument(name), count=len(items), most=self.most)
        return [self.item.clean(f"{name}[{index}]", item) for index, item in enumerate(items)]


class OneOrListOf(ListOf):
    """One item, left as one, or a list of them."""

    def clean(self, name: str, value: Any) -> Any:
        if isinstance(value, Iterable) and not isinstance(value, str):
            return super().clean(name, value)
        return self.item.clean(name, value)


def clean_all(checks: Mapping[str, Check], values: Mapping[str, Any], maker: Any, prefix: str = "") -> dict[str, Any]:
    """The arguments of a function or a class, cleaned. None passes only where it is the default."""
    parameters = _parameters(maker)
    cleaned = dict(values)
    for name, value in values.items():
        if name not in parameters:
            continue  # Python itself refuses the keyword
        if value is not None or parameters[name].default is not None:
            cleaned[name] = checks[name].clean(prefix + name, value)
    return cleaned


@functools.cache
def _parameters(maker: Any) -> Mapping[str, inspect.Parameter]:
    return inspect.signature(maker).parameters


def checked(**checks: Check) -> Callable[[Callable[P, T]], Callable[P, T]]:
    """Clean a function's arguments before it runs, and put the core's errors in terms of those arguments."""

    def decorate(function: Callable[P, T]) -> Callable[P, T]:
        parameters = _parameters(function)
        assert checks.keys() == parameters.keys(), f"{function.__name__} needs one check for each parameter"
        required = [name for name, parameter in parameters.items() if parameter.default is parameter.empty]
        name_of_label = {check.label: name for name, check in checks.items() if check.label}

        @functools.wraps(function)
        def with_checks(*args: P.args, **kwargs: P.kwargs) -> T:
            given = clean_all(checks, kwargs, function)
            try:
                return function(*args, **given)
            except PfwdError as error:
                raise for_caller(error, given, required, name_of_label) from None

        return with_checks

    return decorate


def require_same_length(**columns: Sized | None) -> None:
    """Refuse lists that should run side by side and do not. None stands for a list that was not given."""
    lengths = {name: len(column) for name, column in columns.items() if column is not None}
    if len(set(lengths.values())) > 1:
        raise PfwdError("argument_lengths", names=[Argument(name) for name in lengths], lengths=list(lengths.values()))


def column_or(default: T, column: Iterable[T] | None, length: int) -> list[T]:
    """A list that may be left out, as so many of the default if it is."""
    if column is None:
        return [default] * length
    return list(column)
