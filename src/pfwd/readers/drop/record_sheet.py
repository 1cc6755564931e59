"""The record sheet (小型FWD試験記録シート), laid over a card's drops."""

import os
import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from pathlib import Path, PureWindowsPath
from typing import NamedTuple

from pfwd.core.drop.record import Note, Settings
from pfwd.core.results import Heading, Source
from pfwd.messages import Argument, Message, PfwdError, msg, spans
from pfwd.readers.drop.card import COUNTER_TOPS, Card
from pfwd.readers.drop.notes import RowNotes, written_notes
from pfwd.readers.drop.roles import RECORD_SHEET
from pfwd.readers.drop.soils import SoilNote, unknown_soils
from pfwd.readers.table.answers import Hints
from pfwd.readers.table.appearance import column_letters
from pfwd.readers.table.header import COLUMN_LIMIT
from pfwd.readers.table.heading import heading_of
from pfwd.readers.table.model import Table
from pfwd.readers.table.reader import read_table
from pfwd.readers.table.schema import fold_name

_AS_DATE = r"\d{4}-\d\d-\d\d.*|\d+月\d+日|\d+[-/][a-z]{3}|[a-z]{3}-\d+|\d+/\d+(?:/\d+)?"
_NUMBERS = r"(?:no\.?)?\s*(\d{1,9})(?:\.0*)?(?:\s*[-~〜～–－]\s*(\d{1,9}))?"


class RecordSheet(NamedTuple):
    """`written` has an item for each of the card's rows, None past the sheet's end. `soil_note` is its first row's.

    `rows` gives, by the index of a card's row, that of the sheet's row that describes it.
    """

    table: Table
    rows: dict[int, int]
    written: list[RowNotes | None]
    heading: Heading
    soil_note: SoilNote
    warnings: tuple[Message, ...]

    @property
    def source(self) -> Source:
        return self.table.source

    def place_of(self, skip: Argument) -> str:
        """How `skip_rows` names a row or a column of this sheet, as against one of the card."""
        place = column_letters(int(skip.value or 1) - 1) if skip.name == "columns" else skip.value
        return f"{self.source.name}!{place}"

    def soil_notes(self) -> list[SoilNote]:
        """For each of the card's rows. Past the sheet's end, the last one still applies."""
        notes, current = [], self.soil_note
        for entry in self.written:
            if entry:
                current = entry.soil_note
            notes.append(current)
        return notes

    def overruled_limits(self, settings_by_drop: Sequence[Settings]) -> list[Message]:
        """A warning for each of the sheet's limits on K30 that gave way to a laxer one."""
        pairs = zip(self.soil_notes(), settings_by_drop, strict=True)
        limits = dict.fromkeys((note.min_k30_mn_m3, settings.min_k30_mn_m3) for note, settings in pairs)
        return [
            msg("sheet_limit_overruled", sheet=self.source.name, written=written, used=used, option=Argument("min_k30"))
            for written, used in limits
            if written is not None and used is not None and used < written
        ]

    @property
    def lost_if_rewritten(self) -> tuple[Message, ...]:
        """A warning if the sheet says more than our own form can, which has one soil, and no factor or limit."""
        if {self.soil_note, *self.soil_notes()} == {SoilNote(self.soil_note.soil)}:
            return ()
        return (msg("record_sheet_richer", sheet=self.source.name),)


class NumberedRow(NamedTuple):
    """A numbered row of the sheet: its index in the table, and its first and last drop number."""

    row: int
    first: int
    last: int


class _Matches(NamedTuple):
    """The sheet's rows by the index of the card's row that they describe.

    `inherited` are notes on a line that the card has lost, by the next drop, which takes over their station and
    height. `absent` are the numbers of those lines.
    """

    own: dict[int, RowNotes]
    inherited: dict[int, RowNotes]
    absent: list[int]
    rows: dict[int, int]


