"""The control chart (品質管理図表): values in their order against the limits, and their statistics."""

import itertools
import math
from collections.abc import Sequence
from typing import NamedTuple

from pfwd.messages import Words
from pfwd.sheets.model import Axis, Cell, Chart, Column, Series, Show, Table, Value

_MOST_NAMED, _MOST_ARGUMENTS = 12, 200  # names that fit a chart's width; cells that an Excel function takes


class ControlPoint(NamedTuple):
    """`value` may be a live cell. `mean_limit` is on the mean of the point's lot."""

    name: str
    value: Cell | float
    low: float | None
    high: float | None
    failed: bool
    mean_limit: float | None = None


def _limit_line(label: str, limits: Sequence[float | None]) -> list[Series]:
    """A limit may change along the chart, so each run of points has its own stretch of the line."""
    xs: list[Value] = []
    ys: list[Value] = []
    first = 1
    for limit, run in itertools.groupby(limits):
        after = first + len(list(run))
        if limit is not None:
            xs += [first - 0.5, after - 0.5, None]
            ys += [limit, limit, None]
        first = after
    if len(stated := set(limits) - {None}) == 1:
        label = f"{label} {stated.pop():g}"
    return [Series(label, xs[:-1], ys[:-1], "guide")] if xs else []


def control_chart(points: Sequence[ControlPoint], label: str, t: Words, height_mm: float = 80) -> Chart:
    names = [point.name[:12] for point in points] if len(points) <= _MOST_NAMED else []
    series = [Series(t("control_value"), range(1, len(points) + 1), [p.value for p in points], "both", texts=names)]
    if failed := [(order, point.value) for order, point in enumerate(points, 1) if point.failed]:
        series.append(Series(t("fail"), [order for order, _ in failed], [value for _, value in failed], "highlight"))
    series += _limit_line(t("control_low"), [point.low for point in points])
    series += _limit_line(t("control_high"), [point.high for point in points])
    series += _limit_line(t("control_mean_limit"), [point.mean_limit for point in points])
    order = Axis(t("control_order"), low=0, high=max(4, len(points) + 1))
    return Chart(order, Axis(label), series, wide=True, height_mm=height_mm)


def statistics_table(label: str, values: Sequence[float], digits: int, t: Words, cells: Sequence[str] = ()) -> Table:
    """Of two values or more. With the names of their `cells` it is live in Excel."""
    columns = [Column("", width=18), Column(t("control_count"))]
    columns += [Column(t(key), "", digits) for key in ("mean", "control_max", "control_min", "control_sd")]
    if len(values) < 2:
        return Table(columns, [])
    mean = math.fsum(values) / len(values)
    deviation = math.sqrt(math.fsum((value - mean) ** 2 for value in values) / (len(values) - 1))
    figures = {"COUNT": len(values), "AVERAGE": mean, "MAX": max(values), "MIN": min(values), "STDEV": deviation}
    arguments = ",".join(f"{{{cell}}}" for cell in cells) if len(cells) <= _MOST_ARGUMENTS else ""
    row = [Cell(value, None, f"{function}({arguments})" if arguments else None) for function, value in figures.items()]
    return Table(columns, [[label, *row]], t("control_statistics"), show=Show.FILES)
