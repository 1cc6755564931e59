"""pfwd capture"""

import contextlib
import signal
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import click

from pfwd.api.drop.analysis import analyze
from pfwd.api.drop.listening import listen
from pfwd.api.drop.options import check_options
from pfwd.api.drop.recorder import Recorder
from pfwd.api.settings import DropOptions
from pfwd.cli.capture_screen import Keys, screen
from pfwd.cli.drop_options import k30_options, plate_option, poisson_option
from pfwd.cli.framework import INTEGER, NUMBER, PATH, Choice, command, option
from pfwd.cli.keyboard import keyboard
from pfwd.cli.shared import Output, reading_options
from pfwd.cli.terminal import words
from pfwd.core.drop.result import DropTest
from pfwd.messages import msg
from pfwd.readers.config import find_config
from pfwd.readers.drop.port import FLOWS, Port, PortSettings


@contextlib.contextmanager
def _stopping_on_signals(keys: Keys) -> Iterator[None]:
    """Ctrl-C only sets a flag, so it cannot fall between reading bytes and saving them."""
    numbers = (signal.SIGINT, signal.SIGTERM)
    before = [signal.signal(number, lambda *_: setattr(keys, "quit", True)) for number in numbers]
    try:
        yield
    finally:
        for number, handler in zip(numbers, before, strict=True):
            signal.signal(number, handler)


@command("capture", "pfwd ports\npfwd capture COM3 -o A001.csv --baud 9600 --soil gravel")
@click.argument("port")
@option("-o", "--output", "path", key="opt_capture_output", type=PATH, metavar="FILE.csv", required=True)
@option("--json", "as_json", key="opt_capture_json", is_flag=True)
@option("--baud", type=INTEGER)
@option("--framing", metavar="8N1")
@option("--flow", type=Choice(FLOWS))
@option("--request", metavar="TEXT")
@option("--request-every", "request_every_s", type=NUMBER, metavar="SECONDS")
@option("--count", key="opt_capture_count", type=INTEGER)
@k30_options
@plate_option
@poisson_option
@reading_options
def cli(port: str, path: str, as_json: bool, count: int | None, **given: Any) -> None:
    config = find_config(path)
    chosen = {key: value for key in PortSettings.KINDS if (value := given.pop(key)) is not None}
    settings = PortSettings(**config.section("capture", PortSettings.KINDS) | chosen)
    hints = config.hints(given.pop("columns"), given.pop("encoding"))
    options = DropOptions(**given)
    check_options(options, config)  # a wrong choice is refused now, and not after the first drop
    with contextlib.ExitStack() as stack:
        line = stack.enter_context(contextlib.closing(Port(port, settings)))
        recorder = Recorder(Path(path), config, hints, options, words(), polled=bool(settings.request))
        stack.callback(recorder.close)
        keys = Keys(recorder)
        stack.enter_context(_stopping_on_signals(keys))
        display, typed = stack.enter_context(screen(as_json)), stack.enter_context(keyboard())
        display.show(recorder.resume(), keys)
        enough = None if count is None else recorder.count + count
        for events in listen(line, port, settings, recorder, lambda: keys.quit):
            display.show([*events, *keys.press(typed())], keys)
            if enough is not None and recorder.count >= enough:
                break
        stopped = msg("capture_stopped", count=recorder.count, file=path, raw=recorder.raw_path.name)
        display.show([*recorder.cut(), stopped], keys)
    if as_json:
        Output((), as_json).deliver(analyze(path, **given) if recorder.count else DropTest(stations=(), other_drops=()))
