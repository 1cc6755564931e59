"""A time column cut into segments of even steps."""

from collections.abc import Callable, Iterator
from itertools import pairwise

import numpy as np

from pfwd.core.wave.pulses import find_drops
from pfwd.core.wave.record import FEWEST_SAMPLES, Array
from pfwd.messages import Message, PfwdError, msg
from pfwd.readers.table.numbers import half_step

_APART = 50  # steps: a longer pause may part two drops
_GAP = 1.6  # steps: rounding can stretch one step to 1.5, and a missing sample makes it 2
_JITTER = 0.05  # of a step: how far a time may lie from the even grid
_ROUNDING = 0.55  # of a step: the same, where the times were written with too few digits

# Makes the error for a problem on the row of this index.
ErrorAt = Callable[[int, Message], PfwdError]


def usual_step(times: Array) -> float:
    """The typical size of a step, or 0 if time stands still."""
    steps = np.abs(np.diff(times[:20_000]))
    return float(np.median(steps[steps > 0])) if (steps > 0).any() else 0.0


def _is_whole_drop(load: Array, step: float) -> bool:
    """Whether these loads hold a pulse, and start and end at rest."""
    if len(load) < FEWEST_SAMPLES:
        return False
    search = find_drops(load, step)
    if not search.drops:
        return False
    sizes = search.sign * load - search.rest
    return bool(max(np.median(sizes[:3]), np.median(sizes[-3:])) < sizes.max() / 20)


def _cuts(times: Array, load: Array, step: float) -> list[int]:
    """Where a drop starts: the clock starts again, or it has paused between two whole drops."""
    steps = np.diff(times)
    again = (steps < -FEWEST_SAMPLES * step / 2) & (times[1:] <= times[0] + 5 * step)
    cuts = [0, *(1 + np.flatnonzero(again | (steps > _APART * step))).tolist(), len(times)]
    return [0] + [
        cut
        for before, cut, after in zip(cuts, cuts[1:], cuts[2:], strict=False)
        if again[cut - 1] or (_is_whole_drop(load[before:cut], step) and _is_whole_drop(load[cut:after], step))
    ]


def _even_step(times: Array, first: int, error_at: ErrorAt) -> float:
    """The step, from the whole span since the times themselves may be rounded."""
    steps, typical = np.diff(times), usual_step(times)
    wrong = np.flatnonzero((steps <= 0) | (steps > _GAP * typical))
    if len(wrong):
        at = int(wrong[0])
        code = {0: "time_repeated", -1: "time_backwards", 1: "time_gap"}[int(np.sign(steps[at]))]
        raise error_at(first + at + 1, msg(code, time=float(times[at + 1]), before=float(times[at]), step=typical))
    step = float(times[-1] - times[0]) / len(steps)
    digit = 2 * max(half_step(some.tolist()) for some in (times[:50], times[-50:]))
    rounded = abs(step - digit * round(step / digit)) * len(steps) > digit / 2
    allowed = _JITTER * step
    if rounded:
        allowed = max(allowed, min(_ROUNDING * step, 1.05 * digit))
    if np.abs(times - times[0] - step * np.arange(len(times))).max() > allowed:
        at = int(np.abs(steps - steps[0]).argmax())
        raise error_at(
            first + at + 1, msg("time_uneven", time=float(times[at + 1]), before=float(times[at]), step=float(steps[0]))
        )
    return float(f"{step:.10g}")


def even_segments(times: Array, load: Array, first: int, error_at: ErrorAt) -> Iterator[tuple[int, int, float]]:
    """The first row, the row after the last, and the step of each segment. `first` is the row of `times[0]`."""
    steps = np.diff(times)
    if (steps < 0).sum() > (steps > 0).sum():
        at = int(np.argmax(steps < 0))
        raise error_at(first + at + 1, msg("time_backwards", time=float(times[at + 1]), before=float(times[at])))
    cuts = _cuts(times, load, usual_step(times)) if len(times) >= FEWEST_SAMPLES else [0]
    for start, end in pairwise([*cuts, len(times)]):
        require_samples(end - start, first + start, error_at)
        yield first + start, first + end, _even_step(times[start:end], first + start, error_at)


def require_samples(count: int, row: int, error_at: ErrorAt) -> None:
    if count < FEWEST_SAMPLES:
        raise error_at(row, msg("wave_too_short", count=count, least=FEWEST_SAMPLES))
