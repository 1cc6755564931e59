"""Where things go in the page's pictures of a card and of a table."""

from collections.abc import Sequence
from typing import NamedTuple

from pfwd.api.page.card import OpenCard, PlacedDrop, Station, runs
from pfwd.api.page.views import SHOWN_COLUMNS, SHOWN_ROWS, MappedCell, MappedSheet

_BAR, _DOTS = 44, 30  # heights in the picture of a drop
_PLOT_WIDTH, _PLOT_HEIGHT = 130, 84


class DrawnDrop(NamedTuple):
    at: int
    placed: PlacedDrop
    bar: float
    dot: float | None
    edits: list[str]


class Strip(NamedTuple):
    """A station, or a run of trial drops: its drops, height by height."""

    start: int
    station: Station | None
    heights: list[list[DrawnDrop]]


def strips(card: OpenCard) -> list[Strip]:
    """All loads share one scale, and so do all deflections, so that one station can be compared with the next."""
    drops, grouping = [placed.drop for placed in card.drops], card.grouping()
    top_load = max((drop.load_n or 0 for drop in drops), default=0) or 1
    top_deflection = max((drop.deflection_mm or 0 for drop in drops if drop.role != "rejected"), default=0) or 1

    def drawn(at: int) -> DrawnDrop:
        load, deflection = drops[at].load_n or 0, drops[at].deflection_mm
        dot = None if deflection is None else round(4 + _DOTS * (1 - min(1, deflection / top_deflection)), 1)
        return DrawnDrop(at, card.drops[at], round(_BAR * max(0, load) / top_load, 1), dot, grouping.edits_at(at))

    heights = list(runs(card.places, of_heights=True))
    return [
        Strip(run.start, card.drops[run.start].station, [list(map(drawn, h)) for h in heights if h.start in run])
        for run in runs(card.places)
    ]


class Plot(NamedTuple):
    """Stress over deflection, in the picture's coordinates. `read` is where K is read."""

    points: list[tuple[float, float, int]]
    line: list[tuple[float, float]]
    read: tuple[float, float] | None


def plot_of(station: Station) -> Plot:
    means = [
        (h.deflection_mm, h.stress_kpa, no) for no, h in enumerate(station.heights) if h.deflection_mm and h.stress_kpa
    ]
    if not means:
        return Plot([], [], None)
    right = 1.1 * max(station.target_deflection_mm, *(mean[0] for mean in means))
    top = 1.1 * max(station.stress_kpa or 0, *(mean[1] for mean in means))

    def place(deflection_mm: float, stress_kpa: float) -> tuple[float, float]:
        return round(_PLOT_WIDTH * deflection_mm / right, 1), round(_PLOT_HEIGHT * (1 - stress_kpa / top), 1)

    if station.fit == "regression" and station.line:
        line = [place(x, station.line.at(x)) for x in (min(station.target_deflection_mm, min(means)[0]) * 0.8, right)]
    else:
        line = [place(x, y) for x, y, _ in sorted(means)]
    read = place(station.target_deflection_mm, station.stress_kpa) if station.stress_kpa else None
    return Plot([(*place(x, y), no) for x, y, no in means], line, read)


class CellGrid(NamedTuple):
    letters: list[str]
    rows: list[tuple[int, Sequence[MappedCell | None]]]
    is_cut: bool


def _letters(column: int) -> str:
    """A column's name in Excel.

    >>> _letters(1), _letters(26), _letters(28)
    ('A', 'Z', 'AB')
    """
    return _letters((column - 1) // 26) + chr(65 + (column - 1) % 26) if column else ""


def grid_of(sheet: MappedSheet) -> CellGrid:
    cells = {(cell.row, cell.column): cell for cell in sheet.cells}
    numbers, width = sorted({row for row, _ in cells}), max((column for _, column in cells), default=0)
    columns = range(1, min(width, SHOWN_COLUMNS) + 1)
    return CellGrid(
        list(map(_letters, columns)),
        [(row, [cells.get((row, column)) for column in columns]) for row in numbers[:SHOWN_ROWS]],
        len(numbers) >= SHOWN_ROWS or width > SHOWN_COLUMNS,
    )
