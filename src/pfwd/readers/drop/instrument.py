"""Each drop's plate and Poisson's ratio: as stated and checked by the instrument's K and E, or else from them."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from pfwd.core.drop import identities
from pfwd.core.drop.formulas import DEFAULT_POISSON, PLATES_MM
from pfwd.core.drop.guess import ALIKE_LOAD
from pfwd.core.drop.identities import Interval, admits
from pfwd.core.drop.record import DropReading, Note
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


class _Setting(NamedTuple):
    """The plate or the ratio of every drop: the value to use, and the one that the instrument was set to.

    `doubts` has, by row, a mismatch of the two; or None for a drop whose K or E fits neither.
    """

    used: list[float]
    set_to: list[float]
    origin: str
    doubts: dict[int, Message | None]


def _stated(option: float | None, sheet: _Values, own: _Values) -> tuple[_Values, str | None]:
    """An option beats the record sheet, which beats the file."""
    if option is not None:
        return [option] * len(own), "option"
    values = [value if written is None else written for written, value in zip(sheet, own, strict=True)]
    return values, "record_sheet" if sheet[0] is not None else "file" if own[0] is not None else None


def _confirmed(stated: _Values, intervals: Sequence[Interval | None]) -> list[float] | None:
    """The stated values, if every drop has one and the instrument agrees. That is the usual card."""
    values = [v for v, i in zip(stated, intervals, strict=True) if v is not None and (i is None or i[0] <= v <= i[1])]
    return values if len(values) == len(stated) else None


def _weighed(
    code: str,
    stated: _Values,
    origin: str | None,
    implied: _Values,
    usual: float | None,
    intervals: Sequence[Interval | None],
) -> _Setting | None:
    """What K or E implies counts as the file's word, and so beats pfwd.toml. None if some drop has no value at all."""
    if usual is not None and all(
        admits(interval, usual) for interval, own in zip(intervals, stated, strict=True) if own is None
    ):
        implied = [usual if own is None else value for own, value in zip(stated, implied, strict=True)]
        origin = origin or "config"
    setting = _Setting([], [], origin or ("config" if implied[0] is None else "instrument"), {})
    for at, (own, found, interval) in enumerate(zip(stated, implied, intervals, strict=True)):
        used = next((value for value in (own, found, usual) if value is not None), None)
        if used is None:
            return None
        set_to = used
        if not admits(interval, used):
            explained = found is not None and admits(interval, found)
            set_to = found if explained and found is not None else used
            setting.doubts[at] = msg(code, stated=used, implied=found, used=used) if explained else None
        elif own is None and usual not in (None, used):
            setting.doubts[at] = msg(code, stated=usual, implied=used, used=used)
        setting.used.append(used)
        setting.set_to.append(set_to)
    return setting


def _lone_plate(rows: Sequence[CardRow], at: int, interval: Interval) -> float | None:
    """A single trial drop on another listed plate. With a neighbour's load, it is rather a damaged reading."""
    beside = [row.load_n for row in (*rows[max(0, at - 1) : at], *rows[at + 1 : at + 2])]
    alike = any(other and abs((rows[at].load_n or 0) / other - 1) < ALIKE_LOAD for other in beside)
    return None if alike else identities.listed_plate(interval)


def _plates(
    card: Card, stated: _Values, origin: str | None, usual: float | None, ratios: _Values, contact: str
) -> _Setting:
    rows = card.rows
    # E alone gives the plate only if the ratio is stated; and if the plate is stated too, E checks the ratio.
    intervals = [
        identities.plate_interval(row.displayed, None if plate else ratio, contact)
        for row, plate, ratio in zip(rows, stated, ratios, strict=True)
    ]
    if confirmed := _confirmed(stated, intervals):
        return _Setting(confirmed, confirmed, origin or "file", {})
    implied = identities.implied_plates(intervals)
    for at, interval in enumerate(intervals):
        if interval and not stated[at] and not admits(interval, implied[at] or 0):
            implied[at] = _lone_plate(rows, at, interval) or implied[at]
    if setting := _weighed("plate_mismatch", stated, origin, implied, usual, intervals):
        return setting
    raise PfwdError("plate_missing", file=card.table.source.name)


