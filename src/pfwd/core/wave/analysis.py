"""From segments of samples to drops with their results and warnings."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from pfwd.core.drop.formulas import DEFLECTION_RANGE_MM, LOAD_RANGE_N, e_mpa, k_mn_m3, stress_kpa
from pfwd.core.wave.drops import WIDTH_RANGE_MS, LocatedDrop, choose, load_faults, locate, usual_load_n
from pfwd.core.wave.layout import LoadTiming, disagreements, sensor_offset_doubts
from pfwd.core.wave.pulses import Pulse
from pfwd.core.wave.record import PORTABLE_LOAD_N, Array, Channel, Conditions, Segment
from pfwd.core.wave.result import LoadDeflectionCurve, Sensor, WaveDrop
from pfwd.core.wave.sensor import Motion
from pfwd.core.wave.spread import attenuation, travel_time
from pfwd.core.wave.units import unit_doubts
from pfwd.messages import Message, PfwdError, msg

ZERO_TO_PEAK_MS = (7.0, 15.0)
_PLATE_DEFLECTION_MM = (0.001, DEFLECTION_RANGE_MM[1])
_BEFORE_MS, _AFTER_MS, _AFTER_WIDTHS = 20.0, 100.0, 8  # how much of a long record is kept around a drop
_LEAST_ENERGY = -0.35  # of peak load times peak deflection; a geophone's phase lead gives down to -0.2 on sound drops
_CURVE_POINTS = 400


def _curve(load: Array, deflection: Array, first: int, last: int) -> LoadDeflectionCurve:
    kept = np.unique(np.linspace(first, min(last, len(load) - 1), _CURVE_POINTS).round().astype(int))
    return LoadDeflectionCurve(tuple(load[kept].tolist()), tuple(deflection[kept].tolist()))


def _distance_cm(motion: Motion) -> float:
    offset_cm = motion.channel.offset_cm
    return math.inf if offset_cm is None else abs(offset_cm)


def _unit_doubts(motions: Sequence[Motion]) -> dict[str, Message]:
    accelerometers = [m for m in motions if m.channel.quantity == "acceleration" and not m.channel.unit_confirmed]
    return unit_doubts({m.channel.name: m.resting_level for m in accelerometers if not m.dead})


def _sensors(motions: Sequence[Motion], start_ms: float, kept: slice) -> tuple[list[Sensor], list[Message]]:
    """Each sensor by itself. Each kind takes its usual sign from the one nearest to the plate."""
    usual_signs: dict[str, float] = {}
    for motion in sorted(motions, key=_distance_cm):
        if motion.has_sign and motion.channel.quantity not in usual_signs:
            usual_signs[motion.channel.quantity] = motion.sign(None)
    about_units = _unit_doubts(motions)
    sensors, warnings = [], []
    for motion in motions:
        usual = usual_signs.get(motion.channel.quantity, 1.0)
        sign = motion.sign(usual) if motion.has_sign else usual
        sensor, own = motion.sensor(sign, start_ms, kept)
        if sign != usual and sensor.state == "ok":
            own.append(msg("sensor_reversed", sensor=sensor.name))
        if sensor.name in about_units:
            own.append(about_units[sensor.name])
            sensor = replace(sensor, state="unit") if sensor.state == "ok" else sensor
        sensors.append(sensor)
        warnings += own
    return sensors, warnings


def _compared(
    sensors: Sequence[Sensor], own: Sequence[Message], load: LoadTiming
) -> tuple[list[Sensor], list[Message]]:
    """The sensors and their warnings, once those that disagree with the rest are marked."""
    drifting = {warning.values["sensor"] for warning in own if warning.code == "drift"}
    found = disagreements(sensors, drifting, load)
    odd = {warning.values["sensor"] for warning in found if warning.code == "sensor_disagrees"}
    marked = [replace(sensor, state="disagrees") if sensor.name in odd else sensor for sensor in sensors]
    return marked, [*own, *found]


def _rise_warnings(load_n: float, load_ms: float, centre: Sensor | None) -> list[Message]:
    if load_n > PORTABLE_LOAD_N:  # the range is the portable FWD's; a road FWD's pulse is longer by design
        return []
    low, high = ZERO_TO_PEAK_MS
    times = {"load": load_ms, "deflection": centre.zero_to_peak_ms if centre else None}
    return [
        msg("zero_to_peak_time", name=msg(name), time=time, low=low, high=high)
        for name, time in times.items()
        if time is not None and not low <= round(time, 1) <= high
    ]


def _with_plate_results(drop: WaveDrop, centre: Sensor, pulse: Pulse, skipped: int, conditions: Conditions) -> WaveDrop:
    """K, E and the loop. `skipped` samples of the pulse lie before the drop's histories."""
    peak_mm, plate_mm = centre.peak_deflection_mm or 0.0, conditions.plate_mm
    begins = max(math.floor(pulse.onset) - skipped, 0)
    loop = _curve(drop.load_n, centre.deflection_mm, begins, pulse.end - skipped)
    energy_j = float(np.trapezoid(loop.load_n, loop.deflection_mm)) / 1000
    if energy_j < _LEAST_ENERGY * pulse.peak_n * peak_mm / 1000:
        drop = replace(drop, warnings=(*drop.warnings, msg("loop_energy_negative", energy=energy_j)))
    drop = replace(
        drop,
        peak_deflection_mm=peak_mm,
        loop=loop,
        loading_branch=_curve(drop.load_n, centre.deflection_mm, begins, pulse.top - skipped),
        loop_energy_j=energy_j,
    )
    if plate_mm is None:
        return drop
    return replace(
        drop,
        k_tml_mn_m3=k_mn_m3(stress_kpa(pulse.peak_n, plate_mm), peak_mm, plate_mm),
        e_tml_mpa=e_mpa(pulse.peak_n, peak_mm, plate_mm, conditions.poisson, conditions.contact),
    )


