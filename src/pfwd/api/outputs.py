"""Writing a result's files so that nobody's typing is lost."""

from collections.abc import Callable, Iterable
from pathlib import Path

from pfwd.api.common import StrPath
from pfwd.core.results import Result
from pfwd.messages import Message, PfwdError, Words, msg
from pfwd.readers.job.existing import Content, content_of
from pfwd.writers import formats
from pfwd.writers.files import move_to_backup, write_atomically, write_error
from pfwd.writers.progress import reported_to

_REFUSALS = {
    Content.CARD: "output_is_card",
    Content.RECORD_SHEET: "output_is_record_sheet",
    Content.TABLE: "output_is_table",
}


def _require_unlocked(path: Path) -> None:
    """Windows tells that Excel holds a file only to one who opens it for writing."""
    try:
        if path.is_file():
            path.open("r+b").close()
    except OSError as error:
        raise write_error(path, error) from None


def write_outputs(
    result: Result, paths: Iterable[StrPath], t: Words, progress: Callable[[int, int], None] | None = None
) -> list[Message]:
    """A card, a record sheet or an input table is refused. An output that was edited is first moved to a backup.

    If one file is locked, none is written. Returns what the user should know about the files.
    """
    with reported_to(progress):
        files, about_files = formats.prepare(result, paths, t)
    found = {path: content_of(path, data) for path, data in files.items()}
    for path, content in found.items():
        if content in _REFUSALS:
            raise PfwdError(_REFUSALS[content], file=str(path))
        _require_unlocked(path)
    backups = {}
    try:
        for path, content in found.items():
            if content is Content.EDITED:
                backups[path] = move_to_backup(path)
        for path, data in files.items():
            write_atomically(path, data)
    finally:
        for path, backup in backups.items():
            if not path.exists():  # the write failed
                backup.rename(path)
    return [*(msg("backup_made", file=str(path), backup=str(backup)) for path, backup in backups.items()), *about_files]
