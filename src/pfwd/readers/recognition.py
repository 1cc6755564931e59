"""Which kind of record a file holds, for `pfwd inspect`."""

import importlib
from collections.abc import Sequence

from pfwd.core.results import Source
from pfwd.messages import PfwdError
from pfwd.readers.table.header import Hints
from pfwd.readers.table.model import Table
from pfwd.readers.table.reader import table_from_bytes

# The command that reads it, and its schema. They are loaded only for a file that is no plain card.
_KINDS = (
    ("wave", "wave.roles", "HISTORIES"),
    ("plate analyze", "plate_load.roles", "RECORD"),
    ("density proctor", "density.compaction", "POINTS"),
    ("density extrapolate", "density.compaction", "SAMPLES"),
    ("density grading", "density.grading", "GRADING"),
    ("density accept", "density.field", "FIELD"),
    ("ri measure", "ri.counts", "FIELD_COUNTS"),
    ("ri calibrate", "ri.counts", "SPECIMENS"),
    ("calibrate", "drop.pairs", "PAIRS"),
    ("advise", "drop.trials", "TRIALS"),
    ("analyze --record-sheet", "drop.roles", "RECORD_SHEET"),
)
COMMANDS = ("analyze", *(command for command, _, _ in _KINDS))


def tables_by_command(data: bytes, source: Source, hints: Hints, commands: Sequence[str]) -> dict[str, Table]:
    """The file as each of these commands would read it. If none can, the first one's error."""
    tables, errors = {}, []
    for command, module, name in _KINDS:
        if command in commands:
            schema = getattr(importlib.import_module(f"pfwd.readers.{module}"), name)
            try:
                tables[command] = table_from_bytes(data, source, schema, hints)
            except PfwdError as error:
                errors.append(error)
    if errors and not tables:
        raise errors[0]
    return tables
