"""What a front end needs beside the library's functions: reading what a user typed, and showing a result.

The command line and the page import nothing below `api`. Each function here loads its module when it is called,
so that `--help` starts quickly.
"""

import datetime
from collections.abc import Callable
from pathlib import Path

from pfwd.core.results import DENSITY_UNITS as DENSITY_UNITS
from pfwd.core.results import Answers as Answers
from pfwd.core.results import Heading as Heading
from pfwd.core.results import Result as Result
from pfwd.core.version import VERSION as VERSION
from pfwd.messages import PfwdError, Words


def typed_number(text: str) -> float | None:
    """A number as typed on any keyboard, or None. A comma or a unit would be ambiguous, so neither is taken.

    >>> typed_number("１５０"), typed_number("1,5"), typed_number("15cm")
    (150.0, None, None)
    """
    from pfwd.readers.table.numbers import parse_number

    parsed = parse_number(text)
    if parsed is None or parsed[1] or "," in text:
        return None
    return parsed[0]


def typed_date(text: str, name: str) -> datetime.date:
    """The day that a user typed for the option `name`."""
    from pfwd.readers.table.dates import parse_date

    return parse_date(text, name)


def printable(text: str) -> str:
    """A text without the control characters that could steer a terminal."""
    from pfwd.sheets.display import harmless

    return harmless(text)


def wrap(text: str, columns: int) -> list[str]:
    """A text in lines of this width, where a Japanese character counts as two columns."""
    from pfwd.sheets.display import wrapped

    return wrapped(text, columns)


def screen_text(result: Result, t: Words, paint: Callable[[str, str], str]) -> str:
    """A result for the terminal. `paint` gives a text its style."""
    from pfwd.sheets.registry import sheet_of
    from pfwd.writers.text import render

    return render(sheet_of(result, t), paint)


def json_text(result: Result, t: Words, *, ascii_only: bool) -> str:
    from pfwd.writers import data

    return data.json_text(result, t, ascii_only=ascii_only)


def stream_error(error: OSError) -> PfwdError:
    """What a failure to print means for the user."""
    from pfwd.writers.files import write_error

    return write_error(Path(error.filename or "stdout"), error)
