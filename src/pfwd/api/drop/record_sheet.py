"""Drafting a record sheet."""

from pathlib import Path

from pfwd.api.common import Columns, StrPath
from pfwd.api.drop.analysis import ResolvedCard, card_table, resolve_card
from pfwd.api.drop.options import ANY_FACTOR
from pfwd.api.settings import DropOptions
from pfwd.core.drop.draft import RecordForm, draft_entries
from pfwd.core.results import Heading
from pfwd.readers.config import find_config
from pfwd.readers.drop.record_sheet import record_sheets_among
from pfwd.readers.files import read_bytes


def form_of(resolved: ResolvedCard) -> RecordForm:
    result = resolved.analyze()
    lost = resolved.sheet.lost_if_rewritten if resolved.sheet else ()
    return RecordForm(
        file_no=Path(resolved.sources[0].name).stem,
        soil=resolved.sheet.soil_note.soil if resolved.sheet else None,
        entries=draft_entries(result, [(reading.line, reading.no) for reading in resolved.drops.readings]),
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
    options = DropOptions(plate_mm, weight_kg=weight_kg, procedure=procedure, factor=ANY_FACTOR)
    return form_of(resolve_card(table, config, beside[0] if len(beside) == 1 else None, options, heading))
