"""The drop test from a file to its results."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from pfwd.api.common import Columns, StrPath, checks_options
from pfwd.api.drop.options import merge_settings, options_of, resolve_settings
from pfwd.api.settings import DropOptions, general_defaults, resolve
from pfwd.core.drop.analysis import analyze_drops, evaluate_groups
from pfwd.core.drop.record import Note, Settings, require_instrument
from pfwd.core.drop.result import DropTest
from pfwd.core.drop.screening import Judge
from pfwd.core.results import Answers, Heading, Source
from pfwd.messages import PfwdError
from pfwd.readers.config import Config, find_config
from pfwd.readers.drop.card import Card, read_card
from pfwd.readers.drop.instrument import CardDrops, InstrumentSetup, resolve_drops
from pfwd.readers.drop.record_sheet_names import find_record_sheet
from pfwd.readers.drop.roles import CARD
from pfwd.readers.drop.soils import SoilNote, material_doubt
from pfwd.readers.files import read_bytes
from pfwd.readers.formats.registry import read_survey, size_limit
from pfwd.readers.formats.workbook import is_workbook, workbook_grids
from pfwd.readers.table.answers import ROW_KINDS
from pfwd.readers.table.grid import Grid
from pfwd.readers.table.header import Hints
from pfwd.readers.table.model import Table
from pfwd.readers.table.reader import table_from_bytes, table_from_grids

if TYPE_CHECKING:
    from pfwd.core.drop.evd import EvdTest
    from pfwd.readers.drop.record_sheet import RecordSheet


class ResolvedCard(NamedTuple):
    """A card with its record sheet and pfwd.toml applied. `settings_by_drop` has an item for each reading."""

    card: Card
    sheet: "RecordSheet | None"
    drops: CardDrops
    settings_by_drop: list[Settings]
    heading: Heading
    sources: tuple[Source, ...]

    def analyze(self) -> DropTest:
        """The card's stations, with the warnings of every step so far."""
        judge: Judge = "crew" if self.sheet else "rules"
        result = analyze_drops(self.drops.readings, self.drops.notes, self.settings_by_drop, judge)
        soils = {station.settings.soil for station in result.stations if not station.settings.factor}
        warnings = list(self.card.warnings)
        if self.sheet:
            warnings += [*self.sheet.warnings, *self.sheet.overruled_limits(self.settings_by_drop)]
        warnings += [*self.drops.warnings, *material_doubt(self.heading.material, soils), *result.warnings]
        return replace(
            result, warnings=tuple(warnings), heading=self.heading, sources=self.sources, unread=self.card.table.unread
        )


def card_table(data: bytes, source: Source, hints: Hints, grids: Sequence[Grid] | None = None) -> Table:
    """The table of drops in a file's bytes, or in its worksheets if those have been read already."""
    if grids is None:
        return table_from_bytes(data, source, CARD, hints, headerless=True)
    return table_from_grids(grids, source, CARD, hints, headerless=True)


def _soil_options(note: SoilNote) -> DropOptions:
    return DropOptions(soil=note.soil, factor=note.factor, min_k30=note.min_k30_mn_m3)


def _settings_by_drop(
    card: Card, sheet: "RecordSheet | None", options: DropOptions, config: Config, of_file: DropOptions
) -> list[Settings]:
    of_sheet = sheet.soil_notes() if sheet else [SoilNote()] * len(card.rows)
    pairs = list(zip(of_sheet, (row.written.soil_note for row in card.rows), strict=True))
    settings = {}
    for on_sheet, on_card in dict.fromkeys(pairs):
        of_card = _soil_options(on_card)._replace(offsets_cm=card.offsets_cm)
        settings[on_sheet, on_card] = resolve_settings(options, config, _soil_options(on_sheet), of_card, of_file)
    return [settings[pair] for pair in pairs]


def sheet_hints(card: Card, config: Config) -> Hints:
    """Row numbers and columns are the card's own. What was said of hidden and struck-out rows holds for its sheet too."""
    given = card.table.answers
    use, skip = ([rows for rows in listed if rows in ROW_KINDS] for listed in (given.use_rows, given.skip_rows))
    return Hints(answers=Answers(use_rows=use, skip_rows=skip), by_file=config.hints(None, None).by_file)


def _with_weight(notes: list[Note | None], weight_kg: float | None) -> list[Note | None]:
    """A weight given as an option takes precedence over the ones that the crew wrote."""
    if not weight_kg:
        return notes
    return [note and note._replace(weight_kg=weight_kg) for note in notes]


