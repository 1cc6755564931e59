"""pfwd density proctor"""

from typing import Any

import click

from pfwd.api.density import compaction_curves
from pfwd.cli.density.options import mould_options, rho_s_option
from pfwd.cli.framework import PATH, command
from pfwd.cli.method_options import ags_output_options, density_heading_options, test_option, usage_errors
from pfwd.cli.shared import Output, reading_options


@command("density proctor", "pfwd example proctor\npfwd density proctor proctor.csv -o proctor.xlsx -o proctor.json")
@click.argument("file", type=PATH)
@ags_output_options
@rho_s_option
@mould_options
@test_option
@reading_options
@density_heading_options
def cli(file: str, output: Output, **options: Any) -> None:
    with usage_errors():
        output.deliver(compaction_curves(file, **options))
