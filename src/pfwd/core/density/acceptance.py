"""Acceptance of a fill by its density: each point, and each lot alone."""

import statistics
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import ClassVar

from pfwd.core.density import lots
from pfwd.core.density.doubts import refuse_rejected, require_pass_despite_doubts
from pfwd.core.density.field import (
    FieldPoint,
    Reference,
    differing_results,
    form_warnings,
    judged,
    needed_value,
    point_limits,
    require_limits,
    with_voids,
)
from pfwd.core.density.lots import Lot
from pfwd.core.density.rules import Rules, lot_rules
from pfwd.core.lines import mean
from pfwd.core.places import located
from pfwd.core.results import NOT_IN_JSON, Result
from pfwd.core.specification import Criterion, Limits, criterion
from pfwd.messages import Argument, Message, PfwdError, msg

# Fill this far below the optimum in both senses is loose in structure, and may settle when it is wetted. Ours.
DRY_BY_POINTS, DRY_BY_SHARE = 3.0, 0.2
QUANTITIES = ("rho_t_g_cm3", "rho_d_g_cm3", "w_percent", "dc_percent", "air_voids_percent", "saturation_percent")


@dataclass(frozen=True)
class Statistics:
    """`deviation` is the sample's standard deviation, and None for a single value."""

    mean: float
    max: float
    min: float
    count: int
    deviation: float | None


@dataclass(frozen=True, kw_only=True)
class Zone:
    """A lot: its means, and its criteria. `name` is None for the points that have no zone.

    A `superseded` lot was measured again after more rolling, and its `retest` decides. A lot whose PASS is
    `withheld` meets its limits, but has not passed.
    """

    name: str | None
    count: int
    failed_count: int
    rho_d_g_cm3: float
    w_percent: float | None
    dc_percent: float | None
    min_dc_percent: float | None
    air_voids_percent: float | None
    saturation_percent: float | None
    passed: bool | None
    statistics: Mapping[str, Statistics]
    spec: str | None
    area_m2: float | None
    limits: Limits
    criteria: tuple[Criterion, ...]
    retest: bool
    superseded: bool
    withheld: bool
    point_names: tuple[str, ...]
    warnings: tuple[Message, ...]
    spec_title: str | None = field(default=None, metadata=NOT_IN_JSON)
    name_parts: tuple[str | Message, ...] = field(default=(), metadata=NOT_IN_JSON)
    points: tuple[FieldPoint, ...] = field(default=(), metadata=NOT_IN_JSON, repr=False)


@dataclass(frozen=True, kw_only=True)
class Acceptance(Result):
    """`passed` is None where no limit was set and no point is impossible. `limits` are those that all lots share."""

    kind: ClassVar[str] = "acceptance"
    more_formats: ClassVar[tuple[str, ...]] = (".ags",)
    passed: bool | None
    reference: Reference | None
    limits: Limits
    zones: tuple[Zone, ...]
    points: tuple[FieldPoint, ...]

    @property
    def failed(self) -> bool:
        return self.passed is False


def _statistics(points: Sequence[FieldPoint]) -> dict[str, Statistics]:
    found = {}
    for quantity in QUANTITIES:
        if values := [value for point in points if (value := vars(point)[quantity]) is not None]:
            deviation = statistics.stdev(values) if len(values) > 1 else None
            found[quantity] = Statistics(mean(values), max(values), min(values), len(values), deviation)
    return found


def _criteria(points: Sequence[FieldPoint], limits: Limits) -> Iterator[Criterion]:
    """A limit on each point is shown with the point that is nearest to failing it, or furthest beyond."""
    distinct = dict.fromkeys(point.limits for point in points)
    for name in dict.fromkeys(name for own in distinct for name in point_limits(own)):
        sign = 1 if name.startswith("min") else -1
        pairs = [(needed_value(p, name), limit) for p in points if (limit := vars(p.limits)[name]) is not None]
        yield criterion(name, *min(pairs, key=lambda pair: sign * (pair[0] - pair[1])))
    for name, limit in limits.stated().items():
        if "_mean_" in name:
            yield criterion(name, mean([needed_value(point, name) for point in points]), limit)
    if limits.min_points is not None and limits.any:
        yield criterion("min_points", len(points), limits.min_points)


def _dry_warning(points: Sequence[FieldPoint]) -> list[Message]:
    dry = [
        point
        for point in points
        if point.passed is not False
        and point.w_percent is not None
        and point.w_opt_percent is not None
        and point.w_opt_percent - point.w_percent > max(DRY_BY_POINTS, DRY_BY_SHARE * point.w_opt_percent)
    ]
    if not dry:
        return []
    w = min(point.w_percent or 0.0 for point in dry)
    return [msg("dry_of_optimum", names=[point.name for point in dry[:20]], w=w, w_opt=dry[0].w_opt_percent)]


