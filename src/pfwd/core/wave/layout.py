"""Whether the sensors can stand where they are said to."""

from collections.abc import Collection, Iterable, Sequence

from pfwd.core.wave.result import Sensor
from pfwd.messages import Message, msg

_METRES_BELOW_CM, _MILLIMETRES_FROM_CM = 5.0, 100.0
_SOIL_M_S = 600.0  # ten times the speed of a peak in very soft ground
_LARGER = 1.2


def offset_doubts(offsets_cm: Iterable[float | None]) -> list[Message]:
    """Offsets that all lie at the plate's centre, or all a metre from it, are probably not in cm."""
    away = sorted({offset for offset in offsets_cm if offset})
    if away and away[-1] < _METRES_BELOW_CM:
        return [msg("offsets_look_like_m", offsets=away, likely=[100.0 * offset for offset in away])]
    if away and away[0] >= _MILLIMETRES_FROM_CM:
        return [msg("offsets_look_like_mm", offsets=away, likely=[offset / 10 for offset in away])]
    return []


def sensor_offset_doubts(sensors: Sequence[Sensor], load_peak_ms: float) -> list[Message]:
    """As `offset_doubts`, but far sensors are believed if the wave takes as long to reach them as it does in soil."""
    borne_out = any(
        s.offset_cm and s.peak_time_ms is not None and s.peak_time_ms - load_peak_ms > 10 * s.offset_cm / _SOIL_M_S
        for s in sorted(sensors, key=lambda s: s.offset_cm or 0)[-1:]
    )
    doubts = offset_doubts(sensor.offset_cm for sensor in sensors)
    return [doubt for doubt in doubts if not (borne_out and doubt.code == "offsets_look_like_mm")]


def plate_doubts(centre: Sensor | None, sensors: Sequence[Sensor], drifting: Collection[str]) -> list[Message]:
    """Nothing moves more than the plate, so a sensor that is far outdone is not on it."""
    if centre is None or not centre.peak_deflection_mm:
        return []
    ratios = {
        s.name: (s.peak_deflection_mm or 0) / centre.peak_deflection_mm for s in sensors if s.name not in drifting
    }
    name = max(ratios, key=ratios.__getitem__, default=None)
    if name is None or ratios[name] <= _LARGER:
        return []
    return [msg("plate_sensor_doubtful", plate=centre.name, sensor=name, ratio=ratios[name])]
