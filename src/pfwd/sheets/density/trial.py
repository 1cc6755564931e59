"""The trial embankment's sheet: density against passes for each roller, and the passes to adopt."""

from collections.abc import Sequence
from dataclasses import replace

from pfwd.core.density.field import FieldPoint
from pfwd.core.density.trial import Roller, Trial, roller_label
from pfwd.messages import Words
from pfwd.sheets.cells import DENSITY_UNIT, Row, capital, guide, titled
from pfwd.sheets.common import footer, heading_fields, warning_notes
from pfwd.sheets.density import field_points
from pfwd.sheets.model import Axis, Block, Chart, Column, Field, Fields, Page, Series, Sheet, Show, Table, Verdict


def _name(roller: Roller, t: Words) -> str | None:
    label = roller_label(roller.name, roller.lift_cm)
    return roller.name if isinstance(label, str) or roller.lift_cm is None else t.say(label)


def _chart(result: Trial, points: Sequence[FieldPoint], t: Words) -> Chart:
    series, rho_dmax = [], field_points.common(points, "rho_dmax_g_cm3")
    for n, roller in enumerate(result.rollers):
        own = [point for stage in roller.stages for point in stage.points]
        series.append(
            Series(
                _name(roller, t) or t("density_measured"),
                [p.passes for p in own],
                [p.rho_d_g_cm3 for p in own],
                "points",
                n,
            )
        )
        series.append(Series("", [s.passes for s in roller.stages], [s.rho_d_g_cm3 for s in roller.stages], "line", n))
    most = max(point.passes or 0 for point in points) + 1
    for label, dc in (
        ("Dc", result.limits.min_dc_percent),
        (t("density_mean_of", name="Dc"), result.limits.min_mean_dc_percent),
    ):
        if dc and rho_dmax:
            series.append(guide(f"{label} = {dc:g} %", [(passes, rho_dmax * dc / 100) for passes in (0, most)]))
    x, y = Axis(capital(t("passes")), low=0, high=most), Axis(titled(t("density_rho_d"), DENSITY_UNIT))
    second = (titled(t("density_dc"), "%"), 100 / rho_dmax) if rho_dmax else None
    return Chart(x, y, series, second=second, wide=True, height_mm=80)


def build(result: Trial, t: Words) -> Sheet:
    points: list[FieldPoint] = []
    stages: list[Row] = []
    for roller in result.rollers:
        for stage in roller.stages:
            cells = field_points.group_cells(stage.points, len(points), stage, len(stages), result.limits, t)
            stages.append([_name(roller, t), stage.passes, *cells])
            points += stage.points
    adopted = [
        Field(
            _name(r, t) or capital(t("roller")),
            t("density_adopt", passes=r.adopted_passes) if r.adopted_passes else t("density_never"),
        )
        for r in result.rollers
    ] * result.limits.any
    warnings = [*result.warnings, *(warning for part in (*result.rollers, *points) for warning in part.warnings)]  # type: ignore[attr-defined]
    blocks: list[Block] = [
        Fields(heading_fields(result.heading, t), show=Show.FILES),
        field_points.basis(points, result.reference, result.limits, t),
        Table([Column(capital(t("roller"))), Column(capital(t("passes"))), *field_points.group_columns(t)], stages),
        _chart(result, points, t),
        Fields(adopted, t("density_adopted"), across=1, results=True),
        warning_notes(warnings, t),
        *[Verdict(t("density_no_roller"), False)] * result.failed,
        replace(field_points.points_table(points, result.limits, t), show=Show.FILES),
    ]
    lifted = any(roller.lift_cm for roller in result.rollers)
    csv = [[*field_points.CSV_HEADER, "adopted_passes", *["lift_cm"] * lifted]]
    csv += [
        [*field_points.csv_row(p), r.adopted_passes, *[r.lift_cm] * lifted]
        for r in result.rollers
        for stage in r.stages
        for p in stage.points
    ]
    return Sheet(t.lang, [Page(t("density_trial_title"), t("density_trial_tab"), blocks)], csv, footer(result, t))