def _check_name(table: Table, card: Card) -> list[Message]:
    written = next((setting.values[0] for setting in table.settings_of("file")), None)
    names = [card.table.source.name, card.table.setting_text("file") or ""]
    stems = [fold_name(PureWindowsPath(name).stem) for name in names if name]
    if not written:
        return []
    wanted = fold_name(re.sub(r"\.[A-Za-z]{3,4}$", "", written))
    pattern = rf"{re.escape(wanted)}(?!\d)"
    if wanted.isdecimal() and wanted.strip("0"):  # Excel shows "001" as 1
        pattern = rf"(?<!\d)0*{wanted.lstrip('0')}$"
    if any(re.search(pattern, stem) for stem in stems):
        return []
    # A card that was renamed together with its sheet no longer has the indicator's name.
    if fold_name(table.source.name).startswith(stems[0] + "record") and not re.fullmatch(r"[a-z]\d{3}", stems[0]):
        return [msg("record_sheet_name", sheet=table.source.name, written=written, file=names[0])]
    raise PfwdError("record_sheet_other_file", sheet=table.source.name, written=written, file=names[0])


def numbered_rows(table: Table) -> list[NumberedRow]:
    """The numbered rows, oldest first."""
    entries = []
    stations = table.texts("station")
    notes = [stations, *(table.texts(role) for role in ("height", "comment", "mark", "weight", "plate"))]
    for at, (row, cell) in enumerate(zip(table.rows, table.texts("no"), strict=True)):
        if row.problem and row.problem.code != "line_cut":
            raise table.error(row.number, msg("correct_it", problem=row.problem))
        if match := re.fullmatch(_NUMBERS, cell, re.I):
            entries.append(NumberedRow(at, int(match[1]), int(match[2] or match[1])))
        elif re.fullmatch(_AS_DATE, cell, re.I):
            raise table.error(row.number, msg("range_became_date", value=cell))
        elif cell:
            raise table.error(row.number, msg("correct_it", problem=msg("not_a_number", name=msg("no"), value=cell)))
        elif any(column[at] for column in notes):
            raise table.error(row.number, msg("correct_it", problem=msg("cell_blank", name=msg("no"))))
    numbers = [entry.first for entry in entries]
    if entries and len(set(numbers)) == len(numbers) and numbers[0] > numbers[-1]:
        filled_at_top = stations[entries[0].row] and not stations[entries[-1].row]
        if filled_at_top and max(numbers) not in COUNTER_TOPS:
            raise PfwdError("record_sheet_order", sheet=table.source.name)
        if all(a > b for a, b in pairwise(numbers)):
            entries.reverse()
    return entries


def _starts_something(note: Note) -> bool:
    return bool(note.station) or note.trial or note.height is not None


def _match(table: Table, entries: Sequence[NumberedRow], rows: Sequence[RowNotes], card: Card) -> _Matches:
    """Find the card's drops for each row of the sheet. The card's numbers may start again."""
    loads = table.readings("load")
    numbers = [row.no for row in card.rows]
    restarts = len(set(numbers)) < len(numbers)
    first_index = {number: index for index, number in reversed(list(enumerate(numbers)))}
    matches = _Matches({}, {}, [], {})
    in_ranges: set[int] = set()
    other_loads, index = 0, -1
    for at, first, last in entries:
        note, line = rows[at].note, table.rows[at].number
        if last > first and note.ng and re.search(r"\d", note.comment or ""):
            raise table.error(line, msg("ng_in_range", first=first, last=last, comment=note.comment))
        if restarts and first in numbers[index + 1 :]:
            index = numbers.index(first, index + 1)
        elif first in first_index and first_index[first] not in matches.own:
            index = first_index[first]
        elif first == last and first in in_ranges and not _starts_something(note):
            whole = matches.own[first_index[first]]  # a remark on one drop of a range
            remarked = whole.note._replace(ng=whole.note.ng or note.ng, comment=note.comment)
            matches.own[first_index[first]] = whole._replace(note=remarked)
            continue
        elif first in first_index:
            raise table.error(line, msg("record_sheet_twice", no=first))
        elif not (_starts_something(note) or note.ng):
            continue  # an unused row of the printed form
        elif min(numbers) < first < max(numbers):
            matches.absent.append(first)
            following = min(number for number in numbers if number > first)
            matches.inherited.setdefault(first_index[following], rows[at])
            continue
        else:
            raise table.error(line, msg("record_sheet_no_drop", no=first, drops=spans(numbers)[:80]))
        while True:
            matches.own[index], matches.rows[index] = rows[at], at
            if last > first:
                in_ranges.add(numbers[index])
            if numbers[index] >= last or index + 1 == len(numbers) or numbers[index + 1] > last:
                break
            index += 1
        load, measured = loads[at], card.rows[index].load_n
        if isinstance(load, float) and measured and abs(abs(load) - measured) > 1:
            other_loads += 1
    if not matches.own or other_loads > max(1, len(matches.own) / 2):
        raise PfwdError("record_sheet_other_loads", sheet=table.source.name, file=card.table.source.name)
    return matches


