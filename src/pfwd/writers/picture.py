"""A sheet as one picture: each page's plots, over its results and warnings."""

import io
import math

from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

from pfwd.messages import PfwdError
from pfwd.sheets.display import cell_text, harmless, plain, wrapped
from pfwd.sheets.model import Chart, Fields, Notes, Page, Plot, Sheet, Show, Verdict, plot_rows
from pfwd.writers.chart_frame import margins_mm
from pfwd.writers.plots import MM, draw, figure_bytes, frame_pixels, style

PLOT_LIMIT = 120
_PANEL_MM, _TITLE_MM, _LINE_MM, _LINE_CHARACTERS, _MOST_LINES = 180, 10, 4.2, 116, 40


def _caption(page: Page) -> list[str]:
    lines = []
    for block in page.shown(Show.PRINT):
        if isinstance(block, Fields) and block.results:
            lines += [f"{cell_text(f.label)}: {cell_text(f.value)} {f.unit}" for f in block.items if cell_text(f.value)]
        elif isinstance(block, Verdict):
            lines.append(cell_text(block.text))
        elif isinstance(block, Notes):
            start = f"{block.title}: " if block.title else ""
            if block.warning:
                start = "! "
            lines += [start + line for line in block.lines if line]
    parts = [part for line in lines for part in wrapped(plain(line), _LINE_CHARACTERS)]
    return parts if len(parts) <= _MOST_LINES else [*parts[:_MOST_LINES], "..."]


def _picture(sheet: Sheet, kind: str) -> bytes:
    panels: list[tuple[Page, list[list[Plot]], list[str]]] = [
        (page, [row for row in plot_rows(page.shown(Show.PRINT)) if isinstance(row, list)], _caption(page))
        for page in sheet.shown(Show.PRINT)
    ]
    count = sum(len(row) for _, rows, _ in panels for row in rows)
    if not count:
        raise PfwdError("no_picture")
    if count > PLOT_LIMIT:
        raise PfwdError("picture_too_large", count=count, limit=PLOT_LIMIT)
    panels = [panel for panel in panels if panel[1] or panel[2]]
    across = math.ceil(math.sqrt(len(panels) / 2))
    bands = [panels[at : at + across] for at in range(0, len(panels), across)]

    def heights(rows: list[list[Plot]], caption: list[str]) -> list[float]:
        return [_TITLE_MM, *(1.2 * row[0].height_mm for row in rows), 2 + _LINE_MM * len(caption)]

    depths = [max(sum(heights(rows, caption)) for _, rows, caption in band) for band in bands]
    footer = wrapped(sheet.footer, _LINE_CHARACTERS)
    total_width, total_depth = across * _PANEL_MM, sum(depths) + 2 + _LINE_MM * len(footer)
    with style():
        figure = Figure(figsize=(total_width * MM, total_depth * MM))
        FigureCanvasAgg(figure)  # with no canvas, each measuring of a plot would keep a whole picture of its own

        def write(left: float, top: float, text: str, size: float) -> None:
            figure.text(left / total_width, 1 - top / total_depth, text, fontsize=size, va="top")

        for at, (page, rows, caption) in enumerate(panels):
            left, top = at % across * _PANEL_MM, sum(depths[: at // across])
            name = page.title if page is sheet.summary or page.tab in page.title else f"{page.title}: {page.tab}"
            write(left + 5, top + 3, harmless(name).replace("\n", " ")[:60], 11)
            top += _TITLE_MM
            for row, depth in zip(rows, heights(rows, caption)[1:], strict=False):
                share = (_PANEL_MM - 6) / len(row)
                for place, plot in enumerate(row):
                    box = ((left + 3 + place * share) / total_width, 1 - (top + depth) / total_depth)
                    _fit(figure, plot, (*box, share / total_width, depth / total_depth), len(row) == 1)
                top += depth
            for n, line in enumerate(caption):
                write(left + 5, top + 1 + n * _LINE_MM, line, 8)
        for n, line in enumerate(footer):
            write(5, sum(depths) + 1 + n * _LINE_MM, line, 6.5)
        return figure_bytes(figure, kind, min(200, 6000 / (max(total_width, total_depth) * MM)))


def _fit(figure: Figure, plot: Plot, box: tuple[float, float, float, float], wide: bool) -> None:
    """Draw a plot so that it fills the box, labels, legend and colour bar included."""
    before = len(figure.axes)
    left, bottom, across, up = box
    grid = figure.add_gridspec(1, 1, left=left, bottom=bottom, right=left + across, top=bottom + up)
    draw(figure.add_subplot(grid[0]), plot, wide)
    if isinstance(plot, Chart) and plot.quadrant:  # the four must meet
        margins, (whole_x, whole_y) = margins_mm(plot, wide), figure.get_size_inches() / MM
        left, across = left + margins.left / whole_x, across - (margins.left + margins.right) / whole_x
        bottom, up = bottom + margins.bottom / whole_y, up - (margins.top + margins.bottom) / whole_y
        figure.axes[-1].set_position((left, bottom, across, up))
        return
    to_figure = figure.transFigure.inverted()
    bounds = [bound.transformed(to_figure) for axes in figure.axes[before:] if (bound := axes.get_tightbbox())]
    whole = bounds[0].union(bounds)
    margin_x, margin_y = 0.02 * across, 0.02 * up
    x0, x1 = 2 * left - whole.x0 + margin_x, 2 * (left + across) - whole.x1 - margin_x
    y0, y1 = 2 * bottom - whole.y0 + margin_y, 2 * (bottom + up) - whole.y1 - margin_y
    x1, y0 = max(x1, x0 + 0.3 * across), min(y0, y1 - 0.3 * up)
    grid.update(left=x0, right=x1, bottom=y0, top=y1)
    for axes in figure.axes[before:]:
        if spec := axes.get_subplotspec():
            axes.set_position(spec.get_position(figure))


def png_bytes(sheet: Sheet) -> bytes:
    return _picture(sheet, "png")


def svg_bytes(sheet: Sheet) -> bytes:
    return _picture(sheet, "svg")


def gif_bytes(sheet: Sheet) -> bytes:
    from PIL import Image

    if not sheet.frames:
        raise PfwdError("no_picture")
    first, *rest = (
        Image.frombytes("RGBA", size, pixels).convert("RGB").quantize(128, Image.Quantize.FASTOCTREE)
        for pixels, size in frame_pixels(sheet.frames, 160, 110)
    )
    stream = io.BytesIO()
    first.save(stream, "GIF", save_all=True, append_images=rest, duration=120, loop=0)
    return stream.getvalue()
