"""The one table reader: find the header, the columns, the settings and the rows in any file."""

import os
from collections.abc import Sequence
from dataclasses import replace

from pfwd.core.results import Source
from pfwd.messages import Argument, Message, PfwdError, msg
from pfwd.readers.files import SIZE_LIMIT, decode, looks_binary, read_bytes
from pfwd.readers.formats.registry import read_survey
from pfwd.readers.formats.workbook import is_workbook, workbook_grids
from pfwd.readers.table.answers import Hints
from pfwd.readers.table.assembly import Assembly
from pfwd.readers.table.blocks import Block, blocks_of, likeliest_block
from pfwd.readers.table.cell_map import unread_cells
from pfwd.readers.table.grid import LINES_TO_HEADER, Grid, text_grid, with_faults
from pfwd.readers.table.header import COLUMN_LIMIT, WHOLE, Matcher, listed
from pfwd.readers.table.model import Table
from pfwd.readers.table.numbers import is_number
from pfwd.readers.table.preamble import settings_in
from pfwd.readers.table.schema import Schema, fold_name
from pfwd.readers.table.vocabulary import names_an_example

LINE_LIMIT = 500_000
_FIT_BYTES = 100_000  # a header is near the start

_Found = tuple[Grid, list[Block]]


def _is_hidden(grid: Grid) -> bool:
    return grid.appearance is not None and grid.appearance.hidden


def _figures(blocks: Sequence[Block]) -> list[str]:
    return [cell for block in blocks for line in block.lines[:200] for cell in line.cells if is_number(cell)]


def _chosen_worksheet(grids: Sequence[Grid], name: str, file: str) -> Grid:
    for grid in grids:
        if fold_name(grid.sheet or "") == fold_name(name):
            return grid
    raise PfwdError("worksheet_unknown", file=file, name=name, names=[grid.sheet for grid in grids if grid.sheet])


def _tables_to_read(grids: Sequence[Grid], matcher: Matcher, file: str, notices: list[Message]) -> list[_Found]:
    """The worksheets that hold the table, but for hidden ones, examples and copies, which are named in `notices`."""
    found = [(grid, blocks) for grid in grids if (blocks := blocks_of(grid, matcher))]
    if len(grids) == 1:
        return found
    filled = [(grid, blocks) for grid, blocks in found if any(b.lines for b in blocks) and _figures(blocks)] or found
    hidden = [grid.sheet for grid, _ in filled if _is_hidden(grid)]
    shown = [(grid, blocks) for grid, blocks in filled if not _is_hidden(grid)]
    if hidden and not shown:
        options = [Argument("answers.worksheet", name) for name in hidden]
        raise PfwdError("only_hidden_sheet", file=file, name=hidden[0], option=options[0], options=options)
    if hidden:
        notices.append(msg("hidden_sheets", file=file, names=hidden))
    real = [entry for entry in shown if not names_an_example(entry[0].sheet or "")] or shown
    distinct: dict[tuple[str, ...], _Found] = {}
    for grid, blocks in real:
        distinct.setdefault(tuple(_figures(blocks)), (grid, blocks))
    read = list(distinct.values())
    if others := [grid.sheet for grid, _ in shown if not any(grid is taken for taken, _ in read)]:
        notices.append(msg("other_sheets", sheet=[grid.sheet for grid, _ in read], others=others))
    return read


def _likeliest(grids: Sequence[Grid], matcher: Matcher, file: str) -> _Found:
    """The worksheet with most numbers, where none has a whole header."""
    shown = [grid for grid in grids if not _is_hidden(grid)] or grids
    grid = max(shown, key=lambda grid: sum(sum(map(is_number, line.cells)) for line in grid.lines[:LINES_TO_HEADER]))
    if (block := likeliest_block(grid, matcher)) is None:
        raise PfwdError("no_table", file=file)
    return grid, [block]


