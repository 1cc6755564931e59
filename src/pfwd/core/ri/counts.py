"""One channel's reading, and its count ratio."""

import math
from dataclasses import dataclass

from pfwd.core.places import located
from pfwd.core.ri.decay import MINUTES_RANGE, RATE_RANGE_CPM
from pfwd.messages import Message, msg, require_range

CHANNELS = ("density", "moisture")
RATIO_RANGE = (1e-5, 1000.0)


@dataclass(frozen=True)
class Count:
    """`count_cpm` includes the background and `standard_cpm` does not. Both are None where a ratio was typed in."""

    ratio: float
    count_cpm: float | None = None
    background_cpm: float | None = None
    standard_cpm: float | None = None
    minutes: float | None = None

    @property
    def ratio_error(self) -> float | None:
        """One standard deviation of the ratio, from the Poisson scatter of this count alone."""
        if self.count_cpm and self.standard_cpm and self.minutes:
            return math.sqrt(self.count_cpm / self.minutes) / self.standard_cpm
        return None


def counted(
    channel: str, count: float, background: float, standard: float, minutes: float | None, where: Message | None = None
) -> Count:
    """The net rate over the standard block's.

    >>> counted("density", 20620, 620, 40000, None).ratio
    0.5
    """
    require_range(f"{channel}_background", background, 0, RATE_RANGE_CPM[1], where=where)
    require_range(f"{channel}_standard", standard, *RATE_RANGE_CPM, where=where)
    require_range("minutes", minutes, *MINUTES_RANGE, where=where)
    if count <= background:
        raise located(where, "below_background", name=msg(f"{channel}_count"), count=count, background=background)
    return of_ratio(channel, Count((count - background) / standard, count, background, standard, minutes), where)


def of_ratio(channel: str, count: Count, where: Message | None = None) -> Count:
    require_range(f"{channel}_ratio", count.ratio, *RATIO_RANGE, where=where)
    return count
