"""A ground model on a sheet, and as the TOML that `simulate` reads."""

import json
from collections.abc import Iterator
from dataclasses import asdict
from typing import Any

from pfwd.core.dynamics.model import Layer, Model, Rayleigh
from pfwd.messages import Words
from pfwd.sheets.display import harmless
from pfwd.sheets.model import Cell, Column, Field, Value


def plate_fields(model: Model, t: Words) -> list[Field]:
    items = [
        Field(t("wave_plate"), model.plate_mm, "mm"),
        Field(t("model_contact"), t(f"model_contact_{model.contact}")),
    ]
    if model.plate_mass_kg:
        items.append(Field(t("model_plate_mass_short"), model.plate_mass_kg, "kg"))
    items.append(Field(t("model_bottom"), t("model_rigid_base" if model.base == "rigid" else "model_half_space")))
    return items


def layer_columns(t: Words) -> list[Column]:
    return [
        Column(t("model_layer")), Column(t("model_thickness_short"), "m", 3), Column(t("model_nu"), "", 2),
        Column(t("wave_density_short"), "kg/m³", 0),
    ]  # fmt: skip


def layer_cells(number: int, layer: Layer) -> list[Cell | Value]:
    return [f"{number} {layer.name or ''}".strip(), layer.thickness_m or "∞", layer.poisson, layer.density_kg_m3]


def _value(value: Any) -> str:
    if isinstance(value, tuple):
        return f"[{', '.join(map(_value, value))}]"
    return json.dumps(harmless(value), ensure_ascii=False) if isinstance(value, str) else f"{value:.8g}"


def _keys(table: Layer | Rayleigh, skipped: str = "") -> Iterator[str]:
    for key, value in asdict(table).items():
        if value not in (None, ()) and key != skipped:
            yield f"{key} = {_value(value)}"


def model_toml(model: Model, remark: str) -> str:
    lines = [
        "# " + harmless(remark).replace("\n", " "),
        f"plate_mm = {_value(model.plate_mm)}",
        f'contact = "{model.contact}"',
    ]
    if model.plate_mass_kg:
        lines.append(f"plate_mass_kg = {_value(model.plate_mass_kg)}")
    if model.gain_uncertainty_percent is not None:
        lines.append(f"gain_uncertainty_percent = {_value(model.gain_uncertainty_percent)}")
    if model.load_gain_uncertainty_percent is not None:
        lines.append(f"load_gain_uncertainty_percent = {_value(model.load_gain_uncertainty_percent)}")
    lines.append(f'base = "{model.base}"')
    if model.rayleigh:
        lines += ["", "[rayleigh]", *_keys(model.rayleigh)]
    for layer in model.layers:
        lines += ["", "[[layer]]", *_keys(layer, "retardation_ms" if model.rayleigh else "")]
    return "\n".join(lines) + "\n"
