"""What the server remembers between requests."""

import threading
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path

from pfwd.api.job.files import as_our_error
from pfwd.api.page.folder import Folder
from pfwd.api.page.history import UndoStack
from pfwd.messages import Message, Words

Progress = Callable[[int, int], None]


@dataclass
class Export:
    """A file that is being made, or was."""

    done: int = 0
    total: int = 0
    running: bool = True
    file: Path | None = None
    notices: list[Message] = field(default_factory=list)
    error: Message | None = None


class State:
    """`lock` lets one request or export work at a time, as the plotting library requires."""

    def __init__(self, folder: Folder, lang: str) -> None:
        self.folder, self.t = folder, Words(lang)
        self.history = UndoStack()
        self.export: Export | None = None
        self.lock = threading.Lock()
        self.stopped = threading.Event()

    def start_export(self, make: Callable[[Progress], tuple[Path, list[Message]]]) -> None:
        export = self.export = Export()

        def progress(done: int, total: int) -> None:
            export.done, export.total = done, total

        def run() -> None:
            try:
                with self.lock, self.folder.fence():
                    export.file, export.notices = make(progress)
            except Exception as error:
                export.error = as_our_error(error).message
            export.running = False

        threading.Thread(target=run, daemon=True).start()
