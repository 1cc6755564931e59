"""From a gauge's counts in the field to wet density, water density, dry density and water content."""

import datetime
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import ClassVar

from pfwd.core.density.field import KeptDoubt, LotKeys
from pfwd.core.density.phases import DENSITY_RANGE, EPSILON
from pfwd.core.lines import mean
from pfwd.core.places import folded_name, grouped, located
from pfwd.core.results import NOT_IN_JSON, Result
from pfwd.core.ri import moisture
from pfwd.core.ri.calibration import Calibration, CalibrationCurve
from pfwd.core.ri.counts import Count
from pfwd.core.ri.moisture import MoistureCorrection
from pfwd.messages import Message, msg, require_range


@dataclass(frozen=True, kw_only=True)
class GaugeReading:
    """A point's counts. `oven_w_percent` is there if a sample of it was dried too."""

    name: str
    zone: str | None = None
    roller: str | None = None
    passes: int | None = None
    lift_cm: float | None = None
    date: datetime.date | None = field(default=None, metadata=NOT_IN_JSON)
    comment: str | None = None
    lot: LotKeys = field(default_factory=LotKeys)
    oven_w_percent: float | None = None
    moisture_correction_percent: float | None = None
    density: Count
    moisture: Count
    where: Message | None = field(default=None, metadata=NOT_IN_JSON, compare=False)

    def count(self, channel: str) -> Count:
        return self.density if channel == "density" else self.moisture


@dataclass(frozen=True, kw_only=True)
class MeasuredPoint(GaugeReading):
    """The errors are one standard deviation of counting, and None where the counting time is not known."""

    rho_t_g_cm3: float
    rho_m_g_cm3: float
    rho_d_g_cm3: float
    w_percent: float
    rho_t_error_g_cm3: float | None
    rho_m_error_g_cm3: float | None
    rho_d_error_g_cm3: float | None
    w_error_percent: float | None
    warnings: tuple[Message, ...]


@dataclass(frozen=True, kw_only=True)
class Measurement(Result):
    """Densities and water contents by RI gauge."""

    kind: ClassVar[str] = "ri_measurement"
    more_formats: ClassVar[tuple[str, ...]] = (".ags",)
    gauge_type: str | None
    gauge_number: str | None
    density_curve: CalibrationCurve
    moisture_curve: CalibrationCurve
    departures: str | None = None
    remarks: str | None = None
    points: tuple[MeasuredPoint, ...]
    moisture_corrections: tuple[MoistureCorrection, ...] = ()
    doubts: tuple[KeptDoubt, ...] = ()


def _read(
    reading: GaugeReading, channel: str, curve: CalibrationCurve, warnings: list[Message]
) -> tuple[float, float | None]:
    count = reading.count(channel)
    rho, (low, high) = curve.density(count.ratio), curve.range_g_cm3
    if rho is None or not 0 <= rho <= DENSITY_RANGE[1]:
        raise located(
            reading.where, "ratio_off_curve", name=reading.name, ratio=count.ratio, curve=msg(f"ri_{channel}_curve")
        )
    if not low - EPSILON <= rho <= high + EPSILON:
        quantity = "ρt" if channel == "density" else "ρm"
        warnings.append(msg("outside_calibration", name=reading.name, quantity=quantity, value=rho, low=low, high=high))
    return rho, None if count.ratio_error is None else count.ratio_error / abs(curve.slope(rho))


