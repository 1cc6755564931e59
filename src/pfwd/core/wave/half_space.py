"""The uniform half-space in which a peak travels as slowly as it was measured to.

The surface motion under a plate is Lamb's (1904) integral over wavenumber. It depends on frequency and shear speed
only through their ratio, so one table for each plate and row of sensors serves every trial speed and every drop.
"""

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pfwd.core.drop.formulas import bowl_shape
from pfwd.core.lines import fit_line
from pfwd.core.wave.record import Array
from pfwd.core.wave.signals import peak_at

DAMPING_RATIO = 0.07  # of soil at the strains of a drop; half or twice as much moves the modulus by a few percent
_POISSON_LIMIT = 0.499
# Wavenumbers in shear wavenumbers: fine steps over the three wave speeds, coarser ones where the kernel only decays.
_WAVENUMBERS = np.concatenate([np.arange(0, 2, 0.005), np.arange(2, 12, 0.025), np.geomspace(12, 60, 40)])
_PHASES = np.linspace(0, math.sqrt(80), 220) ** 2  # of a shear wave at the farthest sensor, in radians
_SAMPLES, _SAMPLES_A_WIDTH = 1024, 48  # so the computed record is 21 pulse widths long
_MOST_STEPS, _TOLERANCE = 8, 2e-3
_JITTER = 0.02  # of the speed: on stiff ground the picked peaks are this rough, and the steps never settle


def _static_deflection(distance_m: float, radius_m: float, poisson: float, contact: str) -> float:
    """Boussinesq's deflection off the plate, times the shear modulus over the load."""
    if not radius_m:
        return (1 - poisson) / (2 * math.pi * distance_m)
    if contact == "rigid":
        return (1 - poisson) * math.asin(radius_m / distance_m) / (2 * math.pi * radius_m)
    return (1 - poisson) * bowl_shape(distance_m / radius_m) / (2 * math.pi * radius_m)


@lru_cache(maxsize=256)
def _transfer(distance_m: float, farthest_m: float, radius_m: float, poisson: float, contact: str) -> NDArray[Any]:
    """Deflection over load at each of `_PHASES`, times the shear modulus."""
    from scipy.special import j0, j1

    shear = 1 / (1 + 2j * DAMPING_RATIO)  # the square of the damped shear wavenumber
    pressure = shear * (1 - 2 * poisson) / (2 - 2 * poisson)
    k = _WAVENUMBERS
    alpha, beta = np.sqrt(k**2 - pressure), np.sqrt(k**2 - shear)
    rayleigh = (2 * k**2 - shear) ** 2 - 4 * k**2 * alpha * beta
    # The static part does not decay with wavenumber, so it is taken out here and added in closed form.
    kernel = -shear * k * alpha / rayleigh - (1 - poisson)
    shear_wavenumbers = _PHASES / farthest_m
    wavenumbers = np.outer(shear_wavenumbers, k)
    x = np.maximum(wavenumbers * radius_m, 1e-9)
    plate = np.sin(x) / x if contact == "rigid" else 2 * j1(x) / x
    waves = np.trapezoid(kernel * plate * j0(wavenumbers * distance_m), k) * shear_wavenumbers / (2 * math.pi)
    return np.asarray(shear * (waves + _static_deflection(distance_m, radius_m, poisson, contact)))


def _resampled(load_n: Array, step_ms: float, width_ms: float) -> tuple[Array, float]:
    """The pulse at a step that suits its width. Each sample is the mean over its step, so that noise is not aliased."""
    new_step_ms = width_ms / _SAMPLES_A_WIDTH
    edges = np.arange(_SAMPLES + 1) * new_step_ms / step_ms
    return np.diff(np.interp(edges, np.arange(len(load_n)), np.cumsum(load_n))), new_step_ms


def shear_speed_m_s(
    load_n: Array,
    step_ms: float,
    width_ms: float,
    distances_cm: Sequence[float],
    peak_speed_m_s: float,
    plate_mm: float | None,
    poisson: float,
    contact: str,
) -> float | None:
    """The shear speed at which this load's peak passes these surface sensors at `peak_speed_m_s`, if there is one.

    `load_n` is the pulse from rest to rest, and `width_ms` its width at half the peak. With no plate it is a point load.
    """
    load, step_ms = _resampled(load_n, step_ms, width_ms)
    spectrum, omega = np.fft.rfft(load), 2000 * np.pi * np.fft.rfftfreq(_SAMPLES, step_ms)
    distances_m = [distance / 100 for distance in distances_cm]
    farthest_m, radius_m = max(distances_m), (plate_mm or 0) / 2000
    transfers = [_transfer(r, farthest_m, radius_m, min(poisson, _POISSON_LIMIT), contact) for r in distances_m]

    def peak_speed(shear_speed: float) -> float | None:
        if 1000 * farthest_m / shear_speed > step_ms * _SAMPLES / 2:
            return None  # the wave would not arrive within the computed record
        phases = omega * farthest_m / shear_speed
        histories = np.fft.irfft([spectrum * np.interp(phases, _PHASES, table, right=0) for table in transfers])
        times_ms = [step_ms * peak_at(history, int(history.argmax()))[0] for history in histories]
        line = fit_line(distances_m, times_ms)
        return 1000 / line.slope if line and line.slope > 0 else None

    # The two speeds are nearly in proportion, so scaling the one by the other's error converges in a few steps.
    speed, trials = peak_speed_m_s, []
    for _ in range(_MOST_STEPS):
        computed = peak_speed(speed)
        if computed is None:
            return None
        speed *= peak_speed_m_s / computed
        error = abs(peak_speed_m_s / computed - 1)
        if error < _TOLERANCE:
            return speed
        trials.append((error, speed))
    error, speed = min(trials)
    return speed if error < _JITTER else None
