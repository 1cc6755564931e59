"""Changing some cells of a user's table while the rest of the file stays as it is."""

import csv
import io
import re
from collections.abc import Mapping, Sequence
from copy import copy
from typing import NamedTuple

Cells = Mapping[int, float | str | None]  # by column, from 0


class Edits(NamedTuple):
    """`changed` rows by their line, from 1; and the rows `added` below a line."""

    changed: Mapping[int, Cells]
    added: Mapping[int, Sequence[Cells]]


def _text(value: float | str | None) -> str:
    if isinstance(value, str):
        return value
    return "" if value is None else f"{value:.10g}"


def _record(cells: list[str], changes: Cells, delimiter: str) -> str:
    cells += [""] * (max(changes, default=0) + 1 - len(cells))
    for column, value in changes.items():
        cells[column] = _text(value)
    stream = io.StringIO()
    csv.writer(stream, delimiter=delimiter).writerow(cells)
    return stream.getvalue().removesuffix("\r\n")


def edited_text(text: str, delimiter: str, edits: Edits) -> str:
    """Delimited text with the edits. A line that has none is copied letter for letter."""
    lines = re.findall(r"[^\r\n]*(?:\r\n|\r|\n)|[^\r\n]+", text)
    ending = "\r\n" if "\r\n" in text else "\n"
    reader, start, parts = csv.reader(lines, delimiter=delimiter, skipinitialspace=True), 0, []
    for cells in reader:
        original = "".join(lines[start : reader.line_num]).rstrip("\r\n")
        changes = edits.changed.get(start + 1)
        parts.append(_record(cells, changes, delimiter) if changes else original)
        parts += [_record([""] * len(cells), row, delimiter) for row in edits.added.get(start + 1, ())]
        start = reader.line_num
    return ending.join(parts) + ending


def edited_workbook(data: bytes, worksheet: str, edits: Edits, *, has_macros: bool) -> bytes:
    """An xlsx file with the edits on one worksheet. Drawings are lost, so the caller keeps a backup."""
    import openpyxl

    book = openpyxl.load_workbook(io.BytesIO(data), keep_vba=has_macros)
    sheet = book[worksheet]

    def put(row: int, cells: Cells) -> None:
        for column, value in cells.items():
            for merged in [m for m in sheet.merged_cells.ranges if sheet.cell(row, column + 1).coordinate in m]:
                sheet.unmerge_cells(merged.coord)
            cell = sheet.cell(row, column + 1)
            cell.value = value
            if isinstance(value, str):
                cell.data_type = "s"  # never a formula

    for line in sorted({*edits.changed, *edits.added}, reverse=True):
        if added := edits.added.get(line, ()):
            sheet.insert_rows(line + 1, len(added))
            for merged in list(sheet.merged_cells.ranges):
                if merged.min_row > line:
                    sheet.merged_cells.ranges.remove(merged)
                    merged.shift(row_shift=len(added))
                    sheet.merged_cells.ranges.add(merged)
        for row, cells in enumerate(added, line + 1):
            for above in sheet[line]:
                sheet.cell(row, above.column).border = copy(above.border)
            put(row, cells)
        put(line, edits.changed.get(line, {}))
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()
