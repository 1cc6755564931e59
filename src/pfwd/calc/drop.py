"""The portable FWD test (小型FWD試験): one drop, a station, the site's factor, the check before use, and advice.

P is the peak load, δ the peak deflection, D the plate's diameter and ν Poisson's ratio. "The procedure" is the one
that Tokyo Sokki publishes for its FWD-Light, after the JSCE guide of 2002.
"""

import statistics
from collections.abc import Sequence
from itertools import groupby

from pfwd.calc.inputs import Choice, Flag, ListOf, Number, OneOrListOf, WholeNumber, checked, require_same_length
from pfwd.calc.quantities import CONTACT, DROP_DEFLECTION, DROP_LOAD, DROP_PLATE
from pfwd.core.drop import advice as advising
from pfwd.core.drop import evd, formulas
from pfwd.core.drop import factor as factors
from pfwd.core.drop.advice import Advice
from pfwd.core.drop.factor import SiteFactor
from pfwd.core.drop.linearity import TOLERANCE_PERCENT, LinearityCheck, check_line, evaluate_check
from pfwd.core.drop.record import FITS, DropReading, Note, Settings, StationGroup, require_instrument
from pfwd.core.drop.result import Station
from pfwd.core.drop.station import evaluate_station
from pfwd.core.places import listed
from pfwd.messages import PfwdError

__all__ = [
    "Advice",
    "LinearityCheck",
    "SiteFactor",
    "Station",
    "advice",
    "deformation_modulus_mpa",
    "evd_mpa",
    "linearity",
    "outer_modulus_mpa",
    "site_factor",
    "station",
    "stress_kpa",
    "subgrade_reaction_mn_m3",
    "target_deflection_mm",
]

_POISSON = Number(label="poisson")
_HEIGHT = Number(*formulas.HEIGHT_RANGE_CM)
_WEIGHT = Number(*formulas.WEIGHT_RANGE_KG)
_SUBGRADE_REACTION = Number(*formulas.K_RANGE_MN_M3)


def _readings(
    load_n: Sequence[float], deflection_mm: Sequence[float], plate_mm: float, poisson: float
) -> list[DropReading]:
    """The drops, numbered from 1."""
    return [
        DropReading(no, load, deflection, plate_mm, poisson)
        for no, (load, deflection) in enumerate(zip(load_n, deflection_mm, strict=True), 1)
    ]


def _one_station(height_cm: Sequence[float]) -> StationGroup:
    """Drops in a row from the same height make one of the station's heights."""
    heights, indices = [], []
    for height, run in groupby(range(len(height_cm)), key=lambda index: height_cm[index]):
        heights.append(height)
        indices.append(tuple(run))
    return StationGroup("S1", tuple(indices), tuple(heights))


@checked(plate_mm=DROP_PLATE)
def target_deflection_mm(*, plate_mm: float) -> float:
    """The deflection that strains the ground as 1.25 mm does under a 300 mm plate: δt = 1.25 mm · D / 300 mm.

    Source: the procedure.

    Parameters
    ----------
    plate_mm
        Diameter of the plate, 50 to 1000 mm.

    Examples
    --------
    >>> target_deflection_mm(plate_mm=150)
    0.625
    """
    return formulas.target_deflection_mm(plate_mm)


@checked(load_n=DROP_LOAD, plate_mm=DROP_PLATE)
def stress_kpa(*, load_n: float, plate_mm: float) -> float:
    """Mean pressure under the plate (載荷応力): p = 4 P / (π D²).

    Source: the procedure.

    Parameters
    ----------
    load_n
        Peak load, 1 to 500,000 N.
    plate_mm
        Diameter of the plate, 50 to 1000 mm.

    Examples
    --------
    >>> round(stress_kpa(load_n=7639, plate_mm=150))
    432
    """
    return formulas.stress_kpa(load_n, plate_mm)


@checked(load_n=DROP_LOAD, deflection_mm=DROP_DEFLECTION, plate_mm=DROP_PLATE)
def subgrade_reaction_mn_m3(*, load_n: float, deflection_mm: float, plate_mm: float) -> float:
    """Modulus of subgrade reaction of one drop, scaled to a 300 mm plate: K-TML = (p / δ) · D / 300 mm.

    Source: the procedure. It is what the indicator shows; a station's K_P.FWD needs several heights (`station`).

    Parameters
    ----------
    load_n
        Peak load, 1 to 500,000 N.
    deflection_mm
        Peak deflection, 0.00001 to 30 mm.
    plate_mm
        Diameter of the plate, 50 to 1000 mm.

    Examples
    --------
    >>> round(subgrade_reaction_mn_m3(load_n=7639, deflection_mm=0.571, plate_mm=150))
    379
    """
    return formulas.k_mn_m3(formulas.stress_kpa(load_n, plate_mm), deflection_mm, plate_mm)


