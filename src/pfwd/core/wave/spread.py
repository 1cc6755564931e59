"""What a row of sensors shows together: travel times, and attenuation with distance and depth."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from pfwd.core.lines import fit_line
from pfwd.core.wave import half_space
from pfwd.core.wave.pulses import Pulse
from pfwd.core.wave.record import Conditions
from pfwd.core.wave.result import Decay, Sensor, SensorPair, TravelTime
from pfwd.core.wave.spectra import BANDS_HZ
from pfwd.messages import Message, msg

FASTEST_M_S = 3000.0  # above the shear speed of concrete: such peaks are simultaneous, not travelling
_TIMING_ERROR = 0.04  # of the pulse's width: on a stiff pavement, neighbours peak this far out of order


class _Peak(NamedTuple):
    offset_cm: float
    depth_cm: float
    time_ms: float
    sizes_mm: tuple[float | None, ...]  # overall, then by band
    name: str

    @property
    def distance_cm(self) -> float:
        return abs(self.offset_cm)


def _peaks(sensors: Sequence[Sensor]) -> list[_Peak]:
    found = [
        _Peak(s.offset_cm, s.depth_cm, s.peak_time_ms, (s.peak_deflection_mm, *s.band_peaks_mm), s.name)
        for s in sensors
        if s.state == "ok" and s.offset_cm is not None and s.peak_time_ms is not None
    ]
    return sorted(found, key=lambda peak: (peak.distance_cm, peak.depth_cm))


def _rows(peaks: Sequence[_Peak], plate_mm: float | None) -> dict[float, list[_Peak]]:
    """The sensors off the plate at each depth, from the shallowest. A row has at least two distances."""
    off = [peak for peak in peaks if peak.distance_cm > (plate_mm or 0) / 20]
    rows = {depth: [peak for peak in off if peak.depth_cm == depth] for depth in sorted({p.depth_cm for p in off})}
    return {depth: row for depth, row in rows.items() if row[0].distance_cm != row[-1].distance_cm}


def _neighbours(row: Sequence[_Peak]) -> Iterator[tuple[_Peak, _Peak]]:
    """Each sensor with the next one farther out on the same side of the plate."""
    ahead = [peak for peak in row if peak.offset_cm > 0]
    behind = [peak for peak in row if peak.offset_cm < 0]
    for near, far in (*pairwise(ahead), *pairwise(behind)):
        if far.distance_cm > near.distance_cm:
            yield near, far


def travel_modulus_mpa(speed_m_s: float, density_g_cm3: float, poisson: float) -> float:
    """E = 2 (1 + ν) ρ V², the speed of the peak being taken as the shear speed (Kamiura, Dong and Nakayama, 2005).

    >>> round(travel_modulus_mpa(120, 1.9, 0.35), 1)
    73.9
    """
    return 2 * (1 + poisson) * density_g_cm3 * speed_m_s**2 / 1000


def _speed(ms_per_cm: float) -> float | None:
    return 10 / ms_per_cm if ms_per_cm > 10 / FASTEST_M_S else None


def _corrected_modulus_mpa(
    row: Sequence[_Peak], speed_m_s: float, pulse: Pulse, step_ms: float, conditions: Conditions
) -> float | None:
    """The modulus of the half-space that gives this speed of the peak. Only a row on the surface has one."""
    if row[0].depth_cm:
        return None
    shear_speed = half_space.shear_speed_m_s(
        pulse.load_n[pulse.start : pulse.end + 1],
        step_ms,
        pulse.width * step_ms,
        [peak.distance_cm for peak in row],
        speed_m_s,
        conditions.plate_mm,
        conditions.poisson,
        conditions.contact,
    )
    return shear_speed and travel_modulus_mpa(shear_speed, conditions.density_g_cm3, conditions.poisson)


def travel_time(
    sensors: Sequence[Sensor], pulse: Pulse, step_ms: float, conditions: Conditions
) -> tuple[TravelTime, list[Message]]:
    """Each pair of neighbours at one depth, and a line through the shallowest row."""
    density, poisson = conditions.density_g_cm3, conditions.poisson
    rows = _rows(_peaks(sensors), conditions.plate_mm)
    shallowest = next(iter(rows.values()), [])
    line = fit_line([peak.distance_cm for peak in shallowest], [peak.time_ms for peak in shallowest])
    speed = _speed(line.slope) if line else None
    pairs, warnings = [], []
    for depth, row in rows.items():
        for near, far in _neighbours(row):
            delay = far.time_ms - near.time_ms
            pair_speed = _speed(delay / (far.distance_cm - near.distance_cm))
            modulus = pair_speed and travel_modulus_mpa(pair_speed, density, poisson)
            pairs.append(SensorPair(near.offset_cm, far.offset_cm, depth, delay, pair_speed, modulus))
            clearly_earlier = delay < -_TIMING_ERROR * pulse.width * step_ms
            moves_more = (far.sizes_mm[0] or 0) > (near.sizes_mm[0] or 0)
            if pair_speed is None and (speed is None or clearly_earlier or moves_more):
                warnings.append(msg("peaks_out_of_order", near=near.name, far=far.name))
    if line is None or speed is None:
        return TravelTime(pairs=tuple(pairs)), warnings
    modulus = travel_modulus_mpa(speed, density, poisson)
    result = TravelTime(
        speed_m_s=speed,
        shear_modulus_mpa=modulus / (2 * (1 + poisson)),
        modulus_mpa=modulus,
        r_squared=line.r_squared,
        pairs=tuple(pairs),
        corrected_modulus_mpa=_corrected_modulus_mpa(shallowest, speed, pulse, step_ms, conditions),
    )
    return result, warnings


def _decays(along: str, at_cm: float, places_cm: Sequence[float], row: Sequence[_Peak]) -> Iterator[Decay]:
    for at, band in enumerate((None, *BANDS_HZ)):
        sizes = [peak.sizes_mm[at] for peak in row]
        known = [(place / 100, math.log(size)) for place, size in zip(places_cm, sizes, strict=True) if size]
        exponential = fit_line([x for x, _ in known], [y for _, y in known])
        power = fit_line([math.log(x) for x, _ in known if x], [y for x, y in known if x])
        if exponential:
            yield Decay(along, at_cm, band, -power.slope if power else None, -exponential.slope)


def attenuation(sensors: Sequence[Sensor], plate_mm: float | None) -> tuple[Decay, ...]:
    """How the peaks fall along each row of sensors, and down each column of them."""
    peaks = _peaks(sensors)
    found: list[Decay] = []
    for depth, row in _rows(peaks, plate_mm).items():
        found += _decays("distance", depth, [peak.distance_cm for peak in row], row)
    for offset in dict.fromkeys(peak.offset_cm for peak in peaks):
        column = [peak for peak in peaks if peak.offset_cm == offset]
        if len(column) > 1:
            found += _decays("depth", offset, [peak.depth_cm for peak in column], column)
    return tuple(found)
