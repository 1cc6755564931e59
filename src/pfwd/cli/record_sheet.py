"""pfwd record-sheet"""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import click

from pfwd.api.drop.record_sheet import draft_record_sheet, new_record_sheet_path, save_record_sheet
from pfwd.cli.drop_options import plate_option, procedure_option, weight_option
from pfwd.cli.framework import PATH, UsageProblem, command, option
from pfwd.cli.shared import Output, heading_options, reading_options
from pfwd.cli.terminal import tell, warn, words
from pfwd.messages import msg


@command("record-sheet", "pfwd example day\npfwd record-sheet B001.CSV -o B001.record.xlsx")
@click.argument("file", type=PATH, required=False)
@option("-o", "--output", "paths", key="opt_record_output", multiple=True, type=PATH, metavar="PATH")
@option("--json", "as_json", is_flag=True)
@option("--blank", is_flag=True)
@plate_option
@weight_option
@procedure_option
@reading_options
@heading_options
def cli(file: str | None, paths: Sequence[str], as_json: bool, blank: bool, **options: Any) -> None:
    t = words()
    form = draft_record_sheet(file, **options)
    if blank:
        form = replace(form, entries=(), warnings=())
    if not paths and not as_json:
        if file is None:
            raise UsageProblem(msg("usage_missing", name="FILE / -o"))
        paths = [str(new_record_sheet_path(file))]
    about_files = save_record_sheet(form, paths, t.lang)
    if as_json:
        Output((), as_json).deliver(form)
    for path in paths:
        tell(t("wrote", file=path))
    for warning in (*form.warnings, *about_files):
        warn(warning)
    for path in paths:
        if form.entries and Path(path).suffix.lower() in (".csv", ".xlsx"):
            tell(t("record_next", name=f"{form.file_no}.record{Path(path).suffix}"))
