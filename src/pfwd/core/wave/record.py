"""Time histories as a reader hands them over."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from pfwd.core.drop.formulas import PLATE_RANGE_MM
from pfwd.core.results import NO_POSITION, Position
from pfwd.messages import require_choice, require_range

Array = NDArray[np.float64]

# A quantity's index is how often it is integrated to give a deflection. Their units here are mm, m/s and m/s².
QUANTITIES = ("deflection", "velocity", "acceleration")
DROP_LIMIT = 5000
CHANNEL_LIMIT = 100
FEWEST_SAMPLES = 20
RATE_RANGE_HZ = (10.0, 1e8)
OFFSET_LIMIT_CM = 100_000
DEFAULT_DENSITY_G_CM3 = 2.0
PORTABLE_LOAD_N = 25_000.0  # no hand-raised weight gives more


class Channel(NamedTuple):
    """One sensor. Its offset is negative behind the plate.

    `integrated` marks a deflection that the instrument or an earlier run made from a velocity or an acceleration.
    `unit_confirmed` is set where the user, and not just the file, has named the unit.
    """

    name: str
    quantity: str
    offset_cm: float | None
    depth_cm: float = 0.0
    integrated: bool = False
    unit_confirmed: bool = False

    @property
    def at_centre(self) -> bool:
        return self.offset_cm == 0 and not self.depth_cm


@dataclass(frozen=True, eq=False)
class Segment:
    """Evenly spaced samples: `values` by channel and time. With a `no` it is one drop; without, it may hold many."""

    start_ms: float
    step_ms: float
    load_n: Array
    values: Array
    no: int | None = None
    station: str | None = None
    height_cm: float | None = None
    weight_kg: float | None = None
    position: Position = NO_POSITION


@dataclass(frozen=True)
class Conditions:
    """What the formulas need besides the samples."""

    plate_mm: float | None
    poisson: float
    density_g_cm3: float
    contact: str = "rigid"

    def __post_init__(self) -> None:
        require_range("plate", self.plate_mm, *PLATE_RANGE_MM)
        require_range("poisson", self.poisson, 0, 0.5)
        require_range("wave_density", self.density_g_cm3, 0.01, 10)
        require_choice("contact", self.contact, ("rigid", "uniform"))
