"""What stands behind a station's page in Excel: the line's working, the chart's numbers, and what reading back needs."""

import json
from collections.abc import Iterator

from pfwd.core.drop.formulas import REFERENCE_DEFLECTION_MM, REFERENCE_PLATE_MM
from pfwd.core.drop.record import FITS
from pfwd.core.drop.result import DropTest, Station
from pfwd.messages import Words
from pfwd.sheets.drop.figures import STRESS_UNIT
from pfwd.sheets.model import (
    Axis,
    Block,
    Cell,
    Chart,
    Column,
    Field,
    Fields,
    Notes,
    Series,
    Show,
    Table,
)

# Doubts that a workbook's readings cannot show again, and that it therefore carries along.
_CARRIED = (
    "grouping_uncertain",
    "grouping_unusual",
    "plate_mismatch",
    "poisson_mismatch",
    "poisson_varies",
    "poisson_assumed",
    "plate_unlisted",
)


def if_number(name: str, formula: str) -> str:
    return f'IF(ISNUMBER({{{name}}}),{formula},"")'


def height_means(station: Station, t: Words) -> Table:
    """The heights' means side by side, since SLOPE and MATCH need them in one range."""
    target, rows = station.target_deflection_mm, []
    for h, height in enumerate(station.heights):
        x = height.deflection_mm
        rows.append(
            [
                Cell(height.weight_kg, key="height_weight"),
                Cell(x, 4, f"{{mean_d{h}}}", f"x{h}"),
                Cell(height.stress_kpa, 2, f"{{mean_p{h}}}", f"y{h}"),
                Cell(height.e_tml_mpa, 2, f"{{mean_e{h}}}", f"he{h}"),
                Cell(
                    x if x and x <= target else None,
                    4,
                    if_number(f"x{h}", f'IF({{x{h}}}<={{target}},{{x{h}}},"")'),
                    f"lo{h}",
                ),
                Cell(
                    x if x and x >= target else None,
                    4,
                    if_number(f"x{h}", f'IF({{x{h}}}>={{target}},{{x{h}}},"")'),
                    f"hi{h}",
                ),
            ]
        )
    labels = ("drop_weight", "drop_deflection", "drop_stress", "drop_modulus", "drop_below", "drop_above")
    return Table([Column(t(label)) for label in labels], rows, t("drop_points"), show=Show.WORKING)


def line_working(station: Station, t: Words) -> Fields:
    last, line, target = len(station.heights) - 1, station.line, station.target_deflection_mm
    xs, ys, los, his = (f"{{{name}0:{name}{last}}}" for name in ("x", "y", "lo", "hi"))
    low, high = f"MAX({los})", f"MIN({his})"
    at_low, at_high = f"INDEX({ys},MATCH({low},{los},0))", f"INDEX({ys},MATCH({high},{his},0))"
    between = f"IF({high}={low},{at_low},{at_low}+({at_high}-{at_low})*({{target}}-{low})/({high}-{low}))"
    on_line = "{slope}*{target}+{intercept}"
    choices = tuple(t(f"fit_{fit}") for fit in FITS)
    return Fields(
        [
            Field(
                t("drop_fit_choice"), Cell(t(f"fit_{station.settings.fit}"), name="choice", key="fit", choices=choices)
            ),
            Field(
                t("drop_target"),
                Cell(target, 4, f"{REFERENCE_DEFLECTION_MM}*{{plate}}/{REFERENCE_PLATE_MM:g}", "target"),
                "mm",
            ),
            Field(t("drop_slope"), Cell(line.slope if line else None, 2, f'IFERROR(SLOPE({ys},{xs}),"")', "slope")),
            Field(
                t("drop_intercept"),
                Cell(line.intercept if line else None, 2, f'IFERROR(INTERCEPT({ys},{xs}),"")', "intercept"),
            ),
            Field(
                t("fit_regression"),
                Cell(
                    station.regression_stress_kpa,
                    2,
                    if_number("slope", f'IF(AND({{slope}}>0,{on_line}>0),{on_line},"")'),
                    "on_line",
                ),
                STRESS_UNIT,
            ),
            Field(
                t("fit_two-point"),
                Cell(
                    station.two_point_stress_kpa,
                    2,
                    if_number("on_line", f'IF(COUNT({los})*COUNT({his})>0,{between},"")'),
                    "between",
                ),
                STRESS_UNIT,
            ),
        ],
        show=Show.WORKING,
    )


