"""The compaction curve (JIS A 1210): maximum dry density and optimum water content."""

import itertools
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any, ClassVar

from pfwd.core.curves import spaced
from pfwd.core.density import phases
from pfwd.core.density.weighing import Tin
from pfwd.core.lines import mean, median
from pfwd.core.location import Location
from pfwd.core.results import NOT_IN_JSON, Result
from pfwd.messages import Message, msg

SAME_W_PERCENT = 0.15  # points nearer than this are repeats of one another
CLOSE_SHARE = 1 / 3  # of the usual gap between points
OVERSHOOT_G_CM3 = 0.01
FAR_PEAK_G_CM3 = 0.04
AGREES_G_CM3, AGREES_W_PERCENT = 0.02, 1.5
DIP_G_CM3, DRY_DIP_G_CM3 = 0.02, 0.08  # a sand is often denser when nearly dry than when damp
REPEATS_G_CM3 = 0.05

_Points = list[tuple[float, float]]


@dataclass(frozen=True)
class CompactionPoint:
    """`mass_g` is the wet soil alone. It and the values after it are there only if they were read."""

    w_percent: float
    rho_d_g_cm3: float
    rho_t_g_cm3: float | None = None
    mass_g: float | None = None
    volume_cm3: float | None = None
    mould_mass_g: float | None = None
    air_voids_percent: float | None = None
    saturation_percent: float | None = None
    tins: tuple[Tin, ...] = ()
    where: Message | None = field(default=None, metadata=NOT_IN_JSON, compare=False)


@dataclass(frozen=True)
class CompactionTest:
    """One specimen's points and, after `evaluate`, its optimum. `fit` is "spline" or "shape-preserving"."""

    name: str
    points: tuple[CompactionPoint, ...]
    rho_s_g_cm3: float | None = None
    rho_s_assumed: bool = False
    lab_rho_dmax_g_cm3: float | None = None
    lab_w_opt_percent: float | None = None
    series: str | None = None
    da_mm: float | None = None
    location: Location | None = None
    rho_dmax_g_cm3: float | None = None
    w_opt_percent: float | None = None
    air_voids_percent: float | None = None
    saturation_percent: float | None = None
    fit: str | None = None
    warnings: tuple[Message, ...] = ()
    curve: tuple[tuple[float, float], ...] = field(default=(), metadata=NOT_IN_JSON)


@dataclass(frozen=True, kw_only=True)
class Compaction(Result):
    kind: ClassVar[str] = "compaction"
    more_formats: ClassVar[tuple[str, ...]] = (".ags",)
    tests: tuple[CompactionTest, ...]


def _merged(points: _Points, within: float) -> _Points:
    """The points in order of w, with neighbours nearer than `within` averaged."""
    groups: list[_Points] = []
    for point in sorted(points):
        if groups and point[0] - groups[-1][0][0] < within:
            groups[-1].append(point)
        else:
            groups.append([point])
    return [(mean([w for w, _ in group]), mean([rho for _, rho in group])) for group in groups]


def _top(points: _Points) -> int:
    return max(range(len(points)), key=lambda at: points[at][1])


def _spline(points: _Points) -> tuple[Any, tuple[float, float]]:
    """The natural cubic spline, and its peak between the neighbours of the highest point."""
    from scipy.interpolate import CubicSpline

    curve, top = CubicSpline(*zip(*points, strict=True), bc_type="natural"), _top(points)
    low, high = points[max(top - 1, 0)][0], points[min(top + 1, len(points) - 1)][0]
    turns = [float(w) for w in curve.derivative().roots(extrapolate=False) if low < w < high]
    best = max([points[top][0], *turns], key=lambda w: float(curve(w)))
    return curve, (best, float(curve(best)))


def _overshoots(points: _Points, peak: float) -> bool:
    """Whether the peak is lifted by the steep line between two close points, and would not be without it."""
    usual = median([b[0] - a[0] for a, b in itertools.pairwise(points)])
    smooth = _merged(points, CLOSE_SHARE * usual)
    if len(smooth) == len(points):
        return False
    return peak > max(points[_top(points)][1], _spline(smooth)[1][1] if len(smooth) > 2 else 0) + OVERSHOOT_G_CM3


