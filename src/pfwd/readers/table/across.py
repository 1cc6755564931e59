"""A form with a column for each point, turned so that it has a row for each."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from pfwd.readers.table.appearance import Origin
from pfwd.readers.table.grid import Line
from pfwd.readers.table.header import COLUMN_LIMIT, DEEPEST_HEADER, WHOLE, Header, Matcher
from pfwd.readers.table.numbers import is_number, number_in
from pfwd.readers.table.schema import Role, fold_name, meaning_of, written_unit
from pfwd.readers.table.units import is_unit
from pfwd.readers.table.vocabulary import summary_kind

_LINE_LIMIT = 5000  # nobody types a longer form this way


class TransposedBlock(NamedTuple):
    """One block: it took the lines from `start` up to `stop`, and these are its header and rows."""

    start: int
    stop: int
    header: Header
    rows: list[Line]


def _label(line: Line, first_value: int, above: tuple[str, ...] = ()) -> tuple[str, ...]:
    """The texts left of the values. A blank at the far left is merged with the label above."""
    texts = [cell for cell in line.cells[:first_value] if cell and not is_number(cell)]
    if texts and not line.cells[0] and len(above) > 1 and not is_unit(above[1]):
        texts.insert(0, above[0])
    return tuple(texts[-DEEPEST_HEADER:])


def _role(matcher: Matcher, label: tuple[str, ...]) -> Role | None:
    naming = matcher.naming(label)
    if naming:
        return naming.role
    chosen = matcher.columns(Header((), [label, ("",)])) if matcher.chosen and label else []
    return next((column.role for column in chosen if column.position == 0), None)


def _first_value(matcher: Matcher, line: Line) -> int | None:
    """Where the values start, if the line is the name of a needed quantity and then its values."""
    cells = line.cells[:COLUMN_LIMIT]
    name = next((at for at, cell in enumerate(cells) if cell and not is_number(cell)), None)
    if name is None:
        return None
    start = next(
        (at for at in range(name + 1, len(cells)) if number_in(cells[at]) is not None and not is_unit(cells[at])), None
    )
    role = _role(matcher, _label(line, start)) if start else None
    return start if role and role.name in matcher.schema.needed_roles else None


def _is_label(text: str) -> bool:
    """Whether it is a name with its unit, as 落下高さ cm."""
    return text[0].isalpha() and not is_unit(text) and written_unit(text) is not None


def _belongs(matcher: Matcher, line: Line, first_value: int, points: int) -> bool:
    """Whether a line is a quantity of the block, as against a title or a setting."""
    values = [cell for cell in line.cells[first_value:COLUMN_LIMIT] if cell]
    label = _label(line, first_value)
    words = [value for value in values if not is_unit(value) and not summary_kind(value)]
    if not label or not values or any(meaning_of(matcher.schema.settings, word) for word in words):
        return False
    if any(_is_label(text) and number_in(figure) is not None for text, figure in pairwise(values)):
        return False  # a line of several settings
    if meaning_of(matcher.schema.settings, label[0]) and len(words) == 1:
        return points == 1 and (role := _role(matcher, label)) is not None and role not in matcher.schema.settings
    return _role(matcher, label) is not None or 2 * len(values) > points


def _is_blank_field(line: Line, first_value: int) -> bool:
    return not any(line.cells[first_value:])


def _extent(matcher: Matcher, lines: Sequence[Line], at: int, floor: int, first_value: int) -> tuple[int, int]:
    """The lines around `at` that are one block. The next block starts where the first label comes again."""
    points = sum(map(bool, lines[at].cells[first_value:COLUMN_LIMIT]))
    start = stop = at
    while start > floor and _belongs(matcher, lines[start - 1], first_value, points):
        start -= 1
    firsts = {fold_name("".join(_label(lines[n], first_value))) for n in (start, at)}
    for n in range(at + 1, len(lines)):
        label = _label(lines[n], first_value)
        role = _role(matcher, label)
        repeatable = role and (role.many or role.averaged) and label != _label(lines[start], first_value)
        if fold_name("".join(label)) in firsts and not repeatable:
            break
        if _belongs(matcher, lines[n], first_value, points):
            stop = n
        elif not _is_blank_field(lines[n], first_value) and not meaning_of(matcher.schema.settings, "".join(label[:1])):
            break
    return start, stop + 1


def _turned(matcher: Matcher, lines: Sequence[Line], first_value: int) -> tuple[Header, list[Line], list[Line]]:
    """The block's header and rows, and its lines that are no quantity of it."""
    points = max(sum(map(bool, line.cells[first_value:COLUMN_LIMIT])) for line in lines)
    fields = [line for line in lines if _belongs(matcher, line, first_value, points)]
    labels: list[tuple[str, ...]] = []
    for line in fields:
        labels.append(_label(line, first_value, labels[-1] if labels else ()))

    def column(at: int) -> Line:
        origin = Origin([line.address(at) for line in fields], across=True)
        return Line(fields[0].number, [line.cell(at) for line in fields], None, origin)

    width = min(COLUMN_LIMIT, max(len(line.cells) for line in fields))
    rows = [row for at in range(first_value, width) if any((row := column(at)).cells)]
    return Header([column(at) for at in range(first_value)], labels), rows, [x for x in lines if x not in fields]


def blocks_across(matcher: Matcher, lines: Sequence[Line]) -> list[tuple[TransposedBlock, list[Line]]]:
    """Each block whose points run across, with the settings that stand among its lines."""
    blocks: list[tuple[TransposedBlock, list[Line]]] = []
    at = floor = 0
    while at < min(len(lines), _LINE_LIMIT):
        if (first_value := _first_value(matcher, lines[at])) is not None:
            start, stop = _extent(matcher, lines, at, floor, first_value)
            if _belongs(matcher, lines[at], first_value, sum(map(bool, lines[at].cells[first_value:]))):
                header, rows, others = _turned(matcher, lines[start:stop], first_value)
                if matcher.header_score(header) >= WHOLE:
                    blocks.append((TransposedBlock(start, stop, header, rows), others))
                    floor = stop
                at = stop - 1
        at += 1
    return blocks
