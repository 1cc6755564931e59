"""The log of a file as it is read: where each line stands, and what became of those that are no readings."""

from collections.abc import Sequence

from pfwd.core.results import Source
from pfwd.messages import Argument, Message, PfwdError, msg
from pfwd.readers.table.answers import RowChoices
from pfwd.readers.table.appearance import Appearance, cell_range
from pfwd.readers.table.grid import Grid, Line
from pfwd.readers.table.model import Column, LabelledValue, LeftOut, Setting, SourceLine, place_message
from pfwd.readers.table.numbers import is_number
from pfwd.readers.table.preamble import crossed_settings, paired_settings, split_settings
from pfwd.readers.table.schema import Schema, fold_name


class LineLog:
    """Lines are numbered in the order of reading, so that a setting holds from its number on.

    In a plain table that number is the line's own. Once a block has been rearranged, or a second worksheet begun,
    numbers run on, and `places` says where each line really stands.
    """

    def __init__(self, source: Source, schema: Schema, choices: RowChoices, *, several_sheets: bool) -> None:
        self.source, self.schema, self.choices, self.several_sheets = source, schema, choices, several_sheets
        self.settings: list[Setting] = []
        self.notes: list[LabelledValue] = []
        self.left_out: list[LeftOut] = []
        self.warnings: list[Message] = []
        self.places: dict[int, SourceLine] = {}
        self.concealed: dict[str, list[str]] = {"hidden": [], "struck": []}
        self.titles: list[str] = []  # the lines of words since the last reading
        self.sheet: str | None = None
        self.appearance: Appearance | None = None
        self.has_choices = bool(choices)
        self._labels: set[str] = set()
        self._last = 0
        self._renumbering = False

    def begin(self, grid: Grid) -> None:
        self._renumbering = self._last > 0
        self.sheet, self.appearance, self.titles = grid.sheet, grid.appearance, []
        conceals = grid.appearance and (
            grid.appearance.hidden_rows or grid.appearance.hidden_columns or grid.appearance.struck
        )
        self.has_choices = bool(self.choices or conceals)

    def number(self, line: Line) -> int:
        """The line's number in the order of reading."""
        self._renumbering = self._renumbering or line.origin is not None
        if not self._renumbering:
            self._last = line.number
        else:
            self._last = max(self._last + 1, line.number)
            self.places[self._last] = SourceLine(self.sheet, line)
        return self._last

    def where(self, line: Line) -> Message:
        return place_message(self.source.name, SourceLine(self.sheet, line))

    def error(self, line: Line, problem: Message) -> PfwdError:
        return PfwdError(problem).at(self.where(line))

    def warn(self, line: Line, code: str) -> None:
        self.warnings.append(msg(code, where=self.where(line), text=_text(line)))

    def _concealed_as(self, line: Line) -> str | None:
        if self.appearance is None:
            return None
        addresses = [address for at, cell in enumerate(line.cells) if cell and (address := line.address(at))]
        if line.origin and line.origin.across:
            hidden = any(column in self.appearance.hidden_columns for _, column in addresses)
        else:
            hidden = line.number in self.appearance.hidden_rows
        if hidden:
            return "hidden"
        struck = [at for at, cell in enumerate(line.cells) if cell and line.address(at) in self.appearance.struck]
        first = next(at for at, cell in enumerate(line.cells) if cell)
        return "struck" if first in struck or any(is_number(line.cells[at]) for at in struck) else None

    def _name(self, line: Line, kind: str) -> str:
        place = cell_range(self.sheet, [a for at, cell in enumerate(line.cells) if cell and (a := line.address(at))])
        self.concealed[kind].append(place)
        return place

    def concealment(self, line: Line, holds_values: bool) -> str | None:
        """The reason to leave out a hidden or struck-out line. If it could change the result, the user must say."""
        if (kind := self._concealed_as(line)) is None:
            return None
        self._name(line, kind)
        use = self.choices.of_kind(kind)
        if use is None and (holds_values or any(s.role.is_measured or s.role.divides for s in self._settings(line))):
            options = [Argument("answers.skip_rows", kind), Argument("answers.use_rows", kind)]
            question = msg(f"row_{kind}", text=_text(line)[:80], skip=options[0], use=options[1], options=options)
            raise self.error(line, question)
        return None if use else f"left_{kind}"

    def _settings(self, line: Line) -> list[Setting]:
        return split_settings(self.schema.settings, line)[0]

    def beside_table(self, line: Line, columns: Sequence[Column]) -> bool:
        """Whether a line has nothing but cells to the right of the table, as where a longer table stands there."""
        return bool(columns) and not any(line.cells[: columns[-1].position + 1]) and len(columns) > 1

    def repeats_a_label(self, text: str) -> bool:
        """Whether a line starts as one above the first header does: a setting that we do not know."""
        return fold_name(text) in self._labels

    def leave(self, line: Line, reason: str) -> None:
        """Enter a line that gives no row."""
        number = self.number(line)
        if reason in ("left_setting", "left_unread", "left_note", "left_title"):
            found, notes = split_settings(self.schema.settings, line)
            self.settings += [setting._replace(line=number) for setting in found]
            self.notes += [note._replace(line=number) for note in notes]
            if found:
                self.titles += [f"{note.label} {note.value}".strip() for note in notes]
                return
            if not line.problem:
                self.titles.append(" ".join(filter(None, line.cells)))
        self.left_out.append(LeftOut(number, _text(line), reason))

    def _without_struck_values(self, line: Line) -> Line:
        """A setting whose old value is struck out beside the new one."""
        struck = self.appearance.struck if self.appearance else ()
        cells = ["" if line.address(at) in struck else cell for at, cell in enumerate(line.cells)]
        shown = line._replace(cells=cells)
        if cells == line.cells or len(self._settings(shown)) != len(self._settings(line)) or not self._settings(line):
            return line
        self._name(line, "struck")
        return shown

    def lead(self, lines: Sequence[Line]) -> None:
        """Enter the lines above a header: titles, and settings such as `Diameter,150`."""
        values_taken, words = False, None
        for line, below in zip(lines, [*lines[1:], None], strict=False):
            if values_taken:
                values_taken = False
                continue
            line = self._without_struck_values(line)
            choice = self.choices.of_line(line, self.sheet)
            if choice is False:
                self.leave(line, "left_by_user")
            elif choice is None and (reason := self.concealment(line, holds_values=False)):
                self.leave(line, reason)
            elif below and (paired := paired_settings(self.schema.settings, line, below)):
                self.left_out.append(LeftOut(self.number(line), _text(line), "left_header"))
                number = self.number(below)
                self.settings += [setting._replace(line=number) for setting in paired]
                values_taken = True
            elif words and (crossed := crossed_settings(self.schema.settings, words, line)):
                number = self.number(line)
                self.settings += [setting._replace(line=number) for setting in crossed]
            else:
                numbers = sum(map(is_number, line.cells))
                words = words if numbers else line
                is_data = line.problem or (numbers > 2 and is_number(line.cells[0]))
                self.leave(line, "left_unread" if is_data else "left_title")
                if numbers and not is_data:
                    self._labels.add(fold_name(next(filter(None, line.cells))))


def _text(line: Line) -> str:
    return ", ".join(filter(None, line.cells))[:200]
