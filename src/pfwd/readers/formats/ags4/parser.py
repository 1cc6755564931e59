"""The groups of an AGS4 file, from its bytes."""

import csv
import re
from dataclasses import dataclass, field

from pfwd.core.places import located
from pfwd.messages import PfwdError, msg
from pfwd.readers.files import decode
from pfwd.readers.table.grid import Line, split_lines

_GROUP = re.compile(r'^[ \t]*"?GROUP"?[ \t]*([,;\t])[ \t]*"?[A-Z0-9]{3,4}"?[ ,;\t"]*$', re.I | re.M)
_HEADING = re.compile(r'^[ \t]*"?HEADING"?[ \t]*[,;\t]', re.I | re.M)
_AGS3 = re.compile(r'^"\*\*[A-Z]{4}"', re.M)
_HEAD_BYTES = 40_000


@dataclass
class ParsedGroup:
    """`problem` is the first fault in its lines. It matters only to someone who needs this group."""

    name: str
    line: int
    headings: list[str] = field(default_factory=list)
    units: list[str] = field(default_factory=list)
    rows: list[Line] = field(default_factory=list)
    problem: PfwdError | None = None


def is_ags(data: bytes) -> bool:
    """Whether the file starts like AGS, of edition 4 or 3, whatever its name."""
    head = data[:_HEAD_BYTES].translate(None, b"\x00\xef\xbb\xbf\xff\xfe").decode("latin-1").replace("\r", "\n")
    return bool((_GROUP.search(head) and _HEADING.search(head)) or _AGS3.search(head))


def _cells(line: str, delimiter: str) -> list[str] | None:
    try:
        cells = next(csv.reader([line.strip(" ")], delimiter=delimiter, skipinitialspace=True, strict=True))
    except csv.Error:
        return None
    return [cell.strip() for cell in cells]


def _add(group: ParsedGroup, number: int, cells: list[str] | None) -> str | None:
    """Put a line into its group, or return the code of what is wrong with it."""
    kind, values = (cells[0].upper(), cells[1:]) if cells else ("", [])
    if kind == "HEADING":
        headings = [value.upper() for value in values]
        while headings and not headings[-1]:  # a spreadsheet pads every line to the longest
            headings.pop()
        if group.headings or len(set(headings)) < len(headings):
            return "ags_repeated"
        group.headings = headings
        return None
    if kind not in ("UNIT", "TYPE", "DATA") or not group.headings:
        return "ags_line_unreadable"
    width = len(group.headings)
    if any(values[width:]) or (len(values) < width and (kind != "DATA" or any(values))):
        return "ags_field_count"
    if kind == "UNIT":
        if group.units:
            return "ags_repeated"
        group.units = values[:width]
    elif kind == "DATA" and any(values):
        group.rows.append(Line(number, values[:width]))
    return None


def parse_ags4(data: bytes, file: str, encoding: str | None = None) -> dict[str, ParsedGroup]:
    """Each group by its name. Line ends, encoding and quoting may be as any editor or spreadsheet leaves them."""
    lines = split_lines(decode(data, file, encoding)[0])
    first = next(filter(None, map(_GROUP.match, lines)), None)
    if first is None:
        raise PfwdError("ags_old" if any(map(_AGS3.match, lines)) else "ags_no_groups", file=file)
    groups: dict[str, ParsedGroup] = {}
    group = None
    for number, line in enumerate(lines, 1):
        if not line.strip(' \t,;"\u3000'):
            continue
        cells, problem = _cells(line, first[1]), None
        if cells and cells[0].upper() == "GROUP" and len(cells) > 1:
            group = groups.setdefault(cells[1].upper(), ParsedGroup(cells[1].upper(), number))
            problem = "ags_repeated" if group.line != number else None
        elif group is not None:
            problem = _add(group, number, cells)
        if problem and group is not None and group.problem is None:
            group.problem = located(msg("at_line", file=file, line=number), problem, group=group.name)
    return groups
