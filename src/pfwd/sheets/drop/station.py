"""One station's page of the data sheet (小型FWD試験データ), with the formulas that keep it alive in Excel.

The formulas repeat `core.drop.station`; tests/test_recalculation.py holds the two together.
"""

from collections.abc import Sequence

from pfwd.core.drop.formulas import REFERENCE_PLATE_MM, SOIL_FACTORS
from pfwd.core.drop.result import Drop, DropTest, Height, Station
from pfwd.core.drop.station import TWO_POINT_THRESHOLD
from pfwd.messages import Words
from pfwd.sheets.common import heading_fields, quoted, warning_notes
from pfwd.sheets.display import number
from pfwd.sheets.drop.figures import E_UNIT, K_UNIT, STRESS_UNIT, digits_for, fit_word, k30_digits, verdict_word
from pfwd.sheets.drop.working import height_means, if_number, line_chart, line_working, stored_blocks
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
    load, deflection, settings = f"{{load{n}}}", f"{{d{n}}}", station.settings
    sound = f"AND(COUNT({load},{deflection})=2,MIN({load},{deflection})>0)"
    if settings.procedure == "single-height" or n == first:
        role = quoted(t("role_seating" if n - first < settings.seating_drops else "role_used"))
    else:
        seating = quoted(t("role_seating"))
        role = f"IF(COUNTIF({{use{first}:use{n - 1}}},{seating})<{settings.seating_drops},{seating},{quoted(t('role_used'))})"
    mark = f'TRIM(SUBSTITUTE({{ng{n}}},"\u3000"," "))'
    unmarked = f'OR({mark}="",UPPER({mark})="OK")'
    flexible = "*4/PI()" if settings.contact == "uniform" else ""
    return [
        Cell(drop.no, key="no"),
        Cell(drop.load_n, name=f"load{n}", key="load"),
        Cell(drop.deflection_mm, name=f"d{n}", key="deflection"),
        Cell(drop.stress_kpa, 0, f'IF({sound},4000*{load}/(PI()*{{plate}}^2),"")', f"p{n}"),
        Cell(
            drop.k_tml_mn_m3, 0, if_number(f"p{n}", f"{{p{n}}}/{deflection}*{{plate}}/{REFERENCE_PLATE_MM:g}"), f"k{n}"
        ),
        Cell(drop.e_tml_mpa, 0, if_number(f"p{n}", f"(1-{{nu}}^2)*{load}/({{plate}}*{deflection}){flexible}"), f"e{n}"),
        Cell("NG" if drop.role == "rejected" else None, name=f"ng{n}", key="ng", choices=("NG",)),
        Cell(
            t(f"role_{drop.role}"),
            None,
            f"IF(AND(ISNUMBER({{p{n}}}),{unmarked}),{role},{quoted(t('role_rejected'))})",
            f"use{n}",
        ),
    ]


