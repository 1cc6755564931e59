"""The sheet of densities by RI gauge, with the items that JSF 1613 has reported."""

from dataclasses import replace

from pfwd.core.ri.calibration import Curve
from pfwd.core.ri.counts import CHANNELS
from pfwd.core.ri.measurement import Measurement
from pfwd.messages import Words
from pfwd.sheets.cells import DENSITY_UNIT, capital, codes, live, values
from pfwd.sheets.common import footer, heading_fields, warning_notes
from pfwd.sheets.model import Block, Cell, Column, Field, Fields, Notes, Page, Sheet, Show, Table
from pfwd.sheets.ri import parts

_KEYS = (
    "name",
    "zone",
    "roller",
    "passes",
    "rho_t_g_cm3",
    "rho_m_g_cm3",
    "rho_d_g_cm3",
    "w_percent",
    "rho_d_error_g_cm3",
    "w_error_percent",
    "comment",
)


def _results(result: Measurement, curves: dict[str, Curve], t: Words) -> Table:
    columns = [
        *(Column(capital(t(role))) for role in ("point", "zone", "roller", "passes")),
        Column(t("density_lift"), "cm"),
        Column(t("density_rho_t"), DENSITY_UNIT, 3),
        Column(t("ri_rho_m"), DENSITY_UNIT, 3),
        Column(t("density_rho_d"), DENSITY_UNIT, 3),
        Column(t("density_w"), "%", 1),
        Column("±ρd", DENSITY_UNIT, 3),
        Column("±w", "%", 2),
        Column(t("report_remarks")),
    ]
    wet, water = (parts.density_formula(channel, curve) for channel, curve in curves.items())
    rows = [
        [
            *map(Cell, (p.name, p.zone, p.roller, p.passes, p.lift_cm)),
            live(p.rho_t_g_cm3, "rho_t#", wet, at=at),
            live(p.rho_m_g_cm3, "rho_m#", water, at=at),
            live(p.rho_d_g_cm3, "rho_d#", "{rho_t#}-{rho_m#}", at=at),
            live(p.w_percent, None, "100*{rho_m#}/{rho_d#}", at=at),
            *map(Cell, (p.rho_d_error_g_cm3, p.w_error_percent, p.comment)),
        ]
        for at, p in enumerate(result.points)
    ]
    used = [at for at in range(len(columns)) if any(row[at].value is not None for row in rows)]
    return Table([columns[at] for at in used], [[row[at] for at in used] for row in rows], t("results"))


def build(result: Measurement, t: Words) -> Sheet:
    points, curves = result.points, {"density": result.density_curve, "moisture": result.moisture_curve}
    counts = {channel: [getattr(point, channel) for point in points] for channel in CHANNELS}
    rhos = {"density": [p.rho_t_g_cm3 for p in points], "moisture": [p.rho_m_g_cm3 for p in points]}
    blocks: list[Block] = [
        Fields(heading_fields(result.heading, t), show=Show.FILES),
        Fields(parts.gauge_fields(result.gauge_type, result.gauge_number, t)),
        _results(result, curves, t),
        Notes([t("ri_error_note")] * any(point.rho_d_error_g_cm3 for point in points)),
        replace(parts.counts_table([p.name for p in points], {**counts}, capital(t("point")), t), show=Show.FILES),
        replace(parts.curves_table(curves, t), show=Show.FILES),
        *(
            parts.curve_chart(c, curve, rhos[c], [n.ratio for n in counts[c]], t("density_measured"), t)
            for c, curve in curves.items()
        ),
        Fields(
            [Field(t("report_departures"), result.departures), Field(t("report_remarks"), result.remarks)], across=1
        ),
        warning_notes([*result.warnings, *(warning for point in points for warning in point.warnings)], t),
    ]
    keys = (*_KEYS, "lift_cm") if any(point.lift_cm for point in points) else _KEYS
    csv = [[*keys, "warnings"], *([*values(point, keys), codes(point.warnings, result.warnings)] for point in points)]
    return Sheet(t.lang, [Page(t("ri_measure_title"), t("ri_measure_tab"), blocks)], csv, footer(result, t))
