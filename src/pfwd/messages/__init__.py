"""Warnings and errors as codes with values. Their words live in `words`."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import field
from typing import Any

from pfwd.frozen import frozen
from pfwd.messages.arguments import Argument as Argument
from pfwd.messages.arguments import with_flags
from pfwd.messages.words import templates

LANGUAGES = ("en", "ja")


@frozen()
class Message:
    """Something to tell the user, in no language yet. A value may itself be a Message, or a list."""

    code: str
    values: Mapping[str, Any] = field(default_factory=dict, hash=False)

    def text(self, lang: str = "en") -> str:
        """The message in English ("en") or Japanese ("ja"). It names options by their Python arguments."""
        return Words(lang, flags=False).say(self)

    def __str__(self) -> str:
        return self.text()


def msg(code: str, /, **values: Any) -> Message:
    """Shorthand for a Message."""
    return Message(code, values)


class PfwdError(Exception):
    """Impossible input, or no solution. `code` is stable; `str()` gives the cause and the remedy in English."""

    def __init__(self, code: str | Message, /, **values: Any) -> None:
        self.message = code if isinstance(code, Message) else Message(code, values)
        self.code = self.message.code
        super().__init__(self.message)  # which also lets it cross from one process to another

    def at(self, where: Message | str) -> "PfwdError":
        """The same error, under the same code, with its place before it."""
        error = PfwdError("located", where=where, problem=self.message)
        error.code = self.code
        return error


class _Number(float):
    def __format__(self, spec: str) -> str:
        return float.__format__(self, spec or ".6g")


def _names_option(value: Any) -> bool:
    return isinstance(value, Argument) or (isinstance(value, list | tuple) and any(map(_names_option, value)))


class Words:
    """The catalogue in one language: `t("few_heights", count=2)`, or `t.say(message)`.

    Options are named by their flags, or without `flags` by the arguments of the library's functions.
    `paper` is for a sheet that a client gets: advice to the operator is left out, and subscripts are marked.
    """

    def __init__(self, lang: str, *, flags: bool = True, paper: bool = False) -> None:
        require_choice("lang", lang, LANGUAGES)
        self.lang = lang
        self._flags = flags
        self.paper = paper
        self._place = LANGUAGES.index(lang)

    def __call__(self, key: str, /, **values: Any) -> str:
        template = templates(key)[self._place]
        if self.paper:
            from pfwd.messages.paper import on_paper

            template = on_paper(template, tuple(name for name, value in values.items() if _names_option(value)))
        elif self._flags:
            template = with_flags(template)
        return template.format(**{name: self._value(value) for name, value in values.items()})

    def say(self, message: Message | PfwdError) -> str:
        message = message.message if isinstance(message, PfwdError) else message
        return self(message.code, **message.values)

    def _value(self, value: Any) -> Any:
        if isinstance(value, Message):
            return self.say(value)
        if isinstance(value, Argument):
            return value.as_flag() if self._flags else value.as_python()
        if isinstance(value, list | tuple):
            return self("list_separator").join(format(self._value(item)) for item in value)
        if isinstance(value, str) and len(value) > 400:
            return value[:400] + "..."
        if isinstance(value, float):
            return _Number(value)
        return "-" if value is None else value


def require_range(
    name: str, value: float | None, low: float, high: float, *, where: Message | str | None = None
) -> None:
    """Refuse a value outside low..high, or NaN. None passes. `name` is a key of the catalogue."""
    if value is not None and not (math.isfinite(value) and low <= value <= high):
        error = PfwdError("out_of_range", name=msg(name), value=value, low=low, high=high)
        raise error if where is None else error.at(where)


def require_choice(name: str | Argument, value: str | None, choices: Iterable[str]) -> None:
    """Refuse a word that is not one of the choices. None passes."""
    if value is not None and value not in choices:
        raise PfwdError("not_a_choice", name=name, value=value, choices=list(choices))


def spans(numbers: Iterable[int]) -> str:
    """Numbers with their runs shortened.

    >>> spans([1, 2, 3, 7, 9, 10])
    '1-3, 7, 9-10'
    """
    runs: list[list[int]] = []
    for number in numbers:
        if runs and number == runs[-1][1] + 1:
            runs[-1][1] = number
        else:
            runs.append([number, number])
    return ", ".join(str(a) if a == b else f"{a}-{b}" for a, b in runs)
