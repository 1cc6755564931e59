"""What every AGS4 export is made of: groups, their headings, and the keys of a test."""

import unicodedata
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from pfwd.core.location import Location
from pfwd.sheets.model import Value


class Item(NamedTuple):
    """A heading. A type such as 2DP is the least: the writer gives more decimals where readings have them.

    A key is written even if it is blank throughout. A heading with a `meaning` is ours, and is defined in DICT.
    """

    name: str
    type: str = "X"
    unit: str = ""
    key: bool = False
    meaning: str = ""


class ExportGroup(NamedTuple):
    name: str
    items: Sequence[Item]
    rows: Sequence[Sequence[Value]]


LOCATION_ID = Item("LOCA_ID", "ID", key=True)


def latin(text: str) -> str:
    """Full-width letters and digits are the same letters and digits."""
    return " ".join(unicodedata.normalize("NFKC", text).split())


def unique_keys(names: Sequence[str], known: Sequence[Location | None]) -> list[Location]:
    """A test's own keys, or else its name as the location. Tests that would share all their keys are numbered."""
    keys = [location or Location(latin(name)) for name, location in zip(names, known, strict=True)]
    counts, seen, numbered = Counter(keys), Counter[Location](), []
    for key in keys:
        seen[key] += 1
        numbered.append(replace(key, test_ref=f"{key.test_ref} {seen[key]}".strip()) if counts[key] > 1 else key)
    return numbered


def location_group(keys: Sequence[Location]) -> ExportGroup:
    return ExportGroup("LOCA", [LOCATION_ID], [[name] for name in dict.fromkeys(key.id for key in keys)])


def rounded(value: float | None, digits: int) -> float | None:
    return None if value is None else round(value, digits)
