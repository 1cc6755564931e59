"""Whether the sensors can stand where they are said to, and agree with their neighbours."""

import math
from collections.abc import Collection, Iterable, Sequence
from typing import NamedTuple

from pfwd.core.wave.result import Sensor
from pfwd.messages import Message, msg

_METRES_BELOW_CM, _MILLIMETRES_FROM_CM = 5.0, 100.0
_SOIL_M_S = 600.0  # ten times the speed of a peak in very soft ground
_ABOVE_PLATE = 1.2  # times the plate's peak, which no sound sensor reaches
_ABOVE_NEARER = 1.6  # times the peak of a nearer sensor; real bowls rise by up to a quarter at their far end
_STEEPEST_DECAY = 1.5  # the exponent of distance by which a bowl may fall; a half-space has 1
_UNKNOWN_SPACING = 2.0  # the ratio of two neighbours' offsets, where they are not given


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


def _plate_is_at_fault(plate: _Peak, outer: Sequence[_Peak], larger: Sequence[_Peak], load_end_ms: float) -> bool:
    """Whether sensors that move more than the plate show it to be misnamed or misread, rather than themselves."""
    credible = [peak for peak in larger if peak.time_ms < load_end_ms]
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


def disagreements(sensors: Sequence[Sensor], drifting: Collection[str], load_end_ms: float) -> list[Message]:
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
    if larger and _plate_is_at_fault(plate, witnesses, larger, load_end_ms):
        largest = max(larger, key=lambda peak: peak.size_mm)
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