def _not_one_curve(name: str, readings: _Points, points: _Points) -> Message | None:
    """The warning for points that fall and rise again, or for repeats that disagree. `points` are the merged readings."""
    rhos = [rho for _, rho in points]
    before, after = list(itertools.accumulate(rhos, max)), list(itertools.accumulate(rhos[::-1], max))[::-1]
    for at, (w, rho) in enumerate(points):
        dip = min(before[at], after[at]) - rho
        from_dry_end = before[at] == rhos[0]
        if dip > (DRY_DIP_G_CM3 if from_dry_end else DIP_G_CM3) + phases.EPSILON:
            return msg("several_peaks", name=name, w=w, rho_d=rho, dip=dip)
    for (w, rho), (next_w, next_rho) in itertools.pairwise(readings):
        if next_w - w < SAME_W_PERCENT and abs(next_rho - rho) > REPEATS_G_CM3 + phases.EPSILON:
            return msg("repeats_disagree", name=name, w=w, one=rho, other=next_rho)
    return None


def _voids(rho_d: float, w: float, rho_s: float | None) -> dict[str, Any]:
    if rho_s is None or rho_d >= rho_s - phases.EPSILON:
        return {}
    return {
        "air_voids_percent": phases.air_voids(rho_d, w, rho_s),
        "saturation_percent": phases.saturation(rho_d, w, rho_s),
    }


def _with_optimum(test: CompactionTest, points: _Points) -> CompactionTest:
    name, highest = test.name, points[_top(points)]
    warnings: list[Message] = []
    curve, (w_opt, rho_dmax) = _spline(points)
    fit = "spline"
    if _overshoots(points, rho_dmax):
        from scipy.interpolate import PchipInterpolator

        warnings.append(msg("spline_overshoot", name=name, peak=rho_dmax))
        curve, (w_opt, rho_dmax), fit = PchipInterpolator(*zip(*points, strict=True)), highest, "shape-preserving"
    if rho_dmax > highest[1] + FAR_PEAK_G_CM3:
        warnings.append(msg("peak_far_from_points", name=name, gap=rho_dmax - highest[1], w=w_opt))
    warnings += phases.impossible(f"{name} ρdmax", rho_dmax, w_opt, test.rho_s_g_cm3)
    lab_rho, lab_w = test.lab_rho_dmax_g_cm3, test.lab_w_opt_percent
    if abs((lab_rho or rho_dmax) - rho_dmax) > AGREES_G_CM3 or abs((lab_w or w_opt) - w_opt) > AGREES_W_PERCENT:
        warnings.append(msg("laboratory_differs", name=name, rho=rho_dmax, w=w_opt, lab_rho=lab_rho, lab_w=lab_w))
    ws = sorted({*spaced(points[0][0], points[-1][0], 61), w_opt})
    return replace(
        test,
        rho_dmax_g_cm3=rho_dmax,
        w_opt_percent=w_opt,
        fit=fit,
        warnings=(*test.warnings, *warnings),
        curve=tuple(zip(ws, map(float, curve(ws)), strict=True)),
        **_voids(rho_dmax, w_opt, test.rho_s_g_cm3),
    )


def evaluate(test: CompactionTest) -> CompactionTest:
    """The test with its optimum, or with the reason why it has none. A peak is never extrapolated."""
    name, rho_s = test.name, test.rho_s_g_cm3
    for point in test.points:
        phases.require_soil(point.rho_d_g_cm3, point.w_percent, rho_s, point.where)
    ordered = sorted(test.points, key=lambda point: (point.w_percent, point.rho_d_g_cm3))
    warnings = [found for p in ordered for found in phases.impossible(name, p.rho_d_g_cm3, p.w_percent, rho_s)]
    readings = [(p.w_percent, p.rho_d_g_cm3) for p in ordered]
    points = _merged(readings, SAME_W_PERCENT)
    mixed = _not_one_curve(name, readings, points)
    if len(points) < len(ordered) and not mixed:
        warnings.append(msg("points_averaged", name=name, within=SAME_W_PERCENT))
    highest = max((rho for _, rho in points), default=0.0)
    ends = [side for side, at in (("wet", -1), ("dry", 0)) if not points or points[at][1] >= highest - phases.EPSILON]
    if mixed:
        warnings.append(mixed)
    elif len(points) < 3:
        warnings.append(msg("too_few_points", name=name, count=len(points)))
    elif ends:
        warnings.append(msg("peak_not_bracketed", name=name, side=msg(f"density_side_{ends[0]}")))
    test = replace(
        test,
        points=tuple(replace(p, **_voids(p.rho_d_g_cm3, p.w_percent, rho_s)) for p in ordered),
        warnings=(*test.warnings, *warnings),
    )
    return test if ends or mixed else _with_optimum(test, points)


def compaction_curves(tests: Sequence[CompactionTest]) -> Compaction:
    return Compaction(tests=tuple(map(evaluate, tests)))
