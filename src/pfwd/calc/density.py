"""Compaction density: phase relations, the compaction curve, coarse fill and acceptance.

Densities are in g/cm³, which is also t/m³ and Mg/m³. Water content is in percent of the dry mass.
"""

from collections.abc import Sequence

from pfwd.calc.errors import at_index
from pfwd.calc.inputs import Choice, Flag, ListOf, Name, Number, checked, column_or, require_same_length
from pfwd.calc.quantities import DENSITY, WATER_CONTENT
from pfwd.core.density import acceptance, extrapolation, grading, oversize, phases, proctor, weighing
from pfwd.core.density.acceptance import Acceptance
from pfwd.core.density.extrapolation import Extrapolation
from pfwd.core.density.field import FieldPoint, Limits, Reference
from pfwd.core.density.grading import Grading
from pfwd.core.density.oversize import Oversize
from pfwd.core.density.proctor import CompactionTest
from pfwd.core.density.rules import Rules
from pfwd.core.specification import SHIPPED
from pfwd.messages import require_range

__all__ = [
    "Acceptance",
    "CompactionTest",
    "Extrapolation",
    "FieldPoint",
    "Grading",
    "Oversize",
    "accept",
    "air_voids_percent",
    "compaction_curve",
    "cut_grading",
    "degree_of_compaction_percent",
    "dry_density_g_cm3",
    "extrapolate",
    "hole_density",
    "oversize_correction",
    "sand_replacement",
    "saturation_percent",
    "water_content_percent",
    "water_replacement",
    "zero_air_voids_g_cm3",
]

_MOST_AMOUNT = 1e8  # in g or cm³: 100 t or 100 m³, which is beyond any test pit
_AMOUNT = Number(0.001, _MOST_AMOUNT)
_AMOUNT_OR_ZERO = Number(0, _MOST_AMOUNT)
_GRAIN_SIZE = Number(*extrapolation.SIZE_RANGE_MM)


def _point_of(hole: weighing.Hole, w_percent: float) -> FieldPoint:
    require_range("rho_t", hole.rho_t_g_cm3, *phases.DENSITY_RANGE)
    rho_d = phases.dry_density(hole.rho_t_g_cm3, w_percent)
    return FieldPoint("1", rho_d, w_percent, rho_t_g_cm3=hole.rho_t_g_cm3, hole=hole, from_wet=True)


@checked(rho_t_g_cm3=DENSITY, w_percent=WATER_CONTENT)
def dry_density_g_cm3(*, rho_t_g_cm3: float, w_percent: float) -> float:
    """Dry density from wet density and water content: ρd = ρt / (1 + w / 100).

    Source: the definition of water content.

    Parameters
    ----------
    rho_t_g_cm3
        Wet density, 0.1 to 6 g/cm³.
    w_percent
        Water content, 0 to 1000 %.

    Examples
    --------
    >>> round(dry_density_g_cm3(rho_t_g_cm3=1.938, w_percent=14), 3)
    1.7
    """
    return phases.dry_density(rho_t_g_cm3, w_percent)


@checked(rho_d_g_cm3=DENSITY, rho_dmax_g_cm3=DENSITY)
def degree_of_compaction_percent(*, rho_d_g_cm3: float, rho_dmax_g_cm3: float) -> float:
    """Degree of compaction (締固め度): Dc = 100 ρd / ρdmax.

    Source: its definition in the control of earthworks.

    Parameters
    ----------
    rho_d_g_cm3
        Dry density in the field, 0.1 to 6 g/cm³.
    rho_dmax_g_cm3
        Reference maximum dry density, 0.1 to 6 g/cm³.

    Examples
    --------
    >>> degree_of_compaction_percent(rho_d_g_cm3=1.9, rho_dmax_g_cm3=2.0)
    95.0
    """
    return phases.degree_of_compaction(rho_d_g_cm3, rho_dmax_g_cm3)


