"""Every word that the product says, in English and Japanese.

Each module here holds `WARNINGS`, `ERRORS` and `LABELS`, which map a key to its two texts. A key is defined
once across all modules. Texts are `str.format` templates.
"""

import importlib
from collections.abc import Iterator
from types import ModuleType

# Searched first, so that `analyze` loads no other method's words.
_FIRST = ("common", "drop", "tables", "commands", "forms")
_loaded: dict[str, tuple[str, str]] = {}


def modules() -> Iterator[ModuleType]:
    """The catalogue's modules, each imported when it is reached."""
    for name in _FIRST:
        yield importlib.import_module(f"{__name__}.{name}")
    import pkgutil

    for found in pkgutil.iter_modules(__path__):
        if found.name not in _FIRST:
            yield importlib.import_module(f"{__name__}.{found.name}")


def templates(key: str) -> tuple[str, str]:
    """The English and the Japanese template of a key."""
    if key not in _loaded:
        for module in modules():
            for part in ("WARNINGS", "ERRORS", "LABELS"):
                _loaded.update(vars(module).get(part, {}))
            if key in _loaded:
                break
    return _loaded[key]
