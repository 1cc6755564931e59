"""Finding a job's files in a tree of folders."""

import os
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Literal, NamedTuple

from pfwd.messages import PfwdError
from pfwd.paths import same_file
from pfwd.readers.drop.record_sheet_names import SUFFIXES, card_of_sheet
from pfwd.readers.formats.registry import may_be_survey
from pfwd.readers.job.existing import is_our_csv, is_our_form, workbook_state

_SYSTEM_FILES = re.compile(r"\.|~\$|(?:__MACOSX|System Volume Information|\$RECYCLE\.BIN|RECYCLER|FOUND\.\d+)$", re.I)
_OUR_FIRST_CSV = (b"station,fit,k_pfwd_mn_m3,", b"file,date,station,chainage_m,")  # even once Excel has saved them
_BACKUP = re.compile(r"\.backup-\d+$")
_START_BYTES = 4000

# "ours" is a result of pfwd, "edited" a workbook of ours that another program has saved, and "saved" a JSON file.
FileRole = Literal["input", "ours", "edited", "saved"]


class InputFile(NamedTuple):
    """A file with the names of its record sheets. With an `error`, a card that is missing or a folder that is unreadable.

    `stem` names its sheets: the file's stem, or its whole name where two inputs of one folder share a stem.
    A file with several kinds of test is listed once for each `kind`.
    """

    path: Path
    stem: str = ""
    record_sheets: tuple[str, ...] = ()
    error: PfwdError | None = None
    role: FileRole = "input"
    kind: str | None = None


def _natural_key(name: str) -> list[tuple[int, str]]:
    """So that day2 comes before day10."""
    return [(int(part), part) if part.isdecimal() else (-1, part) for part in re.split(r"(\d+)", name.casefold())]


def find_inputs(folder: Path, leave_out: Path | None) -> Iterator[InputFile]:
    """Every file that may be a record of a test, in order. Links to folders are not followed."""
    try:
        with os.scandir(folder) as listing:
            entries = sorted(
                (e for e in listing if not _SYSTEM_FILES.match(e.name)), key=lambda e: _natural_key(e.name)
            )
    except OSError as error:
        yield InputFile(folder, error=PfwdError("file_unreadable", file=str(folder), reason=error.strerror))
        return
    files = [Path(entry.path) for entry in entries if not entry.is_dir()]
    tables = [path for path in files if path.name.lower().endswith((*SUFFIXES, ".ags")) or may_be_survey(path)]
    sheets: dict[str, list[str]] = {}
    cards: dict[str, list[Path]] = {}
    for path in tables:
        if stem := card_of_sheet(path.name):
            sheets.setdefault(stem, []).append(path.name)
        elif path.is_file() or path.is_symlink():
            cards.setdefault(path.stem.casefold(), []).append(path)
    roles = {path: _role_of(path) for paths in cards.values() for path in paths}
    for stem, paths in cards.items():
        stem_is_taken = stem == "summary" or sum(roles[path] == "input" for path in paths) > 1
        for path in paths:
            yield InputFile(
                path, path.name if stem_is_taken else path.stem, tuple(sheets.get(stem, ())), role=roles[path]
            )
    for stem, names in sheets.items():
        # A result of ours under the card's name is not the card.
        if all(roles[path] != "input" for path in cards.get(stem, ())):
            yield InputFile(folder / names[0], error=PfwdError("card_missing", sheet=names[0]))
    yield from (InputFile(path, role="saved") for path in files if path.suffix.lower() == ".json")
    for entry in entries:
        if entry.is_dir(follow_symlinks=False) and not (leave_out and same_file(leave_out, Path(entry.path))):
            yield from find_inputs(Path(entry.path), leave_out)


def _role_of(path: Path) -> FileRole:
    if _BACKUP.search(path.stem):
        return "ours"
    try:
        if not path.is_file():
            return "input"
        with path.open("rb") as stream:
            start = stream.read(_START_BYTES)
    except OSError:  # the reader will say why
        return "input"
    if start.startswith(b"PK"):
        ours, untouched = workbook_state(path)
        if ours and not untouched:
            return "input" if is_our_form(path, "plate_plan_title") else "edited"
    elif path.suffix.lower() == ".ags":
        ours = b'"pfwd ' in start
    else:
        ours = start.removeprefix(b"\xef\xbb\xbf").startswith(_OUR_FIRST_CSV) or is_our_csv(start, b"")
    return "ours" if ours else "input"
