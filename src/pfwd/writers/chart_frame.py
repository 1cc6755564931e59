"""The room that a chart's ticks, titles and legend take around its plot, found by counting characters."""

import math
from typing import NamedTuple

from pfwd.sheets.display import width
from pfwd.sheets.model import Chart
from pfwd.writers.scales import scales_of

LONGEST_LABEL = 60
WIDE_MM = 120
LEGEND_ROW_MM, LEGEND_KEY_MM = 4.0, 11.0
_DIGIT_MM, _LETTER_MM = 1.75, 1.5  # the widths of a tick's digit and of a legend's half-width character
_MOST_LEGEND_ROWS, _MOST_LEGEND_COLUMNS, _NARROW_CHARACTERS = 14, 4, 54


class Margins(NamedTuple):
    """In mm."""

    left: float
    right: float
    top: float
    bottom: float


class LegendShape(NamedTuple):
    columns: int
    rows: int
    column_mm: float


def legend_shape(chart: Chart, wide: bool) -> LegendShape:
    """The legend stands clear of the data: beside a wide chart, and under a narrow one."""
    widths = [width(series.label[:LONGEST_LABEL]) for series in chart.series if series.label]
    if not widths:
        return LegendShape(0, 0, 0)
    if wide:
        columns = math.ceil(len(widths) / _MOST_LEGEND_ROWS)
    else:
        columns = max(1, min(_MOST_LEGEND_COLUMNS, len(widths), _NARROW_CHARACTERS // (max(widths) + 7)))
    return LegendShape(columns, math.ceil(len(widths) / columns), LEGEND_KEY_MM + _LETTER_MM * max(widths))


def outer_sides(chart: Chart) -> tuple[bool, bool]:
    """Whether the ticks stand above, and on the right: four quadrants keep theirs away from the origin."""
    quadrant = chart.quadrant or "lower left"
    return quadrant.startswith("upper"), quadrant.endswith("right")


def margins_mm(chart: Chart, wide: bool) -> Margins:
    if chart.quadrant == "upper left":  # it shares no quantity with its neighbours, so it stands apart
        return Margins(15, 8, 15, 5)
    if chart.quadrant:
        above, on_right = outer_sides(chart)
        return Margins(0 if on_right else 15, 15 if on_right else 0, 15 if above else 0, 0 if above else 15)
    left = 8 + _DIGIT_MM * max((len(label) for _, label in scales_of(chart)[1].labelled_ticks()), default=1)
    right, top, bottom = 15.0 if chart.second else 5.0, 6.5 if chart.title else 2.5, 11.0
    legend = legend_shape(chart, wide)
    if wide:
        right = min(110, right + legend.columns * legend.column_mm)
    elif legend.rows:
        bottom += 1 + LEGEND_ROW_MM * legend.rows
    return Margins(left, right, top, bottom)
