"""The peaks in an instrument's own file, as a card."""

import datetime
from collections.abc import Sequence

from pfwd.core.drop.formulas import DEFLECTION_RANGE_MM, LOAD_RANGE_N
from pfwd.core.drop.identities import DisplayedValues
from pfwd.core.drop.record import Note, require_instrument
from pfwd.messages import Message, PfwdError, msg
from pfwd.readers.drop.card import DROP_LIMIT, Card, CardRow
from pfwd.readers.drop.notes import RowNotes
from pfwd.readers.formats.survey import Peaks, Survey, SurveyStation
from pfwd.readers.table.grid import Grid
from pfwd.readers.table.model import Table

_ABOVE_PLATE = 1.1  # times the plate's peak; on a concrete slab the next sensor comes close to it, but no more
_DEAD_BELOW = 0.05  # of the peak of a sensor farther out
_LEAST_PEAK_MM = 0.0005
_STATIONS_NAMED = 8


def _problem(drop: Peaks, survey: Survey, plate_sensor: int) -> Message | None:
    if drop.problem:
        return drop.problem
    if len(drop.deflections_mm) != survey.sensor_count:
        return msg("survey_field_count", count=len(drop.deflections_mm), wanted=survey.sensor_count)
    readings = {
        "load": (drop.load_n, LOAD_RANGE_N),
        "deflection": (drop.deflections_mm[plate_sensor], DEFLECTION_RANGE_MM),
    }
    for name, (value, (low, high)) in readings.items():
        if value is None:
            return msg("survey_value_missing", name=msg(name))
        if not low <= value <= high:
            return msg("no_reading", name=msg(name), value=f"{value:.4g}")
    return None


def _outer_fault(sensor: int, drop: Peaks, survey: Survey, plate_mm: float) -> str | None:
    """The code of what is wrong with an outer sensor's peak, if anything is."""
    peak = drop.deflections_mm[sensor]
    if peak is None or peak < _LEAST_PEAK_MM:
        return "outer_sensor_dead"
    if peak > _ABOVE_PLATE * plate_mm:
        return "outer_sensor_too_large"
    for offset, other in zip(survey.offsets_cm, drop.deflections_mm, strict=False):
        if abs(offset) >= abs(survey.offsets_cm[sensor]) and other and peak / _DEAD_BELOW < other <= plate_mm:
            return "outer_sensor_dead"
    return None


def _unusable_row(
    drop: Peaks, line: int, notes: RowNotes, station: SurveyStation, survey: Survey, problem: Message
) -> CardRow:
    file = survey.source.name
    if drop.line is None:
        where = msg("survey_at_station", file=file, name=station.name)
    else:
        where = msg("at_line", file=file, line=drop.line)
    fault = msg("survey_drop_unreadable", where=where, no=drop.no, problem=problem)
    outer = (None,) * (survey.sensor_count - 1)
    return CardRow(drop.no, line, None, None, station.time, outer, None, fault, notes, station.position)


def _sensor_warnings(faults: dict[tuple[int, str], list[str]], names: Sequence[str], total: int) -> list[Message]:
    """One warning for each sensor and kind of fault. `faults` has the station of every drop that it concerns."""
    warnings = []
    for (sensor, code), by_drop in sorted(faults.items()):
        stations = list(dict.fromkeys(by_drop))
        if len(stations) > _STATIONS_NAMED:
            stations[_STATIONS_NAMED:] = ["..."]
        about = {"number": sensor + 1, "name": names[sensor], "count": len(by_drop), "total": total}
        warnings.append(msg(code, stations=stations, **about))
    return warnings


def _station_warnings(stations: Sequence[SurveyStation]) -> list[Message]:
    """A station may have histories and no peaks. The head of the sheet has the first station's day alone."""
    warnings = []
    if without_peaks := [station.name for station in stations if not station.drops]:
        warnings.append(msg("stations_without_drops", names=without_peaks[:30]))
    first_of_day: dict[datetime.date, str] = {}
    for station in stations:
        if station.time:
            first_of_day.setdefault(station.time.date(), station.name)
    if len(first_of_day) > 1:
        warnings.append(msg("several_days", days=[f"{day}: {name}" for day, name in first_of_day.items()][:30]))
    return warnings


def survey_card(survey: Survey) -> Card:
    """A survey whose sensor on the plate is known. A drop of a file with no lines gets its place in the file instead."""
    file, plate_sensor = survey.source.name, survey.plate_sensor or 0
    drops = [(station, drop) for station in survey.stations for drop in station.drops]
    if not drops:
        raise PfwdError("card_is_history", file=file)
    if len(drops) > DROP_LIMIT:
        raise PfwdError("too_many_drops", file=file, limit=DROP_LIMIT)
    require_instrument(survey.plate_mm, survey.poisson, file)
    outer_sensors = [sensor for sensor in range(survey.sensor_count) if sensor != plate_sensor]
    faults: dict[tuple[int, str], list[str]] = {}
    rows = []
    for place, (station, drop) in enumerate(drops, 1):
        comment = station.comment if drop is station.drops[0] else None
        notes = RowNotes(Note(station=station.name, comment=comment), survey.plate_mm, survey.poisson)
        line = drop.line or place
        if problem := _problem(drop, survey, plate_sensor):
            rows.append(_unusable_row(drop, line, notes, station, survey, problem))
            continue
        load_n, peak_mm = drop.load_n or 0.0, drop.deflections_mm[plate_sensor] or 0.0
        outer = []
        for sensor in outer_sensors:
            code = _outer_fault(sensor, drop, survey, peak_mm)
            outer.append(None if code else drop.deflections_mm[sensor])
            if code:
                faults.setdefault((sensor, code), []).append(station.name)
        displayed = DisplayedValues(load_n, peak_mm, 0.0, None, 0.0, None, 0.0)
        rows.append(
            CardRow(
                drop.no, line, load_n, peak_mm, station.time, tuple(outer), displayed, None, notes, station.position
            )
        )
    if not any(row.displayed for row in rows):
        raise PfwdError("no_usable_rows", file=file, first=rows[0].fault)
    return Card(
        # It is no table, so this one has no rows, and only names the file.
        table=Table(survey.source, Grid("survey", []), survey.encoding, None, (), []),
        rows=rows,
        heading=survey.heading,
        offsets_cm=tuple(offset for offset in survey.offsets_cm if offset),
        newest_first=False,
        warnings=(
            *survey.warnings,
            *_station_warnings(survey.stations),
            *_sensor_warnings(faults, survey.names_of_sensors(), len(rows)),
        ),
    )
