"""Moduli and damping from deflection histories, by rounds that each rebuild the Ritz vectors."""

import math
from collections.abc import Callable

import numpy as np

from pfwd.core.dynamics.mesh import Array
from pfwd.core.dynamics.reduced import FitTarget, FullSolution, ReducedSystem
from pfwd.core.dynamics.ritz import TOLERANCE
from pfwd.core.dynamics.unknowns import Fit, Progress, Unknowns, log_deviations
from pfwd.messages import PfwdError

ROUND_LIMIT = 25
_MOST_STEP = math.log(4)  # how far one round may move a logarithm
_SETTLED = 0.03  # the small system is right to first order, so what follows a step this small is negligible
_MODEL_ERROR = 0.002  # of a peak: what the finite elements themselves may be off by
_CLOSE = 0.005  # a misfit above this may be the small system's doing, and is tried again with a thorough one
_SECOND_TRY = 0.05  # a misfit above this may be a false minimum
_CLEARLY_BETTER = 0.95  # of the first try's misfit
_SCALING_STEPS, _MOST_SCALING, _SCALED = 4, 3.0, math.log(1.7)  # of the start, in logarithms
_SAME_MESH = 0.2  # a mesh is kept while no modulus has changed by more than this logarithm
_NO_GAIN = 0.998  # of the misfit: a step that promises no less than this is not worth another round
_ROUGH, _EXACT = 4 * TOLERANCE, TOLERANCE / 2  # tolerances of the Ritz solver, far from the answer and near it


def _scaled_start(data: FitTarget, unknowns: Unknowns, logs: Array) -> FullSolution:
    """The start, with all moduli scaled until its peaks are of the right size. Its waves then arrive about in time."""
    for _ in range(_SCALING_STEPS):
        full = FullSolution(data, unknowns, logs, None, 10 * TOLERANCE)
        excess = float(np.median(np.log(np.abs(full.solution.readings).max(axis=1) / data.peaks + 1e-12)))
        logs = unknowns.clipped(logs + np.clip(excess, -_MOST_SCALING, _MOST_SCALING) * unknowns.is_modulus)
        if np.abs(logs - full.logs).max() < _SCALED:
            break
    return full


def _descend(full: FullSolution, report: Callable[[float], None]) -> tuple[FullSolution, ReducedSystem, bool]:
    """Rounds of fitting the small system and solving its answer in full. The last value says if they converged."""
    data, unknowns, anchor, meshed = full.data, full.unknowns, full.logs, full.logs
    reduced, reach, thorough = ReducedSystem(full), _MOST_STEP, False
    report(full.misfit)
    for _ in range(ROUND_LIMIT):
        logs = reduced.best(anchor, reach)
        step = float(np.abs(logs - full.logs).max())
        predicted = float(np.linalg.norm(reduced.errors(logs)))
        # Near the end the mesh is kept, or its small changes would pass for progress.
        same_mesh = np.abs(logs - meshed)[unknowns.is_modulus].max(initial=0) < _SAME_MESH
        # A rough solution will do until the first exact one. Going back to rough ones could go round in circles.
        exact = full.tolerance < TOLERANCE
        far_to_go = step > 0.9 * _MOST_STEP and predicted < 0.9 * full.misfit
        tolerance = _ROUGH if far_to_go and not exact else _EXACT
        try:
            trial = FullSolution(data, unknowns, logs, reduced.mesh if same_mesh else None, tolerance)
        except PfwdError:  # a step to ground so soft that it cannot be meshed
            reach = step / 3
            continue
        settled = exact and (step < _SETTLED or predicted > _NO_GAIN * full.misfit)
        better = trial.misfit < full.misfit or (tolerance < full.tolerance and trial.misfit < full.misfit + TOLERANCE)
        if better:
            full, meshed = trial, meshed if same_mesh else logs
            report(full.misfit)
        if settled and (thorough or full.misfit < _CLOSE or len(full.model.layers) == 1):
            return full, reduced, True
        if not (thorough or (better and not settled)):
            reduced, thorough = ReducedSystem(full, thorough=True), True
        elif better:
            reduced, reach = ReducedSystem(full, thorough=thorough), min(_MOST_STEP, 1.5 * reach)
        else:
            reach = step / 3
    return full, reduced, False


def _independent_error(full: FullSolution) -> float:
    """The error of the weighted data, were it white. Correlated samples and sensors count as one."""
    errors = full.errors.reshape(full.data.measured.shape)
    count = len(full.data.load)
    autocorrelation = np.fft.irfft((np.abs(np.fft.rfft(errors, 2 * count)) ** 2).sum(axis=0))[:count]
    autocorrelation = autocorrelation / (autocorrelation[0] or 1)
    correlated_samples = max(1.0, 2 * autocorrelation[: np.argmax(autocorrelation <= 0) or None].sum() - 1)
    correlated_sensors = max(1.0, float((errors.sum(axis=0) ** 2).sum() / ((errors**2).sum() or 1)))
    of_model = _MODEL_ERROR**2 * full.data.timing.width_s / full.data.step_s
    # The fit has used up as many of the independent values as it has unknowns.
    independent = errors.size / (correlated_samples * correlated_sensors)
    left = max(independent - len(full.logs), independent / 4)
    return math.sqrt(full.misfit**2 / left + of_model / errors.size)


def fit_histories(data: FitTarget, unknowns: Unknowns, progress: Progress | None = None) -> Fit:
    misfits: list[float] = []

    def report(misfit: float) -> None:
        misfits.append(100 * misfit)
        if progress:
            progress(len(misfits), misfits[-1])

    start = unknowns.logs(unknowns.start)
    full, reduced, converged = _descend(_scaled_start(data, unknowns, start), report)
    moduli = unknowns.is_modulus
    if full.misfit > _SECOND_TRY and moduli.sum() > 1:
        # Try again from uniform ground or, if that was the start, from ground that softens with depth.
        slope = 0 if np.ptp(start[moduli]) > 0.5 else np.linspace(1, -1, moduli.sum())
        start[moduli] = full.logs[moduli].mean() + slope
        before = len(misfits)
        second = _descend(_scaled_start(data, unknowns, unknowns.clipped(start)), report)
        second_full, _, _ = second
        if second_full.misfit < _CLEARLY_BETTER * full.misfit:
            full, reduced, converged = second
            del misfits[:before]
        else:
            del misfits[before:]
    computed = full.solution.readings
    measured = data.measured - data.drift(data.measured - computed)
    scatter = log_deviations(reduced.jacobian(full.logs), _independent_error(full))
    return Fit(full.model, computed, measured, scatter, misfits, converged)
