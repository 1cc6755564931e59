"""What the crew should know after each drop, and their key presses made into a whole record sheet."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from pfwd.core.drop.advice import HEIGHT_GRID_CM, HIGHEST_CM, LOWEST_CM, NEAR_TARGET, USUAL_POWER, USUAL_STEP_CM
from pfwd.core.drop.guess import guess_stations
from pfwd.core.drop.record import DROPS_PER_HEIGHT, MOST_TRIAL_DROPS, DropReading, Note, Settings, StationGroup
from pfwd.core.drop.result import Drop, Height, Station
from pfwd.core.drop.runs import rising_stations, split_by_load
from pfwd.core.drop.screening import GROSS_DEFLECTION
from pfwd.core.drop.station import FEWEST_HEIGHTS, WIDE_DEFLECTION_CV_PERCENT, evaluate_drop, evaluate_station
from pfwd.core.lines import median
from pfwd.messages import Message, msg

_Heights = list[tuple[int, ...]]
_LONGEST_STEP_CM = 10.0  # between heights, by the procedure
_NEW_START = 0.9  # after a whole height, a load below this share of its own starts something new


class Coaching(NamedTuple):
    """The last drop with its values, how things stand, and what needs the crew's attention."""

    drop: Drop
    lines: list[Message]
    alerts: list[Message]


def _blocks(notes: Sequence[Note]) -> list[range]:
    """The stretches between presses of the station or trial key."""
    starts = [at for at, note in enumerate(notes) if at == 0 or note.station or note.trial]
    return [range(a, b) for a, b in pairwise([*starts, len(notes)])]


def _heights(readings: Sequence[DropReading], notes: Sequence[Note], members: Sequence[int]) -> _Heights:
    """A height starts where the crew entered one, and where the load steps."""
    starts = [at for at, index in enumerate(members) if at == 0 or notes[index].height is not None]
    return [h for a, b in pairwise([*starts, len(members)]) for h in split_by_load(readings, members[a:b])]


def _without_ng(readings: Sequence[DropReading], notes: Sequence[Note]) -> list[DropReading]:
    return [r._replace(fault=msg("marked_ng", no=r.no)) if n.ng else r for r, n in zip(readings, notes, strict=True)]


def completed(readings: Sequence[DropReading], pressed: Sequence[Note]) -> list[Note]:
    """The notes with the presses that the crew forgot.

    On a record sheet a blank repeats the cell above, so a forgotten key would run two heights or stations together.
    """
    notes, readings = list(pressed), _without_ng(readings, pressed)
    for block in _blocks(pressed):
        name = pressed[block[0]].station
        if pressed[block[0]].trial or not name:
            continue
        whole = [group for group in guess_stations(readings, block).stations if len(group.heights) >= FEWEST_HEIGHTS]
        for count, (before, group) in enumerate(pairwise(whole), 2):
            end, start = max(map(max, before.heights)) + 1, group.heights[0][0]
            notes[end] = notes[end]._replace(trial=end < start)
            notes[start] = notes[start]._replace(station=f"{name} ({count})")
    for block in _blocks(notes):
        if not notes[block[0]].trial and any(notes[index].height is not None for index in block):
            for count, (first, *_) in enumerate(_heights(readings, notes, block), 1):
                notes[first] = notes[first]._replace(height=notes[first].height or f"H{count}")
    return notes


def _current(readings: Sequence[DropReading], notes: Sequence[Note], block: range, settings: Settings) -> Station:
    """The station in hand. With no name given, it is the last series of rising heights."""
    heights = _heights(readings, notes, block)
    *earlier, last = heights[-1]
    loads = [readings[i].load_n or 0 for i in earlier if not readings[i].fault]
    if (
        len(loads) >= DROPS_PER_HEIGHT
        and (readings[last].load_n or 0) < _NEW_START * median(loads)
        and not notes[last].ng
    ):
        heights[-1:] = [tuple(earlier), (last,)]  # after six good drops, a low load is a new start and no rebound
    name = notes[block[0]].station
    if name is None:
        heights = [heights[at] for at in rising_stations(readings, heights)[-1]]
        while len(heights) > 1 and len(heights[0]) <= MOST_TRIAL_DROPS:
            del heights[0]
    labels = tuple(notes[height[0]].height for height in heights)
    return evaluate_station(StationGroup(name, tuple(heights), labels), readings, notes, settings, "rules")


