"""The drop test from a file to its results."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

from pfwd.api.common import Columns, StrPath, first
from pfwd.core.drop.analysis import analyze_drops, evaluate_groups
from pfwd.core.drop.record import Settings, require_instrument
from pfwd.core.drop.result import DropTest
from pfwd.core.results import Heading, Source
from pfwd.messages import PfwdError
from pfwd.readers.config import Config, find_config
from pfwd.readers.drop.card import Card, read_card
from pfwd.readers.drop.instrument import Settled, Stated, settle
from pfwd.readers.drop.record_sheet import RecordSheet, find_record_sheet, read_record_sheet
from pfwd.readers.drop.roles import CARD
from pfwd.readers.drop.soils import Ground, material_doubt, soil_named
from pfwd.readers.files import read_bytes
from pfwd.readers.formats.workbook import is_workbook, workbook_grids
from pfwd.readers.table.grid import Grid
from pfwd.readers.table.header import Hints
from pfwd.readers.table.model import Table
from pfwd.readers.table.reader import table_from_bytes, table_from_grids

_OPTIONS = (
    "soil", "factor", "fit", "procedure", "contact", "min_k30", "max_grain_mm", "weight_kg", "offsets_cm", "seating_drops",
)  # fmt: skip


class Loaded(NamedTuple):
    """A card with its record sheet and pfwd.toml applied. `by_drop` runs beside the readings."""

    card: Card
    sheet: RecordSheet | None
    settled: Settled
    by_drop: list[Settings]
    heading: Heading
    sources: tuple[Source, ...]

    @property
    def settings(self) -> Settings:
        return self.by_drop[-1]

    def analyze(self) -> DropTest:
        settled, sheet = self.settled, self.sheet
        result = analyze_drops(settled.readings, settled.notes, self.by_drop, "crew" if sheet else "rules")
        doubt = material_doubt(
            self.heading.material, {s.settings.soil for s in result.stations if not s.settings.factor}
        )
        warnings = (
            *self.card.warnings,
            *(sheet.warnings if sheet else ()),
            *settled.warnings,
            *doubt,
            *result.warnings,
        )
        return replace(result, warnings=warnings, heading=self.heading, sources=self.sources)


def _layered(*layers: Mapping[str, Any]) -> Settings:
    """Settings from the strongest layer to the weakest. A soil and a factor are one choice, made by one layer."""
    merged: dict[str, Any] = {}
    for layer in reversed(layers):
        given = {key: value for key, value in layer.items() if value is not None and value != ()}
        if "soil" in given:
            merged.pop("factor", None)
            given["soil"] = soil_named(given["soil"]) or given["soil"]
        merged |= given
    if merged.get("procedure") == "single-height" and layers[0].get("min_k30_mn_m3") is None:
        merged.pop("min_k30_mn_m3", None)  # the job's limit on K30 does not concern a test that gives E
    if "offsets_cm" in merged:
        merged["offsets_cm"] = tuple(float(offset) for offset in merged["offsets_cm"] if offset)
    return Settings(**merged)


def choices_of(**options: Any) -> dict[str, Any]:
    """The options of `analyze` that are `Settings`, under the names that it has for them."""
    if unknown := options.keys() - _OPTIONS:
        raise TypeError(f"unexpected arguments: {', '.join(sorted(unknown))}")
    return {"min_k30_mn_m3" if key == "min_k30" else key: options.get(key) for key in _OPTIONS}


def settings_of(choices: Mapping[str, Any], config: Config, *of_files: Mapping[str, Any]) -> Settings:
    """The options, over what the record sheet and the card say, over pfwd.toml."""
    usual = choices_of(**{key: config.values.get(key) for key in _OPTIONS})
    # A soil written on the record sheet does not undo the site's own factor for that same soil.
    same_soil = soil_named(usual["soil"] or "")
    named = {layer.get("soil") for layer in of_files} - {None}
    written = [{**layer, "soil": None} if named == {same_soil} else layer for layer in of_files]
    try:
        return _layered(choices, *written, usual)
    except PfwdError as error:
        _layered(choices, *written, {"factor": 1.0})  # raises if the fault is not pfwd.toml's
        raise error.at(config.file) if config.sources else error from None


def card_table(data: bytes, source: Source, hints: Hints, grids: Sequence[Grid] | None = None) -> Table:
    if grids is None:
        return table_from_bytes(data, source, CARD, hints, headerless=True)
    return table_from_grids(grids, source, CARD, hints, headerless=True)


def load(
    table: Table,
    config: Config,
    record_sheet: StrPath | None,
    stated: Stated,
    choices: Mapping[str, Any],
    heading: Heading | None = None,
) -> Loaded:
    """Apply the order of precedence. `choices` are the options, under the names of `Settings`."""
    require_instrument(*stated)
    usual = Stated(config.values.get("plate_mm"), config.values.get("poisson"))
    require_instrument(*usual, config.file)
    card = read_card(table)
    sheet = read_record_sheet(record_sheet, card) if record_sheet else None
    noted = sheet.grounds() if sheet else [Ground()] * len(card.rows)
    grounds = list(zip(noted, (row.written.ground for row in card.rows), strict=True))
    settings = {
        pair: settings_of(choices, config, pair[0]._asdict(), pair[1]._asdict() | {"offsets_cm": card.offsets_cm})
        for pair in dict.fromkeys(grounds)
    }
    by_drop = [settings[pair] for pair in grounds]
    settled = settle(card, sheet.written if sheet else None, stated, usual, by_drop[0].contact)
    if weight := choices.get("weight_kg"):
        notes = [note and replace(note, weight_kg=weight) for note in settled.notes]
        settled = settled._replace(notes=notes)
    head = (heading or Heading()).over(sheet.heading if sheet else None, card.heading, config.heading)
    return Loaded(
        card, sheet, settled, by_drop, head, (table.source, *([sheet.source] if sheet else ()), *config.sources)
    )


def _read_back(
    grids: Sequence[Grid], source: Source, stated: Stated, choices: Mapping[str, Any], heading: Heading
) -> DropTest | None:
    """A data sheet's own stations. It is complete in itself, so only options overrule it."""
    from pfwd.readers.drop.data_sheet import differences, read_data_sheet

    sheet = read_data_sheet(grids, source.name)
    if sheet is None:
        return None
    require_instrument(*stated)
    readings = [
        replace(r, plate_mm=stated.plate_mm or r.plate_mm, poisson=first(stated.poisson, r.poisson) or 0.0)
        for r in sheet.readings
    ]
    notes = [note and replace(note, weight_kg=choices.get("weight_kg") or note.weight_kg) for note in sheet.notes]
    groups = [(group, _layered(choices, vars(settings))) for group, settings in sheet.groups]
    stations, others = evaluate_groups(readings, notes, groups, "reviewer")
    unruled, _ = evaluate_groups(sheet.readings, sheet.notes, sheet.groups, "reviewer")  # as the formulas have it
    stations = tuple(
        replace(station, warnings=(*station.warnings, *differences(own, shown)))
        for station, own, shown in zip(stations, unruled, sheet.shown, strict=True)
    )
    return DropTest(stations=stations, other_drops=others, heading=heading.over(sheet.heading), sources=(source,))


