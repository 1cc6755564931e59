"""What a file of time histories is read into, whatever its format."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from pfwd.core.results import Heading, Source
from pfwd.core.wave.record import Channel, Segment
from pfwd.messages import Message


class Setup(NamedTuple):
    """The sensors' places and the sampling rate, as the options or pfwd.toml state them; empty where they do not."""

    offsets_cm: Sequence[float] = ()
    depths_cm: Sequence[float] = ()
    rate_hz: float | None = None


@dataclass(frozen=True, kw_only=True)
class Histories:
    """The samples, and what the file says about them. `listed_offsets_cm` may be there without any sensor."""

    source: Source
    channels: tuple[Channel, ...]
    segments: list[Segment]
    warnings: tuple[Message, ...]
    heading: Heading = field(default_factory=Heading)
    plate_mm: float | None = None
    poisson: float | None = None
    density_g_cm3: float | None = None
    contact: str | None = None
    listed_offsets_cm: Sequence[float] = ()
