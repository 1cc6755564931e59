"""Which columns of a plate load record are used, where several could be."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from pfwd.messages import Message, msg
from pfwd.readers.plate_load.roles import CUMULATIVE
from pfwd.readers.table.header import require_unambiguous
from pfwd.readers.table.model import Column, Table
from pfwd.readers.table.schema import fold_name

_NUMBERED_SETTLEMENT = re.compile(r"(?:settlement|displacement|沈下量?|変位量?)(?:no|#)\d")


class Chosen(NamedTuple):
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
        one = replace(columns[0].role, many=False)
        require_unambiguous([column._replace(role=one) for column in columns], table.source.name)
    return columns


def chosen_columns(table: Table) -> Chosen:
    """A load is preferred to a pressure, and gauges to a mean that stands beside them."""
    warnings: list[Message] = []
    load = (_single(table, "load", warnings) or table.columns_of("pressure"))[0]
    gauges = sorted(_totals(table, "gauge", warnings), key=_gauge_number) or _single(table, "settlement", warnings)
    if len(gauges) > 1 and all(_NUMBERED_SETTLEMENT.search(fold_name(column.heading)) for column in gauges):
        file, first = table.source.name, gauges[0].heading
        warnings.append(msg("settlements_averaged", file=file, headings=_quoted(gauges), first=first))
    return Chosen(load, gauges, tuple(warnings))
