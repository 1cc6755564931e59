"""Time histories on a sheet: as charts of few points, and as the table that the commands read again."""

import math
from collections.abc import Iterator, Sequence
from typing import Any, Literal, NamedTuple, Protocol, TypeVar

import numpy as np

from pfwd.messages import Words
from pfwd.sheets.display import number
from pfwd.sheets.model import Axis, Notes, Series, Show, Table, Value

T = TypeVar("T")

CHART_POINTS = 240
CHART_SERIES = 12


class QuantityLabels(NamedTuple):
    """How a quantity is headed in a CSV file, and its unit on a sheet."""

    letter: str
    csv_unit: str
    unit: str


QUANTITIES = {
    "deflection": QuantityLabels("D", "mm", "mm"),
    "velocity": QuantityLabels("V", "mm/s", "mm/s"),
    "acceleration": QuantityLabels("A", "m/s2", "m/s²"),
}


class HasOffset(Protocol):
    @property
    def offset_cm(self) -> float | None: ...
    @property
    def depth_cm(self) -> float: ...


def thinned(x: Any, y: Any) -> tuple[list[float], list[float]]:
    """The lowest and highest point of each run of samples, so that no peak is lost."""
    if len(x) > CHART_POINTS:
        size = math.ceil(2 * len(x) / CHART_POINTS)
        runs = np.pad(y, (0, -len(y) % size), "edge").reshape(-1, size)
        starts = size * np.arange(len(runs))
        kept = np.unique(np.minimum([0, *(starts + runs.argmin(1)), *(starts + runs.argmax(1)), len(y)], len(y) - 1))
        x, y = x[kept], y[kept]
    return x.tolist(), y.tolist()


def curve(label: str, x: Any, y: Any, style: Literal["line", "guide"] = "line", group: int | None = None) -> Series:
    return Series(label, *thinned(x, y), style, group)


def chart_selection(items: Sequence[T]) -> list[T]:
    """As many as one chart can show, evenly chosen with the first and the last."""
    if not items:
        return []
    chosen = np.unique(np.linspace(0, len(items) - 1, CHART_SERIES).round().astype(int))
    return [items[at] for at in chosen]


def place_text(sensor: HasOffset, t: Words) -> str:
    offset = "?" if sensor.offset_cm is None else number(sensor.offset_cm)
    if sensor.depth_cm:
        return t("wave_place_deep", offset=offset, depth=sensor.depth_cm)
    return f"{offset} cm"


def note_if(condition: object, line: str, *, warning: bool = False, show: Show = Show.ALL) -> Notes:
    """A note that is left out unless the condition holds."""
    return Notes([line] if condition else [], warning=warning, show=show)


def trimmed(table: Table) -> Table:
    """The table without its empty columns, such as the depth where no sensor is buried."""
    kept = [at for at in range(len(table.columns)) if any(row[at] not in (None, "") for row in table.rows)]
    return table._replace(
        columns=[table.columns[at] for at in kept], rows=[[row[at] for at in kept] for row in table.rows]
    )


def time_axis(time_ms: Any, t: Words) -> Axis:
    return Axis(f"{t('wave_time')} (ms)", low=float(time_ms[0]), high=float(time_ms[-1]))


def quantity_axis(quantity: str, t: Words) -> Axis:
    """Down is positive, and is drawn downward."""
    return Axis(f"{t(f'wave_{quantity}')} ({QUANTITIES[quantity].unit})", downward=True)


def settings_lines(plate_mm: float | None, sensors: Sequence[HasOffset]) -> Iterator[list[Value]]:
    if plate_mm:
        yield ["Plate diameter [mm]", plate_mm]
    if sensors and all(sensor.offset_cm is not None and not sensor.depth_cm for sensor in sensors):
        yield ["Offsets [cm]", *(sensor.offset_cm for sensor in sensors)]


def headings(sensors: Sequence[HasOffset], quantities: Sequence[str]) -> list[Value]:
    """`D0 [mm]`, `D1 [mm]`, ... on the surface; with a buried sensor, each heading gives its place."""
    buried = any(sensor.depth_cm for sensor in sensors)
    names = [
        f"{at}" if not buried or s.offset_cm is None else f" r={number(s.offset_cm)}cm z={number(s.depth_cm)}cm"
        for at, s in enumerate(sensors)
    ]
    return [f"{QUANTITIES[q].letter}{name} [{QUANTITIES[q].csv_unit}]" for q in quantities for name in names]


def sample_rows(time_ms: Any, histories: Sequence[Any]) -> Iterator[list[Value]]:
    """A row a sample. Values keep eight digits of their column's peak, which is more than any sensor gives."""
    digits = [7 - int(np.floor(np.log10(np.abs(values).max() or 1))) for values in histories]
    columns = [time_ms, *(np.round(values, n) + 0.0 for values, n in zip(histories, digits, strict=True))]
    for row in np.column_stack(columns):
        yield row.tolist()
