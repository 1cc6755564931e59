"""What a shell and a terminal do for a program elsewhere, and leave to it on Windows."""

import os
import re
import sys
from typing import Any

from pfwd.messages import PfwdError

_ARGUMENT = r'(?:[^ \t"]*"[^"]*"|[^ \t"]+)(?![^ \t])'
_STANDARD_OUTPUT, _STANDARD_ERROR = -11, -12
_VIRTUAL_TERMINAL_PROCESSING = 0x4


def split_plainly(line: str) -> list[str] | None:
    """A command line in which a backslash escapes nothing; None if its quotes then do not enclose whole arguments."""
    if not re.fullmatch(rf"(?:[ \t]*{_ARGUMENT})*[ \t]*", line):
        return None
    return [argument.replace('"', "") for argument in re.findall(_ARGUMENT, line)]


def typed_arguments() -> list[str]:
    """Tab completion ends a quoted folder with a backslash, which Windows takes to escape the closing quote."""
    arguments = sys.argv[1:]
    if sys.platform == "win32" and any('"' in argument for argument in arguments):
        import ctypes

        command_line = ctypes.windll.kernel32.GetCommandLineW
        command_line.restype = ctypes.c_wchar_p
        if plain := split_plainly(command_line()):
            arguments = plain[len(sys.orig_argv) - len(arguments) :]
    return arguments


def matching_files(name: str) -> list[str]:
    """The files that * and ? stand for, or the name itself. Brackets are ordinary letters of a name."""
    if not re.search("[*?]", name) or os.path.lexists(name):
        return [name]
    import glob

    found = sorted(glob.glob(name.replace("[", "[[]")))  # noqa: PTH207 (the pattern may be absolute)
    if not found:
        raise PfwdError("file_not_found", file=name)
    return found


def turn_on_colour(kernel32: Any) -> bool:
    """Ask the console to obey colour codes. False if it would print them instead."""
    import ctypes

    kernel32.GetStdHandle.restype = ctypes.c_void_p
    obeyed = True
    for stream in (_STANDARD_OUTPUT, _STANDARD_ERROR):
        handle, mode = ctypes.c_void_p(kernel32.GetStdHandle(stream)), ctypes.c_uint32()
        if kernel32.GetConsoleMode(handle, ctypes.pointer(mode)):  # a file or a pipe has none
            obeyed &= bool(kernel32.SetConsoleMode(handle, mode.value | _VIRTUAL_TERMINAL_PROCESSING))
    return obeyed
