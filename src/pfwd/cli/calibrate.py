"""pfwd calibrate"""

from collections.abc import Sequence
from typing import Any

import click

from pfwd.api.drop.site_factor import calibrate
from pfwd.cli.framework import PATH, command
from pfwd.cli.shared import Output, heading_options, output_options, reading_options


@command("calibrate", "pfwd example pairs\npfwd calibrate pairs.csv -o factor.pdf")
@click.argument("file", type=PATH, nargs=-1, required=True)
@output_options
@reading_options
@heading_options
def cli(file: Sequence[str], output: Output, **options: Any) -> None:
    output.deliver(calibrate(*file, **options))
