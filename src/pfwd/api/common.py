"""What the library functions share, and saving any result."""

import os
from collections.abc import Callable, Mapping, Sequence
from typing import Any

from pfwd.core.results import Result
from pfwd.messages import Message, Words

StrPath = str | os.PathLike[str]
Columns = Mapping[str, str | Sequence[str]]


def listed(values: float | Sequence[float] | None) -> list[float]:
    """An argument that is no number, one or several."""
    return [] if values is None else [float(values)] if isinstance(values, int | float) else list(map(float, values))


def save(
    result: Result, *paths: StrPath, lang: str = "en", progress: Callable[[int, int], None] | None = None
) -> list[Message]:
    """Write a result to each path, in the format that its suffix names: .xlsx, .pdf, .png, .svg, .csv or .json.

    A write is atomic. It never lands on an input, a card, a record sheet or a table of readings, and an output that
    was edited since is first moved to a backup. Returns any warnings about the files.

    Parameters
    ----------
    result
        What any of the library's functions returned.
    paths
        The files to write.
    lang
        "en" (the default) or "ja".
    progress
        Called with the pages done and the pages in all, while a long PDF is made.
    """
    from pfwd.api.outputs import write_outputs

    return write_outputs(result, paths, Words(lang), progress)


def to_dict(result: Result, lang: str = "en") -> dict[str, Any]:
    """A result as `--json` prints it.

    Parameters
    ----------
    result
        What any of the library's functions returned.
    lang
        "en" (the default) or "ja".
    """
    from pfwd.writers.data import document

    return document(result, Words(lang))


def report(result: Result, lang: str = "en") -> str:
    """A result as the terminal shows it.

    Parameters
    ----------
    result
        What any of the library's functions returned.
    lang
        "en" (the default) or "ja".
    """
    from pfwd.sheets.registry import sheet_of
    from pfwd.writers.text import render

    return render(sheet_of(result, Words(lang)))


def to_frame(result: Result) -> Any:
    """A result's CSV table as a pandas DataFrame.

    Parameters
    ----------
    result
        What any of the library's functions returned.
    """
    import pandas

    from pfwd.sheets.registry import sheet_of

    rows = list(sheet_of(result, Words("en")).csv)
    # Lines of settings may stand above the header, which is the first full line of nothing but text.
    full = (at for at, row in enumerate(rows) if len(row) == len(rows[-1]) and all(isinstance(c, str) for c in row))
    top = next(full, 0)
    return pandas.DataFrame(rows[top + 1 :], columns=rows[top] if rows else None)
