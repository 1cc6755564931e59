"""Rows under the readings that are not readings, told by their values as well as by their names."""

import math
import re
from collections.abc import Iterator, Sequence

from pfwd.core.lines import mean, median
from pfwd.readers.table.grid import Line
from pfwd.readers.table.numbers import number_in, rounding_of

_ROWS_COMPARED = 2000  # so that a long table with many means stays linear
_NEAR = 0.5  # a reading of the same quantity is within this share of the others' median


def _statistics(values: Sequence[float]) -> Iterator[tuple[str, float]]:
    average = mean(values)
    yield from (("mean", average), ("count", len(values)), ("sum", sum(values)))
    yield from (("greatest", max(values)), ("least", min(values)), ("median", median(values)))
    yield "range", max(values) - min(values)
    squares = sum((value - average) ** 2 for value in values)
    for freedom in (len(values) - 1, len(values)):
        if freedom:
            deviation = math.sqrt(squares / freedom)
            yield "deviation", deviation
            yield "variation", 100 * deviation / average if average else 0.0


def statistics_shown(line: Line, above: Sequence[Line], positions: Sequence[int]) -> set[str]:
    """The statistics of the rows above that this line equals in every column, to the digits written."""
    shown: set[str] | None = None
    for at in positions:
        stated = number_in(line.cell(at))
        cells = [cell for row in above[-_ROWS_COMPARED:] if number_in(cell := row.cell(at)) is not None]
        if stated is None or not cells:
            continue
        values = [number_in(cell) or 0.0 for cell in cells]
        # A spreadsheet drops trailing zeros, so a number has at least the digits of those above it.
        finest = min(map(rounding_of, cells[-50:]))
        slack = min(rounding_of(line.cell(at)), 10 * finest) + finest
        equal = {name for name, value in _statistics(values) if abs(value - stated) <= slack}
        shown = equal if shown is None else shown & equal
    return shown or set()


def resembles_readings(line: Line, above: Sequence[Line], positions: Sequence[int]) -> bool:
    """Whether a line's value in any of these columns is of the size of those above it."""
    for at in positions:
        value = number_in(line.cell(at))
        usual = [number for row in above[-50:] if (number := number_in(row.cell(at))) is not None]
        if value is not None and usual and abs(value - median(usual)) <= _NEAR * abs(median(usual)):
            return True
    return False


def name_pattern(name: str) -> str:
    """What the names of one series have in common.

    >>> name_pattern("No.12+5"), name_pattern("P3") == name_pattern("P10")
    ('No.0+0', True)
    """
    return re.sub(r"\d+", "0", name)
