"""The state of a capture. It takes bytes and keys, and keeps a raw log, a CSV of whole drops and a record sheet."""

import datetime
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from pfwd.api.drop.analysis import ResolvedCard, card_table, resolve_card
from pfwd.api.drop.pending import PendingNote, clear_pending, read_pending, save_pending
from pfwd.api.settings import DropOptions
from pfwd.core.drop.coach import Coaching as Coaching
from pfwd.core.drop.coach import coach, completed
from pfwd.core.drop.draft import RecordForm, RecordRow
from pfwd.core.drop.formulas import HEIGHT_RANGE_CM, REFERENCE_PLATE_MM, WEIGHT_RANGE_KG
from pfwd.core.drop.record import DropReading, Note
from pfwd.messages import Message, PfwdError, Words, msg
from pfwd.readers.config import Config
from pfwd.readers.drop.card import RAW_SUFFIX, read_card
from pfwd.readers.drop.record_sheet import read_record_sheet
from pfwd.readers.drop.record_sheet_names import find_record_sheet
from pfwd.readers.drop.stream import DropStream, ParsedDrop
from pfwd.readers.files import read_bytes
from pfwd.readers.table.grid import CUT
from pfwd.readers.table.header import Hints
from pfwd.readers.table.numbers import parse_number
from pfwd.writers.capture_files import HEADER, GrowingFile, drop_line
from pfwd.writers.files import check_target
from pfwd.writers.formats import save

Event = Coaching | Message
_RAW_LIMIT = 200_000_000


class _Key(NamedTuple):
    """What tells a new drop from one that is sent again."""

    no: int
    values: tuple[float | None, float | None]  # load and deflection


