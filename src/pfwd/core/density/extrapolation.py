"""From samples cut at growing sizes Da to the fill's own Dmax (Nakaoka, Mochizuki and Sakaguchi)."""

import itertools
import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import ClassVar

from pfwd.core.density import phases
from pfwd.core.lines import Line, fit_line, mean
from pfwd.core.places import grouped, located
from pfwd.core.results import NOT_IN_JSON, Result
from pfwd.messages import Argument, Message, PfwdError, msg, require_range

SIZE_RANGE_MM = (0.01, 3000.0)
LEAST_R_SQUARED = 0.9
AGREEMENT_G_CM3 = 0.03
MOST_SERIES = 50


@dataclass(frozen=True)
class Sample:
    """The optimum of one sample, cut at `da_mm`."""

    series: str
    da_mm: float
    rho_dmax_g_cm3: float
    w_opt_percent: float | None = None
    rho_s_g_cm3: float | None = None
    where: Message | None = field(default=None, metadata=NOT_IN_JSON, compare=False)


@dataclass(frozen=True)
class HoldOut:
    """The largest sample as the others predict it, beside what was measured."""

    da_mm: float
    rho_dmax_g_cm3: float
    measured_rho_dmax_g_cm3: float
    w_opt_percent: float | None
    measured_w_opt_percent: float | None


@dataclass(frozen=True)
class SeriesLine:
    """log f_min = a + b·log Da and log w_opt = c + f·log Da, and what they give at Dmax."""

    name: str
    rho_dmax_g_cm3: float
    w_opt_percent: float | None
    a: float
    b: float
    c: float | None
    f: float | None
    r_squared_density: float | None
    r_squared_w: float | None
    hold_out: HoldOut | None
    samples: tuple[Sample, ...]
    from_mean_g_cm3: float = 0.0
    warnings: tuple[Message, ...] = ()


@dataclass(frozen=True)
class Crossing:
    """The sizes at which two series' lines meet; None where they do so at no size of soil."""

    series: tuple[str, str]
    density_da_mm: float | None
    w_da_mm: float | None


@dataclass(frozen=True, kw_only=True)
class Extrapolation(Result):
    kind: ClassVar[str] = "extrapolation"
    rho_dmax_g_cm3: float
    w_opt_percent: float | None
    dmax_mm: float
    rho_s_g_cm3: float
    known_slope: bool
    series: tuple[SeriesLine, ...]
    crossings: tuple[Crossing, ...]


def on_line(intercept: float, slope: float, size_mm: float) -> float:
    """The value of a log-log line at a size. A wild line gives a wild value, and no overflow."""
    return math.pow(10, max(-30.0, min(30.0, intercept + slope * math.log10(size_mm))))


def _log_line(points: Sequence[tuple[float, float]], slope: float | None = None) -> Line | None:
    """The fitted line, or the line of a known slope through the last point."""
    xs, ys = [math.log10(x) for x, _ in points], [math.log10(y) for _, y in points]
    return fit_line(xs, ys) if slope is None or not points else Line(slope, ys[-1] - slope * xs[-1], None)


def _lines(
    samples: Sequence[Sample], slope_b: float | None = None, slope_f: float | None = None
) -> tuple[Line | None, Line | None]:
    volumes = [(s.da_mm, (s.rho_s_g_cm3 or 0) / s.rho_dmax_g_cm3) for s in samples]
    waters = [(s.da_mm, s.w_opt_percent) for s in samples if s.w_opt_percent]
    return _log_line(volumes, slope_b), _log_line(waters, slope_f) if slope_b is None or slope_f is not None else None


def _at(line: Line | None, size_mm: float) -> float | None:
    return on_line(line.intercept, line.slope, size_mm) if line else None


def _hold_out(samples: Sequence[Sample]) -> HoldOut | None:
    last = samples[-1]
    volume, water = _lines([sample for sample in samples if sample.da_mm < last.da_mm])
    if (f_min := _at(volume, last.da_mm)) is None:
        return None
    predicted = (last.rho_s_g_cm3 or 0) / f_min
    return HoldOut(last.da_mm, predicted, last.rho_dmax_g_cm3, _at(water, last.da_mm), last.w_opt_percent)


