"""Which kind of record a table holds, by its header."""

import re
from itertools import pairwise

from pfwd.core.drop.record import ALIKE_LOAD
from pfwd.core.results import Source
from pfwd.loading import load
from pfwd.messages import PfwdError
from pfwd.readers.table.answers import Hints
from pfwd.readers.table.model import Table
from pfwd.readers.table.numbers import is_number, number_in
from pfwd.readers.table.reader import header_fit, table_from_bytes

# The command that reads each kind, and its schema. Of two that fit equally, the first is taken.
SCHEMAS = {
    "analyze": "pfwd.readers.drop.roles:CARD",
    "wave": "pfwd.readers.wave.roles:HISTORIES",
    "plate analyze": "pfwd.readers.plate_load.roles:RECORD",
    "density proctor": "pfwd.readers.density.compaction:POINTS",
    "density extrapolate": "pfwd.readers.density.compaction:SAMPLES",
    "density grading": "pfwd.readers.density.grading:GRADING",
    "density accept": "pfwd.readers.density.field_roles:FIELD",
    "ri measure": "pfwd.readers.ri.counts:FIELD_COUNTS",
    "ri calibrate": "pfwd.readers.ri.counts:SPECIMENS",
    "calibrate": "pfwd.readers.drop.pairs:PAIRS",
    "advise": "pfwd.readers.drop.trials:TRIALS",
    "analyze --record-sheet": "pfwd.readers.drop.roles:RECORD_SHEET",
}
_FIRST_ROWS = 20
COMMANDS = (*SCHEMAS, "density field", "density trial")


def table_for(command: str, data: bytes, source: Source, hints: Hints) -> Table:
    """The file as this command reads it."""
    schema = load(SCHEMAS.get(command, SCHEMAS["density accept"]))
    return table_from_bytes(data, source, schema, hints, headerless=command == "analyze")


def _card_doubts(data: bytes, source: Source, hints: Hints) -> int:
    """Evidence of a static test: plain numbers for a clock, or settlements under loads that never repeat."""
    try:
        table = table_for("analyze", data, source, hints)
    except PfwdError:
        return 0
    has_minutes = table.has("time") and is_number(table.texts("time")[0])
    return int(has_minutes or _is_load_curve(table))


def _is_load_curve(table: Table) -> bool:
    if not any(re.search("settle|沈下", column.heading, re.I) for column in table.columns_of("deflection")):
        return False
    loads = [load for text in table.texts("load" if table.has("load") else "stress") if (load := number_in(text))]
    repeats = sum(abs(later - earlier) < ALIKE_LOAD * abs(later) for earlier, later in pairwise(loads))
    return 3 * repeats < len(loads)


def _is_no_history(data: bytes, source: Source, hints: Hints) -> bool:
    """A load with no sensor, or with the time of day, may be a card whose deflection has an unknown name."""
    try:
        table = table_for("wave", data, source, hints)
    except PfwdError:
        return False
    if table.has("time"):
        return not any(map(is_number, table.texts("time")[:_FIRST_ROWS]))
    return not any(map(table.has, ("deflection", "velocity", "acceleration")))


def _is_bare_card(data: bytes, source: Source, hints: Hints) -> bool:
    from pfwd.readers.drop.card import read_card

    try:
        return bool(read_card(table_for("analyze", data, source, hints)).rows)
    except PfwdError:
        return False


def kind_of_table(data: bytes, source: Source, hints: Hints | None = None) -> str | None:
    """The command that knows most of the table's columns and settings; None if none has all that it needs."""
    hints = hints or Hints()
    fits = {}
    for command, schema in SCHEMAS.items():
        try:
            fits[command] = header_fit(data, source, load(schema), hints)
        except PfwdError as error:
            if error.code != "role_unknown":
                raise
    if fits.get("analyze"):
        fits["analyze"] -= _card_doubts(data, source, hints)
    if fits.get("wave") and max(fits.values()) == fits["wave"] and _is_no_history(data, source, hints):
        fits["wave"] = fits["analyze --record-sheet"] = 0  # nor has a record sheet a load
    best = max(fits, key=fits.__getitem__, default=None)
    if best and fits[best] > 1:
        return best
    if _is_bare_card(data, source, hints):
        return "analyze"
    return best if best and fits[best] else None
