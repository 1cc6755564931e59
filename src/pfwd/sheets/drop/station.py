"""One station's page of the data sheet (小型FWD試験データ), which `formulas` keep live in Excel."""

from pfwd.core.drop.formulas import SOIL_FACTORS
from pfwd.core.drop.result import Drop, DropTest, Height, Station
from pfwd.messages import Words
from pfwd.sheets.common import cell, heading_fields, warning_notes
from pfwd.sheets.display import number
from pfwd.sheets.drop import formulas
from pfwd.sheets.drop.figures import (
    E_UNIT,
    K_UNIT,
    STRESS_UNIT,
    digits_for,
    fit_word,
    k30_digits,
    rival_k_mn_m3,
    verdict_word,
)
from pfwd.sheets.drop.formulas import if_number
from pfwd.sheets.model import (
    Block,
    Cell,
    Column,
    Field,
    Fields,
    Notes,
    Page,
    Show,
    Table,
    Value,
)


def _drop_row(drop: Drop, n: int, first: int, station: Station, t: Words) -> list[Cell | Value]:
    """Drop `n` of the station, in a height that starts at drop `first`."""
    settings = station.settings
    return [
        Cell(drop.no, key="no"),
        Cell(drop.load_n, name=f"load{n}", key="load"),
        Cell(drop.deflection_mm, name=f"d{n}", key="deflection"),
        Cell(drop.stress_kpa, 0, formulas.drop_stress(n), f"p{n}"),
        Cell(drop.k_tml_mn_m3, 0, formulas.subgrade_reaction(cell("p", n), cell("d", n)), f"k{n}"),
        Cell(drop.e_tml_mpa, 0, formulas.drop_modulus(n, settings), f"e{n}"),
        Cell("NG" if drop.role == "rejected" else None, name=f"ng{n}", key="ng", choices=("NG",)),
        Cell(t(f"role_{drop.role}"), None, formulas.drop_role(n, first, settings, t), f"use{n}"),
    ]


def _mean_row(height: Height, h: int, first: int, last: int, t: Words) -> list[Cell | Value]:
    def mean(of: str, value: float | None, digits: int) -> Cell:
        return Cell(value, digits, formulas.mean_of_used(of, first, last, t), f"mean_{of}{h}")

    return [
        None,
        Cell(t("mean"), key="end"),
        mean("load", height.load_n, 0),
        mean("d", height.deflection_mm, 3),
        mean("p", height.stress_kpa, 0),
        mean("k", height.k_tml_mn_m3, 0),
        mean("e", height.e_tml_mpa, 0),
    ]


def _drops(station: Station, t: Words) -> Table:
    rows: list[list[Cell | Value]] = []
    means, first = set(), 0
    for h, height in enumerate(station.heights):
        for n, drop in enumerate(height.drops, first):
            head = Cell(height.height_cm, key="height") if n == first else None
            rows.append([head, *_drop_row(drop, n, first, station, t)])
        means.add(len(rows))
        rows.append(_mean_row(height, h, first, first + len(height.drops) - 1, t))
        first += len(height.drops)
    columns = [
        Column(t("drop_height"), "cm"),
        Column("No."),
        Column(t("drop_load"), "N", 0),
        Column(t("drop_deflection"), "mm", 3),
        Column(t("drop_stress"), STRESS_UNIT),
        Column(t("drop_k"), K_UNIT),
        Column(t("drop_e"), E_UNIT),
        Column("NG"),
        Column(t("drop_use")),
    ]
    return Table(columns, rows, strong=frozenset(means))


def _head(station: Station, result: DropTest, t: Words) -> Fields:
    weights = list(dict.fromkeys(height.weight_kg for height in station.heights if height.weight_kg))
    weight = weights[0] if len(weights) == 1 else ", ".join(map(number, weights)) or None
    waveform = None
    if result.heading.waveform is not None:
        waveform = t("present" if result.heading.waveform else "absent")
    survey, date, place, weather, material, testers = heading_fields(result.heading, t, keyed=True)
    if result.heading.material is None and station.settings.soil:
        material = material._replace(value=Cell(t(station.settings.soil), key="material"))
    return Fields(
        [
            survey,
            date,
            place,
            weather,
            Field(t("station"), Cell(station.name, key="station")),
            material,
            Field(t("drop_plate"), Cell(station.plate_mm, name="plate", key="plate"), "mm"),
            Field(t("poisson"), Cell(station.poisson, 2, name="nu", key="poisson")),
            Field(t("drop_weight"), Cell(weight, key="weight"), "kg"),
            Field(t("waveform"), Cell(waveform, key="waveform", choices=(t("present"), t("absent")))),
            testers,
        ]
    )


def _e_field(station: Station, t: Words) -> Field:
    formula = formulas.station_modulus(len(station.heights) - 1)
    return Field(
        t("drop_e_pfwd"), Cell(station.e_pfwd_mpa, digits_for(station.e_pfwd_mpa), formula, "e", "shown_e"), E_UNIT
    )


