"""A sheet as an Excel workbook: live formulas with their values stored, and Excel's own charts."""

import io
import math
import re
from collections.abc import Sequence
from typing import Any

import xlsxwriter
from xlsxwriter.utility import xl_rowcol_to_cell

from pfwd.core.version import FORMAT_VERSION, VERSION
from pfwd.messages import Words
from pfwd.sheets.display import harmless, plain, runs
from pfwd.sheets.model import Book, Chart, Sheet, Show
from pfwd.writers.excel_chart import native_chart
from pfwd.writers.excel_layout import PAGE_CHARACTERS, PHOTOS_ABREAST, ROW_POINTS, PageLayout, PlacedCell

_BOX = {"border": 1, "text_wrap": True}
_SHADE = {"bg_color": "#EEEEEE"}
_STYLES: dict[str, dict[str, Any]] = {
    "title": {"font_size": 15, "bold": True, "align": "center"},
    "heading": {"bold": True},
    "label": _BOX | _SHADE,
    "value": _BOX | {"align": "left", "indent": 1},
    "result": _BOX | {"align": "left", "indent": 1, "bold": True, "font_size": 11},
    "head": _BOX | _SHADE | {"align": "center"},
    "body": _BOX,
    "prose": _BOX | {"align": "left"},
    "strong": _BOX | _SHADE | {"bold": True},
    "verdict": {"border": 2, "bold": True, "font_size": 11, "text_wrap": True},
    "note": {"text_wrap": True},
    "footer": {"font_size": 7, "text_wrap": True},
    "plain": {"font_color": "#555555"},
}
_REFERENCE = re.compile(r"\{(?:(\d+)!)?(\w+)(?::(\w+))?\}")
_PIXEL_MM = 25.4 / 96
_PAGE_POINTS = 710  # of A4 within the margins, less a repeated heading
_LONGEST_SINGLE_PAGE = 1280  # points; a page that would shrink below three fifths runs on instead


def tab_names(names: Sequence[str]) -> list[str]:
    """Names that Excel accepts for tabs: 31 characters, none of []:*?/\\, and no two alike.

    Japanese Excel also forbids the full-width forms of those.
    """
    tabs: dict[str, str] = {}
    for name in names:
        base = re.sub(r"[\[\]:*?/\\\n'!：＊？／＼［］￥¥]", "_", plain(harmless(name))).strip() or "_"
        for count in range(1, len(names) + 3):
            suffix = f" ({count})" if count > 1 else ""
            tab = base.encode("utf-16-le")[: 2 * (31 - len(suffix))].decode("utf-16-le", "ignore") + suffix
            if tab.lower() not in tabs and tab.lower() not in ("history", "履歴"):  # Excel keeps those for itself
                break
        tabs[tab.lower()] = tab
    return list(tabs.values())


