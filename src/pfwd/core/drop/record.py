"""What was measured and written down in a drop test, and the choices for analysing it."""

import datetime
from typing import NamedTuple

from pfwd.core.drop.formulas import PLATE_RANGE_MM, SOIL_FACTORS
from pfwd.core.results import NO_POSITION, Position
from pfwd.frozen import frozen
from pfwd.messages import Message, PfwdError, require_choice, require_range

FITS = ("auto", "regression", "two-point")
PROCEDURES = ("jsce", "single-height")
CONTACTS = ("rigid", "uniform")
DROPS_PER_HEIGHT = 6
MOST_TRIAL_DROPS = 3  # from one height, as a rule
MOST_SEATING_DROPS = 10
ALIKE_LOAD = 0.034  # loads within a height differ by less; heights 5 cm apart differ by 5 % or more


class DropReading(NamedTuple):
    """One drop as the instrument gave it. With a `fault` it is unusable, and its numbers may be None."""

    no: int
    load_n: float | None
    deflection_mm: float | None
    plate_mm: float
    poisson: float
    line: int | None = None
    time: datetime.datetime | None = None
    outer_mm: tuple[float | None, ...] = ()
    fault: Message | None = None
    warnings: tuple[Message, ...] = ()
    position: Position = NO_POSITION


class Note(NamedTuple):
    """What the crew wrote beside one drop. Here `station` and `height` are None where the cell was blank.

    `height` is centimetres, or any word that tells one height from the next.
    """

    station: str | None = None
    trial: bool = False
    height: float | str | None = None
    weight_kg: float | None = None
    ng: bool = False
    comment: str | None = None


class StationGroup(NamedTuple):
    """A station as indices into the list of readings, height by height.

    `redone` are the drops of attempts that were given up, each within the height that replaced it. A guess has
    `rivals`, other likely groupings of the same spot, likeliest first. One that is read back from a data sheet has
    only `rival_k_mn_m3`, the K of the rival that it was warned of, which is 0 if that had none.
    """

    name: str | None
    heights: tuple[tuple[int, ...], ...]
    labels: tuple[float | str | None, ...] = ()
    guessed: bool = False
    warnings: tuple[Message, ...] = ()
    redone: frozenset[int] = frozenset()
    drops_per_height: int = DROPS_PER_HEIGHT
    rivals: tuple["StationGroup", ...] = ()
    rival_k_mn_m3: float | None = None
    may_be_trials: bool = False


@frozen()
class Settings:
    """The engineer's choices."""

    soil: str | None = None
    factor: float | None = None
    fit: str = "auto"
    procedure: str = "jsce"
    contact: str = "rigid"
    min_k30_mn_m3: float | None = None
    max_grain_mm: float | None = None
    weight_kg: float | None = None
    offsets_cm: tuple[float, ...] = ()
    seating_drops: int = 1
    counted_drops: int | None = None  # that an instrument's own procedure averages
    stepped_loads: bool = False  # a road FWD drops from several heights by design, and catches its weight

    def __post_init__(self) -> None:
        require_choice("soil", self.soil, SOIL_FACTORS)
        require_choice("fit", self.fit, FITS)
        require_choice("procedure", self.procedure, PROCEDURES)
        require_choice("contact", self.contact, CONTACTS)
        require_range("factor", self.factor, 0.1, 10)
        require_range("min_k30", self.min_k30_mn_m3, 1, 10_000)
        require_range("max_grain", self.max_grain_mm, 0.001, 2000)
        require_range("weight", self.weight_kg, 1, 1000)
        require_range("seating_drops", self.seating_drops, 0, MOST_SEATING_DROPS)
        for offset in self.offsets_cm:
            require_range("offset", offset, -1000, 1000)
        if self.min_k30_mn_m3 is not None and self.procedure == "single-height":
            raise PfwdError("limit_needs_heights")
        if self.min_k30_mn_m3 is not None and self.gamma is None:
            raise PfwdError("limit_needs_soil")

    @property
    def gamma(self) -> float | None:
        """K_P.FWD over K30: the site's own factor, or else the soil's."""
        return self.factor or SOIL_FACTORS.get(self.soil or "")


def require_instrument(plate_mm: float | None, poisson: float | None, where: Message | str | None = None) -> None:
    """Refuse a plate or a Poisson's ratio that cannot be. The indicator accepts ratios up to 1."""
    require_range("plate", plate_mm, *PLATE_RANGE_MM, where=where)
    require_range("poisson", poisson, 0, 0.99, where=where)
