"""Where a form itself says that something failed. Its author may know what its figures do not show."""

import re
from collections.abc import Collection, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from pfwd.core.leftovers import Leftover
from pfwd.messages import Argument, msg
from pfwd.readers.table.answers import RowChoices, row_name
from pfwd.readers.table.leftovers import cell_leftover, line_leftover, spare_columns, spare_lines, upper_header_lines
from pfwd.readers.table.model import Table
from pfwd.readers.table.numbers import number_in
from pfwd.readers.table.schema import plain_text

_VERDICT = r"判定|合否|評価|[可適良]否|結果|結論|verdict|judge?ment|result|status|compl[iy]|conform|accept|pass(?!es)|bewertung"
_FAILED = (
    r"不合格|不適合?|(?:規格|基準)値?(?:外|割れ|未達|未満|を?(?:満たさ|満足[しせ])(?:ない|ず)|を?下回[るっ]た?)"
    r"|要再(?:転圧|施工|試験)|再(?:転圧|施工|試験)[をがの]?(?:予定|指示|要(?!否)|必要|待)|(?:転圧|締固め|支持力|強度)不足|測定不[能可]"
    r"|unsatisfactory|unacceptable|not acceptable|non-?(?:compliant|conforming)|(?:does|did) not (?:comply|meet|conform)"
    r"|(?:out of|below) spec\w*|re-?(?:work|roll|compact|test)\w* required"
)
# In a sentence these may be said of a drop, a gauge or the ground, so they count only as a cell of their own.
_FAILED_ALONE = rf"{_FAILED}|n\.?g\.?|fail(?:ed|s)?|reject(?:ed)?"
_CROSS = r"[×✕✗✖x]|否|不可|不良|no?|f|false|not ok|再施工|再転圧"
_PASSED = (
    r"(?<!不)合格|合|(?<!不)適合?|良好?|可|満足|(?:規格|基準|範囲)内|(?:問題|異常)[な無]し|[○◯〇◎✓✔レ]"
    r"|o\.?k\.?|p|pass(?:ed|es)?|y|yes|true|good|accept\w*|compl[iy]\w*|conform\w*|satisfactory|meets\b.*|erfüllt"
)
_SURELY_PASSED = r"(?:合格|適合|良好?|ok|pass(?:ed)?)(?![・/a-z否]| ?/)"  # how a cell starts, in a column of any name
_TICK = r"[■☑☒✓✔●○◯〇レ]"
_RULE = (
    r"場合|とき|時は|際は|なら|れば|たら|未満は|有無|時の|処置|前回|[はを].*とする|こと|凡例"
    r"|[な無]し|ない|ありません|[0０]\s*[点件箇]|, [-ー―0]$|再(?:転圧|施工)(?:後|済)"
    r"|\b(?:if|when|where|unless|will|are reported|shall|must|any|no(?![.\d])|none)\b"
)
_EXCLUDED = (
    r"(?<![礫石分][をは])(?:除外|棄却|不採用|無効|異常値|参考値)(?!\s*(?:[な無]し|しない|せず|ではない))"
    r"|(?<!not )\b(?:exclude|discard|omit|ignore|disregard)(?:t?e?d)?\b|\b(?:outlier|void)$|\bnot used\b"
)
_NOTHING = re.compile(r"[-ー―—–/・.0]*[点件]?|[な無]し|none|n/a|#.*|=\?")


class Rejection(NamedTuple):
    """`row` is the index of the row that it is written on, or None for a line, whose number is then `line`."""

    leftover: Leftover
    row: int | None = None
    line: int = 0
    in_sentence: bool = False


def _plain(text: str) -> str:
    """Forms space out short words, as 不 合 格."""
    text = plain_text(text[:300]).strip()
    return text.replace(" ", "") if re.fullmatch(r"(?:\S +)+\S", text) else text


def _is(words: str, text: str) -> bool:
    """Whether a cell is one of these words, but for brackets, a tick, a label before it and a remark after it."""
    label = rf"(?:.{{0,12}}(?:{_VERDICT})[\s:=]*)?"
    return bool(
        re.fullmatch(rf"{label}[\s(\[【「]*{_TICK}?\s*(?:{words})[\s)\]】」。.!]*(?:\(.*|[→,、].*| - .*)?", text)
    )


def _sentence_rejects(text: str) -> bool:
    """Whether it states a failure, as against a rule, a legend or a printed choice.

    >>> [_sentence_rejects(text) for text in ("no.4は不合格", "不合格の場合は再転圧", "合格・不合格", "□合格 ■不合格")]
    [True, False, False, True]
    """
    if re.search(rf"[■☑☒✓✔]\s*(?:{_FAILED_ALONE})", text):
        return True
    if re.search(r"(?<!不)合格|\bpass\b|□|[×x]\s*[:=は…]|(?:不合格|不適合)(?:点|箇所)?[数率]", text):
        return False
    return any(re.search(_FAILED, part) and not re.search(_RULE, part) for part in text.split("。"))


