"""How series and axes look, the same in Excel's charts as in pictures."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from pfwd.sheets.model import Cell, Chart, Series, Value, as_cell

# Dark enough to print; marker and dash tell series apart without them.
COLOURS = ("#111111", "#0b5394", "#b45309", "#166534", "#9d174d", "#5b21b6", "#0e7490", "#6b7280")
GUIDE_COLOUR = "#555555"
HIGHLIGHT_COLOUR = "#b91c1c"
CROWDED_POINTS = 60  # from so many on, markers are drawn small


class SeriesStyle(NamedTuple):
    """`marker` and `dash` count from 0 into the writer's own lists, and are None for none."""

    colour: str
    marker: int | None
    dash: int | None


def looks(chart: Chart) -> Iterator[tuple[Series, SeriesStyle]]:
    groups: dict[object, int] = {}
    guides = 0
    for at, series in enumerate(chart.series):
        if series.style == "guide":
            guides += bool(series.label) or not guides
            yield series, SeriesStyle(GUIDE_COLOUR, None, guides)
        elif series.style == "highlight":
            yield series, SeriesStyle(HIGHLIGHT_COLOUR, 0, None)
        else:
            n = groups.setdefault(at if series.group is None else series.group, len(groups))
            marker, dash = None if series.style == "line" else n, None if series.style == "points" else n
            yield series, SeriesStyle(COLOURS[n % len(COLOURS)], marker, dash)


def numbers(values: Sequence[Cell | Value]) -> list[float]:
    """The values, with NaN for a gap."""
    plain = (item if isinstance(item, float) else as_cell(item).value for item in values)
    return [math.nan if value is None or isinstance(value, str) else float(value) for value in plain]
