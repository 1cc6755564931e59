"""Compaction density: phase relations, the compaction curve, coarse fill and acceptance.

Densities are in g/cm³, which is also t/m³ and Mg/m³. Water content is in percent of the dry mass.
"""

from collections.abc import Sequence

from pfwd.calc.inputs import number, numbers, optional_column, optional_number, require_same_length
from pfwd.core.density import acceptance, extrapolation, grading, oversize, phases, proctor, weighing
from pfwd.core.density.field import FieldPoint, Limits, Reference
from pfwd.core.density.rules import Rules
from pfwd.core.specification import SHIPPED
from pfwd.messages import Argument, require_choice, require_range


def _soil(rho_d_g_cm3: float, w_percent: float, rho_s_g_cm3: float) -> tuple[float, float, float]:
    state = number("rho_d_g_cm3", rho_d_g_cm3), number("w_percent", w_percent), number("rho_s_g_cm3", rho_s_g_cm3)
    phases.require_soil(*state)
    return state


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
    phases.require_density("rho_t", number("rho_t_g_cm3", rho_t_g_cm3))
    require_range("w", number("w_percent", w_percent), *phases.W_RANGE)
    return phases.dry_density(rho_t_g_cm3, w_percent)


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
    phases.require_density("rho_d", number("rho_d_g_cm3", rho_d_g_cm3))
    phases.require_density("rho_dmax", number("rho_dmax_g_cm3", rho_dmax_g_cm3))
    return phases.degree_of_compaction(rho_d_g_cm3, rho_dmax_g_cm3)


def air_voids_percent(*, rho_d_g_cm3: float, w_percent: float, rho_s_g_cm3: float) -> float:
    """Air voids: va = 100 (1 − ρd (1 / ρs + w / 100)). It is negative for a soil that cannot exist.

    Source: the phase relations, with water at 1 g/cm³.

    Parameters
    ----------
    rho_d_g_cm3
        Dry density, from 0.1 g/cm³ and below the particle density.
    w_percent
        Water content, 0 to 1000 %.
    rho_s_g_cm3
        Particle density, up to 6 g/cm³.

    Examples
    --------
    >>> round(air_voids_percent(rho_d_g_cm3=1.8, w_percent=10, rho_s_g_cm3=2.7), 1)
    15.3
    """
    return phases.air_voids(*_soil(rho_d_g_cm3, w_percent, rho_s_g_cm3))


def saturation_percent(*, rho_d_g_cm3: float, w_percent: float, rho_s_g_cm3: float) -> float:
    """Degree of saturation: Sr = w / (1 / ρd − 1 / ρs). It is over 100 for a soil that cannot exist.

    Source: the phase relations, with water at 1 g/cm³.

    Parameters
    ----------
    rho_d_g_cm3
        Dry density, from 0.1 g/cm³ and below the particle density.
    w_percent
        Water content, 0 to 1000 %.
    rho_s_g_cm3
        Particle density, up to 6 g/cm³.

    Examples
    --------
    >>> round(saturation_percent(rho_d_g_cm3=1.8, w_percent=10, rho_s_g_cm3=2.7), 1)
    54.0
    """
    return phases.saturation(*_soil(rho_d_g_cm3, w_percent, rho_s_g_cm3))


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
    require_range("w", number("w_percent", w_percent), *phases.W_RANGE)
    phases.require_density("rho_s", number("rho_s_g_cm3", rho_s_g_cm3))
    return phases.zero_air_voids(rho_s_g_cm3, w_percent)


def water_content_percent(*, wet_g: float, dry_g: float, tare_g: float) -> float:
    """Water content from an oven-dried tin: w = 100 (ma − mb) / (mb − mc). It needs ma ≥ mb > mc.

    Source: the definition of water content.

    Parameters
    ----------
    wet_g
        ma, the wet soil and its tin, in g.
    dry_g
        mb, the dry soil and its tin, in g.
    tare_g
        mc, the tin, in g.

    Examples
    --------
    >>> water_content_percent(wet_g=140, dry_g=130, tare_g=30)
    10.0
    """
    return weighing.Tin(number("wet_g", wet_g), number("dry_g", dry_g), number("tare_g", tare_g)).w_percent