class _Book:
    """Several sheets make a report. That is never read back, so its cells are not marked."""

    def __init__(self, sheets: Sequence[Sheet], tabs: Sequence[str], stream: io.BytesIO) -> None:
        self.book = xlsxwriter.Workbook(stream, {"in_memory": True})
        self.font = "ＭＳ Ｐゴシック" if sheets[0].lang == "ja" else "Arial"
        self.formats: dict[tuple[object, ...], Any] = {}
        self.is_report, self.tabs = len(sheets) > 1, tabs
        self.pages = [page for sheet in sheets for page in sheet.shown(Show.EXCEL)]
        self.sheets = [sheet for sheet in sheets for _ in sheet.shown(Show.EXCEL)]
        self.layouts = [
            PageLayout(page, sheet.footer, Words(sheet.lang)("working"), sheet.stationery)
            for page, sheet in zip(self.pages, self.sheets, strict=True)
        ]
        self.addresses = [
            {p.cell.name: xl_rowcol_to_cell(p.row, p.first) for p in layout.cells if p.cell.name}
            for layout in self.layouts
        ]
        self.places = {id(page): at for at, page in enumerate(self.pages)}

    def _rich(self, text: str, style: str) -> list[Any]:
        """The pieces of a text with subscripts, each after its font."""
        own = {key: value for key, value in _STYLES[style].items() if key.startswith(("font", "bold"))}
        fragments = []
        for piece, is_low in runs(text):
            if (style, is_low) not in self.formats:
                font = {"font_name": self.font, "font_size": 9, "font_script": 2 if is_low else 0}
                self.formats[style, is_low] = self.book.add_format(font | own)
            fragments += [self.formats[style, is_low], piece]
        return fragments

    def _format(self, placed: PlacedCell) -> Any:
        cell = placed.cell
        text = isinstance(cell.value, str)
        typed = bool(cell.key and cell.name and not cell.formula) or bool(cell.choices)
        digits = None if text and not (cell.formula or typed) else cell.digits
        key = (placed.style, digits, placed.unit, text, typed, text and not cell.formula, cell.as_text)
        if key not in self.formats:
            code = "General" if digits is None else f"{0:.{digits}f}"
            look = {"font_name": self.font, "font_size": 9, "valign": "vcenter", **_STYLES[placed.style]}
            look["num_format"] = f'{code}" {placed.unit}"' if placed.unit else code
            if placed.style in ("body", "strong"):
                look |= {"align": "center"} if text else {"align": "right", "num_format": f"{code}_W"}
            if cell.as_text:
                look |= {"num_format": "@", "align": "center"}
            if typed:  # by a reviewers' custom, what may be typed over is blue
                look["font_color"] = "#0B3D91"
            if text and not cell.formula:  # so that "=1+1" is still text after someone edits the cell
                look["quote_prefix"] = True
            self.formats[key] = self.book.add_format(look)
        return self.formats[key]

    def _formula(self, formula: str, own: int) -> str:
        def address(found: re.Match[str]) -> str:
            at = own if found[1] is None else self.places[id(self.sheets[own].pages[int(found[1])])]
            cells = self.addresses[at]
            prefix = "" if at == own else f"'{self.tabs[at]}'!"
            return f"{prefix}{cells[found[2]]}" + (f":{cells[found[3]]}" if found[3] else "")

        return "=" + _REFERENCE.sub(address, plain(formula))

    def _cell(self, tab: Any, placed: PlacedCell, at: int) -> None:
        row, column, last, cell = placed[:4]
        look, value = self._format(placed), cell.value
        if isinstance(value, str):
            value = harmless(value)[:32_000]
            if value and placed.unit and not (cell.formula or cell.key):  # a number format gives units to numbers only
                value = f"{value} {placed.unit}"
        elif value is not None:
            value = float(value) if math.isfinite(value) else None
        if last > column:
            tab.merge_range(row, column, row, last, "", look)
        if isinstance(value, str) and value != plain(value):
            if not cell.formula and placed.style != "plain" and len(runs(value)) > 1:
                tab.write_rich_string(row, column, *self._rich(value, placed.style), look)
                return
            value = plain(value)
        if cell.formula:
            # XlsxWriter has no way to store an empty text, and takes "" for "no value yet".
            tab.write_formula(
                row, column, self._formula(cell.formula, at), look, _EMPTY if value in (None, "") else value
            )
        elif isinstance(value, str) and value.startswith("<r>"):  # XlsxWriter would take it for its own XML
            tab.write_rich_string(row, column, value[:1], look, value[1:], look)
        elif isinstance(value, str) and value:
            tab.write_string(row, column, value, look)
        elif isinstance(value, float):
            tab.write_number(row, column, value, look)
        elif placed.style != "plain" and last == column:
            tab.write_blank(row, column, None, look)

    def _page(self, at: int) -> None:
        tab, layout = self.book.add_worksheet(self.tabs[at]), self.layouts[at]
        for column, size in enumerate(layout.widths):
            tab.set_column_pixels(column, column, round(size * 6.4))
        tab.set_column(layout.margin - 1, layout.margin - 1, 2)
        tab.set_column(layout.margin, layout.columns, 14)
        for row in range(layout.printed_rows):  # each its own height, or LibreOffice would fit it to the text
            tab.set_row(row, layout.heights.get(row, ROW_POINTS))
        lists: dict[tuple[str, ...], list[PlacedCell]] = {}
        keys: dict[int, list[str]] = {}
        for placed in layout.cells:
            self._cell(tab, placed, at)
            if placed.cell.choices:
                lists.setdefault(placed.cell.choices, []).append(placed)
            if placed.cell.key and not self.is_report:
                keys.setdefault(placed.row, []).append(f"{placed.cell.key}={placed.first}")
        for choices, cells in lists.items():
            where = " ".join(xl_rowcol_to_cell(p.row, p.first) for p in cells)
            rule = {"validate": "list", "source": list(choices), "show_error": False, "multi_range": where}
            tab.data_validation(cells[0].row, cells[0].first, cells[0].row, cells[0].first, rule)
        # A hidden column says where each row's readings are, and moves with the row. See readers/marked.py.
        hidden = layout.columns + 1
        tab.set_column(hidden, hidden, None, None, {"hidden": True})
        for row, entries in keys.items():
            tab.write_string(row, hidden, f"pfwd:{FORMAT_VERSION}:{hidden}:{','.join(entries)}")
        self._plots(tab, layout)
        self._photos(tab, layout)
        tab.hide_gridlines(2)
        tab.set_paper(9)
        tab.set_margins(0.55, 0.55, 0.55, 0.7)
        tab.center_horizontally()
        tab.print_area(0, 0, layout.printed_rows - 1, len(layout.widths) - 1)
        if layout.points < _LONGEST_SINGLE_PAGE:
            tab.fit_to_pages(1, 1)
        else:
            tab.fit_to_pages(1, 0)
            tab.set_h_pagebreaks(layout.page_breaks(_PAGE_POINTS * sum(layout.widths) / PAGE_CHARACTERS))
        if layout.header_row is not None:
            tab.repeat_rows(layout.header_row)
        tab.set_footer(f"&L&7pfwd {VERSION}" + ("&R&7 &P / &N" if self.sheets[at].stationery.page_numbers else ""))
        tab.ignore_errors({"number_stored_as_text": "A1:XFD1048576", "formula_differs": "A1:XFD1048576"})

    def _plots(self, tab: Any, layout: PageLayout) -> None:
        pixels = sum(round(size * 6.4) for size in layout.widths) - 4
        for placed in layout.plots:
            plot, across = placed.plot, pixels // placed.abreast
            down = placed.rows * ROW_POINTS / 72 * 96
            where = {"x_offset": 2 + placed.place * across, "object_position": 1}
            if isinstance(plot, Chart):
                chart = native_chart(
                    self.book, tab.name, placed, plot, self.font, (across * _PIXEL_MM, down * _PIXEL_MM)
                )
                chart.set_size({"width": across, "height": down})
                tab.insert_chart(placed.row, 0, chart, where)
            else:  # Excel has no contour chart worth the name
                from pfwd.writers.plots import contour_bytes

                image = io.BytesIO(contour_bytes(plot, across * _PIXEL_MM, "png"))
                tab.insert_image(placed.row, 0, "contour.png", where | {"image_data": image})

    def _photos(self, tab: Any, layout: PageLayout) -> None:
        across = sum(round(size * 6.4) for size in layout.widths) // PHOTOS_ABREAST
        for photo, row, rows, place in layout.photos:
            down = rows * layout.heights.get(row, ROW_POINTS) / 72 * 96
            scale = min((across - 8) / photo.width, (down - 4) / photo.height)
            where = {"x_offset": 2 + place * across, "y_offset": 2, "x_scale": scale, "y_scale": scale}
            tab.insert_image(row, 0, "photo.jpg", where | {"image_data": io.BytesIO(photo.data), "object_position": 2})

    def link_contents(self, tabs: Sequence[str]) -> None:
        """Make each of these names, where the contents have it, lead to its worksheet."""
        contents, wanted = self.book.worksheets()[1], set(tabs)
        for placed in self.layouts[1].cells:
            if placed.last == len(self.layouts[1].widths) - 1 and placed.cell.value in wanted:
                name = str(placed.cell.value)
                contents.write_url(placed.row, placed.first, f"internal:'{name}'!A1", self._format(placed), name)

    def write(self, links: Sequence[str] = ()) -> None:
        for at in range(len(self.pages)):
            self._page(at)
        if links:
            self.link_contents(links)
        self.book.set_properties({"title": plain(harmless(self.pages[0].title)), "comments": f"pfwd {VERSION}"})
        self.book.close()


class _EmptyText(str):
    """An empty text that is not equal to "", so that XlsxWriter stores it as a formula's text result."""

    def __eq__(self, other: object) -> bool:
        return other is self

    def __bool__(self) -> bool:
        return True

    __hash__ = str.__hash__


_EMPTY = _EmptyText()


def workbook_bytes(sheet: Sheet) -> bytes:
    stream = io.BytesIO()
    _Book([sheet], tab_names([page.tab for page in sheet.shown(Show.EXCEL)]), stream).write()
    return stream.getvalue()


def book_bytes(book: Book) -> bytes:
    """Each tab starts with its chapter's number, and the contents link to each chapter's first."""
    names = [page.tab for page in book.front([None] * len(book.chapters)).shown(Show.EXCEL)]
    firsts = []
    for number, (_, sheet) in enumerate(book.chapters, 1):
        firsts.append(len(names))
        names += [f"{number} {page.tab}" for page in sheet.shown(Show.EXCEL)]
    tabs, stream = tab_names(names), io.BytesIO()
    links = [tabs[first] for first in firsts]
    _Book([book.front(links), *(sheet for _, sheet in book.chapters)], tabs, stream).write(links)
    return stream.getvalue()
