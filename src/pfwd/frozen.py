"""Frozen dataclasses that are quick to define, for the modules that `analyze` loads.

`dataclass(frozen=True)` compiles six methods for each class as it is imported, which would take a seventh of that
command's time. Here they are written once. Other modules use `dataclass` itself.
"""

from collections.abc import Callable
from dataclasses import MISSING, Field, FrozenInstanceError, dataclass, field, fields, is_dataclass
from inspect import Parameter, Signature
from operator import attrgetter
from typing import Any, TypeVar, dataclass_transform

T = TypeVar("T", bound=type)


class _Factory:
    """Stands in a signature for a default that is made anew each time."""

    def __repr__(self) -> str:
        return "<factory>"


def _parameter(own: Field[Any]) -> Parameter:
    default: Any = Parameter.empty
    if own.default is not MISSING:
        default = own.default
    elif own.default_factory is not MISSING:
        default = _Factory()
    kind = Parameter.KEYWORD_ONLY if own.kw_only else Parameter.POSITIONAL_OR_KEYWORD
    return Parameter(own.name, kind, default=default, annotation=own.type)


def _initializer(cls: type) -> Callable[..., None]:
    """The `__init__` that `dataclass` would write."""
    own_fields = fields(cls)
    positional = [own.name for own in own_fields if not own.kw_only]
    defaults = {own.name: own.default for own in own_fields}
    factories = {own.name: own.default_factory for own in own_fields if own.default_factory is not MISSING}
    required = {own.name for own in own_fields if own.default is MISSING and own.name not in factories}
    post_init = getattr(cls, "__post_init__", None)
    instance = Parameter("self", Parameter.POSITIONAL_OR_KEYWORD)
    signature = Signature([instance, *map(_parameter, own_fields)], return_annotation=None)

    def initialize(self: Any, /, *values: Any, **named: Any) -> None:
        given = dict(zip(positional, values, strict=False), **named)
        state = defaults | given
        if len(given) < len(values) + len(named) or len(state) > len(defaults) or not required <= given.keys():
            signature.bind(self, *values, **named)  # raises the TypeError that says what is wrong
        for name, factory in factories.items():
            if name not in given:
                state[name] = factory()
        self.__dict__.update(state)
        if post_init:
            self.__post_init__()

    initialize.__signature__ = signature  # type: ignore[attr-defined]
    return initialize


def _repr(self: Any) -> str:
    values = (f"{own.name}={getattr(self, own.name)!r}" for own in fields(self) if own.repr)
    return f"{type(self).__qualname__}({', '.join(values)})"


def _unless_frozen(cls: type, change: Callable[..., None]) -> Callable[..., None]:
    """`change` sets or deletes an attribute. Only a subclass may do that, to one that is no field."""

    def guarded(self: Any, name: str, *value: Any) -> None:
        if type(self) is cls or any(own.name == name for own in fields(cls)):
            raise FrozenInstanceError(f"cannot change field {name!r}")
        change(self, name, *value)

    return guarded


@dataclass_transform(frozen_default=True, field_specifiers=(field,))
def frozen(*, kw_only: bool = False) -> Callable[[T], T]:
    """As `dataclass(frozen=True)`, for a class with a docstring, whose fields are all arguments of its `__init__`."""

    def decorate(cls: Any) -> Any:
        # `dataclass` insists that a class and its bases agree on being frozen, and reads that from their parameters.
        has_frozen_base = is_dataclass(cls)
        cls = dataclass(frozen=has_frozen_base, kw_only=kw_only, init=False, repr=False, eq=False)(cls)
        cls.__dataclass_params__.frozen = True
        compared = attrgetter(*(own.name for own in fields(cls) if own.compare))
        hashed = attrgetter(*(own.name for own in fields(cls) if own.compare and own.hash is not False))

        def equals(self: Any, other: object) -> Any:
            return compared(self) == compared(other) if type(other) is type(self) else NotImplemented

        cls.__init__ = _initializer(cls)
        cls.__setattr__ = _unless_frozen(cls, object.__setattr__)
        cls.__delattr__ = _unless_frozen(cls, object.__delattr__)
        cls.__repr__ = _repr
        cls.__eq__ = equals
        cls.__hash__ = lambda self: hash(hashed(self))
        return cls

    return decorate


@dataclass_transform(frozen_default=True, field_specifiers=(field,))
def read_only(cls: T) -> T:
    """For a private class, which mypy alone need keep unchanged. An instance equals only itself."""
    made: Any = dataclass(repr=False, eq=False)(cls)
    made.__repr__ = _repr
    return cls
