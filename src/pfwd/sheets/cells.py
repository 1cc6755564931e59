"""Shorthand for live cells, verdicts and CSV rows, for the sheets of the density and plate methods."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from pfwd.messages import Message, Words
from pfwd.sheets.common import quoted
from pfwd.sheets.model import Cell, Column, Series, Table, Value

DENSITY_UNIT, PRESSURE_UNIT, REACTION_UNIT, MODULUS_UNIT = "g/cm³", "kN/m²", "MN/m³", "MN/m²"
Row = list[Cell | Value]


def live(
    value: Value, name: str | None, formula: str | None = None, digits: int | None = None, at: object = ""
) -> Cell:
    """A named cell, in whose name and formula `#` stands for `at`. Where there is no value there is no formula."""
    formula = formula.replace("#", str(at)) if formula and value is not None else None
    return Cell(value, digits, formula, name and name.replace("#", str(at)))


def verdict_word(passed: bool | None, t: Words) -> str | None:
    if passed is None:
        return None
    return t("pass" if passed else "fail")


def verdict_formula(conditions: Sequence[str], t: Words) -> str | None:
    return f"IF(AND({','.join(conditions)}),{quoted(t('pass'))},{quoted(t('fail'))})" if conditions else None


def digits_beside(value: float | None, *limits: float | None) -> int:
    """One decimal, or as many as it takes for 89.96 not to read as 90.0 beside a failure against 90.

    >>> digits_beside(89.96, 90), digits_beside(93.26, 90)
    (2, 1)
    """
    gaps = [abs(value - limit) for limit in limits if limit is not None and value is not None]
    for digits in range(1, 5):
        if all(gap <= 1e-9 or gap > 0.5001 * 10**-digits for gap in gaps):
            return digits
    return 5


def filled_columns(
    columns: Sequence[Column], rows: Sequence[Sequence[Cell]], title: str = "", strong: frozenset[int] = frozenset()
) -> Table:
    """A table without the columns that are blank on every row."""
    used = [at for at in range(len(columns)) if any(row[at].value is not None for row in rows)]
    return Table([columns[at] for at in used], [[row[at] for at in used] for row in rows], title, strong)


def titled(label: str, unit: str) -> str:
    return f"{label} ({unit})"


def capital(text: str) -> str:
    """A role's name, which is written for the middle of a sentence, as a label."""
    return text[:1].upper() + text[1:] if text[:1].isascii() else text


def guide(label: str, points: Iterable[tuple[float, float | None]]) -> Series:
    pairs = list(points)
    return Series(label, [x for x, _ in pairs], [y for _, y in pairs], "guide")


def codes(*warnings: Iterable[Message]) -> str:
    return " ".join(dict.fromkeys(warning.code for some in warnings for warning in some))


def values(item: object, keys: Sequence[str]) -> Iterator[Any]:
    """These fields of a result, for a CSV row. A field that the item lacks is left blank."""
    for key in keys:
        value = getattr(item, key, None)
        yield str(value).lower() if isinstance(value, bool) else value