@checked(rho_d_g_cm3=DENSITY, w_percent=WATER_CONTENT, rho_s_g_cm3=DENSITY)
def air_voids_percent(*, rho_d_g_cm3: float, w_percent: float, rho_s_g_cm3: float) -> float:
    """Air voids: va = 100 (1 − ρd (1 / ρs + w / 100)). It is negative for a soil that cannot exist.

    Source: the phase relations, with water at 1 g/cm³.

    Parameters
    ----------
    rho_d_g_cm3
        Dry density, 0.1 to 6 g/cm³, and below the particle density.
    w_percent
        Water content, 0 to 1000 %.
    rho_s_g_cm3
        Particle density, 0.1 to 6 g/cm³.

    Examples
    --------
    >>> round(air_voids_percent(rho_d_g_cm3=1.8, w_percent=10, rho_s_g_cm3=2.7), 1)
    15.3
    """
    phases.require_soil(rho_d_g_cm3, w_percent, rho_s_g_cm3)
    return phases.air_voids(rho_d_g_cm3, w_percent, rho_s_g_cm3)


@checked(rho_d_g_cm3=DENSITY, w_percent=WATER_CONTENT, rho_s_g_cm3=DENSITY)
def saturation_percent(*, rho_d_g_cm3: float, w_percent: float, rho_s_g_cm3: float) -> float:
    """Degree of saturation: Sr = w / (1 / ρd − 1 / ρs). It is over 100 for a soil that cannot exist.

    Source: the phase relations, with water at 1 g/cm³.

    Parameters
    ----------
    rho_d_g_cm3
        Dry density, 0.1 to 6 g/cm³, and below the particle density.
    w_percent
        Water content, 0 to 1000 %.
    rho_s_g_cm3
        Particle density, 0.1 to 6 g/cm³.

    Examples
    --------
    >>> round(saturation_percent(rho_d_g_cm3=1.8, w_percent=10, rho_s_g_cm3=2.7), 1)
    54.0
    """
    phases.require_soil(rho_d_g_cm3, w_percent, rho_s_g_cm3)
    return phases.saturation(rho_d_g_cm3, w_percent, rho_s_g_cm3)


@checked(w_percent=WATER_CONTENT, rho_s_g_cm3=DENSITY)
def zero_air_voids_g_cm3(*, w_percent: float, rho_s_g_cm3: float) -> float:
    """The dry density of saturated soil: ρd = 1 / (1 / ρs + w / 100).

    Source: the zero air voids curve of JIS A 1210.

    Parameters
    ----------
    w_percent
        Water content, 0 to 1000 %.
    rho_s_g_cm3
        Particle density, 0.1 to 6 g/cm³.

    Examples
    --------
    >>> round(zero_air_voids_g_cm3(w_percent=20, rho_s_g_cm3=2.7), 3)
    1.753
    """
    return phases.zero_air_voids(rho_s_g_cm3, w_percent)


@checked(wet_g=_AMOUNT, dry_g=_AMOUNT, tare_g=_AMOUNT_OR_ZERO)
def water_content_percent(*, wet_g: float, dry_g: float, tare_g: float) -> float:
    """Water content from an oven-dried tin: w = 100 (ma − mb) / (mb − mc). It needs ma ≥ mb > mc.

    A result over 1000 % is refused. Source: the definition of water content.

    Parameters
    ----------
    wet_g
        ma, the wet soil and its tin, 0.001 to 100,000,000 g.
    dry_g
        mb, the dry soil and its tin, 0.001 to 100,000,000 g.
    tare_g
        mc, the tin, 0 to 100,000,000 g.

    Examples
    --------
    >>> water_content_percent(wet_g=140, dry_g=130, tare_g=30)
    10.0
    """
    w_percent = weighing.Tin(wet_g, dry_g, tare_g).w_percent
    require_range("w", w_percent, *phases.W_RANGE)
    return w_percent


