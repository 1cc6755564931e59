"""Cubic finite elements along one axis. The ground's elements are products of two of these."""

import numpy as np
from numpy.typing import NDArray
from skfem import Basis, ElementLinePp, MeshLine

from pfwd.core.dynamics.mesh import ORDER, Array


class Quadrature:
    """The shape functions and their slopes at Gauss points, as matrices of point by function."""

    def __init__(self, edges: Array, points: int) -> None:
        places, weights = np.polynomial.legendre.leggauss(points)
        basis = Basis(MeshLine(edges), ElementLinePp(ORDER), quadrature=((places[None] + 1) / 2, weights / 2))
        self.x: Array = np.asarray(basis.global_coordinates())[0].ravel()
        self.dx: Array = basis.dx.ravel()
        self.value, self.slope = np.zeros((2, len(self.x), basis.N))
        rows = np.arange(len(self.x)).reshape(-1, points)
        for (shape,), columns in zip(basis.basis, _numbers(np.arange(len(edges) - 1)), strict=True):
            self.value[rows, columns[:, None]] = np.asarray(shape)
            self.slope[rows, columns[:, None]] = shape.grad[0]


def _numbers(elements: NDArray[np.intp]) -> NDArray[np.intp]:
    """Each element's functions, numbered along the axis to keep matrices banded: its ends, then its inside."""
    return np.array([ORDER * elements + place for place in (0, ORDER, *range(1, ORDER))])


class ElementLine:
    """`reduced` has one Gauss point fewer than `full`, which keeps nearly incompressible ground from locking."""

    def __init__(self, edges: Array) -> None:
        self.edges = edges
        self.size = ORDER * (len(edges) - 1) + 1
        self.full, self.reduced = Quadrature(edges, ORDER + 1), Quadrature(edges, ORDER)
        touching = np.abs(self.full.value)
        self.rows, self.columns = np.nonzero(touching.T @ touching)

    def integral(self, test: Array, trial: Array, weight: Array) -> Array:
        """∫ test · trial · weight, as the entries at `rows`, `columns`."""
        entries: Array = (test.T @ (weight[:, None] * trial))[self.rows, self.columns]
        return entries

    def at(self, places: Array) -> Array:
        """The shape functions at these places, as a matrix of place by function."""
        elements = np.clip(np.searchsorted(self.edges, places, "right") - 1, 0, len(self.edges) - 2)
        local = (places - self.edges[elements]) / np.diff(self.edges)[elements]
        values, element = np.zeros((len(places), self.size)), ElementLinePp(ORDER)
        for shape, columns in enumerate(_numbers(elements)):
            values[np.arange(len(places)), columns] = element.lbasis(local[None], shape)[0]
        return values
