"""Back-analysis of one station: the fit, its misfit, and what the user must know about each value."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from pfwd.core.drop.formulas import e_mpa
from pfwd.core.dynamics.loads import Load
from pfwd.core.dynamics.mesh import Array
from pfwd.core.dynamics.model import Model, Point, require_points
from pfwd.core.dynamics.result import BackAnalysis, DoubtSource, FittedLayer, FittedRayleigh, FittedSensor
from pfwd.core.dynamics.search import Fit, Progress, search
from pfwd.core.dynamics.targets import DropToMatch, Histories, Peaks, Target
from pfwd.core.dynamics.unknowns import Unknowns
from pfwd.messages import Message, PfwdError, msg

VALUES_PER_HISTORY = 6  # a smooth pulse holds only so many independent numbers, however finely it is sampled
UNKNOWN_LIMIT = 24
POOR_MISFIT_PERCENT = 5.0
DETERMINED_PERCENT = 20.0
_DAMPING_DETERMINED = math.log(2)  # one deviation of its logarithm
_ON_BOUND = 0.01  # in logarithms
_FAR_FROM_GIVEN = 3.0  # deviations
_LEAST_SHARE_PERCENT = 1.0  # a smaller source of doubt is not listed
_SAMPLES = 2500  # a longer record is averaged down to this
_LABELS = {
    "modulus_mpa": "model_modulus", "retardation_ms": "model_retardation",
    "alpha_per_s": "model_alpha", "beta_ms": "model_beta",
    "thickness_m": "model_thickness", "poisson": "model_poisson", "density_kg_m3": "model_density",
}  # fmt: skip
_SOURCES = {"thickness_m": "thickness", "poisson": "poisson", "density_kg_m3": "density", "gain": "gain"}


class MeasuredSensor(NamedTuple):
    """One sensor. Its offset is negative behind the plate. It `drifts` if its history was integrated."""

    name: str
    offset_cm: float
    depth_cm: float
    peak_mm: float
    deflection_mm: Array | None = None
    drifts: bool = False

    @property
    def point(self) -> Point:
        return Point(abs(self.offset_cm), self.depth_cm)


class MeasuredDrop(NamedTuple):
    """`load` is None if only the peaks are to be fitted. `start_ms` is when integration began, and with it any drift."""

    peak_load_n: float
    sensors: Sequence[MeasuredSensor]
    load: Load | None = None
    start_ms: float = 0.0


def _unknowns(start: Model, sensors: Sequence[MeasuredSensor], *, static: bool) -> Unknowns:
    require_points(start, [sensor.point for sensor in sensors])
    unknowns = Unknowns(start, len(sensors), static=static)
    # Sensors at one place, or anywhere on a rigid plate, all say the same.
    rigid_cm = start.plate_mm / 20 if start.contact == "rigid" else 0
    places = len({(0 if r <= rigid_cm and not z else r, z) for r, z in (sensor.point for sensor in sensors)})
    count = unknowns.sought
    if not count:
        raise PfwdError("backcalc_all_fixed")
    if static and count > places:
        raise PfwdError("backcalc_few_peaks", unknowns=count, peaks=places)
    if count > VALUES_PER_HISTORY * places:
        raise PfwdError("backcalc_few_histories", unknowns=count, histories=places, each=VALUES_PER_HISTORY)
    if count > UNKNOWN_LIMIT:
        raise PfwdError("backcalc_many_unknowns", unknowns=count, limit=UNKNOWN_LIMIT)
    return unknowns


def _layer_warnings(fit: Fit, unknowns: Unknowns) -> dict[int | None, list[Message]]:
    """The warnings of each layer, and under None those of the Rayleigh damping."""
    warnings: dict[int | None, list[Message]] = {}
    for at, (unknown, log) in enumerate(zip(unknowns.all, fit.logs.tolist(), strict=True)):
        if unknown.key == "gain":
            continue
        part = msg("model_rayleigh") if unknown.layer is None else msg("model_layer_n", layer=unknown.layer + 1)
        found, name = warnings.setdefault(unknown.layer, []), msg(_LABELS[unknown.key])
        if not unknown.sought:
            if abs(log - unknowns.start_logs[at]) > _FAR_FROM_GIVEN * unknown.deviation:
                found.append(msg("far_from_given", part=part, name=name, value=unknown.value(log), given=unknown.start))
            continue
        if min(log - unknowns.low[at], unknowns.high[at] - log) < _ON_BOUND:
            nearer = unknown.low if 2 * log < unknowns.low[at] + unknowns.high[at] else unknown.high
            found.append(msg("on_bound", part=part, name=name, bound=nearer))
        deviation = math.sqrt(fit.covariance[at, at])
        if unknown.key == "modulus_mpa" and 100 * deviation > DETERMINED_PERCENT:
            found.append(msg("layer_not_determined", part=part, percent=100 * deviation))
        elif deviation > _DAMPING_DETERMINED:
            found.append(msg("damping_not_determined", part=part, name=name))
    return warnings


def _gain_warnings(fit: Fit, unknowns: Unknowns, channels: Sequence[MeasuredSensor]) -> list[Message]:
    return [
        msg("gain_far_off", sensor=channels[unknown.channel].name, percent=100 * math.expm1(log))
        for unknown, log in zip(unknowns.all, fit.logs.tolist(), strict=True)
        if unknown.channel is not None and abs(log) > _FAR_FROM_GIVEN * unknown.deviation
    ]


def _uncertainties(fit: Fit, unknowns: Unknowns) -> dict[tuple[int | None, str], float]:
    """One standard deviation by layer and key: in percent for a modulus or a thickness, and else in its own unit."""
    uncertainties = {}
    for unknown, log, variance in zip(unknowns.all, fit.logs, np.diag(fit.covariance), strict=True):
        scale = 100 if unknown.key in ("modulus_mpa", "thickness_m") else math.exp(log)
        uncertainties[unknown.layer, unknown.key] = math.sqrt(variance) * scale
    return uncertainties


def _doubt_sources(fit: Fit, unknowns: Unknowns) -> dict[int | None, tuple[DoubtSource, ...]]:
    """By layer. An error of one deviation in a given value moves a modulus by their covariance over that deviation.

    The squares of those moves add up to the modulus's variance, but for the part that is the record's own.
    """
    sources = {}
    for at in np.flatnonzero(unknowns.is_modulus):
        shares: dict[tuple[str, int | None], float] = {}
        for unknown, covariance in zip(unknowns.all, fit.covariance[at], strict=True):
            if not unknown.sought:
                key = (_SOURCES[unknown.key], None if unknown.layer is None else unknown.layer + 1)
                share = 100 * (covariance / unknown.deviation) ** 2 / fit.covariance[at, at]
                shares[key] = shares.get(key, 0.0) + float(share)
        shares["record", None] = 100 - sum(shares.values())
        sources[unknowns.all[at].layer] = tuple(
            DoubtSource(source=source, layer=layer, share_percent=share)
            for (source, layer), share in sorted(shares.items(), key=lambda item: -item[1])
            if share >= _LEAST_SHARE_PERCENT
        )
    return sources


def _fitted_sensors(
    fit: Fit, unknowns: Unknowns, target: Target, sensors: Sequence[MeasuredSensor], *, static: bool
) -> tuple[FittedSensor, ...]:
    """Those of the last drop."""
    drop, computed, fitted = target.drops[-1], fit.computed[-1], []
    measured = drop.measured - target.drift(-1, drop.measured - computed)
    gains = unknowns.gains(fit.logs)[drop.channels].tolist()
    for sensor, measured_mm, computed_mm, gain in zip(sensors, 1000 * measured, 1000 * computed, gains, strict=True):
        found = FittedSensor(
            name=sensor.name,
            offset_cm=sensor.offset_cm,
            depth_cm=sensor.depth_cm,
            measured_peak_mm=sensor.peak_mm,
            computed_peak_mm=float(computed_mm.max()),
            misfit_percent=100 * math.sqrt(np.mean((computed_mm - measured_mm) ** 2)) / sensor.peak_mm,
            gain=gain,
        )
        if not static:
            found = replace(found, drift_fitted=sensor.drifts, measured_mm=measured_mm, computed_mm=computed_mm)
        fitted.append(found)
    return tuple(fitted)


def _result(fit: Fit, unknowns: Unknowns, target: Target, last: MeasuredDrop) -> BackAnalysis:
    static, sensors, load_n = last.load is None, last.sensors, last.peak_load_n
    model, by_layer = unknowns.model(fit.logs), _layer_warnings(fit, unknowns)
    uncertainty, sources = _uncertainties(fit, unknowns), _doubt_sources(fit, unknowns)
    layers = tuple(
        FittedLayer(
            name=layer.name,
            thickness_m=layer.thickness_m,
            poisson=layer.poisson,
            density_kg_m3=layer.density_kg_m3,
            start_modulus_mpa=unknowns.start.layers[at].modulus_mpa,
            modulus_mpa=layer.modulus_mpa,
            modulus_uncertainty_percent=uncertainty.get((at, "modulus_mpa")),
            retardation_ms=None if static or model.rayleigh else layer.retardation_ms,
            retardation_uncertainty_ms=uncertainty.get((at, "retardation_ms")),
            warnings=tuple(by_layer.get(at, ())),
            start_thickness_m=unknowns.start.layers[at].thickness_m,
            thickness_uncertainty_percent=uncertainty.get((at, "thickness_m")),
            poisson_uncertainty=uncertainty.get((at, "poisson")),
            density_uncertainty_kg_m3=uncertainty.get((at, "density_kg_m3")),
            doubt_sources=sources.get(at, ()),
        )
        for at, layer in enumerate(model.layers)
    )
    rayleigh = None
    if model.rayleigh and not static:
        rayleigh = FittedRayleigh(
            alpha_per_s=model.rayleigh.alpha_per_s,
            alpha_uncertainty_per_s=uncertainty.get((None, "alpha_per_s")),
            beta_ms=model.rayleigh.beta_ms,
            beta_uncertainty_ms=uncertainty.get((None, "beta_ms")),
        )
    fitted, misfit = _fitted_sensors(fit, unknowns, target, sensors, static=static), fit.misfits[-1]
    # Every layer's warnings are the result's too, so that a script which reads one list misses none.
    warnings = [warning for found in by_layer.values() for warning in found]
    if not fit.converged:
        warnings.append(msg("fit_not_converged"))
    if misfit > POOR_MISFIT_PERCENT:
        worst = max(fitted, key=lambda sensor: sensor.misfit_percent)
        warnings.append(msg("poor_fit", misfit=misfit, limit=POOR_MISFIT_PERCENT, sensor=worst.name))
    if static:
        warnings.append(msg("static_fit_biased"))
    plate_modulus = None
    if centre := next((sensor for sensor in sensors if sensor.point == (0, 0)), None):
        plate_modulus = e_mpa(load_n, centre.peak_mm, model.plate_mm, unknowns.start.layers[0].poisson, model.contact)
    return BackAnalysis(
        static=static,
        plate_mm=model.plate_mm,
        contact=model.contact,
        base=model.base,
        peak_load_n=load_n,
        layers=layers,
        rayleigh=rayleigh,
        misfit_percent=misfit,
        converged=fit.converged,
        misfit_by_round_percent=tuple(fit.misfits),
        plate_modulus_mpa=plate_modulus,
        sensors=fitted,
        model=model,
        warnings=tuple(warnings),
    )


def _in_blocks(drop: MeasuredDrop, load: Load) -> tuple[Array, float]:
    """Rows of time, load and deflections, and their step in ms. Averaging them alike keeps their relation as it is."""
    block = math.ceil(len(load.load_n) / _SAMPLES)
    time_ms = load.start_ms + load.step_ms * np.arange(len(load.load_n))
    rows = np.array([time_ms, load.load_n, *(sensor.deflection_mm for sensor in drop.sensors)])
    return rows[:, : rows.shape[1] // block * block].reshape(len(rows), -1, block).mean(axis=2), block * load.step_ms


def _in_si_units(drop: MeasuredDrop, names: list[str]) -> DropToMatch:
    channels = [names.index(sensor.name) for sensor in drop.sensors]
    peaks = np.array([sensor.peak_mm / 1000 for sensor in drop.sensors])
    if drop.load is None:
        return DropToMatch(channels, np.array([drop.peak_load_n]), peaks[:, None], peaks)
    rows, step_ms = _in_blocks(drop, drop.load)
    start = int(np.searchsorted(rows[0], drop.start_ms - drop.load.step_ms / 2))
    return DropToMatch(
        channels, rows[1], rows[2:] / 1000, peaks, step_ms / 1000, [s.drifts for s in drop.sensors], start
    )


def back_analyze_drops(
    start: Model, drops: Sequence[MeasuredDrop], progress: Progress | None = None, neighbour: Model | None = None
) -> BackAnalysis:
    """The one ground that matches all these drops. The result shows the last. The search begins at a `neighbour`."""
    last = drops[-1]
    by_name = {sensor.name: sensor for drop in drops for sensor in drop.sensors}
    channels = list(by_name.values())
    unknowns = _unknowns(start, channels, static=last.load is None)
    kind = Peaks if last.load is None else Histories
    target = kind(start, [sensor.point for sensor in channels], [_in_si_units(drop, list(by_name)) for drop in drops])
    fit = search(target, unknowns, neighbour, progress)
    result = _result(fit, unknowns, target, last)
    result = replace(result, warnings=(*_gain_warnings(fit, unknowns, channels), *result.warnings))
    if last.load is None:
        return result
    rows, _ = _in_blocks(last, last.load)
    return replace(result, time_ms=np.round(rows[0], 9), load_n=rows[1])
