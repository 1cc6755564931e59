"""Asking before a station's PASS, if a cell that was not read could change it."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace

from pfwd.core.drop.evd import EvdTest
from pfwd.core.drop.formulas import SOIL_FACTORS
from pfwd.core.drop.result import DropTest, Station
from pfwd.core.leftovers import Leftover
from pfwd.messages import Argument, Message, PfwdError, msg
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
_LEAST_FACTOR, _LARGEST_FACTOR = 0.5, 4.0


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
        if (
            not (figure.unit or figure.varies)
            and _LEAST_FACTOR <= figure.value <= _LARGEST_FACTOR
            and re.search(_FACTOR, figure.words)
        ):
            found.append((figure.leftover, figure.value, figure.rows, False))
    return found


def _stations_by_row(stations: Sequence[Station], rows_of: Mapping[int | None, int]) -> dict[int, Station]:
    """`rows_of` gives the table's row for the line of a drop."""
    return {rows_of[drop.line]: station for station in stations for drop in station.drops if drop.line in rows_of}


def _other_factors(
    table: Table, figures: Sequence[Figure], station_of: Mapping[int, Station]
) -> Iterator[tuple[Leftover, float, Station]]:
    """Each γ that was not read, with each station that it would concern. A site's own factor overrules a soil."""
    for leftover, factor, rows, of_soil in _unread_factors(table, figures):
        for station in {id(station_of[row]): station_of[row] for row in rows if row in station_of}.values():
            if station.factor and factor != station.factor and not (of_soil and station.settings.factor):
                yield leftover, factor, station


def _require_passes(
    table: Table, figures: Sequence[Figure], result: DropTest, rows_of: Mapping[int | None, int]
) -> None:
    """A limit that was not read is held against the least K30 that any unread γ would give."""
    stations = [station for station in result.stations if station.passed]
    if not stations:
        return
    station_of = _stations_by_row(stations, rows_of)
    least_k30 = {id(station): station.k30_mn_m3 or 0 for station in stations}
    for leftover, factor, station in _other_factors(table, figures, station_of):
        k30 = (station.k_pfwd_mn_m3 or 0) / factor
        if k30 < (station.settings.min_k30_mn_m3 or 0):
            raise leftover.question("unread_factor", name=station.name, factor=factor)
        least_k30[id(station)] = min(k30, least_k30[id(station)])
    results = []
    for station in stations:
        rows = {rows_of[drop.line] for drop in station.drops if drop.line in rows_of}
        own = (station.k30_mn_m3, station.k_pfwd_mn_m3, station.e_pfwd_mpa)
        results.append(
            PassingValue(station.name, least_k30[id(station)], station.settings.min_k30_mn_m3 or 0, rows, own)
        )
    require_pass_despite_figures(figures, _K30, results)
    _refuse_rejected(table, station_of, all_pass=not result.failed)


def _warnings(
    table: Table, figures: Sequence[Figure], result: DropTest, rows_of: Mapping[int | None, int]
) -> list[Message]:
    """Of the first other γ that the table seems to state; and of a limit, if the card gets no verdict."""
    warnings = []
    if other := next(_other_factors(table, figures, _stations_by_row(result.stations, rows_of)), None):
        leftover, factor, station = other
        values = {"text": leftover.text, "factor": factor, "name": station.name, "used": station.factor}
        warnings.append(msg("factor_not_used", where=leftover.where, **values))
    if not any(station.settings.min_k30_mn_m3 for station in result.stations):
        warnings += limit_not_given(figures, _K30, Argument("min_k30"))
    return warnings


def _weigh_table(table: Table, result: DropTest, rows_of: Mapping[int | None, int], *, warn: bool) -> list[Message]:
    figures = unread_figures(table, ("comment",), ("factor", "file"))
    _require_passes(table, figures, result, rows_of)
    return _warnings(table, figures, result, rows_of) if warn else []


def _for_record_sheet(error: PfwdError, sheet: RecordSheet) -> PfwdError:
    """The same question, with an option that names the sheet, since row numbers and columns are the card's own."""
    problem = error.message.values["problem"]
    skip = problem.values["skip"]
    own = Argument("answers.skip_rows", sheet.place_of(skip))
    asked = replace(problem, values={**problem.values, "skip": own, "options": [own]})
    return PfwdError(asked).at(error.message.values["where"])


def weigh_leftovers(result: DropTest, card: Card, sheet: RecordSheet | None, *, warn: bool) -> list[Message]:
    """Ask about an unread cell that could change a PASS. With `warn`, gives the warnings about other unread cells."""
    warnings = _weigh_table(card.table, result, {row.number: at for at, row in enumerate(card.table.rows)}, warn=warn)
    if sheet:
        rows_of: dict[int | None, int] = {card.rows[index].line: row for index, row in sheet.rows.items()}
        try:
            warnings += _weigh_table(sheet.table, result, rows_of, warn=warn)
        except PfwdError as error:
            raise _for_record_sheet(error, sheet) from None
    return warnings


def require_evd_despite_leftovers(result: EvdTest, table: Table, rows: Sequence[Sequence[int]]) -> None:
    """`rows` are the table's, for each station."""
    results = [
        PassingValue(station.name, station.evd_mpa or 0, result.min_evd_mpa or 0, own)
        for station, own in zip(result.stations, rows, strict=True)
        if station.passed
    ]
    require_pass_despite_figures(unread_figures(table, ("comment",)), _EVD, results)
    _refuse_rejected(table, (row for passed in results for row in passed.rows), all_pass=not result.failed)


def unapplied_evd_limit(table: Table) -> list[Message]:
    return limit_not_given(unread_figures(table), _EVD, Argument("min_evd"))