def _point(reading: GaugeReading, gauge: Calibration) -> MeasuredPoint:
    warnings: list[Message] = []
    rho_t, error_t = _read(reading, "density", gauge.density_curve, warnings)
    rho_m, error_m = _read(reading, "moisture", gauge.moisture_curve, warnings)
    if (rho_d := rho_t - rho_m) < DENSITY_RANGE[0]:
        raise located(reading.where, "no_dry_density", name=reading.name, rho_t=rho_t, rho_m=rho_m)
    error_d = error_w = None
    if error_t is not None and error_m is not None:
        error_d, error_w = math.hypot(error_t, error_m), 100 * math.hypot(rho_t * error_m, rho_m * error_t) / rho_d**2
    return MeasuredPoint(
        **vars(reading),
        rho_t_g_cm3=rho_t,
        rho_m_g_cm3=rho_m,
        rho_d_g_cm3=rho_d,
        w_percent=100 * rho_m / rho_d,
        rho_t_error_g_cm3=error_t,
        rho_m_error_g_cm3=error_m,
        rho_d_error_g_cm3=error_d,
        w_error_percent=error_w,
        warnings=tuple(warnings),
    )


def _correction(
    points: Sequence[MeasuredPoint], given: float | None, stored: Mapping[str, float]
) -> MoistureCorrection | None:
    """One material's: as given, as its file states it, from its oven-dried points, or as it was stored."""
    material = points[0].lot.material
    found = tuple(
        moisture.alpha_from_oven(point.rho_t_g_cm3, point.rho_m_g_cm3, point.oven_w_percent)
        for point in points
        if point.oven_w_percent is not None
    )
    candidates = {
        "given": given,
        "file": points[0].moisture_correction_percent,
        "oven": mean(found) if found else None,
        "config": {folded_name(name): alpha for name, alpha in stored.items()}.get(folded_name(material or "")),
    }
    for origin, alpha in candidates.items():
        if alpha is not None:
            where = None if origin == "given" else points[0].where
            require_range("moisture_correction", alpha, *moisture.ALPHA_RANGE_PERCENT, where=where)
            return MoistureCorrection(material, alpha, origin, found)
    return None


def _corrected(point: MeasuredPoint, alpha: float) -> MeasuredPoint:
    rho_d = moisture.corrected_dry_density(point.rho_t_g_cm3, point.rho_m_g_cm3, alpha)
    w = 100 * (point.rho_t_g_cm3 / rho_d - 1)
    if w < 0:
        raise located(point.where, "correction_too_large", name=point.name, alpha=alpha, w=point.w_percent)
    share = 1 - alpha / 100
    return replace(
        point,
        rho_d_g_cm3=rho_d,
        w_percent=w,
        rho_d_error_g_cm3=point.rho_d_error_g_cm3 and point.rho_d_error_g_cm3 / share,
        w_error_percent=point.w_error_percent and point.w_error_percent * share,
        moisture_correction_percent=alpha,
    )


def measure(
    readings: Sequence[GaugeReading],
    gauge: Calibration,
    correction_percent: float | None = None,
    stored_corrections: Mapping[str, float] | None = None,
) -> Measurement:
    """`stored_corrections` are by material."""
    points = [_point(reading, gauge) for reading in readings]
    corrections, warnings = [], []
    materials = grouped(
        range(len(points)), lambda at: (points[at].lot.material, points[at].moisture_correction_percent)
    )
    for (material, _), members in materials.items():
        correction = _correction([points[at] for at in members], correction_percent, stored_corrections or {})
        if correction is None:
            if stored_corrections or any(point.oven_w_percent is not None for point in points):
                warnings.append(msg("material_uncorrected", material=material or "-"))
            continue
        corrections.append(correction)
        if (found := correction.found_percent) and max(found) - min(found) > moisture.ALPHA_SPREAD_POINTS:
            warnings.append(msg("oven_points_disagree", material=material or "-", low=min(found), high=max(found)))
        for at in members:
            points[at] = _corrected(points[at], correction.percent)
    if correction_percent is not None and len(names := list(dict.fromkeys(m for m, _ in materials))) > 1:
        warnings.append(msg("correction_shared", materials=names))
    return Measurement(
        gauge_type=gauge.gauge_type,
        gauge_number=gauge.gauge_number,
        density_curve=gauge.density_curve,
        moisture_curve=gauge.moisture_curve,
        points=tuple(points),
        moisture_corrections=tuple(corrections),
        warnings=tuple(warnings),
    )
