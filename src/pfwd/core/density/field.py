"""A field density, the reference that it is measured against, and its verdict as a single point."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import ClassVar

from pfwd.core.density import phases
from pfwd.core.density.weighing import Hole, Tin
from pfwd.core.leftovers import Leftover
from pfwd.core.location import Location
from pfwd.core.places import grouped, located
from pfwd.core.results import NOT_IN_JSON, Result
from pfwd.core.specification import Limits as Limits
from pfwd.core.specification import within
from pfwd.messages import Argument, Message, PfwdError, msg, require_range

HIGH_DC_PERCENT = 105.0
# A form's own Dc, air voids and saturation may be this far from ours through rounding ρd to two decimals.
_AGREES_WITHIN = {"dc": 0.6, "air_voids": 1.0, "saturation": 3.0}


@dataclass(frozen=True)
class Reference:
    """`origin` is "given", or the kind of the saved result that `file` holds."""

    rho_dmax_g_cm3: float
    w_opt_percent: float | None = None
    rho_s_g_cm3: float | None = None
    origin: str = "given"
    name: str = ""
    file: str | None = None
    warnings: tuple[Message, ...] = ()


@dataclass(frozen=True)
class LotKeys:
    """What a form says of the lot that a point is in, beside its zone.

    `section` is a title that divides the form. `round` counts the measurements of a lot, and `after_rolling` says
    that this one followed more rolling. `unknown` has the label and value of what may divide lots, or may not.
    """

    layer: str | None = None
    date: str | None = None
    material: str | None = None
    method: str | None = None
    work_type: str | None = None
    section: str | None = None
    round: int = 1
    after_rolling: bool = False
    unknown: tuple[tuple[str, str], ...] = ()


@dataclass(frozen=True, eq=False)
class Doubt(Leftover):
    """An unread cell that may be limits, a reference density, more readings, another water content, or a correction.

    Or it is the form's own verdict of failure, which `rejects` this "point" or the "form" as a whole.
    """

    limits: tuple[tuple[str, float], ...] = ()
    rho_dmax_g_cm3: float | None = None
    rho_d_g_cm3: tuple[float, ...] = ()
    dc_percent: float | None = None
    w_percent: float | None = None
    rho_d_shift_g_cm3: float | None = None
    rejects: str | None = None


@dataclass(frozen=True)
class KeptDoubt:
    """A doubt in a result that has no verdict, with the indices of the points that it concerns."""

    doubt: Doubt
    points: tuple[int, ...]


@dataclass(frozen=True)
class FormValues:
    """What a form states of a point beside its readings: its own results, and the conditions of its lot.

    `dc_limit_percent` is a limit on Dc that does not say whether it is on each point or on the mean. It follows
    the user's own limits in that, and with none it is on the mean if `dc_limit_on_mean`.
    """

    dc_percent: float | None = None
    air_voids_percent: float | None = None
    saturation_percent: float | None = None
    limits: Limits = field(default_factory=Limits)
    dc_limit_percent: float | None = None
    dc_limit_on_mean: bool = False
    area_m2: float | None = None
    fines_percent: float | None = None
    doubts: tuple[Doubt, ...] = ()


@dataclass(frozen=True)
class FieldPoint:
    """A reading and, after `judge`, its verdict. `failures` names limits, or is "impossible".

    `limits` are those that it was judged by. A `superseded` point was measured again after more rolling. The PASS of
    a point with a `doubtful_gauge` is withheld.
    """

    name: str
    rho_d_g_cm3: float
    w_percent: float | None = None
    zone: str | None = None
    roller: str | None = None
    passes: int | None = None
    rho_s_g_cm3: float | None = None
    rho_dmax_g_cm3: float | None = None
    lift_cm: float | None = None
    location: Location | None = None
    rho_t_g_cm3: float | None = None
    w_opt_percent: float | None = None
    hole: Hole | None = None
    tins: tuple[Tin, ...] = ()
    lot: LotKeys = LotKeys()
    dc_percent: float | None = None
    air_voids_percent: float | None = None
    saturation_percent: float | None = None
    passed: bool | None = None
    failures: tuple[str, ...] = ()
    superseded: bool = False
    doubtful_gauge: bool = False
    uncorrected_gauge: bool = field(default=False, metadata=NOT_IN_JSON)  # read with no moisture correction
    warnings: tuple[Message, ...] = ()
    no: int = field(default=0, metadata=NOT_IN_JSON)  # its place in the form
    from_wet: bool = field(default=False, metadata=NOT_IN_JSON)  # ρd was worked out from ρt, and not the reverse
    limits: Limits = field(default=Limits(), metadata=NOT_IN_JSON)
    form: FormValues = field(default=FormValues(), metadata=NOT_IN_JSON)
    where: Message | None = field(default=None, metadata=NOT_IN_JSON, compare=False)

    def value_for(self, limit: str) -> float | None:
        """The value that a limit on each point is held against."""
        return {
            "dc_percent": self.dc_percent,
            "air_voids_percent": self.air_voids_percent,
            "saturation_percent": self.saturation_percent,
            "w_percent": self.w_percent,
            "rho_d_g_cm3": self.rho_d_g_cm3,
        }[limit.partition("_")[2].removeprefix("mean_")]


@dataclass(frozen=True, kw_only=True)
class FieldDensity(Result):
    """Wet density, water content and dry density of each hole, with no verdict."""

    kind: ClassVar[str] = "field_density"
    more_formats: ClassVar[tuple[str, ...]] = (".ags",)
    points: tuple[FieldPoint, ...]
    doubts: tuple[KeptDoubt, ...] = ()


def short_name(limit: str) -> str:
    """A limit's name without its unit, as `failures` and the catalogue have it."""
    return limit.removesuffix("_percent").removesuffix("_g_cm3")