@checked(soil_g=_AMOUNT, volume_cm3=_AMOUNT, w_percent=WATER_CONTENT)
def hole_density(*, soil_g: float, volume_cm3: float, w_percent: float) -> FieldPoint:
    """The densities of any hole or cutter: ρt = mass / volume, which must be 0.1 to 6 g/cm³, and ρd = ρt / (1 + w / 100).

    Source: their definitions.

    Parameters
    ----------
    soil_g
        The wet soil, 0.001 to 100,000,000 g.
    volume_cm3
        The volume, 0.001 to 100,000,000 cm³.
    w_percent
        Water content, 0 to 1000 %.

    Examples
    --------
    >>> round(hole_density(soil_g=4400, volume_cm3=2000, w_percent=10).rho_d_g_cm3, 3)
    2.0
    """
    return _point_of(weighing.Hole(soil_g=soil_g, volume_cm3=volume_cm3), w_percent)


@checked(
    soil_g=_AMOUNT,
    sand_before_g=_AMOUNT,
    sand_after_g=_AMOUNT_OR_ZERO,
    funnel_sand_g=_AMOUNT_OR_ZERO,
    sand_density_g_cm3=Number(*weighing.SAND_DENSITY_RANGE),
    w_percent=WATER_CONTENT,
)
def sand_replacement(
    *,
    soil_g: float,
    sand_before_g: float,
    sand_after_g: float,
    funnel_sand_g: float,
    sand_density_g_cm3: float,
    w_percent: float,
) -> FieldPoint:
    """Sand replacement (砂置換法), for grains to 53 mm: V = (before − after − funnel) / the sand's density.

    Source: first principles. We have not seen the text of JIS A 1214, and claim no conformance.

    Parameters
    ----------
    soil_g
        The wet soil from the hole, 0.001 to 100,000,000 g.
    sand_before_g
        The sand and the apparatus before the test, 0.001 to 100,000,000 g.
    sand_after_g
        The same after it, 0 to 100,000,000 g.
    funnel_sand_g
        The sand that fills the funnel, 0 to 100,000,000 g.
    sand_density_g_cm3
        The test sand's density, 1 to 2 g/cm³.
    w_percent
        Water content, 0 to 1000 %.

    Examples
    --------
    >>> point = sand_replacement(
    ...     soil_g=4400, sand_before_g=7500, sand_after_g=3100, funnel_sand_g=1400, sand_density_g_cm3=1.5, w_percent=10
    ... )
    >>> point.hole.volume_cm3, point.rho_t_g_cm3
    (2000.0, 2.2)
    """
    used_g = weighing.sand_used(sand_before_g, sand_after_g)
    hole = weighing.Hole(
        soil_g=soil_g,
        volume_cm3=weighing.volume_by_sand(used_g, funnel_sand_g, sand_density_g_cm3),
        sand_before_g=sand_before_g,
        sand_after_g=sand_after_g,
        sand_used_g=used_g,
        funnel_g=funnel_sand_g,
        sand_density_g_cm3=sand_density_g_cm3,
    )
    return _point_of(hole, w_percent)


@checked(soil_g=_AMOUNT, water_cm3=_AMOUNT, w_percent=WATER_CONTENT, frame_cm3=_AMOUNT_OR_ZERO)
def water_replacement(*, soil_g: float, water_cm3: float, w_percent: float, frame_cm3: float = 0.0) -> FieldPoint:
    """Water replacement (水置換法), for coarse fill: V = water poured − water in the frame.

    Source: first principles. We have not seen the text of JGS 1612, and claim no conformance.

    Parameters
    ----------
    soil_g
        The wet soil from the pit, 0.001 to 100,000,000 g.
    water_cm3
        The water poured, 0.001 to 100,000,000 cm³.
    w_percent
        Water content, 0 to 1000 %.
    frame_cm3
        The water that stood in the frame above the pit, 0 to 100,000,000 cm³; 0 by default.

    Examples
    --------
    >>> water_replacement(soil_g=440_000, water_cm3=230_000, frame_cm3=30_000, w_percent=10).rho_t_g_cm3
    2.2
    """
    volume_cm3 = weighing.volume_by_water(water_cm3, frame_cm3)
    hole = weighing.Hole(soil_g=soil_g, volume_cm3=volume_cm3, water_cm3=water_cm3, frame_cm3=frame_cm3)
    return _point_of(hole, w_percent)


