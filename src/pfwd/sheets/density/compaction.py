"""The compaction test's sheet: a page a curve, and a summary of several."""

from collections.abc import Iterator

from pfwd.core.density.proctor import Compaction, CompactionTest
from pfwd.messages import Words
from pfwd.sheets.cells import DENSITY_UNIT, Row, capital, codes, filled_columns, live, values
from pfwd.sheets.common import footer, heading_fields, warning_notes
from pfwd.sheets.density.masses import tins_table, water_formula
from pfwd.sheets.density.plane import AIR_VOIDS, SATURATION, plane
from pfwd.sheets.model import Block, Cell, Column, Field, Fields, Notes, Page, Series, Sheet, Show, Table, Value

_SCREENFUL = 3  # with more tests than this, the screen shows the summary alone


def _points(test: CompactionTest, t: Words) -> Table:
    columns = [
        Column("No."),
        Column(t("density_total_mass"), "g"),
        Column(t("density_mould_mass"), "g"),
        Column(t("density_soil_mass"), "g"),
        Column(capital(t("volume")), "cm³"),
        Column(t("density_rho_t"), DENSITY_UNIT, 3),
        Column(t("density_w"), "%", 1),
        Column(t("density_rho_d"), DENSITY_UNIT, 3),
        Column(t("density_air_voids"), "%", 1),
        Column(t("density_saturation"), "%", 1),
    ]
    rows = []
    for at, p in enumerate(test.points, 1):
        total = None if p.mould_mass_g is None or p.mass_g is None else p.mass_g + p.mould_mass_g
        rows.append(
            [
                Cell(at),
                live(total, "total#", at=at),
                live(p.mould_mass_g, "mould#", at=at),
                live(p.mass_g, "mass#", "{total#}-{mould#}" if total else None, at=at),
                live(p.volume_cm3, "volume#", at=at),
                live(p.rho_t_g_cm3, "rho_t#", "{mass#}/{volume#}" if p.mass_g else None, at=at),
                live(p.w_percent, "w#", water_formula(at, p.tins), at=at),
                live(p.rho_d_g_cm3, "rho_d#", "{rho_t#}/(1+{w#}/100)" if p.rho_t_g_cm3 else None, at=at),
                live(p.air_voids_percent, None, AIR_VOIDS.replace("rho_s#", "rho_s"), at=at),
                live(p.saturation_percent, None, SATURATION.replace("rho_s#", "rho_s"), at=at),
            ]
        )
    return filled_columns(columns, rows)


def _chart(test: CompactionTest, t: Words) -> list[Block]:
    if not test.points:
        return []
    ws, rhos = [p.w_percent for p in test.points], [p.rho_d_g_cm3 for p in test.points]
    xs = [live(w, None, "{w#}", at=at) for at, w in enumerate(ws, 1)]
    ys = [live(rho, None, "{rho_d#}", at=at) for at, rho in enumerate(rhos, 1)]
    series = [Series(t("density_measured"), xs, ys, "points", 0)]
    if test.rho_dmax_g_cm3 is not None:
        series.append(Series(t("density_curve"), [w for w, _ in test.curve], [rho for _, rho in test.curve], "line", 0))
        series.append(Series(t("density_optimum_point"), [test.w_opt_percent], [test.rho_dmax_g_cm3], "highlight"))
    if test.lab_rho_dmax_g_cm3 and test.lab_w_opt_percent:
        series.append(Series(t("density_laboratory"), [test.lab_w_opt_percent], [test.lab_rho_dmax_g_cm3], "points", 1))
    return [plane(series, ws, [*rhos, test.rho_dmax_g_cm3 or rhos[0]], test.rho_s_g_cm3, t, saturations=(90, 80))]


