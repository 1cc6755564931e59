"""Which writer serves which suffix. The slow ones are loaded only when asked for."""

import importlib
import os
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path

from pfwd.core.messages import Message, PfwdError, msg
from pfwd.core.results import Result
from pfwd.sheets.common import sheet_of
from pfwd.sheets.words import Words
from pfwd.writers.data import json_text
from pfwd.writers.files import check_target, write_atomically

SUFFIXES = (".xlsx", ".pdf", ".png", ".svg", ".csv", ".json")
_WRITERS = {
    ".xlsx": ("excel", "workbook_bytes"),
    ".pdf": ("pdf", "pdf_bytes"),
    ".png": ("picture", "png_bytes"),
    ".svg": ("picture", "svg_bytes"),
    ".gif": ("picture", "gif_bytes"),
    ".csv": ("data", "csv_bytes"),
}


def suffixes_of(result: Result) -> tuple[str, ...]:
    return (*SUFFIXES, *result.more_formats)


def _own_format(result: Result, suffix: str) -> Callable[[Result, Words], bytes]:
    """A format that only some results have is made by the sheet builder's function of that name, as `toml_bytes`."""
    module = importlib.import_module(f"pfwd.sheets.{result.kind}")
    make: Callable[[Result, Words], bytes] = getattr(module, f"{suffix[1:]}_bytes")
    return make


def render(result: Result, suffix: str, t: Words) -> bytes:
    if suffix == ".json":
        return (json_text(result, t) + "\n").encode()
    if suffix == ".ags":
        from pfwd.sheets.ags4 import groups_of
        from pfwd.writers.ags4 import ags_bytes

        return ags_bytes(groups_of(result), result.heading)
    if suffix not in _WRITERS:
        return _own_format(result, suffix)(result, t)
    module, name = _WRITERS[suffix]
    data: bytes = getattr(importlib.import_module(f"pfwd.writers.{module}"), name)(sheet_of(result, t))
    return data


def save(result: Result, paths: Iterable[str | os.PathLike[str]], t: Words, *, overwrite: bool = True) -> list[Message]:
    """Write each file by its suffix, and return what the user should know about them.

    Every target is checked, and every file made, before the first is written.
    """
    targets = list(dict.fromkeys(map(Path, paths)))
    for path in targets:
        if path.suffix.lower() not in suffixes_of(result):
            raise PfwdError("output_suffix", file=str(path), suffixes=suffixes_of(result))
        check_target(path, result.sources, overwrite=overwrite)
    contents: Mapping[Path, bytes] = {path: render(result, path.suffix.lower(), t) for path in targets}
    for path, data in contents.items():
        write_atomically(path, data)
    drawn = [path.name for path in targets if path.suffix.lower() in (".pdf", ".png", ".svg")]
    if drawn:
        from pfwd.writers.fonts import missing_characters

        if missing := missing_characters(sheet_of(result, t)):
            return [msg("glyphs_missing", file=drawn, characters=missing)]
    return []
