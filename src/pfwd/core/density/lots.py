"""Which points are one lot, and which lots and points are retests of others."""

import re
from collections import Counter
from collections.abc import Collection, Hashable, Sequence
from dataclasses import replace
from itertools import compress

from pfwd.core.density.field import FieldPoint
from pfwd.core.places import grouped
from pfwd.messages import Message, msg

Lot = list[FieldPoint]
# What the name of a retest adds to that of its point.
_RETEST_PREFIX = r"(?:再|R-?)\s*"
_RETEST_SUFFIX = r"[-_ －]\w{1,2}|[-_ ]?(?:[A-Za-zＡ-Ｚ]\d?|['’′]+|再\w*|[(（].*[)）])"
METHODS = ("ri", "sand", "water", "cutter")


def _place(point: FieldPoint) -> tuple[str | None, ...]:
    """The ground that a point is of, whenever and however it was measured."""
    return point.zone, point.lot.section, point.lot.layer, point.lot.material, point.lot.work_type


def _with_rounds(points: Sequence[FieldPoint]) -> list[FieldPoint]:
    """A point that comes again under its own name after more passes, or marked as rolled again, is a later round."""
    last: dict[Hashable, FieldPoint] = {}
    counted = []
    for point in points:
        key = _place(point), point.lot.method, point.name
        before = last.get(key)
        more_passes = (
            before and None not in (before.passes, point.passes) and (point.passes or 0) > (before.passes or 0)
        )
        if before and (more_passes or point.lot.after_rolling):
            no = max(point.lot.round, before.lot.round + 1)
            point = replace(point, lot=replace(point.lot, round=no, after_rolling=True))
        elif point.lot.after_rolling:
            point = replace(point, lot=replace(point.lot, round=max(2, point.lot.round)))
        last[key] = point
        counted.append(point)
    return counted


def _follows_rolling(earlier: Lot, later: Lot) -> bool:
    passes = [
        max((point.passes for point in lot if point.passes is not None), default=None) for lot in (earlier, later)
    ]
    if passes[0] is not None and passes[1] is not None and passes[1] > passes[0]:
        return True
    return all(point.lot.after_rolling for point in later)


def _retested_name(name: str, earlier: Collection[str]) -> str:
    """The earlier point that a retest is named after, or else its own name.

    >>> [_retested_name(name, {"No.2"}) for name in ("No.2-1", "No.2A", "No.2(再)", "再No.2", "No.21", "No.2+10")]
    ['No.2', 'No.2', 'No.2', 'No.2', 'No.21', 'No.2+10']
    """
    if name in earlier:
        return name
    for cut in range(len(name) - 1, 0, -1):
        start, end = name[:cut], name[cut:]
        if start in earlier and re.fullmatch(_RETEST_SUFFIX, end):
            return start
        if end in earlier and re.fullmatch(_RETEST_PREFIX, start):
            return end
    return name


def _merged_retests(lots: Sequence[Lot]) -> list[Lot]:
    """A whole lot measured again supersedes it. Some of its points measured again supersede their namesakes."""
    merged: list[Lot] = []
    latest: dict[Hashable, list[int]] = {}
    for lot in lots:
        first = lot[0]
        earlier = latest.setdefault((_place(first), first.lot.method), [])
        # On several days of one place, a retest could be of any of them.
        same_day = [at for at in earlier if merged[at][0].lot.date == first.lot.date] or earlier
        at = same_day[0] if len(same_day) == 1 else None
        if at is not None and first.lot.round > merged[at][-1].lot.round and _follows_rolling(merged[at], lot):
            lot = [replace(point, lot=replace(point.lot, after_rolling=True)) for point in lot]
            standing = [point for point in merged[at] if not point.superseded]
            standing_names = {point.name for point in standing}
            names = {_retested_name(point.name, standing_names) for point in lot}
            again = [point.name in names for point in standing]
            if len(lot) < len(standing) or (any(again) and not all(again)):
                merged[at] = [replace(p, superseded=p.superseded or p.name in names) for p in merged[at]] + lot
                continue
            merged[at] = [replace(point, superseded=True) for point in merged[at]]
            earlier.remove(at)
        earlier.append(len(merged))
        merged.append(lot)
    return merged


def lots_of(points: Sequence[FieldPoint]) -> list[Lot]:
    """One layer of one day and one material, measured by one method, in the order of the form."""
    lots = grouped(_with_rounds(points), lambda p: (_place(p), p.lot.date, p.lot.method, p.lot.round))
    return _merged_retests(list(lots.values()))


def lot_names(lots: Sequence[Lot]) -> list[tuple[str | Message, ...]]:
    """Each lot's zone, and as much more as tells it from the other lots of that zone."""

    def parts(point: FieldPoint) -> list[str | Message | None]:
        keys = point.lot
        layer = msg("density_layer_no", no=keys.layer) if keys.layer and keys.layer.isdecimal() else keys.layer
        method = msg(f"density_method_{keys.method}") if keys.method in METHODS else keys.method
        again = (
            msg("density_retest" if keys.after_rolling else "density_round", no=keys.round) if keys.round > 1 else None
        )
        return [keys.section, keys.work_type, layer, keys.date, keys.material, method, again]

    described = [(lot[0].zone, parts(lot[0])) for lot in lots]
    differing = {
        zone: [len(set(map(str, column))) > 1 for column in zip(*(own for _, own in entries), strict=True)]
        for zone, entries in grouped(described, lambda entry: entry[0]).items()
    }
    return [tuple(filter(None, (zone, *compress(own, differing[zone])))) for zone, own in described]


def divisions(lot: Lot) -> dict[str, list[Lot]]:
    """For each column or line of unknown meaning that divides a lot's points into groups, those groups."""
    found, lot = {}, [point for point in lot if not point.superseded and not point.lot.after_rolling] or lot
    for label in dict.fromkeys(label for point in lot for label, _ in point.lot.unknown):
        groups = list(grouped(lot, lambda point: dict(point.lot.unknown).get(label)).values())  # noqa: B023
        if 1 < len(groups) <= len(lot) / 2 or (len(groups) == 2 and len(lot) == 3):
            found[label] = groups
    return found


def names_restart(groups: Sequence[Lot]) -> bool:
    """Whether the groups use the same names for their points, as lots do and the points of one lot do not."""
    counts = Counter(name for group in groups for name in {point.name for point in group})
    distinct_within = all(len({point.name for point in group}) == len(group) > 1 for group in groups)
    return distinct_within and 2 * sum(count > 1 for count in counts.values()) > min(map(len, groups))


def split_by(lot: Lot, label: str) -> Lot:
    """The points with the value under this label as their section."""
    points = []
    for point in lot:
        unknown = dict(point.lot.unknown)
        section = " ".join(filter(None, (point.lot.section, unknown.pop(label, None))))
        points.append(replace(point, lot=replace(point.lot, section=section or None, unknown=tuple(unknown.items()))))
    return points
