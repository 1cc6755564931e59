"""The results of a job's folder: a short record a station or value, with statistics."""

import datetime
import re
import statistics
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import ClassVar

from pfwd.core.drop.result import NOT_JUDGED, DropTest, Station
from pfwd.core.results import Result
from pfwd.messages import Message, PfwdError, msg

STATION_PITCH_M = 20.0  # between No.n and No.n+1 on Japanese roads
_KILOMETRES = re.compile(r"(?<![\d.])(\d{1,4})\s*km?\s*\+?\s*(\d{1,3}(?:\.\d+)?)(?!\d)")
_NUMBERED = re.compile(r"(?<![a-z])no\.?\s*(\d{1,5})(?![\d-])(?:\s*\+\s*(\d{1,3}(?:\.\d+)?))?")


@dataclass(frozen=True)
class StationRow:
    """A station without its drops, so that ten thousand cards fit in memory. `warnings` include its drops'."""

    name: str
    chainage_m: float | None
    plate_mm: float
    fit: str | None
    extrapolated: bool
    stress_kpa: float | None
    k_pfwd_mn_m3: float | None
    k30_mn_m3: float | None
    e_pfwd_mpa: float | None
    factor: float | None
    min_k30_mn_m3: float | None
    passed: bool | None
    warnings: tuple[Message, ...]

    @property
    def failed(self) -> bool:
        return self.min_k30_mn_m3 is not None and not self.passed


@dataclass(frozen=True)
class SummaryValue:
    """One value of a test. `quantity` names it with its unit. `low` and `high` are its limits.

    `mean_limit` is on the mean of its `lot`, so a lot may fail although each of its points has `passed`.
    """

    name: str
    quantity: str
    value: float | None
    low: float | None = None
    high: float | None = None
    passed: bool | None = None
    lot: str | None = None
    mean_limit: float | None = None
    lot_passed: bool | None = None


@dataclass(frozen=True)
class AnalysedFile:
    """`path` is relative to the card folder, with forward slashes. A copy names the file with its bytes that counts.

    A drop test has `stations`, and any other `kind` has `values`. `passed` is None with no limit.
    """

    path: str
    sha256: str
    date: datetime.date | None
    stations: tuple[StationRow, ...]
    warnings: tuple[Message, ...]
    copy_of: str | None = None
    record_sheet: str | None = None
    kind: str = "drop_test"
    passed: bool | None = None
    values: tuple[SummaryValue, ...] = ()
    corrected_by: str | None = None

    @property
    def incomplete(self) -> bool:
        """Whether there is a limit, and drops that may be a station were not judged against it."""
        has_limit = any(row.min_k30_mn_m3 is not None for row in self.stations)
        return has_limit and any(warning.code == NOT_JUDGED for warning in self.warnings)


@dataclass(frozen=True)
class UnreadableFile:
    """In JSON, `error` is the message. `kind` is None for a file that could not be placed."""

    path: str
    error: PfwdError
    error_code: str
    kind: str | None = None
    passed: None = None


@dataclass(frozen=True)
class Statistic:
    count: int
    mean: float | None
    sd: float | None
    min: float | None
    max: float | None


@dataclass(frozen=True, kw_only=True)
class Batch(Result):
    """`statistics` count an identical copy of a card once. `skipped` are our own outputs, found among the cards."""

    kind: ClassVar[str] = "batch"
    folder: str
    files: tuple[AnalysedFile | UnreadableFile, ...]
    skipped: tuple[str, ...]
    statistics: dict[str, Statistic]

    @property
    def bad_files(self) -> list[UnreadableFile]:
        return [file for file in self.files if isinstance(file, UnreadableFile)]

    @property
    def good_files(self) -> list[AnalysedFile]:
        return [file for file in self.files if isinstance(file, AnalysedFile)]

    @property
    def incomplete_files(self) -> list[AnalysedFile]:
        return [file for file in self.files if isinstance(file, AnalysedFile) and file.incomplete]

    def rows(self) -> Iterator[tuple[AnalysedFile, StationRow]]:
        return ((file, row) for file in self.files if isinstance(file, AnalysedFile) for row in file.stations)

    @property
    def failed(self) -> bool:
        return any(file.passed is False for file in self.files)


