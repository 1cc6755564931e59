"""A protocol of the German light drop weight: a row for each station, or a row for each drop."""

import datetime
import math
import re
import statistics
from collections.abc import Sequence

from pfwd.core.drop import evd
from pfwd.core.drop.evd import EvdDrop, EvdRecord
from pfwd.core.drop.formulas import DEFLECTION_RANGE_MM
from pfwd.messages import Message, PfwdError, msg
from pfwd.readers.drop.marks import marked_ng
from pfwd.readers.drop.roles import COMMENT, DEFLECTION, LOAD, MARK, PLATE, STATION, STRESS
from pfwd.readers.table.dates import timestamps
from pfwd.readers.table.heading import HEADING_ROLES
from pfwd.readers.table.model import Table
from pfwd.readers.table.schema import Role, Schema, limit_in_heading
from pfwd.readers.table.vocabulary import NAMED_HARMLESS

_SETTLEMENT = r"s|setzung|einsenkung|settlement|deflection|沈下量?|変位量?|たわみ量?"
_MEAN = r"m|mean|avg|average|mittel(?:wert)?|平均値?"
_PLAUSIBLE_MM = (0.03, 15)
_NUMBERED = tuple(f"evd_s{no}" for no in range(1, evd.SEATING_DROPS + evd.MEASURING_DROPS + 1))
_LOAD_TOLERANCE = 0.05  # the heavier weight of the same family gives half as much again

EVD = Schema(
    columns=(
        Role("evd_drop", r"(?:drop|blow|impact|(?:mess)?sto(?:ß|ss)|schlag)(?:no|nr|number|#)?|落下(?:回数|番号)|回数"),
        Role("no", r"no|#|(?:lfd)?nr|num|number|nummer|(?:test|mess(?:ung)?)(?:nr)?|番号"),
        Role("station", rf"{STATION.names}|(?:mess|prüf)(?:punkt|stelle)(?:nr)?"),
        *(Role(name, rf"(?:{_SETTLEMENT}){name[-1]}", "mm", _PLAUSIBLE_MM) for name in _NUMBERED),
        Role("evd_mean", rf"(?:{_SETTLEMENT})(?:{_MEAN})|(?:{_MEAN}|mittlere)(?:{_SETTLEMENT})|mittelwert", "mm", _PLAUSIBLE_MM),
        Role("deflection", rf"{_SETTLEMENT}|{DEFLECTION.names}", "mm", _PLAUSIBLE_MM),
        Role("evd", r"evd", "MPa"),
        Role("date", r"date|datetime|timestamp|datum|日付|日時|年月日|測定日時?"),
        Role("time", r"time|clock|(?:uhr)?zeit|時刻|時間"),
        Role("comment", rf"{COMMENT.names}|bemerkung(?:en)?"),
        LOAD, STRESS, PLATE, MARK, NAMED_HARMLESS,
    ),
    needs=("evd_s6|evd_s3|evd_mean|deflection",),
    settings=(PLATE, *HEADING_ROLES),
)  # fmt: skip


def stated_min_evd(table: Table) -> float | None:
    """The least Evd in the heading of its column, as in Evd (min 50)."""
    for column in table.columns_of("evd"):
        limit = limit_in_heading(column.heading) or ""
        if (least := re.findall(r"(?<![\w.,])\d+(?:[.,]\d+)?|(?<=min)\d+", limit)) and not re.search(
            "max|[≤≦<]|以下", limit
        ):
            return float(least[0].replace(",", "."))
    return None


def _require_standard_device(table: Table) -> None:
    """22.5 / s holds for one plate and one impact, so a file that states others is of another test."""
    plates = [*table.setting_numbers("plate"), *table.readings("plate")]
    stated = (
        ("plate", plates, evd.PLATE_MM, "mm"),
        ("load", table.readings("load"), evd.LOAD_N, "N"),
        ("stress", table.readings("stress"), evd.STRESS_KPA, "kN/m²"),
    )
    for name, cells, standard, unit in stated:
        values = [abs(cell) for cell in cells if isinstance(cell, float)]
        if values and not math.isclose(statistics.median(values), standard, rel_tol=_LOAD_TOLERANCE):
            raise PfwdError("evd_other_device", name=msg(name), value=statistics.median(values), unit=unit).at(
                table.source.name
            )


def _drops(table: Table, role: str, numbers: Sequence[int]) -> list[EvdDrop]:
    """A column of settlements. Either sign may mean downward."""
    low, high = DEFLECTION_RANGE_MM
    drops = []
    for row, cell, text, no in zip(table.rows, table.readings(role), table.texts(role), numbers, strict=True):
        if isinstance(cell, float) and low <= abs(cell) <= high and not row.problem:
            drops.append(EvdDrop(no, abs(cell)))
            continue
        if row.problem or isinstance(cell, Message):
            problem = row.problem or cell
        elif cell is None:
            problem = msg("cell_blank", name=msg(role))
        else:
            problem = msg("no_reading", name=msg(role), value=text)
        drops.append(EvdDrop(no, None, msg("evd_unreadable", where=table.where(row.number), problem=problem)))
    return drops


