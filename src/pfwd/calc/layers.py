"""The check of a caller's layers of ground."""

from typing import Any

from pfwd.calc.inputs import Check, Choice, Instance, ListOf, Name, Number, clean_all
from pfwd.core.drop.formulas import REFERENCE_PLATE_MM
from pfwd.core.dynamics import model
from pfwd.core.dynamics.model import Layer, Model
from pfwd.messages import Argument, PfwdError

_MODULUS = Number(*model.MODULUS_RANGE_MPA)
_RETARDATION = Number(*model.RETARDATION_RANGE_MS)
_FIELDS: dict[str, Check] = {
    "name": Name(),
    "thickness_m": Number(*model.THICKNESS_RANGE_M),
    "modulus_mpa": _MODULUS,
    "poisson": Number(*model.POISSON_RANGE),
    "density_kg_m3": Number(*model.DENSITY_RANGE_KG_M3),
    "retardation_ms": _RETARDATION,
    "fixed": ListOf(Choice(model.FIXABLE), fewest=0),
    "modulus_range_mpa": ListOf(_MODULUS, fewest=2, most=2),
    "retardation_range_ms": ListOf(_RETARDATION, fewest=2, most=2),
    "thickness_uncertainty_percent": Number(),
    "poisson_uncertainty": Number(),
    "density_uncertainty_kg_m3": Number(),
}


class _OneLayer(Check):
    def clean(self, name: str, value: Any) -> Layer:
        Instance(Layer, "calc.dynamics.Layer").clean(name, value)
        fields = clean_all(_FIELDS, vars(value), Layer, prefix=f"{name}.")
        for key, field in fields.items():
            if isinstance(field, list):
                fields[key] = tuple(field)
        layer = Layer(**fields)
        try:
            # The core holds the rules for the uncertainties, and for a range and its start.
            model.require_model(Model(plate_mm=REFERENCE_PLATE_MM, layers=(layer,)), name)
        except PfwdError as error:
            raise PfwdError(error.code, **{**error.message.values, "where": Argument(name)}) from None
        return layer


class Layers(Check):
    """A list of `Layer`, from the top. Only the last may be a half-space."""

    def clean(self, name: str, value: Any) -> list[Layer]:
        layers = ListOf(_OneLayer(), most=model.LAYER_LIMIT).clean(name, value)
        for index, layer in enumerate(layers[:-1]):
            if layer.thickness_m is None:
                raise PfwdError("argument_only_last_layer", name=Argument(f"{name}[{index}].thickness_m"))
        return layers
