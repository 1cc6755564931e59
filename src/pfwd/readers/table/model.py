"""A table whose columns are known by their roles, and whose values come back in the core's units."""

import bisect
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import field, replace
from typing import NamedTuple

from pfwd.core.lines import median
from pfwd.core.results import Answers, Source, Unread
from pfwd.frozen import read_only
from pfwd.messages import Message, PfwdError, msg, spans
from pfwd.readers.table.appearance import cell_range
from pfwd.readers.table.grid import Grid, Line
from pfwd.readers.table.numbers import decimal_mark, parse_number, plain_floats, reads_either_way
from pfwd.readers.table.schema import Role, figure_among_words
from pfwd.readers.table.units import conversion
from pfwd.readers.table.vocabulary import EXCEL_ERRORS, NO_VALUE

_WORTH_A_WARNING = ("left_unread", "left_summary", "left_limit", "left_other_table", "left_by_user", "left_curve")
_NO_READING = (-9999.0, -99999.0, -999.0, -999.9, -9999.9)


class Column(NamedTuple):
    """`unit` is as written, or None where the role's own is assumed.

    `label` is what the heading says beside the role's name, and `stacked` that it does so on another line of the
    header. `chosen`: the user named this column.
    """

    position: int
    heading: str
    role: Role
    unit: str | None
    label: str = ""
    stacked: bool = False
    chosen: bool = False


class Setting(NamedTuple):
    """A name and its values on a line outside the table, such as `Diameter,150`."""

    line: int
    heading: str
    role: Role
    unit: str | None
    values: tuple[str, ...]
    positions: tuple[int, ...] = ()


class LabelledValue(NamedTuple):
    """A label of unknown meaning outside the table, and the value beside it, if any."""

    line: int
    label: str
    value: str
    positions: tuple[int, ...]


class Part(NamedTuple):
    """Where a row stands: its block, the lines of words above it, and the label of its group of columns or hole."""

    block: int = 1
    sheet: str | None = None
    titles: tuple[str, ...] = ()
    group: str = ""
    hole: str = ""


class SourceLine(NamedTuple):
    sheet: str | None
    line: Line


class BlockLayout(NamedTuple):
    """One block as it stands in the file, for the map of cells."""

    sheet: str | None
    header: Sequence[Line]
    columns: Sequence[Column]
    means: Sequence[Column]
    rows: Sequence[Line]


def place_message(file: str, placed: SourceLine) -> Message:
    """The file and the line, or the column of a form whose points run across."""
    sheet, line = placed
    if line.origin and line.origin.across:
        addresses = [address for address in line.origin.cells if address]
        return msg("at_cells", file=file, cells=cell_range(sheet, addresses))
    if sheet is None:
        return msg("at_line", file=file, line=line.number)
    return msg("at_row", file=file, sheet=sheet, line=line.number)


class LeftOut(NamedTuple):
    """A line that gave no row. `reason` is a key of the catalogue."""

    line: int
    text: str
    reason: str


