"""The drops in a record: finding them, choosing among them, and judging each one's load."""

import statistics
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from pfwd.core.wave.clipping import load_is_clipped
from pfwd.core.wave.pulses import DropSpan, Pulse, PulseSearch, find_drops, measure_pulse
from pfwd.core.wave.record import DROP_LIMIT, Segment
from pfwd.core.wave.spikes import spike_samples, without_spikes
from pfwd.messages import Message, PfwdError, msg

WIDTH_RANGE_MS = (1.0, 500.0)  # of any falling weight's pulse, at half its peak
_BASELINE_SHIFT = 0.2  # of the pulse: beyond this the record was triggered in the middle of something else
_WEAKEST = 1 / 20  # of the file's usual load
_SPIKE_SHARE = 0.02  # of the peak
_FEWEST_RISE_SAMPLES = 8


@dataclass(frozen=True, eq=False)
class LocatedDrop:
    """A drop that has been found but not yet measured. `span` is None for a numbered segment with no pulse."""

    no: int
    segment: Segment
    search: PulseSearch
    span: DropSpan | None

    def pulse(self, span: DropSpan) -> Pulse:
        load_n = self.search.sign * self.segment.load_n[span.first : span.last]
        return measure_pulse(load_n, span.top - span.first, self.search.rest, self.segment.step_ms)


class LoadFaults(NamedTuple):
    """The warnings about a load, and those of them that reject the drop."""

    warnings: list[Message]
    rejecting: list[Message]


def locate(segments: Sequence[Segment], file: str) -> list[LocatedDrop]:
    """Every drop, under the file's numbers if they tell the drops apart, and else counted from 1."""
    located: list[LocatedDrop] = []
    for segment in segments:
        search = find_drops(segment.load_n, segment.step_ms, single=segment.no is not None)
        spans: Sequence[DropSpan | None] = search.drops or [None]
        located += [LocatedDrop(segment.no or 0, segment, search, span) for span in spans]
        if len(located) > DROP_LIMIT:
            raise PfwdError("wave_too_many_drops", limit=DROP_LIMIT)
    if not any(drop.span for drop in located):
        raise PfwdError("no_pulse", file=file)
    names = {(drop.segment.station, drop.segment.no) for drop in located if drop.segment.no is not None}
    if len(names) == len(located):
        return located
    return [replace(drop, no=no) for no, drop in enumerate(located, 1)]


def usual_load_n(located: Sequence[LocatedDrop]) -> float:
    """The median of the drops' peak loads."""
    return statistics.median(
        drop.search.sign * float(drop.segment.load_n[drop.span.top]) - drop.search.rest for drop in located if drop.span
    )


def choose(located: Sequence[LocatedDrop], no: int | None, station: str | None, file: str) -> list[LocatedDrop]:
    """The drops of this number and station; None stands for any."""
    chosen = [drop for drop in located if no in (None, drop.no) and station in (None, drop.segment.station)]
    if not chosen:
        names = [f"{drop.segment.station}/{drop.no}" if drop.segment.station else str(drop.no) for drop in located]
        raise PfwdError("wave_no_such_drop", file=file, drops=", ".join(names))
    return chosen


def _false_trigger(pulse: Pulse, step_ms: float, usual_n: float) -> Message | None:
    """Why this pulse is no drop."""
    if pulse.baseline_shift > _BASELINE_SHIFT:
        return msg("trigger_unrest", percent=100 * pulse.baseline_shift)
    if pulse.width * step_ms < WIDTH_RANGE_MS[0]:
        return msg("trigger_short", width=pulse.width * step_ms)
    if pulse.peak_n < _WEAKEST * usual_n:
        return msg("trigger_weak", load=pulse.peak_n, usual=usual_n)
    return None


def load_faults(pulse: Pulse, step_ms: float, start_ms: float, usual_n: float) -> LoadFaults:
    """What is wrong with a load. `start_ms` is the time of its first sample, and `usual_n` the file's usual peak."""
    warnings = []
    if reason := _false_trigger(pulse, step_ms, usual_n):
        warnings.append(msg("false_trigger", reason=reason))
    if pulse.lead_in is None:
        warnings.append(msg("no_lead_in"))
    if pulse.cut_off:
        warnings.append(msg("record_cut_off"))
    # A spike higher than the pulse is itself taken for the pulse, so the search reaches a little beyond that.
    around = pulse.load_n[max(0, pulse.start - 10) : pulse.end + 10]
    cleaned = without_spikes(around, spike_samples(around))
    if pulse.load_n[pulse.top] - cleaned.max() > _SPIKE_SHARE * pulse.peak_n:
        warnings.append(msg("wave_spike"))
    if load_is_clipped(cleaned):
        warnings.append(msg("clipping", sensor=msg("load")))
    rejecting = [warning for warning in warnings if warning.code != "no_lead_in"]
    if pulse.bounce:
        time_ms = start_ms + pulse.bounce.top * step_ms
        warnings.append(msg("second_bounce", time=time_ms, percent=100 * pulse.bounce.load_n / pulse.peak_n))
    if pulse.top - pulse.onset < _FEWEST_RISE_SAMPLES:
        warnings.append(msg("coarse_sampling", step=step_ms))
    return LoadFaults(warnings, rejecting)
