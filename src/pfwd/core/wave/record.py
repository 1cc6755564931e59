"""Time histories as a reader hands them over."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

# In the order of how often each is integrated. Their units here are mm, m/s and m/s².
QUANTITIES = ("deflection", "velocity", "acceleration")
DROP_LIMIT = 5000
CHANNEL_LIMIT = 100


class Channel(NamedTuple):
    """One sensor. `integrated` marks a deflection that an earlier run made from a velocity or an acceleration."""

    name: str
    quantity: str
    offset_cm: float | None
    depth_cm: float = 0.0
    integrated: bool = False


@dataclass(frozen=True, eq=False)
class Stretch:
    """Evenly spaced samples: `values` by channel and time. With a `no` it is one drop; without, it may hold many."""

    start_ms: float
    step_ms: float
    load_n: Array
    values: Array
    no: int | None = None
    station: str | None = None
    height_cm: float | None = None
    weight_kg: float | None = None
