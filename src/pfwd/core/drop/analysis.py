"""A whole card: group its drops, and evaluate every station."""

from collections.abc import Sequence

from pfwd.core.drop.doubts import as_other_grouping, possible_station_warning, with_doubts, with_stored_doubt
from pfwd.core.drop.grouping import group_drops
from pfwd.core.drop.record import DropReading, Note, Settings, StationGroup
from pfwd.core.drop.result import Drop, DropTest, Station
from pfwd.core.drop.screening import Judge
from pfwd.core.drop.station import evaluate_drop, evaluate_station
from pfwd.core.lines import median
from pfwd.messages import Message, msg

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
            readings[index] = reading._replace(warnings=kept, poisson=poisson)
    if lifted:
        group = group._replace(warnings=(*group.warnings, *lifted))
    station = evaluate_station(group, readings, notes, settings, judge)
    if group.rival_k_mn_m3 is not None:
        return with_stored_doubt(station, group.rival_k_mn_m3)
    rivals = (evaluate_station(rival, readings, notes, settings, judge) for rival in group.rivals)
    return with_doubts(station, rivals, group.may_be_trials)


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


def _with_settings(group: StationGroup, by_drop: Sequence[Settings]) -> tuple[StationGroup, Settings]:
    first, last = by_drop[group.heights[0][0]], by_drop[group.heights[-1][-1]]
    if first != last:
        group = group._replace(warnings=(*group.warnings, msg("soil_varies")))
    return group, first


def analyze_drops(
    readings: Sequence[DropReading], notes: Sequence[Note | None], by_drop: Sequence[Settings], judge: Judge = "rules"
) -> DropTest:
    """Every station of a card. `notes` and `by_drop` have an item for each reading; a note may be None.

    The settings differ from drop to drop only in soil, factor and limit, and a station takes its first drop's.
    """
    settings = by_drop[0]
    groups, possible_groups = group_drops(readings, notes, settings.procedure == "single-height")
    stations, others = evaluate_groups(readings, notes, [_with_settings(group, by_drop) for group in groups], judge)
    possible = tuple(
        as_other_grouping(evaluate_station(group, readings, notes, by_drop[group.heights[0][0]], judge))
        for group in possible_groups
    )
    warnings = [possible_station_warning(other) for other in possible]
    if not stations:
        warnings.append(msg("no_stations"))
    sensors = range(len(settings.offsets_cm), len(readings[0].outer_mm) if readings else 0)
    if unplaced := [f"D{at + 1}" for at in sensors if any(reading.outer_mm[at] for reading in readings)]:
        warnings.append(msg("offsets_unknown", sensors=unplaced))
    return DropTest(stations=stations, other_drops=others, possible_stations=possible, warnings=tuple(warnings))
