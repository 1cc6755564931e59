"""pfwd density extrapolate"""

from typing import Any

import click

from pfwd.api.density import extrapolate_density
from pfwd.cli.density.options import mould_options, rho_s_option
from pfwd.cli.framework import NUMBER, PATH, command, option
from pfwd.cli.method_options import density_heading_options, usage_errors
from pfwd.cli.shared import Output, output_options, reading_options


@command(
    "density extrapolate",
    "pfwd example extrapolate\npfwd density extrapolate ritto.csv --dmax 100 --rho-s 2.664 -o ritto.pdf",
)
@click.argument("file", type=PATH, required=False)
@output_options
@option("--dmax", "dmax_mm", key="opt_density_dmax", type=NUMBER, metavar="MM")
@rho_s_option
@option("--slope-b", "slope_b", key="opt_density_slope_b", type=NUMBER, metavar="B")
@option("--slope-f", "slope_f", key="opt_density_slope_f", type=NUMBER, metavar="F")
@option("--da", "da_mm", key="opt_density_one_da", type=NUMBER, metavar="MM")
@option("--rho-d", "rho_d_g_cm3", key="opt_density_one_rho_d", type=NUMBER, metavar="G_CM3")
@option("--w", "w_percent", key="opt_density_one_w", type=NUMBER, metavar="PERCENT")
@option("--sample-rho-s", "sample_rho_s_g_cm3", key="opt_density_sample_rho_s", type=NUMBER, metavar="G_CM3")
@mould_options
@reading_options
@density_heading_options
def cli(file: str | None, output: Output, **options: Any) -> None:
    with usage_errors():
        output.deliver(extrapolate_density(file, **options))
