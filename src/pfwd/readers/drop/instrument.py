"""Each drop's plate and Poisson's ratio: as stated and checked by the instrument's K and E, or else from them."""

from collections.abc import Sequence
from typing import NamedTuple

from pfwd.core.drop import identities
from pfwd.core.drop.formulas import DEFAULT_POISSON, PLATES_MM
from pfwd.core.drop.identities import Interval, admits
from pfwd.core.drop.record import ALIKE_LOAD, DropReading, Note
from pfwd.messages import Message, PfwdError, msg
from pfwd.readers.drop.card import Card, CardRow
from pfwd.readers.drop.marks import hints_at_fault
from pfwd.readers.drop.notes import RowNotes

_Values = list[float | None]


class InstrumentSetup(NamedTuple):
    """A plate and a ratio from the options, or from pfwd.toml."""

    plate_mm: float | None = None
    poisson: float | None = None


class CardDrops(NamedTuple):
    """`plate_from` and `poisson_from` say where the first drop's value came from, such as "file" or "instrument"."""

    readings: list[DropReading]
    notes: list[Note | None]
    plate_from: str
    poisson_from: str
    warnings: list[Message]


class _WrittenValues(NamedTuple):
    """The plate or the ratio that is written down for each drop, and where the first drop's is."""

    values: _Values
    origin: str | None


class _Resolved(NamedTuple):
    """The plate or the ratio of every drop: the value to use, and the one that the instrument was set to.

    `doubts` has, by row, a mismatch of the two; or None for a drop whose K or E fits neither.
    """

    used: list[float]
    set_to: list[float]
    origin: str
    doubts: dict[int, Message | None]


def _stated(option: float | None, on_sheet: _Values, on_card: _Values) -> _WrittenValues:
    """An option takes precedence over the record sheet, and that over the file."""
    if option is not None:
        return _WrittenValues([option] * len(on_card), "option")
    values = [own if written is None else written for written, own in zip(on_sheet, on_card, strict=True)]
    if on_sheet[0] is not None:
        return _WrittenValues(values, "record_sheet")
    return _WrittenValues(values, None if on_card[0] is None else "file")


def _confirmed(stated: _WrittenValues, intervals: Sequence[Interval | None]) -> _Resolved | None:
    """The stated values, if every drop has one and the instrument agrees. That is the usual card."""
    values = []
    for value, interval in zip(stated.values, intervals, strict=True):
        if value is None or not admits(interval, value):
            return None
        values.append(value)
    return _Resolved(values, values, stated.origin or "file", {})


def _reconciled(
    code: str, stated: _WrittenValues, implied: _Values, default: float | None, intervals: Sequence[Interval | None]
) -> _Resolved | None:
    """For each drop the stated value, or else the one that its K or E implies, or else the default of pfwd.toml.

    `code` is the warning for two of them that disagree. The result is None if some drop has no value at all.
    """
    origin = stated.origin
    unstated = [interval for interval, own in zip(intervals, stated.values, strict=True) if own is None]
    if default is not None and all(admits(interval, default) for interval in unstated):
        implied = [default if own is None else value for own, value in zip(stated.values, implied, strict=True)]
        origin = origin or "config"
    if origin is None:
        origin = "config" if implied[0] is None else "instrument"
    resolved = _Resolved([], [], origin, {})
    for at, (own, found, interval) in enumerate(zip(stated.values, implied, intervals, strict=True)):
        used = next((value for value in (own, found, default) if value is not None), None)
        if used is None:
            return None
        set_to = used
        if admits(interval, used):
            if own is None and default not in (None, used):
                resolved.doubts[at] = msg(code, stated=default, implied=used, used=used)
        elif found is not None and admits(interval, found):
            set_to = found
            resolved.doubts[at] = msg(code, stated=used, implied=found, used=used)
        else:
            resolved.doubts[at] = None
        resolved.used.append(used)
        resolved.set_to.append(set_to)
    return resolved


def _lone_plate(rows: Sequence[CardRow], at: int, interval: Interval) -> float | None:
    """A single trial drop on another listed plate. With a neighbour's load, it is rather a damaged reading."""
    load = rows[at].load_n or 0
    for neighbour in (*rows[max(0, at - 1) : at], *rows[at + 1 : at + 2]):
        if neighbour.load_n and abs(load / neighbour.load_n - 1) < ALIKE_LOAD:
            return None
    return identities.listed_plate(interval)


def _resolve_plates(
    card: Card, stated: _WrittenValues, default: float | None, ratios: _Values, contact: str
) -> _Resolved:
    rows = card.rows
    # E alone gives the plate only if the ratio is stated; and if the plate is stated too, E checks the ratio.
    intervals = [
        identities.plate_interval(row.displayed, None if plate else ratio, contact)
        for row, plate, ratio in zip(rows, stated.values, ratios, strict=True)
    ]
    if confirmed := _confirmed(stated, intervals):
        return confirmed
    implied = identities.implied_plates(intervals)
    for at, interval in enumerate(intervals):
        if interval and not stated.values[at] and not admits(interval, implied[at] or 0):
            implied[at] = _lone_plate(rows, at, interval) or implied[at]
    if resolved := _reconciled("plate_mismatch", stated, implied, default, intervals):
        return resolved
    raise PfwdError("plate_missing", file=card.table.source.name)


