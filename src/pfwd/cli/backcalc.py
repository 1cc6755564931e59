"""pfwd backcalc"""

import contextlib
import sys
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import click

from pfwd.cli.framework import INTEGER, NUMBER, PATH, command, option
from pfwd.cli.history_options import place_options, record_options, use_one_thread
from pfwd.cli.progress import progress_bar
from pfwd.cli.shared import Output, output_options
from pfwd.cli.terminal import tell, words
from pfwd.messages import PfwdError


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


@contextlib.contextmanager
def _station_progress() -> Iterator[Callable[[int, int], None]]:
    """A bar on a terminal, and lines in a log."""
    t = words()
    with progress_bar(t("station")) as bar:
        yield bar or (lambda done, total: tell(t("backcalc_stations_done", done=done, total=total)))


@command("backcalc", "pfwd example backcalc\npfwd backcalc W002.csv --model start.toml -o W002.pdf -o fitted.toml")
@click.argument("file", type=PATH)
@option("--model", key="opt_backcalc_model", type=PATH, required=True, metavar="START.toml")
@partial(output_options, key="opt_backcalc_output")
@option("--all", "every_station", key="opt_backcalc_all", is_flag=True)
@option("--pitch", "pitch_m", type=NUMBER, metavar="M")
@option("--jobs", type=INTEGER)
@option("--static", key="opt_backcalc_static", is_flag=True)
@option("--exclude", key="opt_backcalc_exclude", multiple=True, metavar="SENSOR,...")
@option("--drift/--no-drift", key="opt_backcalc_drift", default=None)
@place_options
@record_options
def cli(
    file: str,
    model: str,
    output: Output,
    exclude: tuple[str, ...],
    every_station: bool,
    pitch_m: float | None,
    jobs: int | None,
    **options: Any,
) -> None:
    use_one_thread()
    names = [name.strip() for text in exclude for name in text.replace("、", ",").split(",") if name.strip()]
    if every_station:
        from pfwd.api.dynamics.survey import back_analyze_all

        with _station_progress() as count:
            line = back_analyze_all(file, model, exclude=names, pitch_m=pitch_m, jobs=jobs, progress=count, **options)
        output.deliver(line)
        return
    if pitch_m is not None or jobs is not None:
        raise PfwdError("backcalc_needs_all")
    with _progress() as progress:
        from pfwd.api.dynamics.back_analysis import back_analyze

        result = back_analyze(file, model, exclude=names, progress=progress, **options)
    output.deliver(result)
