"""Field densities from a form to their values, to a verdict, and to the passes of a trial embankment."""

from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

from pfwd.api.common import Columns, StrPath, checks_options
from pfwd.api.density import DensityDefaults
from pfwd.api.method_run import MethodRun, given
from pfwd.api.settings import resolve
from pfwd.core.density import acceptance, field, trial
from pfwd.core.density.field import FieldPoint, Reference
from pfwd.core.density.rules import Rules
from pfwd.core.results import Answers, Heading
from pfwd.core.specification import LIMIT_NAMES, Limits
from pfwd.messages import Argument, PfwdError
from pfwd.readers.density.field import read_field
from pfwd.readers.density.reference import read_reference
from pfwd.readers.specifications import specification_named, specifications
from pfwd.readers.table.answers import Hints
from pfwd.readers.table.rows import ReadResult, RoleValues


class _Options(NamedTuple):
    """What the three functions share, under the names of their arguments."""

    rho_s_g_cm3: float | None
    sand_density_g_cm3: float | None
    funnel_sand_g: float | None
    volume_cm3: float | None
    columns: Columns | None
    encoding: str | None
    answers: Answers | None
    rho_dmax_g_cm3: float | None = None
    w_opt_percent: float | None = None
    reference: StrPath | None = None
    reference_test: str | None = None


def _reference(job: MethodRun[DensityDefaults], options: _Options) -> Reference | None:
    usual = job.defaults
    if options.rho_dmax_g_cm3 is not None and options.reference is not None:
        raise PfwdError("give_only_one", options=[Argument("rho_dmax_g_cm3"), Argument("reference")])
    if options.rho_dmax_g_cm3 is not None:
        return Reference(options.rho_dmax_g_cm3)
    if options.reference is not None:
        return read_reference(*job.read(options.reference), options.reference_test)
    if usual.reference is not None and usual.rho_dmax_g_cm3 is not None:
        raise PfwdError("give_only_one", options=["pfwd.toml: reference", "rho_dmax_g_cm3"])
    if (path := job.path(None, usual.reference)) is not None:
        return read_reference(*job.read(path), resolve(options.reference_test, usual.reference_test))
    return None if usual.rho_dmax_g_cm3 is None else Reference(usual.rho_dmax_g_cm3, usual.w_opt_percent)


def _stated(job: MethodRun[DensityDefaults], options: _Options, reference: Reference | None) -> RoleValues:
    """Options take precedence over the form, and the form over pfwd.toml."""
    usual = job.defaults
    of_reference = given(rho_dmax=reference.rho_dmax_g_cm3, w_opt=reference.w_opt_percent) if reference else {}
    by_option = given(
        rho_s=options.rho_s_g_cm3,
        w_opt=options.w_opt_percent,
        sand_density=options.sand_density_g_cm3,
        funnel=options.funnel_sand_g,
        volume=options.volume_cm3,
    )
    if options.rho_dmax_g_cm3 is not None or options.reference is not None:
        by_option = of_reference | by_option
    # The fill's own particle density, wherever it is stated, takes precedence over that of the reference's sample.
    by_config = given(
        rho_s=resolve(usual.rho_s_g_cm3, reference.rho_s_g_cm3 if reference else None),
        sand_density=usual.sand_density_g_cm3,
        funnel=usual.funnel_sand_g,
    )
    return RoleValues(by_option, by_config | of_reference)


def _one_value(values: set[float | None]) -> float | None:
    return values.pop() if len(values) == 1 else None


def _read(
    job: MethodRun[DensityDefaults], path: StrPath, options: _Options, *, is_trial: bool = False
) -> tuple[ReadResult[FieldPoint], Reference | None]:
    """The points, and the reference that all of them share."""
    data, source, hints = job.table(path, options.columns, options.encoding, options.answers)
    reference = _reference(job, options)
    read = read_field(data, source, hints, _stated(job, options, reference), trial=is_trial)
    rho_dmax = _one_value({point.rho_dmax_g_cm3 for point in read.items})
    if rho_dmax is None:
        return read, None
    if reference is None or reference.rho_dmax_g_cm3 != rho_dmax:
        reference = Reference(rho_dmax, file=source.name)
    return read, replace(
        reference,
        rho_s_g_cm3=_one_value({point.rho_s_g_cm3 for point in read.items}),
        w_opt_percent=_one_value({point.w_opt_percent for point in read.items}),
    )


