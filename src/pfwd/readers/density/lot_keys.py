"""What a form says of each row's lot: in columns, in settings, in titles, or in something that we do not know."""

import bisect
import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise

from pfwd.core.density.field import LotKeys
from pfwd.readers.table.dates import date_or_none, date_part
from pfwd.readers.table.model import Part, Table
from pfwd.readers.table.rows import Rows
from pfwd.readers.table.schema import plain_text
from pfwd.readers.table.vocabulary import Qualifier, qualifier_of

_METHODS = {
    "ri": r"(?<![a-z])ri(?![a-z])|nuclear|radioisotope|ラジオアイソトープ",
    "sand": r"砂置換|突き?砂|sand ?(?:replacement|cone)|^sand$",
    "water": r"水置換|water ?replacement|^water$",
    "cutter": r"コアカッター|core ?cutter|^cutter$",
}
# The word must end its phrase: 再転圧不要, 要再転圧 and "retest required" say that there has been none.
_RETEST = re.compile(
    r"(?<![要未])(?<!no )(?<!not )(?<!to be )(?<!needs )(?<!for )(?<!see )(?<!refer to )(?<!awaiting )(?<!pending )"
    r"(?:(?:再転圧|追加転圧|再締固め?|再試験|再測定?)(?:後|済|結果|分|値|を?実施(?:済|後|(?!\w))|(?![^\W\d]|\W*(?:予定|不要|[な無]し|要|待)))|転圧後"
    r"|(?:re-?roll|re-?compact|re-?test)(?:ed|ing|ion|s)?(?: (?:of|after|no|results?)\b|(?! ?[a-z]))|after more rolling)"
)
_LOT_TITLE = re.compile(
    r"\d\s*層|工区|ロット|管理単位|路[体床盤]|\b(?:lot|layer|lift|zone|area)\b|\d+月\d+日|\d{4}[-/]\d+[-/]\d+"
)
_MAY_DIVIDE = ("elevation", "lift")
_BLOCKS = "1, 2, …"  # the label of blocks that have no titles


@lru_cache(maxsize=1024)
def method_named(text: str | None) -> str | None:
    """
    >>> [method_named(text) for text in ("砂置換法", "ＲＩ計器", "RI and sand replacement", "Trial")]
    ['sand', 'ri', None, None]
    """
    named = [method for method, words in _METHODS.items() if re.search(words, plain_text(text or ""))]
    return named[0] if len(named) == 1 else None


def _dates(rows: Rows) -> list[str | None]:
    """A date may be spread over columns for the year, the month and the day."""
    table = rows.table
    texts = rows.texts("date")
    if pieces := [table.texts(column, repeat=True) for column in table.columns_of("date_piece")]:
        texts = ["/".join(filter(None, row)) or None for row in zip(*pieces, strict=True)]
    days = {text: date_or_none(date_part(text)) for text in set(texts) if text}
    return [text and str(days[text] or date_part(text) or text) for text in texts]


def _starts(table: Table) -> list[int]:
    """The rows with which a new block, worksheet or titled run begins."""
    parts = table.parts
    return [0, *(at for at in range(1, len(parts)) if parts[at][:4] != parts[at - 1][:4])]


def _title(part: Part, later: Sequence[Part]) -> str:
    """What tells a part from the others: its worksheet, its label, or its titles that are not every part's."""
    titles = [text for text in part.titles if not all(text in other.titles for other in later)]
    if len(titles) > 1 and part is later[0]:  # of the form's head, the line that is like the later parts' titles
        starts = {text[:2] for other in later[1:] for text in other.titles}
        titles = [text for text in titles if text[:2] in starts] or titles[-1:]
    sheet = part.sheet if any(other.sheet != part.sheet for other in later) else None
    return " ".join(dict.fromkeys(filter(None, (sheet, part.group, *titles[-2:]))))


def _run_labels(table: Table, names: Sequence[str]) -> list[str]:
    """For each row, the title of its part. Names that start again begin a new part as well."""
    starts = _starts(table)
    parts = [table.parts[at] for at in starts] if table.parts else [Part()]
    titles = dict(zip(starts, (_title(part, parts) for part in parts), strict=True)) if len(starts) < 2000 else {}
    seen: set[str] = set()
    is_named = any(map(table.has, ("point", "number", "position"))) or not table.has("passes")
    labels, title, count = [], "", 1
    for at, name in enumerate(names):
        if titles.get(at):
            title, seen, count = titles[at], set(), 1
        elif is_named and name in seen and name != names[at - 1] and (at in titles or name == names[0]):
            seen, count = set(), count + 1
        seen.add(name)
        labels.append(title if count == 1 else f"{title} ({count})".strip())
    return labels


