"""Fourier spectra of a transient, its dominant frequencies, and its peak in each octave band."""

import numpy as np

from pfwd.core.wave.record import Array

BANDS_HZ = (16.0, 31.5, 63.0, 125.0, 250.0)  # the centres of octave bands
TOP_HZ = 2000.0
_FINEST_STEP_MS = 0.02  # 25 samples a period at TOP_HZ; finer records are averaged down to it
_LEAST_SHARE = 0.12  # of the strongest peak, for a frequency to count as dominant
_ABOVE_NOISE = 5  # times the median amplitude, which is that of the noise
_PROMINENCE = (0.1, 0.3)  # the least rise above a neighbouring valley: of the strongest peak, and of its own height
_BAND_RATE_HZ = 4000  # the bands end at 354 Hz, so an inverse transform at this rate shows their peaks well enough


def _decimated(values: Array, step_ms: float) -> tuple[Array, float]:
    """Means of blocks, where the sampling is far finer than these frequencies need."""
    block = max(1, min(int(_FINEST_STEP_MS / step_ms), len(values) // 64))
    return values[: len(values) // block * block].reshape(-1, block).mean(axis=1), block * step_ms


def _transform(values: Array, step_ms: float) -> tuple[Array, Array]:
    """The second half is faded out, so that the record's end makes no peaks. Zeros bring the spacing down to 2 Hz."""
    count = len(values)
    fade = np.cos(np.pi / 2 * np.clip(np.linspace(-1, 1, count), 0, 1)) ** 2
    size = 1 << int(max(2 * count, min(500 / step_ms, 16 * count)) - 1).bit_length()
    return np.fft.rfftfreq(size, step_ms / 1000), np.fft.rfft(values * fade, size)  # type: ignore[return-value]


def spectrum(values: Array, step_ms: float, top_hz: float = TOP_HZ) -> tuple[Array, Array]:
    """Frequencies, and Fourier amplitudes in the values' unit per hertz."""
    values, step_ms = _decimated(values, step_ms)
    hertz, transform = _transform(values, step_ms)
    return hertz[hertz <= top_hz], np.abs(transform[hertz <= top_hz]) * step_ms / 1000


def dominant_frequencies(values: Array, step_ms: float) -> tuple[float, ...]:
    """Up to three peaks of the spectrum, strongest first, that stand clear of their surroundings and of the noise."""
    hertz, sizes = spectrum(values - values.mean(), step_ms)
    if len(sizes) < 3:
        return ()
    inner = sizes[1:-1]
    least = max(_LEAST_SHARE * sizes.max(), _ABOVE_NOISE * float(np.median(sizes)))
    tops = 1 + np.flatnonzero((inner > sizes[:-2]) & (inner >= sizes[2:]) & (inner > least))
    found: list[float] = []
    for top in sorted(tops, key=lambda at: -sizes[at])[:20]:
        # A ripple on the flank of a stronger peak has no valley between them.
        higher = np.flatnonzero(sizes > sizes[top])
        left, right = higher[higher < top], higher[higher > top]
        valley = 0.0
        if len(left):
            valley = sizes[left[-1] : top].min()
        if len(right):
            valley = max(valley, sizes[top : right[0]].min())
        if sizes[top] - valley > max(_PROMINENCE[0] * sizes.max(), _PROMINENCE[1] * sizes[top]):
            before, here, after = sizes[top - 1 : top + 2]
            found.append(float(hertz[top] + hertz[1] * (after - before) / (2 * (2 * here - before - after))))
    return tuple(found[:3])


def band_peaks(values: Array, step_ms: float, integrations: int) -> tuple[float | None, ...]:
    """The largest deflection in each band, from the recorded quantity. None where the sampling is too coarse."""
    values, step_ms = _decimated(values, step_ms)
    hertz, transform = _transform(values, step_ms)
    kept = min(len(hertz), 1 << int(_BAND_RATE_HZ / hertz[1]).bit_length())
    scale, hertz = (kept - 1) / (len(hertz) - 1), hertz[:kept]
    deflection = transform[:kept] / (2j * np.pi * np.maximum(hertz, hertz[1])) ** integrations
    peaks: list[float | None] = []
    for centre in BANDS_HZ:
        inside = (hertz >= centre / np.sqrt(2)) & (hertz < centre * np.sqrt(2))
        resolved = inside.any() and centre * np.sqrt(2) < 500 / step_ms
        peaks.append(scale * float(np.abs(np.fft.irfft(deflection * inside)).max()) if resolved else None)
    return tuple(peaks)
