"""A plate load test as it was recorded, and what the engineer sets."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field

from pfwd.core.lines import median
from pfwd.core.location import Location
from pfwd.core.results import NOT_IN_JSON
from pfwd.messages import Message, require_choice, require_range

STANDARDS = ("ground", "road")
SHAPES = ("round", "square")
PLATE_RANGE_MM = (50.0, 3000.0)
RING_FACTOR_RANGE_KN = (1e-5, 1000.0)
KGF_CM2_KPA = 98.0665
DIVISION_MM = 0.011  # one division of a dial


@dataclass(frozen=True)
class Plate:
    """`size_mm` is a round plate's diameter or a square one's side."""

    size_mm: float
    shape: str = "round"

    def __post_init__(self) -> None:
        require_range("plate", self.size_mm, *PLATE_RANGE_MM)
        require_choice("shape", self.shape, SHAPES)

    @property
    def area_m2(self) -> float:
        return (self.size_mm / 1000) ** 2 * (math.pi / 4 if self.shape == "round" else 1)

    @property
    def radius_mm(self) -> float:
        """Of the round plate with the same area."""
        return self.size_mm / (2 if self.shape == "round" else math.sqrt(math.pi))


@dataclass(frozen=True)
class Row:
    """One line of the record. A gauge that was not read is None. `stage` is the crew's own label, if any.

    A `confirmed` row is one that the user has said is right, or that cannot be asked about.
    """

    pressure_kpa: float
    time_min: float | None
    gauges_mm: tuple[float | None, ...]
    stage: str = ""
    where: Message | None = None
    confirmed: bool = True


def travel(rows: Sequence[Row]) -> list[float | None]:
    """Roughly how far the plate is from its first reading, before the gauges' zeros and directions are known."""
    columns = zip(*(row.gauges_mm for row in rows), strict=True)
    firsts = [next((value for value in column if value is not None), 0.0) for column in columns]
    moves = ([abs(b - a) for a, b in zip(firsts, row.gauges_mm, strict=True) if b is not None] for row in rows)
    return [median(each) if each else None for each in moves]


@dataclass(frozen=True)
class PlateSettings:
    """`kv_range_kpa` and `ultimate_kpa` overrule our own choices; `not_reached` rules out a failure.

    `standard` is "ground" or "road". `show_k` and `show_ev` put K and the
    strain moduli on the ground test's sheet.
    """

    settlement_mm: float = 1.25
    kv_range_kpa: tuple[float, ...] | None = None
    ultimate_kpa: float | None = None
    not_reached: bool = False
    reaction_kn: float | None = None
    load_cell_kn: float | None = None
    standard: str = "ground"
    safety: float = 3.0
    design_pressure_kpa: float | None = None
    min_k30_mn_m3: float | None = None
    show_k: bool = field(default=False, metadata=NOT_IN_JSON)
    show_ev: bool = field(default=False, metadata=NOT_IN_JSON)


@dataclass(frozen=True)
class Record:
    """With `settlements`, the gauge columns say that they are settlements, and so may lack a row of zeros."""

    name: str
    plate: Plate
    rows: tuple[Row, ...]
    gauge_names: tuple[str, ...]
    settlements: bool = False
    settings: PlateSettings = PlateSettings()
    location: Location | None = None
    warnings: tuple[Message, ...] = ()
    table_rows: tuple[int, ...] = ()  # the indices of its rows in the file's table
