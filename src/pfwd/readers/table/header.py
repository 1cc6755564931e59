"""Which lines of a table are its header, and which role each column has."""

import re
import unicodedata
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from pfwd.messages import Argument, PfwdError
from pfwd.readers.table.answers import Hints as Hints
from pfwd.readers.table.appearance import Appearance
from pfwd.readers.table.grid import Line
from pfwd.readers.table.model import Column
from pfwd.readers.table.numbers import is_number, number_in
from pfwd.readers.table.qualified import QualifiedHeading, naming_of
from pfwd.readers.table.schema import Role, Schema, fold_name, is_called, meaning_of, written_unit
from pfwd.readers.table.units import is_unit
from pfwd.readers.table.vocabulary import Qualifier, qualifier_of

COLUMN_LIMIT = 500
WHOLE = 1000  # the score of a header that has every column needed
DEEPEST_HEADER = 4  # lines


class Header(NamedTuple):
    """The lines of a header, and each column's texts in them from the top down."""

    lines: Sequence[Line]
    parts: list[tuple[str, ...]]

    @property
    def cells(self) -> list[str]:
        return [" ".join(texts) for texts in self.parts]


def header_of(lines: Sequence[Line], appearance: Appearance | None = None) -> Header:
    """A text of an upper line also stands over the columns that it is merged with.

    A text file has lost its merges. There a text spans the blanks to its right that have a heading below them.
    """
    width = min(COLUMN_LIMIT, max(len(line.cells) for line in lines))
    rows = [[*line.cells[:width], *[""] * (width - len(line.cells))] for line in lines]
    written = [list(row) for row in rows]
    for depth, (line, row) in enumerate(zip(lines[:-1], rows, strict=False)):
        merges = [line.merged_into(at, appearance) for at in range(width)]
        for at in range(1, width):
            if row[at] or not any(below[at] for below in written[depth + 1 :]):
                continue
            if any(merges):
                spans = merges[at] is not None and merges[at] == merges[at - 1]
            else:
                has_left = any(below[at - 1] for below in written[depth + 1 :])
                spans = has_left and not any(above[at] for above in written[:depth])
            if spans:
                row[at] = row[at - 1]
    return Header(lines, [tuple(dict.fromkeys(filter(None, texts))) for texts in zip(*rows, strict=True)])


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
        self.ignored = {role.name for role, choice, _ in self.chosen if not choice}

    def _find(self, role: Role, choice: str, cells: Sequence[str]) -> list[Column]:
        """The columns that a user's choice fits."""
        name, _, unit = choice.rpartition(":")
        for wanted, stated in ((choice, None), (name, unit)):
            exact = [at for at, cell in enumerate(cells) if wanted and fold_name(cell) == fold_name(wanted)]
            found = exact or [at for at, cell in enumerate(cells) if wanted and is_called(cell, wanted)]
            if not found and wanted.isdecimal() and len(wanted) < 4 and 1 <= int(wanted) <= len(cells):
                found = [int(wanted) - 1]
            if found:
                return [Column(at, cells[at], role, stated or written_unit(cells[at]), chosen=True) for at in found]
        return []

    def columns(self, header: Header, file: str | None = None) -> list[Column]:
        """Every column that may have a role. Given the file's name, a choice that fits none is an error."""
        cells = header.cells
        columns: list[Column] = []
        settled = set(self.ignored)
        for role, choice, binding in self.chosen:
            found = self._find(role, choice, cells)
            if choice and binding and file and not found:
                raise PfwdError("column_not_found", file=file, name=choice, headings=listed(cells))
            if found:
                settled.add(role.name)
            columns += found
        taken = {column.position for column in columns}
        alone = sum(map(bool, cells)) < 2  # a title may hold a quantity's name, and is no heading
        for at, parts in enumerate(header.parts):
            naming = None if at in taken else self.naming(parts)
            if naming and naming.role.beside and not self._has(header, naming.role.beside, columns):
                naming = naming_of(tuple(role for role in self.schema.columns if role is not naming.role), parts)
            if naming and naming.role.name not in settled and not (alone and naming.label):
                columns.append(Column(at, cells[at], naming.role, naming.unit, naming.label, naming.stacked))
        return sorted(columns, key=lambda column: column.position)

    def _has(self, header: Header, role: str, chosen: Sequence[Column]) -> bool:
        named = [naming.role for parts in header.parts if (naming := self.naming(parts))]
        return any(other.name == role for other in (*named, *(column.role for column in chosen)))

    def naming(self, parts: tuple[str, ...]) -> QualifiedHeading | None:
        if not parts or (len(parts) == 1 and parts[0][:1].isdigit() and is_number(parts[0])):
            return None
        return naming_of(self.schema.columns, parts)

    def missing(self, columns: Sequence[Column]) -> list[str]:
        found = {column.role.name for column in columns}
        return [need for need in self.schema.needs if found.isdisjoint(need.split("|"))]

    def usable(self, header: Header) -> list[Column]:
        """The columns that could be read: neither a limit, nor a name with an unknown word in it."""
        return [
            column
            for column in self.columns(header)
            if qualifier_of(column.label) is not Qualifier.LIMIT
            and (column.stacked or qualifier_of(column.label) is not Qualifier.UNKNOWN)
        ]

    def header_score(self, header: Header) -> int:
        """How well it serves: the higher the better, `WHOLE` or more if nothing is missing, and 0 for not at all."""
        columns = self.usable(header)
        # A column that the user chose by its number says nothing of whether this is a header.
        by_name = {role for role, choice, _ in self.chosen if not choice.split(":")[0].isdecimal()}
        named = len({c.role for c in columns if c.role in by_name or self.naming(header.parts[c.position])})
        if named and not self.missing(columns):
            return named + WHOLE
        return named

    def score(self, cells: Sequence[str]) -> int:
        """`header_score` of one line."""
        return self.header_score(header_of([Line(0, list(cells))])) if is_wordy(cells) else 0


