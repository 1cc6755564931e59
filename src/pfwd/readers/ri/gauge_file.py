"""The gauge file: a calibration that `pfwd ri calibrate` saved as JSON."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from pfwd.core.results import Source
from pfwd.core.ri.calibration import Calibration, CalibrationCurve, Standard, curve_of
from pfwd.readers.formats.saved import saved_number, saved_result
from pfwd.readers.formats.saved_parts import saved_date, saved_doubts, saved_numbers, saved_text
from pfwd.readers.ri.counts import gauge_type_named


def _curve(entry: Any, channel: str, source: Source) -> CalibrationCurve:
    constants: Sequence[float] = saved_numbers(entry, "constants", source)
    form, span = saved_text(entry, "form", source) or "", saved_numbers(entry, "range_g_cm3", source)
    curve = curve_of(channel, form, constants, span, bool(entry.get("fitted")))
    return replace(curve, rms_residual_g_cm3=saved_number(entry, "rms_residual_g_cm3", source))


def _standard(entry: Any, source: Source) -> Standard:
    return Standard(*(saved_number(entry, key, source) for key in ("rate_cpm", "minutes", "half_life_days")))


def read_gauge(data: bytes, source: Source) -> Calibration:
    """The gauge file, without its specimens."""
    saved = saved_result(data, source, ["ri_calibration"])
    return Calibration(
        gauge_type=gauge_type_named(saved_text(saved, "gauge_type", source)),
        gauge_number=saved_text(saved, "gauge_number", source),
        reference_date=saved_date(saved, "reference_date", source),
        density_standard=_standard(saved.get("density_standard"), source),
        moisture_standard=_standard(saved.get("moisture_standard"), source),
        density_curve=_curve(saved.get("density_curve"), "density", source),
        moisture_curve=_curve(saved.get("moisture_curve"), "moisture", source),
        warnings=saved_doubts([saved], source, ["no_reference_counts"]),
    )
