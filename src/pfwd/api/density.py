"""Compaction curves, coarse fill and gradings, from files to results."""

from collections.abc import Sequence
from typing import NamedTuple

from pfwd.api.common import Columns, StrPath, checks_options
from pfwd.api.method_run import MethodRun, given, needed
from pfwd.api.settings import resolve
from pfwd.core.density import extrapolation, grading, oversize, proctor
from pfwd.core.places import named
from pfwd.core.results import Answers, Heading
from pfwd.messages import Argument, PfwdError, msg
from pfwd.readers.density.compaction import read_compaction, read_samples
from pfwd.readers.density.grading import read_gradings
from pfwd.readers.density.reference import read_reference
from pfwd.readers.table.rows import ReadResult, RoleValues


class DensityDefaults(NamedTuple):
    """The [density] table of pfwd.toml."""

    rho_s_g_cm3: float | None
    volume_cm3: float | None
    mould_mass_g: float | None
    dmax_mm: float | None
    rho_dmax_g_cm3: float | None
    rho_gravel_g_cm3: float | None
    w_gravel_percent: float | None
    ratio: float | None
    mass_kg: float | None
    min_dc_percent: float | None
    min_mean_dc_percent: float | None
    max_air_voids_percent: float | None
    min_saturation_percent: float | None
    max_saturation_percent: float | None
    min_w_percent: float | None
    max_w_percent: float | None
    max_mean_air_voids_percent: float | None
    min_air_voids_percent: float | None
    min_rho_d_g_cm3: float | None
    min_points: float | None
    spec: str | None
    w_opt_percent: float | None
    sand_density_g_cm3: float | None
    funnel_sand_g: float | None
    da_mm: Sequence[float] | None
    reference: str | None
    reference_test: str | None


def _mould(job: MethodRun[DensityDefaults]) -> dict[str, float]:
    return given(volume=job.defaults.volume_cm3, mould_mass=job.defaults.mould_mass_g)


@checks_options
def compaction_curves(
    path: StrPath,
    *,
    rho_s_g_cm3: float | None = None,
    volume_cm3: float | None = None,
    mould_mass_g: float | None = None,
    test: str | None = None,
    heading: Heading | None = None,
    columns: Columns | None = None,
    encoding: str | None = None,
    answers: Answers | None = None,
) -> proctor.Compaction:
    """ρdmax and w_opt of every compaction curve in a table or an AGS4 file, or of the `test` so named.

    Parameters
    ----------
    path
        The input file.
    rho_s_g_cm3
        Particle density of the soil, or of the whole fill.
    volume_cm3
        The mould's volume.
    mould_mass_g
        The empty mould's mass, where the masses include it.
    test
        Take only the test of this name or location.
    heading
        The head of the sheet.
    columns
        Columns that are not recognised, by role: `{"w": "MC:%"}`.
    encoding
        The file's text encoding, if it comes out wrong.
    answers
        Answers to the reader's questions: which worksheet and which rows to read.
    """
    job = MethodRun(path, "density", DensityDefaults, heading)
    stated = RoleValues(
        given(rho_s=rho_s_g_cm3, volume=volume_cm3, mould_mass=mould_mass_g),
        given(rho_s=job.defaults.rho_s_g_cm3, **_mould(job)),
    )
    read = read_compaction(*job.table(path, columns, encoding, answers), stated)
    return job.finish(proctor.compaction_curves(named(read.items, test)), read.heading, read.warnings)


@checks_options
def extrapolate_density(
    path: StrPath | None = None,
    *,
    dmax_mm: float | None = None,
    rho_s_g_cm3: float | None = None,
    slope_b: float | None = None,
    slope_f: float | None = None,
    da_mm: float | None = None,
    rho_d_g_cm3: float | None = None,
    w_percent: float | None = None,
    sample_rho_s_g_cm3: float | None = None,
    volume_cm3: float | None = None,
    mould_mass_g: float | None = None,
    heading: Heading | None = None,
    columns: Columns | None = None,
    encoding: str | None = None,
    answers: Answers | None = None,
) -> extrapolation.Extrapolation:
    """ρdmax and w_opt of a coarse fill at its own Dmax, from samples cut at smaller sizes.

    The file holds each sample's optimum, or its raw points. With known slopes one test is enough, and it may be
    given as `da_mm`, `rho_d_g_cm3` and `w_percent` in place of a file.

    Parameters
    ----------
    path
        The input file.
    dmax_mm
        The fill's largest grain.
    rho_s_g_cm3
        Particle density of the soil, or of the whole fill.
    slope_b
        Known slope of log f_min on log Da; one test is then enough.
    slope_f
        Known slope of log w_opt on log Da.
    da_mm
        The one test's largest grain.
    rho_d_g_cm3
        The one test's maximum dry density, in place of a file.
    w_percent
        The one test's optimum water content.
    sample_rho_s_g_cm3
        The samples' particle density, if not the fill's.
    volume_cm3
        The mould's volume.
    mould_mass_g
        The empty mould's mass, where the masses include it.
    heading
        The head of the sheet.
    columns
        Columns that are not recognised, by role: `{"w": "MC:%"}`.
    encoding
        The file's text encoding, if it comes out wrong.
    answers
        Answers to the reader's questions: which worksheet and which rows to read.
    """
    job = MethodRun(path, "density", DensityDefaults, heading)
    dmax = needed(resolve(dmax_mm, job.defaults.dmax_mm), "density_dmax", Argument("dmax_mm"))
    rho_s = needed(resolve(rho_s_g_cm3, job.defaults.rho_s_g_cm3), "rho_s", Argument("rho_s_g_cm3"))
    if path is None:
        da, rho_d = needed(da_mm, "da", Argument("da_mm")), needed(rho_d_g_cm3, "rho_dmax", Argument("rho_d_g_cm3"))
        read = ReadResult([extrapolation.Sample("1", da, rho_d, w_percent, sample_rho_s_g_cm3)], Heading())
    elif rho_d_g_cm3 is not None or w_percent is not None:
        raise PfwdError("give_only_one", options=[msg("a_file"), Argument("rho_d_g_cm3")])
    else:
        options = given(da=da_mm, rho_s=sample_rho_s_g_cm3, volume=volume_cm3, mould_mass=mould_mass_g)
        read = read_samples(*job.table(path, columns, encoding, answers), RoleValues(options, _mould(job)))
    return job.finish(extrapolation.extrapolate(read.items, dmax, rho_s, slope_b, slope_f), read.heading, read.warnings)


