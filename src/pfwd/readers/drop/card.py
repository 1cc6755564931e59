"""A memory-card file, or any table of drops, as rows in the order they were dropped."""

import datetime
import re
from collections import deque
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from pfwd.core.drop.formulas import DEFLECTION_RANGE_MM, LOAD_RANGE_N, stress_kpa
from pfwd.core.drop.identities import DisplayedValues
from pfwd.core.drop.record import DROPS_PER_HEIGHT
from pfwd.core.lines import median
from pfwd.core.results import NO_POSITION, Heading, Position
from pfwd.messages import Message, PfwdError, msg, spans
from pfwd.readers.drop.notes import RowNotes, written_notes
from pfwd.readers.drop.soils import unknown_soils
from pfwd.readers.table.dates import date_or_none, date_part, timestamps
from pfwd.readers.table.heading import heading_of
from pfwd.readers.table.model import Table
from pfwd.readers.table.numbers import half_step, plain_floats
from pfwd.readers.table.reader import require_columns
from pfwd.readers.table.units import conversion

DROP_LIMIT = 50_000
RAW_SUFFIX = ".raw"
COUNTER_TOPS = (99, 999, 9999)  # an indicator's drop counter starts again after one of these
_NUMBER = re.compile(r"(?:no\.?|#)?\s*(\d{1,9})(?:[.,]0*|回目?)?", re.I)
_ROWS_FOR_ROUNDING = 24  # enough to show how many decimals a column has
_RESENT_WITHIN = 500  # lines: on a serial line, an indicator may send its whole memory again
_LONGEST_GAP = 50  # a larger jump in the drop numbers is a new series, not lost lines

_Cells = Sequence[float | Message | None]


class CardRow(NamedTuple):
    """One drop, before its plate is known. `displayed` is None unless its load and deflection can be used."""

    no: int
    line: int
    load_n: float | None
    deflection_mm: float | None
    time: datetime.datetime | None
    outer_mm: tuple[float | None, ...]
    displayed: DisplayedValues | None
    fault: Message | None
    written: RowNotes
    position: Position = NO_POSITION
    stress_kpa: float | None = None  # of a file that gives it in place of the load

    def load_on(self, plate_mm: float) -> float | None:
        """The load, which a stress gives only once the plate is known."""
        if self.stress_kpa is None:
            return self.load_n
        return self.stress_kpa / stress_kpa(1, plate_mm)


class Card(NamedTuple):
    """A file's drops, oldest first, and what its head says."""

    table: Table
    rows: list[CardRow]
    heading: Heading
    offsets_cm: tuple[float, ...]
    newest_first: bool
    warnings: tuple[Message, ...]


class _Order(NamedTuple):
    """The table's rows, oldest first. `was_sorted` if reading them downward or upward was not enough."""

    rows: list[int]
    was_sorted: bool


def _drop_numbers(table: Table) -> list[int | None]:
    return [int(match[1]) if match else None for match in map(_NUMBER.fullmatch, table.texts("no"))]


def _order(table: Table, numbers: Sequence[int | None], times: Sequence[datetime.datetime | None]) -> _Order:
    order = list(range(len(numbers)))
    known = [number for number in numbers if number is not None]
    steps = [b - a for a, b in pairwise(known)]
    clock_rises = [b > a for a, b in pairwise(filter(None, times)) if a != b]
    if 1 in steps or -1 in steps:
        newest_first = steps.count(-1) > steps.count(1)
    else:
        newest_first = clock_rises.count(False) > clock_rises.count(True)
    if newest_first:
        order.reverse()
        steps = [-step for step in steps]
    falls = [step for step in steps if step < 0]
    if not falls:
        return _Order(order, was_sorted=False)
    counter_wraps = len(falls) == 1 and max(known) in COUNTER_TOPS and falls[0] == min(known) - max(known)
    # Sort only a full set of numbers: an odd one out is a damaged number, and its row stays where it is.
    full_set = len(set(known)) == len(numbers) and max(known) - min(known) == len(known) - 1
    in_clock_order = len(set(clock_rises)) == 1
    blanks_repeat = any("" in table.texts(role) for role in ("station", "height") if table.has(role))
    if full_set and not (counter_wraps or in_clock_order or blanks_repeat):
        return _Order(sorted(order, key=lambda at: numbers[at] or 0), was_sorted=True)
    return _Order(order, was_sorted=False)