def judge_lot(lot: Lot, rules: Rules, *, counted: bool = True) -> Zone:
    """A lot passes if every point and every criterion does. One that is not `counted` needs no least number of points."""
    superseded = all(point.superseded for point in lot)
    own = lot_rules(rules, [point for point in lot if superseded or not point.superseded])
    limits = own.limits if counted else replace(own.limits, min_points=None)
    require_limits(limits)
    points = [judged(point, own.of_point(point)) for point in lot]
    standing = [point for point in points if superseded or not point.superseded]
    criteria = [*_criteria(standing, limits), *own.criteria]
    measured = all(set(point.failures) <= {"doubtful_gauge"} for point in standing)
    meets = measured and all(entry.passed for entry in criteria)
    withheld = meets and bool(criteria) and any(point.doubtful_gauge for point in standing)
    found = _statistics(standing)

    def mean_of(quantity: str) -> float | None:
        return found[quantity].mean if quantity in found else None

    return Zone(
        name=None,
        count=len(standing),
        failed_count=sum(point.passed is False for point in standing),
        rho_d_g_cm3=found["rho_d_g_cm3"].mean,
        w_percent=mean_of("w_percent"),
        dc_percent=mean_of("dc_percent"),
        min_dc_percent=found["dc_percent"].min if "dc_percent" in found else None,
        air_voids_percent=mean_of("air_voids_percent"),
        saturation_percent=mean_of("saturation_percent"),
        passed=meets and not withheld if criteria or not meets else None,
        statistics=found,
        spec=own.spec.name if own.spec else None,
        spec_title=own.spec.title if own.spec else None,
        area_m2=own.area_m2,
        limits=limits,
        criteria=tuple(criteria),
        retest=any(point.lot.after_rolling for point in standing),
        superseded=superseded,
        withheld=withheld,
        point_names=tuple(point.name for point in points),
        warnings=(*own.warnings, *(_dry_warning(standing) if meets and not superseded else ())),
        points=tuple(points),
    )


def _divided(found: Sequence[Lot], rules: Rules, warnings: list[Message]) -> list[Lot]:
    """Split the lots that something of unknown meaning divides, or ask if pooling them would turn a FAIL into a PASS."""
    result: list[Lot] = []
    for lot in found:
        for label, groups in lots.divisions(lot).items() if rules.lots != "pool" else ():
            if rules.lots == "split" or lots.names_restart(groups):
                if rules.lots is None:
                    warnings.append(msg("lots_split", label=label))
                result += _divided(lots.lots_of(lots.split_by(lot, label)), rules, warnings)
                break
            if judge_lot(lot, rules).passed and not all(judge_lot(g, rules, counted=False).passed for g in groups):
                options = [Argument("answers.lots", choice) for choice in ("split", "pool")]
                values = [dict(group[0].lot.unknown).get(label) for group in groups[:8]]
                raise located(
                    groups[1][0].where,
                    "lots_doubtful",
                    label=label,
                    values=values,
                    split=options[0],
                    pool=options[1],
                    options=options,
                )
        else:
            result.append(lot)
    return result


def _refuse_pass_against_the_form(zone: Zone, rules: Rules, counted: bool) -> None:
    """The form's own Dc or air voids differ from ours. If they would fail, one of us has misread it."""
    differing = [point for point in zone.points if differing_results(point)]
    if not (zone.passed and differing):
        return
    as_written = []
    for point in zone.points:
        theirs = {f"{name}_percent": value for name, value, _ in differing_results(point)}
        as_written.append(replace(point, **theirs))  # type: ignore[arg-type]
    if not judge_lot(as_written, rules, counted=counted).passed:
        name, theirs_value, ours = differing_results(differing[0])[0]
        option = Argument("columns", "", key=name)
        values = {"name": msg(name), "theirs": theirs_value, "ours": ours, "option": option, "options": [option]}
        raise located(differing[0].where, "form_result_fails", **values)


def _is_check_on_gauge(lot: Lot, others: Sequence[Lot]) -> bool:
    """A few holes beside a lot's gauge readings check the gauge, and need not be as many."""
    first = lot[0]
    beside = (other[0] for other in others if other[0].zone == first.zone and other[0].lot.layer == first.lot.layer)
    return first.lot.method not in (None, "ri") and any(point.lot.method in (None, "ri") for point in beside)


def unchecked_warnings(points: Sequence[FieldPoint], judged_at_all: bool) -> list[Message]:
    """What could not be judged or checked."""
    warnings = [] if judged_at_all else [msg("no_limits")]
    if any(point.dc_percent is None for point in points):
        warnings.append(msg("no_reference"))
    if any(point.air_voids_percent is None for point in points):
        warnings.append(msg("voids_unchecked"))
    return warnings + form_warnings(points)


def accept(points: Sequence[FieldPoint], reference: Reference | None, rules: Rules) -> Acceptance:
    """The fill passes if every lot does, but for those that a retest has superseded."""
    warnings = list(reference.warnings if reference else ())
    measured = [with_voids(replace(point, no=no)) for no, point in enumerate(points)]
    found = _divided(lots.lots_of(measured), rules, warnings)
    zones = []
    for lot, parts in zip(found, lots.lot_names(found), strict=True):
        counted = not _is_check_on_gauge(lot, found)
        zone = judge_lot(lot, rules, counted=counted)
        _refuse_pass_against_the_form(zone, rules, counted)
        if zone.passed and not zone.superseded:
            untried = require_pass_despite_doubts(lot, lambda other: judge_lot(other, rules, counted=False).passed)
            warnings += [warning for warning in untried if warning not in warnings]
        zones.append(replace(zone, name=" ".join(map(str, parts)) or None, name_parts=parts))
    deciding = [zone for zone in zones if not zone.superseded]
    verdicts = {zone.passed for zone in deciding}
    if verdicts == {True, None}:
        unjudged = next(zone for zone in deciding if zone.passed is None)
        raise PfwdError("lot_without_limits", name=unjudged.name or "-", option=Argument("spec"))
    all_points = [point for zone in zones for point in zone.points]
    warnings += unchecked_warnings(all_points, any(zone.criteria for zone in zones))
    if verdicts == {True}:
        refuse_rejected(all_points, "form")
    shared = set.intersection(*(set(zone.limits.stated().items()) for zone in zones))
    return Acceptance(
        passed=False if False in verdicts else verdicts.pop(),
        reference=reference,
        limits=Limits(**dict(shared)),
        zones=tuple(zones),
        points=tuple(sorted(all_points, key=lambda point: point.no)),
        warnings=tuple(warnings),
    )
