"""The plate load test's sheet: results and curves, then the steps' readings; and a summary of several tests."""

import itertools
from collections.abc import Iterator
from dataclasses import replace

from pfwd.core.plate_load.analysis import K30_SETTLEMENT_MM
from pfwd.core.plate_load.record import KGF_CM2_KPA
from pfwd.core.plate_load.result import PlateLoad, PlateTest
from pfwd.messages import Words
from pfwd.sheets.cells import MODULUS_UNIT, PRESSURE_UNIT, REACTION_UNIT, Row, capital, codes, live, values
from pfwd.sheets.common import footer, heading_fields, warning_notes
from pfwd.sheets.display import number
from pfwd.sheets.model import Block, Cell, Column, Field, Fields, Notes, Page, Sheet, Show, Table, Value
from pfwd.sheets.plate_load import tables
from pfwd.sheets.plate_load.charts import charts

_SCREENFUL = 3


def plate_fields(size_mm: float, shape: str, area_m2: float, t: Words) -> list[Field]:
    area = "({size}/1000)^2" + "*PI()/4" * (shape == "round")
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


def _results(test: PlateTest, t: Words) -> Fields:
    at = number(test.settlement_mm)
    pressure = _pressure_formula(test, test.settlement_mm, at)
    items = [
        Field(t("plate_kv"), live(test.kv_mn_m3, "kv", _kv_formula(test), 1), REACTION_UNIT),
        Field(t("plate_ultimate_label"), _ultimate(test, t), PRESSURE_UNIT if test.ultimate_kpa else ""),
        Field("kv", live(test.kv_mn_m3 and test.kv_mn_m3 * 1000, None, "{kv}*1000", 0), "kN/m³"),
        Field(
            "kv",
            live(test.kv_mn_m3 and test.kv_mn_m3 * 10 / KGF_CM2_KPA, None, f"{{kv}}*10/{KGF_CM2_KPA}", 2),
            "kgf/cm³",
        ),
        Field(
            t("plate_pressure_at", settlement=at),
            live(test.pressure_at_settlement_kpa, "at", pressure, 1),
            PRESSURE_UNIT,
        ),
    ]
    less = "-{seating}" if test.seating_kpa else ""
    if test.seating_kpa:
        seating = live(test.seating_kpa, "seating", _virgin_steps(test)[0][2], 1)
        items.append(Field(t("plate_seating"), seating, PRESSURE_UNIT))
    is_k30 = test.k30_mn_m3 is not None and test.settlement_mm == K30_SETTLEMENT_MM
    label = "K30" if is_k30 else t("plate_k_at", settlement=at)
    items.append(Field(label, live(test.k_at_settlement_mn_m3, None, f"({{at}}{less})/{at}", 1), REACTION_UNIT))
    if test.k30_mn_m3 is not None and not is_k30:
        formula = f"({_pressure_formula(test, K30_SETTLEMENT_MM, str(K30_SETTLEMENT_MM))}{less})/{K30_SETTLEMENT_MM}"
        items.append(Field("K30", live(test.k30_mn_m3, None, formula, 1), REACTION_UNIT))
    for n, modulus in ((1, test.ev1_mpa), (2, test.ev2_mpa)):
        formula = "1.5*1000*SQRT({area}/PI())/({a1_#}+{a2_#}*{sigma#})"
        items += [Field(f"Ev{n}", live(modulus, "ev#", formula, 1, n), MODULUS_UNIT)] if modulus else []
    items += [Field("Ev2/Ev1", live(test.ev2_over_ev1, None, "{ev2}/{ev1}", 2))] if test.ev2_over_ev1 else []
    return Fields(items, t("results"), results=True)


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
    low, high = (number(pressure, 0) for pressure in test.kv_range_kpa)
    lines = [t("plate_kv_by_engineer" if test.kv_by_engineer else "plate_kv_found", low=low, high=high)]
    lines += [t("plate_bedding")] * test.bedding_left_out + [
        t("plate_ultimate_by_engineer")
    ] * test.ultimate_by_engineer
    return lines + [t("plate_ev_note")] * bool(test.ev1_mpa or test.ev2_mpa)


