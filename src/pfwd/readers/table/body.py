"""The lines under a header, sorted into readings, units, settings, summaries, notes and other tables."""

import re
from collections.abc import Sequence

from pfwd.messages import Argument, msg
from pfwd.readers.table import summaries
from pfwd.readers.table.account import LineLog
from pfwd.readers.table.answers import row_name
from pfwd.readers.table.grid import Line
from pfwd.readers.table.model import Column
from pfwd.readers.table.numbers import decimals, is_number, number_in, parse_number
from pfwd.readers.table.preamble import names_setting
from pfwd.readers.table.schema import written_unit
from pfwd.readers.table.units import is_unit
from pfwd.readers.table.vocabulary import DASHES, DITTO_MARKS, EXCEL_ERRORS, NO_VALUE, names_a_place, summary_kind

_DIGIT = re.compile(r"\d")
_NAME_ROLES = ("point", "station", "name", "number", "no")
_REMARK_ROLES = ("comment", "mark", "verdict", "remark")
_RESULT_LINES = 10
_FOOTER_LINES = 3
_SHORTEST_SENTENCE = 12  # characters
_TELLING = {"mean", "count", "sum", "deviation"}  # statistics that a reading does not equal by chance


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


def _is_named_result(line: Line) -> bool:
    """Whether a line is a name, a figure and its unit, as a reading is not."""
    name, *rest = filter(None, line.cells)
    figures = [parsed for cell in rest if (parsed := parse_number(cell)) and not is_unit(cell)]
    has_unit = written_unit(name) or any(map(is_unit, rest)) or any(is_unit(unit) for _, unit in figures)
    return name[0].isalpha() and len(figures) == 1 and bool(has_unit)


def _is_remark(line: Line) -> bool:
    """Whether a line is a word and then a sentence, which may start with a figure."""
    name, *rest = filter(None, line.cells)
    is_sentence = len(rest) == 1 and len(rest[0]) >= _SHORTEST_SENTENCE and number_in(rest[0]) is None
    return is_sentence and not _DIGIT.search(name) and not names_a_place(name)


