"""A plate load test from its record to its results."""

import itertools
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from pfwd.core.curves import interpolate
from pfwd.core.places import located
from pfwd.core.plate_load import slips, virgin
from pfwd.core.plate_load.cycles import cycles_of, slope, strain_moduli
from pfwd.core.plate_load.gauges import settlements
from pfwd.core.plate_load.odd_steps import odd_step_warnings
from pfwd.core.plate_load.procedure import departures
from pfwd.core.plate_load.record import STANDARDS, Record, Row
from pfwd.core.plate_load.result import CurvePoint, PlateLoad, PlateReading, PlateTest, Step
from pfwd.core.plate_load.steps import PRELOAD_MINUTES, PRELOAD_OF_PEAK, find_steps, hold_minutes
from pfwd.core.plate_load.tolerance import ZERO_OF_PEAK, Tolerance
from pfwd.core.plate_load.verdict import with_verdict
from pfwd.core.plate_load.virgin import VirginPoint
from pfwd.messages import Message, PfwdError, msg, require_choice, require_range

K30_SETTLEMENT_MM = 1.25
K30_PLATE_MM = (295, 305)  # 12 inches counts
PRESSURE_RANGE_KPA = (0.0, 100_000.0)
USUAL_KV_MN_M3 = (1, 5000)
MOST_STEPS = 2000
LARGE_OF_PLATE = 0.1
LONE_READING_RATIO = 8.0
SOFTER_RATIO = 1.25
_UNDER_ZERO_OF_PEAK = 0.02  # how far under zero a load cell may read
_PUNCHED_GROWTH = 0.5  # of the settlement at the peak
_BEYOND_LAST_LOAD = 1.5  # the crew may have failed on the way to the next step, but not far beyond it
_ABOUT_PRELOAD = 1.05  # a pressure up to so many times the preload still reloads the ground
_SAME_PRESSURE = 0.01  # 600 is meant where the load gave 599.98
# Warnings about results that the road test does not give.
_OF_GROUND_TEST = ("kv_from_one_step", "ev_not_fitted", "failure_unconfirmed", "settlement_large")


class TracedCurve(NamedTuple):
    """`places` has the line of each step's last reading, and `ends` that reading."""

    steps: list[Step]
    places: list[Message | None]
    ends: list[Row]
    curve: list[VirginPoint]
    seating_kpa: float
    warnings: list[Message]


def _require_readings(record: Record) -> None:
    peak = max(row.pressure_kpa for row in record.rows)
    for row in record.rows:
        if not -_UNDER_ZERO_OF_PEAK * peak <= row.pressure_kpa < 0:
            require_range("pressure", row.pressure_kpa, *PRESSURE_RANGE_KPA, where=row.where)
        require_range("plate_minutes", row.time_min, 0, 1e7, where=row.where)
        for value in row.gauges_mm:
            require_range("gauge", value, -10_000, 10_000, where=row.where)


def _brief_first_cycle(steps: Sequence[Step]) -> float | None:
    """The top of a first cycle that was not held as a test's loads are, if a second follows."""
    first = [step for step in steps if step.cycle == 1]
    brief = all((step.hold_min or 0) < PRELOAD_MINUTES for step in first)
    return max(step.pressure_kpa for step in first) if brief and len(first) < len(steps) else None


