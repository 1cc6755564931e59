"""pfwd ri measure"""

from typing import Any

import click

from pfwd.api.ri import measure_ri
from pfwd.cli.framework import NUMBER, PATH, command, option
from pfwd.cli.method_options import ags_output_options, density_heading_options, usage_errors
from pfwd.cli.ri.options import count_options, gauge_option, minutes_option
from pfwd.cli.shared import Output, reading_options


@command(
    "ri measure",
    "pfwd example ri\n"
    "pfwd ri calibrate ri-specimens.csv -o gauge.json\n"
    "pfwd ri measure ri-field.csv --gauge gauge.json -o measured.xlsx -o measured.json",
)
@click.argument("file", type=PATH)
@ags_output_options
@gauge_option
@minutes_option
@count_options
@option("--moisture-correction", "moisture_correction_percent", type=NUMBER, metavar="PERCENT")
@option("--store-correction", is_flag=True)
@option("--departures", "departures", key="opt_ri_departures", metavar="TEXT")
@option("--remarks", "remarks", key="opt_report_remarks", metavar="TEXT")
@reading_options
@density_heading_options
def cli(file: str, output: Output, **options: Any) -> None:
    with usage_errors():
        output.deliver(measure_ri(file, **options))
