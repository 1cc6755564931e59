"""The plate load test: its results from pressures and settlements, and its loading plan."""

from collections.abc import Sequence
from dataclasses import replace

from pfwd.calc.errors import at_index
from pfwd.calc.inputs import Choice, Flag, ListOf, Number, WholeNumber, checked, column_or, require_same_length
from pfwd.core.plate_load import analysis
from pfwd.core.plate_load import plan as planning
from pfwd.core.plate_load.plan import PlatePlan
from pfwd.core.plate_load.record import (
    PLATE_RANGE_MM,
    RING_FACTOR_RANGE_KN,
    SHAPES,
    STANDARDS,
    Plate,
    PlateSettings,
    Record,
    Row,
)
from pfwd.core.plate_load.result import PlateTest
from pfwd.core.plate_load.verdict import allowable_kpa
from pfwd.messages import Argument, PfwdError, require_range

__all__ = ["PlatePlan", "PlateTest", "allowable_pressure_kpa", "analyze", "plan", "pressure_kpa", "ring_load_kn"]

_LOAD = Number(0, 1e6)
_PLATE = Number(*PLATE_RANGE_MM)
_SHAPE = Choice(SHAPES)
_SAFETY = Number(label="plate_safety")


@checked(load_kn=_LOAD, plate_mm=_PLATE, shape=_SHAPE)
def pressure_kpa(*, load_kn: float, plate_mm: float, shape: str = "round") -> float:
    """The mean pressure under a plate: p = load / area.

    A pressure over 100,000 kN/m² is refused. Source: its definition in JSF 1521-1993.

    Parameters
    ----------
    load_kn
        The load, 0 to 1,000,000 kN.
    plate_mm
        A round plate's diameter or a square one's side, 50 to 3000 mm.
    shape
        "round" (the default) or "square".

    Examples
    --------
    >>> round(pressure_kpa(load_kn=2.474, plate_mm=300), 1)
    35.0
    """
    pressure = load_kn / Plate(plate_mm, shape).area_m2
    require_range("pressure", pressure, *analysis.PRESSURE_RANGE_KPA)
    return pressure


@checked(divisions=Number(0, 100_000), ring_factor_kn=Number(*RING_FACTOR_RANGE_KN))
def ring_load_kn(*, divisions: float, ring_factor_kn: float) -> float:
    """The load that a proving ring shows: load = divisions × factor.

    Source: the ring's certificate of calibration, within whose range it holds.

    Parameters
    ----------
    divisions
        The dial's reading from its zero, 0 to 100,000.
    ring_factor_kn
        The ring's factor, 0.00001 to 1000 kN a division.

    Examples
    --------
    >>> round(ring_load_kn(divisions=6, ring_factor_kn=0.412), 3)
    2.472
    """
    return divisions * ring_factor_kn


@checked(ultimate_kpa=Number(1, analysis.PRESSURE_RANGE_KPA[1]), safety=_SAFETY)
def allowable_pressure_kpa(*, ultimate_kpa: float, safety: float = 3.0) -> float:
    """The long-term allowable pressure: allowable = ultimate / safety factor.

    Source: testing firms' descriptions of JGS 1521; we have not seen its text.

    Parameters
    ----------
    ultimate_kpa
        The ultimate pressure, or the largest where the ground did not fail, 1 to 100,000 kN/m².
    safety
        The safety factor, 1 to 10; 3 by default.

    Examples
    --------
    >>> allowable_pressure_kpa(ultimate_kpa=600)
    200.0
    """
    return allowable_kpa(ultimate_kpa, safety)


