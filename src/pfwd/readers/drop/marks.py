"""Which rows the crew marked as bad, however they wrote it."""

import re
import unicodedata

from pfwd.readers.table.model import Table
from pfwd.readers.table.schema import fold_name

# The patterns are compiled when they are first used, since most cards have no marks.
_NG = (
    r"(?<![a-z])(?<!no )(?<!not )n\.?g(?![a-z]|\s*(?:な[しい]|無|で[はも]?な|じゃな))"
    r"|^(?:[×✕✗x]|rejected|bad|failed|error|否|不可|除外|不採用|不良|無効|失敗|ミス|エラー)$"
)
_REPEAT = "やり直|再測|再試験|再落下|失敗|ミス|不良|異常|redo|retry|retest|repeat|mistake|bad"
_NEGATIVE_HEADING = "ng|除外|不良"
_PASSED = ("ok", "合格", "○", "〇", "pass")
_UNMARKED = ("", "-", "ok", "0", "false", "no", "なし", "無", "ー", "―")


def _plain(text: str) -> str:
    return unicodedata.normalize("NFKC", text).lower().strip()


def says_ng(text: str) -> bool:
    """Whether a comment marks its drop as bad.

    >>> says_ng("ＮＧ 石に当たった"), says_ng("NGなし"), says_ng("sliding")
    (True, False, False)
    """
    return bool(text) and bool(re.search(_NG, _plain(text)))


def hints_at_fault(comment: str) -> bool:
    """A word such as やり直し may be written on the bad drop or on its repeat, so it sets nothing aside."""
    return bool(re.search(_REPEAT, _plain(comment))) and not re.search("な[しい]|無", comment)


def marks_stations(table: Table) -> bool:
    """Whether a column has a verdict for each station, OK beside NG, and not a mark for each drop."""
    columns = ([_plain(cell) for cell in table.texts(column) if cell] for column in table.columns_of("mark"))
    return any(not set(cells).isdisjoint(_PASSED) and 3 * len(cells) <= len(table.rows) for cells in columns)


def marked_ng(table: Table) -> list[bool]:
    """NG in a comment or a mark; any tick under the heading NG; or a plain NG in a column with no known meaning."""
    columns = [[says_ng(cell) for cell in table.texts(column)] for column in table.columns_of("comment")]
    for column in table.columns_of("mark"):
        if re.search(_NEGATIVE_HEADING, fold_name(column.heading)):
            columns.append([_plain(cell) not in _UNMARKED for cell in table.texts(column)])
        else:
            columns.append([says_ng(cell) for cell in table.texts(column)])
    known = {column.position for column in table.columns}
    for position in set(range(len(table.header.cells) if table.header else 0)) - known:
        columns.append([cell in ("NG", "ng", "ＮＧ") for cell in table.cells(position)])
    return list(map(any, zip(*columns, strict=True))) or [False] * len(table.rows)
