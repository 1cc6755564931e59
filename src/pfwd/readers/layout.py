"""The one table reader: find the header, the columns, the settings and the rows in any file."""

import os
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from pfwd.core.messages import PfwdError, msg
from pfwd.core.results import Source
from pfwd.readers.files import SIZE_LIMIT, decode, looks_binary, read_bytes
from pfwd.readers.grid import LINES_TO_HEADER, Grid, Line, text_grid
from pfwd.readers.numbers import decimals, is_number, parse_number
from pfwd.readers.schema import Role, Schema, fold_name, is_called, meaning_of, written_unit
from pfwd.readers.table import Column, LeftOut, Setting, Table
from pfwd.readers.units import conversion, is_unit
from pfwd.readers.workbook import is_workbook, workbook_grids

COLUMN_LIMIT = 500
LINE_LIMIT = 500_000
_WHOLE = 1000  # the score of a header that has every column needed
_SUMMARY = re.compile(
    r"(?:平均値?|合計|小計|計|最大値?|最小値?|標準偏差|mean|average|avg|ave|total|sum|max|min|stdev)\W*", re.I
)
_DIGIT = re.compile(r"\d")


@dataclass(frozen=True)
class Hints:
    """The user's help with a file: `--column` and `--encoding`.

    `columns` maps a role to `NAME`, `NAME:UNIT` or a position from 1, to several of them for a role that takes
    many columns, or to "" to ignore the role. `usual` is the same from pfwd.toml, and applies only where it fits.
    """

    columns: Mapping[str, str | Sequence[str]] = field(default_factory=dict)
    encoding: str | None = None
    usual: Mapping[str, str | Sequence[str]] = field(default_factory=dict)


class _Matcher:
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
                raise PfwdError("column_not_found", file=file, name=choice, headings=_listed(cells))
            if column or not choice:
                settled.add(role)
            columns += [column] if column else []
        taken = {column.position for column in columns}
        for at, cell in enumerate(cells):
            meaning = None if at in taken or (cell[:1].isdigit() and is_number(cell)) else self._meaning(cell)
            if meaning and meaning[0] not in settled:
                columns.append(Column(at, cell, *meaning))
        return sorted(columns, key=lambda column: column.position)

    def _meaning(self, cell: str) -> tuple[Role, str | None] | None:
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
        named = len({c.role for c in columns if c.role in by_name or self._meaning(c.heading)})
        return named + (0 if self.missing(columns) else _WHOLE) if named else 0


def _listed(cells: Sequence[str]) -> list[str]:
    return [f"{at} {cell[:40]}".strip() for at, cell in enumerate(cells[:30], 1)]


def _settings(roles: tuple[Role, ...], line: Line) -> list[Setting]:
    """The `name, value` and `name: value` pairs of a line."""
    found: list[tuple[str, Role, str | None, list[str]]] = []
    for cell in filter(None, line.cells[:COLUMN_LIMIT]):
        if not found and is_number(cell):
            return []
        text = cell.lstrip("#").strip()
        gaps = list(re.finditer(r"\s*[:=：＝,;\t]\s*|\s+(?=[\dφ])", text[:100]))[:4]
        splits = [(text.rstrip(":=：＝ "), ""), *((text[: gap.start()], text[gap.end() :]) for gap in gaps)]
        awaited = bool(found) and not found[-1][3] and not text.endswith((":", "："))
        for name, value in splits[: 1 if awaited else None]:
            # The cell after a name is its value, unless it is plainly another name.
            if (meaning := meaning_of(roles, name)) and not (awaited and is_unit(name)):
                parts = re.split(r"\s*;\s*|,\s+|\s+(?=\d)", value) if meaning.role.many else [value]
                found.append((name, *meaning, [part for part in parts if part]))
                break
        else:
            if found:
                found[-1][3].append(cell)
    return [Setting(line.number, name, role, unit, tuple(values)) for name, role, unit, values in found if values]


def _above_header(schema: Schema, lines: Sequence[Line]) -> tuple[list[Setting], list[LeftOut]]:
    settings: list[Setting] = []
    left_out: list[LeftOut] = []
    paired = False
    for line, below in zip(lines, [*lines[1:], None], strict=False):
        if paired:
            paired = False
            continue
        found = _settings(schema.settings, line)
        meanings = [meaning_of(schema.settings, cell) for cell in line.cells[:COLUMN_LIMIT]]
        values_below = below and not any(meaning_of(schema.settings, cell) for cell in below.cells[:COLUMN_LIMIT])
        if not found and below and values_below and _row_of_names(meanings, below):
            pairs = zip(line.cells, meanings, below.cells, strict=False)  # a row of names over a row of values
            found = [
                Setting(below.number, name, *meaning, (cell,)) for name, meaning, cell in pairs if meaning and cell
            ]
            paired = bool(found)
        settings += found
        if not found:
            data = line.problem or (sum(map(is_number, line.cells)) > 2 and is_number(line.cells[0]))
            left_out.append(_left(line, "left_unread" if data else "left_title"))
    return settings, left_out


