"""A table of time histories as channels and segments of samples."""

import re
from bisect import bisect_right
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from pfwd.core.results import Position, Source
from pfwd.core.wave.record import DROP_LIMIT, FEWEST_SAMPLES, RATE_RANGE_HZ, Array, Segment
from pfwd.messages import Message, PfwdError, msg, require_range
from pfwd.readers.formats.saved import is_json
from pfwd.readers.table.header import Hints
from pfwd.readers.table.heading import heading_of
from pfwd.readers.table.model import Column, Table
from pfwd.readers.table.numbers import parse_number
from pfwd.readers.table.units import conversion
from pfwd.readers.wave.channels import channels_of, load_column, name_of
from pfwd.readers.wave.clock import even_segments, require_samples, usual_step
from pfwd.readers.wave.histories import Histories, Setup
from pfwd.readers.wave.samples import SampleFile, Samples

# How far a column with no unit may swing before we ask for one instead of assuming ours.
_SWINGS = {"load": (100, 300_000), "deflection": (0, 5), "velocity": (0, 3), "acceleration": (0, 5000)}
_LONGEST_STEP_S = 0.004  # a step that is shorter than this is in seconds, since in ms it would be over 250 kHz
_DROP_LABELS = ("no", "station", "height", "weight")  # a change in any of these starts a new drop
_POSITION_LABELS = ("chainage", "latitude", "longitude")


class HistoryTable:
    """A table whose header has been read. `--column ROLE=:UNIT` gives the unit of all the columns of a role."""

    def __init__(self, data: bytes, source: Source, hints: Hints) -> None:
        if is_json(data):
            raise PfwdError("wave_json", file=source.name)
        choices = {role: [names] if isinstance(names, str) else list(names) for role, names in hints.columns.items()}
        self._units = {role: names[0][1:] for role, names in choices.items() if names and names[0].startswith(":")}
        self._chosen = {role: names for role, names in choices.items() if role not in self._units}
        self._confirmed_units = {role for role, names in choices.items() if any(":" in name for name in names)}
        self._file = SampleFile(data, source, replace(hints, columns=self._chosen))
        table = self._file.table
        columns = tuple(c._replace(unit=self._units.get(c.role.name, c.unit)) for c in table.columns)
        self.table = replace(table, columns=columns)

    @property
    def has_clock(self) -> bool:
        """Whether the rows are samples in time, as against a table of drops."""
        table = self.table
        timed = table.has("time") and all(isinstance(value, float) for value in table.readings("time")[:5])
        has_rate = bool(table.settings_of("wave_rate") or table.settings_of("wave_interval"))
        return len(table.rows) >= FEWEST_SAMPLES and (timed or has_rate)

    def _step_ms(self, given: Setup, usual: Setup) -> float:
        """The step of a table that has no time column, or whose times the user overrules."""
        table = self.table
        interval_ms = table.setting_number("wave_interval")
        rates = (given.rate_hz, table.setting_number("wave_rate"), interval_ms and 1000 / interval_ms, usual.rate_hz)
        rate_hz = next((rate for rate in rates if rate is not None), None)
        if rate_hz is None:
            raise PfwdError("wave_no_clock", file=table.source.name)
        require_range("wave_rate", rate_hz, *RATE_RANGE_HZ)
        return 1000 / rate_hz

    def _unit_question(self, column: Column, value: float) -> PfwdError:
        return PfwdError(
            "wave_unit_doubtful",
            file=self.table.source.name,
            heading=name_of(column),
            value=value,
            role=column.role.name,
            unit=column.role.unit,
            columns=[name_of(other) for other in self.table.columns if other.role.unit and not other.unit],
        )

    def _assume_units(self, columns: Sequence[Column], numbers: Array) -> list[Message]:
        """A time with no unit is in seconds or milliseconds, which the step tells apart."""
        assumed = []
        for column, values in zip(columns, numbers, strict=True):
            if column.unit:
                continue
            unit = column.role.unit
            if column.role.name == "time":
                step = usual_step(values)
                if step >= 1:  # as likely a count of samples, or microseconds
                    raise self._unit_question(column, step)
                if step < _LONGEST_STEP_S:
                    values *= 1000
                    unit = "s"
            else:
                low, high = _SWINGS[column.role.name]
                swing = float(np.ptp(values))
                if swing and not low <= swing <= high:
                    raise self._unit_question(column, swing)
            assumed.append(f"{name_of(column)} [{unit}]")
        return [msg("wave_unit_assumed", columns=assumed)] if assumed else []

    def _segments(self, samples: Samples, labels: "_Labels", sensor_count: int, step_ms: float | None) -> list[Segment]:
        """The rows of `samples.numbers` are the load, the sensors and, unless `step_ms` is given, the time."""
        table, load, times = self.table, samples.numbers[0], samples.numbers[-1]

        def error_at(row: int, problem: Message) -> PfwdError:
            return table.error(int(samples.lines[row]), problem)

        segments = []
        for first, last in pairwise([*labels.cuts, len(load)]):
            require_samples(last - first, first, error_at)
            if step_ms is None:
                parts = list(even_segments(times[first:last], load[first:last], first, error_at))
            else:
                parts = [(first, last, step_ms)]
            for start, end, step in parts:
                require_range("wave_rate", 1000 / step, *RATE_RANGE_HZ, where=table.source.name)
                segment = Segment(
                    start_ms=float(times[start]) if step_ms is None else 0.0,
                    step_ms=step,
                    load_n=load[start:end],
                    values=samples.numbers[1 : 1 + sensor_count, start:end],
                    no=labels.drop_number(start),
                    station=labels.text("station", start) or table.setting_text("station"),
                    height_cm=labels.number("height", start),
                    weight_kg=labels.number("weight", start),
                    position=Position(*(labels.number(role, start) for role in _POSITION_LABELS)),
                )
                segments.append(segment)
                if len(segments) > DROP_LIMIT:
                    raise PfwdError("wave_too_many_drops", limit=DROP_LIMIT)
        return segments

    def read(self, given: Setup, usual: Setup, *, load_only: bool = False) -> Histories:
        """With `load_only` the sensors give their places, and their values are not looked at."""
        table = self.table
        channels, about_channels = channels_of(table, given, usual, self._chosen, self._confirmed_units)
        clock = table.columns_of("time") if given.rate_hz is None else []
        step_ms = None if clock else self._step_ms(given, usual)
        sensors = [] if load_only else list(channels)
        columns = [load_column(table), *sensors, *clock]
        labelled = [column for column in table.columns if column.role.name in (*_DROP_LABELS, *_POSITION_LABELS)]
        samples = self._file.read(columns, labelled)
        about_units = self._assume_units(columns, samples.numbers)
        return Histories(
            source=table.source,
            channels=tuple(channels.values()),
            segments=self._segments(samples, _Labels(table, labelled, samples), len(sensors), step_ms),
            warnings=(*samples.warnings, *about_units, *about_channels),
            heading=heading_of(table),
            plate_mm=table.setting_number("plate"),
            poisson=table.setting_number("poisson"),
            density_g_cm3=table.setting_number("wave_density"),
            listed_offsets_cm=table.setting_numbers("offsets"),
        )


