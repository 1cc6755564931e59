"""Exact integration of a small system by its complex modes, for loads that are linear between samples."""

from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.linalg import lapack

from pfwd.core.dynamics.mesh import Array

Complex = NDArray[Any]


class Modes:
    """q̈ + C q̇ + K q = f(t) from rest, with unit mass."""

    def __init__(self, stiffness: Array, damping: Array, step_s: float) -> None:
        squares, shapes = np.linalg.eigh(stiffness)
        omega, size = np.sqrt(np.maximum(squares, 1e-15 * squares[-1])), len(squares)
        # With (ωq, q̇) as the state, all entries are of one scale and the modes are well conditioned.
        first_order = np.block(
            [[np.zeros((size, size)), np.diag(omega)], [-np.diag(omega), -shapes.T @ damping @ shapes]]
        )
        roots, vectors = np.linalg.eig(first_order)
        # One of each conjugate pair stands for both. Heavily damped modes are real, and stand alone.
        kept = roots.imag >= 0
        twice = np.where(roots.imag > 0, 2.0, 1.0)[kept]
        self._into: Complex = np.linalg.solve(vectors, np.vstack([np.zeros((size, size)), shapes.T]))[kept]
        self._to_displacement: Complex = (shapes / omega) @ vectors[:size, kept] * twice
        self._to_velocity: Complex = shapes @ vectors[size:, kept] * twice
        x = roots[kept].astype(complex) * step_s
        small = np.abs(x) < 1e-4
        safe = np.where(small, 1, x)
        self._decay = np.exp(x)
        self._of_end = step_s * np.where(small, 1 / 2 + x / 6, (np.expm1(safe) - safe) / safe**2)
        self._of_start = step_s * np.where(small, 1 + x / 2, np.expm1(safe) / safe) - self._of_end

    def _integrated(self, forces: Complex) -> Complex:
        """Each mode's history, for forces by mode and time."""
        count = forces.shape[1]
        gains = np.zeros(forces.shape, complex)
        gains[:, 1:] = self._of_start[:, None] * forces[:, :-1] + self._of_end[:, None] * forces[:, 1:]
        # z[k] - decay · z[k-1] = gain[k] is a bidiagonal system, which LAPACK runs through for all modes at once.
        band = np.ones((len(self._decay), count, 2), complex)
        band[:, :, 1] = -self._decay[:, None]
        band[:, -1, 1] = 0
        solved = lapack.ztbtrs(band.reshape(-1, 2).T, gains.reshape(-1, 1), uplo="L", diag="U", overwrite_b=1)
        histories: Complex = solved[0].reshape(forces.shape)
        return histories

    def driven(self, force: Array, load: Array) -> Complex:
        """The modes' histories under force · load(t)."""
        return self._integrated(np.outer(self._into @ force, load))

    def displacement(self, histories: Complex, probes: Array | None = None) -> Array:
        """q by coordinate and time, or what the probes read of it."""
        return np.real((self._to_displacement if probes is None else probes @ self._to_displacement) @ histories)

    def velocity(self, histories: Complex) -> Array:
        return np.real(self._to_velocity @ histories)

    def readings(self, forces: Array, probes: Array) -> Array:
        """What the probes read under forces given by coordinate and time."""
        return self.displacement(self._integrated(self._into @ forces), probes)