def _page(test: CompactionTest, result: Compaction, t: Words) -> Page:
    facts = [
        Field(t("density_sample"), test.name),
        Field(
            t("density_rho_s_assumed" if test.rho_s_assumed else "density_rho_s"),
            live(test.rho_s_g_cm3, "rho_s", digits=3),
            DENSITY_UNIT,
        ),
    ]
    if test.location and test.location.depth_m is not None:
        facts.append(Field(capital(t("depth")), Cell(test.location.depth_m, 2), "m"))
    found = [
        Field(t("density_rho_dmax"), Cell(test.rho_dmax_g_cm3, 3), DENSITY_UNIT),
        Field(t("density_w_opt"), Cell(test.w_opt_percent, 1), "%"),
    ]
    if test.lab_rho_dmax_g_cm3 or test.lab_w_opt_percent:
        found += [
            Field(t("density_lab", name="ρdmax"), test.lab_rho_dmax_g_cm3, DENSITY_UNIT),
            Field(t("density_lab", name="w_opt"), test.lab_w_opt_percent, "%"),
        ]
    if test.air_voids_percent is not None:
        found += [
            Field(t("density_air_voids"), Cell(test.air_voids_percent, 1), "%"),
            Field(t("density_saturation"), Cell(test.saturation_percent, 1), "%"),
        ]
    notes = []
    if test.fit == "spline":
        notes.append(t("density_fit_spline"))
    if test.rho_s_g_cm3 is None:
        notes.append(t("density_no_rho_s"))
    blocks: list[Block] = [
        Fields(heading_fields(result.heading, t), show=Show.FILES),
        Fields(facts),
        _points(test, t),
        *_chart(test, t),
        Fields(found, t("results"), results=True),
        Notes(notes),
        Notes([t("density_fit_not_live")] if test.fit else [], show=Show.EXCEL),
        warning_notes((*test.warnings, *result.warnings), t),
        tins_table([(no, no, point.tins) for no, point in enumerate(test.points, 1)], t)._replace(show=Show.FILES),
    ]
    return Page(
        t("density_proctor_title"), test.name, blocks, Show.FILES if len(result.tests) > _SCREENFUL else Show.ALL
    )


def _summary(result: Compaction, t: Words) -> Page:
    columns = [Column(t("density_sample"), width=12), Column("ρdmax", DENSITY_UNIT, 3), Column("w_opt", "%", 1)]
    keys = ["name", "rho_dmax_g_cm3", "w_opt_percent"]
    if any(test.lab_rho_dmax_g_cm3 or test.lab_w_opt_percent for test in result.tests):
        columns += [
            Column(t("density_lab", name="ρdmax"), DENSITY_UNIT, 3),
            Column(t("density_lab", name="w_opt"), "%", 1),
        ]
        keys += ["lab_rho_dmax_g_cm3", "lab_w_opt_percent"]
    rows: list[Row] = [[*values(test, keys), len(test.warnings) or None] for test in result.tests]
    blocks: list[Block] = [
        Fields(heading_fields(result.heading, t), show=Show.FILES),
        Table([*columns, Column(t("warnings"))], rows),
        warning_notes([*result.warnings, *(warning for test in result.tests for warning in test.warnings)], t),
    ]
    return Page(t("density_proctor_summary"), t("summary"), blocks)


def _csv(result: Compaction) -> Iterator[list[Value]]:
    of_test = ("name", "series", "da_mm", "rho_s_g_cm3", "rho_dmax_g_cm3", "w_opt_percent")
    of_point = ("w_percent", "rho_d_g_cm3", "rho_t_g_cm3", "air_voids_percent", "saturation_percent")
    yield [*of_test, *of_point, "warnings"]
    for test in result.tests:
        for point in test.points:
            yield [*values(test, of_test), *values(point, of_point), codes(test.warnings, result.warnings)]


def build(result: Compaction, t: Words) -> Sheet:
    pages = [_page(test, result, t) for test in result.tests]
    return Sheet(t.lang, pages, _csv(result), footer(result, t), _summary(result, t) if len(pages) > 1 else None)
