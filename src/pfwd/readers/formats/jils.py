"""The files of a JILS road FWD: .DAT with the peaks, and .THY with the histories.

Both are text in kip and mil under the same header. Neither gives the plate or the offsets.
"""

import datetime
import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from pfwd.core.results import Heading, Position, Source
from pfwd.messages import Message, PfwdError, msg, spans
from pfwd.readers.files import decode
from pfwd.readers.formats.registry import head_of
from pfwd.readers.formats.survey import (
    History,
    Peaks,
    Survey,
    SurveyStation,
    coordinates,
    finite_number,
    stations_with_drops,
    with_chainage_in_metres,
    with_unique_names,
)

Line = tuple[int, str]  # its number in the file, and its text

_NEWTONS_PER_KIP = 4448.2216152605
_MM_PER_MIL = 0.0254
_MILEPOST_UNITS_M = {"ft": 0.3048, "mile": 1609.344, "m": 1.0, "km": 1000.0}
_HEADER_KEYS = ("Date-Time", "Sensors", "Weight/spring", "Location", "Temp", "Operator", "Comments")
_BEFORE_PEAKS = 5  # fields of a row: station, lane, milepost, test type, load. A temperature follows the peaks.
_ROW = re.compile(r"\d+\s+\d+\s+-?\d")
_STATION = re.compile(r"Station:\s*(\S+).*?Milepost:\s*(\S+)")
_DROP = re.compile(r"Drop\s*#\s*(\d{1,9})")
_SAMPLE_COUNT = re.compile(r"Number_of_samples:\s*(\d{1,9})")
_ANGLE = r"=\s*(\d+)\s*deg\s*(\d+(?:\.\d*)?)\s*"
_FIX = re.compile(rf"Latitude\s*{_ANGLE}([NS]).*Longitude\s*{_ANGLE}([EW])")


def detect(data: bytes) -> bool:
    head = head_of(data)
    return all(re.search(rb"(?:^|[\r\n])\s*" + key, head) for key in (b"Date-Time:", b"Sensors:", b"Weight/spring:"))


def _header(lines: Sequence[Line]) -> dict[str, str]:
    header: dict[str, str] = {}
    for _, text in lines[:20]:
        key, _, value = text.partition(":")
        if key in _HEADER_KEYS:
            header.setdefault(key, value.strip())
    return header


def _date(text: str) -> datetime.date | None:
    """The date, which is written month first."""
    try:
        month, day, year = map(int, re.findall(r"\d+", text)[:3])
        return datetime.date(year, month, day) if year > 1900 else None
    except (ValueError, OverflowError):
        return None


def _degrees(whole: str, minutes: str, side: str) -> float:
    size = round(float(whole) + float(minutes) / 60, 8)
    return -size if side in "SW" else size


def _peaks(line: Line, no: int, sensor_count: int) -> Peaks:
    fields = line[1].split()
    if len(fields) != _BEFORE_PEAKS + sensor_count + 1:
        problem = msg("survey_field_count", count=max(0, len(fields) - _BEFORE_PEAKS - 1), wanted=sensor_count)
        return Peaks(no, None, (None,) * sensor_count, line[0], problem)
    kip, *mils = map(finite_number, fields[_BEFORE_PEAKS - 1 : -1])
    deflections_mm = tuple(None if mil is None else mil * _MM_PER_MIL for mil in mils)
    return Peaks(no, None if kip is None else kip * _NEWTONS_PER_KIP, deflections_mm, line[0])


def _stations_of_peaks(lines: Sequence[Line], file: str) -> tuple[list[SurveyStation], int, list[Message]]:
    """The stations of a .DAT file, and its count of sensors. A station's fix and note follow its drops."""
    widths = Counter(len(text.split()) for _, text in lines if _ROW.match(text))
    sensor_count = max(1, max(widths, key=lambda width: (widths[width], width), default=0) - _BEFORE_PEAKS - 1)
    stations: list[SurveyStation] = []
    current: list[str] = []  # station, lane and milepost of the drop sequence that is open
    unread = []
    for number, text in lines:
        if _ROW.match(text):
            if text.split()[:3] != current:
                current = text.split()[:3]
                stations.append(SurveyStation(current[0], Position(finite_number(current[2]))))
            drops = stations[-1].drops
            stations[-1] = replace(stations[-1], drops=(*drops, _peaks((number, text), len(drops) + 1, sensor_count)))
        elif text.startswith("Drop Sequence"):
            current = []
        elif stations and (fix := _FIX.search(text)):
            place = coordinates(_degrees(*fix.groups()[:3]), _degrees(*fix.groups()[3:]))
            stations[-1] = replace(stations[-1], position=Position(stations[-1].position.chainage_m, *place))
        elif stations and text.startswith("Note:"):
            stations[-1] = replace(stations[-1], comment=text.removeprefix("Note:").strip() or None)
        elif stations and not text.startswith(("GPS:", *_HEADER_KEYS)):
            unread.append(number)
    warnings = [msg("lines_left_out", file=file, lines=spans(unread)[:200])] if unread else []
    return stations, sensor_count, warnings


