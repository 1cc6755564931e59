"""pfwd ri check"""

from typing import Any

from pfwd.api.ri import HALF_LIVES_DAYS, check_ri_gauge
from pfwd.cli.framework import NUMBER, Choice, command, option
from pfwd.cli.method_options import usage_errors
from pfwd.cli.ri.options import gauge_option, minutes_option, reference_options
from pfwd.cli.shared import Output, heading_options, output_options


@command(
    "ri check",
    "pfwd example ri\n"
    "pfwd ri calibrate ri-specimens.csv -o gauge.json\n"
    "pfwd ri check --gauge gauge.json --date 2026-06-01 --density-rate 40100 --moisture-rate 25850 --minutes 8\n"
    "pfwd ri check --isotope co60 --reference-rate 42000 --reference-minutes 4 --reference-date 2025-04-01"
    " --rate 36600 --minutes 5 --date 2026-04-01",
)
@output_options
@option("--isotope", "isotope", key="opt_ri_isotope", type=Choice(tuple(HALF_LIVES_DAYS)))
@option("--reference-rate", "reference_rate_cpm", key="opt_ri_reference_rate", type=NUMBER, metavar="CPM")
@reference_options
@option("--rate", "rate_cpm", key="opt_ri_rate", type=NUMBER, metavar="CPM")
@minutes_option
@option("--half-life", "half_life_days", key="opt_ri_half_life", type=NUMBER, metavar="DAYS")
@gauge_option
@option("--density-rate", "density_rate_cpm", key="opt_ri_density_rate", type=NUMBER, metavar="CPM")
@option("--density-minutes", "density_minutes", key="opt_ri_density_minutes", type=NUMBER, metavar="MIN")
@option("--moisture-rate", "moisture_rate_cpm", key="opt_ri_moisture_rate", type=NUMBER, metavar="CPM")
@option("--moisture-minutes", "moisture_minutes", key="opt_ri_moisture_minutes", type=NUMBER, metavar="MIN")
@heading_options
def cli(output: Output, **options: Any) -> None:
    with usage_errors():
        output.deliver(check_ri_gauge(**options))