def _magnitudes(table: Table, role: str, limits: tuple[float, float]) -> list[float | Message]:
    """A column's readings as positive numbers, or why a cell is none. Either sign may mean downward, but not both."""
    cells = table.readings(role)
    sign = -1 if median([cell for cell in cells if isinstance(cell, float)] or [0]) < 0 else 1
    low, high = limits
    magnitudes: list[float | Message] = []
    for cell, text in zip(cells, table.texts(role), strict=True):
        if isinstance(cell, float) and low <= cell * sign <= high:
            magnitudes.append(cell * sign)
        elif isinstance(cell, Message):
            magnitudes.append(cell)
        elif cell is None:
            magnitudes.append(msg("cell_blank", name=msg(role)))
        else:
            magnitudes.append(msg("no_reading", name=msg(role), value=text))
    return magnitudes


def _absolute(cells: _Cells) -> list[float | None]:
    return [abs(cell) if isinstance(cell, float) else None for cell in cells]


def _rounding(table: Table, role: str, cells: _Cells) -> float:
    """Half the last digit that a column was written to.

    A damaged line has no say in it: its extra decimals would make every good line look wrongly rounded.
    """
    if not table.has(role):
        return 0.0
    column = table.columns_of(role)[0]
    unit_size = conversion(column.unit or column.role.unit or "", column.role.unit or "") or 1
    first_rows = zip(cells[:_ROWS_FOR_ROUNDING], table.rows, strict=False)
    values = [abs(cell) / unit_size for cell, row in first_rows if isinstance(cell, float) and not row.problem]
    steps = sorted([half_step([value]) for value in values if value])
    if len(steps) >= DROPS_PER_HEIGHT:
        del steps[0]  # the line with the most decimals may be damaged in a way that does not show
    return min(steps, default=0.5) * unit_size


def _outer_deflection(cell: float | Message | None) -> float | None:
    """Zero is a sensor that is not plugged in."""
    low, high = DEFLECTION_RANGE_MM
    return abs(cell) if isinstance(cell, float) and low <= abs(cell) <= high else None


def _outer_deflections(table: Table) -> list[tuple[float | None, ...]]:
    """Each row's outer deflections, D1 first."""
    columns = table.columns_of("outer")
    if not columns:
        return [()] * len(table.rows)
    places = [int(digit[0]) - 1 for column in columns if (digit := re.search(r"1[0-8](?!\d)|[1-9]", column.heading))]
    if len(set(places)) < len(columns):  # the headings do not number the sensors
        places = list(range(len(columns)))
    sensors: list[list[float | None]] = [[None] * len(table.rows)] * (max(places) + 1)
    for place, column in zip(places, columns, strict=True):
        sensors[place] = [_outer_deflection(cell) for cell in table.readings(column)]
    return list(zip(*sensors, strict=True))


def _day(table: Table) -> datetime.date | None:
    """The day of the first drop, if the clock gives it beyond doubt."""
    cell = next(filter(None, table.texts("date" if table.has("date") else "time")), "")
    return date_or_none(date_part(cell))


def _is_history(table: Table) -> bool:
    """Whether the loads are the samples of pulses: four in a row are twenty times the median, as no drops are."""
    loads = [abs(load) for load in plain_floats(table.texts("load")[:DROP_LIMIT]) or ()]
    return len(loads) > 50 and max(map(min, loads, loads[1:], loads[2:], loads[3:])) > 20 * median(loads)


def _is_serial_log(table: Table) -> bool:
    return table.grid.layout == "key_value" or table.source.name.endswith(RAW_SUFFIX)


def _filled_down(written: Sequence[RowNotes]) -> list[RowNotes]:
    """Blanks filled from above, for a table typed newest first: once it is turned over, they would repeat wrongly."""
    filled = [written[0]]
    for row in written[1:]:
        note, above = row.note, filled[-1].note
        if note.station is None and not note.trial:
            note = note._replace(station=above.station, trial=above.trial)
        if note.height is None:
            note = note._replace(height=above.height)
        filled.append(row._replace(note=note))
    return filled


def _notes(table: Table, order: Sequence[int], newest_first: bool) -> list[RowNotes]:
    """A blank repeats the row above if the top row is filled in, and otherwise the drop before."""
    if not any(table.texts(role)[0] for role in ("station", "height", "plate", "weight")):
        return written_notes(table, order)
    written = written_notes(table, sorted(order))
    return _filled_down(written) if newest_first else written


def _gives_stress(table: Table) -> bool:
    return table.has("stress") and not table.has("load")


