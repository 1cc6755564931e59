"""The blocks of a file joined into one table."""

from collections import Counter
from collections.abc import Hashable, Sequence

from pfwd.core.results import Source
from pfwd.messages import Message, PfwdError, msg
from pfwd.readers.table.account import LineLog
from pfwd.readers.table.answers import Hints, RowChoices
from pfwd.readers.table.appearance import Origin, cell_range
from pfwd.readers.table.blocks import Block
from pfwd.readers.table.body import Body, cut_short, with_units
from pfwd.readers.table.grid import Grid, Line
from pfwd.readers.table.header import Header, Matcher
from pfwd.readers.table.model import BlockLayout, Column, Part, Table
from pfwd.readers.table.numbers import number_in
from pfwd.readers.table.repeats import Repeats
from pfwd.readers.table.rivals import ColumnSelection, choose_columns
from pfwd.readers.table.units import conversion
from pfwd.readers.table.vocabulary import DITTO_MARKS, EXCEL_ERRORS, NO_VALUE, summary_kind

_SAMPLE_ROWS = 200


def _size(column: Column) -> float | None:
    return conversion(column.unit, column.role.unit) if column.unit and column.role.unit else 1.0


def _keys(header: Header, columns: Sequence[Column]) -> list[Hashable]:
    """What makes a column the same column in another block: its role, or else its heading."""
    roles = {column.position: column.role.name for column in columns}
    seen: Counter[Hashable] = Counter()
    keys: list[Hashable] = []
    for at, parts in enumerate(header.parts):
        name = roles.get(at, parts)
        seen[name] += 1
        keys.append((name, seen[name]))
    return keys