def _mean_row(height: Height, h: int, first: int, last: int, t: Words) -> list[Cell | Value]:
    def mean(of: str, value: float | None, digits: int) -> Cell:
        formula = f"AVERAGEIF({{use{first}:use{last}}},{quoted(t('role_used'))},{{{of}{first}:{of}{last}}})"
        return Cell(value, digits, f'IFERROR({formula},"")', f"mean_{of}{h}")

    return [
        None,
        Cell(t("mean"), key="end"),
        mean("load", height.load_n, 0),
        mean("d", height.deflection_mm, 4),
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
    waveform = None if result.heading.waveform is None else t("present" if result.heading.waveform else "absent")
    survey, date, place, weather, material, testers = heading_fields(result.heading, t, keyed=True)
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
    formula = f'IFERROR(AVERAGE({{he0:he{len(station.heights) - 1}}}),"")'
    return Field(
        t("drop_e_pfwd"), Cell(station.e_pfwd_mpa, digits_for(station.e_pfwd_mpa), formula, "e", "shown_e"), E_UNIT
    )


def _results(station: Station, t: Words) -> Fields:
    k, limit = station.k_pfwd_mn_m3, station.settings.min_k30_mn_m3
    label = t("drop_stress_at", target=number(station.target_deflection_mm, 3))
    before, after = map(quoted, t("drop_stress_at", target="\0").split("\0"))
    stress = if_number("on_line", f"IF({{fit}}={quoted(t('fit_two-point'))},{{between}},{{on_line}})")
    k30 = 'IF(AND(ISNUMBER({k}),N({gamma})>0),{k}/{gamma},"")'
    items = [
        Field(
            Cell(label, formula=f"{before}&FIXED({{target}},3)&{after}"),
            Cell(station.stress_kpa, 0, stress, "stress"),
            STRESS_UNIT,
        ),
        Field(t("drop_k_pfwd"), Cell(k, digits_for(k), _k_formula("stress"), "k", "shown_k"), K_UNIT),
        Field(
            t("drop_k30"),
            Cell(station.k30_mn_m3, k30_digits(station.k30_mn_m3, limit), k30, "k30", "shown_k30"),
            K_UNIT,
        ),
        _e_field(station, t),
    ]
    for soil, factor in SOIL_FACTORS.items() if station.factor is None else ():
        value = (station.k30_by_soil_mn_m3 or {}).get(soil)
        cell = Cell(value, digits_for(value), if_number("k", f"{{k}}/{factor:g}"), f"k30_{soil}")
        items.append(Field(t("drop_k30_if", soil=t(soil), factor=factor), cell, K_UNIT))
    if limit is not None:
        words = [quoted(t(key)) for key in ("pass", "fail", "undecided")]
        formula = f"IF(COUNT({{k30}},{{limit}})=2,IF({{k30}}>={{limit}},{words[0]},{words[1]}),{words[2]})"
        items.append(Field(t("min_k30"), Cell(limit, name="limit", key="min_k30"), K_UNIT))
        items.append(Field(t("verdict"), Cell(verdict_word(station, t), formula=formula, name="verdict")))
    return Fields(items, t("results"), results=True)


def _k_formula(stress: str) -> str:
    return if_number(stress, f"{{{stress}}}/{{target}}*{{plate}}/{REFERENCE_PLATE_MM:g}")


def _comment(station: Station, t: Words) -> Fields:
    line, last = station.line, len(station.heights) - 1
    equation = None
    if line:
        equation = (
            f"Y = {number(line.slope, 1)} X {'-' if line.intercept < 0 else '+'} {number(abs(line.intercept), 1)}"
        )
    written = '"Y = "&FIXED({slope},1,TRUE)&" X "&IF({intercept}<0,"- ","+ ")&FIXED(ABS({intercept}),1,TRUE)'
    r_squared = f'IF(COUNT({{x0:x{last}}})>2,IFERROR(RSQ({{y0:y{last}}},{{x0:x{last}}}),""),"")'
    regression, two_point, extrapolated = (
        quoted(t(f"fit_{key}")) for key in ("regression", "two-point", "extrapolated")
    )
    curved = f"ABS({{between}}-{{on_line}})>{TWO_POINT_THRESHOLD}*{{on_line}}"
    chosen = f"IF(OR({{choice}}={two_point},AND({{choice}}<>{regression},{curved})),{two_point},{regression})"
    fit = if_number("on_line", f"IF(ISNUMBER({{between}}),{chosen},{extrapolated})")
    items = [
        Field(t("drop_line"), Cell(equation, formula=if_number("slope", written))),
        Field("R²", Cell(line.r_squared if line else None, 4, r_squared)),
        Field(t("drop_fit"), Cell(fit_word(station, t), formula=fit, name="fit")),
        Field(t("factor"), Cell(station.factor, name="gamma", key="factor")),
        Field(t("drop_by_line"), Cell(station.k_regression_mn_m3, 1, _k_formula("on_line")), K_UNIT),
        Field(t("drop_by_two"), Cell(station.k_two_point_mn_m3, 1, _k_formula("between")), K_UNIT),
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
    single = station.settings.procedure == "single-height"
    remarks = [f"No.{drop.no}: {drop.comment}" for drop in station.drops if drop.comment and drop.comment != "NG"]
    remarks += [t("drop_uniform")] if station.settings.contact == "uniform" else []
    findings: Sequence[Block] = (
        [Fields([_e_field(station, t)], t("results"), results=True)]
        if single
        else [line_chart(station, t), _results(station, t), _comment(station, t)]
    )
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
        line_working(station, t),
        height_means(station, t),
        *stored_blocks(station, result, t),
    ]
    return Page(t("drop_title"), station.name, blocks)
