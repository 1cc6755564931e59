"""The sheet of a coarse fill's extrapolation: samples, lines, checks, and the lines drawn out to Dmax."""

from collections.abc import Iterator
from math import log10
from typing import NamedTuple

from pfwd.core.density.extrapolation import Extrapolation, SeriesLine, on_line
from pfwd.messages import Words
from pfwd.sheets.cells import DENSITY_UNIT, Row, capital, codes, live, titled, values
from pfwd.sheets.common import cell, cells, footer, heading_fields, warning_notes
from pfwd.sheets.model import (
    Axis,
    Block,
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
)


def _samples(result: Extrapolation, t: Words) -> Table:
    columns = [
        Column(capital(t("series"))),
        Column("Da", "mm"),
        Column("ρs", DENSITY_UNIT, 3),
        Column("ρdmax", DENSITY_UNIT, 3),
        Column("w_opt", "%", 1),
        Column("f_min", "", 4),
    ]
    rows: list[Row] = []
    for n, line in enumerate(result.series):
        for k, s in enumerate(line.samples):
            at = f"{n}_{k}"
            rows.append(
                [
                    line.name,
                    live(s.da_mm, "da#", at=at),
                    live(s.rho_s_g_cm3, "rho_s#", at=at),
                    live(s.rho_dmax_g_cm3, "rho#", at=at),
                    live(s.w_opt_percent, "w#", at=at),
                    live((s.rho_s_g_cm3 or 0) / s.rho_dmax_g_cm3, "f#", "{rho_s#}/{rho#}", at=at),
                ]
            )
    return Table(columns, rows, t("density_samples"))


def _logs(result: Extrapolation) -> Table:
    rows: list[Row] = [
        [
            live(log10(s.da_mm), "x#", "LOG10({da#})", at=f"{n}_{k}"),
            live(log10((s.rho_s_g_cm3 or 0) / s.rho_dmax_g_cm3), "y#", "LOG10({f#})", at=f"{n}_{k}"),
            live(log10(s.w_opt_percent) if s.w_opt_percent else None, "z#", "LOG10({w#})", at=f"{n}_{k}"),
        ]
        for n, line in enumerate(result.series)
        for k, s in enumerate(line.samples)
    ]
    return Table([Column("log Da"), Column("log f_min"), Column("log w_opt")], rows, show=Show.WORKING)


class _Fit(NamedTuple):
    """One line of a series. The texts name its cells: the logarithms that it fits, its intercept and its slope."""

    y_cell: str
    intercept_cell: str
    slope_cell: str
    intercept: float | None
    slope: float | None
    r_squared: float | None
    has_all_samples: bool = True


def _fit_cells(fit: _Fit, n: int, last: int, known_slope: bool) -> Row:
    """Of series `n`, whose samples are numbered from 0 to `last`."""
    intercept = slope = r_squared = None
    if fit.has_all_samples:
        ranges = f"{cells(f'{fit.y_cell}#_', 0, last)},{cells('x#_', 0, last)}"
        intercept, slope, r_squared = f"INTERCEPT({ranges})", f"SLOPE({ranges})", f"RSQ({ranges})"
        if known_slope:
            intercept, slope = f"{cell(f'{fit.y_cell}#_', last)}-{cell(fit.slope_cell)}*{cell('x#_', last)}", None
    return [
        live(fit.intercept, fit.intercept_cell, intercept, at=n),
        live(fit.slope, fit.slope_cell, slope, at=n),
        live(fit.r_squared, None, r_squared, at=n),
    ]


def _fits(line: SeriesLine, n: int, known_slope: bool) -> Row:
    """The line for the density, and the one for the water content."""
    has_water = all(sample.w_opt_percent for sample in line.samples)
    fits = (
        _Fit("y", "ka#", "kb#", line.a, line.b, line.r_squared_density),
        _Fit("z", "kc#", "kf#", line.c, line.f, line.r_squared_w, has_water),
    )
    return [item for fit in fits for item in _fit_cells(fit, n, len(line.samples) - 1, known_slope)]


def _lines(result: Extrapolation, t: Words) -> Table:
    columns = [
        Column(capital(t("series"))),
        Column("A", "", 4),
        Column("B", "", 4),
        Column("R²", "", 3),
        Column("C", "", 4),
        Column("F", "", 4),
        Column("R²", "", 3),
        Column("ρdmax", DENSITY_UNIT, 3),
        Column("w_opt", "%", 1),
        Column(t("density_from_mean"), DENSITY_UNIT, 3),
    ]
    rows: list[Row] = [
        [
            line.name,
            *_fits(line, n, result.known_slope),
            live(line.rho_dmax_g_cm3, "full#", "{rho_s}/10^({ka#}+{kb#}*LOG10({dmax}))", at=n),
            live(line.w_opt_percent, "wet#", "10^({kc#}+{kf#}*LOG10({dmax}))", at=n),
            live(line.from_mean_g_cm3, None, "{full#}-{mean}", at=n),
        ]
        for n, line in enumerate(result.series)
    ]
    return Table(columns, rows, t("density_line_equations"))


