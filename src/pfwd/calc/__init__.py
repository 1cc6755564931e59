"""The calculations alone: numbers and arrays in, results out.

Nothing here reads a file or `pfwd.toml`. Every argument is a keyword with its unit in its name. Impossible input
raises `PfwdError`; a doubt is a `Message` in the result's `warnings`.

The modules are `drop`, `density`, `ri`, `plate_load`, `friction`, `wave` and `dynamics`. Each is loaded when it is
first used, so that `calc.drop` does not wait for scipy.
"""

import importlib
from types import ModuleType

_MODULES = ("density", "drop", "dynamics", "friction", "plate_load", "ri", "wave")


def __getattr__(name: str) -> ModuleType:
    if name in _MODULES:
        return importlib.import_module(f"{__name__}.{name}")
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return list(_MODULES)
