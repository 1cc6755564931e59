"""Forms as people keep them, typed for the tests with made-up readings."""

import re

import openpyxl
from openpyxl.styles import Font
from support import write


def cell_value(text):
    text = text.strip()
    return float(text) if re.fullmatch(r"-?\d+\.?\d*", text) else text or None


def form(text, name="form.csv"):
    """A text file from lines that are indented in a test."""
    return write(name, "\n".join(line.strip() for line in text.strip("\n ").split("\n")) + "\n")


def workbook(sheets, *, merges=(), hidden_rows=(), hidden_columns=(), struck=(), hidden_sheets=(), name="form.xlsx"):
    """Worksheets by name, each typed as CSV. The formatting goes on the last."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, text in ({"Data": sheets} if isinstance(sheets, str) else sheets).items():
        sheet = book.create_sheet(title)
        for line in text.strip("\n ").split("\n"):
            sheet.append([cell_value(cell) for cell in line.split(",")])
        if title in hidden_sheets:
            sheet.sheet_state = "hidden"
    for cells in merges:
        sheet.merge_cells(cells)
    for row in hidden_rows:
        sheet.row_dimensions[row].hidden = True
    for column in hidden_columns:
        sheet.column_dimensions[column].hidden = True
    for cell in struck:
        sheet[cell].font = Font(strike=True)
    book.active = len(book.worksheets) - 1
    book.save(name)
    return name
