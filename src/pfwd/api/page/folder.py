"""The folder that the page has opened: its files, the worst first, and what may be done to them."""

import itertools
import os
import re
from collections.abc import Callable
from contextlib import AbstractContextManager
from pathlib import Path, PureWindowsPath
from typing import IO

from pfwd.api.job.batch import batch
from pfwd.api.job.files import JobFile as JobFile
from pfwd.api.job.files import analyze_job
from pfwd.api.outputs import write_outputs
from pfwd.core.results import Result
from pfwd.fence import fenced, is_inside, require_inside
from pfwd.messages import Message, PfwdError, Words, msg
from pfwd.readers.config import NAME as CONFIG_NAME
from pfwd.readers.config import config_in
from pfwd.readers.drop.record_sheet_names import card_of_sheet
from pfwd.readers.files import MEGABYTE, SIZE_LIMIT, read_bytes
from pfwd.readers.formats.registry import SURVEY_SIZE_LIMIT, size_limit
from pfwd.writers.files import make_folder, write_atomically

RESULTS = "results"
LARGEST_UPLOAD = max(SIZE_LIMIT, SURVEY_SIZE_LIMIT)
STATES = ("unread", "fail", "doubt", "pass", "no_limit")  # the worst first
_UNUSABLE_NAME = r'[\x00-\x1f\x7f<>:"|?*]|^[.~]|[. ]$|^(?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$)'


def state_of(file: JobFile) -> str:
    if file.error:
        return "unread"
    if file.passed is False:
        return "fail"
    if file.doubts:
        return "doubt"
    return "pass" if file.passed else "no_limit"


def _urgency(file: JobFile) -> int:
    return STATES.index(state_of(file))


class Folder:
    """`first` is the file that was opened, if it was not the folder itself."""

    def __init__(self, path: str | os.PathLike[str]) -> None:
        given = Path(os.path.abspath(path))  # noqa: PTH100 (keeps links)
        if not given.exists():
            raise PfwdError("file_not_found", file=str(path))
        self.root = given if given.is_dir() else given.parent
        self.first = None if given.is_dir() else given.name
        self._analysed: tuple[str, list[JobFile]] | None = None

    def config_above(self) -> Path | None:
        """The pfwd.toml of an enclosing folder, where that is the one that `analyze` would take."""
        try:
            nearest = next(filter(None, map(config_in, (self.root, *self.root.parents))), None)
        except PfwdError:  # every file shows the error
            return None
        return nearest if nearest and nearest.parent != self.root else None

    def fence(self) -> AbstractContextManager[None]:
        return fenced(self.root, filter(None, [self.config_above()]))

    def name_of(self, path: Path) -> str:
        return path.relative_to(self.root).as_posix()

    def path_of(self, name: str) -> Path:
        """The file that the page calls by this name."""
        parts = PureWindowsPath(name)
        if parts.anchor or ".." in parts.parts or "\x00" in name:
            raise PfwdError("outside_folder", file=name)
        path = self.root / name
        require_inside(path, writing=True)
        if not os.path.isfile(path):  # noqa: PTH113 (never raises)
            raise PfwdError("file_not_found", file=name)
        return path

    def stamp(self) -> str:
        """A text that changes whenever an input, a record sheet or the settings do."""
        paths = [Path(folder, name) for folder, _, names in os.walk(self.root) for name in names if name[0] not in ".~"]
        states = []
        for path in filter(None, [*paths, self.config_above()]):
            try:
                status = path.lstat()
            except OSError:  # Excel has just replaced it
                continue
            states.append((path, status.st_mtime_ns, status.st_size))
        return f"{hash(frozenset(states)):x}"

    def files(self) -> list[JobFile]:
        stamp = self.stamp()
        if self._analysed is None or self._analysed[0] != stamp:
            self._analysed = stamp, sorted(analyze_job(self.root), key=_urgency)
        return self._analysed[1]

    def file(self, path: Path) -> JobFile:
        found = analyze_job(self.root, only=path)
        # Of a file with several kinds of test, the one that most needs a look.
        own = min((file for file in found if file.path == path), key=_urgency, default=None)
        return own or JobFile(path, None, error=PfwdError("not_an_input", file=path.name))

    def add(self, typed_name: str, stream: IO[bytes]) -> Message:
        """Copy a dropped file in. It replaces nothing: a different file of the same name goes into a new subfolder.

        It keeps its name, by which a card and its record sheet find each other.
        """
        name = PureWindowsPath(typed_name).name
        if not name or re.search(_UNUSABLE_NAME, name, re.I) or len(name.encode()) > 200:
            raise PfwdError("upload_name", name=typed_name)
        limit = size_limit(name)
        if len(data := stream.read(limit + 1)) > limit:
            raise PfwdError("file_too_large", file=name, limit=limit // MEGABYTE)
        for no in itertools.count():
            folder = self.root / f"added-{no}" if no else self.root
            if not is_inside(folder, writing=True) or folder.is_file():
                continue
            twins = [path for path in folder.glob("*") if path.name.casefold() == name.casefold()]
            if any(
                is_inside(path) and path.is_file() and read_bytes(path, LARGEST_UPLOAD)[0] == data for path in twins
            ):
                return msg("page_already_there", file=self.name_of(twins[0]))
            if not twins:
                break
            if card_of_sheet(name) or name.casefold().startswith(
                CONFIG_NAME
            ):  # elsewhere it would apply to other cards
                raise PfwdError("upload_exists", file=name)
        write_atomically(self._made(folder) / name, data)
        return msg("page_added", file=self.name_of(folder / name))

    def _made(self, folder: Path) -> Path:
        require_inside(folder, writing=True)
        make_folder(folder)
        return folder

    def export(
        self, path: Path, suffix: str, t: Words, progress: Callable[[int, int], None]
    ) -> tuple[Path, list[Message]]:
        """Write a file's data sheet into the results folder."""
        file = self.file(path)
        if file.error:
            raise file.error
        result: Result = file.results[-1]
        shares_stem = sum(other.stem.casefold() == path.stem.casefold() for other in path.parent.iterdir()) > 1
        folder = self._made(self.root / RESULTS / path.parent.relative_to(self.root))
        target = folder / f"{path.name if shares_stem else path.stem}{suffix}"
        return target, write_outputs(result, [target], t, progress)

    def report(self, suffix: str, t: Words, progress: Callable[[int, int], None]) -> tuple[Path, list[Message]]:
        """Write the job's report and its summary into the results folder."""
        folder = self._made(self.root / RESULTS)
        target = folder / f"report{suffix}"
        result = batch(self.root, folder, sheets=(), lang=t.lang, progress=progress, report=target)
        return target, list(result.warnings)
