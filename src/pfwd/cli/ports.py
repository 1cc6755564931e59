"""pfwd ports"""

from pfwd.api.drop.capture import ports
from pfwd.cli.framework import command
from pfwd.cli.shared import Output, output_options


@command("ports", "pfwd ports")
@output_options
def cli(output: Output) -> None:
    output.deliver(ports())