def _rules(
    job: MethodRun[DensityDefaults], limits: Mapping[str, float | None], spec: str | None, fines: float | None
) -> Rules:
    if unknown := [key for key in limits if key not in LIMIT_NAMES]:
        raise TypeError(f"unexpected keyword argument {unknown[0]!r}")
    defaults = job.defaults._asdict()
    return Rules(
        given=Limits(**limits),
        usual=Limits(**{name: defaults[name] for name in LIMIT_NAMES}),
        spec=specification_named(job.config, spec),
        usual_spec=specification_named(job.config, job.defaults.spec),
        specs=specifications(job.config),
        fines_percent=fines,
    )


@checks_options
def field_density(
    path: StrPath,
    *,
    sand_density_g_cm3: float | None = None,
    funnel_sand_g: float | None = None,
    volume_cm3: float | None = None,
    rho_s_g_cm3: float | None = None,
    heading: Heading | None = None,
    columns: Columns | None = None,
    encoding: str | None = None,
    answers: Answers | None = None,
) -> field.FieldDensity:
    """ρt, w and ρd of each hole, by sand replacement, by water replacement, or from any mass and volume.

    The equations are in `pfwd.calc.density`.

    Parameters
    ----------
    path
        The input file.
    sand_density_g_cm3
        The density of the test sand, in g/cm³.
    funnel_sand_g
        The mass of sand that fills the funnel, in g.
    volume_cm3
        The volume of every hole, such as a cutter's, in cm³.
    rho_s_g_cm3
        Particle density of the soil, or of the whole fill.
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
    # A reference in pfwd.toml is for judging, and may not have been made yet.
    job.defaults = job.defaults._replace(reference=None, rho_dmax_g_cm3=None)
    read, _ = _read(
        job, path, _Options(rho_s_g_cm3, sand_density_g_cm3, funnel_sand_g, volume_cm3, columns, encoding, answers)
    )
    return job.finish(field.field_density(read.items), read.heading, read.warnings)


@checks_options
def accept_density(
    path: StrPath,
    *,
    rho_dmax_g_cm3: float | None = None,
    rho_s_g_cm3: float | None = None,
    w_opt_percent: float | None = None,
    reference: StrPath | None = None,
    reference_test: str | None = None,
    spec: str | None = None,
    area_m2: float | None = None,
    fines_percent: float | None = None,
    sand_density_g_cm3: float | None = None,
    funnel_sand_g: float | None = None,
    volume_cm3: float | None = None,
    heading: Heading | None = None,
    columns: Columns | None = None,
    encoding: str | None = None,
    answers: Answers | None = None,
    **limits: float | None,
) -> acceptance.Acceptance:
    """Dc, air voids and saturation of each point and lot, judged against the limits.

    The file is a form of densities or of raw masses, our own sheet, AGS4 (IDEN), or a saved result of `measure_ri`.

    Parameters
    ----------
    path
        The input file.
    rho_dmax_g_cm3
        The reference density, typed in.
    rho_s_g_cm3
        Particle density of the soil, or of the whole fill.
    w_opt_percent
        The optimum water content in %, to remark on fill that is far dry of it.
    reference
        A saved result of `density proctor`, `density oversize` or `density extrapolate`.
    reference_test
        Which curve of the saved result, if it has several.
    spec
        The specification to judge by: one of pfwd.toml, or for density mlit-ri-1996.
    area_m2
        The area of each lot in m², which sets how many points it needs.
    fines_percent
        The share passing 75 µm in %, by which mlit-ri-1996 chooses Dc or air voids.
    sand_density_g_cm3
        The density of the test sand, in g/cm³.
    funnel_sand_g
        The mass of sand that fills the funnel, in g.
    volume_cm3
        The volume of every hole, such as a cutter's, in cm³.
    heading
        The head of the sheet.
    columns
        Columns that are not recognised, by role: `{"w": "MC:%"}`.
    encoding
        The file's text encoding, if it comes out wrong.
    answers
        Answers to the reader's questions: which worksheet and which rows to read.
    limits
        Any of `min_dc_percent`, `max_air_voids_percent`, `min_air_voids_percent`, `min_saturation_percent`,
        `max_saturation_percent`, `min_w_percent`, `max_w_percent` and `min_rho_d_g_cm3` on each point, and of
        `min_mean_dc_percent`, `max_mean_air_voids_percent` and `min_points` on a lot.
    """
    job = MethodRun(path, "density", DensityDefaults, heading)
    options = _Options(
        rho_s_g_cm3, sand_density_g_cm3, funnel_sand_g, volume_cm3, columns, encoding, answers,
        rho_dmax_g_cm3, w_opt_percent, reference, reference_test,
    )  # fmt: skip
    rules = _rules(job, limits, spec, fines_percent)
    read, basis = _read(job, path, options)
    rules = replace(rules, area_m2=area_m2, lots=job.hints.for_file(job.sources[0]).answers.lots)
    return job.finish(acceptance.accept(read.items, basis, rules), read.heading, read.warnings)


@checks_options
def trial_embankment(
    path: StrPath,
    *,
    rho_dmax_g_cm3: float | None = None,
    rho_s_g_cm3: float | None = None,
    w_opt_percent: float | None = None,
    reference: StrPath | None = None,
    reference_test: str | None = None,
    spec: str | None = None,
    fines_percent: float | None = None,
    sand_density_g_cm3: float | None = None,
    funnel_sand_g: float | None = None,
    volume_cm3: float | None = None,
    heading: Heading | None = None,
    columns: Columns | None = None,
    encoding: str | None = None,
    answers: Answers | None = None,
    **limits: float | None,
) -> trial.Trial:
    """Density against passes for each roller, and the passes to adopt.

    Parameters
    ----------
    path
        The input file.
    rho_dmax_g_cm3
        The reference density, typed in.
    rho_s_g_cm3
        Particle density of the soil, or of the whole fill.
    w_opt_percent
        The optimum water content in %, to remark on fill that is far dry of it.
    reference
        A saved result of `density proctor`, `density oversize` or `density extrapolate`.
    reference_test
        Which curve of the saved result, if it has several.
    spec
        The specification to judge by: one of pfwd.toml, or for density mlit-ri-1996.
    fines_percent
        The share passing 75 µm in %, by which mlit-ri-1996 chooses Dc or air voids.
    sand_density_g_cm3
        The density of the test sand, in g/cm³.
    funnel_sand_g
        The mass of sand that fills the funnel, in g.
    volume_cm3
        The volume of every hole, such as a cutter's, in cm³.
    heading
        The head of the sheet.
    columns
        Columns that are not recognised, by role: `{"w": "MC:%"}`.
    encoding
        The file's text encoding, if it comes out wrong.
    answers
        Answers to the reader's questions: which worksheet and which rows to read.
    limits
        Any of `min_dc_percent`, `max_air_voids_percent`, `min_air_voids_percent`, `min_saturation_percent`,
        `max_saturation_percent`, `min_w_percent`, `max_w_percent` and `min_rho_d_g_cm3` on each point, and of
        `min_mean_dc_percent`, `max_mean_air_voids_percent` and `min_points` on a lot.
    """
    job = MethodRun(path, "density", DensityDefaults, heading)
    options = _Options(
        rho_s_g_cm3, sand_density_g_cm3, funnel_sand_g, volume_cm3, columns, encoding, answers,
        rho_dmax_g_cm3, w_opt_percent, reference, reference_test,
    )  # fmt: skip
    rules = _rules(job, limits, spec, fines_percent)
    read, basis = _read(job, path, options, is_trial=True)
    rules = replace(rules, lots=job.hints.for_file(job.sources[0]).answers.lots)
    return job.finish(trial.trial(read.items, basis, rules), read.heading, read.warnings)


def judge_form(
    job: MethodRun[DensityDefaults], path: StrPath, hints: Hints, *, is_trial: bool = False
) -> acceptance.Acceptance | trial.Trial:
    """`accept_density` or `trial_embankment` by pfwd.toml alone, for a caller that has set up the `job`."""
    rules = _rules(job, {}, None, None)
    options = _Options(None, None, None, None, hints.columns, hints.encoding, hints.answers)
    read, basis = _read(job, path, options, is_trial=is_trial)
    if is_trial:
        return job.finish(trial.trial(read.items, basis, rules), read.heading, read.warnings)
    rules = replace(rules, lots=job.hints.for_file(job.sources[0]).answers.lots)
    return job.finish(acceptance.accept(read.items, basis, rules), read.heading, read.warnings)
