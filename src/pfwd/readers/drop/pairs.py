"""K_P.FWD and plate-load K30 for the same spots: from a table, or from saved results paired by name."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from pfwd.core.drop.formulas import K_RANGE_MN_M3
from pfwd.core.results import Source
from pfwd.messages import Message, PfwdError, msg, require_range
from pfwd.readers.drop.marks import marked_ng
from pfwd.readers.drop.roles import COMMENT, MARK, NO, STATION
from pfwd.readers.formats.saved import saved_list, saved_number, saved_result
from pfwd.readers.table.heading import HEADING_ROLES
from pfwd.readers.table.model import Table
from pfwd.readers.table.schema import Role, Schema

_MOST_NAMED = 50  # in one message
PAIRS = Schema(
    columns=(
        STATION,
        Role("name", "name|test|location|名称"),
        NO,
        Role(
            "k_pfwd",
            r"kp?fwd|kpfwd|p?fwdk?|小型fwd(?:試験)?(?:の?k(?:pfwd)?)?|地盤反力係数kpfwd",
            "MN/m3",
            K_RANGE_MN_M3,
        ),
        Role(
            "k30",
            r"k30|plate(?:load)?(?:test)?k?30|平板(?:載荷)?(?:試験)?|地盤反力係数k30|k30plate(?:load)?",
            "MN/m3",
            K_RANGE_MN_M3,
        ),
        Role("fit", "fit"),
        COMMENT,
        MARK,
    ),
    needs=("k_pfwd|k30",),
    settings=HEADING_ROLES,
)


class Spot(NamedTuple):
    """A named place with the result of one test or both, in MN/m³."""

    name: str
    k_pfwd: float | None
    k30: float | None
    ng: bool = False


def spots_of_table(table: Table) -> list[Spot]:
    """The spots of a table of pairs, or of the CSV that `analyze` writes."""
    ks, k30s = table.numbers("k_pfwd"), table.numbers("k30")
    for row, k, k30 in zip(table.rows, ks, k30s, strict=True):
        require_range("k_pfwd", k, *K_RANGE_MN_M3, where=table.where(row.number))
        require_range("k30", k30, *K_RANGE_MN_M3, where=table.where(row.number))
    naming = next(filter(table.has, ("station", "name")), "no")
    names = [name or f"#{count}" for count, name in enumerate(table.texts(naming), 1)]
    if table.has("fit"):  # our own CSV: a row a drop, and its K30 is K_P.FWD over a factor, not a plate's
        return list(dict.fromkeys(Spot(name, k, None) for name, k in zip(names, ks, strict=True) if k))
    spots = zip(names, ks, k30s, marked_ng(table), strict=True)
    return [Spot(name, k, k30, bad) for name, k, k30, bad in spots]


def spots_of_saved(data: bytes, source: Source) -> Iterator[Spot]:
    """The spots of a JSON result of `analyze`, `batch` or `plate analyze`."""
    document = saved_result(data, source, ("drop_test", "batch", "plate_load"))

    def value(entry: Any, key: str) -> float | None:
        number = saved_number(entry, key, source)
        require_range(key.removesuffix("_mn_m3"), number, *K_RANGE_MN_M3, where=source.name)
        return number

    if document["kind"] == "plate_load":
        for test in saved_list(document, "tests", source):
            k30 = value(test, "k30_mn_m3")
            yield Spot(str(test.get("name")), None, k30)
        return
    files = saved_list(document, "files", source) if document["kind"] == "batch" else [document]
    for file in files:
        if not isinstance(file, dict) or "error" in file or file.get("copy_of"):
            continue
        for station in saved_list(file, "stations", source):
            k = value(station, "k_pfwd_mn_m3")
            yield Spot(str(station.get("name")), k, None)


def _same_spot(one: str, other: str) -> bool:
    """One name is the other, or the other and then a remark. `No.1` is not `No.1+5`."""
    short, long = sorted((unicodedata.normalize("NFKC", name).casefold().strip() for name in (one, other)), key=len)
    return bool(re.fullmatch(rf"{re.escape(short)}(?:\s+[^+\-\s].*|\s*\(.*)?", long, re.S))


def paired(spots: Sequence[Spot]) -> tuple[list[tuple[str, float, float]], list[Message]]:
    """(name, K_P.FWD, K30) for each spot that has both, and a warning that names the others."""
    bad = [spot.name for spot in spots if spot.ng]
    spots = [spot for spot in spots if not spot.ng]
    pairs = [(spot.name, spot.k_pfwd, spot.k30) for spot in spots if spot.k_pfwd and spot.k30]
    drops = [spot for spot in spots if spot.k_pfwd and not spot.k30]
    plates = [spot for spot in spots if spot.k30 and not spot.k_pfwd]
    unpaired = [spot.name for spot in spots if not (spot.k_pfwd or spot.k30)]
    taken: list[Spot] = []
    for plate in plates:
        exact = [drop for drop in drops if drop.name == plate.name]
        found = exact or [drop for drop in drops if _same_spot(drop.name, plate.name)]
        if len(spots) == 2 and drops:  # one test of each kind can only be meant for each other
            found = drops
        if len(found) > 1 or any(drop is other for drop in found for other in taken):
            raise PfwdError("pair_ambiguous", name=plate.name)
        taken += found
        pairs += [(drop.name, drop.k_pfwd or 0, plate.k30 or 0) for drop in found]
        if not found:
            unpaired.append(plate.name)
    unpaired += [drop.name for drop in drops if not any(drop is other for other in taken)]
    if not pairs:
        raise PfwdError(
            "no_pairs",
            stations=[d.name for d in drops][:_MOST_NAMED] or None,
            tests=[p.name for p in plates][:_MOST_NAMED] or None,
        )
    warnings = []
    if unpaired:
        warnings.append(msg("unpaired", names=unpaired[:_MOST_NAMED]))
    if bad:
        warnings.append(msg("pairs_marked_ng", names=bad[:_MOST_NAMED]))
    return pairs, warnings
