"""A table that is repeated beside itself, cut into its copies."""

import re
import unicodedata
from collections.abc import Sequence

from pfwd.readers.table.appearance import Origin
from pfwd.readers.table.grid import Line
from pfwd.readers.table.header import Header, Matcher
from pfwd.readers.table.model import Column
from pfwd.readers.table.numbers import is_number
from pfwd.readers.table.schema import fold_name
from pfwd.readers.table.vocabulary import Qualifier, qualifier_of

_NTH_DROP = r"第?\d{1,2}回目"


def _is_series(labels: Sequence[str]) -> bool:
    """Whether names differ, but only in a letter or a number.

    >>> _is_series(["試料A", "試料B"]), _is_series(["S-1", "S-12"]), _is_series(["Loading", "Unloading"])
    (True, True, False)
    """
    stems = {re.sub(r"\d+|(?<![A-Za-z])[A-Z](?![A-Za-z])", "0", unicodedata.normalize("NFKC", text)) for text in labels}
    return len(stems) == 1 and len(set(labels)) == len(labels)


def copies(matcher: Matcher, header: Header, columns: Sequence[Column]) -> list[range]:
    """The positions of each copy, or nothing for a single table. Columns left of the first copy serve them all."""
    roles = [column.role for column in columns]
    first = next((column for column in columns if roles.count(column.role) > 1), None)
    if first is None:
        return []
    starts = [column.position for column in columns if column.role is first.role]
    lead = 0  # columns of unknown meaning with which each copy begins
    while starts[0] > lead and len({header.parts[start - lead - 1] for start in starts}) == 1:
        if not header.parts[starts[0] - lead - 1]:
            break
        lead += 1
    edges = [start - lead for start in starts]
    spans = [range(a, b) for a, b in zip(edges, [*edges[1:], len(header.parts)], strict=True)]
    members = [[column for column in columns if column.position in span] for span in spans]
    shared = [column for column in columns if column.position < edges[0]]
    own_roles = [{column.role for column in own} for own in members]
    if any(len(own) < 2 or not own >= own_roles[0] for own in own_roles):
        return []
    if any(matcher.missing([*shared, *own]) for own in members) or not matcher.missing(shared):
        return []
    if not any(column.role.name in matcher.schema.needed_roles for column in members[0]):
        return []
    if shared and all(role.many or role.averaged for role in own_roles[0]):  # further tins of the same point
        return []
    if first.role.unit is None:  # each has its own names or numbers
        return spans
    are_drops = all(re.fullmatch(_NTH_DROP, fold_name(own[0].label)) for own in members)
    if matcher.schema.sequences and are_drops and all(column.role.name != "no" for column in shared):
        return []  # each row is a height, and its drops run along it
    kinds = {qualifier_of(own[0].label) for own in members}
    unlabelled_log = kinds == {Qualifier.PLAIN} and not shared
    is_series = all(own[0].stacked for own in members) and _is_series([own[0].label for own in members])
    are_named_tests = kinds == {Qualifier.UNKNOWN} and all(own[0].stacked for own in members)
    if are_named_tests and matcher.schema.form and not matcher.schema.holes:
        return spans  # as two soils, each with its whole compaction curve
    if (is_series or kinds <= {Qualifier.REPEAT, Qualifier.GROUP}) and not matcher.schema.holes:
        return [] if any(role.many or role.averaged for role in own_roles[0]) and shared else spans
    return spans if unlabelled_log else []


def cut(line: Line, positions: Sequence[int]) -> Line:
    """These cells of a line."""
    origin = Origin([line.address(at) for at in positions], bool(line.origin and line.origin.across))
    return Line(line.number, [line.cell(at) for at in positions], line.problem, origin)


def is_per_copy(line: Line, spans: Sequence[range]) -> bool:
    """Whether a line above the copies has a title or a setting for each, as against one for all."""
    pieces = [texts for span in spans if (texts := list(filter(None, line.cells[span.start : span.stop])))]
    if len(pieces) < 2:
        return False
    titles = len(pieces) == len(spans) and all(len(texts) == 1 and not is_number(texts[0]) for texts in pieces)
    return titles or len({fold_name(texts[0]) for texts in pieces}) == 1
