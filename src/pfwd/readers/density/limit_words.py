"""Limits as a form words them: in a cell of their own, or inside a sentence."""

import re

from pfwd.core.specification import LIMIT_NAMES
from pfwd.readers.table.schema import fold_name, plain_text
from pfwd.readers.table.vocabulary import DEMAND, names_something_else

_LEAST, _MOST = "以上|[≥≧>]|min|least|下限|notless|ormore", "以下|[≤≦<]|max|most|上限|notmore|notexceed|orless"
# What a limit is on, where only its size tells.
_DENSITY_BELOW, _DC_FROM = 5.0, 50.0
USUAL_DC_LIMITS = (80.0, 100.0)
_QUANTITY_WORDS = {
    "air_voids": "空気|(?<![a-z])(?:va|air)(?![a-u])",
    "saturation": "飽和|sr|satur",
    "w": "含水|water|moisture",
    "dc": "締め?固め?度|dc|compaction",
}
_UNITS = {"dc": "percent", "air_voids": "percent", "saturation": "percent", "w": "percent", "rho_d": "g_cm3"}
SPECIFICATION = "specification|仕様|(?:品質|合格|判定)(?:規格|基準|条件)"  # heads a limit, or else a document's name
_MEAN = "平均|mean|average"
_FIGURE = re.compile(r"(?<![a-z\d.+/-])(\d{1,3}(?:\.\d+)?)(?![\d./+-])\s*(%|g/cm3|[tm]g?/m3)?")
_BAND = re.compile(r"(?<![a-z\d.+-])\d{1,2}(?:\.\d)?\s*%?\s*(?:[~〜-]|to)\s*\d{1,3}(?:\.\d)?\s*%")
_BEFORE = r"(?:[≥≧>≤≦<]=?|min(?:imum)?|max(?:imum)?|least|most|than|exceed)[\s.:]*$"
_AFTER = r"\s*(?:以[上下]|or (?:more|less)|min\b|max\b)"
_CLAUSE_ENDS = r"[ )]*$|[,、。;]|[とをでに]|(?:is|shall|must|required)\b"


def limits_in(text: str, heading: str, quantity: str | None) -> dict[str, float] | None:
    """The limits that a cell such as "90%以上" or "85～95" states, by name; None if that is not clear.

    >>> limits_in("平均 92％以上", "規格値", None), limits_in("85～95", "規格値", "saturation")
    ({'min_mean_dc_percent': 92.0}, {'min_saturation_percent': 85.0, 'max_saturation_percent': 95.0})
    """
    cell, words = plain_text(text), plain_text(f"{heading} {text}")
    numbers = [float(found) for found in re.findall(r"(?<![a-z\d.])\d+(?:\.\d+)?", re.sub(r"c?m3", "", cell))]
    quantity = quantity or next((name for name, said in _QUANTITY_WORDS.items() if re.search(said, words)), None)
    words = re.sub(r"\s|(?:ρ|rho_?)dmax|maximum dry", "", words)
    if quantity is None and len(numbers) == 1:
        if numbers[0] >= _DC_FROM:
            quantity = "dc"
        elif 1 < numbers[0] < _DENSITY_BELOW and "%" not in words:
            quantity = "rho_d"
        elif re.search(_MOST, words):
            quantity = "air_voids"
    if quantity not in _UNITS or not 0 < len(numbers) < 3:
        return None
    name = f"{quantity}_{_UNITS[quantity]}"
    if len(numbers) == 2:
        found = {f"min_{name}": numbers[0], f"max_{name}": numbers[1]}
    else:
        least, most = bool(re.search(_LEAST, words)), bool(re.search(_MOST, words))
        if least == most and quantity in ("w", "saturation"):
            return None
        side = "max" if most or (quantity == "air_voids" and not least) else "min"
        found = {f"{side}_{'mean_' if re.search(_MEAN, words) else ''}{name}": numbers[0]}
    return found if found.keys() <= set(LIMIT_NAMES) else None


def _stands_alone(figure: re.Match[str]) -> bool:
    """Whether a figure is a percentage that ends its cell, is demanded, or is its text's only one and in no name."""
    before, after = figure.string[: figure.start()], figure.string[figure.end() :]
    if names_something_else(before.strip(" ,:=はが")):
        return False
    ends_cell = figure[2] == "%" and (not after or after.startswith(","))
    demanded_before = re.search(rf"(?:{DEMAND})\D{{0,12}}$", before) and not re.search(r"no\.?\s*$", before)
    demanded_after = re.match(rf"[をがで]?(?:{DEMAND}|管理|確保)", after)
    return (
        ends_cell
        or bool(demanded_before or demanded_after)
        or not (re.search(r"\d", before + after) or before[-1:].isalpha())
    )


