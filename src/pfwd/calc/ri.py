"""Radioisotope gauges: the decay check, calibration and measurement.

Rates are in counts per minute (cpm). A count ratio is a net rate over the standard block's net rate.
"""

import datetime
from collections.abc import Sequence

from pfwd.calc.errors import at_index
from pfwd.calc.inputs import Choice, Day, Instance, ListOf, Number, checked, require_same_length
from pfwd.calc.quantities import DENSITY, WATER_CONTENT
from pfwd.core.ri import calibration, counts, decay, measurement, moisture
from pfwd.core.ri.calibration import Calibration
from pfwd.core.ri.counts import Count
from pfwd.core.ri.decay import SourceCheck
from pfwd.core.ri.measurement import Measurement
from pfwd.messages import require_range

__all__ = [
    "Calibration",
    "Measurement",
    "SourceCheck",
    "calibrate",
    "count_ratio",
    "decay_check",
    "measure",
    "moisture_correction_percent",
]

_RATE = Number(*decay.RATE_RANGE_CPM)
_MINUTES = Number(*decay.MINUTES_RANGE)
_RATIOS = ListOf(Number(*counts.RATIO_RANGE))


@checked(
    isotope=Choice(decay.HALF_LIVES_DAYS),
    reference_rate_cpm=_RATE,
    reference_minutes=_MINUTES,
    reference_date=Day(),
    rate_cpm=_RATE,
    minutes=_MINUTES,
    date=Day(),
    half_life_days=Number(label="ri_half_life"),
)
def decay_check(
    *,
    isotope: str,
    reference_rate_cpm: float,
    reference_minutes: float,
    reference_date: datetime.date,
    rate_cpm: float,
    minutes: float,
    date: datetime.date,
    half_life_days: float | None = None,
) -> SourceCheck:
    """Whether a gauge works: S3 = S1 (1/2)^(days / half-life), and S3 ± 1.96 √(S3 / t1) must overlap S2 ± 1.96 √(S2 / t2).

    Each count must reach S·t = 154,000. Source: JSF 1613-1993.

    Parameters
    ----------
    isotope
        "co60" for the density source or "cf252" for the moisture source.
    reference_rate_cpm
        S1, the standard block's net rate on the reference day, 1 to 1,000,000,000 cpm.
    reference_minutes
        t1, for how long it was counted, 0.01 to 10,000 minutes.
    reference_date
        The reference day (基準日).
    rate_cpm
        S2, today's net rate, 1 to 1,000,000,000 cpm.
    minutes
        t2, today's counting time, 0.01 to 10,000 minutes.
    date
        Today, not before the reference day.
    half_life_days
        The half-life, 100 to 10,000,000 days; by default 1,920 for Co-60 and 967 for Cf-252.

    Examples
    --------
    >>> check = decay_check(
    ...     isotope="co60", reference_rate_cpm=42000, reference_minutes=4, reference_date=datetime.date(2025, 1, 1),
    ...     rate_cpm=36600, minutes=5, date=datetime.date(2026, 1, 1),
    ... )
    >>> round(check.expected_cpm, 1), check.passed
    (36814.8, True)
    """
    return decay.check_source(
        isotope, reference_rate_cpm, reference_minutes, reference_date, rate_cpm, minutes, date, half_life_days
    )


@checked(count_cpm=_RATE, background_cpm=Number(label="density_background"), standard_cpm=_RATE)
def count_ratio(*, count_cpm: float, background_cpm: float, standard_cpm: float) -> float:
    """The count ratio (計数率比): R = (count − background) / standard.

    A ratio outside 0.00001 to 1000 is refused. Source: JSF 1613-1993.

    Parameters
    ----------
    count_cpm
        The rate on the soil, background included, 1 to 1,000,000,000 cpm. It must be above the background.
    background_cpm
        The background rate, 0 to 1,000,000,000 cpm.
    standard_cpm
        The standard block's net rate, 1 to 1,000,000,000 cpm.

    Examples
    --------
    >>> count_ratio(count_cpm=20620, background_cpm=620, standard_cpm=40000)
    0.5
    """
    return counts.counted("density", count_cpm, background_cpm, standard_cpm, None).ratio


