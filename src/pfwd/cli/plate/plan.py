"""pfwd plate plan"""

from typing import Any

from pfwd.api.plate_load import plan_plate_load
from pfwd.cli.framework import INTEGER, NUMBER, command, option
from pfwd.cli.method_options import usage_errors
from pfwd.cli.plate.options import plate_options
from pfwd.cli.shared import Output, heading_options, output_options


@command("plate plan", "pfwd plate plan --max-pressure 600 --cycles 3 -o plan.pdf -o plan.xlsx")
@output_options
@option("--max-pressure", "max_pressure_kpa", key="opt_plate_max_pressure", type=NUMBER, metavar="KPA")
@option("--max-load", "max_load_kn", key="opt_plate_max_load", type=NUMBER, metavar="KN")
@plate_options
@option("--steps", "steps", key="opt_plate_steps", type=INTEGER, metavar="N")
@option("--cycles", "cycles", key="opt_plate_cycles", type=INTEGER, metavar="N")
@heading_options
def cli(output: Output, **options: Any) -> None:
    with usage_errors():
        output.deliver(plan_plate_load(**options))