def is_wordy(cells: Sequence[str]) -> bool:
    """Whether most of a line is words, as in a header."""
    filled = [cell for cell in cells[:COLUMN_LIMIT] if cell]
    return 2 * sum(map(is_number, filled)) < len(filled)


def listed(cells: Sequence[str]) -> list[str]:
    return [f"{at} {cell[:40]}".strip() for at, cell in enumerate(cells[:30], 1)]


def _numbers_repeats(upper: Header, cells: Sequence[str]) -> bool:
    """Whether a line's numbers are 1, 2, 3 under one heading, as against a first row of readings."""
    numbers = [unicodedata.normalize("NFKC", cell) for cell in cells if is_number(cell)]
    if not all(cell.isdecimal() for cell in numbers) or len(numbers) < 2:
        return False
    counting = all(int(b) in (int(a) + 1, int(numbers[0])) for a, b in pairwise(numbers))
    under_blank = any(is_number(cell) and not parts for cell, parts in zip(cells, upper.parts, strict=False))
    return counting and under_blank and int(numbers[0]) <= 1


def _continues(matcher: Matcher, upper: Header, line: Line) -> bool:
    """Whether a line is a further line of this header."""
    cells = line.cells[:COLUMN_LIMIT]
    filled = [cell for cell in cells if cell and cell != "-"]
    if line.problem or all(map(is_unit, filled)):  # the body reads a row of units
        return False
    if any(map(is_number, filled)):
        return _numbers_repeats(upper, cells)
    if _sets_a_figure(matcher, filled):
        return False
    if len(filled) < 2:
        return bool(matcher.naming((filled[0],))) and not cells[0] and line.number == upper.lines[-1].number + 1
    if 2 * sum(bool(meaning_of(matcher.schema.columns, cell)) for cell in filled) >= len(filled):
        return True
    if filled[0][0].isdigit() and qualifier_of(filled[0]) is Qualifier.UNKNOWN:
        return False
    under_blank = any(cell and (at >= len(upper.parts) or not upper.parts[at]) for at, cell in enumerate(cells))
    return under_blank or matcher.header_score(header_of([*upper.lines, line])) > matcher.header_score(upper)


def _grown(matcher: Matcher, lines: Sequence[Line], top: int, appearance: Appearance | None) -> Header:
    """The header that starts on this line, with every line below that belongs to it."""
    header = header_of([lines[top]])
    for line in lines[top + 1 : top + DEEPEST_HEADER]:
        if not _continues(matcher, header, line):
            break
        header = header_of([*header.lines, line], appearance)
    return header


