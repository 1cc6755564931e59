"""pfwd density grading"""

from typing import Any

import click

from pfwd.api.density import prepare_gradings
from pfwd.cli.framework import NUMBER, NUMBERS, PATH, command, option
from pfwd.cli.method_options import density_heading_options, test_option, usage_errors
from pfwd.cli.shared import Output, output_options, reading_options


@command(
    "density grading", "pfwd example grading\npfwd density grading grading.csv --da 4.75,19 --mass 15 -o grading.xlsx"
)
@click.argument("file", type=PATH)
@output_options
@option("--da", "da_mm", key="opt_density_da", type=NUMBERS, metavar="MM,...")
@option("--ratio", "ratio", key="opt_density_ratio", type=NUMBER, metavar="N")
@option("--mass", "mass_kg", key="opt_density_mass", type=NUMBER, metavar="KG")
@test_option
@reading_options
@density_heading_options
def cli(file: str, output: Output, **options: Any) -> None:
    with usage_errors():
        output.deliver(prepare_gradings(file, **options))
