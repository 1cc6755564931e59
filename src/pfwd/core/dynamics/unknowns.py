"""The values that a back-analysis may change, and what is known of each before the record is seen."""

import math
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from pfwd.core.dynamics.mesh import Array
from pfwd.core.dynamics.model import (
    ALPHA_RANGE_PER_S,
    DENSITY_RANGE_KG_M3,
    POISSON_RANGE,
    THICKNESS_RANGE_M,
    Layer,
    Model,
)

# One standard deviation of what an engineer types from a drawing or a table, and of a calibrated channel.
THICKNESS_UNCERTAINTY_PERCENT = 10.0
POISSON_UNCERTAINTY = 0.05
DENSITY_UNCERTAINTY_KG_M3 = 150.0
GAIN_UNCERTAINTY_PERCENT = 1.0

_MODULI_MPA = (1.0, 100_000.0)
_RETARDATIONS_MS = (0.0, 20.0)
_GAINS = (0.2, 5.0)
# A modulus or a damping is sought. This deviation of its logarithm only keeps one that the record ignores at its start.
_SOUGHT_DEVIATION = 10.0
# What is added to a value before its logarithm is taken: damping may be zero, and so may Poisson's ratio.
_FLOORS = {"retardation_ms": 0.05, "beta_ms": 0.05, "alpha_per_s": 5.0, "poisson": 1.0}
_SOUGHT = ("modulus_mpa", "retardation_ms", "alpha_per_s", "beta_ms")


class Unknown(NamedTuple):
    """A field of a layer, of the Rayleigh damping, or the "gain" of a sensor's `channel` or, with none, of the load.

    The search works on the logarithm of the value plus its floor. `deviation` is that logarithm's, about `start`.
    """

    layer: int | None
    key: str
    start: float
    low: float
    high: float
    deviation: float = _SOUGHT_DEVIATION
    channel: int | None = None

    @property
    def floor(self) -> float:
        return _FLOORS.get(self.key, 0.0)

    @property
    def sought(self) -> bool:
        """Whether the record alone must give it, with no help from what was typed."""
        return self.key in _SOUGHT

    def value(self, log: float) -> float:
        return min(max(math.exp(log) - self.floor, self.low), self.high)


def _given(value: float | None, default: float) -> float:
    return default if value is None else value


def _of_layer(at: int, layer: Layer, *, static: bool, damped: bool) -> list[Unknown]:
    found = {"modulus": Unknown(at, "modulus_mpa", layer.modulus_mpa, *(layer.modulus_range_mpa or _MODULI_MPA))}
    if damped:
        bounds = layer.retardation_range_ms or _RETARDATIONS_MS
        found["retardation"] = Unknown(at, "retardation_ms", layer.retardation_ms, *bounds)
    if layer.thickness_m:
        deviation = _given(layer.thickness_uncertainty_percent, THICKNESS_UNCERTAINTY_PERCENT) / 100
        found["thickness"] = Unknown(at, "thickness_m", layer.thickness_m, *THICKNESS_RANGE_M, deviation)
    deviation = _given(layer.poisson_uncertainty, POISSON_UNCERTAINTY) / (layer.poisson + _FLOORS["poisson"])
    found["poisson"] = Unknown(at, "poisson", layer.poisson, *POISSON_RANGE, deviation)
    if not static:
        deviation = _given(layer.density_uncertainty_kg_m3, DENSITY_UNCERTAINTY_KG_M3) / layer.density_kg_m3
        found["density"] = Unknown(at, "density_kg_m3", layer.density_kg_m3, *DENSITY_RANGE_KG_M3, deviation)
    return [unknown for name, unknown in found.items() if name not in layer.fixed]


class Unknowns:
    """Every value of a start model that is not fixed, and the gains of the load and of this many sensors."""

    def __init__(self, start: Model, channels: int, *, static: bool) -> None:
        found, rayleigh = [], start.rayleigh
        for at, layer in enumerate(start.layers):
            found += _of_layer(at, layer, static=static, damped=not (static or rayleigh))
        if rayleigh and not static:
            if "alpha" not in rayleigh.fixed:
                bounds = rayleigh.alpha_range_per_s or ALPHA_RANGE_PER_S
                found.append(Unknown(None, "alpha_per_s", rayleigh.alpha_per_s, *bounds))
            if "beta" not in rayleigh.fixed:
                found.append(Unknown(None, "beta_ms", rayleigh.beta_ms, *(rayleigh.beta_range_ms or _RETARDATIONS_MS)))
        of_sensors = _given(start.gain_uncertainty_percent, GAIN_UNCERTAINTY_PERCENT)
        found.append(Unknown(None, "gain", 1.0, *_GAINS, _given(start.load_gain_uncertainty_percent, of_sensors) / 100))
        found += [Unknown(None, "gain", 1.0, *_GAINS, of_sensors / 100, channel) for channel in range(channels)]
        self.start, self._channels = start, channels
        self.all = [u._replace(low=min(u.low, u.start), high=max(u.high, u.start)) for u in found if u.deviation]
        self.low = np.log([unknown.low + unknown.floor for unknown in self.all])
        self.high = np.log([unknown.high + unknown.floor for unknown in self.all])
        self.start_logs = np.log([unknown.start + unknown.floor for unknown in self.all])
        self.deviations = np.array([unknown.deviation for unknown in self.all])
        self.is_modulus = np.array([unknown.key == "modulus_mpa" for unknown in self.all], bool)
        self.sought = sum(unknown.sought for unknown in self.all)

    def clipped(self, logs: Array) -> Array:
        return np.clip(logs, self.low, self.high)

    def logs_near(self, other: Model) -> Array:
        """The start, with the moduli and the layers' damping of another fit of the same layers."""
        logs = self.start_logs.copy()
        for at, unknown in enumerate(self.all):
            if unknown.sought and unknown.layer is not None:
                layer = other.layers[unknown.layer]
                value = layer.modulus_mpa if unknown.key == "modulus_mpa" else layer.retardation_ms
                logs[at] = math.log(value + unknown.floor)
        return self.clipped(logs)

    def model(self, logs: Array) -> Model:
        changes: dict[int | None, dict[str, Any]] = {}
        for unknown, log in zip(self.all, logs.tolist(), strict=True):
            if unknown.key != "gain":
                changes.setdefault(unknown.layer, {})[unknown.key] = unknown.value(log)
        layers = tuple(replace(layer, **changes.get(at, {})) for at, layer in enumerate(self.start.layers))
        rayleigh = self.start.rayleigh and replace(self.start.rayleigh, **changes.get(None, {}))
        return replace(self.start, layers=layers, rayleigh=rayleigh)

    def gains(self, logs: Array) -> Array:
        """What each sensor reads per unit of the motion that the recorded load would cause."""
        gains = np.ones(self._channels)
        for unknown, log in zip(self.all, logs.tolist(), strict=True):
            if unknown.key == "gain" and unknown.channel is None:
                gains /= math.exp(log)
            elif unknown.key == "gain":
                gains[unknown.channel] *= math.exp(log)
        return gains
