"""The settings of a line outside the table, such as `Diameter,150`, and what else that line holds."""

import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache

from pfwd.readers.table.grid import Line
from pfwd.readers.table.header import COLUMN_LIMIT
from pfwd.readers.table.model import LabelledValue, Setting
from pfwd.readers.table.numbers import is_number, number_in, parse_number
from pfwd.readers.table.schema import HeadingMatch, Role, Schema, meaning_of, split_unit, written_unit
from pfwd.readers.table.units import conversion, is_unit
from pfwd.readers.table.vocabulary import DASHES, Qualifier, qualifier_of, summary_kind

_GAP = r"\s*[:=：＝,;\t]\s*|\s+(?=[\dφ])"
_LONG_NUMBER = re.compile(r"\d{3,}")  # no name depends on one, so P100 answers for P101 and all the rest
_IN_BRACKETS = r"(.{2,30}?)\s*[(（]\s*([^()（）]+?)\s*[)）]"  # as FileNo.(A001) on TML's record sheet
_LEAST_K30 = r"(?i)(?:k_?30)?\s*(?:[≥≧>=]+|min(?:imum)?\.?)?\s*(\d[\d.]*\s*(?:[a-z]+/c?m3)?)\s*(?:以上|or more)?"
_K30_SYMBOL = r"(?i)k_?30値?\s*(\([^()]*\))?\s*[≥≧>=]*"
_DATE_PIECE = r"令和|平成|昭和|西暦|[RHS元年月日/.-]|(?:令和|平成|[RH])?\s*(?:\d{1,4}|元)\s*[年月日]?"


def _without_wording(role: Role, text: str) -> str:
    """The figure of a least K30 that is written as K30≧110 or 110以上. Any other value stays as it is."""
    found = re.fullmatch(_LEAST_K30, unicodedata.normalize("NFKC", text)) if role.name == "min_k30" else None
    return found[1].strip() if found else text


def _without_symbol(role: Role, text: str) -> str:
    """What is left of a cell such as K30≧ or K30 (MN/m3), between the name of a least K30 and its figure."""
    found = re.fullmatch(_K30_SYMBOL, unicodedata.normalize("NFKC", text)) if role.name == "min_k30" else None
    return text if found is None else found[1] or ""


def _named(roles: tuple[Role, ...], text: str, *, whole: bool) -> tuple[str, HeadingMatch, list[str]] | None:
    """The name with which a cell starts, its meaning, and any values in the same cell."""
    splits = [(text.rstrip(":=：＝ "), "")]
    if not whole:
        splits += [(text[: gap.start()], text[gap.end() :]) for gap in list(re.finditer(_GAP, text[:100]))[:4]]
    bracketed = re.fullmatch(_IN_BRACKETS, text) if text.endswith((")", "）")) else None
    if bracketed and re.search(r"\d", bracketed[2]) and not is_unit(bracketed[2]):
        splits.insert(0, (bracketed[1], bracketed[2]))
    for name, value in splits:
        # The cell after a name is its value, unless it is plainly another name.
        if (meaning := meaning_of(roles, name)) and not (whole and is_unit(name)):
            if meaning.unit and qualifier_of(meaning.unit) in (Qualifier.CORRECTED, Qualifier.UNCORRECTED):
                return None  # a note, which the method's reader weighs against the other values
            parts = re.split(r"\s*;\s*|,\s+|\s+(?=\d)", value) if meaning.role.many and meaning.role.unit else [value]
            return name, meaning, [_without_wording(meaning.role, part) for part in parts if part]
    return None


def _takes(setting: Setting, cell: str, following: str, *, after_gap: bool) -> bool:
    """Whether a cell is a further value of a setting, as against something else on its line."""
    role = setting.role
    if not setting.values or is_unit(cell):
        return True
    if role.name.endswith("date"):
        return bool(re.fullmatch(_DATE_PIECE, cell)) and bool(re.fullmatch(_DATE_PIECE, setting.values[-1]))
    if role.many and role.unit:
        return parse_number(cell) is not None
    if role.is_measured:
        return not any(map(parse_number, setting.values))
    if role.any_unit:  # a limit may run over several cells, up to the name of another
        return not after_gap and not (summary_kind(cell) == "limit" and number_in(following[:2]) is not None)
    if parse_number(following) and not parse_number(cell):
        return False  # it is the label of that figure
    return not after_gap and (not role.divides or is_number(cell) or len(cell) < 3)


def _names_something_else(setting: Setting, cell: str) -> bool:
    """Whether what looked like a setting's name only heads another, as モールド does 内径 cm."""
    unit = written_unit(cell) if setting.role.unit and parse_number(cell) is None and not is_unit(cell) else None
    return unit is not None and not conversion(unit, setting.role.unit or "")


def _with_value(setting: Setting, cell: str, position: int) -> Setting:
    setting = setting._replace(positions=(*setting.positions, position))
    if not cell or (cell in DASHES and not setting.values and setting.role.is_measured):
        return setting
    if setting.role.unit and not setting.values and is_unit(cell):
        return setting._replace(unit=cell.strip("()[]（） "))
    return setting._replace(values=(*setting.values, cell))


