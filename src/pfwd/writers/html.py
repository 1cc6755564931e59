"""A sheet as HTML: one file that needs nothing else, or the same markup for the page."""

import base64
from collections.abc import Iterator
from html import escape

from pfwd.sheets.display import cell_text, harmless, plain, runs
from pfwd.sheets.model import (
    Block,
    Cell,
    Fields,
    Notes,
    Photo,
    Photos,
    Plot,
    Sheet,
    Show,
    Stationery,
    Table,
    Value,
    Verdict,
    plot_rows,
)
from pfwd.writers.svg_chart import plot_svg

_PAGE_WIDTH_MM = 180
_POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'"
SHEET_STYLE = """
.sheet { background: #fff; color: #111; max-width: 56rem; margin: 1rem auto; padding: 1.25rem 1.5rem;
  border: 1px solid #c8ccd0; font: 14px/1.45 "Yu Gothic UI", Meiryo, "Noto Sans CJK JP", system-ui, sans-serif;
  overflow-x: auto; break-after: page }
.sheet h2 { font-size: 1.2rem; text-align: center; margin: 0 0 .75rem }
.sheet h3 { font-size: 1rem; margin: 1rem 0 .25rem }
.sheet table { border-collapse: collapse; width: 100%; margin: .5rem 0 }
.sheet th, .sheet td { border: 1px solid #9aa0a6; padding: .15rem .45rem; white-space: pre-line; text-align: left }
.sheet th { background: #f1f3f4; font-weight: normal }
.sheet thead th { text-align: center }
.sheet td.number { text-align: right; font-variant-numeric: tabular-nums }
.sheet .strong td, .sheet .results td { font-weight: bold }
.sheet .plots { display: flex; justify-content: center }
.sheet .plots img { min-width: 0; flex: 1 }
.sheet .warning { border-left: 4px solid #b26a00; background: #fff8e6; padding: .4rem .4rem .4rem 1.6rem }
.sheet .verdict { font-weight: bold; border: 2px solid #146c2e; color: #146c2e; padding: .3rem .6rem }
.sheet .verdict.fail { border: 4px double #b3261e; color: #b3261e }
.sheet figure { display: inline-block; width: 46%; margin: 2%; vertical-align: top }
.sheet figure img { width: 100% }
.sheet .letterhead { display: flex; gap: .4rem }
.sheet .letterhead img { height: 2.5rem }
.sheet .letterhead p { flex: 1; margin: 0 }
.sheet .seal { width: 4rem; height: 4.5rem; border: 1px solid #9aa0a6; text-align: center; font-size: .75rem }
.sheet footer { color: #555; font-size: .75rem; margin-top: 1rem }
"""


def _text(item: Cell | Value) -> str:
    return "".join(f"<sub>{escape(text)}</sub>" if is_low else escape(text) for text, is_low in runs(cell_text(item)))


def _image(kind: str, data: bytes, description: str) -> str:
    source = f"data:image/{kind};base64,{base64.b64encode(data).decode()}"
    return f'<img alt="{escape(plain(harmless(description)))}" src="{source}">'


def _photo(photo: Photo) -> str:
    return (
        f"<figure>{_image('jpeg', photo.data, photo.caption)}<figcaption>{_text(photo.caption)}</figcaption></figure>"
    )


def _letterhead(stationery: Stationery) -> str:
    logo = _image("jpeg", stationery.logo.data, "") if stationery.logo else ""
    seals = "".join(f'<span class="seal">{_text(title)}</span>' for title in stationery.seals)
    return f'<div class="letterhead">{logo}<p>{_text(stationery.firm)}</p>{seals}</div>'


def _table(table: Table) -> str:
    heads = ("\n".join(filter(None, (column.label, column.unit))) for column in table.columns)
    parts = ["<table><thead><tr>", *(f'<th scope="col">{_text(head)}</th>' for head in heads), "</tr></thead><tbody>"]
    for at, row in enumerate(table.cells()):
        parts.append('<tr class="strong">' if at in table.strong else "<tr>")
        for cell in row:
            opening = '<td class="number">' if isinstance(cell.value, int | float) else "<td>"
            parts.append(f"{opening}{_text(cell)}</td>")
        parts.append("</tr>")
    return "".join([*parts, "</tbody></table>"])


def _fields(fields: Fields) -> str:
    cells = [
        f'<th scope="row">{_text(f.label)}</th><td>{_text(f.value)} {_text(f.unit) if cell_text(f.value) else ""}</td>'
        for f in fields.items
    ]
    rows = (f"<tr>{''.join(cells[at : at + fields.across])}</tr>" for at in range(0, len(cells), fields.across))
    return f'<table class="{"results" if fields.results else "fields"}">{"".join(rows)}</table>'


def _plots(plots: list[Plot]) -> Iterator[str]:
    for plot in plots:
        picture = plot_svg(plot, _PAGE_WIDTH_MM / len(plots)).encode()
        yield _image("svg+xml", picture, plot.title or f"{plot.y.label} / {plot.x.label}")


def _block(block: Block | list[Plot]) -> str:
    if isinstance(block, list):
        return f'<div class="plots">{"".join(_plots(block))}</div>'
    if isinstance(block, Verdict):
        return f'<p class="verdict {"pass" if block.passed else "fail"}">{_text(block.text)}</p>'
    if isinstance(block, Notes):
        items = "".join(f"<li>{_text(line)}</li>" for line in block.lines)
        body = f'<ul class="{"warning" if block.warning else "notes"}">{items}</ul>'
    elif isinstance(block, Photos):
        body = "".join(map(_photo, block.items))
    elif isinstance(block, Table):
        body = _table(block)
    elif isinstance(block, Fields):
        body = _fields(block)
    else:
        body = ""
    return f"<h3>{_text(block.title)}</h3>{body}" if body and block.title else body


def sheet_markup(sheet: Sheet) -> str:
    """The printed pages; or those of the screen, for a result that is not printed."""
    where = Show.PRINT if sheet.shown(Show.PRINT) else Show.SCREEN
    return "\n".join(
        f'<article class="sheet">{_letterhead(sheet.stationery)}<h2>{_text(page.title)}</h2>'
        f"{''.join(map(_block, plot_rows(page.shown(where))))}"
        f"<footer>{_text(sheet.footer)}</footer></article>"
        for page in sheet.shown(where)
    )


def html_bytes(sheet: Sheet) -> bytes:
    title = next((page.title for page in sheet.shown(Show.ALL)), "pfwd")
    return (
        f'<!doctype html>\n<html lang="{sheet.lang}"><head><meta charset="utf-8">'
        f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">'
        f'<meta name="viewport" content="width=device-width"><title>{escape(plain(harmless(title)))}</title>'
        f"<style>{SHEET_STYLE}</style></head>\n<body>{sheet_markup(sheet)}</body></html>\n"
    ).encode()
