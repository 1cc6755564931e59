"""What Excel shows of a worksheet beyond its values, and where a cell stands."""

from collections.abc import Mapping, Sequence, Set
from typing import NamedTuple

# A row counts from 1, as on the screen, and a column from 0.
Address = tuple[int, int]


class Appearance(NamedTuple):
    """`merged` gives each cell of a merged range that range's first cell. `faults` has the text of error cells."""

    hidden: bool = False
    hidden_rows: Set[int] = frozenset()
    hidden_columns: Set[int] = frozenset()
    struck: Set[Address] = frozenset()
    merged: Mapping[Address, Address] = {}
    faults: Mapping[Address, str] = {}


class Origin(NamedTuple):
    """Where each cell of a rearranged line stands in the file. `across`: the line is a column there."""

    cells: Sequence[Address | None]
    across: bool = False


def column_letters(column: int) -> str:
    """
    >>> column_letters(0), column_letters(27)
    ('A', 'AB')
    """
    letters = ""
    column += 1
    while column:
        column, last = divmod(column - 1, 26)
        letters = chr(ord("A") + last) + letters
    return letters


def column_index(letters: str) -> int:
    index = 0
    for letter in letters.upper():
        index = 26 * index + ord(letter) - ord("A") + 1
    return index - 1


def cell_range(sheet: str | None, addresses: Sequence[Address]) -> str:
    """The smallest range that holds these cells, as Excel writes it.

    >>> cell_range("Data", [(2, 1), (9, 1)]), cell_range(None, [(4, 0)])
    ('Data!B2:B9', 'A4')
    """
    rows, columns = [row for row, _ in addresses], [column for _, column in addresses]
    first, last = f"{column_letters(min(columns))}{min(rows)}", f"{column_letters(max(columns))}{max(rows)}"
    cells = first if first == last else f"{first}:{last}"
    return cells if sheet is None else f"{sheet}!{cells}"
