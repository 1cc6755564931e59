"""Acceptance of a fill by its density, per point and per zone."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar

from pfwd.core.density.field import FieldPoint, Limits, Reference, judge
from pfwd.core.density.phases import EPSILON
from pfwd.core.lines import mean
from pfwd.core.places import grouped
from pfwd.core.results import Result


@dataclass(frozen=True)
class Zone:
    """The means of a zone's points. `name` is None for the points that have no zone."""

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


@dataclass(frozen=True, kw_only=True)
class Acceptance(Result):
    """`passed` is None where no limit was set and no point is impossible."""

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


def _zone(name: str | None, points: Sequence[FieldPoint], limits: Limits) -> Zone:
    def known(key: str) -> list[float]:
        return [value for point in points if (value := getattr(point, key)) is not None]

    def average(key: str) -> float | None:
        return mean(values) if (values := known(key)) else None

    failed, dc = sum(point.passed is False for point in points), average("dc_percent")
    low_mean = dc is not None and dc < (limits.min_mean_dc_percent or 0) - EPSILON
    return Zone(
        name,
        len(points),
        failed,
        mean(known("rho_d_g_cm3")),
        average("w_percent"),
        dc,
        min(known("dc_percent"), default=None),
        average("air_voids_percent"),
        average("saturation_percent"),
        False if failed or low_mean else True if limits.any else None,
    )


def accept(points: Sequence[FieldPoint], reference: Reference | None, limits: Limits) -> Acceptance:
    """A zone passes if every point does and its mean does. The fill passes if every zone does."""
    judged, warnings = judge(points, limits)
    zones = [_zone(name, members, limits) for name, members in grouped(judged, lambda point: point.zone).items()]
    passed = False if any(zone.passed is False for zone in zones) else True if limits.any else None
    return Acceptance(
        passed=passed,
        reference=reference,
        limits=limits,
        zones=tuple(zones),
        points=tuple(judged),
        warnings=(*(reference.warnings if reference else ()), *warnings),
    )
