"""RI gauges: the decay check, calibration and measurement, from files to results."""

import datetime
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from pfwd.api.common import Columns, StrPath, checks_options
from pfwd.api.method_run import MethodRun, given, needed
from pfwd.api.settings import resolve
from pfwd.core.results import Answers, Heading
from pfwd.core.ri import calibration, decay, measurement
from pfwd.core.ri.calibration import FORMS as FORMS
from pfwd.core.ri.calibration import GAUGE_TYPES as GAUGE_TYPES
from pfwd.core.ri.calibration import Calibration, CalibrationCurve, Specimen, Standard
from pfwd.core.ri.counts import CHANNELS
from pfwd.core.ri.decay import HALF_LIVES_DAYS as HALF_LIVES_DAYS
from pfwd.core.ri.standards import with_standards_checked
from pfwd.messages import Argument, Message, PfwdError, msg, require_choice, require_range
from pfwd.readers.ri.counts import GaugeFacts, doubts_about, gauge_type_named, read_counts, read_specimens
from pfwd.readers.ri.gauge_file import read_gauge
from pfwd.readers.table.answers import Hints
from pfwd.readers.table.rows import ReadResult, RoleValues
from pfwd.readers.toml import checked


class RiDefaults(NamedTuple):
    """The [ri] table of pfwd.toml."""

    gauge: str | None
    minutes: float | None
    curve: str | None
    moisture_curve: str | None
    gauge_type: str | None
    gauge_number: str | None
    density_half_life_days: float | None
    moisture_half_life_days: float | None
    moisture_correction: dict[str, float] | None

    def half_life_days(self, channel: str) -> float | None:
        return self.density_half_life_days if channel == "density" else self.moisture_half_life_days


@checks_options
def check_ri_gauge(
    *,
    date: datetime.date | None = None,
    isotope: str | None = None,
    reference_rate_cpm: float | None = None,
    reference_minutes: float | None = None,
    reference_date: datetime.date | None = None,
    rate_cpm: float | None = None,
    minutes: float | None = None,
    half_life_days: float | None = None,
    gauge: StrPath | None = None,
    density_rate_cpm: float | None = None,
    density_minutes: float | None = None,
    moisture_rate_cpm: float | None = None,
    moisture_minutes: float | None = None,
    heading: Heading | None = None,
) -> decay.GaugeCheck:
    """The decay check of one source (`isotope`, `rate_cpm`), or of both (`density_rate_cpm`, `moisture_rate_cpm`).

    Rates are net of the background. What is not given of the reference day comes from the gauge file.

    Parameters
    ----------
    date
        The day of the check.
    isotope
        The one source to check.
    reference_rate_cpm
        The standard block's net rate S1 on the reference day.
    reference_minutes
        Counting time t1 on the reference day.
    reference_date
        The reference day.
    rate_cpm
        The standard block's net rate S2 today (`date`).
    minutes
        Counting time.
    half_life_days
        Half-life, if not 1920 days for Co-60 and 967 for Cf-252.
    gauge
        The gauge file that `ri calibrate` wrote.
    density_rate_cpm
        Today's net standard rate of the gamma source, with `gauge`.
    density_minutes
        Its counting time, if not `minutes`.
    moisture_rate_cpm
        Today's net standard rate of the neutron source, with `gauge`.
    moisture_minutes
        Its counting time, if not `minutes`.
    heading
        The head of the sheet.
    """
    job = MethodRun(gauge, "ri", RiDefaults, heading)
    day = needed(resolve(date, job.heading.date), "ri_date", Argument("date"))
    job.heading = replace(job.heading, date=day)
    today = {"density": (density_rate_cpm, density_minutes), "moisture": (moisture_rate_cpm, moisture_minutes)}
    both = density_rate_cpm is not None or moisture_rate_cpm is not None
    if both and any(value is not None for value in (isotope, rate_cpm, reference_rate_cpm, half_life_days)):
        raise PfwdError("give_only_one", options=[Argument("isotope"), Argument("density_rate_cpm")])
    typed = None not in (reference_rate_cpm, reference_minutes, reference_date)
    path = gauge if typed else job.path(gauge, job.defaults.gauge)
    saved = read_gauge(*job.read(path)) if path is not None else None
    if not both and (isotope is not None or rate_cpm is not None or saved is None):
        require_choice("isotope", needed(isotope, "ri_isotope", Argument("isotope")), decay.HALF_LIVES_DAYS)
        channel = next(channel for channel in CHANNELS if decay.ISOTOPE_OF[channel] == isotope)
        today = {channel: (needed(rate_cpm, "ri_rate", Argument("rate_cpm")), minutes)}
    elif saved is None:
        needed(path, "ri_gauge_file", Argument("gauge"))
    checks = []
    for channel, (rate, counted) in today.items():
        standard = saved.standard(channel) if saved else Standard()
        checks.append(
            decay.check_source(
                decay.ISOTOPE_OF[channel],
                needed(
                    resolve(reference_rate_cpm, standard.rate_cpm), "ri_reference_rate", Argument("reference_rate_cpm")
                ),
                needed(
                    resolve(reference_minutes, standard.minutes), "ri_reference_minutes", Argument("reference_minutes")
                ),
                needed(
                    resolve(reference_date, saved.reference_date if saved else None),
                    "ri_reference_date",
                    Argument("reference_date"),
                ),
                needed(rate, "ri_rate", Argument(f"{channel}_rate_cpm")),
                needed(resolve(counted, minutes), "minutes", Argument("minutes")),
                day,
                resolve(half_life_days, standard.half_life_days, job.defaults.half_life_days(channel)),
            )
        )
    return job.finish(decay.check_gauge(checks, *((saved.gauge_type, saved.gauge_number) if saved else ())))


