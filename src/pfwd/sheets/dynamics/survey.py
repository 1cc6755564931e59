"""The sheet of `pfwd backcalc --all`: each layer's modulus along the line, with its band and its soft stretches."""

from collections.abc import Iterator

from pfwd.core.dynamics.result import SurveyBackAnalysis
from pfwd.core.dynamics.survey import SOFT_PERCENT, band_mpa, is_determined
from pfwd.messages import Words
from pfwd.sheets.common import footer, heading_fields, warning_notes
from pfwd.sheets.dynamics.back_analysis import csv_rows, doubt_text
from pfwd.sheets.dynamics.ground_model import plate_fields
from pfwd.sheets.histories import trimmed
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
)

_HEADROOM = 1.15  # of a chart, over the highest band of a determined modulus


def _soft(result: SurveyBackAnalysis, at: int) -> list[int]:
    """The fits at which this layer is soft."""
    return [index for stretch in result.soft_stretches if stretch.layer == at + 1 for index in stretch.fits]


def _layer_name(result: SurveyBackAnalysis, at: int, t: Words) -> str:
    return f"{t('model_layer_n', layer=at + 1)} {result.fits[0].layers[at].name or ''}".strip()


def _places(result: SurveyBackAnalysis, t: Words) -> tuple[list[float], Axis]:
    """The stations' chainages if each has its own, and else their numbers in the table."""
    chainages = [fit.chainage_m for fit in result.fits if fit.chainage_m is not None]
    if len(set(chainages)) == len(result.fits):
        return chainages, Axis(f"{t('survey_chainage')} (m)")
    return list(range(1, len(result.fits) + 1)), Axis(t("backcalc_station_order"))


def _chart(result: SurveyBackAnalysis, at: int, t: Words) -> Chart:
    places, x_axis = _places(result, t)
    layers, soft = [fit.layers[at] for fit in result.fits], _soft(result, at)
    bands = [band_mpa(layer) for layer in layers]
    top = _HEADROOM * max(
        high if is_determined(layer) else layer.modulus_mpa for layer, (_, high) in zip(layers, bands, strict=True)
    )
    bar_x: list[Value] = [x for place in places for x in (place, place, None)]
    bar_y: list[Value] = [y for low, high in bands for y in (low, min(high, top), None)]
    series = [
        Series(t("wave_modulus"), places, [layer.modulus_mpa for layer in layers], "points", 0),
        Series(t("backcalc_band"), bar_x, bar_y, "line", 0),
    ]
    if median := result.median_moduli_mpa[at]:
        series.append(Series(t("backcalc_median"), [min(places), max(places)], [median, median], "guide"))
    if soft:
        moduli = [layers[index].modulus_mpa for index in soft]
        series.append(Series(t("backcalc_soft"), [places[index] for index in soft], moduli, "highlight"))
    y_axis = Axis(f"{t('wave_modulus')} (MN/m²)", low=0, high=top)
    return Chart(x_axis, y_axis, series, _layer_name(result, at, t), wide=True, height_mm=52)


def _layer_table(result: SurveyBackAnalysis, at: int, t: Words) -> Table:
    columns = [
        Column("No."), Column(t("station")), Column(t("wave_modulus"), "MN/m²", 1), Column("±", "%", 1),
        Column(t("model_thickness_short"), "m", 3), Column(t("backcalc_main_doubt")), Column(t("backcalc_remark")),
    ]  # fmt: skip
    soft = _soft(result, at)
    rows: list[list[Cell | Value]] = []
    for index, fit in enumerate(result.fits):
        layer, remarks = fit.layers[at], []
        if index in soft:
            remarks.append(t("backcalc_soft"))
        if not is_determined(layer):
            remarks.append(t("backcalc_undetermined"))
        if not fit.converged or any(warning.code == "poor_fit" for warning in fit.warnings):
            remarks.append(t("backcalc_poor"))
        spread = layer.modulus_uncertainty_percent or t("backcalc_fixed")
        doubt, remark = doubt_text(layer.doubt_sources[:1], t), t("list_separator").join(remarks)
        rows.append(
            [index + 1, fit.station, layer.modulus_mpa, spread, layer.thickness_m, doubt or None, remark or None]
        )
    return trimmed(Table(columns, rows, _layer_name(result, at, t), frozenset(soft)))


def _stations(result: SurveyBackAnalysis, t: Words) -> Table:
    columns = [
        Column("No."), Column(t("station")), Column(t("survey_chainage"), "m", 1), Column(t("backcalc_drop")),
        Column(t("backcalc_misfit"), "%", 2), Column(t("backcalc_left_out")),
    ]  # fmt: skip
    rows: list[list[Cell | Value]] = []
    for n, fit in enumerate(result.fits, 1):
        drops, left_out = ", ".join(map(str, fit.drops)), ", ".join(fit.sensors_left_out)
        rows.append([n, fit.station, fit.chainage_m, drops, fit.misfit_percent, left_out or None])
    return trimmed(Table(columns, rows, t("station")))


def _station_warnings(result: SurveyBackAnalysis, t: Words) -> Notes:
    """Each warning once, after the stations that have it."""
    stations: dict[str, list[str]] = {}
    for n, fit in enumerate(result.fits, 1):
        for text in dict.fromkeys(map(t.say, fit.warnings)):
            stations.setdefault(text, []).append(fit.station or str(n))
    lines = [t("located", where=names, problem=text) for text, names in stations.items()]
    return Notes(lines, t("backcalc_station_warnings"), warning=True)


def _csv(result: SurveyBackAnalysis) -> Iterator[list[Value]]:
    soft = [_soft(result, at) for at in range(len(result.median_moduli_mpa))]
    rows = [
        row | {"soft": str(index in soft[at]).lower()}
        for index, fit in enumerate(result.fits)
        for at, row in enumerate(csv_rows(fit))
    ]
    rows += [{"station": s.station, "chainage_m": s.chainage_m, "warnings": s.reason.code} for s in result.not_fitted]
    yield list(rows[0])
    yield from ([row.get(key) for key in rows[0]] for row in rows)


def build(result: SurveyBackAnalysis, t: Words) -> Sheet:
    first, layers = result.fits[0], range(len(result.median_moduli_mpa))
    conditions = [
        *plate_fields(first.model, t),
        Field(t("backcalc_method"), t("backcalc_static" if first.static else "backcalc_dynamic")),
        Field(t("backcalc_stations_fitted"), f"{len(result.fits)} / {len(result.fits) + len(result.not_fitted)}"),
    ]
    medians = [
        Field(t("backcalc_median_of", layer=n), Cell(median, 1), "MN/m²")
        if median
        else Field(t("backcalc_median_of", layer=n), t("backcalc_undetermined"))
        for n, median in enumerate(result.median_moduli_mpa, 1)
    ]
    line: list[Block] = [
        Fields(heading_fields(result.heading, t), show=Show.FILES), Fields(conditions),
        Fields(medians, t("results"), results=True), *(_chart(result, at, t) for at in layers),
        Notes([t("backcalc_note"), t("backcalc_line_note", percent=SOFT_PERCENT)]), warning_notes(result.warnings, t),
    ]  # fmt: skip
    tables: list[Block] = [
        _stations(result, t),
        *(_layer_table(result, at, t) for at in layers),
        _station_warnings(result, t),
    ]
    pages = [Page(t("backcalc_stations_title"), t("station"), tables)]
    return Sheet(
        t.lang, pages, _csv(result), footer(result, t), Page(t("backcalc_line_title"), t("backcalc_tab"), line)
    )
