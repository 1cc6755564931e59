"""Horizontal layers under a circular plate, and what each value may be."""

import math
from dataclasses import dataclass
from itertools import accumulate
from typing import NamedTuple

from pfwd.core.drop.formulas import PLATE_RANGE_MM
from pfwd.messages import Message, PfwdError, msg, require_choice, require_range

CONTACTS = ("rigid", "uniform")
BASES = ("half-space", "rigid")
FIXABLE = ("modulus", "retardation", "thickness", "poisson", "density")
SOLVERS = ("ritz", "newmark")
LAYER_LIMIT = 50
POINT_LIMIT = 200
REACH_CM = 5000.0

MODULUS_RANGE_MPA = (0.1, 1_000_000.0)
RETARDATION_RANGE_MS = (0.0, 100.0)
ALPHA_RANGE_PER_S = (0.0, 5000.0)
THICKNESS_RANGE_M = (0.001, 1000.0)
POISSON_RANGE = (0.0, 0.499)
DENSITY_RANGE_KG_M3 = (10.0, 10_000.0)
_MOST_GAIN_PERCENT, _MOST_THICKNESS_PERCENT, _MOST_POISSON, _MOST_DENSITY_KG_M3 = 50, 100, 0.25, 1000  # as deviations


class Point(NamedTuple):
    """A place in the ground: its distance from the plate's axis, and its depth."""

    offset_cm: float
    depth_cm: float = 0.0


@dataclass(frozen=True, kw_only=True)
class Layer:
    """One horizontal layer of linear, viscous ground.

    `thickness_m` is None for a half-space. `retardation_ms` is the damping: τ in C = τK. The rest concerns back-analysis
    alone. `fixed` may name "modulus", "retardation", "thickness", "poisson" and "density". Each range is the lowest and
    highest value to be tried. Each uncertainty is one standard deviation of the value given: by default 10 % for the
    thickness, 0.05 for Poisson's ratio and 150 kg/m³ for the density.
    """

    name: str | None = None
    thickness_m: float | None = None
    modulus_mpa: float
    poisson: float
    density_kg_m3: float
    retardation_ms: float = 0.0
    fixed: tuple[str, ...] = ()
    modulus_range_mpa: tuple[float, float] | None = None
    retardation_range_ms: tuple[float, float] | None = None
    thickness_uncertainty_percent: float | None = None
    poisson_uncertainty: float | None = None
    density_uncertainty_kg_m3: float | None = None

    @property
    def shear_speed_m_s(self) -> float:
        return math.sqrt(1e6 * self.modulus_mpa / (2 * (1 + self.poisson) * self.density_kg_m3))

    @property
    def pressure_speed_m_s(self) -> float:
        return self.shear_speed_m_s * math.sqrt((2 - 2 * self.poisson) / (1 - 2 * self.poisson))


@dataclass(frozen=True, kw_only=True)
class Rayleigh:
    """C = αM + βK for the whole ground."""

    alpha_per_s: float = 0.0
    beta_ms: float = 0.0
    fixed: tuple[str, ...] = ()
    alpha_range_per_s: tuple[float, float] | None = None
    beta_range_ms: tuple[float, float] | None = None


@dataclass(frozen=True, kw_only=True)
class Model:
    """A last layer with a thickness stands on a rigid base. The gains' uncertainties concern back-analysis alone."""

    plate_mm: float
    contact: str = "rigid"
    plate_mass_kg: float = 0.0
    layers: tuple[Layer, ...]
    rayleigh: Rayleigh | None = None
    gain_uncertainty_percent: float | None = None
    load_gain_uncertainty_percent: float | None = None

    @property
    def radius_m(self) -> float:
        return self.plate_mm / 2000

    @property
    def bottoms_m(self) -> list[float]:
        """The depth of each layer's underside; infinite for a half-space."""
        return list(accumulate(layer.thickness_m or math.inf for layer in self.layers))

    @property
    def base(self) -> str:
        return "half-space" if self.layers[-1].thickness_m is None else "rigid"

    @property
    def retardations_s(self) -> list[float]:
        """Each layer's τ in C = Σ τK, which Rayleigh damping makes the same for all."""
        return [(self.rayleigh.beta_ms if self.rayleigh else layer.retardation_ms) / 1000 for layer in self.layers]