def _choice(
    channel: str, form: str, constants: Sequence[float] | None, span: Sequence[float] | None, has_file: bool
) -> CalibrationCurve | str:
    if constants:
        return calibration.curve_of(channel, form, constants, span or ())
    if span or not has_file:
        needed(None, f"ri_{channel}_curve", Argument(f"{channel}_constants"))
    return form


def _standard(
    specimens: Sequence[Specimen], channel: str, rate: float | None, minutes: float | None, half_life: float | None
) -> Standard:
    """Specimens counted against several standard rates were counted on several days, and give no reference."""
    rates = {specimen.count(channel).standard_cpm for specimen in specimens}
    rate = resolve(rate, rates.pop() if len(rates) == 1 else None)
    require_range("ri_reference_rate", rate, *decay.RATE_RANGE_CPM)
    require_range("ri_reference_minutes", minutes, *decay.MINUTES_RANGE)
    require_range("ri_half_life", half_life, 100, 1e7)
    return Standard(rate, minutes, half_life)


@checks_options
def calibrate_ri_gauge(
    path: StrPath | None = None,
    *,
    curve: str | None = None,
    moisture_curve: str | None = None,
    gauge_type: str | None = None,
    gauge_number: str | None = None,
    reference_date: datetime.date | None = None,
    reference_minutes: float | None = None,
    moisture_reference_minutes: float | None = None,
    density_standard_cpm: float | None = None,
    moisture_standard_cpm: float | None = None,
    density_background_cpm: float | None = None,
    moisture_background_cpm: float | None = None,
    density_half_life_days: float | None = None,
    moisture_half_life_days: float | None = None,
    density_constants: Sequence[float] | None = None,
    density_range_g_cm3: Sequence[float] | None = None,
    moisture_constants: Sequence[float] | None = None,
    moisture_range_g_cm3: Sequence[float] | None = None,
    volume_cm3: float | None = None,
    heading: Heading | None = None,
    columns: Columns | None = None,
    encoding: str | None = None,
    answers: Answers | None = None,
) -> Calibration:
    """A gauge's curves, fitted to specimens or from a maker's constants. Saved as .json, it is the gauge file.

    Parameters
    ----------
    path
        The input file.
    curve
        The form of the curves (default exponential).
    moisture_curve
        The form of the moisture curve, if it differs.
    gauge_type
        The gauge's type.
    gauge_number
        The gauge's number.
    reference_date
        The reference day.
    reference_minutes
        Counting time t1 on the reference day.
    moisture_reference_minutes
        The same for the moisture source, if it differs.
    density_standard_cpm
        The standard block's net density rate, for all rows.
    moisture_standard_cpm
        The standard block's net moisture rate, for all rows.
    density_background_cpm
        The density background, for all rows.
    moisture_background_cpm
        The moisture background, for all rows.
    density_half_life_days
        Half-life, if not 1920 days for Co-60 and 967 for Cf-252.
    moisture_half_life_days
        Half-life, if not 1920 days for Co-60 and 967 for Cf-252.
    density_constants
        The maker's constants of the density curve, in place of a fit.
    density_range_g_cm3
        The range in g/cm³ over which those constants hold.
    moisture_constants
        The maker's constants of the moisture curve, in place of a fit.
    moisture_range_g_cm3
        The range in g/cm³ over which those constants hold.
    volume_cm3
        The specimens' volume.
    heading
        The head of the sheet.
    columns
        Columns that are not recognised, by role: `{"w": "MC:%"}`.
    encoding
        The file's text encoding, if it comes out wrong.
    answers
        Answers to the reader's questions: which worksheet and which rows to read.
    """
    job = MethodRun(path, "ri", RiDefaults, heading)
    read: ReadResult[Specimen] = ReadResult([], Heading())
    facts = GaugeFacts()
    if path is not None:
        options = given(
            density_standard=density_standard_cpm,
            moisture_standard=moisture_standard_cpm,
            volume=volume_cm3,
            density_background=density_background_cpm,
            moisture_background=moisture_background_cpm,
        )
        read, facts = read_specimens(*job.table(path, columns, encoding, answers), RoleValues(options))
    form = resolve(curve, job.defaults.curve, default="exponential")
    moisture_form = resolve(moisture_curve, curve, job.defaults.moisture_curve) or form
    result = calibration.calibrate(
        read.items,
        _choice("density", form, density_constants, density_range_g_cm3, path is not None),
        _choice("moisture", moisture_form, moisture_constants, moisture_range_g_cm3, path is not None),
    )
    minutes, day = resolve(reference_minutes, facts.reference_minutes), resolve(reference_date, facts.reference_date)
    density = _standard(
        read.items,
        "density",
        density_standard_cpm,
        minutes,
        resolve(density_half_life_days, job.defaults.density_half_life_days),
    )
    moisture = _standard(
        read.items,
        "moisture",
        moisture_standard_cpm,
        resolve(moisture_reference_minutes, minutes),
        resolve(moisture_half_life_days, job.defaults.moisture_half_life_days),
    )
    complete = None not in (day, density.rate_cpm, density.minutes, moisture.rate_cpm, moisture.minutes)
    result = replace(
        result,
        gauge_type=gauge_type_named(resolve(gauge_type, facts.gauge_type, job.defaults.gauge_type)),
        gauge_number=resolve(gauge_number, facts.gauge_number, job.defaults.gauge_number),
        reference_date=day,
        density_standard=density,
        moisture_standard=moisture,
        warnings=(*result.warnings, *(() if complete else (msg("no_reference_counts"),))),
    )
    return job.finish(result, read.heading, read.warnings)