@checked(
    rho_t_g_cm3=ListOf(DENSITY),
    w_percent=ListOf(WATER_CONTENT),
    density_ratio=_RATIOS,
    moisture_ratio=_RATIOS,
    curve=Choice(calibration.FORMS),
)
def calibrate(
    *,
    rho_t_g_cm3: Sequence[float],
    w_percent: Sequence[float],
    density_ratio: Sequence[float],
    moisture_ratio: Sequence[float],
    curve: str = "exponential",
) -> Calibration:
    """A gauge's curves: the count ratios fitted against ρt, and against ρm = ρt w / (100 + w).

    A curve holds between its lightest and its densest specimen. Source: JSF 1613-1993; the forms are our choice.

    Parameters
    ----------
    rho_t_g_cm3
        Each specimen's wet density, 0.1 to 6 g/cm³.
    w_percent
        Each specimen's water content, 0 to 1000 %.
    density_ratio
        Each specimen's gamma count ratio, 0.00001 to 1000.
    moisture_ratio
        Each specimen's neutron count ratio, 0.00001 to 1000.
    curve
        "exponential" (the default) for R = a exp(−b ρ), "linear" or "quadratic".

    Examples
    --------
    >>> gauge = calibrate(
    ...     rho_t_g_cm3=[1.5, 2.0, 2.5], w_percent=[25, 25, 25], density_ratio=[1.5, 1.0, 0.5],
    ...     moisture_ratio=[0.7, 0.6, 0.5], curve="linear",
    ... )
    >>> [round(constant, 3) for constant in gauge.density_curve.constants]
    [3.0, -1.0]
    """
    require_same_length(
        rho_t_g_cm3=rho_t_g_cm3, w_percent=w_percent, density_ratio=density_ratio, moisture_ratio=moisture_ratio
    )
    specimens = [
        calibration.Specimen(
            str(at + 1), rho_t_g_cm3[at], w_percent[at], Count(density_ratio[at]), Count(moisture_ratio[at])
        )
        for at in range(len(rho_t_g_cm3))
    ]
    return calibration.calibrate(specimens, curve, curve)


@checked(
    gauge=Instance(Calibration, "calc.ri.calibrate"),
    density_ratio=_RATIOS,
    moisture_ratio=_RATIOS,
    moisture_correction_percent=Number(*moisture.ALPHA_RANGE_PERCENT),
)
def measure(
    *,
    gauge: Calibration,
    density_ratio: Sequence[float],
    moisture_ratio: Sequence[float],
    moisture_correction_percent: float | None = None,
) -> Measurement:
    """Densities in the field: ρt and ρm off the curves, ρd = ρt − ρm and w = 100 ρm / ρd.

    A point outside the calibrated range gets a warning. Source: JSF 1613-1993.

    Parameters
    ----------
    gauge
        What `calibrate` returned.
    density_ratio
        Each point's gamma count ratio, 0.00001 to 1000.
    moisture_ratio
        Each point's neutron count ratio, 0.00001 to 1000.
    moisture_correction_percent
        α, -10 to 30 % of the dry mass. With it, ρd = (ρt − ρm) / (1 − α / 100).

    Examples
    --------
    >>> gauge = calibrate(
    ...     rho_t_g_cm3=[1.5, 2.0, 2.5], w_percent=[25, 25, 25], density_ratio=[1.5, 1.0, 0.5],
    ...     moisture_ratio=[0.7, 0.6, 0.5], curve="linear",
    ... )
    >>> (point,) = measure(gauge=gauge, density_ratio=[1.0], moisture_ratio=[0.6]).points
    >>> round(point.rho_d_g_cm3, 3), round(point.w_percent, 1)
    (1.6, 25.0)
    """
    require_same_length(density_ratio=density_ratio, moisture_ratio=moisture_ratio)
    readings = [
        measurement.GaugeReading(
            name=str(at + 1), density=Count(density_ratio[at]), moisture=Count(moisture_ratio[at]), where=at_index(at)
        )
        for at in range(len(density_ratio))
    ]
    return measurement.measure(readings, gauge, moisture_correction_percent)


@checked(rho_t_g_cm3=DENSITY, rho_m_g_cm3=Number(label="ri_rho_m"), w_percent=WATER_CONTENT)
def moisture_correction_percent(*, rho_t_g_cm3: float, rho_m_g_cm3: float, w_percent: float) -> float:
    """The moisture correction (水分補正) from a point that was oven-dried too: α = 100 ρm / ρd − w, with ρd = ρt / (1 + w / 100).

    An α outside -10 to 30 % is refused, as `measure` would refuse it. Source: MLIT's guideline of 1996 requires a
    correction for each material; this form of it is ours.

    Parameters
    ----------
    rho_t_g_cm3
        The wet density that the gauge read, 0.1 to 6 g/cm³.
    rho_m_g_cm3
        The water density that it read, from 0 g/cm³ to the wet density.
    w_percent
        The water content by oven, 0 to 1000 %.

    Examples
    --------
    >>> round(moisture_correction_percent(rho_t_g_cm3=1.938, rho_m_g_cm3=0.289, w_percent=14), 1)
    3.0
    """
    require_range("ri_rho_m", rho_m_g_cm3, 0, rho_t_g_cm3)
    alpha = moisture.alpha_from_oven(rho_t_g_cm3, rho_m_g_cm3, w_percent)
    require_range("moisture_correction", alpha, *moisture.ALPHA_RANGE_PERCENT)
    return alpha