@checked(w_percent=ListOf(WATER_CONTENT), rho_d_g_cm3=ListOf(DENSITY), rho_s_g_cm3=DENSITY)
def compaction_curve(
    *, w_percent: Sequence[float], rho_d_g_cm3: Sequence[float], rho_s_g_cm3: float | None = None
) -> CompactionTest:
    """The maximum dry density and optimum water content: ρdmax = max ρd(w) on a natural cubic spline.

    It needs three points or more, and the highest must be neither the driest nor the wettest. Otherwise
    `rho_dmax_g_cm3` is None and a warning says why. Source: JIS A 1210; the spline is our choice.

    Parameters
    ----------
    w_percent
        Each point's water content, in any order, 0 to 1000 %.
    rho_d_g_cm3
        Each point's dry density, 0.1 to 6 g/cm³.
    rho_s_g_cm3
        Particle density, 0.1 to 6 g/cm³. With it, voids are given and impossible points are found.

    Examples
    --------
    >>> curve = compaction_curve(w_percent=[8, 10, 12, 14, 16], rho_d_g_cm3=[1.80, 1.87, 1.90, 1.87, 1.80])
    >>> round(curve.rho_dmax_g_cm3, 3), round(curve.w_opt_percent, 1)
    (1.9, 12.0)
    """
    require_same_length(w_percent=w_percent, rho_d_g_cm3=rho_d_g_cm3)
    points = tuple(
        proctor.CompactionPoint(w, rho_d, where=at_index(index))
        for index, (w, rho_d) in enumerate(zip(w_percent, rho_d_g_cm3, strict=True))
    )
    return proctor.evaluate(CompactionTest("1", points, rho_s_g_cm3))


@checked(
    rho_d_g_cm3=DENSITY,
    gravel_percent=Number(label="density_gravel"),
    rho_gravel_g_cm3=DENSITY,
    w_gravel_percent=Number(label="density_w_gravel"),
    w_percent=Number(label="w"),
    inverse=Flag(),
)
def oversize_correction(
    *,
    rho_d_g_cm3: float,
    gravel_percent: float,
    rho_gravel_g_cm3: float,
    w_gravel_percent: float = 0.0,
    w_percent: float | None = None,
    inverse: bool = False,
) -> Oversize:
    """The Walker-Holtz correction (礫補正): ρd = 1 / ((1 − P) / ρds + P (1 + wR ρR) / ρR).

    It reads high, and warns from P = 30 %. Source: Walker and Holtz; with dry gravel it is the form of ASTM D4718.

    Parameters
    ----------
    rho_d_g_cm3
        Dry density ρds of the fine fraction, or with `inverse` of the whole, 0.1 to 6 g/cm³.
    gravel_percent
        The gravel's share P of the dry mass, 0 to 99.9 %. Between 0 and 1 it is refused, as probably a fraction.
    rho_gravel_g_cm3
        The gravel's particle density ρR, 0.1 to 6 g/cm³.
    w_gravel_percent
        The gravel's water content wR, 0 to 100 %; 0 by default. Between 0 and 0.1 it is refused likewise.
    w_percent
        The water content that goes with `rho_d_g_cm3`, to be corrected too, 0 to 1000 %. Between 0 and 1 it is refused
        likewise.
    inverse
        Whether to go from the whole soil to the fine fraction.

    Examples
    --------
    >>> whole = oversize_correction(rho_d_g_cm3=2.0, gravel_percent=27.2, rho_gravel_g_cm3=2.657, w_gravel_percent=2.4)
    >>> round(whole.rho_d_g_cm3, 4)
    2.1146
    """
    return oversize.correct(rho_d_g_cm3, gravel_percent, rho_gravel_g_cm3, w_gravel_percent, w_percent, inverse=inverse)


