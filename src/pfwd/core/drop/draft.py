"""A record sheet filled in from a grouping, for the crew to correct."""

from dataclasses import dataclass
from typing import ClassVar

from pfwd.core.drop.record import Note
from pfwd.core.drop.result import Drop, DropTest, Height, Station
from pfwd.core.results import Result


@dataclass(frozen=True)
class Entry:
    """One row. As on paper, what has not changed since the row above is None."""

    no: int
    note: Note
    plate_mm: float | None = None
    load_n: float | None = None
    deflection_mm: float | None = None


@dataclass(frozen=True, kw_only=True)
class RecordForm(Result):
    """With no entries, the blank form."""

    kind: ClassVar[str] = "record_form"
    file_no: str | None = None
    soil: str | None = None
    entries: tuple[Entry, ...] = ()


def draft_entries(result: DropTest, lines_in_order: list[tuple[int | None, int]]) -> tuple[Entry, ...]:
    """A row for every drop. `lines_in_order` is each drop's line and number, in the order they were dropped."""
    placed: list[tuple[Drop, Station | None, Height | None, int]] = [(d, None, None, 0) for d in result.other_drops]
    for each in result.stations:
        placed += [(drop, each, height, h) for h, height in enumerate(each.heights, 1) for drop in height.drops]
    rank = {key: at for at, key in enumerate(lines_in_order)}
    placed.sort(key=lambda entry: rank[entry[0].line, entry[0].no])
    entries = []
    for at, (drop, station, height, h) in enumerate(placed):
        above = placed[at - 1] if at else None
        new_station = above is None or above[1] is not station
        new_height = height is not None and (above is None or above[2] is not height)
        note = Note(
            station=station.name if station and new_station else None,
            trial=station is None and new_station,
            height=(height.height_cm or f"H{h}") if height and new_height else None,
            weight_kg=height.weight_kg if height and new_height else None,
            # A drop that could not be read stays unmarked, so that it counts again once the card is corrected.
            ng=drop.role == "rejected" and bool(drop.load_n and drop.deflection_mm),
            comment=drop.comment,
        )
        plate = drop.plate_mm if above is None or above[0].plate_mm != drop.plate_mm else None
        entries.append(Entry(drop.no, note, plate, drop.load_n, drop.deflection_mm))
    return tuple(entries)
