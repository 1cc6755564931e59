"""What every method's result has in common."""

import datetime
from dataclasses import dataclass, field, fields
from typing import Any, ClassVar, NamedTuple

from pfwd.messages import Message

# Field metadata: leave this field out of JSON.
NOT_IN_JSON = {"json": False}


@dataclass(frozen=True)
class Source:
    """An input file. `path` is kept only so that no output can land on it."""

    name: str
    sha256: str
    path: str = field(default="", metadata=NOT_IN_JSON, compare=False)


class Position(NamedTuple):
    """Where a station is: its distance along the line, and its place by satellite (north and east are positive)."""

    chainage_m: float | None = None
    latitude_deg: float | None = None
    longitude_deg: float | None = None


NO_POSITION = Position()


@dataclass(frozen=True)
class Heading:
    """The head of a sheet. What is unknown is None, and stays blank to be filled in."""

    survey: str | None = None
    date: datetime.date | None = None
    weather: str | None = None
    place: str | None = None
    material: str | None = None
    testers: str | None = None
    waveform: bool | None = None

    def over(self, *weaker: "Heading | None") -> "Heading":
        """This heading, its blanks filled from the others in turn."""
        layers = [layer for layer in (self, *weaker) if layer is not None]
        merged: dict[str, Any] = {}
        for item in fields(self):
            values = (getattr(layer, item.name) for layer in layers)
            merged[item.name] = next((value for value in values if value is not None), None)
        return Heading(**merged)


@dataclass(frozen=True, kw_only=True)
class Result:
    """Base of all results. `kind` is its name in the JSON and in `sheets.registry`."""

    kind: ClassVar[str]
    more_formats: ClassVar[tuple[str, ...]] = ()  # suffixes beyond those that every result has
    warnings: tuple[Message, ...] = ()
    heading: Heading = Heading()
    sources: tuple[Source, ...] = ()

    @property
    def failed(self) -> bool:
        """Whether a limit or check failed, for which a command exits with 3."""
        return False
