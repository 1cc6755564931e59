"""From stretches of samples to drops with their results and warnings."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from pfwd.core.drop.formulas import DEFLECTION_RANGE_MM, LOAD_RANGE_N, PLATE_RANGE_MM, e_mpa, k_mn_m3, stress_kpa
from pfwd.core.lines import median
from pfwd.core.wave.faults import is_clipped
from pfwd.core.wave.layout import plate_doubts, sensor_offset_doubts
from pfwd.core.wave.pulses import Found, Pulse, Search, find_drops, measure_pulse
from pfwd.core.wave.record import DROP_LIMIT, Array, Channel, Stretch
from pfwd.core.wave.result import Curve, Sensor, WaveDrop
from pfwd.core.wave.sensor import Motion
from pfwd.core.wave.spread import attenuation, travel_time
from pfwd.messages import Message, PfwdError, msg, require_choice, require_range

ZERO_TO_PEAK_MS = (7.0, 15.0)
DEFAULT_DENSITY_G_CM3 = 2.0
_WIDTH_MS = (1.0, 500.0)  # of any falling weight's pulse, at half its peak
_BEFORE_MS, _AFTER_MS, _AFTER_WIDTHS = 20.0, 100.0, 8  # how much of a long record is kept around a drop
_CURVE_POINTS = 400


@dataclass(frozen=True)
class Ground:
    """What the formulas need besides the samples."""

    plate_mm: float | None
    poisson: float
    density_g_cm3: float
    contact: str = "rigid"

    def __post_init__(self) -> None:
        require_range("plate", self.plate_mm, *PLATE_RANGE_MM)
        require_range("poisson", self.poisson, 0, 0.5)
        require_range("wave_density", self.density_g_cm3, 0.01, 10)
        require_choice("contact", self.contact, ("rigid", "uniform"))


@dataclass(frozen=True, eq=False)
class Located:
    """A drop that has been found but not yet measured. `found` is None for a numbered stretch with no pulse."""

    no: int
    stretch: Stretch
    search: Search
    found: Found | None

    @property
    def height_n(self) -> float:
        return self.search.sign * float(self.stretch.load_n[self.found.top]) - self.search.rest if self.found else 0.0


def locate(stretches: Sequence[Stretch], file: str) -> list[Located]:
    """Every drop, under the file's numbers if they tell the drops apart, and else counted from 1."""
    located: list[Located] = []
    for stretch in stretches:
        search = find_drops(stretch.load_n, stretch.step_ms, single=stretch.no is not None)
        places: Sequence[Found | None] = search.drops or [None]
        located += [Located(stretch.no or 0, stretch, search, found) for found in places]
        if len(located) > DROP_LIMIT:
            raise PfwdError("wave_too_many_drops", limit=DROP_LIMIT)
    if not any(drop.found for drop in located):
        raise PfwdError("no_pulse", file=file)
    names = {(drop.stretch.station, drop.stretch.no) for drop in located if drop.stretch.no is not None}
    return located if len(names) == len(located) else [replace(drop, no=no) for no, drop in enumerate(located, 1)]


def usual_load_n(located: Sequence[Located]) -> float:
    return median([drop.height_n for drop in located if drop.found])


def choose(located: Sequence[Located], no: int | None, station: str | None, file: str) -> list[Located]:
    """The drops of this number and station; None stands for any."""
    chosen = [drop for drop in located if no in (None, drop.no) and station in (None, drop.stretch.station)]
    if not chosen:
        names = [f"{drop.stretch.station}/{drop.no}" if drop.stretch.station else str(drop.no) for drop in located]
        raise PfwdError("wave_no_such_drop", file=file, drops=", ".join(names))
    return chosen


def _curve(load: Array, deflection: Array, first: int, last: int) -> Curve:
    kept = np.unique(np.linspace(first, min(last, len(load) - 1), _CURVE_POINTS).round().astype(int))
    return Curve(tuple(load[kept].tolist()), tuple(deflection[kept].tolist()))


