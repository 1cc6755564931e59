"""Where each cell of a page goes on a worksheet."""

import math
from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

from pfwd.sheets.display import cell_text, width
from pfwd.sheets.model import (
    Block,
    Cell,
    Chart,
    Fields,
    Notes,
    Page,
    Photo,
    Photos,
    Plot,
    Series,
    Show,
    Stationery,
    Table,
    Verdict,
    as_cell,
    plot_rows,
)
from pfwd.writers.scales import scales_of, second_ticks

PAGE_CHARACTERS = 104  # fill the width of A4 at about 90 %
ROW_POINTS = 13.5
CHART_ROOM = 1.15  # Excel's titles and legends take more of a chart than ours do
_LINE_POINTS, _GAP_POINTS = 12.0, 5.0
_SEAL_POINTS, _PHOTO_ROWS, PHOTOS_ABREAST = 42.0, 9, 3
_FEWEST_COLUMNS = 8
_LONGEST_CENTRED = 30


class PlacedCell(NamedTuple):
    """A cell over the columns `first` to `last`. `unit` is shown after a number by its format."""

    row: int
    first: int
    last: int
    cell: Cell
    style: str
    unit: str = ""


class PlacedPlot(NamedTuple):
    """`data` has, for each series, the row of its label, its x column and how many points follow."""

    plot: Plot
    row: int
    rows: int
    place: int
    abreast: int
    data: list[tuple[int, int, int]]


class PlacedPhoto(NamedTuple):
    """An image that fits a box of `rows` rows, and the `place`-th third of the page's width."""

    photo: Photo
    row: int
    rows: int
    place: int


class _Measured(NamedTuple):
    """A table's cells, and the characters that each column wants."""

    rows: list[list[Cell]]
    needs: list[float]


