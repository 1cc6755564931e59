"""A long table as arrays, read piece by piece so that memory follows the numbers and not their text.

The table reader settles the layout on the first lines. Later pieces that are nothing but plain numbers go through
numpy; any other piece goes back to the table reader under the same header, and so gets the same treatment.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from pfwd.core.results import Source
from pfwd.core.wave.record import Array
from pfwd.messages import Message, PfwdError, msg
from pfwd.readers.files import MEGABYTE, decode
from pfwd.readers.formats.workbook import is_workbook
from pfwd.readers.table.grid import split_lines
from pfwd.readers.table.header import Hints
from pfwd.readers.table.model import Column, LeftOut, Table
from pfwd.readers.table.numbers import LARGEST, parse_number
from pfwd.readers.table.reader import table_from_bytes
from pfwd.readers.table.units import conversion
from pfwd.readers.wave.roles import HISTORIES

SIZE_LIMIT = 120 * MEGABYTE
LINE_LIMIT = 2_200_000
VALUE_LIMIT = 12_000_000
_LINE_LENGTH_LIMIT = 20_000
_HEAD, _PIECE, _TAIL = 400, 10_000, 50  # lines
_DELIMITERS = {"comma": ",", "semicolon": ";", "tab": "\t", "bar": "|", "fixed_width": None}
_NO_READING = (-9999.0, -99999.0, -999.0, -999.9, -9999.9)
_SMOOTH = 0.15  # of a sample: how far it may lie from the mean of its neighbours


@dataclass
class Samples:
    """`numbers` by column and row, in the core's units. `labels` has, for each column, where its text changes."""

    numbers: Array
    lines: Any
    labels: list[list[tuple[int, str]]]
    warnings: tuple[Message, ...]


def _size(column: Column) -> float:
    return conversion(column.unit or column.role.unit or "", column.role.unit or "") or 1.0


def _checked_numbers(table: Table, columns: Sequence[Column]) -> Array:
    """A code for "no reading" passes here, since a history may run through that value; `_refuse_codes` decides."""
    for row in table.rows:
        if row.problem:
            raise table.error(row.number, msg("correct_it", problem=row.problem))
    numbers = np.empty((len(columns), len(table.rows)))
    for values, column in zip(numbers, columns, strict=True):
        readings: list[Any] = list(table.readings(column))
        for at, value in enumerate(readings):
            if isinstance(value, Message) and value.code == "no_reading":
                readings[at] = (parse_number(value.values["value"]) or (0.0,))[0] * _size(column)
            elif not isinstance(value, float):
                problem = value or msg("cell_blank", name=column.heading or msg(column.role.name))
                raise table.error(table.rows[at].number, msg("correct_it", problem=problem))
        values[:] = readings
    return numbers


def _lies_between_neighbours(values: Array, at: int) -> bool:
    neighbours = [values[other] for other in (at - 1, at + 1) if 0 <= other < len(values)]
    if not neighbours or values[at] in neighbours:
        return False
    return bool(abs(np.mean(neighbours) - values[at]) <= _SMOOTH * abs(values[at]))


def _refuse_codes(table: Table, columns: Sequence[Column], samples: Samples) -> None:
    """Refuse a logger's code for "no reading", such as -9999, unless the history simply passes through that value."""
    for values, column in zip(samples.numbers, columns, strict=True):
        written = np.round(values / _size(column), 6)
        for at in np.flatnonzero(np.isin(written, _NO_READING)):
            if not _lies_between_neighbours(written, int(at)):
                problem = msg("no_reading", name=msg(column.role.name), value=f"{written[at]:g}")
                raise table.error(int(samples.lines[at]), msg("correct_it", problem=problem))


