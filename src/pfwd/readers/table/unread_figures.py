"""The figures that a form holds outside its readings, each with the words around it and the rows that it concerns."""

import bisect
import re
from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from pfwd.core.leftovers import Leftover
from pfwd.core.places import grouped
from pfwd.readers.table.answers import RowChoices
from pfwd.readers.table.leftovers import (
    SpareLine,
    cell_leftover,
    line_leftover,
    spare_columns,
    spare_lines,
    upper_header_lines,
    varies,
)
from pfwd.readers.table.model import SourceLine, Table
from pfwd.readers.table.numbers import number_in
from pfwd.readers.table.schema import limit_in_heading, plain_text, written_unit
from pfwd.readers.table.units import is_unit

_FIGURE = re.compile(r"(?<![a-z\d.+/:#_φ-])(\d{1,4}(?:\.\d+)?)(?![\d.:+/-]\d|\d)\s*([a-z%][a-z/\d?]*|°c)?")
_LONGEST_FIELD = 24  # characters, of a label and its figure in one cell


class Figure(NamedTuple):
    """`words` stand around it, in lower case. `rows` are the indices of the rows that it would concern."""

    leftover: Leftover
    value: float
    unit: str | None
    words: str
    in_text: bool  # it is part of a name or a sentence
    rows: Sequence[int]
    varies: bool = False  # from row to row, as a measurement does


def _plain(text: str) -> str:
    return plain_text(text[:300])


class _WrittenFigure(NamedTuple):
    value: float
    unit: str | None
    words: str
    in_text: bool


def _figures_in(cell: str, label: str, after: str = "") -> Iterator[_WrittenFigure]:
    """Each figure of a cell, as `Figure` has it. `after` is the next cell."""
    text, label, after = _plain(cell), _plain(label), _plain(after)
    for found in _FIGURE.finditer(text):
        before, rest = text[: found.start()], text[found.end() :]
        if not rest and (is_unit(after.removesuffix("以上")) or after == "以上"):
            rest = after
        unit = found[2] or next(filter(is_unit, [rest.removesuffix("以上").strip()]), None) or written_unit(label)
        is_count = not unit and re.match(r"[^\W\d]", rest) and not re.match("以上|[をとで]", rest)
        if not is_count and not re.search(r"no\.?\s*$", before):
            unit = None if unit in ("min", "or") else unit
            in_text = len(text) > _LONGEST_FIELD or not (unit or re.search(r"(?:^|[:=])\s*$", before))
            yield _WrittenFigure(float(found[1]), unit, f"{label} {before[-30:]} {rest[:12]}", in_text)


def _in_line(table: Table, line: SpareLine, above: SpareLine | None) -> Iterator[Figure]:
    """A figure's label is the text before it, or else the cell above it."""
    filled = [(at, cell) for at, cell in enumerate(line.cells) if cell]
    labels: list[str] = []
    for (at, cell), (_, after) in zip(filled, [*filled[1:], (0, "")], strict=False):
        over = above.cells[at] if above and at < len(above.cells) and number_in(above.cells[at]) is None else ""
        label = " ".join(labels[-2:]) or (over if at else "")
        found = list(_figures_in(cell, label, after))
        for written in found:
            leftover = line_leftover(table, line.placed, f"{label} {cell}".strip(), line.number)
            yield Figure(leftover, *written, range(len(table.rows)))
        if found:
            labels = []
        elif labels or not is_unit(cell):
            labels.append(cell)


def _of_lines(table: Table, understood: Collection[str]) -> Iterator[Figure]:
    """A figure concerns every row, unless its words come again: then it is of the rows below it, or at the foot above."""
    lines = spare_lines(table, lambda setting: setting.role.is_measured or setting.role.name in understood)
    numbers = [row.number for row in table.rows]
    found = [
        (bisect.bisect(numbers, line.number), figure)
        for line, above in zip(lines, [None, *lines], strict=False)
        for figure in _in_line(table, line, above if above and above.number == line.number - 1 else None)
    ]
    for alike in grouped(found, lambda entry: entry[1].words).values():
        edges = sorted({0, len(numbers), *(edge for edge, _ in alike)})
        at_foot = alike[0][0] > 0 and alike[-1][0] == len(numbers)
        for edge, figure in alike:
            n = min(bisect.bisect_left(edges, edge) - bool(at_foot and edge), len(edges) - 2)
            yield figure._replace(rows=range(edges[n], edges[n + 1]))


def _of_columns(table: Table, roles: Sequence[str]) -> Iterator[Figure]:
    columns = spare_columns(table, *roles) | {column.position: column.heading for column in table.limits}
    for position, heading in columns.items():
        cells = table.filled_down(table.cells(position), position)
        members = grouped(range(len(cells)), cells.__getitem__)
        for cell, rows in members.items():
            for written in _figures_in(cell, heading):
                leftover = cell_leftover(table, rows[0], position, heading)
                yield Figure(leftover, *written, rows, varies=varies(len(members), len(cells)))
        for written in _figures_in(heading, ""):
            yield Figure(cell_leftover(table, 0, position, heading), *written, range(len(cells)))


def _of_headings(table: Table) -> Iterator[Figure]:
    """The limits in the headings of the columns that were read, as in Evd (min 50)."""
    limits = {column.heading: limit for column in table.columns if (limit := limit_in_heading(column.heading))}
    for heading, limit in limits.items() if table.layouts else ():
        placed = SourceLine(table.layouts[0].sheet, table.layouts[0].header[-1])
        if RowChoices(table.answers).of_line(placed.line, placed.sheet) is not False:
            for written in _figures_in(limit, heading.replace(limit, "")):
                yield Figure(line_leftover(table, placed, heading), *written, range(len(table.rows)))


def unread_figures(table: Table, roles: Sequence[str] = (), understood: Collection[str] = ()) -> list[Figure]:
    """Those outside the table, in its unknown columns, and in the columns of these `roles`."""
    of_header = [figure for line in upper_header_lines(table) for figure in _in_line(table, line, None)]
    return [*_of_lines(table, understood), *of_header, *_of_headings(table), *_of_columns(table, roles)]
