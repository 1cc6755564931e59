"""A table whose columns are known by their roles, and whose values come back in the core's units."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from pfwd.core.lines import median
from pfwd.core.results import Source
from pfwd.messages import Message, PfwdError, msg, spans
from pfwd.readers.table.grid import Grid, Line
from pfwd.readers.table.numbers import decimal_mark, parse_number, plain_floats, reads_either_way
from pfwd.readers.table.schema import Role
from pfwd.readers.table.units import conversion

_NO_READING = (-9999.0, -99999.0, -999.0, -999.9, -9999.9)


class Column(NamedTuple):
    """`unit` is as written, or None where the role's own is assumed."""

    position: int
    heading: str
    role: Role
    unit: str | None


class Setting(NamedTuple):
    """A name and its values on a line outside the table, such as `Diameter,150`."""

    line: int
    heading: str
    role: Role
    unit: str | None
    values: tuple[str, ...]


class LeftOut(NamedTuple):
    """A line that gave no row. `reason` is a key of the catalogue."""

    line: int
    text: str
    reason: str


@dataclass(frozen=True)
class Table:
    """Made by `read_table`. Methods that take a role's name give one value a row."""

    source: Source
    grid: Grid
    encoding: str | None
    header: Line | None
    columns: tuple[Column, ...]
    rows: list[Line]
    settings: tuple[Setting, ...] = ()
    left_out: tuple[LeftOut, ...] = ()
    other_sheets: tuple[str, ...] = ()
    garbled_line: int | None = None
    _marks: dict[int, str | None] = field(default_factory=dict, init=False, compare=False, repr=False)

    @property
    def warnings(self) -> tuple[Message, ...]:
        """What a result made from this table must say: what was left unread, or could not be decoded."""
        found = []
        if lines := [entry.line for entry in self.left_out if entry.reason in ("left_unread", "left_summary")]:
            found.append(msg("lines_left_out", file=self.source.name, lines=spans(lines)[:200]))
        if self.garbled_line:
            found.append(msg("text_garbled", where=self.where(self.garbled_line), encoding=self.encoding))
        if self.other_sheets:
            found.append(msg("other_sheets", sheet=self.grid.sheet, others=list(self.other_sheets)))
        return tuple(found)

    def where(self, line: int) -> Message:
        """The file and line, for the start of a message."""
        if self.grid.sheet is None:
            return msg("at_line", file=self.source.name, line=line)
        return msg("at_row", file=self.source.name, sheet=self.grid.sheet, line=line)

    def error(self, line: int, problem: Message) -> PfwdError:
        """The problem, to be raised, under its own code and with its place."""
        return PfwdError(problem).at(self.where(line))

    def columns_of(self, role: str) -> list[Column]:
        return [column for column in self.columns if column.role.name == role]

    def has(self, role: str) -> bool:
        return any(column.role.name == role for column in self.columns)

    def _column(self, which: str | Column) -> Column | None:
        return next(iter(self.columns_of(which)), None) if isinstance(which, str) else which

    def cells(self, position: int) -> list[str]:
        try:
            return [row[1][position] for row in self.rows]
        except IndexError:
            return [row.cells[position] if position < len(row.cells) else "" for row in self.rows]

    def texts(self, which: str | Column, *, repeat: bool = False) -> list[str]:
        """The cells as text; blank for a role with no column. With `repeat`, a blank repeats the cell above."""
        column = self._column(which)
        if column is None:
            return [""] * len(self.rows)
        # Our own CSV files guard a text that starts like a formula with an apostrophe.
        cells = self.cells(column.position)
        if "'" in "".join(cells):
            cells = [cell[1:] if cell[:2] in ("'=", "'+", "'-", "'@") else cell for cell in cells]
        above = ""
        return [above := cell if cell not in ("", "〃", "同上") else above for cell in cells] if repeat else cells

    def readings(self, which: str | Column) -> Sequence[float | Message | None]:
        """The cells as numbers: None for a blank, and for anything else a Message that says what is wrong."""
        column = self._column(which)
        if column is None:
            return [None] * len(self.rows)
        role, cells = column.role, self.cells(column.position)
        size = self._size(role, column.unit, column.heading)
        mark = self._decimal_mark(column, cells, size)
        plain = plain_floats(cells) if mark == "." else None
        values: Sequence[float | Message | None]
        if plain is not None and (not plain or min(plain) > max(_NO_READING)):
            values = plain if size == 1 else [_scaled(value, size) for value in plain]
        else:
            values = [_value(cell, role, size, mark) if cell else None for cell in cells]
        if column.unit is None and role.plausible:
            typical = _typical(values)
            if typical and not role.plausible[0] <= typical <= role.plausible[1]:
                name = column.heading or str(column.position + 1)
                raise PfwdError(
                    "unit_doubtful", file=self.source.name, heading=name, value=typical, role=role.name,
                    unit=role.unit or "-",
                )  # fmt: skip
        return values

    def numbers(self, which: str | Column, *, repeat: bool = False) -> list[float | None]:
        """The cells as numbers, None for a blank. A cell that is no number, or a damaged row, is an error."""
        numbers: list[float | None] = []
        for row, value in zip(self.rows, self.readings(which), strict=True):
            if row.problem:
                raise self.error(row.number, msg("correct_it", problem=row.problem))
            if isinstance(value, Message):
                raise self.error(row.number, msg("correct_it", problem=value))
            numbers.append(numbers[-1] if repeat and value is None and numbers else value)
        return numbers

    def filled(self, which: str | Column, *, repeat: bool = False) -> list[float]:
        """The cells as numbers, where a blank is an error too."""
        numbers = self.numbers(which, repeat=repeat)
        if None in numbers:
            name = which if isinstance(which, str) else which.role.name
            blank = msg("cell_blank", name=msg(name))
            raise self.error(self.rows[numbers.index(None)].number, msg("correct_it", problem=blank))
        return [number for number in numbers if number is not None]

    def settings_of(self, role: str) -> list[Setting]:
        return [setting for setting in self.settings if setting.role.name == role]

    def setting_values(self, setting: Setting) -> list[float]:
        """A setting's numbers. A unit may follow each, or the last, or stand in a cell of its own."""
        role, cells, unit = setting.role, list(setting.values), setting.unit
        last = parse_number(cells[-1])
        if role.unit and conversion(written := last[1] if last else cells[-1], role.unit):
            unit, cells = written, cells if last else cells[:-1]
        size = self._size(role, unit, setting.heading)
        mark = "."
        if any(map(reads_either_way, cells)):
            mark = decimal_mark(cells) or self._mark_of_file() or ("," if self.grid.layout == "semicolon" else ".")
        values: list[float] = []
        for cell in cells:
            value = _value(cell, role, size, mark)
            if isinstance(value, Message):
                if values and parse_number(cell) is None:  # a remark after the numbers
                    break
                raise self.error(setting.line, msg("correct_it", problem=value))
            values.append(value)
        if not values:
            raise self.error(setting.line, msg("correct_it", problem=msg("cell_blank", name=msg(role.name))))
        return values

    def setting_numbers(self, role: str) -> list[float]:
        """The numbers of a setting, such as `Offsets [cm],0,30,50`; none if it is not there."""
        found = self.settings_of(role)
        return self.setting_values(found[0]) if found else []

    def setting_number(self, role: str) -> float | None:
        return next(iter(self.setting_numbers(role)), None)

    def setting_text(self, role: str) -> str | None:
        return next((", ".join(setting.values) for setting in self.settings_of(role)), None)

    def _size(self, role: Role, unit: str | None, heading: str) -> float:
        size = conversion(unit, role.unit) if unit and role.unit else 1.0
        if size is None:
            raise PfwdError(
                "unit_unknown", file=self.source.name, heading=heading, unit=unit, role=role.name, usual=role.unit
            )
        return size

    def _mark_of_file(self) -> str | None:
        if -1 not in self._marks:
            measured = [column for column in self.columns if column.role.unit or column.role.plausible]
            self._marks[-1] = decimal_mark(self._some_cells(measured))
        return self._marks[-1]

    def _some_cells(self, columns: Sequence[Column]) -> Iterator[str]:
        for row in self.rows[:500]:
            yield from (row.cells[c.position] for c in columns if c.position < len(row.cells))

    def _decimal_mark(self, column: Column, cells: list[str], size: float) -> str:
        """The column's own evidence, then the file's, then which reading is plausible, then the separator."""
        joined = "".join(cells)
        has_comma = "," in joined or "，" in joined
        if not has_comma and ("." not in joined or (self.grid.layout == "comma" and not self._has_commas())):
            return "."
        doubtful = next((at for at, cell in enumerate(cells) if reads_either_way(cell)), None)
        if mark := decimal_mark(cells) or ("." if doubtful is None else None):
            return mark
        fitting = [".", ","]
        if limits := column.role.plausible:
            typical = {m: _typical([_value(cell, column.role, size, m) for cell in cells[:200]]) for m in fitting}
            fitting = [m for m in fitting if limits[0] <= (typical[m] or 0) <= limits[1]] or fitting
        if mark := self._mark_of_file():
            return mark if mark in fitting else fitting[0]
        if not has_comma:  # a point is a decimal point unless something in the file says otherwise
            return fitting[0] if self.grid.layout == "semicolon" else "."
        if len(fitting) == 1:
            return fitting[0]
        if self.grid.layout in ("semicolon", "comma"):
            return "," if self.grid.layout == "semicolon" else "."
        raise self.error(self.rows[doubtful or 0].number, msg("comma_ambiguous", value=cells[doubtful or 0]))

    def _has_commas(self) -> bool:
        if -2 not in self._marks:
            self._marks[-2] = "," if "," in "".join(["".join(row.cells) for row in self.rows[:500]]) else None
        return self._marks[-2] is not None


def _scaled(value: float, size: float) -> float:
    """Dividing by 1000 gives the 0.571 that the user would have typed; multiplying by 0.001 does not."""
    return value / round(1 / size) if size in (0.1, 0.01, 0.001, 1e-6) else round(value * size, 12) or value * size


def _typical(values: Sequence[float | Message | None]) -> float | None:
    sizes = [abs(value) for value in values if isinstance(value, float) and value]
    return median(sizes) if sizes else None


def _value(cell: str, role: Role, size: float, mark: str) -> float | Message:
    parsed = parse_number(cell, mark)
    if parsed is None or parsed[0] in _NO_READING:
        return msg("not_a_number" if parsed is None else "no_reading", name=msg(role.name), value=cell)
    value, unit = parsed
    own = (conversion(unit, role.unit) if role.unit else None) if unit else size
    if own is None and not role.unit and re.fullmatch("回目?|番", unit):
        own = 1
    if own is None:
        return msg("not_a_number", name=msg(role.name), value=cell)
    return value if own == 1 else _scaled(value, own)
