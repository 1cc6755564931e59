"""pfwd batch"""

from typing import Any

import click

from pfwd.api.job.batch import batch
from pfwd.cli.drop_options import analysis_options
from pfwd.cli.framework import INTEGER, NUMBER, PATH, command, option
from pfwd.cli.progress import progress_bar
from pfwd.cli.shared import Output, output_options
from pfwd.cli.terminal import tell, words
from pfwd.messages import PfwdError


@command("batch", "pfwd example day\npfwd batch . --out-dir results --soil gravel --min-k30 110")
@click.argument("folder", type=PATH, metavar="DIR")
@option("--out-dir", type=PATH, metavar="DIR", required=True)
@option("--sheets", metavar="xlsx,pdf|none", default="xlsx,pdf")
@option("--report", type=PATH, metavar="FILE")
@option("--spec", metavar="NAME")
@option("--jobs", type=INTEGER)
@option("--pitch", "pitch_m", type=NUMBER, metavar="M")
@output_options
@analysis_options
def cli(folder: str, out_dir: str, sheets: str, output: Output, **options: Any) -> None:
    kinds = [kind.strip(".") for kind in sheets.lower().replace(",", " ").split() if kind != "none"]
    with progress_bar(words()("batch_progress")) as progress:
        result = batch(folder, out_dir, sheets=kinds, lang=words().lang, progress=progress, **options)
    tell(words()("wrote", file=out_dir))
    if options["report"]:
        tell(words()("wrote", file=options["report"]))
    output.deliver(result, PfwdError("batch_bad_files", count=len(result.bad_files)) if result.bad_files else None)
