"""pfwd ri calibrate"""

from typing import Any

import click

from pfwd.api.ri import FORMS, GAUGE_TYPES, calibrate_ri_gauge
from pfwd.cli.framework import NUMBER, NUMBERS, PATH, Choice, command, option
from pfwd.cli.method_options import density_heading_options, usage_errors
from pfwd.cli.ri.options import count_options, reference_options
from pfwd.cli.shared import Output, output_options, reading_options


@command("ri calibrate", "pfwd example ri\npfwd ri calibrate ri-specimens.csv -o gauge.json -o calibration.pdf")
@click.argument("file", type=PATH, required=False)
@output_options
@option("--curve", "curve", key="opt_ri_curve", type=Choice(tuple(FORMS)))
@option("--moisture-curve", "moisture_curve", key="opt_ri_moisture_curve", type=Choice(tuple(FORMS)))
@option("--gauge-type", "gauge_type", key="opt_ri_type", type=Choice(GAUGE_TYPES))
@option("--gauge-number", "gauge_number", key="opt_ri_number", metavar="TEXT")
@reference_options
@option(
    "--moisture-reference-minutes",
    "moisture_reference_minutes",
    key="opt_ri_moisture_reference_minutes",
    type=NUMBER,
    metavar="MIN",
)
@count_options
@option("--volume", "volume_cm3", key="opt_ri_volume", type=NUMBER, metavar="CM3")
@option("--density-constants", "density_constants", key="opt_ri_density_constants", type=NUMBERS, metavar="A,B[,C]")
@option("--density-range", "density_range_g_cm3", key="opt_ri_range", type=NUMBERS, metavar="LOW,HIGH")
@option("--density-half-life", "density_half_life_days", key="opt_ri_half_life", type=NUMBER, metavar="DAYS")
@option("--moisture-constants", "moisture_constants", key="opt_ri_moisture_constants", type=NUMBERS, metavar="A,B[,C]")
@option("--moisture-range", "moisture_range_g_cm3", key="opt_ri_range", type=NUMBERS, metavar="LOW,HIGH")
@option("--moisture-half-life", "moisture_half_life_days", key="opt_ri_half_life", type=NUMBER, metavar="DAYS")
@reading_options
@density_heading_options
def cli(file: str | None, output: Output, **options: Any) -> None:
    with usage_errors():
        output.deliver(calibrate_ri_gauge(file, **options))