def _checks(result: Extrapolation, t: Words) -> list[Table]:
    held = [
        Column(capital(t("series"))),
        Column("Da", "mm"),
        Column(t("density_predicted", name="ρdmax"), DENSITY_UNIT, 3),
        Column(t("density_tested", name="ρdmax"), DENSITY_UNIT, 3),
        Column(t("density_predicted", name="w_opt"), "%", 1),
        Column(t("density_tested", name="w_opt"), "%", 1),
    ]
    keys = ("da_mm", "rho_dmax_g_cm3", "measured_rho_dmax_g_cm3", "w_opt_percent", "measured_w_opt_percent")
    crossed = [Column(capital(t("series"))), Column("f_min: Da", "mm", 1), Column("w_opt: Da", "mm", 1)]
    return [
        Table(
            held,
            [[line.name, *values(line.hold_out, keys)] for line in result.series if line.hold_out],
            t("density_hold_out"),
        ),
        Table(
            crossed,
            [[" × ".join(c.series), c.density_da_mm or "-", c.w_da_mm or "-"] for c in result.crossings],
            t("density_crossings"),
        ),
    ]


def _chart(result: Extrapolation, water: bool, t: Words) -> Chart:
    series = []
    for n, line in enumerate(result.series):
        intercept, slope = (line.c, line.f) if water else (line.a, line.b)
        if intercept is not None and slope is not None:
            ys = [s.w_opt_percent if water else (s.rho_s_g_cm3 or 0) / s.rho_dmax_g_cm3 for s in line.samples]
            series.append(Series(line.name, [s.da_mm for s in line.samples], ys, "points", n))
            ends = [min(line.samples[0].da_mm, result.dmax_mm), max(line.samples[-1].da_mm, result.dmax_mm)]
            series.append(Series("", ends, [on_line(intercept, slope, size) for size in ends], "line", n))
    at_dmax = result.w_opt_percent if water else result.rho_s_g_cm3 / result.rho_dmax_g_cm3
    series += [Series(t("density_whole_fill"), [result.dmax_mm], [at_dmax], "highlight")] if series else []
    x = Axis(titled(t("density_da"), "mm"), log=True)
    return Chart(
        x, Axis(titled(t("density_w_opt"), "%") if water else "f_min = ρs / ρdmax", log=True), series, height_mm=70
    )


def _csv(result: Extrapolation) -> Iterator[list[Value]]:
    keys = (
        "name",
        "rho_dmax_g_cm3",
        "w_opt_percent",
        "a",
        "b",
        "c",
        "f",
        "r_squared_density",
        "r_squared_w",
        "from_mean_g_cm3",
    )
    yield [*keys, "dmax_mm", "warnings"]
    for line in result.series:
        yield [*values(line, keys), result.dmax_mm, codes(line.warnings)]
    yield ["mean", *values(result, keys[1:]), result.dmax_mm, codes(result.warnings)]


def build(result: Extrapolation, t: Words) -> Sheet:
    last = len(result.series) - 1
    fill = [
        Field(t("density_fill_dmax"), live(result.dmax_mm, "dmax"), "mm"),
        Field(t("density_fill_rho_s"), live(result.rho_s_g_cm3, "rho_s", digits=3), DENSITY_UNIT),
    ]
    found = [
        Field(
            t("density_rho_dmax"), live(result.rho_dmax_g_cm3, "mean", "AVERAGE({full0:full#})", 3, last), DENSITY_UNIT
        ),
        Field(t("density_w_opt"), live(result.w_opt_percent, None, "AVERAGE({wet0:wet#})", 1, last), "%"),
    ]
    blocks: list[Block] = [
        Fields(heading_fields(result.heading, t), show=Show.FILES),
        Fields(fill),
        _samples(result, t),
        _lines(result, t),
        _chart(result, False, t),
        _chart(result, True, t),
        *_checks(result, t),
        Fields(found, t("density_at_dmax"), results=True),
        Notes([t("density_known_slope" if result.known_slope else "density_extrapolation_holds")]),
        warning_notes([*result.warnings, *(warning for line in result.series for warning in line.warnings)], t),
        _logs(result),
    ]
    page = Page(t("density_extrapolate_title"), t("density_extrapolate_tab"), blocks)
    return Sheet(t.lang, [page], _csv(result), footer(result, t))
