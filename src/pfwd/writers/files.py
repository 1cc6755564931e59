"""Putting bytes on disk so that a failure leaves any earlier file whole."""

import contextlib
import errno
import itertools
import os
from collections.abc import Iterable
from pathlib import Path

from pfwd.core.results import Source
from pfwd.fence import require_inside
from pfwd.messages import PfwdError
from pfwd.paths import same_place


def write_error(path: Path, error: OSError) -> PfwdError:
    """What the system's refusal means for the user."""
    if isinstance(error, FileNotFoundError | NotADirectoryError):
        return PfwdError("output_no_folder", file=str(path), folder=str(path.parent))
    if isinstance(error, PermissionError) or error.errno == errno.EROFS:
        return PfwdError("output_locked", file=str(path))
    if error.errno in (errno.ENOSPC, errno.EFBIG, getattr(errno, "EDQUOT", errno.ENOSPC)):
        return PfwdError("output_disk_full", file=str(path))
    return PfwdError("output_failed", file=str(path), reason=error.strerror or str(error))


def check_target(path: Path, inputs: Iterable[Source] = (), *, overwrite: bool = True) -> None:
    """Refuse, before any work is done, a place where nothing should or can be written."""
    try:
        if not path.absolute().parent.is_dir():
            raise PfwdError("output_no_folder", file=str(path), folder=str(path.parent))
        for source in inputs:
            if source.path and same_place(path, Path(source.path)):
                raise PfwdError("output_is_input", file=str(path))
        if path.exists() and not overwrite:
            raise PfwdError("output_exists", file=str(path))
        if path.is_file() and not os.access(path, os.W_OK):
            raise PfwdError("output_locked", file=str(path))
    except OSError as error:
        raise write_error(path, error) from None


def write_atomically(path: Path, data: bytes) -> None:
    """Write beside the target, then swap it in."""
    require_inside(path, writing=True)
    target = Path(os.path.realpath(path))
    draft = target.with_name(f".pfwd-{os.getpid()}-{os.urandom(4).hex()}.tmp")
    try:
        if target.exists() and not target.is_file():  # a device is written to, never replaced
            target.write_bytes(data)
            return
        with draft.open("xb") as stream:
            stream.write(data)
            stream.flush()
            os.fsync(stream.fileno())
        draft.replace(target)
    except OSError as error:
        raise write_error(path, error) from None
    finally:
        with contextlib.suppress(OSError):
            draft.unlink()


def _backup_name(path: Path) -> Path:
    """A name beside the file that no other has, as `A001.backup-1.xlsx`."""
    names = (path.with_name(f"{path.stem}.backup-{no}{path.suffix}") for no in itertools.count(1))
    return next(name for name in names if not os.path.lexists(name))


def copy_to_backup(path: Path, data: bytes) -> Path:
    backup = _backup_name(path)
    write_atomically(backup, data)
    return backup


def move_to_backup(path: Path) -> Path:
    require_inside(path, writing=True)
    backup = _backup_name(path)
    try:
        path.rename(backup)
    except OSError as error:
        raise write_error(path, error) from None
    return backup


def make_folder(folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise write_error(folder, error) from None
