"""A quantity that is read several times on one row: as points of their own, or as readings to be averaged."""

from collections.abc import Iterator, Sequence

from pfwd.core.lines import mean
from pfwd.core.places import grouped
from pfwd.messages import PfwdError
from pfwd.readers.table.account import LineLog
from pfwd.readers.table.appearance import Origin
from pfwd.readers.table.grid import Line
from pfwd.readers.table.header import ambiguity
from pfwd.readers.table.model import Column
from pfwd.readers.table.numbers import number_in, rounding_of
from pfwd.readers.table.rivals import ColumnSelection
from pfwd.readers.table.schema import fold_name
from pfwd.readers.table.vocabulary import DASHES


class Repeats:
    """`columns` has one column for each such quantity. `rows` gives a line with its value in that column."""

    def __init__(self, choice: ColumnSelection, account: LineLog) -> None:
        self.account, self.means = account, {column.role.name: column for column in choice.means}
        by_role = grouped(choice.read, lambda column: column.role.name)
        repeated = {name: columns for name, columns in by_role.items() if len(columns) > 1 and not columns[0].role.many}
        self.columns = [c for c in choice.read if c.role.name not in repeated or c is repeated[c.role.name][0]]
        schema = account.schema
        spreads = schema.holes or schema.sequences
        leading = [columns for name, columns in repeated.items() if spreads and name in schema.needed_roles]
        self.holes = [column.label or column.heading for column in leading[0]] if leading else []
        self.by_hole: dict[str, list[Column]] = {}
        self.averaged: dict[str, list[Column]] = {}
        for name, columns in repeated.items():
            if self._follows_holes(columns):
                self.by_hole[name] = columns
            elif columns[0].role.averaged and not self.holes:
                self.averaged[name] = columns
            else:
                raise self._question(columns)
        self.checked = {**repeated, **{name: by_role[name] for name in self.means if name in by_role}}

    def _follows_holes(self, columns: Sequence[Column]) -> bool:
        if len(columns) != len(self.holes):
            return False
        return columns[0].chosen or [fold_name(c.label) for c in columns] == list(map(fold_name, self.holes))

    def _question(self, columns: Sequence[Column]) -> PfwdError:
        return ambiguity(columns, self.account.source.name)

    def _check_means(self, line: Line) -> None:
        for name, column in self.means.items():
            stated = line.cell(column.position)
            cells = [line.cell(c.position) for c in self.checked.get(name, ()) if not c.role.many]
            values = [value for cell in cells if (value := number_in(cell)) is not None]
            if values and (written := number_in(stated)) is not None:
                slack = rounding_of(stated) + min(rounding_of(cell) for cell in cells if number_in(cell) is not None)
                if abs(mean(values) - written) > slack:
                    self.account.warn(line, "summary_differs")

    def _with_averages(self, line: Line) -> Line:
        cells = [line.cell(at) for at in range(max(len(line.cells), self.columns[-1].position + 1))]
        for name, columns in self.averaged.items():
            texts = [text for column in columns if (text := line.cell(column.position))]
            if not texts and name in self.means:
                texts = [line.cell(self.means[name].position)]
            values = [value for text in texts if (value := number_in(text)) is not None]
            if len(values) < len(texts):  # the reader names it
                cells[columns[0].position] = next(text for text in texts if number_in(text) is None)
            elif values:
                suffix = "%" if texts[0].endswith("%") else ""
                cells[columns[0].position] = f"{mean(values):.8f}{suffix}"
        return line._replace(cells=cells)

    def rows(self, line: Line) -> Iterator[tuple[str, Line]]:
        """Each point of a line, with the label of its hole."""
        self._check_means(line)
        if not self.holes:
            yield "", self._with_averages(line) if self.averaged else line
        for n, hole in enumerate(self.holes):
            taken = {columns[0].position: columns[n].position for columns in self.by_hole.values()}
            if any(line.cell(at) not in {"", *DASHES} for at in taken.values()):
                positions = [taken.get(at, at) for at in range(max(len(line.cells), max(taken) + 1))]
                origin = Origin([line.address(at) for at in positions], bool(line.origin and line.origin.across))
                yield hole, Line(line.number, [line.cell(at) for at in positions], line.problem, origin)
