"""Whether the standard rates of a field record can be those of its day."""

import datetime
import math
from collections.abc import Sequence
from dataclasses import replace

from pfwd.core.ri.calibration import Calibration
from pfwd.core.ri.counts import CHANNELS
from pfwd.core.ri.decay import HALF_LIVES_DAYS, ISOTOPE_OF, decayed
from pfwd.core.ri.measurement import MeasuredPoint
from pfwd.messages import Message, msg

TOLERANCE = 0.02  # wider than the decay check, since the time for which the standard was counted is not known


def _doubt(point: MeasuredPoint, channel: str, gauge: Calibration, day: datetime.date) -> Message | None:
    standard, rate = gauge.standard(channel), point.count(channel).standard_cpm
    if not (rate and standard.rate_cpm and gauge.reference_date):
        return None
    half_life = standard.half_life_days or HALF_LIVES_DAYS[ISOTOPE_OF[channel]]
    expected = decayed(standard.rate_cpm, (day - gauge.reference_date).days, half_life)
    if abs(rate - expected) <= max(TOLERANCE * expected, 3 * math.sqrt(expected)):
        return None
    name, date = msg(f"{channel}_standard"), day.isoformat()
    return msg("standard_rate_doubtful", where=point.where, name=name, rate=rate, expected=expected, date=date)


def with_standards_checked(
    points: Sequence[MeasuredPoint], gauge: Calibration, days: Sequence[datetime.date | None]
) -> tuple[MeasuredPoint, ...]:
    """The points of one day and rate all get the warning of the first, so that a sheet says it once."""
    found: dict[object, Message | None] = {}
    checked = []
    for point, day in zip(points, days, strict=True):
        doubts = [
            found.setdefault((channel, day, point.count(channel).standard_cpm), _doubt(point, channel, gauge, day))
            for channel in CHANNELS
            if day
        ]
        checked.append(replace(point, warnings=(*filter(None, doubts), *point.warnings)))
    return tuple(checked)
