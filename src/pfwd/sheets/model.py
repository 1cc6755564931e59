"""What a data sheet says, in no format yet: pages of fields, tables, charts, notes and verdicts.

They are NamedTuples, which take a quarter of a dataclass's time to define. Every command pays that as it starts.
"""

import enum
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, Literal, NamedTuple

Value = float | str | None


class Show(enum.Flag):
    """Where a block or a page appears. WORKING is Excel's margin, outside the printed area."""

    SCREEN = enum.auto()
    PRINT = enum.auto()
    EXCEL = enum.auto()
    WORKING = enum.auto()
    FILES = PRINT | EXCEL
    ALL = SCREEN | PRINT | EXCEL


class Cell(NamedTuple):
    """A value, and how Excel keeps it alive.

    `formula` is Excel's, without the `=`. In it `{load1}` is the cell of that `name` on this page, `{load1:load6}`
    a range, and `{2!k30}` a cell of `Sheet.pages[2]`. `value` must be what the formula gives ("" counts as None).
    Never put a user's text in a formula. A cell with a `key` can be read back from the workbook under that key.
    """

    value: Value = None
    digits: int | None = None
    formula: str | None = None
    name: str | None = None
    key: str | None = None
    choices: tuple[str, ...] = ()
    as_text: bool = False  # so that Excel does not make a date of a 1-1 that is typed here


class Field(NamedTuple):
    label: Cell | str
    value: Cell | Value
    unit: str = ""


class Column(NamedTuple):
    """`digits` serves the cells that have none of their own. `width` is the least, in characters."""

    label: str
    unit: str = ""
    digits: int | None = None
    width: int = 0


class Fields(NamedTuple):
    """Labelled values, `across` to a line. `results` are set off, and go under a picture. Blanks stay off the screen."""

    items: Sequence[Field]
    title: str = ""
    across: int = 2
    results: bool = False
    show: Show = Show.ALL


class Table(NamedTuple):
    """`strong` rows, by their index, are means or totals."""

    columns: Sequence[Column]
    rows: Sequence[Sequence[Cell | Value]]
    title: str = ""
    strong: frozenset[int] = frozenset()
    show: Show = Show.ALL

    def cells(self) -> Iterator[list[Cell]]:
        """Each row in full, every cell with its digits."""
        for row in self.rows:
            padded = [*row, *[None] * (len(self.columns) - len(row))]
            yield [as_cell(item, column.digits) for item, column in zip(padded, self.columns, strict=True)]


class Notes(NamedTuple):
    lines: Sequence[str]
    title: str = ""
    warning: bool = False
    show: Show = Show.ALL


class Verdict(NamedTuple):
    text: Cell | str
    passed: bool
    show: Show = Show.ALL


class Axis(NamedTuple):
    """`downward` is for settlement and depth. The label includes the unit."""

    label: str
    log: bool = False
    downward: bool = False
    low: float | None = None
    high: float | None = None


class Series(NamedTuple):
    """Series differ by marker and dash, never by colour alone. A "guide" is a thin line, such as a limit.

    Series of one `group` share marker and colour, as a test's points and its curve. One with no label stays out of
    the legend. `texts` label the points in a picture. Values may be Cells with formulas; None breaks a line.
    """

    label: str
    x: Sequence[Cell | Value]
    y: Sequence[Cell | Value]
    style: Literal["points", "line", "both", "guide", "highlight"] = "line"
    group: int | None = None
    texts: Sequence[str] = ()


class Chart(NamedTuple):
    """An x-y plot. Charts that follow one another stand two abreast unless `wide`.

    A series' label holds no symbol with a subscript, which Excel's legend cannot set.
    `second` is a right-hand axis: its label, and what the left axis is multiplied by to give it.
    Four charts with a `quadrant` share one origin, and so their axes.
    """

    x: Axis
    y: Axis
    series: Sequence[Series]
    title: str = ""
    second: tuple[str, float] | None = None
    wide: bool = False
    height_mm: float = 65
    show: Show = Show.FILES
    quadrant: Literal["upper left", "upper right", "lower left", "lower right"] | None = None


class Contour(NamedTuple):
    """A quantity over a plane: `values[j][i]` at `xs[i]`, `ys[j]`, shaded from `-limit` to `limit`."""

    x: Axis
    y: Axis
    xs: Sequence[float]
    ys: Sequence[float]
    values: Any
    label: str
    limit: float
    title: str = ""
    y_lines: Sequence[float] = ()
    wide: bool = False
    height_mm: float = 55
    show: Show = Show.FILES


class Photo(NamedTuple):
    """A JPEG image, and its size in pixels."""

    data: bytes
    width: int
    height: int
    caption: str = ""


class Photos(NamedTuple):
    items: Sequence[Photo]
    title: str = ""
    show: Show = Show.FILES


class Stationery(NamedTuple):
    """What heads every printed page: the firm, its logo, and the title of each box for a seal."""

    firm: str = ""
    logo: Photo | None = None
    seals: Sequence[str] = ()
    page_numbers: bool = True


Plot = Chart | Contour
Block = Fields | Table | Notes | Verdict | Photos | Plot


class Page(NamedTuple):
    """One A4 page and one worksheet. `tab` names the worksheet, and heads the page on the screen."""

    title: str
    tab: str
    blocks: Sequence[Block]
    show: Show = Show.ALL
    is_cover: bool = False

    def shown(self, where: Show) -> list[Block]:
        """The blocks that appear there and have something to say."""
        return [block for block in self.blocks if block.show & where and not _empty(block)]


class Sheet(NamedTuple):
    """`summary` comes first in a file and last on the screen. `csv` is what `-o x.csv` holds, header included.

    `frames` are the pictures of an animation, for `-o x.gif`.
    """

    lang: str
    pages: Sequence[Page]
    csv: Iterable[Sequence[Value]] = ()
    footer: str = ""
    summary: Page | None = None
    frames: Sequence[Contour] = ()
    stationery: Stationery = Stationery()

    def shown(self, where: Show) -> list[Page]:
        return [page for page in (self.summary, *self.pages) if page and page.show & where]


class Book(NamedTuple):
    """Sheets bound as one, each with its title. Given where each starts, `front` makes the cover and the contents."""

    front: Callable[[Sequence[Value]], Sheet]
    chapters: Sequence[tuple[str, Sheet]]


def _empty(block: Block) -> bool:
    if isinstance(block, Notes):
        return not any(block.lines)
    if isinstance(block, Chart):
        return not any(len(series.x) for series in block.series)
    return (isinstance(block, Table) and not block.rows) or (isinstance(block, Fields) and not block.items)


def as_cell(item: Cell | Value, digits: int | None = None) -> Cell:
    if not isinstance(item, Cell):
        return Cell(item, digits)
    return Cell(item[0], digits, *item[2:]) if item.digits is None and digits is not None else item


def plot_rows(blocks: Sequence[Block]) -> Iterator[Block | list[Plot]]:
    """The blocks, with plots gathered into rows of one or two."""
    row: list[Plot] = []
    for block in blocks:
        if row and (not isinstance(block, Chart | Contour) or block.wide or row[0].wide or len(row) == 2):
            yield row
            row = []
        if isinstance(block, Chart | Contour):
            row.append(block)
        else:
            yield block
    if row:
        yield row
