"""Writing a grouping into a record sheet, whatever else the crew wrote there."""

import re
from collections import defaultdict
from collections.abc import Sequence

from pfwd.core.drop.record import Note
from pfwd.core.results import Source
from pfwd.messages import PfwdError, Words
from pfwd.readers.drop.marks import marked_ng, says_ng
from pfwd.readers.drop.record_sheet import numbered_rows
from pfwd.readers.drop.roles import RECORD_SHEET
from pfwd.readers.files import decode
from pfwd.readers.table.answers import Hints
from pfwd.readers.table.grid import DELIMITERS, Line
from pfwd.readers.table.model import Table
from pfwd.readers.table.reader import table_from_bytes
from pfwd.writers.cell_edits import Cells, Edits, edited_text, edited_workbook

_NEW_COLUMNS = {"station": "Test No.", "height": "Height [cm]", "comment": "Comment"}
_NG_WORD = r"(?i)(?<![a-z])[nｎ]\.?[gｇ]\.?(?![a-z])[\s:：]*"


def _without_ng(text: str) -> str | None:
    rest = re.sub(_NG_WORD, "", text).strip()
    return None if says_ng(rest) else rest or None


class _Rows:
    """The cells to write for each drop, in the sheet's own columns."""

    def __init__(self, table: Table, t: Words) -> None:
        self.table, self.trial = table, t("role_trial")
        self.at = {column.role.name: column.position for column in reversed(table.columns)}
        self.new_headings: dict[int, float | str | None] = {}
        width = max(len(line.cells) for line in table.grid.lines)
        for role, heading in _NEW_COLUMNS.items():
            if role not in self.at:
                self.at[role] = width + len(self.new_headings)
                self.new_headings[self.at[role]] = heading

    def cells(self, no: int, note: Note, row: Line | None, was_ng: bool) -> Cells:
        height: float | str | None = note.height
        if isinstance(height, float) and self.table.has("height") and self.table.columns_of("height")[0].unit:
            height = self._in_its_unit(height)
        cells: dict[int, float | str | None] = {
            self.at["no"]: no,
            self.at["station"]: self.trial if note.trial else note.station,
            self.at["height"]: height,
        }
        if note.ng and not was_ng:
            cells[self.at["comment"]] = f"NG {row.cell(self.at['comment']) if row else ''}".strip()
        elif row and was_ng and not note.ng:
            cells |= {column.position: None for column in self.table.columns_of("mark")}
            cells |= {c.position: _without_ng(row.cell(c.position)) for c in self.table.columns_of("comment")}
        return cells

    def _in_its_unit(self, height_cm: float) -> float:
        from pfwd.readers.table.units import conversion

        return height_cm / (conversion(self.table.columns_of("height")[0].unit or "cm", "cm") or 1)


def _edits(table: Table, numbers: Sequence[int], notes: Sequence[Note], t: Words) -> Edits:
    """Every drop gets a row. A range such as 7-12 keeps its row for its first drop."""
    rows, bad = _Rows(table, t), marked_ng(table)
    header_line = table.header.number if table.header else 0
    changed: dict[int, Cells] = {header_line: rows.new_headings}
    added: dict[int, list[Cells]] = defaultdict(list)
    unused: dict[int, list[int]] = defaultdict(list)
    for entry in numbered_rows(table):
        unused[entry.first].append(entry.row)
    above = header_line
    for no, note in zip(numbers, notes, strict=True):
        if unused[no]:
            at = unused[no].pop(0)
            above = table.line_of(table.rows[at].number)
            changed[above] = rows.cells(no, note, table.rows[at], bad[at])
        else:
            added[above].append(rows.cells(no, note, None, False))
    return Edits(changed, added)


def with_grouping(
    data: bytes, source: Source, hints: Hints, numbers: Sequence[int], notes: Sequence[Note], t: Words
) -> bytes:
    """A record sheet's bytes with these stations, heights and NG marks for the drops of these numbers."""
    table = table_from_bytes(data, source, RECORD_SHEET, hints)
    delimiter = next((mark for mark, layout in DELIMITERS.items() if layout == table.grid.layout), None)
    is_xlsx = data.startswith(b"PK") and source.name.lower().endswith((".xlsx", ".xlsm"))
    if not (delimiter or is_xlsx) or table.garbled_line or any(row.origin for row in table.rows):
        raise PfwdError("record_sheet_not_editable", sheet=source.name)
    edits = _edits(table, numbers, notes, t)
    if delimiter is None:
        return edited_workbook(data, table.grid.sheet or "", edits, has_macros=source.name.lower().endswith("m"))
    text, encoding = decode(data, source.name)
    edited = edited_text(text, delimiter, edits)
    try:
        # Excel reads Japanese in UTF-8 only after a byte-order mark.
        return edited.encode("utf-8-sig" if encoding == "utf-8" else encoding)
    except UnicodeEncodeError:
        return edited.encode("utf-8-sig")
