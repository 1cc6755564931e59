"""The soil class, factor and limit that a card or its record sheet states, drop by drop."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from pfwd.messages import Message, msg
from pfwd.readers.table.model import Setting, Table
from pfwd.readers.table.schema import fold_name

_SOILS = {"loam": "loam|clay|ローム|粘性土|粘土", "sand": "sand|砂", "gravel": "gravel|礫|れき"}


class SoilNote(NamedTuple):
    """What is written about the soil under one drop. A field is None where nothing is."""

    soil: str | None = None
    factor: float | None = None
    min_k30_mn_m3: float | None = None


def soil_named(text: str) -> str | None:
    """The class of a soil's name, whose last noun decides. None for a list of names, or for silt, which has no factor.

    >>> [soil_named(name) for name in ("礫系", "砂質粘土", "砂礫", "sandy gravel", "砂質シルト", "砂系・礫系")]
    ['gravel', 'loam', 'gravel', 'gravel', None, None]
    """
    if not text:
        return None
    name = re.sub(r"[(（].*", "", text)
    if re.search(r"[・/／、,]|\b(?:and|or)\b", name):
        return None
    endings = "(?:系|質?土|y?soil)?$"
    return next((soil for soil, words in _SOILS.items() if re.search(f"(?:{words}){endings}", fold_name(name))), None)


def unknown_soils(table: Table) -> list[tuple[int, str]]:
    """The line and text of each soil that `soil_notes` cannot class."""
    written = [(setting.line, " ".join(setting.values)) for setting in table.settings_of("soil")]
    if table.has("soil"):
        written += [(row.number, cell) for row, cell in zip(table.rows, table.texts("soil"), strict=True)]
    return [(line, text) for line, text in written if text and soil_named(text) is None]


def _after_setting(note: SoilNote, table: Table, setting: Setting) -> SoilNote:
    if setting.role.name == "soil":
        return note._replace(soil=soil_named(" ".join(setting.values)))
    value = table.setting_values(setting)[0]
    if setting.role.name == "factor":
        return note._replace(factor=value)
    return note._replace(min_k30_mn_m3=value)


def soil_notes(table: Table, order: Sequence[int]) -> list[SoilNote]:
    """For each row. A setting holds from its line on, a blank cell repeats, and rows before the first take the first."""
    notes = [SoilNote()] * len(table.rows)
    for role in ("soil", "factor", "min_k30"):
        for count, setting in enumerate(table.settings_of(role)):
            changed = {note: _after_setting(note, table, setting) for note in set(notes)}
            start = setting.line if count else 0
            notes = [changed[old] if row.number > start else old for row, old in zip(table.rows, notes, strict=True)]
    if table.has("soil"):
        cells = table.texts("soil")
        named = {at: soil_named(cells[at]) for at in order if cells[at]}
        soil = notes[0].soil or next(iter(named.values()), None)
        for at in order:
            soil = named.get(at, soil)
            notes[at] = notes[at]._replace(soil=soil)
    return notes


def material_doubt(material: str | None, soils: set[str | None]) -> list[Message]:
    """The head of the sheet may name one soil while K30 is worked out for another."""
    named = soil_named(material or "")
    used = sorted(soil for soil in soils if soil)
    if named and used and named not in used:
        return [msg("soil_differs", material=material, used=list(map(msg, used)))]
    return []
