"""The results of a drop test: per drop, height and station."""

import datetime
from typing import TYPE_CHECKING, ClassVar, NamedTuple

from pfwd.core.drop.record import Settings
from pfwd.core.drop.screening import Role
from pfwd.core.lines import Line
from pfwd.core.results import Result
from pfwd.frozen import frozen
from pfwd.messages import Message

if TYPE_CHECKING:
    from pfwd.core.specification import Criterion

NOT_JUDGED = "trial_or_height"  # the warning of drops that may be a station


@frozen()
class OuterSensor:
    """A sensor off the plate, for one drop or as a station's mean. Its modulus needs its offset."""

    name: str
    offset_cm: float | None
    deflection_mm: float | None
    e_mpa: float | None


@frozen()
class Drop:
    """One drop with what follows from it. `role` says whether it counts, and `line` is its line in the file."""

    no: int
    role: Role
    load_n: float | None
    deflection_mm: float | None
    stress_kpa: float | None
    k_tml_mn_m3: float | None
    e_tml_mpa: float | None
    plate_mm: float
    poisson: float
    line: int | None
    time: datetime.datetime | None
    comment: str | None
    outer: tuple[OuterSensor, ...]
    warnings: tuple[Message, ...]


@frozen()
class Height:
    """The drops from one height, and the means of those that are used."""

    height_cm: float | None
    weight_kg: float | None
    drops: tuple[Drop, ...]
    load_n: float | None = None
    deflection_mm: float | None = None
    stress_kpa: float | None = None
    k_tml_mn_m3: float | None = None
    e_tml_mpa: float | None = None
    load_cv_percent: float | None = None
    deflection_cv_percent: float | None = None

    @property
    def used(self) -> list[Drop]:
        return [drop for drop in self.drops if drop.role == "used"]


@frozen()
class OtherGrouping:
    """A likely way to group some drops that was not taken, and the station that it would give.

    `heights` has the drop numbers of each height, those in `set_aside` included, and `lines` their lines in the file.
    """

    heights: tuple[tuple[int, ...], ...]
    set_aside: tuple[int, ...]
    k_pfwd_mn_m3: float | None
    k30_mn_m3: float | None
    e_pfwd_mpa: float | None
    passed: bool | None
    lines: tuple[tuple[int | None, ...], ...]


@frozen()
class Station:
    """One test spot. `fit` is how `stress_kpa` was found: "regression", "two-point", or None with no K.

    `passed` is None with no limit or no K30, and also where K30 meets the limit but that of `other_grouping` does not.
    """

    name: str
    plate_mm: float
    poisson: float
    target_deflection_mm: float
    fit: str | None
    stress_kpa: float | None
    k_pfwd_mn_m3: float | None
    k_pfwd_sd_mn_m3: float | None
    k30_mn_m3: float | None
    k30_by_soil_mn_m3: dict[str, float] | None
    e_pfwd_mpa: float | None
    passed: bool | None
    line: Line | None
    regression_stress_kpa: float | None
    two_point_stress_kpa: float | None
    k_regression_mn_m3: float | None
    k_two_point_mn_m3: float | None
    extrapolated: bool
    factor: float | None
    grouping_guessed: bool
    settings: Settings
    outer: tuple[OuterSensor, ...]
    heights: tuple[Height, ...]
    warnings: tuple[Message, ...]
    chainage_m: float | None = None
    latitude_deg: float | None = None
    longitude_deg: float | None = None
    other_grouping: OtherGrouping | None = None

    @property
    def drops(self) -> list[Drop]:
        return [drop for height in self.heights for drop in height.drops]

    @property
    def failed(self) -> bool:
        """A station that has a limit and is undecided has not met it."""
        return self.settings.min_k30_mn_m3 is not None and not self.passed


class PlacedDrop(NamedTuple):
    """A drop with the station and height that it is in, if any. A station's heights are numbered from 1."""

    drop: Drop
    station: Station | None = None
    height: Height | None = None
    height_no: int = 0


@frozen(kw_only=True)
class DropTest(Result):
    """All the stations of one file, and the drops that belong to none. `possible_stations` are among those drops."""

    kind: ClassVar[str] = "drop_test"
    stations: tuple[Station, ...]
    other_drops: tuple[Drop, ...]
    possible_stations: tuple[OtherGrouping, ...] = ()
    spec: str | None = None
    criteria: tuple["Criterion", ...] = ()

    def placed_drops(self) -> list[PlacedDrop]:
        """Every drop: those outside the stations, and then station by station."""
        placed = [PlacedDrop(drop) for drop in self.other_drops]
        for station in self.stations:
            for height_no, height in enumerate(station.heights, 1):
                placed += [PlacedDrop(drop, station, height, height_no) for drop in height.drops]
        return placed

    @property
    def incomplete(self) -> bool:
        """Whether there is a limit, and drops that may be a station were not judged against it."""
        has_limit = any(station.settings.min_k30_mn_m3 is not None for station in self.stations)
        return has_limit and any(warning.code == NOT_JUDGED for warning in self.warnings)

    @property
    def failed(self) -> bool:
        meets_spec = all(entry.passed for entry in self.criteria)
        return self.incomplete or not meets_spec or any(station.failed for station in self.stations)
