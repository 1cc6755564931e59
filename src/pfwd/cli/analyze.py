"""pfwd analyze"""

from typing import Any

import click

from pfwd.api.drop.analysis import analyze
from pfwd.cli.drop_options import analysis_options, record_sheet_option
from pfwd.cli.framework import PATH, command, option
from pfwd.cli.shared import Output, output_options


@command("analyze", "pfwd example drop\npfwd analyze A001.CSV --soil gravel -o A001.xlsx -o A001.pdf")
@click.argument("file", type=PATH)
@output_options
@record_sheet_option
@option("--spec", metavar="NAME")
@analysis_options
def cli(file: str, output: Output, **options: Any) -> None:
    output.deliver(analyze(file, **options))
