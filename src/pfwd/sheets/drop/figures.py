"""How the drop test's results are put on any of its sheets: units, digits and words."""

from pfwd.core.drop.result import Station
from pfwd.messages import Words
from pfwd.sheets.display import number

K_UNIT, STRESS_UNIT, E_UNIT = "MN/m³", "kN/m²", "MN/m²"


def digits_for(value: float | None) -> int:
    """Whole numbers, as on the paper form, while they keep two figures."""
    return 1 if value is not None and value < 10 else 0


def k30_digits(k30: float | None, limit: float | None) -> int:
    """Enough digits that a failing K30 is not shown as the limit itself."""
    fewest = digits_for(k30)
    if not (k30 and limit):
        return fewest
    return next((d for d in range(fewest, 5) if (float(number(k30, d)) >= limit) == (k30 >= limit)), 5)


def verdict_word(station: Station, t: Words) -> str | None:
    if station.settings.min_k30_mn_m3 is None:
        return None
    return t("undecided" if station.passed is None else "pass" if station.passed else "fail")


def fit_word(station: Station, t: Words) -> str | None:
    return t("fit_extrapolated" if station.extrapolated else f"fit_{station.fit}") if station.fit else None
