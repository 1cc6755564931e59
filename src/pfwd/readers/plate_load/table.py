"""Plate load records from a table: load or pressure, time, and gauges or a settlement."""

import re
import unicodedata
from collections.abc import Sequence

from pfwd.core.places import grouped, located
from pfwd.core.plate_load.record import SHAPES, Plate, Record, Row
from pfwd.messages import Message, PfwdError, msg
from pfwd.readers.plate_load import derived
from pfwd.readers.plate_load.columns import chosen_columns
from pfwd.readers.table.answers import RowChoices
from pfwd.readers.table.model import Column, Table
from pfwd.readers.table.numbers import is_number
from pfwd.readers.table.rows import Rows, stem
from pfwd.readers.table.schema import fold_name

_CLOCK = re.compile(r"(?:\S+[ T])?(\d{1,2}):([0-5]\d)(?::([0-5]\d))?")
_NOT_READ = re.compile(r"[-—–ー―*/×x?]+|n/?a|nan|none|null|over|err(?:or)?|欠測|不明|未測定", re.I)


def _shape(text: str | None, where: Message) -> str | None:
    folded = fold_name(text or "")
    if re.search("square|方形|角", folded):
        return "square"
    if re.search("round|circ|円|丸", folded):
        return "round"
    if folded:
        raise located(where, "not_a_choice", name=msg("shape"), value=text, choices=SHAPES)
    return None


def _plate(
    rows: Rows, values: dict[str, list[float | None]], shapes: Sequence[str | None], members: list[int]
) -> Plate:
    options, defaults = rows.stated
    diameter, side, radius = (rows.shared(role, values[role], members) for role in ("plate", "side", "radius"))
    shape = _shape(rows.shared("shape", shapes, members), rows.places[members[0]])
    written = next((size for size in (side, diameter, radius and 2 * radius) if size is not None), None)
    size = next((size for size in (options.get("plate"), written, defaults.get("plate")) if size is not None), None)
    if size is None:
        raise PfwdError("plate_size_missing", file=rows.table.source.name)
    if side is not None:
        implied = "square"
    elif written is not None:
        implied = "round"
    else:
        implied = defaults.get("shape") or "round"
    return Plate(size, options.get("shape") or shape or implied)


def _times(table: Table) -> list[float | None]:
    """Minutes, from numbers or from times written as h:mm or h:mm:ss."""
    role = "time" if table.has("time") else "clock"
    texts = [unicodedata.normalize("NFKC", text) for text in table.texts(role)]
    if role == "time" and not any(":" in text for text in texts):
        return table.numbers("time")
    times: list[float | None] = []
    days, before = 0, 0.0
    for row, text in zip(table.rows, texts, strict=True):
        if (found := _CLOCK.fullmatch(text)) is None:
            if text:
                raise located(table.where(row.number), "time_unreadable", value=text)
            times.append(None)
            continue
        minutes = 60 * int(found[1]) + int(found[2]) + int(found[3] or 0) / 60
        days += before >= 22 * 60 and minutes < 120  # past midnight
        times.append(1440 * days + (before := minutes))
    return times


def gauge_readings(table: Table, column: Column) -> list[float | None]:
    """A blank or a mark for "not read" is a missing reading, which the analysis names. A mistyped one is an error."""
    values: list[float | None] = []
    for row, cell, value in zip(table.rows, table.cells(column.position), table.readings(column), strict=True):
        if isinstance(value, Message) and value.code != "no_reading" and not _NOT_READ.fullmatch(cell):
            raise table.error(row.number, msg("correct_it", problem=value))
        values.append(None if isinstance(value, Message) else value)
    return values


def _unit_warnings(table: Table, column: Column) -> tuple[Message, ...]:
    """Loads in kN, tf and kN/m² overlap in size, so no value shows which a heading with no unit means."""
    if column.unit or not all(is_number(cell) for cell in table.cells(column.position) if cell):
        return ()
    if fold_name(column.heading) in ("p", "q"):
        raise PfwdError("load_or_pressure", file=table.source.name, heading=column.heading)
    return (msg("plate_unit_assumed", heading=column.heading or column.position + 1, unit=column.role.unit),)


def _is_apart(table: Table, at: int) -> bool:
    """Whether a block stands on another worksheet or beside the one before. One below may be the next cycle."""
    here, before = table.placed(table.rows[at].number), table.placed(table.rows[at - 1].number)
    return here.sheet != before.sheet or here.line.number <= before.line.number


def records_of(rows: Rows, confirmed: RowChoices) -> list[Record]:
    """A blank load repeats the one above, as on a field form. `confirmed` are the rows that the user vouches for."""
    table, plain = rows.table, Rows(rows.table)
    load, columns, warnings = chosen_columns(table)
    if load.role.name == "ring":
        loads = derived.ring_loads_kn(rows, load)
    else:
        loads = table.filled(load, repeat=True)
        warnings += _unit_warnings(table, load)
    labels = plain.test_names(lambda at: loads[at] <= 0 and _is_apart(table, at))
    tests = grouped(range(len(loads)), labels.__getitem__)
    readings = [gauge_readings(table, column) for column in columns]
    if columns[0].role.name == "increment":
        readings = [derived.running_totals(column, list(tests.values())) for column in readings]
        warnings += (msg("increments_added", file=table.source.name, heading=columns[0].heading),)
    gauges = list(zip(*readings, strict=True))
    times, stages = _times(table), table.texts("step", repeat=True)
    sizes = {role: plain.numbers(role) for role in ("plate", "side", "radius")}
    shapes, records = plain.texts("shape", repeat=False), []
    names = tuple(column.heading or str(column.position + 1) for column in columns)
    settlements = not table.has("gauge") or all(re.search("settle|沈下", name, re.I) for name in names)
    places = (table.placed(row.number) for row in table.rows)
    is_confirmed = [bool(confirmed and confirmed.of_line(line, sheet)) for sheet, line in places]
    for label, members in tests.items():
        plate = _plate(rows, sizes, shapes, members)
        area = 1.0 if load.role.name == "pressure" else plate.area_m2
        _same_plate(rows, members, loads, area)
        if columns[0].role.name == "settlement":
            own_loads, own = [loads[at] for at in members], [readings[0][at] for at in members]
            derived.refuse_unlabelled_increments(table, columns[0], own_loads, own)
        lines = tuple(
            Row(loads[at] / area, times[at], gauges[at], stages[at], rows.places[at], is_confirmed[at])
            for at in members
        )
        doubts = (*warnings, *derived.mean_warnings(table, gauges, members))
        name = label or stem(table.source.name)
        records.append(Record(name, plate, lines, names, settlements, warnings=doubts, table_rows=tuple(members)))
    return records


def _same_plate(rows: Rows, members: Sequence[int], loads: Sequence[float], area_m2: float) -> None:
    """A table with both load and pressure says what the plate's area is, and it must be the one that we take."""
    if rows.table.has("load") and rows.table.has("pressure"):
        at = max(members, key=loads.__getitem__)
        written = rows.table.numbers("pressure", repeat=True)[at]
        if written is not None and abs(loads[at] / area_m2 - written) > 0.05 * abs(written):
            raise located(
                rows.places[at], "load_and_pressure_disagree", load=loads[at], ours=loads[at] / area_m2, written=written
            )
