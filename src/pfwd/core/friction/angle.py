"""φ from M and E, or from a loading curve, with its sensitivity."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import ClassVar

from pfwd.core.curves import interpolate
from pfwd.core.density.phases import require_density
from pfwd.core.friction import cavity
from pfwd.core.friction.minimum import stable_minimum
from pfwd.core.results import Result
from pfwd.messages import Message, PfwdError, msg, require_range

USUAL_PHI_DEG = (25, 55)
REPRESENTATIVE_STRAIN = 5e-5
SMALL_STRAIN = 1e-3
GRAVEL_FACTOR = 2.0
PLATE_RADIUS_RANGE_CM = (2.5, 150)
E_MAX, E_MIN = 0.910, 0.350  # of the paper's gravel
_ONSET_OF_PEAK = 0.01  # below this share of a drop's peak, the plate may not have begun to move
_SENSITIVITY_FACTORS = ((0.9, 1.0), (1.1, 1.0), (1.0, 0.9), (1.0, 1.1), (0.9, 0.9), (1.1, 1.1))  # on M and on E


@dataclass(frozen=True)
class Inputs:
    """`factor` is γ, by which a drop's load is divided. `load_n` is the load, before that, at which p0 is wanted."""

    plate_radius_cm: float
    ring_radius_cm: float
    modulus_mpa: float | None = None
    wave_speed_m_s: float | None = None
    density_g_cm3: float | None = None
    poisson: float | None = None
    factor: float = 1.0
    load_n: float | None = None
    void_ratio: float | None = None
    e_max: float | None = None
    e_min: float | None = None

    @property
    def ring_ratio(self) -> float:
        return self.ring_radius_cm / self.plate_radius_cm


@dataclass(frozen=True)
class StrainPoint:
    """The pressure is after division by γ. The strain is δ/2a."""

    pressure_kpa: float
    settlement_mm: float
    strain: float
    m_cm_mpa: float
    phi_deg: float | None


@dataclass(frozen=True)
class Sensitivity:
    """φ with M and E multiplied by these factors; None where there is then no solution."""

    m_factor: float
    modulus_factor: float
    phi_deg: float | None


@dataclass(frozen=True, kw_only=True)
class FrictionAngle(Result):
    """`m_cm_mpa` includes γ. From a curve, `phi_deg` is that of M's stable minimum, which lies at `strain`."""

    kind: ClassVar[str] = "friction_angle"
    phi_deg: float
    m_cm_mpa: float
    modulus_mpa: float
    right_side: float
    sensitivity: tuple[Sensitivity, ...]
    pressure_kpa: float | None
    p0_pa: float | None
    h_m: float | None
    relative_density_percent: float | None
    inputs: Inputs
    strain: float | None = None
    representative_phi_deg: float | None = None
    curve_name: str | None = None
    curve: tuple[StrainPoint, ...] = ()


def require_radii(plate_radius_cm: float, ring_radius_cm: float) -> None:
    require_range("phi_plate_radius", plate_radius_cm, *PLATE_RADIUS_RANGE_CM)
    if ring_radius_cm <= plate_radius_cm:
        raise PfwdError("ring_not_larger", ring=ring_radius_cm, plate=plate_radius_cm)
    if ring_radius_cm <= cavity.UNIQUE_ABOVE * plate_radius_cm:
        raise PfwdError("ring_too_narrow", ring=ring_radius_cm, least=cavity.UNIQUE_ABOVE * plate_radius_cm)
    require_range("phi_ring_radius", ring_radius_cm, plate_radius_cm, 20 * plate_radius_cm)


def _modulus(given: Inputs) -> float:
    require_radii(given.plate_radius_cm, given.ring_radius_cm)
    require_density("phi_density", given.density_g_cm3)
    require_range("poisson", given.poisson, 0, 0.5)
    require_range("factor", given.factor, 0.1, 10)
    require_range("phi_load", given.load_n, 1e-3, 1e7)
    require_range("phi_wave_speed", given.wave_speed_m_s, 10, 5000)
    require_range("phi_modulus", given.modulus_mpa, 0.1, 100_000)
    if given.modulus_mpa is not None:
        return given.modulus_mpa
    if given.wave_speed_m_s is None or given.density_g_cm3 is None or given.poisson is None:
        raise PfwdError("modulus_needed")
    return cavity.modulus_from_speed(given.wave_speed_m_s, given.density_g_cm3, given.poisson)


