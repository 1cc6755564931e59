"""A memory-card file, or any table of drops, as rows in the order they were dropped."""

import datetime
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple

from pfwd.core.drop.formulas import DEFLECTION_RANGE_MM, LOAD_RANGE_N
from pfwd.core.drop.identities import DisplayedValues
from pfwd.core.lines import median
from pfwd.core.results import Heading
from pfwd.messages import Message, PfwdError, msg, spans
from pfwd.readers.drop.notes import RowNotes, written_notes
from pfwd.readers.drop.soils import unknown_soils
from pfwd.readers.drop.unnamed import identify_columns
from pfwd.readers.table.dates import date_or_none, date_part, timestamps
from pfwd.readers.table.heading import heading_of
from pfwd.readers.table.model import Table
from pfwd.readers.table.numbers import half_step, plain_floats
from pfwd.readers.table.reader import require_columns
from pfwd.readers.table.units import conversion

DROP_LIMIT = 20_000
RAW_SUFFIX = ".raw"
_NUMBER = re.compile(r"(?:no\.?|#)?\s*(\d{1,9})(?:[.,]0*|回目?)?", re.I)

_Cells = Sequence[float | Message | None]


class CardRow(NamedTuple):
    """One drop before its plate is settled. `displayed` is there if its load and deflection can be used."""

    no: int
    line: int
    load_n: float | None
    deflection_mm: float | None
    time: datetime.datetime | None
    outer_mm: tuple[float | None, ...]
    displayed: DisplayedValues | None
    fault: Message | None
    written: RowNotes


@dataclass(frozen=True)
class Card:
    table: Table
    rows: list[CardRow]
    heading: Heading
    offsets_cm: tuple[float, ...]
    newest_first: bool
    warnings: tuple[Message, ...]


def _drop_numbers(table: Table) -> list[int | None]:
    return [int(match[1]) if match else None for match in map(_NUMBER.fullmatch, table.texts("no"))]


def _order(
    table: Table, numbers: Sequence[int | None], times: Sequence[datetime.datetime | None]
) -> tuple[list[int], bool]:
    """The rows oldest first, and whether they had to be sorted rather than just read upward or downward."""
    order = list(range(len(numbers)))
    known = [number for number in numbers if number is not None]
    steps = [b - a for a, b in pairwise(known)]
    ticks = [b > a for a, b in pairwise(filter(None, times)) if a != b]
    if steps.count(-1) > steps.count(1) if 1 in steps or -1 in steps else ticks.count(False) > ticks.count(True):
        order.reverse()
        steps = [-step for step in steps]
    falls = [step for step in steps if step < 0]
    wraps = len(falls) == 1 and max(known) in (99, 999, 9999) and falls[0] == min(known) - max(known)
    # Sort only a full set of numbers: an odd one out is a damaged number, and its row stays where it is.
    full_set = len(set(known)) == len(numbers) and max(known) - min(known) == len(known) - 1
    by_clock = bool(ticks) and len(set(ticks)) == 1
    blanks_repeat = any("" in table.texts(role) for role in ("station", "height") if table.has(role))
    if falls and full_set and not (wraps or by_clock or blanks_repeat):
        return sorted(order, key=lambda at: numbers[at] or 0), True
    return order, False


def _sizes(cells: _Cells, name: str, texts: Sequence[str], limits: tuple[float, float]) -> list[float | Message]:
    """Positive readings. Either sign may mean downward, but not both in one file."""
    sign = -1 if median([cell for cell in cells if isinstance(cell, float)] or [0]) < 0 else 1
    low, high = limits
    return [
        cell * sign if isinstance(cell, float) and low <= cell * sign <= high
        else cell if isinstance(cell, Message)
        else msg("cell_blank", name=msg(name)) if cell is None
        else msg("no_reading", name=msg(name), value=text)
        for cell, text in zip(cells, texts, strict=True)
    ]  # fmt: skip


def _rounded(table: Table, role: str, cells: _Cells) -> tuple[list[float | None], float]:
    """A column's sizes, and half the last digit that they were written to."""
    values = [abs(cell) if isinstance(cell, float) else None for cell in cells]
    if not table.has(role):
        return values, 0.0
    column = table.columns_of(role)[0]
    size = conversion(column.unit or column.role.unit or "", column.role.unit or "") or 1
    return values, half_step([value / size for value in values[:24] if value]) * size


def _outer(table: Table) -> tuple[list[tuple[float | None, ...]], tuple[float, ...]]:
    """Each row's outer deflections, D1 first, and the offsets if the file has them. Zero is a sensor unplugged."""
    columns = table.columns_of("outer")
    digits = [re.search(r"[1-9]", column.heading) for column in columns]
    if all(digits) and len({digit[0] for digit in digits if digit}) == len(columns):
        places = [int(digit[0]) - 1 for digit in digits if digit]
    else:
        places = list(range(len(columns)))
    sensors: list[_Cells] = [[None] * len(table.rows)] * (max(places, default=-1) + 1)
    for place, column in zip(places, columns, strict=True):
        sensors[place] = table.readings(column)
    limit = DEFLECTION_RANGE_MM
    values = [[abs(c) if isinstance(c, float) and limit[0] <= abs(c) <= limit[1] else None for c in s] for s in sensors]
    offsets = tuple(offset for offset in table.setting_numbers("offsets") if offset)
    return list(zip(*values, strict=True)) or [()] * len(table.rows), offsets


