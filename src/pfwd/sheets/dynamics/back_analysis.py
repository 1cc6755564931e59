"""The sheet of `pfwd backcalc`: the fitted layers, and measured beside computed."""

from collections.abc import Iterator, Sequence

from pfwd.core.dynamics.result import BackAnalysis, DoubtSource, FittedSensor
from pfwd.messages import Words
from pfwd.sheets.common import footer, heading_fields, warning_notes
from pfwd.sheets.display import number
from pfwd.sheets.dynamics.ground_model import layer_cells, layer_columns, model_toml, plate_fields
from pfwd.sheets.histories import curve, place_text, quantity_axis, time_axis, trimmed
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
)  # fmt: skip

_OVERLAYS_A_PAGE = 10
_DOUBTS_SHOWN = 2


def _layers(result: BackAnalysis, t: Words) -> Table:
    columns = [
        *layer_columns(t), Column(t("backcalc_start"), "MN/m²", 0, 9), Column(t("wave_modulus"), "MN/m²", 1),
        Column("±", "%", 1),
    ]  # fmt: skip
    damped = result.layers[0].retardation_ms is not None
    if damped:
        columns += [Column(t("model_tau"), "ms", 3), Column("±", "ms", 3)]
    fixed, rows = t("backcalc_fixed"), []
    for n, (given, layer) in enumerate(zip(result.model.layers, result.layers, strict=True), 1):
        row = layer_cells(n, given)
        row += [layer.start_modulus_mpa, layer.modulus_mpa, layer.modulus_uncertainty_percent or fixed]
        if damped:
            row += [layer.retardation_ms, layer.retardation_uncertainty_ms or fixed]
        rows.append(row)
    return Table(columns, rows, t("model_layers"))


def doubt_text(sources: Sequence[DoubtSource], t: Words) -> str:
    parts = (f"{t(f'doubt_{s.source}', layer=s.layer)} {number(s.share_percent, 0)} %" for s in sources)
    return t("list_separator").join(parts)


def _doubts(result: BackAnalysis, t: Words) -> Table:
    """What became of the thicknesses, and what would be worth measuring."""
    columns = [
        Column(t("model_layer")), Column(t("backcalc_given_thickness"), "m", 3), Column(t("backcalc_fitted_thickness"), "m", 3),
        Column("±", "%", 1), Column(t("backcalc_main_doubt")),
    ]  # fmt: skip
    rows: list[list[Cell | Value]] = []
    for n, layer in enumerate(result.layers, 1):
        spread = layer.thickness_m and (layer.thickness_uncertainty_percent or t("backcalc_fixed"))
        doubts = doubt_text(layer.doubt_sources[:_DOUBTS_SHOWN], t)
        rows.append([str(n), layer.start_thickness_m, layer.thickness_m, spread, doubts])
    return trimmed(Table(columns, rows, t("backcalc_doubts")))


def _results(result: BackAnalysis, t: Words) -> Fields:
    items = [
        Field(t("backcalc_modulus_of", layer=n), Cell(layer.modulus_mpa, 0 if layer.modulus_mpa >= 100 else 1), "MN/m²")
        for n, layer in enumerate(result.layers, 1)
    ]
    others = {
        "backcalc_plate_modulus": result.plate_modulus_mpa,
        "wave_travel_modulus": result.travel_time_modulus_mpa,
        "wave_corrected_modulus": result.corrected_travel_time_modulus_mpa,
    }
    items += [Field(t(key), Cell(value, 0), "MN/m²") for key, value in others.items() if value]
    if found := result.rayleigh:
        for name, value, spread, unit in (
            ("α", found.alpha_per_s, found.alpha_uncertainty_per_s, "/s"), ("β", found.beta_ms, found.beta_uncertainty_ms, "ms")
        ):  # fmt: skip
            text = (
                f"{number(value, 3)} ± {number(spread, 3)}" if spread else f"{number(value, 3)} ({t('backcalc_fixed')})"
            )
            items.append(Field(f"{t('model_rayleigh')} {name}", text, unit))
    state = t(
        "backcalc_converged" if result.converged else "backcalc_stopped", rounds=len(result.misfit_by_round_percent)
    )
    items += [Field(t("backcalc_misfit"), Cell(result.misfit_percent, 2), "%"), Field(t("backcalc_convergence"), state)]
    return Fields(items, t("results"), results=True)


def _sensors(result: BackAnalysis, t: Words) -> Table:
    columns = [
        Column(t("wave_sensor")), Column(t("wave_offset"), "cm"), Column(t("wave_depth_short"), "cm"),
        Column(t("backcalc_measured"), "mm", 4), Column(t("backcalc_computed"), "mm", 4), Column(t("backcalc_misfit"), "%", 2),
    ]  # fmt: skip
    rows: list[list[Cell | Value]] = [
        [s.name, s.offset_cm, s.depth_cm or None, s.measured_peak_mm, s.computed_peak_mm, s.misfit_percent]
        for s in result.sensors
    ]
    return trimmed(Table(columns, rows, t("wave_peak_deflection")))


def _profile(result: BackAnalysis, t: Words) -> Chart:
    """The moduli against depth, beside the two single values that simpler methods give."""
    bottoms = [100 * bottom for bottom in result.model.bottoms_m]
    if result.base != "rigid":
        bottoms[-1] = max([60, *(1.6 * bottom for bottom in bottoms[:-1])])
    depths = [depth for pair in zip([0.0, *bottoms], bottoms, strict=False) for depth in pair]
    moduli = [layer.modulus_mpa for layer in result.layers for _ in range(2)]
    others = {"backcalc_by_plate": result.plate_modulus_mpa, "backcalc_by_travel": result.travel_time_modulus_mpa}
    series = [Series(t("backcalc_tab"), moduli, depths)]
    series += [Series(t(key), [value, value], [0.0, depths[-1]], "guide") for key, value in others.items() if value]
    values = [*moduli, *filter(None, others.values())]
    x_axis = Axis(f"{t('wave_modulus')} (MN/m²)", log=True, low=min(values) / 1.5, high=max(values) * 1.5)
    return Chart(
        x_axis, Axis(f"{t('wave_depth_short')} (cm)", downward=True, low=0, high=depths[-1]), series, height_mm=44
    )


