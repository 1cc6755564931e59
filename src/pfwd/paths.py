"""Whether two paths name one file, on any drive."""

import os
from pathlib import Path


def same_file(one: Path, other: Path) -> bool:
    """False if either is missing. On WebDAV and sshfs drives every file has the number 0, so there the paths decide."""
    try:
        first, second = one.stat(), other.stat()
    except OSError:
        return False
    if first.st_ino and second.st_ino:
        return os.path.samestat(first, second)
    return os.path.realpath(one).casefold() == os.path.realpath(other).casefold()


def same_place(one: Path, other: Path) -> bool:
    """Whether writing one may replace the other. On Windows and on a card, A001.csv is A001.CSV, so it is everywhere."""
    same_name = one.name.casefold() == other.name.casefold()
    return same_file(one, other) or (same_name and same_file(one.absolute().parent, other.absolute().parent))
