"""The deflection of each sensor per newton on the plate, by integration over the wavenumber.

A back-analysis solves hundreds of grounds at a few points. This does so with no mesh, and is smooth in every value
of the ground, the thicknesses included. The flexibility is interpolated between some wavenumbers that suit any
ground, so the integrals against the Bessel functions become weights that are computed once.
"""

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from scipy.interpolate import BSpline, make_interp_spline
from scipy.special import j0, j1, spherical_jn

from pfwd.core.dynamics.flexibility import Flexibility
from pfwd.core.dynamics.mesh import Array
from pfwd.core.dynamics.model import Model, Point
from pfwd.core.dynamics.modes import Complex

_DEGREE = 5  # of the splines
_RIGID_SHAPES = 6  # pressure distributions that together keep a rigid plate flat
_LAST_KA = 300.0  # the largest wavenumber that counts, times the plate's radius
_EDGE_WAVES = 40.0  # the same, times a sensor's distance from the plate's edge
_FADED = 1.7  # times the wavenumber at which the fading starts: there exp(−x⁶) is under 10⁻¹⁰
_COARSE_STEP = 0.3  # of ln k, where no wave travels
_COARSENING = 1.15  # from one step to the next, on the way there
_STATIC_LEAST_K = 0.02  # per metre: a static bowl takes in ground some tens of metres down
_PHASE_STEP = 1.5  # radians of the Bessel functions between the points of the quadrature
_GAUSS = np.polynomial.legendre.leggauss(3)


class Band(NamedTuple):
    """The wavenumbers per metre between which waves travel, and the step of ln k that resolves them."""

    low: float
    high: float
    step: float


STATIC_BAND = Band(_STATIC_LEAST_K, 0.0, _COARSE_STEP)


class _Weights(NamedTuple):
    """By wavenumber: `on_plate` for each pair of pressure shapes, and `at_points` for each point and shape."""

    k: Array
    on_plate: Array
    at_points: Array


def _shapes(ka: Array, contact: str) -> Array:
    """Hankel transforms of the pressure's shapes. The first carries a unit load, and the others none."""
    if contact == "uniform":
        return np.asarray(2 * j1(ka) / ka)[None]
    return np.array([spherical_jn(2 * n, ka) for n in range(_RIGID_SHAPES)])


@lru_cache(maxsize=4)  # the stations of a survey share them
def _weights(radius: float, contact: str, offsets: tuple[float, ...], band: Band) -> _Weights:
    # The nodes are evenly spaced in k below the band, and in ln k within it.
    places, step = [band.step / 4], band.step
    while band.low * math.sinh(places[-1]) < max(2 * _LAST_KA / radius, 6 * band.high):
        if band.low * math.sinh(places[-1]) > band.high:
            step = min(_COARSE_STEP, _COARSENING * step)
        places.append(places[-1] + step)
    nodes = band.low * np.sinh(places)
    spline = make_interp_spline(places, np.eye(len(nodes)), _DEGREE)

    def quadrature(last: float, reach: float) -> tuple[Array, Array, Array]:
        """Points up to `last`, their weights, and the B-splines at them."""
        edges = np.union1d(nodes[nodes < last], np.arange(0, last, _PHASE_STEP / reach))
        half = np.diff(edges)[:, None] / 2
        k = (edges[:-1, None] + half * (1 + _GAUSS[0])).ravel()
        splines = BSpline.design_matrix(np.arcsinh(k / band.low), spline.t, _DEGREE, extrapolate=True)
        return k, (half * _GAUSS[1]).ravel() / (2 * np.pi), splines

    k, dk, splines = quadrature(_LAST_KA / radius, 2 * radius)
    shapes = _shapes(k * radius, contact)
    on_plate = (shapes[:, None] * shapes * dk).reshape(-1, len(k)) @ splines @ spline.c
    # Short waves see the top layer alone, so k times the flexibility is constant and the rest has a closed form.
    whole = [16 / (3 * np.pi)] if contact == "uniform" else np.pi / (8 * np.arange(_RIGID_SHAPES) + 2)
    on_plate[:, -1] += np.diag(whole).ravel() / (2 * np.pi * radius) - on_plate.sum(axis=1)
    at_points = []
    for offset in offsets:
        fade = max(_EDGE_WAVES / max(abs(offset - radius), radius * _EDGE_WAVES / _LAST_KA), 3 * band.high)
        k, dk, splines = quadrature(_FADED * fade, offset + radius)
        kernel = _shapes(k * radius, contact) * j0(k * offset) * np.exp(-((k / fade) ** 6)) * dk
        at_points.append(kernel @ splines @ spline.c)
    return _Weights(nodes, on_plate * nodes, np.array(at_points) * nodes)


class Compliance:
    """For grounds with the plate of `start`, at these Laplace variables, or with None under a static load."""

    def __init__(self, start: Model, points: Sequence[Point], s: Complex | None, band: Band) -> None:
        offsets = tuple(point.offset_cm / 100 for point in points)
        self._weights, self._s = _weights(start.radius_m, start.contact, offsets, band), s
        depths_cm = sorted({0.0, *(point.depth_cm for point in points)})
        self._levels = [depths_cm.index(point.depth_cm) for point in points]
        self._flexibility = Flexibility(self._weights.k, s, [depth / 100 for depth in depths_cm], len(start.layers))
        rigid_cm = 100 * start.radius_m if start.contact == "rigid" else -1
        self._with_plate = np.array([not point.depth_cm and point.offset_cm <= rigid_cm for point in points])

    def of(self, model: Model) -> Complex:
        """Metres per newton, by point and Laplace variable."""
        flexibility, weights = self._flexibility.of(model), self._weights
        count = weights.at_points.shape[1]
        # Every shape but the first does no work on a plate that stays flat, which fixes how much of each there is.
        shares = np.linalg.inv((flexibility[0] @ weights.on_plate.T).reshape(-1, count, count))[:, 0]
        plate = 1 / shares[:, 0]
        by_shape = [flexibility[level] @ rows.T for level, rows in zip(self._levels, weights.at_points, strict=True)]
        deflections: Complex = (np.array(by_shape) * shares).sum(axis=2) * plate
        deflections[self._with_plate] = plate
        if self._s is not None:
            deflections /= 1 + model.plate_mass_kg * self._s**2 * plate
        return deflections
