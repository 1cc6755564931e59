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
from pfwd.core.dynamics.reduced import Histories
from pfwd.core.dynamics.result import BackAnalysis, FittedLayer, FittedRayleigh, FittedSensor
from pfwd.core.dynamics.unknowns import Fit, Progress, Unknowns
from pfwd.messages import Message, PfwdError, msg

VALUES_A_HISTORY = 6  # a smooth pulse holds only so many independent numbers, however finely it is sampled
UNKNOWN_LIMIT = 24
POOR_MISFIT_PERCENT = 5.0
DETERMINED_PERCENT = 20.0
_SAMPLES = 2500
_LABELS = {
    "modulus_mpa": "model_modulus", "retardation_ms": "model_retardation",
    "alpha_per_s": "model_alpha", "beta_ms": "model_beta",
}  # fmt: skip


class Measured(NamedTuple):
    """One sensor. It `drifts` if its history was integrated."""

    name: str
    point: Point
    peak_mm: float
    deflection_mm: Array | None = None
    drifts: bool = False


def _unknowns(start: Model, sensors: Sequence[Measured], *, static: bool) -> Unknowns:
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
    if count > VALUES_A_HISTORY * places:
        raise PfwdError("backcalc_few_histories", unknowns=count, histories=places, each=VALUES_A_HISTORY)
    if count > UNKNOWN_LIMIT:
        raise PfwdError("backcalc_many_unknowns", unknowns=count, limit=UNKNOWN_LIMIT)
    return unknowns


def _doubts(fit: Fit, unknowns: Unknowns) -> dict[int | None, list[Message]]:
    """The warnings of each layer, and under None those of the Rayleigh damping."""
    doubts: dict[int | None, list[Message]] = {}
    logs = unknowns.logs(fit.model)
    for at, unknown in enumerate(unknowns.all):
        part = msg("model_rayleigh") if unknown.layer is None else msg("model_layer_n", layer=unknown.layer + 1)
        found, name = doubts.setdefault(unknown.layer, []), msg(_LABELS[unknown.key])
        if min(logs[at] - unknowns.low[at], unknowns.high[at] - logs[at]) < 0.01:
            nearer = unknown.low if 2 * logs[at] < unknowns.low[at] + unknowns.high[at] else unknown.high
            found.append(msg("on_bound", part=part, name=name, bound=nearer))
        if unknown.key == "modulus_mpa" and 100 * fit.spreads[at] > DETERMINED_PERCENT:
            found.append(msg("layer_not_determined", part=part, percent=100 * float(fit.spreads[at])))
        elif fit.spreads[at] > 0.7:
            found.append(msg("damping_not_determined", part=part, name=name))
    return doubts


