"""Which columns are the load and the sensors, and where each sensor stands."""

import re
import unicodedata
from collections import Counter
from collections.abc import Collection, Mapping, Sequence

from pfwd.core.wave.record import CHANNEL_LIMIT, OFFSET_LIMIT_CM, QUANTITIES, Channel
from pfwd.messages import Message, PfwdError, msg, require_range
from pfwd.readers.table.heading import yes_or_no
from pfwd.readers.table.model import Column, Table
from pfwd.readers.table.schema import fold_name, meaning_of
from pfwd.readers.table.units import conversion, is_unit
from pfwd.readers.wave.histories import Setup
from pfwd.readers.wave.roles import ANY_CHANNEL, HISTORIES

_PLACE = re.compile(r"(z|depth|深さ)?\s*=?\s*(\d+(?:\.\d+)?)\s*(cm|mm|m|in)(?![a-z/])")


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


def _by_position(table: Table, used: Sequence[Column], values: Sequence[float], name: str) -> dict[int, float]:
    """A list's value for each column's position. A list that is one short leaves out the sensor on the plate."""
    lists = [list(values)]
    if name != "offsets" or 0 not in values:
        lists.append([0.0, *values])
    every = _all_sensors(table, used)
    groupings = [_sensors(columns, merged=merged) for columns in (every, used) for merged in (True, False)]
    for listed in lists:
        for groups in groupings:
            if len(groups) == len(listed):
                pairs = zip(groups, listed, strict=True)
                return {column.position: float(value) for group, value in pairs for column in group}
    names = [name_of(group[0]) for group in _sensors(used, merged=True)]
    raise PfwdError("wave_place_count", file=table.source.name, name=msg(name), count=len(values), sensors=names)


def _places(
    table: Table,
    used: Sequence[Column],
    name: str,
    option: Sequence[float],
    headed: dict[int, float],
    usual: Sequence[float],
) -> dict[int, float]:
    """Offsets or depths by column: from the option, the headings, a line above the table, or pfwd.toml, in that order."""
    if option:
        return headed | _by_position(table, used, option, name)
    listed = table.setting_numbers(name) or usual
    return _by_position(table, used, listed, name) | headed if listed else headed


def _offsets_and_depths(
    table: Table, used: Sequence[Column], given: Setup, usual: Setup
) -> tuple[dict[int, float], dict[int, float]]:
    headed = {column.position: place for column in used if (place := _place_in(column))}
    groups = _sensors(used, merged=True)
    if headed or len(groups) == 1:
        usual = Setup()  # pfwd.toml describes some other row of sensors
    headed_offsets = {at: offset for at, (offset, _) in headed.items() if offset is not None}
    headed_depths = {at: depth for at, (_, depth) in headed.items()}
    offsets = _places(table, used, "offsets", given.offsets_cm, headed_offsets, usual.offsets_cm)
    depths = _places(table, used, "wave_depths", given.depths_cm, headed_depths, usual.depths_cm)
    for offset in offsets.values():
        require_range("offset", offset, -OFFSET_LIMIT_CM, OFFSET_LIMIT_CM)
    for depth in depths.values():
        require_range("wave_depth", depth, 0, OFFSET_LIMIT_CM)
    if groups[0][0].position not in offsets and 0 not in offsets.values():
        offsets |= {column.position: 0.0 for column in groups[0]}
    return offsets, depths


def _shared_places(channels: Collection[Channel]) -> list[Message]:
    names: dict[tuple[float, float], list[str]] = {}
    for channel in channels:
        if channel.offset_cm is not None:
            names.setdefault((channel.offset_cm, channel.depth_cm), []).append(channel.name)
    return [msg("same_offset", sensors=same, offset=offset) for (offset, _), same in names.items() if len(same) > 1]


def channels_of(
    table: Table, given: Setup, usual: Setup, chosen: Collection[str], confirmed_units: Collection[str]
) -> tuple[Mapping[Column, Channel], list[Message]]:
    """Each sensor's column. The user named the columns of the roles in `chosen`, and the units of `confirmed_units`."""
    used = [column for column in table.columns if column.role.name in QUANTITIES]
    if len(used) > CHANNEL_LIMIT:
        raise PfwdError("too_many_columns", file=table.source.name, limit=CHANNEL_LIMIT)
    if not used:
        return {}, []
    offsets, depths = _offsets_and_depths(table, used, given, usual)
    groups = _sensors(used, merged=True)
    integrated = bool(yes_or_no(table.setting_text("wave_integrated")))
    channels: dict[Column, Channel] = {}
    spare: list[str] = []
    for group in groups:
        taken: set[tuple[float | None, float]] = set()
        for column in sorted(group, key=lambda c: (c.role.name not in chosen, QUANTITIES.index(c.role.name))):
            quantity, place = column.role.name, (offsets.get(column.position), depths.get(column.position, 0.0))
            if place in taken:
                spare.append(name_of(column))
            else:
                channels[column] = Channel(name_of(column), quantity, *place, integrated, quantity in confirmed_units)
            taken.add(place)
    warnings = []
    if unknown := [name_of(group[0]) for group in groups if group[0].position not in offsets]:
        warnings.append(msg("wave_offsets_unknown", sensors=unknown))
    if spare:
        warnings.append(msg("channels_unused", sensors=spare))
    return channels, warnings + _shared_places(channels.values())
