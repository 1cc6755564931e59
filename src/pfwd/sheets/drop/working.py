"""What stands behind a station's page in Excel: the line's working, the chart's numbers, and what reading back needs."""

import json
from collections.abc import Iterator

from pfwd.core.drop.record import FITS
from pfwd.core.drop.result import DropTest, Station
from pfwd.messages import Message, Words
from pfwd.sheets.common import cell, cells
from pfwd.sheets.drop import formulas
from pfwd.sheets.drop.figures import STRESS_UNIT, rival_k_mn_m3
from pfwd.sheets.drop.formulas import INTERCEPT, SLOPE, STRESS, TARGET, if_error, if_number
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
    "trial_or_height",
    "plate_mismatch",
    "poisson_mismatch",
    "poisson_varies",
    "poisson_assumed",
    "plate_unlisted",
)


_X_MARGIN, _Y_MARGIN = 0.03, 0.08  # how far the chart's lines reach beyond its points


def _height_means(station: Station, t: Words) -> Table:
    """The heights' means side by side, since SLOPE and MATCH need them in one range."""
    target, rows = station.target_deflection_mm, []
    for h, height in enumerate(station.heights):
        x = height.deflection_mm
        below = x if x and x <= target else None
        above = x if x and x >= target else None
        rows.append(
            [
                Cell(height.weight_kg, key="height_weight"),
                Cell(x, 4, cell("mean_d", h), f"x{h}"),
                Cell(height.stress_kpa, 2, cell("mean_p", h), f"y{h}"),
                Cell(height.e_tml_mpa, 2, cell("mean_e", h), f"he{h}"),
                Cell(below, 4, formulas.deflection_if(h, "<="), f"lo{h}"),
                Cell(above, 4, formulas.deflection_if(h, ">="), f"hi{h}"),
            ]
        )
    labels = ("drop_weight", "drop_deflection", "drop_stress", "drop_modulus", "drop_below", "drop_above")
    return Table([Column(t(label)) for label in labels], rows, t("drop_points"), show=Show.WORKING)


def _line_working(station: Station, t: Words) -> Fields:
    """The steps from the heights' means to the stress at the target."""
    last, line = len(station.heights) - 1, station.line
    slope, intercept = (line.slope, line.intercept) if line else (None, None)
    choices = tuple(t(f"fit_{fit}") for fit in FITS)
    on_line = Cell(station.regression_stress_kpa, 2, formulas.stress_on_line(), "on_line")
    between = Cell(station.two_point_stress_kpa, 2, formulas.stress_between(last), "between")
    items = [
        Field(t("drop_fit_choice"), Cell(t(f"fit_{station.settings.fit}"), name="choice", key="fit", choices=choices)),
        Field(t("drop_target"), Cell(station.target_deflection_mm, 4, formulas.target_deflection(), "target"), "mm"),
        Field(t("drop_slope"), Cell(slope, 2, formulas.regression("SLOPE", last), "slope")),
        Field(t("drop_intercept"), Cell(intercept, 2, formulas.regression("INTERCEPT", last), "intercept")),
        Field(t("fit_regression"), on_line, STRESS_UNIT),
        Field(t("fit_two-point"), between, STRESS_UNIT),
    ]
    return Fields(items, show=Show.WORKING)


def _stored_message(message: Message) -> dict[str, object]:
    """A message within a warning's values, as JSON."""
    return {"message_code": message.code, "values": message.values}


def _stored_blocks(station: Station, result: DropTest, t: Words) -> Iterator[Block]:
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
        "counted_drops": settings.counted_drops,
        "stepped_loads": settings.stepped_loads,
        "position": [station.chainage_m, station.latitude_deg, station.longitude_deg],
        "guessed": station.grouping_guessed,
        "warnings": [[w.code, w.values] for w in carried],
        "rival_k_mn_m3": rival_k_mn_m3(station),
    }
    yield Fields([Field("pfwd", Cell(json.dumps(state, default=_stored_message), key="state"))], show=Show.WORKING)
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


def margin_blocks(station: Station, result: DropTest, t: Words) -> list[Block]:
    """What stands beside the printed area."""
    return [_line_working(station, t), _height_means(station, t), *_stored_blocks(station, result, t)]


def _mean_points(station: Station, lowest: tuple[float, float], t: Words) -> Series:
    """A chart takes a text for zero, so a height with no drops left borrows the lowest point."""
    last = len(station.heights) - 1
    xs, ys = cells("x", 0, last), cells("y", 0, last)
    lowest_x, lowest_y = f"MIN({xs})", if_error(f"INDEX({ys},MATCH(MIN({xs}),{xs},0))", "0")
    deflections, stresses = [], []
    for h, height in enumerate(station.heights):
        x, y = cell("x", h), cell("y", h)
        deflections.append(Cell(height.deflection_mm or lowest[0], 4, if_number(x, x, lowest_x)))
        stresses.append(Cell(height.stress_kpa or lowest[1], 1, if_number(y, y, lowest_y)))
    return Series(t("drop_points"), deflections, stresses, "points")


def line_chart(station: Station, t: Words) -> Chart:
    """Stress against deflection, with the line and the target."""
    last, target, line = len(station.heights) - 1, station.target_deflection_mm, station.line
    xs, ys = cells("x", 0, last), cells("y", 0, last)
    points = [(h.deflection_mm, h.stress_kpa) for h in station.heights if h.deflection_mm and h.stress_kpa]
    axes = Axis(f"{t('drop_deflection')} (mm)"), Axis(f"{t('drop_stress')} ({STRESS_UNIT})")
    if not points:
        return Chart(*axes, ())
    series = [_mean_points(station, min(points), t)]
    if line:
        left, right = min(min(points)[0], target) * (1 - _X_MARGIN), max(max(points)[0], target) * (1 + _X_MARGIN)
        ends_x = [
            Cell(left, 4, f"MIN({xs},{TARGET})*{1 - _X_MARGIN:g}", "left"),
            Cell(right, 4, f"MAX({xs},{TARGET})*{1 + _X_MARGIN:g}", "right"),
        ]
        ends_y = [
            Cell(line.at(x), 1, if_error(f"{SLOPE}*{cell(name)}+{INTERCEPT}", f"MIN({ys})"))
            for x, name in ((left, "left"), (right, "right"))
        ]
        series.append(Series(t("drop_line"), ends_x, ends_y, group=0))
    stresses = [stress for _, stress in points]
    if station.stress_kpa:
        stresses.append(station.stress_kpa)
    at_target = Cell(target, 4, TARGET)
    span = [
        Cell(min(stresses) * (1 - _Y_MARGIN), 1, f"MIN({ys},{STRESS})*{1 - _Y_MARGIN:g}"),
        Cell(max(stresses) * (1 + _Y_MARGIN), 1, f"MAX({ys},{STRESS})*{1 + _Y_MARGIN:g}"),
    ]
    series.append(Series(t("drop_target"), [at_target, at_target], span, "guide"))
    if station.stress_kpa:
        found = Cell(station.stress_kpa, 1, if_number(STRESS, STRESS, "NA()"))
        series.append(Series(t("drop_at_target"), [at_target], [found], "highlight"))
    return Chart(*axes, series, wide=True, height_mm=62)
