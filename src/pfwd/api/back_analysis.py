"""A measured drop and a start model, from their files to the fitted ground."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

from pfwd.api.common import Columns, StrPath, listed
from pfwd.api.drop.analysis import card_table
from pfwd.api.wave import HistoryReader
from pfwd.core.dynamics.backcalc import MeasuredSensor, back_analyze_histories, back_analyze_peaks
from pfwd.core.dynamics.loads import Load
from pfwd.core.dynamics.model import Model
from pfwd.core.dynamics.result import BackAnalysis
from pfwd.core.results import Answers, Heading, Position
from pfwd.core.wave.analysis import analyze_drops
from pfwd.core.wave.layout import offset_doubts
from pfwd.core.wave.record import Conditions
from pfwd.core.wave.result import WaveDrop
from pfwd.messages import Message, PfwdError, msg
from pfwd.readers.config import find_config
from pfwd.readers.drop.card import Card, read_card
from pfwd.readers.drop.survey import survey_card
from pfwd.readers.dynamics.ground_model import read_model
from pfwd.readers.files import read_bytes
from pfwd.readers.formats.survey import Survey
from pfwd.readers.table.numbers import parse_number
from pfwd.readers.table.schema import fold_name
from pfwd.readers.wave.histories import Histories

# These concern K, E and travel times, or are dealt with by the fit itself.
_OF_NO_CONCERN = ("zero_to_peak_time", "peaks_out_of_order", "wave_offsets_unknown", "maker_formula_differs")
_NOT_HISTORIES = ("column_missing", "role_unknown", "column_ambiguous")


class _DropToFit(NamedTuple):
    """`sensors` are the sound ones; `unplaced` are sound but lack an offset. `wave` is None for a table of peaks."""

    no: int
    station: str | None
    position: Position
    load_n: float
    sensors: list[MeasuredSensor]
    unplaced: list[str]
    faulty: list[str]
    warnings: list[Message]
    wave: WaveDrop | None = None


def _of_wave(drop: WaveDrop, about_file: Sequence[Message]) -> _DropToFit:
    sound = [sensor for sensor in drop.sensors if sensor.state == "ok"]
    sensors = [
        MeasuredSensor(s.name, s.offset_cm, s.depth_cm, s.peak_deflection_mm, s.deflection_mm, s.integrated)
        for s in sound
        if s.offset_cm is not None and s.peak_deflection_mm
    ]
    fitted_drift = {sensor.name for sensor in sensors if sensor.drifts}
    warnings = [
        warning
        for warning in (*about_file, *drop.warnings)
        if warning.code not in _OF_NO_CONCERN
        and not (warning.code == "drift" and warning.values["sensor"] in fitted_drift)
    ]
    return _DropToFit(
        no=drop.no,
        station=drop.station,
        position=Position(drop.chainage_m, drop.latitude_deg, drop.longitude_deg),
        load_n=drop.peak_load_n or 0,
        sensors=sensors,
        unplaced=[sensor.name for sensor in sound if sensor.offset_cm is None],
        faulty=[sensor.name for sensor in drop.sensors if sensor.state != "ok"],
        warnings=warnings,
        wave=drop,
    )


def _drop_chosen(no: int, station: str | None, count: int) -> list[Message]:
    if count == 1:
        return []
    return [msg("drop_chosen", no=msg("drop_of_station", no=no, station=station) if station else no, count=count)]


def _of_histories(histories: Histories, start: Model, no: int | None, station: str | None) -> _DropToFit:
    """The last drop that is not rejected; or else the last whose load is sound, since outer sensors may do alone."""
    file, deepest = histories.source.name, start.layers[-1]
    # The travel time mostly sees the deepest layer, so that layer's density and Poisson's ratio serve for it.
    conditions = Conditions(start.plate_mm, deepest.poisson, deepest.density_kg_m3 / 1000, start.contact)
    drops = analyze_drops(histories.segments, histories.channels, conditions, file, no, station)
    usable = [drop for drop in drops if not drop.rejected] or [drop for drop in drops if drop.load_is_sound]
    if not usable:
        raise PfwdError("wave_all_rejected", file=file, reason=drops[-1].warnings[0])
    found = _of_wave(usable[-1], histories.warnings)
    return found._replace(warnings=found.warnings + _drop_chosen(found.no, found.station, len(drops)))


def _of_card(card: Card, reader: HistoryReader, plate_mm: float, no: int | None, station: str | None) -> _DropToFit:
    """The last usable row of a table of peaks. One that is marked NG is taken only if it is asked for by number."""
    rows = [row for row in card.rows if no in (None, row.no) and station in (None, row.written.note.station)]
    usable = [row for row in rows if row.displayed and (no is not None or not row.written.note.ng)]
    if not usable:
        names = ", ".join(str(row.no) for row in card.rows if row.displayed)
        raise PfwdError("wave_no_such_drop", file=card.table.source.name, drops=names)
    row = usable[-1]
    given = listed(reader.offsets_cm) or card.offsets_cm or reader.defaults.offsets_cm or ()
    offsets, peaks = [0.0, *(offset for offset in given if offset)], [row.deflection_mm, *row.outer_mm]
    placed = enumerate(zip(offsets, peaks, strict=False))
    sensors = [MeasuredSensor(f"D{at}", offset, 0.0, peak) for at, (offset, peak) in placed if peak]
    warnings = [warning for warning in card.warnings if warning.code not in _OF_NO_CONCERN]
    warnings += _drop_chosen(row.no, row.written.note.station, len(rows))
    return _DropToFit(
        no=row.no,
        station=row.written.note.station,
        position=row.position,
        load_n=row.load_on(plate_mm) or 0,
        sensors=sensors,
        unplaced=[f"D{at}" for at, peak in enumerate(peaks) if peak and at >= len(offsets)],
        faulty=[f"D{at}" for at, peak in enumerate(peaks) if not peak],
        warnings=warnings + offset_doubts(sensor.offset_cm for sensor in sensors),
    )


def _excluded(drop: _DropToFit, choices: Sequence[str | float], file: str) -> set[str]:
    """The sensors that the user names, by heading or by offset in cm."""
    names = [*(sensor.name for sensor in drop.sensors), *drop.unplaced, *drop.faulty]
    excluded: set[str] = set()
    for choice in map(str, choices):
        found = {name for name in names if fold_name(name) == fold_name(choice)}
        if not found and (number := parse_number(choice)):
            found = {sensor.name for sensor in drop.sensors if abs(sensor.offset_cm - number[0]) < 0.05}
        if not found:
            raise PfwdError("backcalc_no_such_sensor", file=file, name=choice, sensors=names)
        excluded |= found
    return excluded


def _read(path: StrPath, reader: HistoryReader, *, static: bool) -> Histories | Card:
    """The histories, or for a static fit the peaks if the file has nothing more."""
    try:
        file = reader.open(path)
    except PfwdError as error:
        if not static or error.code not in _NOT_HISTORIES:
            raise
    else:
        if isinstance(file, Survey):
            if static and not any(station.read_histories for station in file.stations):
                return survey_card(file.with_offsets(listed(reader.offsets_cm), reader.defaults.offsets_cm or ()))
            return reader.histories(file)
        if not static or file.has_clock or reader.rate_hz:
            return reader.histories(file)
    return read_card(
        card_table(*read_bytes(path), reader.config.hints(reader.columns, reader.encoding, reader.answers))
    )


def _fit(
    drop: _DropToFit,
    start: Model,
    excluded: set[str],
    file: str,
    *,
    static: bool,
    drift: bool | None,
    progress: Callable[[int, float], None] | None,
) -> BackAnalysis:
    """One drop's back-analysis, with all that is known of the drop."""
    if unplaced := [sensor for sensor in drop.unplaced if sensor not in excluded]:
        raise PfwdError("backcalc_offsets_missing", file=file, sensors=unplaced)
    for doubt in drop.warnings:
        if doubt.code == "plate_sensor_doubtful" and not excluded & {doubt.values["plate"], doubt.values["sensor"]}:
            raise PfwdError("wave_all_rejected", file=file, reason=doubt)
    sensors = [sensor for sensor in drop.sensors if sensor.name not in excluded]
    if drift is not None:
        sensors = [sensor._replace(drifts=drift) for sensor in sensors]
    if not sensors:
        raise PfwdError("backcalc_no_sensors", file=file)
    wave = drop.wave
    if static or wave is None:
        result = back_analyze_peaks(start, drop.load_n, sensors, progress)
    else:
        load = Load(float(wave.time_ms[0]), 1000 / wave.sampling_rate_hz, wave.load_n)
        result = back_analyze_histories(start, load, wave.integration_start_ms or 0, sensors, progress)
    if wave:
        result = replace(
            result,
            travel_time_modulus_mpa=wave.travel_time.modulus_mpa,
            corrected_travel_time_modulus_mpa=wave.travel_time.corrected_modulus_mpa,
        )
    about_used = [warning for warning in drop.warnings if warning.values.get("sensor") not in excluded]
    return replace(
        result,
        no=drop.no,
        station=drop.station,
        chainage_m=drop.position.chainage_m,
        latitude_deg=drop.position.latitude_deg,
        longitude_deg=drop.position.longitude_deg,
        sensors_left_out=tuple(sorted({*excluded, *drop.faulty})),
        warnings=(*about_used, *result.warnings),
    )


