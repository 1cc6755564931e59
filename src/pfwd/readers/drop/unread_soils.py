"""The soils that a form names in cells that are not read as a soil class."""

import re
from collections.abc import Iterator, Sequence

from pfwd.core.leftovers import Leftover
from pfwd.core.places import grouped
from pfwd.readers.drop.soils import soil_named
from pfwd.readers.table.answers import RowChoices
from pfwd.readers.table.leftovers import cell_leftover, line_leftover, spare_columns
from pfwd.readers.table.model import Table

_CRUSHED = r"砕石|クラッシャ|ずり|ズリ|\b(?:rc|c|m)-?[34]0\b|crush"


def _soil_meant(text: str) -> str | None:
    if text[:1].isdigit():
        return None
    return "gravel" if re.search(_CRUSHED, text.lower()) else soil_named(text)


def unread_soils(table: Table) -> Iterator[tuple[Leftover, str, Sequence[int]]]:
    """Each soil that a column of unknown meaning or the form's material names, with the rows that it would concern."""
    for position, heading in spare_columns(table).items():
        cells = table.filled_down(table.cells(position), position)
        for text, rows in grouped(range(len(cells)), cells.__getitem__).items():
            if soil := _soil_meant(text):
                yield cell_leftover(table, rows[0], position, heading), soil, rows
    for setting in table.settings_of("material")[:1]:
        placed = table.placed(setting.line)
        is_dismissed = RowChoices(table.answers).dismisses_rest_of(placed.line, placed.sheet)
        if not is_dismissed and (soil := _soil_meant(setting.values[0])):
            text = f"{setting.heading} {setting.values[0]}"
            yield line_leftover(table, placed, text, setting.line), soil, range(len(table.rows))