def trace(record: Record) -> TracedCurve:
    """The steps with their settlements, and the virgin curve."""
    _require_readings(record)
    slips.require_loads_followed(record)
    spans = find_steps(record.rows)
    require_range("plate_step_count", len(spans), 1, MOST_STEPS)
    moved, tolerance = settlements(record, spans), Tolerance.of([span.pressure_kpa for span in spans])
    steps: list[Step] = []
    curve = [VirginPoint(0.0, 0.0)] if moved.from_origin else []
    clock = 0.0
    for span in spans:
        readings = [
            PlateReading(
                time,
                None if time is None else clock + time,
                record.rows[at].pressure_kpa,
                moved.gauges_mm[at],
                moved.mean_mm[at],
            )
            for at, time in zip(span.rows, span.minutes, strict=True)
        ]
        clock += hold_minutes(span) or 0
        settled = next((r.settlement_mm for r in reversed(readings) if r.settlement_mm is not None), None)
        if settled is None:
            raise located(record.rows[span.rows[-1]].where, "step_unread", pressure=span.pressure_kpa)
        kind = "loading" if span.kind == "start" and moved.from_origin else span.kind
        point = VirginPoint(span.pressure_kpa, settled)
        if kind in ("start", "loading"):
            held_on = len(curve) > 1 and steps[-1].kind == kind and tolerance.same(point[0], curve[-1][0])
            if curve and (held_on or point[0] <= curve[-1][0] + 1e-9):
                curve.pop()
            curve.append(point)
        before: Step | VirginPoint | None = steps[-1] if steps else None
        if kind == "loading" and len(curve) > 1:
            before = curve[-2]
        secant = slope(before, point) if before and kind not in ("start", "preload") else None
        load = span.pressure_kpa * record.plate.area_m2
        steps.append(
            Step(len(steps), span.cycle, kind, load, point[0], hold_minutes(span), settled, secant, tuple(readings))
        )
    slips.require_one_series(record, spans, moved.mean_mm, [step.settlement_mm for step in steps])
    if len(curve) < 3 or any(b[0] <= a[0] for a, b in itertools.pairwise(curve)):
        raise located(record.rows[-1].where, "single_step", name=record.name)
    warnings = [*record.warnings, *moved.warnings]
    if preload := [step.pressure_kpa for step in steps if step.kind == "preload"]:
        warnings.append(msg("preload_found", name=record.name, pressure=max(preload)))
    elif (opening := _brief_first_cycle(steps)) and opening <= PRELOAD_OF_PEAK * tolerance.peak:
        warnings.append(msg("preload_possible", name=record.name, pressure=opening))
    seating = curve[0].pressure_kpa if curve[0].pressure_kpa > ZERO_OF_PEAK * tolerance.peak else 0.0
    if seating:
        warnings.append(msg("zero_under_load", name=record.name, pressure=seating))
    if fall := _first_fall(curve):
        warnings.append(msg("settlement_falls", name=record.name, pressure=fall[1].pressure_kpa))
    ends = [record.rows[span.rows[-1]] for span in spans]
    return TracedCurve(steps, [row.where for row in ends], ends, curve, seating, warnings)


def _first_fall(curve: Sequence[VirginPoint]) -> tuple[VirginPoint, VirginPoint] | None:
    return next(((a, b) for a, b in itertools.pairwise(curve) if b[1] < a[1] - virgin.READING_MM), None)


def _step_at(traced: TracedCurve, point: VirginPoint) -> Step:
    return next(step for step in traced.steps if (step.pressure_kpa, step.settlement_mm) == point)


def _require_steady(traced: TracedCurve) -> None:
    """Refuse cycles that are only a wavering load, in a record whose holds could not be found."""
    tolerance = Tolerance.of([step.pressure_kpa for step in traced.steps])
    slight = [
        cycle.no
        for cycle in cycles_of(traced.steps)[:-1]
        if cycle.peak_kpa - (cycle.unloaded_to_kpa or 0) < tolerance.waver(cycle.peak_kpa)
    ]
    if len(slight) > 1:
        step = next(step for step in traced.steps if step.cycle == slight[0] and step.kind == "unloading")
        raise located(traced.places[step.no], "load_unsteady", pressure=step.pressure_kpa, count=len(slight))


def _require_evidence(traced: TracedCurve, at: int) -> None:
    """Refuse a failure that a reset gauge or one slipped decimal point would explain as well."""
    curve, ultimate = traced.curve, traced.curve[at].pressure_kpa
    if fall := _first_fall(curve[: at + 1]):
        where = traced.places[_step_at(traced, fall[1]).no]
        raise located(where, "failure_in_doubt", before=fall[0][1], after=fall[1][1], pressure=ultimate)
    last = _step_at(traced, curve[-1])
    read = [curve[-2].settlement_mm, *(r.settlement_mm for r in last.readings if r.settlement_mm is not None)]
    alone = sum(value is not None for value in last.readings[-1].gauges_mm) == 1
    confirmed = any(step.settlement_mm > read[-1] / 2 for step in traced.steps[last.no + 1 :])
    if at == len(curve) - 2 and alone and not confirmed and read[-1] > LONE_READING_RATIO * read[-2]:
        raise located(traced.places[last.no], "failure_in_doubt", before=read[-2], after=read[-1], pressure=ultimate)


