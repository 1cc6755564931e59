"""A page as the JSON that sheet.typ sets. Nothing reaches typst as source, so a user's text stays text."""

import math
from typing import Any

from pfwd.sheets.display import cell_text, harmless, width
from pfwd.sheets.model import (
    Block,
    Chart,
    Fields,
    Notes,
    Page,
    Photo,
    Photos,
    Plot,
    Sheet,
    Show,
    Table,
    Verdict,
    plot_rows,
)
from pfwd.writers.svg_chart import plot_svg

_WIDEST_CENTRED = 14  # characters, of a column of texts
_TEXT_WIDTH_MM, _TEXT_HEIGHT_MM = 180, 265
_MAY_SHRINK = (1.03, 2.0)  # by `length_of`, which overstates a page by 5 to 17 %
_ROW_MM, _LINE_MM, _LINE_CHARACTERS = 4.45, 3.9, 110


def _breakable(text: str) -> str:
    """A long run with no spaces would leave its cell, so it gets places to break at."""
    words = text.split(" ")
    return " ".join(
        "\u200b".join(w[at : at + 8] for at in range(0, len(w), 8)) if len(w) > 30 and w.isascii() else w for w in words
    )


def _table(table: Table) -> dict[str, Any]:
    cells = list(table.cells())
    rows = [[_breakable(cell_text(cell)) for cell in row] for row in cells]
    columns: list[dict[str, Any]] = []
    for at, column in enumerate(table.columns):
        need = max(width(column.label), width(column.unit), column.width, 5, *(min(30, width(row[at])) for row in rows))
        numeric = any(isinstance(row[at].value, int | float) for row in cells)
        head = harmless(column.label) + (f"\n({column.unit})" if column.unit else "")
        align = "left" if need > _WIDEST_CENTRED else "center"
        columns.append({"head": head, "share": need + 3, "align": "right" if numeric else align})
    # About 115 half-width characters fill a line at full size.
    size = max(0.55, min(1.0, 115 / sum(column["share"] for column in columns)))
    return {"kind": "table", "columns": columns, "rows": rows, "strong": sorted(table.strong), "size": size}


def _image(photo: Photo) -> dict[str, str]:
    """A JPEG inside an SVG, since JSON has no bytes."""
    import base64

    size = f'width="{photo.width}" height="{photo.height}"'
    image = f'<image {size} href="data:image/jpeg;base64,{base64.b64encode(photo.data).decode()}"/>'
    return {"svg": f'<svg xmlns="http://www.w3.org/2000/svg" {size}>{image}</svg>', "caption": harmless(photo.caption)}


def _block(block: Block | list[Plot]) -> dict[str, Any]:
    if isinstance(block, list):
        svgs = [plot_svg(plot, _TEXT_WIDTH_MM / len(block)) for plot in block]
        joins_above = isinstance(block[0], Chart) and block[0].quadrant in ("lower left", "lower right")
        return {"kind": "plots", "svgs": svgs, "joined": joins_above}
    if isinstance(block, Verdict):
        return {"kind": "verdict", "text": cell_text(block.text)}
    body: dict[str, Any] = {"title": harmless(block.title)}
    if isinstance(block, Table):
        body |= _table(block)
    elif isinstance(block, Fields):
        items = [[cell_text(f.label), _breakable(cell_text(f.value)), f.unit] for f in block.items]
        body |= {"kind": "fields", "items": items, "across": block.across, "results": block.results}
    elif isinstance(block, Photos):
        body |= {"kind": "photos", "images": [_image(photo) for photo in block.items]}
    elif isinstance(block, Notes):
        lines = [_breakable(harmless(line)) for line in block.lines if line]
        body |= {"kind": "notes", "lines": lines, "warning": block.warning}
    return body


def _height_mm(block: Block | list[Plot]) -> float:
    """Roughly, and rather too much than too little."""
    if isinstance(block, list):
        return 3 + max(plot.height_mm for plot in block)
    if isinstance(block, Verdict):
        return 8 + 5 * math.ceil(width(cell_text(block.text)) / 90)
    height = 8.0 if block.title else 3.0
    if isinstance(block, Table):
        wrapping = sum(max(len(cell) // 20 if isinstance(cell, str) else 0 for cell in row) for row in block.rows)
        height += _ROW_MM * len(block.rows) + _LINE_MM * (3 + wrapping)
    elif isinstance(block, Fields):
        wrapping = sum(width(cell_text(field.value)) * block.across // 70 for field in block.items)
        height += (5.2 if block.results else _ROW_MM) * math.ceil(len(block.items) / block.across) + _LINE_MM * wrapping
    elif isinstance(block, Photos):
        height += 48 * math.ceil(len(block.items) / 3)
    elif isinstance(block, Notes):
        height += sum(1 + _LINE_MM * math.ceil(width(line) / _LINE_CHARACTERS) for line in block.lines)
    return height


def length_of(page: Page, sheet: Sheet) -> float:
    """In printed pages, roughly."""
    firm = sheet.stationery
    head = 21 if firm.seals or firm.logo or firm.firm else 8
    return (head + sum(map(_height_mm, plot_rows(page.shown(Show.PRINT))))) / _TEXT_HEIGHT_MM


def page_content(page: Page, sheet: Sheet) -> dict[str, Any]:
    firm = sheet.stationery
    return {
        "title": harmless(page.title),
        "cover": page.is_cover,
        "footer": harmless(sheet.footer),
        "firm": harmless(firm.firm),
        "logo": _image(firm.logo)["svg"] if firm.logo else "",
        "seals": [harmless(title) for title in firm.seals],
        "numbered": firm.page_numbers,
        # To measure a page costs as much as to set it, so only one that may need shrinking is measured.
        "measured": _MAY_SHRINK[0] < length_of(page, sheet) < _MAY_SHRINK[1],
        "blocks": [_block(block) for block in plot_rows(page.shown(Show.PRINT))],
    }
