"""The lines above a table's header: titles, and settings such as `Diameter,150`."""

import re
from collections.abc import Sequence

from pfwd.readers.table.grid import Line
from pfwd.readers.table.header import COLUMN_LIMIT
from pfwd.readers.table.model import LeftOut, Setting
from pfwd.readers.table.numbers import is_number
from pfwd.readers.table.schema import Role, Schema, meaning_of
from pfwd.readers.table.units import is_unit


def settings_in(roles: tuple[Role, ...], line: Line) -> list[Setting]:
    """The `name, value` and `name: value` pairs of a line."""
    found: list[tuple[str, Role, str | None, list[str]]] = []
    for cell in filter(None, line.cells[:COLUMN_LIMIT]):
        if not found and is_number(cell):
            return []
        text = cell.lstrip("#").strip()
        gaps = list(re.finditer(r"\s*[:=：＝,;\t]\s*|\s+(?=[\dφ])", text[:100]))[:4]
        splits = [(text.rstrip(":=：＝ "), ""), *((text[: gap.start()], text[gap.end() :]) for gap in gaps)]
        awaited = bool(found) and not found[-1][3] and not text.endswith((":", "："))
        for name, value in splits[: 1 if awaited else None]:
            # The cell after a name is its value, unless it is plainly another name.
            if (meaning := meaning_of(roles, name)) and not (awaited and is_unit(name)):
                parts = re.split(r"\s*;\s*|,\s+|\s+(?=\d)", value) if meaning.role.many else [value]
                found.append((name, *meaning, [part for part in parts if part]))
                break
        else:
            if found:
                found[-1][3].append(cell)
    return [Setting(line.number, name, role, unit, tuple(values)) for name, role, unit, values in found if values]


def above_header(schema: Schema, lines: Sequence[Line]) -> tuple[list[Setting], list[LeftOut]]:
    settings: list[Setting] = []
    left_out: list[LeftOut] = []
    paired = False
    for line, below in zip(lines, [*lines[1:], None], strict=False):
        if paired:
            paired = False
            continue
        found = settings_in(schema.settings, line)
        meanings = [meaning_of(schema.settings, cell) for cell in line.cells[:COLUMN_LIMIT]]
        values_below = below and not any(meaning_of(schema.settings, cell) for cell in below.cells[:COLUMN_LIMIT])
        if not found and below and values_below and _row_of_names(meanings, below):
            pairs = zip(line.cells, meanings, below.cells, strict=False)  # a row of names over a row of values
            found = [
                Setting(below.number, name, *meaning, (cell,)) for name, meaning, cell in pairs if meaning and cell
            ]
            paired = bool(found)
        settings += found
        if not found:
            data = line.problem or (sum(map(is_number, line.cells)) > 2 and is_number(line.cells[0]))
            left_out.append(left(line, "left_unread" if data else "left_title"))
    return settings, left_out


def _row_of_names(meanings: Sequence[object], below: Line) -> bool:
    """Whether a line is names side by side, over their values; a form's blank fields are not."""
    named = [at for at, meaning in enumerate(meanings) if meaning]
    return len(named) > 1 and named[1] == named[0] + 1 and len(below.cells) > named[1]


def left(line: Line, reason: str) -> LeftOut:
    return LeftOut(line.number, ", ".join(filter(None, line.cells))[:200], reason)