class _Labels:
    """The drop number, station, height, weight and position in force on each row. `cuts` are where a drop starts."""

    def __init__(self, table: Table, columns: Sequence[Column], samples: Samples) -> None:
        self._table = table
        # A "No." that changes on every row counts samples, not drops.
        self._changes: Mapping[str, tuple[Column, list[tuple[int, str]]]] = {
            column.role.name: (column, changes)
            for column, changes in zip(columns, samples.labels, strict=True)
            if column.role.name != "no" or len(changes) < len(samples.lines) / 2
        }
        starts = (row for role, (_, changes) in self._changes.items() if role in _DROP_LABELS for row, _ in changes)
        self.cuts = sorted({0, *starts})

    def text(self, role: str, row: int) -> str | None:
        if role not in self._changes:
            return None
        _, changes = self._changes[role]
        at = bisect_right(changes, row, key=lambda change: change[0])
        return changes[at - 1][1] if at else None

    def drop_number(self, row: int) -> int | None:
        text = self.text("no", row)
        if text is None:
            return None
        digits = re.search(r"\d{1,9}", text)
        return int(digits[0]) if digits else 0

    def number(self, role: str, row: int) -> float | None:
        """The column's value in our unit, or else the setting's above the table."""
        text = self.text(role, row)
        if text is None:
            return self._table.setting_number(role)
        column, _ = self._changes[role]
        parsed = parse_number(text)
        if parsed is None:
            return None
        value, written_unit = parsed
        if column.role.unit is None:
            return value
        size = conversion(written_unit or column.unit or column.role.unit, column.role.unit)
        return value * size if size else None