def _announced(note: Note) -> list[Message]:
    """What the note says will apply from the next drop."""
    entries = {"station": note.station, "height": note.height, "weight": note.weight_kg}
    messages = [msg("capture_next", what=msg(what), value=value) for what, value in entries.items() if value]
    if note.trial:
        messages.append(msg("capture_next", what=msg("role_trial"), value=""))
    return messages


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
        self._reported: set[str] = set()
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
        log = read_bytes(self.raw_path, _RAW_LIMIT)[0]
        self._mend_csv(has_log=bool(log))
        events = self._restore()
        pending = read_pending(self.path)
        if pending and pending.index_in_csv == self.count:
            self._pending = pending.note
        elif pending and 0 <= pending.index_in_csv < self.count:  # its drop was saved, but not yet the record sheet
            self._notes[pending.index_in_csv] = pending.note._replace(ng=self._notes[pending.index_in_csv].ng)
        if recovered := sum(self._store(drop, None) for drop in self._unsaved(log)):
            events.append(msg("capture_recovered", count=recovered))
        if pending and pending.index_in_csv < self.count:
            events += self._after_change()
        events += self.cut()
        if self.count:
            events.append(msg("capture_resumed", file=self.path.name, count=self.count))
        return [*events, *_announced(self._pending)]

    def _mend_csv(self, has_log: bool) -> None:
        """Leave the CSV with its header, and ending in a whole line."""
        data = self._existing
        if data and not data.endswith(b"\n"):
            start = data.rfind(b"\n") + 1
            if data[start:].count(b",") == HEADER.count(",") and start:
                self._csv.append(b"\r\n")
            elif has_log or not start:  # a torn line, which the log will give again
                self._csv.truncate(start)
            else:
                self._csv.append(f"{CUT}\r\n".encode())
        if b"\n" not in data:
            self._csv.append(f"{HEADER}\r\n".encode())

    def _unsaved(self, log: bytes) -> list[ParsedDrop]:
        """The log's drops after the last one in the CSV. An earlier one that is not there was deleted on purpose."""
        drops = [event for event in self._stream.feed(log) if isinstance(event, ParsedDrop)]
        if not self._keys:
            return drops
        for at in reversed(range(len(drops))):
            if self._key(drops[at]).values == self._keys[-1].values:
                return drops[at + 1 :]
        return [drop for drop in drops if drop.numbered]

    def _restore(self) -> list[Event]:
        """Read the CSV and the record sheet back."""
        try:
            card = read_card(card_table(*read_bytes(self.path), Hints()))
        except PfwdError as error:
            if error.code not in ("no_rows", "no_usable_rows"):
                raise
            card = None
        rows = sorted(card.rows, key=lambda row: row.line) if card else []
        self._keys = [_Key(row.no, (row.load_n, row.deflection_mm)) for row in rows]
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
        following = self._keys[-1].no + 1 if self._keys else 1
        return _Key(drop.row.no if drop.numbered else following, (drop.row.load_n, drop.row.deflection_mm))

    def _store(self, drop: ParsedDrop, now: datetime.datetime | None) -> bool:
        """Append a drop, unless it is one that was sent before."""
        key, row = self._key(drop), drop.row
        # An instrument that is asked again and again answers with its last drop, which may have no number.
        same_answer = self._polled and not drop.numbered and self._keys and key.values == self._keys[-1].values
        if key in self._keys or same_answer:
            return False
        displayed, written, options = row.displayed, row.written, self._options
        readings = [
            row.load_n,
            row.deflection_mm,
            displayed.k if displayed else None,
            displayed.e if displayed else None,
        ]
        settings = [
            options.plate_mm or written.plate_mm,
            written.poisson if options.poisson is None else options.poisson,
        ]
        self._csv.append(drop_line(key.no, row.time or now, readings, row.outer_mm, settings))
        weight = self._pending.weight_kg or (self._notes[-1].weight_kg if self._notes else None)
        self._keys.append(key)
        self._notes.append(self._pending._replace(weight_kg=weight))
        self._pending = Note()
        return True

    def feed(self, data: bytes) -> list[Event]:
        """Save what has arrived, and say what it was."""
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

    def after_silence(self) -> list[Event]:
        """The rest of a half record will not come now, and it must not swallow the next drop."""
        return self.cut() if self._stream.fall_silent() else []

    def note_typed(self, what: str, text: str) -> list[Event]:
        """`note_next` for a "station", "height" or "weight" as the crew typed it."""
        if what == "station":
            return self.note_next(station=text)
        (low, high), unit = (HEIGHT_RANGE_CM, "cm") if what == "height" else (WEIGHT_RANGE_KG, "kg")
        number, typed_unit = parse_number(text) or (0.0, "")
        if not low <= number <= high or typed_unit not in ("", unit):
            return [msg("capture_bad_entry", value=text, low=low, high=high)]
        return self.note_next(height_cm=number) if what == "height" else self.note_next(weight_kg=number)

    def toggle_ng(self) -> list[Event]:
        """Mark the last drop as bad, or take that back."""
        if not self._notes:
            return []
        ng = not self._notes[-1].ng
        self._notes[-1] = self._notes[-1]._replace(ng=ng, comment=None)
        said = msg("capture_ng" if ng else "capture_not_ng", no=self._keys[-1].no)
        return [said, *self._after_change(key_pressed=True)]

    def note_next(
        self,
        *,
        station: str | None = None,
        trial: bool = False,
        height_cm: float | None = None,
        weight_kg: float | None = None,
    ) -> list[Event]:
        """A station, trial drops, a height or a weight that applies from the next drop on."""
        before, note = self._pending, Note(station, trial, height_cm, weight_kg)
        named = note if note.station or note.trial else before
        self._pending = named._replace(
            height=note.height or before.height, weight_kg=note.weight_kg or before.weight_kg
        )
        try:
            save_pending(self.path, PendingNote(self.count, self._pending))
        except PfwdError as error:  # it still applies, unless the program is killed first
            return [*_announced(note), error.message]
        return [*_announced(note)]

    def _resolved(self, options: DropOptions) -> ResolvedCard:
        return resolve_card(card_table(*read_bytes(self.path), Hints()), self._config, None, options)

    def _after_change(self, key_pressed: bool = False) -> list[Event]:
        """Save the record sheet and coach, both from the CSV as `analyze` will read it."""
        events: list[Event] = []
        no, (load_n, deflection_mm) = self._keys[-1]
        saved = msg("capture_saved", no=no, load=load_n, deflection=deflection_mm)
        plate_known = True
        try:
            resolved = self._resolved(self._options)
        except PfwdError as error:
            if error.code not in self._reported:
                self._reported.add(error.code)
                events.append(error.message)
            if error.code != "plate_missing":
                return [saved, *events]
            plate_known = False
            resolved = self._resolved(self._options._replace(plate_mm=REFERENCE_PLATE_MM))  # any will do for grouping
        readings = sorted(resolved.drops.readings, key=lambda reading: reading.line or 0)
        if len(readings) != len(self._notes):
            raise PfwdError("capture_other_file", file=str(self.path))
        notes = completed(readings, self._notes)
        if key_pressed or any(note != Note() for note in notes):
            events += self._save_sheet(readings, notes)
        if not plate_known:
            return [saved, *events]
        return [coach(readings, notes, resolved.settings_by_drop[-1]), *events]

    def _save_sheet(self, readings: list[DropReading], notes: list[Note]) -> list[Event]:
        if self._sheet_path:
            entries = tuple(
                RecordRow(reading.no, note, self._plates.get(reading.line), reading.load_n, reading.deflection_mm)
                for reading, note in zip(readings, notes, strict=True)
            )
            try:
                save(replace(self._form, entries=entries), [self._sheet_path], self._t)
            except PfwdError as error:  # the notes are still here, and the next drop tries again
                return [error.message]
        if self._pending == Note():
            clear_pending(self.path)
        return []

    def close(self) -> None:
        self._csv.close()
        self._raw.close()
