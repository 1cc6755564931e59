"""Worker processes, for jobs that use all cores."""

import contextlib
import gc
import multiprocessing
import os
import signal
import sys
from collections.abc import Iterator
from concurrent.futures import Executor, ProcessPoolExecutor

_MOST_PROCESSES = 61  # Windows' limit


def _start_worker() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the parent to answer
    # A job makes many small objects and no cycles, so collecting often only costs time.
    gc.freeze()
    gc.set_threshold(50_000)


@contextlib.contextmanager
def workers(count: int) -> Iterator[Executor | None]:
    """A pool of this many processes, or None if one will do."""
    # typst keeps threads once it has made a PDF, and a forked copy of the process would wait for them for ever.
    context = multiprocessing.get_context("spawn" if "typst" in sys.modules else None)
    pool = ProcessPoolExecutor(min(count, _MOST_PROCESSES), context, _start_worker) if count > 1 else None
    try:
        yield pool
    finally:
        if pool:
            pool.shutdown(cancel_futures=True)


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
