"""Frozen dataclasses that are quick to define, for the modules that `analyze` loads.

`dataclass` compiles six methods for each frozen class as it is imported. `frozen` compiles three, and `read_only` one.
"""

from collections.abc import Callable
from dataclasses import dataclass, field, fields
from operator import attrgetter
from typing import Any, TypeVar, dataclass_transform

T = TypeVar("T", bound=type)


def _repr(self: Any) -> str:
    values = (f"{own.name}={getattr(self, own.name)!r}" for own in fields(self) if own.repr)
    return f"{type(self).__qualname__}({', '.join(values)})"


@dataclass_transform(frozen_default=True, field_specifiers=(field,))
def frozen(*, kw_only: bool = False) -> Callable[[T], T]:
    """As `dataclass(frozen=True)`."""

    def decorate(cls: Any) -> Any:
        cls = dataclass(frozen=True, kw_only=kw_only, repr=False, eq=False)(cls)
        compared = attrgetter(*(own.name for own in fields(cls) if own.compare))
        hashed = attrgetter(*(own.name for own in fields(cls) if own.compare and own.hash is not False))
        cls.__repr__ = _repr
        cls.__eq__ = lambda self, other: (
            compared(self) == compared(other) if type(other) is type(self) else NotImplemented
        )
        cls.__hash__ = lambda self: hash(hashed(self))
        return cls

    return decorate


@dataclass_transform(frozen_default=True, field_specifiers=(field,))
def read_only(cls: T) -> T:
    """For a private class, which mypy alone need keep unchanged. An instance equals only itself."""
    made: Any = dataclass(repr=False, eq=False)(cls)
    made.__repr__ = _repr
    return cls