def analyze_file(
    path: StrPath,
    config: Config,
    record_sheet: StrPath | None,
    hints: Hints,
    stated: Stated,
    choices: Mapping[str, Any],
    heading: Heading | None,
) -> DropTest:
    """`analyze` for a caller that has found the pfwd.toml and the record sheet already."""
    data, source = read_bytes(path)
    grids = workbook_grids(data, source.name) if is_workbook(data) else None
    if grids and (result := _read_back(grids, source, stated, choices, heading or Heading())):
        if record_sheet and Path(record_sheet) != find_record_sheet(Path(path)):
            raise PfwdError("data_sheet_record", file=source.name)
        return result
    return load(card_table(data, source, hints, grids), config, record_sheet, stated, choices, heading).analyze()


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
    procedure: str | None = None,
    contact: str | None = None,
    max_grain_mm: float | None = None,
    weight_kg: float | None = None,
    offsets_cm: Sequence[float] | None = None,
    seating_drops: int | None = None,
    columns: Columns | None = None,
    encoding: str | None = None,
    heading: Heading | None = None,
) -> DropTest:
    """K30 and E for every station of a card file, a typed table, or one of our Excel data sheets.

    The arguments are the options of `pfwd analyze`. One that is None is taken from the record sheet
    (`A001.record.*` beside the file, unless another is named), then from the file, then from `pfwd.toml`.
    Raises `PfwdError` for input that cannot be used; doubts are `warnings` on the result, its stations and drops.
    """
    choices = choices_of(
        soil=soil, factor=factor, fit=fit, procedure=procedure, contact=contact, min_k30=min_k30,
        max_grain_mm=max_grain_mm, weight_kg=weight_kg, offsets_cm=offsets_cm, seating_drops=seating_drops,
    )  # fmt: skip
    config = find_config(path)
    sheet = record_sheet or find_record_sheet(Path(path))
    return analyze_file(
        path, config, sheet, config.hints(columns, encoding), Stated(plate_mm, poisson), choices, heading
    )