def _series(
    samples: Sequence[Sample], dmax_mm: float, rho_s: float, slope_b: float | None, slope_f: float | None
) -> SeriesLine:
    name, last = samples[0].series, samples[-1]
    volume, water = _lines(samples, slope_b, slope_f)
    if volume is None:
        raise located(last.where, "single_da", name=name, da=last.da_mm)
    rho_dmax, w_opt = rho_s / on_line(volume.intercept, volume.slope, dmax_mm), _at(water, dmax_mm)
    if not phases.DENSITY_RANGE[0] < rho_dmax < rho_s or (w_opt or 0) > phases.W_RANGE[1]:
        raise located(last.where, "extrapolation_impossible", name=name, rho_d=rho_dmax, w=w_opt, rho_s=rho_s)
    hold_out = _hold_out(samples) if slope_b is None else None
    warnings = [
        found
        for s in samples
        for found in phases.impossible(f"{name} Da {s.da_mm:g}", s.rho_dmax_g_cm3, s.w_opt_percent, s.rho_s_g_cm3)
    ]
    for line, quantity in ((volume, "f_min"), (water, "w_opt")):
        if line and line.r_squared is not None and line.r_squared < LEAST_R_SQUARED:
            warnings.append(msg("series_not_straight", name=name, quantity=quantity, r_squared=line.r_squared))
    if volume.slope > 0:
        warnings.append(msg("series_slope_reversed", name=name, slope=volume.slope))
    if hold_out and abs(hold_out.rho_dmax_g_cm3 - last.rho_dmax_g_cm3) > AGREEMENT_G_CM3:
        warnings.append(
            msg("hold_out_missed", name=name, predicted=hold_out.rho_dmax_g_cm3, measured=last.rho_dmax_g_cm3)
        )
    if dmax_mm < last.da_mm:
        warnings.append(msg("dmax_below_da", name=name, dmax=dmax_mm, da=last.da_mm))
    return SeriesLine(
        name,
        rho_dmax,
        w_opt,
        volume.intercept,
        volume.slope,
        water.intercept if water else None,
        water.slope if water else None,
        volume.r_squared,
        water.r_squared if water else None,
        hold_out,
        tuple(samples),
        warnings=tuple(warnings),
    )


def _meeting(a1: float | None, b1: float | None, a2: float | None, b2: float | None) -> float | None:
    if a1 is None or b1 is None or a2 is None or b2 is None or abs(b1 - b2) < 1e-12:
        return None
    exponent = (a2 - a1) / (b1 - b2)
    return math.pow(10, exponent) if -3 < exponent < 5 else None


def extrapolate(
    samples: Sequence[Sample], dmax_mm: float, rho_s: float, slope_b: float | None = None, slope_f: float | None = None
) -> Extrapolation:
    """Each series' line out to Dmax, and their mean. With `slope_b`, a line runs through its largest sample."""
    require_range("density_dmax", dmax_mm, *SIZE_RANGE_MM)
    phases.require_density("rho_s", rho_s)
    require_range("density_slope_b", slope_b, -1, 1)
    require_range("density_slope_f", slope_f, -2, 2)
    if slope_f is not None and slope_b is None:
        raise PfwdError("value_needed", name=msg("density_slope_b"), option=Argument("slope_b"))
    warnings = [msg("sample_rho_s_assumed", rho_s=rho_s)] if any(s.rho_s_g_cm3 is None for s in samples) else []
    samples = [replace(s, rho_s_g_cm3=rho_s) if s.rho_s_g_cm3 is None else s for s in samples]
    for sample in samples:
        require_range("da", sample.da_mm, *SIZE_RANGE_MM, where=sample.where)
        require_range("w_opt", sample.w_opt_percent, 0.01, phases.W_RANGE[1], where=sample.where)
        phases.require_soil(sample.rho_dmax_g_cm3, sample.w_opt_percent, sample.rho_s_g_cm3, sample.where)
    groups = grouped(samples, lambda sample: sample.series).values()
    require_range("density_series_count", len(groups), 1, MOST_SERIES)
    series = [
        _series(sorted(group, key=lambda s: (s.da_mm, s.rho_dmax_g_cm3)), dmax_mm, rho_s, slope_b, slope_f)
        for group in groups
    ]
    rho_dmax = mean([line.rho_dmax_g_cm3 for line in series])
    waters = [line.w_opt_percent for line in series if line.w_opt_percent is not None]
    w_opt = mean(waters) if waters else None
    series = [replace(line, from_mean_g_cm3=line.rho_dmax_g_cm3 - rho_dmax) for line in series]
    if apart := [line.name for line in series if abs(line.from_mean_g_cm3) > AGREEMENT_G_CM3]:
        warnings.append(msg("series_disagree", names=apart, limit=AGREEMENT_G_CM3))
    if len(series) == 1 and slope_b is None and series[0].hold_out is None:
        warnings.append(msg("extrapolation_unchecked"))
    warnings += phases.impossible("Dmax", rho_dmax, w_opt, rho_s)
    crossings = [
        Crossing((p.name, q.name), _meeting(p.a, p.b, q.a, q.b), _meeting(p.c, p.f, q.c, q.f))
        for p, q in itertools.combinations(series, 2)
    ]
    return Extrapolation(
        rho_dmax_g_cm3=rho_dmax,
        w_opt_percent=w_opt,
        dmax_mm=dmax_mm,
        rho_s_g_cm3=rho_s,
        known_slope=slope_b is not None,
        series=tuple(series),
        crossings=tuple(crossings),
        warnings=tuple(warnings),
    )