def stated_limits(text: str, heading: str) -> dict[str, float] | None:
    """The limits of a setting, which may have several; None if that is not clear.

    >>> stated_limits("個々 90%以上 平均 96%以上", "規格値"), stated_limits("路体90%以上、路床95%以上", "規格値")
    ({'min_dc_percent': 90.0, 'min_mean_dc_percent': 96.0}, None)
    """
    several = possible_limits(f"{heading} {text}")
    if len(several) < 2 and re.fullmatch(SPECIFICATION, fold_name(heading)):
        return several[0] if several and re.search(f"%|{_LEAST}|{_MOST}", plain_text(text)) else {}
    if len(several) < 2:
        return limits_in(text, heading, None)
    merged = {name: limit for limits in several for name, limit in limits.items()}
    return merged if len(merged) == len(several) else None


def band_about_optimum(text: str) -> tuple[float, float] | None:
    """How far below and above the optimum a text allows the water content to be.

    >>> band_about_optimum("最適含水比±2%"), band_about_optimum("moisture -1% to +3% of OMC"), band_about_optimum("±2 cm")
    ((-2.0, 2.0), (-1.0, 3.0), None)
    """
    text = plain_text(text[:1000]).replace("−", "-")
    if not re.search("最適含水比|optimum|omc|[wω]_?opt", text):
        return None
    if found := re.search(r"(?:±|\+/?-|within)\s*(\d(?:\.\d)?)(?!\d)", text):
        return -float(found[1]), float(found[1])
    found = re.search(r"(-\d(?:\.\d)?)\s*%?\s*(?:[~〜/]|to)\D{0,8}\+(\d(?:\.\d)?)", text)
    return (float(found[1]), float(found[2])) if found else None


def _last_quantity(words: str) -> str | None:
    named = [(found.end(), name) for name, said in _QUANTITY_WORDS.items() for found in re.finditer(said, words)]
    return max(named)[1] if named else None


def possible_limits(text: str) -> list[dict[str, float]]:
    """Each figure of any text that may be a limit: by the words around it, or as a percentage of the usual size.

    >>> possible_limits("路床は締固め度95%以上、空気間隙率は8%以下とする。礫は30%以下、層厚20cm以下。")
    [{'min_dc_percent': 95.0}, {'max_air_voids_percent': 8.0}]
    >>> possible_limits("合格ライン 92"), possible_limits("ローラ 92 kN"), possible_limits("No.92")
    ([{'min_dc_percent': 92.0}], [], [])
    """
    text, done = plain_text(text[:1000]), 0
    found: list[dict[str, float]] = []
    for band in _BAND.finditer(text):
        banded = _last_quantity(text[: band.start()])
        if banded in ("w", "saturation", "air_voids") and (limits := limits_in(band[0], "", banded)):
            found.append(limits)
    for figure in _FIGURE.finditer(text):
        before, after, value = text[done : figure.start()], text[figure.end() :], float(figure[1])
        side = re.search(_BEFORE, before) or re.match(_AFTER, after)
        if not (side or figure[2] or re.match(_CLAUSE_ENDS, after)):
            continue  # it counts something, or has another unit
        done, quantity = figure.end(), _last_quantity(before)
        if quantity == "dc" and not figure[2] and value <= 1 and (side or re.search(DEMAND, before)):
            value = round(100 * value, 6)  # a ratio
        is_density = figure[2] != "%" and 1 < value < _DENSITY_BELOW and not value.is_integer()
        is_dc = USUAL_DC_LIMITS[0] <= value <= USUAL_DC_LIMITS[1] and quantity in (None, "dc")
        if side and is_density:
            quantity = "rho_d"
        elif is_dc and (side or (value.is_integer() and (quantity or _stands_alone(figure)))):
            quantity = "dc"
        elif side and found and figure[2] == "%" and quantity is None and before.strip(" ,、以上") == "":
            quantity = "air_voids" if re.search(_MOST, side[0]) else None  # as it stands beside a limit on Dc
        elif not side or quantity in (None, "dc"):
            continue
        words = " ".join(
            [side[0] if side else "", *re.findall(_MEAN, before), *re.findall("not (?:less|more)?", before)]
        )
        if limits := limits_in(f"{value:g}", words, quantity):
            found.append(limits)
    return found
