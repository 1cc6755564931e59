"""A hemisphere that expands into Mohr-Coulomb ground, yielding from the plate's radius a to the ring's radius b."""

import math

UNIQUE_ABOVE = math.exp(1 / 3)  # b/a above which the left side falls steadily with φ
GRAVITY = 9.80665


def _log_left_side(mu: float, ring_ratio: float) -> float:
    return math.log(3 * mu / (1 + mu)) + (3 - mu) / (2 * mu) * math.log(ring_ratio)


def left_side(phi_deg: float, ring_ratio: float) -> float:
    """3μ/(1+μ) · (b/a)^((3−μ)/2μ) with μ = sin φ, which equals M·E/a.

    >>> round(left_side(30, 3), 4)
    15.5885
    """
    return math.exp(_log_left_side(math.sin(math.radians(phi_deg)), ring_ratio))


def solve(right_side: float, ring_ratio: float) -> float | None:
    """φ in degrees, or None where M·E/a is at or below 1.5·b/a, the left side's value at 90°."""
    from scipy.optimize import brentq

    if right_side <= 1.5 * ring_ratio * (1 + 1e-12):
        return None
    target = math.log(right_side)
    return math.degrees(math.asin(brentq(lambda mu: _log_left_side(mu, ring_ratio) - target, 1e-6, 1, xtol=1e-14)))


def far_field_stress(pressure: float, phi_deg: float, ring_ratio: float) -> float:
    """p0, in the unit of the contact pressure."""
    mu = math.sin(math.radians(phi_deg))
    return pressure / 3 / ring_ratio**2 * (3 - mu) / (1 + mu)


def equivalent_depth_m(p0_pa: float, density_g_cm3: float) -> float:
    """The depth at which the soil's weight equals p0."""
    return p0_pa / (1000 * density_g_cm3 * GRAVITY)


def modulus_from_speed(shear_speed_m_s: float, density_g_cm3: float, poisson: float) -> float:
    """E = 2(1+ν)ρVs², in MPa."""
    return 2 * (1 + poisson) * density_g_cm3 * shear_speed_m_s**2 / 1000
