"""The named specifications of pfwd.toml, as `[spec.NAME]`, and the one that we ship."""

from collections.abc import Mapping
from typing import Any

from pfwd.core.places import folded_name
from pfwd.core.specification import LIMIT_NAMES, SHIPPED, Limits, Specification, Steps
from pfwd.messages import PfwdError
from pfwd.readers.config import Config
from pfwd.readers.table.numbers import number_in
from pfwd.readers.toml import checked

_TABLES = ("min_mean_dc_by_count", "points_by_area", "min_mean_k30_by_count")
_KEYS: dict[str, type] = {
    "title": str,
    **dict.fromkeys((*LIMIT_NAMES, "min_k30", "min_mean_k30"), float),
    **dict.fromkeys(_TABLES, dict),
}


def _steps(table: Mapping[str, Any], key: str, where: str) -> Steps:
    values = checked(table, dict.fromkeys(table, float), f"{where} {key}")
    thresholds = [number_in(text) for text in values]
    if not all(threshold and threshold > 0 for threshold in thresholds):
        raise PfwdError("spec_steps", file=where, key=key)
    return tuple(sorted((threshold or 0, value) for threshold, value in zip(thresholds, values.values(), strict=True)))


def _specification(name: str, table: Any, file: str) -> Specification:
    where = f"{file} [spec.{name}]"
    if name in SHIPPED:
        raise PfwdError("spec_name_taken", file=file, name=name)
    values = checked(checked({name: table}, {name: dict}, f"{file} [spec]")[name], _KEYS, where)
    dc_by_count, by_area, k30_by_count = (_steps(values.get(key, {}), key, where) for key in _TABLES)
    return Specification(
        name=name,
        title=values.get("title"),
        limits=Limits(**{key: values[key] for key in LIMIT_NAMES if key in values}),
        min_mean_dc_by_count=dc_by_count,
        points_by_area=by_area,
        min_k30=values.get("min_k30"),
        min_mean_k30=values.get("min_mean_k30"),
        min_mean_k30_by_count=k30_by_count,
    )


def specifications(config: Config) -> dict[str, Specification]:
    own = {name: _specification(name, table, config.file) for name, table in config.values.get("spec", {}).items()}
    return {**own, **SHIPPED}


def specification_named(config: Config, name: str | None) -> Specification | None:
    if name is None:
        return None
    known = specifications(config)
    for spec in known.values():
        if folded_name(spec.name) == folded_name(name):
            return spec
    raise PfwdError("spec_unknown", name=name, names=list(known))
