"""The sheet of densities by RI gauge, with the items that JSF 1613 has reported."""

from pfwd.core.ri.calibration import CalibrationCurve
from pfwd.core.ri.counts import CHANNELS
from pfwd.core.ri.measurement import Measurement
from pfwd.messages import Words
from pfwd.sheets.cells import DENSITY_UNIT, capital, codes, filled_columns, live, values
from pfwd.sheets.common import footer, heading_fields, warning_notes
from pfwd.sheets.density.field_points import lot_columns
from pfwd.sheets.model import Block, Cell, Column, Field, Fields, Notes, Page, Sheet, Show, Table, Value
from pfwd.sheets.ri import parts

_DRY, _DRY_CORRECTED = "{rho_t#}-{rho_m#}", "({rho_t#}-{rho_m#})/(1-{alpha#}/100)"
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


def _results(result: Measurement, curves: dict[str, CalibrationCurve], t: Words) -> Table:
    columns = [
        *(Column(capital(t(role))) for role in ("point", "zone", "layer", "roller", "passes")),
        Column(t("density_lift"), "cm"),
        Column(t("density_rho_t"), DENSITY_UNIT, 3),
        Column(t("ri_rho_m"), DENSITY_UNIT, 3),
        Column(t("density_rho_d"), DENSITY_UNIT, 3),
        Column(t("density_w"), "%", 1),
        Column(t("ri_alpha"), "%", 1),
        Column(t("ri_oven_w"), "%", 1),
        Column("±ρd", DENSITY_UNIT, 3),
        Column("±w", "%", 2),
        Column(t("report_remarks")),
    ]
    wet, water = (parts.density_formula(channel, curve) for channel, curve in curves.items())
    rows = [
        [
            *map(Cell, (p.name, p.zone, p.lot.layer, p.roller, p.passes, p.lift_cm)),
            live(p.rho_t_g_cm3, "rho_t#", wet, at=at),
            live(p.rho_m_g_cm3, "rho_m#", water, at=at),
            live(p.rho_d_g_cm3, "rho_d#", _DRY if p.moisture_correction_percent is None else _DRY_CORRECTED, at=at),
            live(p.w_percent, None, "100*({rho_t#}/{rho_d#}-1)", at=at),
            live(p.moisture_correction_percent, "alpha#", at=at),
            Cell(p.oven_w_percent),
            *map(Cell, (p.rho_d_error_g_cm3, p.w_error_percent, p.comment)),
        ]
        for at, p in enumerate(result.points)
    ]
    return filled_columns(columns, rows, t("results"))


def _correction_notes(result: Measurement, t: Words) -> Notes:
    """Whether the water content was corrected, by how much, and where that is from."""
    lines = [
        t(
            f"ri_correction_{c.origin}",
            alpha=c.percent,
            count=len(c.found_percent),
            material=c.material or t("ri_the_material"),
        )
        for c in result.moisture_corrections
    ]
    return Notes([*lines, t("ri_correction_formula")] if lines else [t("ri_correction_none")])


def build(result: Measurement, t: Words) -> Sheet:
    points, curves = result.points, {"density": result.density_curve, "moisture": result.moisture_curve}
    counts = {channel: [point.count(channel) for point in points] for channel in CHANNELS}
    rhos = {"density": [p.rho_t_g_cm3 for p in points], "moisture": [p.rho_m_g_cm3 for p in points]}
    blocks: list[Block] = [
        Fields(heading_fields(result.heading, t), show=Show.FILES),
        Fields(parts.gauge_fields(result.gauge_type, result.gauge_number, t)),
        _results(result, curves, t),
        _correction_notes(result, t),
        Notes([t("ri_error_note")] if any(point.rho_d_error_g_cm3 for point in points) else []),
        parts.counts_table([p.name for p in points], {**counts}, capital(t("point")), t)._replace(show=Show.FILES),
        parts.curves_table(curves, t)._replace(show=Show.FILES),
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
    lot_header, lots = lot_columns([point.lot for point in points])
    csv: list[list[Value]] = [[*keys, "warnings", *lot_header]]
    for point, lot in zip(points, lots, strict=True):
        csv.append([*values(point, keys), codes(point.warnings, result.warnings), *lot])
    return Sheet(t.lang, [Page(t("ri_measure_title"), t("ri_measure_tab"), blocks)], csv, footer(result, t))
