"""The most probable ground, given the record and what was known before, and how far it may be from the truth.

Levenberg and Marquardt's method minimises the squared errors of the record plus those of the typed values, each over
its variance. The record's variance is taken from the misfit anew in each round. So a ground that is still far off
moves its moduli alone, and a record that no ground fits cannot drag the thicknesses about.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from pfwd.core.dynamics.mesh import Array
from pfwd.core.dynamics.model import Model
from pfwd.core.dynamics.modes import Complex
from pfwd.core.dynamics.targets import Target
from pfwd.core.dynamics.unknowns import Unknowns

Progress = Callable[[int, float], None]  # the round, and its misfit in percent

ROUND_LIMIT = 60
_DIFFERENCE = 1e-4  # of a logarithm, for the slopes
_MOST_STEP = math.log(4)  # how far one round may move a logarithm
_SETTLED = 0.01  # the squared length of a step, in deviations of the result, at which the search ends
_STALLED = 0.5  # the same, if no step gains any more
_FIRST_RESTRAINT, _RESTRAINT_FACTOR, _TRIES = 1.0, 5.0, 10  # Marquardt's λ, per squared logarithm
_SCALING_STEPS, _MOST_SCALING, _SCALED = 4, 3.0, 0.1  # of the start, in logarithms
_SECOND_TRY = 0.02  # a misfit above this may be a false minimum
_CLEARLY_BETTER = 0.95  # of the first try's misfit


class Fit(NamedTuple):
    """`covariance` is that of `logs`. `computed` has each drop's deflections, as its sensors would read them."""

    logs: Array
    covariance: Array
    computed: list[Array]
    misfits: list[float]
    converged: bool


class _Trial:
    """One set of values, and its errors."""

    def __init__(self, target: Target, unknowns: Unknowns, logs: Array) -> None:
        self.target, self.unknowns, self.logs = target, unknowns, logs
        self._ground = target.compliance.of(unknowns.model(logs))
        self._read = unknowns.gains(logs)[:, None] * self._ground
        self.computed = target.computed(self._read)
        self.errors = target.weighted(self.computed) - target.measured
        self.misfit = float(np.linalg.norm(self.errors))
        self.departures = (logs - unknowns.start_logs) / unknowns.deviations

    def moved(self, step: Array) -> "_Trial":
        return _Trial(self.target, self.unknowns, self.unknowns.clipped(self.logs + step))

    def cost(self, error: float) -> float:
        return float((self.misfit / error) ** 2 + self.departures @ self.departures)

    def slopes(self) -> Array:
        """Of the errors, by unknown."""
        unknowns = self.unknowns
        changes: list[Complex] = []
        for at, unknown in enumerate(unknowns.all):
            logs = self.logs.copy()
            step = _DIFFERENCE if logs[at] + _DIFFERENCE < unknowns.high[at] else -_DIFFERENCE
            logs[at] += step
            ground = self._ground if unknown.key == "gain" else self.target.compliance.of(unknowns.model(logs))
            changes.append((unknowns.gains(logs)[:, None] * ground - self._read) / step)
        return self.target.weighted(self.target.computed(np.array(changes)))


def _scaled(trial: _Trial) -> _Trial:
    """With all moduli scaled until the peaks are of the right size. The waves then arrive about in time."""
    for _ in range(_SCALING_STEPS):
        ratios = np.abs(trial.computed[-1]).max(axis=1) / trial.target.drops[-1].peaks
        excess = float(np.clip(np.median(np.log(ratios + 1e-12)), -_MOST_SCALING, _MOST_SCALING))
        if abs(excess) < _SCALED:
            break
        trial = trial.moved(excess * trial.unknowns.is_modulus)
    return trial


def _step(trial: _Trial, curvature: Array, gradient: Array, restraint: float) -> Array:
    """The step to the least cost within the bounds. A value that would cross its bound stays on it."""
    low, high = trial.unknowns.low - trial.logs, trial.unknowns.high - trial.logs
    matrix = curvature + restraint * np.eye(len(gradient))
    step, free = np.zeros(len(gradient)), ~(((low >= 0) & (gradient > 0)) | ((high <= 0) & (gradient < 0)))
    while free.any():
        step[free] = 0
        step[free] = np.linalg.solve(matrix[np.ix_(free, free)], -(gradient + matrix @ step)[free])
        crossing = (step < low) | (step > high)
        if not crossing.any():
            break
        step, free = np.clip(step, low, high), free & ~crossing
    return step


def _descend(trial: _Trial, report: Callable[[float], None]) -> Fit:
    unknowns, restraint, misfits, converged = trial.unknowns, _FIRST_RESTRAINT, [], False
    while True:
        misfits.append(100 * trial.misfit)
        report(misfits[-1])
        error = trial.target.error(trial.errors, unknowns.sought)
        slopes = trial.slopes() / error
        curvature = slopes @ slopes.T + np.diag(unknowns.deviations**-2.0)
        gradient = slopes @ trial.errors / error + trial.departures / unknowns.deviations
        left = abs(gradient @ _step(trial, curvature, gradient, 0.0))
        if left < _SETTLED or len(misfits) == ROUND_LIMIT:
            converged = left < _STALLED
            break
        for _ in range(_TRIES):
            while np.abs(step := _step(trial, curvature, gradient, restraint)).max() > _MOST_STEP:
                restraint *= 2
            after = trial.moved(step)
            if after.cost(error) >= trial.cost(error):
                # The valley of good fits is narrow and bent. The same slopes lead back to its floor.
                bend = slopes @ (after.errors - trial.errors) / error - slopes @ (step @ slopes)
                after = after.moved(_step(after, curvature, bend, restraint))
            if after.cost(error) < trial.cost(error):
                break
            restraint *= _RESTRAINT_FACTOR
        else:
            converged = left < _STALLED
            break
        gain, trial, restraint = trial.cost(error) - after.cost(error), after, restraint / _RESTRAINT_FACTOR
        if gain < _SETTLED and left < _STALLED:
            misfits.append(100 * trial.misfit)
            converged = True
            break
    return Fit(trial.logs, np.linalg.inv(curvature), trial.computed, misfits, bool(converged))


def search(target: Target, unknowns: Unknowns, neighbour: Model | None, progress: Progress | None) -> Fit:
    """A `neighbour` only shortens the way: what is known beforehand is always that of the start."""
    rounds = 0

    def report(misfit: float) -> None:
        nonlocal rounds
        rounds += 1
        if progress:
            progress(rounds, misfit)

    def fit_from(logs: Array) -> Fit:
        return _descend(_scaled(_Trial(target, unknowns, unknowns.clipped(logs))), report)

    logs, moduli = unknowns.start_logs.copy(), unknowns.is_modulus
    fit = fit_from(unknowns.logs_near(neighbour) if neighbour else logs)
    if (fit.misfits[-1] > 100 * _SECOND_TRY or not fit.converged) and moduli.sum() > 1:
        if not neighbour:
            # Try again from uniform ground or, if that was the start, from ground that softens with depth.
            slope = 0 if np.ptp(logs[moduli]) > 0.5 else np.linspace(1, -1, moduli.sum())
            logs[moduli] = fit.logs[moduli].mean() + slope
        second = fit_from(logs)
        if second.misfits[-1] < _CLEARLY_BETTER * fit.misfits[-1]:
            return second
    return fit
