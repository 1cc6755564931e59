"""Field points on the plane of dry density against water content, with the limits."""

from collections.abc import Mapping, Sequence

from pfwd.core.density.field import FieldPoint
from pfwd.core.specification import Limits
from pfwd.messages import Words
from pfwd.sheets.cells import DENSITY_UNIT, capital, guide, live, titled
from pfwd.sheets.density.field_points import common
from pfwd.sheets.density.plane import plane
from pfwd.sheets.model import Axis, Cell, Chart, Series

_MOST_IN_LEGEND = 8


def dc_levels(limits: Limits, rho_dmax: float | None, t: Words) -> dict[str, float]:
    """The dry density at each limit on Dc, by its label."""
    levels = {}
    for label, dc in (("density_dc_line", limits.min_dc_percent), ("density_mean_dc_line", limits.min_mean_dc_percent)):
        if rho_dmax and dc:
            levels[t(label, percent=float(dc))] = rho_dmax * dc / 100
    return levels


def field_chart(groups: Mapping[str, Sequence[FieldPoint]], limits: Limits, t: Words, *, is_live: bool) -> Chart:
    """Against w, or against the point's number where no w was measured. A live one follows its page's `PointsTable`."""
    points = [point for members in groups.values() for point in members]
    if len(groups) > _MOST_IN_LEGEND:
        groups = {t("density_measured"): points}
    rho_dmax = common(point.rho_dmax_g_cm3 for point in points)
    ws = [point.w_percent for point in points if point.w_percent is not None]

    def series_of(label: str, members: Sequence[int]) -> Series:
        xs, ys = [], []
        for at in members:
            point = points[at]
            if point.w_percent is not None or not ws:
                xs.append(live(point.w_percent, None, "{w#}" if is_live else None, at=at) if ws else Cell(at + 1))
                ys.append(live(point.rho_d_g_cm3, None, "{rho_d#}" if is_live else None, at=at))
        return Series(label, xs, ys, "points")

    series, first = [], 0
    for label, members in groups.items():
        series.append(series_of(label, range(first, first + len(members))))
        first += len(members)
    if failed := [at for at, point in enumerate(points) if set(point.failures) - {"doubtful_gauge"}]:
        series.append(series_of(t("fail"), failed)._replace(style="highlight"))
    levels = {t("density_reference_line"): rho_dmax} if rho_dmax else {}
    levels |= dc_levels(limits, rho_dmax, t)
    if not ws:
        series += [guide(label, [(0, rho), (len(points) + 1, rho)]) for label, rho in levels.items()]
        return Chart(Axis(capital(t("point"))), Axis(titled(t("density_rho_d"), DENSITY_UNIT)), series, wide=True)
    band = [w for w in (limits.min_w_percent, limits.max_w_percent) if w is not None]
    chart = plane(
        series,
        [*ws, *band],
        [*(point.rho_d_g_cm3 for point in points), *levels.values()],
        common(point.rho_s_g_cm3 for point in points),
        t,
        saturations=[sr for sr in (limits.min_saturation_percent, limits.max_saturation_percent) if sr],
        air_voids=[va for va in (limits.max_air_voids_percent, limits.max_mean_air_voids_percent) if va],
    )
    lines = [guide(label, [(0, rho), (chart.x.high or 0, rho)]) for label, rho in levels.items()]
    lines += [guide(f"w = {w:g} %", [(w, 0), (w, chart.y.high)]) for w in band]
    second = (titled(t("density_dc"), "%"), 100 / rho_dmax) if rho_dmax else None
    return chart._replace(series=[*chart.series, *lines], second=second, height_mm=68)
