"""pfwd plate analyze"""

from typing import Any

import click

from pfwd.api.plate_load import STANDARDS, analyze_plate_load
from pfwd.cli.framework import NUMBER, NUMBERS, PATH, Choice, command, option
from pfwd.cli.method_options import ags_output_options, test_option, usage_errors
from pfwd.cli.plate.options import plate_options
from pfwd.cli.shared import Output, heading_options, reading_options


@command("plate analyze", "pfwd example plate\npfwd plate analyze plate.csv -o plate.xlsx -o plate.pdf")
@click.argument("file", type=PATH)
@ags_output_options
@plate_options
@option("--standard", type=Choice(STANDARDS))
@option("--safety", type=NUMBER, metavar="N")
@option("--design-pressure", "design_pressure_kpa", type=NUMBER, metavar="KPA")
@option("--min-k30", type=NUMBER, metavar="K")
@option("--spec", metavar="NAME")
@option("--ring-factor", "ring_factor_kn", type=NUMBER, metavar="KN")
@option("--ev", is_flag=True)
@option("--settlement", "settlement_mm", key="opt_plate_settlement", type=NUMBER, metavar="MM")
@option("--kv-range", "kv_range_kpa", key="opt_plate_kv_range", type=NUMBERS, metavar="KPA,KPA")
@option("--ultimate", "ultimate_kpa", key="opt_plate_ultimate", type=NUMBER, metavar="KPA")
@option("--not-reached", "not_reached", key="opt_plate_not_reached", is_flag=True)
@test_option
@option("--name", "name", key="opt_plate_name", metavar="NAME")
@option("--reaction-capacity", "reaction_kn", key="opt_plate_reaction_kn", type=NUMBER, metavar="KN")
@option("--load-cell", "load_cell_kn", key="opt_plate_load_cell", type=NUMBER, metavar="KN")
@option("--loading", "loading", key="opt_plate_loading", metavar="TEXT")
@option("--reaction", "reaction", key="opt_plate_reaction", metavar="TEXT")
@option("--ground", "ground", key="opt_plate_ground", metavar="TEXT")
@option("--groundwater", "groundwater", key="opt_plate_groundwater", metavar="TEXT")
@option("--remarks", "remarks", key="opt_report_remarks", metavar="TEXT")
@reading_options
@heading_options
def cli(file: str, output: Output, **options: Any) -> None:
    with usage_errors():
        output.deliver(analyze_plate_load(file, **options))
