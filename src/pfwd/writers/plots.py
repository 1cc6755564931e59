"""A chart or a contour drawn on matplotlib axes, for a picture."""

import contextlib
import io
import warnings
from collections.abc import Iterator, Sequence
from functools import cache
from typing import Any, Literal

import matplotlib as mpl
from matplotlib import font_manager, ticker
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

from pfwd.sheets.display import harmless
from pfwd.sheets.model import Axis, Chart, Contour, Plot, Series
from pfwd.writers.chart_frame import LONGEST_LABEL, legend_shape, outer_sides
from pfwd.writers.fonts import FAMILIES, font_files
from pfwd.writers.looks import CROWDED_POINTS, SeriesStyle, looks, numbers
from pfwd.writers.scales import Scale, scales_of, second_ticks
from pfwd.writers.subscripts import set_subscripts

MM = 1 / 25.4
_MARKERS = "os^DvP<X"
_DASHES: tuple[Any, ...] = ("-", "--", "-.", ":", (0, (7, 2, 1, 2, 1, 2)), (0, (10, 3)), (0, (2, 2)))
_STYLE: dict[Any, Any] = {
    "font.family": list(FAMILIES), "font.size": 8, "axes.titlesize": 9, "legend.fontsize": 7.5,
    "text.parse_math": False, "text.usetex": False, "axes.unicode_minus": False, "axes.formatter.useoffset": False,
    "axes.formatter.limits": (-5, 7), "axes.linewidth": 0.6, "grid.color": "#dddddd", "grid.linewidth": 0.4,
    "svg.fonttype": "path", "svg.hashsalt": "pfwd", "agg.path.chunksize": 10_000,
}  # fmt: skip


@cache
def _register_font() -> None:
    font_manager.fontManager.addfont(font_files()[0])


@contextlib.contextmanager
def style() -> Iterator[None]:
    """Our settings, for this drawing alone. Missing glyphs are reported by `fonts.missing_characters`."""
    _register_font()
    with mpl.rc_context(_STYLE), warnings.catch_warnings():
        warnings.simplefilter("ignore", UserWarning)
        yield


def _axis(axes: Axes, which: Literal["x", "y"], axis: Axis, scale: Scale | None) -> None:
    """A contour has no `scale`: it fills its axes."""
    ruler = axes.xaxis if which == "x" else axes.yaxis
    ruler.set_label_text(harmless(axis.label))
    limits = axes.set_xlim if which == "x" else axes.set_ylim
    if axis.log:
        axes.set(**{f"{which}scale": "log"})
    if scale is None:
        limits(axis.low, axis.high)
    else:
        limits(scale.low, scale.high)
        _ticks(ruler, scale.labelled_ticks())
    if axis.downward:
        ruler.set_inverted(True)


def _ticks(ruler: Any, ticks: Sequence[tuple[float, str]]) -> None:
    ruler.set_ticks([value for value, _ in ticks], [label for _, label in ticks])
    ruler.set_minor_locator(ticker.NullLocator())


def _marker(series: Series, look: SeriesStyle) -> dict[str, Any]:
    """Markers lie over plain lines, and a highlight over all."""
    if look.marker is None:
        return {"marker": "none", "zorder": 2}
    if series.style == "highlight":
        return {"marker": "x", "markersize": 7, "markeredgewidth": 1.6, "zorder": 4}
    return {
        "marker": _MARKERS[look.marker % len(_MARKERS)],
        "markersize": 4.5 if len(series.x) < CROWDED_POINTS else 2.5,
        "markeredgewidth": 0.8,
        "markerfacecolor": "white" if look.marker % 2 else look.colour,
        "zorder": 3,
    }


