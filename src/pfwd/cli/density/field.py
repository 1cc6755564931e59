"""pfwd density field"""

from typing import Any

import click

from pfwd.api.field_density import field_density
from pfwd.cli.density.options import hole_options, rho_s_option
from pfwd.cli.framework import PATH, command
from pfwd.cli.method_options import ags_output_options, density_heading_options, usage_errors
from pfwd.cli.shared import Output, reading_options


@command("density field", "pfwd example field\npfwd density field sand-replacement.csv -o holes.xlsx -o holes.pdf")
@click.argument("file", type=PATH)
@ags_output_options
@hole_options
@rho_s_option
@reading_options
@density_heading_options
def cli(file: str, output: Output, **options: Any) -> None:
    with usage_errors():
        output.deliver(field_density(file, **options))