def _top_matters(matcher: Matcher, header: Header, below: Header) -> bool:
    """Whether a header's first line says something of the columns, as against being a title or a setting."""
    if matcher.header_score(below) < WHOLE:
        return True
    top = header.lines[0].cells
    if top[0] and not any(top[1:]):
        return False
    is_one_setting = top[0] and not any(top[2:]) and meaning_of(matcher.schema.settings, top[0])
    if is_one_setting and below.parts[0] and not matcher.naming((top[1],)):
        return False  # as 測点 and its name, over a column that has a heading of its own
    with_top, without = matcher.usable(header), matcher.usable(below)
    if len({column.role for column in without}) < len(without) and not any(c.role.many for c in without):
        return True
    if header.lines[1].number > header.lines[0].number + 1 and not header.lines[0].origin:
        return False  # an empty line sets it apart
    known = {column.position: column.role for column in without}
    for column in with_top:
        if known.pop(column.position, None) is not column.role:
            # A new role counts only in a column that has no heading of its own below, or whose heading it changes.
            own = below.parts[column.position] if column.position < len(below.parts) else ()
            if not own or column.role.unit:
                return True
        elif qualifier_of(column.label) in (Qualifier.CORRECTED, Qualifier.REPEAT, Qualifier.MEAN):
            return True
    return bool(known)


_LONGEST_SPAN = 30  # characters, of a heading over several columns
_LIMIT_SIGNS = frozenset("以<>≥≧≤≦~〜～")
_A_LIMIT = r"\d\s*[%％]?\s*以[上下]$|(?:^[<>]|[≥≧≤≦])=?\s*\d|\d\s*[~〜～]\s*[\d.]+\s*[%％]$"


def _is_figure(cell: str) -> bool:
    """A number, or a limit such as 90%以上."""
    is_limit = not _LIMIT_SIGNS.isdisjoint(cell) and re.search(_A_LIMIT, cell)
    return bool(is_limit) or (number_in(cell) is not None and not is_unit(cell))


def _sets_a_figure(matcher: Matcher, filled: Sequence[str]) -> bool:
    """Whether a setting's name is followed by its figure. At the line's start, a symbol may stand between them."""
    pairs = [*pairwise(filled), *zip(filled[:1], filled[2:3], strict=False)]
    return any(_is_figure(cell) and meaning_of(matcher.schema.settings, label) for label, cell in pairs)


def _is_setting(matcher: Matcher, line: Line) -> bool:
    name, *rest = filter(None, line.cells[:COLUMN_LIMIT])
    if _sets_a_figure(matcher, [name, *rest]):
        return True
    if len(rest) == 1 and len(rest[0]) > _LONGEST_SPAN and not meaning_of(matcher.schema.columns, rest[0]):
        return True  # a label and a sentence
    if not meaning_of(matcher.schema.settings, name):
        if meaning_of(matcher.schema.columns, name):
            return False
        # Labels that we do not know, each with its figure.
        figures = [_is_figure(cell) for cell in (name, *rest)]
        return figures == [False, True] * (len(figures) // 2)
    # A setting of text, such as 工事名 and the job's name.
    return len(rest) == 1 and not matcher.naming((name,)) and not matcher.naming((rest[0],))


def header_at(matcher: Matcher, lines: Sequence[Line], top: int, appearance: Appearance | None) -> Header | None:
    """The header that starts on this line, if it has all the columns that are needed."""
    if not is_wordy(lines[top].cells):
        return None
    header = header_of([lines[top]]) if _is_setting(matcher, lines[top]) else _grown(matcher, lines, top, appearance)
    if matcher.header_score(header) < WHOLE:
        return None
    if len(header.lines) > 1 and not _top_matters(matcher, header, _grown(matcher, lines, top + 1, appearance)):
        alone = header_of([lines[top]])
        return header if matcher.header_score(alone) >= WHOLE else None
    return header


def ambiguity(columns: Sequence[Column], file: str) -> PfwdError:
    """The question for columns that all claim one role."""
    role, first = columns[0].role.name, columns[0]
    distinct = len({column.heading for column in columns}) == len(columns)
    options = [Argument("columns", c.heading if distinct else str(c.position + 1), key=role) for c in columns]
    return PfwdError(
        "column_ambiguous",
        file=file,
        role=role,
        headings=[f'"{column.heading}" ({column.position + 1})' for column in columns],
        example=first.heading if distinct else first.position + 1,
        options=options,
    )