def _relative_density(given: Inputs, warnings: list[Message]) -> tuple[Inputs, float | None]:
    if given.void_ratio is None:
        return given, None
    e_max = E_MAX if given.e_max is None else given.e_max
    e_min = E_MIN if given.e_min is None else given.e_min
    require_range("phi_void_ratio", given.void_ratio, 0.01, 5)
    require_range("phi_e_max", e_max, 0.02, 5)
    require_range("phi_e_min", e_min, 0.01, round(e_max - 0.01, 9))
    if given.e_max is None or given.e_min is None:
        warnings.append(msg("void_limits_assumed", e_max=e_max, e_min=e_min))
    if not e_min <= given.void_ratio <= e_max:
        warnings.append(msg("void_ratio_outside", e=given.void_ratio, e_max=e_max, e_min=e_min))
    return replace(given, e_max=e_max, e_min=e_min), 100 * (e_max - given.void_ratio) / (e_max - e_min)


def _angle(m: float, given: Inputs, pressure_kpa: float | None = None) -> FrictionAngle:
    modulus, a, ratio = _modulus(given), given.plate_radius_cm, given.ring_ratio
    right = m * modulus / a
    if (phi := cavity.solve(right, ratio)) is None:
        low, high = (cavity.left_side(angle, ratio) * a / m for angle in reversed(USUAL_PHI_DEG))
        raise PfwdError(
            "phi_no_solution", right=right, least=1.5 * ratio, modulus=1.5 * ratio * a / m, low=low, high=high
        )
    warnings = [msg("research_method")]
    if not USUAL_PHI_DEG[0] <= phi <= USUAL_PHI_DEG[1]:
        warnings.append(msg("phi_unusual", phi=phi))
    sensitivity = [Sensitivity(x, y, cavity.solve(right * x * y, ratio)) for x, y in _SENSITIVITY_FACTORS]
    if any(case.phi_deg is None for case in sensitivity):
        warnings.append(msg("phi_near_limit"))
    if given.load_n is not None:
        pressure_kpa = given.load_n / given.factor / (math.pi * (a / 100) ** 2) / 1000
    p0 = None if pressure_kpa is None else cavity.far_field_stress(1000 * pressure_kpa, phi, ratio)
    given, relative_density = _relative_density(given, warnings)
    return FrictionAngle(
        phi_deg=phi,
        m_cm_mpa=m,
        modulus_mpa=modulus,
        right_side=right,
        sensitivity=tuple(sensitivity),
        pressure_kpa=pressure_kpa,
        p0_pa=p0,
        relative_density_percent=relative_density,
        inputs=given,
        h_m=cavity.equivalent_depth_m(p0, given.density_g_cm3) if p0 and given.density_g_cm3 else None,
        warnings=tuple(warnings),
    )


def from_m(m_cm_mpa: float, given: Inputs) -> FrictionAngle:
    """φ from M as it was measured, which is multiplied by γ."""
    require_range("phi_m", m_cm_mpa, 1e-4, 1000)
    return _angle(m_cm_mpa * given.factor, given)


def from_curve(name: str, points: Sequence[tuple[float, float]], given: Inputs) -> FrictionAngle:
    """φ from pairs of pressure (kPa) and settlement (mm), counted from zero. Only new, higher loads are used."""
    modulus, a = _modulus(given), given.plate_radius_cm
    rising: dict[float, float] = {}
    highest = 1e-9
    for pressure, settlement in points:
        if pressure >= highest:
            highest = pressure
            rising[pressure / given.factor] = settlement
    curve, unsettled_kpa = [], []
    for pressure, settlement in rising.items():
        if settlement > 1e-9:
            m_cm_mpa, strain = 100 * settlement / pressure, settlement / (20 * a)
            phi = cavity.solve(m_cm_mpa * modulus / a, given.ring_ratio)
            curve.append(StrainPoint(pressure, settlement, strain, m_cm_mpa, phi))
        elif curve or pressure * given.factor > _ONSET_OF_PEAK * highest:
            unsettled_kpa.append(pressure * given.factor)
    if len(curve) < 2:
        raise PfwdError("single_step", name=name)
    at, settled = stable_minimum([p.pressure_kpa for p in curve], [p.m_cm_mpa for p in curve])
    chosen = curve[at]
    result = _angle(chosen.m_cm_mpa, given, chosen.pressure_kpa)
    warnings = [] if settled else [msg("m_not_settled")]
    if unsettled_kpa:
        warnings.append(msg("phi_readings_left_out", count=len(unsettled_kpa), pressure=max(unsettled_kpa)))
    if chosen.strain > SMALL_STRAIN:
        warnings.append(msg("strain_not_small", strain=chosen.strain))
    m = interpolate([p.strain for p in curve], [p.m_cm_mpa for p in curve], REPRESENTATIVE_STRAIN)
    return replace(
        result,
        strain=chosen.strain,
        curve_name=name,
        curve=tuple(curve),
        warnings=(*result.warnings, *warnings),
        representative_phi_deg=None if m is None else cavity.solve(m * modulus / a, given.ring_ratio),
    )
