"""Finding a card's record sheet by its name."""

import os
import re
from collections.abc import Sequence
from pathlib import Path

from pfwd.messages import PfwdError

SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls")
# Windows hides suffixes, so people also type A001.record.csv.csv and A001.CSV.record.csv.
_SHEET_NAME = rf"(.+?)(?:\.(?:csv|txt))?[._ -]record(?:{'|'.join(map(re.escape, SUFFIXES))})+"


def card_of_sheet(name: str) -> str | None:
    """The stem, without case, of the card that a file of this name is the record sheet for."""
    if "record" not in name.lower():  # which spares most runs the compiling of the pattern
        return None
    found = re.fullmatch(_SHEET_NAME, name, re.I)
    return found[1].casefold() if found else None


def record_sheets_among(card: Path, names: Sequence[str] | None = None) -> list[Path]:
    """The `A001.record.*` files for this card, in any letter case. `names` saves listing its folder."""
    try:
        listed = os.listdir(card.parent) if names is None else names  # noqa: PTH208
    except (OSError, ValueError):
        return []
    return sorted(card.with_name(name) for name in listed if card_of_sheet(name) == card.stem.casefold())


def find_record_sheet(card: Path, names: Sequence[str] | None = None) -> Path | None:
    """The record sheet beside a card. Two of them could disagree, so they get a question."""
    found = record_sheets_among(card, names)
    if len(found) > 1:
        raise PfwdError("record_sheets_several", file=card.name, sheets=[path.name for path in found])
    return found[0] if found else None
