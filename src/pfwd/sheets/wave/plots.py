"""The plots of one drop's waveforms."""

from collections.abc import Iterator, Sequence

import numpy as np

from pfwd.core.wave.result import Sensor, WaveDrop
from pfwd.core.wave.spectra import BANDS_HZ, spectrum
from pfwd.messages import Words
from pfwd.sheets.histories import chart_selection, curve, place_text, quantity_axis, thinned, time_axis
from pfwd.sheets.model import Axis, Chart, Series, Value

_HEIGHT_MM, _HEIGHT_WITH_NO_LEGEND_MM = 47, 37
_TRACE_HEIGHT = 0.7  # of the spacing of the sensors
_SECTION_LENGTH = 2.2  # times the time from the onset to the last peak
_LEAST_TOP_HZ = 300


def _label(sensor: Sensor, t: Words) -> str:
    return sensor.name if sensor.offset_cm is None else place_text(sensor, t)


def _histories(drop: WaveDrop, sensors: Sequence[Sensor], quantity: str, t: Words) -> Chart:
    series = [curve(_label(s, t), drop.time_ms, s.history(quantity)) for s in chart_selection(sensors)]
    return Chart(
        time_axis(drop.time_ms, t), quantity_axis(quantity, t), series, t(f"wave_{quantity}"), height_mm=_HEIGHT_MM
    )


def _section(drop: WaveDrop, sensors: Sequence[Sensor], t: Words) -> Chart:
    """Each trace at its offset, scaled to its own peak."""
    placed = [(s.offset_cm, s) for s in sensors if s.offset_cm is not None and s.peak_deflection_mm]
    row = [(offset, s) for offset, s in placed if s.depth_cm == min(s.depth_cm for _, s in placed)]
    offsets = sorted({offset for offset, _ in row})
    series: list[Series] = []
    last = len(drop.time_ms)
    if len(offsets) > 1:
        swing = _TRACE_HEIGHT * float(np.median(np.diff(offsets)))
        latest = max(s.peak_time_ms or 0 for _, s in row)
        onset_ms = drop.onset_ms or 0
        last = int(np.searchsorted(drop.time_ms, onset_ms + _SECTION_LENGTH * (latest - onset_ms))) + 1
        xs: list[Value] = []
        ys: list[Value] = []
        for offset, s in row:
            x, y = thinned(drop.time_ms[:last], offset + swing * s.deflection_mm[:last] / s.peak_deflection_mm)
            xs, ys = [*xs, *x, None], [*ys, *y, None]
        picks = Series(t("wave_picked"), [s.peak_time_ms for _, s in row], [x + swing for x, _ in row], "highlight")
        series = [Series("", xs, ys), picks]
    y_axis = Axis(f"{t('wave_offset')} (cm)", downward=True)
    return Chart(time_axis(drop.time_ms[:last], t), y_axis, series, t("wave_section"), height_mm=_HEIGHT_MM)


def _spectra(drop: WaveDrop, sensors: Sequence[Sensor], t: Words) -> Chart:
    """The recorded quantity of each sensor, scaled to its own highest value."""
    top = max([_LEAST_TOP_HZ, *(1.5 * hertz for s in sensors for hertz in s.dominant_frequencies_hz)])
    moving, series = drop.time_ms >= (drop.integration_start_ms or 0), []
    for sensor in chart_selection(sensors):
        values = sensor.history(sensor.quantity)[moving]
        hertz, sizes = spectrum(values - values.mean(), 1000 / drop.sampling_rate_hz, top)
        series.append(curve(_label(sensor, t), hertz, sizes / (sizes.max() or 1)))
    x_axis = Axis(f"{t('wave_frequency')} (Hz)", low=0, high=top)
    return Chart(x_axis, Axis(t("wave_relative"), low=0), series, t("wave_spectra"), height_mm=_HEIGHT_MM)


def _line_of_sensors(drop: WaveDrop, along: str, at_cm: float) -> list[tuple[float, Sensor]]:
    """The sound sensors at one depth by their distance, or at one offset by their depth."""
    sound = [(s.offset_cm, s) for s in drop.sensors if s.state == "ok" and s.offset_cm is not None]
    if along == "distance":
        line = [(abs(offset), sensor) for offset, sensor in sound if sensor.depth_cm == at_cm]
    else:
        line = [(sensor.depth_cm, sensor) for offset, sensor in sound if offset == at_cm]
    return sorted(line, key=lambda entry: entry[0])


def _attenuation(drop: WaveDrop, along: str, t: Words) -> Chart:
    """The first line of sensors by band, and any further lines overall."""
    varying, fixed = t("wave_offset"), t("wave_depth_short")
    if along == "depth":
        varying, fixed = fixed, varying
    places = [decay.at_cm for decay in drop.attenuation if decay.along == along and decay.band_hz is None]
    series: list[Series] = []
    for place in chart_selection(places):
        line, is_first = _line_of_sensors(drop, along, place), not series
        xs = [x for x, _ in line]
        label = t("wave_overall") if is_first and not place else f"{fixed} {place:g} cm"
        series.append(Series(label, xs, [sensor.peak_deflection_mm for _, sensor in line], "both"))
        if is_first:
            for at, band in enumerate(BANDS_HZ):
                series.append(Series(f"{band:g} Hz", xs, [s.band_peaks_mm[at] or None for _, s in line], "both"))
    y_axis = Axis(f"{t('wave_peak_deflection')} (mm)", log=True)
    return Chart(Axis(f"{varying} (cm)"), y_axis, series, t(f"wave_attenuation_{along}"), height_mm=_HEIGHT_MM)


def _sharing_legend(chart: Chart, keyed: Chart) -> Chart:
    """A chart of the same sensors as `keyed` needs no legend of its own."""
    if [series.label for series in chart.series] != [series.label for series in keyed.series]:
        return chart
    series = [series._replace(label="") for series in chart.series]
    return chart._replace(series=series, height_mm=_HEIGHT_WITH_NO_LEGEND_MM)


def plots(drop: WaveDrop, t: Words) -> Iterator[Chart]:
    if drop.time_ms is None:
        return
    live = [sensor for sensor in drop.sensors if sensor.state != "dead"]
    load_axis = Axis(f"{t('wave_load')} (N)")
    marks = Series(t("wave_onset_peak"), [drop.onset_ms, drop.peak_time_ms], [0.0, drop.peak_load_n], "highlight")
    yield Chart(
        time_axis(drop.time_ms, t),
        load_axis,
        [curve("", drop.time_ms, drop.load_n), marks],
        t("wave_load"),
        height_mm=_HEIGHT_MM,
    )
    deflections = _histories(drop, live, "deflection", t)
    yield deflections
    for quantity in ("velocity", "acceleration"):
        measuring = [s for s in live if s.quantity in (quantity, "acceleration")]
        yield _sharing_legend(_histories(drop, measuring, quantity, t), deflections)
    loop = Series("", drop.loop.deflection_mm, drop.loop.load_n)
    yield Chart(Axis(f"{t('wave_deflection')} (mm)"), load_axis, [loop], t("wave_loop"), height_mm=_HEIGHT_MM)
    yield _section(drop, live, t)
    yield _spectra(drop, live, t)
    yield _attenuation(drop, "distance", t)
    yield _attenuation(drop, "depth", t)