def _result(fit: Fit, unknowns: Unknowns, sensors: Sequence[Measured], load_n: float, *, static: bool) -> BackAnalysis:
    model, doubts = fit.model, _doubts(fit, unknowns)
    spread = {
        (unknown.layer, unknown.key): float(size)
        * (100 if unknown.key == "modulus_mpa" else unknown.value(model) + unknown.floor)
        for unknown, size in zip(unknowns.all, fit.spreads, strict=True)
    }
    layers = tuple(
        FittedLayer(
            name=layer.name, thickness_m=layer.thickness_m, poisson=layer.poisson, density_kg_m3=layer.density_kg_m3,
            start_modulus_mpa=unknowns.start.layers[at].modulus_mpa, modulus_mpa=layer.modulus_mpa,
            modulus_uncertainty_percent=spread.get((at, "modulus_mpa")),
            retardation_ms=None if static or model.rayleigh else layer.retardation_ms,
            retardation_uncertainty_ms=spread.get((at, "retardation_ms")), warnings=tuple(doubts.get(at, ())),
        )
        for at, layer in enumerate(model.layers)
    )  # fmt: skip
    rayleigh = None
    if model.rayleigh and not static:
        rayleigh = FittedRayleigh(
            alpha_per_s=model.rayleigh.alpha_per_s, alpha_uncertainty_per_s=spread.get((None, "alpha_per_s")),
            beta_ms=model.rayleigh.beta_ms, beta_uncertainty_ms=spread.get((None, "beta_ms")),
        )  # fmt: skip
    fitted = tuple(
        FittedSensor(
            name=sensor.name, offset_cm=sensor.point.offset_cm, depth_cm=sensor.point.depth_cm,
            measured_peak_mm=sensor.peak_mm, computed_peak_mm=float(computed.max()), drift_fitted=sensor.drifts and not static,
            misfit_percent=100 * math.sqrt(np.mean((computed - measured) ** 2)) / sensor.peak_mm,
            measured_mm=None if static else measured, computed_mm=None if static else computed,
        )
        for sensor, measured, computed in zip(sensors, 1000 * fit.measured, 1000 * fit.computed, strict=True)
    )  # fmt: skip
    misfit = math.sqrt(np.mean([sensor.misfit_percent**2 for sensor in fitted]))
    # Every layer's doubts are the result's too, so that a script which reads one list misses none.
    warnings = [doubt for found in doubts.values() for doubt in found]
    warnings += [msg("fit_not_converged")] * (not fit.converged)
    if misfit > POOR_MISFIT_PERCENT:
        worst = max(fitted, key=lambda sensor: sensor.misfit_percent)
        warnings.append(msg("poor_fit", misfit=misfit, limit=POOR_MISFIT_PERCENT, sensor=worst.name))
    warnings += [msg("static_fit_biased")] * static
    centre = next((sensor for sensor in sensors if sensor.point == (0, 0)), None)
    plate = e_mpa(load_n, centre.peak_mm, model.plate_mm, model.layers[0].poisson, model.contact) if centre else None
    return BackAnalysis(
        static=static, plate_mm=model.plate_mm, contact=model.contact, base=model.base, peak_load_n=load_n, layers=layers,
        rayleigh=rayleigh, misfit_percent=misfit, converged=fit.converged, misfit_by_round_percent=tuple(fit.misfits),
        plate_modulus_mpa=plate, sensors=fitted, model=model, warnings=tuple(warnings),
    )  # fmt: skip


def back_analyze_peaks(
    start: Model, load_n: float, sensors: Sequence[Measured], progress: Progress | None = None
) -> BackAnalysis:
    unknowns = _unknowns(start, sensors, static=True)
    peaks = np.array([sensor.peak_mm / 1000 for sensor in sensors])
    fit = fit_peaks([sensor.point for sensor in sensors], load_n, peaks, unknowns, progress)
    return _result(fit, unknowns, sensors, load_n, static=True)


def back_analyze_histories(
    start: Model, load: Load, start_ms: float, sensors: Sequence[Measured], progress: Progress | None = None
) -> BackAnalysis:
    """`start_ms` is when the integration of the sensors began, and with it any drift."""
    unknowns = _unknowns(start, sensors, static=False)
    # Averaging load and deflections over the same blocks leaves the relation between them as it is.
    block = math.ceil(len(load.load_n) / _SAMPLES)
    rows = np.array(
        [load.start_ms + load.step_ms * np.arange(len(load.load_n)), load.load_n, *(s.deflection_mm for s in sensors)]
    )
    rows = rows[:, : rows.shape[1] // block * block].reshape(len(rows), -1, block).mean(axis=2)
    data = Histories(
        [sensor.point for sensor in sensors], rows[1], block * load.step_ms / 1000, rows[2:] / 1000,
        np.array([sensor.peak_mm / 1000 for sensor in sensors]), [sensor.drifts for sensor in sensors],
        int(np.searchsorted(rows[0], start_ms - load.step_ms / 2)),
    )  # fmt: skip
    result = _result(fit_histories(data, unknowns, progress), unknowns, sensors, float(load.load_n.max()), static=False)
    return replace(result, time_ms=np.round(rows[0], 9), load_n=rows[1])