@checked(load_n=DROP_LOAD, deflection_mm=DROP_DEFLECTION, plate_mm=DROP_PLATE, poisson=_POISSON, contact=CONTACT)
def deformation_modulus_mpa(
    *, load_n: float, deflection_mm: float, plate_mm: float, poisson: float, contact: str = "rigid"
) -> float:
    """Modulus of an elastic half-space from one drop: E-TML = (1 − ν²) P / (D δ), times 4/π for a uniform pressure.

    Source: Boussinesq's static solution, as the procedure uses it.

    Parameters
    ----------
    load_n
        Peak load, 1 to 500,000 N.
    deflection_mm
        Peak deflection at the plate's centre, 0.00001 to 30 mm.
    plate_mm
        Diameter of the plate, 50 to 1000 mm.
    poisson
        Poisson's ratio, 0 to 0.99, as the indicator takes it. No soil has more than 0.5.
    contact
        "rigid" for a rigid plate, or "uniform" for a flexible one.

    Examples
    --------
    >>> round(deformation_modulus_mpa(load_n=8397, deflection_mm=0.625, plate_mm=150, poisson=0.35), 1)
    78.6
    """
    require_instrument(plate_mm, poisson)
    return formulas.e_mpa(load_n, deflection_mm, plate_mm, poisson, contact)


@checked(
    load_n=DROP_LOAD, deflection_mm=DROP_DEFLECTION, offset_cm=Number(0, 1000), plate_mm=DROP_PLATE, poisson=_POISSON
)
def outer_modulus_mpa(
    *, load_n: float, deflection_mm: float, offset_cm: float, plate_mm: float, poisson: float
) -> float:
    """Modulus from a sensor at x radii from the plate's centre: E = (D / 2) p (1 − ν²) s(x) / δ.

    s(x) = (2/π) [(1 − x) K(m) + (1 + x) E(m)], with the complete elliptic integrals of m = 4x / (1 + x)².
    Source: Burmister's solution for a uniform pressure on an elastic half-space.

    Parameters
    ----------
    load_n
        Peak load, 1 to 500,000 N.
    deflection_mm
        The sensor's peak deflection, 0.00001 to 30 mm.
    offset_cm
        The sensor's distance from the plate's centre, 0 to 1000 cm.
    plate_mm
        Diameter of the plate, 50 to 1000 mm.
    poisson
        Poisson's ratio, 0 to 0.99.

    Examples
    --------
    >>> round(outer_modulus_mpa(load_n=7070, deflection_mm=0.1, offset_cm=30, plate_mm=300, poisson=0.3), 1)
    70.6
    """
    require_instrument(plate_mm, poisson)
    return formulas.outer_e_mpa(load_n, deflection_mm, plate_mm, poisson, offset_cm)


@checked(settlement_mm=ListOf(DROP_DEFLECTION, evd.MEASURING_DROPS, evd.MEASURING_DROPS), beyond_range=Flag())
def evd_mpa(*, settlement_mm: Sequence[float], beyond_range: bool = False) -> float:
    """The German light drop weight's dynamic modulus in MPa: Evd = 22.5 / s, where s is the mean settlement.

    It holds for a 300 mm plate under 7.07 kN, from 15 to 70 MPa. Source: makers' manuals, after TP BF-StB part B 8.3.

    Parameters
    ----------
    settlement_mm
        The settlements of the three measuring drops, without the three seating drops, 0.00001 to 30 mm.
    beyond_range
        Whether to give an Evd outside the range in which the method holds. By default it is refused.

    Examples
    --------
    >>> round(evd_mpa(settlement_mm=[0.512, 0.498, 0.490]), 1)
    45.0
    """
    modulus_mpa = evd.evd_mpa(statistics.fmean(settlement_mm))
    low, high = evd.EVD_RANGE_MPA
    if not beyond_range and not low <= round(modulus_mpa, 9) <= high:
        raise PfwdError("argument_evd_beyond_range", evd=modulus_mpa, low=low, high=high)
    return modulus_mpa


