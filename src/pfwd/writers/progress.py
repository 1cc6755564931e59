"""Telling a front end how far a long document has got, without passing a callback through every writer."""

import contextlib
import itertools
from collections.abc import Callable, Iterator
from contextvars import ContextVar

_listener: ContextVar[Callable[[int, int], None] | None] = ContextVar("progress", default=None)


@contextlib.contextmanager
def reported_to(listener: Callable[[int, int], None] | None) -> Iterator[None]:
    """Within this, a long PDF calls `listener` with the pages done and the pages in all."""
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)


def counter(total: int) -> Callable[[], None]:
    """A function to call after each of `total` steps."""
    listener, counts = _listener.get(), itertools.count(1)
    return lambda: listener(next(counts), total) if listener else None
