"""A time column cut into stretches of even steps."""

from collections.abc import Callable, Iterator
from itertools import pairwise

import numpy as np

from pfwd.core.wave.pulses import find_drops
from pfwd.core.wave.record import Array
from pfwd.messages import Message, PfwdError, msg
from pfwd.readers.table.numbers import half_step

FEWEST_SAMPLES = 20
_APART = 50  # steps: a longer pause may part two drops

# Makes the error for a problem on the row of this index.
Blame = Callable[[int, Message], PfwdError]


def usual_step(times: Array) -> float:
    """The typical step forward, or 0 if time never moves forward."""
    steps = np.diff(times[:20_000])
    return float(np.median(steps[steps > 0])) if (steps > 0).any() else 0.0


def _is_whole_drop(load: Array, step: float) -> bool:
    if len(load) < FEWEST_SAMPLES or not (search := find_drops(load, step)).drops:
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


def _even_step(times: Array, first: int, blame: Blame) -> float:
    """The step, from the whole span since the times themselves may be rounded."""
    steps, typical = np.diff(times), usual_step(times)
    if len(wrong := np.flatnonzero((steps <= 0) | (steps > 1.6 * typical))):
        at = int(wrong[0])
        code = "time_repeated" if steps[at] == 0 else "time_backwards" if steps[at] < 0 else "time_gap"
        raise blame(first + at + 1, msg(code, time=float(times[at + 1]), before=float(times[at]), step=typical))
    step = float(times[-1] - times[0]) / len(steps)
    digit = 2 * max(half_step(some.tolist()) for some in (times[:50], times[-50:]))
    rounded = abs(step - digit * round(step / digit)) * len(steps) > digit / 2
    allowed = max(0.05 * step, min(0.55 * step, 1.05 * digit) * rounded)
    if np.abs(times - times[0] - step * np.arange(len(times))).max() > allowed:
        at = int(np.abs(steps - steps[0]).argmax())
        raise blame(
            first + at + 1, msg("time_uneven", time=float(times[at + 1]), before=float(times[at]), step=float(steps[0]))
        )
    return float(f"{step:.10g}")


def even_stretches(times: Array, load: Array, first: int, blame: Blame) -> Iterator[tuple[int, int, float]]:
    """The first row, the row after the last, and the step of each stretch. `first` is the row of `times[0]`."""
    cuts = _cuts(times, load, usual_step(times)) if len(times) >= FEWEST_SAMPLES else [0]
    for start, end in pairwise([*cuts, len(times)]):
        require_samples(end - start, first + start, blame)
        yield first + start, first + end, _even_step(times[start:end], first + start, blame)


def require_samples(count: int, row: int, blame: Blame) -> None:
    if count < FEWEST_SAMPLES:
        raise blame(row, msg("wave_too_short", count=count, least=FEWEST_SAMPLES))