class SampleFile:
    """`table` holds the header, the settings and the first rows."""

    def __init__(self, data: bytes, source: Source, hints: Hints) -> None:
        self._lines: list[str] = []
        if is_workbook(data) or (len(data) < MEGABYTE // 4):
            self.table = table_from_bytes(data, source, HISTORIES, hints)
            return
        if max(data.count(b"\n"), data.count(b"\r")) > LINE_LIMIT:
            raise PfwdError("too_many_lines", file=source.name, limit=LINE_LIMIT)
        lines = split_lines(decode(data, source.name, hints.encoding)[0])
        if max(map(len, lines)) > _LINE_LENGTH_LIMIT:
            raise PfwdError("no_table", file=source.name)
        self._hints, self._source = replace(hints, encoding="utf-8"), source
        if len(lines) > _HEAD + _TAIL:
            self._lines, lines = lines, [*lines[:_HEAD], ""]
        self.table = self._parsed(lines)
        self._hints = replace(self._hints, unread=[])  # later pieces repeat the header, on other lines

    def _parsed(self, lines: Sequence[str]) -> Table:
        return table_from_bytes("\n".join(lines).encode("utf-8", "replace"), self._source, HISTORIES, self._hints)

    def _piece(self, first: int, last: int) -> Table | None:
        """These lines under the file's header, with their own line numbers. None if they hold no rows."""
        head = self._lines[: self.table.rows[0].number - 1]
        shift = first - len(head)
        lines = [*head, *self._lines[first:last]]
        if last < len(self._lines):
            lines.append("")  # a final line break, without which the last line would count as cut off
        try:
            table = self._parsed(lines)
        except PfwdError as error:
            values = dict(error.message.values)
            if error.code == "no_rows":
                return None
            if "line" in values:
                values["line"] += shift
            raise PfwdError(error.code, **values) from None
        return replace(
            table,
            rows=[row._replace(number=row.number + shift) for row in table.rows],
            left_out=tuple(e._replace(line=e.line + shift) for e in table.left_out if e.line > len(head)),
            settings=tuple(s._replace(line=s.line + shift) for s in table.settings if s.line > len(head)),
        )

    def _plain_reader(self, columns: Sequence[Column], expected: Array) -> Callable[[list[str]], Array | None]:
        """A fast reader, if there is one that agrees with the table reader on the first rows."""
        delimiter, rows = _DELIMITERS.get(self.table.grid.layout), self.table.rows
        positions, sizes = [c.position for c in columns], np.array([_size(c) for c in columns])[:, None]
        sample = [self._lines[row.number - 1] for row in rows]
        width = len(sample[0].split(delimiter))
        commas = delimiter != "," and any("," in line for line in sample)

        def read(lines: list[str]) -> Array | None:
            text = "\n".join(lines)
            cells = text.count(delimiter) + len(lines) if delimiter else len(text.split())
            if cells != width * len(lines) or '"' in text or (commas and "." in text):
                return None
            try:
                plain = text.replace(",", ".").split("\n") if commas else lines
                numbers = np.loadtxt(plain, delimiter=delimiter, usecols=positions, comments=None, ndmin=2).T
            except ValueError:
                return None
            return numbers * sizes if numbers.shape[1] == len(lines) and (np.abs(numbers) < LARGEST).all() else None

        tried = read(sample) if self.table.grid.layout in _DELIMITERS else None
        return read if tried is not None and np.allclose(tried, expected, rtol=1e-9, atol=1e-12) else lambda _: None

    def read(self, columns: Sequence[Column], labelled: Sequence[Column]) -> Samples:
        """All rows of these columns. A blank or damaged number is an error; a blank label repeats the one above."""
        table, total = self.table, len(self._lines)
        if max(total, len(table.rows)) * len(columns) > VALUE_LIMIT:
            raise PfwdError("wave_too_many_values", file=table.source.name, limit=VALUE_LIMIT)
        numbers, lines = (
            np.empty((len(columns), total or len(table.rows))),
            np.empty(total or len(table.rows), np.int32),
        )
        labels: list[list[tuple[int, str]]] = [[] for _ in labelled]
        tables, count = [], 0

        def take(values: Array, numbered: Any, texts: list[list[str]]) -> None:
            nonlocal count
            numbers[:, count : count + len(numbered)], lines[count : count + len(numbered)] = values, numbered
            for changes, cells in zip(labels, texts, strict=True):
                for at, cell in enumerate(cells, count):
                    if cell and (not changes or cell != changes[-1][1]):
                        changes.append((at, cell))
            count += len(numbered)

        def take_table(piece: Table) -> None:
            take(
                _checked_numbers(piece, columns), [row.number for row in piece.rows], [piece.texts(c) for c in labelled]
            )
            tables.append(replace(piece, rows=[], grid=piece.grid._replace(lines=[])))

        take_table(table)
        if total:
            plain, delimiter = self._plain_reader(columns, numbers[:, :count]), _DELIMITERS.get(table.grid.layout)
            starts = [*range(_HEAD, total - _TAIL, _PIECE), total - _TAIL]
            for first, last in zip(starts, [*starts[1:], total], strict=True):
                part = self._lines[first:last]
                if last < total and (values := plain(part)) is not None:
                    texts = [[_cell(line, delimiter, c.position) for line in part] for c in labelled]
                    take(values, np.arange(first + 1, last + 1), texts)
                elif piece := self._piece(first, last):
                    take_table(piece)
                else:
                    unread = [at for at, line in enumerate(part, first + 1) if any(map(str.isalnum, line))]
                    tables.append(replace(tables[0], left_out=tuple(LeftOut(at, "", "left_unread") for at in unread)))
            self._lines = []
        whole = replace(table, left_out=tuple(entry for piece in tables for entry in piece.left_out))
        _refuse_changes(table, tables)
        samples = Samples(numbers[:, :count], lines[:count], labels, whole.warnings)
        _refuse_codes(table, columns, samples)
        return samples


def _cell(line: str, delimiter: str | None, position: int) -> str:
    cells = line.split(delimiter, position + 1)
    return cells[position].strip() if position < len(cells) else ""


def _refuse_changes(table: Table, pieces: Sequence[Table]) -> None:
    """A setting that comes again with another value would be applied to the wrong drops."""
    first: dict[str, tuple[str, ...]] = {}
    for setting in (setting for piece in pieces for setting in piece.settings):
        matters = setting.role.unit or setting.role.name == "station"
        if matters and first.setdefault(setting.role.name, setting.values) != setting.values:
            raise table.error(setting.line, msg("wave_setting_changes", name=setting.heading))
