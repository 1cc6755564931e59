"""What every method's result has in common."""

import datetime
from collections.abc import Sequence
from dataclasses import field, fields
from typing import Any, ClassVar, NamedTuple

from pfwd.frozen import frozen
from pfwd.messages import Message, require_choice

# Field metadata: leave this field out of JSON.
NOT_IN_JSON = {"json": False}
# The three are equal, so a sheet can show the one that the client's forms have.
DENSITY_UNITS = ("g/cm3", "Mg/m3", "t/m3")


@frozen()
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


class Letterhead(NamedTuple):
    """The [sheet] table of pfwd.toml. `logo` is a file and `photos` a folder. `seals` may be the boxes' own titles."""

    firm: str | None = None
    logo: str | None = None
    seals: bool | tuple[str, ...] = False
    instrument: str | None = None
    calibration_date: datetime.date | None = None
    plate_instrument: str | None = None
    plate_calibration_date: datetime.date | None = None
    page_numbers: bool = True
    photos: str | None = None


@frozen()
class Heading:
    """The head of a sheet. What is unknown is None, and stays blank to be filled in."""

    survey: str | None = None
    date: datetime.date | None = None
    weather: str | None = None
    place: str | None = None
    material: str | None = None
    testers: str | None = None
    waveform: bool | None = None
    density_unit: str | None = None
    letterhead: Letterhead | None = field(default=None, metadata=NOT_IN_JSON, repr=False)

    def __post_init__(self) -> None:
        require_choice("density_unit", self.density_unit, DENSITY_UNITS)

    def over(self, *weaker: "Heading | None") -> "Heading":
        """This heading, its blanks filled from the others in turn."""
        layers = [layer for layer in (self, *weaker) if layer is not None]
        merged: dict[str, Any] = {}
        for item in fields(self):
            values = (getattr(layer, item.name) for layer in layers)
            merged[item.name] = next((value for value in values if value is not None), None)
        return Heading(**merged)


@frozen()
class Answers:
    """The user's answers to the table reader's questions.

    Parameters
    ----------
    worksheet
        The one worksheet to read; by default every visible one that holds the table.
    use_rows, skip_rows
        Rows to read as readings, and to leave out: "7", "7-9", "Sheet2!7", a column such as "G" where the points
        run across, "hidden" or "struck". To skip a cell such as "D2" keeps its row's settings, and says that the rest
        of that row is harmless.
    lots
        "split" or "pool": what to do where a column or a line of unknown meaning divides field densities.
    """

    worksheet: str | None = None
    use_rows: Sequence[str] = ()
    skip_rows: Sequence[str] = ()
    lots: str | None = None


@frozen()
class Unread:
    """Cells of an input that were not read. `place` is their range as Excel writes it, and `text` their heading."""

    place: str
    text: str


@frozen(kw_only=True)
class Result:
    """Base of all results. `kind` is its name in the JSON and in `sheets.registry`."""

    kind: ClassVar[str]
    more_formats: ClassVar[tuple[str, ...]] = ()  # suffixes beyond those that every result has
    warnings: tuple[Message, ...] = ()
    heading: Heading = Heading()
    sources: tuple[Source, ...] = ()
    unread: tuple[Unread, ...] = ()

    @property
    def failed(self) -> bool:
        """Whether a limit or check failed, for which a command exits with 3."""
        return False
