"""The load of a simulation: a standard pulse, or a measured history."""

import math
from typing import NamedTuple

import numpy as np

from pfwd.core.drop.formulas import LOAD_RANGE_N
from pfwd.core.dynamics.mesh import Array
from pfwd.core.wave.drops import LocatedDrop, load_faults
from pfwd.messages import Message, PfwdError, msg, require_range

SAMPLE_LIMIT = 20_000
DEFAULT_PEAK_N = 10_000.0
DEFAULT_DURATION_MS = 16.0
_LEAD_IN_MS, _LEAST_LENGTH_MS = 5.0, 65.0  # of a standard pulse's record, before its onset and after it
_ALREADY_ON = 0.05  # of the peak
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
    # By default the step is the largest of 1, 2, 5, 10, ... that gives the pulse a hundred samples.
    round_steps = (size / 100 * 10**power for power in range(4) for size in (1, 2, 5))
    step = step_ms or max(size for size in round_steps if size <= duration_ms / 100)
    lead = math.ceil(_LEAD_IN_MS / step - 1e-9) * step
    require_range("simulate_length", length_ms, lead + duration_ms, 100_000)
    count = _count(length_ms or lead + max(_LEAST_LENGTH_MS, 3 * duration_ms), step)
    phase = np.clip((np.arange(count) * step - lead) / duration_ms, 0, 1)
    return Load(0.0, step, np.where(phase < 1 - 1e-12, peak_n * np.sin(np.pi * phase) ** 2, 0.0))


def measured_load(drop: LocatedDrop, usual_n: float, length_ms: float | None = None) -> tuple[Load, list[Message]]:
    """A drop's load, positive and without the offset of its lead-in. `length_ms` cuts it, or adds zeros.

    `usual_n` is the load of the file's other drops, beside which this one may be a false trigger.
    """
    segment, step = drop.segment, drop.segment.step_ms
    assert drop.span
    pulse, start_ms = drop.pulse(drop.span), segment.start_ms + drop.span.first * step
    load, skipped = pulse.load_n, 0
    if len(load) * step > _WHOLE_MS:
        skipped = max(0, pulse.start - round(_BEFORE_MS / step))
        load = load[skipped : pulse.end + round(max(_AFTER_MS, length_ms or 0) / step)]
    if length_ms is not None:
        require_range("simulate_length", length_ms, (pulse.top - skipped + 3) * step, 100_000)
        count = _count(length_ms, step)
        load = np.pad(load[:count], (0, max(0, count - len(load))))
    # The ground is taken to be at rest at the first sample, which matters only if the load is already on.
    warnings = []
    if load[0] > _ALREADY_ON * pulse.peak_n:
        warnings.append(msg("load_already_on", percent=100 * float(load[0]) / pulse.peak_n))
    for fault in load_faults(pulse, step, start_ms, usual_n).rejecting:
        warnings.append(msg("load_rejected", no=drop.no, reason=fault))
    return Load(start_ms + skipped * step, step, load), warnings
