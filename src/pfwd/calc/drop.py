"""The portable FWD test (小型FWD試験): one drop, a station, the site's factor, the check before use, and advice.

P is the peak load, δ the peak deflection, D the plate's diameter and ν Poisson's ratio. "The procedure" is the one
that Tokyo Sokki publishes for its FWD-Light, after the JSCE guide of 2002.
"""

from collections.abc import Sequence
from itertools import groupby
from numbers import Real

from pfwd.calc.inputs import number, numbers, optional_number, require_same_length
from pfwd.core.drop import advice as advising
from pfwd.core.drop import evd, formulas
from pfwd.core.drop import factor as factors
from pfwd.core.drop.advice import Advice
from pfwd.core.drop.factor import SiteFactor
from pfwd.core.drop.linearity import TOLERANCE_PERCENT, LinearityCheck, check_line, evaluate_check
from pfwd.core.drop.record import CONTACTS, DropReading, Note, Settings, StationGroup, require_instrument
from pfwd.core.drop.result import Station
from pfwd.core.drop.station import evaluate_station
from pfwd.messages import Argument, PfwdError, require_choice, require_range

__all__ = [
    "advice",
    "deformation_modulus_mpa",
    "linearity",
    "outer_modulus_mpa",
    "site_factor",
    "station",
    "stress_kpa",
    "subgrade_reaction_mn_m3",
    "target_deflection_mm",
]


def _load(load_n: float) -> float:
    require_range("advise_load", number("load_n", load_n), *formulas.LOAD_RANGE_N)
    return float(load_n)


def _deflection(deflection_mm: float) -> float:
    require_range("advise_deflection", number("deflection_mm", deflection_mm), *formulas.DEFLECTION_RANGE_MM)
    return float(deflection_mm)


def _plate(plate_mm: float) -> float:
    require_instrument(number("plate_mm", plate_mm), None)
    return float(plate_mm)


def _poisson(poisson: float) -> float:
    require_instrument(None, number("poisson", poisson))
    return float(poisson)


def _one_or_several(name: str, values: float | Sequence[float] | None) -> list[float]:
    if values is None:
        return []
    return [number(name, values)] if isinstance(values, Real) else numbers(name, values)


def _drops(
    load_n: Sequence[float], deflection_mm: Sequence[float], height_cm: Sequence[float], plate_mm: float, poisson: float
) -> tuple[list[DropReading], list[float]]:
    """The drops, numbered from 1, and the height of each."""
    loads, deflections = numbers("load_n", load_n), numbers("deflection_mm", deflection_mm)
    heights = numbers("height_cm", height_cm)
    require_same_length(load_n=loads, deflection_mm=deflections, height_cm=heights)
    for height in heights:
        require_range("height", height, *formulas.HEIGHT_RANGE_CM)
    readings = [
        DropReading(no, _load(load), _deflection(deflection), _plate(plate_mm), _poisson(poisson))
        for no, (load, deflection) in enumerate(zip(loads, deflections, strict=True), 1)
    ]
    return readings, heights


