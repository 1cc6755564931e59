"""The record sheet (小型FWD試験記録シート) as a form: blank, or drafted."""

from pfwd.core.drop.draft import RecordForm, RecordRow
from pfwd.core.drop.formulas import PLATES_MM, SOIL_FACTORS, WEIGHTS_KG
from pfwd.core.drop.record import Note
from pfwd.messages import Words
from pfwd.sheets.common import footer, heading_fields
from pfwd.sheets.display import cell_text, number
from pfwd.sheets.model import Cell, Column, Field, Fields, Notes, Page, Sheet, Table, Value

BLANK_ROWS = 42


def _row(entry: RecordRow, t: Words) -> list[Cell]:
    note = entry.note
    comment = note.comment
    if note.ng and "NG" not in (comment or "").upper().split():
        comment = f"NG {comment or ''}".strip()
    return [
        Cell(entry.no, as_text=True),
        Cell(t("role_trial") if note.trial else note.station, choices=(t("role_trial"),), as_text=True),
        Cell(note.height),
        Cell(note.weight_kg, choices=tuple(map(number, WEIGHTS_KG))),
        Cell(entry.plate_mm, choices=tuple(map(number, PLATES_MM))),
        Cell(comment, choices=("NG",), as_text=True),
        Cell(entry.load_n),
        Cell(entry.deflection_mm),
    ]


def build(form: RecordForm, t: Words) -> Sheet:
    columns = [
        Column("Data No."), Column("Test No.", width=16), Column(t("drop_height"), "cm"), Column(t("drop_weight"), "kg"),
        Column(t("record_plate"), "mm"), Column("Comment", width=18),
    ]  # fmt: skip
    if any(entry.load_n for entry in form.entries):
        columns += [Column(t("drop_load"), "N", 0), Column(t("drop_deflection"), "mm", 3)]
    entries = form.entries or [RecordRow(no, Note()) for no in range(1, BLANK_ROWS + 1)]
    rows = [_row(entry, t)[: len(columns)] for entry in entries]
    soil = Cell(t(form.soil) if form.soil else None, choices=tuple(map(t, SOIL_FACTORS)))
    head = [
        Field("File No.", Cell(form.file_no, as_text=True)),
        Field(t("record_soil"), soil),
        *heading_fields(form.heading, t),
    ]
    csv: list[list[Value]] = [[cell_text(field.label), cell_text(field.value)] for field in head]
    csv.append([f"{column.label} [{column.unit}]" if column.unit else column.label for column in columns])
    csv += [[cell.value for cell in row] for row in rows]
    page = Page(t("record_title"), t("record_tab"), [Fields(head), Notes([t("record_how")]), Table(columns, rows)])
    return Sheet(t.lang, [page], csv, footer(form, t))
