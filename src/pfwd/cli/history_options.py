"""The options that the commands on time histories share."""

import os

from pfwd.cli.framework import INTEGER, NUMBER, NUMBERS, Choice, option
from pfwd.cli.shared import heading_options, reading_options, stack

quantity_option = option(
    "--quantity", "quantities", key="opt_wave_quantity", multiple=True,
    type=Choice(("deflection", "velocity", "acceleration")),
)  # fmt: skip
place_options = stack(
    option("--offsets", "offsets_cm", key="opt_wave_offsets", type=NUMBERS, metavar="CM,..."),
    option("--depths", "depths_cm", key="opt_wave_depths", type=NUMBERS, metavar="CM,..."),
)
record_options = stack(
    option("--rate", "rate_hz", key="opt_wave_rate", type=NUMBER, metavar="HZ"),
    option("--drop", key="opt_wave_drop", type=INTEGER),
    option("--station", key="opt_wave_station", metavar="NAME"),
    reading_options,
    heading_options,
)


def use_one_thread() -> None:
    """Call before numpy is loaded. The matrices are so small that threads only wait for one another."""
    for name in ("OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"):
        os.environ.setdefault(name, "1")
