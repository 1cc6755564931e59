"""Cubic finite elements along one axis. The ground's elements are products of two of these."""

import numpy as np
from numpy.polynomial import polynomial
from numpy.typing import NDArray
from skfem import ElementLinePp

from pfwd.core.dynamics.mesh import ORDER, Array


def _shape_coefficients() -> Array:
    """The shape functions on 0 to 1 as polynomials, by power and function. Asking scikit-fem each time is slow."""
    places, element = np.linspace(0, 1, ORDER + 1), ElementLinePp(ORDER)
    values = np.array([element.lbasis(places[None], shape)[0] for shape in range(ORDER + 1)])
    return np.asarray(polynomial.polyfit(places, values.T, ORDER))


_SHAPES = _shape_coefficients()
_SLOPES = polynomial.polyder(_SHAPES)
_GAUSS = {points: np.polynomial.legendre.leggauss(points) for points in (ORDER, ORDER + 1)}


class Quadrature:
    """The shape functions and their slopes at Gauss points, as matrices of point by function."""

    def __init__(self, edges: Array, points: int) -> None:
        places, weights = _GAUSS[points]
        local, lengths = (places + 1) / 2, np.diff(edges)[:, None]
        self.x: Array = (edges[:-1, None] + lengths * local).ravel()
        self.dx: Array = (lengths * weights / 2).ravel()
        self.value, self.slope = np.zeros((2, len(self.x), ORDER * len(lengths) + 1))
        rows, columns = np.arange(len(self.x)).reshape(-1, points), _numbers(np.arange(len(lengths)))[..., None]
        self.value[rows, columns] = polynomial.polyval(local, _SHAPES)[:, None]
        self.slope[rows, columns] = polynomial.polyval(local, _SLOPES)[:, None] / lengths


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
        values = np.zeros((len(places), self.size))
        values[np.arange(len(places)), _numbers(elements)] = polynomial.polyval(local, _SHAPES)
        return values
