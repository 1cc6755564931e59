"""The fast solver: projection on load-dependent Ritz vectors, as many as an error estimate asks for.

Vectors made from K and M alone (Wilson, Yuan and Dickens, 1982) stall where layers differ in damping. These span
the second-order Krylov space of K + sC + s²M, which sees the damping, and are built by two-level Arnoldi.
"""

from typing import NamedTuple

import numpy as np

from pfwd.core.dynamics.matrices import Equations, Sparse, factorised
from pfwd.core.dynamics.mesh import Array, Timing
from pfwd.core.dynamics.modes import Modes

TOLERANCE = 5e-3  # of each point's peak; it bounds the error before the last batch, so the result's is smaller
VECTOR_LIMIT = 240
_FIRST_BATCH = 16
_SHIFT = 0.55  # s, as a share of the load's highest angular frequency
_FAINT = 2e-3  # a point that moves less than this share of the most is held to that share's tolerance


class Basis:
    """M-orthonormal Ritz vectors, which are the rows of `vectors`, and K and C projected on them."""

    def __init__(self, equations: Equations, timing: Timing) -> None:
        self.equations, self.count = equations, 0
        stiffness, damping, mass, force = equations
        self._shift = shift = _SHIFT * 2 * np.pi * timing.top_hz
        self.solve = factorised(stiffness + shift * damping + shift**2 * mass)
        self._vectors, self._by_mass, self._by_damping = np.empty((3, 3 * _FIRST_BATCH, len(force)))
        self._projected = np.zeros((2, 0, 0))
        self._done = 0
        # Each Arnoldi vector of the first-order system is two sets of coefficients of the Ritz vectors.
        self._arnoldi = np.zeros((VECTOR_LIMIT, 2, VECTOR_LIMIT))
        self._arnoldi[0, 0, 0] = 1
        self._steps = 1
        self.add(self.solve(force))

    @property
    def vectors(self) -> Array:
        return self._vectors[: self.count]

    def add(self, vector: Array) -> Array:
        """Take in what is new in this vector, and return its coefficients."""
        count = self.count
        shares = np.zeros(count)
        for _ in range(2):  # once is not enough to keep them orthogonal
            share = self._by_mass[:count] @ vector
            vector, shares = vector - share @ self.vectors, shares + share
        by_mass = self.equations.mass @ vector
        size = np.sqrt(max(vector @ by_mass, 0.0))
        if size <= 1e-10 * np.linalg.norm(shares):
            return shares
        if count == len(self._vectors):
            self._vectors, self._by_mass, self._by_damping = (
                np.pad(rows, ((0, count // 2), (0, 0))) for rows in (self._vectors, self._by_mass, self._by_damping)
            )
        self._vectors[count], self._by_mass[count] = vector / size, by_mass / size
        self._by_damping[count] = self.equations.damping @ self._vectors[count]
        self.count += 1
        return np.append(shares, size)

    def grow(self, steps: int) -> None:
        """Carry the recurrence on until it has taken this many steps."""
        shift = self._shift
        for step in range(self._steps, steps):
            count = self.count
            now, before = self._arnoldi[step - 1, :, :count]
            loads = shift * now @ self._by_damping[:count] + shift**2 * (2 * now + before) @ self._by_mass[:count]
            shares = self.add(-self.solve(loads))
            new, old = self._arnoldi[step, :, : self.count], self._arnoldi[:step, :, : self.count]
            new[0], new[1, :count] = shares, now
            for _ in range(2):
                new -= np.einsum("k,kij->ij", np.einsum("kij,ij->k", old, new), old)
            new /= np.linalg.norm(new) or 1.0
        self._steps = max(steps, self._steps)

    def projected(self) -> Array:
        """K and C on the vectors."""
        done, count = self._done, self.count
        fresh = self._vectors[done:count].T
        self._projected = np.pad(self._projected, ((0, 0), (0, count - done), (0, count - done)))
        for matrix, product in zip(
            self._projected, (self.equations.stiffness @ fresh, self._by_damping[done:count].T), strict=True
        ):
            matrix[:count, done:count] = self.vectors @ product
            matrix[done:count, :done] = matrix[:done, done:count].T
        self._done = count
        return self._projected


class Solution(NamedTuple):
    """`readings` by probe and time, `coordinates` by vector and time, and the estimated error as a share of a peak."""

    basis: Basis
    readings: Array
    coordinates: Array
    error: float


def solve_ritz(
    equations: Equations, probes: Sparse, load: Array, step_s: float, timing: Timing, tolerance: float = TOLERANCE
) -> Solution:
    """Add vectors until a further batch changes no probe's history by more than the tolerance."""
    basis, steps, before = Basis(equations, timing), _FIRST_BATCH, None
    while True:
        basis.grow(steps)
        stiffness, damping = basis.projected()
        modes = Modes(stiffness, damping, step_s)
        histories = modes.driven(basis.vectors @ equations.force, load)
        readings = modes.displacement(histories, probes @ basis.vectors.T)
        if before is not None:
            peaks = np.abs(readings).max(axis=1)
            scale = np.maximum(peaks, _FAINT * peaks.max()) + 1e-300
            error = float((np.abs(readings - before).max(axis=1) / scale).max())
            if error < tolerance or steps == VECTOR_LIMIT:
                return Solution(basis, readings, modes.displacement(histories), error)
        before, steps = readings, min(VECTOR_LIMIT, steps + max(4, steps // 5))
