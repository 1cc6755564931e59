"""What a form holds outside its readings that could be a limit, a reference density or a further reading.

No word decides here. Each such thing goes with the points that it would concern, and the user is asked about it only
if it would turn their PASS into a FAIL.
"""

import bisect
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

from pfwd.core.density.field import Doubt, FieldPoint
from pfwd.core.leftovers import Leftover
from pfwd.core.places import grouped
from pfwd.messages import Argument
from pfwd.readers.density.field_roles import DC, FIELD
from pfwd.readers.density.likeness import DC_RANGE, NumberClassifier, references_implied, water_correction
from pfwd.readers.density.limit_words import band_about_optimum, limits_in, possible_limits, stated_limits
from pfwd.readers.density.roles import RHO_DMAX
from pfwd.readers.table.answers import RowChoices
from pfwd.readers.table.grid import Grid, Line
from pfwd.readers.table.leftovers import (
    LINES_SEARCHED,
    SpareLine,
    cell_leftover,
    line_leftover,
    other_worksheets,
    spare_lines,
    varies,
)
from pfwd.readers.table.model import Setting, SourceLine, place_message
from pfwd.readers.table.numbers import is_number, number_in
from pfwd.readers.table.preamble import settings_in
from pfwd.readers.table.qualified import naming_of
from pfwd.readers.table.rejections import rejections
from pfwd.readers.table.rows import Rows
from pfwd.readers.table.schema import Schema, fold_name, meaning_of, plain_text, written_unit
from pfwd.readers.table.units import conversion
from pfwd.readers.table.vocabulary import DEMAND, Qualifier, names_something_else, qualifier_of, summary_kind

_UNREAD = ("left_unread", "left_summary", "left_limit", "left_other_table", "left_title", "left_note")
_LONGEST_FIGURE = 12  # characters, with its unit
_LIMITED = ("rho_d", "dc", "air_voids", "saturation", "w")
_STATED_DC = re.compile(r"(?:締め?固め?度|dc|compaction)[\s:=はが]*(?:of |was )?(\d\d\.\d)\s*%(?!\s*以)")

_Found = tuple[Doubt, Sequence[int]]  # with the rows that it concerns


def _doubt(leftover: Leftover) -> Doubt:
    return Doubt(leftover.where, leftover.text, leftover.skip)


def _is_understood(setting: Setting) -> bool:
    """A figure with a sentence after it is searched too, and so is a limit that could not be applied."""
    if setting.role.name == "limit":
        return bool(stated_limits(" ".join(setting.values), setting.heading))
    return setting.role.is_measured and len(setting.values[0]) < _LONGEST_FIGURE


