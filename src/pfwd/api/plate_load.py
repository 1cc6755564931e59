"""Plate load tests: the analysis of a record, and the plan for one."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from pfwd.api.common import Columns, StrPath
from pfwd.api.job import Job, given, needed
from pfwd.api.settings import resolve
from pfwd.core.places import named, only
from pfwd.core.plate_load import analysis, plan
from pfwd.core.plate_load.record import SHAPES as SHAPES
from pfwd.core.plate_load.record import Plate, Record, Settings
from pfwd.core.plate_load.result import PlateLoad, Report
from pfwd.core.results import Heading
from pfwd.messages import Argument, PfwdError
from pfwd.readers.plate_load.records import read_records
from pfwd.readers.table.rows import Stated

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
    loading: str | None
    reaction: str | None
    ground: str | None
    groundwater: str | None
    remarks: str | None


def analyze_plate_load(
    path: StrPath,
    *,
    plate_mm: float | None = None,
    shape: str | None = None,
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
) -> PlateLoad:
    """k_v, ultimate bearing capacity, K, Ev1 and Ev2 of each test in a table or an AGS4 file.

    `test` chooses one test of the file, and `name` renames it. `kv_range_kpa`, `ultimate_kpa` and `not_reached`
    are the engineer's own rulings.
    """
    if not_reached and ultimate_kpa is not None:
        raise PfwdError("give_only_one", options=[Argument("ultimate_kpa"), Argument("not_reached")])
    job = Job(path, "plate_load", PlateLoadDefaults, heading)
    stated = Stated(given(plate=plate_mm, shape=shape), given(plate=job.defaults.plate_mm, shape=job.defaults.shape))
    read = read_records(*job.table(path, columns, encoding), stated)
    records = named(read.items, test)
    if name is not None or ultimate_kpa is not None:  # these can be true of one test only
        record = only(read.items, test, Argument("test"))
        records = [
            replace(record, name=name, location=record.location and replace(record.location, id=name))
            if name
            else record
        ]

    def settled(record: Record) -> Record:
        own = record.settings
        settlement = (
            settlement_mm
            if own.settlement_mm != Settings.settlement_mm
            else resolve(settlement_mm, job.defaults.settlement_mm)
        )
        options = given(
            settlement_mm=settlement,
            kv_range_kpa=tuple(kv_range_kpa) if kv_range_kpa else None,
            reaction_kn=resolve(reaction_kn, job.defaults.reaction_kn),
            load_cell_kn=resolve(load_cell_kn, job.defaults.load_cell_kn),
        )
        if not_reached or ultimate_kpa is not None:
            options |= {"ultimate_kpa": ultimate_kpa, "not_reached": not_reached}
        return replace(record, settings=replace(own, **options))

    report = Report(
        loading=resolve(loading, job.defaults.loading),
        reaction=resolve(reaction, job.defaults.reaction),
        ground=resolve(ground, job.defaults.ground),
        groundwater=resolve(groundwater, job.defaults.groundwater),
        remarks=resolve(remarks, job.defaults.remarks),
    )
    return job.finish(
        replace(analysis.analyze(list(map(settled, records))), report=report), read.heading, read.warnings
    )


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
    """The steps, reading times, reaction and load cell for a planned maximum, as a field form."""
    if max_pressure_kpa is not None and max_load_kn is not None:
        raise PfwdError("give_only_one", options=[Argument("max_pressure_kpa"), Argument("max_load_kn")])
    job = Job(None, "plate_load", PlateLoadDefaults, heading)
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