def _row_of_names(meanings: Sequence[object], below: Line) -> bool:
    """Whether a line is names side by side, over their values; a form's blank fields are not."""
    named = [at for at, meaning in enumerate(meanings) if meaning]
    return len(named) > 1 and named[1] == named[0] + 1 and len(below.cells) > named[1]


def _left(line: Line, reason: str) -> LeftOut:
    return LeftOut(line.number, ", ".join(filter(None, line.cells))[:200], reason)


def _with_units(columns: list[Column], line: Line) -> list[Column] | None:
    """The columns with the units of this line, if it is a units row."""
    cells = line.cells
    if any(is_number(cell) for cell in cells) or not any(map(is_unit, cells)):
        return None
    written = {at: cell.strip("()[]（） ") for at, cell in enumerate(cells)}
    if any(
        c.role.unit and re.match(r"[+-]?\d", unit := written.get(c.position, "")) and not is_unit(unit) for c in columns
    ):
        return None
    return [
        column._replace(unit=written[column.position])
        if column.unit is None and written.get(column.position, "") not in ("", "-")
        else column
        for column in columns
    ]


def _cut_short(rows: Sequence[Line], header: Line | None) -> bool:
    """Whether a last line with no line break has lost cells or digits that every row before it has."""
    last, earlier = rows[-1].cells, [row.cells for row in rows[-40:-1]] or ([header.cells] if header else [])
    if earlier and all(len(cells) > len(last) for cells in earlier):
        return True
    at = max(position for position, cell in enumerate(last) if cell)
    above = [cells[at] for cells in earlier if at < len(cells) and parse_number(cells[at])]
    if at < len(last) - 1 or len(above) < max(2, len(earlier)) or not (parsed := parse_number(last[at])):
        return False
    if decimals(last[at]) < min(map(decimals, above)):
        return True
    sizes = [abs(found[0]) for cell in above if (found := parse_number(cell))]
    return len(last[at]) < min(map(len, above)) and abs(parsed[0]) < min(sizes) / 3


class _Body:
    """Sorts the lines under the header into rows, settings and lines left out."""

    def __init__(self, matcher: _Matcher, header: Line | None, columns: list[Column], file: str) -> None:
        self.matcher, self.header, self.columns, self.file = matcher, header, columns, file
        self.rows: list[Line] = []
        self.settings: list[Setting] = []
        self.left_out: list[LeftOut] = []

    def read(self, lines: Sequence[Line], width: int) -> None:
        header, schema = self.header, self.matcher.schema
        for line in lines:
            cells = line.cells
            first = cells[0] or next(filter(None, cells))
            numeric = first[0].isdigit() and (len(cells) > 1 or width == 1) and first[-1].isdigit()
            if not numeric and self._set_apart(line, first, schema):
                continue
            extra = len(cells) > width and any(cells[width:])
            if line.problem is None and (extra or (header is None and len(cells) < width)):
                line = line._replace(problem=msg("cell_count", found=len(cells), expected=width))
            self.rows.append(line)

    def _set_apart(self, line: Line, first: str, schema: Schema) -> bool:
        """Deal with a line that is no row, and say whether it was one."""
        cells, header = line.cells, self.header
        measured = [c.position for c in self.columns if c.role.unit or c.role.plausible]
        values = sum(parse_number(cells[at]) is not None for at in measured if at < len(cells))
        if header and not values and self.matcher.score(cells) >= _WHOLE:
            self._same_columns(line, self.matcher.columns(cells), self.matcher.columns(header.cells))
            reason = "left_header"
        elif header and not values and _with_units(self.columns, line):
            plain = self.matcher.columns(header.cells)
            if self.rows:
                self._same_columns(line, _with_units(plain, line) or [], self.columns)
            else:
                self.columns = _with_units(plain, line) or plain
            reason = "left_units"
        elif values < 2 and self._names_setting(line, first, schema):
            self.settings += _settings(schema.settings, line)
            return True
        elif _SUMMARY.fullmatch(first):
            reason = "left_summary"
        elif first.startswith("#") and not values and len(first) > 1 and not any(cells[1:]):
            reason = "left_title"
        elif line.problem and len(cells) == 1:
            reason = "left_unread"
        elif not values and ((sum(map(bool, cells)) < 2 and cells[0]) or not _DIGIT.search("".join(cells))):
            if first != cells[0] and header and len(cells) > 1 and not measured:
                return False
            reason = "left_unread" if any(map(str.isalnum, "".join(cells))) else "left_title"
        else:
            return False
        self.left_out.append(_left(line, reason))
        return True

    @staticmethod
    def _names_setting(line: Line, first: str, schema: Schema) -> bool:
        found = _settings(schema.settings, line)
        return bool(found) and first.lstrip("# ").startswith(found[0].heading)

    def _same_columns(self, line: Line, new: Sequence[Column], old: Sequence[Column]) -> None:
        def shape(columns: Sequence[Column]) -> list[tuple[int, Role, float | None]]:
            return [
                (c.position, c.role, conversion(c.unit, c.role.unit) if c.unit and c.role.unit else 1) for c in columns
            ]

        if shape(new) != shape(old):
            raise PfwdError("header_changes", file=self.file, line=line.number)


