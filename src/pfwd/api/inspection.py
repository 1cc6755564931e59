"""How a file is understood."""

from dataclasses import replace
from pathlib import Path

from pfwd.api.common import Columns, StrPath
from pfwd.api.drop import card_table, load
from pfwd.core.inspection import ColumnRead, Inspection, LineLeftOut, SettingRead
from pfwd.core.messages import PfwdError, msg
from pfwd.readers.config import find_config
from pfwd.readers.drop.card import read_card
from pfwd.readers.drop.record_sheet import find_record_sheet
from pfwd.readers.drop.settle import Stated
from pfwd.readers.files import read_bytes
from pfwd.readers.table import Table


def _of_table(table: Table) -> Inspection:
    known = {column.position: column for column in table.columns}
    headings = table.header.cells if table.header else [""] * len(table.rows[0].cells)
    columns = []
    for at, heading in enumerate(headings):
        column, value = known.get(at), next(filter(None, table.cells(at)), "")
        role, written = (column.role, column.unit) if column else (None, None)
        usual = role.unit if role else None
        assumed = bool(usual and not written and value[-1:].isdigit())
        if heading or value:
            unit = written if usual and written else usual if assumed else None
            columns.append(ColumnRead(at + 1, heading, role.name if role else None, unit, assumed, value[:40]))
    return Inspection(
        layout=table.grid.layout,
        encoding=table.encoding,
        worksheet=table.grid.sheet,
        header_line=table.header.number if table.header else None,
        rows=len(table.rows),
        columns=tuple(columns),
        settings=tuple(SettingRead(s.line, s.role.name, f"{s.heading}: {', '.join(s.values)}") for s in table.settings),
        left_out=tuple(LineLeftOut(entry.line, entry.text, msg(entry.reason)) for entry in table.left_out),
        warnings=table.warnings,
        sources=(table.source,),
    )


def inspect(
    path: StrPath,
    *,
    plate_mm: float | None = None,
    poisson: float | None = None,
    columns: Columns | None = None,
    encoding: str | None = None,
) -> Inspection:
    """A card's encoding, layout, columns, units and settings, and every line that was left out.

    What would stop `analyze` after the table is found, such as a missing plate, comes back as a warning.
    """
    config = find_config(path)
    table = card_table(*read_bytes(path), config.hints(columns, encoding))
    try:
        table = read_card(table).table
        loaded = load(table, config, find_record_sheet(Path(path)), Stated(plate_mm, poisson), {"factor": 1.0})
    except PfwdError as error:
        return replace(_of_table(table), warnings=(*table.warnings, error.message))
    found, readings = _of_table(table), loaded.settled.readings
    lines = {row.number: ", ".join(filter(None, row.cells))[:200] for row in table.rows}
    faulty = [LineLeftOut(r.line, lines[r.line], r.fault.values["problem"]) for r in readings if r.fault and r.line]
    doubts = dict.fromkeys(warning for reading in readings for warning in reading.warnings)
    return replace(
        found,
        left_out=tuple(sorted([*found.left_out, *faulty], key=lambda entry: entry.line)),
        newest_first=loaded.card.newest_first,
        plates_mm=tuple(dict.fromkeys(reading.plate_mm for reading in readings)),
        plate_from=loaded.settled.plate_from,
        poissons=tuple(dict.fromkeys(reading.poisson for reading in readings)),
        poisson_from=loaded.settled.poisson_from,
        warnings=(*loaded.card.warnings, *loaded.settled.warnings, *doubts),
        sources=loaded.sources,
    )
