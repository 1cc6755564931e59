"""Which writer serves which suffix. The slow ones are loaded only when asked for."""

import os
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from pfwd.core.results import Letterhead, Result
from pfwd.loading import load
from pfwd.messages import Message, PfwdError, Words, msg
from pfwd.sheets.model import Sheet
from pfwd.sheets.registry import AGS4_EXPORTS, TOML_EXPORTS, sheet_of
from pfwd.writers.data import json_text
from pfwd.writers.files import check_target, write_atomically

SUFFIXES = (".xlsx", ".pdf", ".png", ".svg", ".csv", ".json", ".html")
# write(sheet) -> bytes
SHEET_WRITERS = {
    ".xlsx": "pfwd.writers.excel:workbook_bytes",
    ".pdf": "pfwd.writers.pdf:pdf_bytes",
    ".png": "pfwd.writers.picture:png_bytes",
    ".svg": "pfwd.writers.picture:svg_bytes",
    ".gif": "pfwd.writers.picture:gif_bytes",
    ".html": "pfwd.writers.html:html_bytes",
    ".csv": "pfwd.writers.data:csv_bytes",
}


class PendingFiles(NamedTuple):
    """Files that are ready to be written, and what the user should know about them."""

    files: dict[Path, bytes]
    warnings: list[Message]


def suffixes_of(result: Result) -> tuple[str, ...]:
    return (*SUFFIXES, *result.more_formats)


def render(result: Result, suffix: str, t: Words, finished: Sheet | None = None) -> bytes:
    """The bytes of a result's file of this kind. `finished` is its sheet, if that is made already."""
    data: bytes
    if suffix == ".json":
        data = (json_text(result, t) + "\n").encode()
    elif suffix == ".ags":
        from pfwd.writers.ags4 import ags_bytes

        data = ags_bytes(load(AGS4_EXPORTS[result.kind])(result), result.heading)
    elif suffix == ".toml":
        data = load(TOML_EXPORTS[result.kind])(result, t)
    elif suffix == ".csv":
        data = load(SHEET_WRITERS[suffix])(sheet_of(result, t))
    else:
        data = load(SHEET_WRITERS[suffix])(finished or finished_sheet(result, t.lang)[0])
    return data


def finished_sheet(result: Result, lang: str) -> tuple[Sheet, list[Message]]:
    """A result's sheet as a client gets it, with its logo and photographs; and warnings about those."""
    from pfwd.sheets.paper import paper_sheet
    from pfwd.writers.photos import illustrated

    return illustrated(paper_sheet(result, lang), result.sources, result.heading.letterhead or Letterhead())


def prepare(
    result: Result, paths: Iterable[str | os.PathLike[str]], t: Words, *, overwrite: bool = True
) -> PendingFiles:
    """Each file's bytes, by its suffix. Every target is checked before any is made."""
    suffixes = {path: path.suffix.lower() for path in map(Path, paths)}
    for path, suffix in suffixes.items():
        if suffix not in suffixes_of(result):
            raise PfwdError("output_suffix", file=str(path), suffixes=suffixes_of(result))
        check_target(path, result.sources, overwrite=overwrite)
    drawn = [path.name for path, suffix in suffixes.items() if suffix in (".pdf", ".png", ".svg")]
    sheet: Sheet | None = None
    warnings: list[Message] = []
    if drawn or {".xlsx", ".html"}.intersection(suffixes.values()):
        sheet, warnings = finished_sheet(result, t.lang)
    if sheet and drawn:
        from pfwd.writers.fonts import missing_characters

        if missing := missing_characters(sheet):
            warnings.append(msg("glyphs_missing", file=drawn, characters=missing))
    return PendingFiles({path: render(result, suffix, t, sheet) for path, suffix in suffixes.items()}, warnings)


def save(result: Result, paths: Iterable[str | os.PathLike[str]], t: Words, *, overwrite: bool = True) -> list[Message]:
    """For a caller that knows what it replaces. Any other uses `api.outputs`."""
    files, warnings = prepare(result, paths, t, overwrite=overwrite)
    for path, data in files.items():
        write_atomically(path, data)
    return warnings
