"""The record sheet (小型FWD試験記録シート), laid over a card's drops."""

import os
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from pathlib import Path, PureWindowsPath

from pfwd.core.results import Heading, Source
from pfwd.messages import Message, PfwdError, msg, spans
from pfwd.readers.drop.card import Card
from pfwd.readers.drop.notes import RowNotes, written_notes
from pfwd.readers.drop.roles import RECORD_SHEET
from pfwd.readers.drop.soils import SoilNote, unknown_soils
from pfwd.readers.table.heading import heading_of
from pfwd.readers.table.model import Table
from pfwd.readers.table.reader import read_table
from pfwd.readers.table.schema import fold_name

SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls")
# Windows hides suffixes, so people also type A001.record.csv.csv and A001.CSV.record.csv.
_SHEET_NAME = re.compile(rf"(.+?)(?:\.(?:csv|txt))?[._ -]record(?:{'|'.join(map(re.escape, SUFFIXES))})+", re.I)
_AS_DATE = re.compile(r"\d{4}-\d\d-\d\d.*|\d+月\d+日|\d+[-/][a-z]{3}|[a-z]{3}-\d+|\d+/\d+(?:/\d+)?", re.I)
_NUMBERS = re.compile(r"(?:no\.?)?\s*(\d{1,9})(?:\.0*)?(?:\s*[-~〜～–－]\s*(\d{1,9}))?", re.I)


@dataclass(frozen=True)
class RecordSheet:
    """`written` runs beside the card's rows, with None past the sheet's end. `soil_note` is that of its first row."""

    source: Source
    written: list[RowNotes | None]
    heading: Heading
    soil_note: SoilNote
    warnings: tuple[Message, ...]

    def soil_notes(self) -> list[SoilNote]:
        """For each of the card's rows. Past the sheet's end, the last holds on."""
        ground = self.soil_note
        return [ground := entry.soil_note if entry else ground for entry in self.written]

    @property
    def beyond_the_form(self) -> tuple[Message, ...]:
        """Our own form has one soil, and no factor or limit, so writing such a sheet again would lose them."""
        grounds = {self.soil_note, *self.soil_notes()}
        return (
            () if grounds == {SoilNote(self.soil_note.soil)} else (msg("record_sheet_richer", sheet=self.source.name),)
        )


def card_of_sheet(name: str) -> str | None:
    """The stem, without case, of the card that a file of this name is the record sheet for."""
    found = _SHEET_NAME.fullmatch(name)
    return found[1].casefold() if found else None


def record_sheets_among(card: Path, names: Sequence[str] | None = None) -> list[Path]:
    """The `A001.record.*` files for this card, in any letter case. `names` saves listing its folder."""
    try:
        listed = os.listdir(card.parent) if names is None else names  # noqa: PTH208
    except (OSError, ValueError):
        return []
    return sorted(card.with_name(name) for name in listed if card_of_sheet(name) == card.stem.casefold())


def find_record_sheet(card: Path, names: Sequence[str] | None = None) -> Path | None:
    """The record sheet beside a card. Two of them could disagree, so they get a question."""
    found = record_sheets_among(card, names)
    if len(found) > 1:
        raise PfwdError("record_sheets_several", file=card.name, sheets=[path.name for path in found])
    return found[0] if found else None


def _check_name(table: Table, card: Card) -> list[Message]:
    written = next((setting.values[0] for setting in table.settings_of("file")), None)
    names = [card.table.source.name, card.table.setting_text("file") or ""]
    stems = [fold_name(PureWindowsPath(name).stem) for name in names if name]
    if not written:
        return []
    wanted = fold_name(re.sub(r"\.[A-Za-z]{3,4}$", "", written))
    number = wanted.lstrip("0") if wanted.isdecimal() else None  # Excel shows "001" as 1
    if any(re.search(rf"(?<!\d)0*{number}$" if number else rf"{re.escape(wanted)}(?!\d)", stem) for stem in stems):
        return []
    # A card that was renamed together with its sheet no longer has the indicator's name.
    if fold_name(table.source.name).startswith(stems[0] + "record") and not re.fullmatch(r"[a-z]\d{3}", stems[0]):
        return [msg("record_sheet_name", sheet=table.source.name, written=written, file=names[0])]
    raise PfwdError("record_sheet_other_file", sheet=table.source.name, written=written, file=names[0])


