"""A frozen dataclass that is defined in half the time, for the modules that `analyze` loads.

`dataclass` compiles six methods for each class as it is imported. Three of them are written once here instead.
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