@read_only
class Table:
    """Made by `read_table`. Methods that take a role's name give one value a row.

    The numbers of rows, settings and lines left out give the order of reading; `where` gives their places.
    `limits` are the columns in which the form has a limit for a quantity. `parts` runs beside the rows.
    """

    source: Source
    grid: Grid
    encoding: str | None
    header: Line | None
    columns: tuple[Column, ...]
    rows: list[Line]
    settings: tuple[Setting, ...] = ()
    left_out: tuple[LeftOut, ...] = ()
    notices: tuple[Message, ...] = ()
    notes: tuple[LabelledValue, ...] = ()
    limits: tuple[Column, ...] = ()
    parts: Sequence[Part] = ()
    places: Mapping[int, SourceLine] = field(default_factory=dict)
    layouts: tuple[BlockLayout, ...] = ()
    grids: tuple[Grid, ...] = ()
    answers: Answers = field(default_factory=Answers)
    unread: tuple[Unread, ...] = ()
    garbled_line: int | None = None
    _marks: dict[int, str | None] = field(default_factory=dict, init=False, compare=False, repr=False)

    @property
    def warnings(self) -> tuple[Message, ...]:
        """What a result made from this table must say: what was left unread, or could not be decoded."""
        found = []
        if lines := [self.line_of(entry.line) for entry in self.left_out if entry.reason in _WORTH_A_WARNING]:
            found.append(msg("lines_left_out", file=self.source.name, lines=spans(list(dict.fromkeys(lines)))[:200]))
        if self.garbled_line:
            found.append(msg("text_garbled", where=self.where(self.garbled_line), encoding=self.encoding))
        return (*found, *self.notices)

    def line_of(self, number: int) -> int:
        """The line of the file or the row of its worksheet."""
        return self.places[number].line.number if number in self.places else number

    def placed(self, number: int) -> SourceLine:
        """A line as it stands in the file."""
        if number in self.places:
            return self.places[number]
        at = bisect.bisect_left(self.grid.lines, number, key=lambda line: line.number)
        return SourceLine(self.grid.sheet, self.grid.lines[at] if at < len(self.grid.lines) else Line(number, []))

    def where(self, line: int) -> Message:
        """The file and line, for the start of a message."""
        return place_message(self.source.name, self.places.get(line) or SourceLine(self.grid.sheet, Line(line, [])))

    def cell(self, row: Line, which: str | Column) -> Message:
        """The file and the cell of a row's value, for the start of a message."""
        column = self._column(which)
        line = self.places[row.number].line if row.number in self.places else row
        if column is None or (address := line.address(column.position)) is None:
            return self.where(row.number)
        return msg("at_cell", where=self.where(row.number), cell=cell_range(None, [address]))

    def without(self, rows: Sequence[int], reason: str) -> "Table":
        """The table with these rows, by their index, left out for a reason that a method knows."""
        gone = set(rows)
        left = [LeftOut(self.rows[at].number, ", ".join(filter(None, self.rows[at].cells)), reason) for at in rows]
        return replace(
            self,
            rows=[row for at, row in enumerate(self.rows) if at not in gone],
            parts=[part for at, part in enumerate(self.parts) if at not in gone],
            left_out=(*self.left_out, *left),
        )

    def error(self, line: int, problem: Message) -> PfwdError:
        """The problem, to be raised, under its own code and with its place."""
        return PfwdError(problem).at(self.where(line))

    def columns_of(self, role: str) -> list[Column]:
        return [column for column in self.columns if column.role.name == role]

    def unknown_columns(self) -> dict[int, str]:
        """The position and heading of each column that has no role."""
        known = {column.position for column in (*self.columns, *self.limits)}
        known |= {column.position for layout in self.layouts[:1] for column in (*layout.columns, *layout.means)}
        return {at: heading for at, heading in enumerate(self.header.cells if self.header else ()) if at not in known}

    def has(self, role: str) -> bool:
        return any(column.role.name == role for column in self.columns)

    def _column(self, which: str | Column) -> Column | None:
        return next(iter(self.columns_of(which)), None) if isinstance(which, str) else which

    def cells(self, position: int) -> list[str]:
        try:
            return [row.cells[position] for row in self.rows]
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
        return self.filled_down(cells, column.position) if repeat else cells

    def lacks(self, row: Line, position: int) -> bool:
        """Whether a row is of a block that has no such column, so that its blank repeats nothing."""
        return row.origin is not None and row.address(position) is None

    def filled_down(self, cells: Sequence[str], position: int) -> list[str]:
        """A column's cells, where a blank repeats the one above."""
        filled: list[str] = []
        for row, cell in zip(self.rows, cells, strict=True):
            filled.append(cell if cell or not filled or self.lacks(row, position) else filled[-1])
        return filled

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
        column = self._column(which)
        for row, value in zip(self.rows, self.readings(which), strict=True):
            if row.problem:
                raise self.error(row.number, msg("correct_it", problem=row.problem))
            if isinstance(value, Message):
                raise self.error(row.number, msg("correct_it", problem=value))
            repeats = repeat and value is None and numbers and column and not self.lacks(row, column.position)
            numbers.append(numbers[-1] if repeats else value)
        return numbers

    def derivable_numbers(self, role: str) -> list[float | None]:
        """As `numbers`, for a value that the row's other cells may give: a formula with no value counts as blank."""
        column = self._column(role)
        if column is None or NO_VALUE not in self.cells(column.position):
            return self.numbers(role)
        at = column.position
        rows = [
            row._replace(cells=[*row.cells[:at], "", *row.cells[at + 1 :]]) if row.cell(at) == NO_VALUE else row
            for row in self.rows
        ]
        return replace(self, rows=rows).numbers(role)

    def numbers_or_none(self, role: str) -> list[float | None]:
        """The numbers of a column that is only checked. Whatever is no number there is None."""
        try:
            return [value if isinstance(value, float) else None for value in self.readings(role)]
        except PfwdError:  # its unit is in doubt
            return [None] * len(self.rows)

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
        role, unit = setting.role, setting.unit
        cells = [figure_among_words(cell, role) for cell in setting.values]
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
        return next(map(setting_text, self.settings_of(role)), None)

    def _size(self, role: Role, unit: str | None, heading: str) -> float:
        size = conversion(unit, role.unit) if unit and role.unit else 1.0
        if size is None:
            raise PfwdError(
                "unit_unknown", file=self.source.name, heading=heading, unit=unit, role=role.name, usual=role.unit
            )
        return size * role.factor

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


def setting_text(setting: Setting) -> str:
    """A setting's cells as one text. A date may be spread over cells, with or without 年, 月 and 日."""
    if not setting.role.name.endswith("date"):
        return ", ".join(setting.values)
    text = setting.values[0]
    for value in setting.values[1:]:
        text += f"/{value}" if text[-1].isdigit() and value[0].isdigit() else value
    return text


def _scaled(value: float, size: float) -> float:
    """Dividing by 1000 gives the 0.571 that the user would have typed; multiplying by 0.001 does not."""
    if size in (0.1, 0.01, 0.001, 1e-6):
        return value / round(1 / size)
    product = value * size
    return round(product, 12) or product  # a tiny value is not rounded away


def _typical(values: Sequence[float | Message | None]) -> float | None:
    sizes = [abs(value) for value in values if isinstance(value, float) and value]
    return median(sizes) if sizes else None


def _value(cell: str, role: Role, size: float, mark: str) -> float | Message:
    parsed = parse_number(cell, mark)
    if cell == NO_VALUE or cell in EXCEL_ERRORS:
        return msg("formula_without_value" if cell == NO_VALUE else "excel_error", name=msg(role.name), value=cell)
    if parsed is None or parsed[0] in _NO_READING:
        return msg("not_a_number" if parsed is None else "no_reading", name=msg(role.name), value=cell)
    value, unit = parsed
    own: float | None = size
    if unit:
        own = conversion(unit, role.unit) if role.unit else None
        own = own and own * role.factor
    if own is None and not role.unit and re.fullmatch("回目?|番", unit):
        own = 1
    if own is None:
        return msg("not_a_number", name=msg(role.name), value=cell)
    return value if own == 1 else _scaled(value, own)