class Assembly:
    """The first block sets the table's columns. A later one may have them in another order, and in a form may add others."""

    def __init__(self, source: Source, matcher: Matcher, hints: Hints, *, several_sheets: bool) -> None:
        self.matcher, self.schema, self.file = matcher, matcher.schema, source.name
        self.account = LineLog(source, matcher.schema, RowChoices(hints.answers), several_sheets=several_sheets)
        self.header: Line | None = None
        self.columns: list[Column] = []
        self.limits: list[Column] = []
        self.rows: list[Line] = []
        self.parts: list[Part] = []
        self.layouts: list[BlockLayout] = []
        self.grids: list[Grid] = []
        self._keys: list[Hashable] = []
        self._choices: dict[tuple[tuple[str, ...], ...], ColumnSelection] = {}
        self._hidden_columns: list[str] = []

    def accepts(self, blocks: Sequence[Block]) -> bool:
        """Whether a further worksheet holds the same table."""
        header = blocks[0].header
        if self.header is None or header is None or self.schema.form:
            return True
        roles = {column.role.name for column in self.matcher.usable(header) if column.role.is_measured}
        return roles == {column.role.name for column in self.columns if column.role.is_measured}

    def add(self, grid: Grid, blocks: Sequence[Block]) -> None:
        self.grids.append(grid)
        self.account.begin(grid)
        for block in blocks:
            self.account.lead(block.lead)
            if block.header or block.lines:
                self._add_block(block)
        last = self.rows[-1] if self.rows else None
        is_last_line = last and last.number == grid.lines[-1].number and not self.account.places
        if grid.open_ended and last and is_last_line and cut_short(self.rows, self.header):
            self.rows[-1] = last._replace(problem=msg("line_cut"))

    def _shown(self, header: Header, candidates: list[Column]) -> list[Column]:
        """Leave out a hidden or struck-out column, unless it alone says what it says."""
        appearance, bottom = self.account.appearance, header.lines[-1]
        if appearance is None:
            return candidates
        across = bool(bottom.origin and bottom.origin.across)

        def is_concealed(position: int) -> bool:
            addresses = [address for line in header.lines if (address := line.address(position))]
            if not addresses:
                return False
            row, column = addresses[-1]
            hidden = row in appearance.hidden_rows if across else column in appearance.hidden_columns
            return hidden or addresses[-1] in appearance.struck

        concealed = {at for at, parts in enumerate(header.parts) if parts and is_concealed(at)}
        stated = {c.role.name for c in candidates if c.position not in concealed}
        stated |= {setting.role.name for setting in self.account.settings}
        shown = [c for c in candidates if c.position not in concealed or c.chosen or c.role.name not in stated]
        for at in sorted(concealed):
            place = cell_range(self.account.sheet, [bottom.address(at) or (0, 0)])
            code = "hidden_column_used" if any(c.position == at for c in shown) else "hidden_column_left"
            self.account.warnings.append(msg(code, file=self.file, place=place, heading=header.cells[at]))
        self._hidden_columns = [header.cells[at] for at in concealed]
        return shown

    def _choice(self, header: Header, lines: Sequence[Line]) -> ColumnSelection:
        key = tuple(header.parts)
        if key not in self._choices:
            candidates = self._shown(header, self.matcher.columns(header, self.file if self.header is None else None))
            measured = [column.position for column in candidates if column.role.is_measured]
            sample = [
                line
                for line in lines[:_SAMPLE_ROWS]
                if any(number_in(line.cell(at)) is not None for at in measured)
                and not summary_kind(next(filter(None, line.cells)))
            ]
            visible = Header(header.lines, [() if " ".join(p) in self._hidden_columns else p for p in header.parts])
            self._choices[key] = choose_columns(self.schema, visible, candidates, sample, self.file)
            self.account.warnings += self._choices[key].warnings
        return self._choices[key]

    def _changes(self, line: Line) -> PfwdError:
        return PfwdError("header_changes", file=self.file, line=line.number)

    def _positions(
        self, header: Header, columns: Sequence[Column], limits: Sequence[Column]
    ) -> list[int | None] | None:
        """For each column of the table, its position in this block; None where the block has them as the table does."""
        keys = _keys(header, columns)
        if self.header is None:
            self.header, self._keys = Line(header.lines[-1].number, header.cells), keys
            self.columns, self.limits = list(columns), list(limits)
            return None
        same_roles = [(c.position, c.role) for c in columns] == [(c.position, c.role) for c in self.columns]
        if keys == self._keys or (same_roles and not self.schema.form):
            return None
        if not (self.schema.form or self.account.sheet is not None or header.lines[-1].origin):
            raise self._changes(header.lines[-1])
        by_position = {column.position: column for column in columns}
        for at, key in enumerate(keys):
            if key not in self._keys:
                if at in by_position:
                    if by_position[at].role.is_measured and not self.schema.form:
                        raise self._changes(header.lines[-1])
                    self.columns.append(by_position[at]._replace(position=len(self._keys)))
                self._keys.append(key)
                self.header.cells.append(header.cells[at])
        return [keys.index(key) if key in keys else None for key in self._keys]

    def _take_units(self, line: Line, columns: Sequence[Column], positions: list[int | None] | None) -> None:
        """The units of a block, which must be those of the readings before it."""
        for n, old in enumerate(self.columns):
            position = old.position if positions is None else positions[old.position]
            new = next((column for column in columns if column.position == position), None)
            if new is None or new.unit is None:
                continue
            if not any(row.cell(old.position) for row in self.rows[-_SAMPLE_ROWS:]):
                # Water is given by its mass or by its volume, and only the unit says which.
                alike = [role for role in (old.role, *self.schema.columns) if role.name == old.role.name and role.unit]
                role = next((role for role in alike if conversion(new.unit, role.unit or "")), old.role)
                self.columns[n] = old._replace(unit=new.unit, role=role)
            elif _size(new) != _size(old):
                raise self._changes(line)

    def _completed(self, line: Line, above: Line | None, columns: Sequence[Column]) -> Line:
        """The line with its ditto marks and merged cells written out."""
        appearance = self.account.appearance
        merges = appearance.merged if appearance else None
        if above is None or not (merges or not DITTO_MARKS.isdisjoint(line.cells)):
            return line
        cells = list(line.cells)
        own = {c.position for c in columns if c.role.is_measured and c.role.name in self.schema.needed_roles}
        for at, cell in enumerate(cells):
            # A reading that is merged over two rows was taken once.
            merged = merges and not cell and at not in own and line.merged_into(at, appearance)
            if cell in DITTO_MARKS or (merged and merged == above.merged_into(at, appearance)):
                cells[at] = above.cell(at)
        return line._replace(cells=cells)

    def _refuse_errors_in_names(self, line: Line, columns: Sequence[Column]) -> None:
        for column in columns:
            cell = line.cell(column.position)
            if column.role.divides and (cell in EXCEL_ERRORS or cell == NO_VALUE):
                problem = msg(
                    "formula_without_value" if cell == NO_VALUE else "excel_error", name=column.heading, value=cell
                )
                raise self.account.error(line, msg("correct_it", problem=problem))

    def _add_block(self, block: Block) -> None:
        account, header = self.account, block.header
        if header is None:
            widths = [len(line.cells) for line in block.lines[:50]]
            width = max(set(widths), key=lambda n: (widths.count(n), n))
            choice = ColumnSelection(self.matcher.columns(Header((), [()] * width), self.file))
        else:
            width, choice = len(header.parts), self._choice(header, block.lines)
        repeats = Repeats(choice, account)
        positions = None
        if header is None:
            self.columns = repeats.columns
        else:
            is_first = self.header is None
            positions = self._positions(header, repeats.columns, choice.limits)
            self._take_units(header.lines[-1], repeats.columns, positions)
            if not is_first:
                account.leave(header.lines[-1]._replace(cells=header.cells), "left_header")
        body = Body(account, choice.read, block.lines, headed=header is not None)
        layout = BlockLayout(account.sheet, header.lines if header else (), choice.read, choice.means, body.rows)
        self.layouts.append(layout)
        part, above = None, None
        is_plain = not (repeats.holes or repeats.averaged or repeats.means)
        has_faults = bool(account.appearance and account.appearance.faults)
        for at, line in enumerate(block.lines):
            if not body.reading(at):
                if account.left_out and account.left_out[-1].reason == "left_units":
                    self._take_units(line, with_units(repeats.columns, line) or (), positions)
                continue
            if part is None or account.titles:
                part = Part(len(self.layouts), account.sheet, tuple(account.titles), block.group)
                account.titles = []
            cells = line.cells
            if line.problem is None and (any(cells[width:]) or (header is None and len(cells) < width)):
                line = line._replace(problem=msg("cell_count", found=len(cells), expected=width))
            line = above = self._completed(line, above, choice.read)
            if has_faults:
                self._refuse_errors_in_names(line, choice.read)
            if is_plain:
                self._add_row(line, positions, part)
            else:
                for hole, row in repeats.rows(line):
                    self._add_row(row, positions, part._replace(hole=hole))

    def _add_row(self, line: Line, positions: list[int | None] | None, part: Part) -> None:
        if positions is not None:
            cells = ["" if at is None else line.cell(at) for at in positions]
            addresses = [None if at is None else line.address(at) for at in positions]
            line = Line(line.number, cells, line.problem, Origin(addresses, bool(line.origin and line.origin.across)))
        number = self.account.number(line)
        self.rows.append(line if number == line.number else line._replace(number=number))
        self.parts.append(part)

    def _concealed(self) -> list[Message]:
        notices = []
        for kind, places in self.account.concealed.items():
            if places:
                code = f"{kind}_rows_used" if self.account.choices.of_kind(kind) else f"{kind}_rows_left"
                notices.append(msg(code, file=self.file, places=list(dict.fromkeys(places))[:20]))
        return notices

    def table(self, grids: Sequence[Grid], encoding: str | None, notices: Sequence[Message]) -> Table:
        """`grids` are all of the file's, read or not."""
        account = self.account
        return Table(
            account.source,
            self.grids[0],
            encoding,
            self.header,
            tuple(self.columns),
            self.rows,
            tuple(account.settings),
            tuple(account.left_out),
            notices=(*notices, *self._concealed(), *account.warnings[:50]),
            notes=tuple(account.notes),
            limits=tuple(self.limits),
            parts=self.parts,
            places=account.places,
            layouts=tuple(self.layouts),
            grids=tuple(grids),
        )
