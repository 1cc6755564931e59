"""pfwd check"""

from typing import Any

import click

from pfwd.api.drop.linearity import check
from pfwd.cli.drop_options import plate_option, record_sheet_option
from pfwd.cli.framework import NUMBER, PATH, command, option
from pfwd.cli.shared import Output, heading_options, output_options, reading_options


@command("check", "pfwd example check\npfwd check mat.csv -o mat.pdf")
@click.argument("file", type=PATH)
@output_options
@option("--station", key="opt_check_station", metavar="NAME")
@option("--tolerance", "tolerance_percent", key="opt_check_tolerance", type=NUMBER, metavar="PERCENT")
@plate_option
@record_sheet_option
@reading_options
@heading_options
def cli(file: str, output: Output, **options: Any) -> None:
    output.deliver(check(file, **options))
