"""Stiffness, damping, mass and load of the axisymmetric ground, in SI units with down positive.

Layers are horizontal and the mesh is a grid, so every matrix is a sum of products of an integral along r and one
along z. That makes assembly a few small matrix products.
"""

from collections.abc import Callable, Sequence
from itertools import product
from typing import Any, NamedTuple

import numpy as np
from scipy import sparse
from scipy.linalg import lapack

from pfwd.core.dynamics.line import ElementLine, Quadrature
from pfwd.core.dynamics.mesh import Array, Mesh
from pfwd.core.dynamics.model import Model, Point
from pfwd.messages import PfwdError

Sparse = Any
_U, _W = 0, 1  # radial and vertical displacement
# A strain is a sum of terms: a displacement, what is done to it along r, and what along z.
_Strain = tuple[tuple[int, str, str], ...]
_DILATATION: _Strain = ((_U, "divergence", "value"), (_W, "value", "slope"))
_RADIAL: _Strain = ((_U, "slope", "value"),)
_HOOP: _Strain = ((_U, "over_r", "value"),)
_VERTICAL: _Strain = ((_W, "value", "slope"),)
_SHEAR: _Strain = ((_U, "value", "slope"), (_W, "slope", "value"))

_ABSORPTION = 0.008  # the far field's retardation time, as a share of a shear wave's time to get that far into it
_PLATE_STIFFNESS = 1e4  # of a rigid plate, relative to the stiffest layer: it bends by 0.002 % of its deflection


class Equations(NamedTuple):
    stiffness: Sparse
    damping: Sparse
    mass: Sparse
    force: Array


def _operator(rule: Quadrature, name: str) -> Array:
    if name == "value":
        return np.asarray(rule.value)
    if name == "slope":
        return np.asarray(rule.slope)
    over_r: Array = rule.value / rule.x[:, None]
    return over_r + rule.slope if name == "divergence" else over_r


def _one(x: Array) -> Array:
    return np.ones_like(x)