def _averaged(test: PlateTest, t: Words) -> Notes:
    """Which of the file's columns the gauges are."""
    readings = [reading.gauges_mm for step in test.steps for reading in step.readings]
    read = [name for g, name in enumerate(test.gauge_names) if any(each[g] is not None for each in readings)]
    return Notes([t("plate_averaged", headings=read)] * (len(read) > 1), show=Show.FILES)


def _pages(at: int, test: PlateTest, result: PlateLoad, t: Words) -> list[Page]:
    facts = [Field(t("plate_test"), test.name), *plate_fields(test.plate_mm, test.plate_shape, test.plate.area_m2, t)]
    if test.location and test.location.depth_m is not None:
        facts.append(Field(capital(t("depth")), Cell(test.location.depth_m, 2), "m"))
    facts += [Field(t(f"plate_report_{key}"), getattr(result.report, key)) for key in ("loading", "reaction")]
    seen = [Field(t(f"plate_report_{key}"), getattr(result.report, key)) for key in ("ground", "groundwater")]
    steps = tables.steps_table(test, 2 * at + 1, t)
    blocks: list[Block] = [
        Fields(heading_fields(result.heading, t), show=Show.FILES),
        Fields(facts),
        replace(steps, show=Show.SCREEN),
        *charts(test, t),
        Notes([t("plate_chart_key")], show=Show.FILES),
        tables.cycles_table(test, t),
        _results(test, t),
        Notes(_basis(test, t)),
        Notes([t.say(d) for d in test.departures] or [t("plate_no_departures")], t("report_departures")),
        Fields([*seen, Field(t("report_remarks"), result.report.remarks)], across=1),
        warning_notes((*test.warnings, *result.warnings), t),
        replace(steps, show=Show.EXCEL),
        _fits(test),
    ]
    record: list[Block] = [
        Fields([Field(t("plate_test"), test.name)]),
        _averaged(test, t),
        replace(steps, show=Show.PRINT),
        replace(tables.readings_table(test, t), title=t("plate_readings")),
    ]
    return [
        Page(t("plate_title"), test.name, blocks, Show.FILES if len(result.tests) > _SCREENFUL else Show.ALL),
        Page(t("plate_record_title"), t("plate_record_tab", name=test.name), record, Show.FILES),
    ]


def _summary(result: PlateLoad, t: Words) -> Page:
    columns = [
        Column(t("plate_test"), width=10),
        Column(t("plate_size"), "mm"),
        Column("kv", REACTION_UNIT, 1),
        Column(t("plate_ultimate_label"), PRESSURE_UNIT),
        Column("s", "mm"),
        Column("p(s)", PRESSURE_UNIT, 1),
        Column("K(s)", REACTION_UNIT, 1),
        Column("Ev1", MODULUS_UNIT, 1),
        Column("Ev2", MODULUS_UNIT, 1),
        Column(t("plate_departure_count")),
    ]
    keys = ("settlement_mm", "pressure_at_settlement_kpa", "k_at_settlement_mn_m3", "ev1_mpa", "ev2_mpa")
    rows: list[Row] = [
        [test.name, test.plate_mm, test.kv_mn_m3, _ultimate(test, t), *values(test, keys), len(test.departures)]
        for test in result.tests
    ]
    ruled = [
        f"{test.name}: {line}"
        for test in result.tests
        if test.kv_by_engineer or test.ultimate_by_engineer
        for line in _basis(test, t)
    ]
    blocks: list[Block] = [
        Fields(heading_fields(result.heading, t), show=Show.FILES),
        Table(columns, rows),
        Notes(ruled),
        Notes([t("density_one_by_test")] * (len(rows) > _SCREENFUL), show=Show.SCREEN),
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
