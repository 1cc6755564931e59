"""A worksheet or a text file cut into blocks: each a header, the lines that lead up to it, and the lines below it."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from pfwd.readers.table.grid import LINES_TO_HEADER, Grid, Line
from pfwd.readers.table.header import WHOLE, Header, Matcher, header_at, header_of, is_wordy
from pfwd.readers.table.numbers import is_number, number_in
from pfwd.readers.table.preamble import names_setting, settings_in
from pfwd.readers.table.units import is_unit
from pfwd.readers.table.vocabulary import Qualifier, qualifier_of


class Block(NamedTuple):
    """`header` is None for an instrument's bare numbers. `group` is the label of a table that stands beside others."""

    lead: Sequence[Line]
    header: Header | None
    lines: Sequence[Line]
    group: str = ""


def _holds_reading(line: Line, measured: Sequence[int]) -> bool:
    return any(number_in(line.cell(at)) is not None and not is_unit(line.cell(at)) for at in measured)


def _next_header(grid: Grid, matcher: Matcher, start: int, measured: Sequence[int]) -> tuple[int, Header] | None:
    """The first whole header from this line on. `measured` are the positions of the table's readings so far."""
    stop = len(grid.lines) if measured or start else LINES_TO_HEADER
    first = measured[0] if measured else 0
    for at in range(start, min(stop, len(grid.lines))):
        line = grid.lines[at]
        if start and (line.cell(first).replace(".", "", 1).isdigit() or _holds_reading(line, measured)):
            continue
        if header := header_at(matcher, grid.lines, at, grid.appearance):
            return at, header
    return None


def _lead_starts(matcher: Matcher, lines: Sequence[Line], measured: Sequence[int]) -> int:
    """Where the lines under one header end, and the titles and settings of the next begin."""
    start = len(lines)
    while start and not lines[start - 1].problem:
        line = lines[start - 1]
        if not names_setting(matcher.schema, line, measured) and any(map(is_number, line.cells)):
            break
        if _holds_reading(line, measured) and not names_setting(matcher.schema, line, measured):
            break
        start -= 1
    return start


def _is_same_kind(matcher: Matcher, first: Header, later: Header) -> bool:
    """A list of plant with a column of weights has all that a form of holes needs, and is none."""
    own, others = ({c.role.name for c in matcher.usable(h) if c.role.is_measured} for h in (first, later))
    return len(others) != 1 or bool(own & others) or any(c.role.decisive for c in matcher.usable(later))


def _blocks_down(grid: Grid, matcher: Matcher) -> Iterator[Block]:
    """The tables whose readings run down the columns, one under another."""
    found, lead_start = _next_header(grid, matcher, 0, ()), 0
    while found:
        top, header = found
        start = top + len(header.lines)
        measured = [column.position for column in matcher.usable(header) if column.role.is_measured]
        found = _next_header(grid, matcher, start, measured)
        while found and not _is_same_kind(matcher, header, found[1]):
            found = _next_header(grid, matcher, found[0] + len(found[1].lines), measured)
        stop = len(grid.lines)
        if found:
            stop = start + _lead_starts(matcher, grid.lines[start : found[0]], measured)
        yield Block(grid.lines[lead_start:top], header, grid.lines[start:stop])
        lead_start = stop


def _blocks_across(grid: Grid, matcher: Matcher) -> list[Block]:
    from pfwd.readers.table.across import blocks_across

    blocks, done = [], 0
    for turned, settings in blocks_across(matcher, grid.lines):
        blocks.append(Block([*grid.lines[done : turned.start], *settings], turned.header, turned.rows))
        done = turned.stop
    if blocks and done < len(grid.lines):
        blocks.append(Block(grid.lines[done:], None, ()))
    return blocks


def _side_by_side(block: Block, matcher: Matcher) -> list[Block]:
    """A block that holds its table several times, as one block for each."""
    if block.header is None:
        return [block]
    columns = matcher.usable(block.header)
    if len({column.role for column in columns}) == len(columns):
        return [block]
    from pfwd.readers.table import beside

    spans = beside.copies(matcher, block.header, columns)
    lead = [line for line in block.lead if not beside.is_per_copy(line, spans)]
    copies = []
    for span in spans:
        positions = [*range(spans[0].start), *span]
        lead += [beside.cut(line, span) for line in block.lead if beside.is_per_copy(line, spans)]
        lines = [beside.cut(line, positions) for line in block.lines if any(line.cells[span.start : span.stop])]
        labelled = [column for column in columns if column.position in span and column.label]
        group = labelled[0].label if labelled and labelled[0].stacked else ""
        parts = [tuple(text for text in block.header.parts[at] if text != group) for at in positions]
        header = Header([beside.cut(line, positions) for line in block.header.lines], parts)
        if group and qualifier_of(group) is not Qualifier.PLAIN:
            lead.append(beside.cut(block.header.lines[0], [next(at for at in span if block.header.parts[at])]))
        copies.append(Block([line for line in lead if any(line.cells)], header, lines, group))
        lead = []
    return copies or [block]


def blocks_of(grid: Grid, matcher: Matcher) -> list[Block]:
    """Every table that has all the columns needed, in the order of reading."""
    blocks = list(_blocks_down(grid, matcher))
    header = blocks[0].header if blocks else None
    # "Dry density, g/cm3, 1.7" would be taken for a header, and the line above it for part of one.
    if (
        header is None
        or any(map(is_number, header.lines[0].cells))
        or any(is_number(cell) and not cell.isdecimal() for cell in header.lines[-1].cells)
    ):
        blocks = _blocks_across(grid, matcher) or blocks
    return [copy for block in blocks for copy in _side_by_side(block, matcher)]


def likeliest_block(grid: Grid, matcher: Matcher) -> Block | None:
    """With no header that we know in full, the table starts at the first line that is mostly numbers."""
    lines = grid.lines
    scores = [matcher.score(line.cells) % WHOLE for line in lines[:LINES_TO_HEADER]]
    best = scores.index(max(scores))
    numeric = (at for at, line in enumerate(lines[:LINES_TO_HEADER]) if sum(map(is_number, line.cells)) > 1)
    start = next((at for at in numeric if not settings_in(matcher.schema.settings, lines[at])), None)
    if start is None:
        return Block(lines[:best], header_of([lines[best]]), lines[best + 1 :]) if scores[best] else None
    top = best
    if not (scores[best] and start - 2 <= best < start and len(lines[best].cells) >= len(lines[start].cells) - 1):
        above = lines[start - 1].cells
        has_units_row = start > 1 and any(map(is_unit, above)) and not any(map(is_number, above))
        top = start - 2 if has_units_row else start - 1
        words = [cell for cell in lines[top].cells if cell and not is_number(cell)] if top >= 0 else []
        if len(words) < max(2, sum(map(bool, lines[start].cells)) - 1):
            return Block(lines[:start], None, lines[start:])
    following = lines[top + 1] if top + 1 < start else None
    if following and is_wordy(following.cells) and not any(map(is_unit, following.cells)):
        return Block(lines[:top], header_of([lines[top], following], grid.appearance), lines[top + 2 :])
    return Block(lines[:top], header_of([lines[top]]), lines[top + 1 :])
