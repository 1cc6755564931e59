"""A small table of each material's ρdmax, ρs or optimum, beside a form whose rows name their material."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from pfwd.core.places import folded_name
from pfwd.readers.density.roles import RHO_DMAX, RHO_S, W_OPT
from pfwd.readers.table.grid import Line
from pfwd.readers.table.model import Column, Setting, Table
from pfwd.readers.table.numbers import number_in
from pfwd.readers.table.schema import HeadingMatch, Role, meaning_of

_REACH = 20  # lines between a heading and its value
_OF_MATERIALS = Role("material_table", "", plausible=(0, 1e9))


class _Lookup(NamedTuple):
    heading: str
    meaning: HeadingMatch
    values: dict[str, str]  # by material
    lines: set[int]


def _materials_down(lines: Mapping[int, Line], top: int, at: int, materials: set[str]) -> Iterator[tuple[str, str]]:
    for number in range(top + 1, top + _REACH):
        if number not in lines or number_in(value := lines[number].cell(at)) is None:
            return
        names = [name for cell in lines[number].cells if (name := folded_name(cell)) in materials]
        yield (names[0] if names else ""), value


def _lookups(lines: Mapping[int, Line], materials: set[str]) -> Iterator[_Lookup]:
    """The materials stand under the heading's line, or across a line above it."""
    for number, line in lines.items():
        for at, cell in enumerate(line.cells):
            if (meaning := meaning_of((RHO_DMAX, RHO_S, W_OPT), cell)) is None:
                continue
            down = list(_materials_down(lines, number, at, materials))
            if len(down) > 1 and any(name for name, _ in down):
                yield _Lookup(cell, meaning, dict(down), set(range(number, number + len(down) + 1)))
            elif sum(number_in(value) is not None for value in line.cells) > 1:
                for above in (n for n in range(number - 1, number - _REACH, -1) if n in lines):
                    pairs = zip(map(folded_name, lines[above].cells[at + 1 :]), line.cells[at + 1 :], strict=False)
                    across = {name: value for name, value in pairs if name and number_in(value) is not None}
                    if len(across) > 1 and across.keys() & materials:
                        yield _Lookup(cell, meaning, across, {above, number})
                        break


def _with_column(table: Table, lookup: _Lookup, materials: Sequence[str]) -> Table:
    header = table.header or Line(0, [])
    at = max(len(header.cells), *(len(row.cells) for row in table.rows))

    def extended(line: Line, cell: str) -> Line:
        return line._replace(cells=[*line.cells, *[""] * (at - len(line.cells)), cell])

    return replace(
        table,
        header=extended(header, lookup.heading),
        columns=(*table.columns, Column(at, lookup.heading, *lookup.meaning)),
        rows=[extended(row, lookup.values.get(name, "")) for row, name in zip(table.rows, materials, strict=True)],
    )


def _key_columns(table: Table) -> Iterator[list[str]]:
    """Each row's material; or else its entry in an unknown column, which may name its compaction test."""
    if table.has("material"):
        yield table.texts("material", repeat=True)
    for position in table.unknown_columns():
        yield table.filled_down(table.cells(position), position)


def with_material_table(table: Table) -> Table:
    """The table, with a column for each quantity that such a small table gives."""
    outside = {
        entry.line for entry in table.left_out if entry.reason not in ("left_by_user", "left_hidden", "left_struck")
    }
    numbers = sorted(outside | {setting.line for setting in table.settings})[:500]
    lines = {number: table.placed(number).line for number in numbers}
    for keys in _key_columns(table):
        materials = list(map(folded_name, keys))
        if lookups := list(_lookups(lines, set(filter(None, materials)))):
            break
    else:
        return table
    taken: set[int] = set()
    for lookup in lookups:
        role = lookup.meaning.role
        if not table.has(role.name) and sum(other.meaning.role is role for other in lookups) == 1:
            table = _with_column(table, lookup, materials)
            taken |= lookup.lines
    settings = [setting for setting in table.settings if setting.line not in taken]
    for number in taken:
        cells = {at: cell for at, cell in enumerate(lines[number].cells) if cell}
        name, *values = cells.values()
        settings.append(Setting(number, name, _OF_MATERIALS, None, tuple(values or [name]), tuple(cells)))
    return replace(
        table,
        settings=tuple(sorted(settings, key=lambda setting: setting.line)),
        notes=tuple(note for note in table.notes if note.line not in taken),
        left_out=tuple(entry for entry in table.left_out if entry.line not in taken),
    )
