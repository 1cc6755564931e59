"""Plate load tests: the analysis of a record, and the plan for one."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from pfwd.api.common import Columns, StrPath, checks_options
from pfwd.api.method_run import MethodRun, given, needed
from pfwd.api.settings import resolve
from pfwd.core.places import named, only
from pfwd.core.plate_load import analysis, plan
from pfwd.core.plate_load.record import SHAPES as SHAPES
from pfwd.core.plate_load.record import STANDARDS as STANDARDS
from pfwd.core.plate_load.record import Plate, PlateSettings, Record
from pfwd.core.plate_load.result import PlateLoad, Report
from pfwd.core.results import Answers, Heading
from pfwd.core.specification import k30_criteria
from pfwd.messages import Argument, PfwdError, msg
from pfwd.readers.plate_load.doubts import require_passes_despite_leftovers, unapplied_limits
from pfwd.readers.plate_load.records import read_records
from pfwd.readers.specifications import specification_named
from pfwd.readers.table.rows import RoleValues

USUAL_PLATE_MM = 300.0


class PlateLoadDefaults(NamedTuple):
    """The [plate_load] table of pfwd.toml."""

    plate_mm: float | None
    shape: str | None
    settlement_mm: float | None
    reaction_kn: float | None
    load_cell_kn: float | None
    steps: int | None
    cycles: int | None
    standard: str | None
    safety: float | None
    design_pressure_kpa: float | None
    min_k30: float | None
    ring_factor_kn: float | None
    loading: str | None
    reaction: str | None
    ground: str | None
    groundwater: str | None
    remarks: str | None


@checks_options
def analyze_plate_load(
    path: StrPath,
    *,
    plate_mm: float | None = None,
    shape: str | None = None,
    standard: str | None = None,
    safety: float | None = None,
    design_pressure_kpa: float | None = None,
    min_k30: float | None = None,
    spec: str | None = None,
    ring_factor_kn: float | None = None,
    ev: bool = False,
    settlement_mm: float | None = None,
    kv_range_kpa: Sequence[float] | None = None,
    ultimate_kpa: float | None = None,
    not_reached: bool = False,
    test: str | None = None,
    name: str | None = None,
    reaction_kn: float | None = None,
    load_cell_kn: float | None = None,
    loading: str | None = None,
    reaction: str | None = None,
    ground: str | None = None,
    groundwater: str | None = None,
    remarks: str | None = None,
    heading: Heading | None = None,
    columns: Columns | None = None,
    encoding: str | None = None,
    answers: Answers | None = None,
) -> PlateLoad:
    """k_v, ultimate bearing capacity, K, Ev1 and Ev2 of each test in a table or an AGS4 file.

    `test` chooses one test of the file, and `name` renames it. `kv_range_kpa`, `ultimate_kpa` and `not_reached`
    are the engineer's own rulings.

    Parameters
    ----------
    path
        The input file.
    plate_mm
        The plate's diameter, or a square plate's side.
    shape
        The plate's shape (default round).
    standard
        ground (the default) for bearing capacity, or road for K alone.
    safety
        The safety factor of the allowable pressure; 3 by default.
    design_pressure_kpa
        The design pressure in kN/m², which the allowable pressure must reach.
    min_k30
        Least K30 in MN/m³ that passes; a failure exits with 3.
    spec
        The specification to judge by: one of pfwd.toml, or for density mlit-ri-1996.
    ring_factor_kn
        A proving ring's factor, in kN a division.
    ev
        Show Ev1 and Ev2 on the sheet.
    settlement_mm
        The settlement at which K is read (default 1.25; 2.5 for asphalt pavements).
    kv_range_kpa
        The pressures between which kv is taken, in kN/m², instead of our choice.
    ultimate_kpa
        The ultimate bearing capacity in kN/m², as where the crew could load no further.
    not_reached
        Rule that the ultimate bearing capacity was not reached.
    test
        Take only the test of this name or location.
    name
        A name for the test, such as its station.
    reaction_kn
        The reaction that was available, to check it.
    load_cell_kn
        The load cell's capacity, to check it.
    loading
        The method of loading, for the report.
    reaction
        What gave the reaction, for the report.
    ground
        What was seen of the ground, for the report.
    groundwater
        What was seen of the groundwater, for the report.
    remarks
        Remarks for the report.
    heading
        The head of the sheet.
    columns
        Columns that are not recognised, by role: `{"w": "MC:%"}`.
    encoding
        The file's text encoding, if it comes out wrong.
    answers
        Answers to the reader's questions: which worksheet and which rows to read.
    """
    if not_reached and ultimate_kpa is not None:
        raise PfwdError("give_only_one", options=[Argument("ultimate_kpa"), Argument("not_reached")])
    job = MethodRun(path, "plate_load", PlateLoadDefaults, heading)
    usual, chosen = job.defaults, specification_named(job.config, spec)
    stated = RoleValues(
        given(plate=plate_mm, shape=shape, ring_factor=ring_factor_kn),
        given(plate=usual.plate_mm, shape=usual.shape, ring_factor=usual.ring_factor_kn),
    )
    least_k30 = resolve(min_k30, chosen.min_k30 if chosen else usual.min_k30)
    read = read_records(*job.table(path, columns, encoding, answers), stated)
    records = named(read.items, test)
    if name is not None or ultimate_kpa is not None:  # these can be true of one test only
        record = only(read.items, test, Argument("test"))
        records = [
            replace(record, name=name, location=record.location and replace(record.location, id=name))
            if name
            else record
        ]

    def with_settings(record: Record) -> Record:
        """An option takes precedence over what the file states, and that over pfwd.toml."""
        own, plain = record.settings, PlateSettings()
        of_file = own.settlement_mm if own.settlement_mm != plain.settlement_mm else None
        settlement = resolve(settlement_mm, of_file, usual.settlement_mm)
        kind = resolve(
            standard, own.standard if own.standard != plain.standard else usual.standard, default=plain.standard
        )
        least = least_k30
        if least is not None and own.min_k30_mn_m3 is not None and own.min_k30_mn_m3 > least:
            stricter = msg("form_limit_stricter", name="K30", form=own.min_k30_mn_m3, given=least)
            record, least = replace(record, warnings=(*record.warnings, stricter)), own.min_k30_mn_m3
        settings = replace(
            own,
            settlement_mm=resolve(settlement, default=plain.settlement_mm),
            kv_range_kpa=tuple(kv_range_kpa) if kv_range_kpa else own.kv_range_kpa,
            reaction_kn=resolve(reaction_kn, usual.reaction_kn),
            load_cell_kn=resolve(load_cell_kn, usual.load_cell_kn),
            standard=kind,
            safety=resolve(safety, usual.safety, default=plain.safety),
            design_pressure_kpa=resolve(design_pressure_kpa, usual.design_pressure_kpa if kind == "ground" else None),
            min_k30_mn_m3=least,
            show_k=settlement is not None or chosen is not None,
            show_ev=ev,
        )
        if not_reached or ultimate_kpa is not None:
            settings = replace(settings, ultimate_kpa=ultimate_kpa, not_reached=not_reached)
        return replace(record, settings=settings)

    report = Report(
        loading=resolve(loading, job.defaults.loading),
        reaction=resolve(reaction, job.defaults.reaction),
        ground=resolve(ground, job.defaults.ground),
        groundwater=resolve(groundwater, job.defaults.groundwater),
        remarks=resolve(remarks, job.defaults.remarks),
    )
    records = list(map(with_settings, records))
    result = replace(analysis.analyze(records), report=report)
    if read.table:
        judged = list(zip(records, result.tests, strict=True))
        require_passes_despite_leftovers(read.table, judged, lambda record: analysis.evaluate(record).passed)
        if not chosen and all(test.passed is None for test in result.tests):
            result = replace(result, warnings=(*result.warnings, *unapplied_limits(read.table)))
    if chosen:
        k30s = [test.k30_mn_m3 for test in result.tests if test.k30_mn_m3 is not None]
        result = replace(result, spec=chosen.name, criteria=k30_criteria(chosen, k30s, least_k30))
    return job.finish(result, read.heading, read.warnings)


@checks_options
def plan_plate_load(
    *,
    max_pressure_kpa: float | None = None,
    max_load_kn: float | None = None,
    plate_mm: float | None = None,
    shape: str | None = None,
    steps: int | None = None,
    cycles: int | None = None,
    heading: Heading | None = None,
) -> plan.PlatePlan:
    """The steps, reading times, reaction and load cell for a planned maximum, as a field form.

    Parameters
    ----------
    max_pressure_kpa
        The planned maximum pressure, in kN/m².
    max_load_kn
        The planned maximum as a load, instead.
    plate_mm
        The plate's diameter, or a square plate's side.
    shape
        The plate's shape (default round).
    steps
        Equal steps to the maximum (5 to 8; default 8).
    cycles
        Loading cycles (default 1).
    heading
        The head of the sheet.
    """
    if max_pressure_kpa is not None and max_load_kn is not None:
        raise PfwdError("give_only_one", options=[Argument("max_pressure_kpa"), Argument("max_load_kn")])
    job = MethodRun(None, "plate_load", PlateLoadDefaults, heading)
    plate = Plate(
        resolve(plate_mm, job.defaults.plate_mm, default=USUAL_PLATE_MM),
        resolve(shape, job.defaults.shape, default="round"),
    )
    pressure = max_pressure_kpa if max_load_kn is None else max_load_kn / plate.area_m2
    pressure = needed(pressure, "plate_max_pressure", Argument("max_pressure_kpa"))
    return job.finish(
        plan.plan(
            plate,
            pressure,
            resolve(steps, job.defaults.steps, default=plan.USUAL_STEPS),
            resolve(cycles, job.defaults.cycles, default=1),
        )
    )
