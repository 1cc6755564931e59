"""Text cut into lines and cells: delimited, fixed-width, or key=value."""

import csv
import re
from collections import Counter
from collections.abc import Callable, Sequence
from typing import NamedTuple

from pfwd.messages import Message, msg
from pfwd.readers.table.appearance import Address, Appearance, Origin
from pfwd.readers.table.numbers import is_number

DELIMITERS = {"\t": "tab", ";": "semicolon", ",": "comma", "|": "bar", "，": "comma"}
LINES_TO_HEADER = 200
CUT = "[cut]"  # `pfwd capture` ends a half record in its raw log with this
_LINES_IN_A_CELL = 20
_PAIR = re.compile(
    r"(?<![\w.])(?:([^\W\d][\w'-]{0,30}(?: ?[\[(][^\])]{1,12}[\])])?)\s*(?:=|:(?!\d\d:))|([Nn][Oo])\.(?=\s*\d))"
)


class Line(NamedTuple):
    """A row of cells and its line in the file. A `problem` makes its values untrustworthy."""

    number: int
    cells: list[str]
    problem: Message | None = None
    origin: Origin | None = None  # of a line that was rearranged

    def cell(self, position: int) -> str:
        return self.cells[position] if position < len(self.cells) else ""

    def address(self, position: int) -> Address | None:
        """Where a cell stands in the file."""
        if self.origin is None:
            return self.number, position
        return self.origin.cells[position] if position < len(self.origin.cells) else None

    def merged_into(self, position: int, appearance: Appearance | None) -> Address | None:
        """The first cell of the merged range that a cell is in, if any."""
        address = self.address(position)
        return appearance.merged.get(address) if appearance and address else None


class Grid(NamedTuple):
    """The non-empty lines of a file or a worksheet. `open_ended` text has no line break after its last line."""

    layout: str
    lines: list[Line]
    sheet: str | None = None
    open_ended: bool = False
    appearance: Appearance | None = None


def with_faults(grid: Grid) -> Grid:
    """The grid with a text in each cell that holds an error, or a formula with no value. They arrive as blanks."""
    if not (grid.appearance and grid.appearance.faults):
        return grid
    rows = {line.number: list(line.cells) for line in grid.lines}
    for (row, column), text in grid.appearance.faults.items():
        cells = rows.setdefault(row, [])
        cells += [""] * (column + 1 - len(cells))
        cells[column] = cells[column] or text
    return grid._replace(lines=[Line(number, cells) for number, cells in sorted(rows.items())])


# How well some cells serve as the header: the higher the better, and 0 for not at all.
Scorer = Callable[[Sequence[str]], int]


def split_lines(text: str) -> list[str]:
    """The lines, whatever ends them. The last is empty if the text ends in a line break."""
    if "\x02" in text or "\x03" in text:  # serial framing: STX opens a record and ETX closes it
        text = re.sub(r"\x03(?![\r\n])|(?<=[^\r\n\x03])\x02", "\n", text).replace("\x02", "").replace("\x03", "")
    lines = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n").split("\n")
    if any(mark in text for mark in "\x00\x1a\ufeff\x11\x13\u200b"):
        lines = [line.strip("\x00\x1a\ufeff\x11\x13").replace("\u200b", "").replace("\x00", "\ufffd") for line in lines]
    return lines


def _quoted(lines: Sequence[str], start: int, delimiter: str) -> tuple[list[str], int]:
    """The record that starts on this line, and how many lines it takes. A stray quote costs only its own line."""
    reader = csv.reader(
        (line.rstrip(" ") + "\n" for line in lines[start : start + _LINES_IN_A_CELL]),
        delimiter=delimiter, skipinitialspace=True, strict=True,
    )  # fmt: skip
    try:
        cells = next(reader)
        # Whole rows inside one "cell" mean two stray quotes, not a comment with line breaks.
        swallowed = [line for line in lines[start + 1 : start + reader.line_num] if line.count(delimiter) > 1]
        if not any(is_number(line.split(delimiter)[0].strip()) for line in swallowed):
            return cells, reader.line_num
    except csv.Error:
        pass
    try:
        if lines[start].count('"') % 2 == 0:
            return next(csv.reader([lines[start]], delimiter=delimiter, skipinitialspace=True)), 1
    except csv.Error:
        pass
    return lines[start].split(delimiter), 1


