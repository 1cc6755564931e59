"""A card's grouping as a user corrects it: where each drop belongs, and the edits that change that."""

from collections.abc import Callable, Iterator, Sequence
from itertools import count, groupby
from typing import NamedTuple

from pfwd.core.drop.record import DropReading, Note
from pfwd.core.drop.result import DropTest, OtherGrouping, PlacedDrop
from pfwd.core.drop.runs import split_by_load
from pfwd.messages import PfwdError, require_range


class Place(NamedTuple):
    """Where a drop belongs. Neighbours with equal `station` are one station, and likewise `height` within it.

    A trial drop has no station. The numbers only tell one from the next; `name` and `height_cm` are what is written.
    """

    station: int | None
    height: int = 0
    ng: bool = False
    name: str | None = None
    height_cm: float | None = None


def drops_in_order(result: DropTest, readings: Sequence[DropReading]) -> list[PlacedDrop]:
    """The result's drop for each reading."""
    found = {(placed.drop.line, placed.drop.no): placed for placed in result.placed_drops()}
    return [found[reading.line, reading.no] for reading in readings]


def places_of(drops: Sequence[PlacedDrop]) -> list[Place]:
    places, numbers = [], count()
    for _, run in groupby(drops, lambda placed: id(placed.station)):
        number = next(numbers)
        for drop, station, height, height_no in run:
            # A drop that could not be read stays unmarked, so that it counts again once the card is corrected.
            ng = drop.role == "rejected" and bool(drop.load_n and drop.deflection_mm)
            if station and height:
                places.append(Place(number, height_no, ng, station.name, height.height_cm))
            else:
                places.append(Place(None, ng=ng))
    return places


def runs(places: Sequence[Place], *, of_heights: bool = False) -> Iterator[range]:
    """The drops of each station or run of trial drops; or of each height."""
    for _, run in groupby(range(len(places)), lambda at: places[at][: 1 + of_heights]):
        members = list(run)
        yield range(members[0], members[-1] + 1)


def notes_of(places: Sequence[Place]) -> list[Note]:
    """What a record sheet says beside each drop. A height of unknown centimetres is H1, H2 and so on."""
    notes: list[Note] = []
    for station in runs(places):
        own = places[station.start : station.stop]
        for height_no, height in enumerate(runs(own, of_heights=True), 1):
            place = own[height.start]
            starts, is_trial = height.start == 0, place.station is None
            label = None if is_trial else place.height_cm or f"H{height_no}"
            notes.append(Note(place.name if starts else None, is_trial, label, ng=place.ng))
            notes += [Note(ng=own[at].ng) for at in height[1:]]
    return notes


