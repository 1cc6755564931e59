"""pfwd phi"""

from typing import Any

import click

from pfwd.api.friction import friction_angle
from pfwd.cli.framework import NUMBER, PATH, command, option
from pfwd.cli.method_options import usage_errors
from pfwd.cli.shared import Output, heading_options, output_options, reading_options


@command(
    "phi",
    "pfwd example phi\n"
    "pfwd phi phi-curve.csv --modulus 500 --plate-radius 10 --ring-radius 30 -o phi.pdf\n"
    "pfwd phi --m 0.15 --modulus 500 --plate-radius 10 --ring-radius 30",
)
@click.argument("file", type=PATH, required=False)
@output_options
@option("--m", "m_cm_mpa", key="opt_phi_m", type=NUMBER, metavar="CM_PER_MPA")
@option("--modulus", "modulus_mpa", key="opt_phi_modulus", type=NUMBER, metavar="MPA")
@option("--plate-radius", "plate_radius_cm", key="opt_phi_plate_radius", type=NUMBER, metavar="CM")
@option("--ring-radius", "ring_radius_cm", key="opt_phi_ring_radius", type=NUMBER, metavar="CM")
@option("--wave-speed", "wave_speed_m_s", key="opt_phi_wave_speed", type=NUMBER, metavar="M_S")
@option("--density", "density_g_cm3", key="opt_phi_density", type=NUMBER, metavar="G_CM3")
@option("--poisson", "poisson", key="opt_poisson", type=NUMBER, metavar="NU")
@option("--factor", "factor", key="opt_phi_factor", type=NUMBER, metavar="GAMMA")
@option("--load", "load_n", key="opt_phi_load", type=NUMBER, metavar="N")
@option("--void-ratio", "void_ratio", key="opt_phi_void_ratio", type=NUMBER, metavar="E")
@option("--e-max", "e_max", key="opt_phi_e_max", type=NUMBER, metavar="E")
@option("--e-min", "e_min", key="opt_phi_e_min", type=NUMBER, metavar="E")
@option("--test", "--drop", "test", key="opt_phi_test", metavar="NAME")
@reading_options
@heading_options
def cli(file: str | None, output: Output, **options: Any) -> None:
    with usage_errors():
        output.deliver(friction_angle(file, **options))
