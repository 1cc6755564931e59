"""The plate load test: its results from pressures and settlements, and its loading plan."""

from collections.abc import Sequence

from pfwd.calc.inputs import number, numbers, optional_column, optional_number, require_same_length
from pfwd.core.plate_load import analysis
from pfwd.core.plate_load import plan as planning
from pfwd.core.plate_load.record import RING_FACTOR_RANGE_KN, Plate, Record, Row, Settings
from pfwd.core.plate_load.result import PlateTest
from pfwd.core.plate_load.verdict import allowable_kpa
from pfwd.messages import Argument, PfwdError, require_range


def _count(name: str, value: object) -> int:
    checked = number(name, value)
    if not checked.is_integer():
        raise PfwdError("argument_not_whole", name=Argument(name), value=repr(value))
    return int(checked)


def pressure_kpa(*, load_kn: float, plate_mm: float, shape: str = "round") -> float:
    """The mean pressure under a plate: p = load / area.

    Source: its definition in JSF 1521-1993.

    Parameters
    ----------
    load_kn
        The load in kN.
    plate_mm
        A round plate's diameter or a square one's side, 50 to 3000 mm.
    shape
        "round" (the default) or "square".

    Examples
    --------
    >>> round(pressure_kpa(load_kn=2.474, plate_mm=300), 1)
    35.0
    """
    return number("load_kn", load_kn) / Plate(number("plate_mm", plate_mm), shape).area_m2


def ring_load_kn(*, divisions: float, ring_factor_kn: float) -> float:
    """The load that a proving ring shows: load = divisions × factor.

    Source: the ring's certificate of calibration, within whose range it holds.

    Parameters
    ----------
    divisions
        The dial's reading from its zero.
    ring_factor_kn
        The ring's factor, in kN a division.

    Examples
    --------
    >>> round(ring_load_kn(divisions=6, ring_factor_kn=0.412), 3)
    2.472
    """
    require_range("ring_factor", number("ring_factor_kn", ring_factor_kn), *RING_FACTOR_RANGE_KN)
    return number("divisions", divisions) * ring_factor_kn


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
    require_range("plate_ultimate", number("ultimate_kpa", ultimate_kpa), 1, 100_000)
    return allowable_kpa(ultimate_kpa, number("safety", safety))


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
        The pressure at each reading in kN/m², in the order of the test.
    settlement_mm
        The total settlement at each reading in mm.
    plate_mm
        A round plate's diameter or a square one's side, 50 to 3000 mm.
    shape
        "round" (the default) or "square".
    time_min
        The time of each reading in minutes, from the start of its step or of the test.
    set_settlement_mm
        The settlement in mm at which K is read; 1.25 by default.
    kv_range_kpa
        The two pressures in kN/m² between which k_v is taken; by default the first straight part.
    ultimate_kpa
        The engineer's own ultimate pressure in kN/m²; by default it is found from the curve.
    standard
        "ground" (the default) or "road", whose procedure the record is checked against.
    safety
        The safety factor of the allowable pressure; 3 by default.
    design_pressure_kpa
        The design pressure in kN/m² that the allowable pressure must reach.

    Examples
    --------
    >>> test = analyze(pressure_kpa=[0, 100, 200, 300], settlement_mm=[0, 1, 2, 3], plate_mm=300)
    >>> test.kv_mn_m3, test.k30_mn_m3, test.ultimate_kpa
    (100.0, 100.0, None)
    """
    pressures, settlements = numbers("pressure_kpa", pressure_kpa), numbers("settlement_mm", settlement_mm)
    require_same_length(pressure_kpa=pressures, settlement_mm=settlements)
    times = optional_column("time_min", time_min, len(pressures))
    rows = tuple(Row(p, time, (s,)) for p, time, s in zip(pressures, times, settlements, strict=True))
    settings = Settings(
        settlement_mm=number("set_settlement_mm", set_settlement_mm),
        kv_range_kpa=None if kv_range_kpa is None else tuple(numbers("kv_range_kpa", kv_range_kpa)),
        ultimate_kpa=optional_number("ultimate_kpa", ultimate_kpa),
        standard=standard,
        safety=number("safety", safety),
        design_pressure_kpa=optional_number("design_pressure_kpa", design_pressure_kpa),
    )
    plate = Plate(number("plate_mm", plate_mm), shape)
    return analysis.evaluate(Record("1", plate, rows, ("settlement_mm",), settlements=True, settings=settings))


def plan(
    *,
    max_pressure_kpa: float,
    plate_mm: float = 300,
    shape: str = "round",
    steps: int = planning.USUAL_STEPS,
    cycles: int = 1,
) -> planning.PlatePlan:
    """The loading schedule: step = maximum / steps, with the reading times, and a reaction = 1.2 × the largest load.

    Source: JSF 1521-1993, which asks for 5 to 8 steps and a plate of 300 mm or more.

    Parameters
    ----------
    max_pressure_kpa
        The planned maximum, 5 to 100,000 kN/m².
    plate_mm
        A round plate's diameter or a square one's side in mm; 300 by default.
    shape
        "round" (the default) or "square".
    steps
        How many equal steps, 2 to 20; 8 by default.
    cycles
        How many cycles share them; 1 by default.

    Examples
    --------
    >>> round(plan(max_pressure_kpa=640).max_load_kn, 2)
    45.24
    """
    plate = Plate(number("plate_mm", plate_mm), shape)
    maximum = number("max_pressure_kpa", max_pressure_kpa)
    return planning.plan(plate, maximum, _count("steps", steps), _count("cycles", cycles))
