"""The limits that judge one lot, from the options, the specification, the form and the job's usual ones."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from pfwd.core.density.field import FieldPoint, short_name
from pfwd.core.places import folded_name
from pfwd.core.specification import SHIPPED, Criterion, Limits, Specification, criterion, from_threshold
from pfwd.messages import Argument, Message, PfwdError, msg, require_range

_NONE = Limits()


@dataclass(frozen=True, kw_only=True)
class Rules:
    """`given` are options, which take precedence over a specification; `usual` serve only where there is none.

    `spec` was chosen for every lot. Otherwise a lot's work type chooses among `specs`, and failing that `usual_spec`
    applies. A limit that the form states is never relaxed. `lots` is "split" or "pool", if the user has said.
    """

    given: Limits = field(default_factory=Limits)
    usual: Limits = field(default_factory=Limits)
    spec: Specification | None = None
    usual_spec: Specification | None = None
    specs: Mapping[str, Specification] = field(default_factory=dict)
    area_m2: float | None = None
    fines_percent: float | None = None
    lots: str | None = None


class LotRules(NamedTuple):
    """`limits` has the strictest of the lot. `criteria` are on the lot itself, such as its area."""

    spec: Specification | None
    area_m2: float | None
    limits: Limits
    before_form: Limits
    criteria: list[Criterion]
    warnings: list[Message]

    def of_point(self, point: FieldPoint) -> Limits:
        return self.before_form if point.form.limits == _NONE else self.before_form.strictest(point.form.limits)


def _spec_of(rules: Rules, work_type: str | None) -> Specification | None:
    if rules.spec or not work_type:
        return rules.spec or rules.usual_spec
    by_name = {folded_name(name): spec for name, spec in rules.specs.items()}
    return by_name.get(folded_name(work_type), rules.usual_spec)


def _by_fines(spec: Specification, limits: Limits, fines: float | None, has_reference: bool) -> Limits:
    """Air voids take the place of Dc in a fine soil, and may do so in one that is in between."""
    voids = None if fines is None else from_threshold(spec.air_voids_by_fines, fines)
    if voids is not None and (not has_reference or (fines or 0) >= (spec.dc_below_fines_percent or 100)):
        return replace(limits, min_mean_dc_percent=None, max_mean_air_voids_percent=voids)
    return limits


def _of_spec(spec: Specification, count: int, area_m2: float | None, found: LotRules) -> Limits:
    """The specification's limits for a lot of this size."""
    limits = spec.limits
    if spec.min_mean_dc_by_count:
        fewest, strictest = spec.min_mean_dc_by_count[0]
        mean = from_threshold(spec.min_mean_dc_by_count, count) or strictest
        limits = limits.strictest(Limits(min_mean_dc_percent=mean, min_points=fewest))
    if spec.points_by_area:
        largest, most = spec.points_by_area[-1]
        needed = next((points for area, points in spec.points_by_area if (area_m2 or 0) <= area), most)
        limits = limits.strictest(Limits(min_points=needed))
        if area_m2 is None and count < most:
            found.warnings.append(msg("area_unknown", spec=spec.name, points=needed, area=spec.points_by_area[0][0]))
        elif area_m2 is not None and area_m2 > largest:
            found.criteria.append(criterion("max_area", area_m2, largest))
    return limits


def _with_form_dc_limit(limits: Limits, points: Sequence[FieldPoint]) -> Limits:
    """A form's limit on Dc is on what the user's own is on, or else on what the form's word suggests."""
    form = max((point.form for point in points), key=lambda form: form.dc_limit_percent or 0)
    if form.dc_limit_percent is None:
        return limits
    on_mean = form.dc_limit_on_mean
    if limits.min_dc_percent is not None or limits.min_mean_dc_percent is not None:
        on_mean = limits.min_mean_dc_percent is not None
    if on_mean:
        return limits.strictest(Limits(min_mean_dc_percent=form.dc_limit_percent))
    return limits.strictest(Limits(min_dc_percent=form.dc_limit_percent))


def lot_rules(rules: Rules, points: Sequence[FieldPoint]) -> LotRules:
    first = points[0]
    spec = _spec_of(rules, first.lot.work_type)
    area_m2 = rules.area_m2 if rules.area_m2 is not None else first.form.area_m2
    fines = rules.fines_percent if rules.fines_percent is not None else first.form.fines_percent
    require_range("density_area", area_m2, 1, 1e7)
    require_range("fines", fines, 0, 100)
    found = LotRules(spec, area_m2, Limits(), Limits(), [], [])
    base = rules.usual
    if spec:
        has_reference = all(point.dc_percent is not None for point in points)
        base = _by_fines(spec, _of_spec(spec, len(points), area_m2, found), fines, has_reference)
        if spec.air_voids_by_fines and not has_reference and rules.given.max_mean_air_voids_percent is not None:
            base = replace(base, min_mean_dc_percent=None)
        if spec.needs_moisture_correction and any(point.uncorrected_gauge for point in points):
            found.warnings.append(msg("moisture_uncorrected", spec=spec.name))
        if not base.any and not rules.given.any:
            raise PfwdError("spec_without_density", name=spec.name)
    elif first.lot.work_type and rules.specs.keys() - SHIPPED.keys():
        names = list(rules.specs)
        found.warnings.append(msg("work_type_unknown", name=first.lot.work_type, names=names, option=Argument("spec")))
    chosen = rules.given.over(base)
    limits = before_form = _with_form_dc_limit(chosen, points)
    for own in {point.form.limits for point in points}:
        limits = limits.strictest(own)
    for name, limit in chosen.stated().items():
        if (stricter := vars(limits)[name]) != limit:
            label = msg(f"density_{short_name(name)}")
            found.warnings.append(msg("form_limit_stricter", name=label, form=stricter, given=limit))
    return found._replace(limits=limits, before_form=before_form)