def split_settings(roles: tuple[Role, ...], line: Line) -> tuple[list[Setting], list[LabelledValue]]:
    """The `name, value` and `name: value` pairs of a line, and the labels and values of unknown meaning."""
    settings: list[Setting] = []
    notes: list[LabelledValue] = []
    is_open, previous = False, -1
    for position, cell in enumerate(line.cells[:COLUMN_LIMIT]):
        if not cell:
            continue
        if previous < 0 and is_number(cell):
            return [], []
        text = cell.lstrip("#").strip()
        awaited = is_open and not settings[-1].values and not text.endswith((":", "："))
        if awaited:
            cell = _without_wording(settings[-1].role, _without_symbol(settings[-1].role, cell))
        date_goes_on = is_open and settings[-1].role.name.endswith("date") and re.fullmatch(_DATE_PIECE, cell)
        if not date_goes_on and (named := _named(roles, text, whole=awaited)):
            name, meaning, values = named
            settings.append(Setting(line.number, name, meaning.role, meaning.unit, tuple(values), (position,)))
            is_open = True
        elif awaited and _names_something_else(settings[-1], cell):
            notes.append(
                LabelledValue(line.number, f"{settings[-1].heading} {cell}", "", (*settings[-1].positions, position))
            )
            is_open = False
        elif is_open and _takes(settings[-1], cell, line.cell(position + 1), after_gap=position > previous + 1):
            settings[-1] = _with_value(settings[-1], cell, position)
        elif notes and not is_open and not notes[-1].value and is_unit(cell) and number_in(cell) is None:
            notes[-1] = notes[-1]._replace(
                label=f"{notes[-1].label} {cell}", positions=(*notes[-1].positions, position)
            )
        elif notes and not is_open and not notes[-1].value:
            notes[-1] = notes[-1]._replace(value=cell, positions=(*notes[-1].positions, position))
        else:
            notes.append(_note(line, cell, position))
            is_open = False
        previous = position
    return [setting for setting in settings if setting.values], notes


def _note(line: Line, cell: str, position: int) -> LabelledValue:
    if is_number(cell):
        return LabelledValue(line.number, "", cell, (position,))
    label, value = [*re.split(_GAP, cell[:200], maxsplit=1), ""][:2]
    return (
        LabelledValue(line.number, label, value, (position,))
        if number_in(value) is not None
        else LabelledValue(line.number, cell, "", (position,))
    )


def settings_in(roles: tuple[Role, ...], line: Line) -> list[Setting]:
    return split_settings(roles, line)[0]


@lru_cache(maxsize=4096)
def _starts_with_name(roles: tuple[Role, ...], text: str) -> bool:
    return _named(roles, text, whole=False) is not None


def names_setting(schema: Schema, line: Line, measured: Sequence[int]) -> bool:
    """Whether a line among the readings is a setting. `measured` are the positions of those readings."""
    first = next(filter(None, line.cells)).lstrip("# ")
    if first[:1].isdigit() or not _starts_with_name(schema.settings, _LONG_NUMBER.sub("100", first)):
        return False
    found = settings_in(schema.settings, line)
    if not found or not first.startswith(found[0].heading):
        return False
    values = sum(parse_number(line.cell(at)) is not None for at in measured)
    if first.rstrip(":=：＝ ") != found[0].heading:  # "Layer 1" is as likely the name of a row
        return values == 0
    return values < 2 or (len(found) > 1 and not summary_kind(first))


def crossed_settings(roles: tuple[Role, ...], above: Line, line: Line) -> list[Setting]:
    """The settings of a small table, each named by its row and its column together, as 標準体 under 密度."""
    label = next(filter(None, line.cells))
    found = []
    for at, cell in enumerate(line.cells[:COLUMN_LIMIT]):
        if number_in(cell) is not None and above.cell(at) and not is_number(label):
            name, unit = split_unit(label)
            names = (f"{above.cell(at)} {label}", f"{name} {above.cell(at)} {unit or ''}")
            meaning = next(filter(None, (meaning_of(roles, text) for text in names)), None)
            if meaning is None or not meaning.role.is_measured:
                return []
            found.append(Setting(line.number, names[0], meaning.role, meaning.unit, (cell,), (at,)))
    return found if len({setting.role for setting in found}) == len(found) > 1 else []


def paired_settings(roles: tuple[Role, ...], line: Line, below: Line) -> list[Setting]:
    """The settings of a row of names over a row of their values. A form's blank fields are not such a row."""
    meanings = [meaning_of(roles, cell) for cell in line.cells[:COLUMN_LIMIT]]
    named = [at for at, meaning in enumerate(meanings) if meaning]
    if len(named) < 2 or named[1] != named[0] + 1 or len(below.cells) <= named[1] or settings_in(roles, line):
        return []
    if any(meaning_of(roles, cell) for cell in below.cells[:COLUMN_LIMIT]):
        return []
    return [
        Setting(below.number, name, meaning.role, meaning.unit, (cell,), (at,))
        for at, (name, meaning, cell) in enumerate(zip(line.cells, meanings, below.cells, strict=False))
        if meaning and cell
    ]