def _require_bounds(
    name: str, value: float, bounds: tuple[float, float] | None, limits: tuple[float, float], where: Message | str
) -> None:
    for number in (value, *(bounds or ())):
        require_range(name, number, *limits, where=where)
    if bounds and not (bounds[0] < bounds[1] and bounds[0] <= value <= bounds[1]):
        raise PfwdError("model_bounds", where=where, name=msg(name), value=value, low=bounds[0], high=bounds[1])


def _require_deviation(key: str, value: float | None, most: float, where: Message | str) -> None:
    if value is not None and not 0 <= value <= most:
        raise PfwdError("model_deviation", where=where, key=key, value=value, most=most)


def require_model(model: Model, file: str) -> None:
    """Refuse what no ground can be, naming the file and the layer."""
    if not 1 <= len(model.layers) <= LAYER_LIMIT:
        raise PfwdError("model_layer_count", file=file, count=len(model.layers), limit=LAYER_LIMIT)
    require_range("plate", model.plate_mm, *PLATE_RANGE_MM, where=file)
    require_range("model_plate_mass", model.plate_mass_kg, 0, 2000, where=file)
    require_choice("contact", model.contact, CONTACTS)
    _require_deviation("gain_uncertainty_percent", model.gain_uncertainty_percent, _MOST_GAIN_PERCENT, file)
    _require_deviation("load_gain_uncertainty_percent", model.load_gain_uncertainty_percent, _MOST_GAIN_PERCENT, file)
    for number, layer in enumerate(model.layers, 1):
        where = msg("model_at_layer", file=file, layer=number)
        if layer.thickness_m is None and number < len(model.layers):
            raise PfwdError("model_key_missing", where=where, key="thickness_m")
        require_range("model_thickness", layer.thickness_m, *THICKNESS_RANGE_M, where=where)
        require_range("model_poisson", layer.poisson, *POISSON_RANGE, where=where)
        require_range("model_density", layer.density_kg_m3, *DENSITY_RANGE_KG_M3, where=where)
        _require_deviation(
            "thickness_uncertainty_percent", layer.thickness_uncertainty_percent, _MOST_THICKNESS_PERCENT, where
        )
        _require_deviation("poisson_uncertainty", layer.poisson_uncertainty, _MOST_POISSON, where)
        _require_deviation("density_uncertainty_kg_m3", layer.density_uncertainty_kg_m3, _MOST_DENSITY_KG_M3, where)
        _require_bounds("model_modulus", layer.modulus_mpa, layer.modulus_range_mpa, MODULUS_RANGE_MPA, where)
        _require_bounds(
            "model_retardation", layer.retardation_ms, layer.retardation_range_ms, RETARDATION_RANGE_MS, where
        )
        if model.rayleigh and (layer.retardation_ms or layer.retardation_range_ms):
            raise PfwdError("model_two_dampings", where=where)
    if rayleigh := model.rayleigh:
        _require_bounds("model_alpha", rayleigh.alpha_per_s, rayleigh.alpha_range_per_s, ALPHA_RANGE_PER_S, file)
        _require_bounds("model_beta", rayleigh.beta_ms, rayleigh.beta_range_ms, RETARDATION_RANGE_MS, file)


def require_points(model: Model, points: list[Point]) -> None:
    if not 1 <= len(points) <= POINT_LIMIT:
        raise PfwdError("model_point_count", count=len(points), limit=POINT_LIMIT)
    for point in points:
        require_range("offset", point.offset_cm, 0, REACH_CM)
        require_range("wave_depth", point.depth_cm, 0, min(REACH_CM, round(100 * model.bottoms_m[-1], 6)))
