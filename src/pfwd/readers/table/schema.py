"""What a kind of record holds, and how a heading is recognised by its meaning."""

import re
import unicodedata
from collections.abc import Iterator
from functools import cached_property, lru_cache
from typing import NamedTuple

from pfwd.frozen import read_only
from pfwd.readers.table.numbers import number_in
from pfwd.readers.table.units import conversion, is_unit

_FILLER = "peak|max|maximum|measured|applied|value|of|the|最大|ピーク|測定|実測|値|の"
_NO_FILLER = "(?!)"
_BRACKET = re.compile(r"[(\[【〔<{]([^()\[\]【】〔〕<>{}]*)[)\]】〕>}]")
_SYMBOL = r"(?<=[質重]量|[体容]積)\s*[mMWV]\d{1,2}'?(?![\w/])"  # each form numbers its masses in its own way
_FORMULA = r"[=＝]?[(（]?[①-⑳](?:[)）]?[-−－+＋×*/／÷][(（]?[①-⑳\d.]+[)）]?)+"  # as in 体積 ④/⑤
_ITEM_NUMBER = r"^[①-⑳]\s*"
_METHOD = re.compile(r".法$|^(?:JIS|JGS|ASTM|AASHTO)\b")
_A_LIMIT = r"(?:[≥≧≤≦<>]=?|\b(?:min|max)(?:imum)?\b\.?)\s*\d|\d[^()]{0,8}以[上下]|\d\s*[~〜-]\s*[\d.]+\s*%"
_NO_PUNCTUATION = str.maketrans("", "", "_-.'’`:・,/\\*\ufeff\u200b")
_ROUND = "円形|丸型|round|circular"
# Any other remark may change what the figure is, as (補正前) or (square) does.
_HARMLESS_REMARK = (
    rf"\s*\((?:assumed|measured|仮定値?|推定値?|実測値?|[A-E](?:-[a-c])?法|{_ROUND})\)|\s+\S+=\s*[\d.]+\s*%"
)
_AMONG_WORDS = rf"(?P<name>\D*?)(?P<figure>\d[\d.]*(?:\s?[A-Za-z]+/c?m3|\s?[cm]?m)?)(?:{_HARMLESS_REMARK})?"
_KANJI_DIGITS = "一二三四五六七八九"
LONGEST_HEADING = 100


@read_only
class Role:
    """One meaning that a column, or a setting above the header, can have.

    `names` is a regular expression for the heading as `fold_name` leaves it, without its unit. A heading may
    string several names together, as in `荷重 P0`. Values come back in `unit`, which is also assumed where
    none is written; a column with no unit whose median is outside `plausible` gets a question instead.
    A role with `many` takes any number of columns, such as gauges; one that is `averaged` takes their mean.

    A verdict depends on a `decisive` role, so a column that could be another value for it gets a question. A role
    that `divides` sorts the rows into lots. `factor` turns a radius into a diameter. `use` is "checked" for a value
    that we derive too, and "unread" for one that is known to be harmless. A role with `beside` is given only in a
    header that has that other role too, as "mc" is a tin's mass beside "mb" and otherwise a moisture content.
    """

    name: str
    names: str
    unit: str | None = None
    plausible: tuple[float, float] | None = None
    many: bool = False
    averaged: bool = False
    decisive: bool = False
    divides: bool = False
    factor: float = 1.0
    use: str = "used"
    beside: str | None = None
    any_unit: bool = False  # a text role whose heading may have a unit, as a limit's does

    @property
    def is_measured(self) -> bool:
        return bool(self.unit or self.plausible)


@read_only
class Schema:
    """A kind of table. Each entry of `needs` is a role that must have a column, or several joined by `|`.

    In a `form`, a row is a named point, and blocks may differ in their columns. With `holes`, a row may hold
    several points side by side. With `sequences` it may hold several readings, if each has every needed quantity.
    """

    columns: tuple[Role, ...]
    needs: tuple[str, ...]
    settings: tuple[Role, ...] = ()
    form: bool = False
    holes: bool = False
    sequences: bool = False

    @cached_property
    def needed_roles(self) -> set[str]:
        return {role for need in self.needs for role in need.split("|")}


class HeadingMatch(NamedTuple):
    role: Role
    unit: str | None


