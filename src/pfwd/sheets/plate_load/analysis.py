"""The plate load test's sheet: results and curves, then the steps' readings; and a summary of several tests."""

import itertools
from collections.abc import Iterator

from pfwd.core.plate_load.analysis import K30_SETTLEMENT_MM
from pfwd.core.plate_load.record import KGF_CM2_KPA
from pfwd.core.plate_load.result import PlateLoad, PlateTest
from pfwd.messages import Words
from pfwd.sheets.cells import (
    MODULUS_UNIT,
    PRESSURE_UNIT,
    REACTION_UNIT,
    Row,
    capital,
    codes,
    digits_beside,
    filled_columns,
    live,
    values,
    verdict_word,
)
from pfwd.sheets.common import footer, heading_fields, quoted, warning_notes
from pfwd.sheets.criteria import criteria_blocks
from pfwd.sheets.display import number
from pfwd.sheets.model import Block, Cell, Column, Field, Fields, Notes, Page, Sheet, Show, Table, Value, Verdict
from pfwd.sheets.plate_load import tables
from pfwd.sheets.plate_load.charts import charts, log_charts, road_chart

_SCREENFUL = 3


def plate_fields(size_mm: float, shape: str, area_m2: float, t: Words) -> list[Field]:
    area = "({size}/1000)^2*PI()/4" if shape == "round" else "({size}/1000)^2"
    return [
        Field(t(f"plate_{shape}"), live(size_mm, "size"), "mm"),
        Field(t("plate_area"), live(area_m2, "area", area, 4), "m²"),
    ]


def _virgin_steps(test: PlateTest) -> list[tuple[float, float, str, str]]:
    """Each point of the virgin curve, with the cells that hold its pressure and its settlement."""
    cells = {(s.pressure_kpa, s.settlement_mm): (f"{{p{s.no}}}", f"{{s{s.no}}}") for s in reversed(test.steps)}
    return [
        (*point, *cells.get(point, ("0", "0")))
        for point in ((p.pressure_kpa, p.settlement_mm) for p in test.virgin_curve)
    ]


def _pressure_formula(test: PlateTest, settlement_mm: float, cell: str) -> str | None:
    for (_, low, p0, s0), (_, high, p1, s1) in itertools.pairwise(_virgin_steps(test)):
        if low <= settlement_mm <= high:
            return f"{p0}+({p1}-{p0})*({cell}-{s0})/({s1}-{s0})" if high > low else p0
    return None


def _kv_formula(test: PlateTest) -> str | None:
    cells = {pressure: (p, s) for pressure, _, p, s in _virgin_steps(test)}
    low, high = (cells.get(pressure) for pressure in test.kv_range_kpa)
    return f"({high[0]}-{low[0]})/({high[1]}-{low[1]})" if low and high else None


def _ultimate(test: PlateTest, t: Words) -> Cell:
    if test.ultimate_kpa is None:
        return Cell(t("plate_not_reached", pressure=number(test.max_pressure_kpa, 0)))
    return Cell(test.ultimate_kpa, 0)


def _k_fields(test: PlateTest, t: Words) -> list[Field]:
    """K at the set settlement, and K30 where that is another."""
    at = number(test.settlement_mm)
    pressure = live(test.pressure_at_settlement_kpa, "at", _pressure_formula(test, test.settlement_mm, at), 1)
    fields = [Field(t("plate_pressure_at", settlement=at), pressure, PRESSURE_UNIT)]
    less = "-{seating}" if test.seating_kpa else ""
    if test.seating_kpa:
        fields.append(
            Field(t("plate_seating"), live(test.seating_kpa, "seating", _virgin_steps(test)[0][2], 1), PRESSURE_UNIT)
        )
    digits = digits_beside(test.k30_mn_m3, test.settings.min_k30_mn_m3)
    is_k30 = test.k30_mn_m3 is not None and test.settlement_mm == K30_SETTLEMENT_MM
    k = live(test.k_at_settlement_mn_m3, "k30" if is_k30 else None, f"({{at}}{less})/{at}", digits)
    fields.append(Field("K30" if is_k30 else t("plate_k_at", settlement=at), k, REACTION_UNIT))
    if test.k30_mn_m3 is not None and not is_k30:
        formula = f"({_pressure_formula(test, K30_SETTLEMENT_MM, str(K30_SETTLEMENT_MM))}{less})/{K30_SETTLEMENT_MM}"
        fields.append(Field("K30", live(test.k30_mn_m3, "k30", formula, digits), REACTION_UNIT))
    if test.settings.min_k30_mn_m3 is not None:
        fields.append(Field(t("plate_least_k30"), test.settings.min_k30_mn_m3, REACTION_UNIT))
    return fields


def _ev_fields(test: PlateTest) -> list[Field]:
    formula = "1.5*1000*SQRT({area}/PI())/({a1_#}+{a2_#}*{sigma#})"
    moduli = ((1, test.ev1_mpa), (2, test.ev2_mpa))
    fields = [Field(f"Ev{n}", live(modulus, "ev#", formula, 1, n), MODULUS_UNIT) for n, modulus in moduli if modulus]
    if test.ev2_over_ev1:
        fields.append(Field("Ev2/Ev1", live(test.ev2_over_ev1, None, "{ev2}/{ev1}", 2)))
    return fields


