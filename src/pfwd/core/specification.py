"""A client's limits under one name, and a value held against one of them."""

from collections.abc import Sequence
from dataclasses import dataclass, fields, replace
from typing import Any

from pfwd.messages import PfwdError

EPSILON = 1e-9  # so that a value exactly on a limit is not failed by binary arithmetic

# A table of (threshold, value), in rising order.
Steps = tuple[tuple[float, float], ...]


@dataclass(frozen=True)
class Limits:
    """Limits on density, in % unless the name says otherwise. One with "mean" is on a lot, the others on each point."""

    min_dc_percent: float | None = None
    min_mean_dc_percent: float | None = None
    max_air_voids_percent: float | None = None
    min_saturation_percent: float | None = None
    max_saturation_percent: float | None = None
    min_w_percent: float | None = None
    max_w_percent: float | None = None
    max_mean_air_voids_percent: float | None = None
    min_air_voids_percent: float | None = None
    min_rho_d_g_cm3: float | None = None
    min_points: float | None = None

    def stated(self) -> dict[str, float]:
        """The limits that are set, by name."""
        return {name: limit for name, limit in vars(self).items() if limit is not None}

    @property
    def any(self) -> bool:
        """Whether anything is judged. A count of points alone says nothing of the fill."""
        return bool(self.stated().keys() - {"min_points"})

    def over(self, weaker: "Limits") -> "Limits":
        """These limits, and where they are silent the other's."""
        return replace(weaker, **self.stated())

    def strictest(self, other: "Limits") -> "Limits":
        """Limits that pass only what passes both."""
        merged: dict[str, Any] = other.stated()
        for name, limit in self.stated().items():
            stricter = max if name.startswith("min") else min
            merged[name] = stricter(limit, merged.get(name, limit))
        return Limits(**merged)


LIMIT_NAMES = tuple(item.name for item in fields(Limits))


@dataclass(frozen=True, kw_only=True)
class Specification:
    """`min_mean_dc_by_count` gives the least mean from each count on, and `points_by_area` the points up to each area.

    With `air_voids_by_fines`, the mean air voids judge a soil from each share of fines on, where Dc does not apply:
    Dc applies below `dc_below_fines_percent`.
    """

    name: str
    title: str | None = None
    limits: Limits = Limits()
    min_mean_dc_by_count: Steps = ()
    points_by_area: Steps = ()
    air_voids_by_fines: Steps = ()
    dc_below_fines_percent: float | None = None
    needs_moisture_correction: bool = False
    min_k30: float | None = None
    min_mean_k30: float | None = None
    min_mean_k30_by_count: Steps = ()

    @property
    def judges_k30(self) -> bool:
        return self.min_k30 is not None or self.min_mean_k30 is not None or bool(self.min_mean_k30_by_count)

    @property
    def judges_density(self) -> bool:
        return self.limits.any or bool(self.min_mean_dc_by_count)


# 「RI計器を用いた盛土の締固め管理要領(案)」, 1996. Between 20 and 50 % of fines either index may be used.
MLIT_RI_1996 = Specification(
    name="mlit-ri-1996",
    title="RI計器を用いた盛土の締固め管理要領(案) 1996",
    limits=Limits(min_mean_dc_percent=90.0),
    points_by_area=((500, 5), (1000, 10), (2000, 15)),
    air_voids_by_fines=((20, 15), (50, 10)),
    dc_below_fines_percent=50,
    needs_moisture_correction=True,
)
SHIPPED = {MLIT_RI_1996.name: MLIT_RI_1996}


def from_threshold(steps: Steps, reached: float) -> float | None:
    """The value of the highest threshold that is reached; None below the first.

    >>> from_threshold(((3, 96), (6, 95)), 5), from_threshold(((3, 96), (6, 95)), 2)
    (96, None)
    """
    return next((value for threshold, value in reversed(steps) if reached >= threshold), None)


@dataclass(frozen=True)
class Criterion:
    """A value against its limit. `name` starts with "min" or "max". For a limit on each point it is the worst."""

    name: str
    value: float
    limit: float
    passed: bool


def within(name: str, value: float, limit: float) -> bool:
    return value >= limit - EPSILON if name.startswith("min") else value <= limit + EPSILON


def criterion(name: str, value: float, limit: float) -> Criterion:
    return Criterion(name, value, limit, within(name, value, limit))


def k30_criteria(spec: Specification, k30s: Sequence[float], min_k30: float | None) -> tuple[Criterion, ...]:
    """A specification's limits on the K30 of a set of stations. `min_k30` is the limit that each was judged by."""
    if not spec.judges_k30:
        raise PfwdError("spec_without_k30", name=spec.name)
    least_counts = [spec.limits.min_points or 1, *(count for count, _ in spec.min_mean_k30_by_count[:1])]
    found = []
    if k30s and min_k30 is not None:
        found.append(criterion("min_k30", min(k30s), min_k30))
    by_count = from_threshold(spec.min_mean_k30_by_count, len(k30s))
    means = [limit for limit in (spec.min_mean_k30, by_count) if limit is not None]
    if k30s and means:
        found.append(criterion("min_mean_k30", sum(k30s) / len(k30s), max(means)))
    if max(least_counts) > 1 or not k30s:
        found.append(criterion("min_points", len(k30s), max(least_counts)))
    return tuple(found)