def stored_blocks(station: Station, result: DropTest, t: Words) -> Iterator[Block]:
    """What the page does not show, but reading the workbook back needs."""
    settings = station.settings
    carried = [w for w in (*station.warnings, *result.warnings) if w.code in _CARRIED]
    state = {
        "soil": settings.soil,
        "procedure": settings.procedure,
        "contact": settings.contact,
        "seating_drops": settings.seating_drops,
        "max_grain_mm": settings.max_grain_mm,
        "offsets_cm": settings.offsets_cm,
        "guessed": station.grouping_guessed,
        "warnings": [[w.code, w.values] for w in carried],
    }
    yield Fields([Field("pfwd", Cell(json.dumps(state), key="state"))], show=Show.WORKING)
    rows = [
        [
            Cell(drop.no, key="extra"),
            Cell(drop.comment, key="comment"),
            *(Cell(sensor.deflection_mm, key=f"outer{at}") for at, sensor in enumerate(drop.outer)),
        ]
        for drop in station.drops
        if drop.comment or drop.outer
    ]
    yield Table(
        [Column("No."), Column(t("comment")), *(Column(s.name) for s in station.outer)], rows, show=Show.WORKING
    )
    yield Notes([t("drop_static")], show=Show.WORKING)


def line_chart(station: Station, t: Words) -> Chart:
    last, target, line = len(station.heights) - 1, station.target_deflection_mm, station.line
    xs, ys = f"{{x0:x{last}}}", f"{{y0:y{last}}}"
    points = [(h.deflection_mm, h.stress_kpa) for h in station.heights if h.deflection_mm and h.stress_kpa]
    axes = Axis(f"{t('drop_deflection')} (mm)"), Axis(f"{t('drop_stress')} ({STRESS_UNIT})")
    if not points:
        return Chart(*axes, ())
    # A chart takes a text for zero, so a height with no drops left borrows the lowest point.
    lowest, stresses = min(points), [y for _, y in points]
    series = [
        Series(
            t("drop_points"),
            [
                Cell(h.deflection_mm or lowest[0], 4, f"IF(ISNUMBER({{x{n}}}),{{x{n}}},MIN({xs}))")
                for n, h in enumerate(station.heights)
            ],
            [
                Cell(
                    h.stress_kpa or lowest[1],
                    1,
                    f"IF(ISNUMBER({{y{n}}}),{{y{n}}},IFERROR(INDEX({ys},MATCH(MIN({xs}),{xs},0)),0))",
                )
                for n, h in enumerate(station.heights)
            ],
            "points",
        )
    ]
    left = Cell(min(lowest[0], target) * 0.97, 4, f"MIN({xs},{{target}})*0.97", "left")
    right = Cell(max(max(points)[0], target) * 1.03, 4, f"MAX({xs},{{target}})*1.03", "right")
    if line:
        ends = [
            Cell(line.at(float(x.value or 0)), 1, f"IFERROR({{slope}}*{{{x.name}}}+{{intercept}},MIN({ys}))")
            for x in (left, right)
        ]
        series.append(Series(t("drop_line"), [left, right], ends, group=0))
    reach = [*stresses, station.stress_kpa or stresses[0]]
    at_target = Cell(target, 4, "{target}")
    span = [
        Cell(min(reach) * 0.92, 1, f"MIN({ys},{{stress}})*0.92"),
        Cell(max(reach) * 1.08, 1, f"MAX({ys},{{stress}})*1.08"),
    ]
    series.append(Series(t("drop_target"), [at_target, at_target], span, "guide"))
    if station.stress_kpa:
        found = Cell(station.stress_kpa, 1, "IF(ISNUMBER({stress}),{stress},NA())")
        series.append(Series(t("drop_at_target"), [at_target], [found], "highlight"))
    return Chart(*axes, series, wide=True, height_mm=62)