@lru_cache(maxsize=64)
def point_limits(limits: Limits) -> Mapping[str, float]:
    """The limits that are on each point."""
    return {name: limit for name, limit in limits.stated().items() if "_mean_" not in name and name != "min_points"}


def require_limits(limits: Limits) -> None:
    stated = limits.stated()
    for name, limit in stated.items():
        label = f"density_{short_name(name)}"
        if name == "min_points":
            require_range(label, limit, 1, 10_000)
        elif name == "min_rho_d_g_cm3":
            phases.require_density(label, limit)
        elif "_dc_" in name or "_saturation_" in name:
            phases.require_percent(label, limit, 120, fraction_up_to=1.2)
        else:
            phases.require_percent(label, limit, phases.W_RANGE[1] if "_w_" in name else 100)
        if name.startswith("min") and (upper := stated.get(name.replace("min", "max", 1))) is not None:
            require_range(label, limit, 0, upper)


def with_voids(point: FieldPoint) -> FieldPoint:
    """The point with ρt, Dc, air voids and saturation, as far as its values give them."""
    rho_d, w, rho_s, rho_dmax = point.rho_d_g_cm3, point.w_percent, point.rho_s_g_cm3, point.rho_dmax_g_cm3
    phases.require_soil(rho_d, w, rho_s, point.where)
    phases.require_density("rho_dmax", rho_dmax, point.where)
    if w is not None and point.rho_t_g_cm3 is None:
        point = replace(point, rho_t_g_cm3=rho_d * (1 + w / 100))
    if rho_dmax is not None:
        phases.require_soil(rho_dmax, None, rho_s)
        point = replace(point, dc_percent=phases.degree_of_compaction(rho_d, rho_dmax))
    if w is not None and rho_s is not None:
        air, saturation = phases.air_voids(rho_d, w, rho_s), phases.saturation(rho_d, w, rho_s)
        point = replace(point, air_voids_percent=air, saturation_percent=saturation)
    return point


def needed_value(point: FieldPoint, limit: str) -> float:
    """The point's value for a limit, or an error that says what is missing for it."""
    if (value := point.value_for(limit)) is not None:
        return value
    if "_dc_" in limit:
        raise PfwdError("reference_needed")
    if point.w_percent is None:
        raise located(point.where, "limit_needs_w", name=point.name, limit=msg(f"density_{short_name(limit)}"))
    raise PfwdError("value_needed", name=msg("rho_s"), option=Argument("rho_s_g_cm3"))


def differing_results(point: FieldPoint) -> list[tuple[str, float, float]]:
    """The name, the form's value and ours, of each result that the form has too and that differs."""
    pairs = (
        ("dc", point.form.dc_percent, point.dc_percent),
        ("air_voids", point.form.air_voids_percent, point.air_voids_percent),
        ("saturation", point.form.saturation_percent, point.saturation_percent),
    )
    return [
        (name, theirs, ours)
        for name, theirs, ours in pairs
        if theirs is not None and ours is not None and abs(theirs - ours) > _AGREES_WITHIN[name]
    ]


def form_warnings(points: Sequence[FieldPoint]) -> list[Message]:
    """One warning for each kind of result in which the form differs from us."""
    differing: dict[str, list[tuple[FieldPoint, float, float]]] = {}
    for point in points:
        for name, theirs, ours in differing_results(point):
            differing.setdefault(name, []).append((point, theirs, ours))
    warnings = []
    for name, entries in differing.items():
        point, theirs, ours = entries[0]
        values = {"name": msg(name), "theirs": theirs, "ours": ours, "count": len(entries)}
        warnings.append(msg("form_result_differs", where=point.where or point.name, **values))
    return warnings


def judged(point: FieldPoint, limits: Limits) -> FieldPoint:
    """A point from `with_voids`, with its verdict. A limit on the mean alone says nothing of one point."""
    warnings = phases.impossible(point.name, point.rho_d_g_cm3, point.w_percent, point.rho_s_g_cm3)
    failures = ["impossible"] if warnings else []
    own = point_limits(limits)
    failures += [short_name(name) for name, limit in own.items() if not within(name, needed_value(point, name), limit)]
    if (point.dc_percent or 0) > HIGH_DC_PERCENT:
        warnings += (msg("dc_high", name=point.name, dc=point.dc_percent),)
    if own and point.doubtful_gauge:
        failures.append("doubtful_gauge")
    passed = not failures if own or failures else None
    return replace(point, passed=passed, failures=tuple(failures), limits=limits, warnings=(*point.warnings, *warnings))


def _form_limits(point: FieldPoint) -> tuple[tuple[str, float], ...]:
    return tuple(point.form.limits.strictest(Limits(min_dc_percent=point.form.dc_limit_percent)).stated().items())


def kept_doubts(points: Sequence[FieldPoint]) -> tuple[KeptDoubt, ...]:
    """The form's own limits are among them, since a saved result has no other place for those."""
    members: dict[Doubt, list[int]] = {}
    for limits, own in grouped(range(len(points)), lambda at: _form_limits(points[at])).items():
        if limits and (where := points[own[0]].where):
            text = ", ".join(f"{short_name(name)} {limit:g}" for name, limit in limits)
            members[Doubt(where, text, Argument("columns", "", key="limit"), limits)] = own
    for at, point in enumerate(points):
        for doubt in point.form.doubts:
            members.setdefault(doubt, []).append(at)
    return tuple(KeptDoubt(doubt, tuple(own)) for doubt, own in members.items())


def field_density(points: Sequence[FieldPoint]) -> FieldDensity:
    checked = [replace(judged(with_voids(point), Limits()), passed=None) for point in points]
    return FieldDensity(points=tuple(checked), doubts=kept_doubts(points), warnings=tuple(form_warnings(checked)))
