"""A file as the page shows it: its data sheet, and its cells with what each was taken for."""

from pathlib import Path

from pfwd.api.inspection import inspect
from pfwd.core.inspection import MappedCell as MappedCell
from pfwd.core.inspection import MappedSheet as MappedSheet
from pfwd.core.results import Result
from pfwd.messages import PfwdError, Words
from pfwd.readers.files import decode, looks_binary, read_bytes
from pfwd.readers.formats.workbook import is_workbook, workbook_grids
from pfwd.readers.table.grid import text_grid
from pfwd.sheets.display import number as number
from pfwd.writers.formats import finished_sheet
from pfwd.writers.html import SHEET_STYLE as SHEET_STYLE
from pfwd.writers.html import sheet_markup

SHOWN_ROWS, SHOWN_COLUMNS = 300, 60
_COMMANDS = {
    "drop_test": "analyze",
    "compaction": "density proctor",
    "extrapolation": "density extrapolate",
    "grading": "density grading",
    "acceptance": "density accept",
    "trial": "density trial",
    "ri_calibration": "ri calibrate",
    "ri_measurement": "ri measure",
    "plate_load": "plate analyze",
    "site_factor": "calibrate",
    "wave": "wave",
}


def sheet_html(result: Result, t: Words) -> str:
    """A result's sheet as markup, with every text escaped."""
    return sheet_markup(finished_sheet(result, t.lang)[0])


def _bare_cells(path: Path) -> list[MappedSheet]:
    data, source = read_bytes(path)
    if is_workbook(data):
        grids = workbook_grids(data, source.name)
    else:
        text = decode(data, source.name)[0]
        grids = [] if looks_binary(text) else [text_grid(text, lambda _: 0, 1)]
    return [
        MappedSheet(
            grid.sheet,
            tuple(
                MappedCell(line.number, column, text, "label", None)
                for line in grid.lines[:SHOWN_ROWS]
                for column, text in enumerate(line.cells, 1)
                if text
            ),
        )
        for grid in grids
    ]


def cell_map(path: Path, kind: str | None) -> tuple[list[MappedSheet], bool]:
    """A file's cells, and whether their uses are known. They are not while the reader has a question."""
    try:
        return list(inspect(path, command=_COMMANDS.get(kind or "")).sheets), True
    except PfwdError:
        try:
            return _bare_cells(path), False
        except PfwdError:  # the file's own error is on the page already
            return [], False
