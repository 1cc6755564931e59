"""Our own Excel data sheet read back, with whatever a reviewer corrected in it."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from pfwd.core.drop.formulas import DEFLECTION_RANGE_MM, LOAD_RANGE_N, SOIL_FACTORS
from pfwd.core.drop.record import DropReading, Note, Settings, StationGroup, require_instrument
from pfwd.core.drop.result import NOT_JUDGED, Station
from pfwd.core.results import Heading, Position
from pfwd.messages import Message, PfwdError, msg
from pfwd.readers.formats.marked import MarkedRow, marked_rows
from pfwd.readers.table.dates import parse_date
from pfwd.readers.table.grid import Grid
from pfwd.readers.table.heading import yes_or_no
from pfwd.readers.table.numbers import is_number, parse_number

_FITS = {"regression": "regression", "回帰直線": "regression", "two-point": "two-point", "2点補間": "two-point"}
# The results on a station's page, by their keys in the workbook.
_RESULTS = {"shown_k": "K_P.FWD", "shown_k30": "K30", "shown_e": "E_P.FWD"}


@dataclass
class DataSheet:
    """The drops of all its worksheets, and the stations that they make."""

    readings: list[DropReading] = field(default_factory=list)
    notes: list[Note | None] = field(default_factory=list)
    groups: list[tuple[StationGroup, Settings]] = field(default_factory=list)
    displayed: list[dict[str, float]] = field(default_factory=list)  # each station's results as the workbook has them
    warnings: list[Message] = field(default_factory=list)  # of the whole card
    heading: Heading = field(default_factory=Heading)


def _changed(row: MarkedRow) -> PfwdError:
    return PfwdError("data_sheet_changed").at(row.where)


def _leading_number(text: str) -> float | None:
    """The number in a cell, whatever unit follows it."""
    parsed = parse_number(text)
    return parsed[0] if parsed else None


def _number(row: MarkedRow | None, key: str, *, needed: bool = False) -> float | None:
    if row is None or not (row.values[key] or needed):
        return None
    if not is_number(row.values[key]):
        name = "no" if key in ("other", "extra") else key
        problem = msg("not_a_number", name=msg(name), value=row.values[key])
        raise PfwdError("correct_it", problem=problem).at(row.where)
    return _leading_number(row.values[key])


def _reading(row: MarkedRow, no: int, plate: float | None, poisson: float | None) -> DropReading:
    require_instrument(plate, poisson, row.where)
    values: list[float | None] = []
    fault = None
    for key, (low, high) in (("load", LOAD_RANGE_N), ("deflection", DEFLECTION_RANGE_MM)):
        text = row.values[key]
        value = _leading_number(text) if is_number(text) else None
        if value is None or not low <= value <= high:
            problem = msg("no_reading", name=msg(key), value=text) if text else msg("cell_blank", name=msg(key))
            value, fault = None, msg("drop_unreadable", where=row.where, no=no, problem=problem)
        values.append(value)
    return DropReading(no, values[0], values[1], plate or 0, poisson or 0, row.line.number, fault=fault)


class _State(NamedTuple):
    """What the page does not show: some settings, whether the grouping was a guess, and the doubts about it."""

    settings: dict[str, Any]
    guessed: bool
    warnings: tuple[Message, ...]
    rival_k_mn_m3: float | None
    position: Position


def _message_or_dict(stored: dict[str, Any]) -> Message | dict[str, Any]:
    return Message(stored["message_code"], stored["values"]) if "message_code" in stored else stored


def _state(row: MarkedRow) -> _State:
    try:
        state = json.loads(row.values["state"], object_hook=_message_or_dict)
        warnings = []
        for code, values in state["warnings"]:
            if code == "grouping_uncertain":
                values.setdefault("outcome", "")  # release 0.1 did not work out the other grouping's result
            warnings.append(Message(code, values))
            warnings[-1].text()  # raises if it was tampered with
        settings = {key: state[key] for key in ("soil", "procedure", "contact", "seating_drops", "max_grain_mm")}
        settings["offsets_cm"] = tuple(state["offsets_cm"])
        # Release 0.1 stored neither of these, nor the position.
        settings["counted_drops"] = int(state.get("counted_drops") or 0) or None
        settings["stepped_loads"] = bool(state.get("stepped_loads"))
        position = Position(*(None if value is None else float(value) for value in state.get("position", ())))
        Settings(**settings)
        rival_k = state.get("rival_k_mn_m3")
        return _State(settings, bool(state["guessed"]), tuple(warnings), rival_k and float(rival_k), position)
    except (ValueError, LookupError, TypeError, AttributeError):
        raise _changed(row) from None


def _heading(first: dict[str, MarkedRow]) -> Heading:
    def text(key: str) -> str | None:
        return (key in first and first[key].values[key]) or None

    written_date = text("date")
    return Heading(
        survey=text("survey"),
        date=parse_date(written_date, first["date"].where) if written_date else None,
        weather=text("weather"),
        place=text("place"),
        material=text("material"),
        testers=text("testers"),
        waveform=yes_or_no(text("waveform")),
    )


def _heights(rows: Sequence[MarkedRow]) -> list[list[MarkedRow]]:
    """The drops above each mean. A row that was typed in between has no formulas, and is refused."""
    heights: list[list[MarkedRow]] = [[]]
    table = [at for at, row in enumerate(rows) if "no" in row.values or "end" in row.values]
    load_at = next(row.columns["load"] for row in rows if "no" in row.values)
    for row in rows[table[0] : table[-1] + 1]:
        if "end" in row.values:
            heights.append([])
        elif "no" in row.values:
            heights[-1].append(row)
        elif row.line.cells[load_at]:
            raise _changed(row)
    if heights[-1]:
        raise _changed(heights[-1][-1])
    return [height for height in heights if height]


def _add_station(rows: Sequence[MarkedRow], into: DataSheet) -> None:
    """Read one worksheet. `first` has, for each key, the first row that holds it."""
    first = {key: row for row in reversed(rows) for key in row.values}
    if not {"station", "plate", "poisson", "state", "fit", "weight"} <= first.keys():
        raise _changed(rows[0])
    stored, guessed, carried, rival_k, position = _state(first["state"])
    warnings = tuple(warning for warning in carried if warning.code != NOT_JUDGED)
    into.warnings += [warning for warning in carried if warning.code == NOT_JUDGED and warning not in into.warnings]
    plate, poisson = _number(first["plate"], "plate", needed=True), _number(first["poisson"], "poisson", needed=True)
    factor = _number(first.get("factor"), "factor")
    if factor is None and "factor" in first:
        stored["soil"] = None
    extras = [row.values for row in rows if "extra" in row.values]
    weights = [_leading_number(row.values["height_weight"]) for row in rows if "height_weight" in row.values]
    weight = _leading_number(written) if is_number(written := first["weight"].values["weight"]) else None
    sensors = sum(key.startswith("outer") for key in first)
    members, labels = [], []
    for h, height in enumerate(_heights(rows)):
        members.append(tuple(range(len(into.readings), len(into.readings) + len(height))))
        labels.append(_leading_number(height[0].values.get("height", "")))
        for row in height:
            no = int(_number(row, "no", needed=True) or 0)
            extra = next((entry for entry in extras if _leading_number(entry["extra"]) == no), {})
            extras = [entry for entry in extras if entry is not extra]
            outer = tuple(_leading_number(extra.get(f"outer{at}", "")) for at in range(sensors))
            into.readings.append(_reading(row, no, plate, poisson)._replace(outer_mm=outer, position=position))
            ng = row.values["ng"].upper() not in ("", "OK")
            own_weight = weight or (weights[h] if h < len(weights) else None)
            into.notes.append(Note(weight_kg=own_weight, ng=ng, comment=extra.get("comment") or None))
    settings = Settings(
        factor=None if factor == SOIL_FACTORS.get(stored["soil"]) else factor,
        fit=_FITS.get(first["fit"].values["fit"].lower(), "auto"),
        min_k30_mn_m3=_number(first.get("min_k30"), "min_k30"),
        **stored,
    )
    name = first["station"].values["station"] or f"S{len(into.groups) + 1}"
    into.groups.append(
        (StationGroup(name, tuple(members), tuple(labels), guessed, warnings, rival_k_mn_m3=rival_k), settings)
    )
    displayed = {key: _leading_number(first[key].values[key]) for key in _RESULTS if key in first}
    into.displayed.append({key: value for key, value in displayed.items() if value is not None})
    into.heading = into.heading.over(_heading(first))


def differences(station: Station, displayed: Mapping[str, float]) -> list[Message]:
    """A warning if the workbook shows another result: a formula may have been typed over."""
    computed = {"shown_k": station.k_pfwd_mn_m3, "shown_k30": station.k30_mn_m3, "shown_e": station.e_pfwd_mpa}
    for key, value in displayed.items():
        own = computed[key]
        if own is None or abs(value / own - 1) > 1e-6:
            return [msg("data_sheet_differs", name=_RESULTS[key], shown=value, computed=own)]
    return []


def read_data_sheet(grids: Sequence[Grid], file: str) -> DataSheet | None:
    """The stations and trial drops of a data sheet, or None for any other workbook."""
    sheet = DataSheet()
    for grid in grids:
        rows = marked_rows(grid, file)
        try:
            if any("no" in row.values for row in rows):
                _add_station(rows, sheet)
            for row in (row for row in rows if "other" in row.values):
                plate, poisson = _number(row, "plate", needed=True), _number(row, "poisson", needed=True)
                sheet.readings.append(_reading(row, int(_number(row, "other") or 0), plate, poisson))
                sheet.notes.append(None)
        except KeyError:  # a mark that lacks one of its keys
            raise _changed(rows[0]) from None
    return sheet if sheet.readings else None
