"""What every instrument's own file is read into: a survey of stations and their drops, in our units."""

import datetime
import math
import statistics
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import TYPE_CHECKING, NamedTuple

from pfwd.core.results import NO_POSITION, Heading, Position, Source
from pfwd.messages import Message, PfwdError, msg

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

_METRES_PER_DEGREE = 111_195.0
_TRUSTED_SPAN_M = 50.0  # well beyond the error of a satellite fix
_CLOSEST_STATIONS_M = 0.9  # a yard; a trailer is not moved by less from one station to the next


class Peaks(NamedTuple):
    """One drop, with a deflection for each sensor in the file's order. With a `problem` it cannot be used."""

    no: int
    load_n: float | None
    deflections_mm: tuple[float | None, ...]
    line: int | None = None
    problem: Message | None = None


class History(NamedTuple):
    """One drop's samples, with deflections by sensor and time. `step_ms` is None if the file does not give it."""

    no: int
    step_ms: float | None
    load_n: "NDArray[np.float64]"
    deflections_mm: "NDArray[np.float64]"


@dataclass(frozen=True)
class SurveyStation:
    """`read_histories` is None where the file has none. They are read on demand, since `analyze` needs only peaks."""

    name: str
    position: Position = NO_POSITION
    time: datetime.datetime | None = None
    comment: str | None = None
    drops: tuple[Peaks, ...] = ()
    read_histories: Callable[[], list[History]] | None = None


@dataclass(frozen=True, kw_only=True)
class Survey:
    """What the file does not say is None, or empty.

    `format_name` is for the user to read. `offsets_cm` has one value for each sensor, negative behind the plate, and
    `plate_sensor` is the index of the one on the plate. `stepped_loads` is for a machine that is programmed to drop
    from several heights at one station, so that a smaller load is no rebound.
    """

    format_name: str
    source: Source
    stations: tuple[SurveyStation, ...]
    sensor_count: int
    plate_sensor: int | None
    sensor_names: tuple[str, ...] = ()
    offsets_cm: tuple[float, ...] = ()
    plate_mm: float | None = None
    poisson: float | None = None
    contact: str | None = None
    seating_drops: int | None = None
    counted_drops: int | None = None
    stepped_loads: bool = False
    encoding: str | None = None
    heading: Heading = field(default_factory=Heading)
    warnings: tuple[Message, ...] = ()

    def names_of_sensors(self) -> list[str]:
        """The file's own names; or else D0 on the plate, and D1, D2, ... for the others in order."""
        if self.sensor_names:
            return list(self.sensor_names)
        names = [f"D{number}" for number in range(1, self.sensor_count)]
        names.insert(self.plate_sensor or 0, "D0")
        return names

    def with_offsets(self, given_cm: Sequence[float], usual_cm: Sequence[float] = ()) -> "Survey":
        """The survey with the user's offsets, which take precedence; those of pfwd.toml serve if the file has none.

        A list that is one short leaves out the sensor on the plate.
        """
        offsets = list(given_cm)
        if not offsets and not self.offsets_cm and self.sensor_count > 1:
            offsets = list(usual_cm)
        if not offsets:
            if self.plate_sensor is None:
                raise PfwdError("survey_offsets_missing", file=self.source.name, count=self.sensor_count)
            return self
        if self.plate_sensor is not None and 0 not in offsets:
            offsets.insert(self.plate_sensor, 0.0)
        if len(offsets) != self.sensor_count or 0 not in offsets:
            listed = len(given_cm or usual_cm)
            raise PfwdError("survey_offset_count", file=self.source.name, count=self.sensor_count, given=listed)
        return replace(self, offsets_cm=tuple(offsets), plate_sensor=offsets.index(0))


def finite_number(text: object) -> float | None:
    """The number that an instrument wrote, or None for anything else."""
    if isinstance(text, bool) or not isinstance(text, str | int | float):
        return None
    try:
        number = float(text)
    except (ValueError, OverflowError):
        return None
    return number if math.isfinite(number) else None


def coordinates(latitude_deg: float | None, longitude_deg: float | None) -> tuple[float | None, float | None]:
    """A satellite fix, or None twice. Instruments write 0, 0 when they have none."""
    if latitude_deg is None or longitude_deg is None or latitude_deg == longitude_deg == 0:
        return None, None
    if abs(latitude_deg) > 90 or abs(longitude_deg) > 180:
        return None, None
    return latitude_deg, longitude_deg


def with_unique_names(stations: Sequence[SurveyStation]) -> tuple[SurveyStation, ...]:
    """The stations, where a name that comes again is followed by (2), (3), ..."""
    seen: Counter[str] = Counter()
    named = []
    for station in stations:
        seen[station.name] += 1
        count = seen[station.name]
        named.append(station if count == 1 else replace(station, name=f"{station.name} ({count})"))
    return tuple(named)


def _metres_by_satellite(positions: Sequence[Position]) -> float | None:
    """How many metres one unit of the written chainage spans on the ground, if the fixes lie far enough apart."""
    fixes = [(x, north, east) for x, north, east in positions if x is not None and north and east]
    ratios = []
    for (x1, north1, east1), (x2, north2, east2) in zip(fixes, fixes[len(fixes) // 2 :], strict=False):
        metres = _METRES_PER_DEGREE * math.hypot(north2 - north1, (east2 - east1) * math.cos(math.radians(north1)))
        if metres > _TRUSTED_SPAN_M and x1 != x2:
            ratios.append(metres / abs(x2 - x1))
    return statistics.median(ratios) if ratios else None


def with_chainage_in_metres(stations: Sequence[SurveyStation], units_m: Mapping[str, float]) -> list[SurveyStation]:
    """The stations of a file that does not name its unit of chainage. `units_m` are the candidates, likeliest first.

    The unit is the one that the satellite fixes bear out, or else the first that keeps the stations a yard apart.
    """
    positions = [station.position for station in stations]
    written = [position.chainage_m for position in positions if position.chainage_m is not None]
    steps = [abs(after - before) for before, after in pairwise(written) if after != before]
    candidates = list(units_m.values())
    if steps:
        step = statistics.median(steps)
        candidates = [unit for unit in candidates if unit * step >= _CLOSEST_STATIONS_M] or candidates
    if measured := _metres_by_satellite(positions):
        candidates = [unit for unit in candidates if 0.8 < measured / unit < 1.2] or candidates
    converted = []
    for station in stations:
        position = station.position
        if position.chainage_m is not None:
            position = position._replace(chainage_m=round(position.chainage_m * candidates[0], 3))
        converted.append(replace(station, position=position))
    return converted


def stations_with_drops(stations: Sequence[SurveyStation], file: str) -> tuple[list[SurveyStation], list[Message]]:
    """The stations at which something was measured, and a warning that names the others."""
    measured = [station for station in stations if station.drops or station.read_histories]
    if not measured:
        raise PfwdError("survey_empty", file=file)
    empty = [station.name for station in stations if not (station.drops or station.read_histories)]
    return measured, [msg("stations_without_drops", names=empty[:30])] if empty else []