@checked(
    load_n=ListOf(DROP_LOAD),
    deflection_mm=ListOf(DROP_DEFLECTION),
    height_cm=ListOf(_HEIGHT),
    plate_mm=DROP_PLATE,
    poisson=_POISSON,
    soil=Choice(formulas.SOIL_FACTORS),
    factor=Number(label="factor"),
    min_k30_mn_m3=Number(label="min_k30"),
    fit=Choice(FITS),
    contact=CONTACT,
    seating_drops=WholeNumber(label="seating_drops"),
    rejected=ListOf(WholeNumber(), fewest=0),
)
def station(
    *,
    load_n: Sequence[float],
    deflection_mm: Sequence[float],
    height_cm: Sequence[float],
    plate_mm: float,
    poisson: float = formulas.DEFAULT_POISSON,
    soil: str | None = None,
    factor: float | None = None,
    min_k30_mn_m3: float | None = None,
    fit: str = "auto",
    contact: str = "rigid",
    seating_drops: int = 1,
    rejected: Sequence[int] = (),
) -> Station:
    """K_P.FWD, K30 and E_P.FWD of one station.

    A straight line through each height's mean stress and mean deflection gives the stress pt at the target δt.
    Then K_P.FWD = (pt / δt) · D / 300 mm and K30 = K_P.FWD / γ. E_P.FWD is the mean of the heights' mean E.
    It needs three or more heights whose deflections lie on both sides of the target; the result's `warnings` say
    where it has not got them. Rebounds, and gross deflections in a height with drops to spare, are set aside, each
    with a warning on its drop. Source: the procedure; the example is its worked example.

    Parameters
    ----------
    load_n
        Each drop's peak load, in the order they were dropped, 1 to 500,000 N.
    deflection_mm
        Each drop's peak deflection, 0.00001 to 30 mm.
    height_cm
        Each drop's height, 1 to 150 cm. Drops in a row from the same height are averaged together.
    plate_mm
        Diameter of the plate, 50 to 1000 mm.
    poisson
        Poisson's ratio, 0 to 0.99, for E alone. The default is the indicator's factory setting.
    soil
        "loam", "sand" or "gravel", for γ = 1, 1.5 or 2. With neither a soil nor a factor there is no K30.
    factor
        The site's own γ, 0.1 to 10. It takes precedence over the soil's.
    min_k30_mn_m3
        The least K30 that passes, 1 to 10,000 MN/m³.
    fit
        "regression"; "two-point", between the heights on either side of the target; or "auto", which takes the two
        points where they are more than 3 % off the line.
    contact
        "rigid" or "uniform", for E.
    seating_drops
        How many drops of each height are left out of its mean, 0 to 10.
    rejected
        The numbers of bad (NG) drops, from 1 to the count of drops.

    Examples
    --------
    >>> result = station(
    ...     load_n=[7639, 7636, 7628, 7671, 7624, 7663, 8352, 8395, 8392, 8401, 8382, 8413,
    ...             9139, 9195, 9187, 9203, 9220, 9231],
    ...     deflection_mm=[0.571, 0.573, 0.574, 0.600, 0.598, 0.595, 0.610, 0.606, 0.611, 0.627, 0.622, 0.636,
    ...                    0.687, 0.661, 0.665, 0.662, 0.667, 0.655],
    ...     height_cm=[37.5] * 6 + [42.5] * 6 + [47.5] * 6, plate_mm=150, poisson=0.35, soil="gravel")
    >>> round(result.k_pfwd_mn_m3), round(result.k30_mn_m3), round(result.e_pfwd_mpa)
    (382, 191, 79)
    """
    require_same_length(load_n=load_n, deflection_mm=deflection_mm, height_cm=height_cm)
    require_instrument(plate_mm, poisson)
    ListOf(WholeNumber(1, len(load_n)), fewest=0).clean("rejected", rejected)
    settings = Settings(
        soil=soil, factor=factor, fit=fit, contact=contact, min_k30_mn_m3=min_k30_mn_m3, seating_drops=seating_drops
    )
    readings = _readings(load_n, deflection_mm, plate_mm, poisson)
    notes = [Note(ng=reading.no in rejected) for reading in readings]
    return evaluate_station(_one_station(height_cm), readings, notes, settings, "rules")


@checked(k_pfwd_mn_m3=ListOf(_SUBGRADE_REACTION), k30_mn_m3=ListOf(_SUBGRADE_REACTION))
def site_factor(*, k_pfwd_mn_m3: Sequence[float], k30_mn_m3: Sequence[float]) -> SiteFactor:
    """The site's own γ: the mean of K_P.FWD / K30 over spots that had both tests, with Student's 95 % interval.

    It holds for the material of those spots, and wants three or more of them. Source: the procedure defines γ; the
    estimate is ours.

    Parameters
    ----------
    k_pfwd_mn_m3
        Each spot's K_P.FWD, 1 to 5000 MN/m³.
    k30_mn_m3
        Each spot's K30 from a plate load test, 1 to 5000 MN/m³.

    Examples
    --------
    >>> result = site_factor(k_pfwd_mn_m3=[340, 360, 380], k30_mn_m3=[200, 200, 200])
    >>> round(result.factor, 2), round(result.factor_low, 2), round(result.factor_high, 2)
    (1.8, 1.55, 2.05)
    """
    require_same_length(k_pfwd_mn_m3=k_pfwd_mn_m3, k30_mn_m3=k30_mn_m3)
    names = [f"#{no}" for no in range(1, len(k30_mn_m3) + 1)]
    return factors.site_factor(list(zip(names, k_pfwd_mn_m3, k30_mn_m3, strict=True)))


