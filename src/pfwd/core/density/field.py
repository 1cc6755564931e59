"""A field density, the reference that it is measured against, and the limits that judge it."""

from collections.abc import Sequence
from dataclasses import astuple, dataclass, field, replace

from pfwd.core.density import phases
from pfwd.core.places import Location, located
from pfwd.core.results import NOT_IN_JSON
from pfwd.messages import Argument, Message, PfwdError, msg, require_range

HIGH_DC_PERCENT = 105.0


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
class Limits:
    """All in %. Each applies to every point, but `min_mean_dc_percent` to a zone's mean."""

    min_dc_percent: float | None = None
    min_mean_dc_percent: float | None = None
    max_air_voids_percent: float | None = None
    min_saturation_percent: float | None = None
    max_saturation_percent: float | None = None
    min_w_percent: float | None = None
    max_w_percent: float | None = None

    @property
    def any(self) -> bool:
        return any(limit is not None for limit in astuple(self))


# Each limit on a point: its name, the point's value, and +1 for a least value or -1 for a greatest.
POINT_LIMITS = (
    ("min_dc", "dc_percent", 1),
    ("max_air_voids", "air_voids_percent", -1),
    ("min_saturation", "saturation_percent", 1),
    ("max_saturation", "saturation_percent", -1),
    ("min_w", "w_percent", 1),
    ("max_w", "w_percent", -1),
)


@dataclass(frozen=True)
class FieldPoint:
    """A reading and, after `judge`, its verdict. `failures` names limits, or is "impossible"."""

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
    dc_percent: float | None = None
    air_voids_percent: float | None = None
    saturation_percent: float | None = None
    passed: bool | None = None
    failures: tuple[str, ...] = ()
    warnings: tuple[Message, ...] = ()
    where: Message | None = field(default=None, metadata=NOT_IN_JSON, compare=False)


def _require_limits(limits: Limits) -> None:
    for name in ("min_dc", "min_mean_dc", "min_saturation", "max_saturation"):
        phases.require_percent(f"density_{name}", getattr(limits, f"{name}_percent"), 120, fraction_up_to=1.2)
    for name, high in (("max_air_voids", 100), ("min_w", phases.W_RANGE[1]), ("max_w", phases.W_RANGE[1])):
        phases.require_percent(f"density_{name}", getattr(limits, f"{name}_percent"), high)
    for name in ("saturation", "w"):
        low, high_limit = getattr(limits, f"min_{name}_percent"), getattr(limits, f"max_{name}_percent")
        if low is not None and high_limit is not None:
            require_range(f"density_min_{name}", low, 0, high_limit)


def _judged(point: FieldPoint, limits: Limits) -> FieldPoint:
    rho_d, w, rho_s, rho_dmax = point.rho_d_g_cm3, point.w_percent, point.rho_s_g_cm3, point.rho_dmax_g_cm3
    phases.require_soil(rho_d, w, rho_s, point.where)
    phases.require_density("rho_dmax", rho_dmax, point.where)
    if rho_dmax is not None:
        phases.require_soil(rho_dmax, None, rho_s)
        point = replace(point, dc_percent=100 * rho_d / rho_dmax)
    elif limits.min_dc_percent is not None or limits.min_mean_dc_percent is not None:
        raise PfwdError("reference_needed")
    if w is not None and rho_s is not None:
        air, saturation = phases.air_voids(rho_d, w, rho_s), phases.saturation(rho_d, w, rho_s)
        point = replace(point, air_voids_percent=air, saturation_percent=saturation)
    warnings = phases.impossible(point.name, rho_d, w, rho_s)
    failures = ["impossible"] if warnings else []
    for name, key, sign in POINT_LIMITS:
        if (limit := getattr(limits, f"{name}_percent")) is None:
            continue
        if (value := getattr(point, key)) is None:
            if w is None:
                raise located(point.where, "limit_needs_w", name=point.name, limit=msg(f"density_{name}"))
            raise PfwdError("value_needed", name=msg("rho_s"), option=Argument("rho_s_g_cm3"))
        if sign * (value - limit) < -phases.EPSILON:
            failures.append(name)
    if (point.dc_percent or 0) > HIGH_DC_PERCENT:
        warnings += (msg("dc_high", name=point.name, dc=point.dc_percent),)
    # A limit on the mean alone says nothing of one point.
    judged = replace(limits, min_mean_dc_percent=None).any
    passed = False if failures else True if judged else None
    return replace(point, passed=passed, failures=tuple(failures), warnings=(*point.warnings, *warnings))


def judge(points: Sequence[FieldPoint], limits: Limits) -> tuple[list[FieldPoint], list[Message]]:
    """The points with Dc, air voids, saturation and verdict; and what could not be checked."""
    _require_limits(limits)
    judged = [_judged(point, limits) for point in points]
    warnings = [] if limits.any else [msg("no_limits")]
    if any(point.dc_percent is None for point in judged):
        warnings.append(msg("no_reference"))
    if any(point.air_voids_percent is None for point in judged):
        warnings.append(msg("voids_unchecked"))
    return judged, warnings