class Grouping:
    """A card's places, changed by each edit. `at` is the index of the drop that the user chose."""

    def __init__(self, readings: Sequence[DropReading], places: Sequence[Place]) -> None:
        self.readings, self.places = readings, list(places)
        names = self._names()
        self._numbered_by_us = names == [f"S{no}" for no in range(1, len(names) + 1)]
        self._fresh = count(len(places) + 1)

    def _stations(self) -> list[range]:
        return [run for run in runs(self.places) if self.places[run.start].station is not None]

    def _names(self) -> list[str | None]:
        return [self.places[run.start].name for run in self._stations()]

    def _run(self, at: int, *, of_heights: bool = False) -> range:
        return next(run for run in runs(self.places, of_heights=of_heights) if at in run)

    def _change(self, members: Sequence[int], change: Callable[[Place], Place]) -> None:
        for at in members:
            self.places[at] = change(self.places[at])

    def _new_heights(self, heights: Sequence[Sequence[int]], station: int | None, name: str | None) -> None:
        for members in heights:
            height = next(self._fresh)
            for at in members:
                self.places[at] = Place(station, height, self.places[at].ng, name)

    def edits_at(self, at: int) -> list[str]:
        """The edits that make sense for a drop, by their keys in `EDITS`."""
        place, above = self.places[at], self.places[at - 1] if at else None
        if place.station is None:
            edits = ["start_station"]
            if self._run(at).stop < len(self.places):
                edits.append("not_trial")
        elif above is None or above.station != place.station:
            edits = ["mark_trials"]
            if any(earlier.station is not None for earlier in self.places[:at]):
                edits.insert(0, "join_station")
        elif above.height != place.height:
            edits = ["start_station", "join_height", "mark_trials"]
        else:
            edits = ["start_station", "start_height", "mark_trials"]
        return [*edits, "count_again" if place.ng else "mark_ng"]

    def start_station(self, at: int) -> None:
        members, station = range(at, self._run(at).stop), next(self._fresh)
        if self.places[at].station is None:
            self._new_heights(split_by_load(self.readings, members), station, None)
        else:
            self._change(members, lambda place: place._replace(station=station, name=None))

    def join_station(self, at: int) -> None:
        """Join the station before. Trial drops between the two become heights of it."""
        earlier = [run for run in self._stations() if run.stop <= at][-1]
        own, target = self._run(at), self.places[earlier.start]
        if between := range(earlier.stop, at):
            self._new_heights(split_by_load(self.readings, between), target.station, target.name)
        offset = next(self._fresh) * len(self.places)
        self._change(own, lambda p: p._replace(station=target.station, name=target.name, height=p.height + offset))

    def start_height(self, at: int) -> None:
        place = self.places[at]
        self._new_heights([range(at, self._run(at, of_heights=True).stop)], place.station, place.name)

    def join_height(self, at: int) -> None:
        above = self.places[at - 1]
        self._change(self._run(at, of_heights=True), lambda place: above._replace(ng=place.ng))

    def mark_trials(self, at: int) -> None:
        """The station's drops up to this one were trials."""
        self._change(range(self._run(at).start, at + 1), lambda _: Place(None))

    def not_trial(self, at: int) -> None:
        """The trial drops from this one on belong to the station that follows them."""
        stop = self._run(at).stop
        target = self.places[stop]
        self._new_heights(split_by_load(self.readings, range(at, stop)), target.station, target.name)

    def mark_ng(self, at: int) -> None:
        self._change([at], lambda place: place._replace(ng=True))

    def count_again(self, at: int) -> None:
        self._change([at], lambda place: place._replace(ng=False))

    def describe(self, at: int, name: str | None, heights_cm: Sequence[float | None]) -> None:
        """Name a station, and give each of its heights in centimetres."""
        own = self._run(at)
        if name and name != self.places[at].name:
            if name in self._names():
                raise PfwdError("station_name_taken", name=name)
            self._numbered_by_us = False
            self._change(own, lambda place: place._replace(name=name))
        heights = [run for run in runs(self.places, of_heights=True) if run.start in own]
        for members, height_cm in zip(heights, heights_cm, strict=False):
            require_range("drop_height", height_cm, 1, 150)
            for member in members:
                self.places[member] = self.places[member]._replace(height_cm=height_cm)

    def take(self, other: OtherGrouping, instead_of: int | None) -> None:
        """Make a station of `other`. What is left of the station at `instead_of` becomes trial drops."""
        index = {(reading.line, reading.no): at for at, reading in enumerate(self.readings)}
        heights = [
            [index[key] for key in zip(lines, numbers, strict=True)]
            for lines, numbers in zip(other.lines, other.heights, strict=True)
        ]
        name = None
        if instead_of is not None:
            name = self.places[instead_of].name
            self._change(self._run(instead_of), lambda _: Place(None))
        self._new_heights(heights, next(self._fresh), name)
        members = sorted(at for height in heights for at in height)
        for at in range(members[0], members[-1] + 1):
            is_skipped = at not in members
            ng = is_skipped or self.readings[at].no in other.set_aside
            self.places[at] = self.places[at - 1 if is_skipped else at]._replace(ng=ng)

    def settled(self) -> list[Place]:
        """The places with every station named, and neighbouring heights of equal centimetres joined."""
        for at in range(1, len(self.places)):
            above, place = self.places[at - 1], self.places[at]
            if place.height_cm and (above.station, above.height_cm) == (place.station, place.height_cm):
                self.places[at] = place._replace(height=above.height)
        taken = set() if self._numbered_by_us else set(self._names())
        unused = (name for no in count(1) if (name := f"S{no}") not in taken)
        for run in self._stations():
            name = next(unused) if self._numbered_by_us else self.places[run.start].name or next(unused)
            for at in run:
                self.places[at] = self.places[at]._replace(name=name)
        return self.places


EDITS = {
    "start_station": Grouping.start_station,
    "join_station": Grouping.join_station,
    "start_height": Grouping.start_height,
    "join_height": Grouping.join_height,
    "mark_trials": Grouping.mark_trials,
    "not_trial": Grouping.not_trial,
    "mark_ng": Grouping.mark_ng,
    "count_again": Grouping.count_again,
}
