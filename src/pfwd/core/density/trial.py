"""The trial embankment: density against passes for each roller, and the number of passes to adopt."""

import itertools
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import ClassVar

from pfwd.core.density.acceptance import accept
from pfwd.core.density.field import FieldPoint, Limits, Reference, judge
from pfwd.core.places import grouped, located
from pfwd.core.results import Result
from pfwd.messages import Message, msg


@dataclass(frozen=True)
class Stage:
    """The readings after one number of passes, and their means."""

    passes: int
    rho_d_g_cm3: float
    w_percent: float | None
    dc_percent: float | None
    min_dc_percent: float | None
    passed: bool | None
    points: tuple[FieldPoint, ...]


@dataclass(frozen=True)
class Roller:
    """`adopted_passes` is the fewest from which every reading passes, or None. Each lift thickness is its own entry."""

    name: str | None
    lift_cm: float | None
    adopted_passes: int | None
    stages: tuple[Stage, ...]
    warnings: tuple[Message, ...]


def roller_label(name: str | None, lift_cm: float | None) -> Message | str:
    label = name or msg("roller")
    return label if lift_cm is None else msg("density_roller_on_lift", name=label, lift=lift_cm)


@dataclass(frozen=True, kw_only=True)
class Trial(Result):
    """A trial compares rollers, so it has `passed` if any one of them gets there."""

    kind: ClassVar[str] = "trial"
    passed: bool | None
    reference: Reference | None
    limits: Limits
    rollers: tuple[Roller, ...]

    @property
    def failed(self) -> bool:
        return self.passed is False


def _stage(passes: int, points: Sequence[FieldPoint], limits: Limits) -> Stage:
    result = accept([replace(point, zone=None) for point in points], None, limits)
    zone = result.zones[0]
    return Stage(
        passes, zone.rho_d_g_cm3, zone.w_percent, zone.dc_percent, zone.min_dc_percent, zone.passed, result.points
    )


def _roller(name: str | None, lift_cm: float | None, points: Sequence[FieldPoint], limits: Limits) -> Roller:
    by_passes = grouped(points, lambda point: point.passes or 0)
    stages = [_stage(passes, by_passes[passes], limits) for passes in sorted(by_passes)]
    good = [stage.passes for stage in itertools.takewhile(lambda stage: stage.passed, reversed(stages))]
    adopted = min((passes for passes in good if passes), default=None)
    label = roller_label(name, lift_cm)
    warnings = [msg("passes_unrolled", name=label)] if stages[0].passes == 0 and stages[0].passed else []
    if limits.any and adopted is None:
        fell = any(stage.passed for stage in stages)
        warnings.append(
            msg("roller_falls_back" if fell else "roller_never_passes", name=label, passes=stages[-1].passes)
        )
    return Roller(name, lift_cm, adopted, tuple(stages), tuple(warnings))


def trial(points: Sequence[FieldPoint], reference: Reference | None, limits: Limits) -> Trial:
    for point in points:
        if point.passes is None:
            raise located(point.where, "passes_missing", name=point.name)
    _, warnings = judge(points, limits)
    groups = grouped(points, lambda point: (point.roller, point.lift_cm))
    rollers = [_roller(name, lift, group, limits) for (name, lift), group in groups.items()]
    return Trial(
        passed=any(roller.adopted_passes for roller in rollers) if limits.any else None,
        reference=reference,
        limits=limits,
        rollers=tuple(rollers),
        warnings=(*(reference.warnings if reference else ()), *warnings),
    )
