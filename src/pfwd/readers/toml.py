"""TOML files as Windows editors save them, with each key checked."""

import datetime
import os
import re
from collections.abc import Iterable, Mapping
from typing import Any

from pfwd.core.results import Source
from pfwd.messages import PfwdError, msg
from pfwd.readers.files import MEGABYTE, decode, read_bytes
from pfwd.readers.table.numbers import parse_number


def read_toml(path: str | os.PathLike[str]) -> tuple[dict[str, Any], Source]:
    import tomllib

    data, source = read_bytes(path, MEGABYTE)
    lines = decode(data, source.name)[0].replace("\r\n", "\n").replace("\r", "\n").split("\n")
    # Outside quotes, a Japanese keyboard's full-width space or equals sign means the plain one.
    plain = str.maketrans("\u3000\u00a0＝＃", "  =#")
    lines = [
        re.sub(r"""("[^"]*"|'[^']*')|[^"']+""", lambda part: part[1] or part[0].translate(plain), line)
        for line in lines
    ]
    try:
        if garbled := next((at for at, line in enumerate(lines, 1) if "\ufffd" in line.partition("#")[0]), None):
            raise ValueError(f"line {garbled}")
        return tomllib.loads("\n".join(lines)), source
    except (ValueError, RecursionError) as error:
        number = int(found[1]) if (found := re.search(r"line (\d+)", str(error))) else len(lines)
        raise PfwdError("toml_invalid", file=str(path), line=number, text=lines[number - 1].strip()[:80]) from None


def refuse_unknown_keys(table: Mapping[str, Any], known: Iterable[str], file: str) -> None:
    """A misspelt key would otherwise be ignored without a word."""
    keys = list(known)
    for key in table:
        if key not in keys:
            from difflib import get_close_matches

            near = get_close_matches(key.lower(), keys, 1)
            raise PfwdError("key_unknown", file=file, key=key, keys=near or keys)


def _converted(value: Any, kind: type) -> Any:
    number = isinstance(value, int | float) and not isinstance(value, bool)
    if kind in (float, int):
        if isinstance(value, str) and (parsed := parse_number(value)) and not parsed[1] and "," not in value:
            value, number = parsed[0], True
        return kind(value) if number and abs(value) < 1e15 and (kind is float or value == int(value)) else None
    if kind is tuple:
        items = [_converted(item, float) for item in (value if isinstance(value, list) else [value])]
        return None if None in items else tuple(items)
    if kind is str and isinstance(value, list) and all(isinstance(item, str) for item in value):
        return ", ".join(value)
    if kind is str and (number or isinstance(value, datetime.date)):
        return str(value)
    return value if isinstance(value, kind) else None


def checked(table: Mapping[str, Any], kinds: Mapping[str, type], file: str) -> dict[str, Any]:
    """The table's values as `str`, `float`, `int`, `bool`, `dict`, `list` or `tuple` (of numbers)."""
    refuse_unknown_keys(table, kinds, file)
    values = {key: _converted(value, kinds[key]) for key, value in table.items()}
    for key, value in values.items():
        if value is None:
            kind = msg(f"kind_{kinds[key].__name__}")
            raise PfwdError("key_wrong_kind", file=file, key=key, value=str(table[key])[:80], kind=kind)
    return values
