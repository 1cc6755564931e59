"""What a back-analysis must match: the histories or the peaks of one station's drops, and how far they are trusted."""

import math
from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from pfwd.core.dynamics.compliance import STATIC_BAND, Band, Compliance
from pfwd.core.dynamics.mesh import Array, timing_of
from pfwd.core.dynamics.model import Model, Point
from pfwd.core.dynamics.modes import Complex

_PEAK_ERROR = 0.02  # the least that a static model is taken to miss a measured peak by
_MODEL_ERROR = 0.002  # of a peak: the least that a history is taken to be off by, once in each width of the pulse
_WINDOW = 1.4  # the period of the Fourier series, in records
_WRAP_DECAY = 5.5  # motion that outlasts the period comes round again, weakened by e to this power
_FULL_BAND, _LAST_BAND = 2.0, 4.0  # frequencies fade out between these multiples of the load's highest
_SLOWEST_M_S, _FASTEST_M_S = 25.0, 2500.0  # the wave speeds that the wavenumbers resolve in full
_STEP_RANGE = (0.01, 0.08)  # of ln k
_BANDS_AN_OCTAVE = 3  # similar drops get the same band, and so share their weights


class DropToMatch(NamedTuple):
    """One drop in SI units. `measured` is by sensor and time, and `channels` are those sensors' places in the points.

    A sensor that `drifts` is allowed a·t + b·t² from sample `start` on. A drop's peaks are a history of one sample.
    """

    channels: list[int]
    load: Array
    measured: Array
    peaks: Array
    step_s: float = 0.0
    drifts: Sequence[bool] = ()
    start: int = 0


class Target(ABC):
    """The drops of one station, which share the ground and the sensors."""

    compliance: Compliance

    def __init__(self, drops: Sequence[DropToMatch]) -> None:
        self.drops = drops
        self.measured = self.weighted([drop.measured for drop in drops])

    @abstractmethod
    def computed(self, compliance: Complex) -> list[Array]:
        """Each drop's deflections by sensor and time. Leading axes of the compliance are kept."""

    @abstractmethod
    def error(self, errors: Array, unknowns: int) -> float:
        """The deviation of each of these weighted errors, were they independent."""

    def drift(self, at: int, errors: Array) -> Array:
        """The part of one drop's errors that its sensors' drift explains."""
        return np.zeros_like(errors)

    def weighted(self, by_drop: Sequence[Array]) -> Array:
        """All drops in one row, without drift and scaled so that the root sum of squares of errors is the misfit."""
        rows = []
        for at, (drop, values) in enumerate(zip(self.drops, by_drop, strict=True)):
            scale = drop.peaks[:, None] * math.sqrt(drop.measured.size * len(self.drops))
            rows.append(((values - self.drift(at, values)) / scale).reshape(*values.shape[:-2], -1))
        return np.concatenate(rows, axis=-1)


class Peaks(Target):
    """Peak deflections, matched by a static model."""

    def __init__(self, start: Model, points: Sequence[Point], drops: Sequence[DropToMatch]) -> None:
        self.compliance = Compliance(start, points, None, STATIC_BAND)
        super().__init__(drops)

    def computed(self, compliance: Complex) -> list[Array]:
        return [compliance[..., drop.channels, :] * drop.load for drop in self.drops]

    def error(self, errors: Array, unknowns: int) -> float:
        # Further drops repeat the model's error, so they count as one.
        count = len(errors) / len(self.drops)
        variance = max(_PEAK_ERROR**2 / count, float(errors @ errors) / max(1.0, count - unknowns))
        return math.sqrt(variance)


def _rounded(value: float) -> float:
    return float(2 ** (round(_BANDS_AN_OCTAVE * math.log2(value)) / _BANDS_AN_OCTAVE))


def _independent_values(errors: Array) -> float:
    """How many there are in errors by sensor and time. Correlated samples and sensors count as one."""
    count = errors.shape[1]
    autocorrelation = np.fft.irfft((np.abs(np.fft.rfft(errors, 2 * count)) ** 2).sum(axis=0))[:count]
    autocorrelation = autocorrelation / (autocorrelation[0] or 1)
    correlated_samples = max(1.0, 2 * autocorrelation[: np.argmax(autocorrelation <= 0) or None].sum() - 1)
    correlated_sensors = max(1.0, float((errors.sum(axis=0) ** 2).sum() / ((errors**2).sum() or 1)))
    return float(errors.size / (correlated_samples * correlated_sensors))


class Histories(Target):
    """Deflection histories, matched by a Fourier series of the exponentially damped motion."""

    def __init__(self, start: Model, points: Sequence[Point], drops: Sequence[DropToMatch]) -> None:
        timings = [timing_of(drop.load, drop.step_s) for drop in drops]
        top_hz = max(timing.top_hz for timing in timings)
        period = _WINDOW * max(len(drop.load) * drop.step_s for drop in drops)
        last_hz = min(_LAST_BAND * top_hz, 0.5 / max(drop.step_s for drop in drops))
        hertz, decay = np.arange(math.ceil(last_hz * period)) / period, _WRAP_DECAY / period
        s, top = decay + 2j * np.pi * hertz, _rounded(2 * np.pi * top_hz)
        # The decay spreads each wave over this share of its wavenumber.
        step = float(np.clip(_rounded(decay / top), *_STEP_RANGE))
        self.compliance = Compliance(start, points, s, Band(top / _FASTEST_M_S, top / _SLOWEST_M_S, step))
        fading = np.clip((_LAST_BAND * hertz / last_hz - _FULL_BAND) / (_LAST_BAND - _FULL_BAND), 0, 1)
        weights = np.where(hertz > 0, 2, 1) * np.cos(np.pi / 2 * fading) ** 2 / period
        self._series, self._curves = [], []
        for drop in drops:
            count = len(drop.load)
            # A load that has not died away by the end is faded out after it.
            tail = drop.load[-1] * np.cos(np.linspace(0, np.pi / 2, round((_WINDOW - 1) * count))) ** 2
            waves = np.exp(np.outer(s, drop.step_s * np.arange(count + len(tail))))
            spectrum = weights * drop.step_s * ((1 / waves) @ np.append(drop.load, tail))
            terms = spectrum[:, None] * waves[:, :count]
            self._series.append(np.vstack([terms.real, -terms.imag]))
            t = np.maximum(0, np.arange(count) - drop.start) / count
            self._curves.append(np.linalg.qr(np.column_stack([t, t * t]))[0])
        self._widths = np.array([timing.width_s / drop.step_s for timing, drop in zip(timings, drops, strict=True)])
        super().__init__(drops)

    def computed(self, compliance: Complex) -> list[Array]:
        parts = np.concatenate([compliance.real, compliance.imag], axis=-1)
        return [parts[..., drop.channels, :] @ series for drop, series in zip(self.drops, self._series, strict=True)]

    def drift(self, at: int, errors: Array) -> Array:
        curves = self._curves[at]
        part: Array = np.array(self.drops[at].drifts, float)[:, None] * (errors @ curves) @ curves.T
        return part

    def error(self, errors: Array, unknowns: int) -> float:
        # Further drops repeat the model's error, so they count as one.
        sizes = [drop.measured.size for drop in self.drops]
        by_drop = zip(self.drops, np.split(errors, np.cumsum(sizes)[:-1]), strict=True)
        independent = np.mean([_independent_values(part.reshape(drop.measured.shape)) for drop, part in by_drop])
        # The fit has used up as many of the independent values as it has unknowns.
        left = max(independent - unknowns, independent / 4)
        return math.sqrt(errors @ errors / left + _MODEL_ERROR**2 * np.mean(self._widths / sizes))
