"""The lines under a table's header: rows, units, repeated headers and totals."""

import re
from collections.abc import Sequence

from pfwd.messages import PfwdError, msg
from pfwd.readers.table.grid import Line
from pfwd.readers.table.header import WHOLE, Matcher
from pfwd.readers.table.model import Column, LeftOut, Setting
from pfwd.readers.table.numbers import decimals, is_number, parse_number
from pfwd.readers.table.preamble import left, settings_in
from pfwd.readers.table.schema import Role, Schema
from pfwd.readers.table.units import conversion, is_unit

_SUMMARY = re.compile(
    r"(?:平均値?|合計|小計|計|最大値?|最小値?|標準偏差|(?:管理)?(?:基準|規格|目標)値|管理値"
    r"|mean|average|avg|ave|total|sum|max(?:imum)?|min(?:imum)?|stdev|limit|spec(?:ification)?|target)\W*",
    re.I,
)
_DIGIT = re.compile(r"\d")


def with_units(columns: list[Column], line: Line) -> list[Column] | None:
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


def cut_short(rows: Sequence[Line], header: Line | None) -> bool:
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


class Body:
    """Sorts the lines under the header into rows, settings and lines left out."""

    def __init__(self, matcher: Matcher, header: Line | None, columns: list[Column], file: str) -> None:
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
        only_units = all(cell in ("", "-") or is_unit(cell) for cell in cells)
        if header and not values and (cells == header.cells or not only_units) and self.matcher.score(cells) >= WHOLE:
            self._same_columns(line, self.matcher.columns(cells), self.matcher.columns(header.cells))
            reason = "left_header"
        elif header and not values and with_units(self.columns, line):
            plain = self.matcher.columns(header.cells)
            if self.rows:
                self._same_columns(line, with_units(plain, line) or [], self.columns)
            else:
                self.columns = with_units(plain, line) or plain
            reason = "left_units"
        elif values < 2 and self._names_setting(line, first, schema):
            self.settings += settings_in(schema.settings, line)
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
        self.left_out.append(left(line, reason))
        return True

    @staticmethod
    def _names_setting(line: Line, first: str, schema: Schema) -> bool:
        found = settings_in(schema.settings, line)
        return bool(found) and first.lstrip("# ").startswith(found[0].heading)

    def _same_columns(self, line: Line, new: Sequence[Column], old: Sequence[Column]) -> None:
        def shape(columns: Sequence[Column]) -> list[tuple[int, Role, float | None]]:
            return [
                (c.position, c.role, conversion(c.unit, c.role.unit) if c.unit and c.role.unit else 1) for c in columns
            ]

        if shape(new) != shape(old):
            raise PfwdError("header_changes", file=self.file, line=line.number)
