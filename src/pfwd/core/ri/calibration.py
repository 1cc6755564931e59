"""A gauge's two calibration curves: count ratio against wet density, and against water density."""

import datetime
import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import ClassVar

from pfwd.core.curves import fit_parabola
from pfwd.core.density import phases
from pfwd.core.lines import fit_line, mean
from pfwd.core.results import NOT_IN_JSON, Result
from pfwd.core.ri.counts import Count
from pfwd.messages import Argument, Message, PfwdError, msg, require_choice, require_range

# Each form, and how many constants it has: a·exp(−b·ρ); a + b·ρ; a + b·ρ + c·ρ².
FORMS = {"exponential": 2, "linear": 2, "quadratic": 3}
GAUGE_TYPES = ("transmission", "backscatter")
POOR_FIT_G_CM3 = {"density": 0.03, "moisture": 0.015}


@dataclass(frozen=True)
class CalibrationCurve:
    """The count ratio R as a function of a density ρ, monotonic over `range_g_cm3`."""

    form: str
    constants: tuple[float, ...]
    range_g_cm3: tuple[float, float]
    fitted: bool = False
    rms_residual_g_cm3: float | None = None

    def ratio(self, rho: float) -> float:
        a, b, c = (*self.constants, 0.0)[:3]
        return a * math.exp(-b * rho) if self.form == "exponential" else a + b * rho + c * rho**2

    def slope(self, rho: float) -> float:
        _, b, c = (*self.constants, 0.0)[:3]
        return -b * self.ratio(rho) if self.form == "exponential" else b + 2 * c * rho

    @property
    def direction(self) -> float:
        return math.copysign(1, self.slope(mean(self.range_g_cm3)))

    def density(self, ratio: float) -> float | None:
        """ρ on the branch that was calibrated, or None where the curve never has this ratio."""
        a, b, c = (*self.constants, 0.0)[:3]
        if self.form == "exponential":
            return math.log(a / ratio) / b
        if (square := b * b - 4 * c * (a - ratio)) <= 0:
            return None
        root = self.direction * math.sqrt(square)
        # Of the two ways to write the root, the one that does not cancel.
        return 2 * (ratio - a) / (b + root) if b * root > 0 else (root - b) / (2 * c)


@dataclass(frozen=True)
class Standard:
    """The standard block's net rate on the reference day, for the decay check."""

    rate_cpm: float | None = None
    minutes: float | None = None
    half_life_days: float | None = None


@dataclass(frozen=True)
class Specimen:
    """A residual is what the curve reads, less the true density."""

    name: str
    rho_t_g_cm3: float
    w_percent: float
    density: Count
    moisture: Count
    mass_g: float | None = None
    volume_cm3: float | None = None
    rho_m_g_cm3: float = 0.0
    density_residual_g_cm3: float | None = None
    moisture_residual_g_cm3: float | None = None
    where: Message | None = field(default=None, metadata=NOT_IN_JSON, compare=False)

    def count(self, channel: str) -> Count:
        return self.density if channel == "density" else self.moisture

    def rho(self, channel: str) -> float:
        """The density that this channel reads."""
        return self.rho_t_g_cm3 if channel == "density" else self.rho_m_g_cm3

    def residual(self, channel: str) -> float | None:
        return self.density_residual_g_cm3 if channel == "density" else self.moisture_residual_g_cm3


@dataclass(frozen=True, kw_only=True)
class Calibration(Result):
    """As JSON, this is the gauge file."""

    kind: ClassVar[str] = "ri_calibration"
    gauge_type: str | None = None
    gauge_number: str | None = None
    reference_date: datetime.date | None = None
    density_standard: Standard = Standard()
    moisture_standard: Standard = Standard()
    density_curve: CalibrationCurve
    moisture_curve: CalibrationCurve
    specimens: tuple[Specimen, ...] = ()

    def standard(self, channel: str) -> Standard:
        return self.density_standard if channel == "density" else self.moisture_standard


