"""The results of a plate load test."""

from dataclasses import dataclass
from typing import ClassVar

from pfwd.core.location import Location
from pfwd.core.plate_load.record import Plate, PlateSettings
from pfwd.core.results import Result
from pfwd.core.specification import Criterion
from pfwd.messages import Message


@dataclass(frozen=True)
class PlateReading:
    """`time_min` counts from the start of the step, and `elapsed_min` from that of the test."""

    time_min: float | None
    elapsed_min: float | None
    pressure_kpa: float
    gauges_mm: tuple[float | None, ...]
    settlement_mm: float | None


@dataclass(frozen=True)
class Step:
    """`settlement_mm` is that of its last reading. The secant is ΔP/ΔS from the point before it on its curve."""

    no: int
    cycle: int
    kind: str
    load_kn: float
    pressure_kpa: float
    hold_min: float | None
    settlement_mm: float
    secant_mn_m3: float | None
    readings: tuple[PlateReading, ...]


@dataclass(frozen=True)
class Cycle:
    """`residual_mm` remains at `unloaded_to_kpa`. The reloading is the one with which this cycle began."""

    no: int
    peak_kpa: float
    peak_settlement_mm: float
    unloaded_to_kpa: float | None
    residual_mm: float | None
    reloading_mn_m3: float | None


@dataclass(frozen=True)
class CurvePoint:
    pressure_kpa: float
    settlement_mm: float


@dataclass(frozen=True)
class StrainFit:
    """s = a0 + a1·σ + a2·σ², with s in mm and σ in MN/m²."""

    a0: float
    a1: float
    a2: float
    sigma_max_mpa: float
    modulus_mpa: float


@dataclass(frozen=True, kw_only=True)
class PlateTest:
    """`ultimate_kpa` is None where it was not reached: it is then at least `max_pressure_kpa`.

    `seating_kpa` is the pressure under which the gauges were zeroed. K counts the pressure beyond it.
    `allowable_kpa` is of the ground test only, and `allowable_at_least` where the ground did not fail.
    """

    name: str
    location: Location | None
    plate_mm: float
    plate_shape: str
    kv_mn_m3: float | None
    kv_range_kpa: tuple[float, float]
    kv_settlements_mm: tuple[float, float]
    kv_by_engineer: bool
    bedding_left_out: bool
    ultimate_kpa: float | None
    ultimate_by_engineer: bool
    max_pressure_kpa: float
    settlement_mm: float
    seating_kpa: float
    pressure_at_settlement_kpa: float | None
    k_at_settlement_mn_m3: float | None
    k30_mn_m3: float | None
    ev1_mpa: float | None
    ev2_mpa: float | None
    ev2_over_ev1: float | None
    ev1_fit: StrainFit | None
    ev2_fit: StrainFit | None
    allowable_kpa: float | None = None
    allowable_at_least: bool = False
    passed: bool | None = None
    settings: PlateSettings
    departures: tuple[Message, ...]
    warnings: tuple[Message, ...]
    gauge_names: tuple[str, ...]
    virgin_curve: tuple[CurvePoint, ...]
    cycles: tuple[Cycle, ...]
    steps: tuple[Step, ...]

    @property
    def plate(self) -> Plate:
        return Plate(self.plate_mm, self.plate_shape)


@dataclass(frozen=True)
class Report:
    """The items of the standard's report that only the crew can give."""

    loading: str | None = None
    reaction: str | None = None
    ground: str | None = None
    groundwater: str | None = None
    remarks: str | None = None


@dataclass(frozen=True, kw_only=True)
class PlateLoad(Result):
    """The plate load tests of one file. `criteria` are those of a specification, on all the tests together."""

    kind: ClassVar[str] = "plate_load"
    more_formats: ClassVar[tuple[str, ...]] = (".ags",)
    report: Report = Report()
    tests: tuple[PlateTest, ...]
    spec: str | None = None
    criteria: tuple[Criterion, ...] = ()

    @property
    def failed(self) -> bool:
        return any(test.passed is False for test in self.tests) or not all(entry.passed for entry in self.criteria)
