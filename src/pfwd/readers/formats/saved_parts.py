"""Texts, dates, headings and warnings of a saved result."""

import datetime
from collections.abc import Collection, Iterable
from typing import Any, NamedTuple

from pfwd.core.results import Heading, Source
from pfwd.messages import Message, PfwdError, msg
from pfwd.readers.formats.saved import saved_list, saved_number

# The warnings that have a short form in both languages, under `saved_CODE`. Any other is quoted as it was saved.
SHORT_FORMS = (
    "above_zero_air_voids", "calibration_unchecked", "dmax_below_da", "extrapolation_unchecked", "hold_out_missed",
    "laboratory_differs", "lines_left_out", "no_background", "other_sheets", "oversize_recorded",
    "peak_far_from_points", "percent_stray",
    "percent_tiny", "points_averaged", "reference_has_warnings", "sample_rho_s_assumed", "series_disagree",
    "series_not_straight", "series_slope_reversed", "specimen_off_curve", "spline_overshoot", "too_much_gravel",
)  # fmt: skip


class SavedTest(NamedTuple):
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


def saved_tests(document: Any, source: Source) -> list[SavedTest]:
    return [SavedTest(saved_text(test, "name", source) or "-", test) for test in saved_list(document, "tests", source)]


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


def _warnings(entry: Any) -> list[dict[str, Any]]:
    warnings = entry.get("warnings") if isinstance(entry, dict) else None
    return [warning for warning in warnings if isinstance(warning, dict)] if isinstance(warnings, list) else []


def warning_codes(entry: Any) -> list[str]:
    return [str(warning.get("code")) for warning in _warnings(entry)]


def saved_doubts(entries: Iterable[Any], source: Source, ignored: Collection[str] = ()) -> tuple[Message, ...]:
    """One warning that says in words what these parts of a saved result were warned of, if anything."""
    texts = {str(warning.get("code")): warning.get("message") for entry in entries for warning in _warnings(entry)}
    said = [
        msg(f"saved_{code}") if code in SHORT_FORMS else str(text or code).rstrip(".。")
        for code, text in texts.items()
        if code not in ignored
    ]
    return (msg("reference_has_warnings", file=source.name, codes=said),) if said else ()
