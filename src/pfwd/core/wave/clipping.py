"""Whether a channel has reached the end of its measuring range.

A clipped extreme is a plateau between two corners. The plateau need not be level: noise, a filter or an amplifier's
recovery, which come after the cut, make it rough, tilt it or let it sag.
"""

import math

import numpy as np

from pfwd.core.wave.record import PORTABLE_LOAD_N, Array
from pfwd.core.wave.signals import despiked, noise_level, span_above

_DEEPEST_SAG = 0.08  # of the peak
_SHORTEST_PLATEAU = 0.08  # of the width at half the peak
_FEWEST_SAMPLES = 7  # noise levels a shorter top by chance
_FLANK = 0.15  # of the plateau's length: how far beyond a corner the fall is measured
_LEAST_FALL = 0.015  # of the peak; and at least 15 times the noise
_TILT_FORGIVEN = 0.7  # of the difference between the two corners
_SHARPER = 1.2  # by how much a corner must fall faster than the broadest smooth top, 1 − t⁴, would from there
# The fall over half a flank, over the plateau's misfit to a parabola. Two smooth humps side by side have under 10.
_FALL_OVER_MISFIT = 14
_CROWN, _CROWN_MIDDLE = 0.1, 0.6  # a load's crown is the top tenth of it, and this share of that length is its middle
_LONG_CROWN = 0.45  # of the width at half the peak; a haversine has 0.41
# The middle's curvature over that of a parabola through the crown's ends. Real loads with a long crown have 0.65 or more.
_FLAT_CROWN = 0.25
_TWO_HUMPS = -0.1  # the same, below which a road FWD's crown is taken for the two humps that its masses can give
_LEAST_CUT_AREA = 0.01  # of the channel's integral: ripple levels a top by chance, but never for longer than this
_SAMPLES_A_WIDTH = 240  # a finer record is averaged down to this
# A parabola that rounds to one value over a run falls by about four rounding steps over the next half of its length.
_STEEP_STEPS, _STEEP_SHARE = 12, 0.002  # rounding steps; and of the range, where the record is not rounded
_NOISE_ALLOWED = 1.5  # times its variance, since that is only estimated


def _exactly_flat(values: Array, rounding: float) -> bool:
    """Whether the top repeats for longer than rounding explains, and is left more steeply than a round peak is."""
    flat = np.concatenate([[False], values == values.max(), [False]])
    starts, ends = np.flatnonzero(flat[1:] & ~flat[:-1]), np.flatnonzero(flat[:-1] & ~flat[1:])
    longest = int(np.argmax(ends - starts))
    start, end = int(starts[longest]), int(ends[longest])
    if end - start < 3 or start == 0 or end == len(values):
        return False
    beyond = (end - start) // 2 + 1
    sides = values[[max(0, start - beyond), min(len(values) - 1, end - 1 + beyond)]]
    return bool(values.max() - sides.max() > max(_STEEP_STEPS * rounding, _STEEP_SHARE * float(np.ptp(values))))


def _width(values: Array, top: int, share: float) -> int:
    first, last = span_above(values, top, share * values[top])
    return last - first + 1


def _parabola_misfit(values: Array, noise: float) -> float:
    """The root mean square of what a parabola leaves, less the noise."""
    x = np.linspace(-1, 1, len(values))
    left = values - np.polyval(np.polyfit(x, values, 2), x)
    return math.sqrt(max(0.0, float(np.mean(left**2)) - _NOISE_ALLOWED * noise**2))


