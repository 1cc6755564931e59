"""A file's bytes, and its text in whichever encoding it was saved."""

import codecs
import contextlib
import importlib
import os
import re
import stat
import sys
from pathlib import Path

from pfwd.core.results import Source
from pfwd.fence import require_inside
from pfwd.messages import PfwdError

MEGABYTE = 1_000_000
SIZE_LIMIT = 10 * MEGABYTE

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_OWN_SHA256 = "_sha2" if sys.version_info >= (3, 12) else "_sha256"
_PADDING = b"\x00\x1a\xff"  # what is left of a card's last sector


def _sha256(data: bytes) -> str:
    """Python's own SHA-256 is done with a card before hashlib has loaded OpenSSL, which is quicker on a large file."""
    if len(data) < MEGABYTE // 2 and "hashlib" not in sys.modules:
        with contextlib.suppress(ImportError):  # a build may leave it out
            return str(importlib.import_module(_OWN_SHA256).sha256(data).hexdigest())
    import hashlib

    return hashlib.sha256(data).hexdigest()


def read_bytes(path: str | os.PathLike[str], limit: int = SIZE_LIMIT) -> tuple[bytes, Source]:
    """The whole file, refused unread if it is over the limit."""
    file = Path(path)
    try:
        require_inside(file)
        status = file.stat()
        if stat.S_ISDIR(status.st_mode):
            raise PfwdError("is_a_folder", file=str(file))
        if status.st_size > limit:
            raise PfwdError("file_too_large", file=file.name, limit=limit // MEGABYTE)
        with file.open("rb") as stream:
            data = stream.read() if stat.S_ISREG(status.st_mode) else stream.read(limit + 1)
    except (FileNotFoundError, NotADirectoryError, ValueError):
        raise PfwdError("file_not_found", file=str(file)) from None
    except PermissionError:
        raise PfwdError("file_locked", file=str(file)) from None
    except OSError as error:
        raise PfwdError("file_unreadable", file=str(file), reason=error.strerror or str(error)) from None
    if len(data) > limit:
        raise PfwdError("file_too_large", file=file.name, limit=limit // MEGABYTE)
    return data, Source(printable_name(file.name), _sha256(data), str(file.absolute()))


def printable_name(name: str) -> str:
    """A file name as text. Names from a Japanese card or ZIP file reach Linux and macOS as undecoded CP932."""
    if name.isascii() or not re.search("[\ud800-\udfff]", name):
        return name
    return name.encode("utf-8", "surrogateescape" if os.name != "nt" else "replace").decode("cp932", "replace")


def _unmarked_utf16(data: bytes) -> str | None:
    head = data.rstrip(_PADDING)[:2000]
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if max(even, odd) > max(2, len(head) // 5) and min(even, odd) * 10 <= max(even, odd):
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _looks_japanese(text: str) -> bool:
    """Whether bytes that decode as CP932 were meant so. In CP1252 `µm` reads as `ｵm`, and `ée` as one kanji."""
    if re.search("[\ue000-\uf8ff\x80]", text):
        return False
    # Full-width signs, Greek, kana and the circled digits come from bytes that Western text hardly pairs.
    if re.search("[\u0391-\u03c9\u2100-\u30ff\u3200-\u33ff\uff01-\uff5e]|[\uff66-\uff9f]{3}|[\u4e00-\u9fff]{2}", text):
        return True
    return bool(re.search("(?<![A-Za-z])[\u4e00-\u9fff](?![A-Za-z])", text)) and not re.search("[\uff61-\uff9f]", text)


def decode(data: bytes, file: str, encoding: str | None = None) -> tuple[str, str]:
    """The text and its encoding: by byte-order mark, then UTF-8, then CP932, then CP1252."""
    if encoding:
        try:
            name = codecs.lookup(encoding).name
            # Windows means CP932 by Shift_JIS, and only CP932 has 髙 and ①.
            name = "cp932" if name == "shift_jis" else name
            whole = data if name.startswith(("utf-16", "utf-32")) else data.rstrip(_PADDING)
            return whole.decode(name).removeprefix("\ufeff"), name
        except LookupError:
            raise PfwdError("encoding_unknown", encoding=encoding) from None
        except ValueError:
            raise PfwdError("encoding_wrong", file=file, encoding=encoding) from None
    marked = next((name for mark, name in _MARKS if data.startswith(mark)), None) or _unmarked_utf16(data)
    if marked in ("utf-16", "utf-32") and re.search(rb"[ -~]{12}[\r\n\x03]", data[:4000]):
        marked = None if data[:4000].count(0) < len(data[:4000]) / 8 else marked  # noise that starts like a mark
    if marked and marked != "utf-8-sig":
        return data.decode(marked, "replace").rstrip("\x00\x1a\uffff\ufffd"), marked
    data = data.rstrip(_PADDING)
    if marked:
        return data.decode(marked, "replace"), marked
    try:
        return data.decode("utf-8"), "utf-8"
    except UnicodeDecodeError:
        pass
    # A few damaged bytes (line noise, a cut character) must not change how the rest is read.
    text = data.decode("utf-8", "replace")
    if len(re.findall("[\u00a0-\u00ff\u3040-\u9fff]", text)) > 2 * text.count("\ufffd"):
        return text, "utf-8"
    text = data.decode("cp932", "replace")
    clean_lines = "\n".join(line for line in text.split("\n") if not re.search("[\ufffd\ue000-\uf8ff\x80]", line))
    if _looks_japanese(clean_lines):
        return text, "cp932"
    return data.decode("cp1252", "replace"), "cp1252"


def looks_binary(text: str) -> bool:
    head = text[:4000]
    return len(re.findall("[\x00-\x01\x04-\x08\x0e-\x1f\ufffd]", head)) > len(head) / 30 or head.startswith("%PDF")
