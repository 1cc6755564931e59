"""What a form holds outside its readings that could be a limit, a reference density or a further reading.

No word decides here. Each such thing goes with the points that it would concern, and the user is asked about it only
if it would turn their PASS into a FAIL.
"""

import bisect
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from pfwd.core.density.field import Doubt, FieldPoint
from pfwd.core.leftovers import Leftover
from pfwd.core.lines import median
from pfwd.messages import Argument
from pfwd.readers.density.field_roles import FIELD
from pfwd.readers.density.limit_words import limits_in, plain, possible_limits, stated_limits
from pfwd.readers.density.roles import RHO_DMAX
from pfwd.readers.table.answers import RowChoices
from pfwd.readers.table.grid import LINES_TO_HEADER, Grid, Line
from pfwd.readers.table.leftovers import LINES_SEARCHED, cell_leftover, line_leftover, other_worksheets
from pfwd.readers.table.model import Placed, place_message
from pfwd.readers.table.numbers import decimals, is_number, number_in, rounding_of
from pfwd.readers.table.preamble import settings_in
from pfwd.readers.table.qualified import naming_of
from pfwd.readers.table.rejections import rejections
from pfwd.readers.table.rows import Rows
from pfwd.readers.table.schema import Schema, fold_name, written_unit
from pfwd.readers.table.units import conversion
from pfwd.readers.table.vocabulary import Qualifier, qualifier_of, summary_kind

_UNREAD = ("left_unread", "left_summary", "left_limit", "left_other_table", "left_title", "left_note")
_LIMITED = ("rho_d", "dc", "air_voids", "saturation", "w")
# Of the usual dry density. Figures that all have one decimal are more often lengths, and must be nearer.
_READING_SHARES, _ROUND_READING_FROM = (0.75, 1.15), 0.88
_REFERENCE_SHARES = (0.9, 1.4)
_DC_RANGE = (60.0, 120.0)
_SAME_REFERENCE_SHARE = 0.006  # as found from a Dc that is written to half a percent
_DECIMAL = re.compile(r"(?<![a-z\d.+/-])\d\.\d+(?![\d.]| ?(?:[a-fh-z]|倍))")
_STATED_DC = re.compile(r"(?:締め?固め?度|dc|compaction)[\s:=はが]*(?:of |was )?(\d\d\.\d)\s*%(?!\s*以)")
_STEADY_REFERENCE_SHARES = (1.003, 1.2)  # of the reference in use
_W_SHARES = (0.7, 1.5)

_Found = tuple[Doubt, Sequence[int]]  # with the rows that it concerns


class _Outside(NamedTuple):
    """A line that is no reading: its number in the order of reading, and the cells of it that were not read."""

    number: int
    cells: Sequence[str]
    reason: str = ""


def _doubt(leftover: Leftover) -> Doubt:
    return Doubt(leftover.where, leftover.text, leftover.skip)


