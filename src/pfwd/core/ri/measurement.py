"""From a gauge's counts in the field to wet density, water density, dry density and water content."""

import datetime
import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import ClassVar

from pfwd.core.density.phases import DENSITY_RANGE, EPSILON
from pfwd.core.places import located
from pfwd.core.results import NOT_IN_JSON, Result
from pfwd.core.ri.calibration import Calibration, Curve
from pfwd.core.ri.counts import Count
from pfwd.messages import Message, msg


@dataclass(frozen=True, kw_only=True)
class Reading:
    name: str
    zone: str | None = None
    roller: str | None = None
    passes: int | None = None
    lift_cm: float | None = None
    date: datetime.date | None = field(default=None, metadata=NOT_IN_JSON)
    comment: str | None = None
    density: Count
    moisture: Count
    where: Message | None = field(default=None, metadata=NOT_IN_JSON, compare=False)


@dataclass(frozen=True, kw_only=True)
class MeasuredPoint(Reading):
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
    kind: ClassVar[str] = "ri_measurement"
    more_formats: ClassVar[tuple[str, ...]] = (".ags",)
    gauge_type: str | None
    gauge_number: str | None
    density_curve: Curve
    moisture_curve: Curve
    departures: str | None = None
    remarks: str | None = None
    points: tuple[MeasuredPoint, ...]


def _read(reading: Reading, channel: str, curve: Curve, warnings: list[Message]) -> tuple[float, float | None]:
    count: Count = getattr(reading, channel)
    rho, (low, high) = curve.density(count.ratio), curve.range_g_cm3
    if rho is None or not 0 <= rho <= DENSITY_RANGE[1]:
        raise located(
            reading.where, "ratio_off_curve", name=reading.name, ratio=count.ratio, curve=msg(f"ri_{channel}_curve")
        )
    if not low - EPSILON <= rho <= high + EPSILON:
        quantity = "ρt" if channel == "density" else "ρm"
        warnings.append(msg("outside_calibration", name=reading.name, quantity=quantity, value=rho, low=low, high=high))
    return rho, None if count.ratio_error is None else count.ratio_error / abs(curve.slope(rho))


def _point(reading: Reading, gauge: Calibration) -> MeasuredPoint:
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


def measure(readings: Sequence[Reading], gauge: Calibration) -> Measurement:
    return Measurement(
        gauge_type=gauge.gauge_type,
        gauge_number=gauge.gauge_number,
        density_curve=gauge.density_curve,
        moisture_curve=gauge.moisture_curve,
        points=tuple(_point(reading, gauge) for reading in readings),
    )
