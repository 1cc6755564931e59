"""The lines, columns and worksheets of a table that were not read, each with the option that dismisses it."""

import bisect
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from pfwd.core.leftovers import Leftover
from pfwd.messages import Argument
from pfwd.readers.table.answers import RowChoices, row_name
from pfwd.readers.table.appearance import column_letters
from pfwd.readers.table.grid import LINES_TO_HEADER, Grid
from pfwd.readers.table.model import Setting, SourceLine, Table, place_message
from pfwd.readers.table.vocabulary import names_an_example

LINES_SEARCHED = 2000
_MOST_LIMITS = 8  # different ones in a column
_LONGEST_TEXT = 80
_DISMISSED = ("left_by_user", "left_hidden", "left_struck", "left_header", "left_units", "left_blank")


class SpareLine(NamedTuple):
    """A line that is no reading. `number` is its place in the order of reading, and 0 on another worksheet."""

    number: int
    placed: SourceLine
    cells: Sequence[str]  # blank where a setting was understood
    reason: str = ""  # why it was left out; none for a line of settings, or on another worksheet

    @property
    def text(self) -> str:
        return ", ".join(filter(None, self.cells))


def line_leftover(table: Table, placed: SourceLine, text: str, number: int = 0) -> Leftover:
    """`number` is the line's place in the order of reading. If it has settings, only a cell of it is to be skipped."""
    line, name = placed.line, row_name(placed.line)
    at = bisect.bisect_left(table.settings, number, key=lambda setting: setting.line)
    if name.isdecimal() and at < len(table.settings) and table.settings[at].line == number:
        position = max((n for n, cell in enumerate(line.cells) if cell and cell in text), default=0)
        name = column_letters((line.address(position) or (0, position))[1]) + name
    skip = Argument("answers.skip_rows", f"{placed.sheet}!{name}" if len(table.grids) > 1 else name)
    return Leftover(place_message(table.source.name, placed), text[:_LONGEST_TEXT], skip)


def cell_leftover(table: Table, at: int, position: int, heading: str) -> Leftover:
    """`at` is the index of the cell's row."""
    row = table.rows[at]
    text = f"{heading} {row.cell(position)}".strip()[:_LONGEST_TEXT]
    return Leftover(table.where(row.number), text, Argument("columns", str(position + 1), key="harmless"))


def other_worksheets(table: Table) -> Iterator[Grid]:
    """Those that are visible, and on which no header was recognised."""
    read = {layout.sheet for layout in table.layouts}
    for grid in table.grids if not table.answers.worksheet else ():
        is_hidden = grid.appearance and grid.appearance.hidden
        if grid.sheet not in read and not is_hidden and not names_an_example(grid.sheet or ""):
            yield grid


def _is_figure(setting: Setting) -> bool:
    return setting.role.is_measured


def spare_lines(table: Table, is_understood: Callable[[Setting], bool] = _is_figure) -> list[SpareLine]:
    """The lines that are no readings, on the table's worksheets and then on the others."""
    reasons = {entry.line: entry.reason for entry in table.left_out[:LINES_SEARCHED] if entry.reason not in _DISMISSED}
    taken: dict[int, set[int]] = {number: set() for number in reasons}
    for setting in table.settings[:LINES_SEARCHED]:
        positions = taken.setdefault(setting.line, set())
        if is_understood(setting):
            positions.update(setting.positions)
    lines, choices = [], RowChoices(table.answers)
    for number, positions in sorted(taken.items()):
        placed = table.placed(number)
        cells = ["" if at in positions else cell for at, cell in enumerate(placed.line.cells)]
        if not choices.dismisses_rest_of(placed.line, placed.sheet):
            lines.append(SpareLine(number, placed, cells, reasons.get(number, "")))
    for grid in other_worksheets(table):
        kept = (line for line in grid.lines[:LINES_TO_HEADER] if choices.of_line(line, grid.sheet) is not False)
        lines += [SpareLine(0, SourceLine(grid.sheet, line), line.cells) for line in kept]
    return lines


def upper_header_lines(table: Table) -> Iterator[SpareLine]:
    """A line of the form's head that stands just above the headings may have been taken for one of theirs."""
    choices = RowChoices(table.answers)
    for layout in table.layouts[:1]:
        for line in layout.header[:-1]:
            if choices.of_line(line, layout.sheet) is not False:
                yield SpareLine(0, SourceLine(layout.sheet, line), line.cells)


def varies(distinct: int, rows: int) -> bool:
    """Whether a column has so many different figures that they are measurements, and not limits."""
    return distinct > min(_MOST_LIMITS, max(2, rows / 2))


def spare_columns(table: Table, *roles: str) -> dict[int, str]:
    """The position and heading of each column that has no role, or one of these."""
    return table.unknown_columns() | {c.position: c.heading for role in roles for c in table.columns_of(role)}
