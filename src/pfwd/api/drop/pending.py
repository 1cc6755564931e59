"""What the crew has typed for a drop that has not come yet, kept on disk so that it survives a kill.

It cannot go on the record sheet, whose rows are the card's drops. It is in `A001.next.json` until it can.
"""

import contextlib
import json
from pathlib import Path
from typing import NamedTuple

from pfwd.core.drop.record import Note
from pfwd.writers.files import write_atomically


class PendingNote(NamedTuple):
    """`index_in_csv` is that of the drop that the note is for."""

    index_in_csv: int
    note: Note


def _file_beside(capture: Path) -> Path:
    return capture.with_name(f"{capture.stem}.next.json")


def save_pending(capture: Path, pending: PendingNote) -> None:
    note = pending.note
    values = {
        "index": pending.index_in_csv,
        "station": note.station,
        "trial": note.trial,
        "height_cm": note.height,
        "weight_kg": note.weight_kg,
    }
    write_atomically(_file_beside(capture), json.dumps(values).encode())


def read_pending(capture: Path) -> PendingNote | None:
    """None if there is no such file, or it is not ours."""
    try:
        values = json.loads(_file_beside(capture).read_bytes())
        note = Note(
            station=values["station"] and str(values["station"]),
            trial=bool(values["trial"]),
            height=values["height_cm"] and float(values["height_cm"]),
            weight_kg=values["weight_kg"] and float(values["weight_kg"]),
        )
        return PendingNote(int(values["index"]), note)
    except (OSError, ValueError, LookupError, TypeError):
        return None


def clear_pending(capture: Path) -> None:
    with contextlib.suppress(OSError):
        _file_beside(capture).unlink()
