"""The stations of a line taken together: each layer's usual modulus, and where it is soft."""

import math
import statistics
from collections.abc import Sequence
from itertools import groupby

from pfwd.core.dynamics.backcalc import DETERMINED_PERCENT, POOR_MISFIT_PERCENT
from pfwd.core.dynamics.result import BackAnalysis, FittedLayer, SoftStretch, SurveyBackAnalysis, UnfittedStation
from pfwd.messages import Message, msg

SOFT_PERCENT = 75.0  # of the line's median
BAND_DEVIATIONS = 2
_FEWEST_STATIONS = 3  # of two, neither is the usual one


def band_mpa(layer: FittedLayer) -> tuple[float, float]:
    """The modulus less and plus two deviations. They are those of its logarithm, so the band stays above zero."""
    factor = math.exp(BAND_DEVIATIONS * (layer.modulus_uncertainty_percent or 0) / 100)
    return layer.modulus_mpa / factor, layer.modulus_mpa * factor


def is_determined(layer: FittedLayer) -> bool:
    return (layer.modulus_uncertainty_percent or 0) <= DETERMINED_PERCENT


def _soft_stretches(line: Sequence[BackAnalysis | UnfittedStation], at: int, median: float) -> list[SoftStretch]:
    """A station that was not fitted ends a stretch, since nothing is known there."""

    def is_soft(station: BackAnalysis | UnfittedStation) -> bool:
        if isinstance(station, UnfittedStation):
            return False
        layer = station.layers[at]
        return 100 * layer.modulus_mpa < SOFT_PERCENT * median and band_mpa(layer)[1] < median

    stretches, done = [], 0
    for soft, stations in groupby(line, is_soft):
        fits = [station for station in stations if isinstance(station, BackAnalysis)]
        if soft:
            stretch = SoftStretch(
                layer=at + 1,
                stations=tuple(fit.station for fit in fits),
                fits=tuple(range(done, done + len(fits))),
                from_chainage_m=fits[0].chainage_m,
                to_chainage_m=fits[-1].chainage_m,
                lowest_modulus_mpa=min(fit.layers[at].modulus_mpa for fit in fits),
                median_modulus_mpa=median,
            )
            stretches.append(stretch)
        done += len(fits)
    return stretches


def summarised(line: Sequence[BackAnalysis | UnfittedStation]) -> SurveyBackAnalysis:
    """`line` has the stations in order, and at least one of them fitted."""
    fits = [station for station in line if isinstance(station, BackAnalysis)]
    left = [station for station in line if isinstance(station, UnfittedStation)]
    warnings: list[Message] = [msg("station_not_fitted", station=s.station or "-", reason=s.reason) for s in left]
    if poor := sum(fit.misfit_percent > POOR_MISFIT_PERCENT or not fit.converged for fit in fits):
        warnings.append(msg("poor_fits", count=poor, total=len(fits), limit=POOR_MISFIT_PERCENT))
    medians: list[float | None] = []
    stretches: list[SoftStretch] = []
    for at in range(len(fits[0].layers)):
        moduli = [fit.layers[at].modulus_mpa for fit in fits if is_determined(fit.layers[at])]
        medians.append(statistics.median(moduli) if moduli else None)
        if len(moduli) < len(fits):
            warnings.append(
                msg("layer_not_determined_at", layer=at + 1, count=len(fits) - len(moduli), total=len(fits))
            )
        if len(moduli) >= _FEWEST_STATIONS:
            stretches += _soft_stretches(line, at, statistics.median(moduli))
    warnings += [
        msg(
            "soft_stretch",
            layer=stretch.layer,
            stations=[name or "-" for name in stretch.stations],
            lowest=stretch.lowest_modulus_mpa,
            median=stretch.median_modulus_mpa,
        )
        for stretch in stretches
    ]
    return SurveyBackAnalysis(
        fits=tuple(fits),
        not_fitted=tuple(left),
        median_moduli_mpa=tuple(medians),
        soft_stretches=tuple(stretches),
        warnings=tuple(warnings),
    )