def delimited(lines: Sequence[str], delimiter: str) -> list[Line]:
    """The non-empty records, their cells stripped."""
    rows, resume = [], 0
    for at, line in enumerate(lines):
        if at < resume:
            continue
        if '"' in line:
            cells, taken = _quoted(lines, at, delimiter)
            cells = [cell.strip().removeprefix('="').removesuffix('"') if cell[:2] == '="' else cell for cell in cells]
            resume = at + taken
        else:
            cells = line.split(delimiter)
        cells = list(map(str.strip, cells))
        if any(cells):
            rows.append(Line(at + 1, cells))
    return rows


def _fixed_width(lines: Sequence[str], score: Scorer) -> list[Line]:
    from pfwd.readers.table.fixed_width import fixed_width  # which a delimited card never needs

    return fixed_width(lines, score)


def _records(line: str) -> list[dict[str, str]]:
    """A line's key=value pairs. A key that comes again starts a record whose line break was lost."""
    records: list[dict[str, str]] = [{}]
    for part in re.split(r"(?=No\.\s*\d)", line):
        keys = list(_PAIR.finditer(part))
        for key, end in zip(keys, [*(k.start() for k in keys[1:]), len(part)], strict=False):
            name = key[1] or key[2]
            if name in records[-1]:
                records.append({})
            records[-1][name] = part[key.end() : end].strip(" \t,;|")
    return records


def key_value(lines: Sequence[str], score: Scorer) -> list[Line]:
    """A dump of `No.01 P0=+07639N D0=+0.571mm` records as a table with a header, or nothing if it is none."""
    records = [(at + 1, line, record) for at, line in enumerate(lines) if line.strip() for record in _records(line)]
    shapes = Counter(tuple(record) for _, _, record in records if len(record) > 1)
    usual = max(shapes, key=lambda keys: (score(keys) * shapes[keys], len(keys)), default=())
    if not score(usual):
        return []
    header = list(dict.fromkeys([*usual, *(key for keys in shapes if set(usual) < set(keys) for key in keys)]))[:100]
    rows: list[Line] = []
    started = False
    for number, line, record in records:
        if not any(key in record for key in usual[:2]):
            rows.append(Line(number, [line.strip()], msg("no_record") if started or record.keys() & usual else None))
            continue
        if not started:
            rows.append(Line(number, header))
            started = True
        # Noise may take the drop's number from the start of a record that is otherwise whole.
        missing = [key for key in usual if key not in record and key.lower() != "no"]
        problem = msg("keys_missing", keys=missing) if missing else None
        rows.append(Line(number, [record.get(key, "") for key in header], problem))
    return [row for row in rows if any(row.cells)]


def _regularity(rows: Sequence[Line]) -> int:
    """How much some lines look like a table of numbers with no header."""
    widths = Counter(len(row.cells) for row in rows if len(row.cells) > 1 and sum(map(is_number, row.cells)) > 1)
    if not widths:
        return 0
    width = widths.most_common(1)[0][0]
    return sum(sum(map(is_number, row.cells)) for row in rows if len(row.cells) == width)


def text_grid(text: str, score: Scorer, whole: int) -> Grid:
    """The text cut in the way that shows the best header. One that scores `whole` ends the search."""
    lines = split_lines(text)
    first = next((at for at, line in enumerate(lines) if line.strip()), 0)
    head = [line[:20_000] for line in lines[first : first + LINES_TO_HEADER]]
    sample = "\n".join(head)
    ways: list[tuple[str, Callable[[Sequence[str]], list[Line]]]] = [
        (layout, lambda some, mark=mark: delimited(some, mark))  # type: ignore[misc]
        for mark, layout in DELIMITERS.items()
        if mark in sample
    ]
    if _PAIR.search(sample):
        ways.insert(0 if sample.count("=") > len(head) else len(ways), ("key_value", lambda x: key_value(x, score)))
    ways.append(("fixed_width", lambda some: _fixed_width(some, score)))
    tried = []
    for layout, cut in ways:
        rows, best = cut(head), 0
        for row in rows:
            if (best := max(best, score(row.cells))) >= whole:
                break
        tried.append((best, layout, cut, rows))
        if best >= whole and layout != "fixed_width":  # any label with a space in it can be cut at that space
            break
    else:
        # A way that shows no table of numbers has found its headings by chance.
        regular = [_regularity(way[3]) for way in tried]
        merits = [(4 * count >= max(regular), way[0], count) for way, count in zip(tried, regular, strict=True)]
        tried = [tried[merits.index(max(merits))]]
    _, layout, cut, rows = tried[-1]
    ends_open = bool(lines[-1].strip())
    rows = rows if head == lines else cut(lines)
    if CUT in text:
        rows = [row._replace(problem=msg("record_cut")) if lines[row.number - 1].endswith(CUT) else row for row in rows]
    return Grid(layout, rows, open_ended=ends_open)
