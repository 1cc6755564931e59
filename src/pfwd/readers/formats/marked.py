"""The keyed cells of a workbook that we wrote, wherever their rows have moved to."""

import re
from typing import NamedTuple

from pfwd.core.version import FORMAT_VERSION
from pfwd.messages import Message, PfwdError, msg
from pfwd.readers.table.grid import Grid, Line

_MARK = re.compile(r"pfwd:(\d{1,4}):(\d{1,5}):((?:\w+=\d{1,5},?)+)")


class MarkedRow(NamedTuple):
    """`values` is empty for a row with no keyed cell."""

    where: Message
    line: Line
    values: dict[str, str]
    columns: dict[str, int]


def _mark(line: Line) -> tuple[int, re.Match[str]] | None:
    for at in reversed(range(len(line.cells))):
        if line.cells[at].startswith("pfwd:") and (found := _MARK.fullmatch(line.cells[at])):
            return at, found
    return None


def marked_rows(grid: Grid, file: str) -> list[MarkedRow]:
    """Every row of a worksheet, or none if it is not one of ours."""
    rows = []
    for line in grid.lines:
        where = msg("at_row", file=file, sheet=grid.sheet, line=line.number)
        columns: dict[str, int] = {}
        if marked := _mark(line):
            at, found = marked
            if int(found[1]) > FORMAT_VERSION:
                raise PfwdError("saved_newer", file=file)
            columns = {key: int(column) for key, column in re.findall(r"(\w+)=(\d+)", found[3])}
            if int(found[2]) != at or max(columns.values()) >= at:  # a column was inserted or deleted
                raise PfwdError("data_sheet_changed").at(where)
        rows.append(MarkedRow(where, line, {key: line.cells[at] for key, at in columns.items()}, columns))
    return rows if any(row.values for row in rows) else []