def _punched(traced: TracedCurve, record: Record) -> bool:
    """Whether the plate went on sinking, and far, while the load fell away from its peak."""
    top = max(reversed(traced.steps), key=lambda step: step.pressure_kpa)
    after = list(itertools.takewhile(lambda step: step.kind == "unloading", traced.steps[top.no + 1 :]))
    far = top.settlement_mm + max(virgin.GROWTH_OF_PLATE * record.plate.size_mm, _PUNCHED_GROWTH * top.settlement_mm)
    sunk = next((step for step in after if step.settlement_mm > far), None)
    # Sinking that shows only once the load is nearly off, or that does not stay, is as likely a slip of the pen.
    if sunk and (sunk.pressure_kpa < top.pressure_kpa / 3 or after[-1].settlement_mm < sunk.settlement_mm / 3):
        values = {"before": top.settlement_mm, "after": sunk.settlement_mm, "pressure": top.pressure_kpa}
        raise located(traced.places[sunk.no], "failure_in_doubt", **values)
    return sunk is not None


def _ultimate(record: Record, traced: TracedCurve) -> float | None:
    curve, settings = traced.curve, record.settings
    if settings.not_reached:
        return None
    if settings.ultimate_kpa is not None:
        require_range(
            "plate_ultimate", settings.ultimate_kpa, round(curve[1][0] / 4), round(_BEYOND_LAST_LOAD * curve[-1][0])
        )
        return settings.ultimate_kpa
    at, hinted = virgin.failure(curve, record.plate.size_mm)
    preload = max((step.pressure_kpa for step in traced.steps if step.kind == "preload"), default=0.0)
    if at is not None and curve[at].pressure_kpa <= _ABOUT_PRELOAD * preload:
        # Up to the preload the ground is being reloaded, and any ground is softer beyond that.
        later, hinted = virgin.failure(curve[at:], record.plate.size_mm)
        at, hinted = (None, True) if later is None else (at + later, hinted)
    if at is not None:
        _require_evidence(traced, at)
        return curve[at].pressure_kpa
    if _punched(traced, record):
        return curve[-1].pressure_kpa
    if hinted:
        traced.warnings.append(msg("failure_unconfirmed", name=record.name))
    return None


def _chosen_range(wanted: Sequence[float], curve: Sequence[VirginPoint]) -> tuple[VirginPoint, VirginPoint]:
    low, high = curve[0].pressure_kpa, curve[-1].pressure_kpa
    slack = _SAME_PRESSURE * high
    inside = [min(high, max(low, pressure)) for pressure in wanted if low - slack <= pressure <= high + slack]
    if len(wanted) != 2 or len(inside) != 2 or inside[0] >= inside[1]:
        raise PfwdError("kv_range_outside", given=list(wanted), low=low, high=high)
    pressures, settled = zip(*curve, strict=True)
    a, b = (VirginPoint(pressure, interpolate(pressures, settled, pressure) or 0.0) for pressure in inside)
    return a, b


def pressure_at(curve: Sequence[VirginPoint], settlement_mm: float) -> float | None:
    return interpolate([p.settlement_mm for p in curve], [p.pressure_kpa for p in curve], settlement_mm)


def _doubts(record: Record, traced: TracedCurve, ultimate: float | None) -> Iterator[Message]:
    limit, curve = LARGE_OF_PLATE * record.plate.size_mm, traced.curve
    pressure = pressure_at(curve, limit)
    if pressure is not None and (ultimate is None or pressure < (1 - _SAME_PRESSURE) * ultimate):
        yield msg("settlement_large", name=record.name, most=curve[-1].settlement_mm, limit=limit, pressure=pressure)
    first, *later = cycles_of(traced.steps)
    again = later[0].reloading_mn_m3 if later else None
    before = slope(curve[0], VirginPoint(first.peak_kpa, first.peak_settlement_mm))
    if again and before and SOFTER_RATIO * again < before:
        yield msg("reloading_softer", name=record.name, again=again, before=before)


