"""The loading schedule for a planned maximum."""

from dataclasses import dataclass
from typing import ClassVar

from pfwd.core.plate_load import procedure
from pfwd.core.plate_load.record import Plate
from pfwd.core.results import Result
from pfwd.messages import msg, require_range

USUAL_STEPS = 8


@dataclass(frozen=True)
class PlannedStep:
    """`level` counts the equal steps that make up its load."""

    no: int
    cycle: int
    kind: str
    level: int
    load_kn: float
    pressure_kpa: float
    reading_times_min: tuple[float, ...]


@dataclass(frozen=True, kw_only=True)
class PlatePlan(Result):
    kind: ClassVar[str] = "plate_plan"
    plate_mm: float
    plate_shape: str
    area_m2: float
    max_pressure_kpa: float
    max_load_kn: float
    step_count: int
    cycle_count: int
    max_preload_kn: float
    min_reaction_kn: float
    load_cell_range_kn: tuple[float, float]
    duration_min: float
    steps: tuple[PlannedStep, ...]


def plan(plate: Plate, max_pressure_kpa: float, step_count: int = USUAL_STEPS, cycle_count: int = 1) -> PlatePlan:
    """Equal steps up to the maximum. Each cycle takes its share of them, and unloads to zero."""
    require_range("plate_max_pressure", max_pressure_kpa, 5, 100_000)
    require_range("plate_step_count", step_count, 2, 20)
    require_range("plate_cycle_count", cycle_count, 1, step_count)
    rise, peak = max_pressure_kpa / step_count, max_pressure_kpa * plate.area_m2
    path, highest = [(1, "start", 0)], 0
    for cycle in range(1, cycle_count + 1):
        top = -(-step_count * cycle // cycle_count)
        path += [(cycle, "loading" if level > highest else "reloading", level) for level in range(1, top + 1)]
        path += [(cycle, "unloading", level) for level in range(top - 1, -1, -1)]
        highest = top
    holds = {"start": 0, "loading": procedure.NEW_LOAD_MINUTES}
    steps = [
        PlannedStep(
            no,
            cycle,
            kind,
            level,
            level * rise * plate.area_m2,
            level * rise,
            tuple(procedure.reading_times(holds.get(kind, procedure.OTHER_MINUTES))),
        )
        for no, (cycle, kind, level) in enumerate(path)
    ]
    warnings = [msg("departure_plate", plate=plate.size_mm)] if plate.size_mm < procedure.LEAST_PLATE_MM else []
    if not procedure.STEPS[0] <= step_count <= procedure.STEPS[1]:
        warnings.append(msg("departure_step_count", count=step_count))
    if rise > procedure.LARGEST_CHANGE_KPA:
        warnings.append(msg("large_load_change", change=rise))
    low, high = procedure.LOAD_CELL_RATIOS
    return PlatePlan(
        plate_mm=plate.size_mm,
        plate_shape=plate.shape,
        area_m2=plate.area_m2,
        max_pressure_kpa=max_pressure_kpa,
        max_load_kn=peak,
        step_count=step_count,
        cycle_count=cycle_count,
        max_preload_kn=peak / step_count,
        min_reaction_kn=procedure.REACTION_RATIO * peak,
        load_cell_range_kn=(low * peak, high * peak),
        duration_min=sum(step.reading_times_min[-1] for step in steps),
        steps=tuple(steps),
        warnings=tuple(warnings),
    )
