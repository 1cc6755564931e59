"""How the drop test's results are put on any of its sheets: units, digits and words."""

from pfwd.core.drop.result import Station
from pfwd.messages import Words
from pfwd.sheets.common import cell
from pfwd.sheets.display import number
from pfwd.sheets.model import Cell, Value

K_UNIT, STRESS_UNIT, E_UNIT = "MN/m³", "kN/m²", "MN/m²"
_MOST_DIGITS = 5


def digits_for(value: float | None) -> int:
    """Whole numbers, as on the paper form, while they keep two figures."""
    return 1 if value is not None and value < 10 else 0


def k30_digits(k30: float | None, limit: float | None) -> int:
    """Enough digits that a failing K30 is not shown as the limit itself."""
    fewest = digits_for(k30)
    if not (k30 and limit):
        return fewest
    for digits in range(fewest, _MOST_DIGITS):
        if (float(number(k30, digits)) >= limit) == (k30 >= limit):
            return digits
    return _MOST_DIGITS


def verdict_key(passed: bool | None, limit: float | None) -> str | None:
    """One of "pass", "fail" and "undecided"; None with no limit."""
    if limit is None:
        return None
    if passed is None:
        return "undecided"
    return "pass" if passed else "fail"


def verdict_word(station: Station, t: Words) -> str | None:
    key = verdict_key(station.passed, station.settings.min_k30_mn_m3)
    return t(key) if key else None


def fit_word(fit: str | None, extrapolated: bool, t: Words) -> str | None:
    if fit is None:
        return None
    return t("fit_extrapolated" if extrapolated else f"fit_{fit}")


def rival_k_mn_m3(station: Station) -> float | None:
    """The K of the other likely grouping: None if there is none, and 0 if it gives no K."""
    if station.other_grouping is None:
        return None
    return station.other_grouping.k_pfwd_mn_m3 or 0.0


def linked(page: int, name: str, value: Value, digits: int | None = None) -> Cell:
    """A cell that follows the one of this name on a station's page."""
    if digits is None and not isinstance(value, str):
        digits = digits_for(value)
    return Cell(value, digits, cell(f"{page}!{name}"))
