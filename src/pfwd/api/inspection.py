"""How a file is understood."""

from dataclasses import replace
from pathlib import Path

from pfwd.api.common import Columns, StrPath
from pfwd.api.drop.analysis import card_table, resolve_card
from pfwd.api.drop.options import ANY_FACTOR
from pfwd.api.drop.survey import inspect_survey
from pfwd.api.settings import DropOptions
from pfwd.core.inspection import ColumnRead, Inspection, LineLeftOut, SettingRead
from pfwd.core.results import Source
from pfwd.messages import Argument, PfwdError, msg, require_choice
from pfwd.readers.config import find_config
from pfwd.readers.drop.card import read_card
from pfwd.readers.drop.record_sheet import find_record_sheet
from pfwd.readers.files import read_bytes
from pfwd.readers.formats.registry import read_survey, size_limit
from pfwd.readers.recognition import COMMANDS, tables_by_command
from pfwd.readers.table.header import Hints
from pfwd.readers.table.model import Table
from pfwd.readers.table.numbers import is_number


def _of_table(table: Table, command: str = "analyze") -> Inspection:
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
        command=command,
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


def _known(card: Table) -> int:
    """How many columns `analyze` can use. A card's time is a clock, so plain numbers speak for another record."""
    clock = card.has("time") and is_number(card.texts("time")[0])
    return len(card.columns) - clock - sum(not card.has(role) for role in ("load", "deflection"))


def _other_kind(data: bytes, source: Source, hints: Hints, to_beat: int) -> Inspection | None:
    """The file as the command that knows most of its columns reads it, if that is more than `to_beat`."""
    try:
        command, table = max(tables_by_command(data, source, hints, COMMANDS).items(), key=lambda x: len(x[1].columns))
    except PfwdError:
        return None
    return _of_table(table, command) if len(table.columns) > to_beat else None


def inspect(
    path: StrPath,
    *,
    command: str | None = None,
    plate_mm: float | None = None,
    poisson: float | None = None,
    columns: Columns | None = None,
    encoding: str | None = None,
) -> Inspection:
    """A table's encoding, layout, columns, units and settings, and every line that was left out.

    It is read as for `command`, such as "plate analyze"; by default, as for the one that knows most of its columns.
    What would stop `analyze` after the table is found, such as a missing plate, comes back as a warning.
    """
    config = find_config(path)
    require_choice(Argument("command"), command, COMMANDS)
    (data, source), hints = read_bytes(path, size_limit(path)), config.hints(columns, encoding)
    if survey := read_survey(data, source, hints.encoding):
        options = DropOptions(plate_mm, poisson, factor=ANY_FACTOR)
        return inspect_survey(survey, config, find_record_sheet(Path(path)), options)
    if command not in (None, "analyze"):
        return _of_table(tables_by_command(data, source, hints, [command])[command], command)
    try:
        table = card_table(data, source, hints)
    except PfwdError as error:
        if command is None and error.code != "column_ambiguous" and (other := _other_kind(data, source, hints, 0)):
            return other
        raise
    doubtful = command is None and table.header and _known(table) < sum(map(bool, table.header.cells))
    if doubtful and (other := _other_kind(data, source, hints, _known(table))):
        return other
    try:
        table = read_card(table).table
        resolved = resolve_card(
            table, config, find_record_sheet(Path(path)), DropOptions(plate_mm, poisson, factor=ANY_FACTOR)
        )
    except PfwdError as error:
        return replace(_of_table(table), warnings=(*table.warnings, error.message))
    found, readings = _of_table(table), resolved.drops.readings
    lines = {row.number: ", ".join(filter(None, row.cells))[:200] for row in table.rows}
    faulty = [LineLeftOut(r.line, lines[r.line], r.fault.values["problem"]) for r in readings if r.fault and r.line]
    doubts = dict.fromkeys(warning for reading in readings for warning in reading.warnings)
    return replace(
        found,
        left_out=tuple(sorted([*found.left_out, *faulty], key=lambda entry: entry.line)),
        newest_first=resolved.card.newest_first,
        plates_mm=tuple(dict.fromkeys(reading.plate_mm for reading in readings)),
        plate_from=resolved.drops.plate_from,
        poissons=tuple(dict.fromkeys(reading.poisson for reading in readings)),
        poisson_from=resolved.drops.poisson_from,
        warnings=(*resolved.card.warnings, *resolved.drops.warnings, *doubts),
        sources=resolved.sources,
    )
