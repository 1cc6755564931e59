"""The drop test's sheet: a summary, a page a station, and a CSV row a drop."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from pfwd.core.drop.formulas import SOIL_FACTORS
from pfwd.core.drop.result import Drop, DropTest, PlacedDrop, Station
from pfwd.core.results import Position
from pfwd.messages import Words, spans
from pfwd.sheets.common import cell, footer, heading_fields, warning_notes
from pfwd.sheets.drop.figures import E_UNIT, K_UNIT, fit_word, k30_digits, linked, verdict_key, verdict_word
from pfwd.sheets.drop.station import station_page
from pfwd.sheets.model import Block, Cell, Column, Fields, Notes, Page, Sheet, Show, Table, Value, Verdict

_MOST_OTHERS_ON_SCREEN = 60
_CSV_HEADER = (
    "station", "fit", "k_pfwd_mn_m3", "k30_mn_m3", "e_pfwd_mpa", "factor", *(f"k30_{soil}_mn_m3" for soil in SOIL_FACTORS),
    "verdict", "height", "weight_kg",
    "no", "role", "load_n", "deflection_mm", "stress_kpa", "k_tml_mn_m3", "e_tml_mpa", "plate_mm", "poisson", "comment",
    "warnings", *Position._fields,
)  # fmt: skip


def _k_cells(page: int, station: Station, soils: Sequence[str], t: Words) -> list[Cell | Value]:
    """The method, K_P.FWD, and K30: for each of these soils, or with none the station's own."""
    if station.settings.procedure == "single-height":
        return [None] * (2 + max(1, len(soils)))
    row: list[Cell | Value] = [
        linked(page, "fit", fit_word(station.fit, station.extrapolated, t)),
        linked(page, "k", station.k_pfwd_mn_m3),
    ]
    if soils:
        by_soil = station.k30_by_soil_mn_m3 or {}
        return [*row, *(linked(page, f"k30_{soil}", by_soil.get(soil)) for soil in soils)]
    digits = k30_digits(station.k30_mn_m3, station.settings.min_k30_mn_m3)
    return [*row, linked(page, "k30", station.k30_mn_m3, digits)]


def _stations(stations: Sequence[Station], t: Words) -> Table:
    with_k = any(station.settings.procedure != "single-height" for station in stations)
    judged = any(station.settings.min_k30_mn_m3 for station in stations)
    soils = list(SOIL_FACTORS) if all(station.factor is None for station in stations) else []
    columns = [Column(t("station"), width=10), Column(t("drop_drops")), Column(t("drop_plate_short"), "mm")]
    placed = any(station.chainage_m is not None for station in stations)
    if placed:
        columns.insert(1, Column(t("survey_chainage"), "m", 1))
    if with_k:
        k30_labels = [t("drop_k30_soil", soil=t(soil)) for soil in soils] or [t("drop_k30_short")]
        columns += [Column(t("drop_fit")), Column("K_P.FWD", K_UNIT), *(Column(label, K_UNIT) for label in k30_labels)]
    columns.append(Column("E_P.FWD", E_UNIT))
    if judged:
        columns.append(Column(t("verdict")))
    columns.append(Column(t("warnings")))
    rows = []
    for page, station in enumerate(stations):
        drops = station.drops
        first, last = drops[0], drops[-1]
        if any(later.no == last.no + 1 for later in drops):  # an earlier height was done again at the end
            last = max(drops, key=lambda drop: drop.no)
        plate = Cell(station.plate_mm, None, cell(f"{page}!plate"))
        row: list[Cell | Value] = [station.name, f"{first.no}-{last.no}", plate]
        if placed:
            row.insert(1, station.chainage_m)
        if with_k:
            row += _k_cells(page, station, soils, t)
        row.append(linked(page, "e", station.e_pfwd_mpa))
        if judged:
            word = verdict_word(station, t)
            row.append(linked(page, "verdict", word) if word else None)
        warnings = {*station.warnings, *(warning for drop in drops for warning in drop.warnings)}
        rows.append([*row, len(warnings) or None])
    return Table(columns, rows)


def _other_drops(drops: Sequence[Drop], t: Words) -> Table:
    columns = [
        Column("No."), Column(t("drop_plate_short"), "mm"), Column(t("poisson"), "", 2), Column(t("drop_load"), "N", 0),
        Column(t("drop_deflection"), "mm", 3), Column("K_TML", K_UNIT, 0), Column("E_TML", E_UNIT, 0), Column(t("drop_use")),
    ]  # fmt: skip
    rows: list[list[Cell | Value]] = [
        [
            Cell(drop.no, key="other"), Cell(drop.plate_mm, key="plate"), Cell(drop.poisson, key="poisson"),
            Cell(drop.load_n, key="load"), Cell(drop.deflection_mm, key="deflection"), drop.k_tml_mn_m3, drop.e_tml_mpa,
            t(f"role_{drop.role}"),
        ]
        for drop in drops
    ]  # fmt: skip
    return Table(columns, rows, t("drop_others"), show=Show.FILES if len(rows) > _MOST_OTHERS_ON_SCREEN else Show.ALL)


