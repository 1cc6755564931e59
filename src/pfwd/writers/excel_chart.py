"""A chart as Excel's own, drawn from cells of its worksheet."""

import math
from typing import Any

from pfwd.sheets.display import harmless
from pfwd.sheets.model import Axis, Chart
from pfwd.writers.excel_layout import PlacedPlot
from pfwd.writers.looks import looks, numbers

_MARKERS = ("circle", "square", "triangle", "diamond", "plus", "star")
_DASHES = ("solid", "dash", "dash_dot", "round_dot", "long_dash_dot_dot", "long_dash", "square_dot")


def _title(text: str) -> str:
    """XlsxWriter takes a text such as `=A1` or `a!$B$1` for a reference; a zero-width space prevents that."""
    text = harmless(text).replace("!", "!\u200b")
    return f"\u200b{text}" if text.startswith("=") else text


def _limits(axis: Axis, values: list[float], fixed: bool) -> tuple[float | None, float | None]:
    """Excel scales a linear axis itself, which lets it follow corrections, but starts a log axis at 1."""
    values = [value for value in values if math.isfinite(value) and (value > 0 or not axis.log)]
    low, high = axis.low, axis.high
    if values and axis.log:
        low = low or 10.0 ** math.floor(math.log10(min(values)))
        high = high or 10.0 ** math.ceil(math.log10(max(values) * 1.0001))
    elif values and fixed:
        step = 10.0 ** math.floor(math.log10(max(values) - min(values) or 1))
        low = math.floor(min(values) / step - 0.1) * step if low is None else low
        high = math.ceil(max(values) / step + 0.1) * step if high is None else high
    return low, high


def _axis(axis: Axis, values: list[float], font: dict[str, Any], fixed: bool = False) -> dict[str, Any]:
    finite = [value for value in values if math.isfinite(value)]
    # Within a decade Excel would label a log axis only at its ends, and a linear one looks much the same.
    if axis.log and finite and max(finite) < 3 * min(finite):
        axis, fixed = axis._replace(log=False), True  # left to itself, Excel would start it at zero
    low, high = _limits(axis, values, fixed)
    return {
        "name": _title(axis.label), "name_font": font, "num_font": font, "num_format": "General", "min": low, "max": high,
        "log_base": 10 if axis.log else None, "reverse": axis.downward, "label_position": "low", "crossing": "min",
        "major_gridlines": {"visible": True, "line": {"color": "#DDDDDD", "width": 0.5}},
    }  # fmt: skip


def native_chart(book: Any, tab: str, placed: PlacedPlot, plot: Chart, font_name: str) -> Any:
    chart = book.add_chart({"type": "scatter", "subtype": "straight_with_markers"})
    font = {"name": font_name, "size": 8, "bold": False}
    unlabelled: list[int] = []
    added: list[dict[str, Any]] = []
    for (series, look), (row, column, count) in list(zip(looks(plot), placed.data, strict=True))[:250]:
        if not count:
            continue
        highlight = series.style == "highlight"
        marker: dict[str, Any] = {"type": "none"}
        if look.marker is not None:
            marker = {
                "type": "diamond" if highlight else _MARKERS[look.marker % len(_MARKERS)],
                "size": 9 if highlight else 6 if count < 60 else 3,
                "border": {"color": look.colour},
                "fill": {"color": look.colour},
            }
        line: dict[str, Any] = {"none": True}
        if look.dash is not None:
            line = {"color": look.colour, "width": 1, "dash_type": _DASHES[look.dash % len(_DASHES)]}
        unlabelled += [] if series.label else [len(added)]
        added.append({
            "name": [tab, row, column], "categories": [tab, row + 1, column, row + count, column],
            "values": [tab, row + 1, column + 1, row + count, column + 1], "marker": marker, "line": line,
        })  # fmt: skip
        chart.add_series(added[-1])
    x_axis = _axis(plot.x, [x for series in plot.series for x in numbers(series.x)], font)
    y_axis = _axis(plot.y, [y for series in plot.series for y in numbers(series.y)], font, bool(plot.second))
    chart.set_x_axis(x_axis)
    chart.set_y_axis(y_axis)
    if plot.second:
        # Excel draws a second axis only for a series on it, so it gets an invisible one.
        label, ratio = plot.second
        unlabelled.append(len(added))
        chart.add_series(added[0] | {"y2_axis": True, "marker": {"type": "none"}, "line": {"none": True}})
        limits = {"min": y_axis["min"] * ratio, "max": y_axis["max"] * ratio}
        chart.set_y2_axis({"name": _title(label), "name_font": font, "num_font": font, "num_format": "0.0", **limits})
    legend = {"position": "right" if placed.abreast == 1 else "bottom", "font": font, "delete_series": unlabelled}
    chart.set_legend(legend if any(series.label for series in plot.series) else {"none": True})
    chart.set_title({"name": _title(plot.title), "name_font": font | {"size": 9}} if plot.title else {"none": True})
    chart.set_chartarea({"border": {"none": True}})
    chart.set_plotarea({"border": {"color": "#555555"}})
    return chart
