"""The sheet of the German light drop weight test: a row for each station, with live formulas."""

from collections.abc import Iterator

from pfwd.core.drop.evd import EVD_RANGE_MPA, EVD_TIMES_SETTLEMENT, LOAD_N, MEASURING_DROPS, EvdStation, EvdTest
from pfwd.messages import Words
from pfwd.sheets.common import footer, heading_fields, quoted, warning_notes
from pfwd.sheets.model import (
    Axis,
    Block,
    Cell,
    Chart,
    Column,
    Field,
    Fields,
    Notes,
    Page,
    Series,
    Sheet,
    Show,
    Table,
    Value,
    Verdict,
)

_UNIT = "MN/m²"
_VERDICTS = {True: "pass", False: "fail", None: "undecided"}


def _digits(evd: float | None, limit: float | None) -> int:
    """One decimal, or as many more as it takes for a value that fails not to look like its limit."""
    digits = 1
    while evd and limit and digits < 6 and evd < limit <= round(evd, digits):
        digits += 1
    return digits


def _row(n: int, station: EvdStation, limit: float | None, t: Words) -> list[Cell | Value]:
    settlements = station.settlements_mm or (None,) * MEASURING_DROPS
    drops = f"{{s{n}_0:s{n}_{MEASURING_DROPS - 1}}}"
    mean, evd = f"{{mean{n}}}", f"{{evd{n}}}"
    mean_formula = None
    if station.settlements_mm and station.settlement_mm:
        mean_formula = f'IF(COUNT({drops})={MEASURING_DROPS},AVERAGE({drops}),"")'
    row: list[Cell | Value] = [
        station.name,
        f"{station.time:%H:%M}" if station.time else None,
        *(Cell(value, name=f"s{n}_{at}") for at, value in enumerate(settlements)),
        Cell(station.settlement_mm, None, mean_formula, f"mean{n}"),
        Cell(
            station.evd_mpa,
            _digits(station.evd_mpa, limit),
            f'IF(N({mean})>0,{EVD_TIMES_SETTLEMENT}/{mean},"")',
            f"evd{n}",
        ),
    ]
    if limit is not None:
        passed, failed, undecided = (quoted(t(key)) for key in _VERDICTS.values())
        formula = f"IF(ISNUMBER({evd}),IF(ROUND({evd},9)>={{limit}},{passed},{failed}),{undecided})"
        row.append(Cell(t(_VERDICTS[station.passed]), formula=None if station.passed is None else formula))
    return [*row, station.comment]


def _table(result: EvdTest, t: Words) -> Table:
    columns = [Column(t("station"), width=8), Column(t("evd_time"))]
    columns += [Column(name, "mm", 3) for name in ("s4", "s5", "s6", "s")]
    columns.append(Column("Evd", _UNIT))
    if result.min_evd_mpa is not None:
        columns.append(Column(t("verdict")))
    columns.append(Column(t("evd_remarks")))
    return Table(columns, [_row(n, station, result.min_evd_mpa, t) for n, station in enumerate(result.stations)])


def _chart(result: EvdTest, t: Words) -> Chart:
    count = len(result.stations)
    values = [
        Cell(station.evd_mpa, formula=f"{{evd{n}}}") for n, station in enumerate(result.stations) if station.evd_mpa
    ]
    places = [n for n, station in enumerate(result.stations, 1) if station.evd_mpa]
    series = [Series("Evd", places, values, "points")]
    if result.min_evd_mpa is not None:
        limit = Cell(result.min_evd_mpa, formula="{limit}")
        series.append(Series(t("evd_limit"), [0, count + 1], [limit, limit], "guide"))
    x_axis = Axis(t("evd_order"), low=0, high=count + 1)
    return Chart(x_axis, Axis(f"Evd ({_UNIT})", low=0), series if len(places) > 1 else [], wide=True, height_mm=55)


def _verdicts(result: EvdTest, t: Words) -> list[Verdict]:
    limit, show = result.min_evd_mpa, Show.SCREEN | Show.PRINT
    if limit is None:
        return []
    if not result.failed:
        return [Verdict(t("evd_all_pass", limit=limit), True, show)]
    verdicts = []
    for key, passed in (("evd_some_fail", False), ("evd_some_undecided", None)):
        if names := [station.name for station in result.stations if station.passed is passed]:
            verdicts.append(Verdict(t(key, limit=limit, names=names), False, show))
    return verdicts


def _csv(result: EvdTest) -> Iterator[list[Value]]:
    yield [
        "station",
        "evd_mpa",
        "s_mm",
        "s4_mm",
        "s5_mm",
        "s6_mm",
        "min_evd_mpa",
        "verdict",
        "time",
        "comment",
        "warnings",
    ]
    for station in result.stations:
        yield [
            station.name,
            station.evd_mpa,
            station.settlement_mm,
            *(station.settlements_mm or (None,) * MEASURING_DROPS),
            result.min_evd_mpa,
            None if station.passed is None else _VERDICTS[station.passed],
            station.time.isoformat(" ") if station.time else None,
            station.comment,
            " ".join(dict.fromkeys(warning.code for warning in (*station.warnings, *result.warnings))),
        ]


def build(result: EvdTest, t: Words) -> Sheet:
    conditions = [Field(t("drop_plate"), result.plate_mm, "mm"), Field(t("evd_impact"), LOAD_N / 1000, "kN")]
    if result.min_evd_mpa is not None:
        conditions.append(Field(t("evd_limit"), Cell(result.min_evd_mpa, name="limit"), _UNIT))
    of_stations = [f"{station.name}: {t.say(warning)}" for station in result.stations for warning in station.warnings]
    blocks: list[Block] = [
        Fields(heading_fields(result.heading, t), show=Show.FILES),
        Fields(conditions),
        _table(result, t),
        _chart(result, t),
        Notes([t("evd_method", low=EVD_RANGE_MPA[0], high=EVD_RANGE_MPA[1])], show=Show.FILES),
        warning_notes(result.warnings, t),
        Notes(of_stations, warning=True),
        *_verdicts(result, t),
    ]
    return Sheet(t.lang, [Page(t("evd_title"), "Evd", blocks)], _csv(result), footer(result, t))
