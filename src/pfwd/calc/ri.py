"""Radioisotope gauges: the decay check, calibration and measurement.

Rates are in counts per minute (cpm). A count ratio is a net rate over the standard block's net rate.
"""

import datetime
from collections.abc import Sequence

from pfwd.calc.inputs import number, numbers, optional_number, require_same_length
from pfwd.core.density import phases
from pfwd.core.ri import calibration, counts, decay, measurement, moisture
from pfwd.messages import Argument, PfwdError, require_range


def _day(name: str, value: object) -> datetime.date:
    if not isinstance(value, datetime.date):
        raise PfwdError("argument_not_a_date", name=Argument(name), value=repr(value))
    return datetime.date(value.year, value.month, value.day)


def _counts(channel: str, ratios: Sequence[float]) -> list[counts.Count]:
    return [counts.of_ratio(channel, counts.Count(ratio)) for ratio in numbers(f"{channel}_ratio", ratios)]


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
) -> decay.SourceCheck:
    """Whether a gauge works: S3 = S1 (1/2)^(days / half-life), and S3 ± 1.96 √(S3 / t1) must overlap S2 ± 1.96 √(S2 / t2).

    Each count must reach S·t = 154,000. Source: JSF 1613-1993.

    Parameters
    ----------
    isotope
        "co60" for the density source or "cf252" for the moisture source.
    reference_rate_cpm
        S1, the standard block's net rate on the reference day, from 1 cpm.
    reference_minutes
        t1, for how many minutes it was counted.
    reference_date
        The reference day (基準日).
    rate_cpm
        S2, today's net rate in cpm.
    minutes
        t2, today's counting time in minutes.
    date
        Today, not before the reference day.
    half_life_days
        The half-life in days; by default 1,920 for Co-60 and 967 for Cf-252.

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
        isotope,
        number("reference_rate_cpm", reference_rate_cpm),
        number("reference_minutes", reference_minutes),
        _day("reference_date", reference_date),
        number("rate_cpm", rate_cpm),
        number("minutes", minutes),
        _day("date", date),
        optional_number("half_life_days", half_life_days),
    )


def count_ratio(*, count_cpm: float, background_cpm: float, standard_cpm: float) -> float:
    """The count ratio (計数率比): R = (count − background) / standard.

    Source: JSF 1613-1993.

    Parameters
    ----------
    count_cpm
        The rate on the soil in cpm, background included. It must be above the background.
    background_cpm
        The background rate, from 0 cpm.
    standard_cpm
        The standard block's net rate, from 1 cpm.

    Examples
    --------
    >>> count_ratio(count_cpm=20620, background_cpm=620, standard_cpm=40000)
    0.5
    """
    count, background = number("count_cpm", count_cpm), number("background_cpm", background_cpm)
    return counts.counted("density", count, background, number("standard_cpm", standard_cpm), None).ratio


def calibrate(
    *,
    rho_t_g_cm3: Sequence[float],
    w_percent: Sequence[float],
    density_ratio: Sequence[float],
    moisture_ratio: Sequence[float],
    curve: str = "exponential",
) -> calibration.Calibration:
    """A gauge's curves: the count ratios fitted against ρt, and against ρm = ρt w / (100 + w).

    A curve holds between its lightest and its densest specimen. Source: JSF 1613-1993; the forms are our choice.

    Parameters
    ----------
    rho_t_g_cm3
        Each specimen's wet density, 0.1 to 6 g/cm³.
    w_percent
        Each specimen's water content in %.
    density_ratio
        Each specimen's gamma count ratio.
    moisture_ratio
        Each specimen's neutron count ratio.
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
    densities, ws = numbers("rho_t_g_cm3", rho_t_g_cm3), numbers("w_percent", w_percent)
    gamma, neutron = _counts("density", density_ratio), _counts("moisture", moisture_ratio)
    require_same_length(rho_t_g_cm3=densities, w_percent=ws, density_ratio=gamma, moisture_ratio=neutron)
    names = [str(no) for no in range(1, len(ws) + 1)]
    return calibration.calibrate(list(map(calibration.Specimen, names, densities, ws, gamma, neutron)), curve, curve)


def measure(
    *,
    gauge: calibration.Calibration,
    density_ratio: Sequence[float],
    moisture_ratio: Sequence[float],
    moisture_correction_percent: float | None = None,
) -> measurement.Measurement:
    """Densities in the field: ρt and ρm off the curves, ρd = ρt − ρm and w = 100 ρm / ρd.

    A point outside the calibrated range gets a warning. Source: JSF 1613-1993.

    Parameters
    ----------
    gauge
        What `calibrate` returned.
    density_ratio
        Each point's gamma count ratio.
    moisture_ratio
        Each point's neutron count ratio.
    moisture_correction_percent
        α, −10 to 30 % of the dry mass. With it, ρd = (ρt − ρm) / (1 − α / 100).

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
    gamma, neutron = _counts("density", density_ratio), _counts("moisture", moisture_ratio)
    require_same_length(density_ratio=gamma, moisture_ratio=neutron)
    readings = [
        measurement.Reading(name=str(no), density=density, moisture=moisture)
        for no, (density, moisture) in enumerate(zip(gamma, neutron, strict=True), 1)
    ]
    return measurement.measure(
        readings, gauge, optional_number("moisture_correction_percent", moisture_correction_percent)
    )


def moisture_correction_percent(*, rho_t_g_cm3: float, rho_m_g_cm3: float, w_percent: float) -> float:
    """The moisture correction (水分補正) from a point that was oven-dried too: α = 100 ρm / ρd − w, with ρd = ρt / (1 + w / 100).

    Source: MLIT's guideline of 1996 requires a correction for each material; this form of it is ours.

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
    phases.require_density("rho_t", number("rho_t_g_cm3", rho_t_g_cm3))
    require_range("ri_rho_m", number("rho_m_g_cm3", rho_m_g_cm3), 0, rho_t_g_cm3)
    require_range("w", number("w_percent", w_percent), *phases.W_RANGE)
    return moisture.alpha_from_oven(rho_t_g_cm3, rho_m_g_cm3, w_percent)
