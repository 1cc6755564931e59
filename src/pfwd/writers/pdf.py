"""Sheets as a PDF. typst keeps a whole document in memory, so a long one is set in pieces and then joined."""

import io
import json
import mmap
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from pathlib import Path
from typing import Any

from pfwd.messages import PfwdError
from pfwd.sheets.display import harmless, plain
from pfwd.sheets.model import Book, Page, Sheet, Show, Table
from pfwd.writers import progress
from pfwd.writers.fonts import font_files
from pfwd.writers.pdf_content import length_of, page_content

PAGES_A_PIECE = 24
_ROWS_A_PAGE = 55
_PIECE_BYTES = 300_000_000  # room for a piece, whose pages take 4 to 8 MB each
_DOCUMENTS_CACHED = 11  # typst keeps the layout of its last documents, 4 MB a page, until empty ones push them out
Leaf = tuple[Page, Sheet]


def _require_memory() -> None:
    """typst ends the whole process when memory runs out. This raises MemoryError first."""
    try:
        mmap.mmap(-1, _PIECE_BYTES).close()
    except OSError:
        raise MemoryError from None


@cache
def _fonts() -> Any:
    import typst

    return typst.Fonts(False, False, [str(path.parent) for path in font_files()])


def _typeset(leaves: Sequence[Leaf], first_number: int | None, *, is_whole: bool, done: Callable[[], None]) -> bytes:
    """Only a whole document knows how many pages it has. With no `first_number` the pages have none."""
    try:
        import typst
    except ImportError:
        raise PfwdError("pdf_unavailable") from None
    pages = []
    for page, sheet in leaves:
        pages.append(page_content(page, sheet) | {"bookmark": _bookmark(page)})
        done()
    content = {"lang": leaves[0][1].lang, "first": first_number, "whole": is_whole, "pages": pages}
    template = Path(__file__).with_name("sheet.typ")
    _require_memory()
    inputs = {"sheet": json.dumps(content)}
    pdf = typst.compile(str(template), font_paths=_fonts(), sys_inputs=inputs, pdf_tags=False)
    for _ in range(_DOCUMENTS_CACHED):
        typst.compile(b"", font_paths=_fonts())
    return bytes(pdf)  # type: ignore[arg-type, unused-ignore]


def _bookmark(page: Page) -> str:
    return plain(harmless(page.title if page.tab in page.title else f"{page.title}: {page.tab}"))


def _cut(page: Page) -> Iterator[Page]:
    """A page with a table that is too long for one piece, as several pages."""
    most = PAGES_A_PIECE * _ROWS_A_PAGE // 2
    blocks: list[Any] = []
    for block in page.shown(Show.PRINT):
        while isinstance(block, Table) and len(block.rows) > most:
            yield page._replace(blocks=[*blocks, block._replace(rows=block.rows[:most])])
            blocks = []
            block = block._replace(rows=block.rows[most:], strong=frozenset(at - most for at in block.strong))
        blocks.append(block)
    yield page._replace(blocks=blocks)


def _leaves(sheet: Sheet) -> list[Leaf]:
    return [(part, sheet) for page in sheet.shown(Show.PRINT) for part in _cut(page)]


def _pieces(leaves: Sequence[Leaf]) -> list[list[Leaf]]:
    pieces: list[list[Leaf]] = [[]]
    length = 0.0
    for leaf in leaves:
        if length >= PAGES_A_PIECE:
            pieces.append([])
            length = 0
        pieces[-1].append(leaf)
        length += max(1, length_of(*leaf))
    return pieces


def _joined(leaves: Sequence[Leaf]) -> tuple[Any, list[int]]:
    """A pypdf writer with all the pages, and where in it each leaf starts."""
    import pypdf

    writer, done = pypdf.PdfWriter(), progress.counter(len(leaves))
    starts: list[int] = []
    for piece in _pieces(leaves):
        before = len(writer.pages)
        reader: Any = pypdf.PdfReader(io.BytesIO(_typeset(piece, before + 1, is_whole=False, done=done)))
        starts += [before + reader.get_destination_page_number(mark) for mark in reader.outline]
        for page in reader.pages:
            writer.add_page(page)
    return writer, starts


def _bytes(writer: Any, title: str) -> bytes:
    stream = io.BytesIO()
    writer.add_metadata({"/Title": plain(harmless(title))})
    writer.write(stream)
    return stream.getvalue()


def pdf_bytes(sheet: Sheet) -> bytes:
    leaves = _leaves(sheet)
    if len(_pieces(leaves)) == 1:
        return _typeset(leaves, 1, is_whole=True, done=lambda: None)
    writer, starts = _joined(leaves)
    for (page, _), start in zip(leaves, starts, strict=True):
        writer.add_outline_item(title=_bookmark(page), page_number=start)
    return _bytes(writer, leaves[0][0].title)


def book_bytes(book: Book) -> bytes:
    """The cover and the contents have no numbers, so that the numbers in the contents do not depend on their length."""
    import pypdf

    chapters = [(title, _leaves(sheet)) for title, sheet in book.chapters]
    writer, starts = _joined([leaf for _, leaves in chapters for leaf in leaves])
    remaining = iter(starts)
    places = [[next(remaining) for _ in leaves] for _, leaves in chapters]
    front = book.front([own[0] + 1 for own in places])
    leaves = _leaves(front)
    pages = pypdf.PdfReader(io.BytesIO(_typeset(leaves, None, is_whole=False, done=lambda: None))).pages
    for at, page in enumerate(pages):
        writer.insert_page(page, at)
    writer.add_outline_item(title=_bookmark(leaves[1][0]), page_number=1)
    for (title, own_leaves), own in zip(chapters, places, strict=True):
        parent = writer.add_outline_item(title=plain(harmless(title)), page_number=len(pages) + own[0], is_open=False)
        if len(own) > 1:
            for (part, _), start in zip(own_leaves, own, strict=True):
                writer.add_outline_item(title=_bookmark(part), page_number=len(pages) + start, parent=parent)
    writer.set_page_label(0, len(pages) - 1, "/r")
    writer.set_page_label(len(pages), len(writer.pages) - 1, "/D")
    writer.page_mode = "/UseOutlines"
    return _bytes(writer, leaves[0][0].title)
