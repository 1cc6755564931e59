"""A sheet as a PDF. Its content reaches typst as JSON, never as source, so a user's text stays text."""

import json
from pathlib import Path
from typing import Any

from pfwd.messages import PfwdError
from pfwd.sheets.display import harmless, shown, width
from pfwd.sheets.model import Block, Fields, Notes, Plot, Sheet, Show, Table, Verdict, plot_rows
from pfwd.writers.fonts import font_files

PAGE_LIMIT = 200  # typst takes about 10 MB a page
_TEXT_WIDTH_MM, _ROWS_A_PAGE = 180, 55


def _breakable(text: str) -> str:
    """A long run with no spaces would leave its cell, so it gets places to break at."""
    words = text.split(" ")
    return " ".join(
        "\u200b".join(w[at : at + 8] for at in range(0, len(w), 8)) if len(w) > 30 and w.isascii() else w for w in words
    )


def _table(table: Table) -> dict[str, Any]:
    cells = list(table.cells())
    rows = [[_breakable(shown(cell)) for cell in row] for row in cells]
    columns: list[dict[str, Any]] = []
    for at, column in enumerate(table.columns):
        need = max(width(column.label), width(column.unit), column.width, 5, *(min(30, width(row[at])) for row in rows))
        numeric = any(isinstance(row[at].value, int | float) for row in cells)
        head = harmless(column.label) + (f"\n({column.unit})" if column.unit else "")
        columns.append(
            {"head": head, "share": need + 3, "align": "right" if numeric else "left" if need > 14 else "center"}
        )
    # About 115 half-width characters fill a line at full size.
    size = max(0.55, min(1.0, 115 / sum(column["share"] for column in columns)))
    return {"kind": "table", "columns": columns, "rows": rows, "strong": sorted(table.strong), "size": size}


def _block(block: Block | list[Plot]) -> dict[str, Any]:
    if isinstance(block, list):
        from pfwd.writers.plots import plot_bytes

        return {
            "kind": "plots",
            "svgs": [plot_bytes(plot, _TEXT_WIDTH_MM / len(block), "svg").decode() for plot in block],
        }
    if isinstance(block, Verdict):
        return {"kind": "verdict", "text": shown(block.text)}
    body: dict[str, Any] = {"title": harmless(block.title)}
    if isinstance(block, Table):
        body |= _table(block)
    elif isinstance(block, Fields):
        items = [[shown(f.label), _breakable(shown(f.value)), f.unit] for f in block.items]
        body |= {"kind": "fields", "items": items, "across": block.across, "results": block.results}
    elif isinstance(block, Notes):
        body |= {
            "kind": "notes",
            "lines": [_breakable(harmless(line)) for line in block.lines],
            "warning": block.warning,
        }
    return body


def pdf_bytes(sheet: Sheet) -> bytes:
    try:
        import typst
    except ImportError:
        raise PfwdError("pdf_unavailable") from None
    printed = sheet.shown(Show.PRINT)
    rows = sum(len(block.rows) for page in printed for block in page.shown(Show.PRINT) if isinstance(block, Table))
    if max(len(printed), rows / _ROWS_A_PAGE) > PAGE_LIMIT:
        raise PfwdError("pdf_too_large", limit=PAGE_LIMIT)
    pages = [
        {"title": harmless(page.title), "blocks": [_block(block) for block in plot_rows(page.shown(Show.PRINT))]}
        for page in printed
    ]
    content = json.dumps({"lang": sheet.lang, "footer": harmless(sheet.footer), "pages": pages})
    template = Path(__file__).with_name("sheet.typ")
    fonts: list[Any] = [str(path.parent) for path in font_files()]
    pdf = typst.compile(
        str(template),
        root=str(template.parent),
        font_paths=fonts,
        ignore_system_fonts=True,
        sys_inputs={"sheet": content},
    )
    return bytes(pdf)  # type: ignore[arg-type, unused-ignore]
