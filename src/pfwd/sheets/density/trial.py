"""The trial embankment's sheet: density against passes for each roller, and the passes to adopt."""

from collections.abc import Iterator, Sequence

from pfwd.core.density.field import FieldPoint
from pfwd.core.density.trial import Roller, Trial, roller_label
from pfwd.messages import Words
from pfwd.sheets.cells import DENSITY_UNIT, Row, capital, guide, titled, verdict_word
from pfwd.sheets.common import footer, heading_fields, warning_notes
from pfwd.sheets.density import field_points
from pfwd.sheets.density.field_chart import dc_levels
from pfwd.sheets.density.masses import weighings
from pfwd.sheets.model import (
    Axis,
    Block,
    Chart,
    Column,
    Field,
    Fields,
    Page,
    Series,
    Sheet,
    Show,
    Table,
    Value,
    Verdict,
)


def _name(roller: Roller, t: Words) -> str | None:
    label = roller_label(roller.name, roller.lift_cm)
    return roller.name if isinstance(label, str) or roller.lift_cm is None else t.say(label)


def _chart(result: Trial, points: Sequence[FieldPoint], t: Words) -> Chart:
    series, rho_dmax = [], field_points.common(point.rho_dmax_g_cm3 for point in points)
    for n, roller in enumerate(result.rollers):
        own = [point for stage in roller.stages for point in stage.points]
        label = _name(roller, t) or t("density_measured")
        series.append(Series(label, [p.passes for p in own], [p.rho_d_g_cm3 for p in own], "points", n))
        series.append(Series("", [s.passes for s in roller.stages], [s.rho_d_g_cm3 for s in roller.stages], "line", n))
    most = max(point.passes or 0 for point in points) + 1
    series += [guide(label, [(0, rho), (most, rho)]) for label, rho in dc_levels(result.limits, rho_dmax, t).items()]
    x, y = Axis(capital(t("passes")), low=0, high=most), Axis(titled(t("density_rho_d"), DENSITY_UNIT))
    second = (titled(t("density_dc"), "%"), 100 / rho_dmax) if rho_dmax else None
    return Chart(x, y, series, second=second, wide=True, height_mm=80)


def _adopted(result: Trial, t: Words) -> Fields:
    fields = []
    for roller in result.rollers if result.passed is not None else ():
        passes = t("density_adopt", passes=roller.adopted_passes) if roller.adopted_passes else t("density_never")
        fields.append(Field(_name(roller, t) or capital(t("roller")), passes))
    return Fields(fields, t("density_adopted"), across=1, results=True)


def _csv(result: Trial) -> Iterator[list[Value]]:
    has_lifts = any(roller.lift_cm for roller in result.rollers)
    header: list[Value] = [*field_points.CSV_HEADER, "adopted_passes"]
    yield [*header, "lift_cm"] if has_lifts else header
    for roller in result.rollers:
        for stage in roller.stages:
            for point in stage.points:
                row = [*field_points.csv_row(point), roller.adopted_passes]
                yield [*row, roller.lift_cm] if has_lifts else row


def build(result: Trial, t: Words) -> Sheet:
    points: list[FieldPoint] = []
    stages: list[Row] = []
    warnings = list(result.warnings)
    for roller in result.rollers:
        warnings += roller.warnings
        for stage in roller.stages:
            cells = field_points.stage_cells(stage.lot, len(points), len(stages), t)
            if stage.lot.limits != result.limits:  # a limit by count, which the cells above do not hold
                cells[-1] = verdict_word(stage.passed, t)
            stages.append([_name(roller, t), stage.passes, *cells])
            points += stage.points
    warnings += [warning for point in points for warning in point.warnings]
    basis = [
        *field_points.reference_fields(points, result.reference, t),
        *field_points.limit_fields(points, result.limits, t),
    ]
    blocks: list[Block] = [
        Fields(heading_fields(result.heading, t), show=Show.FILES),
        Fields(basis),
        Table([Column(capital(t("roller"))), Column(capital(t("passes"))), *field_points.stage_columns(t)], stages),
        _chart(result, points, t),
        _adopted(result, t),
        warning_notes(warnings, t),
    ]
    if result.failed:
        blocks.append(Verdict(t("density_no_roller"), False))
    tables = [field_points.PointsTable(points, t, with_lots=True).table(), *weighings(points, t)]
    blocks += [table._replace(show=Show.FILES) for table in tables]
    return Sheet(
        t.lang, [Page(t("density_trial_title"), t("density_trial_tab"), blocks)], _csv(result), footer(result, t)
    )
