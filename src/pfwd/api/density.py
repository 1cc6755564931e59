"""Compaction curves, coarse fill, and acceptance by density, from files to results."""

from collections.abc import Mapping, Sequence
from dataclasses import fields, replace
from typing import NamedTuple

from pfwd.api.common import Columns, StrPath
from pfwd.api.job import Job, given, needed
from pfwd.api.settings import resolve
from pfwd.core.density import acceptance, extrapolation, grading, oversize, proctor, trial
from pfwd.core.density.field import FieldPoint, Limits, Reference
from pfwd.core.places import named
from pfwd.core.results import Heading
from pfwd.messages import Argument, PfwdError, msg
from pfwd.readers.density.compaction import read_compaction, read_samples
from pfwd.readers.density.field import read_field
from pfwd.readers.density.grading import read_gradings
from pfwd.readers.density.reference import read_reference
from pfwd.readers.table.rows import Read, Stated

_LIMITS = [field.name for field in fields(Limits)]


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
    da_mm: Sequence[float] | None
    reference: str | None
    reference_test: str | None


def _mould(job: Job[DensityDefaults]) -> dict[str, float]:
    return given(volume=job.defaults.volume_cm3, mould_mass=job.defaults.mould_mass_g)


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
) -> proctor.Compaction:
    """ρdmax and w_opt of every compaction curve in a table or an AGS4 file, or of the `test` so named."""
    job = Job(path, "density", DensityDefaults, heading)
    stated = Stated(
        given(rho_s=rho_s_g_cm3, volume=volume_cm3, mould_mass=mould_mass_g),
        given(rho_s=job.defaults.rho_s_g_cm3, **_mould(job)),
    )
    read = read_compaction(*job.table(path, columns, encoding), stated)
    return job.finish(proctor.compaction_curves(named(read.items, test)), read.heading, read.warnings)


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
) -> extrapolation.Extrapolation:
    """ρdmax and w_opt of a coarse fill at its own Dmax, from samples cut at smaller sizes.

    The file holds each sample's optimum, or its raw points. With known slopes one test is enough, and it may be
    given as `da_mm`, `rho_d_g_cm3` and `w_percent` in place of a file.
    """
    job = Job(path, "density", DensityDefaults, heading)
    dmax = needed(resolve(dmax_mm, job.defaults.dmax_mm), "density_dmax", Argument("dmax_mm"))
    rho_s = needed(resolve(rho_s_g_cm3, job.defaults.rho_s_g_cm3), "rho_s", Argument("rho_s_g_cm3"))
    if path is None:
        da, rho_d = needed(da_mm, "da", Argument("da_mm")), needed(rho_d_g_cm3, "rho_dmax", Argument("rho_d_g_cm3"))
        read = Read([extrapolation.Sample("1", da, rho_d, w_percent, sample_rho_s_g_cm3)], Heading())
    elif rho_d_g_cm3 is not None or w_percent is not None:
        raise PfwdError("give_only_one", options=[msg("a_file"), Argument("rho_d_g_cm3")])
    else:
        options = given(da=da_mm, rho_s=sample_rho_s_g_cm3, volume=volume_cm3, mould_mass=mould_mass_g)
        read = read_samples(*job.table(path, columns, encoding), Stated(options, _mould(job)))
    return job.finish(extrapolation.extrapolate(read.items, dmax, rho_s, slope_b, slope_f), read.heading, read.warnings)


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
    """
    job, curve = Job(None, "density", DensityDefaults, heading), None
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
) -> grading.Grading:
    """Scalped and gravel-replaced gradings at each Da, with the masses to weigh for a sample of `mass_kg`."""
    job = Job(path, "density", DensityDefaults, heading)
    read = read_gradings(*job.table(path, columns, encoding))
    result = grading.prepare(
        named(read.items, test),
        resolve(da_mm or None, job.defaults.da_mm, default=grading.USUAL_DA_MM),
        resolve(ratio, job.defaults.ratio, default=grading.USUAL_RATIO),
        resolve(mass_kg, job.defaults.mass_kg, default=grading.USUAL_MASS_KG),
    )
    return job.finish(result, read.heading, read.warnings)


class _Field(NamedTuple):
    read: Read[FieldPoint]
    reference: Reference | None
    limits: Limits


def _field(
    job: Job[DensityDefaults],
    path: StrPath,
    rho_dmax: float | None,
    rho_s: float | None,
    saved: StrPath | None,
    test: str | None,
    limits: Mapping[str, float | None],
    columns: Columns | None,
    encoding: str | None,
    *,
    is_trial: bool = False,
) -> _Field:
    if unknown := [key for key in limits if key not in _LIMITS]:
        raise TypeError(f"unexpected keyword argument {unknown[0]!r}")
    if rho_dmax is not None and saved is not None:
        raise PfwdError("give_only_one", options=[Argument("rho_dmax_g_cm3"), Argument("reference")])
    table = job.table(path, columns, encoding)
    by_option = rho_dmax is not None or saved is not None
    if not by_option and job.defaults.reference is not None and job.defaults.rho_dmax_g_cm3 is not None:
        raise PfwdError("give_only_one", options=["pfwd.toml: reference", "rho_dmax_g_cm3"])
    reference = None
    if rho_dmax is None and (named_file := job.path(saved, job.defaults.reference)) is not None:
        reference = read_reference(*job.read(named_file), test if saved else resolve(test, job.defaults.reference_test))
    elif (value := resolve(rho_dmax, job.defaults.rho_dmax_g_cm3)) is not None:
        reference = Reference(value)
    of_reference = given(rho_dmax=reference.rho_dmax_g_cm3) if reference else {}
    # The fill's own particle density, wherever it is stated, beats that of the reference's sample.
    usual = given(rho_s=resolve(job.defaults.rho_s_g_cm3, reference.rho_s_g_cm3 if reference else None))
    read = read_field(
        *table, Stated(given(rho_s=rho_s) | (of_reference if by_option else {}), usual | of_reference), trial=is_trial
    )
    used = {point.rho_dmax_g_cm3 for point in read.items}
    if reference is None or used != {reference.rho_dmax_g_cm3}:
        alone = used.pop() if len(used) == 1 else None
        reference = None if alone is None else Reference(alone, file=table[1].name)
    particles = {point.rho_s_g_cm3 for point in read.items}
    if reference:
        reference = replace(reference, rho_s_g_cm3=particles.pop() if len(particles) == 1 else None)
    defaults = job.defaults._asdict()
    return _Field(read, reference, Limits(**{key: resolve(limits.get(key), defaults[key]) for key in _LIMITS}))


def accept_density(
    path: StrPath,
    *,
    rho_dmax_g_cm3: float | None = None,
    rho_s_g_cm3: float | None = None,
    reference: StrPath | None = None,
    reference_test: str | None = None,
    heading: Heading | None = None,
    columns: Columns | None = None,
    encoding: str | None = None,
    **limits: float | None,
) -> acceptance.Acceptance:
    """Dc, air voids and saturation of each point and zone, judged against the limits.

    The file is a table, AGS4 (IDEN), or a saved result of `measure_ri`. `reference` is a saved result of
    `compaction_curves`, `correct_oversize` or `extrapolate_density`. The limits are `min_dc_percent`,
    `min_mean_dc_percent`, `max_air_voids_percent`, `min_saturation_percent`, `max_saturation_percent`,
    `min_w_percent` and `max_w_percent`.
    """
    job = Job(path, "density", DensityDefaults, heading)
    read, basis, chosen = _field(
        job, path, rho_dmax_g_cm3, rho_s_g_cm3, reference, reference_test, limits, columns, encoding
    )
    return job.finish(acceptance.accept(read.items, basis, chosen), read.heading, read.warnings)


def trial_embankment(
    path: StrPath,
    *,
    rho_dmax_g_cm3: float | None = None,
    rho_s_g_cm3: float | None = None,
    reference: StrPath | None = None,
    reference_test: str | None = None,
    heading: Heading | None = None,
    columns: Columns | None = None,
    encoding: str | None = None,
    **limits: float | None,
) -> trial.Trial:
    """Density against passes for each roller, and the passes to adopt. The arguments are those of `accept_density`."""
    job = Job(path, "density", DensityDefaults, heading)
    found = _field(
        job, path, rho_dmax_g_cm3, rho_s_g_cm3, reference, reference_test, limits, columns, encoding, is_trial=True
    )
    return job.finish(
        trial.trial(found.read.items, found.reference, found.limits), found.read.heading, found.read.warnings
    )