def _in_column(heading: str, texts: Sequence[str]) -> set[str]:
    """The texts of a column that are failures. Among verdicts, so is any unknown word that stands beside a pass."""
    written = {text for text in texts if not _NOTHING.fullmatch(text)}
    if _is(_FAILED_ALONE, heading):
        return written - {"□", "false", "no"}
    words = {text for text in written if number_in(text) is None}
    failing = {text for text in words if _is(_FAILED_ALONE, text) or _sentence_rejects(text)}
    failing |= {text for text in words if re.fullmatch(_FAILED, heading + text)}  # as 要 under 再転圧
    passing = {text for text in words if _is(_PASSED, text) or re.match(_SURELY_PASSED, text)}
    if not re.search(_VERDICT, heading):
        has_passes = any(re.match(_SURELY_PASSED, text) for text in words)
        failing |= {text for text in words if has_passes and _is(_CROSS, text)}
    else:
        choices = {text for text in words if re.search("[・/□]", text)}
        failing |= words - passing - choices if passing else {text for text in words if _is(_CROSS, text)}
    return failing


def _in_line(cells: Sequence[str], verdict_columns: Collection[int]) -> bool:
    """Whether a line has a verdict of failure in a cell of its own. A cross is one only after or under such a label."""
    positions = [at for at, cell in enumerate(cells) if cell]
    texts = [_plain(cells[at]) for at in positions]
    labelled = [
        position in verdict_columns or bool(at and re.search(rf"(?:{_VERDICT})\W*$", texts[at - 1]))
        for at, position in enumerate(positions)
    ]
    failing = [at for at, text in enumerate(texts) if _is(_FAILED_ALONE, text) or (labelled[at] and _is(_CROSS, text))]
    if not failing:
        return False
    at = failing[0]
    if re.match("[■☑☒✓✔●]", texts[at]) or (at and re.fullmatch("[■☑☒✓✔●]", texts[at - 1])):
        return True
    is_choice = any(_is(_PASSED, text.lstrip("□ ")) for text in texts)
    is_label = at + 1 < len(texts) and (not at or _NOTHING.fullmatch(texts[at + 1])) and not labelled[at]
    return not is_choice and not is_label and (not at or texts[at - 1] != "□")


def rejections(table: Table, *roles: str) -> Iterator[Rejection]:
    """Those outside the table, in its unknown columns, and in the columns of these roles."""
    columns = spare_columns(table, *roles)
    verdict_columns = {position for position, heading in columns.items() if re.search(_VERDICT, _plain(heading))}
    for position, heading in columns.items():
        cells = table.cells(position)
        texts = {cell: _plain(cell) for cell in set(cells) if not cell.replace(".", "", 1).isdecimal() or cell == "1"}
        failing = _in_column(_plain(heading), list(texts.values()))
        for at, cell in enumerate(cells) if failing else ():
            if texts.get(cell) in failing:
                is_sentence = position not in verdict_columns and not _is(_FAILED_ALONE, texts[cell])
                yield Rejection(cell_leftover(table, at, position, heading), at, in_sentence=is_sentence)
    for line in upper_header_lines(table):
        for label, cell in pairwise(map(_plain, filter(None, line.cells))):
            if re.search(rf"(?:{_VERDICT})\W*$", label) and _is(f"{_FAILED_ALONE}|{_CROSS}", cell) and cell != "no":
                yield Rejection(line_leftover(table, line.placed, f"{label} {cell}"))
    for line in spare_lines(table):
        text = line.text
        is_verdict = _in_line(line.cells, verdict_columns if line.number > table.rows[0].number else ())
        is_field = any(_is(_FAILED_ALONE, _plain(cell)) for cell in line.cells if cell)
        is_verdict = is_verdict or _is(_FAILED, re.sub(r"[\s,]", "", _plain(text)))  # a letter to a cell
        if is_verdict or (not is_field and _sentence_rejects(_plain(text))):
            yield Rejection(
                line_leftover(table, line.placed, text, line.number), line=line.number, in_sentence=not is_verdict
            )


def refuse_rejected_rows(table: Table, passing_rows: Collection[int], *roles: str, all_pass: bool) -> None:
    """Ask about the form's own verdict of failure: on a row that we pass, or on the whole form if we pass all of it."""
    for rejection in rejections(table, *roles):
        if rejection.row in passing_rows or (rejection.row is None and all_pass):
            raise rejection.leftover.question("form_says_fail")


def refuse_excluded_rows(table: Table, *roles: str) -> None:
    """Ask about a reading whose remark says that it does not count, unless the user has named its row."""
    choices = RowChoices(table.answers)
    for position in spare_columns(table, *roles):
        cells = table.cells(position)
        marked = {cell for cell in set(cells) if re.search(_EXCLUDED, _plain(cell))}
        for row, cell in zip(table.rows, cells, strict=True):
            if cell not in marked:
                continue
            sheet, line = table.placed(row.number)
            if not choices.of_line(line, sheet):
                name = row_name(line, sheet if len(table.grids) > 1 else None)
                skip, use = Argument("answers.skip_rows", name), Argument("answers.use_rows", name)
                question = msg("row_excluded", text=cell[:80], skip=skip, use=use, options=[skip, use])
                raise table.error(row.number, question)