def _with_half_lives(gauge: Calibration, job: MethodRun[RiDefaults]) -> Calibration:
    """pfwd.toml gives the half-lives that the gauge file lacks."""

    def standard(channel: str) -> Standard:
        own = gauge.standard(channel)
        half_life = resolve(own.half_life_days, job.defaults.half_life_days(channel))
        require_range("ri_half_life", half_life, 100, 1e7)
        return replace(own, half_life_days=half_life)

    return replace(gauge, density_standard=standard("density"), moisture_standard=standard("moisture"))


def _stored_corrections(job: MethodRun[RiDefaults]) -> dict[str, float]:
    table = job.defaults.moisture_correction or {}
    return checked(table, dict.fromkeys(table, float), f"{job.config.file} [ri.moisture_correction]")


def _store_corrections(job: MethodRun[RiDefaults], result: measurement.Measurement, path: StrPath) -> Message:
    """Keep each material's correction in pfwd.toml, for later days."""
    corrections = {c.material: round(c.percent, 2) for c in result.moisture_corrections}
    if not corrections or None in corrections:
        raise PfwdError("correction_not_storable", option=Argument("heading.material"))
    changes: dict[tuple[str, ...], float] = {
        ("ri", "moisture_correction", str(material)): alpha for material, alpha in corrections.items()
    }
    return msg("correction_stored", file=job.store(changes, path).name, materials=list(corrections))