def _written(table: Table, role: str) -> list[float | None]:
    return [abs(cell) if isinstance(cell, float) and cell else None for cell in table.readings(role)]


def _times(table: Table) -> Sequence[datetime.datetime | None]:
    if table.has("date") or table.has("time"):
        return timestamps(table.texts("date"), table.texts("time"))
    return [None] * len(table.rows)


def _row_a_station(table: Table) -> list[EvdRecord]:
    count = len(table.rows)
    columns = [_drops(table, role, [int(role[-1])] * count) for role in _NUMBERED if table.has(role)]
    if columns and [column[0].no for column in columns] not in ([1, 2, 3], [4, 5, 6], [1, 2, 3, 4, 5, 6]):
        raise PfwdError("evd_columns", file=table.source.name, found=[f"s{column[0].no}" for column in columns])
    means = _drops(table, "evd_mean" if table.has("evd_mean") else "deflection", [0] * count)
    stations, numbers, comments = table.texts("station"), table.texts("no"), table.texts("comment")
    evds, times, marked = _written(table, "evd"), _times(table), marked_ng(table)
    records = []
    for at in range(count):
        fault = None if columns else means[at].fault
        record = EvdRecord(
            table_rows=(at,),
            name=stations[at] or numbers[at] or str(at + 1),
            drops=tuple(column[at] for column in columns),
            written_mean_mm=means[at].settlement_mm,
            written_evd_mpa=evds[at],
            time=times[at],
            comment=comments[at] or None,
            fault=msg("evd_marked_ng") if marked[at] else fault,
        )
        records.append(record)
    return records


def _whole_numbers(table: Table, role: str) -> list[int | None]:
    return [int(found[0]) if (found := re.search(r"\d{1,9}", text)) else None for text in table.texts(role)]


def _station_rows(table: Table) -> list[tuple[str, list[int]]]:
    """Each station's name and rows. A new one starts where the name changes, or where the drop numbers start again."""
    name_role = "no" if table.has("evd_drop") and not table.has("station") else "station"
    numbers = _whole_numbers(table, "evd_drop" if table.has("evd_drop") else "no")
    # Beside a column of drops, "No." numbers the stations, unless it differs on every row.
    names = table.texts(name_role, repeat=True)
    if name_role == "no" and len(set(names)) == len(names):
        names = [""] * len(names)
    stations: list[tuple[str, list[int]]] = []
    for at, name in enumerate(names):
        no, before = numbers[at], numbers[at - 1]
        starts_again = no is not None and before is not None and no < before
        if not stations or name != names[at - 1] or starts_again:
            stations.append((name or str(len(stations) + 1), []))
        stations[-1][1].append(at)
    return stations


def _row_a_drop(table: Table, stations: Sequence[tuple[str, list[int]]]) -> list[EvdRecord]:
    """A drop that is marked NG was repeated, so it does not count toward the six."""
    drops = _drops(table, "deflection", range(1, len(table.rows) + 1))
    means, evds, times = _written(table, "evd_mean"), _written(table, "evd"), _times(table)
    comments, marked = table.texts("comment"), marked_ng(table)
    records = []
    for name, rows in stations:
        kept = [drops[at] for at in rows if not marked[at]]
        written_evds = {evds[at] for at in rows} - {None}  # several values are each drop's own
        record = EvdRecord(
            name=name,
            table_rows=tuple(rows),
            drops=tuple(kept),
            written_mean_mm=next((means[at] for at in reversed(rows) if means[at]), None),
            written_evd_mpa=written_evds.pop() if len(written_evds) == 1 else None,
            time=times[rows[0]],
            comment="; ".join(dict.fromkeys(comments[at] for at in rows if comments[at])) or None,
            # With one of six struck out, or three of them, what is left must not count as a whole test.
            fault=msg("evd_marked_ng") if len(kept) < min(len(rows), len(_NUMBERED)) else None,
        )
        records.append(record)
    return records


def read_evd(table: Table) -> list[EvdRecord]:
    """The stations of a table that was read with `EVD`."""
    _require_standard_device(table)
    if any(map(table.has, _NUMBERED)) or not table.has("deflection"):
        return _row_a_station(table)
    stations = _station_rows(table)
    if all(len(rows) == 1 for _, rows in stations) and not table.has("evd_drop"):
        return _row_a_station(table)
    if len(stations) == 1 and not (table.has("evd_drop") or table.has("station")):
        if table.has("evd") and all(_written(table, "evd")):
            return _row_a_station(table)
        raise PfwdError("evd_rows_ambiguous", file=table.source.name, heading=table.columns_of("deflection")[0].heading)
    return _row_a_drop(table, stations)