def _resolve_ratios(
    card: Card, stated: _WrittenValues, default: float | None, plates: _Resolved, contact: str
) -> _Resolved:
    # E was computed with the plate that the instrument was set to, whatever the crew says.
    intervals = [
        identities.poisson_interval(row.displayed, plate, contact)
        for row, plate in zip(card.rows, plates.set_to, strict=True)
    ]
    if confirmed := _confirmed(stated, intervals):
        return confirmed
    implied = identities.implied_poissons(intervals)
    if resolved := _reconciled("poisson_mismatch", stated, implied, default, intervals):
        return resolved
    assumed = _reconciled("poisson_mismatch", stated._replace(origin="default"), implied, DEFAULT_POISSON, intervals)
    assert assumed is not None
    return assumed


def _notes(card: Card, sheet: Sequence[RowNotes | None]) -> list[Note | None]:
    """The record sheet's notes, and the card's own where the sheet has no such column."""
    has_stations = any(entry.note.station or entry.note.trial for entry in sheet if entry)
    has_heights = any(entry.note.height is not None for entry in sheet if entry)

    def merged(note: Note, own: Note) -> Note:
        named = note if has_stations else own
        return named._replace(
            height=note.height if has_heights else own.height,
            weight_kg=note.weight_kg or own.weight_kg,
            ng=note.ng or own.ng,
            comment=note.comment or own.comment,
        )

    return [
        merged(entry.note, row.written.note) if entry else None for entry, row in zip(sheet, card.rows, strict=True)
    ]


def _warnings_by_row(
    card: Card, plates: _Resolved, ratios: _Resolved, notes: Sequence[Note | None]
) -> dict[int, list[Message]]:
    warnings: dict[int, list[Message]] = {}
    for at in plates.doubts.keys() | ratios.doubts.keys():
        row = card.rows[at]
        doubts = [resolved.doubts[at] for resolved in (plates, ratios) if at in resolved.doubts]
        if None in doubts:
            warnings[at] = [msg("instrument_mismatch", where=card.table.where(row.line), no=row.no)]
        else:
            warnings[at] = list(filter(None, doubts))
    for at, note in enumerate(notes):
        if note and note.comment and not note.ng and hints_at_fault(note.comment):
            warnings.setdefault(at, []).append(msg("comment_doubtful", no=card.rows[at].no, comment=note.comment))
    return warnings


def resolve_drops(
    card: Card,
    sheet: Sequence[RowNotes | None] | None,
    options: InstrumentSetup,
    defaults: InstrumentSetup,
    contact: str,
) -> CardDrops:
    """The card's drops, each with its plate, ratio and note. `defaults` are those of pfwd.toml."""
    rows = card.rows
    entries = sheet or [None] * len(rows)
    stated_plates = _stated(
        options.plate_mm,
        [entry.plate_mm if entry else None for entry in entries],
        [row.written.plate_mm for row in rows],
    )
    stated_ratios = _stated(
        options.poisson, [entry.poisson if entry else None for entry in entries], [row.written.poisson for row in rows]
    )
    plates = _resolve_plates(card, stated_plates, defaults.plate_mm, stated_ratios.values, contact)
    ratios = _resolve_ratios(card, stated_ratios, defaults.poisson, plates, contact)
    notes: list[Note | None] = _notes(card, sheet) if sheet else [row.written.note for row in rows]
    by_row = _warnings_by_row(card, plates, ratios, notes)
    readings = [
        DropReading(
            no=row.no,
            load_n=row.load_on(plates.used[at]),
            deflection_mm=row.deflection_mm,
            plate_mm=plates.used[at],
            poisson=ratios.used[at],
            line=row.line,
            time=row.time,
            outer_mm=row.outer_mm,
            fault=row.fault,
            position=row.position,
            warnings=tuple(by_row.get(at, ())),
        )
        for at, row in enumerate(rows)
    ]
    warnings = []
    if ratios.origin == "default":
        warnings.append(msg("poisson_assumed", value=DEFAULT_POISSON))
    # A K that is defined otherwise than K-TML would imply a plate that nobody makes.
    implied = {used for used, stated in zip(plates.used, stated_plates.values, strict=True) if stated is None}
    if unlisted := sorted(implied - {*PLATES_MM, defaults.plate_mm}):
        warnings.append(msg("plate_unlisted", plates=unlisted))
    return CardDrops(readings, notes, plates.origin, ratios.origin, warnings)
