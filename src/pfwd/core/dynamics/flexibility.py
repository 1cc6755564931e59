"""How far layered ground yields to a surface pressure of one wavenumber k, at one Laplace variable s.

Each layer has an exact stiffness matrix (Kausel and Roësset, 1981), so nothing is meshed. Every array here is by s
and k, in SI units. A 2 × 2 matrix relates the radial and vertical traction to the radial and vertical displacement.
"""

import math
from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from pfwd.core.dynamics.mesh import Array
from pfwd.core.dynamics.model import Model
from pfwd.core.dynamics.modes import Complex

# At s = 0 the pressure and shear waves coincide and the formulas are 0 / 0. A static load keeps this much inertia,
# as ρs² over μk², which is also the relative error that it causes.
_STATIC_INERTIA = 1e-4
_SAME_DEPTH_M = 1e-5  # a thinner slice would only add rounding errors


class _Slice(NamedTuple):
    """A layer, or the part of one above or below a buried sensor."""

    thickness_m: float
    modulus_pa: float
    poisson: float
    density_kg_m3: float
    retardation_s: float
    alpha_per_s: float


class _Symmetric(NamedTuple):
    radial: Complex
    coupling: Complex
    vertical: Complex


def _slices(model: Model, depths_m: Sequence[float]) -> tuple[list[_Slice], list[float]]:
    """The ground cut at every interface and sensor, and the depth of each slice's top."""
    slices, tops, top = [], [], 0.0
    alpha = model.rayleigh.alpha_per_s if model.rayleigh else 0.0
    for layer, retardation in zip(model.layers, model.retardations_s, strict=True):
        thickness = layer.thickness_m or math.inf
        cuts = [depth - top for depth in depths_m if _SAME_DEPTH_M < depth - top < thickness - _SAME_DEPTH_M]
        for upper, lower in pairwise([0.0, *cuts, thickness]):
            material = (1e6 * layer.modulus_mpa, layer.poisson, layer.density_kg_m3, retardation, alpha)
            slices.append(_Slice(lower - upper, *material))
            tops.append(top + upper)
        top += thickness
    return slices, [*tops, top]


def _stiffness(part: _Slice, k: Array, s: Complex | None) -> tuple[_Symmetric, _Symmetric | None]:
    """The traction on the underside per displacement of the underside, and per mirrored displacement of the top."""
    mu: Complex | float = part.modulus_pa / (2 * (1 + part.poisson))
    k2 = k * k
    inertia: Complex = _STATIC_INERTIA * k2[None]
    if s is not None:
        mu = mu * (1 + part.retardation_s * s)
        inertia = part.density_kg_m3 * s * (s + part.alpha_per_s) / mu
    p_rate = np.sqrt(k2 + inertia * ((1 - 2 * part.poisson) / (2 - 2 * part.poisson)))
    s_rate = np.sqrt(k2 + inertia)
    both, bend, force = p_rate * s_rate, 2 * k2 + inertia, mu * inertia
    if part.thickness_m == math.inf:
        scale = 1 / (both - k2)
        return _Symmetric(force * p_rate * scale, mu * k * (bend - 2 * both) * scale, force * s_rate * scale), None
    # Motion that is even about the mid-plane, and motion that is odd, do not interact.
    p_tanh, s_tanh = np.tanh(p_rate * (part.thickness_m / 2)), np.tanh(s_rate * (part.thickness_m / 2))
    even, odd = 0.5 / (both * p_tanh - k2 * s_tanh), 0.5 / (both * s_tanh - k2 * p_tanh)
    radial, vertical, tanhs, shear = force * p_rate, force * s_rate, p_tanh * s_tanh, mu * k
    of_even = (radial * tanhs * even, shear * (bend * s_tanh - 2 * both * p_tanh) * even, vertical * even)
    of_odd = (radial * odd, shear * (bend * p_tanh - 2 * both * s_tanh) * odd, vertical * tanhs * odd)
    pairs = list(zip(of_even, of_odd, strict=True))
    return _Symmetric(*(a + b for a, b in pairs)), _Symmetric(*(a - b for a, b in pairs))


def _on_top_of(own: _Symmetric, across: _Symmetric, below: _Symmetric) -> tuple[_Symmetric, tuple[Complex, ...]]:
    """The stiffness of a slice with the ground below it, and the matrix that carries its top's motion to its underside.

    Stiffnesses of the ground below a plane are mirrored: they hold for up as positive, as an underside's does.
    """
    radial, coupling, vertical = own.radial + below.radial, own.coupling - below.coupling, own.vertical + below.vertical
    scale = 1 / (radial * vertical - coupling * coupling)
    uu = (coupling * across.coupling - vertical * across.radial) * scale
    uw = (coupling * across.vertical - vertical * across.coupling) * scale
    wu = (coupling * across.radial - radial * across.coupling) * scale
    ww = (coupling * across.coupling - radial * across.vertical) * scale
    whole = _Symmetric(
        own.radial + across.radial * uu + across.coupling * wu,
        own.coupling + across.radial * uw + across.coupling * ww,
        own.vertical + across.coupling * uw + across.vertical * ww,
    )
    return whole, (uu, uw, wu, ww)


class Flexibility:
    """For these wavenumbers, Laplace variables (None for a static load) and ascending depths, the first of them 0.

    A search changes one layer at a time, so the other layers' matrices are kept.
    """

    def __init__(self, k: Array, s: Complex | None, depths_m: Sequence[float], layers: int) -> None:
        self._depths_m = depths_m
        column = None if s is None else s[:, None]
        self._stiffness = lru_cache(3 * (layers + len(depths_m)))(lambda part: _stiffness(part, k, column))

    def of(self, model: Model) -> list[Complex]:
        """The downward displacement at each depth under a unit pressure."""
        slices, tops = _slices(model, self._depths_m)
        ground, _ = self._stiffness(slices[-1])  # a half-space, or a slice whose underside is held
        carriers = []
        for part in slices[-2::-1]:
            own, across = self._stiffness(part)
            assert across
            ground, carrier = _on_top_of(own, across, ground)
            carriers.append(carrier)
        scale = 1 / (ground.radial * ground.vertical - ground.coupling * ground.coupling)
        radial, down = ground.coupling * scale, ground.radial * scale
        at_tops = [down]
        if len(self._depths_m) > 1:
            for uu, uw, wu, ww in reversed(carriers):
                radial, down = uu * radial - uw * down, wu * radial - ww * down
                at_tops.append(down)
            at_tops.append(np.zeros_like(down))  # on a rigid base
        return [at_tops[int(np.abs(np.subtract(tops, depth)).argmin())] for depth in self._depths_m]
