"""The procedures of the ground test (JSF 1521) and of the road test, and where a record departs from them."""

import itertools
from collections.abc import Iterator, Sequence

from pfwd.core.lines import mean
from pfwd.core.plate_load.record import KGF_CM2_KPA, Record
from pfwd.core.plate_load.result import Step
from pfwd.core.plate_load.virgin import VirginPoint
from pfwd.messages import Message, msg, spans

LEAST_PLATE_MM = 300
GAUGES = 4
STEPS = (5, 8)
NEW_LOAD_MINUTES, OTHER_MINUTES = 30, 5
LARGEST_CHANGE_KPA = 2 * KGF_CM2_KPA
REACTION_RATIO, LOAD_CELL_RATIOS = 1.2, (1.2, 2.0)
ROAD_STEP_KPA, ROAD_END_MM = 35, 15
_ABOUT = 0.8  # "about 30 minutes" is taken as 24 or more
_EQUAL = 0.15
_OFF_MINUTES, _OFF_SHARE = 0.5, 0.1  # a reading within the larger of these is on time
_ABOUT_FIRST_STEP = 1.05  # a preload may be this much over it, as a jack is not set exactly
_ROUNDING = 1.001  # so that a change of exactly the largest allowed does not count as over it


def reading_times(hold_minutes: float) -> list[float]:
    """0, 1, 2 and 5 minutes, then every 5.

    >>> reading_times(15)
    [0, 1, 2, 5, 10, 15]
    """
    return [time for time in (0, 1, 2, *range(5, int(hold_minutes) + 1, 5)) if time <= hold_minutes]


def _sparse(step: Step) -> bool:
    times = [reading.time_min for reading in step.readings if reading.time_min is not None]
    wanted = reading_times(min(step.hold_min or 0, NEW_LOAD_MINUTES))
    return any(all(abs(time - due) > max(_OFF_MINUTES, _OFF_SHARE * due) for time in times) for due in wanted)


def _timing(steps: Sequence[Step]) -> Iterator[Message]:
    timed = [step for step in steps if step.hold_min is not None and step.kind not in ("start", "preload")]
    if not timed:
        yield msg("departure_no_times")
    for kinds, due in ((("loading",), NEW_LOAD_MINUTES), (("unloading", "reloading"), OTHER_MINUTES)):
        if short := [step.no for step in timed if step.kind in kinds and (step.hold_min or 0) < _ABOUT * due]:
            yield msg("departure_hold", steps=spans(short), minutes=due)
    if sparse := [step.no for step in timed if _sparse(step)]:
        yield msg("departure_readings", steps=spans(sparse))


def _road_departures(curve: Sequence[VirginPoint]) -> Iterator[Message]:
    """The road test loads in steps of 35 kN/m² until 15 mm. We know this from testing firms, not from JIS A 1215."""
    rises = [b.pressure_kpa - a.pressure_kpa for a, b in itertools.pairwise(curve)]
    if max(abs(rise / ROAD_STEP_KPA - 1) for rise in rises) > _EQUAL:
        yield msg("departure_road_steps", low=min(rises), high=max(rises), step=ROAD_STEP_KPA)
    if curve[-1].settlement_mm < ROAD_END_MM:
        yield msg("departure_road_end", settlement=curve[-1].settlement_mm, end=ROAD_END_MM)


def departures(record: Record, steps: Sequence[Step], curve: Sequence[VirginPoint]) -> Iterator[Message]:
    """A departure is reported, never refused."""
    if record.settings.standard == "road":
        yield from _road_departures(curve)
        return
    if record.plate.size_mm < LEAST_PLATE_MM:
        yield msg("departure_plate", plate=record.plate.size_mm)
    readings = [reading.gauges_mm for step in steps for reading in step.readings]
    gauges = sum(any(value is not None for value in column) for column in zip(*readings, strict=True))
    if gauges < GAUGES:
        yield msg("departure_gauges", count=gauges)
    rises = [b.pressure_kpa - a.pressure_kpa for a, b in itertools.pairwise(curve)]
    if not STEPS[0] <= len(rises) <= STEPS[1]:
        yield msg("departure_step_count", count=len(rises))
    if max(abs(rise / mean(rises) - 1) for rise in rises) > _EQUAL:
        yield msg("departure_unequal", low=min(rises), high=max(rises))
    preload = max((step.pressure_kpa for step in steps if step.kind == "preload"), default=0.0)
    if preload > _ABOUT_FIRST_STEP * curve[1].pressure_kpa:
        yield msg("departure_preload", preload=preload, first=curve[1].pressure_kpa)
    yield from _timing(steps)
    change = max(abs(b.pressure_kpa - a.pressure_kpa) for a, b in itertools.pairwise(steps))
    if change > _ROUNDING * LARGEST_CHANGE_KPA:
        yield msg("large_load_change", change=change)
    peak, reaction, cell = max(s.load_kn for s in steps), record.settings.reaction_kn, record.settings.load_cell_kn
    if reaction is not None and reaction < REACTION_RATIO * peak:
        yield msg("departure_reaction", reaction=reaction, needed=REACTION_RATIO * peak)
    if cell is not None and not LOAD_CELL_RATIOS[0] * peak <= cell <= LOAD_CELL_RATIOS[1] * peak:
        yield msg("departure_load_cell", cell=cell, low=LOAD_CELL_RATIOS[0] * peak, high=LOAD_CELL_RATIOS[1] * peak)
