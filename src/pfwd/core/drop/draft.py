"""A record sheet filled in from a grouping, for the crew to correct."""

from dataclasses import dataclass
from typing import ClassVar

from pfwd.core.drop.record import Note
from pfwd.core.drop.result import DropTest, PlacedDrop
from pfwd.core.results import Result


@dataclass(frozen=True)
class RecordRow:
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
    entries: tuple[RecordRow, ...] = ()


def _height_label(placed: PlacedDrop) -> float | str | None:
    """Its centimetres, or H1, H2 and so on where those are not known."""
    if placed.height is None:
        return None
    return placed.height.height_cm or f"H{placed.height_no}"


def draft_entries(result: DropTest, lines_in_order: list[tuple[int | None, int]]) -> tuple[RecordRow, ...]:
    """A row for every drop. `lines_in_order` is each drop's line and number, in the order they were dropped."""
    rank = {key: at for at, key in enumerate(lines_in_order)}
    entries = []
    above = None
    for placed in sorted(result.placed_drops(), key=lambda placed: rank[placed.drop.line, placed.drop.no]):
        drop, station, height = placed.drop, placed.station, placed.height
        # A drop that could not be read stays unmarked, so that it counts again once the card is corrected.
        note = Note(ng=drop.role == "rejected" and bool(drop.load_n and drop.deflection_mm), comment=drop.comment)
        if above is None or above.station is not station:
            note = note._replace(station=station.name) if station else note._replace(trial=True)
        if height and (above is None or above.height is not height):
            note = note._replace(height=_height_label(placed), weight_kg=height.weight_kg)
        new_plate = above is None or above.drop.plate_mm != drop.plate_mm
        entries.append(RecordRow(drop.no, note, drop.plate_mm if new_plate else None, drop.load_n, drop.deflection_mm))
        above = placed
    return tuple(entries)
