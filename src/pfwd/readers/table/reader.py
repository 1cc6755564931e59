"""The one table reader: find the header, the columns, the settings and the rows in any file."""

import os
from collections.abc import Sequence
from dataclasses import replace

from pfwd.core.results import Source
from pfwd.messages import PfwdError, msg
from pfwd.readers.files import SIZE_LIMIT, decode, looks_binary, read_bytes
from pfwd.readers.formats.workbook import is_workbook, workbook_grids
from pfwd.readers.table.body import Body, cut_short, with_units
from pfwd.readers.table.grid import LINES_TO_HEADER, Grid, Line, text_grid
from pfwd.readers.table.header import (
    COLUMN_LIMIT,
    WHOLE,
    Hints,
    Matcher,
    header_of,
    joined_header,
    listed,
    require_unambiguous,
)
from pfwd.readers.table.model import Table
from pfwd.readers.table.numbers import is_number
from pfwd.readers.table.preamble import above_header, settings_in
from pfwd.readers.table.schema import Schema

LINE_LIMIT = 500_000


def _table(grid: Grid, source: Source, encoding: str | None, matcher: Matcher, headerless: bool) -> Table:
    file = source.name
    if any(len(line.cells) > COLUMN_LIMIT and any(line.cells[COLUMN_LIMIT:]) for line in grid.lines[:LINES_TO_HEADER]):
        raise PfwdError("too_many_columns", file=file, limit=COLUMN_LIMIT)
    score, top = header_of(grid, matcher)
    if joined := joined_header(grid, matcher, score, top):
        grid, (score, top) = joined, header_of(joined, matcher)
    lines = grid.lines
    header: Line | None = lines[top]
    start = top + 1
    if score < WHOLE:
        # No header that we know in full: the table starts at the first line that is mostly numbers.
        numeric = (at for at, line in enumerate(lines[:LINES_TO_HEADER]) if sum(map(is_number, line.cells)) > 1)
        start = next((at for at in numeric if not settings_in(matcher.schema.settings, lines[at])), -1)
        if start < 0 and not score:
            raise PfwdError("no_table", file=file)
        if start < 0:
            start = top + 1
        elif not (score and start - 2 <= top < start and len(lines[top].cells) >= len(lines[start].cells) - 1):
            top = start - (2 if start > 1 and with_units([], lines[start - 1]) else 1)
            words = [cell for cell in lines[top].cells if cell and not is_number(cell)] if top >= 0 else []
            named = len(words) > 1 and len(words) >= sum(map(bool, lines[start].cells)) - 1
            header, top = (lines[top], top) if named else (None, start)
        start = top + 1 if header else start
    widths = [len(line.cells) for line in lines[start : start + 50]]
    width = len(header.cells) if header else max(set(widths), key=lambda n: (widths.count(n), n))
    columns = matcher.columns(header.cells if header else [""] * width, file)
    require_unambiguous(columns, file)
    settings, left_out = above_header(matcher.schema, lines[:top])
    body = Body(matcher, header, columns, file)
    body.read(lines[start:], width)
    rows = body.rows
    if grid.open_ended and rows and rows[-1].number == lines[-1].number and cut_short(rows, header):
        rows[-1] = rows[-1]._replace(problem=msg("line_cut"))
    table = Table(
        source, grid, encoding, header, tuple(body.columns), rows,
        (*settings, *body.settings), (*left_out, *body.left_out),
    )  # fmt: skip
    if not headerless:
        require_columns(table, matcher.schema.needs)
    if not rows:
        raise PfwdError("no_rows", file=file)
    return table


def require_columns(table: Table, needs: Sequence[str]) -> None:
    """Refuse a table that lacks a role. An entry may offer several roles, joined by `|`."""
    for need in needs:
        roles = need.split("|")
        if not any(map(table.has, roles)):
            headings = listed(table.header.cells if table.header else table.rows[0].cells if table.rows else [])
            raise PfwdError(
                "column_missing", file=table.source.name, name=msg(roles[0]), role=roles[0], headings=headings
            )


def table_from_grids(
    grids: Sequence[Grid], source: Source, schema: Schema, hints: Hints, *, headerless: bool = False
) -> Table:
    """The table on whichever worksheet has it."""
    matcher = Matcher(schema, hints)
    grids = [grid for grid in grids if grid.lines]
    if not grids:
        raise PfwdError("file_empty", file=source.name)

    def merit(grid: Grid) -> tuple[int, int]:
        score, top = header_of(grid, matcher)
        numbers = sum(sum(map(is_number, line.cells[:COLUMN_LIMIT])) for line in grid.lines[top : top + 50])
        return (2 if numbers else 1, 0) if score >= WHOLE else (0, numbers)

    merits = [merit(grid) for grid in grids]
    best = merits.index(max(merits))
    others = tuple(grid.sheet or "" for at, grid in enumerate(grids) if at != best and merits[at][0] == 2)
    return replace(_table(grids[best], source, None, matcher, headerless), other_sheets=others)


def table_from_bytes(data: bytes, source: Source, schema: Schema, hints: Hints, *, headerless: bool = False) -> Table:
    """`read_table` for a file that has been read already."""
    if is_workbook(data):
        return table_from_grids(workbook_grids(data, source.name), source, schema, hints, headerless=headerless)
    # Each line costs memory however short it is, so a file of very short ones is refused sooner.
    if max(data.count(b"\n"), data.count(b"\r"), data.count(b"\x03")) > max(LINE_LIMIT, len(data) // 8):
        raise PfwdError("too_many_lines", file=source.name, limit=LINE_LIMIT)
    text, encoding = decode(data, source.name, hints.encoding)
    matcher = Matcher(schema, hints)
    grid = text_grid(text, matcher.score, WHOLE)
    try:
        if not grid.lines:
            raise PfwdError("file_empty", file=source.name)
        table = _table(grid, source, encoding, matcher, headerless)
        if matcher.missing(table.columns) and looks_binary(text):
            raise PfwdError("file_binary", file=source.name)
    except PfwdError:
        if looks_binary(text):
            raise PfwdError("file_binary", file=source.name) from None
        raise
    if "\ufffd" in text:
        garbled = (line.number for line in grid.lines if "\ufffd" in "".join(line.cells))
        return replace(table, garbled_line=next(garbled, None))
    return table


def read_table(
    path: str | os.PathLike[str], schema: Schema, hints: Hints | None = None, *, limit: int = SIZE_LIMIT
) -> Table:
    """The table in a text file or a workbook, with the columns that the schema needs and at least one row."""
    return table_from_bytes(*read_bytes(path, limit), schema, hints or Hints())
