"""The user's language, and printing that survives any console."""

import codecs
import io
import os
import sys
import unicodedata
from collections.abc import Sequence

import click

from pfwd.api.frontend import printable
from pfwd.cli.windows import turn_on_colour
from pfwd.messages import LANGUAGES, Message, PfwdError, Words

_COLOURS = {"warning": "yellow", "pass": "green", "fail": "red"}
_chosen = "en"


def _system_language() -> str:
    for name in ("PFWD_LANG", "LC_ALL", "LC_MESSAGES", "LANG"):
        if value := os.environ.get(name):
            return "ja" if value.lower().startswith("ja") else "en"
    if sys.platform == "win32":
        import ctypes

        return "ja" if ctypes.windll.kernel32.GetUserDefaultUILanguage() & 0x3FF == 0x11 else "en"
    return "en"


def choose_language(arguments: Sequence[str]) -> None:
    """Find `--lang` before anything is parsed, so that help and usage errors follow it too."""
    global _chosen
    _chosen = _system_language()
    for argument, following in zip(arguments, [*arguments[1:], ""], strict=False):
        flag, equals, attached = argument.partition("=")
        value = (attached if equals else following).lower()
        if flag == "--lang" and value in LANGUAGES:
            _chosen = value


def words() -> Words:
    return Words(_chosen)


def _nearest(error: UnicodeError) -> tuple[str, int]:
    """² becomes 2 and µ becomes u on a console that lacks them; anything else shows its code."""
    assert isinstance(error, UnicodeEncodeError)
    spelt = {
        "µ": "u",
        "μ": "u",
        "γ": "gamma",
        "ρ": "rho",
        "φ": "phi",
        "ν": "nu",
        "≥": ">=",
        "≤": "<=",
        "−": "-",
        "·": "*",
    }
    char = error.object[error.start]
    plain = spelt.get(char) or unicodedata.normalize("NFKD", char).encode("ascii", "ignore").decode()
    return plain or ascii(char)[1:-1], error.start + 1


def prepare_streams() -> None:
    """Redirected output on Japanese Windows is CP932, which has no ² or ³; and its console shows colour only if asked."""
    codecs.register_error("pfwd-nearest", _nearest)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="pfwd-nearest")
    if sys.platform == "win32":
        import ctypes

        if not turn_on_colour(ctypes.WinDLL("kernel32")):
            os.environ["NO_COLOR"] = "1"


def paint(text: str, style: str) -> str:
    """Colour, which click removes again where the output is no terminal."""
    return text if os.environ.get("NO_COLOR") else click.style(text, fg=_COLOURS.get(style), bold=style != "warning")


def tell(text: str, style: str | None = None) -> None:
    """A line on standard error, which keeps standard output for the result."""
    line = printable(text)
    click.echo(paint(line, style) if style else line, err=True)


def warn(message: Message) -> None:
    tell(f"{words()('warning')}: {words().say(message)}", "warning")


def complain(error: PfwdError | Message) -> None:
    tell(f"{words()('error')}: {words().say(error)}", "fail")