def resolve_card(
    table: Table | Card,
    config: Config,
    record_sheet: StrPath | None,
    options: DropOptions,
    heading: Heading | None = None,
    of_file: DropOptions | None = None,
) -> ResolvedCard:
    """Read a table's drops and its record sheet, and apply the order of precedence to every drop.

    `of_file` is the procedure that an instrument's own file states.
    """
    defaults = general_defaults(config)
    given = InstrumentSetup(options.plate_mm, options.poisson)
    default = InstrumentSetup(defaults.plate_mm, defaults.poisson)
    require_instrument(*given)
    require_instrument(*default, config.file)
    card = table if isinstance(table, Card) else read_card(table)
    sheet = None
    if record_sheet:
        from pfwd.readers.drop.record_sheet import read_record_sheet

        sheet = read_record_sheet(record_sheet, card, sheet_hints(card, config))
    settings = _settings_by_drop(card, sheet, options, config, of_file or DropOptions())
    drops = resolve_drops(card, sheet.written if sheet else None, given, default, settings[0].contact)
    drops = drops._replace(notes=_with_weight(drops.notes, options.weight_kg))
    heading = heading or Heading()
    sources = [card.table.source]
    if sheet:
        heading = heading.over(sheet.heading)
        sources.append(sheet.source)
    heading = heading.over(card.heading, config.heading)
    return ResolvedCard(card, sheet, drops, settings, heading, (*sources, *config.sources))


def _read_back(grids: Sequence[Grid], source: Source, options: DropOptions, heading: Heading) -> DropTest | None:
    """A data sheet's own stations. It is complete in itself, so only options overrule it."""
    from pfwd.readers.drop.data_sheet import differences, read_data_sheet

    sheet = read_data_sheet(grids, source.name)
    if sheet is None:
        return None
    require_instrument(options.plate_mm, options.poisson)
    readings = [
        reading._replace(
            plate_mm=resolve(options.plate_mm, default=reading.plate_mm),
            poisson=resolve(options.poisson, default=reading.poisson),
        )
        for reading in sheet.readings
    ]
    groups = []
    for group, own in sheet.groups:
        settings = merge_settings(options, options_of(own))
        groups.append((group, replace(settings, counted_drops=own.counted_drops, stepped_loads=own.stepped_loads)))
    stations, others = evaluate_groups(readings, _with_weight(sheet.notes, options.weight_kg), groups, "reviewer")
    # The workbook's formulas know nothing of the options, so its results are compared with those without them.
    as_stored, _ = evaluate_groups(sheet.readings, sheet.notes, sheet.groups, "reviewer")
    stations = tuple(
        replace(station, warnings=(*station.warnings, *differences(stored, displayed)))
        for station, stored, displayed in zip(stations, as_stored, sheet.displayed, strict=True)
    )
    return DropTest(
        stations=stations,
        other_drops=others,
        warnings=tuple(sheet.warnings),
        heading=heading.over(sheet.heading),
        sources=(source,),
    )


def analyze_file(
    path: StrPath,
    config: Config,
    record_sheet: StrPath | None,
    hints: Hints,
    options: DropOptions,
    heading: Heading | None,
) -> "DropTest | EvdTest":
    """`analyze` for a caller that has found the pfwd.toml and the record sheet already."""
    if options.spec is not None:
        from pfwd.api.drop.specification import by_specification

        return by_specification(
            lambda own: analyze_file(path, config, record_sheet, hints, own, heading), options, config
        )
    data, source = read_bytes(path, size_limit(path))
    survey = read_survey(data, source, hints.encoding)
    if not survey and resolve(options.procedure, general_defaults(config).procedure) == "evd":
        from pfwd.api.drop.evd import analyze_evd

        return analyze_evd(data, source, config, record_sheet, hints, options, heading)
    if options.min_evd is not None and options.procedure != "evd":
        raise PfwdError("evd_limit_needs_procedure")
    if survey:
        from pfwd.api.drop.survey import resolve_survey

        return resolve_survey(survey, config, record_sheet, options, heading).analyze()
    grids = workbook_grids(data, source.name) if is_workbook(data) else None
    with_firm = (heading or Heading()).over(Heading(letterhead=config.heading.letterhead)) if grids else Heading()
    if grids and (result := _read_back(grids, source, options, with_firm)):
        if record_sheet and Path(record_sheet) != find_record_sheet(Path(path)):
            raise PfwdError("data_sheet_record", file=source.name)
        return result
    try:
        resolved = resolve_card(card_table(data, source, hints, grids), config, record_sheet, options, heading)
    except PfwdError as error:
        if error.code == "column_missing" and "evd" in str(error.message.values.get("headings")).lower():
            raise PfwdError("evd_procedure_needed", file=source.name) from None
        raise
    result = resolved.analyze()
    has_unread = bool(result.unread or (resolved.sheet and resolved.sheet.table.unread))
    if not has_unread and not any(station.passed for station in result.stations):
        return result
    from pfwd.api.drop.doubts import weigh_leftovers

    warnings = weigh_leftovers(result, resolved.card, resolved.sheet, warn=has_unread)
    return replace(result, warnings=(*result.warnings, *warnings))


