"""The German light drop weight test: the dynamic modulus Evd from three settlements under a fixed impact.

The procedure is taken from makers' manuals, and not from the text of the standard (TP BF-StB, part B 8.3).
"""

import datetime
import statistics
from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar, NamedTuple

from pfwd.core.results import Result
from pfwd.messages import Message, msg, require_range

PLATE_MM = 300.0
LOAD_N = 7070.0
STRESS_KPA = 100.0
EVD_TIMES_SETTLEMENT = 22.5  # 1.5 r σ, with r = 150 mm and σ = 0.1 MN/m²
EVD_RANGE_MPA = (15.0, 70.0)
SEATING_DROPS = MEASURING_DROPS = 3
_WIDE_SPREAD = 0.25  # of the mean settlement, between the largest and the smallest; this limit is ours
_ROUNDED_MM, _ROUNDED_MPA = 0.011, 0.51  # instruments print s to 0.01 mm, and Evd to as little as whole numbers


class EvdDrop(NamedTuple):
    """One drop. With a `fault` it cannot be used."""

    no: int
    settlement_mm: float | None
    fault: Message | None = None


@dataclass(frozen=True)
class EvdRecord:
    """One station as it was written: its drops, or only their mean; and the instrument's own Evd."""

    name: str
    drops: tuple[EvdDrop, ...] = ()
    written_mean_mm: float | None = None
    written_evd_mpa: float | None = None
    time: datetime.datetime | None = None
    comment: str | None = None
    fault: Message | None = None
    table_rows: tuple[int, ...] = ()  # the indices of its rows in the file's table


@dataclass(frozen=True, kw_only=True)
class EvdStation:
    """`settlements_mm` are those of the three measuring drops; none where the file gives only their mean."""

    name: str
    evd_mpa: float | None
    settlement_mm: float | None
    settlements_mm: tuple[float | None, ...]
    seating_mm: tuple[float | None, ...]
    in_range: bool | None
    passed: bool | None
    time: datetime.datetime | None
    comment: str | None
    warnings: tuple[Message, ...]


@dataclass(frozen=True, kw_only=True)
class EvdTest(Result):
    """All the stations of one file."""

    kind: ClassVar[str] = "evd"
    plate_mm: float = PLATE_MM
    min_evd_mpa: float | None
    stations: tuple[EvdStation, ...]

    @property
    def failed(self) -> bool:
        """A station that has a limit and no Evd has not met it."""
        return self.min_evd_mpa is not None and not all(station.passed for station in self.stations)


def evd_mpa(settlement_mm: float) -> float:
    """Evd = 22.5 / s.

    >>> evd_mpa(0.5)
    45.0
    """
    return EVD_TIMES_SETTLEMENT / settlement_mm


def _measuring_drops(drops: Sequence[EvdDrop]) -> Sequence[EvdDrop]:
    """The last three of six, or the only three. Any other count leaves it open which drops were meant."""
    if len(drops) in (MEASURING_DROPS, SEATING_DROPS + MEASURING_DROPS):
        return drops[-MEASURING_DROPS:]
    return ()


def _mean_settlement(record: EvdRecord, measuring: Sequence[EvdDrop]) -> tuple[float | None, list[Message]]:
    if record.fault:
        return None, [record.fault]
    if not record.drops:
        return record.written_mean_mm, []
    if not measuring:
        return None, [msg("evd_drop_count", count=len(record.drops))]
    settlements = [drop.settlement_mm for drop in measuring if drop.settlement_mm and not drop.fault]
    if len(settlements) < MEASURING_DROPS:
        return None, [drop.fault for drop in measuring if drop.fault]
    mean = statistics.fmean(settlements)
    spread = (max(settlements) - min(settlements)) / mean
    return mean, [msg("evd_wide_spread", percent=100 * spread)] if spread > _WIDE_SPREAD else []


def _against_instrument(record: EvdRecord, settlement_mm: float) -> list[Message]:
    """The file's own mean and Evd prove that the right drops were averaged, in the right unit."""
    evd, warnings = evd_mpa(settlement_mm), []
    if record.written_mean_mm is not None and abs(record.written_mean_mm - settlement_mm) > _ROUNDED_MM:
        warnings.append(msg("evd_differs", name="s", written=record.written_mean_mm, computed=settlement_mm))
    allowed = _ROUNDED_MPA + evd * _ROUNDED_MM / 2 / settlement_mm
    if record.written_evd_mpa is not None and abs(record.written_evd_mpa - evd) > allowed:
        warnings.append(msg("evd_differs", name="Evd", written=record.written_evd_mpa, computed=evd))
    return warnings


def evaluate_station(record: EvdRecord, min_evd_mpa: float | None = None) -> EvdStation:
    """One station's Evd and verdict. There is no verdict where the instrument's own value would give the other one."""
    require_range("min_evd", min_evd_mpa, 1, 1000)
    measuring = _measuring_drops(record.drops)
    settlement_mm, warnings = _mean_settlement(record, measuring)
    evd = in_range = passed = None
    if settlement_mm:
        low, high = EVD_RANGE_MPA
        evd = evd_mpa(settlement_mm)
        differences = _against_instrument(record, settlement_mm)
        warnings += differences
        in_range = low <= round(evd, 9) <= high
        if not in_range:
            warnings.append(msg("evd_out_of_range", evd=evd, low=low, high=high))
        if min_evd_mpa is not None:
            passed = round(evd, 9) >= min_evd_mpa
            written = record.written_evd_mpa or (record.written_mean_mm and evd_mpa(record.written_mean_mm))
            if differences and written and (written >= min_evd_mpa) != passed:
                passed = None
    seating = record.drops[: len(record.drops) - MEASURING_DROPS] if measuring else ()
    return EvdStation(
        name=record.name,
        evd_mpa=evd,
        settlement_mm=settlement_mm,
        settlements_mm=tuple(None if drop.fault else drop.settlement_mm for drop in measuring),
        seating_mm=tuple(drop.settlement_mm for drop in seating),
        in_range=in_range,
        passed=passed,
        time=record.time,
        comment=record.comment,
        warnings=tuple(warnings),
    )


def evaluate(records: Sequence[EvdRecord], min_evd_mpa: float | None) -> EvdTest:
    """Every station, against the limit if there is one."""
    stations = tuple(evaluate_station(record, min_evd_mpa) for record in records)
    low, high = EVD_RANGE_MPA
    warnings = []
    if min_evd_mpa is not None and not low <= min_evd_mpa <= high:
        warnings.append(msg("evd_limit_out_of_range", limit=min_evd_mpa, low=low, high=high))
    return EvdTest(min_evd_mpa=min_evd_mpa, stations=stations, warnings=tuple(warnings))
