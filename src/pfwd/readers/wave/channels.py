"""Which columns are the load and the sensors, and where each sensor stands."""

import re
import unicodedata
from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

from pfwd.core.wave.record import CHANNEL_LIMIT, QUANTITIES, Channel
from pfwd.messages import Message, PfwdError, msg, require_range
from pfwd.readers.table.heading import yes_or_no
from pfwd.readers.table.model import Column, Table
from pfwd.readers.table.schema import fold_name, meaning_of
from pfwd.readers.table.units import conversion, is_unit
from pfwd.readers.wave.roles import ANY_CHANNEL, HISTORIES

_PLACE = re.compile(r"(z|depth|深さ)?\s*=?\s*(\d+(?:\.\d+)?)\s*(cm|mm|m|in)(?![a-z/])")
_REACH_CM = 100_000


class Places(NamedTuple):
    """Offsets and depths as the user listed them; empty where they were not."""

    offsets_cm: Sequence[float] = ()
    depths_cm: Sequence[float] = ()


def name_of(column: Column) -> str:
    """A heading without its unit, or the column's number."""
    heading = unicodedata.normalize("NFKC", column.heading).lstrip("#").strip()
    heading = re.sub(r"\s*[(\[]([^()\[\]]*)[)\]]", lambda found: "" if is_unit(found[1]) else found[0], heading)
    for gap in re.finditer(r"[\s_]+", heading):
        if is_unit(heading[gap.end() :]):
            return heading[: gap.start()]
    return heading or str(column.position + 1)


def load_column(table: Table) -> Column:
    """The one load. Beside an instrument's processed load, its raw one gives way."""
    loads = table.columns_of("load")
    if named := [column for column in loads if column.unit or not re.fullmatch(ANY_CHANNEL, fold_name(column.heading))]:
        loads = [column for column in named if not fold_name(column.heading).startswith("raw")] or named
    if len(loads) > 1:
        headings = [f'"{column.heading}" ({column.position + 1})' for column in loads]
        raise PfwdError(
            "column_ambiguous", file=table.source.name, role="load", headings=headings, example=loads[0].heading
        )
    return loads[0]


def _place_in(column: Column) -> tuple[float | None, float] | None:
    """The offset and depth in a heading such as `D r=30cm z=25cm`."""
    found = {bool(m[1]): float(m[2]) * (conversion(m[3], "cm") or 1) for m in _PLACE.finditer(name_of(column).lower())}
    return (found.get(False), found.get(True, 0.0)) if found else None


def _number(column: Column) -> int | None:
    found = re.search(r"\d+", _PLACE.sub("", name_of(column).lower())) if column.heading else None
    return int(found[0]) if found else None


def _sensors(columns: Sequence[Column], *, merged: bool) -> list[list[Column]]:
    """The columns by sensor, in the order of their numbers if all have one.

    With `merged`, D1, V1 and A1 are one sensor in several forms.
    """
    groups: dict[object, list[Column]] = {}
    seen: Counter[object] = Counter()
    for column in columns:
        key = (_number(column), _place_in(column))
        seen[column.role.name, key] += 1
        groups.setdefault((key, seen[column.role.name, key]) if merged else column.position, []).append(column)
    numbers = [_number(group[0]) for group in groups.values()]
    numbered = None not in numbers and len(set(numbers)) == len(numbers)
    return sorted(groups.values(), key=lambda group: (_number(group[0]) or 0) if numbered else 0)


def _all_sensors(table: Table, used: Sequence[Column]) -> list[Column]:
    """The columns in use and those that `--column` set aside, for which the file's offsets still count."""
    columns = {column.position: column for column in used}
    for at, cell in enumerate(table.header.cells if table.header else ()):
        meaning = meaning_of(HISTORIES.columns, cell)
        if meaning and meaning.role.name in QUANTITIES and all(c.position != at for c in table.columns):
            columns[at] = Column(at, cell, *meaning)
    return [columns[at] for at in sorted(columns)]


def _spread(table: Table, used: Sequence[Column], values: Sequence[float], name: str) -> dict[int, float]:
    """A list's value for each column's position. A list that is one short leaves out the sensor on the plate."""
    for value in values:
        require_range("offset" if name == "offsets" else "wave_depth", value, 0, _REACH_CM)
    ways = [_sensors(some, merged=merged) for some in (_all_sensors(table, used), used) for merged in (True, False)]
    for listed in (list(values), *([[0.0, *values]] if name != "offsets" or 0 not in values else [])):
        for groups in ways:
            if len(groups) == len(listed):
                return {
                    column.position: float(value)
                    for group, value in zip(groups, listed, strict=True)
                    for column in group
                }
    names = [name_of(group[0]) for group in ways[2]]
    raise PfwdError("wave_place_count", file=table.source.name, name=msg(name), count=len(values), sensors=names)


def channels_of(
    table: Table, given: Places, usual: Places, chosen: Collection[str]
) -> tuple[Mapping[Column, Channel], list[Message]]:
    """Options come first, then the file, then pfwd.toml. `chosen` are the roles that the user named columns for."""
    used = [column for column in table.columns if column.role.name in QUANTITIES]
    if len(used) > CHANNEL_LIMIT:
        raise PfwdError("too_many_columns", file=table.source.name, limit=CHANNEL_LIMIT)
    if not used:
        return {}, []
    in_headings = {column.position: place for column in used if (place := _place_in(column))}
    offsets = {at: place[0] for at, place in in_headings.items() if place[0] is not None}
    depths = {at: place[1] for at, place in in_headings.items()}
    for found, option, fallback, name in (
        (offsets, given.offsets_cm, usual.offsets_cm, "offsets"), (depths, given.depths_cm, usual.depths_cm, "wave_depths")
    ):  # fmt: skip
        several = len(_sensors(used, merged=True)) > 1
        if listed := option or table.setting_numbers(name) or (fallback if several and not in_headings else ()):
            found |= _spread(table, used, listed, name) | ({} if option else found)
    groups = _sensors(used, merged=True)
    warnings = []
    if groups[0][0].position not in offsets and not any(offset == 0 for offset in offsets.values()):
        offsets |= dict.fromkeys((column.position for column in groups[0]), 0.0)
    if unknown := [name_of(group[0]) for group in groups if group[0].position not in offsets]:
        warnings.append(msg("wave_offsets_unknown", sensors=unknown))
    integrated = bool(yes_or_no(table.setting_text("wave_integrated")))
    channels: dict[Column, Channel] = {}
    spare: list[str] = []
    for group in groups:
        ranked = sorted(group, key=lambda c: (c.role.name not in chosen, QUANTITIES.index(c.role.name)))
        taken: set[object] = set()
        for column in ranked:
            place = (offsets.get(column.position), depths.get(column.position, 0.0))
            if place in taken:
                spare.append(name_of(column))
            else:
                channels[column] = Channel(name_of(column), column.role.name, *place, integrated)
            taken.add(place)
    if spare:
        warnings.append(msg("channels_unused", sensors=spare))
    places = Counter(channel[2:4] for channel in channels.values() if channel.offset_cm is not None)
    for place in (place for place, count in places.items() if count > 1):
        names = [channel.name for channel in channels.values() if channel[2:4] == place]
        warnings.append(msg("same_offset", sensors=names, offset=place[0]))
    return channels, warnings
