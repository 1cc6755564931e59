"""The acceptance sheet: each point and zone against the limits, and the plot of ρd against w."""

from collections.abc import Sequence

from pfwd.core.density.acceptance import Acceptance
from pfwd.core.density.field import FieldPoint
from pfwd.core.places import grouped
from pfwd.messages import Words
from pfwd.sheets.cells import DENSITY_UNIT, Row, capital, guide, live, titled
from pfwd.sheets.common import footer, heading_fields, quoted, warning_notes
from pfwd.sheets.density import field_points
from pfwd.sheets.density.plane import plane
from pfwd.sheets.model import Axis, Block, Cell, Chart, Column, Fields, Page, Series, Sheet, Show, Table, Verdict


def _chart(result: Acceptance, points: Sequence[FieldPoint], t: Words) -> Chart:
    """Against w, or against the point's number where no w was measured."""
    limits, rho_dmax = result.limits, field_points.common(points, "rho_dmax_g_cm3")
    ws = [point.w_percent for point in points if point.w_percent is not None]

    def plotted(label: str, members: Sequence[int], highlight: bool = False) -> Series:
        members = [at for at in members if points[at].w_percent is not None or not ws]
        xs = [live(points[at].w_percent, None, "{w#}", at=at) if ws else Cell(at + 1) for at in members]
        ys = [live(points[at].rho_d_g_cm3, None, "{rho_d#}", at=at) for at in members]
        return Series(label, xs, ys, "highlight" if highlight else "points")

    zones = grouped(range(len(points)), lambda at: points[at].zone)
    series = [plotted(zone or t("density_measured"), members) for zone, members in zones.items()]
    if failed := [at for at, point in enumerate(points) if point.passed is False]:
        series.append(plotted(t("fail"), failed, True))
    levels = {"ρdmax": rho_dmax} if rho_dmax else {}
    for label, dc in (("Dc", limits.min_dc_percent), (t("density_mean_of", name="Dc"), limits.min_mean_dc_percent)):
        levels |= {f"{label} = {dc:g} %": rho_dmax * dc / 100} if rho_dmax and dc else {}
    if not ws:
        series += [guide(label, [(0, rho), (len(points) + 1, rho)]) for label, rho in levels.items()]
        return Chart(Axis(capital(t("point"))), Axis(titled(t("density_rho_d"), DENSITY_UNIT)), series, wide=True)
    band = [w for w in (limits.min_w_percent, limits.max_w_percent) if w is not None]
    chart = plane(
        series,
        [*ws, *band],
        [*(point.rho_d_g_cm3 for point in points), *levels.values()],
        field_points.common(points, "rho_s_g_cm3"),
        t,
        saturations=[sr for sr in (limits.min_saturation_percent, limits.max_saturation_percent) if sr],
        air_voids=[limits.max_air_voids_percent] if limits.max_air_voids_percent else [],
    )
    lines = [guide(label, [(chart.x.low or 0, rho), (chart.x.high or 0, rho)]) for label, rho in levels.items()]
    lines += [guide(f"w = {w:g} %", [(w, chart.y.low), (w, chart.y.high)]) for w in band]
    second = (titled(t("density_dc"), "%"), 100 / rho_dmax) if rho_dmax else None
    return Chart(chart.x, chart.y, [*chart.series, *lines], second=second, wide=True, height_mm=80)


def build(result: Acceptance, t: Words) -> Sheet:
    by_zone = grouped(result.points, lambda point: point.zone)
    points: list[FieldPoint] = []
    zones: list[Row] = []
    for n, zone in enumerate(result.zones):
        cells = field_points.group_cells(by_zone[zone.name], len(points), zone, n, result.limits, t)
        zones.append([zone.name or ("-" if len(by_zone) > 1 else t("density_all_points")), *cells])
        points += by_zone[zone.name]
    blocks: list[Block] = [
        Fields(heading_fields(result.heading, t), show=Show.FILES),
        field_points.basis(points, result.reference, result.limits, t),
        field_points.points_table(points, result.limits, t),
        Table([Column(capital(t("zone"))), *field_points.group_columns(t)], zones, t("density_zones")),
        _chart(result, points, t),
        warning_notes([*result.warnings, *(warning for point in points for warning in point.warnings)], t),
    ]
    if result.passed is not None:
        good, bad = t("density_accepted"), t("density_rejected")
        formula = (
            f"IF(COUNTIF({{group0:group#}},{quoted(t('fail'))})=0,{quoted(good)},{quoted(bad)})"
            if result.limits.any
            else None
        )
        blocks.append(Verdict(live(good if result.passed else bad, None, formula, at=len(zones) - 1), result.passed))
    csv = [field_points.CSV_HEADER, *map(field_points.csv_row, result.points)]
    return Sheet(t.lang, [Page(t("density_accept_title"), t("density_accept_tab"), blocks)], csv, footer(result, t))
