"""How a file is understood."""

from dataclasses import replace
from pathlib import Path

from pfwd.api.common import Columns, StrPath, checks_options
from pfwd.api.drop.analysis import resolve_card
from pfwd.api.drop.options import ANY_FACTOR
from pfwd.api.drop.survey import inspect_survey
from pfwd.api.settings import DropOptions
from pfwd.core.inspection import ColumnRead, Inspection, LineLeftOut, SettingRead
from pfwd.core.results import Answers
from pfwd.loading import load
from pfwd.messages import Argument, PfwdError, msg, require_choice
from pfwd.readers.config import Config, find_config
from pfwd.readers.drop.card import read_card
from pfwd.readers.drop.record_sheet_names import find_record_sheet
from pfwd.readers.files import read_bytes
from pfwd.readers.formats.registry import read_survey, size_limit
from pfwd.readers.job.recognition import COMMANDS, kind_of_table, table_for
from pfwd.readers.table.cell_map import unread_cells
from pfwd.readers.table.header import Hints
from pfwd.readers.table.model import Table
from pfwd.readers.table.regions import mapped_sheets, regions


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
            unit = usual if assumed else usual and written
            columns.append(ColumnRead(at + 1, heading, role.name if role else None, unit, assumed, value[:40]))
    return Inspection(
        command=command,
        layout=table.grid.layout,
        encoding=table.encoding,
        worksheet=table.grid.sheet,
        header_line=table.header.number if table.header else None,
        rows=len(table.rows),
        columns=tuple(columns),
        settings=tuple(
            SettingRead(table.line_of(s.line), s.role.name, f"{s.heading}: {', '.join(s.values)}")
            for s in table.settings
        ),
        left_out=tuple(
            LineLeftOut(table.line_of(entry.line), entry.text, msg(entry.reason)) for entry in table.left_out
        ),
        regions=tuple(regions(table)),
        sheets=tuple(mapped_sheets(table)),
        unread=tuple(unread_cells(table)),
        warnings=table.warnings,
        sources=(table.source,),
    )


# A method finds faults beyond the table reader's.
_METHODS = {
    "plate analyze": "pfwd.api.plate_load:analyze_plate_load",
    "density proctor": "pfwd.api.density:compaction_curves",
    "density grading": "pfwd.api.density:prepare_gradings",
    "density accept": "pfwd.api.field_density:accept_density",
    "density field": "pfwd.api.field_density:field_density",
    "density trial": "pfwd.api.field_density:trial_embankment",
}
_OF_OPTIONS = ("reference_needed", "value_needed")  # no faults of the file


def _with_error(found: Inspection, error: PfwdError) -> Inspection:
    return replace(found, warnings=(*found.warnings, error.message), error=error.message)


def _of_method(table: Table, command: str, path: StrPath, hints: Hints) -> Inspection:
    found = _of_table(table, command)
    if command not in _METHODS:
        return found
    try:
        result = load(_METHODS[command])(path, columns=hints.columns, encoding=hints.encoding, answers=hints.answers)
    except PfwdError as error:
        return found if error.code in _OF_OPTIONS else _with_error(found, error)
    about_file = [warning for warning in result.warnings if {"file", "where"} & warning.values.keys()]
    return replace(found, warnings=tuple(dict.fromkeys((*found.warnings, *about_file))))


def _of_card(table: Table, path: StrPath, config: Config, options: DropOptions) -> Inspection:
    try:
        table = read_card(table).table
        resolved = resolve_card(table, config, find_record_sheet(Path(path)), options)
    except PfwdError as error:
        return _with_error(_of_table(table), error)
    found, readings = _of_table(table), resolved.drops.readings
    lines = {row.number: ", ".join(filter(None, row.cells))[:200] for row in table.rows}
    faulty = [
        LineLeftOut(table.line_of(r.line), lines[r.line], r.fault.values["problem"])
        for r in readings
        if r.fault and r.line
    ]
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


@checks_options
def inspect(
    path: StrPath,
    *,
    command: str | None = None,
    plate_mm: float | None = None,
    poisson: float | None = None,
    columns: Columns | None = None,
    encoding: str | None = None,
    answers: Answers | None = None,
) -> Inspection:
    """A table's encoding, layout, columns, units and settings, and what each of its cells was taken for.

    What would stop the command after the table is found, such as a missing plate, comes back as `error`.

    Parameters
    ----------
    path
        The file.
    command
        The command to read it for, such as "plate analyze"; by default the one that knows most of its columns.
    plate_mm
        A card's plate in mm, if the card does not give it.
    poisson
        A card's Poisson's ratio.
    columns
        Columns that are not recognised, by role: `{"load": "fmax:N"}`.
    encoding
        The file's text encoding, if it comes out wrong.
    answers
        Answers to the reader's questions: which worksheet and which rows to read.
    """
    config = find_config(path)
    require_choice(Argument("command"), command, COMMANDS)
    (data, source), hints = read_bytes(path, size_limit(path)), config.hints(columns, encoding, answers)
    options = DropOptions(plate_mm, poisson, factor=ANY_FACTOR)
    if survey := read_survey(data, source, hints.encoding):
        return inspect_survey(survey, config, find_record_sheet(Path(path)), options)
    command = command or kind_of_table(data, source, hints) or "analyze"
    table = table_for(command, data, source, hints)
    return _of_card(table, path, config, options) if command == "analyze" else _of_method(table, command, path, hints)