def _as_stress(row: CardRow) -> CardRow:
    """A row whose load is in fact a stress. Without a load, the instrument's K and E cannot tell the plate."""
    displayed = row.displayed and DisplayedValues(row.load_n or 0, row.deflection_mm or 0, 0.0, None, 0.0, None, 0.0)
    return row._replace(load_n=None, stress_kpa=row.load_n, displayed=displayed)


def _rows(
    table: Table,
    order: Sequence[int],
    numbers: Sequence[int | None],
    times: Sequence[datetime.datetime | None],
    written: Sequence[RowNotes],
) -> list[CardRow]:
    loads = _magnitudes(table, "stress" if _gives_stress(table) else "load", LOAD_RANGE_N)
    deflections = _magnitudes(table, "deflection", DEFLECTION_RANGE_MM)
    ks, es = _absolute(table.readings("k")), _absolute(table.readings("e"))
    load_step, deflection_step = _rounding(table, "load", loads), _rounding(table, "deflection", deflections)
    k_step, e_step = _rounding(table, "k", ks), _rounding(table, "e", es)
    outer = _outer_deflections(table)
    numbered = any(number is not None for number in numbers)
    # On a serial line any record may be sent again; in a table only a neighbour is surely the same drop.
    earlier: deque[list[str]] = deque(maxlen=_RESENT_WITHIN if _is_serial_log(table) else 1)
    rows: list[CardRow] = []
    for at in order:
        line, load, deflection, no = table.rows[at], loads[at], deflections[at], numbers[at]
        if no is None:
            no = rows[-1].no + 1 if rows else 1
        problem = line.problem
        if numbered and not problem:
            if line.cells in earlier:
                problem = msg("line_repeated")
            earlier.append(line.cells)
        displayed = fault = None
        if isinstance(load, float) and isinstance(deflection, float) and not problem:
            rounding_error = load_step / load + deflection_step / deflection
            displayed = DisplayedValues(load, deflection, rounding_error, ks[at], k_step, es[at], e_step)
        else:
            cause = next(cell for cell in (problem, load, deflection) if isinstance(cell, Message))
            fault = msg("drop_unreadable", where=table.where(line.number), no=no, problem=cause)
        load_n = load if isinstance(load, float) and not line.problem else None
        deflection_mm = deflection if isinstance(deflection, float) and not line.problem else None
        rows.append(
            CardRow(no, line.number, load_n, deflection_mm, times[at], outer[at], displayed, fault, written[at])
        )
    return [_as_stress(row) for row in rows] if _gives_stress(table) else rows


def _missing_numbers(table: Table, rows: Sequence[CardRow]) -> list[int]:
    # On a serial line, a drop that was skipped may have been sent later.
    arrived = {row.no for row in rows} if _is_serial_log(table) else set()
    missing = []
    for before, after in pairwise(rows):
        if 1 < after.no - before.no <= _LONGEST_GAP:
            missing += [no for no in range(before.no + 1, after.no) if no not in arrived]
    return missing


def read_card(table: Table) -> Card:
    """The drops of a table that was read with `roles.CARD`, header or not."""
    if _is_history(table):
        raise PfwdError("card_is_history", file=table.source.name)
    if len(table.rows) > DROP_LIMIT:
        raise PfwdError("too_many_drops", file=table.source.name, limit=DROP_LIMIT)
    if table.header is None or not ((table.has("load") or table.has("stress")) and table.has("deflection")):
        from pfwd.readers.drop.unnamed import identify_columns

        table = identify_columns(table)
    require_columns(table, ("load|stress", "deflection"))
    numbers = _drop_numbers(table)
    has_clock = table.has("time") or table.has("date")
    times = timestamps(table.texts("date"), table.texts("time")) if has_clock else [None] * len(numbers)
    order, was_sorted = _order(table, numbers, times)
    newest_first = order[0] > order[-1] and not was_sorted
    rows = _rows(table, order, numbers, times, _notes(table, order, newest_first))
    if not any(row.displayed for row in rows):
        raise PfwdError("no_usable_rows", file=table.source.name, first=rows[0].fault)

    warnings = list(table.warnings)
    if unknown := unknown_soils(table):
        line, soil = unknown[0]
        warnings.append(msg("soil_not_used", where=table.where(line), value=soil))
    if was_sorted:
        warnings.append(msg("rows_sorted"))
    if missing := _missing_numbers(table, rows):
        warnings.append(msg("numbers_missing", drops=spans(missing)[:200]))
    heading = heading_of(table)
    if has_clock:
        heading = heading.over(Heading(date=_day(table)))
    offsets = tuple(offset for offset in table.setting_numbers("offsets") if offset)
    return Card(table, rows, heading, offsets, newest_first, tuple(warnings))
