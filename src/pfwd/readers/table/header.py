"""Which line of a table is its header, and which role each column has."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import zip_longest

from pfwd.messages import PfwdError
from pfwd.readers.table.grid import LINES_TO_HEADER, Grid
from pfwd.readers.table.model import Column
from pfwd.readers.table.numbers import is_number
from pfwd.readers.table.schema import Role, Schema, fold_name, is_called, meaning_of, written_unit
from pfwd.readers.table.units import is_unit

COLUMN_LIMIT = 500
WHOLE = 1000  # the score of a header that has every column needed


@dataclass(frozen=True)
class Hints:
    """The user's help with a file: `--column` and `--encoding`.

    `columns` maps a role to `NAME`, `NAME:UNIT` or a position from 1, to several of them for a role that takes
    many columns, or to "" to ignore the role. `usual` is the same from pfwd.toml, and applies only where it fits.
    """

    columns: Mapping[str, str | Sequence[str]] = field(default_factory=dict)
    encoding: str | None = None
    usual: Mapping[str, str | Sequence[str]] = field(default_factory=dict)


class Matcher:
    """Gives columns their roles: the user's choices first, then by name."""

    def __init__(self, schema: Schema, hints: Hints) -> None:
        self.schema = schema
        roles = {role.name: role for role in schema.columns}
        if unknown := [name for name in hints.columns if name not in roles]:
            raise PfwdError("role_unknown", role=unknown[0], roles=list(roles))
        self.chosen = [
            (roles[name], choice, name in hints.columns)
            for name, choices in {**hints.usual, **hints.columns}.items()
            if name in roles
            for choice in ([choices] if isinstance(choices, str) else choices)
        ]

    def _find(self, role: Role, choice: str, cells: Sequence[str]) -> Column | None:
        name, _, unit = choice.rpartition(":")
        for wanted, stated in ((choice, None), (name, unit)):
            exact = [at for at, cell in enumerate(cells) if wanted and fold_name(cell) == fold_name(wanted)]
            found = exact or [at for at, cell in enumerate(cells) if wanted and is_called(cell, wanted)]
            if not found and wanted.isdecimal() and len(wanted) < 4 and 1 <= int(wanted) <= len(cells):
                found = [int(wanted) - 1]
            if len(found) == 1:
                return Column(found[0], cells[found[0]], role, stated or written_unit(cells[found[0]]))
        return None

    def columns(self, cells: Sequence[str], file: str | None = None) -> list[Column]:
        """The columns of this header. Given the file's name, a choice that fits none is an error."""
        columns, settled = [], set()
        for role, choice, binding in self.chosen:
            column = self._find(role, choice, cells)
            if column is None and choice and binding and file:
                raise PfwdError("column_not_found", file=file, name=choice, headings=listed(cells))
            if column or not choice:
                settled.add(role)
            columns += [column] if column else []
        taken = {column.position for column in columns}
        for at, cell in enumerate(cells):
            meaning = None if at in taken or (cell[:1].isdigit() and is_number(cell)) else self.meaning(cell)
            if meaning and meaning[0] not in settled:
                columns.append(Column(at, cell, *meaning))
        return sorted(columns, key=lambda column: column.position)

    def meaning(self, cell: str) -> tuple[Role, str | None] | None:
        return meaning_of(self.schema.columns, cell.lstrip("#").strip())

    def missing(self, columns: Sequence[Column]) -> list[str]:
        found = {column.role.name for column in columns}
        return [need for need in self.schema.needs if found.isdisjoint(need.split("|"))]

    def score(self, cells: Sequence[str]) -> int:
        filled = [cell for cell in cells[:COLUMN_LIMIT] if cell]
        if 2 * sum(map(is_number, filled)) >= len(filled):
            return 0
        columns = self.columns(cells[:COLUMN_LIMIT])
        # A column that the user chose by its number says nothing of whether this line is a header.
        by_name = {role for role, choice, _ in self.chosen if not choice.split(":")[0].isdecimal()}
        named = len({c.role for c in columns if c.role in by_name or self.meaning(c.heading)})
        return named + (0 if self.missing(columns) else WHOLE) if named else 0


def listed(cells: Sequence[str]) -> list[str]:
    return [f"{at} {cell[:40]}".strip() for at, cell in enumerate(cells[:30], 1)]


def header_of(grid: Grid, matcher: Matcher) -> tuple[int, int]:
    """The best header's score and place. Of two that have all that is needed, the upper wins."""
    best = (0, 0)
    for at, line in enumerate(grid.lines[:LINES_TO_HEADER]):
        if best[0] >= WHOLE and (at > best[1] + 1 or any(map(is_number, line.cells))):
            break
        if (score := matcher.score(line.cells)) > best[0]:
            best = (score, at)
    return best


def _merged(matcher: Matcher, upper: Sequence[str], lower: Sequence[str]) -> list[str]:
    """Each column's heading from two rows. A blank in the upper row is taken as merged with the cell to its left."""
    cells, spanning = [], ""
    for top, low in zip_longest(upper, lower, fillvalue=""):
        spanning = top or spanning
        both = [f"{spanning} {low}", f"{low} {spanning}", low, top] if low else [top]
        cells.append(next((text for text in both if matcher.meaning(text)), f"{top} {low}").strip())
    return cells


def joined_header(grid: Grid, matcher: Matcher, score: int, top: int) -> Grid | None:
    """The grid with a header of two rows made one, as where 測定値 stands over 荷重 and 変位量; None if it has one row."""
    for at in (top - 1, top):
        pair = [line.cells for line in grid.lines[max(at, 0) : at + 2]]
        if len(pair) < 2 or any(cell[:1].isdigit() or is_unit(cell) for cells in pair for cell in cells):
            continue
        cells = _merged(matcher, *pair)
        names = [sum(bool(matcher.meaning(cell)) for cell in row) for row in pair]
        gains = matcher.score(cells) > score and names[0] > 1 and sum(map(bool, pair[1])) > 1
        if gains or (
            at == top and pair[0] != pair[1] and matcher.score(cells) >= score and matcher.score(pair[1]) >= WHOLE
        ):
            return grid._replace(
                lines=[*grid.lines[:at], grid.lines[at + 1]._replace(cells=cells), *grid.lines[at + 2 :]]
            )
    return None


def require_unambiguous(columns: Sequence[Column], file: str) -> None:
    for column in columns:
        twins = [other for other in columns if other.role is column.role]
        if len(twins) > 1 and not column.role.many:
            headings = [f'"{twin.heading}" ({twin.position + 1})' for twin in twins]
            example = twins[0].heading if twins[0].heading != twins[1].heading else twins[0].position + 1
            raise PfwdError("column_ambiguous", file=file, role=column.role.name, headings=headings, example=example)
