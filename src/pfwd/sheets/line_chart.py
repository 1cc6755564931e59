"""A summary's plot of one value against chainage."""

from collections.abc import Sequence
from typing import NamedTuple

from pfwd.messages import Words
from pfwd.sheets.model import Axis, Cell, Chart, Series


class LinePoint(NamedTuple):
    """`value` may be a live cell."""

    chainage_m: float | None
    value: Cell | float | None


def line_chart(points: Sequence[LinePoint], label: str, t: Words) -> Chart:
    """The chart is empty, and so left out, unless the points lie at two chainages or more."""
    placed = [point for point in points if point.chainage_m is not None and point.value is not None]
    chainages = [point.chainage_m for point in placed]
    if len(set(chainages)) < 2:
        return Chart(Axis(""), Axis(""), [])
    series = Series("", chainages, [point.value for point in placed], "points")
    return Chart(Axis(f"{t('survey_chainage')} (m)"), Axis(label, low=0), [series], wide=True, height_mm=55)
