"""The two files of a capture, which only ever grow, and reach the disk before anything else happens."""

import datetime
import os
from collections.abc import Sequence
from pathlib import Path

from pfwd.writers.data import csv_cell
from pfwd.writers.files import write_error

HEADER = "No.,Date,Time,P0 [N],D0 [mm],K-TML [MN/m3],E-TML [MN/m2],D1 [mm],D2 [mm],D3 [mm],D4 [mm],Plate [mm],Poisson"
OUTER_SENSORS = 4


class GrowingFile:
    """Held open, so that Excel on Windows can look at it but cannot lock it."""

    def __init__(self, path: Path) -> None:
        self.path = path
        try:
            self._stream = path.open("ab", buffering=0)
        except OSError as error:
            raise write_error(path, error) from None

    def append(self, data: bytes) -> None:
        try:
            while data:
                data = data[self._stream.write(data) :]
            os.fsync(self._stream.fileno())
        except OSError as error:
            raise write_error(self.path, error) from None

    def truncate(self, size: int) -> None:
        self._stream.truncate(size)

    def close(self) -> None:
        self._stream.close()


def drop_line(
    no: int,
    when: datetime.datetime | None,
    readings: Sequence[float | None],
    outer: Sequence[float | None],
    settings: Sequence[float | None],
) -> bytes:
    """One line under `HEADER`: `readings` are load, deflection, K and E, and `settings` plate and ratio."""
    date = f"{when:%Y/%m/%d}" if when and when.year > 1 else ""
    clock = f"{when:%H:%M:%S}" if when else ""
    sensors = [*outer, *[None] * OUTER_SENSORS][:OUTER_SENSORS]
    cells = [str(no), date, clock, *map(csv_cell, [*readings, *sensors, *settings])]
    return (",".join(cells) + "\r\n").encode()