def _unknown_columns(table: Table) -> dict[str, list[str]]:
    """The columns that may divide the lots or may not, and whose values stand in runs or come again."""
    headings = table.unknown_columns()
    headings |= {column.position: column.heading for column in table.columns if column.role.name in _MAY_DIVIDE}
    found = {heading or f"({at + 1})": table.filled_down(table.cells(at), at) for at, heading in headings.items()}
    for column in table.columns_of("remark"):
        titles = [text if _LOT_TITLE.search(plain_text(text)) else "" for text in table.texts(column)]
        found[column.heading] = table.filled_down(titles, column.position)
    for column in table.columns_of("point") or table.columns_of("number"):
        found[column.heading] = _series(table.texts(column, repeat=True))
    if subtotals := sorted(entry.line for entry in table.left_out if entry.reason in ("left_checked", "left_summary")):
        label = next(filter(None, table.placed(subtotals[0]).line.cells))
        runs = [bisect.bisect(subtotals, row.number) for row in table.rows]
        numbers = {run: f"({no})" for no, run in enumerate(dict.fromkeys(runs), 1)}
        found[label] = [numbers[run] for run in runs]
    return {heading: values for heading, values in found.items() if 1 < len(set(values)) < len(values)}


def _series(names: Sequence[str]) -> list[str]:
    """What stands before each name's own number, unless that is a station whose holes are numbered.

    >>> _series(["A-1", "A-2", "2層-1", "No.3-1", "No.3+10"])
    ['A', 'A', '2層', '', '']
    """
    matches = (re.fullmatch(r"(.*[^\W\d])[-_ ]?\d+", unicodedata.normalize("NFKC", name)) for name in names)
    return [found[1] if found else "" for found in matches]


def _methods(rows: Rows, labels: Sequence[str], remarks: Sequence[str], names: Sequence[str]) -> list[str | None]:
    """A title that names the method holds until the next title or zone. The form's own title holds otherwise."""
    table = rows.table
    of_form = method_named(" ".join(table.parts[0].titles)) if table.parts else None
    zones, written = rows.joined_texts("zone"), rows.texts("method")
    methods, of_title = [], None
    for at, label in enumerate(labels):
        if at == 0 or label != labels[at - 1]:
            of_title = method_named(label)
        elif zones[at] != zones[at - 1]:
            of_title = None
        in_cell = method_named(written[at]) or written[at] if table.has("method") else None
        by_row = method_named(remarks[at]) or method_named(names[at])
        methods.append(in_cell or by_row or of_title or method_named(written[at]) or of_form)
    return methods


def _round(text: str | None) -> int:
    found = re.search(r"\d+", plain_text(text or ""))
    return int(found[0][:4]) if found else 1


def read_lot_keys(rows: Rows, names: Sequence[str]) -> list[LotKeys]:
    """`names` are those of the points."""
    table = rows.table
    labels = _run_labels(table, names)
    remarks = [" ".join(texts) for texts in zip(*map(table.texts, table.columns_of("remark")), names, strict=True)]
    methods = _methods(rows, labels, remarks, names)
    # A title that says no more than the method or a retest is dealt with as that.
    sections = ["" if method_named(label) or _RETEST.search(plain_text(label)) else label for label in labels]
    for at in range(1, len(sections)):
        if labels[at] and not sections[at]:
            sections[at] = sections[at - 1]
    for at, part in enumerate(table.parts):
        if qualifier_of(part.hole) is Qualifier.GROUP:  # a column for each layer, or for each roller
            sections[at] = f"{sections[at]} {part.hole}".strip()
    by_column = any(qualifier_of(part.hole) is Qualifier.GROUP for part in set(table.parts))
    titled = by_column or (
        all(_LOT_TITLE.search(plain_text(text)) for text in set(sections) if text) and len(set(sections)) > 1
    )
    stated = list(
        zip(
            rows.joined_texts("zone"),
            rows.texts("layer"),
            rows.texts("section"),
            rows.texts("round"),
            rows.texts("date"),
            methods,
            strict=True,
        )
    )
    if not by_column and len(set(zip(stated, sections, strict=True))) == len(set(stated)):
        titled = False  # the titles say nothing more
    unknown = _unknown_columns(table)
    if not titled and any(a != b for a, b in pairwise(sections)):
        label = next((text for text in sections if text and text[0] != "("), _BLOCKS)
        unknown = {label: [text or "(1)" for text in sections], **unknown}
    rounds = rows.texts("round")
    # 様式-3 has 計測回 above the table for the measurements that follow more rolling. A column may count repeats.
    counts_rollings = bool(table.settings_of("round")) or any("転圧" in c.heading for c in table.columns_of("round"))
    layers, dates, materials = rows.texts("layer"), _dates(rows), rows.joined_texts("material")
    work_types, written_sections = rows.texts("work_type"), rows.texts("section")
    keys = []
    for at, label in enumerate(labels):
        said = _RETEST.search(plain_text(f"{rounds[at] or ''} {remarks[at]} {label if not table.has('round') else ''}"))
        keys.append(
            LotKeys(
                layer=layers[at],
                date=dates[at],
                material=materials[at] or None,
                method=methods[at],
                work_type=work_types[at],
                section=written_sections[at] or (sections[at] if titled else None) or None,
                round=_round(rounds[at]),
                after_rolling=bool(said) or (counts_rollings and _round(rounds[at]) > 1),
                unknown=tuple((name, values[at]) for name, values in unknown.items()),
            )
        )
    return keys