class _Search:
    def __init__(self, rows: Rows, points: Sequence[FieldPoint], schema: Schema, *, trial: bool) -> None:
        self.schema = schema
        # A trial's remarks, and those of a form with a retest, tell of failures that are past.
        retests = [row.number for row, point in zip(rows.table.rows, points, strict=True) if point.lot.after_rolling]
        self.tells_of_past, self.last_retest = trial or bool(retests), max(retests, default=-1)
        self.rows, self.table, self.points = rows, rows.table, points
        self.choices = RowChoices(self.table.answers)
        self.numbers = [row.number for row in self.table.rows]
        self.usual = median([point.rho_d_g_cm3 for point in points])
        # Where the readings are wet densities, so would any others be. They are taken to be as wet as the wettest.
        is_wet = self.table.has("rho_t") and not self.table.has("rho_d")
        self.wetness = 1 + max(point.w_percent or 0.0 for point in points) / 100 if is_wet else 1.0
        own = ((p.rho_d_g_cm3, p.rho_t_g_cm3, p.rho_dmax_g_cm3, p.hole and p.hole.sand_density_g_cm3) for p in points)
        self.known = {round(value, digits) for values in own for value in values if value for digits in (2, 3)}

    def densities(self, cells: Sequence[str]) -> dict[int, float]:
        """By cell, the figures that could be dry densities and are none that we have, at the top of their rounding."""
        near = [
            (at, text)
            for at, cell in enumerate(cells)
            for text in _DECIMAL.findall(plain(cell[:200]))
            if _READING_SHARES[0] <= float(text) / self.wetness / self.usual <= _READING_SHARES[1]
            and (decimals(text) > 1 or is_number(cell))
        ]
        least = 0.0 if any(decimals(text) > 1 for _, text in near) else _ROUND_READING_FROM * self.usual
        return {
            at: (float(text) + min(rounding_of(text), 0.005)) / self.wetness
            for at, text in near
            if float(text) >= least and round(float(text), 3) not in self.known
        }

    def readings(self, cells: Sequence[str]) -> tuple[float, ...]:
        return tuple(self.densities(cells).values())

    def may_be_densities(self, cells: Sequence[str]) -> bool:
        """Whether a column varies, and its figures are mostly of a density's size."""
        shares = [value / self.wetness / self.usual for value in map(number_in, cells) if value is not None]
        near = sum(_READING_SHARES[0] <= share <= _READING_SHARES[1] for share in shares)
        return 2 * near >= len(shares) and not len(set(cells)) == 1 < len(cells)

    def references(self, text: str) -> list[float]:
        if self.rows.stated.given.get("rho_dmax") is not None or not re.search(RHO_DMAX.names, fold_name(text)):
            return []
        values = map(float, _DECIMAL.findall(plain(text)))
        return [value for value in values if _REFERENCE_SHARES[0] <= value / self.usual <= _REFERENCE_SHARES[1]]

    def steady_references(self, position: int, unit: str | None) -> dict[float, list[int]]:
        """The rows of each value, in a column that seldom changes and lies a little above the reference in use."""
        cells = self.table.filled_down(self.table.cells(position), position)
        if len(set(cells)) > max(1, len(cells) / 2):
            return {}
        size, found = conversion(unit, "g/cm3") if unit else 1.0, dict[float, list[int]]()
        for at, (cell, point) in enumerate(zip(cells, self.points, strict=True)):
            value = (number_in(cell) or 0) * (size or 0)
            low, high = (share * (point.rho_dmax_g_cm3 or point.rho_d_g_cm3) for share in _STEADY_REFERENCE_SHARES)
            if (unit or decimals(cell) > 1) and low < value < high:
                found.setdefault(value, []).append(at)
        return found

    def water_contents(self, cells: Sequence[str]) -> list[float]:
        """A column's figures, if they vary and each is near its row's water content."""
        values = [number_in(cell) or 0.0 for cell in cells]
        pairs = zip(values, map(_water_content, self.points), strict=True)
        is_near = all(_W_SHARES[0] * w < value < _W_SHARES[1] * w for value, w in pairs)
        return values if is_near and len(set(values)) > 1 and {decimals(cell) for cell in cells} & {1} else []

    def of_rejections(self) -> Iterator[_Found]:
        for found in rejections(self.table, "verdict", "remark"):
            doubt = _doubt(found.leftover)
            if found.row is None:
                if found.line > self.last_retest and not (found.in_sentence and self.tells_of_past):
                    yield replace(doubt, rejects="form"), range(len(self.points))
            elif not (found.in_sentence and self.points[found.row].lot.after_rolling):
                yield replace(doubt, rejects="point"), [found.row]

    def outside(self) -> list[_Outside]:
        table = self.table
        lines = [
            _Outside(entry.line, table.placed(entry.line).line.cells, entry.reason)
            for entry in table.left_out[:LINES_SEARCHED]
            if entry.reason in _UNREAD
        ]
        # A line with settings is searched too, but for those that were understood.
        taken: dict[int, set[int]] = {}
        for setting in table.settings[:LINES_SEARCHED]:
            is_limit = setting.role.name == "limit" and stated_limits(" ".join(setting.values), setting.heading)
            own = taken.setdefault(setting.line, set())
            if is_limit or (setting.role.is_measured and len(setting.values[0]) < 12):
                own.update(setting.positions)
        for number, positions in taken.items():
            cells = table.placed(number).line.cells
            lines.append(_Outside(number, ["" if at in positions else cell for at, cell in enumerate(cells)]))
        return sorted(lines)

    def scope(self, number: int, rivals: Sequence[int], *, above: bool) -> range:
        """The rows from a line down to the next line of its kind. At the foot, those since the last one."""
        start, sheet = bisect.bisect(self.numbers, number), self.table.placed(number).sheet
        edges = sorted({0, len(self.numbers), *(bisect.bisect(self.numbers, other) for other in rivals)})
        if start and (above or start == len(self.numbers) or self.table.parts[start].sheet != sheet):
            return range(edges[edges.index(start) - 1], start)
        return range(start, edges[edges.index(start) + 1])

    def limits_under_columns(self, line: _Outside) -> list[dict[str, float]]:
        """A row of limits has each in the column of its quantity."""
        part = self.table.parts[max(0, bisect.bisect(self.numbers, line.number) - 1)]
        label = next(filter(None, line.cells))
        columns = self.table.layouts[part.block - 1].columns
        cells = [(c.role.name, line.cells[c.position]) for c in columns if c.position < len(line.cells)]
        return [found for role, cell in cells if role in _LIMITED and (found := limits_in(cell, label, role))]

    def of_lines(self) -> Iterator[_Found]:
        conditions: dict[str, list[tuple[_Outside, Doubt]]] = {}
        fields = Counter(note.line for note in self.table.notes if note.label and note.value)
        fields.update(setting.line for setting in self.table.settings)
        for line in self.outside():
            text = ", ".join(filter(None, line.cells))
            doubt = _doubt(line_leftover(self.table, self.table.placed(line.number), text))
            limits = self.limits_under_columns(line) if line.reason == "left_limit" else []
            if line.reason != "left_summary" and sum(number_in(cell) is not None for cell in line.cells) < 4:
                limits = limits or possible_limits(text)
            for own in limits:
                conditions.setdefault(next(iter(own)), []).append((line, replace(doubt, limits=tuple(own.items()))))
            for dc in _STATED_DC.findall(plain(text)) if not (self.tells_of_past or limits) else ():
                yield replace(doubt, dc_percent=float(dc)), [max(0, bisect.bisect(self.numbers, line.number) - 1)]
            references = self.references(text)
            for value in references:
                conditions.setdefault("rho_dmax", []).append((line, replace(doubt, rho_dmax_g_cm3=value)))
            is_reference = re.search(RHO_DMAX.names, fold_name(text))
            is_head = line.number < self.numbers[0] and fields[line.number] > 1  # as 延長, 85, 幅員, 1.75
            if not (limits or is_reference or is_head) and (values := self.readings(line.cells)):
                yield replace(doubt, rho_d_g_cm3=values), [max(0, bisect.bisect(self.numbers, line.number) - 1)]
        for entries in conditions.values():
            numbers = [line.number for line, _ in entries[:200]]
            for line, doubt in entries[:200]:
                yield doubt, self.scope(line.number, numbers, above=line.reason == "left_limit")

    def of_headings(self) -> Iterator[_Found]:
        """A heading may carry a limit, as 締固め度(95%以上) does."""
        blocks: dict[int, list[int]] = {}
        for at, part in enumerate(self.table.parts):
            blocks.setdefault(part.block, []).append(at)
        for block, members in blocks.items():
            layout = self.table.layouts[block - 1]
            for line in layout.header:
                placed = Placed(layout.sheet, line)
                for cell in line.cells if self.choices.of_line(line, layout.sheet) is not False else ():
                    for limits in possible_limits(cell) if number_in(cell) is None else ():
                        doubt = _doubt(line_leftover(self.table, placed, cell))
                        yield replace(doubt, limits=tuple(limits.items())), members

    def of_column(self, position: int, heading: str, *, is_remark: bool) -> Iterator[_Found]:
        unit, cells = written_unit(heading), self.table.cells(position)

        def doubt(at: int) -> Doubt:
            return _doubt(cell_leftover(self.table, at, position, heading))

        is_settled = any(column.chosen and column.role.decisive for column in self.table.columns)
        if (unit is None or conversion(unit, "g/cm3")) and not is_settled:
            for at, value in self.densities(cells).items() if is_remark or self.may_be_densities(cells) else ():
                if not possible_limits(cells[at]):
                    yield replace(doubt(at), rho_d_g_cm3=(value,)), [at]
            for at, cell in enumerate(cells):
                for value in self.references(cell) if cell and not is_number(cell) else ():
                    yield replace(doubt(at), rho_dmax_g_cm3=value), range(at, min(len(cells), at + LINES_SEARCHED))
            for value, own in self.steady_references(position, unit).items():
                yield replace(doubt(own[0]), rho_dmax_g_cm3=value), own
        if unit is not None and not conversion(unit, "%"):
            return
        for at, w in enumerate(self.water_contents(cells)) if not is_settled else ():
            yield replace(doubt(at), w_percent=w), [at]
        if references := _references_implied(cells, self.points):
            for at, value in references.items():
                yield replace(doubt(at), rho_dmax_g_cm3=value), [at]
            return
        texts = cells if is_remark else self.table.filled_down(cells, position)
        members: dict[str, list[int]] = {}
        for at, text in enumerate(texts):
            members.setdefault(text, []).append(at)
        for text, own in members.items():
            # Bare figures that differ from row to row are measurements of something.
            if number_in(text) is None or len(members) <= max(2, len(texts) / 2):
                for limits in possible_limits(text if is_remark else f"{heading} {text}") if text else ():
                    yield replace(doubt(own[0]), limits=tuple(limits.items())), own

    def of_columns(self) -> Iterator[_Found]:
        remarks = {column.position for column in self.table.columns_of("remark")}
        for position, heading in {**self.table.unknown_columns(), **dict.fromkeys(remarks, "")}.items():
            # A column that we know and did not read lost to a rival, or was ignored by the user.
            naming = naming_of(self.schema.columns, (heading,))
            if naming is None or qualifier_of(naming.label) is Qualifier.UNKNOWN:
                yield from self.of_column(position, heading, is_remark=position in remarks)

    def of_worksheet(self, grid: Grid) -> Iterator[_Found]:
        def is_unexplained(line: Line) -> bool:
            if self.choices.of_line(line, grid.sheet) is False or not self.readings(line.cells):
                return False
            is_setting = any(setting.role.is_measured for setting in settings_in(FIELD.settings, line))
            return not is_setting and not summary_kind(next(filter(None, line.cells)))

        if lines := list(filter(is_unexplained, grid.lines[:LINES_SEARCHED])):
            lowest = min(lines, key=lambda line: min(self.readings(line.cells)))
            where = place_message(self.table.source.name, Placed(grid.sheet, lowest))
            skip = Argument("answers.skip_rows", f"{grid.sheet}!1-{grid.lines[-1].number}")
            values = tuple(value for line in lines for value in self.readings(line.cells))
            yield Doubt(where, ", ".join(filter(None, lowest.cells))[:80], skip, rho_d_g_cm3=values), [0]

    def limits_of_worksheet(self, grid: Grid) -> Iterator[_Found]:
        """A limit on another worksheet may be on any point. A figure alone in its cell is more likely a result."""
        texts = {", ".join(filter(None, line.cells)): line for line in grid.lines[:LINES_TO_HEADER]}
        for text, line in texts.items():
            if self.choices.of_line(line, grid.sheet) is not False and not any(map(is_number, line.cells)):
                placed = Placed(grid.sheet, line)
                for limits in possible_limits(text):
                    doubt = _doubt(line_leftover(self.table, placed, text))
                    yield replace(doubt, limits=tuple(limits.items())), range(len(self.points))

    def of_worksheets(self) -> Iterator[_Found]:
        for grid in other_worksheets(self.table):
            yield from self.of_worksheet(grid)
            yield from self.limits_of_worksheet(grid)