def _chart(axes: Axes, chart: Chart, wide: bool) -> None:
    handles, labels = [], []
    for series, look in looks(chart):
        xs, ys = numbers(series.x), numbers(series.y)
        dash = "none" if look.dash is None else _DASHES[look.dash % len(_DASHES)]
        width = 0.8 if series.style == "guide" else 1.1
        (line,) = axes.plot(xs, ys, color=look.colour, linestyle=dash, linewidth=width, **_marker(series, look))
        for text, x, y in zip(series.texts, xs, ys, strict=False):
            axes.annotate(harmless(text)[:30], (x, y), xytext=(3, 4), textcoords="offset points", fontsize=6.5)
        if series.label:
            handles.append(line)
            labels.append(harmless(series.label)[:LONGEST_LABEL])
    axes.grid(True)
    if handles:
        place: dict[str, Any] = {"loc": "center left", "bbox_to_anchor": (1.12 if chart.second else 1.01, 0.5)}
        place["ncols"] = across = legend_shape(chart, wide).columns
        if not wide:
            drop = mpl.transforms.ScaledTranslation(0, -0.36, axes.figure.dpi_scale_trans)
            place = {
                "loc": "upper center",
                "bbox_to_anchor": (0.5, 0),
                "bbox_transform": axes.transAxes + drop,
                "ncols": across,
            }
        legend = axes.legend(handles, ["x"] * len(labels), frameon=False, columnspacing=1, **place)
        for entry, label in zip(legend.get_texts(), labels, strict=True):
            entry.set_text(label)  # set here, since matplotlib hides a label that starts with "_"
    if chart.second:
        label, ratio = chart.second
        right = axes.secondary_yaxis("right")
        right.set_ylabel(label)
        _ticks(right.yaxis, second_ticks(scales_of(chart)[1], ratio))


def _shade(axes: Axes, contour: Contour) -> Any:
    limit = contour.limit or 1.0
    levels = [limit * step / 10 for step in range(-10, 11) if step]
    shaded = axes.contourf(contour.xs, contour.ys, contour.values, levels, cmap="RdBu_r", extend="both")
    # In black and white both signs are dark, so the negative side has dashed lines.
    axes.contour(contour.xs, contour.ys, contour.values, levels[1::2], colors="#333333", linewidths=0.3)
    return shaded


def _contour(axes: Axes, contour: Contour) -> None:
    shaded, limit = _shade(axes, contour), contour.limit or 1.0
    for y in contour.y_lines:
        axes.axhline(y, color="black", linewidth=0.7)
    axes.figure.colorbar(shaded, ax=axes, label=contour.label, ticks=[-limit, 0, limit], format="{x:.2g}")


def _as_quadrant(axes: Axes, chart: Chart) -> None:
    above, on_right = outer_sides(chart)
    axes.set_title(harmless(chart.title), y=1 if above else 0, pad=32 if above else -38)
    if above:
        axes.xaxis.tick_top()
        axes.xaxis.set_label_position("top")
    if on_right:
        axes.yaxis.tick_right()
        axes.yaxis.set_label_position("right")


def draw(axes: Axes, plot: Plot, wide: bool) -> None:
    if isinstance(plot, Chart):
        _chart(axes, plot, wide)
    else:
        _contour(axes, plot)
    x, y = scales_of(plot) if isinstance(plot, Chart) else (None, None)
    _axis(axes, "x", plot.x, x)
    _axis(axes, "y", plot.y, y)
    axes.set_title(harmless(plot.title), y=1)
    if isinstance(plot, Chart) and plot.quadrant:
        _as_quadrant(axes, plot)
    set_subscripts(axes.figure)  # type: ignore[arg-type]


def figure_bytes(figure: Figure, kind: str, dpi: float = 200) -> bytes:
    stream = io.BytesIO()
    set_subscripts(figure)
    figure.savefig(stream, format=kind, dpi=dpi, metadata={"Date": None} if kind == "svg" else None)
    return stream.getvalue()


def frame_pixels(frames: Sequence[Contour], width_mm: float, dpi: float) -> Iterator[Any]:
    """Each frame as RGBA bytes and their size. The axes and the colour bar are laid out once, so that they stand still."""
    with style():
        figure = Figure(figsize=(width_mm * MM, 0.62 * width_mm * MM), dpi=dpi, layout="constrained")
        canvas, axes = FigureCanvasAgg(figure), figure.add_subplot()
        draw(axes, frames[0], wide=True)
        figure.draw_without_rendering()
        figure.set_layout_engine("none")
        for frame in frames:
            for old in list(axes.collections):
                old.remove()
            _shade(axes, frame)
            axes.set_title(harmless(frame.title))
            yield canvas.print_to_buffer()  # type: ignore[no-untyped-call]


def contour_bytes(contour: Contour, width_mm: float, kind: str) -> bytes:
    """As "svg" or "png", to be placed on a page."""
    with style():
        figure = Figure(figsize=(width_mm * MM, contour.height_mm * MM), layout="constrained")
        draw(figure.add_subplot(), contour, wide=False)
        return figure_bytes(figure, kind)
