"""A chart as SVG, for a PDF or HTML. matplotlib would take twice as long for one as typst does for its whole page."""

import math
import re
from collections.abc import Iterator, Sequence
from html import escape
from itertools import groupby
from typing import NamedTuple

from pfwd.sheets.display import harmless, runs
from pfwd.sheets.model import Chart, Plot, Series
from pfwd.writers.chart_frame import (
    LEGEND_KEY_MM,
    LEGEND_ROW_MM,
    LONGEST_LABEL,
    WIDE_MM,
    legend_shape,
    margins_mm,
    outer_sides,
)
from pfwd.writers.looks import SeriesStyle, looks, numbers
from pfwd.writers.scales import Scale, scales_of, second_ticks

Point = tuple[float, float]
_POINT_MM = 25.4 / 72
_TICK_MM, _CROWDED = 1.2, 60
_FONTS = "IPAexGothic, 'DejaVu Sans', 'Yu Gothic UI', Meiryo, sans-serif"
_DASHES = ("none", "1.5 .7", "2.4 .6 .4 .6", ".4 .6", "2.7 .8 .4 .8 .4 .8", "3.9 1.2", ".8 .8")
# Outlines about the origin, with a radius of one: circle, square, triangle, diamond, and so on.
_MARKERS = (
    "M-1 0a1 1 0 1 0 2 0a1 1 0 1 0-2 0z", "M-.9-.9h1.8v1.8h-1.8z", "M0-1.1L1.1.9H-1.1z", "M0-1.2L1.2 0 0 1.2-1.2 0z",
    "M0 1.1L1.1-.9H-1.1z", "M-.3-1h.6v.7h.7v.6h-.7v.7h-.6v-.7h-.7v-.6h.7z", "M-1.1 0L.9 1.1V-1.1z", "M1.1 0L-.9 1.1V-1.1z",
)  # fmt: skip
_CROSS = "M-1-1L1 1M-1 1L1-1"


class _Ruler(NamedTuple):
    """An axis on the page: the low end of its scale is at `start` mm, and the high end at `end`."""

    scale: Scale
    start: float
    end: float
    is_log: bool

    def place(self, value: float) -> float:
        """NaN for a value that has no place."""
        low, high = self.scale.low, self.scale.high
        if self.is_log:
            if not value > 0:
                return math.nan
            value, low, high = math.log(value), math.log(low), math.log(high)
        return self.start + (self.end - self.start) * (value - low) / (high - low)


def _greek(markup: str) -> str:
    """IPAexGothic's Greek is full width, which would part a symbol from its subscript."""
    return re.sub("[α-ωΔ]+", r"""<tspan font-family="'DejaVu Sans', sans-serif">\g<0></tspan>""", markup)


def _text(text: str, x: float, y: float, points: float = 8, anchor: str = "middle", *, turned: bool = False) -> str:
    """`y` is the height of the text's middle."""
    size, spans, lowered = points * _POINT_MM, [], 0.0
    for piece, is_low in runs(harmless(text).replace("\n", " ")):
        drop = 0.2 * size if is_low else 0.0
        spans.append(
            f'<tspan dy="{drop - lowered:.2f}" font-size="{size * (0.75 if is_low else 1):.2f}">{_greek(escape(piece))}</tspan>'
        )
        lowered = drop
    place = f"translate({x:.2f} {y:.2f})" + (" rotate(-90)" if turned else "")
    return f'<text transform="{place}" y="{0.36 * size:.2f}" text-anchor="{anchor}">{"".join(spans)}</text>'


def _is_placed(point: Point) -> bool:
    return math.isfinite(point[0]) and math.isfinite(point[1])


def _path(lines: Sequence[Sequence[Point]], colour: str, points: float, dash: str = "none") -> str:
    steps = "".join("M" + "L".join(f"{x:.2f} {y:.2f}" for x, y in line) for line in lines)
    pen = f'stroke="{colour}" stroke-width="{points * _POINT_MM:.2f}" stroke-dasharray="{dash}"'
    return f'<path d="{steps}" fill="none" stroke-linejoin="round" {pen}/>'


def _line(series: Series, look: SeriesStyle, points: Sequence[Point]) -> str:
    if look.dash is None:
        return ""
    unbroken = [list(run) for is_placed, run in groupby(points, _is_placed) if is_placed]
    return _path(unbroken, look.colour, 0.8 if series.style == "guide" else 1.1, _DASHES[look.dash % len(_DASHES)])


def _markers(series: Series, look: SeriesStyle, points: Sequence[Point]) -> str:
    if look.marker is None:
        return ""
    if series.style == "highlight":
        shape, radius, pen = _CROSS, 1.2, 0.45
    else:
        shape, radius, pen = _MARKERS[look.marker % len(_MARKERS)], 0.8 if len(series.x) < _CROWDED else 0.45, 0.35
    marks = (f'<path transform="translate({x:.2f} {y:.2f}) scale({radius})" d="{shape}"/>' for x, y in points)
    fill = "white" if look.marker % 2 else look.colour
    return f'<g fill="{fill}" stroke="{look.colour}" stroke-width="{pen}">{"".join(marks)}</g>'