def _unmeasured(drop: LocatedDrop) -> WaveDrop:
    segment = drop.segment
    return WaveDrop(
        no=drop.no,
        station=segment.station,
        height_cm=segment.height_cm,
        weight_kg=segment.weight_kg,
        chainage_m=segment.position.chainage_m,
        latitude_deg=segment.position.latitude_deg,
        longitude_deg=segment.position.longitude_deg,
        sampling_rate_hz=1000 / segment.step_ms,
        rejected=True,
    )


def analyze_drop(
    drop: LocatedDrop, channels: Sequence[Channel], conditions: Conditions, usual_n: float, file: str
) -> WaveDrop:
    """One drop's results. It is rejected if its load, or the sensor on the plate, cannot be trusted."""
    segment, span, step_ms = drop.segment, drop.span, drop.segment.step_ms
    if span is None:
        return replace(_unmeasured(drop), warnings=(msg("false_trigger", reason=msg("trigger_no_pulse")),))
    pulse, count = drop.pulse(span), span.last - span.first
    if pulse.width * step_ms > WIDTH_RANGE_MS[1] or step_ms * count < WIDTH_RANGE_MS[0]:
        raise PfwdError("wave_time_scale", file=file, width=pulse.width * step_ms)
    start_ms = segment.start_ms + span.first * step_ms
    stop = min(count, pulse.start + round(max(_AFTER_MS / step_ms, _AFTER_WIDTHS * pulse.width)))
    kept = slice(max(0, pulse.start - round(_BEFORE_MS / step_ms)), stop)
    motions = [
        Motion(channel, values[span.first : span.first + stop], pulse, step_ms)
        for channel, values in zip(channels, segment.values, strict=True)
    ]
    faults = load_faults(pulse, step_ms, start_ms, usual_n)
    peak_ms, rise_ms = start_ms + pulse.peak_place * step_ms, (pulse.peak_place - pulse.onset) * step_ms
    timing = LoadTiming(peak_ms, pulse.width * step_ms, step_ms)
    sensors, about_sensors = _compared(*_sensors(motions, start_ms, kept), timing)
    result = replace(
        _unmeasured(drop),
        onset_ms=start_ms + pulse.onset * step_ms,
        integration_start_ms=start_ms + pulse.start * step_ms,
        peak_load_n=pulse.peak_n,
        peak_time_ms=peak_ms,
        zero_to_peak_ms=rise_ms,
        sensors=tuple(sensors),
        warnings=tuple(faults.warnings),
        time_ms=np.round(start_ms + step_ms * np.arange(kept.start, kept.stop), 9),
        load_n=pulse.load_n[kept].copy(),
    )
    if any(fault.code == "false_trigger" for fault in faults.rejecting):
        return result  # it is no drop, so its sensors' faults are beside the point
    if pulse.peak_n > LOAD_RANGE_N[1]:
        raise PfwdError("wave_implausible", file=file, name=msg("load"), value=pulse.peak_n, unit="N")

    centre = next((sensor for sensor in sensors if sensor.at_centre and sensor.state == "ok"), None)
    warnings = [*faults.warnings, *about_sensors, *_rise_warnings(pulse.peak_n, rise_ms, centre)]
    warnings += sensor_offset_doubts(sensors, peak_ms)
    if centre and not _PLATE_DEFLECTION_MM[0] <= (centre.peak_deflection_mm or 0) <= _PLATE_DEFLECTION_MM[1]:
        warnings.append(msg("deflection_implausible", sensor=centre.name, value=centre.peak_deflection_mm))
        centre = None
    if centre and centre.quantity != "deflection" and pulse.lead_in is None:
        centre = None  # its offset is unknown, and with it the integral
    result = replace(result, warnings=tuple(warnings), load_is_sound=not faults.rejecting)
    if faults.rejecting or any(warning.code == "plate_sensor_doubtful" for warning in warnings):
        return result

    travel, about_travel = travel_time(sensors, pulse, step_ms, conditions)
    result = replace(
        result,
        rejected=centre is None and any(sensor.at_centre for sensor in sensors),
        travel_time=travel,
        attenuation=attenuation(sensors, conditions.plate_mm),
        warnings=(*warnings, *about_travel),
    )
    return _with_plate_results(result, centre, pulse, kept.start, conditions) if centre else result


def analyze_drops(
    segments: Sequence[Segment],
    channels: Sequence[Channel],
    conditions: Conditions,
    file: str,
    no: int | None = None,
    station: str | None = None,
) -> tuple[WaveDrop, ...]:
    """Every drop, or those of this number and station."""
    located = locate(segments, file)
    usual_n = usual_load_n(located)
    chosen = choose(located, no, station, file)
    return tuple(analyze_drop(drop, channels, conditions, usual_n, file) for drop in chosen)
