"""Values as text. No result is rounded before this."""

import math
import re
import unicodedata
from functools import lru_cache

from pfwd.sheets.model import Cell, Value

_CONTROL = "[\x00-\x09\x0b-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]"


def number(value: float, digits: int | None = None) -> str:
    """A half rounds away from zero, as in Excel, so that a figure is the same on every kind of sheet.

    >>> number(2.5, 0), number(0.6205, 3), number(-0.0001, 2), number(37.5), number(150.0)
    ('3', '0.621', '0.00', '37.5', '150')
    """
    if not math.isfinite(value):
        return ""
    text = f"{value:.10g}" if digits is None else f"{value * (1 + 4e-15):.{digits}f}"
    return text.removeprefix("-") if float(text) == 0 else text


def harmless(text: str) -> str:
    """A user's text with control characters spelt out, so that they cannot steer a terminal or break XML."""
    if text.replace("\n", "").isprintable():
        return text
    return re.sub(_CONTROL, lambda found: " " if found[0] == "\t" else ascii(found[0])[1:-1], text)


def plain(text: str) -> str:
    """A text with its subscripts written on the line, where they cannot be set lower."""
    return text.replace("\ufdd0", "").replace("\ufdd1", "")


def runs(text: str) -> list[tuple[str, bool]]:
    """A text in pieces, each with whether it is a subscript (see `messages.paper`).

    >>> runs("K\\ufdd0_TML\\ufdd1 value")
    [('K', False), ('TML', True), (' value', False)]
    """
    pieces = re.split("\ufdd0_?([^\ufdd0\ufdd1]*)\ufdd1", text)
    return [(plain(piece), at % 2 == 1) for at, piece in enumerate(pieces) if plain(piece)]


def cell_text(item: Cell | Value) -> str:
    """What a reader of the sheet sees in a cell."""
    value, digits = item[:2] if isinstance(item, Cell) else (item, None)
    if value is None:
        return ""
    return harmless(value) if isinstance(value, str) else number(value, digits)


@lru_cache(maxsize=4096)
def width(text: str) -> int:
    """The screen columns that the longest line takes."""
    if "\n" in text:
        return max(map(width, text.split("\n")))
    if text.isascii():
        return len(text)
    spacing = (char for char in plain(text) if not unicodedata.combining(char))
    return sum(2 if unicodedata.east_asian_width(char) in "WF" else 1 for char in spacing)


def wrapped(text: str, columns: int) -> list[str]:
    """Lines of at most this width. Japanese breaks anywhere, except before a closing mark.

    >>> wrapped("載荷板の直径、mm で", 12)
    ['載荷板の直', '径、mm で']
    """
    lines = [""]
    for piece in re.findall(r"[!-~]{1,60}[、。）]?|.[、。）]{0,2}", harmless(text).replace("\n", " ")):
        if width(lines[-1] + piece) > columns:
            lines.append("")
        lines[-1] += piece if lines[-1] else piece.lstrip()
    return [line.rstrip() for line in lines]
