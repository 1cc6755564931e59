"""The angle of shear resistance of cohesionless ground, from a plate or a drop. It is a research method."""

from collections.abc import Sequence

from pfwd.calc.inputs import ListOf, Number, checked, require_same_length
from pfwd.calc.quantities import DENSITY
from pfwd.core.friction import angle as method
from pfwd.core.friction.angle import FrictionAngle
from pfwd.core.plate_load.analysis import PRESSURE_RANGE_KPA

__all__ = ["FrictionAngle", "angle", "angle_from_curve"]

_MODULUS = Number(label="phi_modulus")
_PLATE_RADIUS = Number(*method.PLATE_RADIUS_RANGE_CM)
_RING_RADIUS = Number(label="phi_ring_radius")
_FACTOR = Number(label="factor")
_SETTLEMENT = Number(0, 1000)


@checked(
    m_cm_mpa=Number(label="phi_m"),
    modulus_mpa=_MODULUS,
    plate_radius_cm=_PLATE_RADIUS,
    ring_radius_cm=_RING_RADIUS,
    factor=_FACTOR,
    load_n=Number(label="phi_load"),
    density_g_cm3=DENSITY,
)
def angle(
    *,
    m_cm_mpa: float,
    modulus_mpa: float,
    plate_radius_cm: float,
    ring_radius_cm: float,
    factor: float = 1.0,
    load_n: float | None = None,
    density_g_cm3: float | None = None,
) -> FrictionAngle:
    """φ as the root of 3μ / (1 + μ) · (b/a)^((3 − μ) / 2μ) = γ M E / a, where μ = sin φ.

    There is a root only if γ M E / a is over 1.5 b/a; otherwise `PfwdError` is raised. A φ outside 25° to 55° gets
    a warning. Source: Kamiura (2011), who tried it on one gravel.

    Parameters
    ----------
    m_cm_mpa
        M, the settlement over the contact pressure at very small strain, 0.0001 to 1000 cm/MPa.
    modulus_mpa
        The small-strain modulus E, 0.1 to 100,000 MPa, as from `calc.wave.travel_time_modulus_mpa`.
    plate_radius_cm
        The loading plate's radius a, 2.5 to 150 cm.
    ring_radius_cm
        The holding ring's outer radius b in cm, from 1.396 a to 20 a.
    factor
        γ, by which a drop's load is divided, 0.1 to 10: 2 for gravel, and 1 (the default) for a static plate.
    load_n
        A load, 0.001 to 10,000,000 N, at which to give the far-field stress p0 = (ps / 3) (a/b)² (3 − μ) / (1 + μ).
    density_g_cm3
        The ground's density, 0.1 to 6 g/cm³, for the depth h = p0 / ρg.

    Examples
    --------
    >>> round(angle(m_cm_mpa=0.15, modulus_mpa=500, plate_radius_cm=10, ring_radius_cm=30).phi_deg, 2)
    44.47
    """
    inputs = method.Inputs(
        plate_radius_cm,
        ring_radius_cm,
        modulus_mpa=modulus_mpa,
        density_g_cm3=density_g_cm3,
        factor=factor,
        load_n=load_n,
    )
    return method.from_m(m_cm_mpa, inputs)


@checked(
    pressure_kpa=ListOf(Number(*PRESSURE_RANGE_KPA)),
    settlement_mm=ListOf(_SETTLEMENT),
    modulus_mpa=_MODULUS,
    plate_radius_cm=_PLATE_RADIUS,
    ring_radius_cm=_RING_RADIUS,
    factor=_FACTOR,
    density_g_cm3=DENSITY,
)
def angle_from_curve(
    *,
    pressure_kpa: Sequence[float],
    settlement_mm: Sequence[float],
    modulus_mpa: float,
    plate_radius_cm: float,
    ring_radius_cm: float,
    factor: float = 1.0,
    density_g_cm3: float | None = None,
) -> FrictionAngle:
    """φ by the equation of `angle`, at the stable minimum of M = δ / ps along a loading curve.

    The method is meant for strains δ / 2a near 5·10⁻⁵, and warns above 10⁻³. Source: Kamiura (2011).

    Parameters
    ----------
    pressure_kpa
        The contact pressure at each reading, 0 to 100,000 kN/m². Only readings at a new, higher pressure are used; two
        at least.
    settlement_mm
        The settlement at each reading, counted from zero load, 0 to 1000 mm. A reading of 0 under load is left out,
        with a warning unless it is at the load's onset.
    modulus_mpa
        The small-strain modulus E, 0.1 to 100,000 MPa.
    plate_radius_cm
        The loading plate's radius a, 2.5 to 150 cm.
    ring_radius_cm
        The holding ring's outer radius b in cm, from 1.396 a to 20 a.
    factor
        γ, by which a drop's load is divided, 0.1 to 10: 2 for gravel, and 1 (the default) for a static plate.
    density_g_cm3
        The ground's density, 0.1 to 6 g/cm³, for the depth h = p0 / ρg.

    Examples
    --------
    >>> found = angle_from_curve(
    ...     pressure_kpa=[2, 4, 6, 8], settlement_mm=[0.003, 0.006, 0.009, 0.012],
    ...     modulus_mpa=500, plate_radius_cm=10, ring_radius_cm=30,
    ... )
    >>> round(found.m_cm_mpa, 2), round(found.phi_deg, 2)
    (0.15, 44.47)
    """
    require_same_length(pressure_kpa=pressure_kpa, settlement_mm=settlement_mm)
    inputs = method.Inputs(
        plate_radius_cm, ring_radius_cm, modulus_mpa=modulus_mpa, density_g_cm3=density_g_cm3, factor=factor
    )
    return method.from_curve("1", list(zip(pressure_kpa, settlement_mm, strict=True)), inputs)
