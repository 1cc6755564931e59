"""pfwd example"""

import click

from pfwd.api.examples import example_list, examples, write_example
from pfwd.cli.framework import PATH, command, option
from pfwd.cli.terminal import words


@command("example", "pfwd example\npfwd example drop")
@click.argument(
    "name", required=False, shell_complete=lambda _c, _p, typed: [n for n in examples() if n.startswith(typed)]
)
@option("-o", "--output", "to", key="opt_example_output", type=PATH, metavar="PATH", default=".")
def cli(name: str | None, to: str) -> None:
    t = words()
    if name is not None:
        for path in write_example(name, to):
            click.echo(t("wrote", file=str(path)))
        return
    click.echo(example_list(t))
