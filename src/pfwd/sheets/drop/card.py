"""The drop test's sheet: a summary, a page a station, and a CSV row a drop."""

from collections.abc import Iterator, Sequence

from pfwd.core.drop.formulas import SOIL_FACTORS
from pfwd.core.drop.result import Drop, DropTest, Height, Station
from pfwd.core.results import Position
from pfwd.messages import Words, spans
from pfwd.sheets.common import footer, heading_fields, warning_notes
from pfwd.sheets.drop.figures import E_UNIT, K_UNIT, digits_for, fit_word, k30_digits, verdict_word
from pfwd.sheets.drop.station import station_page
from pfwd.sheets.line_chart import LinePoint, line_chart
from pfwd.sheets.model import Block, Cell, Chart, Column, Fields, Notes, Page, Sheet, Show, Table, Value, Verdict

_OF_STATION = ("fit", "k_pfwd_mn_m3", "k30_mn_m3", "e_pfwd_mpa", "factor")
_OF_DROP = ("no", "role", "load_n", "deflection_mm", "stress_kpa", "k_tml_mn_m3", "e_tml_mpa", "plate_mm", "poisson")


def _linked(page: int, name: str, value: Value, digits: int | None = None) -> Cell:
    return Cell(
        value, digits_for(value) if digits is None and not isinstance(value, str) else digits, f"{{{page}!{name}}}"
    )


def _stations(stations: Sequence[Station], t: Words) -> Table:
    with_k = any(station.settings.procedure != "single-height" for station in stations)
    soils = list(SOIL_FACTORS) if with_k and all(station.factor is None for station in stations) else []
    judged = any(station.settings.min_k30_mn_m3 for station in stations)
    columns = [Column(t("station"), width=10), Column(t("drop_drops")), Column(t("drop_plate_short"), "mm")]
    placed = any(station.chainage_m is not None for station in stations)
    if placed:
        columns.insert(1, Column(t("survey_chainage"), "m", 1))
    if with_k:
        columns += [Column(t("drop_fit")), Column("K_P.FWD", K_UNIT)]
        columns += [Column(t("drop_k30_soil", soil=t(soil)), K_UNIT) for soil in soils] or [
            Column(t("drop_k30_short"), K_UNIT)
        ]
    columns += [Column("E_P.FWD", E_UNIT), *[Column(t("verdict"))] * judged, Column(t("warnings"))]
    rows = []
    for at, station in enumerate(stations):
        drops = station.drops
        row: list[Cell | Value] = [
            station.name,
            f"{drops[0].no}-{drops[-1].no}",
            Cell(station.plate_mm, None, f"{{{at}!plate}}"),
        ]
        if placed:
            row.insert(1, station.chainage_m)
        if station.settings.procedure != "single-height":
            by_soil = station.k30_by_soil_mn_m3 or {}
            row += [_linked(at, "fit", fit_word(station, t)), _linked(at, "k", station.k_pfwd_mn_m3)]
            row += [_linked(at, f"k30_{soil}", by_soil.get(soil)) for soil in soils] or [
                _linked(at, "k30", station.k30_mn_m3, k30_digits(station.k30_mn_m3, station.settings.min_k30_mn_m3))
            ]
        elif with_k:
            row += [None] * (2 + max(1, len(soils)))
        row.append(_linked(at, "e", station.e_pfwd_mpa))
        if judged:
            row.append(_linked(at, "verdict", word) if (word := verdict_word(station, t)) else None)
        rows.append([*row, len(station.warnings) + sum(len(drop.warnings) for drop in drops) or None])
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
    return Table(columns, rows, t("drop_others"), show=Show.FILES if len(rows) > 60 else Show.ALL)


def _verdicts(stations: Sequence[Station], t: Words) -> list[Verdict]:
    limits = list(dict.fromkeys(filter(None, (s.settings.min_k30_mn_m3 for s in stations))))
    texts = [
        t(key, limit=limit, names=names)
        for limit in limits
        for key, passed in (("drop_some_fail", False), ("drop_some_undecided", None))
        if (names := [s.name for s in stations if s.settings.min_k30_mn_m3 == limit and s.passed is passed])
    ]
    passing = [t("drop_all_pass", limit=limits)] if limits else []
    return [Verdict(text, not texts, Show.SCREEN | Show.PRINT) for text in texts or passing]


def _along_the_line(stations: Sequence[Station], t: Words) -> Chart:
    points = [LinePoint(s.chainage_m, _linked(at, "e", s.e_pfwd_mpa)) for at, s in enumerate(stations) if s.e_pfwd_mpa]
    return line_chart(points, f"E_P.FWD ({E_UNIT})", t)


def _summary(result: DropTest, t: Words) -> Page:
    stations, others = result.stations, result.other_drops
    warnings = [*result.warnings, *(warning for drop in others for warning in drop.warnings)]
    hints = []
    if any(station.grouping_guessed for station in stations):
        hints += [t("drop_guessed"), t("drop_guessed_hint", file=result.sources[0].name if result.sources else "FILE")]
    if any(station.k_pfwd_mn_m3 and not station.factor for station in stations):
        hints.append(t("drop_no_soil"))
    if len(others) > 60:
        hints.append(f"{t('drop_others')}: {spans(drop.no for drop in others)}")
    blocks: list[Block] = [
        Fields(heading_fields(result.heading, t), show=Show.FILES),
        _along_the_line(stations, t),
        _stations(stations, t),
        _other_drops(others, t),
        Notes(hints, show=Show.SCREEN),
        warning_notes(warnings, t),
    ]
    blocks += _verdicts(stations, t)
    # On paper, one station's page says all that there is.
    alone = len(stations) == 1 and not any(drop.warnings for drop in others)
    return Page(t("drop_summary_title"), t("summary"), blocks, Show.SCREEN | Show.EXCEL if alone else Show.ALL)


def _csv(result: DropTest) -> Iterator[list[Value]]:
    soils = [f"k30_{soil}_mn_m3" for soil in SOIL_FACTORS]
    yield [
        "station",
        *_OF_STATION,
        *soils,
        "verdict",
        "height",
        "weight_kg",
        *_OF_DROP,
        "comment",
        "warnings",
        *Position._fields,
    ]
    placed: list[tuple[Station | None, int, Height | None, Drop]] = [
        (None, 0, None, drop) for drop in result.other_drops
    ]
    placed += [
        (s, h, height, drop) for s in result.stations for h, height in enumerate(s.heights, 1) for drop in height.drops
    ]
    for station, h, height, drop in sorted(placed, key=lambda entry: entry[3].no if result.other_drops else 0):
        by_soil = (station and station.k30_by_soil_mn_m3) or {}
        verdict = None if not station or station.passed is None else "pass" if station.passed else "fail"
        warnings = (*(station.warnings if station else ()), *drop.warnings, *result.warnings)
        yield [
            station.name if station else None, *(getattr(station, key, None) for key in _OF_STATION),
            *map(by_soil.get, SOIL_FACTORS), verdict,
            (f"{height.height_cm:g}cm" if height.height_cm else f"H{h}") if height else None,
            height.weight_kg if height else None,
            *(getattr(drop, key) for key in _OF_DROP), drop.comment, " ".join(dict.fromkeys(w.code for w in warnings)),
            *((station.chainage_m, station.latitude_deg, station.longitude_deg) if station else Position()),
        ]  # fmt: skip


def build(result: DropTest, t: Words) -> Sheet:
    pages = [station_page(station, result, t) for station in result.stations]
    return Sheet(t.lang, pages, _csv(result), footer(result, t), _summary(result, t))
