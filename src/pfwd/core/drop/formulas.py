"""The formulas for one drop, after Tokyo Sokki's procedure for the FWD-Light and the JSCE guide of 2002."""

import math

REFERENCE_PLATE_MM = 300.0
REFERENCE_DEFLECTION_MM = 1.25
PLATES_MM = (90.0, 100.0, 150.0, 200.0, 300.0)
WEIGHTS_KG = (5.0, 10.0, 15.0, 25.0)
SOIL_FACTORS = {"loam": 1.0, "sand": 1.5, "gravel": 2.0}
CONTACT_FACTORS = {"rigid": 1.0, "uniform": 4 / math.pi}  # E over that for a rigid plate
DEFAULT_POISSON = 0.3  # the indicator's factory setting
GRAINS_ACROSS_PLATE = 3

# What any falling weight device can give. Outside these a value is a wrong unit or a sensor's error code.
PLATE_RANGE_MM = (50.0, 1000.0)
LOAD_RANGE_N = (1.0, 500_000.0)
DEFLECTION_RANGE_MM = (1e-5, 30.0)
HEIGHT_RANGE_CM = (1, 150)
WEIGHT_RANGE_KG = (1, 1000)
K_RANGE_MN_M3 = (1.0, 5000.0)


def target_deflection_mm(plate_mm: float) -> float:
    """Deflection that strains the ground as 1.25 mm does under a 300 mm plate.

    >>> target_deflection_mm(150)
    0.625
    """
    return REFERENCE_DEFLECTION_MM * plate_mm / REFERENCE_PLATE_MM


def stress_kpa(load_n: float, plate_mm: float) -> float:
    """Mean pressure under the plate."""
    return 4000 * load_n / (math.pi * plate_mm * plate_mm)


def k_mn_m3(stress: float, deflection_mm: float, plate_mm: float) -> float:
    """Modulus of subgrade reaction from a stress in kN/m², scaled to a 300 mm plate.

    >>> round(k_mn_m3(stress_kpa(7639, 150), 0.571, 150))
    379
    """
    return stress / deflection_mm * plate_mm / REFERENCE_PLATE_MM


def e_mpa(load_n: float, deflection_mm: float, plate_mm: float, poisson: float, contact: str = "rigid") -> float:
    """Modulus of a half-space under a rigid plate (E-TML), or at the centre of a uniform pressure.

    >>> round(e_mpa(7639, 0.571, 150, 0.35))
    78
    """
    rigid = (1 - poisson * poisson) * load_n / (plate_mm * deflection_mm)
    return rigid * CONTACT_FACTORS[contact]


def bowl_shape(x: float) -> float:
    """Burmister's s(x): the deflection under a uniform pressure, x radii from its centre.

    The complete elliptic integrals come from the arithmetic-geometric mean, as scipy is too slow to load here.

    >>> round(bowl_shape(2), 6)
    0.517316
    """
    if x == 1:
        return 4 / math.pi
    a, b = 1.0, abs(1 - x) / (1 + x)
    weight, deficit = 0.5, 2 * x / (1 + x) ** 2
    while a - b > 1e-15:
        weight *= 2
        deficit += weight * ((a - b) / 2) ** 2
        a, b = (a + b) / 2, math.sqrt(a * b)
    return ((1 - x) + (1 + x) * (1 - deficit)) / a


def outer_e_mpa(load_n: float, deflection_mm: float, plate_mm: float, poisson: float, offset_cm: float) -> float:
    """Modulus from a sensor at a distance from the plate's centre."""
    radius_mm = plate_mm / 2
    pressure_mpa = stress_kpa(load_n, plate_mm) / 1000
    return radius_mm * pressure_mpa * (1 - poisson**2) / deflection_mm * bowl_shape(10 * offset_cm / radius_mm)
