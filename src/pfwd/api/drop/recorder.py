"""A capture's memory: bytes in; a raw log, a CSV of whole drops, a record sheet and coaching out."""

import datetime
from dataclasses import replace
from pathlib import Path
from typing import Any

from pfwd.api.drop.analysis import ResolvedCard, card_table, resolve_card
from pfwd.api.settings import DropOptions
from pfwd.core.drop.coach import Coaching, coach, completed
from pfwd.core.drop.draft import Entry, RecordForm
from pfwd.core.drop.record import Note
from pfwd.messages import Message, PfwdError, Words, msg
from pfwd.readers.config import Config
from pfwd.readers.drop.card import RAW_SUFFIX, read_card
from pfwd.readers.drop.record_sheet import find_record_sheet, read_record_sheet
from pfwd.readers.drop.stream import DropStream, ParsedDrop
from pfwd.readers.files import read_bytes
from pfwd.readers.table.grid import CUT
from pfwd.readers.table.header import Hints
from pfwd.writers.capture_files import HEADER, GrowingFile, drop_line
from pfwd.writers.files import check_target
from pfwd.writers.formats import save

Event = Coaching | Message
_Key = tuple[int, float | None, float | None]
_RAW_LIMIT = 200_000_000


class Recorder:
    """Appends to `path` and to its raw log. The log comes first, so a drop that a kill kept from the CSV is recovered."""

    def __init__(
        self,
        path: Path,
        config: Config,
        hints: Hints,
        options: DropOptions,
        t: Words,
        polled: bool,
    ) -> None:
        if path.suffix.lower() != ".csv":
            raise PfwdError("output_suffix", file=str(path), suffixes=[".csv"])
        check_target(path)
        self.path, self.raw_path = path, path.with_suffix(RAW_SUFFIX)
        self._config, self._options, self._t, self._polled = config, options, t, polled
        self._stream = DropStream(hints)
        self._keys: list[_Key] = []
        self._notes: list[Note] = []
        self._pending = Note()
        self._form = RecordForm(file_no=path.stem)
        self._sheet_path: Path | None = find_record_sheet(path) or path.with_name(f"{path.stem}.record.csv")
        self._plates: dict[int | None, float | None] = {}  # as an existing record sheet states them, by line
        self._said: set[str] = set()
        existing = read_bytes(path)[0] if path.exists() else b""
        if not (HEADER + "\r\n").encode().startswith(existing.removeprefix(b"\xef\xbb\xbf")[: len(HEADER)]):
            raise PfwdError("capture_other_file", file=str(path))
        self._csv, self._raw = GrowingFile(path), GrowingFile(self.raw_path)
        self._existing = existing

    @property
    def count(self) -> int:
        return len(self._keys)

    def resume(self) -> list[Event]:
        """Take up what an earlier run left: its drops, its notes, and any drop that reached only the raw log."""
        events: list[Event] = []
        log, data = read_bytes(self.raw_path, _RAW_LIMIT)[0], self._existing
        if data and not data.endswith(b"\n"):
            start = data.rfind(b"\n") + 1
            if data[start:].count(b",") == HEADER.count(",") and start:
                self._csv.append(b"\r\n")
            elif log or not start:  # a torn line, which the log will give again
                self._csv.truncate(start)
            else:
                self._csv.append(f"{CUT}\r\n".encode())
        if b"\n" not in data:
            self._csv.append(f"{HEADER}\r\n".encode())
        events += self._restore()
        heard = [event for event in self._stream.feed(log) if isinstance(event, ParsedDrop)]
        # Only what follows the last drop in the CSV: an earlier one that is not there was deleted on purpose.
        last = [at for at, drop in enumerate(heard) if self._keys and self._key(drop)[1:] == self._keys[-1][1:]]
        unsaved = heard[last[-1] + 1 :] if last else [drop for drop in heard if drop.numbered or not self._keys]
        if recovered := sum(self._store(drop, None) for drop in unsaved):
            events.append(msg("capture_recovered", count=recovered))
        events += self.cut()
        return [*events, msg("capture_resumed", file=self.path.name, count=self.count)] if self.count else events

    def _restore(self) -> list[Event]:
        try:
            card = read_card(card_table(*read_bytes(self.path), Hints()))
        except PfwdError as error:
            if error.code not in ("no_rows", "no_usable_rows"):
                raise
            card = None
        rows = sorted(card.rows, key=lambda row: row.line) if card else []
        self._keys = [(row.no, row.load_n, row.deflection_mm) for row in rows]
        self._notes = [Note() for _ in rows]
        if self._sheet_path is None or not self._sheet_path.exists():
            return []
        try:
            if card is None:
                raise PfwdError("no_rows", file=self.path.name)
            sheet = read_record_sheet(self._sheet_path, card)
            if sheet.lost_if_rewritten:
                raise PfwdError(sheet.lost_if_rewritten[0])
        except PfwdError as error:
            self._sheet_path = None
            return [msg("capture_sheet_kept", reason=error.message)]
        by_line = {row.line: entry.note for row, entry in zip(card.rows, sheet.written, strict=True) if entry}
        self._notes = [by_line.get(row.line, Note()) for row in rows]
        self._form = replace(self._form, soil=sheet.soil_note.soil, heading=sheet.heading)
        self._plates = {row.line: entry.plate_mm for row, entry in zip(card.rows, sheet.written, strict=True) if entry}
        return []

    def _key(self, drop: ParsedDrop) -> _Key:
        following = self._keys[-1][0] + 1 if self._keys else 1
        return (drop.row.no if drop.numbered else following, drop.row.load_n, drop.row.deflection_mm)

    def _store(self, drop: ParsedDrop, now: datetime.datetime | None) -> bool:
        """Append a drop, unless it is one that was sent before."""
        key, row = self._key(drop), drop.row
        if key in self._keys or (self._polled and not drop.numbered and self._keys and key[1:] == self._keys[-1][1:]):
            return False
        displayed, written, stated = row.displayed, row.written, self._options
        readings = [
            row.load_n,
            row.deflection_mm,
            displayed.k if displayed else None,
            displayed.e if displayed else None,
        ]
        settings = [stated.plate_mm or written.plate_mm, written.poisson if stated.poisson is None else stated.poisson]
        self._csv.append(drop_line(key[0], row.time or now, readings, row.outer_mm, settings))
        weight = self._pending.weight_kg or (self._notes[-1].weight_kg if self._notes else None)
        self._keys.append(key)
        self._notes.append(replace(self._pending, weight_kg=weight))
        self._pending = Note()
        return True

    def feed(self, data: bytes) -> list[Event]:
        self._raw.append(data)
        events: list[Event] = []
        for event in self._stream.feed(data):
            if isinstance(event, Message):
                events.append(event)
            elif self._store(event, datetime.datetime.now()):
                events += self._after_change()
        return events

    def cut(self) -> list[Event]:
        """Close a half record, so that it cannot join what comes next into a false one."""
        return self.feed(f"{CUT}\r\n".encode()) if self._stream.has_half_record else []

    def toggle_ng(self) -> list[Event]:
        if not self._notes:
            return []
        self._notes[-1] = replace(self._notes[-1], ng=not self._notes[-1].ng, comment=None)
        return [
            msg("capture_ng" if self._notes[-1].ng else "capture_not_ng", no=self._keys[-1][0]),
            *self._after_change(True),
        ]

    def note_next(self, **changes: Any) -> None:
        """A station, trial, height or weight that holds from the next drop on."""
        self._pending = replace(self._pending, **changes)

    def _resolved(self, options: DropOptions) -> ResolvedCard:
        return resolve_card(card_table(*read_bytes(self.path), Hints()), self._config, None, options)

    def _after_change(self, pressed: bool = False) -> list[Event]:
        """Save the record sheet and coach, both from the CSV as `analyze` will read it."""
        events: list[Event] = []
        no, load_n, deflection_mm = self._keys[-1]
        saved = msg("capture_saved", no=no, load=load_n, deflection=deflection_mm)
        try:
            resolved, plate_known = self._resolved(self._options), True
        except PfwdError as error:
            events += [] if error.code in self._said else [error.message]
            self._said.add(error.code)
            if error.code != "plate_missing":
                return [saved, *events]
            resolved, plate_known = (
                self._resolved(self._options._replace(plate_mm=300)),
                False,
            )  # any plate will do for grouping
        readings = sorted(resolved.drops.readings, key=lambda reading: reading.line or 0)
        if len(readings) != len(self._notes):
            raise PfwdError("capture_other_file", file=str(self.path))
        notes = completed(readings, self._notes)
        if self._sheet_path and (pressed or any(note != Note() for note in notes)):
            entries = tuple(
                Entry(r.no, note, self._plates.get(r.line), r.load_n, r.deflection_mm)
                for r, note in zip(readings, notes, strict=True)
            )
            try:
                save(replace(self._form, entries=entries), [self._sheet_path], self._t)
            except PfwdError as error:  # the notes are still here, and the next drop tries again
                events.append(error.message)
        if not plate_known:
            return [saved, *events]
        return [coach(readings, notes, resolved.settings_by_drop[-1]), *events]

    def close(self) -> None:
        self._csv.close()
        self._raw.close()
