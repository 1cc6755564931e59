"""The options that several RI gauge commands share."""

from pfwd.cli.framework import DATE, NUMBER, PATH, option
from pfwd.cli.shared import stack

gauge_option = option("--gauge", "gauge", key="opt_ri_gauge", type=PATH, metavar="GAUGE.json")
minutes_option = option("--minutes", "minutes", key="opt_ri_minutes", type=NUMBER, metavar="MIN")
reference_options = stack(
    option("--reference-date", "reference_date", key="opt_ri_reference_date", type=DATE),
    option("--reference-minutes", "reference_minutes", key="opt_ri_reference_minutes", type=NUMBER, metavar="MIN"),
)
count_options = stack(
    option("--density-standard", "density_standard_cpm", key="opt_ri_density_standard", type=NUMBER, metavar="CPM"),
    option("--moisture-standard", "moisture_standard_cpm", key="opt_ri_moisture_standard", type=NUMBER, metavar="CPM"),
    option(
        "--density-background", "density_background_cpm", key="opt_ri_density_background", type=NUMBER, metavar="CPM"
    ),
    option(
        "--moisture-background", "moisture_background_cpm", key="opt_ri_moisture_background", type=NUMBER, metavar="CPM"
    ),
)
