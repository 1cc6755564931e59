"""pfwd advise"""

from collections.abc import Callable, Sequence
from typing import Any

import click

from pfwd.api.drop.advice import advise
from pfwd.cli.drop_options import grain_option
from pfwd.cli.framework import NUMBER, NUMBERS, PATH, command, option
from pfwd.cli.shared import Function, Output, heading_options, output_options, reading_options


def _flat(_context: click.Context, _param: click.Parameter, lists: Sequence[Sequence[float]]) -> list[float]:
    return [value for values in lists for value in values]


def _trial(*names: str, key: str, metavar: str) -> Callable[[Function], Function]:
    return option(*names, key=f"opt_trial_{key}", type=NUMBERS, multiple=True, callback=_flat, metavar=metavar)


@command("advise", "pfwd advise --plate 300 --weight 5 --height 40 --deflection 0.985 --zero-peak 5 --max-grain 100")
@click.argument("file", type=PATH, required=False)
@_trial("--plate", "plate_mm", key="plate", metavar="MM")
@_trial("--weight", "weight_kg", key="weight", metavar="KG")
@_trial("--height", "height_cm", key="height", metavar="CM")
@_trial("--deflection", "deflection_mm", key="deflection", metavar="MM")
@_trial("--zero-peak", "zero_peak_ms", key="time", metavar="MS")
@_trial("--load", "load_n", key="load", metavar="N")
@grain_option
@option("--weights", "weights_kg", key="opt_trial_weights", type=NUMBERS, metavar="KG,...")
@option("--max-height", "max_height_cm", key="opt_trial_highest", type=NUMBER, metavar="CM")
@output_options
@reading_options
@heading_options
def cli(file: str | None, output: Output, **options: Any) -> None:
    output.deliver(advise(file, **options))
