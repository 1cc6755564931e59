"""pfwd wave"""

from pathlib import Path
from typing import Any

import click

from pfwd.cli.drop_options import plate_option, poisson_option
from pfwd.cli.framework import NUMBER, PATH, Choice, UsageProblem, command, option
from pfwd.cli.history_options import place_options, quantity_option, record_options, use_one_thread
from pfwd.cli.shared import Output, output_options
from pfwd.cli.terminal import tell, warn, words
from pfwd.messages import msg


@command("wave", "pfwd example wave\npfwd wave W001.csv --density 1.8 --drop 9 -o W001.pdf")
@click.argument("file", type=PATH)
@output_options
@option("--histories", key="opt_wave_histories", type=PATH, metavar="FILE.csv")
@quantity_option
@place_options
@option("--density", "density_g_cm3", key="opt_wave_density", type=NUMBER, metavar="G_CM3")
@poisson_option
@plate_option
@option("--contact", type=Choice(("rigid", "uniform")))
@record_options
def cli(file: str, output: Output, histories: str | None, quantities: tuple[str, ...], **options: Any) -> None:
    if histories and (Path(histories).suffix.lower() != ".csv" or Path(histories) in map(Path, output.paths)):
        raise UsageProblem(msg("wave_histories_name", file=histories))
    if quantities and not histories:
        raise UsageProblem(msg("usage_missing", name="--histories"))
    use_one_thread()
    from pfwd.api.common import save
    from pfwd.api.wave import analyze_waves, wave_histories

    waves = analyze_waves(file, **options)
    if histories:
        for warning in save(wave_histories(waves, quantities), histories):
            warn(warning)
        tell(words()("wrote", file=histories))
    output.deliver(waves)