def _day(table: Table) -> datetime.date | None:
    """The day of the first drop, if the clock gives it beyond doubt."""
    cell = next(filter(None, table.texts("date" if table.has("date") else "time")), "")
    return date_or_none(date_part(cell))


def _is_history(table: Table) -> bool:
    """Whether the loads are the samples of pulses: many in a row near the peak, and most next to nothing."""
    loads = [abs(load) for load in plain_floats(table.texts("load")[:DROP_LIMIT]) or ()]
    return len(loads) > 50 and max(map(min, loads, loads[1:], loads[2:], loads[3:])) > 20 * median(loads)


def read_card(table: Table) -> Card:
    """The drops of a table that was read with `roles.CARD`, header or not."""
    if _is_history(table):
        raise PfwdError("card_is_history", file=table.source.name)
    if len(table.rows) > DROP_LIMIT:
        raise PfwdError("too_many_drops", file=table.source.name, limit=DROP_LIMIT)
    if table.header is None or not (table.has("load") and table.has("deflection")):
        table = identify_columns(table)
    require_columns(table, ("load", "deflection"))
    numbers = _drop_numbers(table)
    clocked = table.has("time") or table.has("date")
    times = timestamps(table.texts("date"), table.texts("time")) if clocked else [None] * len(numbers)
    order, shuffled = _order(table, numbers, times)
    upward = order[0] > order[-1] and not shuffled
    top_filled = any(table.texts(role)[0] for role in ("station", "height", "plate", "weight"))
    written = written_notes(table, sorted(order) if top_filled else order)
    if upward and top_filled:
        written = _filled_down(written)
    loads = _sizes(table.readings("load"), "load", table.texts("load"), LOAD_RANGE_N)
    deflections = _sizes(table.readings("deflection"), "deflection", table.texts("deflection"), DEFLECTION_RANGE_MM)
    p_step, d_step = _rounded(table, "load", loads)[1], _rounded(table, "deflection", deflections)[1]
    (ks, k_step), (es, e_step) = (_rounded(table, role, table.readings(role)) for role in "ke")
    outer, offsets = _outer(table)

    rows: list[CardRow] = []
    numbered = any(number is not None for number in numbers)
    # On a serial line any record may be sent again; in a table only a neighbour is surely the same drop.
    serial = table.grid.layout == "key_value" or table.source.name.endswith(RAW_SUFFIX)
    earlier: list[list[str]] = []
    for at in order:
        line, load, deflection, no = table.rows[at], loads[at], deflections[at], numbers[at]
        if no is None:
            no = rows[-1].no + 1 if rows else 1
        problem = line.problem
        if numbered and not problem:
            problem = msg("line_repeated") if line.cells in earlier else None
            earlier = [*earlier[-500:], line.cells] if serial else [line.cells]
        displayed = fault = None
        if isinstance(load, float) and isinstance(deflection, float) and not problem:
            displayed = DisplayedValues(
                load, deflection, p_step / load + d_step / deflection, ks[at], k_step, es[at], e_step
            )
        else:
            problem = problem or (load if isinstance(load, Message) else deflection)  # type: ignore[assignment]
            fault = msg("drop_unreadable", where=table.where(line.number), no=no, problem=problem)
        load_n = load if isinstance(load, float) and not line.problem else None
        deflection_mm = deflection if isinstance(deflection, float) and not line.problem else None
        rows.append(
            CardRow(no, line.number, load_n, deflection_mm, times[at], outer[at], displayed, fault, written[at])
        )
    if not any(row.displayed for row in rows):
        raise PfwdError("no_usable_rows", file=table.source.name, first=rows[0].fault)

    warnings, present = list(table.warnings), set(numbers) if serial else set()
    warnings += [msg("soil_not_used", where=table.where(line), value=soil) for line, soil in unknown_soils(table)[:1]]
    if shuffled:
        warnings.append(msg("rows_sorted"))
    if gaps := [
        n for a, b in pairwise(rows) if 1 < b.no - a.no <= 50 for n in range(a.no + 1, b.no) if n not in present
    ]:
        warnings.append(msg("numbers_missing", drops=spans(gaps)[:200]))
    heading = heading_of(table).over(Heading(date=_day(table)) if clocked else None)
    return Card(table, rows, heading, offsets, upward, tuple(warnings))


def _filled_down(written: Sequence[RowNotes]) -> list[RowNotes]:
    """Blanks filled from above, for a table typed newest first: once it is turned over, they would repeat wrongly."""
    filled = [written[0]]
    for row in written[1:]:
        note, above = row.note, filled[-1].note
        if note.station is None and not note.trial:
            note = replace(note, station=above.station, trial=above.trial)
        filled.append(row._replace(note=replace(note, height=above.height) if note.height is None else note))
    return filled
