"""Rincent's .dynz and .prjz files, of the Minidyn, Maxidyn and Heavydyn.

Each is a ZIP of `database.json`, which is in SI units whatever its labels say, and perhaps a binary file of histories
for each point. Versions differ in their keys, and any section may be missing.
"""

import datetime
import json
import math
import statistics
import struct
from collections.abc import Collection, Sequence
from functools import partial
from typing import Any

from pfwd.core.results import Heading, Position, Source
from pfwd.messages import Message, PfwdError, msg
from pfwd.readers.files import MEGABYTE, decode
from pfwd.readers.formats.archive import ZIP_SIGNATURE, Archive, member_names
from pfwd.readers.formats.registry import SURVEY_SIZE_LIMIT
from pfwd.readers.formats.survey import (
    History,
    Peaks,
    Survey,
    SurveyStation,
    coordinates,
    finite_number,
    stations_with_drops,
    with_unique_names,
)

Section = dict[str, Any]

_DATABASE = "database.json"
_DATABASE_LIMIT = 20 * MEGABYTE  # about 10,000 points
_CONTACTS = {3.14: "uniform", 4.0: "rigid"}  # by FForme, the divisor in the maker's formula
_OTHER_FORMULAS = ("exponential", "dynaplaque")
_HISTORY_SIGNATURE = b"\x0fISAANSIMPLEFILE"
_HISTORY_HEADER = struct.Struct("<i16sI2iq3i")  # ends with the point, and the counts of samples, drops and channels
_RATE_RANGE_HZ = (100.0, 1e6)


def detect(data: bytes) -> bool:
    """Whether this is a ZIP with a database.json, or the remains of one."""
    names = member_names(data)
    if names is None:
        return data.startswith(ZIP_SIGNATURE) and (b"database.json" in data or b"rawdata" in data[:200].lower())
    return _folder_of_database([name.lower() for name in names]) is not None


def _folder_of_database(members: Collection[str]) -> str | None:
    """A survey that was unpacked and zipped again lies in a folder of the archive."""
    if _DATABASE in members:
        return ""
    folders = [name.removesuffix(_DATABASE) for name in members if name.endswith(f"/{_DATABASE}")]
    return folders[0] if len(folders) == 1 else None


def _section(parent: Section, *keys: str) -> Section:
    """The first of these sections that is there; else an empty one."""
    return next((parent[key] for key in keys if isinstance(parent.get(key), dict)), {})


def _entries(parent: Section, key: str) -> list[Section]:
    """An entry that is null keeps its place, as an empty one."""
    entries = parent.get(key)
    if not isinstance(entries, list):
        return []
    return [entry if isinstance(entry, dict) else {} for entry in entries]


def _number(parent: Section, *keys: str) -> float | None:
    numbers = (finite_number(parent.get(key)) for key in keys)
    return next((number for number in numbers if number is not None), None)


def _count(parent: Section, key: str) -> int | None:
    number = _number(parent, key)
    return int(number) if number is not None and 0 <= number < 1e9 else None


def _text(parent: Section, *keys: str) -> str | None:
    texts = (parent[key].strip() for key in keys if isinstance(parent.get(key), str))
    # JSON can spell half a surrogate pair, which no output could then encode.
    return next((text.encode("utf-8", "replace").decode() for text in texts if text), None)


def _time(parent: Section) -> datetime.datetime | None:
    """The instrument's clock. Some versions add a Z to what is local time."""
    try:
        return datetime.datetime.fromisoformat((_text(parent, "Date") or "")[:19]).replace(tzinfo=None)
    except ValueError:
        return None


def _database(archive: Archive, folder: str, file: str) -> Section:
    try:
        database = json.loads(decode(archive.read(folder + _DATABASE, _DATABASE_LIMIT), file)[0])
    except (ValueError, RecursionError):
        raise PfwdError("archive_damaged", file=file) from None
    if not isinstance(database, dict) or not isinstance(database.get("PVs"), list):
        raise PfwdError("archive_other_kind", file=file, members=list(archive.members)[:5])
    return database


def _peaks(drop: Section, place: int) -> Peaks:
    written = drop["Deflections"] if isinstance(drop.get("Deflections"), list) else [drop.get("Umax")]
    metres = [finite_number(value) for value in written]
    deflections_mm = tuple(None if value is None else 1000 * value for value in metres)
    no = _count(drop, "Number")
    return Peaks(place if no is None else no, _number(drop, "Fmax", "Load"), deflections_mm)


