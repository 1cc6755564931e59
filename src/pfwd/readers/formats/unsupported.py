"""Files that are recognised only to be refused by name, since the table reader might find numbers in them."""

import re
from typing import NoReturn

from pfwd.core.results import Source
from pfwd.messages import PfwdError
from pfwd.readers.formats.archive import member_names
from pfwd.readers.formats.registry import head_of

_SIGNATURES = {
    "PDDX": rb"\[Pavement Deflection Data Exchange|PDDXVersionNumber\s*=",
    "KUAB": rb"(?:^|[\r\n])\s*IKUAB|KUAB FWD FILE\s*:",
    "Sweco (PRIMAX)": rb"[\r\n]\$1\s*[\r\n]+\s*Filename|(?s:\(c\) ROAD SYSTEM.*[\r\n]\$1)",
}
_SPREADSHEET_MEMBERS = ("xl/", "content.xml")  # these are for the workbook reader to read or to refuse


def _maker(data: bytes) -> str | None:
    head = head_of(data)
    return next((name for name, signature in _SIGNATURES.items() if re.search(signature, head)), None)


def detect(data: bytes) -> bool:
    names = member_names(data)
    if names is not None:
        return not any(name.startswith(_SPREADSHEET_MEMBERS) for name in names)
    return _maker(data) is not None


def read(data: bytes, source: Source, encoding: str | None) -> NoReturn:
    names = member_names(data)
    if names is not None:
        raise PfwdError("archive_other_kind", file=source.name, members=names[:5])
    raise PfwdError("format_unsupported", file=source.name, format=_maker(data))
