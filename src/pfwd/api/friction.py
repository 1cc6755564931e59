"""The angle of shear resistance, from values or from a loading curve."""

from dataclasses import replace

from pfwd.api.common import Columns, StrPath, first
from pfwd.api.job import Job, given, needed
from pfwd.core.friction import angle
from pfwd.core.results import Heading
from pfwd.messages import Argument, PfwdError, msg, require_range
from pfwd.readers.plate_load.curves import read_curve
from pfwd.readers.table.rows import Stated

_KEYS: dict[str, type] = dict.fromkeys(
    ("plate_radius_cm", "ring_radius_cm", "density_g_cm3", "poisson", "factor", "e_max", "e_min"), float
)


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
) -> angle.FrictionAngle:
    """φ of cohesionless ground by Kamiura's research method, from M or from the loading curve in a file.

    The file is a table, AGS4, or a saved result of `plate analyze` or `wave`; `test` chooses a test or a drop.
    E is `modulus_mpa`, or comes from a shear-wave speed, or from the drop's travel time. `factor` is a drop's γ.
    """
    if path is not None and m_cm_mpa is not None:
        raise PfwdError("give_only_one", options=[msg("a_file"), Argument("m_cm_mpa")])
    if modulus_mpa is not None and wave_speed_m_s is not None:
        raise PfwdError("give_only_one", options=[Argument("modulus_mpa"), Argument("wave_speed_m_s")])
    job = Job(path, "phi", _KEYS, heading)
    radius = job.value("plate_radius_cm", plate_radius_cm)
    require_range("phi_plate_radius", radius, *angle.PLATE_RADIUS_RANGE_CM)
    inputs = angle.Inputs(
        radius or 0.0,
        needed(job.value("ring_radius_cm", ring_radius_cm), "phi_ring_radius", Argument("ring_radius_cm")),
        modulus_mpa,
        wave_speed_m_s,
        job.value("density_g_cm3", density_g_cm3),
        first(job.value("poisson", poisson), job.config.values.get("poisson")),
        1.0 if factor is None else factor,
        load_n,
        void_ratio,
        job.value("e_max", e_max),
        job.value("e_min", e_min),
    )
    if path is None:
        needed(radius, "phi_plate_radius", Argument("plate_radius_cm"))
        return job.finish(angle.from_m(needed(m_cm_mpa, "phi_m", Argument("m_cm_mpa")), inputs))
    diameter = given(plate=radius and 20 * radius)
    curve = read_curve(*job.table(path, columns, encoding), Stated(diameter if plate_radius_cm else {}, diameter), test)
    inputs, warnings = replace(inputs, plate_radius_cm=curve.plate.radius_mm / 10), curve.warnings
    if modulus_mpa is None and wave_speed_m_s is None:
        inputs = replace(inputs, modulus_mpa=curve.modulus_mpa)
    if curve.is_drop and factor is None:
        inputs = replace(inputs, factor=job.value("factor", None, angle.GRAVEL_FACTOR))
        warnings += () if "factor" in job.usual else (msg("drop_factor_assumed", factor=inputs.factor),)
    return job.finish(angle.from_curve(curve.name, curve.points, inputs), curve.heading, warnings)