def _has_plateau(values: Array, rounding: float, least_area: float) -> bool:
    """Whether any pair of samples, one on each side of the top, are the corners of a plateau."""
    block = max(1, _width(values, int(values.argmax()), 0.5) // _SAMPLES_A_WIDTH)
    values = values[: len(values) // block * block].reshape(-1, block).mean(axis=1)
    smooth, noise = despiked(values), max(noise_level(values), rounding / 2)
    top = int(smooth.argmax())
    height = float(smooth[top])
    if height <= 0:
        return False
    first, last = span_above(smooth, top, (1 - _DEEPEST_SAG) * height)
    # Rows are the candidates for the left corner, and columns those for the right one.
    left, right = np.arange(top, first - 1, -1)[:, None], np.arange(top, last + 1)
    length = right - left + 1
    lowest = np.minimum(np.minimum.accumulate(smooth[left]), np.minimum.accumulate(smooth[right]))
    reach = np.maximum(2, np.round(_FLANK * length).astype(int))

    def fall_over(samples: np.ndarray) -> np.ndarray:
        before, after = np.maximum(0, left - samples), np.minimum(len(smooth) - 1, right + samples)
        return np.asarray(np.minimum(smooth[left] - smooth[before], smooth[right] - smooth[after]))

    fall = fall_over(reach)
    unevenness = height - lowest - _TILT_FORGIVEN * np.abs(smooth[left] - smooth[right]) - 2 * noise
    smooth_fall = unevenness * ((1 + 2 * reach / np.maximum(1, length - 1)) ** 4 - 1)
    cut_area = block * fall / reach * length**2 / 6  # of the parabola that would join the two flanks
    candidates = (
        (length >= max(_FEWEST_SAMPLES, _SHORTEST_PLATEAU * _width(smooth, top, 0.5)))
        & (fall >= max(_LEAST_FALL * height, 15 * noise))
        & (fall >= _SHARPER * smooth_fall)
        & (cut_area >= least_area)
    )
    if not candidates.any():
        return False
    near_fall = fall_over((reach + 1) // 2)
    for row, column in np.argwhere(candidates):
        plateau = values[left[row, 0] : right[column] + 1]
        if near_fall[row, column] >= _FALL_OVER_MISFIT * _parabola_misfit(plateau, noise):
            return True
    return False


def _rounding_step(values: Array) -> float | None:
    """The smallest difference between two samples; None for a channel with too few values to judge."""
    gaps = np.diff(np.unique(values))
    return float(gaps.min()) if len(gaps) > 1 else None


def is_clipped(values: Array, *, integrated: bool = False) -> bool:
    """Whether an extreme of these samples is cut off. They start and end near rest.

    A channel that is to be `integrated` often carries ripple, so there a plateau counts only if it costs some area.
    """
    rounding = _rounding_step(values)
    if rounding is None:
        return False
    centred = values - float(values[0] + values[-1]) / 2
    least_area = _LEAST_CUT_AREA * float(np.abs(np.cumsum(values)).max()) if integrated else 0.0
    sides = [side for side in (centred, -centred) if side.max() > np.ptp(values) / 4]
    return any(_exactly_flat(side, rounding) or _has_plateau(side, rounding, least_area) for side in sides)


def _has_flat_crown(pulse_n: Array) -> bool:
    """Whether the load's top is long and has no curvature, which a weight on a buffer never gives."""
    span = max(1, _width(pulse_n, int(pulse_n.argmax()), 0.5) // 12)  # averages out the ringing of a raw load
    smooth = np.convolve(pulse_n, np.ones(span) / span, "same")
    top = int(smooth.argmax())
    first, last = span_above(smooth, top, (1 - _CROWN) * smooth[top])
    length = last - first + 1
    if length < max(10, _LONG_CROWN * _width(smooth, top, 0.5)):
        return False
    x = np.linspace(-1, 1, length)
    middle = np.abs(x) <= _CROWN_MIDDLE
    curvature = -np.polyfit(x[middle], smooth[first : last + 1][middle] / smooth[top], 2)[0] / _CROWN
    if smooth[top] > PORTABLE_LOAD_N and curvature < _TWO_HUMPS:
        return False
    return bool(curvature < _FLAT_CROWN)


def load_is_clipped(pulse_n: Array) -> bool:
    """As `is_clipped`; but an instrument's filter may have rounded the corners away, and left only a flat crown."""
    return is_clipped(pulse_n) or (pulse_n.max() > 0 and _has_flat_crown(pulse_n))
