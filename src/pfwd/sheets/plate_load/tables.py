"""The tables of a plate load test: its steps, its cycles and its readings."""

from pfwd.core.plate_load.result import PlateTest
from pfwd.messages import Words
from pfwd.sheets.cells import PRESSURE_UNIT, REACTION_UNIT, Row, capital, live
from pfwd.sheets.model import Column, Table


def step_columns(t: Words) -> list[Column]:
    return [
        Column(capital(t("step"))),
        Column(t("plate_cycle")),
        Column(t("plate_kind")),
        Column(capital(t("load")), "kN", 2),
        Column(t("plate_pressure"), PRESSURE_UNIT, 1),
    ]


def steps_table(test: PlateTest, record_page: int, t: Words) -> Table:
    """A step's pressure and settlement are named `p3` and `s3`. The latter follows its reading on `record_page`."""
    columns = [
        *step_columns(t),
        Column(t("plate_hold"), "min"),
        Column(t("plate_settlement"), "mm", 3),
        Column("ΔP/ΔS", REACTION_UNIT, 1),
    ]
    rows: list[Row] = []
    first_reading = 0
    for step in test.steps:
        at, secant = step.no, None
        last = first_reading + max(n for n, reading in enumerate(step.readings) if reading.settlement_mm is not None)
        first_reading += len(step.readings)
        for before in reversed(test.steps[:at] if step.secant_mn_m3 else ()):
            rise, settled = step.pressure_kpa - before.pressure_kpa, step.settlement_mm - before.settlement_mm
            if settled and rise / settled == step.secant_mn_m3:
                secant = f"({{p#}}-{{p{before.no}}})/({{s#}}-{{s{before.no}}})"
                break
        rows.append(
            [
                at,
                step.cycle,
                t(f"plate_step_{step.kind}"),
                live(step.load_kn, "load#", at=at),
                live(step.pressure_kpa, "p#", "{load#}/{area}", at=at),
                None if step.hold_min is None else round(step.hold_min, 2),
                live(step.settlement_mm, "s#", f"{{{record_page}!mean{last}}}", at=at),
                live(step.secant_mn_m3, None, secant, at=at),
            ]
        )
    return Table(columns, rows, t("plate_steps"))


def cycles_table(test: PlateTest, t: Words) -> Table:
    columns = [
        Column(t("plate_cycle")),
        Column(t("plate_peak"), PRESSURE_UNIT, 1),
        Column(t("plate_settlement"), "mm", 2),
        Column(t("plate_unloaded_to"), PRESSURE_UNIT, 1),
        Column(t("plate_residual"), "mm", 2),
        Column(t("plate_reloading_slope"), REACTION_UNIT, 1),
    ]
    rows = [
        [c.no, c.peak_kpa, c.peak_settlement_mm, c.unloaded_to_kpa, c.residual_mm, c.reloading_mn_m3]
        for c in test.cycles
    ]
    return Table(columns, rows if test.cycles[0].residual_mm is not None else [], t("plate_cycles"))


def readings_table(test: PlateTest, t: Words) -> Table:
    readings = [(step, reading) for step in test.steps for reading in step.readings]
    gauges = [
        g for g in range(len(test.gauge_names)) if any(reading.gauges_mm[g] is not None for _, reading in readings)
    ]
    columns = [
        Column(capital(t("step"))),
        Column(t("plate_pressure"), PRESSURE_UNIT, 1),
        Column(t("plate_step_time"), "min"),
        Column(t("plate_elapsed"), "min"),
        *(Column(t("plate_gauge", no=g + 1), "mm", 2) for g in gauges),
        Column(t("plate_mean_settlement"), "mm", 3),
    ]
    rows: list[Row] = []
    for at, (step, r) in enumerate(readings):
        read = [r.gauges_mm[g] for g in gauges]
        plain = None not in read and abs(sum(v or 0 for v in read) / len(read) - (r.settlement_mm or 0)) < 1e-12
        rows.append(
            [
                step.no,
                r.pressure_kpa,
                *(None if time is None else round(time, 2) for time in (r.time_min, r.elapsed_min)),
                *(live(r.gauges_mm[g], f"g{g}_#", at=at) for g in gauges),
                live(
                    r.settlement_mm, "mean#", f"AVERAGE({{g{gauges[0]}_#:g{gauges[-1]}_#}})" if plain else None, at=at
                ),
            ]
        )
    return Table(columns, rows)
