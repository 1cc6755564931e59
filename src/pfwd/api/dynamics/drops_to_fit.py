"""Drops as a back-analysis takes them: read from a file, less the sensors left out, and fitted."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

from pfwd.api.common import StrPath
from pfwd.api.drop.analysis import card_table
from pfwd.api.wave import HistoryReader
from pfwd.core.dynamics.backcalc import MeasuredDrop, MeasuredSensor, back_analyze_drops
from pfwd.core.dynamics.loads import Load
from pfwd.core.dynamics.model import Model
from pfwd.core.dynamics.result import BackAnalysis
from pfwd.core.places import listed
from pfwd.core.results import Position
from pfwd.core.wave.layout import offset_doubts
from pfwd.core.wave.record import Conditions
from pfwd.core.wave.result import WaveDrop
from pfwd.messages import Message, PfwdError
from pfwd.readers.drop.card import Card, CardRow, read_card
from pfwd.readers.drop.survey import survey_card
from pfwd.readers.files import read_bytes
from pfwd.readers.formats.survey import Survey
from pfwd.readers.table.numbers import parse_number
from pfwd.readers.table.schema import fold_name
from pfwd.readers.wave.histories import Histories

# These concern K, E and travel times, or are dealt with by the fit itself.
_OF_NO_CONCERN = ("zero_to_peak_time", "peaks_out_of_order", "wave_offsets_unknown", "maker_formula_differs")
_NOT_HISTORIES = ("column_missing", "role_unknown", "column_ambiguous")


class DropToFit(NamedTuple):
    """`sensors` are the sound ones; `unplaced` are sound but lack an offset. `wave` is None for a table of peaks."""

    no: int
    station: str | None
    position: Position
    load_n: float
    sensors: list[MeasuredSensor]
    unplaced: list[str]
    faulty: dict[str, float | None]  # with their offsets
    warnings: list[Message]
    wave: WaveDrop | None = None


class FitOptions(NamedTuple):
    file: str
    static: bool
    exclude: Sequence[str | float]
    drift: bool | None


def of_concern(warnings: Sequence[Message]) -> list[Message]:
    return [warning for warning in warnings if warning.code not in _OF_NO_CONCERN]


def conditions_of(start: Model) -> Conditions:
    """The travel time mostly sees the deepest layer, so that layer's density and Poisson's ratio serve for it."""
    deepest = start.layers[-1]
    return Conditions(start.plate_mm, deepest.poisson, deepest.density_kg_m3 / 1000, start.contact)


def of_wave(drop: WaveDrop) -> DropToFit:
    sound = [sensor for sensor in drop.sensors if sensor.state == "ok"]
    sensors = [
        MeasuredSensor(s.name, s.offset_cm, s.depth_cm, s.peak_deflection_mm, s.deflection_mm, s.integrated)
        for s in sound
        if s.offset_cm is not None and s.peak_deflection_mm
    ]
    fitted_drift = {sensor.name for sensor in sensors if sensor.drifts}
    warnings = [
        warning
        for warning in of_concern(drop.warnings)
        if not (warning.code == "drift" and warning.values["sensor"] in fitted_drift)
    ]
    return DropToFit(
        no=drop.no,
        station=drop.station,
        position=Position(drop.chainage_m, drop.latitude_deg, drop.longitude_deg),
        load_n=drop.peak_load_n or 0,
        sensors=sensors,
        unplaced=[sensor.name for sensor in sound if sensor.offset_cm is None],
        faulty={sensor.name: sensor.offset_cm for sensor in drop.sensors if sensor.state != "ok"},
        warnings=warnings,
        wave=drop,
    )


def of_row(card: Card, row: CardRow, reader: HistoryReader, plate_mm: float) -> DropToFit:
    given = listed(reader.offsets_cm) or card.offsets_cm or reader.defaults.offsets_cm or ()
    offsets, peaks = [0.0, *(offset for offset in given if offset)], [row.deflection_mm, *row.outer_mm]
    placed = enumerate(zip(offsets, peaks, strict=False))
    sensors = [MeasuredSensor(f"D{at}", offset, 0.0, peak) for at, (offset, peak) in placed if peak]
    return DropToFit(
        no=row.no,
        station=row.written.note.station,
        position=row.position,
        load_n=row.load_on(plate_mm) or 0,
        sensors=sensors,
        unplaced=[f"D{at}" for at, peak in enumerate(peaks) if peak and at >= len(offsets)],
        faulty={f"D{at}": offsets[at] if at < len(offsets) else None for at, peak in enumerate(peaks) if not peak},
        warnings=offset_doubts(sensor.offset_cm for sensor in sensors),
    )


def _excluded(drop: DropToFit, choices: Sequence[str | float], file: str) -> set[str]:
    """The sensors that the user names, by heading or by offset in cm."""
    offsets = {sensor.name: sensor.offset_cm for sensor in drop.sensors} | dict.fromkeys(drop.unplaced) | drop.faulty
    names = list(offsets)
    excluded: set[str] = set()
    for choice in map(str, [choices] if isinstance(choices, str) else choices):
        found = {name for name in names if fold_name(name) == fold_name(choice)}
        if not found and (number := parse_number(choice)):
            found = {name for name, offset in offsets.items() if offset is not None and abs(offset - number[0]) < 0.05}
        if not found:
            raise PfwdError("backcalc_no_such_sensor", file=file, name=choice, sensors=names)
        excluded |= found
    return excluded


def read_record(path: StrPath, reader: HistoryReader, *, static: bool) -> Histories | Card:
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


def _measured(drop: DropToFit, excluded: set[str], options: FitOptions) -> MeasuredDrop:
    file, drift = options.file, options.drift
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
    if options.static or wave is None:
        return MeasuredDrop(drop.load_n, sensors)
    load = Load(float(wave.time_ms[0]), 1000 / wave.sampling_rate_hz, wave.load_n)
    return MeasuredDrop(drop.load_n, sensors, load, wave.integration_start_ms or 0)


def fit_drops(
    drops: Sequence[DropToFit],
    start: Model,
    options: FitOptions,
    progress: Callable[[int, float], None] | None = None,
    neighbour: Model | None = None,
) -> BackAnalysis:
    """The back-analysis of one station's drops, with all that is known of them."""
    drop, excluded = drops[-1], _excluded(drops[-1], options.exclude, options.file)
    result = back_analyze_drops(start, [_measured(each, excluded, options) for each in drops], progress, neighbour)
    if wave := drop.wave:
        result = replace(
            result,
            travel_time_modulus_mpa=wave.travel_time.modulus_mpa,
            corrected_travel_time_modulus_mpa=wave.travel_time.corrected_modulus_mpa,
        )
    about_used = [
        warning for each in drops for warning in each.warnings if warning.values.get("sensor") not in excluded
    ]
    return replace(
        result,
        no=drop.no,
        drops=tuple(each.no for each in drops),
        station=drop.station,
        chainage_m=drop.position.chainage_m,
        latitude_deg=drop.position.latitude_deg,
        longitude_deg=drop.position.longitude_deg,
        sensors_left_out=tuple(sorted({*excluded, *drop.faulty})),
        warnings=(*about_used, *result.warnings),
    )