def _sensors(motions: Sequence[Motion], start_ms: float, kept: slice) -> tuple[list[Sensor], list[Message]]:
    """Each kind of sensor takes its usual sign from the one nearest to the plate."""
    usual: dict[str, float] = {}
    for motion in sorted(motions, key=lambda m: math.inf if m.channel.offset_cm is None else m.channel.offset_cm):
        if motion.has_sign:
            usual.setdefault(motion.channel.quantity, motion.sign(None))
    sensors, warnings = [], []
    for motion in motions:
        expected = usual.get(motion.channel.quantity, 1.0)
        sign = motion.sign(expected) if motion.has_sign else expected
        sensor, found = motion.sensor(sign, start_ms, kept)
        sensors.append(sensor)
        warnings += found + [msg("sensor_reversed", sensor=sensor.name)] * (sign != expected)
    return sensors, warnings


def load_faults(pulse: Pulse, step_ms: float, start_ms: float, usual_n: float) -> Iterator[tuple[Message, bool]]:
    """Each warning about the load, and whether it rejects the drop."""
    if pulse.unrest > 0.2:
        yield msg("false_trigger", reason=msg("trigger_unrest", percent=100 * pulse.unrest)), True
    elif pulse.width * step_ms < _WIDTH_MS[0]:
        yield msg("false_trigger", reason=msg("trigger_short", width=pulse.width * step_ms)), True
    elif pulse.peak_n < usual_n / 20:
        yield msg("false_trigger", reason=msg("trigger_weak", load=pulse.peak_n, usual=usual_n)), True
    if pulse.quiet is None:
        yield msg("no_lead_in"), False
    if pulse.cut_off:
        yield msg("record_cut_off"), True
    if pulse.spiked:
        yield msg("wave_spike"), True
    if is_clipped(pulse.load_n[pulse.start : pulse.end + 1], pulse.noise_n):
        yield msg("clipping", sensor=msg("load")), True
    if pulse.bounce:
        at, size = pulse.bounce
        yield msg("second_bounce", time=start_ms + at * step_ms, percent=100 * size / pulse.peak_n), False
    if pulse.top - pulse.onset < 8:
        yield msg("coarse_sampling", step=step_ms), False


def _rise_warnings(load_ms: float, centre: Sensor | None) -> list[Message]:
    low, high = ZERO_TO_PEAK_MS
    times = {"load": load_ms, "deflection": centre.zero_to_peak_ms if centre else None}
    return [
        msg("zero_to_peak_time", name=msg(name), time=time, low=low, high=high)
        for name, time in times.items()
        if time is not None and not low <= round(time, 1) <= high
    ]


