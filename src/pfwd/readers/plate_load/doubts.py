"""Asking before a plate test's PASS, if a cell that was not read could change it."""

import re
import statistics
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from pfwd.core.leftovers import Leftover
from pfwd.core.lines import mean
from pfwd.core.plate_load.record import Record, travel
from pfwd.core.plate_load.result import PlateTest
from pfwd.messages import Argument, Message, PfwdError
from pfwd.readers.plate_load.columns import MAY_BE_TESTS
from pfwd.readers.table.leftovers import cell_leftover
from pfwd.readers.table.model import Table
from pfwd.readers.table.numbers import number_in
from pfwd.readers.table.rejections import refuse_rejected_rows
from pfwd.readers.table.schema import written_unit
from pfwd.readers.table.stricter_limits import PassingValue, Quantity, limit_not_given, require_pass_despite_figures
from pfwd.readers.table.units import conversion
from pfwd.readers.table.unread_figures import Figure, unread_figures
from pfwd.readers.table.vocabulary import names_something_else

_K30 = Quantity("MN/m3", r"k_?30|k値|反力係数", r"k_?75|kv", farthest=3, usual=(30, 1000))
# The test goes to three times the design pressure, so such a figure is the planned maximum.
_BEARING = Quantity(
    "kPa",
    r"許容支持|設計支持|地耐力|allowable",
    r"最大|極限|降伏|短期|地震|試験荷重|段階|max|ultimate|yield|short|seismic|test load|step",
    farthest=2.9,
    usual=(20, 2000),
)
_SAFETY, _LARGEST_SAFETY = r"安全率|safety|\bf\.?o?\.?s\b", 10
_FOLLOWS_FROM = 0.95  # correlation with the settlement that was read
_GAUGE_SHARES = (0.2, 6.0)  # of that settlement


_Passes = Callable[[Record], bool | None]


def _results(test: PlateTest, rows: Sequence[int]) -> Iterator[tuple[Quantity, PassingValue]]:
    least, design = test.settings.min_k30_mn_m3, test.settings.design_pressure_kpa
    if least is not None and test.k30_mn_m3:
        yield _K30, PassingValue(test.name, test.k30_mn_m3, least, rows, (test.pressure_at_settlement_kpa,))
    if design is not None and test.allowable_kpa:
        own = (test.ultimate_kpa, test.max_pressure_kpa, 2 * test.allowable_kpa)
        yield _BEARING, PassingValue(test.name, max(test.allowable_kpa, design), design, rows, own)


def _require_pass_by_safety(figures: Sequence[Figure], test: PlateTest) -> None:
    design, safety = test.settings.design_pressure_kpa, test.settings.safety
    for figure in figures if design and test.allowable_kpa else ():
        is_larger = not figure.unit and safety < figure.value <= _LARGEST_SAFETY and re.search(_SAFETY, figure.words)
        if is_larger and (test.allowable_kpa or 0) * safety < figure.value * (design or 0):
            raise figure.leftover.question("unread_safety", name=test.name, option=Argument("safety"))


def _unread_gauges(table: Table, record: Record) -> list[tuple[Leftover, list[float]]]:
    """The unknown columns that move with the plate, each as settlements in mm."""
    rows = record.table_rows
    ours, found = [value or 0.0 for value in travel(record.rows)], []
    for position, heading in table.unknown_columns().items():
        unit = written_unit(heading)
        size = conversion(unit, "mm") if unit else 1.0
        cells = [number_in(table.rows[at].cell(position)) for at in rows]
        values = [cell for cell in [cells[0] or 0.0, *cells[1:]] if cell is not None]
        is_other = names_something_else(heading) and "沈下" not in heading
        if size is None or len(values) < len(rows) or is_other:
            continue
        if not unit and all(value.is_integer() for value in values):
            continue
        moves = [abs(value - values[0]) * size for value in values]
        is_sum = len(record.gauge_names) > 1 and abs(max(moves) / len(record.gauge_names) - max(ours)) < 0.05 * max(
            ours
        )
        is_near = _GAUGE_SHARES[0] * max(ours) < max(moves) < _GAUGE_SHARES[1] * max(ours)
        if is_near and not is_sum and statistics.correlation(moves, ours) > _FOLLOWS_FROM:
            found.append((cell_leftover(table, rows[-1], position, heading), moves))
    return found


def _require_pass_by_gauges(table: Table, record: Record, passes: _Passes) -> None:
    if not (gauges := _unread_gauges(table, record)):
        return
    settlements = map(mean, zip(*(moves for _, moves in gauges), strict=True))
    lines = tuple(
        replace(row, gauges_mm=(mm,), confirmed=True) for row, mm in zip(record.rows, settlements, strict=True)
    )
    try:
        if passes(replace(record, rows=lines, gauge_names=("",), settlements=True)):
            return
    except PfwdError:  # no test could have such settlements
        return
    leftover, _ = max(gauges, key=lambda gauge: max(gauge[1]))
    raise leftover.question("unread_gauge", name=record.name, option=Argument("columns", "NAME", key="gauge"))


def _require_each_to_pass(table: Table, record: Record, passes: _Passes) -> None:
    """Columns that were averaged as gauges may be separate tests, so none of them may fail alone."""
    if all(warning.code != MAY_BE_TESTS for warning in record.warnings):
        return
    for at, name in enumerate(record.gauge_names):
        rows = tuple(replace(row, gauges_mm=(row.gauges_mm[at],)) for row in record.rows)
        try:
            fails = passes(replace(record, rows=rows, gauge_names=(name,))) is False
        except PfwdError:  # a blank column, or one that no test could have
            continue
        if fails:
            option = Argument("columns", "NAME", key="gauge")
            raise PfwdError("gauges_or_tests", file=table.source.name, heading=name, option=option)


def unapplied_limits(table: Table) -> list[Message]:
    """For a record that gets no verdict."""
    figures = unread_figures(table)
    on_k30 = limit_not_given(figures, _K30, Argument("min_k30"))
    return on_k30 or limit_not_given(figures, _BEARING, Argument("design_pressure_kpa"))


def require_passes_despite_leftovers(table: Table, judged: Sequence[tuple[Record, PlateTest]], passes: _Passes) -> None:
    passing = [(record, test) for record, test in judged if test.passed]
    if not passing:
        return
    figures = unread_figures(table)
    results = [found for record, test in passing for found in _results(test, record.table_rows)]
    for quantity in (_K30, _BEARING):
        require_pass_despite_figures(figures, quantity, [result for own, result in results if own is quantity])
    for record, test in passing:
        _require_pass_by_safety(figures, test)
        _require_each_to_pass(table, record, passes)
        _require_pass_by_gauges(table, record, passes)
    rows = {row for record, _ in passing for row in record.table_rows}
    refuse_rejected_rows(table, rows, all_pass=len(passing) == len(judged))
