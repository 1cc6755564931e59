"""What the Start menu and "Send to" run. Each has a console window of its own, which closes when it ends."""

import contextlib
import ctypes
import os
import signal
import subprocess
import sys
from pathlib import Path

from pfwd.cli.main import run
from pfwd.cli.terminal import choose_language, prepare_streams, tell, words

BUNDLE = Path(sys.executable).resolve().parents[1]
_CSIDL_DOCUMENTS = 5


def _start() -> None:
    """A double click starts in the program's own folder, which is no place for a user's files."""
    prepare_streams()
    choose_language([])
    if not sys.argv[1:] and Path.cwd().resolve() == BUNDLE:
        documents = ctypes.create_unicode_buffer(260)
        ctypes.windll.shell32.SHGetFolderPathW(None, _CSIDL_DOCUMENTS, None, 0, documents)
        os.chdir(documents.value or Path.home())


def _wait_until_read() -> None:
    tell(words()("desktop_close"))
    with contextlib.suppress(EOFError, KeyboardInterrupt):
        input()


def open_page() -> None:
    _start()
    status = run(["open", *sys.argv[1:]])
    if status not in (0, 130):
        _wait_until_read()
    sys.exit(status)


def _command_for(path: Path) -> list[str]:
    if path.is_dir():
        results = path / "results"
        return ["batch", str(path), "--out-dir", str(results), "--report", str(results / "report.pdf")]
    command = ["analyze", str(path), "-o", str(path.with_suffix(".pdf"))]
    if path.suffix.lower() != ".xlsx":
        command += ["-o", str(path.with_suffix(".xlsx"))]
    return command


def write_sheets() -> None:
    """A card's Excel and PDF beside it, and a folder's sheets and report in its `results`."""
    _start()
    if not sys.argv[1:]:
        tell(words()("desktop_nothing_sent"))
    statuses = [run(_command_for(Path(name).absolute())) for name in sys.argv[1:]]
    _wait_until_read()
    sys.exit(min(filter(None, statuses), default=0))  # an error goes before a failed limit


def prompt() -> None:
    """A command prompt that knows `pfwd`, with the user's own PATH left as it is."""
    _start()
    os.environ["PATH"] = f"{BUNDLE / 'bin'}{os.pathsep}{os.environ.get('PATH', '')}"
    signal.signal(signal.SIGINT, lambda *_: None)  # Ctrl-C is for the command that runs in the prompt
    sys.exit(subprocess.call([os.environ.get("COMSPEC", "cmd.exe"), "/k", "pfwd", "--help"]))
