"""pfwd capture"""

import contextlib
import signal
from collections.abc import Iterator
from typing import Any

import click

from pfwd.api.drop.capture import FLOWS, Capture, LineOptions
from pfwd.api.settings import DropOptions
from pfwd.cli.capture_screen import Keys, screen
from pfwd.cli.drop_options import k30_options, plate_option, poisson_option
from pfwd.cli.framework import INTEGER, NUMBER, PATH, Choice, command, option
from pfwd.cli.keyboard import keyboard
from pfwd.cli.shared import Output, column_options
from pfwd.cli.terminal import words
from pfwd.messages import msg


@contextlib.contextmanager
def _stopping_on_signals(keys: Keys) -> Iterator[None]:
    """Ctrl-C only sets a flag, so it cannot fall between reading bytes and saving them."""
    numbers = (signal.SIGINT, signal.SIGTERM)
    before = [signal.signal(number, keys.request_quit) for number in numbers]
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
@column_options
def cli(port: str, path: str, as_json: bool, count: int | None, **given: Any) -> None:
    line = LineOptions._make(given.pop(key) for key in LineOptions._fields)
    columns, encoding = given.pop("columns"), given.pop("encoding")
    capture = Capture(port, path, line, DropOptions(**given), columns=columns, encoding=encoding, lang=words().lang)
    recorder = capture.recorder
    keys = Keys(recorder)
    with contextlib.closing(capture), _stopping_on_signals(keys), screen(as_json) as display, keyboard() as typed:
        display.show(recorder.resume(), keys)
        enough = None if count is None else recorder.count + count
        for events in capture.listen(lambda: keys.quit):
            display.show([*events, *keys.press(typed())], keys)
            if enough is not None and recorder.count >= enough:
                break
        stopped = msg("capture_stopped", count=recorder.count, file=path, raw=recorder.raw_path.name)
        display.show([*recorder.cut(), stopped], keys)
    if as_json:
        Output((), as_json).deliver(capture.analyze())
