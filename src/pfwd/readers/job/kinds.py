"""Which kind of result a job's file gives, by its content."""

import re

from pfwd.core.results import Source
from pfwd.messages import PfwdError
from pfwd.readers.formats.ags4.parser import is_ags
from pfwd.readers.formats.marked import marked_rows
from pfwd.readers.formats.registry import is_survey
from pfwd.readers.formats.workbook import is_workbook, workbook_grids
from pfwd.readers.job.recognition import kind_of_table, table_for
from pfwd.readers.table.answers import Hints
from pfwd.readers.table.numbers import is_number
from pfwd.readers.table.reader import table_from_bytes

_KINDS = {
    "analyze": "drop_test",
    "wave": "wave",
    "plate analyze": "plate_load",
    "density proctor": "compaction",
    "density extrapolate": "extrapolation",
    "density grading": "grading",
    "density accept": "acceptance",
    "ri measure": "ri_measurement",
    "ri calibrate": "ri_calibration",
    "calibrate": "site_factor",
    "analyze --record-sheet": "record_sheet",
}
# Tests that have a verdict come first.
_AGS_GROUPS = {"IDEN": "acceptance", "PLTT": "plate_load", "CMPT": "compaction", "GRAT": "grading"}
_FEWEST_TRIAL_STAGES = 3
_SHAPE_BYTES = 4000


def ags_kinds(data: bytes) -> list[str]:
    """The kinds of test that an AGS4 file holds."""
    if not is_ags(data):
        return []
    groups = set(re.findall(rb'GROUP"?\s*[,;\t]\s*"?(\w+)', data.replace(b"\0", b"").upper()))
    return [kind for group, kind in _AGS_GROUPS.items() if group.encode() in groups]


def shape_of(data: bytes) -> frozenset[bytes] | None:
    """A text file's first lines without their digits, which the cards of one indicator share."""
    if is_workbook(data):
        return None
    lines = data[:_SHAPE_BYTES].translate(None, b"0123456789").splitlines()
    return frozenset(lines[:-1] or lines)


def _is_evd(data: bytes, source: Source, hints: Hints) -> bool:
    from pfwd.readers.drop.evd import EVD

    try:
        table = table_from_bytes(data, source, EVD, hints)
    except PfwdError:
        return False
    return (table.has("evd") or table.has("evd_s6")) and not (table.has("load") or table.has("stress"))


def _is_prose(command: str, data: bytes, source: Source, hints: Hints) -> bool:
    """A memo may have a line of words that look like headings, but it has no numbers under them."""
    try:
        rows = table_for(command, data, source, hints).rows
    except PfwdError as error:
        return error.code == "no_rows" and not is_workbook(data)
    return not any(is_number(cell) for row in rows for cell in row.cells)


def _is_trial(data: bytes, source: Source, hints: Hints) -> bool:
    """A trial embankment is measured again and again as the passes grow; a day's lots differ in layer or zone."""
    try:
        table = table_for("density trial", data, source, hints)
    except PfwdError:
        return False

    def count(role: str) -> int:
        return len(set(filter(None, table.texts(role))))

    return count("passes") >= _FEWEST_TRIAL_STAGES and all(count(role) <= 1 for role in ("zone", "layer", "date"))


def kind_of_data_sheet(data: bytes, source: Source) -> str | None:
    """The kind of a workbook of ours that can be read back; None for any other file."""
    grids = workbook_grids(data, source.name) if is_workbook(data) else []
    keys = {key for grid in grids for row in marked_rows(grid, source.name) for key in row.values}
    if not keys:
        return None
    if "state" in keys:
        return "drop_test"
    from pfwd.readers.density.acceptance_sheet import as_plain_tables

    return "acceptance" if as_plain_tables(grids, source.name) else None


def kind_of_content(data: bytes, source: Source, hints: Hints) -> str | None:
    """The `Result.kind` that a file gives, or None if it cannot be placed."""
    if is_survey(data):
        return "drop_test"
    if is_ags(data):
        return next(iter(ags_kinds(data)), None)
    if kind := kind_of_data_sheet(data, source):
        return kind
    command = kind_of_table(data, source, hints)
    kind = _KINDS.get(command or "")
    if command and kind and kind != "drop_test" and _is_prose(command, data, source, hints):
        return None
    if kind is None and _is_evd(data, source, hints):
        return "evd"
    if kind == "acceptance" and _is_trial(data, source, hints):
        return "trial"
    return kind
