"""The `pfwd` command: its table of commands, and the one error handler."""

import errno
import os
import sys
from collections.abc import Sequence

import click

from pfwd.api.frontend import VERSION, stream_error
from pfwd.cli.framework import CommandGroup, printing_option, usage_message
from pfwd.cli.terminal import choose_language, complain, prepare_streams, tell, words
from pfwd.cli.windows import typed_arguments
from pfwd.messages import PfwdError, msg

JOBS = {
    "job_drop": ("analyze", "inspect", "record-sheet", "batch", "calibrate"),
    "job_site": ("check", "advise", "capture", "ports"),
    "job_density": ("density", "ri"),
    "job_plate": ("plate", "phi"),
    "job_dynamics": ("wave", "simulate", "backcalc"),
    "job_start": ("open", "example"),
}

cli = CommandGroup(
    "pfwd",
    "pfwd.cli",
    JOBS,
    "pfwd example drop\npfwd analyze A001.CSV --soil gravel",
    context_settings={"max_content_width": 110},
)
cli.params.insert(-1, printing_option(["--version"], "opt_version", lambda _: f"pfwd {VERSION}"))


def _is_closed_pipe(error: Exception) -> bool:
    """As Windows reports it, when `more` has ended. Click itself knows EPIPE."""
    return isinstance(error, OSError) and error.errno == errno.EINVAL and not error.filename and not sys.stdout.isatty()


def run(arguments: Sequence[str]) -> int:
    """Run a command line, and return its exit status."""
    choose_language(arguments)
    try:
        status = cli.main(list(arguments), "pfwd", standalone_mode=False)
        return status if isinstance(status, int) else 0
    except PfwdError as error:
        complain(error)
    except click.UsageError as error:
        complain(usage_message(error))
        tell(words()("usage_see_help", command=error.ctx.command_path if error.ctx else "pfwd"))
        return 2
    except click.Abort:
        tell(words()("interrupted"))
        return 130
    except MemoryError:
        complain(msg("out_of_memory"))
    except Exception as error:
        if _is_closed_pipe(error):
            return 1
        if os.environ.get("PFWD_DEBUG"):
            raise
        if isinstance(error, OSError):  # the files have their own messages, so this is the screen's stream
            complain(stream_error(error))
        else:
            complain(msg("internal", detail=f"{type(error).__name__}: {error}"))
    return 1


def main() -> None:
    prepare_streams()
    status = run(typed_arguments())
    try:
        sys.stdout.flush()
    except OSError:  # said already, or a closed pipe; Python would complain again as it exits
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    sys.exit(status)
