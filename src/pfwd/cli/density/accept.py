"""pfwd density accept"""

from typing import Any

import click

from pfwd.api.field_density import accept_density
from pfwd.cli.density.options import field_options
from pfwd.cli.framework import NUMBER, PATH, Choice, command, option
from pfwd.cli.method_options import ags_output_options, density_heading_options, usage_errors
from pfwd.cli.shared import Output, reading_options


@command(
    "density accept",
    "pfwd example accept\npfwd density accept field-density.csv --rho-dmax 2.05 --rho-s 2.68 --min-dc 90 -o accept.pdf",
)
@click.argument("file", type=PATH)
@ags_output_options
@field_options
@option("--area", "area_m2", key="opt_density_area", type=NUMBER, metavar="M2")
@option("--lots", type=Choice(("split", "pool")))
@reading_options
@density_heading_options
def cli(file: str, output: Output, **options: Any) -> None:
    with usage_errors():
        output.deliver(accept_density(file, **options))
