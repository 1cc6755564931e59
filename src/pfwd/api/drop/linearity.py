"""The check before use, from a card to its verdict."""

from dataclasses import replace
from pathlib import Path

from pfwd.api.common import Columns, StrPath, checks_options
from pfwd.api.drop.analysis import card_table, resolve_card
from pfwd.api.drop.options import ANY_FACTOR
from pfwd.api.settings import DropOptions, resolve
from pfwd.core.drop.formulas import REFERENCE_PLATE_MM
from pfwd.core.drop.linearity import TOLERANCE_PERCENT, LinearityCheck, check_line, find_check
from pfwd.core.results import Answers, Heading
from pfwd.messages import PfwdError
from pfwd.readers.config import find_config
from pfwd.readers.drop.record_sheet_names import find_record_sheet
from pfwd.readers.files import read_bytes


@checks_options
def check(
    path: StrPath,
    *,
    station: str | None = None,
    plate_mm: float | None = None,
    tolerance_percent: float | None = None,
    record_sheet: StrPath | None = None,
    columns: Columns | None = None,
    encoding: str | None = None,
    answers: Answers | None = None,
    heading: Heading | None = None,
) -> LinearityCheck:
    """The check before use: whether three heights lie on a straight line.

    The rule is that of `pfwd.calc.drop.linearity`.

    Parameters
    ----------
    path
        A card with the drops on the rubber mat.
    station
        The station that is the check; by default the file's first.
    plate_mm
        The plate's diameter. The verdict does not depend on it.
    tolerance_percent
        How far a height's mean load may be from the line, 0.1 to 50; by default 3.
    record_sheet
        The crew's record sheet. By default `A001.record.*` beside `A001.CSV`.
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
    table = card_table(*read_bytes(path), config.hints(columns, encoding, answers))
    sheet = record_sheet or find_record_sheet(Path(path))
    try:
        resolved = resolve_card(table, config, sheet, DropOptions(plate_mm, factor=ANY_FACTOR), heading)
    except PfwdError as error:
        if error.code != "plate_missing":
            raise
        # The check needs no plate.
        resolved = resolve_card(table, config, sheet, DropOptions(REFERENCE_PLATE_MM, factor=ANY_FACTOR), heading)
    readings = resolved.drops.readings
    tolerance = resolve(tolerance_percent, default=TOLERANCE_PERCENT)
    result = check_line(find_check(readings, resolved.drops.notes, station), len(readings), tolerance)
    return replace(
        result,
        warnings=(*resolved.card.warnings, *result.warnings),
        heading=resolved.heading,
        sources=resolved.sources,
        unread=table.unread,
    )
