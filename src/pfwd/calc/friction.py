"""The angle of shear resistance of cohesionless ground, from a plate or a drop. It is a research method."""

from collections.abc import Sequence

from pfwd.calc.inputs import number, numbers, optional_number, require_same_length
from pfwd.core.friction import angle as method
from pfwd.core.friction.angle import FrictionAngle


def _inputs(
    modulus_mpa: float,
    plate_radius_cm: float,
    ring_radius_cm: float,
    factor: float,
    density_g_cm3: float | None,
    load_n: float | None,
) -> method.Inputs:
    return method.Inputs(
        plate_radius_cm=number("plate_radius_cm", plate_radius_cm),
        ring_radius_cm=number("ring_radius_cm", ring_radius_cm),
        modulus_mpa=number("modulus_mpa", modulus_mpa),
        density_g_cm3=optional_number("density_g_cm3", density_g_cm3),
        factor=number("factor", factor),
        load_n=optional_number("load_n", load_n),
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
        M, the settlement over the contact pressure at very small strain, in cm/MPa.
    modulus_mpa
        The small-strain modulus E in MPa, as from `calc.wave.travel_time_modulus_mpa`.
    plate_radius_cm
        The loading plate's radius a, 2.5 to 150 cm.
    ring_radius_cm
        The holding ring's outer radius b in cm, from 1.396 a to 20 a.
    factor
        γ, by which a drop's load is divided: 2 for gravel, and 1 (the default) for a static plate.
    load_n
        A load in N at which to give the far-field stress p0 = (ps / 3) (a/b)² (3 − μ) / (1 + μ).
    density_g_cm3
        The ground's density in g/cm³, for the depth h = p0 / ρg.

    Examples
    --------
    >>> round(angle(m_cm_mpa=0.15, modulus_mpa=500, plate_radius_cm=10, ring_radius_cm=30).phi_deg, 2)
    44.47
    """
    inputs = _inputs(modulus_mpa, plate_radius_cm, ring_radius_cm, factor, density_g_cm3, load_n)
    return method.from_m(number("m_cm_mpa", m_cm_mpa), inputs)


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
        The contact pressure at each reading in kN/m². Only readings at a new, higher pressure are used; two at least.
    settlement_mm
        The settlement at each reading in mm, counted from zero load.
    modulus_mpa
        The small-strain modulus E in MPa.
    plate_radius_cm
        The loading plate's radius a, 2.5 to 150 cm.
    ring_radius_cm
        The holding ring's outer radius b in cm, from 1.396 a to 20 a.
    factor
        γ, by which a drop's load is divided: 2 for gravel, and 1 (the default) for a static plate.
    density_g_cm3
        The ground's density in g/cm³, for the depth h = p0 / ρg.

    Examples
    --------
    >>> found = angle_from_curve(
    ...     pressure_kpa=[2, 4, 6, 8], settlement_mm=[0.003, 0.006, 0.009, 0.012],
    ...     modulus_mpa=500, plate_radius_cm=10, ring_radius_cm=30,
    ... )
    >>> round(found.m_cm_mpa, 2), round(found.phi_deg, 2)
    (0.15, 44.47)
    """
    pressures, settlements = numbers("pressure_kpa", pressure_kpa), numbers("settlement_mm", settlement_mm)
    require_same_length(pressure_kpa=pressures, settlement_mm=settlements)
    inputs = _inputs(modulus_mpa, plate_radius_cm, ring_radius_cm, factor, density_g_cm3, None)
    return method.from_curve("settlement_mm", list(zip(pressures, settlements, strict=True)), inputs)