def curve_of(
    channel: str, form: str, constants: Sequence[float], span: Sequence[float], fitted: bool = False
) -> CalibrationCurve:
    """A curve from its constants, refused unless it is positive and monotonic over its range."""
    require_choice("curve", form, FORMS)
    name = msg(f"ri_{channel}_curve")
    if len(constants) != FORMS[form]:
        raise PfwdError("constants_count", name=name, form=form, count=FORMS[form])
    if len(span) != 2 or not 0 <= span[0] < span[1] <= phases.DENSITY_RANGE[1]:
        raise PfwdError("curve_range_needed", name=name, option=Argument(f"{channel}_range_g_cm3"))
    curve = CalibrationCurve(form, tuple(map(float, constants)), (float(span[0]), float(span[1])), fitted)
    wild = form == "exponential" and abs(constants[1]) > 100
    if wild or not all(curve.slope(rho) * curve.direction > 1e-9 and curve.ratio(rho) > 0 for rho in span):
        raise PfwdError("curve_not_monotonic", name=name, form=form, low=span[0], high=span[1])
    return curve


def _fitted(channel: str, form: str, rhos: Sequence[float], ratios: Sequence[float]) -> CalibrationCurve:
    require_choice("curve", form, FORMS)
    constants: Sequence[float] | None = None
    if form == "quadratic":
        constants = fit_parabola(rhos, ratios)
    elif form == "linear" and (line := fit_line(rhos, ratios)):
        constants = (line.intercept, line.slope)
    elif line := fit_line(rhos, [math.log(ratio) for ratio in ratios]):
        constants = (math.exp(min(line.intercept, 700)), -line.slope)
    if constants is None:
        raise PfwdError("too_few_specimens", name=msg(f"ri_{channel}_curve"), count=FORMS[form])
    return curve_of(channel, form, constants, (min(rhos), max(rhos)), fitted=True)


def _channel(
    channel: str, choice: CalibrationCurve | str, specimens: Sequence[Specimen]
) -> tuple[CalibrationCurve, list[Specimen], list[Message]]:
    rhos = [s.rho(channel) for s in specimens]
    ratios = [s.count(channel).ratio for s in specimens]
    curve = choice if isinstance(choice, CalibrationCurve) else _fitted(channel, choice, rhos, ratios)
    name, warnings, checked, squares = msg(f"ri_{channel}_curve"), [], [], []
    for specimen, rho, ratio in zip(specimens, rhos, ratios, strict=True):
        residual = None
        if (read := curve.density(ratio)) is not None:
            residual = read - rho
            squares.append(residual**2)
        if residual is None or abs(residual) > POOR_FIT_G_CM3[channel]:
            warnings.append(msg("specimen_off_curve", name=name, specimen=specimen.name, limit=POOR_FIT_G_CM3[channel]))
        if channel == "density":
            checked.append(replace(specimen, density_residual_g_cm3=residual))
        else:
            checked.append(replace(specimen, moisture_residual_g_cm3=residual))
    if curve.fitted and len(set(rhos)) <= len(curve.constants):
        warnings.append(msg("calibration_unchecked", name=name))
    return replace(curve, rms_residual_g_cm3=math.sqrt(mean(squares)) if squares else None), checked, warnings


def calibrate(
    specimens: Sequence[Specimen], density: CalibrationCurve | str, moisture: CalibrationCurve | str
) -> Calibration:
    """Each channel takes the name of a form to fit, or a maker's curve to hold the specimens against."""
    for s in specimens:
        require_range("w", s.w_percent, *phases.W_RANGE, where=s.where)
        phases.require_density("rho_t", s.rho_t_g_cm3, s.where)
    specimens = [replace(s, rho_m_g_cm3=s.rho_t_g_cm3 * s.w_percent / (100 + s.w_percent)) for s in specimens]
    density_curve, specimens, first = _channel("density", density, specimens)
    moisture_curve, specimens, second = _channel("moisture", moisture, specimens)
    return Calibration(
        density_curve=density_curve,
        moisture_curve=moisture_curve,
        specimens=tuple(specimens),
        warnings=(*first, *second),
    )
