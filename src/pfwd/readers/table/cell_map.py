"""What each filled cell of a file was taken for, and which were not read."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from pfwd.core.results import Unread
from pfwd.messages import Message, msg
from pfwd.readers.table.appearance import Address, cell_range
from pfwd.readers.table.grid import Line
from pfwd.readers.table.model import BlockLayout, Table

MAPPED_ROWS = 2000  # of a worksheet; the regions cover the rest
_LISTED = 500
# The use of a line that gave no row, where it is not "unread".
_USE_OF_REASON = {"left_header": "label", "left_units": "label", "left_blank": "label", "left_checked": "checked"}


class UsedCells(NamedTuple):
    """Cells that were all taken for one thing."""

    sheet: str | None
    cells: Sequence[Address]
    use: str
    what: Message | None
    text: str

    @property
    def place(self) -> str:
        return cell_range(self.sheet, self.cells)


def filled_cells(line: Line, positions: Sequence[int] | None = None) -> list[Address]:
    places = range(len(line.cells)) if positions is None else positions
    return [address for at in places if line.cell(at) and (address := line.address(at))]


def _entry(
    sheet: str | None, cells: Sequence[Address], use: str, what: Message | None, text: str
) -> Iterator[UsedCells]:
    if cells:
        yield UsedCells(sheet, cells, use, what, text[:200])


def _ends(rows: Sequence[Line], position: int) -> list[Address]:
    """The filled cells of a column; of a long one, the first rows and the last."""
    some = rows if len(rows) <= MAPPED_ROWS else [*rows[:MAPPED_ROWS], rows[-1]]
    return [address for row in some if row.cell(position) and (address := row.address(position))]


def _columns(table: Table, layout: BlockLayout, *, only_unread: bool) -> Iterator[UsedCells]:
    uses: dict[int, tuple[str, Message | None]] = {}
    if not layout.header:  # the columns of a bare card were found later, from its numbers
        uses = {column.position: ("used", msg(column.role.name)) for column in table.columns}
    for column in (*layout.columns, *(table.columns if len(table.layouts) == 1 else ())):
        uses[column.position] = column.role.use, msg(column.role.name)
    for column in layout.means:
        uses[column.position] = "checked", msg(column.role.name)
    for line in layout.header if not only_unread else ():
        yield from _entry(
            layout.sheet, filled_cells(line), "label", msg("map_header"), ", ".join(filter(None, line.cells))
        )
    for position in range(max((len(row.cells) for row in layout.rows[:MAPPED_ROWS]), default=0)):
        use, what = uses.get(position, ("unread", None))
        if use == "unread" or not only_unread:
            heading = " ".join(dict.fromkeys(filter(None, (line.cell(position) for line in layout.header))))
            example = next(filter(None, (row.cell(position) for row in layout.rows[:MAPPED_ROWS])), "")
            yield from _entry(layout.sheet, _ends(layout.rows, position), use, what, heading or example)


def uses_of_cells(table: Table, *, only_unread: bool = False) -> Iterator[UsedCells]:
    for layout in table.layouts[:_LISTED]:
        yield from _columns(table, layout, only_unread=only_unread)
    with_settings = {setting.line for setting in table.settings}
    for setting in table.settings[:_LISTED] if not only_unread else ():
        sheet, line = table.placed(setting.line)
        text = f"{setting.heading}: {', '.join(setting.values)}"
        yield from _entry(sheet, filled_cells(line, setting.positions), setting.role.use, msg(setting.role.name), text)
    for note in table.notes[:_LISTED]:
        if note.line in with_settings:
            sheet, line = table.placed(note.line)
            yield from _entry(
                sheet, filled_cells(line, note.positions), "unread", None, f"{note.label} {note.value}".strip()
            )
    for entry in table.left_out[:_LISTED]:
        sheet, line = table.placed(entry.line)
        cells, use = filled_cells(line), _USE_OF_REASON.get(entry.reason, "unread")
        if (
            entry.reason == "left_title"
            and len(cells) == 1
            and not any(n.value for n in table.notes if n.line == entry.line)
        ):
            use = "label"
        yield from _entry(sheet, cells, use, msg(entry.reason), entry.text)
    read = {layout.sheet for layout in table.layouts}
    for grid in table.grids:
        if grid.sheet not in read and grid.lines:
            cells = [address for line in (*grid.lines[:MAPPED_ROWS], grid.lines[-1]) for address in filled_cells(line)]
            reason = "map_hidden_sheet" if grid.appearance and grid.appearance.hidden else "map_other_sheet"
            yield from _entry(grid.sheet, cells, "unread", msg(reason), ", ".join(filter(None, grid.lines[0].cells)))


def unread_cells(table: Table) -> list[Unread]:
    """Each column, line and worksheet that was not read. A long run of them is cut short."""
    return [
        Unread(entry.place, entry.text) for entry in uses_of_cells(table, only_unread=True) if entry.use == "unread"
    ]
