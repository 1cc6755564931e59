"""A ZIP file whose members are read without ever unpacking more than a limit."""

import io
import zipfile
import zlib

from pfwd.messages import PfwdError
from pfwd.readers.files import MEGABYTE

ZIP_SIGNATURE = b"PK\x03\x04"
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, OSError, ValueError, NotImplementedError, RuntimeError)
# zipfile unpacks the other methods in one piece, however large that turns out to be.
_BOUNDED_METHODS = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)


def member_names(data: bytes) -> list[str] | None:
    """The names of a ZIP file's members, with forward slashes; None if this is no sound ZIP file."""
    if not data.startswith(ZIP_SIGNATURE):
        return None
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            return [name.replace("\\", "/") for name in archive.namelist()]
    except _DAMAGE:
        return None


class Archive:
    """`members` are known by their names in lower case, with forward slashes."""

    def __init__(self, data: bytes, file: str, limit: int) -> None:
        self._file = file
        try:
            self._zip = zipfile.ZipFile(io.BytesIO(data))
        except _DAMAGE:
            raise PfwdError("archive_damaged", file=file) from None
        entries = self._zip.infolist()
        if sum(entry.file_size for entry in entries) > limit:
            raise PfwdError("archive_too_large", file=file, limit=limit // MEGABYTE)
        self.members = {entry.filename.replace("\\", "/").lower(): entry for entry in entries}

    def read(self, name: str, limit: int | None = None) -> bytes:
        """One member, which is unpacked no further than the size that it declares."""
        entry = self.members[name]
        if limit is not None and entry.file_size > limit:
            raise PfwdError("archive_too_large", file=self._file, limit=limit // MEGABYTE)
        if entry.compress_type not in _BOUNDED_METHODS:
            raise PfwdError("archive_damaged", file=self._file)
        try:
            with self._zip.open(entry) as stream:
                return stream.read(entry.file_size)
        except _DAMAGE:
            raise PfwdError("archive_damaged", file=self._file) from None