def back_analyze(
    path: StrPath,
    model: StrPath,
    *,
    static: bool = False,
    exclude: Sequence[str | float] = (),
    drift: bool | None = None,
    offsets_cm: Sequence[float] | None = None,
    depths_cm: Sequence[float] | None = None,
    rate_hz: float | None = None,
    drop: int | None = None,
    station: str | None = None,
    columns: Columns | None = None,
    encoding: str | None = None,
    answers: Answers | None = None,
    heading: Heading | None = None,
    progress: Callable[[int, float], None] | None = None,
) -> BackAnalysis:
    """Each layer's modulus and damping, such that the ground in the TOML file `model` moves as was measured.

    `save(result, "x.toml")` writes the fitted model. Raises `PfwdError` for input that cannot be used.

    Parameters
    ----------
    path
        A file of time histories, as for `analyze_waves`; with `static`, also any file that `analyze` reads.
    model
        The TOML file of the layers, with the values to start from.
    static
        Whether to fit the peaks alone, with a static model.
    exclude
        Sensors to leave out, by name or by offset in cm.
    drift
        Whether to fit each sensor's drift; by default it is fitted where the history was integrated.
    offsets_cm
        Each sensor's distance from the plate's centre in cm, negative behind it, if the file does not give it.
    depths_cm
        Each sensor's depth in cm; by default 0.
    rate_hz
        The sampling rate in Hz. It takes precedence over a time column.
    drop, station
        Which drop to fit; by default the last usable one.
    columns
        Headings for roles that are not recognised, as in `{"load": "Force:lbf"}`.
    encoding
        The text's encoding, if it is not to be detected.
    answers
        Answers to the reader's questions: which worksheet and which rows to read.
    heading
        The head of the sheet.
    progress
        Called after each round with its number and its misfit in percent.
    """
    reader = HistoryReader(find_config(path), offsets_cm, depths_cm, rate_hz, columns, encoding, answers)
    record = _read(path, reader, static=static)
    if isinstance(record, Histories):
        source, start = record.source, read_model(model, record.plate_mm)
        found = _of_histories(record, start.model, drop, station)
    else:
        source, start = record.table.source, read_model(model, record.rows[-1].written.plate_mm)
        found = _of_card(record, reader, start.model.plate_mm, drop, station)
    excluded = _excluded(found, [exclude] if isinstance(exclude, str) else exclude, source.name)
    result = _fit(found, start.model, excluded, source.name, static=static, drift=drift, progress=progress)
    return replace(
        result,
        warnings=(*start.warnings, *result.warnings),
        heading=(heading or Heading()).over(record.heading, reader.config.heading),
        sources=(source, start.source, *reader.config.sources),
        unread=tuple(reader.config.unread),
    )
