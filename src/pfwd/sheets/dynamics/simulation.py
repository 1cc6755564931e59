"""The sheet of `pfwd simulate`: the model, the peaks, histories, spectra and the spreading wave."""

from collections.abc import Iterator

import numpy as np

from pfwd.core.dynamics.result import Simulation
from pfwd.messages import Words
from pfwd.sheets.common import footer, heading_fields, warning_notes
from pfwd.sheets.display import number
from pfwd.sheets.dynamics.ground_model import layer_cells, layer_columns, plate_fields
from pfwd.sheets.histories import (
    QUANTITIES,
    chart_selection,
    curve,
    headings,
    place_text,
    quantity_axis,
    sample_rows,
    settings_lines,
    time_axis,
)
from pfwd.sheets.model import (
    Axis,
    Block,
    Cell,
    Chart,
    Column,
    Contour,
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

_SNAPSHOTS = 6
_HEIGHT_MM = 58
_WAVE_SCALE, _BOWL_SCALE = 1.2, 5  # the end of a snapshot's scale, over the largest value in its far half


def _conditions(result: Simulation, t: Words) -> Fields:
    rayleigh = result.model.rayleigh
    items = [*plate_fields(result.model, t), Field(t("wave_peak_load"), Cell(result.peak_load_n, 0), "N")]
    if result.solver != "static":
        pulse = t("simulate_haversine", duration=result.duration_ms) if result.duration_ms else t("simulate_measured")
        items.append(Field(t("simulate_pulse"), pulse))
        if rayleigh:
            items.append(Field(t("model_rayleigh"), f"α = {rayleigh.alpha_per_s:g} /s, β = {rayleigh.beta_ms:g} ms"))
    items += [
        Field(t("simulate_solver"), t(f"simulate_{result.solver}", vectors=result.vectors)),
        Field(t("simulate_unknowns"), result.unknowns),
        Field(t("simulate_domain"), f"{number(result.domain_radius_m, 1)} m × {number(result.domain_depth_m, 1)} m"),
    ]
    if result.error_estimate_percent is not None:
        items.append(Field(t("simulate_estimate"), Cell(result.error_estimate_percent, 2), "%"))
    return Fields(items)


def _layers(result: Simulation, t: Words) -> Table:
    columns = [
        *layer_columns(t),
        Column(t("wave_modulus"), "MN/m²", 1),
        Column(t("model_tau"), "ms", 2),
        Column("Vs", "m/s", 0),
    ]
    rows = [
        [
            *layer_cells(n, layer),
            layer.modulus_mpa,
            None if result.model.rayleigh else layer.retardation_ms,
            layer.shear_speed_m_s,
        ]
        for n, layer in enumerate(result.model.layers, 1)
    ]
    return Table(columns, rows, t("model_layers"))


def _peaks(result: Simulation, t: Words) -> Table:
    columns = [
        Column(t("wave_offset"), "cm"),
        Column(t("wave_depth_short"), "cm"),
        Column(t("wave_deflection"), "mm", 4),
    ]
    if result.solver != "static":
        columns += [
            Column(t("wave_peak_time"), "ms", 2),
            Column(t("wave_velocity"), "mm/s", 1),
            Column(t("wave_acceleration"), "m/s²", 2),
        ]
    rows = [
        [s.offset_cm, s.depth_cm, s.peak_deflection_mm, s.peak_time_ms, s.peak_velocity_mm_s, s.peak_acceleration_m_s2][
            : len(columns)
        ]
        for s in result.sensors
    ]
    return Table(columns, rows, t("simulate_static_bowl" if result.solver == "static" else "wave_peaks"))


def _bowl(result: Simulation, t: Words) -> Chart:
    series = []
    for depth in chart_selection(sorted({sensor.depth_cm for sensor in result.sensors})):
        row = sorted((s.offset_cm, s.peak_deflection_mm) for s in result.sensors if s.depth_cm == depth)
        series.append(Series(f"{t('wave_depth_short')} {depth:g} cm", [x for x, _ in row], [y for _, y in row], "both"))
    y_axis = quantity_axis("deflection", t)._replace(low=min(0, *(s.peak_deflection_mm for s in result.sensors)))
    return Chart(Axis(f"{t('wave_offset')} (cm)"), y_axis, series, t("simulate_bowl"), height_mm=_HEIGHT_MM)


def _histories(result: Simulation, t: Words) -> Iterator[Chart]:
    sensors = chart_selection(result.sensors)
    for quantity, labels in QUANTITIES.items():
        name = t(f"wave_{quantity}")
        series = [curve(place_text(s, t), result.time_ms, s.history(quantity)) for s in sensors]
        yield Chart(time_axis(result.time_ms, t), quantity_axis(quantity, t), series, name, height_mm=72)
        series = [curve(place_text(s, t), result.frequency_hz, s.spectrum(quantity)) for s in sensors]
        x_axis = Axis(f"{t('wave_frequency')} (Hz)", low=0, high=0.6 * float(result.frequency_hz[-1]))
        y_axis = Axis(t("simulate_amplitude", unit=labels.unit), low=0)
        yield Chart(x_axis, y_axis, series, t("simulate_spectrum", name=name), height_mm=72)


def _frames(result: Simulation, t: Words) -> list[Contour]:
    """All share one scale, on which the ground under the plate is off the end so that the far wave shows."""
    times, offsets, depths, values = result.snapshots
    far_peak = np.abs(values[:, :, len(offsets) // 2 :]).max()
    limit = float(f"{far_peak * (_WAVE_SCALE if len(times) else _BOWL_SCALE):.1g}")
    bottoms = [100 * bottom for bottom in result.model.bottoms_m if 100 * bottom < depths[-1]]
    return [
        Contour(
            Axis(f"{t('wave_offset')} (cm)"), Axis(f"{t('wave_depth_short')} (cm)", downward=True), offsets.tolist(),
            depths.tolist(), field, f"{t('wave_deflection')} (mm)", limit,
            f"t = {number(times[at], 1)} ms" if len(times) else t("wave_deflection"), bottoms, height_mm=_HEIGHT_MM + 6,
        )
        for at, field in enumerate(values)
    ]  # fmt: skip


def _csv(result: Simulation) -> Iterator[list[Value]]:
    sensors = result.sensors
    yield from settings_lines(result.model.plate_mm, sensors)
    if result.solver == "static":
        yield ["No.", "P0 [N]", *headings(sensors, ["deflection"])]
        yield [1, result.peak_load_n, *(sensor.peak_deflection_mm for sensor in sensors)]
        return
    yield ["Time [ms]", "P0 [N]", *headings(sensors, result.quantities)]
    yield from sample_rows(result.time_ms, [result.load_n, *(s.history(q) for q in result.quantities for s in sensors)])


def build(result: Simulation, t: Words) -> Sheet:
    frames = _frames(result, t)
    static = result.solver == "static"
    beside: Block = frames[0]
    if not static:
        load = [curve("", result.time_ms, result.load_n)]
        beside = Chart(
            time_axis(result.time_ms, t), Axis(f"{t('wave_load')} (N)"), load, t("wave_load"), height_mm=_HEIGHT_MM
        )
    blocks: list[Block] = [
        Fields(heading_fields(result.heading, t), show=Show.FILES), _conditions(result, t), _layers(result, t),
        _peaks(result, t), _bowl(result, t), beside, Notes([t("simulate_note")], show=Show.FILES),
        warning_notes(result.warnings, t),
    ]  # fmt: skip
    pages = [Page(t("simulate_title"), t("simulate_tab"), blocks)]
    if not static:
        shown = [frames[at] for at in np.unique(np.linspace(0, len(frames) - 1, _SNAPSHOTS + 2).astype(int)[1:-1])]
        pages.append(Page(t("simulate_histories"), t("waveform"), list(_histories(result, t)), Show.FILES))
        pages.append(Page(t("simulate_snapshots"), t("simulate_snapshots"), shown, Show.FILES))
    return Sheet(t.lang, pages, _csv(result), footer(result, t), frames=frames)