def plain_text(text: str) -> str:
    """Running text in lower case and of one width, to be searched for words and figures.

    >>> plain_text("Ｄｃは九十五％以上")
    'dcは95%以上'
    """
    text = unicodedata.normalize("NFKC", text).lower()
    if "十" in text:
        text = re.sub(f"([{_KANJI_DIGITS}])十([{_KANJI_DIGITS}]?)(?=%|パーセント)", _in_figures, text)
    return text


def _in_figures(numeral: re.Match[str]) -> str:
    return "".join(str(_KANJI_DIGITS.index(digit) + 1) if digit else "0" for digit in numeral.groups())


def fold_name(text: str) -> str:
    """A name without case, width, spaces or punctuation.

    >>> fold_name("Poisson's Ratio"), fold_name("Ｄａｔａ Ｎｏ．")
    ('poissonsratio', 'datano')
    """
    return "".join(plain_text(text).split()).translate(_NO_PUNCTUATION)


@lru_cache(maxsize=256)
def compiled(names: str) -> re.Pattern[str]:
    return re.compile(names)


def _has_letters_of(names: str, name: str) -> bool:
    """False where a pattern cannot match for lack of a letter, which spares compiling most of a schema's patterns."""
    matches_unwritten_letters = any(mark in names for mark in ("[", ".", "\\", "(?i"))
    return matches_unwritten_letters or all(letter in names for letter in name)


def _is_named(role: Role, name: str) -> bool:
    return _has_letters_of(role.names, name) and compiled(role.names).fullmatch(name) is not None


@lru_cache(maxsize=4096)
def _spells(names: str, name: str, fillers: str) -> bool:
    """Whether the name is made of up to four of these names and filler words."""
    if not _has_letters_of(f"{names}|{fillers}", name):
        return False
    own, filler = compiled(names), compiled(fillers)
    reached = {(0, False)}
    for _ in range(4 if own.search(name) else 0):
        reached = {
            (end, named or pattern is own)
            for start, named in reached
            for pattern in (own, filler)
            if pattern.match(name, start)
            for end in range(start + 1, len(name) + 1)
            if pattern.fullmatch(name, start, end)
        }
        if (len(name), True) in reached:
            return True
    return False


def _without_formula(heading: str) -> str:
    return heading if heading.isascii() else re.sub(_FORMULA, "", heading)


def _without_remarks(text: str) -> str:
    """A bracket that holds a sum is no remark: (ジャー+砂)の質量 is not just any mass."""
    return _BRACKET.sub(lambda found: found[0] if "+" in found[1] else "", text)


def limit_in_heading(heading: str) -> str | None:
    """The bracket with which a heading states a limit on its column.

    >>> limit_in_heading("Evd (min 50)"), limit_in_heading("締固め度（95％以上）"), limit_in_heading("Time (min)")
    ('(min 50)', '(95%以上)', None)
    """
    brackets = re.findall(r"[(\[][^()\[\]]*\d[^()\[\]]*[)\]]", unicodedata.normalize("NFKC", heading))
    return next((text for text in brackets if not is_unit(text) and re.search(_A_LIMIT, text.lower())), None)


def _without_limit(heading: str, limit: str) -> str:
    """A heading with no unit of its own keeps that of its limit, as in Load (max 50 kN)."""
    rest = heading.replace(limit, "").strip()
    units = [text for text in re.findall(r"\d\s*([A-Za-zμ%][A-Za-z/\d]*)", limit) if is_unit(text)]
    return f"{rest} ({units[-1]})" if rest and units and not written_unit(rest) else rest or heading


@lru_cache(maxsize=4096)
def _readings(heading: str) -> list[tuple[str, str | None, bool]]:
    """The ways to split a heading into name and unit, likeliest first; and whether the unit was in brackets."""
    text = unicodedata.normalize("NFKC", _without_formula(heading)).strip()
    text = _BRACKET.sub(lambda found: "" if _METHOD.search(found[1]) else found[0], text).strip() or text
    if limit := limit_in_heading(text):
        text = _without_limit(text, limit)
    ways: list[tuple[str, str | None, bool]] = []
    brackets = list(_BRACKET.finditer(text))
    for bracket in reversed(brackets):
        if is_unit(bracket[1]):
            rest = text[: bracket.start()] + " " + text[bracket.end() :]
            ways += [(re.sub(r"[()\[\]]", "", rest), bracket[1], True), (_without_remarks(rest), bracket[1], True)]
            break
    else:
        bare = re.sub(r"[()\[\]]", " ", text).strip()
        ways.append((bare, None, False))
        for gap in re.finditer(r"[\s_/,]+|(?<=[^\x00-\u03ff])(?=[!-~μ])|(?=%)", bare):
            if is_unit(bare[gap.end() :]):
                ways.append((bare[: gap.start()], bare[gap.end() :], False))
        if brackets:
            remark = brackets[-1][1].strip()
            ways.append((_without_remarks(text), remark if remark not in ("", "-") else None, True))
    return [(fold_name(name), unit, bracketed) for name, unit, bracketed in ways]


