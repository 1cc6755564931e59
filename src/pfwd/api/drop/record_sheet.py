"""Drafting a record sheet."""

from collections.abc import Sequence
from pathlib import Path

from pfwd.api.common import Columns, StrPath, checks_options
from pfwd.api.drop.analysis import ResolvedCard, card_table, resolve_card
from pfwd.api.drop.options import ANY_FACTOR
from pfwd.api.drop.survey import resolve_survey
from pfwd.api.settings import DropOptions
from pfwd.core.drop.draft import RecordForm, draft_entries
from pfwd.core.results import Answers, Heading
from pfwd.messages import Message, PfwdError, Words
from pfwd.readers.config import find_config
from pfwd.readers.drop.record_sheet_names import record_sheets_among
from pfwd.readers.files import read_bytes
from pfwd.readers.formats.registry import read_survey, size_limit


def form_of(resolved: ResolvedCard) -> RecordForm:
    """The record sheet that states a card's present grouping, with the doubts about that."""
    result, sheet = resolved.analyze(), resolved.sheet
    warnings = list(result.warnings)
    if sheet:
        warnings += sheet.lost_if_rewritten
    for station in result.stations:
        warnings += [warning for warning in station.warnings if warning.code.startswith("grouping")]
    return RecordForm(
        file_no=Path(resolved.sources[0].name).stem,
        soil=sheet.soil_note.soil if sheet else None,
        entries=draft_entries(result, [(reading.line, reading.no) for reading in resolved.drops.readings]),
        warnings=tuple(warnings),
        heading=result.heading,
        sources=result.sources,
    )


def new_record_sheet_path(card: StrPath) -> Path:
    """Where `analyze` will find a card's record sheet. It is an error if the card has one already."""
    path = Path(card)
    if existing := record_sheets_among(path):
        raise PfwdError("output_exists", file=str(existing[0]))
    return path.with_name(f"{path.stem}.record.csv")


def save_record_sheet(form: RecordForm, paths: Sequence[StrPath], lang: str = "en") -> list[Message]:
    """As `save`, but never over a file that exists, which may hold the crew's corrections."""
    from pfwd.writers.formats import save

    return save(form, paths, Words(lang), overwrite=False)


@checks_options
def draft_record_sheet(
    path: StrPath | None = None,
    *,
    plate_mm: float | None = None,
    weight_kg: float | None = None,
    procedure: str | None = None,
    columns: Columns | None = None,
    encoding: str | None = None,
    answers: Answers | None = None,
    heading: Heading | None = None,
) -> RecordForm:
    """A card's record sheet, filled in with the guessed grouping; with no card, the blank form.

    Where the card has one record sheet already, the draft keeps what that says. Write it with `save`.

    Parameters
    ----------
    path
        The card.
    plate_mm
        Diameter of the loading plate, 50 to 1000 mm, if the card does not give it.
    weight_kg
        The falling mass, to fill in.
    procedure
        "jsce" (the default: several heights a station) or "single-height".
    columns
        Columns that are not recognised, by role: `{"load": "fmax:N"}`.
    encoding
        The file's text encoding, if it comes out wrong.
    answers
        Answers to the reader's questions: which worksheet and which rows to read.
    heading
        The head of the sheet.
    """
    config = find_config(path)
    if path is None:
        return RecordForm(heading=(heading or Heading()).over(config.heading))
    (data, source), hints = read_bytes(path, size_limit(path)), config.hints(columns, encoding, answers)
    beside = record_sheets_among(Path(path))
    sheet = beside[0] if len(beside) == 1 else None
    options = DropOptions(plate_mm, weight_kg=weight_kg, procedure=procedure, factor=ANY_FACTOR)
    if survey := read_survey(data, source, hints.encoding):
        return form_of(resolve_survey(survey, config, sheet, options, heading))
    return form_of(resolve_card(card_table(data, source, hints), config, sheet, options, heading))