@checks_options
def measure_ri(
    path: StrPath,
    *,
    gauge: StrPath | None = None,
    minutes: float | None = None,
    density_standard_cpm: float | None = None,
    moisture_standard_cpm: float | None = None,
    density_background_cpm: float | None = None,
    moisture_background_cpm: float | None = None,
    moisture_correction_percent: float | None = None,
    store_correction: bool = False,
    departures: str | None = None,
    remarks: str | None = None,
    heading: Heading | None = None,
    columns: Columns | None = None,
    encoding: str | None = None,
    answers: Answers | None = None,
) -> measurement.Measurement:
    """ρt, ρm, ρd and w from a table of field counts and the gauge file.

    Parameters
    ----------
    path
        The input file.
    gauge
        The gauge file that `ri calibrate` wrote.
    minutes
        Counting time.
    density_standard_cpm
        The standard block's net density rate, for all rows.
    moisture_standard_cpm
        The standard block's net moisture rate, for all rows.
    density_background_cpm
        The density background, for all rows.
    moisture_background_cpm
        The moisture background, for all rows.
    moisture_correction_percent
        The moisture correction α, in % of the dry mass.
    store_correction
        Keep each material's moisture correction in pfwd.toml.
    departures
        Departures from the standard, for the report.
    remarks
        Remarks for the report.
    heading
        The head of the sheet.
    columns
        Columns that are not recognised, by role: `{"w": "MC:%"}`.
    encoding
        The file's text encoding, if it comes out wrong.
    answers
        Answers to the reader's questions: which worksheet and which rows to read.
    """
    job = MethodRun(path, "ri", RiDefaults, heading)
    options = given(
        density_standard=density_standard_cpm,
        moisture_standard=moisture_standard_cpm,
        minutes=minutes,
        density_background=density_background_cpm,
        moisture_background=moisture_background_cpm,
    )
    hints = job.config.hints(columns, encoding, answers)
    result = measure_counts(job, path, hints, gauge, options, moisture_correction_percent, store=store_correction)
    return replace(result, departures=departures, remarks=remarks)


def measure_counts(
    job: MethodRun[RiDefaults],
    path: StrPath,
    hints: Hints,
    gauge: StrPath | None = None,
    options: dict[str, float] | None = None,
    correction_percent: float | None = None,
    *,
    store: bool = False,
) -> measurement.Measurement:
    """`measure_ri` for a caller that has set up the `job`. `options` are values by role, and take precedence."""
    table = job.table(path, hints.columns, hints.encoding, hints.answers)
    calibrated = read_gauge(*job.read(needed(job.path(gauge, job.defaults.gauge), "ri_gauge_file", Argument("gauge"))))
    read = read_counts(*table, RoleValues(options or {}, given(minutes=job.defaults.minutes)), calibrated.gauge_number)
    material = resolve(job.heading.material, read.heading.material, job.config.heading.material)
    readings = [replace(r, lot=replace(r.lot, material=r.lot.material or material)) for r in read.items]
    result = measurement.measure(readings, calibrated, correction_percent, _stored_corrections(job))
    if store:
        result = replace(result, warnings=(*result.warnings, _store_corrections(job, result, path)))
    days = [resolve(job.heading.date, reading.date, job.config.heading.date) for reading in read.items]
    points = with_standards_checked(result.points, _with_half_lives(calibrated, job), days)
    result = replace(result, points=points, doubts=doubts_about(read.table, points) if read.table else ())
    return job.finish(result, read.heading, (*read.warnings, *calibrated.warnings))