def _read_histories(
    archive: Archive, member: str, numbers: Sequence[int], rate_hz: float | None, file: str
) -> list[History]:
    """One point's histories. `numbers` are those of its drops in the database."""
    import numpy as np

    data = archive.read(member)
    damaged = PfwdError("survey_histories_damaged", file=file, member=member)
    histories = []
    try:
        _, signature, *_, drop_count, _ = _HISTORY_HEADER.unpack_from(data)
        if signature != _HISTORY_SIGNATURE:
            raise damaged
        at = _HISTORY_HEADER.size
        # Later versions add the rate here. In earlier ones these bytes are a count and two forces.
        own_rate_hz, samples = struct.unpack_from("<di", data, at) if drop_count else (0, 0)
        if _RATE_RANGE_HZ[0] <= own_rate_hz <= _RATE_RANGE_HZ[1] and 0 < samples < len(data):
            rate_hz, at = own_rate_hz, at + 8
        for index in range(drop_count):
            (samples,) = struct.unpack_from("<I", data, at)
            load_n = np.frombuffer(data, "<f4", samples, at + 4)
            at += 4 + load_n.nbytes
            channels, samples = struct.unpack_from("<2I", data, at)
            metres = np.frombuffer(data, "<f4", channels * samples, at + 8).reshape(channels, samples)
            at += 8 + metres.nbytes
            if samples != len(load_n) or not (np.isfinite(load_n).all() and np.isfinite(metres).all()):
                raise damaged
            no = numbers[index] if len(numbers) == drop_count else index + 1
            step_ms = 1000 / rate_hz if rate_hz else None
            histories.append(History(no, step_ms, load_n.astype(float), 1000 * metres.astype(float)))
    except (struct.error, ValueError, OverflowError):
        raise damaged from None
    return histories


def _named_reports(database: Section) -> list[tuple[str, Section]]:
    reports = enumerate(_entries(database, "PVs"), 1)
    return [(_text(_section(report, "PV"), "Name") or f"PV{number}", report) for number, report in reports]


def _stations(database: Section, archive: Archive, folder: str, file: str) -> list[SurveyStation]:
    """A station is named by its point's number, after the name of its report (PV) if there are several."""
    reports = _named_reports(database)
    rate_hz = _number(_section(database, "ParamsAcqu"), "FreqAcqu")
    stations = []
    for report_name, report in reports:
        for place, entry in enumerate(_entries(report, "Points"), 1):
            point = _section(entry, "Point")
            number = _count(point, "Number")
            if number is None:
                number = place
            drops = tuple(_peaks(drop, at) for at, drop in enumerate(_entries(entry, "Drops"), 1))
            member = f"{folder}rawdata/{point.get('ID')}".lower()
            read_histories = None
            if member in archive.members:
                read_histories = partial(_read_histories, archive, member, [drop.no for drop in drops], rate_hz, file)
            fix = coordinates(_number(point, "Latitude"), _number(point, "Longitude"))
            stations.append(
                SurveyStation(
                    name=f"{report_name}-{number}" if len(reports) > 1 else str(number),
                    position=Position(_number(point, "Chainage"), *fix),
                    time=_time(point),
                    comment=_text(point, "Comment", "Comments"),
                    drops=drops,
                    read_histories=read_histories,
                )
            )
    return stations


def _offsets_cm(calibrations: Section, sensor_count: int) -> tuple[float, ...]:
    """One offset for each sensor, or none."""
    geophones = [
        entry.get("Position") for entry in _entries(calibrations, "Channels") if entry.get("Type") != "LoadCell"
    ]
    for written in (calibrations.get("SensorsPosition"), geophones):
        if isinstance(written, list):
            metres = [value for value in map(finite_number, written) if value is not None]
            if len(metres) == len(written) == sensor_count and any(metres):
                return tuple(round(100 * value, 2) for value in metres)
    return (0.0,) if sensor_count == 1 else ()


def _plate_sensor(calibrations: Section, offsets_cm: Sequence[float], sensor_count: int) -> int | None:
    index = _count(calibrations, "IndexD0")
    if index is not None and index < sensor_count and not (offsets_cm and offsets_cm[index]):
        return index
    return offsets_cm.index(0) if 0 in offsets_cm else None