def _water_content(point: FieldPoint) -> float:
    return point.w_percent or 100 * ((point.rho_t_g_cm3 or 0) / point.rho_d_g_cm3 - 1)


def _references_implied(cells: Sequence[str], points: Sequence[FieldPoint]) -> dict[int, float]:
    """If a column is in proportion to the dry density, as a Dc is: by row, the reference that it was divided by."""
    values = {at: value for at, cell in enumerate(cells) if (value := number_in(cell))}
    if len(set(values.values())) < 2 or not all(_DC_RANGE[0] < value < _DC_RANGE[1] for value in values.values()):
        return {}
    implied = {at: 100 * points[at].rho_d_g_cm3 / (value + rounding_of(cells[at])) for at, value in values.items()}
    usual = median(list(implied.values()))
    return implied if all(abs(value / usual - 1) < _SAME_REFERENCE_SHARE for value in implied.values()) else {}


def with_doubts(rows: Rows, points: Sequence[FieldPoint], schema: Schema, *, trial: bool = False) -> list[FieldPoint]:
    """The points, each with the doubts that concern it. The table was read with `schema`."""
    search = _Search(rows, points, schema, trial=trial)
    own: dict[int, list[Doubt]] = {}
    searches = (search.of_lines, search.of_headings, search.of_columns, search.of_worksheets, search.of_rejections)
    for doubt, members in (found for each in searches for found in each()):
        for at in members:
            own.setdefault(at, []).append(doubt)
    return [
        replace(point, form=replace(point.form, doubts=tuple(own[at]))) if at in own else point
        for at, point in enumerate(points)
    ]