def _step_cm(height_cm: float, deflection_mm: float, wanted_mm: float) -> float:
    """How far to move the weight for the wanted deflection, on the rod's marks and within the procedure's steps."""
    change = abs(height_cm * (wanted_mm / deflection_mm) ** (1 / USUAL_POWER) - height_cm)
    return min(_LONGEST_STEP_CM, max(USUAL_STEP_CM, round(change / HEIGHT_GRID_CM) * HEIGHT_GRID_CM))


def _next_height(station: Station, done: Sequence[Height]) -> Message:
    """The next height aims a little past the target."""
    deflections, target = [h.deflection_mm or 0 for h in done], station.target_deflection_mm
    least, most = min(deflections), max(deflections)
    if len(done) >= FEWEST_HEIGHTS and least <= target <= most:
        return msg("coach_complete")
    if least > target:
        lowest = done[deflections.index(least)].height_cm
        if lowest is None:
            return msg("coach_lower")
        if lowest <= LOWEST_CM:
            return msg("coach_lighter")
        step = _step_cm(lowest, least, target * (1 - NEAR_TARGET))
        return msg("coach_next", height=max(LOWEST_CM, lowest - step))
    highest = done[deflections.index(most)].height_cm
    if highest is None:
        return msg("coach_higher")
    if highest >= HIGHEST_CM:
        return msg("coach_heavier")
    step = _step_cm(highest, most, max(most, target * (1 + NEAR_TARGET)))
    return msg("coach_next", height=min(HIGHEST_CM, highest + step))


def _should_repeat(height: Height) -> Message | None:
    drop = height.drops[-1]
    others = [d.deflection_mm or 0 for d in height.drops[:-1] if d.role != "rejected"]
    if drop.role == "rejected":
        return msg("coach_repeat", no=drop.no)
    if len(others) > 1 and abs(off := (drop.deflection_mm or 0) / median(others) - 1) > GROSS_DEFLECTION:
        return msg("coach_odd", no=drop.no, percent=100 * off)
    return None


def coach(readings: Sequence[DropReading], notes: Sequence[Note], settings: Settings) -> Coaching:
    """How things stand after the last of these drops."""
    readings, block = _without_ng(readings, notes), _blocks(notes)[-1]
    if notes[block[0]].trial:
        alone = evaluate_station(StationGroup(None, ((block[-1],),)), readings, notes, settings, "rules")
        drop, target = evaluate_drop(readings[-1], notes[-1], "trial", None, settings), alone.target_deflection_mm
        return Coaching(drop, [msg("coach_trial", percent=100 * (drop.deflection_mm or 0) / target, target=target)], [])
    station = _current(readings, notes, block, settings)
    height = station.heights[-1]
    drop, good = height.drops[-1], sum(d.role != "rejected" for d in height.drops)
    lines = [msg("coach_count", height=len(station.heights), count=good, of=DROPS_PER_HEIGHT)]
    alerts = [*drop.warnings, *filter(None, [_should_repeat(height)])]
    if height.deflection_cv_percent is not None:
        lines.append(msg("coach_scatter", percent=height.deflection_cv_percent))
    if good >= DROPS_PER_HEIGHT and (height.deflection_cv_percent or 0) > WIDE_DEFLECTION_CV_PERCENT:
        alerts += [warning for warning in station.warnings if warning.code == "wide_scatter"][-1:]
    if done := [h for h in station.heights if h.deflection_mm]:
        deflections, target = [h.deflection_mm or 0 for h in done], station.target_deflection_mm
        bracketed = len(done) > 1 and min(deflections) <= target <= max(deflections)
        lines.append(msg("coach_bracketed" if bracketed else "coach_not_bracketed", target=target))
    if station.k_pfwd_mn_m3:
        lines.append(msg("coach_k_extrapolated" if station.extrapolated else "coach_k", k=station.k_pfwd_mn_m3))
    if station.k30_mn_m3:
        lines.append(msg("coach_k30", k30=station.k30_mn_m3))
    if good >= DROPS_PER_HEIGHT and done:
        lines.append(_next_height(station, done))
        if station.passed is False and lines[-1].code == "coach_complete":
            alerts.append(msg("coach_fails", limit=settings.min_k30_mn_m3))
    return Coaching(drop, lines, alerts)
