"""A measured drop and a start model, from their files to the fitted ground."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

from pfwd.api.common import Columns, StrPath, listed
from pfwd.api.drop.analysis import card_table
from pfwd.api.wave import Reading
from pfwd.core.dynamics.backcalc import Measured, back_analyze_histories, back_analyze_peaks
from pfwd.core.dynamics.loads import Load
from pfwd.core.dynamics.model import Model, Point
from pfwd.core.dynamics.result import BackAnalysis
from pfwd.core.results import Heading
from pfwd.core.wave.analysis import Ground, analyze_drops
from pfwd.core.wave.layout import offset_doubts
from pfwd.core.wave.result import WaveDrop
from pfwd.messages import Message, PfwdError, msg
from pfwd.readers.config import find_config
from pfwd.readers.drop.card import read_card
from pfwd.readers.dynamics.ground_model import read_model
from pfwd.readers.files import read_bytes
from pfwd.readers.table.heading import heading_of
from pfwd.readers.table.model import Table
from pfwd.readers.table.numbers import parse_number
from pfwd.readers.table.schema import fold_name
from pfwd.readers.wave.histories import HistoryFile

# These concern K, E and travel times, or are dealt with by the fit itself.
_OF_NO_CONCERN = ("zero_to_peak_time", "peaks_out_of_order", "wave_offsets_unknown")


class _Drop(NamedTuple):
    """The drop to be fitted. `sensors` are those with a peak, and `unplaced` lack an offset."""

    no: int
    station: str | None
    load_n: float
    sensors: list[Measured]
    unplaced: list[str]
    faulty: list[str]
    warnings: list[Message]
    wave: WaveDrop | None = None


def _of_histories(file: HistoryFile, reading: Reading, start: Model, no: int | None, station: str | None) -> _Drop:
    histories, name, deepest = reading.histories(file), file.table.source.name, start.layers[-1]
    # The travel time mostly sees the deepest layer, so that layer's density and Poisson's ratio serve for it.
    ground = Ground(start.plate_mm, deepest.poisson, deepest.density_kg_m3 / 1000, start.contact)
    drops = analyze_drops(histories.stretches, histories.channels, ground, name, no, station)
    whole = [drop for drop in drops if not drop.rejected] or [drop for drop in drops if drop.load_is_sound]
    if not whole:
        raise PfwdError("wave_all_rejected", file=name, reason=drops[-1].warnings[0])
    drop = whole[-1]
    good = [sensor for sensor in drop.sensors if sensor.state == "ok"]
    sensors = [
        Measured(s.name, Point(s.offset_cm, s.depth_cm), s.peak_deflection_mm, s.deflection_mm, s.integrated)
        for s in good
        if s.offset_cm is not None and s.peak_deflection_mm
    ]
    fitted_drift = {sensor.name for sensor in sensors if sensor.drifts}
    warnings = [
        warning
        for warning in (*histories.warnings, *drop.warnings)
        if warning.code not in _OF_NO_CONCERN
        and not (warning.code == "drift" and warning.values["sensor"] in fitted_drift)
    ]
    warnings += [msg("drop_chosen", no=drop.no, count=len(drops))] * (len(drops) > 1)
    unplaced = [sensor.name for sensor in good if sensor.offset_cm is None]
    faulty = [sensor.name for sensor in drop.sensors if sensor.state != "ok"]
    return _Drop(drop.no, drop.station, drop.peak_load_n or 0, sensors, unplaced, faulty, warnings, drop)


def _of_card(table: Table, reading: Reading, no: int | None, station: str | None) -> _Drop:
    card, name = read_card(table), table.source.name
    rows = [row for row in card.rows if no in (None, row.no) and station in (None, row.written.note.station)]
    usable = [row for row in rows if row.displayed and (no is not None or not row.written.note.ng)]
    if not usable:
        names = ", ".join(str(row.no) for row in card.rows if row.displayed)
        raise PfwdError("wave_no_such_drop", file=name, drops=names)
    row = usable[-1]
    given = listed(reading.offsets_cm) or card.offsets_cm or reading.defaults.offsets_cm or ()
    offsets, peaks = [0.0, *(offset for offset in given if offset)], [row.deflection_mm, *row.outer_mm]
    sensors = [
        Measured(f"D{at}", Point(x), peak) for at, (x, peak) in enumerate(zip(offsets, peaks, strict=False)) if peak
    ]
    unplaced = [f"D{at}" for at, peak in enumerate(peaks) if peak and at >= len(offsets)]
    warnings = [*card.warnings, *[msg("drop_chosen", no=row.no, count=len(rows))] * (len(rows) > 1)]
    warnings += offset_doubts(sensor.point.offset_cm for sensor in sensors)
    blank = [f"D{at}" for at, peak in enumerate(peaks) if not peak]
    return _Drop(row.no, row.written.note.station, row.load_n or 0, sensors, unplaced, blank, warnings)


def _excluded(drop: _Drop, choices: Sequence[str | float], file: str) -> set[str]:
    """The sensors that the user names, by heading or by offset in cm."""
    names = [*(sensor.name for sensor in drop.sensors), *drop.unplaced, *drop.faulty]
    excluded: set[str] = set()
    for choice in map(str, choices):
        number = parse_number(choice)
        found = {name for name in names if fold_name(name) == fold_name(choice)} or {
            sensor.name for sensor in drop.sensors if number and abs(sensor.point.offset_cm - number[0]) < 0.05
        }
        if not found:
            raise PfwdError("backcalc_no_such_sensor", file=file, name=choice, sensors=names)
        excluded |= found
    return excluded


def _open(path: StrPath, reading: Reading, *, static: bool) -> HistoryFile | Table:
    """The histories, or for a static fit perhaps a table of peaks."""
    try:
        file = reading.open(path)
    except PfwdError as error:
        if not static or error.code not in ("column_missing", "role_unknown", "column_ambiguous"):
            raise
    else:
        if not static or file.has_clock or reading.rate_hz:
            return file
    return card_table(*read_bytes(path), reading.config.hints(reading.columns, reading.encoding))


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
    heading: Heading | None = None,
    progress: Callable[[int, float], None] | None = None,
) -> BackAnalysis:
    """Each layer's modulus and damping, such that the ground in the TOML file `model` moves as was measured.

    The arguments are the options of `pfwd backcalc`. `progress` is called after each round with its number and its
    misfit in percent. `save(result, "x.toml")` writes the fitted model. Raises `PfwdError` for unusable input.
    """
    reading = Reading(find_config(path), offsets_cm, depths_cm, rate_hz, columns, encoding)
    file = _open(path, reading, static=static)
    table = file.table if isinstance(file, HistoryFile) else file
    start, name = read_model(model, table.setting_number("plate")), table.source.name
    if isinstance(file, HistoryFile):
        found = _of_histories(file, reading, start.model, drop, station)
    else:
        found = _of_card(table, reading, drop, station)
    excluded = _excluded(found, [exclude] if isinstance(exclude, str) else exclude, name)
    if unplaced := [sensor for sensor in found.unplaced if sensor not in excluded]:
        raise PfwdError("backcalc_offsets_missing", file=name, sensors=unplaced)
    for doubt in found.warnings:
        if doubt.code == "plate_sensor_doubtful" and excluded.isdisjoint(doubt.values[k] for k in ("plate", "sensor")):
            raise PfwdError("wave_all_rejected", file=name, reason=doubt)
    sensors = [s if drift is None else s._replace(drifts=drift) for s in found.sensors if s.name not in excluded]
    if not sensors:
        raise PfwdError("backcalc_no_sensors", file=name)
    wave = found.wave
    if static or wave is None:
        result = back_analyze_peaks(start.model, found.load_n, sensors, progress)
    else:
        load = Load(float(wave.time_ms[0]), 1000 / wave.sampling_rate_hz, wave.load_n)
        result = back_analyze_histories(start.model, load, wave.integration_start_ms or 0, sensors, progress)
    about_used = [warning for warning in found.warnings if warning.values.get("sensor") not in excluded]
    return replace(
        result, no=found.no, station=found.station, sensors_left_out=tuple(sorted({*excluded, *found.faulty})),
        travel_time_modulus_mpa=wave.travel_time.modulus_mpa if wave else None,
        warnings=(*start.warnings, *about_used, *result.warnings),
        heading=(heading or Heading()).over(heading_of(table), reading.config.heading),
        sources=(table.source, start.source, *reading.config.sources),
    )  # fmt: skip
