"""A ground model from its TOML file."""

import os
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from pfwd.core.dynamics.model import BASES, FIXABLE, LAYER_LIMIT, Layer, Model, Rayleigh, require_model
from pfwd.core.results import Source
from pfwd.messages import Message, PfwdError, msg, require_choice
from pfwd.readers.toml import checked, read_toml

_MODEL: dict[str, type] = {
    "plate_mm": float, "contact": str, "plate_mass_kg": float, "base": str, "layer": list, "rayleigh": dict,
    "gain_uncertainty_percent": float, "load_gain_uncertainty_percent": float,
}  # fmt: skip
_LAYER: dict[str, type] = {
    "name": str, "thickness_m": float, "modulus_mpa": float, "poisson": float, "density_kg_m3": float,
    "retardation_ms": float, "fixed": str, "modulus_range_mpa": tuple, "retardation_range_ms": tuple,
    "thickness_uncertainty_percent": float, "poisson_uncertainty": float, "density_uncertainty_kg_m3": float,
}  # fmt: skip
_RAYLEIGH: dict[str, type] = {
    "alpha_per_s": float, "beta_ms": float, "fixed": str, "alpha_range_per_s": tuple, "beta_range_ms": tuple,
}  # fmt: skip


class ModelFile(NamedTuple):
    model: Model
    source: Source
    warnings: tuple[Message, ...]


def _values(table: Any, kinds: Mapping[str, type], where: str, fixable: Sequence[str]) -> dict[str, Any]:
    """One table's values. `fixed` is a list of names, or true for all of them."""
    if not isinstance(table, dict):
        raise PfwdError("model_layer_form", file=where)
    if isinstance(table.get("fixed"), bool):
        table = table | {"fixed": list(fixable) if table["fixed"] else []}
    values = checked(table, kinds, where)
    # A value may be named by its key as well: "modulus_mpa" for "modulus".
    names = [name.strip() for name in values.get("fixed", "").split(",") if name.strip()]
    values["fixed"] = tuple(name.partition("_")[0] if name in kinds else name for name in names)
    for name in values["fixed"]:
        require_choice(f"{where}: fixed", name, fixable)
    for key, value in values.items():
        if "_range_" in key and len(value) != 2:
            raise PfwdError("model_range_form", file=where, key=key)
    return values


def _layer(table: Any, number: int, file: str) -> Layer:
    values = _values(table, _LAYER, f"{file} [[layer]] {number}", FIXABLE)
    for key in ("modulus_mpa", "poisson", "density_kg_m3"):
        if key not in values:
            raise PfwdError("model_key_missing", where=msg("model_at_layer", file=file, layer=number), key=key)
    return Layer(**values)


def read_model(path: str | os.PathLike[str], plate_mm: float | None = None) -> ModelFile:
    """`plate_mm` is that of the measured record: it serves if the model has none, and is checked if it has."""
    written, source = read_toml(path)
    file = source.name
    if isinstance(written.get("layer"), dict):
        raise PfwdError("model_layer_form", file=file)
    values = checked(written, _MODEL, file)
    tables, base = values.pop("layer", []), values.pop("base", None)
    if not 1 <= len(tables) <= LAYER_LIMIT:
        raise PfwdError("model_layer_count", file=file, count=len(tables), limit=LAYER_LIMIT)
    require_choice("base", base, BASES)
    if "rayleigh" in values:
        values["rayleigh"] = Rayleigh(**_values(values["rayleigh"], _RAYLEIGH, f"{file} [rayleigh]", ("alpha", "beta")))
    if values.setdefault("plate_mm", plate_mm) is None:
        raise PfwdError("model_key_missing", where=file, key="plate_mm")
    model = Model(layers=tuple(_layer(table, number, file) for number, table in enumerate(tables, 1)), **values)
    require_model(model, file)
    if base not in (None, model.base):
        raise PfwdError("model_base", file=file)
    warnings = [msg("rigid_base_assumed", depth=model.bottoms_m[-1])] if base is None and model.base == "rigid" else []
    if plate_mm is not None and abs(plate_mm - model.plate_mm) > 0.5:
        warnings.append(msg("model_plate_differs", model=model.plate_mm, record=plate_mm))
    return ModelFile(model, source, tuple(warnings))
