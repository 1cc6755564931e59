"""Moduli and damping from deflection histories.

K and C are linear in each layer's E and Eτ. So a round builds Ritz vectors for the current model, projects each
layer's matrix once, and then optimises on the small system alone, within a range where those vectors still serve.
"""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
from scipy.optimize import least_squares

from pfwd.core.dynamics.matrices import System
from pfwd.core.dynamics.mesh import Array, Mesh, dynamic_mesh, timing_of
from pfwd.core.dynamics.model import Model, Point
from pfwd.core.dynamics.modes import Complex, Modes
from pfwd.core.dynamics.ritz import TOLERANCE, Solution, solve_ritz
from pfwd.core.dynamics.unknowns import Unknowns, spreads
from pfwd.core.messages import PfwdError

Progress = Callable[[int, float], None]  # the round, and its misfit in percent

ROUND_LIMIT = 20
_REACH = math.log(4)  # how far one round may move a logarithm
_SETTLED = 0.03  # the vectors are exact to first order, so what follows a step this small is negligible
_PULL = 1e-4  # towards the start, which holds a value that the data say nothing about
_MODEL_ERROR = 0.002  # of a peak: what the finite elements themselves may be off by
_SHAPES = 3
_SECOND_TRY = 0.02  # the misfit above which a minimum may be a false one


class Fit(NamedTuple):
    """`computed` and `measured` are by sensor and time. `spreads` are those of the unknowns' logarithms."""

    model: Model
    computed: Array
    measured: Array
    spreads: Array
    misfits: list[float]
    converged: bool


class Histories:
    """What is to be matched, in metres. A sensor that `drifts` is allowed a·t + b·t² from sample `start` on."""

    def __init__(
        self,
        points: Sequence[Point],
        load: Array,
        step_s: float,
        measured: Array,
        peaks: Array,
        drifts: Sequence[bool],
        start: int,
    ) -> None:
        self.points, self.load, self.step_s, self.measured, self.peaks = points, load, step_s, measured, peaks
        self.timing = timing_of(load, step_s)
        self._drifts = np.array(drifts, float)[:, None]
        t = np.maximum(0, np.arange(len(load)) - start) / len(load)
        self._curves = np.linalg.qr(np.column_stack([t, t * t]))[0]

    def drift(self, errors: Array) -> Array:
        part: Array = self._drifts * (errors @ self._curves @ self._curves.T)
        return part

    def weighted(self, errors: Array) -> Array:
        """Errors by sensor and time, scaled so that their root sum of squares is the misfit."""
        scaled = (errors - self.drift(errors)) / (self.peaks[:, None] * math.sqrt(self.measured.size))
        return scaled.reshape(*errors.shape[:-2], -1)


class _Round:
    """One model solved in full."""

    def __init__(self, data: Histories, unknowns: Unknowns, logs: Array, mesh: Mesh | None, tolerance: float) -> None:
        self.data, self.unknowns, self.logs, self.model = data, unknowns, logs, unknowns.model(logs)
        self.system = System(self.model, mesh or dynamic_mesh(self.model, data.points, data.timing))
        self.probes = self.system.probes(data.points)
        self.solution: Solution = solve_ritz(
            self.system.equations(), self.probes, data.load, data.step_s, data.timing, tolerance
        )
        self.errors = data.weighted(self.solution.readings - data.measured)
        self.misfit = float(np.linalg.norm(self.errors))


