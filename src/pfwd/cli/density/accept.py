"""pfwd density accept"""

from typing import Any

import click

from pfwd.api.density import accept_density
from pfwd.cli.density.options import field_options
from pfwd.cli.framework import PATH, command
from pfwd.cli.method_options import ags_output_options, usage_errors
from pfwd.cli.shared import Output, heading_options, reading_options


@command(
    "density accept",
    "pfwd example accept\npfwd density accept field-density.csv --rho-dmax 2.05 --rho-s 2.68 --min-dc 90 -o accept.pdf",
)
@click.argument("file", type=PATH)
@ags_output_options
@field_options
@reading_options
@heading_options
def cli(file: str, output: Output, **options: Any) -> None:
    with usage_errors():
        output.deliver(accept_density(file, **options))
