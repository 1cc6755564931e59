"""pfwd inspect"""

from typing import Any

import click

from pfwd.api.inspection import inspect
from pfwd.cli.drop_options import plate_option, poisson_option
from pfwd.cli.framework import PATH, command, option
from pfwd.cli.shared import Output, output_options, reading_options
from pfwd.messages import PfwdError


@command("inspect", "pfwd example drop\npfwd inspect A001.CSV")
@click.argument("file", type=PATH)
@output_options
@option("--as", "command", metavar="COMMAND")
@plate_option
@poisson_option
@reading_options
def cli(file: str, output: Output, **options: Any) -> None:
    found = inspect(file, **options)
    output.deliver(found, PfwdError(found.error) if found.error else None)