def _table(grids: Sequence[Grid], source: Source, encoding: str | None, matcher: Matcher, hints: Hints) -> Table:
    file = source.name
    grids = [shown for grid in grids if (shown := with_faults(grid)).lines]
    if not grids:
        raise PfwdError("file_empty", file=file)
    candidates = grids
    if hints.answers.worksheet and grids[0].sheet is not None:
        candidates = [_chosen_worksheet(grids, hints.answers.worksheet, file)]
    notices: list[Message] = []
    found = _tables_to_read(candidates, matcher, file, notices) or [_likeliest(candidates, matcher, file)]
    assembly = Assembly(source, matcher, hints, several_sheets=len(found) > 1)
    for grid, blocks in found:
        if any(any(line.cells[COLUMN_LIMIT:]) for line in grid.lines[:LINES_TO_HEADER]):
            raise PfwdError("too_many_columns", file=file, limit=COLUMN_LIMIT)
        if assembly.accepts(blocks):
            assembly.add(grid, blocks)
        else:
            notices.append(msg("other_sheets", sheet=found[0][0].sheet, others=[grid.sheet]))
    return assembly.table(grids, encoding, notices)


def _complete(table: Table, schema: Schema, hints: Hints, *, headerless: bool) -> Table:
    """Refuse a table that lacks a column or has no rows, and tell the hints what was not read."""
    if not headerless:
        require_columns(table, schema.needs)
    if not table.rows:
        raise PfwdError("no_rows", file=table.source.name)
    hints.unread[:] = unread_cells(table)
    return replace(table, answers=hints.answers, unread=tuple(hints.unread))


def require_columns(table: Table, needs: Sequence[str]) -> None:
    """Refuse a table that lacks a role. An entry may offer several roles, joined by `|`."""
    for need in needs:
        roles = need.split("|")
        if not any(map(table.has, roles)):
            top = table.header or next(iter(table.rows), None)
            headings = listed(top.cells) if top else []
            raise PfwdError(
                "column_missing", file=table.source.name, name=msg(roles[0]), role=roles[0], headings=headings
            )


def table_from_grids(
    grids: Sequence[Grid], source: Source, schema: Schema, hints: Hints, *, headerless: bool = False
) -> Table:
    """The table on whichever worksheets have it."""
    hints = hints.for_file(source)
    return _complete(_table(grids, source, None, Matcher(schema, hints), hints), schema, hints, headerless=headerless)


def table_from_bytes(data: bytes, source: Source, schema: Schema, hints: Hints, *, headerless: bool = False) -> Table:
    """`read_table` for a file that has been read already."""
    try:
        return _table_in(data, source, schema, hints, headerless=headerless)
    except PfwdError:
        if survey := read_survey(data, source, hints.encoding):
            raise PfwdError("survey_not_a_table", file=source.name, format=survey.format_name) from None
        raise


def _table_in(data: bytes, source: Source, schema: Schema, hints: Hints, *, headerless: bool) -> Table:
    if is_workbook(data):
        return table_from_grids(workbook_grids(data, source.name), source, schema, hints, headerless=headerless)
    # Each line costs memory however short it is, so a file of very short ones is refused sooner.
    if max(data.count(b"\n"), data.count(b"\r"), data.count(b"\x03")) > max(LINE_LIMIT, len(data) // 8):
        raise PfwdError("too_many_lines", file=source.name, limit=LINE_LIMIT)
    text, encoding = decode(data, source.name, hints.encoding)
    hints = hints.for_file(source)
    matcher = Matcher(schema, hints)
    grid = text_grid(text, matcher.score, WHOLE)
    try:
        table = _complete(_table([grid], source, encoding, matcher, hints), schema, hints, headerless=headerless)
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


def header_fit(data: bytes, source: Source, schema: Schema, hints: Hints) -> float:
    """How many of a file's columns a schema knows, and a little for each setting; 0 if a needed one is missing."""
    matcher = Matcher(schema, hints.for_file(source))
    if is_workbook(data):
        grids = workbook_grids(data, source.name)
    else:
        grids = [text_grid(decode(data[:_FIT_BYTES], source.name, None)[0], matcher.score, WHOLE)]
    best = 0.0
    for grid in grids:
        for block in blocks_of(grid._replace(lines=grid.lines[:LINES_TO_HEADER]), matcher)[:1]:
            columns = [c for c in matcher.usable(block.header) if c.role.use != "unread"] if block.header else []
            settings = {s.role for line in block.lead for s in settings_in(schema.settings, line) if s.role.is_measured}
            best = max(best, len(columns) + min(0.9, len(settings) / 4))
    return best


def read_table(
    path: str | os.PathLike[str], schema: Schema, hints: Hints | None = None, *, limit: int = SIZE_LIMIT
) -> Table:
    """The table in a text file or a workbook, with the columns that the schema needs and at least one row."""
    return table_from_bytes(*read_bytes(path, limit), schema, hints or Hints())
