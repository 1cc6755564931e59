"""Which columns of a plate load record are used, where several could be."""

import re
import unicodedata
from collections.abc import Sequence
from typing import NamedTuple

from pfwd.messages import Message, msg
from pfwd.readers.plate_load.roles import CUMULATIVE
from pfwd.readers.table.header import ambiguity
from pfwd.readers.table.model import Column, Table
from pfwd.readers.table.schema import fold_name
from pfwd.readers.table.vocabulary import Qualifier, qualifier_of

_MEAN = re.compile(r"平均|mean|average", re.I)
_NAMED_AS_TEST = re.compile(r"(?:settlement|displacement|沈下量?|変位量?)(?:no|#)\d|測点|地点|point|station|test")
MAY_BE_TESTS = "settlements_averaged"


class PlateColumns(NamedTuple):
    load: Column
    gauges: list[Column]
    warnings: tuple[Message, ...]


def _gauge_number(column: Column) -> int:
    """Gauge 1 is the first on the sheet, wherever its column stands."""
    found = re.match(r"[^\d(\[]*(\d)", unicodedata.normalize("NFKC", column.heading))
    return int(found[1]) if found else 0


def _quoted(columns: Sequence[Column]) -> list[str]:
    return [f'"{column.heading}"' for column in columns]


def _totals(table: Table, role: str, warnings: list[Message]) -> list[Column]:
    """A role's columns. Beside a running total, the others may be each step's increment."""
    columns = table.columns_of(role)
    totals = [column for column in columns if re.search(CUMULATIVE, fold_name(column.heading))]
    if totals and (others := [column for column in columns if column not in totals]):
        file = table.source.name
        warnings.append(msg("cumulative_chosen", file=file, role=role, chosen=_quoted(totals), others=_quoted(others)))
    return totals or columns


def _single(table: Table, role: str, warnings: list[Message]) -> list[Column]:
    columns = _totals(table, role, warnings)
    if len(columns) > 1:
        raise ambiguity(columns, table.source.name)
    return columns


def _side_by_side(table: Table, columns: list[Column]) -> list[Column]:
    """Gauges are averaged, so each must be a gauge, and not a difference or a correction under the same heading."""
    kinds = {qualifier_of(column.label) for column in columns}
    if (
        len(columns) > 1
        and Qualifier.UNKNOWN in kinds
        and not all(re.search(CUMULATIVE, fold_name(c.heading)) for c in columns)
    ):
        raise ambiguity(columns, table.source.name)
    return columns


def _settlements(table: Table, warnings: list[Message]) -> list[Column]:
    """Left and right settlements are two gauges."""
    columns = table.columns_of("settlement")
    sides = [column for column in columns if qualifier_of(column.label) is Qualifier.REPEAT]
    if len(sides) > 1 and all(_MEAN.search(column.heading) for column in columns if column not in sides):
        return sides
    return _single(table, "settlement", warnings)


def _may_be_a_test(column: Column) -> bool:
    """Whether it is named as a test is, as 沈下量 No.2, and not as a gauge."""
    name = fold_name(re.sub(r"[(（\[].*?[)）\]]", "", column.heading))
    return not column.chosen and bool(_NAMED_AS_TEST.search(name))


def chosen_columns(table: Table) -> PlateColumns:
    """A load is preferred to a pressure and that to a ring's dial; gauges to a mean, and that to increments."""
    warnings: list[Message] = []
    load = (_single(table, "load", warnings) or table.columns_of("pressure") or table.columns_of("ring"))[0]
    gauges = _side_by_side(table, sorted(_totals(table, "gauge", warnings), key=_gauge_number))
    gauges = gauges or _settlements(table, warnings) or _side_by_side(table, table.columns_of("increment"))
    if len(gauges) > 1 and all(map(_may_be_a_test, gauges)):
        file, first = table.source.name, gauges[0].heading
        warnings.append(msg(MAY_BE_TESTS, file=file, headings=_quoted(gauges), first=first))
    return PlateColumns(load, gauges, tuple(warnings))
