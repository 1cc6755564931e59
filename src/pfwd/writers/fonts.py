"""The fonts that PDFs and pictures embed, so that they are right on a machine with no Japanese font."""

import importlib.util
from collections.abc import Iterator
from functools import cache
from pathlib import Path

from pfwd.sheets.display import cell_text
from pfwd.sheets.model import Chart, Fields, Notes, Sheet, Show, Table, Verdict

# IPAexGothic lacks µ, ≤, ≥ and subscripts, which DejaVu Sans has.
FAMILIES = ("IPAexGothic", "DejaVu Sans")


def _inside(package: str, *parts: str) -> Path:
    """A package's file, found without importing it: importing matplotlib_fontja changes global settings."""
    spec = importlib.util.find_spec(package)
    if spec is None or spec.origin is None:
        raise ModuleNotFoundError(package)
    return Path(spec.origin).parent.joinpath(*parts)


def font_files() -> tuple[Path, Path]:
    japanese = _inside("matplotlib_fontja", "fonts", "ipaexg.ttf")
    return japanese, _inside("matplotlib", "mpl-data", "fonts", "ttf", "DejaVuSans.ttf")


@cache
def _covered() -> frozenset[int]:
    from fontTools.ttLib import TTFont

    codes: set[int] = set()
    for path in font_files():
        with TTFont(path, lazy=True) as font:
            codes.update(font.getBestCmap())
    return frozenset(codes)


def _texts(sheet: Sheet) -> Iterator[str]:
    yield from (sheet.footer, sheet.stationery.firm, *sheet.stationery.seals)
    for page in sheet.shown(Show.PRINT):
        yield page.tab
        for block in page.shown(Show.PRINT):
            if isinstance(block, Fields):
                yield from (cell_text(field.value) for field in block.items)
            elif isinstance(block, Table):
                yield from (cell_text(cell) for row in block.rows for cell in row)
            elif isinstance(block, Notes):
                yield from map(cell_text, block.lines)
            elif isinstance(block, Verdict):
                yield cell_text(block.text)
            elif isinstance(block, Chart):
                yield from (series.label for series in block.series)


def missing_characters(sheet: Sheet) -> list[str]:
    """The characters of a sheet that neither font has. Both typst and matplotlib would draw a box in silence."""
    used = set("".join(_texts(sheet)))
    return sorted(c for c in used if c.isprintable() and ord(c) not in _covered() and not "\ufe00" <= c <= "\ufe0f")
