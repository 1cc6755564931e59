"""The field form of a plate load test. Filled in, its table of readings is an input of `plate analyze`."""

import itertools

from pfwd.core.plate_load.plan import PlatePlan
from pfwd.core.plate_load.procedure import GAUGES, LOAD_CELL_RATIOS, REACTION_RATIO
from pfwd.messages import Words
from pfwd.sheets.cells import PRESSURE_UNIT, Row, capital, live, titled
from pfwd.sheets.common import footer, heading_fields, warning_notes
from pfwd.sheets.display import number
from pfwd.sheets.model import Axis, Block, Chart, Column, Field, Fields, Notes, Page, Series, Sheet, Show, Table, Value
from pfwd.sheets.plate_load.analysis import plate_fields
from pfwd.sheets.plate_load.tables import step_columns


def _schedule(plan: PlatePlan, t: Words) -> Page:
    low, high = plan.load_cell_range_kn
    facts = [
        *plate_fields(plan.plate_mm, plan.plate_shape, plan.area_m2, t),
        Field(t("plate_planned_pressure"), live(plan.max_pressure_kpa, "top", digits=1), PRESSURE_UNIT),
        Field(t("plate_planned_load"), live(plan.max_load_kn, "peak", "{top}*{area}", 2), "kN"),
        Field(t("plate_preload"), live(plan.max_preload_kn, None, f"{{peak}}/{plan.step_count}", 2), "kN"),
        Field(t("plate_duration"), plan.duration_min, "min"),
    ]
    needs = [
        Field(t("plate_cell_from"), live(low, None, f"{LOAD_CELL_RATIOS[0]}*{{peak}}", 1), "kN"),
        Field(t("plate_cell_to"), live(high, None, f"{LOAD_CELL_RATIOS[1]}*{{peak}}", 1), "kN"),
        Field(t("plate_least_reaction"), live(plan.min_reaction_kn, None, f"{REACTION_RATIO}*{{peak}}", 1), "kN"),
    ]
    columns = [
        *step_columns(t),
        Column(t("plate_read_at"), "min", width=26),
    ]
    rows: list[Row] = [
        [
            s.no,
            s.cycle,
            t(f"plate_step_{s.kind}"),
            live(s.load_kn, None, "{p#}*{area}", at=s.no),
            live(s.pressure_kpa, "p#", f"{{top}}*{s.level}/{plan.step_count}", at=s.no),
            ", ".join(map(number, s.reading_times_min)),
        ]
        for s in plan.steps
    ]
    ends = list(itertools.accumulate((step.reading_times_min[-1] for step in plan.steps), initial=0.0))
    times = [time for pair in itertools.pairwise(ends) for time in pair]
    series = Series("", times, [step.pressure_kpa for step in plan.steps for _ in range(2)])
    x, y = Axis(titled(t("plate_elapsed"), "min"), low=0), Axis(titled(t("plate_pressure"), PRESSURE_UNIT), low=0)
    blocks: list[Block] = [
        Fields(heading_fields(plan.heading, t), show=Show.FILES),
        Fields(facts),
        Fields(needs, t("plate_equipment"), results=True),
        Chart(x, y, [series], wide=True, height_mm=45),
        Table(columns, rows),
        Notes([t("plate_plan_how")]),
        warning_notes(plan.warnings, t),
    ]
    return Page(t("plate_plan_title"), t("plate_plan_tab"), blocks)


def build(plan: PlatePlan, t: Words) -> Sheet:
    columns = [Column(capital(t("step"))), Column(capital(t("load")), "kN", 2), Column(t("plate_step_time"), "min")]
    columns += [Column(t("plate_gauge", no=no), "mm", width=12) for no in range(1, GAUGES + 1)]
    rows: list[list[Value]] = [
        [step.no, round(step.load_kn, 2), time, *[None] * GAUGES]
        for step in plan.steps
        for time in step.reading_times_min
    ]
    head: list[list[Value]] = [[t("plate_test"), None], [titled(t(f"plate_{plan.plate_shape}"), "mm"), plan.plate_mm]]
    form: list[Block] = [
        Fields(heading_fields(plan.heading, t)),
        Fields([Field(str(label), value) for label, value in head], across=1),
        Table(columns, rows),
    ]
    csv = [*head, [titled(column.label, column.unit) if column.unit else column.label for column in columns], *rows]
    pages = [_schedule(plan, t), Page(t("plate_form_title"), t("plate_form_tab"), form, Show.FILES)]
    return Sheet(t.lang, pages, csv, footer(plan, t))  # type: ignore[arg-type]