def analyze_drop(drop: Located, channels: Sequence[Channel], ground: Ground, usual_n: float, file: str) -> WaveDrop:
    stretch, step_ms = drop.stretch, drop.stretch.step_ms
    blank = WaveDrop(
        no=drop.no, station=stretch.station, height_cm=stretch.height_cm, weight_kg=stretch.weight_kg,
        sampling_rate_hz=1000 / step_ms,
    )  # fmt: skip
    if drop.found is None:
        return replace(blank, rejected=True, warnings=(msg("false_trigger", reason=msg("trigger_no_pulse")),))
    first, top, last = drop.found
    pulse = measure_pulse(drop.search.sign * stretch.load_n[first:last], top - first, drop.search.rest, step_ms)
    if pulse.width * step_ms > _WIDTH_MS[1] or step_ms * (last - first) < _WIDTH_MS[0]:
        raise PfwdError("wave_time_scale", file=file, width=pulse.width * step_ms)
    start_ms = stretch.start_ms + first * step_ms
    stop = min(last - first, pulse.start + round(max(_AFTER_MS / step_ms, _AFTER_WIDTHS * pulse.width)))
    kept = slice(max(0, pulse.start - round(_BEFORE_MS / step_ms)), stop)
    motions = [
        Motion(channel, values[first : first + stop], pulse, step_ms)
        for channel, values in zip(channels, stretch.values, strict=True)
    ]
    sensors, of_sensors = _sensors(motions, start_ms, kept)
    centre = next((sensor for sensor in sensors if sensor.at_centre and sensor.state == "ok"), None)
    faults = list(load_faults(pulse, step_ms, start_ms, usual_n))
    rejected = any(fatal for _, fatal in faults) or (centre is None and any(sensor.at_centre for sensor in sensors))
    rejected |= centre is not None and centre.quantity != "deflection" and pulse.quiet is None
    rise_ms = (pulse.peak_place - pulse.onset) * step_ms
    warnings = [fault for fault, _ in faults]
    misplaced = plate_doubts(centre, sensors, {w.values["sensor"] for w in of_sensors if w.code == "drift"})
    if not any(warning.code == "false_trigger" for warning in warnings):  # of which nothing more need be said
        warnings += of_sensors + misplaced + _rise_warnings(rise_ms, centre)
        warnings += sensor_offset_doubts(sensors, start_ms + pulse.peak_place * step_ms)
        if pulse.peak_n > LOAD_RANGE_N[1]:
            raise PfwdError("wave_implausible", file=file, name=msg("load"), value=pulse.peak_n, unit="N")
        if centre and not DEFLECTION_RANGE_MM[0] * 100 <= (centre.peak_deflection_mm or 0) <= DEFLECTION_RANGE_MM[1]:
            warnings.append(msg("deflection_implausible", sensor=centre.name, value=centre.peak_deflection_mm))
            rejected = True
    result = replace(
        blank, rejected=rejected, onset_ms=start_ms + pulse.onset * step_ms, peak_load_n=pulse.peak_n,
        integration_start_ms=start_ms + pulse.start * step_ms, peak_time_ms=start_ms + pulse.peak_place * step_ms,
        zero_to_peak_ms=rise_ms, sensors=tuple(sensors), warnings=tuple(warnings),
        time_ms=np.round(start_ms + step_ms * np.arange(kept.start, kept.stop), 9), load_n=pulse.load_n[kept].copy(),
    )  # fmt: skip
    if any(fatal for _, fatal in faults):
        return result
    if misplaced:  # nor can the other sensors be where they are said to be
        return replace(result, rejected=True, load_is_sound=True)
    travel, of_travel = travel_time(sensors, ground.plate_mm, ground.density_g_cm3, ground.poisson)
    result = replace(
        result,
        load_is_sound=True,
        travel_time=travel,
        attenuation=attenuation(sensors, ground.plate_mm),
        warnings=(*warnings, *of_travel),
    )
    if rejected or centre is None or centre.peak_deflection_mm is None:
        return result
    peak, plate = centre.peak_deflection_mm, ground.plate_mm
    begins, top, end = (at - kept.start for at in (max(math.floor(pulse.onset), kept.start), pulse.top, pulse.end))
    loop = _curve(result.load_n, centre.deflection_mm, begins, end)
    return replace(
        result, peak_deflection_mm=peak, loop=loop, loading_branch=_curve(result.load_n, centre.deflection_mm, begins, top),
        loop_energy_j=float(np.trapezoid(loop.load_n, loop.deflection_mm)) / 1000,
        k_tml_mn_m3=plate and k_mn_m3(stress_kpa(pulse.peak_n, plate), peak, plate),
        e_tml_mpa=plate and e_mpa(pulse.peak_n, peak, plate, ground.poisson, ground.contact),
    )  # fmt: skip


def analyze_drops(
    stretches: Sequence[Stretch],
    channels: Sequence[Channel],
    ground: Ground,
    file: str,
    no: int | None = None,
    station: str | None = None,
) -> tuple[WaveDrop, ...]:
    """Every drop, or those of this number and station."""
    located = locate(stretches, file)
    usual_n = usual_load_n(located)
    chosen = choose(located, no, station, file)
    return tuple(analyze_drop(drop, channels, ground, usual_n, file) for drop in chosen)
