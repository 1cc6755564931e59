"""Every word that the product says, in English and Japanese.

Each module here holds `WARNINGS`, `ERRORS` and `LABELS`, which map a key to its two texts. A key is defined
once across all modules. Texts are `str.format` templates.
"""

import importlib
from collections.abc import Iterator
from types import ModuleType
from typing import Any

from pfwd.core.messages import Message, PfwdError, require_choice

LANGUAGES = ("en", "ja")
_FIRST = ("common", "drop", "tables", "commands")
_known: dict[str, tuple[str, str]] = {}


def modules() -> Iterator[ModuleType]:
    """The catalogue's modules, those that `analyze` needs first."""
    yield from (importlib.import_module(f"{__name__}.{name}") for name in _FIRST)
    import pkgutil

    for found in pkgutil.iter_modules(__path__):
        if found.name not in _FIRST:
            yield importlib.import_module(f"{__name__}.{found.name}")


def _texts(key: str) -> tuple[str, str]:
    for module in modules() if key not in _known else ():
        for part in ("WARNINGS", "ERRORS", "LABELS"):
            _known.update(getattr(module, part, {}))
        if key in _known:
            break
    return _known[key]


class _Number(float):
    def __format__(self, spec: str) -> str:
        return float.__format__(self, spec or ".6g")


class Words:
    """The catalogue in one language: `t("few_heights", count=2)`, or `t.say(message)`."""

    def __init__(self, lang: str) -> None:
        require_choice("lang", lang, LANGUAGES)
        self.lang = lang
        self._place = LANGUAGES.index(lang)

    def __call__(self, key: str, /, **values: Any) -> str:
        template = _texts(key)[self._place]
        return template.format(**{name: self._value(value) for name, value in values.items()})

    def say(self, message: Message | PfwdError) -> str:
        message = message.message if isinstance(message, PfwdError) else message
        return self(message.code, **message.values)

    def _value(self, value: Any) -> Any:
        if isinstance(value, Message):
            return self.say(value)
        if isinstance(value, list | tuple):
            return self("list_separator").join(format(self._value(item)) for item in value)
        if isinstance(value, str) and len(value) > 400:
            return value[:400] + "..."
        return _Number(value) if isinstance(value, float) else "-" if value is None else value
