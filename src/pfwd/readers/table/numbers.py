"""Numbers as people and spreadsheets write them."""

import re
import unicodedata
from collections.abc import Iterable

from pfwd.readers.table.units import is_unit

_NUMBER = re.compile(r"\s*([+-]?)\s*((?:\d|[.,](?=\d))(?:[\d.,]|[ '](?=\d{3}(?!\d)))*)([eE][+-]?\d+)?\s*(.*)", re.S)
_PLAIN_SIGNS = str.maketrans("−–‐‑▲△’", "------'")
_DIAMETER_SIGNS = "φΦøØ⌀"
_EITHER = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_GROUPED = {
    ".": re.compile(r"[1-9]\d{0,2}(?:[, ']\d{3})+(?:\.\d*)?"),
    ",": re.compile(r"[1-9]\d{0,2}(?:[. ']\d{3})+(?:,\d*)?"),
}
_PLAIN = re.compile(r"\d*[.,]?\d*")
LARGEST = 1e15  # nothing that is measured here comes near it, and its powers do not overflow


def _parts(text: str) -> tuple[str, str, str, str] | None:
    """Sign, digits, exponent and whatever follows."""
    if len(text) > 60:
        return None
    plain = text if text.isascii() else unicodedata.normalize("NFKC", text).translate(_PLAIN_SIGNS)
    match = _NUMBER.fullmatch(plain.strip().removeprefix("'").lstrip(_DIAMETER_SIGNS))
    return (match[1], match[2], match[3] or "", match[4]) if match else None


def parse_number(text: str, decimal: str = ".") -> tuple[float, str] | None:
    """A number and the unit written after it. `decimal` settles `1,234` and `1.234`; other forms settle themselves.

    >>> parse_number("φ１５０mm"), parse_number("7,639"), parse_number("7,639", ","), parse_number("0,571")
    ((150.0, 'mm'), (7639.0, ''), (7.639, ''), (0.571, ''))
    """
    parts = _parts(text)
    if parts is None:
        return None
    sign, digits, exponent, rest = parts
    if not digits.isdigit():
        mark = decimal if _EITHER.fullmatch(digits) else _mark_of(digits)
        if mark is None:
            return None
        if _GROUPED[mark].fullmatch(digits):
            digits = re.sub(rf"[^\d{mark}]", "", digits)
        digits = digits.replace(",", ".")
    value = float(sign + digits + exponent)
    return (value, rest) if abs(value) < LARGEST else None


def _mark_of(digits: str) -> str | None:
    if _PLAIN.fullmatch(digits):
        return "," if "," in digits else "."
    return next((mark for mark, pattern in _GROUPED.items() if pattern.fullmatch(digits)), None)


def is_number(text: str) -> bool:
    """Whether the text is a number and nothing more."""
    if text.replace(".", "", 1).isdecimal():
        return True
    parsed = parse_number(text)
    return parsed is not None and not parsed[1]


def number_in(text: str) -> float | None:
    """The number in a cell that holds nothing else but a unit."""
    if not text:
        return None
    parsed = parse_number(text)
    return parsed[0] if parsed and (not parsed[1] or is_unit(parsed[1])) else None


def rounding_of(text: str) -> float:
    """Half the last digit that a number was written to, and a hair for binary arithmetic.

    >>> round(rounding_of("1.87"), 6)
    0.005
    """
    digits = decimals(text)
    if digits == 4 and text.endswith("0"):  # the workbook reader's own fourth decimal
        digits = 3
    return 0.5 * 10.0**-digits + 1e-9


def decimal_mark(cells: Iterable[str]) -> str | None:
    """The decimal mark that these cells show, or None if every one could be read either way."""
    votes = {".": 0, ",": 0}
    for cell in cells:
        parts = _parts(cell)
        if parts and re.search("[.,]", parts[1]) and not _EITHER.fullmatch(parts[1]) and (mark := _mark_of(parts[1])):
            votes[mark] += 1
            if votes[mark] > 20:
                break
    return None if votes["."] == votes[","] else max(votes, key=votes.__getitem__)


def reads_either_way(text: str) -> bool:
    parts = _parts(text)
    return parts is not None and bool(_EITHER.fullmatch(parts[1]))


def plain_floats(cells: list[str]) -> list[float] | None:
    """The fast path for a column of nothing but plain numbers."""
    try:
        values = list(map(float, cells))
    except ValueError:
        return None
    return values if sum(map(abs, values)) < LARGEST and "_" not in "".join(cells) else None


def decimals(text: str) -> int:
    """How many digits follow the decimal mark."""
    match = re.search(r"[.,](\d*)\D*$", text)
    return len(match[1]) if match else 0


def half_step(values: Iterable[float]) -> float:
    """Half the last digit that a column was rounded to.

    >>> half_step([0.6, 0.571])
    0.0005
    """
    scale = 1
    for value in values:
        while scale < 10**9 and 1e-6 < value * scale % 1 < 1 - 1e-6:
            scale *= 10
    return 0.5 / scale