@checks_options
def correct_oversize(
    *,
    rho_d_g_cm3: float | None = None,
    gravel_percent: float,
    rho_gravel_g_cm3: float | None = None,
    w_gravel_percent: float | None = None,
    w_percent: float | None = None,
    inverse: bool = False,
    reference: StrPath | None = None,
    reference_test: str | None = None,
    heading: Heading | None = None,
) -> oversize.Oversize:
    """The Walker-Holtz correction: from the fine fraction to the whole soil, or with `inverse` the other way.

    `reference` is a saved result of `compaction_curves`, whose optimum stands in for `rho_d_g_cm3` and `w_percent`.

    Parameters
    ----------
    rho_d_g_cm3
        Dry density of the fine fraction; with `inverse`, of the whole.
    gravel_percent
        The gravel's share of the dry mass.
    rho_gravel_g_cm3
        The gravel's density.
    w_gravel_percent
        The gravel's water content; the default 0 is the form of ASTM D4718.
    w_percent
        The water content that goes with `rho_d_g_cm3`.
    inverse
        From the whole soil to its fine fraction.
    reference
        A saved result of `density proctor`, in place of `rho_d_g_cm3` and `w_percent`.
    reference_test
        Which curve of the saved result, if it has several.
    heading
        The head of the sheet.
    """
    job, curve = MethodRun(None, "density", DensityDefaults, heading), None
    if reference is not None:
        if rho_d_g_cm3 is not None or inverse:
            raise PfwdError(
                "give_only_one",
                options=[Argument("reference"), Argument("inverse") if inverse else Argument("rho_d_g_cm3")],
            )
        curve = read_reference(*job.read(reference), reference_test, ("compaction",))
        rho_d_g_cm3, w_percent = curve.rho_dmax_g_cm3, resolve(w_percent, curve.w_opt_percent)
    result = oversize.correct(
        needed(rho_d_g_cm3, "rho_d", Argument("rho_d_g_cm3")),
        gravel_percent,
        needed(
            resolve(rho_gravel_g_cm3, job.defaults.rho_gravel_g_cm3), "density_rho_gravel", Argument("rho_gravel_g_cm3")
        ),
        resolve(w_gravel_percent, job.defaults.w_gravel_percent, default=0.0),
        w_percent,
        inverse=inverse,
        rho_s=curve.rho_s_g_cm3 if curve else None,
    )
    return job.finish(result, warnings=curve.warnings if curve else ())


@checks_options
def prepare_gradings(
    path: StrPath,
    *,
    da_mm: Sequence[float] | None = None,
    ratio: float | None = None,
    mass_kg: float | None = None,
    test: str | None = None,
    heading: Heading | None = None,
    columns: Columns | None = None,
    encoding: str | None = None,
    answers: Answers | None = None,
) -> grading.Grading:
    """Scalped and gravel-replaced gradings at each Da, with the masses to weigh for a sample of `mass_kg`.

    Parameters
    ----------
    path
        The input file.
    da_mm
        The samples' largest grains (default 19,37.5).
    ratio
        Replace the oversize by gravel from Da/N to Da (5 to 10; default 5).
    mass_kg
        Dry mass of each sample (default 10).
    test
        Take only the test of this name or location.
    heading
        The head of the sheet.
    columns
        Columns that are not recognised, by role: `{"w": "MC:%"}`.
    encoding
        The file's text encoding, if it comes out wrong.
    answers
        Answers to the reader's questions: which worksheet and which rows to read.
    """
    job = MethodRun(path, "density", DensityDefaults, heading)
    read = read_gradings(*job.table(path, columns, encoding, answers))
    result = grading.prepare(
        named(read.items, test),
        resolve(da_mm or None, job.defaults.da_mm, default=grading.USUAL_DA_MM),
        resolve(ratio, job.defaults.ratio, default=grading.USUAL_RATIO),
        resolve(mass_kg, job.defaults.mass_kg, default=grading.USUAL_MASS_KG),
    )
    return job.finish(result, read.heading, read.warnings)