def _verdicts(result: DropTest, t: Words) -> list[Verdict]:
    """A line for each way in which the card has not passed, or one that says it has."""
    names: dict[tuple[float, str], list[str]] = {}
    for station in result.stations:
        limit = station.settings.min_k30_mn_m3
        if limit is None or station.passed:
            continue
        if station.passed is False:
            key = "drop_some_fail"
        else:
            key = "drop_some_undecided" if station.k30_mn_m3 is None else "drop_some_unconfirmed"
        names.setdefault((limit, key), []).append(station.name)
    texts = [t(key, limit=limit, names=stations) for (limit, key), stations in names.items()]
    if result.incomplete:
        texts.append(t("drop_incomplete"))
    if texts:
        return [Verdict(text, False, Show.SCREEN | Show.PRINT) for text in texts]
    limits = list(dict.fromkeys(filter(None, (station.settings.min_k30_mn_m3 for station in result.stations))))
    return [Verdict(t("drop_all_pass", limit=limits), True, Show.SCREEN | Show.PRINT)] if limits else []


def _overview(stations: Sequence[Station], t: Words) -> list[Block]:
    if not t.paper:
        return []
    from pfwd.sheets.drop.overview import overview

    return overview(stations, t)


def _summary(result: DropTest, t: Words) -> Page:
    stations, others = result.stations, result.other_drops
    warnings = [*result.warnings, *(warning for drop in others for warning in drop.warnings)]
    guessed = []
    hints = []
    if any(station.grouping_guessed for station in stations):
        guessed.append(t("drop_guessed"))
        hints.append(t("drop_guessed_hint", file=result.sources[0].name if result.sources else "FILE"))
    if any(station.k_pfwd_mn_m3 and not station.factor for station in stations):
        hints.append(t("drop_no_soil"))
    if len(others) > _MOST_OTHERS_ON_SCREEN:
        hints.append(f"{t('drop_others')}: {spans(drop.no for drop in others)}")
    heading, soils = result.heading, {station.settings.soil for station in stations}
    if heading.material is None and len(soils) == 1 and (soil := soils.pop()):
        heading = replace(heading, material=t(soil))
    verdicts = [] if result.spec else _verdicts(result, t)
    blocks: list[Block] = [
        Fields(heading_fields(heading, t), show=Show.FILES),
        *(verdict._replace(show=Show.PRINT) for verdict in verdicts),
        _stations(stations, t),
        *_overview(stations, t),
        Notes(guessed),
        Notes(hints, show=Show.SCREEN),
        warning_notes(warnings, t),
        _other_drops(others, t),
        *(verdict._replace(show=Show.SCREEN) for verdict in verdicts),
    ]
    if result.spec:
        from pfwd.sheets.criteria import criteria_blocks

        blocks += criteria_blocks(result.spec, result.criteria, t)
    # On paper, one station's page says all that there is.
    alone = (
        len(stations) == 1 and not result.spec and not result.incomplete and not any(drop.warnings for drop in others)
    )
    return Page(t("drop_summary_title"), t("summary"), blocks, Show.SCREEN | Show.EXCEL if alone else Show.ALL)


def _csv_station(station: Station | None) -> list[Value]:
    if station is None:
        return [None] * (_CSV_HEADER.index("verdict") + 1)
    by_soil = station.k30_by_soil_mn_m3 or {}
    verdict = None if station.passed is None else verdict_key(station.passed, station.settings.min_k30_mn_m3)
    results: list[Value] = [station.fit, station.k_pfwd_mn_m3, station.k30_mn_m3, station.e_pfwd_mpa, station.factor]
    return [station.name, *results, *map(by_soil.get, SOIL_FACTORS), verdict]


def _position(station: Station | None) -> Position:
    return Position(station.chainage_m, station.latitude_deg, station.longitude_deg) if station else Position()


def _csv_height(placed: PlacedDrop) -> list[Value]:
    height = placed.height
    if height is None:
        return [None, None]
    return [f"{height.height_cm:g}cm" if height.height_cm else f"H{placed.height_no}", height.weight_kg]


def _csv(result: DropTest) -> Iterator[Sequence[Value]]:
    yield _CSV_HEADER
    placed_drops = result.placed_drops()
    if result.other_drops:
        placed_drops.sort(key=lambda placed: placed.drop.no)
    for placed in placed_drops:
        drop, station = placed.drop, placed.station
        warnings = [*(station.warnings if station else ()), *drop.warnings, *result.warnings]
        yield [
            *_csv_station(station), *_csv_height(placed),
            drop.no, drop.role, drop.load_n, drop.deflection_mm, drop.stress_kpa, drop.k_tml_mn_m3, drop.e_tml_mpa,
            drop.plate_mm, drop.poisson, drop.comment, " ".join(dict.fromkeys(warning.code for warning in warnings)),
            *_position(station),
        ]  # fmt: skip


def build(result: DropTest, t: Words) -> Sheet:
    pages = [station_page(station, result, t) for station in result.stations]
    return Sheet(t.lang, pages, _csv(result), footer(result, t), _summary(result, t))
