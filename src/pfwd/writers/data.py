"""The formats for programs: JSON of any result, and a sheet's CSV."""

import csv
import dataclasses
import datetime
import io
import json
import math
from collections.abc import Mapping
from functools import cache
from typing import Any, cast

from pfwd.core.results import Result
from pfwd.core.version import FORMAT_VERSION, VERSION
from pfwd.messages import Message, PfwdError, Words
from pfwd.sheets.display import harmless
from pfwd.sheets.model import Sheet, Value


@cache
def _keys(kind: Any) -> list[str]:
    return [field.name for field in dataclasses.fields(kind) if field.metadata.get("json", True)]


def plain(value: Any, t: Words) -> Any:
    """Anything in a result as JSON's own types. What is not a finite number is null."""
    if isinstance(value, float):
        return float(value) if math.isfinite(value) else None
    if value is None or isinstance(value, int | str):
        return value
    if isinstance(value, list | tuple):
        return [plain(item, t) for item in value]
    if isinstance(value, Message):
        return {"code": value.code, "message": t.say(value)}
    if isinstance(value, datetime.datetime) and value.year == 1:  # a clock with no date
        return value.time().isoformat()
    if isinstance(value, datetime.date):
        return value.isoformat()
    if isinstance(value, Mapping):
        return {str(key): plain(item, t) for key, item in value.items()}
    if isinstance(value, PfwdError):
        return t.say(value)
    if dataclasses.is_dataclass(value):
        return {key: plain(getattr(value, key), t) for key in _keys(cast(Any, type(value)))}
    return plain(value.tolist(), t)  # numpy's arrays and scalars


def document(result: Result, t: Words) -> dict[str, Any]:
    return {"format_version": FORMAT_VERSION, "kind": result.kind, "pfwd_version": VERSION, **plain(result, t)}


def json_text(result: Result, t: Words, *, ascii_only: bool = False) -> str:
    return json.dumps(document(result, t), ensure_ascii=ascii_only, allow_nan=False, indent=1)


def csv_cell(value: Value) -> str:
    """Numbers in full. Excel would run a text that starts like a formula, so an apostrophe goes before it."""
    if isinstance(value, str):
        text = harmless(value)
        return f"'{text}" if text.lstrip()[:1] in ("=", "+", "-", "@") else text
    return "" if value is None or not math.isfinite(value) else f"{value:.15g}"


def csv_bytes(sheet: Sheet) -> bytes:
    """UTF-8 with a BOM, without which Excel garbles Japanese."""
    stream = io.StringIO()
    csv.writer(stream).writerows(map(csv_cell, row) for row in sheet.csv)
    return stream.getvalue().encode("utf-8-sig")
