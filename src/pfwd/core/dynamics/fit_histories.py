"""Moduli and damping from deflection histories, by rounds that each rebuild the Ritz vectors."""

import math
from collections.abc import Callable

import numpy as np

from pfwd.core.dynamics.mesh import Array
from pfwd.core.dynamics.reduced import Histories, Reduced, Round
from pfwd.core.dynamics.ritz import TOLERANCE
from pfwd.core.dynamics.unknowns import Fit, Progress, Unknowns, spreads
from pfwd.messages import PfwdError

ROUND_LIMIT = 25
_REACH = math.log(4)  # how far one round may move a logarithm
_SETTLED = 0.03  # the small system is right to first order, so what follows a step this small is negligible
_MODEL_ERROR = 0.002  # of a peak: what the finite elements themselves may be off by
_CLOSE = 0.005  # a misfit above this may be the small system's doing, and is tried again with a thorough one
_SECOND_TRY = 0.05  # a misfit above this may be a false minimum


def _to_scale(data: Histories, unknowns: Unknowns, logs: Array) -> Round:
    """The start, with all moduli scaled until its peaks are of the right size. Its waves then arrive about in time."""
    for _ in range(4):
        full = Round(data, unknowns, logs, None, 10 * TOLERANCE)
        excess = float(np.median(np.log(np.abs(full.solution.readings).max(axis=1) / data.peaks + 1e-12)))
        logs = unknowns.clipped(logs + np.clip(excess, -3, 3) * unknowns.is_modulus)
        if np.abs(logs - full.logs).max() < math.log(1.7):
            break
    return full


def _descend(full: Round, tell: Callable[[float], None]) -> tuple[Round, Reduced, bool]:
    data, unknowns, anchor, meshed = full.data, full.unknowns, full.logs, full.logs
    reduced, reach, thorough = Reduced(full), _REACH, False
    tell(full.misfit)
    for _ in range(ROUND_LIMIT):
        logs = reduced.best(anchor, reach)
        step = float(np.abs(logs - full.logs).max())
        hoped = float(np.linalg.norm(reduced.errors(logs)))
        # Near the end the mesh is kept, or its small changes would pass for progress.
        same_mesh = np.abs(logs - meshed)[unknowns.is_modulus].max(initial=0) < 0.2
        # A rough solution will do until the first exact one. Going back to rough ones could go round in circles.
        exact = full.tolerance < TOLERANCE
        tolerance = 4 * TOLERANCE if not exact and step > 0.9 * _REACH and hoped < 0.9 * full.misfit else TOLERANCE / 2
        try:
            trial = Round(data, unknowns, logs, reduced.mesh if same_mesh else None, tolerance)
        except PfwdError:  # a step to ground so soft that it cannot be meshed
            reach = step / 3
            continue
        settled = exact and (step < _SETTLED or hoped > 0.998 * full.misfit)
        better = trial.misfit < full.misfit or (tolerance < full.tolerance and trial.misfit < full.misfit + TOLERANCE)
        if better:
            full, meshed = trial, meshed if same_mesh else logs
            tell(full.misfit)
        if settled and (thorough or full.misfit < _CLOSE or len(full.model.layers) == 1):
            return full, reduced, True
        if not (thorough or (better and not settled)):
            reduced, thorough = Reduced(full, thorough=True), True
        elif better:
            reduced, reach = Reduced(full, thorough=thorough), min(_REACH, 1.5 * reach)
        else:
            reach = step / 3
    return full, reduced, False


def _independent_error(full: Round) -> float:
    """The error of the weighted data, were it white. Neighbouring samples and sensors err alike, and count as one."""
    errors = full.errors.reshape(full.data.measured.shape)
    count = len(full.data.load)
    alike = np.fft.irfft((np.abs(np.fft.rfft(errors, 2 * count)) ** 2).sum(axis=0))[:count]
    alike = alike / (alike[0] or 1)
    together = max(1.0, 2 * alike[: np.argmax(alike <= 0) or None].sum() - 1)
    sensors = max(1.0, float((errors.sum(axis=0) ** 2).sum() / ((errors**2).sum() or 1)))
    of_model = _MODEL_ERROR**2 * full.data.timing.width_s / full.data.step_s
    # The fit has used up as many of the independent values as it has unknowns.
    independent = errors.size / (together * sensors)
    left = max(independent - len(full.logs), independent / 4)
    return math.sqrt(full.misfit**2 / left + of_model / errors.size)


def fit_histories(data: Histories, unknowns: Unknowns, progress: Progress | None = None) -> Fit:
    misfits: list[float] = []

    def tell(misfit: float) -> None:
        misfits.append(100 * misfit)
        if progress:
            progress(len(misfits), misfits[-1])

    start = unknowns.logs(unknowns.start)
    full, reduced, converged = _descend(_to_scale(data, unknowns, start), tell)
    moduli = unknowns.is_modulus
    if full.misfit > _SECOND_TRY and moduli.sum() > 1:
        # Try again from uniform ground or, if that was the start, from ground that softens with depth.
        slope = 0 if np.ptp(start[moduli]) > 0.5 else np.linspace(1, -1, moduli.sum())
        start[moduli] = full.logs[moduli].mean() + slope
        before = len(misfits)
        other = _descend(_to_scale(data, unknowns, unknowns.clipped(start)), tell)
        if other[0].misfit < 0.95 * full.misfit:
            full, reduced, converged = other
            del misfits[:before]
        else:
            del misfits[before:]
    computed = full.solution.readings
    measured = data.measured - data.drift(data.measured - computed)
    scatter = spreads(reduced.jacobian(full.logs), _independent_error(full))
    return Fit(full.model, computed, measured, scatter, misfits, converged)
