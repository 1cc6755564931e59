"""Asking before a station's PASS, if a cell that was not read could change it."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from pfwd.core.drop.evd import EvdTest
from pfwd.core.drop.formulas import SOIL_FACTORS
from pfwd.core.drop.result import DropTest, Station
from pfwd.core.leftovers import Leftover
from pfwd.messages import Argument, Message, PfwdError
from pfwd.readers.drop.card import Card
from pfwd.readers.drop.marks import marked_ng, marks_stations
from pfwd.readers.drop.record_sheet import RecordSheet
from pfwd.readers.drop.unread_soils import unread_soils
from pfwd.readers.table.model import Table
from pfwd.readers.table.rejections import refuse_rejected_rows
from pfwd.readers.table.stricter_limits import PassingValue, Quantity, limit_not_given, require_pass_despite_figures
from pfwd.readers.table.unread_figures import Figure, unread_figures

_K30 = Quantity("MN/m3", r"k_?30", r"p\.?fwd|tml|変形係数|荷重|載荷板", farthest=3, usual=(30, 1000))
_EVD = Quantity("MPa", "evd", r"ev\s?[12]", farthest=2.5, usual=(10, 100))
_FACTOR = r"係数|換算|補正|γ|factor|gamma|coefficient|ratio"
_LARGEST_FACTOR = 4.0


def _refuse_rejected(table: Table, passing_rows: Iterable[int], *, all_pass: bool) -> None:
    """A mark that sets one drop aside is no verdict on its station."""
    rows = set(passing_rows)
    if not marks_stations(table):
        rows -= {at for at, is_marked in enumerate(marked_ng(table)) if is_marked}
    refuse_rejected_rows(table, rows, "mark", "comment", all_pass=all_pass)


def _unread_factors(table: Table, figures: Sequence[Figure]) -> list[tuple[Leftover, float, Sequence[int], bool]]:
    """Each possible γ, with its rows and whether it follows from a soil's name."""
    found = [(leftover, SOIL_FACTORS[soil], rows, True) for leftover, soil, rows in unread_soils(table)]
    for figure in figures:
        if not (figure.unit or figure.varies) and figure.value <= _LARGEST_FACTOR and re.search(_FACTOR, figure.words):
            found.append((figure.leftover, figure.value, figure.rows, False))
    return found


def _check(table: Table, stations: Sequence[Station], rows_of: Mapping[int | None, int], *, all_pass: bool) -> None:
    """`rows_of` gives the table's row for the line of a drop."""
    results = []
    station_of: dict[int, Station] = {}
    for station in stations:
        rows = {rows_of[drop.line] for drop in station.drops if drop.line in rows_of}
        station_of |= dict.fromkeys(rows, station)
        own = (station.k_pfwd_mn_m3, station.e_pfwd_mpa)
        results.append(
            PassingValue(station.name, station.k30_mn_m3 or 0, station.settings.min_k30_mn_m3 or 0, rows, own)
        )
    figures = unread_figures(table, ("comment",), ("factor", "file"))
    require_pass_despite_figures(figures, _K30, results)
    for leftover, factor, concerned, of_soil in _unread_factors(table, figures):
        for station in (station_of[row] for row in concerned if row in station_of):
            is_overruled = of_soil and station.settings.factor
            if not is_overruled and (station.k_pfwd_mn_m3 or 0) < factor * (station.settings.min_k30_mn_m3 or 0):
                raise leftover.question("unread_factor", name=station.name, factor=factor)
    _refuse_rejected(table, station_of, all_pass=all_pass)


def _for_record_sheet(error: PfwdError, sheet: RecordSheet) -> PfwdError:
    """The same question, with an option that names the sheet, since row numbers and columns are the card's own."""
    problem = error.message.values["problem"]
    skip = problem.values["skip"]
    own = Argument("answers.skip_rows", sheet.place_of(skip))
    asked = replace(problem, values={**problem.values, "skip": own, "options": [own]})
    return PfwdError(asked).at(error.message.values["where"])


def require_passes_despite_leftovers(result: DropTest, card: Card, sheet: RecordSheet | None) -> None:
    passing = [station for station in result.stations if station.passed]
    _check(card.table, passing, {row.number: at for at, row in enumerate(card.table.rows)}, all_pass=not result.failed)
    if sheet:
        rows_of: dict[int | None, int] = {card.rows[index].line: row for index, row in sheet.rows.items()}
        try:
            _check(sheet.table, passing, rows_of, all_pass=not result.failed)
        except PfwdError as error:
            raise _for_record_sheet(error, sheet) from None


def require_evd_despite_leftovers(result: EvdTest, table: Table, rows: Sequence[Sequence[int]]) -> None:
    """`rows` are the table's, for each station."""
    results = [
        PassingValue(station.name, station.evd_mpa or 0, result.min_evd_mpa or 0, own)
        for station, own in zip(result.stations, rows, strict=True)
        if station.passed
    ]
    require_pass_despite_figures(unread_figures(table, ("comment",)), _EVD, results)
    _refuse_rejected(table, (row for passed in results for row in passed.rows), all_pass=not result.failed)


def unapplied_k30_limit(card: Card, sheet: RecordSheet | None) -> list[Message]:
    """For a card that gets no verdict."""
    tables = [card.table, sheet.table] if sheet else [card.table]
    figures = [figure for table in tables for figure in unread_figures(table, understood=("factor", "file"))]
    return limit_not_given(figures, _K30, Argument("min_k30"))


def unapplied_evd_limit(table: Table) -> list[Message]:
    return limit_not_given(unread_figures(table), _EVD, Argument("min_evd"))