@checked(
    da_mm=ListOf(_GRAIN_SIZE),
    rho_dmax_g_cm3=ListOf(DENSITY),
    dmax_mm=_GRAIN_SIZE,
    rho_s_g_cm3=DENSITY,
    w_opt_percent=ListOf(Number(label="w_opt")),
    sample_rho_s_g_cm3=ListOf(DENSITY),
    series=ListOf(Name()),
)
def extrapolate(
    *,
    da_mm: Sequence[float],
    rho_dmax_g_cm3: Sequence[float],
    dmax_mm: float,
    rho_s_g_cm3: float,
    w_opt_percent: Sequence[float] | None = None,
    sample_rho_s_g_cm3: Sequence[float] | None = None,
    series: Sequence[str] | None = None,
) -> Extrapolation:
    """The optimum of a coarse fill: log(ρs / ρdmax) = A + B log Da and log w_opt = C + F log Da, taken to Dmax.

    It holds for samples of one continuous series that were tested alike; each series needs two sizes or more.
    Source: Nakaoka, Mochizuki and Sakaguchi.

    Parameters
    ----------
    da_mm
        The size at which each sample was cut, 0.01 to 3000 mm.
    rho_dmax_g_cm3
        Each sample's maximum dry density, 0.1 to 6 g/cm³.
    dmax_mm
        The fill's own largest grain, 0.01 to 3000 mm.
    rho_s_g_cm3
        The fill's particle density, 0.1 to 6 g/cm³.
    w_opt_percent
        Each sample's optimum water content, 0.01 to 1000 %.
    sample_rho_s_g_cm3
        Each sample's particle density, 0.1 to 6 g/cm³; by default the fill's.
    series
        The name of each sample's series, as a text or an integer; by default all are of one. At most 50 series.

    Examples
    --------
    >>> fill = extrapolate(da_mm=[1, 10], rho_dmax_g_cm3=[1.6, 1.8], dmax_mm=100, rho_s_g_cm3=2.7)
    >>> round(fill.rho_dmax_g_cm3, 3)
    2.025
    """
    require_same_length(
        da_mm=da_mm,
        rho_dmax_g_cm3=rho_dmax_g_cm3,
        w_opt_percent=w_opt_percent,
        sample_rho_s_g_cm3=sample_rho_s_g_cm3,
        series=series,
    )
    count = len(da_mm)
    names = column_or("1", series, count)
    w_opts = column_or(None, w_opt_percent, count)
    particle_densities = column_or(None, sample_rho_s_g_cm3, count)
    samples = [
        extrapolation.Sample(
            names[at], da_mm[at], rho_dmax_g_cm3[at], w_opts[at], particle_densities[at], where=at_index(at)
        )
        for at in range(count)
    ]
    return extrapolation.extrapolate(samples, dmax_mm, rho_s_g_cm3)


@checked(
    size_mm=ListOf(Number(*grading.SIZE_RANGE_MM)),
    passing_percent=ListOf(Number(label="passing")),
    da_mm=ListOf(Number(label="da")),
    ratio=Number(label="density_ratio_n"),
    mass_kg=Number(label="density_sample_mass"),
)
def cut_grading(
    *,
    size_mm: Sequence[float],
    passing_percent: Sequence[float],
    da_mm: Sequence[float] = grading.USUAL_DA_MM,
    ratio: float = grading.USUAL_RATIO,
    mass_kg: float = grading.USUAL_MASS_KG,
) -> Grading:
    """Gradings for samples cut at Da. Scalped: P'(d) = P(d) / P(Da). Replaced: the oversize goes to Da/n..Da.

    Da and Da/n must lie within the sieves. Source: Nakaoka, Mochizuki and Sakaguchi.

    Parameters
    ----------
    size_mm
        The sieves' openings, in any order, 0.00001 to 3000 mm.
    passing_percent
        What passes each, 0 to 100 %.
    da_mm
        The sizes to cut at, 0.01 to 3000 mm; 19 and 37.5 by default.
    ratio
        n, 1.1 to 100; 5 by default. Outside the usual 5 to 10 it gets a warning.
    mass_kg
        The sample's mass, 0.01 to 2000 kg; 10 by default.

    Examples
    --------
    >>> prepared = cut_grading(size_mm=[100, 20, 4], passing_percent=[100, 50, 30], da_mm=[20])
    >>> [sieve.passing_percent for sieve in prepared.tests[0].cuts[0].scalped.sieves]
    [100.0, 60.0]
    """
    require_same_length(size_mm=size_mm, passing_percent=passing_percent)
    sieves = tuple(grading.Sieve(size, passing) for size, passing in zip(size_mm, passing_percent, strict=True))
    return grading.prepare([grading.GradingTest("1", grading.GradingCurve(sieves))], da_mm, ratio, mass_kg)


