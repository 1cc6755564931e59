"""What a file holds that an output is about to replace: our own work, or somebody's typing."""

import csv
import enum
import io
import os
import re
import zipfile
from pathlib import Path

from pfwd.messages import PfwdError
from pfwd.readers.files import MEGABYTE, read_bytes
from pfwd.readers.table.numbers import is_number

_BOM = b"\xef\xbb\xbf"
_START_BYTES = 20_000
# Our CSV files that have no column of warnings, by the start of their header.
_OUR_HEADERS = ("column,heading,role,", "name,description")


class Content(enum.Enum):
    REPLACEABLE = enum.auto()  # nothing, an untouched output of ours, or a picture
    EDITED = enum.auto()  # an output of ours that another program has saved, or text of unknown kind
    RECORD_SHEET = enum.auto()
    CARD = enum.auto()
    TABLE = enum.auto()


def _part(archive: zipfile.ZipFile, name: str) -> bytes:
    if name not in archive.namelist():
        return b""
    with archive.open(name) as stream:
        return stream.read(MEGABYTE)


def workbook_state(path: Path) -> tuple[bool, bool]:
    """Whether pfwd wrote this workbook, and whether no other program has saved it since.

    Every program that saves a workbook signs it anew, so one that still has XlsxWriter's signature was not edited.
    """
    try:
        with zipfile.ZipFile(path) as archive:
            ours = b"<dc:description>pfwd " in _part(archive, "docProps/core.xml")
            signed = b"<AppVersion>12.0000<" in _part(archive, "docProps/app.xml")
            signed = signed and b'calcId="124519"' in _part(archive, "xl/workbook.xml")
            return ours, ours and signed and all(entry.date_time[0] == 1980 for entry in archive.infolist())
    except Exception:  # whatever is wrong with it, it is not as we left it
        return False, False


def _header(data: bytes) -> list[str]:
    """The first line of a CSV file that is nothing but several names."""
    lines = csv.reader(io.StringIO(data[:_START_BYTES].decode("utf-8-sig", "replace").replace("\0", ""), newline=""))
    return next(
        (cells for cells in lines if len(cells) > 1 and all(cell and not is_number(cell) for cell in cells)), []
    )


def is_our_csv(data: bytes, new: bytes) -> bool:
    """Our CSV files begin with a byte-order mark, and have a header of ours."""
    if not data.startswith(_BOM):
        return False
    header = _header(data)
    has_keys = "warnings" in header and all(re.fullmatch(r"[a-z0-9_]+|\(.*\)", cell) for cell in header)
    return has_keys or (len(header) > 2 and header == _header(new)) or ",".join(header).startswith(_OUR_HEADERS)


def _kind_of_table(path: Path) -> Content:
    from pfwd.readers.job.recognition import kind_of_table

    try:
        command = kind_of_table(*read_bytes(path))
    except PfwdError:
        return Content.EDITED
    if command is None:
        return Content.EDITED
    return {"analyze": Content.CARD, "analyze --record-sheet": Content.RECORD_SHEET}.get(command, Content.TABLE)


def content_of(path: Path, new: bytes) -> Content:
    """`new` is what would be written there."""
    from pfwd.readers.drop.card import RAW_SUFFIX
    from pfwd.readers.drop.record_sheet_names import card_of_sheet

    suffix = path.suffix.lower()
    if suffix not in (".xlsx", ".csv", ".ags", ".toml") or not os.path.isfile(path):  # noqa: PTH113 (never raises)
        return Content.REPLACEABLE
    try:
        with path.open("rb") as stream:
            start = stream.read(_START_BYTES)
    except OSError:  # the write will say why
        return Content.REPLACEABLE
    if not start or (start == new[:_START_BYTES] and path.stat().st_size == len(new) and path.read_bytes() == new):
        return Content.REPLACEABLE
    if card_of_sheet(path.name):
        return Content.RECORD_SHEET
    if suffix == ".ags":
        return Content.REPLACEABLE if b'"pfwd ' in start else Content.TABLE
    if suffix == ".toml":
        return Content.REPLACEABLE if start.partition(b"\n")[0] == new.partition(b"\n")[0] else Content.EDITED
    if suffix == ".csv":
        if path.with_suffix(RAW_SUFFIX).exists():
            return Content.CARD
        if is_our_csv(start, new):
            return Content.REPLACEABLE
        # Ours with other sensors, or a user's table that starts like ours: a backup is right for either.
        alike = start.startswith(_BOM) and len(_header(start)) > 2 and _header(start)[:2] == _header(new)[:2]
        return Content.EDITED if alike else _kind_of_table(path)
    ours, untouched = workbook_state(path)
    if not ours:
        return _kind_of_table(path)
    if is_our_form(path, "record_title"):
        return Content.RECORD_SHEET
    return Content.REPLACEABLE if untouched else Content.EDITED


def is_our_form(path: Path, title_key: str) -> bool:
    """Whether a workbook of ours has this title of the catalogue."""
    from pfwd.messages.words import templates

    with zipfile.ZipFile(path) as archive:
        properties = _part(archive, "docProps/core.xml").decode("utf-8", "replace")
    return any(f"<dc:title>{title}<" in properties for title in templates(title_key))
