"""Advice after trial drops, the check before use, and the site's own factor."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from pfwd.api.common import Columns, StrPath, listed
from pfwd.api.drop.analysis import card_table, resolve_card
from pfwd.api.drop.options import ANY_FACTOR
from pfwd.api.settings import DropOptions, general_defaults, resolve
from pfwd.core.drop.advice import HIGHEST_CM, Advice, advise_from, trials_from
from pfwd.core.drop.factor import SiteFactor, site_factor
from pfwd.core.drop.formulas import REFERENCE_PLATE_MM, WEIGHTS_KG
from pfwd.core.drop.linearity import TOLERANCE_PERCENT, LinearityCheck, check_line, find_check
from pfwd.core.results import Answers, Heading, Source
from pfwd.messages import Message, PfwdError, msg, spans
from pfwd.readers.config import find_config
from pfwd.readers.drop.pairs import PAIRS, Spot, paired, spots_of_saved, spots_of_table
from pfwd.readers.drop.record_sheet_names import find_record_sheet
from pfwd.readers.drop.trials import TRIALS, TrialSetup, read_trials
from pfwd.readers.files import MEGABYTE, read_bytes
from pfwd.readers.formats.saved import is_json
from pfwd.readers.table.heading import heading_of
from pfwd.readers.table.reader import read_table, require_columns, table_from_bytes

Numbers = float | Sequence[float] | None


def _single(values: Numbers) -> float | None:
    """The one value that may be given beside a file."""
    given = listed(values)
    if len(given) > 1:
        raise PfwdError("advise_file_or_options")
    return given[0] if given else None


def advise(
    path: StrPath | None = None,
    *,
    plate_mm: Numbers = None,
    weight_kg: Numbers = None,
    height_cm: Numbers = None,
    deflection_mm: Numbers = None,
    zero_peak_ms: Numbers = None,
    load_n: Numbers = None,
    max_grain_mm: float | None = None,
    weights_kg: Sequence[float] | None = None,
    max_height_cm: float | None = None,
    columns: Columns | None = None,
    encoding: str | None = None,
    answers: Answers | None = None,
    heading: Heading | None = None,
) -> Advice:
    """The plate, weight and three heights to use, from trial drops in a table or in the arguments.

    Each quantity of the trials is one number for all, or one for each drop. The model is that of
    `pfwd.calc.drop.advice`.

    Parameters
    ----------
    path
        A table of trial drops. Beside it, give at most one plate, weight and height, which overrule it.
    plate_mm
        The trials' plate diameter. By default that of `pfwd.toml`.
    weight_kg
        The trials' falling mass. By default that of `pfwd.toml`.
    height_cm
        The trials' drop height.
    deflection_mm
        Each trial's peak deflection.
    zero_peak_ms
        Each trial's time from onset to peak, if known.
    load_n
        Each trial's peak load, if known. Soft ground then gets closer heights.
    max_grain_mm
        The fill's largest grain. The plate must be three times as wide.
    weights_kg
        The weights at hand; by default 5, 10, 15 and 25 kg.
    max_height_cm
        The greatest height that the rod allows; by default 50 cm.
    columns
        Columns that are not recognised, by role: `{"deflection": "umax:um"}`.
    encoding
        The file's text encoding, if it comes out wrong.
    answers
        Answers to the reader's questions: which worksheet and which rows to read.
    heading
        The head of the sheet.
    """
    config = find_config(path)
    defaults = general_defaults(config)
    warnings: list[Message] = []
    sources, grain_in_file = config.sources, None
    if path is None:
        trials = trials_from(
            plate_mm=listed(plate_mm) or listed(defaults.plate_mm),
            weight_kg=listed(weight_kg) or listed(defaults.weight_kg),
            height_cm=listed(height_cm),
            deflection_mm=listed(deflection_mm),
            zero_peak_ms=listed(zero_peak_ms),
            load_n=listed(load_n),
        )
    else:
        if listed(deflection_mm) or listed(zero_peak_ms) or listed(load_n):
            raise PfwdError("advise_file_or_options")
        options = TrialSetup(_single(plate_mm), _single(weight_kg), _single(height_cm))
        table = read_table(path, TRIALS, config.hints(columns, encoding, answers))
        trials, marked = read_trials(table, options, TrialSetup(defaults.plate_mm, defaults.weight_kg))
        warnings += table.warnings
        if marked:
            warnings.append(msg("trials_marked_ng", lines=spans(marked)))
        sources, grain_in_file = (table.source, *sources), table.setting_number("max_grain")
    advice = advise_from(
        trials,
        resolve(max_grain_mm, grain_in_file, defaults.max_grain_mm),
        weights_kg or WEIGHTS_KG,
        resolve(max_height_cm, default=HIGHEST_CM),
    )
    heading = (heading or Heading()).over(config.heading)
    return replace(
        advice, warnings=(*warnings, *advice.warnings), heading=heading, sources=sources, unread=tuple(config.unread)
    )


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


def calibrate(
    path: StrPath,
    *more: StrPath,
    columns: Columns | None = None,
    encoding: str | None = None,
    answers: Answers | None = None,
    heading: Heading | None = None,
) -> SiteFactor:
    """The site's own γ = K_P.FWD / K30, from spots that had both tests.

    The estimate is that of `pfwd.calc.drop.site_factor`.

    Parameters
    ----------
    path
        A table with K_P.FWD and K30 side by side; or a table or saved JSON result that has one of them.
    *more
        Further tables, or saved results of `analyze`, `batch` and `analyze_plate_load`. Spots pair by name.
    columns
        Columns that are not recognised, by role: `{"k30": "plate test"}`.
    encoding
        The file's text encoding, if it comes out wrong.
    answers
        Answers to the reader's questions: which worksheet and which rows to read.
    heading
        The head of the sheet.
    """
    config = find_config(path)
    spots: list[Spot] = []
    sources: list[Source] = []
    warnings: list[Message] = []
    head = heading or Heading()
    for each in (path, *more):
        data, source = read_bytes(each, 50 * MEGABYTE)
        sources.append(source)
        if is_json(data):
            spots += spots_of_saved(data, source)
            continue
        table = table_from_bytes(data, source, PAIRS, config.hints(columns, encoding, answers))
        if not more:
            require_columns(table, ("k_pfwd", "k30"))
        spots += spots_of_table(table)
        warnings += table.warnings
        head = head.over(heading_of(table))
    pairs, unpaired = paired(spots)
    result = site_factor(pairs)
    return replace(
        result,
        warnings=(*warnings, *unpaired, *result.warnings),
        heading=head.over(config.heading),
        sources=(*sources, *config.sources),
        unread=tuple(config.unread),
    )