@checked(
    rho_d_g_cm3=ListOf(DENSITY),
    w_percent=ListOf(WATER_CONTENT),
    rho_dmax_g_cm3=DENSITY,
    rho_s_g_cm3=DENSITY,
    lot=ListOf(Name()),
    min_dc_percent=Number(label="density_min_dc"),
    min_mean_dc_percent=Number(label="density_min_mean_dc"),
    max_air_voids_percent=Number(label="density_max_air_voids"),
    max_mean_air_voids_percent=Number(label="density_max_mean_air_voids"),
    spec=Choice(SHIPPED),
    area_m2=Number(label="density_area"),
)
def accept(
    *,
    rho_d_g_cm3: Sequence[float],
    w_percent: Sequence[float] | None = None,
    rho_dmax_g_cm3: float | None = None,
    rho_s_g_cm3: float | None = None,
    lot: Sequence[str] | None = None,
    min_dc_percent: float | None = None,
    min_mean_dc_percent: float | None = None,
    max_air_voids_percent: float | None = None,
    max_mean_air_voids_percent: float | None = None,
    spec: str | None = None,
    area_m2: float | None = None,
) -> Acceptance:
    """Judge field densities: Dc = 100 ρd / ρdmax and the air voids of each point, and each lot's means.

    A lot passes if every point and every mean is within the limits. A limit so small that it looks like a fraction,
    such as 0.9, is refused. Source: the limits are the client's.

    Parameters
    ----------
    rho_d_g_cm3
        Each point's dry density, 0.1 to 6 g/cm³.
    w_percent
        Each point's water content, 0 to 1000 %.
    rho_dmax_g_cm3
        The reference density, 0.1 to 6 g/cm³. A limit on Dc needs it.
    rho_s_g_cm3
        Particle density, 0.1 to 6 g/cm³. A limit on air voids needs it, and `w_percent`.
    lot
        The name of each point's lot, as a text or an integer; by default all are of one.
    min_dc_percent
        The least Dc of a point, 0 to 120 %.
    min_mean_dc_percent
        The least mean Dc of a lot, 0 to 120 %.
    max_air_voids_percent
        The greatest air voids of a point, 0 to 100 %.
    max_mean_air_voids_percent
        The greatest mean air voids of a lot, 0 to 100 %.
    spec
        "mlit-ri-1996", to judge by MLIT's guideline for RI gauges.
    area_m2
        The area of each lot, 1 to 10,000,000 m². It sets how many points that guideline needs.

    Examples
    --------
    >>> judged = accept(rho_d_g_cm3=[1.9, 1.78], rho_dmax_g_cm3=2.0, min_dc_percent=90)
    >>> judged.passed, [point.passed for point in judged.points]
    (False, [True, False])
    """
    require_same_length(rho_d_g_cm3=rho_d_g_cm3, w_percent=w_percent, lot=lot)
    count = len(rho_d_g_cm3)
    ws = column_or(None, w_percent, count)
    lots = column_or(None, lot, count)
    points = [
        FieldPoint(
            str(at + 1),
            rho_d_g_cm3[at],
            ws[at],
            lots[at],
            rho_s_g_cm3=rho_s_g_cm3,
            rho_dmax_g_cm3=rho_dmax_g_cm3,
            where=at_index(at),
        )
        for at in range(count)
    ]
    limits = Limits(
        min_dc_percent=min_dc_percent,
        min_mean_dc_percent=min_mean_dc_percent,
        max_air_voids_percent=max_air_voids_percent,
        max_mean_air_voids_percent=max_mean_air_voids_percent,
    )
    reference = None
    if rho_dmax_g_cm3 is not None:
        reference = Reference(rho_dmax_g_cm3, rho_s_g_cm3=rho_s_g_cm3)
    specification = None
    if spec is not None:
        specification = SHIPPED[spec]
    return acceptance.accept(points, reference, Rules(given=limits, spec=specification, area_m2=area_m2))
