"""pfwd density trial"""

from typing import Any

import click

from pfwd.api.field_density import trial_embankment
from pfwd.cli.density.options import field_options
from pfwd.cli.framework import PATH, Choice, command, option
from pfwd.cli.method_options import density_heading_options, usage_errors
from pfwd.cli.shared import Output, output_options, reading_options


@command(
    "density trial",
    "pfwd example trial\npfwd density trial trial-fill.csv --rho-dmax 2.05 --rho-s 2.68 --min-dc 90 -o trial.pdf",
)
@click.argument("file", type=PATH)
@output_options
@field_options
@option("--lots", type=Choice(("split", "pool")))
@reading_options
@density_heading_options
def cli(file: str, output: Output, **options: Any) -> None:
    with usage_errors():
        output.deliver(trial_embankment(file, **options))
