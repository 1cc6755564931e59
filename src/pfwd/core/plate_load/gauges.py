"""From dial readings, which start anywhere and count either way, to the plate's mean settlement."""

import bisect
import itertools
from collections.abc import Sequence
from typing import NamedTuple

from pfwd.core.lines import mean
from pfwd.core.places import located
from pfwd.core.plate_load.record import DIVISION_MM, Record
from pfwd.core.plate_load.slips import require_gauges_agree
from pfwd.core.plate_load.steps import Span
from pfwd.messages import Message, msg

STUCK_WHILE_MM = 0.5  # how far the others must move over two steps
LONG_STUCK_WHILE_MM = 0.06  # and over three or more, as on very stiff ground
TILT_MM, TILT_SHARE = 0.3, 0.3

_Values = list[float | None]


class Settlements(NamedTuple):
    """Per row: each gauge's settlement, and their mean. `from_origin`: zero lies before the first row."""

    gauges_mm: list[tuple[float | None, ...]]
    mean_mm: list[float | None]
    from_origin: bool
    warnings: list[Message]


def _from_origin(record: Record, columns: Sequence[_Values], peak: int) -> bool:
    """Whether a table of settlements starts under load, with its row of zeros left out."""
    first, top = record.rows[0].pressure_kpa, record.rows[peak].pressure_kpa
    ends = [(column[0], column[peak]) for column in columns]
    # Dial readings under the heading "settlement" would start far above what the first load can cause.
    plausible = all(a and b and 0 < a / b <= min(1, 4 * first / top) for a, b in ends) if first > 0 else False
    return record.settlements and plausible


def _direction(column: _Values, zero: float, ends: Sequence[int]) -> int:
    """Which way a gauge counts: as it moves in most steps, so that one reset does not turn it round."""
    values = [zero, *(value for at in ends if (value := column[at]) is not None)]
    votes = sum((b > a) - (b < a) for a, b in itertools.pairwise(values) if abs(b - a) > 2 * DIVISION_MM)
    return -1 if (votes or values[-1] - zero) < 0 else 1


def _stuck_from(column: _Values, others: Sequence[_Values], ends: Sequence[int]) -> int | None:
    """The row from which a gauge stood still over two steps or more while every other moved on."""
    start = 0
    for at, row in enumerate(ends):
        first, now = column[ends[start]], column[row]
        if first is None or now is None or abs(now - first) > DIVISION_MM:
            start = at
        elif at - start > 1:
            moves = [abs(b - a) for o in others if (a := o[ends[start]]) is not None and (b := o[row]) is not None]
            if moves and sorted(moves)[len(moves) // 2] > (STUCK_WHILE_MM if at - start == 2 else LONG_STUCK_WHILE_MM):
                # It stopped at some time during the step that ended on this value.
                return ends[start - 1] + 1 if start > 1 else 0
    return None


def _means(columns: Sequence[_Values], spans: Sequence[Span]) -> _Values:
    """Where a gauge is missing, the others carry the mean on from the nearest reading that has them all."""
    rows = list(zip(*columns, strict=True))
    whole = [at for at, row in enumerate(rows) if None not in row]
    means: _Values = []
    for span in spans:
        for at in span.rows:
            read = {g: value for g, value in enumerate(rows[at]) if value is not None}
            if len(read) in (0, len(columns)) or not whole:
                means.append(mean(list(read.values())) if read else None)
                continue
            place = bisect.bisect(whole, at)
            near = min(whole[max(0, place - 1) : place + 1], key=lambda row: (row not in span.rows, abs(row - at)))
            of_all, of_read = mean([v or 0.0 for v in rows[near]]), mean([rows[near][g] or 0.0 for g in read])
            share = of_all / of_read if of_read > 0.1 else 1.0
            means.append(of_all + share * (mean(list(read.values())) - of_read))
    return means


def _tilt(record: Record, columns: Sequence[_Values], spans: Sequence[Span]) -> list[Message]:
    for span in spans:
        values = [value for column in columns if (value := column[span.rows[-1]]) is not None]
        if span.kind == "loading" and values and max(values) - min(values) > max(TILT_MM, TILT_SHARE * mean(values)):
            spread = max(values) - min(values)
            return [msg("plate_tilts", name=record.name, pressure=span.pressure_kpa, spread=spread, mean=mean(values))]
    return []


def settlements(record: Record, spans: Sequence[Span]) -> Settlements:
    rows, name = record.rows, record.name
    start = next(span for span in spans if span.kind == "start")
    peak = max(spans, key=lambda span: span.pressure_kpa).rows[-1]
    read = {g: [row.gauges_mm[g] for row in rows] for g in range(len(record.gauge_names))}
    read = {g: column for g, column in read.items() if any(value is not None for value in column)}
    from_origin = start is spans[0] and _from_origin(record, list(read.values()), peak)
    ends = [span.rows[-1] for span in spans if span.kind in ("start", "loading")]
    warnings = [
        msg("gauge_blank", name=name, gauge=gauge) for g, gauge in enumerate(record.gauge_names) if g not in read
    ]
    columns: dict[int, _Values] = {}
    for g, column in read.items():
        zeros = [value for at in start.rows if (value := column[at]) is not None]
        if not zeros and not from_origin:
            warnings.append(msg("gauge_without_zero", name=name, gauge=record.gauge_names[g]))
            continue
        zero = 0.0 if from_origin else zeros[-1]
        sign = _direction(column, zero, ends)
        columns[g] = [None if value is None else round(sign * (value - zero), 9) + 0.0 for value in column]
        if blank := [row.where or at + 1 for at, row in enumerate(rows) if column[at] is None]:
            warnings.append(msg("gauge_missing", gauge=record.gauge_names[g], count=len(blank), places=blank[:5]))
    if not columns:
        raise located(rows[start.rows[0]].where, "no_zero_reading", name=name)
    used: dict[int, _Values] = {}
    for g, column in columns.items():
        stuck = _stuck_from(column, [other for other in columns.values() if other is not column], ends)
        if stuck is not None:
            warnings.append(msg("gauge_stuck", gauge=record.gauge_names[g], where=rows[stuck].where or name))
        if stuck != 0:
            used[g] = column if stuck is None else [*column[:stuck], *[None] * (len(rows) - stuck)]
    require_gauges_agree(record, used, start.rows[-1])
    kept = list((used or columns).values())
    blank_column: _Values = [None] * len(rows)
    each = list(zip(*(columns.get(g, blank_column) for g in range(len(record.gauge_names))), strict=True))
    return Settlements(each, _means(kept, spans), from_origin, [*warnings, *_tilt(record, kept, spans)])
