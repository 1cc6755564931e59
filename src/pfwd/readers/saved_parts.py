"""Texts, dates, headings and warnings of a saved result."""

import datetime
from typing import Any, NamedTuple

from pfwd.core.messages import PfwdError
from pfwd.core.results import Heading, Source
from pfwd.readers.saved import saved_list, saved_number


class Entry(NamedTuple):
    """One of a saved result's tests, to be chosen by name."""

    name: str
    values: Any


def needed_number(entry: Any, key: str, source: Source) -> float:
    if (value := saved_number(entry, key, source)) is None:
        raise PfwdError("saved_key", file=source.name, key=key)
    return value


def saved_numbers(entry: Any, key: str, source: Source) -> list[float]:
    return [needed_number({key: value}, key, source) for value in saved_list(entry, key, source)]


def saved_text(entry: Any, key: str, source: Source) -> str | None:
    value = entry.get(key) if isinstance(entry, dict) else 0
    if value is not None and not isinstance(value, str):
        raise PfwdError("saved_key", file=source.name, key=key)
    return value


def saved_date(entry: Any, key: str, source: Source) -> datetime.date | None:
    try:
        return datetime.date.fromisoformat(text) if (text := saved_text(entry, key, source)) else None
    except ValueError:
        raise PfwdError("saved_key", file=source.name, key=key) from None


def saved_tests(document: Any, source: Source) -> list[Entry]:
    return [Entry(saved_text(test, "name", source) or "-", test) for test in saved_list(document, "tests", source)]


def saved_heading(document: dict[str, Any]) -> Heading:
    """The heading, as far as it can be read: what is damaged stays blank, to be filled in."""
    entry, source = document.get("heading"), Source("", "")
    try:
        survey, weather, place, material, testers = (
            saved_text(entry, key, source) for key in ("survey", "weather", "place", "material", "testers")
        )
        return Heading(survey, saved_date(entry, "date", source), weather, place, material, testers)
    except PfwdError:
        return Heading()


def warning_codes(entry: Any) -> list[str]:
    warnings = entry.get("warnings") if isinstance(entry, dict) else None
    return [str(w.get("code")) for w in warnings if isinstance(w, dict)] if isinstance(warnings, list) else []