@checked(
    pressure_kpa=ListOf(Number(label="pressure")),
    settlement_mm=ListOf(Number(label="gauge")),
    plate_mm=_PLATE,
    shape=_SHAPE,
    time_min=ListOf(Number(label="plate_minutes")),
    set_settlement_mm=Number(label="plate_set_settlement"),
    kv_range_kpa=ListOf(Number(*analysis.PRESSURE_RANGE_KPA), fewest=2, most=2),
    ultimate_kpa=Number(label="plate_ultimate"),
    not_reached=Flag(),
    standard=Choice(STANDARDS),
    safety=_SAFETY,
    design_pressure_kpa=Number(label="plate_design_pressure"),
)
def analyze(
    *,
    pressure_kpa: Sequence[float],
    settlement_mm: Sequence[float],
    plate_mm: float,
    shape: str = "round",
    time_min: Sequence[float] | None = None,
    set_settlement_mm: float = 1.25,
    kv_range_kpa: Sequence[float] | None = None,
    ultimate_kpa: float | None = None,
    not_reached: bool = False,
    standard: str = "ground",
    safety: float = 3.0,
    design_pressure_kpa: float | None = None,
) -> PlateTest:
    """A test's results: k_v = ΔP / ΔS, K = p / s at a set settlement, the ultimate pressure, and Ev1 and Ev2.

    Ev = 1.5 r / (a1 + a2 σmax), of the parabola s = a0 + a1 σ + a2 σ², needs a reloading. The curve needs two
    load steps or more. Source: JSF 1521-1993. K and Ev follow secondary sources and claim no conformance.

    Parameters
    ----------
    pressure_kpa
        The pressure at each reading, in the order of the test, 0 to 100,000 kN/m². A load cell may read up to 2 % of
        the peak under zero.
    settlement_mm
        The total settlement at each reading, -10,000 to 10,000 mm. Either sign may mean down.
    plate_mm
        A round plate's diameter or a square one's side, 50 to 3000 mm.
    shape
        "round" (the default) or "square".
    time_min
        The time of each reading from the start of its step or of the test, 0 to 10,000,000 minutes.
    set_settlement_mm
        The settlement at which K is read, 0.01 to 300 mm; 1.25 by default.
    kv_range_kpa
        The two rising pressures on the curve between which k_v is taken, 0 to 100,000 kN/m²; by default the first
        straight part.
    ultimate_kpa
        The engineer's own ultimate pressure in kN/m², from a quarter of the first step to 1.5 times the largest
        pressure; by default it is found from the curve.
    not_reached
        The engineer's ruling that the ground did not fail. It does not go with `ultimate_kpa`.
    standard
        "ground" (the default) or "road", whose procedure the record is checked against.
    safety
        The safety factor of the ground test's allowable pressure, 1 to 10; 3 by default.
    design_pressure_kpa
        The design pressure that the allowable pressure must reach, 1 to 100,000 kN/m².

    Examples
    --------
    >>> test = analyze(pressure_kpa=[0, 100, 200, 300], settlement_mm=[0, 1, 2, 3], plate_mm=300)
    >>> test.kv_mn_m3, test.k30_mn_m3, test.ultimate_kpa
    (100.0, 100.0, None)
    """
    require_same_length(pressure_kpa=pressure_kpa, settlement_mm=settlement_mm, time_min=time_min)
    if not_reached and ultimate_kpa is not None:
        raise PfwdError("give_only_one", options=[Argument("ultimate_kpa"), Argument("not_reached")])
    times = column_or(None, time_min, len(pressure_kpa))
    rows = tuple(Row(pressure_kpa[at], times[at], (settlement_mm[at],), where=at_index(at)) for at in range(len(times)))
    settings = PlateSettings(
        settlement_mm=set_settlement_mm,
        ultimate_kpa=ultimate_kpa,
        not_reached=not_reached,
        standard=standard,
        safety=safety,
        design_pressure_kpa=design_pressure_kpa,
    )
    if kv_range_kpa is not None:
        settings = replace(settings, kv_range_kpa=tuple(kv_range_kpa))
    record = Record("1", Plate(plate_mm, shape), rows, ("settlement_mm",), settlements=True, settings=settings)
    return analysis.evaluate(record)


@checked(
    max_pressure_kpa=Number(label="plate_max_pressure"),
    plate_mm=_PLATE,
    shape=_SHAPE,
    steps=WholeNumber(label="plate_step_count"),
    cycles=WholeNumber(label="plate_cycle_count"),
)
def plan(
    *,
    max_pressure_kpa: float,
    plate_mm: float = 300,
    shape: str = "round",
    steps: int = planning.USUAL_STEPS,
    cycles: int = 1,
) -> PlatePlan:
    """The loading schedule: step = maximum / steps, with the reading times, and a reaction = 1.2 × the largest load.

    Source: JSF 1521-1993, which asks for 5 to 8 steps and a plate of 300 mm or more.

    Parameters
    ----------
    max_pressure_kpa
        The planned maximum, 5 to 100,000 kN/m².
    plate_mm
        A round plate's diameter or a square one's side, 50 to 3000 mm; 300 by default.
    shape
        "round" (the default) or "square".
    steps
        How many equal steps, 2 to 20; 8 by default.
    cycles
        How many cycles share them, from 1 (the default) to the count of steps.

    Examples
    --------
    >>> round(plan(max_pressure_kpa=640).max_load_kn, 2)
    45.24
    """
    return planning.plan(Plate(plate_mm, shape), max_pressure_kpa, steps, cycles)
