"""Whether the sensors can stand where they are said to, and agree with their neighbours."""

import math
from collections.abc import Collection, Iterable, Sequence
from typing import NamedTuple

import numpy as np

from pfwd.core.wave.result import Sensor
from pfwd.core.wave.signals import span_above
from pfwd.messages import Message, msg

_METRES_BELOW_CM, _MILLIMETRES_FROM_CM = 5.0, 100.0
_SOIL_M_S = 600.0  # ten times the speed of a peak in very soft ground
_ABOVE_PLATE = 1.2  # times the plate's peak, which no sound sensor reaches
_ABOVE_NEARER = 1.6  # times the peak of a nearer sensor; real bowls rise by up to a quarter at their far end
_STEEPEST_DECAY = 1.5  # the exponent of distance by which a bowl may fall; a half-space has 1
_WIDTHS, _LAGS = (0.5, 2.0), (-0.2, 1.0)  # of a deflection near the plate, in widths of the load
_UNKNOWN_SPACING = 2.0  # the ratio of two neighbours' offsets, where they are not given


class LoadTiming(NamedTuple):
    """When the load peaks, its width at half the peak, and the time between samples."""

    peak_ms: float
    width_ms: float
    step_ms: float


class _Peak(NamedTuple):
    name: str
    distance_cm: float | None
    size_mm: float
    time_ms: float


def offset_doubts(offsets_cm: Iterable[float | None]) -> list[Message]:
    """Offsets that all lie at the plate's centre, or all a metre from it, are probably not in cm."""
    away = sorted({offset for offset in offsets_cm if offset})
    if away and max(map(abs, away)) < _METRES_BELOW_CM:
        return [msg("offsets_look_like_m", offsets=away, likely=[100.0 * offset for offset in away])]
    if away and min(map(abs, away)) >= _MILLIMETRES_FROM_CM:
        return [msg("offsets_look_like_mm", offsets=away, likely=[offset / 10 for offset in away])]
    return []


def sensor_offset_doubts(sensors: Sequence[Sensor], load_peak_ms: float) -> list[Message]:
    """As `offset_doubts`, but far sensors are believed if the wave takes as long to reach them as it does in soil."""
    doubts = offset_doubts(sensor.offset_cm for sensor in sensors)
    if not doubts or doubts[0].code != "offsets_look_like_mm":
        return doubts
    farthest = max(sensors, key=lambda sensor: abs(sensor.offset_cm or 0))
    least_lag_ms = 10 * abs(farthest.offset_cm or 0) / _SOIL_M_S
    if farthest.peak_time_ms is not None and farthest.peak_time_ms - load_peak_ms > least_lag_ms:
        return []
    return doubts


def _peak_of(sensor: Sensor) -> _Peak:
    distance_cm = None if sensor.offset_cm is None else math.hypot(sensor.offset_cm, sensor.depth_cm)
    return _Peak(sensor.name, distance_cm, sensor.peak_deflection_mm or 0.0, sensor.peak_time_ms or 0.0)


def _outward(sensors: Iterable[Sensor]) -> list[_Peak]:
    """The peaks from the plate outward; in the file's order if any offset is unknown."""
    peaks = [_peak_of(sensor) for sensor in sensors]
    if any(peak.distance_cm is None for peak in peaks):
        return peaks
    return sorted(peaks, key=lambda peak: peak.distance_cm or 0)


def _follows_load(sensor: Sensor, load: LoadTiming) -> bool:
    """Whether a sensor moves as one near the plate does: in one pulse, much like the load's and a little after it."""
    history = sensor.deflection_mm
    top = int(np.abs(history - (sensor.peak_deflection_mm or 0)).argmin())
    first, last = span_above(history, top, history[top] / 2)
    width = (last - first + 1) * load.step_ms / load.width_ms
    lag = ((sensor.peak_time_ms or 0) - load.peak_ms) / load.width_ms
    return _WIDTHS[0] < width < _WIDTHS[1] and _LAGS[0] < lag < _LAGS[1]


def _plate_is_at_fault(plate: _Peak, outer: Sequence[_Peak], credible: Sequence[_Peak]) -> bool:
    """Whether sensors that move more than the plate show it to be misnamed or misread, rather than themselves."""
    if any(peak.time_ms < plate.time_ms for peak in credible):
        return True  # the wave starts from one of them
    if outer[0] not in credible:
        return False  # the plate agrees with its neighbour
    if len(outer) == 1 or outer[1] in credible:
        return True
    nearest, second = outer[:2]
    spacing = _UNKNOWN_SPACING
    if nearest.distance_cm and second.distance_cm:
        spacing = second.distance_cm / nearest.distance_cm
    return bool(nearest.size_mm < _ABOVE_PLATE * spacing**_STEEPEST_DECAY * second.size_mm)


def _out_of_the_bowl(plate: _Peak, outer: Sequence[_Peak]) -> list[Message]:
    """Where a bowl rises steeply outward, the one of that pair which lies farther from the line of its neighbours."""
    bowl, warnings = [plate, *outer], []
    at = 1
    while at < len(bowl) - 1:
        inner, near, far = bowl[at - 1 : at + 2]
        # A pair that also peaks out of order has its offsets or cables swapped, which the travel time reports.
        swapped = far.time_ms < near.time_ms and far.distance_cm != near.distance_cm
        if far.size_mm <= _ABOVE_NEARER * near.size_mm or swapped:
            at += 1
            continue
        near_is_low = far.size_mm < inner.size_mm
        if near_is_low and at + 2 < len(bowl):
            near_is_low = near.size_mm * far.size_mm < inner.size_mm * bowl[at + 2].size_mm
        odd, sound = (near, far) if near_is_low else (far, near)
        warnings.append(msg("sensor_disagrees", sensor=odd.name, other=sound.name, ratio=odd.size_mm / sound.size_mm))
        bowl.remove(odd)
    return warnings


def disagreements(sensors: Sequence[Sensor], drifting: Collection[str], load: LoadTiming) -> list[Message]:
    """Nothing moves more than the plate, and a bowl falls outward. A warning for each sensor that says otherwise.

    That is either one `plate_sensor_doubtful`, or a `sensor_disagrees` for each outer sensor that is to be left out.
    """
    centre = next((sensor for sensor in sensors if sensor.at_centre and sensor.state == "ok"), None)
    if centre is None or not centre.peak_deflection_mm:
        return []
    plate = _peak_of(centre)
    sound = [sensor for sensor in sensors if sensor is not centre and sensor.state == "ok"]
    witnesses = _outward(sensor for sensor in sound if sensor.name not in drifting)
    larger = [peak for peak in witnesses if peak.size_mm > _ABOVE_PLATE * plate.size_mm]
    by_name = {sensor.name: sensor for sensor in sound}
    credible = [peak for peak in larger if _follows_load(by_name[peak.name], load)]
    if credible and _plate_is_at_fault(plate, witnesses, credible):
        largest = max(credible, key=lambda peak: peak.size_mm)
        return [
            msg("plate_sensor_doubtful", plate=plate.name, sensor=largest.name, ratio=largest.size_mm / plate.size_mm)
        ]
    warnings = [
        msg("sensor_disagrees", sensor=peak.name, other=plate.name, ratio=peak.size_mm / plate.size_mm)
        for peak in _outward(sound)
        if peak.size_mm > _ABOVE_PLATE * plate.size_mm
    ]
    left_out = {warning.values["sensor"] for warning in warnings}
    row = [sensor for sensor in sound if sensor.offset_cm and not sensor.depth_cm and sensor.name not in left_out]
    return warnings + _out_of_the_bowl(plate, _outward(row))
