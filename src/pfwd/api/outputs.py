"""Writing a result's files so that nobody's typing is lost."""

from collections.abc import Iterable

from pfwd.api.common import StrPath
from pfwd.core.results import Result
from pfwd.messages import Message, PfwdError, Words, msg
from pfwd.readers.existing import Content, content_of
from pfwd.writers import formats
from pfwd.writers.files import move_to_backup

_REFUSALS = {
    Content.CARD: "output_is_card",
    Content.RECORD_SHEET: "output_is_record_sheet",
    Content.TABLE: "output_is_table",
}


def write_outputs(result: Result, paths: Iterable[StrPath], t: Words) -> list[Message]:
    """A card, a record sheet or an input table is refused. An output that was edited is first moved to a backup.

    Returns what the user should know about the files.
    """
    files = formats.prepare(result, paths, t)
    found = {path: content_of(path, data) for path, data in files.items()}
    for path, content in found.items():
        if content in _REFUSALS:
            raise PfwdError(_REFUSALS[content], file=str(path))
    backups = {}
    try:
        for path, content in found.items():
            if content is Content.EDITED:
                backups[path] = move_to_backup(path)
        about_files = formats.write(result, files, t)
    finally:
        for path, backup in backups.items():
            if not path.exists():  # the write failed
                backup.rename(path)
    return [*(msg("backup_made", file=str(path), backup=str(backup)) for path, backup in backups.items()), *about_files]
