"""The options that several density commands share."""

from pfwd.cli.framework import NUMBER, PATH, option
from pfwd.cli.shared import stack

rho_s_option = option("--rho-s", "rho_s_g_cm3", key="opt_density_rho_s", type=NUMBER, metavar="G_CM3")
reference_test_option = option("--reference-test", "reference_test", key="opt_density_reference_test", metavar="NAME")
mould_options = stack(
    option("--volume", "volume_cm3", key="opt_density_volume", type=NUMBER, metavar="CM3"),
    option("--mould-mass", "--mold-mass", "mould_mass_g", key="opt_density_mould_mass", type=NUMBER, metavar="G"),
)
hole_options = stack(
    option("--sand-density", "sand_density_g_cm3", type=NUMBER, metavar="G_CM3"),
    option("--funnel-sand", "funnel_sand_g", type=NUMBER, metavar="G"),
    option("--volume", "volume_cm3", key="opt_hole_volume", type=NUMBER, metavar="CM3"),
)
field_options = stack(
    option("--reference", "reference", key="opt_density_reference", type=PATH, metavar="FILE.json"),
    reference_test_option,
    option("--rho-dmax", "rho_dmax_g_cm3", key="opt_density_rho_dmax", type=NUMBER, metavar="G_CM3"),
    option("--w-opt", "w_opt_percent", type=NUMBER, metavar="PERCENT"),
    rho_s_option,
    option("--spec", metavar="NAME"),
    option("--fines", "fines_percent", type=NUMBER, metavar="PERCENT"),
    option("--min-dc", "min_dc_percent", key="opt_density_min_dc", type=NUMBER, metavar="PERCENT"),
    option("--min-mean-dc", "min_mean_dc_percent", key="opt_density_min_mean_dc", type=NUMBER, metavar="PERCENT"),
    option("--max-air-voids", "max_air_voids_percent", key="opt_density_max_air_voids", type=NUMBER, metavar="PERCENT"),
    option("--max-mean-air-voids", "max_mean_air_voids_percent", type=NUMBER, metavar="PERCENT"),
    option(
        "--min-saturation", "min_saturation_percent", key="opt_density_min_saturation", type=NUMBER, metavar="PERCENT"
    ),
    option(
        "--max-saturation", "max_saturation_percent", key="opt_density_max_saturation", type=NUMBER, metavar="PERCENT"
    ),
    option("--min-w", "min_w_percent", key="opt_density_min_w", type=NUMBER, metavar="PERCENT"),
    option("--max-w", "max_w_percent", key="opt_density_max_w", type=NUMBER, metavar="PERCENT"),
    hole_options,
)
