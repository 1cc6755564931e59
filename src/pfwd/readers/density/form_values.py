"""What a form of field densities states beside the readings: its own results, and its limits."""

import bisect
import re
from collections.abc import Sequence
from dataclasses import replace

from pfwd.core.density.field import FormValues, short_name
from pfwd.core.places import grouped
from pfwd.core.specification import LIMIT_NAMES, Limits
from pfwd.messages import Message, msg
from pfwd.readers.density.limit_words import limits_in, stated_limits
from pfwd.readers.table.model import Table
from pfwd.readers.table.rows import Rows
from pfwd.readers.table.schema import limit_in_heading


def _column_limits(table: Table, warnings: list[Message]) -> list[Limits]:
    """A column of limits, where a blank repeats the one above."""
    limits = _heading_limits(table)
    roles = {column.position: column.role.name for column in table.columns}
    for column in (*table.columns_of("limit"), *table.limits):
        quantity = column.role.name if column.role.name != "limit" else None
        if quantity is None and roles.get(column.position - 1) == "air_voids" and not table.has("dc"):
            quantity = "air_voids"
        texts = table.texts(column, repeat=True)
        parsed = {text: limits_in(text, column.heading, quantity) for text in set(texts) if text.strip("-ー―")}
        if None in parsed.values():
            warnings.append(msg("limit_not_applied", file=table.source.name, text=column.heading))
        limits = [old.strictest(Limits(**parsed.get(text) or {})) for old, text in zip(limits, texts, strict=True)]
    return limits


def _heading_limits(table: Table) -> list[Limits]:
    """For each row, the limits that the headings of its block state, as 締固め度(95%以上) does."""
    of_block = []
    for layout in table.layouts:
        limits = Limits()
        for column in layout.columns:
            if column.role.name in ("dc", "air_voids", "saturation") and (text := limit_in_heading(column.heading)):
                limits = limits.strictest(Limits(**limits_in(text, "", column.role.name) or {}))
        of_block.append(limits)
    return [of_block[part.block - 1] for part in table.parts]


def _with_settings(rows: Rows, values: Sequence[FormValues], warnings: list[Message]) -> list[FormValues]:
    table, found = rows.table, list(values)
    for name in LIMIT_NAMES:  # each under a name of its own, as on our sheet
        if table.settings_of(role := f"density_{short_name(name)}"):
            for at, limit in enumerate(rows.numbers(role)):
                found[at] = replace(found[at], limits=found[at].limits.strictest(Limits(**{name: limit})))
    settings = table.settings_of("limit")
    parsed = [stated_limits(" ".join(setting.values), setting.heading) for setting in settings]
    for setting, limits in zip(settings, parsed, strict=True):
        if limits is None:
            text = f"{setting.heading} {' '.join(setting.values)}"
            warnings.append(msg("limit_not_applied", file=table.source.name, text=text))
    # Limits with no reading between them hold together.
    blocks = [bisect.bisect(table.rows, setting.line, key=lambda row: row.number) for setting in settings]
    together = grouped(range(len(settings)), blocks.__getitem__)
    holding = rows.by_line("limit", [together[block] for block in blocks]) if settings else []
    for at, setting, limits in ((at, settings[n], parsed[n]) for at, some in enumerate(holding) for n in some):
        own = dict(limits or {})
        # 管理基準値 is the word of 様式-3, whose limit is on the mean. Any other is taken to be on each point.
        on_each = re.search("各|個々|each|every", "".join((setting.heading, *setting.values)))
        if "min_dc_percent" in own and not on_each and "min_mean_dc_percent" not in own:
            on_mean = "管理基準" in setting.heading
            dc = max(own.pop("min_dc_percent"), found[at].dc_limit_percent or 0)
            found[at] = replace(found[at], dc_limit_percent=dc, dc_limit_on_mean=on_mean)
        found[at] = replace(found[at], limits=found[at].limits.strictest(Limits(**own)))
    return found


def read_form_values(rows: Rows, warnings: list[Message]) -> list[FormValues]:
    table = rows.table
    columns = (
        *(table.numbers_or_none(role) for role in ("dc", "air_voids", "saturation")),
        _column_limits(table, warnings),
        rows.numbers("area", repeat=True),
        rows.numbers("fines", repeat=True),
    )
    values = [
        FormValues(dc, air_voids, saturation, limits, area_m2=area, fines_percent=fines)
        for dc, air_voids, saturation, limits, area, fines in zip(*columns, strict=True)
    ]
    return _with_settings(rows, values, warnings)