def evaluate(record: Record) -> PlateTest:
    settings, name, plate = record.settings, record.name, record.plate
    require_choice("standard", settings.standard, STANDARDS)
    require_range("plate_set_settlement", settings.settlement_mm, 0.01, 300)
    require_range("plate_reaction_kn", settings.reaction_kn, 0.1, 1e6)
    require_range("plate_load_cell_kn", settings.load_cell_kn, 0.1, 1e6)
    steps, _, ends, curve, seating, warnings = traced = trace(record)
    _require_steady(traced)
    ultimate = _ultimate(record, traced)
    end_of = {(step.pressure_kpa, step.settlement_mm): row for step, row in zip(steps, ends, strict=True)}
    warnings += odd_step_warnings(curve, [end_of.get(point) for point in curve], steps, ends)
    warnings += _doubts(record, traced, ultimate)
    sound = [point for point in curve if ultimate is None or point.pressure_kpa <= (1 + _SAME_PRESSURE) * ultimate]
    sound = sound if len(sound) > 1 else curve[:2]
    by_engineer = settings.kv_range_kpa is not None
    low, high = _chosen_range(settings.kv_range_kpa or (), curve) if by_engineer else virgin.straight_part(sound)
    kv = slope(low, high)
    if kv is None or not USUAL_KV_MN_M3[0] <= kv <= USUAL_KV_MN_M3[1]:
        warnings.append(msg("kv_implausible", name=name, kv=kv))
    elif not by_engineer and curve.index(high) - curve.index(low) == 1:
        warnings.append(msg("kv_from_one_step", name=name))
    pressure, at_k30 = pressure_at(curve, settings.settlement_mm), pressure_at(curve, K30_SETTLEMENT_MM)
    if pressure is None:
        warnings.append(msg("settlement_not_reached", name=name, settlement=settings.settlement_mm, most=curve[-1][1]))
    elif virgin.bedded(sound) and pressure <= curve[1].pressure_kpa:
        warnings.append(msg("k_within_bedding", name=name, settlement=settings.settlement_mm))
    is_k30 = plate.shape == "round" and K30_PLATE_MM[0] <= plate.size_mm <= K30_PLATE_MM[1]
    first, second = strain_moduli(steps, plate.radius_mm)
    if steps[-1].cycle > 1 and not (first and second):
        warnings.append(msg("ev_not_fitted", name=name))
    if settings.standard == "road":
        warnings = [warning for warning in warnings if warning.code not in _OF_GROUND_TEST]
    test = PlateTest(
        name=name,
        location=record.location,
        plate_mm=plate.size_mm,
        plate_shape=plate.shape,
        kv_mn_m3=kv,
        kv_range_kpa=(low[0], high[0]),
        kv_settlements_mm=(low[1], high[1]),
        kv_by_engineer=by_engineer,
        bedding_left_out=not by_engineer and virgin.bedded(sound),
        ultimate_kpa=ultimate,
        ultimate_by_engineer=settings.not_reached or settings.ultimate_kpa is not None,
        max_pressure_kpa=curve[-1][0],
        settlement_mm=settings.settlement_mm,
        seating_kpa=seating,
        pressure_at_settlement_kpa=pressure,
        k_at_settlement_mn_m3=None if pressure is None else (pressure - seating) / settings.settlement_mm,
        k30_mn_m3=(at_k30 - seating) / K30_SETTLEMENT_MM if is_k30 and at_k30 is not None else None,
        ev1_mpa=first.modulus_mpa if first else None,
        ev2_mpa=second.modulus_mpa if second else None,
        ev2_over_ev1=second.modulus_mpa / first.modulus_mpa if first and second else None,
        ev1_fit=first,
        ev2_fit=second,
        settings=replace(settings, ultimate_kpa=None) if settings.not_reached else settings,
        departures=tuple(departures(record, steps, curve)),
        warnings=tuple(warnings),
        gauge_names=record.gauge_names,
        virgin_curve=tuple(CurvePoint(*point) for point in curve),
        cycles=tuple(cycles_of(steps)),
        steps=tuple(steps),
    )
    return with_verdict(test)


def analyze(records: Sequence[Record]) -> PlateLoad:
    return PlateLoad(tests=tuple(map(evaluate, records)))
