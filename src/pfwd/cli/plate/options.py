"""The options that both plate load commands share."""

from pfwd.api.plate_load import SHAPES
from pfwd.cli.framework import NUMBER, Choice, option
from pfwd.cli.shared import stack

plate_options = stack(
    option("--plate", "plate_mm", key="opt_plate_size", type=NUMBER, metavar="MM"),
    option("--shape", "shape", key="opt_plate_shape", type=Choice(SHAPES)),
)
