"""The sheet of the check before use."""

from pfwd.core.drop.linearity import LinearityCheck
from pfwd.messages import Words
from pfwd.sheets.common import footer, heading_fields, warning_notes
from pfwd.sheets.model import Axis, Block, Cell, Chart, Column, Field, Fields, Page, Series, Sheet, Show, Table, Verdict


def build(check: LinearityCheck, t: Words) -> Sheet:
    columns = [
        Column(t("drop_drops")), Column(t("drop_height"), "cm"), Column(t("drop_load"), "N", 0),
        Column(t("drop_deflection"), "mm", 4), Column(t("check_deviation"), "%", 2),
    ]  # fmt: skip
    rows = [(h.drops, h.height_cm, h.load_n, h.deflection_mm, h.deviation_percent) for h in check.heights]
    line, xs = check.line, [h.deflection_mm for h in check.heights]
    series = [Series(t("drop_points"), xs, [h.load_n for h in check.heights], "points")]
    if line:
        ends = [0.95 * min(xs), 1.05 * max(xs)]
        series.append(Series(t("drop_line"), ends, [line.at(x) for x in ends], group=0))
    results = [
        Field(t("check_largest"), Cell(check.largest_deviation_percent, 2), "%"),
        Field(t("check_allowed"), check.tolerance_percent, "%"),
        Field(t("drop_slope"), Cell(line.slope if line else None, 0), "N/mm"),
        Field("R²", Cell(line.r_squared if line else None, 4)),
    ]
    if check.passed:
        verdict = "check_passed"
    elif line and line.slope > 0:
        verdict = "check_bent"
    else:
        verdict = "check_falls"
    blocks: list[Block] = [
        Fields(heading_fields(check.heading, t), show=Show.FILES),
        Table(columns, rows),
        Chart(Axis(f"{t('drop_deflection')} (mm)"), Axis(f"{t('drop_load')} (N)"), series, wide=True, height_mm=85),
        Fields(results, t("results"), results=True),
        warning_notes(check.warnings, t),
        Verdict(t(verdict), check.passed),
    ]
    header = ("drops", "height_cm", "load_n", "deflection_mm", "deviation_percent")
    return Sheet(t.lang, [Page(t("check_title"), t("check_tab"), blocks)], [header, *rows], footer(check, t))
