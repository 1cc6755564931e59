"""The columns of a card that has no header, identified by the instrument's own K and E."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise, permutations, product

from pfwd.core.drop.formulas import PLATE_RANGE_MM
from pfwd.core.drop.identities import DisplayedValues, implied_plates, listed_plate, plate_interval, poisson_interval
from pfwd.core.lines import median
from pfwd.messages import Argument, PfwdError
from pfwd.readers.drop.roles import CARD
from pfwd.readers.table.dates import clock_of, possible_dates
from pfwd.readers.table.model import Column, Table
from pfwd.readers.table.numbers import decimal_mark, half_step, parse_number
from pfwd.readers.table.units import conversion

_ROWS = 24  # that are examined
_MOST_COLUMNS = 16  # that are tried, since every combination of them is
_AGREEING = 0.8  # the share of rows that must fit, as some may be damaged
_WIDEST_PLATE_INTERVAL = 1.25  # a K that fixes the plate less well than this ratio proves nothing
_HIGHEST_POISSON = 0.6  # an E that needs a higher ratio is some other column
_ROLES = {role.name: role for role in CARD.columns}
_UNITS = {"load": ("N", "kN"), "deflection": ("mm", "µm")}

_Numbers = dict[int, list[float]]


def _numeric_columns(table: Table) -> _Numbers:
    """The magnitudes in the first rows of each column of numbers; NaN for a cell that is none."""
    rows = [row.cells for row in table.rows if not row.problem][:_ROWS]
    mark = decimal_mark(cell for cells in rows for cell in cells) or ("," if table.grid.layout == "semicolon" else ".")
    found = {}
    for at in range(min(map(len, rows), default=0)):
        parsed = [parse_number(cells[at], mark) for cells in rows]
        values = [abs(number[0]) if number and number[0] and not number[1] else math.nan for number in parsed]
        if sum(value > 0 for value in values) >= _AGREEING * len(rows):
            found[at] = values
    return dict(list(found.items())[:_MOST_COLUMNS])


def _candidates(table: Table, numbers: _Numbers, role: str) -> Iterator[tuple[Column, list[float], float]]:
    """Each column and unit that could be this role, with its values and their rounding."""
    known, wanted = table.columns_of(role), _ROLES[role]
    taken = {column.position for column in table.columns} - {column.position for column in known}
    low, high = wanted.plausible or (0, math.inf)
    units: Sequence[str | None] = _UNITS.get(role, (wanted.unit,))
    if known and known[0].unit:
        units = [known[0].unit]
    for at, values in numbers.items():
        if at in taken or (known and known[0].position != at):
            continue
        sound = [value for value in values if value > 0]
        for unit in units:
            size = conversion(unit or "", wanted.unit or "") or 1
            if low <= median(sound) * size <= high:
                heading = table.header.cells[at] if table.header and at < len(table.header.cells) else ""
                yield Column(at, heading, wanted, unit), [value * size for value in values], half_step(sound) * size


def _agrees(flags: Sequence[object]) -> bool:
    return bool(flags) and sum(map(bool, flags)) >= _AGREEING * len(flags)


def _layouts_that_fit(table: Table, numbers: _Numbers) -> list[tuple[Column, ...]]:
    """Every choice of load, deflection, K and if possible E that satisfies the identities."""
    fits: list[tuple[Column, ...]] = []
    moduli = list(_candidates(table, numbers, "e"))
    candidates = [list(_candidates(table, numbers, role)) for role in ("load", "deflection", "k")]
    for (load, loads, p_step), (deflection, deflections, d_step), (k, ks, k_step) in product(*candidates):
        chosen = {load.position, deflection.position, k.position}
        if len(chosen) < 3:
            continue
        drops = {
            row: DisplayedValues(p, d, p_step / p + d_step / d, displayed, k_step, None, 0)
            for row, (p, d, displayed) in enumerate(zip(loads, deflections, ks, strict=True))
            if p * d * displayed > 0
        }
        intervals = [interval for drop in drops.values() if (interval := plate_interval(drop))]
        if not _agrees(
            [
                PLATE_RANGE_MM[0] <= low and high <= min(PLATE_RANGE_MM[1], _WIDEST_PLATE_INTERVAL * low)
                for low, high in intervals
            ]
        ):
            continue
        plates = implied_plates(intervals)
        if not _agrees([plate and low <= plate <= high for plate, (low, high) in zip(plates, intervals, strict=True)]):
            continue
        if len(drops) >= 3 and _agrees([listed_plate(interval) for interval in intervals]):
            fits.append((load, deflection, k))
        for e, es, e_step in moduli:
            ratios = [
                poisson_interval(drop._replace(e=es[row], e_step=e_step), plate or 1)
                for (row, drop), plate in zip(drops.items(), plates, strict=True)
                if es[row] > 0
            ]
            if e.position not in chosen and _agrees([r and r[0] <= min(r[1], _HIGHEST_POISSON) for r in ratios]):
                fits.append((load, deflection, k, e))
    return [fit for fit in fits if len(fit) == max(map(len, fits))]


def _other_columns(table: Table, numbers: _Numbers, taken: set[int]) -> Iterator[Column]:
    """The drop number, the date and the clock, by their look."""
    for at in range(min(len(table.rows[0].cells), 2 * _MOST_COLUMNS)):
        cells = table.cells(at)[:_ROWS]
        if at in taken:
            continue
        if all(cell.isdecimal() and len(cell) < 7 for cell in cells if cell) and (at in numbers or at == 0):
            steps = [abs(int(a) - int(b)) == 1 for a, b in pairwise(filter(None, cells))]
            role = "no" if sum(steps) > len(steps) / 2 or (not steps and at == 0) else None
        elif _agrees([clock_of(cell) for cell in cells]):
            role = "time"
        else:
            role = "date" if at not in numbers and _agrees([possible_dates(cell) for cell in cells]) else None
        if role:
            yield Column(at, "", _ROLES[role], None)


def identify_columns(table: Table) -> Table:
    """The table with the columns that its K and E prove. Where two layouts fit equally, ask."""
    numbers = _numeric_columns(table)
    columns = {column.role.name: column for column in table.columns if not column.role.many}
    fits = _layouts_that_fit(table, numbers)
    for one, other in permutations(fits[:20], 2):
        if one[:2] != other[:2]:
            choices = [
                [Argument("columns", f"{c.position + 1}:{c.unit}", key=c.role.name) for c in fit[:2]]
                for fit in (one, other)
            ]
            raise PfwdError("columns_ambiguous", file=table.source.name, one=choices[0], other=choices[1])
    columns.update({column.role.name: column for column in (fits[0] if fits else ())})
    if table.header is None:
        for column in _other_columns(table, numbers, {column.position for column in columns.values()}):
            columns.setdefault(column.role.name, column)
    many = [column for column in table.columns if column.role.many]
    return replace(table, columns=tuple(sorted([*columns.values(), *many], key=lambda column: column.position)))