def _formula(bearing: Section) -> tuple[str | None, list[Message]]:
    """The contact that the maker's formula assumes, and a warning if that formula is not Boussinesq's."""
    shape = _number(bearing, "FForme")
    contacts = (name for value, name in _CONTACTS.items() if shape and math.isclose(shape, value, abs_tol=0.01))
    contact = next(contacts, None)
    algorithms = (_text(bearing, key) or "" for key in ("AlgoBearing", "AlgoProcessing2"))
    others = [name for name in algorithms if name.lower().startswith(_OTHER_FORMULAS)]
    if shape and contact is None:
        others.append(f"FForme {shape:g}")
    return contact, [msg("maker_formula_differs", formula=others)] if others else []


def _seating_drops(procedure: Section, stations: Sequence[SurveyStation]) -> int | None:
    """The drops before those that count."""
    seating, counted, total = (_count(procedure, key) for key in ("NbTraining", "NbAveraging", "NbTotal"))
    if seating is None and not total:
        total = statistics.mode(len(station.drops) for station in stations)
    if counted and total:
        return max(seating or 0, total - counted)
    return seating


def _report_texts(report: Section) -> dict[str, str | None]:
    """By the field of the heading that each is for."""
    about, platform = _section(report, "PV"), _section(report, "Platform", "Plateform")
    return {
        "weather": _text(about, "Weather", "Climat"),
        "material": _text(platform, "Material"),
        "testers": _text(about, "Operator"),
    }


def _heading(database: Section, first: SurveyStation) -> tuple[Heading, list[Message]]:
    """Where the reports differ, the heading lists all their texts, and a warning says which report has which."""
    project, reports = _section(database, "Project"), _named_reports(database)
    texts: dict[str, str | None] = {}
    warnings = []
    for field in ("weather", "material", "testers"):
        stated = [(name, text) for name, report in reports if (text := _report_texts(report)[field])]
        distinct = list(dict.fromkeys(text for _, text in stated))
        texts[field] = ", ".join(distinct) or None
        if len(distinct) > 1:
            warnings.append(msg("reports_differ", name=msg(field), values=[": ".join(pair) for pair in stated[:30]]))
    time = first.time or _time(_section(reports[0][1], "PV")) or _time(project)
    heading = Heading(
        survey=_text(project, "Project", "Name"),
        date=time.date() if time else None,
        weather=texts["weather"],
        place=_text(project, "Site", "Town"),
        material=texts["material"],
        testers=texts["testers"],
    )
    return heading, warnings


def read(data: bytes, source: Source, encoding: str | None) -> Survey:
    """The survey in the container. Its text is always Unicode, so `encoding` plays no part."""
    file = source.name
    archive = Archive(data, file, SURVEY_SIZE_LIMIT)
    folder = _folder_of_database(archive.members) or ""
    database = _database(archive, folder, file)
    stations, warnings = stations_with_drops(_stations(database, archive, folder, file), file)
    heading, about_heading = _heading(database, stations[0])
    bearing, procedure = _section(database, "ParamsBearing"), _section(database, "ParamsPoint")
    calibrations = _section(database, "Calibrations")
    sensor_count = max((len(drop.deflections_mm) for station in stations for drop in station.drops), default=1)
    offsets_cm = _offsets_cm(calibrations, sensor_count)
    plate_m = _number(bearing, "DPlate", "Dplate") or _number(calibrations, "Dplate", "DPlate")
    contact, about_formula = _formula(bearing)
    is_road_fwd = sensor_count > 1
    if contact is None and is_road_fwd:
        contact = "uniform"
    return Survey(
        format_name="Rincent",
        source=source,
        stations=with_unique_names(stations),
        sensor_count=sensor_count,
        plate_sensor=_plate_sensor(calibrations, offsets_cm, sensor_count),
        offsets_cm=offsets_cm,
        plate_mm=round(1000 * plate_m, 1) if plate_m else None,
        # Where the plate is 0 the section was never filled in, and its ratio of 0 is no value either.
        poisson=round(_number(bearing, "CPoisson") or 0, 4) or None,
        contact=contact,
        seating_drops=_seating_drops(procedure, stations),
        counted_drops=_count(procedure, "NbAveraging"),
        stepped_loads=is_road_fwd,
        heading=heading,
        warnings=(*warnings, *about_formula, *about_heading),
    )