def _allowable(test: PlateTest, t: Words) -> Cell:
    digits = digits_beside(test.allowable_kpa, test.settings.design_pressure_kpa) if test.passed is False else 0
    if test.allowable_at_least:
        return Cell(t("plate_at_least", pressure=number(test.allowable_kpa or 0, digits)))
    return Cell(test.allowable_kpa, digits)


def _ground_fields(test: PlateTest, t: Words) -> list[Field]:
    kv, settings = test.kv_mn_m3, test.settings
    other_units = None
    if kv:
        other_units = f"{number(kv * 1000, 0)} kN/m³ = {number(kv * 10 / KGF_CM2_KPA, 2)} kgf/cm³"
    in_other_units = f'TEXT({{kv}}*1000,"0")&" kN/m³ = "&TEXT({{kv}}*10/{KGF_CM2_KPA},"0.00")&" kgf/cm³"'
    fields = [
        Field(t("plate_kv"), live(kv, "kv", _kv_formula(test), 1), REACTION_UNIT),
        Field(t("plate_kv_other_units"), live(other_units, None, in_other_units)),
        Field(t("plate_ultimate_label"), _ultimate(test, t), PRESSURE_UNIT if test.ultimate_kpa else ""),
        Field(
            t("plate_allowable", safety=settings.safety),
            _allowable(test, t),
            "" if test.allowable_at_least else PRESSURE_UNIT,
        ),
    ]
    if settings.design_pressure_kpa is not None:
        fields.append(Field(t("plate_design_label"), settings.design_pressure_kpa, PRESSURE_UNIT))
    return fields


def _shows_k(test: PlateTest) -> bool:
    settings = test.settings
    return settings.standard == "road" or settings.show_k or settings.min_k30_mn_m3 is not None


def _results(test: PlateTest, t: Words) -> Fields:
    """The road test gives K alone. The ground test gives K and Ev only if they were asked for."""
    fields = _ground_fields(test, t) if test.settings.standard == "ground" else []
    if _shows_k(test):
        fields += _k_fields(test, t)
    if test.settings.show_ev:
        fields += _ev_fields(test)
    return Fields(fields, t("results"), results=True)


def _verdict(test: PlateTest, t: Words) -> list[Block]:
    if test.passed is None:
        return []
    good, bad = t("plate_passed"), t("plate_failed")
    if {warning.code for warning in test.warnings} & {"design_not_reached", "plate_pass_withheld", "plate_no_k30"}:
        return [Verdict(t("plate_not_proven"), False)]
    formula = None
    if test.settings.design_pressure_kpa is None:
        formula = f"IF({{k30}}>={test.settings.min_k30_mn_m3}-1E-9,{quoted(good)},{quoted(bad)})"
    return [Verdict(live(good if test.passed else bad, None, formula), test.passed)]


def _fits(test: PlateTest) -> Table:
    rows: list[Row] = [
        [
            f"Ev{n}",
            fit.a0,
            live(fit.a1, "a1_#", at=n),
            live(fit.a2, "a2_#", at=n),
            live(fit.sigma_max_mpa, "sigma#", at=n),
        ]
        for n, fit in ((1, test.ev1_fit), (2, test.ev2_fit))
        if fit
    ]
    return Table(
        [Column(name) for name in ("", "a0", "a1", "a2", "σmax")], rows, "s = a0 + a1 σ + a2 σ²", show=Show.WORKING
    )


def _basis(test: PlateTest, t: Words) -> list[str]:
    """How the results were found."""
    lines = []
    if test.settings.standard == "ground":
        low, high = (number(pressure, 0) for pressure in test.kv_range_kpa)
        lines.append(t("plate_kv_by_engineer" if test.kv_by_engineer else "plate_kv_found", low=low, high=high))
        if test.bedding_left_out:
            lines.append(t("plate_bedding"))
        if test.ultimate_by_engineer:
            lines.append(t("plate_ultimate_by_engineer"))
    if test.settings.show_ev and (test.ev1_mpa or test.ev2_mpa):
        lines.append(t("plate_ev_note"))
    return lines


def _averaged(test: PlateTest, t: Words) -> Notes:
    """Which of the file's columns the gauges are."""
    readings = [reading.gauges_mm for step in test.steps for reading in step.readings]
    read = [name for g, name in enumerate(test.gauge_names) if any(each[g] is not None for each in readings)]
    return Notes([t("plate_averaged", headings=read)] if len(read) > 1 else [], show=Show.FILES)


