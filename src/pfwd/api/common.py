"""What the library functions share: the checks of their options, and the output of any result."""

import contextlib
import functools
import inspect
import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from types import UnionType
from typing import Any, ParamSpec, TypeVar, get_args

from pfwd.core.results import Result
from pfwd.messages import Argument, Message, PfwdError, Words

StrPath = str | os.PathLike[str]
Columns = Mapping[str, str | Sequence[str]]
P = ParamSpec("P")
T = TypeVar("T")


def _number(name: str, value: Any) -> float:
    """Python would take True for 1, and meet a text only deep inside a calculation."""
    is_truth_value = type(value).__name__ in ("bool", "bool_")  # Python's or numpy's
    is_array = getattr(value, "ndim", 0) > 0
    if is_truth_value or is_array or isinstance(value, str) or not hasattr(value, "__float__"):
        raise PfwdError("argument_not_a_number", name=Argument(name), value=repr(value))
    if isinstance(value, int):
        return value
    return float(value)


def _whole_number(name: str, value: Any) -> int:
    # False is a way to say "none", as of seating drops.
    if not isinstance(value, int) and not float(_number(name, value)).is_integer():
        raise PfwdError("argument_not_whole", name=Argument(name), value=repr(value))
    return int(value)


def _numbers(name: str, values: Any) -> tuple[float, ...]:
    """One number or several. An item may be a text such as "30", as it comes from `str.split`."""
    if isinstance(values, str | bytes | Mapping):
        raise PfwdError("argument_not_a_list", name=Argument(name), value=repr(values))
    if not isinstance(values, Iterable) or getattr(values, "ndim", 1) == 0:
        return (_number(name, values),)
    numbers = []
    for index, item in enumerate(values):
        if isinstance(item, str):
            with contextlib.suppress(ValueError):
                item = float(item)
        numbers.append(_number(f"{name}[{index}]", item))
    return tuple(numbers)


def checked_option(name: str, value: Any, annotation: Any) -> Any:
    """A number, a list of numbers or a flag, held to its annotation. Ranges are the core's to check."""
    kinds = (annotation,)
    if isinstance(annotation, UnionType):
        kinds = get_args(annotation)
    if value is None and (type(None) in kinds or bool in kinds):
        return None
    if Sequence[float] in kinds:
        return _numbers(name, value)
    if float in kinds:
        return _number(name, value)
    if int in kinds:
        return _whole_number(name, value)
    if bool in kinds:
        if getattr(value, "ndim", 0) > 0 or value not in (True, False):
            raise PfwdError("argument_not_a_flag", name=Argument(name), value=repr(value))
        return bool(value)
    return value


def checks_options(function: Callable[P, T]) -> Callable[P, T]:
    """Put a library function's keyword arguments through `checked_option`."""

    annotations = function.__annotations__
    of_others = annotations.get(inspect.getfullargspec(function).varkw or "")  # as in `**limits: float`

    @functools.wraps(function)
    def with_checks(*args: P.args, **kwargs: P.kwargs) -> T:
        options = {
            name: checked_option(name, value, annotations.get(name, of_others)) for name, value in kwargs.items()
        }
        return function(*args, **options)

    return with_checks


def _require_result(result: object) -> None:
    """A station, a point or a test, as `calc` returns them, is a part of a result and has no sheet of its own."""
    if not isinstance(result, Result):
        raise PfwdError("argument_not_a_result", kind=type(result).__name__)


def save(
    result: Result, *paths: StrPath, lang: str = "en", progress: Callable[[int, int], None] | None = None
) -> list[Message]:
    """Write a result to each path, in the format that its suffix names: .xlsx, .pdf, .png, .svg, .csv or .json.

    A write is atomic. It never lands on an input, a card, a record sheet or a table of readings, and an output that
    was edited since is first moved to a backup. Returns any warnings about the files.

    Parameters
    ----------
    result
        A `Result`, as the library's functions return.
    paths
        The files to write.
    lang
        "en" (the default) or "ja".
    progress
        Called with the pages done and the pages in all, while a long PDF is made.
    """
    from pfwd.api.outputs import write_outputs

    _require_result(result)
    return write_outputs(result, paths, Words(lang), progress)


def to_dict(result: Result, lang: str = "en") -> dict[str, Any]:
    """A result as `--json` prints it.

    Parameters
    ----------
    result
        A `Result`, as the library's functions return.
    lang
        "en" (the default) or "ja".
    """
    from pfwd.writers.data import document

    _require_result(result)
    return document(result, Words(lang))


def report(result: Result, lang: str = "en") -> str:
    """A result as the terminal shows it.

    Parameters
    ----------
    result
        A `Result`, as the library's functions return.
    lang
        "en" (the default) or "ja".
    """
    from pfwd.sheets.registry import sheet_of
    from pfwd.writers.text import render

    _require_result(result)
    return render(sheet_of(result, Words(lang)))


def to_frame(result: Result) -> Any:
    """A result's CSV table as a pandas DataFrame.

    Parameters
    ----------
    result
        A `Result`, as the library's functions return.
    """
    import pandas

    from pfwd.sheets.registry import sheet_of

    _require_result(result)
    rows = list(sheet_of(result, Words("en")).csv)
    # Lines of settings may stand above the header, which is the first full line of nothing but text.
    full = (at for at, row in enumerate(rows) if len(row) == len(rows[-1]) and all(isinstance(c, str) for c in row))
    top = next(full, 0)
    return pandas.DataFrame(rows[top + 1 :], columns=rows[top] if rows else None)
