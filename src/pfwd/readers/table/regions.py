"""The map of a file's cells, as `inspect` and the page show it."""

from pfwd.core.inspection import MappedCell, MappedSheet, Region
from pfwd.readers.table.cell_map import MAPPED_ROWS, filled_cells, uses_of_cells
from pfwd.readers.table.model import Table


def regions(table: Table) -> list[Region]:
    """Every region, by worksheet and from the top down."""
    sheets = [grid.sheet for grid in table.grids]
    entries = sorted(uses_of_cells(table), key=lambda entry: (sheets.index(entry.sheet), min(entry.cells)))
    return [Region(entry.place, entry.use, entry.what, entry.text, entry.sheet) for entry in entries]


def mapped_sheets(table: Table) -> list[MappedSheet]:
    """The cells of each worksheet, each with its use."""
    region_of = {(entry.sheet, cell): entry for entry in uses_of_cells(table) for cell in entry.cells}
    sheets = []
    for grid in table.grids:
        cells = []
        for line in grid.lines[:MAPPED_ROWS]:
            for row, column in filled_cells(line):
                region = region_of.get((grid.sheet, (row, column)))
                use, what = (region.use, region.what) if region else ("label", None)
                cells.append(MappedCell(row, column + 1, line.cells[column], use, what))
        sheets.append(MappedSheet(grid.sheet, tuple(cells)))
    return sheets
