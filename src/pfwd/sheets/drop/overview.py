"""What a summary on paper adds to its table of stations: the control chart, E along the line, and statistics."""

from collections.abc import Sequence

from pfwd.core.drop.result import Station
from pfwd.messages import Words
from pfwd.sheets.control import ControlPoint, control_chart, statistics_table
from pfwd.sheets.drop.figures import E_UNIT, K_UNIT, linked
from pfwd.sheets.line_chart import LinePoint, line_chart
from pfwd.sheets.model import Block, Chart, Table


def _along_the_line(stations: Sequence[Station], t: Words) -> Chart:
    points = [LinePoint(s.chainage_m, linked(at, "e", s.e_pfwd_mpa)) for at, s in enumerate(stations) if s.e_pfwd_mpa]
    return line_chart(points, f"E_P.FWD ({E_UNIT})", t)


def _k30s(stations: Sequence[Station]) -> dict[int, float]:
    """By the station's page. One value alone makes neither a chart nor statistics."""
    k30s = {at: station.k30_mn_m3 for at, station in enumerate(stations) if station.k30_mn_m3 is not None}
    return k30s if len(k30s) > 1 else {}


def _against_limit(stations: Sequence[Station], t: Words) -> Chart:
    points = [
        ControlPoint(
            stations[at].name, linked(at, "k30", k30), stations[at].settings.min_k30_mn_m3, None, stations[at].failed
        )
        for at, k30 in _k30s(stations).items()
    ]
    return control_chart(points, f"{t('drop_k30_short')} ({K_UNIT})", t, height_mm=58)


def _statistics(stations: Sequence[Station], t: Words) -> Table:
    k30s = _k30s(stations)
    cells = [f"{at}!k30" for at in k30s]
    return statistics_table(f"{t('drop_k30_short')} ({K_UNIT})", list(k30s.values()), 1, t, cells)


def overview(stations: Sequence[Station], t: Words) -> list[Block]:
    return [_against_limit(stations, t), _along_the_line(stations, t), _statistics(stations, t)]
