"""What the density, RI gauge, plate load and friction angle commands share."""

import contextlib
from collections.abc import Iterator

from pfwd.api.frontend import DENSITY_UNITS
from pfwd.cli.framework import Choice, UsageProblem, option
from pfwd.cli.shared import Function, heading_options, output_options, stack
from pfwd.messages import PfwdError

density_heading_options = stack(
    option("--density-unit", type=Choice(DENSITY_UNITS)),
    heading_options,
)
test_option = option("--test", key="opt_which_test", metavar="NAME")


def ags_output_options(function: Function) -> Function:
    return output_options(function, "opt_output_ags")


@contextlib.contextmanager
def usage_errors() -> Iterator[None]:
    """Only the library function knows that neither a file nor pfwd.toml gave a value. It is wrong usage all the same."""
    try:
        yield
    except PfwdError as error:
        if error.code in ("value_needed", "give_only_one", "modulus_needed"):
            raise UsageProblem(error.message) from None
        raise
