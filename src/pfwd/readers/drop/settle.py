"""Each drop's plate and Poisson's ratio: as stated and checked by the instrument's K and E, or else from them."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

from pfwd.core.drop import identities
from pfwd.core.drop.formulas import DEFAULT_POISSON
from pfwd.core.drop.record import Note, Reading
from pfwd.core.messages import Message, PfwdError, msg
from pfwd.readers.drop.card import Card
from pfwd.readers.drop.notes import Written


class Stated(NamedTuple):
    """A plate and a ratio from the options, or from pfwd.toml."""

    plate_mm: float | None = None
    poisson: float | None = None


class Settled(NamedTuple):
    """`plate_from` and `poisson_from` are keys of the catalogue that say where the first drop's value came from."""

    readings: list[Reading]
    notes: list[Note | None]
    plate_from: str
    poisson_from: str
    warnings: list[Message]


def _merged(sheet: Written | None, own: Written, has_sheet: bool, columns: tuple[bool, bool]) -> Note | None:
    """The record sheet's note, and the card's own where the sheet has no such column."""
    if not has_sheet:
        return own.note
    if sheet is None:
        return None
    note = sheet.note
    if not columns[0]:
        note = replace(note, station=own.note.station, trial=own.note.trial)
    return replace(
        note,
        height=note.height if columns[1] else own.note.height,
        weight_kg=note.weight_kg or own.note.weight_kg,
        ng=note.ng or own.note.ng,
        comment=note.comment or own.note.comment,
    )


def _stated(
    option: float | None, sheet: Sequence[Written | None], card: Card, pick: Callable[[Written], float | None]
) -> tuple[list[float | None], str | None]:
    """An option beats the record sheet, which beats the file."""
    if option is not None:
        return [option] * len(card.rows), "from_option"
    on_sheet = [pick(entry) if entry else None for entry in sheet]
    values = [pick(row.written) if value is None else value for value, row in zip(on_sheet, card.rows, strict=True)]
    return values, "from_record_sheet" if on_sheet[0] is not None else "from_file" if values[0] is not None else None


def _first(*values: float | None) -> float | None:
    return next((value for value in values if value is not None), None)


def settle(
    card: Card, sheet: Sequence[Written | None] | None, options: Stated, config: Stated, contact: str
) -> Settled:
    """The card's drops, ready for the core. What K and E imply counts as the file's word, and so beats pfwd.toml."""
    rows = card.rows
    entries = sheet or [None] * len(rows)
    stated_plates, plate_from = _stated(options.plate_mm, entries, card, lambda entry: entry.plate_mm)
    stated_ratios, poisson_from = _stated(options.poisson, entries, card, lambda entry: entry.poisson)
    by_k = [
        identities.plate_interval(row.shown, ratio, contact) for row, ratio in zip(rows, stated_ratios, strict=True)
    ]
    implied_plates = identities.implied_plates(by_k)
    plates: list[float] = []
    for row, stated, implied, interval in zip(rows, stated_plates, implied_plates, by_k, strict=True):
        plate = stated or implied or config.plate_mm
        if plate is None:
            raise PfwdError("plate_missing", file=card.table.source.name)
        if not stated and interval and not identities.admits(interval, plate) and row.shown:
            plate = _lone_plate(row.shown.load_n, interval, card, len(plates)) or plate
        plates.append(plate)
    # E was computed with the plate that the instrument was set to, whatever the crew says.
    set_to = [
        implied if implied and row.shown and row.shown.k and not identities.admits(interval, plate) else plate
        for row, plate, implied, interval in zip(rows, plates, implied_plates, by_k, strict=True)
    ]
    by_e = [identities.poisson_interval(row.shown, plate, contact) for row, plate in zip(rows, set_to, strict=True)]
    implied_ratios = identities.implied_poissons(by_e)

    readings, assumed = [], False
    for at, row in enumerate(rows):
        plate, ratio = plates[at], _first(stated_ratios[at], implied_ratios[at], config.poisson)
        if ratio is None:
            ratio, assumed = DEFAULT_POISSON, True
        doubts = []
        has_k = bool(row.shown and row.shown.k)
        plate_fits, ratio_fits = identities.admits(by_k[at], plate), identities.admits(by_e[at], ratio)
        implied_plate, implied_ratio = implied_plates[at], implied_ratios[at]
        if (
            not plate_fits
            and implied_plate
            and identities.admits(by_k[at], implied_plate)
            and (has_k or implied_ratio is None)
        ):
            doubts.append(msg("plate_mismatch", stated=plate, implied=implied_plate, used=plate))
            plate_fits, ratio_fits = True, ratio_fits or not has_k
        elif not stated_plates[at] and config.plate_mm not in (None, plate):
            doubts.append(msg("plate_mismatch", stated=config.plate_mm, implied=plate, used=plate))
        if not ratio_fits and implied_ratio is not None and identities.admits(by_e[at], implied_ratio):
            doubts.append(msg("poisson_mismatch", stated=ratio, implied=implied_ratio, used=ratio))
            plate_fits, ratio_fits = plate_fits or not has_k, True
        elif stated_ratios[at] is None and config.poisson not in (None, ratio):
            if identities.admits(by_e[at], config.poisson or 0) and _all_admit(by_e, config.poisson or 0):
                ratio = config.poisson or 0
            else:
                doubts.append(msg("poisson_mismatch", stated=config.poisson, implied=ratio, used=ratio))
        if not (plate_fits and ratio_fits):
            doubts.append(msg("instrument_mismatch", where=card.table.where(row.line), no=row.no))
        readings.append(
            Reading(
                row.no,
                row.load_n,
                row.deflection_mm,
                plate,
                ratio,
                row.line,
                row.time,
                row.outer_mm,
                row.fault,
                tuple(doubts),
            )
        )

    on_sheet = [entry.note for entry in entries if entry]
    columns = any(note.station or note.trial for note in on_sheet), any(note.height is not None for note in on_sheet)
    notes = [_merged(entry, row.written, sheet is not None, columns) for entry, row in zip(entries, rows, strict=True)]
    plate_from = plate_from or ("from_instrument" if implied_plates[0] else "from_config")
    unstated = "from_instrument" if implied_ratios[0] is not None else "from_default" if assumed else "from_config"
    warnings = [msg("poisson_assumed", value=DEFAULT_POISSON)] if assumed else []
    return Settled(readings, notes, plate_from, poisson_from or unstated, warnings)


def _all_admit(intervals: Sequence[identities.Interval | None], value: float) -> bool:
    return all(identities.admits(interval, value) for interval in intervals[:200])


def _lone_plate(load: float, interval: identities.Interval, card: Card, at: int) -> float | None:
    """A single trial drop on another listed plate. With a neighbour's load, it is rather a damaged reading."""
    beside = [row.load_n for row in card.rows[max(0, at - 1) : at] + card.rows[at + 1 : at + 2]]
    return (
        None if any(other and abs(other / load - 1) < 0.034 for other in beside) else identities.listed_plate(interval)
    )
