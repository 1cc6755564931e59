"""A progress bar for work that is counted."""

import contextlib
import functools
import sys
from collections.abc import Callable, Iterator


@contextlib.contextmanager
def progress_bar(label: str) -> Iterator[Callable[[int, int], None] | None]:
    """What to call with the number done and the number in all; None unless the output is a terminal.

    The bar appears at the first call, so that work which turns out short does not wait for rich to load.
    """
    with contextlib.ExitStack() as stack:
        bar = functools.cache(lambda: stack.enter_context(_bar(label)))
        yield (lambda done, total: bar()(done, total)) if sys.stderr.isatty() else None


@contextlib.contextmanager
def _bar(label: str) -> Iterator[Callable[[int, int], None]]:
    from rich import progress
    from rich.console import Console

    columns = progress.TextColumn(label), progress.BarColumn(), progress.MofNCompleteColumn()
    # No thread of its own refreshes it, since worker processes are forked while it shows.
    with progress.Progress(*columns, console=Console(stderr=True), auto_refresh=False, transient=True) as bar:
        task = bar.add_task("", total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total, refresh=True)
