"""What a row of sensors shows together: travel times, and attenuation with distance and depth."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from pfwd.core.lines import fit_line
from pfwd.core.wave.result import Decay, Pair, Sensor, TravelTime
from pfwd.core.wave.spectra import BANDS_HZ
from pfwd.messages import Message, msg

FASTEST_M_S = 3000.0  # above the shear speed of concrete: such peaks are simultaneous, not travelling


class _Peak(NamedTuple):
    offset_cm: float
    depth_cm: float
    time_ms: float
    sizes_mm: tuple[float | None, ...]  # overall, then by band
    name: str


def _peaks(sensors: Sequence[Sensor]) -> list[_Peak]:
    found = [
        _Peak(s.offset_cm, s.depth_cm, s.peak_time_ms, (s.peak_deflection_mm, *s.band_peaks_mm), s.name)
        for s in sensors
        if s.state == "ok" and s.offset_cm is not None and s.peak_time_ms is not None
    ]
    return sorted(found, key=lambda peak: peak[:2])


def _rows(peaks: Sequence[_Peak], plate_mm: float | None) -> dict[float, list[_Peak]]:
    """The sensors off the plate at each depth, from the shallowest. A row has at least two offsets."""
    off = [peak for peak in peaks if peak.offset_cm > (plate_mm or 0) / 20]
    rows = {depth: [peak for peak in off if peak.depth_cm == depth] for depth in sorted({p.depth_cm for p in off})}
    return {depth: row for depth, row in rows.items() if row[0].offset_cm != row[-1].offset_cm}


def travel_modulus_mpa(speed_m_s: float, density_g_cm3: float, poisson: float) -> float:
    """E = 2 (1 + ν) ρ V², the speed of the peak being taken as the shear speed (Kamiura, Dong and Nakayama, 2005).

    >>> round(travel_modulus_mpa(120, 1.9, 0.35), 1)
    73.9
    """
    return 2 * (1 + poisson) * density_g_cm3 * speed_m_s**2 / 1000


def _speed(ms_per_cm: float) -> float | None:
    return 10 / ms_per_cm if ms_per_cm > 10 / FASTEST_M_S else None


def travel_time(
    sensors: Sequence[Sensor], plate_mm: float | None, density_g_cm3: float, poisson: float
) -> tuple[TravelTime, list[Message]]:
    """Each pair of neighbours at one depth, and a line through the shallowest row."""
    rows, pairs, warnings = _rows(_peaks(sensors), plate_mm), [], []
    for depth, row in rows.items():
        for near, far in pairwise(row):
            if far.offset_cm > near.offset_cm:
                delay = far.time_ms - near.time_ms
                speed = _speed(delay / (far.offset_cm - near.offset_cm))
                modulus = speed and travel_modulus_mpa(speed, density_g_cm3, poisson)
                pairs.append(Pair(near.offset_cm, far.offset_cm, depth, delay, speed, modulus))
                if speed is None:
                    warnings.append(msg("peaks_out_of_order", near=near.name, far=far.name))
    top = next(iter(rows.values()), [])
    line = fit_line([peak.offset_cm for peak in top], [peak.time_ms for peak in top])
    if line is None or (speed := _speed(line.slope)) is None:
        return TravelTime(pairs=tuple(pairs)), warnings
    modulus = travel_modulus_mpa(speed, density_g_cm3, poisson)
    return TravelTime(speed, modulus / (2 * (1 + poisson)), modulus, line.r_squared, tuple(pairs)), warnings


def _decays(along: str, at_cm: float, places_cm: Sequence[float], row: Sequence[_Peak]) -> Iterator[Decay]:
    for at, band in enumerate((None, *BANDS_HZ)):
        known = [
            (x / 100, math.log(size)) for x, peak in zip(places_cm, row, strict=True) if (size := peak.sizes_mm[at])
        ]
        exponential = fit_line([x for x, _ in known], [y for _, y in known])
        power = fit_line([math.log(x) for x, _ in known if x], [y for x, y in known if x])
        if exponential:
            yield Decay(along, at_cm, band, -power.slope if power else None, -exponential.slope)


def attenuation(sensors: Sequence[Sensor], plate_mm: float | None) -> tuple[Decay, ...]:
    peaks, found = _peaks(sensors), list[Decay]()
    for depth, row in _rows(peaks, plate_mm).items():
        found += _decays("distance", depth, [peak.offset_cm for peak in row], row)
    for offset in dict.fromkeys(peak.offset_cm for peak in peaks):
        if len(column := [peak for peak in peaks if peak.offset_cm == offset]) > 1:
            found += _decays("depth", offset, [peak.depth_cm for peak in column], column)
    return tuple(found)
