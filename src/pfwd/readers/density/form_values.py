"""What a form of field densities states beside the readings: its own results, and its limits."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import replace

from pfwd.core.density.field import FormValues, short_name
from pfwd.core.specification import LIMIT_NAMES, Limits
from pfwd.messages import Message, msg
from pfwd.readers.table.model import Table
from pfwd.readers.table.rows import Rows
from pfwd.readers.table.schema import fold_name

_FAILS = re.compile(r"ng|不合格|不可|否|[×✕✗x]|fail(?:ed)?|false")
_LEAST, _MOST = "以上|[≥≧>]|min|least|下限", "以下|[≤≦<]|max|most|上限"
# What a limit is on, where only its size tells.
_DENSITY_BELOW, _DC_FROM = 5.0, 50.0
_QUANTITY_WORDS = {
    "air_voids": "空気|va|air",
    "saturation": "飽和|sr|satur",
    "w": "含水|water|moisture",
    "dc": "締め?固め?度|dc",
}
_UNITS = {"dc": "percent", "air_voids": "percent", "saturation": "percent", "w": "percent", "rho_d": "g_cm3"}


def _limits_in(text: str, heading: str, quantity: str | None) -> dict[str, float] | None:
    """The limits that a cell such as "90%以上" or "85～95" states, by name; None if that is not clear.

    >>> _limits_in("平均 92％以上", "規格値", None), _limits_in("85～95", "規格値", "saturation")
    ({'min_mean_dc_percent': 92.0}, {'min_saturation_percent': 85.0, 'max_saturation_percent': 95.0})
    """
    cell, words = (unicodedata.normalize("NFKC", part).lower() for part in (text, f"{heading} {text}"))
    numbers = [float(found) for found in re.findall(r"(?<![a-z\d.])\d+(?:\.\d+)?", re.sub(r"c?m3", "", cell))]
    quantity = quantity or next((name for name, said in _QUANTITY_WORDS.items() if re.search(said, words)), None)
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
        found = {f"{side}_{'mean_' if re.search('平均|mean|average', words) else ''}{name}": numbers[0]}
    return found if found.keys() <= set(LIMIT_NAMES) else None


def _column_limits(table: Table, warnings: list[Message]) -> list[Limits]:
    """A column of limits, where a blank repeats the one above."""
    limits = [Limits()] * len(table.rows)
    roles = {column.position: column.role.name for column in table.columns}
    for column in (*table.columns_of("limit"), *table.limits):
        quantity = column.role.name if column.role.name != "limit" else None
        if quantity is None and roles.get(column.position - 1) == "air_voids" and not table.has("dc"):
            quantity = "air_voids"
        texts = table.texts(column, repeat=True)
        parsed = {text: _limits_in(text, column.heading, quantity) for text in set(texts) if text.strip("-ー―")}
        if None in parsed.values():
            warnings.append(msg("limit_not_applied", file=table.source.name, text=column.heading))
        limits = [old.strictest(Limits(**parsed.get(text) or {})) for old, text in zip(limits, texts, strict=True)]
    return limits


def _with_settings(rows: Rows, values: Sequence[FormValues], warnings: list[Message]) -> list[FormValues]:
    table, found = rows.table, list(values)
    for name in LIMIT_NAMES:  # each under a name of its own, as on our sheet
        if table.settings_of(role := f"density_{short_name(name)}"):
            for at, limit in enumerate(rows.numbers(role)):
                found[at] = replace(found[at], limits=found[at].limits.strictest(Limits(**{name: limit})))
    settings = table.settings_of("limit")
    parsed = [_limits_in(" ".join(setting.values), setting.heading, None) for setting in settings]
    for setting, limits in zip(settings, parsed, strict=True):
        if limits is None:
            text = f"{setting.heading} {' '.join(setting.values)}"
            warnings.append(msg("limit_not_applied", file=table.source.name, text=text))
    for at, (setting, limits) in enumerate(
        rows.by_line("limit", list(zip(settings, parsed, strict=True))) if settings else ()
    ):
        own = dict(limits or {})
        # 管理基準値 is the word of 様式-3, whose limit is on the mean. Any other is taken to be on each point.
        if "min_dc_percent" in own and not re.search("各|個々|each|every", "".join((setting.heading, *setting.values))):
            on_mean = "管理基準" in setting.heading
            found[at] = replace(found[at], dc_limit_percent=own.pop("min_dc_percent"), dc_limit_on_mean=on_mean)
        found[at] = replace(found[at], limits=found[at].limits.strictest(Limits(**own)))
    return found


def read_form_values(rows: Rows, warnings: list[Message]) -> list[FormValues]:
    table = rows.table
    columns = (
        *(table.numbers_or_none(role) for role in ("dc", "air_voids", "saturation")),
        [bool(_FAILS.fullmatch(fold_name(text))) for text in table.texts("verdict")],
        _column_limits(table, warnings),
        rows.numbers("area", repeat=True),
        rows.numbers("fines", repeat=True),
    )
    values = [
        FormValues(dc, air_voids, saturation, failed, limits, area_m2=area, fines_percent=fines)
        for dc, air_voids, saturation, failed, limits, area, fines in zip(*columns, strict=True)
    ]
    return _with_settings(rows, values, warnings)
