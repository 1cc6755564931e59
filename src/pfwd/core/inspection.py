"""How a file was understood."""

from dataclasses import dataclass, field
from typing import ClassVar

from pfwd.core.results import NOT_IN_JSON, Result
from pfwd.messages import Message


@dataclass(frozen=True)
class ColumnRead:
    """`column` counts from 1. `role` is None for a column that is not used."""

    column: int
    heading: str
    role: str | None
    unit: str | None
    unit_assumed: bool
    first_value: str


@dataclass(frozen=True)
class SettingRead:
    line: int
    role: str
    text: str


@dataclass(frozen=True)
class LineLeftOut:
    line: int
    text: str
    reason: Message


@dataclass(frozen=True)
class Region:
    """Cells that were taken for one thing. `use` is "used", "checked", "label" or "unread"."""

    place: str
    use: str
    what: Message | None
    text: str
    worksheet: str | None


@dataclass(frozen=True)
class MappedCell:
    """`row` and `column` count from 1."""

    row: int
    column: int
    text: str
    use: str
    what: Message | None


@dataclass(frozen=True)
class MappedSheet:
    name: str | None
    cells: tuple[MappedCell, ...]


@dataclass(frozen=True, kw_only=True)
class Inspection(Result):
    """`plate_from` and `poisson_from` say where those values came from, such as "instrument" or "file"."""

    kind: ClassVar[str] = "inspection"
    command: str
    layout: str
    encoding: str | None
    worksheet: str | None
    header_line: int | None
    rows: int
    columns: tuple[ColumnRead, ...]
    settings: tuple[SettingRead, ...]
    left_out: tuple[LineLeftOut, ...]
    file_format: str | None = None  # of an instrument's own file, whose `layout` is "instrument"
    newest_first: bool | None = None
    plates_mm: tuple[float, ...] = ()
    plate_from: str | None = None
    poissons: tuple[float, ...] = ()
    poisson_from: str | None = None
    regions: tuple[Region, ...] = ()
    error: Message | None = None
    sheets: tuple[MappedSheet, ...] = field(default=(), metadata=NOT_IN_JSON)