def _one_station(heights: Sequence[float]) -> StationGroup:
    runs = [tuple(run) for _, run in groupby(range(len(heights)), heights.__getitem__)]
    return StationGroup("S1", tuple(runs), tuple(heights[run[0]] for run in runs))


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
    return formulas.target_deflection_mm(_plate(plate_mm))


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
    return formulas.stress_kpa(_load(load_n), _plate(plate_mm))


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
    return formulas.k_mn_m3(stress_kpa(load_n=load_n, plate_mm=plate_mm), _deflection(deflection_mm), plate_mm)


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
        Poisson's ratio. Soils have 0 to 0.5; up to 0.99 is taken, as the indicator takes it.
    contact
        "rigid" for a rigid plate, or "uniform" for a flexible one.

    Examples
    --------
    >>> round(deformation_modulus_mpa(load_n=8397, deflection_mm=0.625, plate_mm=150, poisson=0.35), 1)
    78.6
    """
    require_choice("contact", str(contact), CONTACTS)
    return formulas.e_mpa(_load(load_n), _deflection(deflection_mm), _plate(plate_mm), _poisson(poisson), contact)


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
    require_range("offset", number("offset_cm", offset_cm), 0, 1000)
    return formulas.outer_e_mpa(
        _load(load_n), _deflection(deflection_mm), _plate(plate_mm), _poisson(poisson), offset_cm
    )


def evd_mpa(*, settlement_mm: Sequence[float]) -> float:
    """The German light drop weight's dynamic modulus in MPa: Evd = 22.5 / s, where s is the mean settlement.

    It holds for a 300 mm plate under 7.07 kN, from 15 to 70 MPa. Source: makers' manuals, after TP BF-StB part B 8.3.

    Parameters
    ----------
    settlement_mm
        The settlements of the three measuring drops in mm, without the three seating drops.

    Examples
    --------
    >>> round(evd_mpa(settlement_mm=[0.512, 0.498, 0.490]), 1)
    45.0
    """
    settlements = [_deflection(value) for value in numbers("settlement_mm", settlement_mm)]
    if len(settlements) != evd.MEASURING_DROPS:
        name = Argument("settlement_mm")
        raise PfwdError("argument_length", name=name, length=len(settlements), expected=evd.MEASURING_DROPS)
    return evd.evd_mpa(sum(settlements) / len(settlements))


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
        The numbers of bad (NG) drops. The first drop is number 1.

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
    readings, heights = _drops(load_n, deflection_mm, height_cm, plate_mm, poisson)
    require_choice("seating_drops", str(seating_drops), [str(count) for count in range(11)])
    settings = Settings(
        soil=soil,
        factor=optional_number("factor", factor),
        fit=str(fit),
        contact=str(contact),
        min_k30_mn_m3=optional_number("min_k30_mn_m3", min_k30_mn_m3),
        seating_drops=int(seating_drops),
    )
    bad = [number("rejected", no) for no in rejected]
    for no in bad:
        if not (no.is_integer() and 1 <= no <= len(readings)):
            raise PfwdError("no_such_drop", no=no, count=len(readings))
    notes = [Note(ng=reading.no in bad) for reading in readings]
    return evaluate_station(_one_station(heights), readings, notes, settings, "rules")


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
    ks, k30s = numbers("k_pfwd_mn_m3", k_pfwd_mn_m3), numbers("k30_mn_m3", k30_mn_m3)
    require_same_length(k_pfwd_mn_m3=ks, k30_mn_m3=k30s)
    pairs = []
    for count, (k, k30) in enumerate(zip(ks, k30s, strict=True), 1):
        require_range("k_pfwd", k, *formulas.K_RANGE_MN_M3)
        require_range("k30", k30, *formulas.K_RANGE_MN_M3)
        pairs.append((f"#{count}", k, k30))
    return factors.site_factor(pairs)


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
    readings, heights = _drops(load_n, deflection_mm, height_cm, formulas.REFERENCE_PLATE_MM, formulas.DEFAULT_POISSON)
    tolerance = number("tolerance_percent", tolerance_percent)
    return check_line(evaluate_check(_one_station(heights), readings, [None] * len(readings)), len(readings), tolerance)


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
    the directions; the sizes are ours. Each quantity of the trials is one number for all, or one for each.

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
        The fill's largest grain. The plate must be three times as wide.
    weights_kg
        The weights at hand.
    max_height_cm
        The greatest height that the rod allows, 20 to 150 cm.

    Examples
    --------
    >>> result = advice(plate_mm=300, weight_kg=5, height_cm=40, deflection_mm=0.985, zero_peak_ms=5)
    >>> result.plate_mm, result.weight_kg
    (300.0, 25.0)
    """
    trials = advising.trials_from(
        plate_mm=_one_or_several("plate_mm", plate_mm),
        weight_kg=_one_or_several("weight_kg", weight_kg),
        height_cm=_one_or_several("height_cm", height_cm),
        deflection_mm=_one_or_several("deflection_mm", deflection_mm),
        zero_peak_ms=_one_or_several("zero_peak_ms", zero_peak_ms),
        load_n=_one_or_several("load_n", load_n),
    )
    return advising.advise_from(
        trials,
        optional_number("max_grain_mm", max_grain_mm),
        numbers("weights_kg", weights_kg),
        number("max_height_cm", max_height_cm),
    )
