"""The page's changes to files, kept so that they can be undone."""

from collections import defaultdict
from pathlib import Path
from typing import NamedTuple

from pfwd.messages import PfwdError
from pfwd.readers.files import read_bytes
from pfwd.writers.files import write_atomically, write_error

_DEPTH = 200


class _Change(NamedTuple):
    path: Path
    before: bytes | None
    after: bytes | None


def _content(path: Path) -> bytes | None:
    return read_bytes(path)[0] if path.exists() else None


class UndoStack:
    """Changes by the input that they were made for."""

    def __init__(self) -> None:
        self._changes: dict[Path, list[_Change]] = defaultdict(list)

    def has(self, owner: Path) -> bool:
        return bool(self._changes[owner])

    def write(self, owner: Path, path: Path, data: bytes) -> None:
        before = _content(path)
        write_atomically(path, data)
        self._changes[owner] = [*self._changes[owner][-_DEPTH:], _Change(path, before, data)]

    def undo(self, owner: Path) -> None:
        """Refused if the file was changed elsewhere since, as that work would be lost."""
        if not self.has(owner):
            return
        path, before, after = self._changes[owner][-1]
        if _content(path) != after:
            self._changes[owner].clear()
            raise PfwdError("undo_would_lose", file=path.name)
        if before is None:
            try:
                path.unlink()
            except OSError as error:
                raise write_error(path, error) from None
        else:
            write_atomically(path, before)
        self._changes[owner].pop()
