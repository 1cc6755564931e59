"""The angle of shear resistance, from values or from a loading curve."""

from dataclasses import replace
from typing import NamedTuple

from pfwd.api.common import Columns, StrPath, checks_options
from pfwd.api.method_run import MethodRun, given, needed
from pfwd.api.settings import general_defaults, resolve
from pfwd.core.friction import angle
from pfwd.core.results import Answers, Heading
from pfwd.messages import Argument, PfwdError, msg, require_range
from pfwd.readers.plate_load.curves import read_curve
from pfwd.readers.table.rows import RoleValues


class FrictionDefaults(NamedTuple):
    """The [phi] table of pfwd.toml."""

    plate_radius_cm: float | None
    ring_radius_cm: float | None
    density_g_cm3: float | None
    poisson: float | None
    factor: float | None
    e_max: float | None
    e_min: float | None


@checks_options
def friction_angle(
    path: StrPath | None = None,
    *,
    m_cm_mpa: float | None = None,
    modulus_mpa: float | None = None,
    plate_radius_cm: float | None = None,
    ring_radius_cm: float | None = None,
    wave_speed_m_s: float | None = None,
    density_g_cm3: float | None = None,
    poisson: float | None = None,
    factor: float | None = None,
    load_n: float | None = None,
    void_ratio: float | None = None,
    e_max: float | None = None,
    e_min: float | None = None,
    test: str | None = None,
    heading: Heading | None = None,
    columns: Columns | None = None,
    encoding: str | None = None,
    answers: Answers | None = None,
) -> angle.FrictionAngle:
    """φ of cohesionless ground by Kamiura's research method, from M or from the loading curve in a file.

    An argument that is None is taken from the file, then from `pfwd.toml`. The equation is in `pfwd.calc.friction`.
    Raises `PfwdError` for input that cannot be used, and where the equation has no solution.

    Parameters
    ----------
    path
        A loading curve: a table, AGS4, or a saved result of `plate analyze` or `wave`. Give this or `m_cm_mpa`.
    m_cm_mpa
        M, the settlement over the contact pressure at very small strain, in cm/MPa.
    modulus_mpa
        The small-strain modulus E in MPa; by default from `wave_speed_m_s`, or from a saved drop's travel time.
    plate_radius_cm
        The loading plate's radius a in cm, if the file does not give it.
    ring_radius_cm
        The holding ring's outer radius b in cm, over 1.396 a.
    wave_speed_m_s
        The shear-wave speed in m/s, which gives E with `density_g_cm3` and `poisson`.
    density_g_cm3
        The ground's density in g/cm³.
    poisson
        Poisson's ratio, 0 to 0.5.
    factor
        γ, by which a drop's load is divided; by default 2 for a drop and 1 for a static plate.
    load_n
        The load in N at which the far-field stress is wanted.
    void_ratio
        The void ratio, for the relative density.
    e_max, e_min
        The soil's greatest and least void ratio; by default 0.910 and 0.350, with a warning.
    test
        Which test, or which drop by its number, if the file has several.
    heading
        The head of the sheet.
    columns
        Headings for roles that are not recognised, as in `{"load": "Force:kN"}`.
    encoding
        The text's encoding, if it is not to be detected.
    answers
        Answers to the reader's questions: which worksheet and which rows to read.
    """
    if path is not None and m_cm_mpa is not None:
        raise PfwdError("give_only_one", options=[msg("a_file"), Argument("m_cm_mpa")])
    if modulus_mpa is not None and wave_speed_m_s is not None:
        raise PfwdError("give_only_one", options=[Argument("modulus_mpa"), Argument("wave_speed_m_s")])
    job = MethodRun(path, "phi", FrictionDefaults, heading)
    radius = resolve(plate_radius_cm, job.defaults.plate_radius_cm)
    require_range("phi_plate_radius", radius, *angle.PLATE_RADIUS_RANGE_CM)
    inputs = angle.Inputs(
        radius or 0.0,
        needed(resolve(ring_radius_cm, job.defaults.ring_radius_cm), "phi_ring_radius", Argument("ring_radius_cm")),
        modulus_mpa,
        wave_speed_m_s,
        resolve(density_g_cm3, job.defaults.density_g_cm3),
        resolve(poisson, job.defaults.poisson, general_defaults(job.config).poisson),
        1.0 if factor is None else factor,
        load_n,
        void_ratio,
        resolve(e_max, job.defaults.e_max),
        resolve(e_min, job.defaults.e_min),
    )
    if path is None:
        needed(radius, "phi_plate_radius", Argument("plate_radius_cm"))
        return job.finish(angle.from_m(needed(m_cm_mpa, "phi_m", Argument("m_cm_mpa")), inputs))
    diameter = given(plate=radius and 20 * radius)
    curve = read_curve(
        *job.table(path, columns, encoding, answers), RoleValues(diameter if plate_radius_cm else {}, diameter), test
    )
    inputs, warnings = replace(inputs, plate_radius_cm=curve.plate.radius_mm / 10), curve.warnings
    if modulus_mpa is None and wave_speed_m_s is None:
        inputs = replace(inputs, modulus_mpa=curve.modulus_mpa)
    if curve.is_drop and factor is None:
        inputs = replace(inputs, factor=resolve(job.defaults.factor, default=angle.GRAVEL_FACTOR))
        if job.defaults.factor is None:
            warnings += (msg("drop_factor_assumed", factor=inputs.factor),)
    return job.finish(angle.from_curve(curve.name, curve.points, inputs), curve.heading, warnings)
