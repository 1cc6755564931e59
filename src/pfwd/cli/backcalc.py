"""pfwd backcalc"""

import contextlib
import sys
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import click

from pfwd.cli.framework import PATH, command, option
from pfwd.cli.history_options import place_options, record_options, use_one_thread
from pfwd.cli.shared import Output, output_options
from pfwd.cli.terminal import tell, words


@contextlib.contextmanager
def _progress() -> Iterator[Callable[[int, float], None]]:
    """A spinner with the latest misfit on a terminal, and a line a round in a log."""
    t = words()
    if not sys.stderr.isatty():
        yield lambda number, misfit: tell(t("backcalc_round", round=number, misfit=misfit))
        return
    from rich.console import Console
    from rich.progress import Progress, SpinnerColumn, TextColumn, TimeElapsedColumn

    columns = SpinnerColumn("line"), TextColumn("{task.description}", markup=False), TimeElapsedColumn()
    with Progress(*columns, console=Console(stderr=True), transient=True) as display:
        task = display.add_task(t("backcalc_starting"))
        yield lambda number, misfit: display.update(task, description=t("backcalc_round", round=number, misfit=misfit))


@command("backcalc", "pfwd example backcalc\npfwd backcalc W002.csv --model start.toml -o W002.pdf -o fitted.toml")
@click.argument("file", type=PATH)
@option("--model", key="opt_backcalc_model", type=PATH, required=True, metavar="START.toml")
@partial(output_options, key="opt_backcalc_output")
@option("--static", key="opt_backcalc_static", is_flag=True)
@option("--exclude", key="opt_backcalc_exclude", multiple=True, metavar="SENSOR,...")
@option("--drift/--no-drift", key="opt_backcalc_drift", default=None)
@place_options
@record_options
def cli(file: str, model: str, output: Output, exclude: tuple[str, ...], **options: Any) -> None:
    use_one_thread()
    names = [name.strip() for text in exclude for name in text.replace("、", ",").split(",") if name.strip()]
    with _progress() as progress:
        from pfwd.api.back_analysis import back_analyze

        result = back_analyze(file, model, exclude=names, progress=progress, **options)
    output.deliver(result)