class Body:
    """Reads one block's lines. `reading` says of each whether it is a row, and enters the others in the account."""

    def __init__(self, account: LineLog, columns: list[Column], lines: Sequence[Line], *, headed: bool) -> None:
        self.account, self.columns, self.lines, self.headed = account, columns, lines, headed
        self.schema = account.schema
        self.measured = [column.position for column in columns if column.role.is_measured]
        needed = [c.position for c in columns if c.role.is_measured and c.role.name in self.schema.needed_roles]
        self.needed = needed or self.measured
        roles = {column.position: column.role.name for column in columns}
        names = [at for role in _NAME_ROLES for at, name in roles.items() if name == role]
        before = [at for at in range(min(self.measured, default=0)) if roles.get(at) not in _REMARK_ROLES]
        self.labels = sorted({*before, *names})
        self.name_at = next(iter(names or [at for at in before if at not in roles]), None)
        self.rows: list[Line] = []
        self._since_summary = 0  # where in `rows` the run starts that the next summary is of
        self._after_summary = self._in_other_table = False
        self._numbered_series: bool | None = None
        self._patterns: set[str] = set()

    def reading(self, at: int) -> bool:
        line = self.lines[at]
        if not self._is_plain_row(line) or self.account.has_choices:
            choice = self.account.choices.of_line(line, self.account.sheet)
            reason = "left_by_user" if choice is False else None
            if choice is None:
                reason = self.account.concealment(line, self._values(line) > 0) or self._reason_to_leave(at)
            if reason:
                self.account.leave(line, reason)
                return False
        if self._after_summary:
            self._since_summary, self._after_summary = len(self.rows), False
        self.rows.append(line)
        return True

    def _is_plain_row(self, line: Line) -> bool:
        """The quick test that most lines of an instrument's file pass."""
        cells = line.cells
        first = cells[0] or next(filter(None, cells))
        if self.schema.form or self._in_other_table:
            return False
        if not (first[0].isdigit() and first[-1].isdigit()):
            return self._continues_run(line)
        named = any(at < len(cells) and cells[at][:1].isalpha() for at in self.labels)
        return (
            not named
            and (len(cells) > 1 or len(self.columns) == 1)
            and not self.account.beside_table(line, self.columns)
        )

    def _continues_run(self, line: Line) -> bool:
        """Whether a line has the names of the reading before it, as a station's samples do, and starts with numbers."""
        if not self.rows or len(self.measured) < 2 or not line.cells[0] or line.cells[0] != self.rows[-1].cells[0]:
            return False
        same_names = all(line.cell(at) == self.rows[-1].cell(at) for at in self.labels)
        return same_names and all(is_number(line.cell(at)) for at in self.measured[:2])

    def _values(self, line: Line) -> int:
        return sum(parse_number(line.cell(at)) is not None for at in self.measured)

    def _reason_to_leave(self, at: int) -> str | None:
        """Why a line is no reading, as a key of the catalogue; None for a reading."""
        line = self.lines[at]
        cells, values = line.cells, self._values(line)
        first = next(filter(None, cells))
        if self.headed and not self._in_other_table and with_units(self.columns, line):
            return "left_units"
        if self.account.beside_table(line, self.columns):
            return "left_other_table"
        if self._starts_other_table(at):
            self._in_other_table = True
            return "left_other_table"
        if names_setting(self.schema, line, self.measured):
            return "left_setting"
        labels = dict.fromkeys([first, *(line.cell(position) for position in self.labels)])
        if kind := next(
            filter(None, (summary_kind(label) for label in labels if label[-1:] not in "0123456789")), None
        ):
            reason = self._summary(line, kind)
            if reason != "left_checked" and values and self._has_name_of_its_own(line):
                self._ask(line)
            return reason
        if self._in_other_table:
            return self._of_other_table(line)
        if first.startswith("#") and not values and len(first) > 1 and not any(cells[1:]):
            return "left_title"
        if line.problem and len(cells) == 1:
            return "left_unread"
        if not self.schema.form and self._is_result_below(at):
            return "left_unread"
        if self.schema.form and _is_remark(line):
            return "left_unread"
        if not values:
            return self._without_values(line, first)
        if self.account.repeats_a_label(first) and not self._in_series(first):
            return "left_note"
        return self._odd_row(at) if self.schema.form and self.name_at is not None else None

    def _is_result_below(self, at: int) -> bool:
        """Whether it is one of the last few lines, set apart from the readings, that have a name where a value belongs."""
        rest = self.lines[at : at + _RESULT_LINES + 1]
        if len(self.rows) < 2 or len(rest) > _RESULT_LINES:
            return False
        if rest[0].number <= self.rows[-1].number + 1 and not _is_named_result(rest[0]):
            return False
        if self.rows[-1].number > self.rows[-2].number + 1:  # every row is set apart
            return False
        readings = ([line.cell(n) for n in self.needed] for line in rest)
        named = (any(cell[:1].isalpha() for cell in cells) or not _DIGIT.search("".join(cells)) for cells in readings)
        return all(named) and (not self._values(rest[0]) or next(filter(None, rest[0].cells))[0].isalpha())

    def _without_values(self, line: Line, first: str) -> str | None:
        cells = line.cells
        readings = {line.cell(at) for at in self.measured}
        if readings & (DITTO_MARKS | {NO_VALUE} | EXCEL_ERRORS - {"#DIV/0!"}):
            return None
        if self.schema.form and self.measured and readings <= {"", "#DIV/0!", *DASHES}:
            # A printed form has more numbered rows than were used.
            written = [cell for cell in cells if cell and cell != "#DIV/0!"]
            return "left_blank" if all(cell.isdecimal() for cell in written) else "left_unread"
        if first[0].isdigit() and first[-1].isdigit() and len(cells) > 1:
            return None
        if (sum(map(bool, cells)) < 2 and cells[0]) or not _DIGIT.search("".join(cells)):
            if first != cells[0] and self.headed and len(cells) > 1 and not self.measured:
                return None
            return "left_unread" if any(map(str.isalnum, "".join(cells))) else "left_title"
        return None

    def _summary(self, line: Line, kind: str) -> str:
        """A mean is held against the rows above it. A crew's mean may leave out the first drop, which seats the plate."""
        run = self.rows[self._since_summary :]
        self._after_summary = True
        if kind == "limit":
            return "left_limit"
        for above in (run, run[1:], self.rows, self._same_group(line, run)):
            shown = summaries.statistics_shown(line, above, self.measured)
            if "mean" in shown or (shown and kind != "mean"):
                return "left_checked"
        if kind == "mean" and run and self._values(line):
            self.account.warn(line, "summary_differs")
        return "left_summary"

    def _has_name_of_its_own(self, line: Line) -> bool:
        """Whether a line names a new point, although a word beside that name is a summary's."""
        if not self.schema.form or self.name_at is None:
            return False
        name = line.cell(self.name_at)
        if not name[-1:].isdigit() or self.name_at not in (column.position for column in self.columns):
            return False
        return all(row.cell(self.name_at) != name for row in self.rows[-200:])

    def _same_group(self, line: Line, run: Sequence[Line]) -> list[Line]:
        """The rows that share a label with a summary, as the 路床 rows do with 路床 平均."""
        text = "".join(line.cell(at) for at in self.labels)
        return [row for row in run[-500:] if any(row.cell(at) and row.cell(at) in text for at in self.labels[:1])]

    def _starts_other_table(self, at: int) -> bool:
        """Whether a line of words heads a table of something else, such as the plant that was used."""
        line, filled = self.lines[at], list(filter(None, self.lines[at].cells))
        if not self.rows or at + 1 == len(self.lines) or len(filled) < 2 or line.problem:
            return False
        if _DIGIT.search(filled[0]) or any(map(is_number, filled)) or not any(map(line.cell, self.measured)):
            return False
        below = self.lines[at + 1]
        if not any(map(is_number, below.cells)) or names_setting(self.schema, below, self.measured):
            return False
        if not summaries.resembles_readings(below, self.rows, self.needed):
            return not is_number(next(filter(None, below.cells))) or line.number > self.rows[-1].number + 1
        set_apart = line.number > self.rows[-1].number + 1
        return self.schema.form and set_apart and not names_setting(self.schema, line, self.measured)

    def _of_other_table(self, line: Line) -> str | None:
        """Under a header that we do not know, values like our readings may be readings."""
        if not summaries.resembles_readings(line, self.rows, self.needed):
            return "left_other_table"
        if self.schema.form:
            self._ask(line)
        self._in_other_table = False
        return None

    def _in_series(self, name: str) -> bool:
        return summaries.name_pattern(name) in self._patterns

    def _is_numbered_series(self) -> bool:
        """Whether most rows of this block are named by a number or a place."""
        if self._numbered_series is None:
            names = [line.cell(self.name_at or 0) for line in self.lines[:200] if self._values(line)]
            names = [name for name in names if name and not summary_kind(name)]
            usual = sum(bool(_DIGIT.search(name)) or names_a_place(name) for name in names)
            self._numbered_series = usual >= len(names) - usual and usual > 0
        return self._numbered_series

    def _is_footer(self, at: int) -> bool:
        """Whether one of the last lines has only words where its readings belong, as a line of signatures does."""
        cells = [self.lines[at].cell(position) for position in self.needed]
        return bool(self.rows) and at + _FOOTER_LINES >= len(self.lines) and not _DIGIT.search("".join(cells))

    def _odd_row(self, at: int) -> str | None:
        """A row whose name is not like the others' may be a summary or a limit in words that we do not know."""
        line = self.lines[at]
        name = line.cell(self.name_at or 0)
        if self._in_series(name) or name in DITTO_MARKS:
            return None
        if self._is_footer(at) and not _DIGIT.search(name):
            return "left_unread"
        # Among the statistics, R is the range and not the right-hand side.
        is_statistic = self._after_summary and not summaries.resembles_readings(line, self.rows, self.needed)
        if name and names_a_place(name) and not is_statistic:
            return None
        run = self.rows[self._since_summary :]
        shown = summaries.statistics_shown(line, run, self.measured) if len(run) > 1 else set()
        if shown and is_statistic:
            return "left_summary"
        scattered = len({row.cell(self.needed[0]) for row in run}) > 1
        is_mean = "mean" in shown and scattered
        if not name:
            if is_mean and all(row.cell(self.name_at or 0) for row in run):
                self._ask(line)
        elif self._is_numbered_series() and (not _DIGIT.search(name) or name[-1] in "%％"):
            if (shown & _TELLING and scattered) or (shown and self._after_summary):
                self._after_summary = True
                return "left_summary"
            set_apart = self._after_summary or (run and line.number > run[-1].number + 1)
            if set_apart and not summaries.resembles_readings(line, self.rows, self.needed):
                return "left_unread"
            self._ask(line)
        elif is_mean and (at + 1 == len(self.lines) or self._in_series(self.lines[at + 1].cell(self.name_at or 0))):
            previous = run[-1].cell(self.name_at or 0)
            if previous[:1] != name[0] and previous[-1:] != name[-1]:
                self._ask(line)
        self._patterns.add(summaries.name_pattern(name))
        return None

    def _ask(self, line: Line) -> None:
        row = row_name(line, self.account.sheet if self.account.several_sheets else None)
        options = [Argument("answers.use_rows", row), Argument("answers.skip_rows", row)]
        text = ", ".join(filter(None, line.cells))[:80]
        raise self.account.error(line, msg("row_doubtful", text=text, use=options[0], skip=options[1], options=options))
