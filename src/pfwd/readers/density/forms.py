"""Reading a table of densities, and naming the layouts of paper forms that cannot be read."""

import re
from collections.abc import Sequence

from pfwd.core.places import located
from pfwd.core.results import Source
from pfwd.messages import PfwdError, msg
from pfwd.readers.files import decode
from pfwd.readers.formats.workbook import is_workbook, workbook_grids
from pfwd.readers.table.grid import DELIMITERS, LINES_TO_HEADER, Line, delimited, split_lines
from pfwd.readers.table.header import COLUMN_LIMIT, Hints
from pfwd.readers.table.model import Table
from pfwd.readers.table.numbers import is_number
from pfwd.readers.table.reader import table_from_bytes
from pfwd.readers.table.schema import LONGEST_HEADING, Schema, meaning_of

_DENSITY = re.compile(r"(?:乾燥|湿潤)密度|(?:dry|wet) ?density|ρ[dt]", re.I)


def _top_lines(data: bytes, file: str, encoding: str | None) -> list[tuple[str | None, Sequence[Line]]]:
    """The first lines of each worksheet, or of the text as each delimiter would cut it."""
    if is_workbook(data):
        return [(grid.sheet, grid.lines[:LINES_TO_HEADER]) for grid in workbook_grids(data, file)]
    lines = [line[:20_000] for line in split_lines(decode(data, file, encoding)[0])[:LINES_TO_HEADER]]
    return [(None, delimited(lines, mark)) for mark in DELIMITERS]


def _cause(line: Line, schema: Schema) -> tuple[str, list[str]] | None:
    """The error that this line explains, and the headings that show it."""
    cells = [cell for cell in line.cells[:COLUMN_LIMIT] if cell]
    words = [cell for cell in cells if not is_number(cell) and len(cell) <= LONGEST_HEADING]
    if len(cells) - len(words) >= max(3, len(words)):
        needed = {role for need in schema.needs for role in need.split("|")}
        named = [word for word in words if (found := meaning_of(schema.columns, word)) and found.role.name in needed]
        return ("readings_across", named) if named else None
    named = [word for word in words if _DENSITY.search(word) and not meaning_of(schema.columns, word)]
    return ("densities_side_by_side", named) if len(named) > 1 else None


def density_table(data: bytes, source: Source, schema: Schema, hints: Hints) -> Table:
    """`table_from_bytes`, with a plainer error where the readings run across, or stand side by side."""
    try:
        return table_from_bytes(data, source, schema, hints)
    except PfwdError as error:
        if error.code not in ("column_missing", "no_rows", "no_table"):
            raise
        for sheet, lines in _top_lines(data, source.name, hints.encoding):
            for line in lines:
                if cause := _cause(line, schema):
                    where = msg("at_row" if sheet else "at_line", file=source.name, sheet=sheet, line=line.number)
                    raise located(where, cause[0], headings=cause[1], first=cause[1][0]) from None
        raise