def _bowl(result: BackAnalysis, t: Words) -> Chart:
    top = min(sensor.depth_cm for sensor in result.sensors)
    row = sorted((sensor for sensor in result.sensors if sensor.depth_cm == top), key=lambda sensor: sensor.offset_cm)
    offsets = [sensor.offset_cm for sensor in row]
    series = [
        Series(t("backcalc_measured"), offsets, [sensor.measured_peak_mm for sensor in row], "points"),
        Series(t("backcalc_computed"), offsets, [sensor.computed_peak_mm for sensor in row]),
    ]
    return Chart(Axis(f"{t('wave_offset')} (cm)"), quantity_axis("deflection", t)._replace(low=0), series, height_mm=44)


def _overlay(sensor: FittedSensor, result: BackAnalysis, t: Words) -> Chart:
    series = [curve("", result.time_ms, sensor.measured_mm), curve("", result.time_ms, sensor.computed_mm)]
    title = f"{sensor.name} ({place_text(sensor, t)})"
    return Chart(time_axis(result.time_ms, t), quantity_axis("deflection", t), series, title, height_mm=44)


def csv_rows(result: BackAnalysis) -> Iterator[dict[str, Value]]:
    """A row for each layer, by heading."""
    of_layers = [warning for layer in result.layers for warning in layer.warnings]
    general = [warning for warning in result.warnings if warning not in of_layers]
    for n, layer in enumerate(result.layers, 1):
        doubt = layer.doubt_sources[0] if layer.doubt_sources else None
        yield {
            "layer": n,
            "name": layer.name,
            "thickness_m": layer.thickness_m,
            "poisson": layer.poisson,
            "density_kg_m3": layer.density_kg_m3,
            "modulus_mpa": layer.modulus_mpa,
            "modulus_uncertainty_percent": layer.modulus_uncertainty_percent,
            "retardation_ms": layer.retardation_ms,
            "retardation_uncertainty_ms": layer.retardation_uncertainty_ms,
            "misfit_percent": result.misfit_percent,
            "converged": str(result.converged).lower(),
            "warnings": " ".join(dict.fromkeys(warning.code for warning in (*layer.warnings, *general))),
            "station": result.station,
            "chainage_m": result.chainage_m,
            "latitude_deg": result.latitude_deg,
            "longitude_deg": result.longitude_deg,
            "start_thickness_m": layer.start_thickness_m,
            "thickness_uncertainty_percent": layer.thickness_uncertainty_percent,
            "main_doubt": doubt.source if doubt else None,
            "main_doubt_layer": doubt.layer if doubt else None,
        }


def _csv(result: BackAnalysis) -> Iterator[list[Value]]:
    rows = list(csv_rows(result))
    yield list(rows[0])
    yield from (list(row.values()) for row in rows)


def build(result: BackAnalysis, t: Words) -> Sheet:
    drops = ", ".join(map(str, result.drops))
    conditions = [
        *plate_fields(result.model, t), Field(t("backcalc_drop"), f"{result.station or ''} No.{drops}".strip()),
        Field(t("wave_peak_load"), Cell(result.peak_load_n, 0), "N"),
        Field(t("backcalc_method"), t("backcalc_static" if result.static else "backcalc_dynamic")),
    ]  # fmt: skip
    if result.sensors_left_out:
        conditions.append(Field(t("backcalc_left_out"), t("list_separator").join(result.sensors_left_out)))
    if result.chainage_m is not None:
        conditions.append(Field(t("survey_chainage"), Cell(result.chainage_m, 1), "m"))
    notes = [t("backcalc_note"), t("backcalc_plate_note")]
    if result.travel_time_modulus_mpa:
        notes.append(t("backcalc_travel_note"))
    blocks: list[Block] = [
        Fields(heading_fields(result.heading, t), show=Show.FILES), Fields(conditions), _results(result, t),
        _layers(result, t), _doubts(result, t), _sensors(result, t), _profile(result, t), _bowl(result, t), Notes(notes),
        warning_notes(result.warnings, t),
    ]  # fmt: skip
    pages = [Page(t("backcalc_title"), t("backcalc_tab"), blocks)]
    key = [t("backcalc_key")]
    if any(sensor.drift_fitted for sensor in result.sensors):
        key.append(t("backcalc_drift_note"))
    with_histories = [sensor for sensor in result.sensors if sensor.measured_mm is not None]
    for at in range(0, len(with_histories), _OVERLAYS_A_PAGE):
        charts = [_overlay(sensor, result, t) for sensor in with_histories[at : at + _OVERLAYS_A_PAGE]]
        pages.append(Page(t("backcalc_overlays"), t("waveform"), [Notes(key), *charts], Show.FILES))
    return Sheet(t.lang, pages, _csv(result), footer(result, t))


def toml_bytes(result: BackAnalysis, t: Words) -> bytes:
    """The fitted model, which `simulate` reads and another back-analysis can start from."""
    file = result.sources[0].name if result.sources else "-"
    return model_toml(result.model, t("backcalc_saved", file=file, misfit=result.misfit_percent)).encode()
