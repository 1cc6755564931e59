"""Loads from a proving ring's dial, settlements from increments, and a form's own mean held against the gauges."""

import re
import unicodedata
from collections.abc import Sequence
from itertools import pairwise

from pfwd.core.lines import mean, median
from pfwd.core.places import located
from pfwd.core.plate_load.record import RING_FACTOR_RANGE_KN
from pfwd.messages import Argument, Message, PfwdError, msg, require_range
from pfwd.readers.table.model import Column, Table
from pfwd.readers.table.numbers import parse_number
from pfwd.readers.table.rows import Rows
from pfwd.readers.table.units import conversion, fold_unit

Readings = Sequence[float | None]

# Bedding seldom makes the first step this many times as soft as those after it. In increments that is the rule.
_FIRST_STEP_RATIO = 4.0
_LEAST_FIRST_MM = 0.05  # less is a dial's play
_FEWEST_STEPS = 4
_MEAN_AGREES_MM, _MEAN_AGREES_SHARE = 0.03, 0.02


def _ring_factors(rows: Rows, dial: Column) -> list[float]:
    """kN for each division of the dial, on each row."""
    table, option = rows.table, Argument("ring_factor_kn")
    if (given := rows.stated.options.get("ring_factor")) is not None:
        return [given] * len(table.rows)
    factors = []
    for setting in table.settings_of("ring_factor"):
        parsed = next(filter(None, map(parse_number, setting.values)), None)
        text = unicodedata.normalize("NFKC", " ".join((setting.heading, *setting.values)))
        unit = re.search(r"(?<![A-Za-z])(kN|N|kgf|kg|tf|t)\s*/\s*(mm(?![a-z]))?", text, re.I)
        dial_in_mm = fold_unit(dial.unit or "") == "mm"
        if parsed is None or unit is None or bool(unit[2]) != dial_in_mm:
            raise located(table.where(setting.line), "ring_factor_unit", text=text, option=option)
        factors.append(parsed[0] * (conversion(unit[1], "kN") or 1))
    if factors:
        return rows.by_line("ring_factor", factors)
    if (usual := rows.stated.defaults.get("ring_factor")) is None:
        raise PfwdError("ring_factor_missing", file=table.source.name, heading=dial.heading, option=option)
    return [usual] * len(table.rows)


def ring_loads_kn(rows: Rows, dial: Column) -> list[float]:
    """The dial is read in its own divisions, whatever length its heading gives for one."""
    divisions = rows.table.filled(dial._replace(unit=None), repeat=True)
    factors = _ring_factors(rows, dial)
    require_range("ring_factor", factors[0], *RING_FACTOR_RANGE_KN)
    return [count * factor for count, factor in zip(divisions, factors, strict=True)]


def running_totals(increments: Readings, members: Sequence[Sequence[int]]) -> list[float | None]:
    """Each test's increments added up. One that was not read leaves all after it unknown, so only a first may be blank."""
    totals = list(increments)
    for rows in members:
        total: float | None = 0.0
        for at in rows:
            step = increments[at] if at != rows[0] else increments[at] or 0.0
            total = totals[at] = None if total is None or step is None else round(total + step, 9)
    return totals


def refuse_unlabelled_increments(table: Table, column: Column, loads: Sequence[float], settlements: Readings) -> None:
    """Ask about settlements that hardly grow after the first step, as each step's own settlement would not."""
    curve: dict[float, float] = {}
    for load, settlement in zip(loads, settlements, strict=True):
        if load < max(curve, default=0):
            break
        if settlement is not None:
            curve[load] = abs(settlement)
    points = [(0.0, 0.0), *((load, settlement) for load, settlement in curve.items() if load > 0)]
    if column.chosen or len(points) <= _FEWEST_STEPS or curve.get(0, 0) or 0 not in curve:
        return
    gives = [(s1 - s0) / (p1 - p0) for (p0, s0), (p1, s1) in pairwise(points)]
    if points[1][1] > _LEAST_FIRST_MM and gives[0] > _FIRST_STEP_RATIO * median(gives[1:4]):
        options = [Argument("columns", column.heading, key=role) for role in ("increment", "settlement")]
        values = [settlement for _, settlement in points[1:6]]
        raise PfwdError(
            "increments_doubtful", file=table.source.name, heading=column.heading, values=values,
            increments=options[0], totals=options[1], options=options,
        )  # fmt: skip


def mean_warnings(table: Table, gauges: Sequence[Readings], members: Sequence[int]) -> list[Message]:
    """A form's own mean settlement, against the mean of the gauges that we read."""
    means = [c for layout in table.layouts[:1] for c in layout.means if c.role.name == "settlement"]
    stated = means or table.columns_of("settlement")
    if not table.has("gauge") or len(stated) != 1:
        return []
    written = [value if isinstance(value, float) else None for value in table.readings(stated[0])]
    whole = [at for at in members if written[at] is not None and None not in gauges[at]]
    for at in whole[1:]:
        ours = mean([abs((now or 0) - (first or 0)) for now, first in zip(gauges[at], gauges[whole[0]], strict=True)])
        theirs = abs((written[at] or 0) - (written[whole[0]] or 0))
        if abs(ours - theirs) > _MEAN_AGREES_MM + _MEAN_AGREES_SHARE * ours:
            return [msg("mean_settlement_differs", where=table.where(table.rows[at].number), theirs=theirs, ours=ours)]
    return []
