"""The formats of instruments' own files, recognised by their content.

A format is one module with two functions, and one line in `FORMATS`:

    detect(data: bytes) -> bool
    read(data: bytes, source: Source, encoding: str | None) -> Survey

A module is imported only for a file that starts with one of its clues, so a plain table loads none of them.
"""

import os
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from pfwd.core.results import Source
from pfwd.loading import load
from pfwd.readers.files import MEGABYTE, SIZE_LIMIT

if TYPE_CHECKING:
    from pfwd.readers.formats.survey import Survey

SURVEY_SIZE_LIMIT = 120 * MEGABYTE  # about 800 stations of a road FWD with their histories
_HEAD_BYTES = 2000
_COMMON_SUFFIXES = (".dat",)  # which all sorts of programs use


class Format(NamedTuple):
    """`clues` are bytes of which one is near the start of any such file. `batch` takes files with the `suffixes`."""

    module: str
    clues: tuple[bytes, ...]
    suffixes: tuple[str, ...] = ()


FORMATS = (
    Format("pfwd.readers.formats.rincent", (b"PK\x03\x04",), (".dynz", ".prjz")),
    Format("pfwd.readers.formats.f25", (b"5001,",), (".f25",)),
    Format("pfwd.readers.formats.jils", (b"Weight/spring", b"Date-Time:"), (".dat",)),
    Format("pfwd.readers.formats.unsupported", (b"PK\x03\x04", b"PDDX", b"Data Exchange", b"KUAB", b"$1"), (".fwd",)),
)
SUFFIXES = tuple(suffix for entry in FORMATS for suffix in entry.suffixes)


def head_of(data: bytes) -> bytes:
    """The start of a file, in which ASCII text reads the same whether it was saved in UTF-8 or in UTF-16."""
    return data[:_HEAD_BYTES].replace(b"\x00", b"").lstrip(b"\xef\xbb\xbf\xff\xfe")


def size_limit(path: str | os.PathLike[str]) -> int:
    """How large a file of peaks may be. An instrument's own file may hold its histories too."""
    return SURVEY_SIZE_LIMIT if os.fspath(path).lower().endswith(SUFFIXES) else SIZE_LIMIT


def may_be_survey(path: Path) -> bool:
    """Whether `batch` should take this file for an instrument's own."""
    suffix = path.suffix.lower()
    if suffix not in _COMMON_SUFFIXES:
        return suffix in SUFFIXES
    try:
        if not path.is_file():
            return False
        with path.open("rb") as stream:
            head = head_of(stream.read(_HEAD_BYTES))
    except OSError:
        return True  # reading it will say why it cannot be read
    return any(clue in head for entry in FORMATS if suffix in entry.suffixes for clue in entry.clues)


def _format_of(data: bytes) -> Format | None:
    head = head_of(data)
    likely = (entry for entry in FORMATS if any(clue in head for clue in entry.clues))
    return next((entry for entry in likely if load(f"{entry.module}:detect")(data)), None)


def is_survey(data: bytes) -> bool:
    return _format_of(data) is not None


def read_survey(data: bytes, source: Source, encoding: str | None = None) -> "Survey | None":
    """The survey in an instrument's own file, or None if the file is of no registered format."""
    entry = _format_of(data)
    survey: Survey | None = load(f"{entry.module}:read")(data, source, encoding) if entry else None
    return survey
