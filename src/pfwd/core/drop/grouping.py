"""Stations and heights from what the crew wrote, with a guess for whatever they left out."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import count, groupby

from pfwd.core.drop.guess import Guess, guess_stations
from pfwd.core.drop.record import DropReading, Note, StationGroup
from pfwd.core.drop.runs import rising_stations, split_by_load
from pfwd.messages import msg

_Label = float | str | None


def _blocks(notes: Sequence[Note | None]) -> Iterator[tuple[str | None, list[int]]]:
    """Runs of drops under one station name, trial drops left out. None names drops that nobody assigned."""
    states: list[tuple[str | None, bool, bool]] = []
    name, trial = None, False
    for note in notes:
        if note is None:
            name, trial = None, False
        elif note.trial or note.station is not None:
            name, trial = note.station, note.trial
        states.append((name, trial, note is None))
    for (name, trial, _), members in groupby(range(len(notes)), states.__getitem__):
        if not trial:
            yield name, list(members)


def _written_heights(
    notes: Sequence[Note | None], labels: Sequence[_Label], members: Sequence[int]
) -> tuple[tuple[int, ...], ...]:
    runs = groupby(members, lambda i: (labels[i], (note := notes[i]) and note.weight_kg))
    return tuple(tuple(run) for _, run in runs)


def _repeats(labels: Sequence[_Label]) -> list[list[int]]:
    """Split where the whole series of heights starts again: that is a second station of the same name."""
    parts: list[list[int]] = [[]]
    for at, label in enumerate(labels):
        if len(parts[-1]) >= 2 and at + 1 < len(labels) and label is not None and label == labels[parts[-1][0]]:
            parts.append([])
        parts[-1].append(at)
    return parts


def _labels(notes: Sequence[Note | None]) -> list[_Label]:
    """Each drop's height. A blank repeats the one above."""
    labels: list[_Label] = []
    label: _Label = None
    for note in notes:
        if note is None or note.height is not None:
            label = note.height if note else None
        labels.append(label)
    return labels


def _groups(readings: Sequence[DropReading], notes: Sequence[Note | None], single_height: bool) -> Guess:
    labels = _labels(notes)
    groups: list[StationGroup] = []
    possible: list[StationGroup] = []
    for name, block in _blocks(notes):
        for _, run in groupby(block, lambda i: readings[i].plate_mm):
            members = list(run)
            written = any(note and note.height is not None for note in (notes[i] for i in members))
            if single_height:
                groups += _single_heights(readings, name, members, labels)
            elif written:
                heights = _written_heights(notes, labels, members)
                heads = [labels[height[0]] for height in heights]
                parts = rising_stations(readings, heights) if name is None else _named_parts(notes, heights, heads)
                for part in parts:
                    groups.append(StationGroup(name, tuple(heights[i] for i in part), tuple(heads[i] for i in part)))
            elif name is None:
                guess = guess_stations(readings, members)
                groups += guess.stations
                possible += guess.possible_stations
            else:
                heights = split_by_load(readings, members)
                groups.append(StationGroup(name, heights, (labels[members[0]],) if len(heights) == 1 else ()))
    return Guess(groups, possible)


def _named_parts(
    notes: Sequence[Note | None], heights: Sequence[tuple[int, ...]], heads: Sequence[_Label]
) -> list[list[int]]:
    """Split also where the name is written again, though it is not written at every height."""
    named = [bool((note := notes[height[0]]) and note.station) for height in heights]
    if all(named) or sum(named) < 2:
        return _repeats(heads)
    starts = [at for at, again in enumerate(named) if again or at == 0]
    return [list(range(a, b)) for a, b in zip(starts, [*starts[1:], len(heights)], strict=True)]


def _single_heights(
    readings: Sequence[DropReading], name: str | None, members: list[int], labels: Sequence[_Label]
) -> Iterator[StationGroup]:
    """With no names, a new station starts where the drop numbers start again."""
    stations: list[list[int]] = []
    for index in members:
        if not stations or (name is None and readings[index].no < readings[index - 1].no):
            stations.append([])
        stations[-1].append(index)
    for station in stations:
        yield StationGroup(name, (tuple(station),), (labels[station[0]],), guessed=name is None)


def group_drops(readings: Sequence[DropReading], notes: Sequence[Note | None], single_height: bool = False) -> Guess:
    """Every station, named. `notes` has an item for each reading, None where nothing was written."""
    # A drop marked NG says nothing of where a height ends, like one that could not be read.
    marked = msg("marked_ng")
    readings = [r._replace(fault=marked) if note and note.ng else r for r, note in zip(readings, notes, strict=True)]
    groups, possible = _groups(readings, notes, single_height)
    written = Counter(group.name for group in groups)
    unused_names = (name for number in count(1) if (name := f"S{number}") not in written)
    for at, group in enumerate(groups):
        if group.name is None:
            groups[at] = group._replace(name=next(unused_names))
        elif written[group.name] > 1:
            groups[at] = group._replace(warnings=(*group.warnings, msg("station_name_repeated", name=group.name)))
    return Guess(groups, possible)
