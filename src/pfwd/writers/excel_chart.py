"""A chart as Excel's own, drawn from cells of its worksheet."""

from typing import Any

from pfwd.sheets.display import harmless, runs
from pfwd.sheets.model import Axis, Chart
from pfwd.writers.excel_layout import PlacedPlot
from pfwd.writers.looks import looks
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
        "log_base": None if scale.step else 10, "reverse": axis.downward, "label_position": "low", "crossing": "min",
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


def native_chart(book: Any, tab: str, placed: PlacedPlot, plot: Chart, font_name: str) -> Any:
    chart = _with_subscripts(book.add_chart({"type": "scatter", "subtype": "straight_with_markers"}))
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
    x_scale, y_scale = scales_of(plot)
    x_axis, y_axis = _axis(plot.x, x_scale, font), _axis(plot.y, y_scale, font)
    chart.set_x_axis(x_axis)
    chart.set_y_axis(y_axis)
    if plot.second:
        # Excel draws a second axis only for a series on it, so it gets an invisible one.
        label, ratio = plot.second
        unlabelled.append(len(added))
        chart.add_series(added[0] | {"y2_axis": True, "marker": {"type": "none"}, "line": {"none": True}})
        limits = {"min": y_scale.low * ratio, "max": y_scale.high * ratio}
        chart.set_y2_axis({"name": _title(label), "name_font": font, "num_font": font, "num_format": "0.0", **limits})
    legend = {"position": "right" if placed.abreast == 1 else "bottom", "font": font, "delete_series": unlabelled}
    chart.set_legend(legend if any(series.label for series in plot.series) else {"none": True})
    chart.set_title({"name": _title(plot.title), "name_font": font | {"size": 9}} if plot.title else {"none": True})
    chart.set_chartarea({"border": {"none": True}})
    chart.set_plotarea({"border": {"color": "#555555"}})
    return chart