def split_unit(heading: str) -> tuple[str, str | None]:
    """A heading without its unit, and that unit.

    >>> split_unit("乾燥密度 (g/cm3)"), split_unit("荷重 kN"), split_unit("左")
    (('乾燥密度', 'g/cm3'), ('荷重', 'kN'), ('左', None))
    """
    heading = _without_formula(heading).strip() or heading
    text = unicodedata.normalize("NFKC", heading[-LONGEST_HEADING:]).strip()
    if (unit := written_unit(text)) is None:
        return heading, None
    before, _, after = text.rpartition(unit)
    return f"{before.rstrip('([【〔<{ _/,')} {after.lstrip(')]】〕>} ')}".strip(), unit


def written_unit(heading: str) -> str | None:
    """The unit in a heading that has no known meaning."""
    return next((unit for _, unit, _ in _readings(heading[-LONGEST_HEADING:]) if unit and is_unit(unit)), None)


def figure_among_words(text: str, role: Role) -> str:
    """A setting's figure, without a name of its own before it or a remark after it. Any other text stays as it is.

    >>> plate = Role("plate", "直径", "mm")
    >>> [figure_among_words(text, plate) for text in ("円形 直径300mm", "300 (assumed)", "一辺300mm", "300 (square)")]
    ['300mm', '300', '一辺300mm', '300 (square)']
    """
    if not role.is_measured or number_in(text) is not None:
        return text
    found = re.fullmatch(_AMONG_WORDS, unicodedata.normalize("NFKC", text[:LONGEST_HEADING]))
    if not found or number_in(found["figure"]) is None:
        return text
    name = re.sub(_ROUND, "", fold_name(found["name"]))
    return found["figure"] if not name or _spells(role.names, name, _FILLER) else text


def is_called(heading: str, name: str) -> bool:
    """Whether a user who typed `name` meant this heading, with or without its unit."""
    folded = fold_name(name)
    return folded == fold_name(heading) or any(folded == way[0] for way in _readings(heading[:LONGEST_HEADING]))


def _roles_named(roles: tuple[Role, ...], name: str) -> Iterator[Role]:
    """Likeliest first: it is one of their names, or several together, or several with filler words.

    So 最大乾燥密度 ρdmax is two names of ρdmax, before it is two of ρd with 最大 and max.
    """
    yield from (role for role in roles if _is_named(role, name))
    for fillers in (_NO_FILLER, _FILLER):
        yield from (role for role in roles if not _is_named(role, name) and _spells(role.names, name, fillers))


@lru_cache(maxsize=4096)
def meaning_of(roles: tuple[Role, ...], heading: str) -> HeadingMatch | None:
    """The role that a heading names. Where names are shared, the unit decides.

    A bracket that holds no unit of the role comes back as the unit all the same, to be refused by name.
    """
    if not heading or len(heading) > LONGEST_HEADING:
        return None
    doubtful = None
    for name, unit, bracketed in _readings(heading):
        for role in _roles_named(roles, name):
            if unit is None or (role.unit and conversion(unit, role.unit)):
                return HeadingMatch(role, unit)
            if role.unit is None and (not is_unit(unit) or role.any_unit):
                doubtful = doubtful or HeadingMatch(role, None)
            elif role.unit and bracketed and (len(name) > 1 or not is_unit(unit)):
                doubtful = doubtful or HeadingMatch(role, unit)
    if doubtful or heading.isascii():
        return doubtful
    if symbol := re.search(_SYMBOL, unicodedata.normalize("NFKC", heading)):
        meaning = meaning_of(roles, symbol.string[: symbol.start()] + symbol.string[symbol.end() :])
        return meaning if meaning and meaning.role.unit else None
    if re.match(_ITEM_NUMBER, heading):
        # Before a quantity that may be read several times, the number tells the readings apart.
        meaning = meaning_of(roles, re.sub(_ITEM_NUMBER, "", heading))
        return meaning if meaning and not meaning.role.decisive else None
    return None
