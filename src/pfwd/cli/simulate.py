"""pfwd simulate"""

from functools import partial
from typing import Any

import click

from pfwd.cli.framework import NUMBER, NUMBERS, PATH, Choice, command, option
from pfwd.cli.history_options import quantity_option, record_options, use_one_thread
from pfwd.cli.shared import Output, output_options


@command("simulate", "pfwd example ground\npfwd simulate ground.toml --peak-load 9000 --duration 18 -o ground.pdf")
@click.argument("model", type=PATH, metavar="MODEL.toml")
@partial(output_options, key="opt_simulate_output")
@option("--load", key="opt_simulate_load", type=PATH, metavar="FILE")
@option("--peak-load", "--peak", "peak_load_n", key="opt_simulate_peak", type=NUMBER, metavar="N")
@option("--duration", "duration_ms", key="opt_simulate_duration", type=NUMBER, metavar="MS")
@option("--length", "length_ms", key="opt_simulate_length", type=NUMBER, metavar="MS")
@option("--step", "step_ms", key="opt_simulate_step", type=NUMBER, metavar="MS")
@option("--offsets", "offsets_cm", key="opt_simulate_offsets", type=NUMBERS, metavar="CM,...")
@option("--depths", "depths_cm", key="opt_simulate_depths", type=NUMBERS, metavar="CM,...")
@option("--solver", key="opt_simulate_solver", type=Choice(("ritz", "newmark")), default="ritz")
@option("--static", key="opt_simulate_static", is_flag=True)
@quantity_option
@record_options
def cli(model: str, output: Output, **options: Any) -> None:
    use_one_thread()
    from pfwd.api.dynamics.simulation import simulate

    output.deliver(simulate(model, **options))
