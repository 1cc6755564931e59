"""The calculations alone: numbers and arrays in, results out.

Nothing here reads a file or `pfwd.toml`. Every argument is a keyword with its unit in its name. Impossible input
raises a `PfwdError` that names the argument; a doubt is a `Message` in the result's `warnings`.

The modules are `drop`, `density`, `ri`, `plate_load`, `friction`, `wave` and `dynamics`. Each is loaded when it is
first used, so that `calc.drop` does not wait for scipy.
"""

import importlib
from types import ModuleType
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from pfwd.calc import density, drop, dynamics, friction, plate_load, ri, wave

__all__ = ["density", "drop", "dynamics", "friction", "plate_load", "ri", "wave"]


def __getattr__(name: str) -> ModuleType:
    if name in __all__:
        return importlib.import_module(f"{__name__}.{name}")
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return list(__all__)
