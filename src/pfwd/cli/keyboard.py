"""Keys typed while something else goes on, on Windows and elsewhere."""

import codecs
import contextlib
import os
import queue
import sys
import threading
from collections.abc import Callable, Iterator


def _pump(read: Callable[[], str], typed: "queue.SimpleQueue[str]") -> None:
    with contextlib.suppress(OSError, EOFError):
        while True:
            typed.put(read())


@contextlib.contextmanager
def keyboard() -> Iterator[Callable[[], str]]:
    """Gives a function that returns what was typed since it was last called. A pipe serves as well as a terminal."""
    typed: queue.SimpleQueue[str] = queue.SimpleQueue()
    decoder = codecs.getincrementaldecoder(getattr(sys.stdin, "encoding", None) or "utf-8")("replace")

    def from_stdin() -> str:
        if not (data := os.read(0, 256)):
            raise EOFError
        return decoder.decode(data)

    read: Callable[[], str] | None = from_stdin if sys.stdin else None
    with contextlib.ExitStack() as undo:
        if os.isatty(0):
            if sys.platform == "win32":
                import msvcrt

                def from_console() -> str:
                    char = msvcrt.getwch()
                    return msvcrt.getwch()[:0] if char in "\x00\xe0" else char  # an arrow or function key is two codes

                read = from_console
            elif _in_background():
                read = None
            else:
                import termios
                import tty

                undo.callback(termios.tcsetattr, 0, termios.TCSANOW, termios.tcgetattr(0))
                tty.setcbreak(0, termios.TCSANOW)
        if read:
            threading.Thread(target=_pump, args=(read, typed), daemon=True).start()
        yield lambda: "".join(typed.get() for _ in range(typed.qsize()))


def _in_background() -> bool:
    """A background job that touches its terminal is stopped by the shell."""
    try:
        return sys.platform != "win32" and os.tcgetpgrp(0) != os.getpgrp()
    except OSError:
        return False
