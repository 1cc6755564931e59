"""Keeping reading and writing inside one folder, as the page must. Outside `fenced` there is no limit."""

import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import Path

from pfwd.messages import PfwdError

_FENCE: ContextVar[tuple[Path, frozenset[Path]] | None] = ContextVar("fence", default=None)


@contextmanager
def fenced(folder: Path, also_readable: Iterable[Path] = ()) -> Iterator[None]:
    """Within this block, and in this thread, only files under `folder` may be read or written."""
    token = _FENCE.set((_real(folder), frozenset(map(_real, also_readable))))
    try:
        yield
    finally:
        _FENCE.reset(token)


def _real(path: Path) -> Path:
    return Path(os.path.realpath(path))


def is_inside(path: Path, *, writing: bool = False) -> bool:
    """Whether a path is within the fence once its links are followed."""
    if (fence := _FENCE.get()) is None:
        return True
    folder, also_readable = fence
    real = _real(path)
    return real.is_relative_to(folder) or (not writing and real in also_readable)


def require_inside(path: Path, *, writing: bool = False) -> None:
    if not is_inside(path, writing=writing):
        raise PfwdError("outside_folder", file=path.name)