def _pages(at: int, test: PlateTest, result: PlateLoad, t: Words) -> list[Page]:
    report, is_road = result.report, test.settings.standard == "road"
    facts = [Field(t("plate_test"), test.name), *plate_fields(test.plate_mm, test.plate_shape, test.plate.area_m2, t)]
    if test.location and test.location.depth_m is not None:
        facts.append(Field(capital(t("depth")), Cell(test.location.depth_m, 2), "m"))
    facts += [Field(t("plate_report_loading"), report.loading), Field(t("plate_report_reaction"), report.reaction)]
    seen = [Field(t("plate_report_ground"), report.ground), Field(t("plate_report_groundwater"), report.groundwater)]
    steps = tables.steps_table(test, 2 * at + 1, t)
    plots: list[Block] = [road_chart(test, t)]
    if not is_road:
        plots = [*charts(test, t), Notes([t("plate_chart_key")], show=Show.FILES), tables.cycles_table(test, t)]
    blocks: list[Block] = [
        Fields(heading_fields(result.heading, t), show=Show.FILES),
        Fields(facts),
        steps._replace(show=Show.SCREEN),
        *plots,
        _results(test, t),
        *_verdict(test, t),
        *(criteria_blocks(result.spec, result.criteria, t) if len(result.tests) == 1 else ()),
        Notes(_basis(test, t)),
        Notes([] if _shows_k(test) else [t("plate_more_results")], show=Show.SCREEN),
        Notes([t.say(d) for d in test.departures] or [t("plate_no_departures")], t("report_departures")),
        Fields([*seen, Field(t("report_remarks"), report.remarks)], across=1),
        warning_notes((*test.warnings, *result.warnings), t),
        steps._replace(show=Show.EXCEL),
    ]
    if test.settings.show_ev:
        blocks.append(_fits(test))
    record: list[Block] = [
        Fields([Field(t("plate_test"), test.name)]),
        *([] if is_road else log_charts(test, t)),
        _averaged(test, t),
        steps._replace(show=Show.PRINT),
        tables.readings_table(test, t)._replace(title=t("plate_readings")),
    ]
    title = t("plate_road_title" if is_road else "plate_title")
    return [
        Page(title, test.name, blocks, Show.FILES if len(result.tests) > _SCREENFUL else Show.ALL),
        Page(t("plate_record_title"), t("plate_record_tab", name=test.name), record, Show.FILES),
    ]


def _summary_row(test: PlateTest, t: Words) -> list[Cell]:
    ground = [Cell(test.kv_mn_m3), _ultimate(test, t), _allowable(test, t)]
    k = [test.settlement_mm, test.pressure_at_settlement_kpa, test.k_at_settlement_mn_m3]
    return [
        Cell(test.name),
        Cell(test.plate_mm),
        *(cell if test.settings.standard == "ground" else Cell() for cell in ground),
        *(Cell(value if _shows_k(test) else None) for value in k),
        *(Cell(value if test.settings.show_ev else None) for value in (test.ev1_mpa, test.ev2_mpa)),
        Cell(len(test.departures)),
        Cell(verdict_word(test.passed, t)),
    ]


def _summary(result: PlateLoad, t: Words) -> Page:
    columns = [
        Column(t("plate_test"), width=10),
        Column(t("plate_size"), "mm"),
        Column("kv", REACTION_UNIT, 1),
        Column(t("plate_ultimate_label"), PRESSURE_UNIT),
        Column(t("plate_allowable_short"), PRESSURE_UNIT),
        Column("s", "mm"),
        Column("p(s)", PRESSURE_UNIT, 1),
        Column("K(s)", REACTION_UNIT, 1),
        Column("Ev1", MODULUS_UNIT, 1),
        Column("Ev2", MODULUS_UNIT, 1),
        Column(t("plate_departure_count")),
        Column(t("verdict")),
    ]
    ruled = [
        f"{test.name}: {line}"
        for test in result.tests
        if test.kv_by_engineer or test.ultimate_by_engineer
        for line in _basis(test, t)
    ]
    blocks: list[Block] = [
        Fields(heading_fields(result.heading, t), show=Show.FILES),
        filled_columns(columns, [_summary_row(test, t) for test in result.tests]),
        *criteria_blocks(result.spec, result.criteria, t),
        Notes(ruled),
        Notes([t("density_one_by_test")] if len(result.tests) > _SCREENFUL else [], show=Show.SCREEN),
        warning_notes([*result.warnings, *(warning for test in result.tests for warning in test.warnings)], t),
    ]
    return Page(t("plate_summary_title"), t("summary"), blocks)


def _csv(result: PlateLoad) -> Iterator[list[Value]]:
    of_test = (
        "name",
        "plate_mm",
        "kv_mn_m3",
        "ultimate_kpa",
        "pressure_at_settlement_kpa",
        "k30_mn_m3",
        "ev1_mpa",
        "ev2_mpa",
    )
    of_step = ("cycle", "kind", "load_kn", "pressure_kpa", "hold_min", "settlement_mm", "secant_mn_m3")
    yield [*of_test, "shape", "step", *of_step, "warnings"]
    for test in result.tests:
        for step in test.steps:
            yield [
                *values(test, of_test),
                test.plate_shape,
                step.no,
                *values(step, of_step),
                codes(test.warnings, result.warnings),
            ]


def build(result: PlateLoad, t: Words) -> Sheet:
    pages = [page for at, test in enumerate(result.tests) for page in _pages(at, test, result, t)]
    return Sheet(t.lang, pages, _csv(result), footer(result, t), _summary(result, t) if len(result.tests) > 1 else None)