def _results(station: Station, t: Words) -> Fields:
    k, k30, limit = station.k_pfwd_mn_m3, station.k30_mn_m3, station.settings.min_k30_mn_m3
    label = Cell(t("drop_stress_at", target=number(station.target_deflection_mm, 3)), formula=formulas.stress_label(t))
    items = [
        Field(label, Cell(station.stress_kpa, 0, formulas.stress_at_target(t), "stress"), STRESS_UNIT),
        Field(t("drop_k_pfwd"), Cell(k, digits_for(k), _k_formula(formulas.STRESS), "k", "shown_k"), K_UNIT),
        Field(t("drop_k30"), Cell(k30, k30_digits(k30, limit), formulas.k30(), "k30", "shown_k30"), K_UNIT),
        _e_field(station, t),
    ]
    if station.factor is None:
        for soil, factor in SOIL_FACTORS.items():
            value = (station.k30_by_soil_mn_m3 or {}).get(soil)
            for_soil = Cell(value, digits_for(value), if_number(formulas.K, f"{formulas.K}/{factor:g}"), f"k30_{soil}")
            items.append(Field(t("drop_k30_if", soil=t(soil), factor=factor), for_soil, K_UNIT))
    if limit is not None:
        formula = formulas.verdict(rival_k_mn_m3(station), t)
        items.append(Field(t("min_k30"), Cell(limit, name="limit", key="min_k30"), K_UNIT))
        items.append(Field(t("verdict"), Cell(verdict_word(station, t), formula=formula, name="verdict")))
    return Fields(items, t("results"), results=True)


def _k_formula(stress: str) -> str:
    return formulas.subgrade_reaction(stress, formulas.TARGET)


def _comment(station: Station, t: Words) -> Fields:
    line, last = station.line, len(station.heights) - 1
    equation = r_squared = None
    if line:
        sign = "-" if line.intercept < 0 else "+"
        equation = f"Y = {number(line.slope, 1)} X {sign} {number(abs(line.intercept), 1)}"
        r_squared = line.r_squared
    items = [
        Field(t("drop_line"), Cell(equation, formula=formulas.line_equation())),
        Field("R²", Cell(r_squared, 4, formulas.r_squared(last))),
        Field(t("drop_fit"), Cell(fit_word(station.fit, station.extrapolated, t), formula=formulas.fit(t), name="fit")),
        Field(t("factor"), Cell(station.factor, name="gamma", key="factor")),
        Field(t("drop_by_line"), Cell(station.k_regression_mn_m3, 1, _k_formula(formulas.ON_LINE)), K_UNIT),
        Field(t("drop_by_two"), Cell(station.k_two_point_mn_m3, 1, _k_formula(formulas.BETWEEN)), K_UNIT),
        Field(t("drop_sd"), Cell(station.k_pfwd_sd_mn_m3, 1), K_UNIT),
    ]
    return Fields(items, t("comment"))


def _outer(station: Station, t: Words) -> Table:
    columns = [
        Column(t("drop_sensor")),
        Column(t("drop_offset"), "cm"),
        Column(t("drop_deflection"), "mm", 3),
        Column(t("drop_modulus"), E_UNIT, 0),
    ]
    rows = [(s.name, s.offset_cm, s.deflection_mm, s.e_mpa) for s in station.outer if s.deflection_mm]
    return Table(columns, rows, t("drop_outer"))


def station_page(station: Station, result: DropTest, t: Words) -> Page:
    """The page. On paper it has a chart, and the working that stands beside it in Excel."""
    remarks = [f"No.{drop.no}: {drop.comment}" for drop in station.drops if drop.comment and drop.comment != "NG"]
    if station.settings.contact == "uniform":
        remarks.append(t("drop_uniform"))
    chart: list[Block] = []
    margin: list[Block] = []
    if t.paper:
        from pfwd.sheets.drop import working

        chart = [working.line_chart(station, t)]
        margin = working.margin_blocks(station, result, t)
    findings: list[Block]
    if station.settings.procedure == "single-height":
        findings = [Fields([_e_field(station, t)], t("results"), results=True)]
    else:
        findings = [*chart, _results(station, t), _comment(station, t)]
    own = [*station.warnings, *(warning for drop in station.drops for warning in drop.warnings)]
    blocks: list[Block] = [
        _head(station, result, t),
        _drops(station, t),
        *findings,
        _outer(station, t),
        Notes(remarks),
        Notes([t("drop_guessed")] if station.grouping_guessed else [], show=Show.FILES),
        warning_notes(own, t, Show.SCREEN),
        # A page may be handed over alone, so it repeats what concerns the whole file.
        warning_notes([*own, *result.warnings], t, Show.FILES),
        *margin,
    ]
    return Page(t("drop_title"), station.name, blocks)
