"""pfwd density oversize"""

from typing import Any

from pfwd.api.density import correct_oversize
from pfwd.cli.density.options import reference_test_option
from pfwd.cli.framework import NUMBER, PATH, command, option
from pfwd.cli.method_options import density_heading_options, usage_errors
from pfwd.cli.shared import Output, output_options


@command(
    "density oversize",
    "pfwd example oversize\n"
    "pfwd density proctor fines.csv -o fines.json\n"
    "pfwd density oversize --reference fines.json --gravel 20 --rho-gravel 2.65\n"
    "pfwd density oversize --rho-d 2.000 --gravel 27.2 --rho-gravel 2.657 --w-gravel 2.4",
)
@output_options
@option("--rho-d", "rho_d_g_cm3", key="opt_density_rho_d", type=NUMBER, metavar="G_CM3")
@option("--gravel", "gravel_percent", key="opt_density_gravel", type=NUMBER, metavar="PERCENT", required=True)
@option("--rho-gravel", "rho_gravel_g_cm3", key="opt_density_rho_gravel", type=NUMBER, metavar="G_CM3")
@option("--w-gravel", "w_gravel_percent", key="opt_density_w_gravel", type=NUMBER, metavar="PERCENT")
@option("--w", "w_percent", key="opt_density_w", type=NUMBER, metavar="PERCENT")
@option("--inverse", "inverse", key="opt_density_inverse", is_flag=True)
@option("--reference", "reference", key="opt_density_curve", type=PATH, metavar="FILE.json")
@reference_test_option
@density_heading_options
def cli(output: Output, **options: Any) -> None:
    with usage_errors():
        output.deliver(correct_oversize(**options))
