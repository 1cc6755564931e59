"""Finding the cards in a tree of folders."""

import os
import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from pfwd.messages import PfwdError
from pfwd.readers.drop.record_sheet import SUFFIXES, card_of_sheet
from pfwd.readers.formats.registry import may_be_survey

_SYSTEM_FILES = re.compile(r"\.|~\$|(?:__MACOSX|System Volume Information|\$RECYCLE\.BIN|RECYCLER|FOUND\.\d+)$", re.I)
_OUR_CSV = (b"station,fit,k_pfwd_mn_m3,", b"file,date,station,chainage_m,")


class CardFile(NamedTuple):
    """A card with the names of its record sheets. With an `error`, a card that is missing or a folder that is unreadable.

    `stem` names its sheets: the file's stem, or its whole name where two cards of one folder share a stem.
    """

    path: Path
    stem: str = ""
    record_sheets: tuple[str, ...] = ()
    error: PfwdError | None = None


def _natural_key(name: str) -> list[tuple[int, str]]:
    """So that day2 comes before day10."""
    return [(int(part), part) if part.isdecimal() else (-1, part) for part in re.split(r"(\d+)", name.casefold())]


def find_cards(folder: Path, leave_out: Path | None) -> Iterator[CardFile]:
    """Every file that may be a card, in order. Links to folders are not followed."""
    try:
        with os.scandir(folder) as listing:
            entries = sorted(
                (e for e in listing if not _SYSTEM_FILES.match(e.name)), key=lambda e: _natural_key(e.name)
            )
    except OSError as error:
        yield CardFile(folder, error=PfwdError("file_unreadable", file=str(folder), reason=error.strerror))
        return
    files = [Path(entry.path) for entry in entries if not entry.is_dir()]
    tables = [path for path in files if path.name.lower().endswith(SUFFIXES) or may_be_survey(path)]
    sheets: dict[str, list[str]] = {}
    cards: dict[str, list[Path]] = {}
    for path in tables:
        if stem := card_of_sheet(path.name):
            sheets.setdefault(stem, []).append(path.name)
        elif path.is_file() or path.is_symlink():
            cards.setdefault(path.stem.casefold(), []).append(path)
    for stem, paths in cards.items():
        stem_is_taken = stem == "summary"
        if len(paths) > 1 and sum(not is_our_output(path) for path in paths) > 1:
            stem_is_taken = True
        for path in paths:
            yield CardFile(path, path.name if stem_is_taken else path.stem, tuple(sheets.get(stem, ())))
    for stem, names in sheets.items():
        # A result of ours under the card's name is not the card.
        if all(is_our_output(path) for path in cards.get(stem, ())):
            yield CardFile(folder / names[0], error=PfwdError("card_missing", sheet=names[0]))
    for entry in entries:
        if entry.is_dir(follow_symlinks=False) and not (leave_out and leave_out.samefile(entry.path)):
            yield from find_cards(Path(entry.path), leave_out)


def is_our_output(path: Path) -> bool:
    """Whether pfwd wrote this workbook or CSV file as a result."""
    try:
        with path.open("rb") as stream:
            start = stream.read(64)
            if not start.startswith(b"PK"):
                return start.removeprefix(b"\xef\xbb\xbf").startswith(_OUR_CSV)
            import zipfile

            with zipfile.ZipFile(stream) as archive, archive.open("docProps/core.xml") as properties:
                return b"<dc:description>pfwd " in properties.read(10_000)
    except Exception:  # whatever is wrong with it, the reader will say so
        return False
