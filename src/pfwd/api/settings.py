"""The order of precedence: an option, then the record sheet, then the input file, then pfwd.toml, then our default.

A source of settings is a NamedTuple whose fields are None where it states nothing.
"""

from collections.abc import Sequence
from typing import NamedTuple, TypeVar, get_args, get_origin, overload

from pfwd.readers.config import Config

T = TypeVar("T")
SettingSource = TypeVar("SettingSource", bound=NamedTuple)


@overload
def resolve(*values: T | None) -> T | None: ...
@overload
def resolve(*values: T | None, default: T) -> T: ...
def resolve(*values: T | None, default: T | None = None) -> T | None:
    """The first value that is stated. List them from the strongest source to the weakest.

    >>> resolve(None, 0.0, 0.35), resolve(None, None, default=0.3)
    (0.0, 0.3)
    """
    for value in values:
        if value is not None:
            return value
    return default


def resolve_fields(strongest: SettingSource, *weaker: SettingSource) -> SettingSource:
    """`resolve`, field by field."""
    return strongest._make(resolve(*values) for values in zip(strongest, *weaker, strict=True))


def config_section(config: Config, name: str, layer: type[SettingSource]) -> SettingSource:
    """The table `[name]` of pfwd.toml. The fields of `layer` are its keys, and their annotations its types."""
    kinds: dict[str, type] = {}
    for key, annotation in layer.__annotations__.items():
        kind = get_args(annotation)[0]  # the X of `X | None`
        kinds[key] = tuple if get_origin(kind) is Sequence else get_origin(kind) or kind
    values = config.section(name, kinds)
    return layer._make(values.get(key) for key in layer._fields)


class DropOptions(NamedTuple):
    """What one source states about a drop test, under the names of the arguments of `analyze`."""

    plate_mm: float | None = None
    poisson: float | None = None
    soil: str | None = None
    factor: float | None = None
    min_k30: float | None = None
    fit: str | None = None
    procedure: str | None = None
    contact: str | None = None
    max_grain_mm: float | None = None
    weight_kg: float | None = None
    offsets_cm: Sequence[float] | None = None
    seating_drops: int | None = None
    spec: str | None = None
    min_evd: float | None = None


def general_defaults(config: Config) -> DropOptions:
    """The keys at the top of pfwd.toml, outside any table. They are the drop test's, and other methods borrow some."""
    return DropOptions._make(config.values.get(key) for key in DropOptions._fields)._replace(spec=None)
