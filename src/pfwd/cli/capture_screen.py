"""What `capture` shows, and what its keys do."""

import contextlib
import re
import sys
import unicodedata
from collections.abc import Iterator, Sequence
from typing import Any

import click

from pfwd.api.drop.recorder import Coaching, Event, Recorder
from pfwd.api.frontend import printable
from pfwd.cli.terminal import tell, words
from pfwd.messages import msg
from pfwd.messages.words.capture import LABELS

_PROMPTS = {"s": "station", "h": "height", "w": "weight"}
_ENTER, _ESCAPE, _BACKSPACE = "\r\n", "\x1b", "\b\x7f"


class Keys:
    """`n` acts on the last drop; a station, trial, height or weight holds from the next one."""

    def __init__(self, recorder: Recorder) -> None:
        self._recorder = recorder
        self.asking: str | None = None
        self.typed = ""
        self.quit = False

    def request_quit(self, *_: object) -> None:
        """It serves as a signal's handler."""
        self.quit = True

    def press(self, text: str) -> list[Event]:
        events: list[Event] = []
        for char in re.sub(r"\x1b[\[O][0-9;]*[A-Za-z~]", "", text):  # an arrow key is not Esc and then letters
            key = unicodedata.normalize("NFKC", char).lower()
            if char == "\x03" or (key == "q" and not self.asking):
                self.quit = True
            elif self.asking:
                events += self._type(char)
            elif key == "n":
                events += self._recorder.toggle_ng()
            elif key == "t":
                events += self._recorder.note_next(trial=True)
            else:
                self.asking, self.typed = _PROMPTS.get(key), ""
        return events

    def _type(self, char: str) -> list[Event]:
        what, value = self.asking or "", self.typed.strip()
        if char in _ENTER:
            self.asking = None
            if value:
                return self._recorder.note_typed(what, value)
        elif char == _ESCAPE:
            self.asking = None
        elif char in _BACKSPACE:
            self.typed = self.typed[:-1]
        elif char == "\u3000":
            self.typed += " "
        elif char.isprintable():
            self.typed += char
        return []


class Screen:
    """A line for each event, which scroll. On a terminal, a panel below them keeps the advice and the keys in view."""

    def __init__(self, live: Any, to_stderr: bool) -> None:
        self._live, self._to_stderr = live, to_stderr
        self._last: Coaching | None = None
        self._panel: object = None

    def _line(self, text: str, warning: bool = False) -> None:
        if self._live:
            from rich.text import Text

            self._live.console.print(Text(printable(text), style="yellow" if warning else ""))
            return
        with contextlib.suppress(OSError):  # a closed pipe must not end the recording
            if warning:
                tell(f"! {text}", "warning")
            else:
                click.echo(printable(text), err=self._to_stderr)

    def show(self, events: Sequence[Event], keys: Keys) -> None:
        t = words()
        for event in events:
            if not isinstance(event, Coaching):
                self._line(t.say(event), warning=event.code not in LABELS)
                continue
            self._last, drop = event, event.drop
            values = t(
                "capture_drop",
                no=drop.no,
                load=drop.load_n,
                deflection=drop.deflection_mm,
                k=drop.k_tml_mn_m3,
                e=drop.e_tml_mpa,
            )
            progress = event.lines[:1] if self._live else event.lines  # the panel has the rest
            self._line(" | ".join([values, *map(t.say, progress)]))
            for alert in event.alerts:
                self._line(t.say(alert), warning=True)
        if self._live and self._panel != (state := (self._last, keys.asking, keys.typed)):
            from rich.panel import Panel
            from rich.text import Text

            self._panel = state
            body = Text("".join(f"{t.say(line)}\n" for line in (self._last.lines if self._last else ())), style="bold")
            prompt = t("capture_prompt", what=msg(keys.asking), typed=keys.typed) if keys.asking else t("capture_keys")
            body.append(printable(prompt), style="not bold cyan")
            self._live.update(Panel(body), refresh=True)


@contextlib.contextmanager
def screen(to_stderr: bool) -> Iterator[Screen]:
    """`to_stderr` keeps standard output free for JSON."""
    if not (sys.stderr if to_stderr else sys.stdout).isatty():
        yield Screen(None, to_stderr)
        return
    from rich.console import Console
    from rich.live import Live

    with Live(console=Console(stderr=to_stderr), auto_refresh=False, transient=True) as live:
        yield Screen(live, to_stderr)