class _Search:
    def __init__(self, rows: Rows, points: Sequence[FieldPoint], schema: Schema, *, trial: bool) -> None:
        self.schema = schema
        # A trial's remarks, and those of a form with a retest, tell of failures that are past.
        retests = [row.number for row, point in zip(rows.table.rows, points, strict=True) if point.lot.after_rolling]
        self.tells_of_past, self.last_retest = trial or bool(retests), max(retests, default=-1)
        self.rows, self.table, self.points = rows, rows.table, points
        self.choices = RowChoices(self.table.answers)
        self.numbers = [row.number for row in self.table.rows]
        self.like = NumberClassifier(rows, points)
        spare = spare_lines(self.table, _is_understood)
        self.lines = [line for line in spare if line.number and line.reason in (*_UNREAD, "")]
        self.line_numbered = {line.number: line for line in spare if line.number}
        self.other_sheets_lines = [line for line in spare if not line.number]

    def doubt_of(self, line: SpareLine) -> Doubt:
        return _doubt(line_leftover(self.table, line.placed, line.text, line.number))

    def row_above(self, line: SpareLine) -> int:
        return max(0, bisect.bisect(self.numbers, line.number) - 1)

    def scope(self, number: int, rivals: Sequence[int], *, above: bool) -> range:
        """The rows from a line down to the next line of its kind. At the foot, those since the last one."""
        start, sheet = bisect.bisect(self.numbers, number), self.table.placed(number).sheet
        edges = sorted({0, len(self.numbers), *(bisect.bisect(self.numbers, other) for other in rivals)})
        if start and (above or start == len(self.numbers) or self.table.parts[start].sheet != sheet):
            return range(edges[edges.index(start) - 1], start)
        return range(start, edges[edges.index(start) + 1])

    def limits_under_columns(self, line: SpareLine) -> list[dict[str, float]]:
        """A row of limits has each in the column of its quantity."""
        part = self.table.parts[self.row_above(line)]
        label = next(filter(None, line.cells))
        columns = self.table.layouts[part.block - 1].columns
        cells = [(c.role.name, line.cells[c.position]) for c in columns if c.position < len(line.cells)]
        return [found for role, cell in cells if role in _LIMITED and (found := limits_in(cell, label, role))]

    def limits_under_labels(self, line: SpareLine) -> list[dict[str, float]]:
        """A small table may say in the line above what each figure is a limit on, as 平均値 does over 95."""
        above = self.line_numbered.get(line.number - 1)
        pairs = zip(above.placed.line.cells, line.cells, strict=False) if above else ()
        texts = [f"{label} {cell}" for label, cell in pairs if number_in(cell) and label and not number_in(label)]
        is_demanded = above and re.search(DEMAND, plain_text(f"{above.text} {line.text}"))
        return [limits for text in texts for limits in possible_limits(text)] if is_demanded else []

    def of_lines(self) -> Iterator[_Found]:
        conditions: dict[str, list[tuple[SpareLine, Doubt]]] = {}
        fields = Counter(note.line for note in self.table.notes if note.label and note.value)
        fields.update(setting.line for setting in self.table.settings)
        for line in self.lines:
            text = line.text
            doubt = self.doubt_of(line)
            limits = self.limits_under_columns(line) if line.reason == "left_limit" else []
            if line.reason != "left_summary" and sum(number_in(cell) is not None for cell in line.cells) < 4:
                limits = [*(limits or possible_limits(text)), *self.limits_under_labels(line)]
            for own in limits:
                conditions.setdefault(next(iter(own)), []).append((line, replace(doubt, limits=tuple(own.items()))))
            references = self.like.references(text)
            for value in references:
                conditions.setdefault("rho_dmax", []).append((line, replace(doubt, rho_dmax_g_cm3=value)))
            is_reference = re.search(RHO_DMAX.names, fold_name(text))
            is_head = line.number < self.numbers[0] and fields[line.number] > 1  # as 延長, 85, 幅員, 1.75
            if not (limits or is_reference or is_head) and (values := self.like.readings(line.cells)):
                yield replace(doubt, rho_d_g_cm3=values), [self.row_above(line)]
        for entries in conditions.values():
            numbers = [line.number for line, _ in entries[:200]]
            for line, doubt in entries[:200]:
                yield doubt, self.scope(line.number, numbers, above=line.reason == "left_limit")

    def of_results(self) -> Iterator[_Found]:
        """A point may be given by its Dc alone: in a sentence, or in a table of its own."""
        under_dc: list[int] = []
        for line in self.lines if not self.tells_of_past else ():
            text = line.text
            stated = list(map(float, _STATED_DC.findall(plain_text(text))))
            if headed := [at for at, cell in enumerate(line.cells) if meaning_of((DC,), cell)]:
                under_dc = headed
            elif line.reason not in ("left_summary", "left_limit") and line.number > self.numbers[0]:
                stated += [number_in(line.cells[at]) or 0.0 for at in under_dc if at < len(line.cells)]
            for dc in stated:
                if DC_RANGE[0] < dc < DC_RANGE[1]:
                    doubt = self.doubt_of(line)
                    yield replace(doubt, dc_percent=dc), [self.row_above(line)]

    def of_conditions(self) -> Iterator[_Found]:
        """What depends on each point's material: a band about its optimum, or a lone figure a little above its ρdmax."""
        materials = grouped(range(len(self.points)), lambda at: self.points[at].w_opt_percent)
        for line in spare_lines(self.table):
            doubt = self.doubt_of(line)
            if band := band_about_optimum(", ".join(line.placed.line.cells)):
                for w_opt, members in materials.items():
                    if w_opt is not None:
                        limits = (("min_w_percent", w_opt + band[0]), ("max_w_percent", w_opt + band[1]))
                        yield replace(doubt, limits=limits), members
            if not line.number and (value := self.like.lone_reference(line.cells)):
                yield replace(doubt, rho_dmax_g_cm3=value), range(len(self.points))

    def of_corrections(self) -> Iterator[_Found]:
        """A gauge's correction may have been added to the readings already, or may not."""
        for line in self.lines:
            doubt = self.doubt_of(line)
            if shift := self.like.density_correction(line.text):
                yield replace(doubt, rho_d_shift_g_cm3=shift), range(len(self.points))
            elif shift := water_correction(line.text):
                for at, point in enumerate(self.points):
                    wetter = 100 + (point.w_percent or 0) + shift
                    yield replace(doubt, rho_d_shift_g_cm3=-point.rho_d_g_cm3 * shift / wetter), [at]

    def of_headings(self) -> Iterator[_Found]:
        """A heading may carry a limit, as 締固め度(95%以上) does."""
        blocks = grouped(range(len(self.table.parts)), lambda at: self.table.parts[at].block)
        for block, members in blocks.items():
            layout = self.table.layouts[block - 1]
            for line in layout.header:
                placed = SourceLine(layout.sheet, line)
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
            for at, value in (
                self.like.densities(cells).items() if is_remark or self.like.may_be_densities(cells) else ()
            ):
                if not possible_limits(cells[at]):
                    yield replace(doubt(at), rho_d_g_cm3=(value,)), [at]
            for at, cell in enumerate(cells):
                for value in self.like.references(cell) if cell and not is_number(cell) else ():
                    yield replace(doubt(at), rho_dmax_g_cm3=value), range(at, min(len(cells), at + LINES_SEARCHED))
            for value, own in self.like.steady_references(position, unit).items():
                yield replace(doubt(own[0]), rho_dmax_g_cm3=value), own
        if unit is not None and not conversion(unit, "%"):
            return
        for at, w in enumerate(self.like.water_contents(cells)) if not is_settled else ():
            yield replace(doubt(at), w_percent=w), [at]
        if references := references_implied(cells, self.points):
            for at, value in references.items():
                yield replace(doubt(at), rho_dmax_g_cm3=value), [at]
            return
        texts = cells if is_remark else self.table.filled_down(cells, position)
        members = grouped(range(len(texts)), texts.__getitem__)
        for text, own in members.items():
            if number_in(text) is None or not varies(len(members), len(texts)):
                for limits in possible_limits(text if is_remark else f"{heading} {text}") if text else ():
                    yield replace(doubt(own[0]), limits=tuple(limits.items())), own

    def of_columns(self) -> Iterator[_Found]:
        remarks = {column.position for column in self.table.columns_of("remark")}
        for position, heading in {**self.table.unknown_columns(), **dict.fromkeys(remarks, "")}.items():
            # A column that we know and did not read lost to a rival, or was ignored by the user.
            naming = naming_of(self.schema.columns, (heading,))
            if (naming is None or qualifier_of(naming.label) is Qualifier.UNKNOWN) and not names_something_else(
                heading
            ):
                yield from self.of_column(position, heading, is_remark=position in remarks)

    def of_rejections(self) -> Iterator[_Found]:
        for found in rejections(self.table, "verdict", "remark", "round"):
            doubt = _doubt(found.leftover)
            if found.row is None:
                if found.line > self.last_retest and not (found.in_sentence and self.tells_of_past):
                    yield replace(doubt, rejects="form"), range(len(self.points))
            elif not (found.in_sentence and self.points[found.row].lot.after_rolling):
                yield replace(doubt, rejects="point"), [found.row]

    def of_worksheet(self, grid: Grid) -> Iterator[_Found]:
        def is_unexplained(line: Line) -> bool:
            if self.choices.of_line(line, grid.sheet) is False or not self.like.readings(line.cells):
                return False
            is_setting = any(setting.role.is_measured for setting in settings_in(FIELD.settings, line))
            return not is_setting and not summary_kind(next(filter(None, line.cells)))

        if lines := list(filter(is_unexplained, grid.lines[:LINES_SEARCHED])):
            lowest = min(lines, key=lambda line: min(self.like.readings(line.cells)))
            where = place_message(self.table.source.name, SourceLine(grid.sheet, lowest))
            skip = Argument("answers.skip_rows", f"{grid.sheet}!1-{grid.lines[-1].number}")
            values = tuple(value for line in lines for value in self.like.readings(line.cells))
            yield Doubt(where, ", ".join(filter(None, lowest.cells))[:80], skip, rho_d_g_cm3=values), [0]

    def of_worksheets(self) -> Iterator[_Found]:
        """A limit on another worksheet may be on any point. A figure alone in its cell is more likely a result."""
        for grid in other_worksheets(self.table):
            yield from self.of_worksheet(grid)
        for line in self.other_sheets_lines:
            for limits in possible_limits(line.text) if not any(map(is_number, line.cells)) else ():
                yield replace(self.doubt_of(line), limits=tuple(limits.items())), range(len(self.points))


def with_doubts(rows: Rows, points: Sequence[FieldPoint], schema: Schema, *, trial: bool = False) -> list[FieldPoint]:
    """The points, each with the doubts that concern it. The table was read with `schema`."""
    search = _Search(rows, points, schema, trial=trial)
    own: dict[int, list[Doubt]] = {}
    searches = (
        search.of_lines,
        search.of_results,
        search.of_conditions,
        search.of_corrections,
        search.of_headings,
        search.of_columns,
        search.of_worksheets,
        search.of_rejections,
    )
    for doubt, members in (found for each in searches for found in each()):
        for at in members:
            own.setdefault(at, []).append(doubt)
    return [
        replace(point, form=replace(point.form, doubts=tuple(own[at]))) if at in own else point
        for at, point in enumerate(points)
    ]