def _header_of(grid: Grid, matcher: _Matcher) -> tuple[int, int]:
    """The best header's score and place. Of two that have all that is needed, the upper wins."""
    best = (0, 0)
    for at, line in enumerate(grid.lines[:LINES_TO_HEADER]):
        if best[0] >= _WHOLE and (at > best[1] + 1 or any(map(is_number, line.cells))):
            break
        if (score := matcher.score(line.cells)) > best[0]:
            best = (score, at)
    return best


def _unambiguous(columns: Sequence[Column], file: str) -> None:
    for column in columns:
        twins = [other for other in columns if other.role is column.role]
        if len(twins) > 1 and not column.role.many:
            headings = [f'"{twin.heading}" ({twin.position + 1})' for twin in twins]
            example = twins[0].heading if twins[0].heading != twins[1].heading else twins[0].position + 1
            raise PfwdError("column_ambiguous", file=file, role=column.role.name, headings=headings, example=example)


def _table(grid: Grid, source: Source, encoding: str | None, matcher: _Matcher, headerless: bool) -> Table:
    lines, file = grid.lines, source.name
    if any(len(line.cells) > COLUMN_LIMIT and any(line.cells[COLUMN_LIMIT:]) for line in lines[:LINES_TO_HEADER]):
        raise PfwdError("too_many_columns", file=file, limit=COLUMN_LIMIT)
    score, top = _header_of(grid, matcher)
    header: Line | None = lines[top]
    start = top + 1
    if score < _WHOLE:
        # No header that we know in full: the table starts at the first line that is mostly numbers.
        numeric = (at for at, line in enumerate(lines[:LINES_TO_HEADER]) if sum(map(is_number, line.cells)) > 1)
        start = next((at for at in numeric if not _settings(matcher.schema.settings, lines[at])), -1)
        if start < 0 and not score:
            raise PfwdError("no_table", file=file)
        if start < 0:
            start = top + 1
        elif not (score and start - 2 <= top < start and len(lines[top].cells) >= len(lines[start].cells) - 1):
            top = start - (2 if start > 1 and _with_units([], lines[start - 1]) else 1)
            words = [cell for cell in lines[top].cells if cell and not is_number(cell)] if top >= 0 else []
            named = len(words) > 1 and len(words) >= sum(map(bool, lines[start].cells)) - 1
            header, top = (lines[top], top) if named else (None, start)
        start = top + 1 if header else start
    widths = [len(line.cells) for line in lines[start : start + 50]]
    width = len(header.cells) if header else max(set(widths), key=lambda n: (widths.count(n), n))
    columns = matcher.columns(header.cells if header else [""] * width, file)
    _unambiguous(columns, file)
    settings, left_out = _above_header(matcher.schema, lines[:top])
    body = _Body(matcher, header, columns, file)
    body.read(lines[start:], width)
    rows = body.rows
    if grid.open_ended and rows and rows[-1].number == lines[-1].number and _cut_short(rows, header):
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
            headings = _listed(table.header.cells if table.header else table.rows[0].cells if table.rows else [])
            raise PfwdError(
                "column_missing", file=table.source.name, name=msg(roles[0]), role=roles[0], headings=headings
            )


def table_from_grids(
    grids: Sequence[Grid], source: Source, schema: Schema, hints: Hints, *, headerless: bool = False
) -> Table:
    """The table on whichever worksheet has it."""
    matcher = _Matcher(schema, hints)
    grids = [grid for grid in grids if grid.lines]
    if not grids:
        raise PfwdError("file_empty", file=source.name)

    def merit(grid: Grid) -> tuple[int, int]:
        score, top = _header_of(grid, matcher)
        numbers = sum(sum(map(is_number, line.cells[:COLUMN_LIMIT])) for line in grid.lines[top : top + 50])
        return (2 if numbers else 1, 0) if score >= _WHOLE else (0, numbers)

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
    matcher = _Matcher(schema, hints)
    grid = text_grid(text, matcher.score, _WHOLE)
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