def _point_of(hole: weighing.Hole, w_percent: float) -> FieldPoint:
    rho_d = dry_density_g_cm3(rho_t_g_cm3=hole.rho_t_g_cm3, w_percent=w_percent)
    return FieldPoint("1", rho_d, w_percent, rho_t_g_cm3=hole.rho_t_g_cm3, hole=hole, from_wet=True)


def hole_density(*, soil_g: float, volume_cm3: float, w_percent: float) -> FieldPoint:
    """The densities of any hole or cutter: ρt = mass / volume, which must be 0.1 to 6 g/cm³, and ρd = ρt / (1 + w / 100).

    Source: their definitions.

    Parameters
    ----------
    soil_g
        The wet soil in g.
    volume_cm3
        The volume in cm³.
    w_percent
        Water content, 0 to 1000 %.

    Examples
    --------
    >>> round(hole_density(soil_g=4400, volume_cm3=2000, w_percent=10).rho_d_g_cm3, 3)
    2.0
    """
    return _point_of(
        weighing.Hole(soil_g=number("soil_g", soil_g), volume_cm3=number("volume_cm3", volume_cm3)), w_percent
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
        The wet soil from the hole, in g.
    sand_before_g
        The sand and the apparatus before the test, in g.
    sand_after_g
        The same after it, in g.
    funnel_sand_g
        The sand that fills the funnel, in g.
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
    before, after = number("sand_before_g", sand_before_g), number("sand_after_g", sand_after_g)
    funnel, density = number("funnel_sand_g", funnel_sand_g), number("sand_density_g_cm3", sand_density_g_cm3)
    used = weighing.sand_used(before, after)
    hole = weighing.Hole(
        soil_g=number("soil_g", soil_g),
        volume_cm3=weighing.volume_by_sand(used, funnel, density),
        sand_before_g=before,
        sand_after_g=after,
        sand_used_g=used,
        funnel_g=funnel,
        sand_density_g_cm3=density,
    )
    return _point_of(hole, w_percent)


def water_replacement(*, soil_g: float, water_cm3: float, w_percent: float, frame_cm3: float = 0.0) -> FieldPoint:
    """Water replacement (水置換法), for coarse fill: V = water poured − water in the frame.

    Source: first principles. We have not seen the text of JGS 1612, and claim no conformance.

    Parameters
    ----------
    soil_g
        The wet soil from the pit, in g.
    water_cm3
        The water poured, in cm³.
    w_percent
        Water content, 0 to 1000 %.
    frame_cm3
        The water that stood in the frame above the pit, in cm³; 0 by default.

    Examples
    --------
    >>> water_replacement(soil_g=440_000, water_cm3=230_000, frame_cm3=30_000, w_percent=10).rho_t_g_cm3
    2.2
    """
    water, frame = number("water_cm3", water_cm3), number("frame_cm3", frame_cm3)
    volume = weighing.volume_by_water(water, frame)
    return _point_of(
        weighing.Hole(soil_g=number("soil_g", soil_g), volume_cm3=volume, water_cm3=water, frame_cm3=frame), w_percent
    )


def compaction_curve(
    *, w_percent: Sequence[float], rho_d_g_cm3: Sequence[float], rho_s_g_cm3: float | None = None
) -> proctor.CompactionTest:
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
        Particle density in g/cm³. With it, voids are given and impossible points are found.

    Examples
    --------
    >>> curve = compaction_curve(w_percent=[8, 10, 12, 14, 16], rho_d_g_cm3=[1.80, 1.87, 1.90, 1.87, 1.80])
    >>> round(curve.rho_dmax_g_cm3, 3), round(curve.w_opt_percent, 1)
    (1.9, 12.0)
    """
    ws, densities = numbers("w_percent", w_percent), numbers("rho_d_g_cm3", rho_d_g_cm3)
    require_same_length(w_percent=ws, rho_d_g_cm3=densities)
    points = tuple(map(proctor.CompactionPoint, ws, densities))
    return proctor.evaluate(proctor.CompactionTest("1", points, optional_number("rho_s_g_cm3", rho_s_g_cm3)))


def oversize_correction(
    *,
    rho_d_g_cm3: float,
    gravel_percent: float,
    rho_gravel_g_cm3: float,
    w_gravel_percent: float = 0.0,
    w_percent: float | None = None,
    inverse: bool = False,
) -> oversize.Oversize:
    """The Walker-Holtz correction (礫補正): ρd = 1 / ((1 − P) / ρds + P (1 + wR ρR) / ρR).

    It reads high, and warns from P = 30 %. Source: Walker and Holtz; with dry gravel it is the form of ASTM D4718.

    Parameters
    ----------
    rho_d_g_cm3
        Dry density ρds of the fine fraction, or with `inverse` of the whole, in g/cm³.
    gravel_percent
        The gravel's share P of the dry mass, under 100 %.
    rho_gravel_g_cm3
        The gravel's particle density ρR, in g/cm³.
    w_gravel_percent
        The gravel's water content wR in %; 0 by default.
    w_percent
        Water content in % that goes with `rho_d_g_cm3`, to be corrected too.
    inverse
        Whether to go from the whole soil to the fine fraction.

    Examples
    --------
    >>> whole = oversize_correction(rho_d_g_cm3=2.0, gravel_percent=27.2, rho_gravel_g_cm3=2.657, w_gravel_percent=2.4)
    >>> round(whole.rho_d_g_cm3, 4)
    2.1146
    """
    return oversize.correct(
        number("rho_d_g_cm3", rho_d_g_cm3),
        number("gravel_percent", gravel_percent),
        number("rho_gravel_g_cm3", rho_gravel_g_cm3),
        number("w_gravel_percent", w_gravel_percent),
        optional_number("w_percent", w_percent),
        inverse=inverse,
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
) -> extrapolation.Extrapolation:
    """The optimum of a coarse fill: log(ρs / ρdmax) = A + B log Da and log w_opt = C + F log Da, taken to Dmax.

    It holds for samples of one continuous series that were tested alike; each series needs two sizes or more.
    Source: Nakaoka, Mochizuki and Sakaguchi.

    Parameters
    ----------
    da_mm
        The size in mm at which each sample was cut, 0.01 to 3000.
    rho_dmax_g_cm3
        Each sample's maximum dry density in g/cm³.
    dmax_mm
        The fill's own largest grain in mm.
    rho_s_g_cm3
        The fill's particle density in g/cm³.
    w_opt_percent
        Each sample's optimum water content in %.
    sample_rho_s_g_cm3
        Each sample's particle density in g/cm³; by default the fill's.
    series
        The name of each sample's series; by default all are of one.

    Examples
    --------
    >>> fill = extrapolate(da_mm=[1, 10], rho_dmax_g_cm3=[1.6, 1.8], dmax_mm=100, rho_s_g_cm3=2.7)
    >>> round(fill.rho_dmax_g_cm3, 3)
    2.025
    """
    sizes, densities = numbers("da_mm", da_mm), numbers("rho_dmax_g_cm3", rho_dmax_g_cm3)
    require_same_length(da_mm=sizes, rho_dmax_g_cm3=densities, series=series)
    samples = map(
        extrapolation.Sample,
        ["1"] * len(sizes) if series is None else series,
        sizes,
        densities,
        optional_column("w_opt_percent", w_opt_percent, len(sizes)),
        optional_column("sample_rho_s_g_cm3", sample_rho_s_g_cm3, len(sizes)),
    )
    return extrapolation.extrapolate(list(samples), number("dmax_mm", dmax_mm), number("rho_s_g_cm3", rho_s_g_cm3))


def cut_grading(
    *,
    size_mm: Sequence[float],
    passing_percent: Sequence[float],
    da_mm: Sequence[float] = grading.USUAL_DA_MM,
    ratio: float = grading.USUAL_RATIO,
    mass_kg: float = grading.USUAL_MASS_KG,
) -> grading.Grading:
    """Gradings for samples cut at Da. Scalped: P'(d) = P(d) / P(Da). Replaced: the oversize goes to Da/n..Da.

    Da and Da/n must lie within the sieves. Source: Nakaoka, Mochizuki and Sakaguchi.

    Parameters
    ----------
    size_mm
        The sieves' openings in mm, in any order.
    passing_percent
        What passes each, 0 to 100 %.
    da_mm
        The sizes to cut at, in mm; 19 and 37.5 by default.
    ratio
        n, usually 5 to 10; 5 by default.
    mass_kg
        The sample's mass in kg; 10 by default.

    Examples
    --------
    >>> prepared = cut_grading(size_mm=[100, 20, 4], passing_percent=[100, 50, 30], da_mm=[20])
    >>> [sieve.passing_percent for sieve in prepared.tests[0].cuts[0].scalped.sieves]
    [100.0, 60.0]
    """
    sizes, passing = numbers("size_mm", size_mm), numbers("passing_percent", passing_percent)
    require_same_length(size_mm=sizes, passing_percent=passing)
    test = grading.GradingTest("1", grading.Curve(tuple(map(grading.Sieve, sizes, passing))))
    return grading.prepare([test], numbers("da_mm", da_mm), number("ratio", ratio), number("mass_kg", mass_kg))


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
) -> acceptance.Acceptance:
    """Judge field densities: Dc = 100 ρd / ρdmax and the air voids of each point, and each lot's means.

    A lot passes if every point and every mean is within the limits. Source: the limits are the client's.

    Parameters
    ----------
    rho_d_g_cm3
        Each point's dry density, 0.1 to 6 g/cm³.
    w_percent
        Each point's water content in %.
    rho_dmax_g_cm3
        The reference density in g/cm³. A limit on Dc needs it.
    rho_s_g_cm3
        Particle density in g/cm³. A limit on air voids needs it, and `w_percent`.
    lot
        The name of each point's lot; by default all are of one.
    min_dc_percent
        The least Dc of a point, in %.
    min_mean_dc_percent
        The least mean Dc of a lot, in %.
    max_air_voids_percent
        The greatest air voids of a point, in %.
    max_mean_air_voids_percent
        The greatest mean air voids of a lot, in %.
    spec
        "mlit-ri-1996", to judge by MLIT's guideline for RI gauges.
    area_m2
        The area of each lot in m², which sets how many points that guideline needs.

    Examples
    --------
    >>> judged = accept(rho_d_g_cm3=[1.9, 1.78], rho_dmax_g_cm3=2.0, min_dc_percent=90)
    >>> judged.passed, [point.passed for point in judged.points]
    (False, [True, False])
    """
    densities = numbers("rho_d_g_cm3", rho_d_g_cm3)
    require_same_length(rho_d_g_cm3=densities, lot=lot)
    ws = optional_column("w_percent", w_percent, len(densities))
    rho_dmax, rho_s = optional_number("rho_dmax_g_cm3", rho_dmax_g_cm3), optional_number("rho_s_g_cm3", rho_s_g_cm3)
    lots: Sequence[str | None] = [None] * len(densities) if lot is None else lot
    points = [
        FieldPoint(str(no), rho_d, w, zone, rho_s_g_cm3=rho_s, rho_dmax_g_cm3=rho_dmax)
        for no, (rho_d, w, zone) in enumerate(zip(densities, ws, lots, strict=True), 1)
    ]
    limits = Limits(
        min_dc_percent=optional_number("min_dc_percent", min_dc_percent),
        min_mean_dc_percent=optional_number("min_mean_dc_percent", min_mean_dc_percent),
        max_air_voids_percent=optional_number("max_air_voids_percent", max_air_voids_percent),
        max_mean_air_voids_percent=optional_number("max_mean_air_voids_percent", max_mean_air_voids_percent),
    )
    reference = None if rho_dmax is None else Reference(rho_dmax, rho_s_g_cm3=rho_s)
    require_choice(Argument("spec"), spec, SHIPPED)
    rules = Rules(given=limits, spec=SHIPPED.get(spec or ""), area_m2=optional_number("area_m2", area_m2))
    return acceptance.accept(points, reference, rules)
