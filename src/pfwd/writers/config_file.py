"""Changing settings in pfwd.toml while its comments and its other lines stay as they are."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import tomlkit

from pfwd.messages import PfwdError


def updated_config(path: Path, text: str, changes: Mapping[tuple[str, ...], Any]) -> bytes:
    """`text`, the file as it stands, with each value set under its tables and key. None removes a key."""
    try:
        document = tomlkit.parse(text)
    except ValueError:
        raise PfwdError("config_not_editable", file=str(path)) from None
    for (*tables, key), value in changes.items():
        table: Any = document
        for depth, name in enumerate(tables, 1):
            table = table.setdefault(name, tomlkit.table(is_super_table=depth < len(tables)))
        if value is None:
            table.pop(key, None)
        else:
            table[key] = value
    # With a byte-order mark, Notepad on older Windows keeps the Japanese.
    return tomlkit.dumps(document).encode("utf-8-sig")
