"""A chart as Excel's own, drawn from cells of its worksheet."""

from typing import Any

from pfwd.sheets.display import harmless, runs
from pfwd.sheets.model import Axis, Chart, Series
from pfwd.writers.chart_frame import WIDE_MM, margins_mm, outer_sides
from pfwd.writers.excel_layout import CHART_ROOM, PlacedPlot
from pfwd.writers.looks import CROWDED_POINTS, SeriesStyle, looks
from pfwd.writers.scales import Scale, scales_of

_MARKERS = ("circle", "square", "triangle", "diamond", "plus", "star")
_DASHES = ("solid", "dash", "dash_dot", "round_dot", "long_dash_dot_dot", "long_dash", "square_dot")


def _title(text: str) -> str:
    """XlsxWriter takes a text such as `=A1` or `a!$B$1` for a reference; a zero-width space prevents that."""
    text = harmless(text).replace("!", "!\u200b")
    return f"\u200b{text}" if text.startswith("=") else text


def _axis(axis: Axis, scale: Scale, font: dict[str, Any]) -> dict[str, Any]:
    """A logarithmic axis within a decade is drawn as a linear one, since Excel would label only its ends."""
    return {
        "name": _title(axis.label), "name_font": font, "num_font": font, "min": scale.low, "max": scale.high,
        "num_format": f"{0:.{scale.digits}f}" if scale.step else "General", "major_unit": scale.step,
        "log_base": None if scale.step else 10, "reverse": axis.downward,
        "major_gridlines": {"visible": True, "line": {"color": "#DDDDDD", "width": 0.5}},
    }  # fmt: skip


def _with_subscripts(chart: Any) -> Any:
    """XlsxWriter writes a title as one run of text. This makes it write one for each piece."""
    write_run = chart._write_a_r

    def write_runs(title: str, font: dict[str, Any] | None) -> None:
        for piece, is_low in runs(title):
            write_run(piece, font | {"baseline": -25_000} if font and is_low else font)

    chart._write_a_r = write_runs
    return chart


def _place(
    chart: Any, plot: Chart, size_mm: tuple[float, float], x_axis: dict[str, Any], y_axis: dict[str, Any]
) -> None:
    """Put the plot where the PDF has it, and each axis at its outer edge. Left alone, Excel gives titles most of the room."""
    across, down = size_mm
    left, right, top, bottom = (margin * CHART_ROOM for margin in margins_mm(plot, across > WIDE_MM))
    if plot.title and not plot.quadrant:
        top += 0.02 * down  # the gap that is left above a title
    width, height = max(0.3, 1 - (left + right) / across), max(0.3, 1 - (top + bottom) / down)
    # XlsxWriter refuses a position of zero.
    layout = {"x": max(1e-3, left / across), "y": max(1e-3, top / down), "width": width - 1e-3, "height": height - 1e-3}
    chart.set_plotarea({"border": {"color": "#555555"}, "layout": layout})
    above, on_right = outer_sides(plot)
    x_axis["crossing"] = "max" if plot.x.downward != on_right else "min"
    y_axis["crossing"] = "max" if plot.y.downward != above else "min"
    if plot.quadrant:
        x_axis["name"] = _title(f"{plot.title}: {plot.x.label}")
        x_axis["name_layout"] = {"x": 0.25, "y": 0.08 if above else 0.87}
        y_axis["name_layout"] = {"x": 0.93 if on_right else 0.02, "y": 0.3}


def _add_second_axis(
    chart: Any, label: str, cells: dict[str, Any], ends: tuple[float, float], font: dict[str, Any]
) -> None:
    """Excel counts ticks from an axis's end, which is not round here. So the round ones are a series with labels."""
    labels = {"value": True, "position": "right", "font": font}
    dash = {"type": "short_dash", "size": 5, "border": {"color": "#555555"}, "fill": {"color": "#555555"}}
    chart.add_series(cells | {"y2_axis": True, "marker": dash, "line": {"none": True}, "data_labels": labels})
    blank = {"num_format": '"      "', "major_tick_mark": "none", "num_font": font}
    chart.set_y2_axis({"name": _title(label), "name_font": font, "min": ends[0], "max": ends[1], **blank})


def _cells(tab: str, row: int, column: int, count: int) -> dict[str, Any]:
    first, last = row + 1, row + count
    return {
        "name": [tab, row, column],
        "categories": [tab, first, column, last, column],
        "values": [tab, first, column + 1, last, column + 1],
    }


def _marker(series: Series, look: SeriesStyle, count: int) -> dict[str, Any]:
    if look.marker is None:
        return {"type": "none"}
    shape, size = _MARKERS[look.marker % len(_MARKERS)], 6
    if series.style == "highlight":
        shape, size = "diamond", 11
    elif count >= CROWDED_POINTS:
        size = 3
    return {"type": shape, "size": size, "border": {"color": look.colour}, "fill": {"color": look.colour}}


def native_chart(
    book: Any, tab: str, placed: PlacedPlot, plot: Chart, font_name: str, size_mm: tuple[float, float]
) -> Any:
    chart = _with_subscripts(book.add_chart({"type": "scatter", "subtype": "straight_with_markers"}))
    font = {"name": font_name, "size": 8, "bold": False}
    unlabelled: list[int] = []
    added = 0
    for (series, look), (row, column, count) in list(zip(looks(plot), placed.data, strict=False))[:250]:
        if not count:
            continue
        line: dict[str, Any] = {"none": True}
        if look.dash is not None:
            line = {"color": look.colour, "width": 1, "dash_type": _DASHES[look.dash % len(_DASHES)]}
        if not series.label:
            unlabelled.append(added)
        chart.add_series(_cells(tab, row, column, count) | {"marker": _marker(series, look, count), "line": line})
        added += 1
    x_scale, y_scale = scales_of(plot)
    x_axis, y_axis = _axis(plot.x, x_scale, font), _axis(plot.y, y_scale, font)
    _place(chart, plot, size_mm, x_axis, y_axis)
    chart.set_x_axis(x_axis)
    chart.set_y_axis(y_axis)
    if plot.second:
        label, ratio = plot.second
        unlabelled.append(added)
        ends = y_scale.low * ratio, y_scale.high * ratio
        _add_second_axis(chart, label, _cells(tab, *placed.data[-1]), ends, font)
        chart.set_x2_axis({"min": x_scale.low, "max": x_scale.high, "visible": False})
    legend = {"position": "right" if placed.abreast == 1 else "bottom", "font": font, "delete_series": unlabelled}
    chart.set_legend(legend if any(series.label for series in plot.series) else {"none": True})
    has_title = plot.title and not plot.quadrant
    chart.set_title({"name": _title(plot.title), "name_font": font | {"size": 9}} if has_title else {"none": True})
    chart.set_chartarea({"border": {"none": True}})
    return chart
