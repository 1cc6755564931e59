"""Our own JSON results, read again as the input of another command."""

import json
import math
from collections.abc import Sequence
from typing import Any

from pfwd.core.results import Source
from pfwd.core.version import FORMAT_VERSION
from pfwd.messages import PfwdError
from pfwd.readers.files import decode


def is_json(data: bytes) -> bool:
    """Whether the file starts like a JSON object, in UTF-8 or in the UTF-16 that PowerShell's `>` writes."""
    return data[:200].translate(None, b"\xef\xbb\xbf\xff\xfe\x00 \t\r\n").startswith(b"{")


def saved_result(data: bytes, source: Source, kinds: Sequence[str]) -> dict[str, Any]:
    """A result of one of these kinds, as `--json` or `-o x.json` stored it."""
    try:
        document = json.loads(decode(data, source.name)[0])
    except (ValueError, RecursionError):
        raise PfwdError("saved_unreadable", file=source.name) from None
    if not isinstance(document, dict) or not isinstance(document.get("format_version"), int):
        raise PfwdError("saved_unreadable", file=source.name)
    if document["format_version"] > FORMAT_VERSION:
        raise PfwdError("saved_newer", file=source.name)
    if document.get("kind") not in kinds:
        raise PfwdError("saved_wrong_kind", file=source.name, kind=str(document.get("kind")), kinds=list(kinds))
    return document


def saved_number(entry: Any, key: str, source: Source) -> float | None:
    """A number of a saved result, or None where it is null."""
    value = entry.get(key, "") if isinstance(entry, dict) else ""
    if value is None:
        return None
    if isinstance(value, bool) or not isinstance(value, int | float) or abs(value) > 1e15 or math.isnan(value):
        raise PfwdError("saved_key", file=source.name, key=key)
    return float(value)


def saved_list(entry: Any, key: str, source: Source) -> list[Any]:
    value = entry.get(key) if isinstance(entry, dict) else None
    if not isinstance(value, list):
        raise PfwdError("saved_key", file=source.name, key=key)
    return value
