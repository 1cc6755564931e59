"""Plate load records from AGS4 (PLTG, PLTT)."""

import math
import re
from collections.abc import Sequence

from pfwd.core.location import Location
from pfwd.core.places import grouped
from pfwd.core.plate_load.record import Plate, PlateSettings, Record, Row
from pfwd.messages import PfwdError, msg
from pfwd.readers.formats.ags4.tables import AgsFile, names_of
from pfwd.readers.plate_load.roles import GAUGE, LOAD, PLATE, SIDE, TIME
from pfwd.readers.plate_load.table import gauge_readings
from pfwd.readers.table.rows import ReadResult, RoleValues, Rows
from pfwd.readers.table.schema import Role

_READINGS = {"PLTT_TIME": TIME, "PLTT_LOAD": LOAD, **{f"PLTT_SET{n}": GAUGE for n in range(1, 9)}}
# All but the diameter are headings that our own exports define.
_GENERAL = {
    "PLTG_PDIA": PLATE,
    "PLTG_SIDE": SIDE,
    "PLTG_SETL": Role("plate_set_settlement", "", "mm"),
    "PLTG_KVLO": Role("plate_kv_from", "", "kPa"),
    "PLTG_KVHI": Role("plate_kv_to", "", "kPa"),
    "PLTG_ULTP": Role("plate_ultimate", "", "kPa"),
}


def _ranks(labels: Sequence[str]) -> dict[str, float]:
    """AGS4 rows have no order: numbered stages go by their numbers, and others as they first appear."""
    distinct = list(dict.fromkeys(labels))
    found = [re.fullmatch(r"(\D*)(\d{1,9}(?:\.\d{1,9})?)", label) for label in distinct]
    if all(found) and len({match[1] for match in found if match}) == 1:
        return {match[0]: float(match[2]) for match in found if match}
    return {label: at for at, label in enumerate(distinct)}


def _generals(file: AgsFile) -> dict[Location, tuple[float | None, str | None, PlateSettings]]:
    if not file.has("PLTG"):
        return {}
    rows, keys = Rows(file.table("PLTG", _GENERAL)), file.locations("PLTG")
    values = {role.name: rows.numbers(role.name) for role in _GENERAL.values()}
    unreached = file.texts("PLTG", "PLTG_ULTN")
    found: dict[Location, tuple[float | None, str | None, PlateSettings]] = {}
    for key, members in grouped(range(len(keys)), keys.__getitem__).items():
        diameter, side, settlement, low, high, ultimate = (rows.shared(role, values[role], members) for role in values)
        span = None if low is None or high is None else (low, high)
        settings = PlateSettings(
            settlement or PlateSettings.settlement_mm, span, ultimate, unreached[members[0]].upper() == "Y"
        )
        if side:
            found[key] = (side, "square", settings)
        else:
            found[key] = (diameter, "round" if diameter else None, settings)
    return found


def read_ags(file: AgsFile, stated: RoleValues) -> ReadResult[Record]:
    """The seating load (PLTG_SEAT) is left out, as the gauges are zeroed under it."""
    table = file.table("PLTT", _READINGS, ("PLTT_LOAD", "PLTT_SET1"))
    columns, places = table.columns_of("gauge"), Rows(table).places
    gauges = list(zip(*(gauge_readings(table, column) for column in columns), strict=True))
    loads, times, keys = table.filled("load"), table.numbers("time"), file.locations("PLTT")
    cycles, stages = file.texts("PLTT", "PLTG_CYC"), file.texts("PLTT", "PLTT_STG")
    generals, names, records = _generals(file), names_of(keys), []
    for key, members in grouped(range(len(keys)), keys.__getitem__).items():
        size, shape, settings = generals.get(key, (None, None, PlateSettings()))
        if (size := stated.options.get("plate") or size or stated.defaults.get("plate")) is None:
            raise PfwdError("plate_size_missing", file=file.source.name)
        plate = Plate(size, stated.options.get("shape") or shape or stated.defaults.get("shape") or "round")
        cycle, stage = _ranks([cycles[at] for at in members]), _ranks([stages[at] for at in members])
        if any(stages[at] for at in members):
            members.sort(
                key=lambda at: (cycle[cycles[at]], stage[stages[at]], -math.inf if times[at] is None else times[at])
            )
        read = [g for g in range(len(columns)) if any(gauges[at][g] is not None for at in members)]
        rows = [
            # Our exports number readings of one time within a stage as 3.00001, 3.00002.
            Row(
                loads[at] / plate.area_m2,
                times[at],
                tuple(gauges[at][g] for g in read),
                f"{cycles[at]}/" + re.sub(r"\.\d{5}$", "", stages[at]),
                places[at],
            )
            for at in members
        ]
        records.append(
            Record(names[key], plate, tuple(rows), tuple(columns[g].heading for g in read), True, settings, key)
        )
    empty = [key.id for key in generals if key not in names]
    if empty:
        file.warnings.append(msg("tests_without_readings", names=empty))
    return ReadResult(records, file.heading(file.texts("PLTG", "PLTG_DATE") if generals else ()), tuple(file.warnings))
