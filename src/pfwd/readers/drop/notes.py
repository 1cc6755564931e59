"""What the crew wrote: station, height, weight and NG, in a card's own columns or on a record sheet."""

import bisect
import re
import unicodedata
from collections.abc import Sequence
from typing import NamedTuple

from pfwd.core.drop.record import Note, require_instrument
from pfwd.core.lines import median
from pfwd.messages import Message, msg, require_range
from pfwd.readers.drop.marks import marked_ng
from pfwd.readers.drop.soils import SoilNote, soil_notes
from pfwd.readers.table.model import Table
from pfwd.readers.table.schema import fold_name

_TRIAL = r"(?:予備(?:試験|落下|載荷)?|trial(?:drops?|test)?|preliminary(?:test)?)\d*"
_PRINTED_CHOICES = r"\d+(?:\s*[/／・]\s*\d+){2,}\s*(?:kg|mm|cm)?"  # 5 / 10 / 15 / 25, circled in pen
_MARKED_CHOICE = r"[(（\[【]\s*(\d+)\s*[)）\]】]|[○◯●◎✓✔☑■]\s*(\d+)|([①-⑳㉑-㉟])"
_TALLEST_CM = 150  # TML's PC program writes heights in mm


class RowNotes(NamedTuple):
    """One row's note, and the plate, Poisson's ratio and soil in force on it."""

    note: Note
    plate_mm: float | None
    poisson: float | None
    soil_note: SoilNote = SoilNote()


def _heights_on_lines(table: Table) -> list[float | str | None]:
    """A height may stand on a line of its own above its drops. One line alone does not tell heights apart."""
    heights: list[float | str | None] = [None] * len(table.rows)
    settings = table.settings_of("height")
    for setting in settings if len(settings) > 1 else ():
        below = bisect.bisect(table.rows, setting.line, key=lambda row: row.number)
        if below < len(heights):
            heights[below] = table.setting_values(setting)[0]
    return heights


def _comments(table: Table) -> list[str]:
    columns = [table.texts(column) for column in table.columns_of("comment")] or [table.texts("comment")]
    return [" / ".join(filter(None, cells)) for cells in zip(*columns, strict=True)]


def _heights(table: Table) -> list[float | str | None]:
    """Centimetres; or the cell's word, which only tells one height from the next."""
    if not table.has("height"):
        return _heights_on_lines(table)
    cells, values = table.texts("height"), table.readings("height")
    unitless = [v for v, cell in zip(values, cells, strict=True) if isinstance(v, float) and cell[-1].isdigit()]
    in_mm = unitless and table.columns_of("height")[0].unit is None and median(unitless) > _TALLEST_CM
    heights: list[float | str | None] = []
    for row, value, cell in zip(table.rows, values, cells, strict=True):
        if row.problem and row.problem.code == "cell_count":
            heights.append(None)  # its cells have shifted, and a false height would split the true one
        elif isinstance(value, float):
            heights.append(value / 10 if in_mm and cell[-1].isdigit() else value)
        else:
            heights.append(cell or None)
    return heights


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
            if isinstance(cell, Message) and len(marked := re.findall(_MARKED_CHOICE, texts[at])) == 1:
                cell = float(unicodedata.normalize("NFKC", "".join(marked[0])))
            if isinstance(cell, Message) and not re.fullmatch(_PRINTED_CHOICES, texts[at]) and not row.problem:
                raise table.error(row.number, msg("correct_it", problem=cell))
            if isinstance(cell, float) and not row.problem:
                above = cell
            if above is not None:
                values[at] = above
    return values


def _stations(table: Table) -> list[str]:
    """The name on each row, or on a line of its own above it. It is blank where the row repeats the one above."""
    stations = table.texts("station")
    for setting in table.settings_of("station"):
        below = next((at for at, row in enumerate(table.rows) if row.number > setting.line), None)
        if below is not None and not stations[below]:
            stations[below] = " ".join(setting.values)
    return stations


def written_notes(table: Table, order: Sequence[int]) -> list[RowNotes]:
    """Each row's notes, in the table's own order. Blanks repeat along `order`."""
    plates, poissons, weights = (_in_force(table, role, order) for role in ("plate", "poisson", "weight"))
    setups = list(zip(plates, poissons, weights, strict=True))
    for plate, poisson, weight in dict.fromkeys(setups):
        where: Message | str = table.source.name
        if table.has("plate") or table.has("poisson"):
            where = table.where(table.rows[setups.index((plate, poisson, weight))].number)
        require_instrument(plate, poisson, where)
        require_range("weight", weight, 1, 1000, where=where)
    stations, bad, soils = _stations(table), marked_ng(table), soil_notes(table, order)
    has_note_columns = any(map(table.has, ("height", "comment", "mark", "weight", "plate", "poisson")))
    if not (has_note_columns or table.settings_of("height") or any(stations) or any(bad) or len(set(soils)) > 1):
        # A plain card. Its rows share their notes, which saves time in a batch.
        shared = {
            (plate, poisson, weight): RowNotes(Note(weight_kg=weight), plate, poisson, soils[0])
            for plate, poisson, weight in set(setups)
        }
        return [shared[setup] for setup in setups]
    heights, comments, marks = _heights(table), _comments(table), table.texts("mark")
    written = []
    for at, station in enumerate(stations):
        trial = any(re.fullmatch(_TRIAL, fold_name(cell)) for cell in (station, marks[at]) if cell)
        note = Note(
            station=station if station and not trial else None,
            trial=trial,
            height=heights[at],
            weight_kg=weights[at],
            ng=bad[at],
            comment=comments[at] or None,
        )
        written.append(RowNotes(note, plates[at], poissons[at], soils[at]))
    return written