def _ratios(
    card: Card, stated: _Values, origin: str | None, usual: float | None, plates: _Setting, contact: str
) -> _Setting:
    # E was computed with the plate that the instrument was set to, whatever the crew says.
    intervals = [
        identities.poisson_interval(row.displayed, d, contact) for row, d in zip(card.rows, plates.set_to, strict=True)
    ]
    if confirmed := _confirmed(stated, intervals):
        return _Setting(confirmed, confirmed, origin or "file", {})
    implied = identities.implied_poissons(intervals)
    if setting := _weighed("poisson_mismatch", stated, origin, implied, usual, intervals):
        return setting
    assumed = _weighed("poisson_mismatch", stated, "default", implied, DEFAULT_POISSON, intervals)
    assert assumed is not None
    return assumed


def _notes(card: Card, sheet: Sequence[RowNotes | None]) -> list[Note | None]:
    """The record sheet's notes, and the card's own where the sheet has no such column."""
    has_stations = any(entry.note.station or entry.note.trial for entry in sheet if entry)
    has_heights = any(entry.note.height is not None for entry in sheet if entry)

    def merged(note: Note, own: Note) -> Note:
        named = note if has_stations else own
        return replace(
            named,
            height=note.height if has_heights else own.height,
            weight_kg=note.weight_kg or own.weight_kg,
            ng=note.ng or own.ng,
            comment=note.comment or own.comment,
        )

    return [
        merged(entry.note, row.written.note) if entry else None for entry, row in zip(sheet, card.rows, strict=True)
    ]


def resolve_drops(
    card: Card, sheet: Sequence[RowNotes | None] | None, options: InstrumentSetup, config: InstrumentSetup, contact: str
) -> CardDrops:
    """The card's drops, ready for the core."""
    rows = card.rows
    entries = sheet or [None] * len(rows)
    plate = _stated(options.plate_mm, [e.plate_mm if e else None for e in entries], [r.written.plate_mm for r in rows])
    ratio = _stated(options.poisson, [e.poisson if e else None for e in entries], [r.written.poisson for r in rows])
    plates = _plates(card, *plate, config.plate_mm, ratio[0], contact)
    ratios = _ratios(card, *ratio, config.poisson, plates, contact)
    doubts: dict[int, tuple[Message, ...]] = {}
    for at in plates.doubts.keys() | ratios.doubts.keys():
        found = [setting.doubts[at] for setting in (plates, ratios) if at in setting.doubts]
        damaged = msg("instrument_mismatch", where=card.table.where(rows[at].line), no=rows[at].no)
        doubts[at] = (damaged,) if None in found else tuple(filter(None, found))
    notes: list[Note | None] = _notes(card, sheet) if sheet else [row.written.note for row in rows]
    for at, note in enumerate(notes):
        if note and note.comment and not note.ng and hints_at_fault(note.comment):
            doubts[at] = (*doubts.get(at, ()), msg("comment_doubtful", no=rows[at].no, comment=note.comment))
    readings = [
        DropReading(r.no, r.load_n, r.deflection_mm, d, nu, r.line, r.time, r.outer_mm, r.fault, doubts.get(at, ()))
        for at, (r, d, nu) in enumerate(zip(rows, plates.used, ratios.used, strict=True))
    ]
    warnings = [msg("poisson_assumed", value=DEFAULT_POISSON)] if ratios.origin == "default" else []
    # A K that is defined otherwise than K-TML would imply a plate that nobody makes.
    implied = {used for used, stated in zip(plates.used, plate[0], strict=True) if stated is None}
    if unlisted := sorted(implied - {*PLATES_MM, config.plate_mm}):
        warnings.append(msg("plate_unlisted", plates=unlisted))
    return CardDrops(readings, notes, plates.origin, ratios.origin, warnings)