def _entries(table: Table) -> list[tuple[int, int, int]]:
    """Each numbered row: its place in the table, and its first and last drop number."""
    entries = []
    notes = [table.texts(role) for role in ("station", "height", "comment", "mark", "weight", "plate")]
    for at, (row, cell) in enumerate(zip(table.rows, table.texts("no"), strict=True)):
        if row.problem and row.problem.code != "line_cut":
            raise table.error(row.number, msg("correct_it", problem=row.problem))
        if match := _NUMBERS.fullmatch(cell):
            entries.append((at, int(match[1]), int(match[2] or match[1])))
        elif _AS_DATE.fullmatch(cell):
            raise table.error(row.number, msg("range_became_date", value=cell))
        elif cell or any(column[at] for column in notes):
            problem = msg("not_a_number", name=msg("no"), value=cell) if cell else msg("cell_blank", name=msg("no"))
            raise table.error(row.number, msg("correct_it", problem=problem))
    if len({first for _, first, _ in entries}) == len(entries) and entries and entries[0][1] > entries[-1][1]:
        filled_at_top = notes[0][entries[0][0]] and not notes[0][entries[-1][0]]
        if filled_at_top and max(first for _, first, _ in entries) not in (99, 999, 9999):
            raise PfwdError("record_sheet_order", sheet=table.source.name)
        if all(a[1] > b[1] for a, b in pairwise(entries)):
            entries.reverse()
    return entries


def read_record_sheet(path: str | os.PathLike[str], card: Card) -> RecordSheet:
    """The sheet's notes for each of the card's drops. A sheet may list every drop, or only those where things change."""
    try:
        table = read_table(path, RECORD_SHEET)
    except PfwdError as error:
        if error.code in ("column_missing", "column_ambiguous"):  # whose remedy, --column, is for the card
            raise PfwdError("record_sheet_columns", **error.message.values) from None
        raise
    warnings = [*_check_name(table, card), *table.warnings]
    for line, soil in unknown_soils(table):
        raise table.error(line, msg("soil_unknown", value=soil))
    entries = _entries(table)
    rows = written_notes(table, [at for at, _, _ in entries])
    loads = table.readings("load")
    numbers = [row.no for row in card.rows]
    restarts = len(set(numbers)) < len(numbers)
    place_of = {number: place for place, number in reversed(list(enumerate(numbers)))}
    matched: dict[int, RowNotes] = {}
    ranged: set[int] = set()
    absent, differing, place = [], [], -1
    for at, first, last in entries:
        note = rows[at].note
        if last > first and note.ng and re.search(r"\d", note.comment or ""):
            raise table.error(table.rows[at].number, msg("ng_in_range", first=first, last=last, comment=note.comment))
        if restarts and first in numbers[place + 1 :]:
            place = numbers.index(first, place + 1)
        elif first in place_of and place_of[first] not in matched:
            place = place_of[first]
        elif first == last and first in ranged and not (note.station or note.trial or note.height is not None):
            whole = matched[place_of[first]]  # a remark on one drop of a range
            matched[place_of[first]] = whole._replace(
                note=replace(whole.note, ng=whole.note.ng or note.ng, comment=note.comment)
            )
            continue
        elif first in place_of:
            raise table.error(table.rows[at].number, msg("record_sheet_twice", no=first))
        elif not (note.station or note.trial or note.height is not None or note.ng):
            continue  # an unused row of the printed form
        elif min(numbers) < first < max(numbers):
            absent.append(first)  # the card lost this line: the next drop takes over its station and height
            after = min((n, p) for n, p in place_of.items() if n > first)[1]
            matched.setdefault(-after - 1, rows[at])
            continue
        else:
            raise table.error(table.rows[at].number, msg("record_sheet_no_drop", no=first, drops=spans(numbers)[:80]))
        while True:
            matched[place] = rows[at]
            ranged.update([numbers[place]] * (last > first))
            if numbers[place] >= last or place + 1 == len(numbers) or numbers[place + 1] > last:
                break
            place += 1
        load, measured = loads[at], card.rows[place].load_n
        if isinstance(load, float) and measured and abs(abs(load) - measured) > 1:
            differing.append(first)
    if not matched or len(differing) > max(1, len(matched) / 2):
        raise PfwdError("record_sheet_other_loads", sheet=table.source.name, file=card.table.source.name)
    if absent:
        warnings.append(msg("record_sheet_absent", drops=spans(absent)))

    # A sheet that lists every drop and then stops was not written for the later ones.
    places = [p for p in matched if p >= 0]
    dense = len(places) > 3 and len(places) == max(places) - min(places) + 1
    written: list[RowNotes | None] = []
    for place in range(len(numbers)):
        above = written[-1] if written else None
        own = matched.get(place)
        if own is None and above and not (dense and place > max(places)):
            own = above._replace(
                note=replace(above.note, station=None, trial=False, height=None, ng=False, comment=None)
            )
        if own and (lost := matched.get(-place - 1)):
            named = own.note if own.note.station or own.note.trial else lost.note
            height = lost.note.height if own.note.height is None else own.note.height
            own = own._replace(note=replace(own.note, station=named.station, trial=named.trial, height=height))
        written.append(own)
    if uncovered := [number for number, entry in zip(numbers, written, strict=True) if entry is None]:
        warnings.append(msg("record_sheet_short", sheet=table.source.name, drops=spans(uncovered)[:200]))
    return RecordSheet(table.source, written, heading_of(table), rows[0].soil_note, tuple(warnings))
