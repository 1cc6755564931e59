"""Back-analysis of one drop: the fit, its misfit, and what the user must know about each value."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from pfwd.core.drop.formulas import e_mpa
from pfwd.core.dynamics.fit_histories import fit_histories
from pfwd.core.dynamics.fit_peaks import fit_peaks
from pfwd.core.dynamics.loads import Load
from pfwd.core.dynamics.mesh import Array
from pfwd.core.dynamics.model import Model, Point, require_points
from pfwd.core.dynamics.reduced import FitTarget
from pfwd.core.dynamics.result import BackAnalysis, FittedLayer, FittedRayleigh, FittedSensor
from pfwd.core.dynamics.unknowns import Fit, Progress, Unknowns
from pfwd.messages import Message, PfwdError, msg

VALUES_PER_HISTORY = 6  # a smooth pulse holds only so many independent numbers, however finely it is sampled
UNKNOWN_LIMIT = 24
POOR_MISFIT_PERCENT = 5.0
DETERMINED_PERCENT = 20.0
_DAMPING_DETERMINED = math.log(2)  # one deviation of its logarithm
_ON_BOUND = 0.01  # in logarithms
_SAMPLES = 2500  # a longer record is averaged down to this
_LABELS = {
    "modulus_mpa": "model_modulus", "retardation_ms": "model_retardation",
    "alpha_per_s": "model_alpha", "beta_ms": "model_beta",
}  # fmt: skip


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


def _unknowns(start: Model, sensors: Sequence[MeasuredSensor], *, static: bool) -> Unknowns:
    require_points(start, [sensor.point for sensor in sensors])
    unknowns = Unknowns(start, static=static)
    # Sensors at one place, or anywhere on a rigid plate, all say the same.
    rigid_cm = start.plate_mm / 20 if start.contact == "rigid" else 0
    places = len({(0 if r <= rigid_cm and not z else r, z) for r, z in (sensor.point for sensor in sensors)})
    count = len(unknowns.all)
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
    logs = unknowns.logs(fit.model)
    for at, unknown in enumerate(unknowns.all):
        part = msg("model_rayleigh") if unknown.layer is None else msg("model_layer_n", layer=unknown.layer + 1)
        found, name = warnings.setdefault(unknown.layer, []), msg(_LABELS[unknown.key])
        if min(logs[at] - unknowns.low[at], unknowns.high[at] - logs[at]) < _ON_BOUND:
            nearer = unknown.low if 2 * logs[at] < unknowns.low[at] + unknowns.high[at] else unknown.high
            found.append(msg("on_bound", part=part, name=name, bound=nearer))
        if unknown.key == "modulus_mpa" and 100 * fit.log_deviations[at] > DETERMINED_PERCENT:
            found.append(msg("layer_not_determined", part=part, percent=100 * float(fit.log_deviations[at])))
        elif fit.log_deviations[at] > _DAMPING_DETERMINED:
            found.append(msg("damping_not_determined", part=part, name=name))
    return warnings


def _uncertainties(fit: Fit, unknowns: Unknowns) -> dict[tuple[int | None, str], float]:
    """One standard deviation of each unknown, by layer and key: in percent for a modulus, and else in its own unit."""
    uncertainties = {}
    for unknown, deviation in zip(unknowns.all, fit.log_deviations, strict=True):
        scale = 100 if unknown.key == "modulus_mpa" else unknown.value(fit.model) + unknown.floor
        uncertainties[unknown.layer, unknown.key] = float(deviation) * scale
    return uncertainties


def _fitted_sensor(sensor: MeasuredSensor, measured_mm: Array, computed_mm: Array, *, static: bool) -> FittedSensor:
    fitted = FittedSensor(
        name=sensor.name,
        offset_cm=sensor.offset_cm,
        depth_cm=sensor.depth_cm,
        measured_peak_mm=sensor.peak_mm,
        computed_peak_mm=float(computed_mm.max()),
        misfit_percent=100 * math.sqrt(np.mean((computed_mm - measured_mm) ** 2)) / sensor.peak_mm,
    )
    if static:
        return fitted
    return replace(fitted, drift_fitted=sensor.drifts, measured_mm=measured_mm, computed_mm=computed_mm)


def _result(
    fit: Fit, unknowns: Unknowns, sensors: Sequence[MeasuredSensor], load_n: float, *, static: bool
) -> BackAnalysis:
    model, by_layer, uncertainty = fit.model, _layer_warnings(fit, unknowns), _uncertainties(fit, unknowns)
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
    fitted = tuple(
        _fitted_sensor(sensor, measured, computed, static=static)
        for sensor, measured, computed in zip(sensors, 1000 * fit.measured, 1000 * fit.computed, strict=True)
    )
    misfit = math.sqrt(np.mean([sensor.misfit_percent**2 for sensor in fitted]))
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
        plate_modulus = e_mpa(load_n, centre.peak_mm, model.plate_mm, model.layers[0].poisson, model.contact)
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


def back_analyze_peaks(
    start: Model, load_n: float, sensors: Sequence[MeasuredSensor], progress: Progress | None = None
) -> BackAnalysis:
    """The moduli of a static model whose bowl matches the peaks."""
    unknowns = _unknowns(start, sensors, static=True)
    peaks = np.array([sensor.peak_mm / 1000 for sensor in sensors])
    fit = fit_peaks([sensor.point for sensor in sensors], load_n, peaks, unknowns, progress)
    return _result(fit, unknowns, sensors, load_n, static=True)


def back_analyze_histories(
    start: Model, load: Load, start_ms: float, sensors: Sequence[MeasuredSensor], progress: Progress | None = None
) -> BackAnalysis:
    """`start_ms` is when the integration of the sensors began, and with it any drift."""
    unknowns = _unknowns(start, sensors, static=False)
    # Averaging load and deflections over the same blocks leaves the relation between them as it is.
    block = math.ceil(len(load.load_n) / _SAMPLES)
    rows = np.array(
        [load.start_ms + load.step_ms * np.arange(len(load.load_n)), load.load_n, *(s.deflection_mm for s in sensors)]
    )
    rows = rows[:, : rows.shape[1] // block * block].reshape(len(rows), -1, block).mean(axis=2)
    data = FitTarget(
        [sensor.point for sensor in sensors], rows[1], block * load.step_ms / 1000, rows[2:] / 1000,
        np.array([sensor.peak_mm / 1000 for sensor in sensors]), [sensor.drifts for sensor in sensors],
        int(np.searchsorted(rows[0], start_ms - load.step_ms / 2)),
    )  # fmt: skip
    result = _result(fit_histories(data, unknowns, progress), unknowns, sensors, float(load.load_n.max()), static=False)
    return replace(result, time_ms=np.round(rows[0], 9), load_n=rows[1])
