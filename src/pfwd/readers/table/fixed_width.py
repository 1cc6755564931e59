"""Text whose columns are set apart by spaces, cut into cells by where each word stands."""

import re
import unicodedata
from collections.abc import Sequence

from pfwd.messages import msg
from pfwd.readers.table.grid import LINES_TO_HEADER, Line, Scorer
from pfwd.readers.table.numbers import is_number
from pfwd.readers.table.units import is_unit

_PHRASE = re.compile(r"\S+(?: (?![+-]?\d[\d.,]*(?:\s|$))\S+)*")  # words that single spaces join, up to a number
_CELL = re.compile(r"\S+(?: \S+)*")
_RULE = re.compile(r"[\s=_+-]*")
_TOKEN = re.compile(r'"[^"]*"|\S+')

_Span = tuple[str, int, int]  # a text, and the screen columns that it starts and ends at


def _spans(line: str, pattern: re.Pattern[str] = _TOKEN) -> list[_Span]:
    """Each token with the screen columns that it starts and ends at."""
    columns = [0]
    for char in line:
        columns.append(columns[-1] + 1 + (unicodedata.east_asian_width(char) in "WF"))
    return [(m[0].strip('"'), columns[m.start()], columns[m.end()]) for m in pattern.finditer(line)]


def _headings(line: str, score: Scorer) -> list[_Span]:
    """A header's cells: set apart by two spaces, or else by one with each unit kept beside its name."""
    words: list[_Span] = []
    for word, start, end in _spans(line):
        if words and (word[:1] in "([（［" or (len(word) > 1 and is_unit(word) and start - words[-1][2] == 1)):
            words[-1] = (f"{words[-1][0]} {word}", words[-1][1], end)
        else:
            words.append((word, start, end))
    wide = _spans(line, _CELL)
    return max(wide, words, key=lambda cells: score([cell[0] for cell in cells]))


def _under(headings: Sequence[_Span], number: int, line: str) -> Line:
    """A line's words, each under the heading that it stands below."""
    for cells in (re.split(r"\s{2,}", line.strip()), [word.strip('"') for word in _TOKEN.findall(line)]):
        if len(cells) == len(headings):
            return Line(number, cells)
    only_units = all(map(is_unit, cells))
    if not only_units and ("  " not in line.strip() or not line.strip()[0].isalnum()):
        problem = msg("cell_count", found=len(cells), expected=len(headings))
        return Line(number, cells, problem if len(cells) > 1 else None)
    cells = [""] * len(headings)
    for word, start, end in _spans(line, _TOKEN if only_units else _PHRASE):
        overlaps = [min(end, right) - max(start, left) for _, left, right in headings]
        at = overlaps.index(max(overlaps))
        cells[at] = f"{cells[at]} {word}".strip()
    return Line(number, cells)


def _with_neighbours(headings: Sequence[_Span], others: Sequence[str]) -> list[_Span]:
    """The headings, and a blank one for each column that is headed only on these other lines of the header."""
    columns = list(headings)
    for line in others:
        for _, start, end in _spans(line, _CELL):
            if end <= columns[0][1] or start >= columns[-1][2]:
                columns = sorted([*columns, ("", start, end)], key=lambda column: column[1])
    return columns


def _is_header_line(line: str) -> bool:
    """Whether a line next to the headings could be a further line of them."""
    cells = _CELL.findall(line)
    return len(cells) > 1 and not any(map(is_number, line.split())) and not re.search("[:：=]", line)


def fixed_width(lines: Sequence[str], score: Scorer) -> list[Line]:
    """Columns set apart by spaces. With a header, a blank cell is told by its position."""
    texts = [(at + 1, line.expandtabs()) for at, line in enumerate(lines) if not _RULE.fullmatch(line)]
    tops = [_headings(line[:2000], score) for _, line in texts[:LINES_TO_HEADER]]
    scores = [score([cell[0] for cell in cells]) for cells in tops]
    if not any(scores):
        return [Line(number, line.split()) for number, line in texts]
    top = scores.index(max(scores))
    near = {
        n: line for n, line in texts[max(0, top - 1) : top + 2] if abs(n - texts[top][0]) == 1 and _is_header_line(line)
    }
    headings = _with_neighbours(tops[top], [line for n, line in near.items() if n > texts[top][0] or line[0].isspace()])
    header = [cell[0] for cell in headings]
    rows = []
    for at, (number, line) in enumerate(texts):
        if at < top and not (number in near and line[0].isspace()):
            rows.append(Line(number, re.split(r"\s{2,}", line.strip())))
        else:
            rows.append(Line(number, header) if line == texts[top][1] else _under(headings, number, line))
    return [row for row in rows if any(row.cells)]
