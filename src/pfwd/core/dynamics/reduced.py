"""One round of a back-analysis: a model solved in full, and the small system that stands in for those near it.

K and C are linear in each layer's E and Eτ. So each layer's matrix is projected on the Ritz vectors once, and the
search then runs on the small system alone.
"""

import math
from collections.abc import Sequence

import numpy as np
from scipy.optimize import least_squares

from pfwd.core.dynamics.matrices import Sparse, System
from pfwd.core.dynamics.mesh import Array, Mesh, dynamic_mesh, timing_of
from pfwd.core.dynamics.model import Model, Point
from pfwd.core.dynamics.modes import Complex, Modes
from pfwd.core.dynamics.ritz import solve_ritz
from pfwd.core.dynamics.unknowns import PRIOR_WEIGHT, Unknowns

_MAIN_SHAPES = 3
_FINE_SHAPES = 24  # at most, for each layer
_STIFFENING = 0.15


class FitTarget:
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


class FullSolution:
    """One model solved in full."""

    def __init__(self, data: FitTarget, unknowns: Unknowns, logs: Array, mesh: Mesh | None, tolerance: float) -> None:
        self.data, self.unknowns, self.logs, self.model = data, unknowns, logs, unknowns.model(logs)
        self.system = System(self.model, mesh or dynamic_mesh(self.model, data.points, data.timing))
        self.probes, self.tolerance = self.system.probes(data.points), tolerance
        self.solution = solve_ritz(self.system.equations(), self.probes, data.load, data.step_s, data.timing, tolerance)
        self.errors = data.weighted(self.solution.readings - data.measured)
        self.misfit = float(np.linalg.norm(self.errors))


def _add_main_changes(full: FullSolution, parts: Sequence[Sparse]) -> None:
    """A change in one layer shifts strain between layers. These vectors let the main shapes of the motion follow."""
    basis, coordinates = full.solution.basis, full.solution.coordinates
    shapes = basis.vectors.T @ np.linalg.svd(coordinates @ coordinates.T)[0][:, :_MAIN_SHAPES]
    for part in parts[:-1]:
        for vector in basis.solve(part @ shapes).T:
            basis.add(vector)


def _add_changes(full: FullSolution, parts: Sequence[Sparse]) -> None:
    """Ground that rings needs more: solve it with each layer stiffened in turn, and add what is new in that motion."""
    data, basis, equations = full.data, full.solution.basis, full.solution.basis.equations
    layers = sorted({unknown.layer for unknown in full.unknowns.all if unknown.layer is not None})
    for at in layers[: len(parts) - 1]:
        stiffened = equations._replace(
            stiffness=equations.stiffness + _STIFFENING * parts[at],
            damping=equations.damping + _STIFFENING * full.model.retardations_s[at] * parts[at],
        )
        other = solve_ritz(stiffened, full.probes, data.load, data.step_s, data.timing)
        motion = other.basis.vectors.T @ np.asarray(np.linalg.qr(other.coordinates.T, "r")).T
        motion -= basis.vectors.T @ (basis.vectors @ (equations.mass @ motion))
        squares, mixes = np.linalg.eigh(motion.T @ (equations.mass @ motion))
        for mix in mixes.T[squares > 1e-5 * squares[-1]][::-1][:_FINE_SHAPES]:
            basis.add(motion @ mix)


class ReducedSystem:
    """The small system of a round, as a function of the unknowns."""

    def __init__(self, full: FullSolution, *, thorough: bool = False) -> None:
        self.data, self.unknowns, self.model, self.logs = full.data, full.unknowns, full.model, full.logs
        self.mesh = full.system.mesh
        basis, system = full.solution.basis, full.system
        parts = [system.layer_stiffness(at) for at in range(len(self.model.layers))]
        (_add_changes if thorough else _add_main_changes)(full, parts)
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
        pull = PRIOR_WEIGHT * np.eye(len(anchor))
        found = least_squares(
            lambda logs: np.append(self.errors(logs), pull @ (logs - anchor)), self.logs,
            lambda logs: np.vstack([self.jacobian(logs), pull]), (low, high),
            ftol=1e-3, xtol=3e-4, gtol=None, max_nfev=12,
        )  # fmt: skip
        logs: Array = found.x
        return logs
