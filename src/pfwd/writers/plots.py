"""A chart or a contour drawn on matplotlib axes."""

import contextlib
import io
import math
import warnings
from collections.abc import Iterator, Sequence
from functools import cache
from typing import Any, Literal

import matplotlib as mpl
from matplotlib import font_manager, ticker
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

from pfwd.sheets.display import harmless, number, width
from pfwd.sheets.model import Axis, Chart, Contour, Plot
from pfwd.writers.fonts import FAMILIES, font_files
from pfwd.writers.looks import looks, numbers
from pfwd.writers.scales import Scale, scales_of
from pfwd.writers.subscripts import set_subscripts

MM = 1 / 25.4
_DIGIT_MM, _LETTER_MM = 1.75, 1.5  # the widths of a tick's digit and of a legend's half-width character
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
        ruler.set_minor_formatter(ticker.NullFormatter())
    if scale is None:
        limits(axis.low, axis.high)
    else:
        limits(scale.low, scale.high)
        if scale.step:
            ticks = scale.ticks()
            ruler.set_major_locator(ticker.FixedLocator(ticks))
            ruler.set_major_formatter(ticker.FixedFormatter(_tick_labels(scale)))
            ruler.set_minor_locator(ticker.NullLocator())
        else:
            ruler.set_major_locator(ticker.LogLocator(subs=(1, 2, 5) if scale.high < 500 * scale.low else (1,)))
            ruler.set_major_formatter(ticker.StrMethodFormatter("{x:g}"))
    if axis.downward:
        ruler.set_inverted(True)


def _tick_labels(scale: Scale) -> list[str]:
    if scale.step is None:
        return [f"{scale.low:g}", f"{scale.high:g}"]
    return [number(tick, scale.digits) for tick in scale.ticks()]


def _legend_shape(chart: Chart, wide: bool) -> tuple[int, int, int]:
    """Its columns, its rows, and the characters of its longest label."""
    widths = [width(series.label[:60]) for series in chart.series if series.label]
    if not widths:
        return 0, 0, 0
    columns = 1 + (len(widths) - 1) // 14 if wide else max(1, min(4, 54 // (max(widths) + 7)))
    return columns, math.ceil(len(widths) / columns), max(widths)


def _chart(axes: Axes, chart: Chart, wide: bool) -> None:
    handles, labels = [], []
    for series, look in looks(chart):
        xs, ys, highlight = numbers(series.x), numbers(series.y), series.style == "highlight"
        (line,) = axes.plot(
            xs, ys, color=look.colour,
            linestyle="none" if look.dash is None else _DASHES[look.dash % len(_DASHES)],
            linewidth=0.8 if series.style == "guide" else 1.1,
            marker="none" if look.marker is None else "x" if highlight else _MARKERS[look.marker % len(_MARKERS)],
            markersize=7 if highlight else 4.5 if len(xs) < 60 else 2.5, markeredgewidth=1.6 if highlight else 0.8,
            markerfacecolor="white" if (look.marker or 0) % 2 else look.colour,
            zorder=4 if highlight else 2 if look.marker is None else 3,
        )  # fmt: skip
        for text, x, y in zip(series.texts, xs, ys, strict=False):
            axes.annotate(harmless(text)[:30], (x, y), xytext=(3, 4), textcoords="offset points", fontsize=6.5)
        if series.label:
            handles.append(line)
            labels.append(harmless(series.label)[:60])
    axes.grid(True)
    if handles:
        # The legend stands clear of the data: beside a wide chart, and under a narrow one.
        place: dict[str, Any] = {"loc": "center left", "bbox_to_anchor": (1.12 if chart.second else 1.01, 0.5)}
        place["ncols"] = across = _legend_shape(chart, wide)[0]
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
        axes.secondary_yaxis("right", functions=(lambda y: y * ratio, lambda y: y / ratio)).set_ylabel(label)  # type: ignore[operator]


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


def draw(axes: Axes, plot: Plot, wide: bool) -> None:
    if isinstance(plot, Chart):
        _chart(axes, plot, wide)
    else:
        _contour(axes, plot)
    x, y = scales_of(plot) if isinstance(plot, Chart) else (None, None)
    _axis(axes, "x", plot.x, x)
    _axis(axes, "y", plot.y, y)
    axes.set_title(harmless(plot.title), y=1)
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


def _margins_mm(chart: Chart, wide: bool) -> tuple[float, float, float, float]:
    """Left, right, top and bottom, by counting characters: the layout engine would double the cost of a chart."""
    left = 8 + _DIGIT_MM * max(map(len, _tick_labels(scales_of(chart)[1])), default=1)
    right, top, bottom = 15.0 if chart.second else 5.0, 6.5 if chart.title else 2.5, 11.0
    columns, rows, longest = _legend_shape(chart, wide)
    if wide and columns:
        right = min(110, (20 if chart.second else 4) + columns * (11 + _LETTER_MM * longest))
    elif columns:
        bottom += 2 + 4 * rows
    return left, right, top, bottom


def _quadrant(axes: Axes, chart: Chart) -> tuple[float, float, float, float]:
    """The four meet at their origin, so their ticks and labels go to the outer edges. Returns the margins."""
    upper, left = str(chart.quadrant).startswith("upper"), str(chart.quadrant).endswith("left")
    axes.set_title("")
    axes.text(
        0.03 if left else 0.5, 0.96 if upper else 0.04, harmless(chart.title), transform=axes.transAxes,
        ha="left" if left else "center", va="top" if upper else "bottom",
    )  # fmt: skip
    if upper:
        axes.xaxis.tick_top()
        axes.xaxis.set_label_position("top")
    if not left:
        axes.yaxis.tick_right()
        axes.yaxis.set_label_position("right")
    if upper and left:  # it shares no quantity with its neighbours, so it stands apart
        return 15, 5, 11, 4
    return 15 if left else 0.15, 0.15 if left else 15, 11 if upper else 0.15, 0.15 if upper else 11


def plot_bytes(plot: Plot, width_mm: float, kind: str, dpi: float = 200, *, outlines: bool = True) -> bytes:
    """One plot as "svg" or "png", to be placed on a page. Without `outlines`, an SVG's reader must have our fonts."""
    wide, height_mm = width_mm > 120, plot.height_mm
    with style(), mpl.rc_context({"svg.fonttype": "path" if outlines else "none"}):
        figure = Figure(
            figsize=(width_mm * MM, height_mm * MM), layout=None if isinstance(plot, Chart) else "constrained"
        )
        axes = figure.add_subplot()
        draw(axes, plot, wide)
        if isinstance(plot, Chart):
            left, right, top, bottom = _quadrant(axes, plot) if plot.quadrant else _margins_mm(plot, wide)
            across, up = max(0.2, 1 - (left + right) / width_mm), max(0.2, 1 - (top + bottom) / height_mm)
            axes.set_position((left / width_mm, 1 - top / height_mm - up, across, up))
            if not plot.quadrant:  # placed by hand, or matplotlib would measure every tick
                axes.xaxis.set_label_coords(0.5, -5.8 / (up * height_mm))
                axes.yaxis.set_label_coords(-(left - 4.5) / (across * width_mm), 0.5)
        return figure_bytes(figure, kind, dpi)
