"""Is the gauge working? Today's count on the standard block against the reference day's, decayed."""

import datetime
import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar

from pfwd.core.results import Result
from pfwd.messages import Message, PfwdError, msg, require_choice, require_range

HALF_LIVES_DAYS = {"co60": 1920.0, "cf252": 967.0}
ISOTOPE_NAMES = {"co60": "Co-60", "cf252": "Cf-252"}
ISOTOPE_OF = {"density": "co60", "moisture": "cf252"}
LEAST_COUNTS = 154_000
Z = 1.96
RATE_RANGE_CPM = (1.0, 1e9)
MINUTES_RANGE = (0.01, 10_000.0)


@dataclass(frozen=True)
class SourceCheck:
    """One source. `minutes_needed` is the whole counting time that today's rate calls for."""

    isotope: str
    half_life_days: float
    reference_date: datetime.date
    reference_rate_cpm: float
    reference_minutes: float
    date: datetime.date
    days: int
    rate_cpm: float
    minutes: float
    expected_cpm: float
    expected_range_cpm: tuple[float, float]
    measured_range_cpm: tuple[float, float]
    minutes_needed: float
    more_minutes: float
    reference_minutes_needed: float
    overlaps: bool
    passed: bool
    warnings: tuple[Message, ...]


@dataclass(frozen=True, kw_only=True)
class GaugeCheck(Result):
    """`expected_cpm` is that of the one source checked, and None for two."""

    kind: ClassVar[str] = "ri_check"
    expected_cpm: float | None
    passed: bool
    gauge_type: str | None
    gauge_number: str | None
    checks: tuple[SourceCheck, ...]

    @property
    def failed(self) -> bool:
        return not self.passed


def decayed(rate_cpm: float, days: int, half_life_days: float) -> float:
    """A source's rate so many days on. The exponent is bounded, for a date that is centuries too early.

    >>> decayed(40000, 3840, 1920)
    10000.0
    """
    return rate_cpm * math.pow(0.5, max(days / half_life_days, -100))


def _interval(rate: float, minutes: float) -> tuple[float, float]:
    half = Z * math.sqrt(rate / minutes)
    return rate - half, rate + half


def _up(minutes: float) -> float:
    return math.ceil(minutes * 10 - 1e-9) / 10


def check_source(
    isotope: str,
    reference_rate: float,
    reference_minutes: float,
    reference_date: datetime.date,
    rate: float,
    minutes: float,
    date: datetime.date,
    half_life_days: float | None = None,
) -> SourceCheck:
    """Rates are net of the background. A source passes if both counts are long enough and the intervals overlap."""
    require_choice("isotope", isotope, HALF_LIVES_DAYS)
    require_range("ri_half_life", half_life_days, 100, 1e7)
    require_range("ri_reference_rate", reference_rate, *RATE_RANGE_CPM)
    require_range("ri_rate", rate, *RATE_RANGE_CPM)
    require_range("ri_reference_minutes", reference_minutes, *MINUTES_RANGE)
    require_range("minutes", minutes, *MINUTES_RANGE)
    if date < reference_date:
        raise PfwdError("before_reference_day", date=date.isoformat(), reference=reference_date.isoformat())
    half_life, days, name = (
        half_life_days or HALF_LIVES_DAYS[isotope],
        (date - reference_date).days,
        ISOTOPE_NAMES[isotope],
    )
    expected = decayed(reference_rate, days, half_life)
    wanted, measured = _interval(expected, reference_minutes), _interval(rate, minutes)
    overlaps = measured[0] < wanted[1] and wanted[0] < measured[1]
    needed, reference_needed = LEAST_COUNTS / rate, LEAST_COUNTS / reference_rate
    warnings = []
    if rate * minutes < LEAST_COUNTS:
        warnings.append(msg("count_too_short", name=name, needed=_up(needed), more=_up(needed - minutes)))
    if reference_rate * reference_minutes < LEAST_COUNTS:
        warnings.append(msg("reference_count_too_short", name=name, needed=_up(reference_needed)))
    if not overlaps:
        warnings.append(msg("decay_check_failed", name=name, rate=rate, expected=expected))
    return SourceCheck(
        isotope,
        half_life,
        reference_date,
        reference_rate,
        reference_minutes,
        date,
        days,
        rate,
        minutes,
        expected,
        wanted,
        measured,
        needed,
        max(0.0, needed - minutes),
        reference_needed,
        overlaps,
        not warnings,
        tuple(warnings),
    )


def check_gauge(checks: Sequence[SourceCheck], gauge_type: str | None = None, number: str | None = None) -> GaugeCheck:
    return GaugeCheck(
        expected_cpm=checks[0].expected_cpm if len(checks) == 1 else None,
        passed=all(c.passed for c in checks),
        gauge_type=gauge_type,
        gauge_number=number,
        checks=tuple(checks),
    )
