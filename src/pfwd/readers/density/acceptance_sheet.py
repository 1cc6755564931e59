"""Our own sheets of field densities read back, with whatever a reviewer corrected in them."""

from collections.abc import Sequence

from pfwd.readers.formats.marked import marked_rows
from pfwd.readers.table.appearance import Origin
from pfwd.readers.table.grid import Grid, Line

_READINGS = {"rho_d", "rho_t"}


def _plain(grid: Grid, file: str) -> Grid | None:
    """The keyed cells of one worksheet as settings and a table. Each key is a name that the table reader knows."""
    lines: list[Line] = []
    keys: list[str] = []
    for row in marked_rows(grid, file):
        number, address = row.line.number, row.line.address
        if not _READINGS & row.values.keys():
            for key, value in row.values.items():
                if value:
                    lines.append(Line(number, [key, value], None, Origin([None, address(row.columns[key])])))
            continue
        if not keys:
            keys = list(row.values)
            lines.append(Line(number - 1, keys, None, Origin([(number - 1, row.columns[key]) for key in keys])))
        # A result that lost its value when another program saved the file follows from the readings again.
        cells = [row.values.get(key, "") for key in keys]
        lines.append(Line(number, cells, None, Origin([address(row.columns.get(key, 0)) for key in keys])))
    if not keys:
        return None
    appearance = grid.appearance and grid.appearance._replace(faults={}, merged={})
    return grid._replace(lines=lines, appearance=appearance)


def as_plain_tables(grids: Sequence[Grid], file: str) -> list[Grid]:
    """A table for each lot's worksheet; none if the workbook is not such a sheet."""
    return [plain for grid in grids if (plain := _plain(grid, file))]
