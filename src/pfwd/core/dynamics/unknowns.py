"""The values that a back-analysis may change, as logarithms, and how well the data fix them."""

import math
from collections.abc import Callable
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from pfwd.core.dynamics.mesh import Array
from pfwd.core.dynamics.model import ALPHA_RANGE_PER_S, Model

Progress = Callable[[int, float], None]  # the round, and its misfit in percent

PRIOR_WEIGHT = 1e-4  # draws each logarithm to its start, so that a value which the data ignore stays there
_MODULI_MPA = (1.0, 100_000.0)
_RETARDATIONS_MS = (0.0, 20.0)
# Damping may be zero, so a little is added to it before its logarithm is taken.
_FLOORS = {"modulus_mpa": 0.0, "retardation_ms": 0.05, "beta_ms": 0.05, "alpha_per_s": 5.0}


class Fit(NamedTuple):
    """`computed` and `measured` are by sensor and time. `log_deviations` has one value for each unknown."""

    model: Model
    computed: Array
    measured: Array
    log_deviations: Array
    misfits: list[float]
    converged: bool


class Unknown(NamedTuple):
    """A field of a layer, or with no layer, of the Rayleigh damping."""

    layer: int | None
    key: str
    low: float
    high: float

    def value(self, model: Model) -> float:
        if self.layer is not None:
            layer = model.layers[self.layer]
            return layer.modulus_mpa if self.key == "modulus_mpa" else layer.retardation_ms
        assert model.rayleigh
        return model.rayleigh.alpha_per_s if self.key == "alpha_per_s" else model.rayleigh.beta_ms

    @property
    def floor(self) -> float:
        return _FLOORS[self.key]


class Unknowns:
    """Every value of a start model that is not fixed, with its bounds."""

    def __init__(self, start: Model, *, static: bool) -> None:
        found: list[Unknown] = []

        def add(layer: int | None, key: str, given: tuple[float, float] | None, usual: tuple[float, float]) -> None:
            unknown = Unknown(layer, key, *(given or usual))
            value = unknown.value(start)
            found.append(unknown._replace(low=min(unknown.low, value), high=max(unknown.high, value)))

        for at, layer in enumerate(start.layers):
            if "modulus" not in layer.fixed:
                add(at, "modulus_mpa", layer.modulus_range_mpa, _MODULI_MPA)
            if not (static or start.rayleigh or "retardation" in layer.fixed):
                add(at, "retardation_ms", layer.retardation_range_ms, _RETARDATIONS_MS)
        if start.rayleigh and not static:
            if "alpha" not in start.rayleigh.fixed:
                add(None, "alpha_per_s", start.rayleigh.alpha_range_per_s, ALPHA_RANGE_PER_S)
            if "beta" not in start.rayleigh.fixed:
                add(None, "beta_ms", start.rayleigh.beta_range_ms, _RETARDATIONS_MS)
        self.start, self.all = start, found
        self.low = np.log([unknown.low + unknown.floor for unknown in found])
        self.high = np.log([unknown.high + unknown.floor for unknown in found])
        self.is_modulus = np.array([unknown.key == "modulus_mpa" for unknown in found], bool)

    def logs(self, model: Model) -> Array:
        return self.clipped(np.log([unknown.value(model) + unknown.floor for unknown in self.all]))

    def clipped(self, logs: Array) -> Array:
        return np.clip(logs, self.low, self.high)

    def model(self, logs: Array) -> Model:
        layers, rayleigh = list(self.start.layers), self.start.rayleigh
        for unknown, log in zip(self.all, logs, strict=True):
            change: dict[str, Any] = {unknown.key: min(max(math.exp(log) - unknown.floor, unknown.low), unknown.high)}
            if unknown.layer is not None:
                layers[unknown.layer] = replace(layers[unknown.layer], **change)
            elif rayleigh:
                rayleigh = replace(rayleigh, **change)
        return replace(self.start, layers=tuple(layers), rayleigh=rayleigh)


def log_deviations(jacobian: Array, error: float) -> Array:
    """Each logarithm's standard deviation, given that of the data's independent errors. It is at most 10."""
    _, sizes, directions = np.linalg.svd(jacobian, full_matrices=False)
    variances = (directions**2 / ((sizes[:, None] / error) ** 2 + 1e-6)).sum(axis=0)
    deviations: Array = np.minimum(np.sqrt(variances), 10.0)
    return deviations
