"""The soil class, factor and limit that a card or its record sheet states, drop by drop."""

import re
from collections.abc import Sequence
from typing import Any, NamedTuple

from pfwd.messages import Message, msg
from pfwd.readers.table.model import Table
from pfwd.readers.table.schema import fold_name

_REPEATS = ("", "〃", "同上")
_SOILS = {"loam": "loam|clay|ローム|粘性土|粘土", "sand": "sand|砂", "gravel": "gravel|礫|れき"}


class SoilNote(NamedTuple):
    """Under the names of `Settings`; None where nothing is written."""

    soil: str | None = None
    factor: float | None = None
    min_k30_mn_m3: float | None = None


def soil_named(text: str) -> str | None:
    """The class of a soil's name, whose last noun decides. None for a list of names, or for silt, which has no factor.

    >>> [soil_named(name) for name in ("礫系", "砂質粘土", "砂礫", "sandy gravel", "砂質シルト", "砂系・礫系")]
    ['gravel', 'loam', 'gravel', 'gravel', None, None]
    """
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
    return [(line, text) for line, text in written if text not in _REPEATS and soil_named(text) is None]


def soil_notes(table: Table, order: Sequence[int]) -> list[SoilNote]:
    """For each row. A setting holds from its line on, a blank cell repeats, and rows before the first take the first."""
    found = [SoilNote()] * len(table.rows)
    for role, key in (("soil", "soil"), ("factor", "factor"), ("min_k30", "min_k30_mn_m3")):
        for count, setting in enumerate(table.settings_of(role)):
            value: Any = soil_named(" ".join(setting.values)) if role == "soil" else table.setting_values(setting)[0]
            changed = {ground: ground._replace(**{key: value}) for ground in set(found)}
            start = setting.line if count else 0
            found = [changed[old] if row.number > start else old for row, old in zip(table.rows, found, strict=True)]
    if table.has("soil"):
        cells = table.texts("soil")
        named = {at: soil_named(cells[at]) for at in order if cells[at] not in _REPEATS}
        soil = found[0].soil or next(iter(named.values()), None)
        for at in order:
            soil = named.get(at, soil)
            found[at] = found[at]._replace(soil=soil)
    return found


def material_doubt(material: str | None, soils: set[str | None]) -> list[Message]:
    """The head of the sheet may name one soil while K30 is worked out for another."""
    named = soil_named(material or "")
    used = sorted(soil for soil in soils if soil)
    return (
        [msg("soil_differs", material=material, used=list(map(msg, used)))]
        if named and used and named not in used
        else []
    )