class System:
    """M ü + C u̇ + K u = force · load(t) for one model on one mesh."""

    def __init__(self, model: Model, mesh: Mesh) -> None:
        self.model, self.mesh = model, mesh
        self._r, self._z = ElementLine(mesh.r), ElementLine(mesh.z)
        self._number_unknowns()
        rule, radius = self._r.full, model.radius_m
        self._on_plate = 2 * np.pi * rule.x * rule.dx * (rule.x < radius)
        self.force = self._vertical(rule.value.T @ self._on_plate / (np.pi * radius**2), self._z.at(np.zeros(1))[0])
        self.moduli = np.array([1e6 * layer.modulus_mpa for layer in model.layers])

    def _number_unknowns(self) -> None:
        r, z = self._r, self._z
        self._free = np.ones((r.size, z.size, 2), bool)
        self._free[0, :, _U] = self._free[-1] = self._free[:, -1] = False
        self.size = int(self._free.sum())
        # Counting along the shorter side first gives the narrowest band.
        self._numbers = np.full(self._free.shape, -1, np.int32)
        axes = (0, 1, 2) if z.size <= r.size else (1, 0, 2)
        self._numbers.transpose(axes)[self._free.transpose(axes)] = np.arange(self.size)
        by_part = self._numbers.transpose(2, 0, 1)
        rows, columns = by_part[:, r.rows[:, None], z.rows][:, None], by_part[:, r.columns[:, None], z.columns][None]
        entries = np.arange(4 * rows[0].size, dtype=np.int32).reshape(2, 2, *rows.shape[2:])
        # In this order the columns of each row ascend, and need no sorting.
        order = (0, 2 + axes[0], 2 + axes[1], 1)
        rows, columns, entries = (part.transpose(order).ravel() for part in np.broadcast_arrays(rows, columns, entries))
        kept = (rows >= 0) & (columns >= 0)
        self._pattern = sparse.csr_array((entries[kept], (rows[kept], columns[kept])), (self.size, self.size))

    def _blank(self) -> Array:
        return np.zeros((2, 2, len(self._r.rows), len(self._z.rows)))

    def _matrix(self, entries: Array) -> Sparse:
        pattern = self._pattern
        matrix = sparse.csr_array(
            (entries.take(pattern.data), pattern.indices.copy(), pattern.indptr.copy()), pattern.shape
        )
        matrix.eliminate_zeros()
        return matrix

    def _vertical(self, along_r: Array, along_z: Array) -> Array:
        vector, free = np.zeros(self.size), self._free[..., _W]
        vector[self._numbers[..., _W][free]] = np.outer(along_r, along_z)[free]
        return vector

    def _by_depth(self, values: Sequence[float] | Array, rule: Quadrature) -> Array:
        return np.asarray(values)[np.searchsorted(self.model.bottoms_m, rule.x)]

    def _elastic(
        self, moduli: Array, along_r: Callable[[Array], Array] = _one, along_z: Callable[[Array], Array] = _one
    ) -> Array:
        """∫ λ (div u)² + 2μ ε:ε with these Young's moduli, times a weight along each axis."""
        poisson = np.array([layer.poisson for layer in self.model.layers])
        mu = moduli / (2 * (1 + poisson))
        lam = 2 * mu * poisson / (1 - 2 * poisson)
        terms: dict[tuple[int, int], list[tuple[Array, Array]]] = {}
        for strain, factor in (
            (_DILATATION, lam),
            (_RADIAL, 2 * mu),
            (_HOOP, 2 * mu),
            (_VERTICAL, 2 * mu),
            (_SHEAR, mu),
        ):
            # The volumetric term has one Gauss point fewer, so that a Poisson's ratio near 0.5 does not lock.
            r, z = (line.reduced if strain is _DILATATION else line.full for line in (self._r, self._z))
            weight_r, weight_z = 2 * np.pi * r.x * r.dx * along_r(r.x), self._by_depth(factor, z) * z.dx * along_z(z.x)
            for (test, test_r, test_z), (trial, trial_r, trial_z) in product(strain, strain):
                across = self._r.integral(_operator(r, test_r), _operator(r, trial_r), weight_r)
                down = self._z.integral(_operator(z, test_z), _operator(z, trial_z), weight_z)
                terms.setdefault((test, trial), []).append((across, down))
        entries = self._blank()
        for block, pairs in terms.items():
            entries[block] = np.array([across for across, _ in pairs]).T @ np.array([down for _, down in pairs])
        return entries

    def _plate(self, shapes: Array, factor: float) -> Array:
        entries = self._blank()
        surface = (self._z.rows == 0) & (self._z.columns == 0)
        entries[_W, _W] = np.outer(self._r.integral(shapes, shapes, factor * self._on_plate), surface)
        return entries

    def _plate_stiffness(self) -> Array:
        """A rigid plate is a smooth one that resists any slope. As a stiffness, this keeps the matrix banded."""
        if self.model.contact != "rigid":
            return self._blank()
        return self._plate(self._r.full.slope, _PLATE_STIFFNESS * self.moduli.max() * self.model.radius_m)

    def _ground_mass(self) -> Array:
        r, z, entries = self._r.full, self._z.full, self._blank()
        density = self._by_depth([layer.density_kg_m3 for layer in self.model.layers], z)
        entries[_U, _U] = entries[_W, _W] = np.outer(
            self._r.integral(r.value, r.value, 2 * np.pi * r.x * r.dx),
            self._z.integral(z.value, z.value, density * z.dx),
        )
        return entries

    def stiffness(self) -> Sparse:
        return self._matrix(self._elastic(self.moduli) + self._plate_stiffness())

    def mass(self) -> Sparse:
        per_area = self.model.plate_mass_kg / (np.pi * self.model.radius_m**2)
        return self._matrix(self._ground_mass() + self._plate(self._r.full.value, per_area))

    def damping(self) -> Sparse:
        """The ground's own damping, and the far field's absorption."""
        model, mesh = self.model, self.mesh
        absorbing = _ABSORPTION * self.moduli / [layer.shear_speed_m_s for layer in model.layers]
        entries = self._elastic(self.moduli * model.retardations_s)
        entries += self._elastic(absorbing, along_r=lambda r: np.maximum(0, r - mesh.near_r))
        entries += self._elastic(absorbing, along_z=lambda z: np.maximum(0, z - mesh.near_z))
        if model.rayleigh:
            entries += model.rayleigh.alpha_per_s * self._ground_mass()
        return self._matrix(entries)

    def equations(self) -> Equations:
        return Equations(self.stiffness(), self.damping(), self.mass(), self.force)

    def probes(self, points: Sequence[Point]) -> Sparse:
        """The matrix that gives the vertical displacement at these points."""
        offsets, depths = np.array(points, float).T / 100
        pairs = zip(self._r.at(offsets), self._z.at(depths), strict=True)
        return sparse.csr_array(np.array([self._vertical(along_r, along_z) for along_r, along_z in pairs]))

    def fields(self, states: Array, r: Array, z: Array) -> Array:
        """The vertical displacement on a grid, by state, depth and offset."""
        nodal = np.where(self._free[..., _W], states[:, self._numbers[..., _W]], 0.0)
        values: Array = self._z.at(z) @ nodal.transpose(0, 2, 1) @ self._r.at(r).T
        return values


def factorised(matrix: Sparse) -> Callable[[Array], Array]:
    """The solver of a positive definite matrix, by Cholesky's method on its band."""
    size = matrix.shape[0]
    rows = np.repeat(np.arange(size, dtype=matrix.indices.dtype), np.diff(matrix.indptr))
    beside = matrix.indices - rows
    upper, width = np.flatnonzero(beside >= 0), int(beside.max()) + 1
    band = np.zeros((size, width))
    band.ravel()[(rows * width + beside).take(upper)] = matrix.data.take(upper)
    factor, fault = lapack.dpbtrf(band.T, lower=1, overwrite_ab=1)
    if fault:
        raise PfwdError("model_unsolvable")

    def solve(loads: Array) -> Array:
        solution: Array = lapack.dpbtrs(factor, loads, lower=1)[0]
        return solution

    return solve
