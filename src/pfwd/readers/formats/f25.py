"""Dynatest's F25 file in SI units: numbered records of comma-separated fields, and a line for each drop."""

import csv
import datetime
import math
import re
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from pfwd.core.drop.formulas import PLATE_RANGE_MM
from pfwd.core.results import Heading, Position, Source
from pfwd.messages import PfwdError, msg, spans
from pfwd.readers.files import decode
from pfwd.readers.formats.registry import head_of
from pfwd.readers.formats.survey import (
    Peaks,
    Survey,
    SurveyStation,
    coordinates,
    finite_number,
    stations_with_drops,
    with_chainage_in_metres,
)

_FIRST_RECORD = 5000  # a line with a lower number is a drop
_PLATE_AND_OFFSETS, _OPERATOR, _ROAD, _FIX, _STATION, _COMMENT = 5020, 5030, 5031, 5280, 5301, 5302
_CHAINAGE_UNITS_M = {"m": 1.0, "km": 1000.0}


class _Record(NamedTuple):
    line: int
    number: int
    fields: list[str]

    def field(self, index: int) -> str:
        return self.fields[index] if index < len(self.fields) else ""


def detect(data: bytes) -> bool:
    return re.match(rb"\s*5001,.*[\r\n]\s*50\d\d,", head_of(data)) is not None


def _records(text: str) -> tuple[list[_Record], list[int]]:
    """The numbered records, and the numbers of the lines that are none."""
    records, unread = [], []
    for line, written in enumerate(re.split(r"\r*\n|\r", text.replace("\x00", " ")), 1):
        try:
            fields = [field.strip() for field in next(csv.reader([written], skipinitialspace=True))]
        except csv.Error:
            fields = [written]
        while fields and not fields[-1]:  # a spreadsheet pads every line to the longest
            fields.pop()
        if fields and re.fullmatch(r"[0-9]{1,4}", fields[0]):
            records.append(_Record(line, int(fields[0]), fields[1:]))
        elif fields and fields != ["EOF"]:
            unread.append(line)
    return records, unread


def _geometry(records: Sequence[_Record], file: str) -> tuple[float, list[float | None]]:
    """The plate's diameter in mm, and each channel's offset in cm; None for a channel that has no sensor."""
    found = [record for record in records if record.number == _PLATE_AND_OFFSETS]
    if not found:
        raise PfwdError("survey_record_missing", file=file, record=_PLATE_AND_OFFSETS)
    for other in found[1:]:
        if other.fields != found[0].fields:
            problem = PfwdError("wave_setting_changes", name=str(_PLATE_AND_OFFSETS))
            raise problem.at(msg("at_line", file=file, line=other.line))
    plate_mm = 2 * (finite_number(found[0].field(0)) or 0)
    if not PLATE_RANGE_MM[0] <= plate_mm <= PLATE_RANGE_MM[1]:
        raise PfwdError("f25_not_metric", file=file, line=found[0].line, radius=found[0].field(0))
    offsets_mm = [finite_number(field) for field in found[0].fields[1:]]
    return plate_mm, [None if offset is None else offset / 10 for offset in offsets_mm]


def _peaks(record: _Record, plate_mm: float, offsets_cm: Sequence[float | None]) -> Peaks:
    """A drop is its number, the pressure in kPa, and the deflections in µm."""
    channels = [at for at, offset in enumerate(offsets_cm) if offset is not None]
    written = record.fields[1:]
    if len(written) != len(channels):
        if not channels[-1] < len(written) <= len(offsets_cm):
            problem = msg("survey_field_count", count=len(written), wanted=len(channels))
            return Peaks(record.number, None, (None,) * len(channels), record.line, problem)
        written = [written[at] for at in channels]
    pressure_kpa = finite_number(record.field(0))
    load_n = None if pressure_kpa is None else pressure_kpa * math.pi * plate_mm**2 / 4000
    micrometres = map(finite_number, written)
    return Peaks(record.number, load_n, tuple(None if um is None else um / 1000 for um in micrometres), record.line)


def _time(station: _Record) -> datetime.datetime | None:
    try:
        year, month, day, hour, minute = map(int, station.fields[8:13])
        return datetime.datetime(year, month, day, hour, minute)
    except (ValueError, OverflowError):
        return None


def _stations(
    records: Sequence[_Record], plate_mm: float, offsets_cm: Sequence[float | None], file: str
) -> list[SurveyStation]:
    """The stations, numbered from 1. A satellite fix comes before its station, and the drops after it."""
    stations: list[SurveyStation] = []
    fix = coordinates(None, None)
    for record in records:
        if record.number == _FIX:
            fix = coordinates(finite_number(record.field(2)), finite_number(record.field(3)))
        elif record.number == _STATION:
            stations.append(SurveyStation("", Position(finite_number(record.field(4)), *fix), _time(record)))
            fix = coordinates(None, None)
        elif record.number == _COMMENT and stations:
            stations[-1] = replace(stations[-1], comment=record.field(8) or None)
        elif record.number < _FIRST_RECORD:
            if not stations:
                raise PfwdError("survey_record_missing", file=file, record=_STATION)
            stations[-1] = replace(stations[-1], drops=(*stations[-1].drops, _peaks(record, plate_mm, offsets_cm)))
    if stations and not stations[0].drops:  # the header has a station record of its own
        del stations[0]
    return [replace(station, name=str(number)) for number, station in enumerate(stations, 1)]


def read(data: bytes, source: Source, encoding: str | None) -> Survey:
    file = source.name
    text, encoding = decode(data, file, encoding)
    records, unread = _records(text)
    plate_mm, channels_cm = _geometry(records, file)
    offsets_cm = tuple(offset for offset in channels_cm if offset is not None)
    if not offsets_cm:
        raise PfwdError("survey_record_missing", file=file, record=_PLATE_AND_OFFSETS)
    stations, warnings = stations_with_drops(_stations(records, plate_mm, channels_cm, file), file)
    if unread:
        warnings.append(msg("lines_left_out", file=file, lines=spans(unread)[:200]))
    texts = {record.number: record.field(0) or None for record in reversed(records)}
    time = stations[0].time
    return Survey(
        format_name="Dynatest F25",
        source=source,
        stations=tuple(with_chainage_in_metres(stations, _CHAINAGE_UNITS_M)),
        sensor_count=len(offsets_cm),
        plate_sensor=offsets_cm.index(0) if 0 in offsets_cm else None,
        offsets_cm=offsets_cm,
        plate_mm=plate_mm,
        contact="uniform",
        stepped_loads=True,
        encoding=encoding,
        heading=Heading(survey=texts.get(_ROAD), date=time.date() if time else None, testers=texts.get(_OPERATOR)),
        warnings=tuple(warnings),
    )
