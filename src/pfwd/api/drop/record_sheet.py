"""Drafting a record sheet."""

from pathlib import Path

from pfwd.api.common import Columns, StrPath
from pfwd.api.drop.analysis import Loaded, card_table, load
from pfwd.core.drop.draft import RecordForm, draft_entries
from pfwd.core.results import Heading
from pfwd.readers.config import find_config
from pfwd.readers.drop.instrument import Stated
from pfwd.readers.drop.record_sheet import record_sheets_among
from pfwd.readers.files import read_bytes


def form_of(loaded: Loaded) -> RecordForm:
    result = loaded.analyze()
    lost = loaded.sheet.beyond_the_form if loaded.sheet else ()
    return RecordForm(
        file_no=Path(loaded.sources[0].name).stem,
        soil=loaded.sheet.ground.soil if loaded.sheet else None,
        entries=draft_entries(result, [(reading.line, reading.no) for reading in loaded.settled.readings]),
        warnings=(
            *result.warnings,
            *lost,
            *(w for s in result.stations for w in s.warnings if w.code.startswith("grouping")),
        ),
        heading=result.heading,
        sources=result.sources,
    )


def draft_record_sheet(
    path: StrPath | None = None,
    *,
    plate_mm: float | None = None,
    weight_kg: float | None = None,
    procedure: str | None = None,
    columns: Columns | None = None,
    encoding: str | None = None,
    heading: Heading | None = None,
) -> RecordForm:
    """A card's record sheet, filled in with the guessed grouping; with no card, the blank form.

    Where the card has one record sheet already, the draft keeps what that says. Write it with `save`.
    """
    config = find_config(path)
    if path is None:
        return RecordForm(heading=(heading or Heading()).over(config.heading))
    table = card_table(*read_bytes(path), config.hints(columns, encoding))
    beside = record_sheets_among(Path(path))
    choices = {"weight_kg": weight_kg, "procedure": procedure, "factor": 1.0}  # γ plays no part in the grouping
    return form_of(load(table, config, beside[0] if len(beside) == 1 else None, Stated(plate_mm), choices, heading))
