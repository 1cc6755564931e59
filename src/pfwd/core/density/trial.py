"""The trial embankment: density against passes for each roller, and the number of passes to adopt."""

import itertools
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import ClassVar

from pfwd.core.density import lots
from pfwd.core.density.acceptance import Zone, judge_lot, unchecked_warnings
from pfwd.core.density.doubts import refuse_rejected, require_pass_despite_doubts
from pfwd.core.density.field import FieldPoint, Limits, Reference, with_voids
from pfwd.core.density.rules import Rules
from pfwd.core.places import grouped, located
from pfwd.core.results import NOT_IN_JSON, Result
from pfwd.messages import Argument, Message, msg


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
    lot: Zone = field(metadata=NOT_IN_JSON, repr=False)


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


def _stage(passes: int, points: Sequence[FieldPoint], rules: Rules) -> Stage:
    lot = judge_lot(list(points), rules, counted=False)
    return Stage(
        passes, lot.rho_d_g_cm3, lot.w_percent, lot.dc_percent, lot.min_dc_percent, lot.passed, lot.points, lot
    )


def _roller(name: str | None, lift_cm: float | None, points: Sequence[FieldPoint], rules: Rules) -> Roller:
    by_passes = grouped(points, lambda point: point.passes or 0)
    stages = [_stage(passes, by_passes[passes], rules) for passes in sorted(by_passes)]
    good = [stage.passes for stage in itertools.takewhile(lambda stage: stage.passed, reversed(stages))]
    adopted = min((passes for passes in good if passes), default=None)
    label = roller_label(name, lift_cm)
    warnings = []
    if stages[0].passes == 0 and stages[0].passed:
        warnings.append(msg("passes_unrolled", name=label))
    if stages[0].lot.criteria and adopted is None:
        code = "roller_falls_back" if any(stage.passed for stage in stages) else "roller_never_passes"
        warnings.append(msg(code, name=label, passes=stages[-1].passes))
    return Roller(name, lift_cm, adopted, tuple(stages), tuple(warnings))


def _roller_key(point: FieldPoint, several_materials: bool) -> tuple[str | None, float | None]:
    """Each material is rolled in its own way, and so is whatever a title of the form sets apart."""
    names = (point.roller, point.lot.section, point.lot.material if several_materials else None)
    return " ".join(dict.fromkeys(filter(None, names))) or None, point.lift_cm


def _cases(name: str | None, lift_cm: float | None, points: list[FieldPoint], rules: Rules) -> list[Roller]:
    """One roller, unless something of unknown meaning divides its readings into series that need other passes."""
    pooled = _roller(name, lift_cm, points, rules)
    for label, groups in lots.divisions(points).items() if rules.lots != "pool" else ():
        counts = [{point.passes for point in group} for group in groups]
        if min(map(len, counts)) < 2 or not set.intersection(*counts):
            continue  # it changes with the passes, as a settlement does
        values = [dict(group[0].lot.unknown).get(label) for group in groups]
        apart = [
            _roller(" ".join(filter(None, (name, value))), lift_cm, group, rules)
            for value, group in zip(values, groups, strict=True)
        ]
        if rules.lots == "split":
            return apart
        if any(case.adopted_passes != pooled.adopted_passes for case in apart):
            options = [Argument("answers.lots", choice) for choice in ("split", "pool")]
            question = {"label": label, "values": values[:8], "split": options[0], "pool": options[1]}
            raise located(groups[1][0].where, "trial_doubtful", options=options, **question)
    return [pooled]


def _require_passes_despite_doubts(rollers: Sequence[Roller], rules: Rules) -> list[Message]:
    """The passes adopted must hold whatever the form has that was not read. Gives the limits that could not be tried."""
    untried: list[Message] = []
    for roller in rollers:
        for stage in roller.stages:
            if roller.adopted_passes and stage.passes >= roller.adopted_passes:
                found = require_pass_despite_doubts(
                    list(stage.points), lambda lot: judge_lot(lot, rules, counted=False).passed
                )
                untried += [warning for warning in found if warning not in untried]
    if all(roller.adopted_passes for roller in rollers):
        refuse_rejected(rollers[-1].stages[-1].points, "form")
    return untried


def trial(points: Sequence[FieldPoint], reference: Reference | None, rules: Rules) -> Trial:
    for point in points:
        if point.passes is None:
            raise located(point.where, "passes_missing", name=point.name)
    points = [with_voids(point) for point in points]
    several_materials = len({point.lot.material for point in points}) > 1
    groups = grouped(points, lambda point: _roller_key(point, several_materials))
    rollers = [case for (name, lift), group in groups.items() for case in _cases(name, lift, group, rules)]
    untried = _require_passes_despite_doubts(rollers, rules)
    first = rollers[0].stages[0].lot
    return Trial(
        passed=any(roller.adopted_passes for roller in rollers) if first.criteria else None,
        reference=reference,
        limits=first.limits,
        rollers=tuple(rollers),
        warnings=(
            *(reference.warnings if reference else ()),
            *untried,
            *unchecked_warnings(points, bool(first.criteria)),
        ),
    )