class PageLayout:
    """The printed columns come from the page's widest table; other blocks span them. Working goes to their right."""

    def __init__(self, page: Page, footer: str, working_title: str, stationery: Stationery) -> None:
        blocks = page.shown(Show.EXCEL)
        self._tables = {id(block): _measured(block) for block in blocks if isinstance(block, Table)}
        needs = max((table.needs for table in self._tables.values()), key=len, default=[])
        if len(needs) < _FEWEST_COLUMNS:
            needs = [1.0] * 12
        scale = max(1.0, PAGE_CHARACTERS / sum(needs))
        self.widths = [need * scale for need in needs]
        self.margin = len(needs) + 1
        self.cells: list[PlacedCell] = []
        self.plots: list[PlacedPlot] = []
        self.heights: dict[int, float] = {}
        self.photos: list[PlacedPhoto] = []
        self.header_row: int | None = None
        self.row = 0
        self._letterhead(stationery)
        self.heights[self.row] = 260 if page.is_cover else 28
        self._across(Cell(page.title), "title")
        for block in plot_rows(blocks):
            self._block(block)
            if not (isinstance(block, list) and isinstance(block[-1], Chart) and block[-1].quadrant == "upper right"):
                self.heights[self.row] = _GAP_POINTS
                self.row += 1
        # The "#" lets the table reader pass over the footer of a form that comes back filled in.
        self._across(Cell(f"# {footer}"), "footer")
        self.printed_rows = self.row
        self._working(page.shown(Show.WORKING), working_title)

    @property
    def points(self) -> float:
        """The printed height."""
        return sum(self.heights.get(row, ROW_POINTS) for row in range(self.printed_rows))

    def page_breaks(self, page_points: float) -> list[int]:
        """The rows that start a printed page, so that no chart or photograph is cut."""
        pictures: list[PlacedPlot | PlacedPhoto] = [*self.plots, *self.photos]
        starts = {row: placed.row for placed in pictures for row in range(placed.row, placed.row + placed.rows)}
        tops = [0.0, *accumulate(self.heights.get(row, ROW_POINTS) for row in range(self.printed_rows))]
        breaks = [0]
        for row in range(max(starts, default=-1) + 1):
            if tops[row + 1] - tops[breaks[-1]] > page_points:
                breaks.append(starts.get(row, row))
        return breaks[1:]

    def _put(self, first: int, last: int, cell: Cell, style: str, unit: str = "") -> None:
        self.cells.append(PlacedCell(self.row, first, last, cell, style, unit))
        if isinstance(cell.value, str) and style != "title":
            room = sum(self.widths[first : last + 1]) * (0.85 if style in ("result", "verdict") else 1.04)
            if width(cell.value) > room or "\n" in cell.value:
                lines = sum(math.ceil(max(1, width(line)) / room) for line in cell.value.split("\n"))
                self.heights[self.row] = min(400, max(self.heights.get(self.row, 0), lines * _LINE_POINTS + 3))

    def _letterhead(self, stationery: Stationery) -> None:
        """The logo over the firm's name on the left, and a column for each seal on the right."""
        if not (stationery.firm or stationery.logo or stationery.seals):
            return
        first_seal = len(self.widths) - len(stationery.seals)
        self._put(0, first_seal - 1, Cell(stationery.firm), "heading")
        for cells, style in ((stationery.seals, "head"), ([None] * len(stationery.seals), "body")):
            for at, title in enumerate(cells, first_seal):
                self._put(at, at, Cell(title), style)
            self.row += 1
        self.heights[1] = _SEAL_POINTS if stationery.logo or stationery.seals else _GAP_POINTS
        if stationery.logo:
            self.photos.append(PlacedPhoto(stationery.logo, 1, 1, 0))

    def _photos(self, photos: Sequence[Photo]) -> None:
        for first in range(0, len(photos), PHOTOS_ABREAST):
            line = photos[first : first + PHOTOS_ABREAST]
            self.photos += [PlacedPhoto(photo, self.row, _PHOTO_ROWS, place) for place, photo in enumerate(line)]
            self.row += _PHOTO_ROWS
            for span, photo in zip(self._spans([1] * PHOTOS_ABREAST), line, strict=False):
                self._put(*span, Cell(photo.caption), "note")
            self.row += 1

    def _across(self, cell: Cell, style: str) -> None:
        self._put(0, len(self.widths) - 1, cell, style)
        self.row += 1

    def _spans(self, needs: Sequence[float]) -> list[tuple[int, int]]:
        """Share the columns out among fewer cells, each as near to its need as may be."""
        if len(needs) == len(self.widths):
            return [(at, at) for at in range(len(needs))]
        whole = sum(self.widths)
        edges = [edge / whole for edge in accumulate(self.widths)]
        spans, first = [], 0
        for at in range(len(needs)):
            wanted = sum(needs[: at + 1]) / sum(needs)
            last = min(range(first, len(edges) - (len(needs) - at - 1)), key=lambda column: abs(edges[column] - wanted))
            spans.append((first, last))
            first = last + 1
        return spans

    def _block(self, block: Block | list[Plot]) -> None:
        if isinstance(block, list):
            rows = math.ceil(max(plot.height_mm for plot in block) * CHART_ROOM / 25.4 * 72 / ROW_POINTS)
            self.plots += [PlacedPlot(plot, self.row, rows, at, len(block), []) for at, plot in enumerate(block)]
            self.row += rows
            return
        if isinstance(block, Verdict):
            self.heights[self.row] = 20
            self._across(as_cell(block.text), "verdict")
            return
        if block.title:
            self._across(Cell(block.title), "heading")
        if isinstance(block, Notes):
            for line in filter(None, block.lines):
                self._across(Cell(f"! {line}" if block.warning else line), "note")
        elif isinstance(block, Photos):
            self._photos(block.items)
        elif isinstance(block, Fields):
            self._fields(block)
        elif isinstance(block, Table):
            self._table(block, self._tables[id(block)])

    def _fields(self, fields: Fields) -> None:
        label = max(width(cell_text(field.label)) for field in fields.items) + 2
        share = sum(self.widths) / fields.across
        label = min(label, int(share * 0.6))
        spans = self._spans([label, share - label] * fields.across)
        for at in range(0, len(fields.items), fields.across):
            line = fields.items[at : at + fields.across]
            self.heights[self.row] = 19 if fields.results else 15
            for place, field in enumerate(line):
                first, last = spans[2 * place + 1]
                self._put(*spans[2 * place], as_cell(field.label), "label")
                last = spans[-1][1] if place == len(line) - 1 else last
                self._put(first, last, as_cell(field.value), "result" if fields.results else "value", field.unit)
            self.row += 1

    def _table(self, table: Table, measured: _Measured) -> None:
        spans = self._spans(measured.needs)
        styles = ["prose" if need > _LONGEST_CENTRED else "body" for need in measured.needs]
        if len(table.rows) > 50:
            self.header_row = self.row
        for span, column in zip(spans, table.columns, strict=True):
            self._put(*span, Cell(column.label + (f"\n({column.unit})" if column.unit else "")), "head")
        for at, row in enumerate(measured.rows):
            self.row += 1
            for (first, last), cell, style in zip(spans, row, styles, strict=True):
                self._put(first, last, cell, "strong" if at in table.strong else style)
        self.row += 1

    def _working(self, blocks: Sequence[Block], title: str) -> None:
        """One cell to a column, on rows of ordinary height; the charts' numbers stand further right."""
        rows = (row for row in range(1, 1_000_000) if self.heights.get(row, ROW_POINTS) >= ROW_POINTS)

        def line(cells: Sequence[Cell], style: str = "plain") -> None:
            row = next(rows)
            self.cells += [PlacedCell(row, at, at, cell, style) for at, cell in enumerate(cells, self.margin)]

        if blocks or self.plots:
            line([Cell(title)], "heading")
        for block in blocks:
            if isinstance(block, Fields):
                for field in block.items:
                    line([as_cell(field.label), as_cell(field.value), Cell(field.unit)])
            elif isinstance(block, Notes):
                for text in block.lines:
                    line([Cell(text)])
            elif isinstance(block, Table):
                line([Cell(block.title)])
                line([Cell(f"{column.label} {column.unit}".strip()) for column in block.columns])
                for cells in block.cells():
                    line(cells)
        column = max(self.margin, *(placed.last + 2 for placed in self.cells))
        for placed in self.plots:
            for series in _series(placed.plot) if isinstance(placed.plot, Chart) else ():
                self.cells.append(PlacedCell(1, column, column, Cell(series.label), "plain"))
                for at, values in enumerate((series.x, series.y), column):
                    self.cells += [
                        PlacedCell(row, at, at, as_cell(item), "plain") for row, item in enumerate(values, 2)
                    ]
                placed.data.append((1, column, len(series.x)))
                column += 2
        self.columns = column


def _series(chart: Chart) -> Sequence[Series]:
    """A right-hand axis's ticks are one more series, along the right edge."""
    if chart.second is None:
        return chart.series
    x, y = scales_of(chart)
    ticks = [float(label) for _, label in second_ticks(y, chart.second[1])]
    return [*chart.series, Series("", [x.high] * len(ticks), ticks)]


def _measured(table: Table) -> _Measured:
    rows, needs = list(table.cells()), []
    for column, cells in zip(table.columns, zip(*rows, strict=True), strict=True):
        widest = max(width(cell_text(cell)) for cell in {cell[:2]: cell for cell in cells}.values())
        needs.append(2.0 + max(width(column.label), width(column.unit) + 2, column.width, 6, min(30, widest)))
    return _Measured(rows, needs)