class _Drawing:
    def __init__(self, chart: Chart, width_mm: float) -> None:
        self.chart, self.wide = chart, width_mm > WIDE_MM
        margins = margins_mm(chart, self.wide)
        self.width, self.height = width_mm, max(chart.height_mm, margins.top + margins.bottom + chart.height_mm / 2)
        self.left, self.right = margins.left, width_mm - margins.right
        self.top, self.bottom = margins.top, self.height - margins.bottom
        self.middle = (self.left + self.right) / 2, (self.top + self.bottom) / 2
        across = (self.right, self.left) if chart.x.downward else (self.left, self.right)
        up = (self.top, self.bottom) if chart.y.downward else (self.bottom, self.top)
        x_scale, y_scale = scales_of(chart)
        self.x, self.y = _Ruler(x_scale, *across, chart.x.log), _Ruler(y_scale, *up, chart.y.log)

    def _x_axis(self, above: bool) -> Iterator[str]:
        edge, outward = (self.top, -1) if above else (self.bottom, 1)
        ticks = [(self.x.place(value), label) for value, label in self.x.scale.labelled_ticks()]
        yield _path([[(x, self.top), (x, self.bottom)] for x, _ in ticks], "#dddddd", 0.4)
        yield _path([[(x, edge), (x, edge + outward * _TICK_MM)] for x, _ in ticks], "black", 0.6)
        for x, label in ticks:
            if x < self.width - 1:  # the origin of two quadrants is labelled once
                yield _text(label, x, edge + outward * 3.3, anchor="start" if x < 1 else "middle")
        yield _text(self.chart.x.label, self.middle[0], edge + outward * 7.5)
        title_y = edge + outward * 12.3 if self.chart.quadrant else self.top - 3
        yield _text(self.chart.title, self.middle[0], title_y, 9)

    def _y_axis(self, label: str, values: Sequence[tuple[float, str]], on_right: bool) -> Iterator[str]:
        edge, outward = (self.right, 1) if on_right else (self.left, -1)
        ticks = [(self.y.place(value), text) for value, text in values]
        yield _path([[(edge, y), (edge + outward * _TICK_MM, y)] for y, _ in ticks], "black", 0.6)
        for y, text in ticks:
            if y < self.height - 1:
                yield _text(text, edge + outward * 2, max(y, 1.4), anchor="start" if on_right else "end")
        yield _text(label, edge + 11.5 if on_right else 3, self.middle[1], turned=True)

    def _axes(self) -> Iterator[str]:
        above, on_right = outer_sides(self.chart)
        ticks = self.y.scale.labelled_ticks()
        heights = (self.y.place(value) for value, _ in ticks)
        yield _path([[(self.left, y), (self.right, y)] for y in heights], "#dddddd", 0.4)
        yield from self._x_axis(above)
        yield from self._y_axis(self.chart.y.label, ticks, on_right)
        if self.chart.second:
            label, ratio = self.chart.second
            yield from self._y_axis(label, second_ticks(self.y.scale, ratio), on_right=True)

    def _is_inside(self, point: Point) -> bool:
        return self.left - 0.1 <= point[0] <= self.right + 0.1 and self.top - 0.1 <= point[1] <= self.bottom + 0.1

    def _data(self) -> Iterator[str]:
        lines, marks, texts = [], [], []
        for series, look in looks(self.chart):
            pairs = zip(numbers(series.x), numbers(series.y), strict=True)
            points = [(self.x.place(x), self.y.place(y)) for x, y in pairs]
            lines.append(_line(series, look, points))
            marks.append((series.style == "highlight", _markers(series, look, list(filter(self._is_inside, points)))))
            for text, (x, y) in zip(series.texts, points, strict=False):
                if text and self._is_inside((x, y)):
                    texts.append(_text(text[:30], x + 1, y - 2.2, 6.5, "start"))
        box = f'x="{self.left}" y="{self.top}" width="{self.right - self.left}" height="{self.bottom - self.top}"'
        yield f'<clipPath id="plot"><rect {box}/></clipPath><g clip-path="url(#plot)">{"".join(lines)}</g>'
        yield f'<rect {box} fill="none" stroke="black" stroke-width="0.25"/>'
        yield from (mark for _, mark in sorted(marks, key=lambda item: item[0]))  # a highlight goes on top
        yield from texts

    def _legend(self) -> Iterator[str]:
        shape = legend_shape(self.chart, self.wide)
        if self.wide:
            left = self.right + (17 if self.chart.second else 4)
            top = max(2, self.middle[1] - LEGEND_ROW_MM * (shape.rows - 1) / 2)
        else:
            whole = shape.columns * shape.column_mm
            left, top = max(1, min(self.middle[0] - whole / 2, self.width - whole)), self.bottom + 12.5
        labelled = [(series, look) for series, look in looks(self.chart) if series.label]
        for at, (series, look) in enumerate(labelled):
            x, y = left + at // shape.rows * shape.column_mm, top + at % shape.rows * LEGEND_ROW_MM
            yield _line(series, look, [(x, y), (x + 6, y)]) + _markers(series, look, [(x + 3, y)])
            yield _text(series.label[:LONGEST_LABEL], x + LEGEND_KEY_MM - 3, y, 7.5, "start")

    def markup(self) -> str:
        size = f'width="{self.width}mm" height="{self.height}mm" viewBox="0 0 {self.width} {self.height}"'
        body = "".join([*self._axes(), *self._data(), *self._legend()])
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" {size} font-family="{_FONTS}" xml:space="preserve">{body}</svg>'
        )


def plot_svg(plot: Plot, width_mm: float) -> str:
    if isinstance(plot, Chart):
        return _Drawing(plot, width_mm).markup()
    from pfwd.writers.plots import contour_bytes

    return contour_bytes(plot, width_mm, "svg").decode()