def _for_every_drop(matches: _Matches, drops: int) -> list[RowNotes | None]:
    """A drop that the sheet does not list carries on from the one before."""
    # A sheet that lists every drop and then stops was not written for the later ones.
    first, last = min(matches.own), max(matches.own)
    lists_every_drop = len(matches.own) > 3 and len(matches.own) == last - first + 1
    written: list[RowNotes | None] = []
    above = None
    for index in range(drops):
        own = matches.own.get(index)
        if own is None and above and not (lists_every_drop and index > last):
            own = above._replace(note=Note(weight_kg=above.note.weight_kg))
        if own and (lost := matches.inherited.get(index)):
            named = own.note if own.note.station or own.note.trial else lost.note
            height = lost.note.height if own.note.height is None else own.note.height
            own = own._replace(note=own.note._replace(station=named.station, trial=named.trial, height=height))
        written.append(own)
        above = own
    return written


def _with_own_places(hints: Hints, name: str, card: Card) -> Hints:
    """The hints, with the rows and columns that the user has dismissed as `RecordSheet.place_of` names them."""
    places = [text[len(name) + 1 :] for text in card.table.answers.skip_rows if str(text).startswith(f"{name}!")]
    columns = [str(at + 1) for at in range(COLUMN_LIMIT if places else 0) if column_letters(at) in places]
    rows = [*hints.answers.skip_rows, *(place for place in places if not place.isalpha())]
    return replace(
        hints, columns={"harmless": columns} if columns else {}, answers=replace(hints.answers, skip_rows=rows)
    )


def read_record_sheet(path: str | os.PathLike[str], card: Card, hints: Hints | None = None) -> RecordSheet:
    """The sheet's notes for each of the card's drops. A sheet may list every drop, or only those where things change."""
    try:
        table = read_table(path, RECORD_SHEET, _with_own_places(hints or Hints(), Path(path).name, card))
    except PfwdError as error:
        if error.code in ("column_missing", "column_ambiguous"):  # whose remedy, `columns`, is for the card
            raise PfwdError("record_sheet_columns", **error.message.values) from None
        raise
    warnings = [*_check_name(table, card), *table.warnings]
    if unknown := unknown_soils(table):
        line, soil = unknown[0]
        raise table.error(line, msg("soil_unknown", value=soil))
    entries = numbered_rows(table)
    rows = written_notes(table, [entry.row for entry in entries])
    matches = _match(table, entries, rows, card)
    if matches.absent:
        warnings.append(msg("record_sheet_absent", drops=spans(matches.absent)))
    written = _for_every_drop(matches, len(card.rows))
    if uncovered := [row.no for row, entry in zip(card.rows, written, strict=True) if entry is None]:
        warnings.append(msg("record_sheet_short", sheet=table.source.name, drops=spans(uncovered)[:200]))
    return RecordSheet(table, matches.rows, written, heading_of(table), rows[0].soil_note, tuple(warnings))
