"""The load of a simulation: a standard pulse, or a measured history."""

import math
from typing import NamedTuple

import numpy as np

from pfwd.core.drop.formulas import LOAD_RANGE_N
from pfwd.core.dynamics.mesh import Array
from pfwd.core.wave.analysis import Located, load_faults
from pfwd.core.wave.pulses import measure_pulse
from pfwd.messages import Message, PfwdError, msg, require_range

SAMPLE_LIMIT = 20_000
DEFAULT_PEAK_N = 10_000.0
DEFAULT_DURATION_MS = 16.0
_WHOLE_MS, _BEFORE_MS, _AFTER_MS = 1000.0, 20.0, 200.0  # a record longer than the first is cut to the other two


class Load(NamedTuple):
    """A load that is linear between samples."""

    start_ms: float
    step_ms: float
    load_n: Array


def _count(length_ms: float, step_ms: float) -> int:
    if (count := round(length_ms / step_ms)) > SAMPLE_LIMIT:
        raise PfwdError("simulate_too_long", count=count, limit=SAMPLE_LIMIT)
    return count


def haversine(peak_n: float, duration_ms: float, length_ms: float | None = None, step_ms: float | None = None) -> Load:
    """P sin²(πt/T), after a quiet lead-in such as an instrument would record."""
    require_range("load", peak_n, *LOAD_RANGE_N)
    require_range("simulate_duration", duration_ms, 1, 1000)
    require_range("simulate_step", step_ms, 0.001, duration_ms / 10)
    round_steps = (size / 100 * 10**power for power in range(4) for size in (1, 2, 5))
    step = step_ms or max(size for size in round_steps if size <= duration_ms / 100)
    lead = math.ceil(5 / step - 1e-9) * step
    require_range("simulate_length", length_ms, lead + duration_ms, 100_000)
    count = _count(length_ms or lead + max(65, 3 * duration_ms), step)
    phase = np.clip((np.arange(count) * step - lead) / duration_ms, 0, 1)
    return Load(0.0, step, peak_n * np.sin(np.pi * phase) ** 2 * (phase < 1 - 1e-12))


def measured(drop: Located, usual_n: float, length_ms: float | None = None) -> tuple[Load, list[Message]]:
    """A drop's load, positive and without the offset of its lead-in. `length_ms` cuts it, or adds zeros.

    `usual_n` is the load of the file's other drops, beside which this one may be a false trigger.
    """
    stretch, step = drop.stretch, drop.stretch.step_ms
    assert drop.found
    first, top, last = drop.found
    pulse = measure_pulse(drop.search.sign * stretch.load_n[first:last], top - first, drop.search.rest, step)
    load, skipped = pulse.load_n, 0
    if len(load) * step > _WHOLE_MS:
        skipped = max(0, pulse.start - round(_BEFORE_MS / step))
        load = load[skipped : pulse.end + round(max(_AFTER_MS, length_ms or 0) / step)]
    if length_ms is not None:
        require_range("simulate_length", length_ms, (pulse.top - skipped + 3) * step, 100_000)
        count = _count(length_ms, step)
        load = np.pad(load[:count], (0, max(0, count - len(load))))
    # The ground is taken to be at rest at the first sample, which matters only if the load is already on.
    warnings = (
        [msg("load_already_on", percent=100 * float(load[0]) / pulse.peak_n)] if load[0] > pulse.peak_n / 20 else []
    )
    faults = load_faults(pulse, step, stretch.start_ms + first * step, usual_n)
    warnings += [msg("load_rejected", no=drop.no, reason=fault) for fault, fatal in faults if fatal]
    return Load(stretch.start_ms + (first + skipped) * step, step, load), warnings
