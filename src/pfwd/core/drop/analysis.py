"""A whole card: group its drops, and evaluate every station."""

from collections.abc import Sequence
from dataclasses import replace

from pfwd.core.drop.grouping import group_drops
from pfwd.core.drop.record import DropReading, Note, Settings, StationGroup
from pfwd.core.drop.result import Drop, DropTest, Station
from pfwd.core.drop.screening import Judge
from pfwd.core.drop.station import evaluate_drop, evaluate_station
from pfwd.core.lines import median
from pfwd.messages import Message, msg, spans

_ABOUT_SETTINGS = ("plate_mismatch", "poisson_mismatch")


def _station(
    group: StationGroup, readings: list[DropReading], notes: Sequence[Note | None], settings: Settings, judge: Judge
) -> Station:
    """Evaluate a station with one Poisson's ratio, and a mismatch of the settings said once, not per drop."""
    members = [index for height in group.heights for index in height]
    ratios = {readings[i].poisson for i in members}
    poisson = median([readings[i].poisson for i in members])
    lifted: list[Message] = []
    if len(ratios) > 1:
        lifted.append(msg("poisson_varies", values=sorted(ratios), used=poisson))
    for index in members:
        reading = readings[index]
        if reading.warnings or reading.poisson != poisson:
            lifted += [w for w in reading.warnings if w.code in _ABOUT_SETTINGS and w not in lifted]
            kept = tuple(w for w in reading.warnings if w.code not in _ABOUT_SETTINGS)
            readings[index] = replace(reading, warnings=kept, poisson=poisson)
    if lifted:
        group = replace(group, warnings=(*group.warnings, *lifted))
    return evaluate_station(group, readings, notes, settings, judge)


def evaluate_groups(
    readings: Sequence[DropReading],
    notes: Sequence[Note | None],
    groups: Sequence[tuple[StationGroup, Settings]],
    judge: Judge,
) -> tuple[tuple[Station, ...], tuple[Drop, ...]]:
    """The stations, each under its own settings, and the drops that are in none."""
    working = list(readings)
    stations = tuple(_station(group, working, notes, settings, judge) for group, settings in groups)
    grouped = {index for group, _ in groups for height in group.heights for index in height}
    settings = groups[0][1] if groups else Settings()
    others = tuple(
        evaluate_drop(reading, notes[index], "rejected" if reading.fault else "trial", reading.fault, settings)
        for index, reading in enumerate(readings)
        if index not in grouped
    )
    return stations, others


def _repeated_runs(others: Sequence[Drop]) -> list[Message]:
    """Trial drops come in ones to threes. Four alike may be a height that the guess missed."""
    runs: list[list[Drop]] = []
    for drop in others:
        last = runs[-1][-1] if runs else None
        if last and drop.no == last.no + 1 and abs((drop.load_n or 0) / (last.load_n or 1) - 1) < 0.03:
            runs[-1].append(drop)
        else:
            runs.append([drop])
    return [msg("trial_or_height", drops=spans(d.no for d in run)) for run in runs if len(run) >= 4]


def _settled(group: StationGroup, by_drop: Sequence[Settings]) -> tuple[StationGroup, Settings]:
    first, last = by_drop[group.heights[0][0]], by_drop[group.heights[-1][-1]]
    return group if first == last else replace(group, warnings=(*group.warnings, msg("soil_varies"))), first


def analyze_drops(
    readings: Sequence[DropReading], notes: Sequence[Note | None], by_drop: Sequence[Settings], judge: Judge = "rules"
) -> DropTest:
    """Every station of a card. `notes` and `by_drop` run beside `readings`; a note is None where nothing was written.

    The settings differ from drop to drop only in soil, factor and limit, and a station takes its first drop's.
    """
    settings = by_drop[0]
    groups = group_drops(readings, notes, settings.procedure == "single-height")
    stations, others = evaluate_groups(readings, notes, [_settled(group, by_drop) for group in groups], judge)
    warnings = _repeated_runs(others) if any(group.guessed for group in groups) else []
    if not stations:
        warnings.append(msg("no_stations"))
    sensors = range(len(settings.offsets_cm), len(readings[0].outer_mm) if readings else 0)
    if unplaced := [f"D{at + 1}" for at in sensors if any(reading.outer_mm[at] for reading in readings)]:
        warnings.append(msg("offsets_unknown", sensors=unplaced))
    return DropTest(stations=stations, other_drops=others, warnings=tuple(warnings))