@checks_options
def analyze(
    path: StrPath,
    *,
    plate_mm: float | None = None,
    poisson: float | None = None,
    soil: str | None = None,
    factor: float | None = None,
    fit: str | None = None,
    record_sheet: StrPath | None = None,
    min_k30: float | None = None,
    spec: str | None = None,
    procedure: str | None = None,
    contact: str | None = None,
    max_grain_mm: float | None = None,
    weight_kg: float | None = None,
    offsets_cm: Sequence[float] | None = None,
    seating_drops: int | None = None,
    min_evd: float | None = None,
    columns: Columns | None = None,
    encoding: str | None = None,
    answers: Answers | None = None,
    heading: Heading | None = None,
) -> "DropTest | EvdTest":
    """K30 and E for every station of a card file, a typed table, another maker's file, or one of our data sheets.

    An argument that is None is taken from the record sheet, then from the file, then from `pfwd.toml`.
    The equations and their sources are in `pfwd.calc.drop.station`.

    Parameters
    ----------
    path
        The file.
    plate_mm
        Diameter of the loading plate, 50 to 1000 mm. Without it, the instrument's own K implies it.
    poisson
        Poisson's ratio, for E. Without it, the instrument's own E implies it; failing that it is 0.3.
    soil
        "loam", "sand" or "gravel", which sets γ = K_P.FWD / K30 to 1, 1.5 or 2.
    factor
        The site's own γ, 0.1 to 10. With neither a soil nor a factor there is no K30.
    fit
        How the stress at the target deflection is read: "regression", "two-point", or by default "auto",
        which takes the two points where they are more than 3 % off the regression line.
    record_sheet
        The crew's record sheet. By default `A001.record.*` beside `A001.CSV`.
    min_k30
        The least K30 that passes, in MN/m³. Without it there is no verdict.
    spec
        The name of a specification in `pfwd.toml`, whose limits on K30 judge the stations and their mean.
    procedure
        "jsce" (the default: several heights, for K), "single-height" (E alone), or "evd" (the German light drop
        weight, which gives an `EvdTest`). An instrument's own file is "single-height".
    contact
        The plate's contact for E: "rigid" (the default) or "uniform".
    max_grain_mm
        The fill's largest grain, to check that the plate is three times as wide.
    weight_kg
        The falling mass, for the sheet.
    offsets_cm
        The distance of each outer sensor from the plate's centre, D1 first.
    seating_drops
        How many drops of each height are left out of its mean, 0 to 10. The default is 1.
    min_evd
        The least Evd that passes, in MN/m², for the procedure "evd".
    columns
        Columns that are not recognised, by role: `{"load": "fmax:N"}`.
    encoding
        The file's text encoding, if it comes out wrong.
    answers
        Answers to the reader's questions: which worksheet and which rows to read.
    heading
        The head of the sheet.

    Returns
    -------
    DropTest
        The stations, and the drops that belong to none. Doubts are `warnings` on the result, its stations and drops.

    Raises
    ------
    PfwdError
        The input cannot be used.
    """
    options = DropOptions(
        plate_mm=plate_mm,
        poisson=poisson,
        soil=soil,
        factor=factor,
        min_k30=min_k30,
        spec=spec,
        fit=fit,
        procedure=procedure,
        contact=contact,
        max_grain_mm=max_grain_mm,
        weight_kg=weight_kg,
        offsets_cm=offsets_cm,
        seating_drops=seating_drops,
        min_evd=min_evd,
    )
    config = find_config(path)
    sheet = record_sheet or find_record_sheet(Path(path))
    return analyze_file(path, config, sheet, config.hints(columns, encoding, answers), options, heading)