@checked(
    load_n=ListOf(DROP_LOAD),
    deflection_mm=ListOf(DROP_DEFLECTION),
    height_cm=ListOf(_HEIGHT),
    tolerance_percent=Number(label="check_tolerance"),
)
def linearity(
    *,
    load_n: Sequence[float],
    deflection_mm: Sequence[float],
    height_cm: Sequence[float],
    tolerance_percent: float = TOLERANCE_PERCENT,
) -> LinearityCheck:
    """The check before use: on a rubber mat, mean load against mean deflection must be a rising straight line.

    A height's deviation is 100 (1 − line(δ) / P). It needs three or more heights. Each height's first drop is left
    out, unless some height has only one. Source: the procedure, which says only "straight"; the tolerance is ours.

    Parameters
    ----------
    load_n
        Each drop's peak load, in the order they were dropped, 1 to 500,000 N.
    deflection_mm
        Each drop's peak deflection, 0.00001 to 30 mm.
    height_cm
        Each drop's height, 1 to 150 cm.
    tolerance_percent
        The largest deviation that passes, 0.1 to 50 %.

    Examples
    --------
    >>> linearity(load_n=[4000, 5000, 6000], deflection_mm=[0.40, 0.50, 0.60], height_cm=[20, 30, 40]).passed
    True
    >>> linearity(load_n=[4000, 5000, 6000], deflection_mm=[0.40, 0.56, 0.60], height_cm=[20, 30, 40]).passed
    False
    """
    require_same_length(load_n=load_n, deflection_mm=deflection_mm, height_cm=height_cm)
    readings = _readings(load_n, deflection_mm, formulas.REFERENCE_PLATE_MM, formulas.DEFAULT_POISSON)
    means = evaluate_check(_one_station(height_cm), readings, [None] * len(readings))
    return check_line(means, len(readings), tolerance_percent)


@checked(
    plate_mm=OneOrListOf(DROP_PLATE),
    weight_kg=OneOrListOf(_WEIGHT),
    height_cm=OneOrListOf(_HEIGHT),
    deflection_mm=OneOrListOf(Number(label="advise_deflection")),
    zero_peak_ms=OneOrListOf(Number(label="zero_peak")),
    load_n=OneOrListOf(Number(label="advise_load")),
    max_grain_mm=Number(label="max_grain"),
    weights_kg=ListOf(_WEIGHT),
    max_height_cm=Number(label="advise_highest"),
)
def advice(
    *,
    plate_mm: float | Sequence[float],
    weight_kg: float | Sequence[float],
    height_cm: float | Sequence[float],
    deflection_mm: float | Sequence[float],
    zero_peak_ms: float | Sequence[float] | None = None,
    load_n: float | Sequence[float] | None = None,
    max_grain_mm: float | None = None,
    weights_kg: Sequence[float] = formulas.WEIGHTS_KG,
    max_height_cm: float = advising.HIGHEST_CM,
) -> Advice:
    """The plate, weight and three heights that should bracket the target deflection, from trial drops.

    δ = c (m h)ⁿ / D, with n = 0.5 unless the trials span enough to show it, and the 0-P time grows as √m. It is an
    estimate for the ground of the trials: a change of plate or weight wants a new trial. Source: the procedure gives
    the directions; the sizes are ours. There is a trial for each deflection. Any other quantity of the trials is one
    number for all, or one for each.

    Parameters
    ----------
    plate_mm
        Diameter of the trials' plate, 50 to 1000 mm.
    weight_kg
        The falling mass m, 1 to 1000 kg.
    height_cm
        The drop height h, 1 to 150 cm.
    deflection_mm
        Each trial's peak deflection, 0.005 to 15 mm.
    zero_peak_ms
        Time from onset to peak, 0.5 to 100 ms. The procedure wants 7 to 15 ms.
    load_n
        Peak load, 100 to 300,000 N. With it, soft ground gets closer heights.
    max_grain_mm
        The fill's largest grain, 0.001 to 2000 mm. The plate must be three times as wide.
    weights_kg
        The weights at hand, 1 to 1000 kg.
    max_height_cm
        The greatest height that the rod allows, 20 to 150 cm.

    Examples
    --------
    >>> result = advice(plate_mm=300, weight_kg=5, height_cm=40, deflection_mm=0.985, zero_peak_ms=5)
    >>> result.plate_mm, result.weight_kg
    (300.0, 25.0)
    """
    trials = advising.trials_from(
        plate_mm=listed(plate_mm),
        weight_kg=listed(weight_kg),
        height_cm=listed(height_cm),
        deflection_mm=listed(deflection_mm),
        zero_peak_ms=listed(zero_peak_ms),
        load_n=listed(load_n),
    )
    return advising.advise_from(trials, max_grain_mm, weights_kg, max_height_cm)
