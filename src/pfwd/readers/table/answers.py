"""The user's help with a file: options, and what pfwd.toml says of that file."""

import os
import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import field, replace
from typing import NamedTuple

from pfwd.core.results import Answers, Source, Unread
from pfwd.frozen import read_only
from pfwd.messages import Argument, PfwdError, require_choice
from pfwd.readers.table.appearance import column_letters
from pfwd.readers.table.grid import Line

ColumnChoices = Mapping[str, str | Sequence[str]]
_ROWS = r"(?:(?P<sheet>.+)!)?(?:(?P<first>\d{1,7})(?:-(?P<last>\d{1,7}))?|(?P<column>[A-Za-z]{1,3})(?:-(?P<to>[A-Za-z]{1,3}))?)"
_CELL = r"(?:(?P<sheet>.+)!)?[A-Za-z]{1,3}(?P<row>\d{1,7})"
ROW_KINDS = ("hidden", "struck")


class FileAnswers(NamedTuple):
    """One `[file."NAME"]` table of pfwd.toml."""

    columns: ColumnChoices
    answers: Answers


@read_only
class Hints:
    """How to read a table.

    `columns` maps a role to `NAME`, `NAME:UNIT` or a position from 1, to several of them for a role that takes
    many columns, or to "" to ignore the role. `usual` is the same from pfwd.toml, and applies only where it fits.
    `by_file` is keyed by `file_key`. The reader adds to `unread` what it did not read, for the result.
    """

    columns: ColumnChoices = field(default_factory=dict)
    encoding: str | None = None
    usual: ColumnChoices = field(default_factory=dict)
    answers: Answers = field(default_factory=Answers)
    by_file: Mapping[str, FileAnswers] = field(default_factory=dict)
    unread: list[Unread] = field(default_factory=list, compare=False)

    def for_file(self, source: Source) -> "Hints":
        """These hints, backed by what pfwd.toml says of this file."""
        stored = self.by_file.get(file_key(source.path)) if self.by_file and source.path else None
        if stored is None:
            return self
        own = self.answers
        answers = Answers(
            worksheet=own.worksheet or stored.answers.worksheet,
            use_rows=(*own.use_rows, *(rows for rows in stored.answers.use_rows if rows not in own.skip_rows)),
            skip_rows=(*own.skip_rows, *(rows for rows in stored.answers.skip_rows if rows not in own.use_rows)),
            lots=own.lots or stored.answers.lots,
        )
        return replace(self, usual={**self.usual, **stored.columns}, answers=answers)


def file_key(path: str | os.PathLike[str]) -> str:
    """One spelling of a file's path, without case, as on Windows."""
    return unicodedata.normalize("NFC", os.path.abspath(path)).casefold()  # noqa: PTH100 (keeps links)


def row_name(line: Line, sheet: str | None = None) -> str:
    """How the user names a line in `use_rows` and `skip_rows`: its number, or its column if the readings run across."""
    name = str(line.number)
    if line.origin and line.origin.across:
        name = column_letters(next(filter(None, line.origin.cells))[1])
    return name if sheet is None else f"{sheet}!{name}"


class RowChoices:
    """Which rows the user has said to use, and which to skip."""

    def __init__(self, answers: Answers) -> None:
        require_choice(Argument("answers.lots"), answers.lots, ("split", "pool"))
        self._kinds: dict[str, bool] = {}
        self._rows: list[tuple[re.Match[str], bool]] = []
        self._cells: set[tuple[str | None, int]] = set()
        for use, texts in ((True, answers.use_rows), (False, answers.skip_rows)):
            for text in map(str, [texts] if isinstance(texts, str) else texts):
                if text.lower() in ROW_KINDS:
                    self._kinds[text.lower()] = use
                elif found := re.fullmatch(_ROWS, text):
                    self._rows.append((found, use))
                elif not use and (found := re.fullmatch(_CELL, text)):
                    self._cells.add((found["sheet"], int(found["row"])))
                else:
                    option = Argument("answers.use_rows" if use else "answers.skip_rows")
                    raise PfwdError("rows_unreadable", option=option, value=text)

    def of_kind(self, kind: str) -> bool | None:
        """True to use the hidden or struck-out rows, False to skip them, None if the user has not said."""
        return self._kinds.get(kind)

    def of_line(self, line: Line, sheet: str | None) -> bool | None:
        for rows, use in self._rows:
            if rows["sheet"] not in (None, sheet):
                continue
            if rows["column"]:
                first, last, own = rows["column"].upper(), (rows["to"] or rows["column"]).upper(), row_name(line)
                if own.isalpha() and (len(first), first) <= (len(own), own) <= (len(last), last):
                    return use
            elif row_name(line).isdecimal() and int(rows["first"]) <= line.number <= int(rows["last"] or rows["first"]):
                return use
        return None

    def dismisses_rest_of(self, line: Line, sheet: str | None) -> bool:
        """Whether the user has named a cell of this line: its settings then hold, and the rest of it is harmless."""
        return (sheet, line.number) in self._cells or (None, line.number) in self._cells

    def __bool__(self) -> bool:
        return bool(self._rows)
