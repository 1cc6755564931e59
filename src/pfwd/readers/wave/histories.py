"""A file of time histories as channels and stretches of samples."""

import re
from bisect import bisect_right
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from pfwd.core.results import Source
from pfwd.core.wave.record import DROP_LIMIT, Array, Channel, Stretch
from pfwd.messages import Message, PfwdError, msg, require_range
from pfwd.readers.formats.saved import is_json
from pfwd.readers.table.header import Hints
from pfwd.readers.table.model import Column, Table
from pfwd.readers.table.numbers import parse_number
from pfwd.readers.table.units import conversion
from pfwd.readers.wave.channels import Places, channels_of, load_column, name_of
from pfwd.readers.wave.clock import FEWEST_SAMPLES, even_stretches, require_samples, usual_step
from pfwd.readers.wave.samples import SampleFile, Samples

RATE_RANGE_HZ = (10.0, 1e8)
# How far a column with no unit may swing before we ask for one instead of assuming ours.
_SWINGS = {"load": (100, 300_000), "deflection": (0, 5), "velocity": (0, 3), "acceleration": (0, 5000)}
_LABELS = ("no", "station", "height", "weight")


@dataclass(frozen=True)
class Histories:
    table: Table
    channels: tuple[Channel, ...]
    stretches: list[Stretch]
    warnings: tuple[Message, ...]


class HistoryFile:
    """A file whose header has been read. `--column ROLE=:UNIT` gives the unit of all the columns of a role."""

    def __init__(self, data: bytes, source: Source, hints: Hints) -> None:
        if is_json(data):
            raise PfwdError("wave_json", file=source.name)
        choices = {role: [names] if isinstance(names, str) else list(names) for role, names in hints.columns.items()}
        self._units = {role: names[0][1:] for role, names in choices.items() if names and names[0].startswith(":")}
        self._chosen = {role: names for role, names in choices.items() if role not in self._units}
        self._file = SampleFile(data, source, replace(hints, columns=self._chosen))
        table = self._file.table
        columns = tuple(c._replace(unit=self._units.get(c.role.name, c.unit)) for c in table.columns)
        self.table = replace(table, columns=columns)

    @property
    def has_clock(self) -> bool:
        """Whether the rows are samples in time, as against a table of drops."""
        table = self.table
        timed = table.has("time") and all(isinstance(value, float) for value in table.readings("time")[:5])
        return len(table.rows) >= FEWEST_SAMPLES and (
            timed or any(map(table.settings_of, ("wave_rate", "wave_interval")))
        )

    def _step_ms(self, rate_hz: float | None, usual_rate_hz: float | None) -> float:
        table = self.table
        interval = table.setting_number("wave_interval")
        rates = (rate_hz, table.setting_number("wave_rate"), interval and 1000 / interval, usual_rate_hz)
        if (rate := next((rate for rate in rates if rate is not None), None)) is None:
            raise PfwdError("wave_no_clock", file=table.source.name)
        require_range("wave_rate", rate, *RATE_RANGE_HZ)
        return 1000 / rate

    def _doubt(self, column: Column, value: float) -> PfwdError:
        unnamed = [name_of(other) for other in self.table.columns if other.role.unit and not other.unit]
        return PfwdError(
            "wave_unit_doubtful", file=self.table.source.name, heading=name_of(column), value=value,
            role=column.role.name, unit=column.role.unit, columns=unnamed,
        )  # fmt: skip

    def _assume_units(self, columns: Sequence[Column], numbers: Array) -> list[Message]:
        """A time with no unit is in seconds or milliseconds, which the step tells apart."""
        assumed = []
        for column, values in zip(columns, numbers, strict=True):
            unit = column.role.unit
            if column.unit:
                continue
            if column.role.name == "time":
                if (step := usual_step(values)) >= 1:  # as likely a count of samples, or microseconds
                    raise self._doubt(column, step)
                if step < 0.004:
                    values *= 1000
                    unit = "s"
            elif (
                not (limits := _SWINGS[column.role.name])[0] <= (swing := float(np.ptp(values))) <= limits[1] and swing
            ):
                raise self._doubt(column, swing)
            assumed.append(f"{name_of(column)} [{unit}]")
        return [msg("wave_unit_assumed", columns=assumed)] if assumed else []

    def read(
        self,
        given: Places,
        usual: Places,
        rate_hz: float | None,
        usual_rate_hz: float | None,
        *,
        load_only: bool = False,
    ) -> Histories:
        """With `load_only` the sensors give their places, and their values are not looked at."""
        table = self.table
        channels, warnings = channels_of(table, given, usual, self._chosen)
        clock = table.columns_of("time") if rate_hz is None else []
        step_ms = 0.0 if clock else self._step_ms(rate_hz, usual_rate_hz)
        sensors = [] if load_only else list(channels)
        columns = [load_column(table), *sensors, *clock]
        labelled = [column for column in table.columns if column.role.name in _LABELS]
        samples = self._file.read(columns, labelled)
        warnings = [*samples.warnings, *self._assume_units(columns, samples.numbers), *warnings]
        labels = _Labels(table, labelled, samples)
        load, times = samples.numbers[0], samples.numbers[-1]

        def blame(row: int, problem: Message) -> PfwdError:
            return table.error(int(samples.lines[row]), problem)

        stretches = []
        for first, last in pairwise([*labels.cuts, len(load)]):
            require_samples(last - first, first, blame)
            parts = (
                even_stretches(times[first:last], load[first:last], first, blame) if clock else [(first, last, step_ms)]
            )
            for start, end, step in parts:
                require_range("wave_rate", 1000 / step, *RATE_RANGE_HZ, where=table.source.name)
                no = labels.number("no", start)
                values = samples.numbers[1 : 1 + len(sensors), start:end]
                stretches.append(Stretch(
                    float(times[start]) if clock else 0.0, step, load[start:end], values,
                    None if no is None else int(no), labels.text("station", start) or table.setting_text("station"),
                    labels.number("height", start), labels.number("weight", start),
                ))  # fmt: skip
                if len(stretches) > DROP_LIMIT:
                    raise PfwdError("wave_too_many_drops", limit=DROP_LIMIT)
        return Histories(table, tuple(channels.values()), stretches, tuple(warnings))


class _Labels:
    """The drop number, station, height and weight in force on each row, and the rows where any of them changes."""

    def __init__(self, table: Table, columns: Sequence[Column], samples: Samples) -> None:
        self._table = table
        # A "No." that changes on every row counts samples, not drops.
        self._changes: Mapping[str, tuple[Column, list[tuple[int, str]]]] = {
            column.role.name: (column, changes)
            for column, changes in zip(columns, samples.labels, strict=True)
            if column.role.name != "no" or len(changes) < len(samples.lines) / 2
        }
        self.cuts = sorted({0, *(row for _, changes in self._changes.values() for row, _ in changes)})

    def text(self, role: str, row: int) -> str | None:
        changes = self._changes[role][1] if role in self._changes else []
        at = bisect_right(changes, row, key=lambda change: change[0])
        return changes[at - 1][1] if at else None

    def number(self, role: str, row: int) -> float | None:
        if (text := self.text(role, row)) is None:
            return None if role == "no" else self._table.setting_number(role)
        column = self._changes[role][0]
        if role == "no":
            return float(digits[0]) if (digits := re.search(r"\d{1,9}", text)) else 0.0
        parsed, unit = parse_number(text), column.role.unit or ""
        size = parsed and conversion(parsed[1] or column.unit or unit, unit)
        return parsed[0] * size if parsed and size else None