def chainage_m(name: str, pitch_m: float = STATION_PITCH_M) -> float | None:
    """The distance along the line that a station's name gives.

    >>> chainage_m("No.10-1 (154k680m GL-30cm)"), chainage_m("Ｎｏ．１０＋５"), chainage_m("S1")
    (154680.0, 205.0, None)
    """
    text = unicodedata.normalize("NFKC", name).lower()
    if found := _KILOMETRES.search(text):
        return 1000 * float(found[1]) + float(found[2])
    if found := _NUMBERED.search(text):
        return pitch_m * float(found[1]) + float(found[2] or 0)
    return None


def _row(station: Station, pitch_m: float) -> StationRow:
    return StationRow(
        name=station.name,
        chainage_m=chainage_m(station.name, pitch_m) if station.chainage_m is None else station.chainage_m,
        plate_mm=station.plate_mm,
        fit=station.fit,
        extrapolated=station.extrapolated,
        stress_kpa=station.stress_kpa,
        k_pfwd_mn_m3=station.k_pfwd_mn_m3,
        k30_mn_m3=station.k30_mn_m3,
        e_pfwd_mpa=station.e_pfwd_mpa,
        factor=station.factor,
        min_k30_mn_m3=station.settings.min_k30_mn_m3,
        passed=station.passed,
        warnings=(*station.warnings, *dict.fromkeys(warning for drop in station.drops for warning in drop.warnings)),
    )


def summarised(path: str, result: DropTest, pitch_m: float, record_sheet: str | None) -> AnalysedFile:
    """A card's result without its drops."""
    rows = tuple(_row(station, pitch_m) for station in result.stations)
    warnings = (*result.warnings, *[warning for drop in result.other_drops for warning in drop.warnings])
    return AnalysedFile(path, result.sources[0].sha256, result.heading.date, rows, warnings, record_sheet=record_sheet)


def _outcomes(file: AnalysedFile) -> list[object]:
    return [*((row.k_pfwd_mn_m3, row.k30_mn_m3, row.passed) for row in file.stations), *file.values]


def with_copies(files: Sequence[AnalysedFile | UnreadableFile]) -> Iterator[AnalysedFile | UnreadableFile]:
    """Of identical cards, the first with a record sheet counts, or else the first."""
    good = [file for file in files if isinstance(file, AnalysedFile)]
    originals: dict[tuple[str, str], AnalysedFile] = {}
    for card in sorted(good, key=lambda card: not card.record_sheet):
        originals.setdefault((card.sha256, card.kind), card)
    for file in files:
        if isinstance(file, AnalysedFile) and (original := originals[file.sha256, file.kind]) is not file:
            warnings = [*file.warnings, msg("card_is_a_copy", file=file.path, original=original.path)]
            if _outcomes(file) != _outcomes(original):
                warnings.append(msg("copy_differs", file=file.path, original=original.path))
            yield replace(file, copy_of=original.path, warnings=tuple(warnings))
        else:
            yield file


def statistic_of(results: Sequence[float | None]) -> Statistic:
    values = [value for value in results if value is not None]
    if not values:
        return Statistic(0, None, None, None, None)
    sd = statistics.stdev(values) if len(values) > 1 else None
    return Statistic(len(values), statistics.fmean(values), sd, min(values), max(values))


def statistics_of(files: Sequence[AnalysedFile | UnreadableFile]) -> dict[str, Statistic]:
    """K_P.FWD, K30 and E_P.FWD over all stations, by their names in `StationRow`."""
    rows = [row for file in files if isinstance(file, AnalysedFile) and not file.copy_of for row in file.stations]
    return {
        "k_pfwd_mn_m3": statistic_of([row.k_pfwd_mn_m3 for row in rows]),
        "k30_mn_m3": statistic_of([row.k30_mn_m3 for row in rows]),
        "e_pfwd_mpa": statistic_of([row.e_pfwd_mpa for row in rows]),
    }