class _Reduced:
    """The small system of a round, as a function of the unknowns."""

    def __init__(self, full: _Round) -> None:
        self.data, self.unknowns, self.model, self.logs = full.data, full.unknowns, full.model, full.logs
        self.mesh = full.system.mesh
        basis, system = full.solution.basis, full.system
        parts = [system.layer_stiffness(at) for at in range(len(self.model.layers))]
        # A change in one layer shifts strain between layers. These vectors let the main shapes of the motion follow.
        main = np.linalg.svd(full.solution.coordinates @ full.solution.coordinates.T)[0][:, :_SHAPES]
        shapes = basis.vectors.T @ main
        for part in parts[:-1]:
            for vector in basis.solve(part @ shapes).T:
                basis.add(vector)
        vectors = basis.vectors
        columns = np.ascontiguousarray(vectors.T)
        self._stiffness, self._damping = basis.projected()
        self._parts = np.array([vectors @ (part @ columns) for part in parts])
        self._mass = vectors @ (system.ground_mass() @ columns) if self.model.rayleigh else np.zeros_like(self._damping)
        self._force, self._probes = vectors @ system.force, full.probes @ columns
        self._last: tuple[Array, Model, Array, Modes, Complex] | None = None

    def _solved(self, logs: Array) -> tuple[Array, Model, Array, Modes, Complex]:
        if self._last is None or not np.array_equal(logs, self._last[0]):
            old, new = self.model, self.unknowns.model(logs)
            ratios = np.array([a.modulus_mpa / b.modulus_mpa for a, b in zip(new.layers, old.layers, strict=True)])
            stiffness = self._stiffness + np.tensordot(ratios - 1, self._parts, 1)
            damping = self._damping + np.tensordot(ratios * new.retardations_s - old.retardations_s, self._parts, 1)
            if new.rayleigh and old.rayleigh:
                damping += (new.rayleigh.alpha_per_s - old.rayleigh.alpha_per_s) * self._mass
            modes = Modes(stiffness, damping, self.data.step_s)
            self._last = (logs.copy(), new, ratios, modes, modes.driven(self._force, self.data.load))
        return self._last

    def errors(self, logs: Array) -> Array:
        *_, modes, histories = self._solved(logs)
        return self.data.weighted(modes.displacement(histories, self._probes) - self.data.measured)

    def jacobian(self, logs: Array) -> Array:
        """A small change in K or C acts on the same system as the force −δK q − δC q̇."""
        _, model, ratios, modes, histories = self._solved(logs)
        q, speed = modes.displacement(histories), modes.velocity(histories)
        parts = ratios[:, None, None] * self._parts
        columns = []
        for unknown, size in zip(self.unknowns.all, np.exp(logs), strict=True):
            if unknown.layer is None:
                force = size * (self._mass if unknown.key == "alpha_per_s" else parts.sum(axis=0) / 1000) @ speed
            elif unknown.key == "modulus_mpa":
                force = parts[unknown.layer] @ (q + model.retardations_s[unknown.layer] * speed)
            else:
                force = size / 1000 * parts[unknown.layer] @ speed
            columns.append(self.data.weighted(modes.readings(-force, self._probes)))
        return np.array(columns).T

    def best(self, anchor: Array, reach: float) -> Array:
        low, high = np.maximum(self.unknowns.low, self.logs - reach), np.minimum(self.unknowns.high, self.logs + reach)
        pull = _PULL * np.eye(len(anchor))
        found = least_squares(
            lambda logs: np.append(self.errors(logs), pull @ (logs - anchor)), self.logs,
            lambda logs: np.vstack([self.jacobian(logs), pull]), (low, high),
            ftol=1e-3, xtol=3e-4, gtol=None, max_nfev=12,
        )  # fmt: skip
        logs: Array = found.x
        return logs


def _to_scale(data: Histories, unknowns: Unknowns, logs: Array) -> _Round:
    """The start, with all moduli scaled until its peaks are of the right size. Its waves then arrive about in time."""
    for _ in range(4):
        full = _Round(data, unknowns, logs, None, 10 * TOLERANCE)
        excess = float(np.median(np.log(np.abs(full.solution.readings).max(axis=1) / data.peaks + 1e-12)))
        logs = unknowns.clipped(logs + np.clip(excess, -3, 3) * unknowns.is_modulus)
        if np.abs(logs - full.logs).max() < math.log(1.7):
            break
    return full


def _descend(full: _Round, tell: Callable[[float], None]) -> tuple[_Round, _Reduced, bool]:
    data, unknowns, anchor, reach, meshed = full.data, full.unknowns, full.logs, _REACH, full.logs
    reduced = _Reduced(full)
    tell(full.misfit)
    for _ in range(ROUND_LIMIT):
        logs = reduced.best(anchor, reach)
        step = float(np.abs(logs - full.logs).max())
        hoped = float(np.linalg.norm(reduced.errors(logs)))
        # Near the end the mesh is kept, or its small changes would pass for progress.
        same_mesh = np.abs(logs - meshed)[unknowns.is_modulus].max(initial=0) < 0.2
        tolerance = TOLERANCE / 2 if step < 0.9 * _REACH else 4 * TOLERANCE
        try:
            trial = _Round(data, unknowns, logs, reduced.mesh if same_mesh else None, tolerance)
        except PfwdError:  # a step to ground so soft that it cannot be meshed
            reach = step / 3
            continue
        exact = full.solution.error < TOLERANCE
        settled = exact and (step < _SETTLED or hoped > 0.998 * full.misfit)
        if trial.misfit < full.misfit or not exact:
            full, meshed = trial, meshed if same_mesh else logs
            tell(full.misfit)
            if not settled:
                reduced = _Reduced(full)
        else:
            reach = step / 3
        if settled:
            return full, reduced, True
    return full, reduced, False


def _independent_error(full: _Round) -> float:
    """The error of the weighted data, were it white. Neighbouring samples and sensors err alike, and count as one."""
    errors = full.errors.reshape(full.data.measured.shape)
    count = len(full.data.load)
    alike = np.fft.irfft((np.abs(np.fft.rfft(errors, 2 * count)) ** 2).sum(axis=0))[:count]
    alike = alike / (alike[0] or 1)
    together = max(1.0, 2 * alike[: np.argmax(alike <= 0) or None].sum() - 1)
    sensors = max(1.0, float((errors.sum(axis=0) ** 2).sum() / ((errors**2).sum() or 1)))
    of_model = _MODEL_ERROR**2 * full.data.timing.width_s / full.data.step_s
    return math.sqrt((full.misfit**2 * together * sensors + of_model) / errors.size)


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