def _history(no: int, lines: Sequence[Line], sensor_count: int, file: str) -> History:
    """One drop of a .THY file, from its line `Drop #` on. Its columns are ms, kip and mil, with down negative."""
    import numpy as np

    rows, declared = [], None
    for number, text in lines[1:]:
        if count := _SAMPLE_COUNT.search(text):
            declared = int(count[1])
        elif not text.startswith(("Time", "GPS:", "Note:", "Drop Sequence", *_HEADER_KEYS)):
            row = [finite_number(field) for field in text.split()]
            if len(row) != sensor_count + 2 or None in row:
                raise PfwdError("survey_sample_damaged", file=file, line=number)
            rows.append(row)
    if len(rows) < 2 or declared not in (None, len(rows)):
        raise PfwdError("survey_samples_missing", file=file, line=lines[0][0], count=len(rows), wanted=declared)
    time_ms, kip, *mils = np.array(rows, float).T
    step_ms = float(time_ms[-1] - time_ms[0]) / (len(rows) - 1)
    if (uneven := np.flatnonzero(np.abs(np.diff(time_ms) - step_ms) >= step_ms / 2)).size:
        raise PfwdError("survey_sample_damaged", file=file, line=lines[int(uneven[0]) + 1 - len(rows)][0])
    return History(no, step_ms, kip * _NEWTONS_PER_KIP, -_MM_PER_MIL * np.array(mils))


def _read_histories(drops: Sequence[tuple[int, list[Line]]], sensor_count: int, file: str) -> list[History]:
    return [_history(no, lines, sensor_count, file) for no, lines in drops]


def _stations_of_histories(lines: Sequence[Line], sensor_count: int, file: str) -> list[SurveyStation]:
    blocks: list[tuple[SurveyStation, list[tuple[int, list[Line]]]]] = []
    for line in lines:
        if station := _STATION.match(line[1]):
            blocks.append((SurveyStation(station[1], Position(finite_number(station[2]))), []))
        elif blocks and (drop := _DROP.match(line[1])):
            blocks[-1][1].append((int(drop[1]), [line]))
        elif blocks and blocks[-1][1]:
            blocks[-1][1][-1][1].append(line)
    return [
        replace(station, read_histories=partial(_read_histories, drops, sensor_count, file)) if drops else station
        for station, drops in blocks
    ]


def read(data: bytes, source: Source, encoding: str | None) -> Survey:
    file = source.name
    text, encoding = decode(data, file, encoding)
    lines = [(number, line.strip()) for number, line in enumerate(re.split(r"\r*\n|\r", text), 1) if line.strip()]
    header = _header(lines)
    names = next((tuple(line.split()[2:]) for _, line in lines if re.match(r"Time\s+Force\s", line)), ())
    warnings: list[Message] = []
    if names:
        sensor_count = len(names)
        stations = _stations_of_histories(lines, sensor_count, file)
    else:
        stations, sensor_count, warnings = _stations_of_peaks(lines, file)
    stations, about_stations = stations_with_drops(stations, file)
    return Survey(
        format_name="JILS",
        source=source,
        stations=with_unique_names(with_chainage_in_metres(stations, _MILEPOST_UNITS_M)),
        sensor_count=sensor_count,
        plate_sensor=0,
        sensor_names=names,
        contact="uniform",
        stepped_loads=True,
        encoding=encoding,
        heading=Heading(
            date=_date(header.get("Date-Time", "")),
            place=header.get("Location") or None,
            testers=header.get("Operator") or None,
        ),
        warnings=(*warnings, *about_stations),
    )
