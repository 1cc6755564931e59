"""What the crew wrote: station, height, weight and NG, in a card's own columns or on a record sheet."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from pfwd.core.drop.record import Note, require_instrument
from pfwd.core.lines import median
from pfwd.messages import Message, msg, require_range
from pfwd.readers.drop.marks import marked_ng
from pfwd.readers.drop.soils import SoilNote, soil_notes
from pfwd.readers.table.model import Table
from pfwd.readers.table.schema import fold_name

_TRIAL = re.compile(r"(?:予備(?:試験|落下|載荷)?|trial(?:drops?|test)?|preliminary(?:test)?)\d*")
_SAME = ("〃", "同上", "↓", '"')
_TALLEST_CM = 150  # TML's PC program writes heights in mm


class RowNotes(NamedTuple):
    """One row's note, and the plate, Poisson's ratio and soil in force on it."""

    note: Note
    plate_mm: float | None
    poisson: float | None
    soil_note: SoilNote = SoilNote()


def _heights(table: Table) -> list[float | str | None]:
    """Centimetres; or the cell's word, which only tells one height from the next."""
    cells, values = table.texts("height"), table.readings("height")
    bare = [value for value, cell in zip(values, cells, strict=True) if isinstance(value, float) and cell[-1].isdigit()]
    in_mm = bare and table.columns_of("height")[0].unit is None and median(bare) > _TALLEST_CM
    return [
        (value / 10 if in_mm and cell[-1].isdigit() else value) if isinstance(value, float)
        else cell if cell and cell not in _SAME else None
        for value, cell in zip(values, cells, strict=True)
    ]  # fmt: skip


def _in_force(table: Table, role: str, order: Sequence[int]) -> list[float | None]:
    """Each row's value of a column whose blanks repeat, or else of the last such setting above the row."""
    settings = [(setting.line, table.setting_values(setting)[0]) for setting in table.settings_of(role)]
    values: list[float | None] = [settings[0][1] if settings else None] * len(table.rows)
    for line, value in settings[1:]:
        values = [value if row.number > line else old for row, old in zip(table.rows, values, strict=True)]
    if table.has(role):
        cells, texts, above = table.readings(role), table.texts(role), None
        for at in order:
            cell, row = cells[at], table.rows[at]
            if isinstance(cell, Message) and texts[at] not in _SAME and not row.problem:
                raise table.error(row.number, msg("correct_it", problem=cell))
            above = cell if isinstance(cell, float) and not row.problem else above
            values[at] = values[at] if above is None else above
    return values


def written_notes(table: Table, order: Sequence[int]) -> list[RowNotes]:
    """Each row's notes, in the table's own order. Blanks repeat along `order`."""
    plates, poissons, weights = (_in_force(table, role, order) for role in ("plate", "poisson", "weight"))
    rows = range(len(table.rows))
    in_force = list(zip(plates, poissons, weights, strict=True))
    for values in dict.fromkeys(in_force):
        at = in_force.index(values)
        where = table.where(table.rows[at].number) if table.has("plate") or table.has("poisson") else table.source.name
        require_instrument(values[0], values[1], where)
        require_range("weight", values[2], 1, 1000, where=where)
    stations = [name if name not in _SAME else "" for name in table.texts("station")]
    for setting in table.settings_of("station"):
        if (below := next((at for at in rows if table.rows[at].number > setting.line), None)) is not None:
            stations[below] = stations[below] or " ".join(setting.values)
    bad, soils = marked_ng(table), soil_notes(table, order)
    noted = any(map(table.has, ("height", "comment", "mark", "weight", "plate", "poisson")))
    if not (noted or any(stations) or any(bad) or len(set(soils)) > 1):
        shared = {values: RowNotes(Note(weight_kg=values[2]), *values[:2], soils[0]) for values in set(in_force)}
        return [shared[values] for values in in_force]
    heights = _heights(table) if table.has("height") else [None] * len(rows)
    shifted = {at for at, row in enumerate(table.rows) if row.problem and row.problem.code == "cell_count"}
    # The cells of a row with one too many have shifted, so its height would split the height that it is in.
    heights = [None if at in shifted else height for at, height in enumerate(heights)]
    comments, marks = table.texts("comment"), table.texts("mark")
    written = []
    for at in rows:
        trial = any(_TRIAL.fullmatch(fold_name(cell)) for cell in (stations[at], marks[at]) if cell)
        note = Note(
            station=None if trial else stations[at] or None,
            trial=trial,
            height=heights[at],
            weight_kg=weights[at],
            ng=bad[at],
            comment=comments[at] or None,
        )
        written.append(RowNotes(note, plates[at], poissons[at], soils[at]))
    return written
