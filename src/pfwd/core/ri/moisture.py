"""The moisture correction (水分補正). A gauge also counts water that an oven does not drive off, α % of the dry mass.

MLIT's guideline requires a correction for each material. This form of it is ours.
"""

from dataclasses import dataclass

from pfwd.core.density.phases import dry_density

ALPHA_RANGE_PERCENT = (-10.0, 30.0)
ALPHA_SPREAD_POINTS = 2.0  # oven-dried points of one material that differ by more were not all sampled at the gauge


@dataclass(frozen=True)
class MoistureCorrection:
    """`origin` is "given", "file", "oven" or "config". `found_percent` has α of each oven-dried point."""

    material: str | None
    percent: float
    origin: str
    found_percent: tuple[float, ...] = ()


def corrected_dry_density(rho_t: float, rho_m: float, alpha_percent: float) -> float:
    """
    >>> round(corrected_dry_density(1.938, 0.289, 3), 3)
    1.7
    """
    return (rho_t - rho_m) / (1 - alpha_percent / 100)


def alpha_from_oven(rho_t: float, rho_m: float, w_percent: float) -> float:
    """
    >>> round(alpha_from_oven(1.938, 0.289, 14.0), 1)
    3.0
    """
    return 100 * rho_m / dry_density(rho_t, w_percent) - w_percent
