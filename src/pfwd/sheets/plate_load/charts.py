"""The curves of a plate load test, as four quadrants about one origin: load to the right, settlement downward."""

import math

from pfwd.core.plate_load.result import PlateTest
from pfwd.messages import Words
from pfwd.sheets.cells import PRESSURE_UNIT, REACTION_UNIT, guide, live, titled
from pfwd.sheets.model import Axis, Chart, Series

_HEIGHT_MM = 62


def _reach(largest: float) -> float:
    """A round end for an axis, a little beyond its largest value."""
    step = 10.0 ** math.floor(math.log10(max(largest, 1e-6))) / 2
    return step * math.ceil(1.04 * max(largest, 1e-6) / step)


def _load_settlement(test: PlateTest, pressure: Axis, settlement: Axis, t: Words) -> Chart:
    steps = test.steps
    origin = [0.0] if steps[0].kind == "loading" else []
    xs = [live(step.pressure_kpa, None, "{p#}", at=step.no) for step in steps]
    ys = [live(step.settlement_mm, None, "{s#}", at=step.no) for step in steps]
    series = [Series("", [*origin, *xs], [*origin, *ys], "both")]
    if test.kv_mn_m3:
        (low, _), (settled, _) = test.kv_range_kpa, test.kv_settlements_mm
        series.append(guide("", [(p, settled + (p - low) / test.kv_mn_m3) for p in (low, pressure.high or 0)]))
        series.append(
            Series("", test.kv_range_kpa, test.kv_settlements_mm, "highlight", texts=("", t("plate_kv_symbol")))
        )
    if test.ultimate_kpa:
        series.append(guide("", [(test.ultimate_kpa, 0), (test.ultimate_kpa, settlement.high)]))
    return Chart(pressure, settlement, series, t("plate_load_settlement"), height_mm=_HEIGHT_MM)


def _beside(test: PlateTest, pressure: Axis, t: Words) -> Chart:
    """Residual settlement against the load that left it, for several cycles; else each step's secant."""
    cycles = [cycle for cycle in test.cycles if cycle.residual_mm is not None]
    if len(cycles) > 1:
        series = Series("", [0, *(c.peak_kpa for c in cycles)], [0, *(c.residual_mm for c in cycles)], "both")
        y = Axis(titled(t("plate_residual"), "mm"), downward=True, low=min(0, *(c.residual_mm or 0 for c in cycles)))
        return Chart(pressure, y, [series], t("plate_load_residual"), height_mm=_HEIGHT_MM)
    steps = [step for step in test.steps if step.kind == "loading"]
    series = Series("", [step.pressure_kpa for step in steps], [step.secant_mn_m3 for step in steps], "both")
    y = Axis(titled("ΔP/ΔS", REACTION_UNIT), low=0, high=_reach(max(step.secant_mn_m3 or 1 for step in steps)))
    return Chart(pressure, y, [series], t("plate_secants"), height_mm=_HEIGHT_MM)


def charts(test: PlateTest, t: Words) -> list[Chart]:
    readings = [reading for step in test.steps for reading in step.readings]
    settled = [reading.settlement_mm or 0.0 for reading in readings]
    most = max(test.ultimate_kpa or 0, *(reading.pressure_kpa for reading in readings))
    pressure = Axis(titled(t("plate_pressure"), PRESSURE_UNIT), low=0, high=_reach(most))
    settlement = Axis(
        titled(t("plate_settlement"), "mm"), downward=True, low=min(0, *settled), high=_reach(max(settled))
    )
    beside, main = _beside(test, pressure, t), _load_settlement(test, pressure, settlement, t)
    timed = [reading for reading in readings if reading.elapsed_min is not None]
    if not any(reading.elapsed_min for reading in timed):
        return [beside, main]
    minutes = [reading.elapsed_min or 0.0 for reading in timed]
    time = Axis(titled(t("plate_elapsed"), "min"), low=0, high=_reach(max(minutes)))
    loads = Series("", [reading.pressure_kpa for reading in timed], minutes)
    settles = Series("", minutes, [reading.settlement_mm for reading in timed])
    time_load = Chart(pressure, time, [loads], t("plate_time_load"), height_mm=_HEIGHT_MM)
    time_settlement = Chart(time._replace(downward=True), settlement, [settles], t("plate_time_settlement"))
    return [
        beside._replace(quadrant="upper left"),
        time_load._replace(quadrant="upper right"),
        time_settlement._replace(quadrant="lower left", height_mm=_HEIGHT_MM),
        main._replace(quadrant="lower right"),
    ]


def road_chart(test: PlateTest, t: Words) -> Chart:
    """The load-settlement curve, and where K is read from it."""
    steps = test.steps
    pressure = Axis(titled(t("plate_pressure"), PRESSURE_UNIT), low=0, high=_reach(test.max_pressure_kpa))
    deepest = max(test.settlement_mm, *(step.settlement_mm for step in steps))
    settlement = Axis(titled(t("plate_settlement"), "mm"), downward=True, low=0, high=_reach(deepest))
    xs = [live(step.pressure_kpa, None, "{p#}", at=step.no) for step in steps]
    ys = [live(step.settlement_mm, None, "{s#}", at=step.no) for step in steps]
    series = [Series("", xs, ys, "both")]
    if (read := test.pressure_at_settlement_kpa) is not None:
        series.append(guide("", [(0, test.settlement_mm), (read, test.settlement_mm), (read, 0)]))
        series.append(Series("", [read], [test.settlement_mm], "highlight"))
    return Chart(pressure, settlement, series, t("plate_load_settlement"), wide=True, height_mm=95)


def log_charts(test: PlateTest, t: Words) -> list[Chart]:
    """log P against log S, whose bend shows yielding, and each step's S against log t, whose slope shows creep."""
    curve = [point for point in test.virgin_curve if point.pressure_kpa > 0 and point.settlement_mm > 0]
    pressure, settlement = titled(t("plate_pressure"), PRESSURE_UNIT), titled(t("plate_settlement"), "mm")
    points = Series("", [point.pressure_kpa for point in curve], [point.settlement_mm for point in curve], "both")
    log_log = Chart(Axis(pressure, log=True), Axis(settlement, log=True, downward=True), [points], "log P - log S")
    creep = []
    for step in test.steps:
        timed = [r for r in step.readings if r.time_min and r.settlement_mm is not None]
        if step.kind == "loading" and len(timed) > 1:
            labels = [""] * (len(timed) - 1) + [f"{step.pressure_kpa:.0f}"]
            times, settlements = [r.time_min for r in timed], [r.settlement_mm for r in timed]
            creep.append(Series("", times, settlements, "both", 0, labels))
    time = Axis(titled(t("plate_step_time"), "min"), log=True)
    return [log_log, Chart(time, Axis(settlement, downward=True, low=0), creep, t("plate_creep_chart"))]
