"""The site's own factor γ = K_P.FWD / K30, from spots that had both tests."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from statistics import fmean, median, stdev
from typing import ClassVar

from pfwd.core.results import Result
from pfwd.messages import Message, PfwdError, msg

CONFIDENCE = 0.95
FEWEST_PAIRS = 3
USUAL_FACTORS = (0.7, 3.0)  # the procedure's 1 to 2, with room on both sides
WIDE_INTERVAL = 0.2  # of γ, either way: about half the step from one soil class to the next
ODD_RATIO = 1.5  # off the median: as far as from loam's γ to sand's


@dataclass(frozen=True)
class SitePair:
    name: str
    k_pfwd_mn_m3: float
    k30_mn_m3: float
    ratio: float
    warnings: tuple[Message, ...] = ()


@dataclass(frozen=True, kw_only=True)
class SiteFactor(Result):
    """`factor_low` and `factor_high` bound γ with 95 % confidence; one pair gives no interval."""

    kind: ClassVar[str] = "site_factor"
    factor: float
    factor_low: float | None
    factor_high: float | None
    confidence_percent: float
    ratio_sd: float | None
    pairs: tuple[SitePair, ...]


def site_factor(measured: Sequence[tuple[str, float, float]]) -> SiteFactor:
    """The mean of the ratios, with Student's interval, from (name, K_P.FWD, K30).

    Both tests scatter in proportion to K, so each pair counts alike. A line through the origin would let the
    stiffest spots decide.
    """
    from scipy.special import stdtrit

    if not measured:
        raise PfwdError("no_pairs", stations=None, tests=None)
    ratios = [k / k30 for _, k, k30 in measured]
    factor, centre, count = fmean(ratios), median(ratios), len(ratios)
    sd = half = None
    if count > 1:
        sd = stdev(ratios)
        half = float(stdtrit(count - 1, (1 + CONFIDENCE) / 2)) * sd / math.sqrt(count)
    warnings = []
    if count < FEWEST_PAIRS:
        warnings.append(msg("few_pairs", count=count))
    if half and half > WIDE_INTERVAL * factor:
        warnings.append(msg("factor_uncertain", percent=100 * half / factor))
    if not USUAL_FACTORS[0] <= factor <= USUAL_FACTORS[1]:
        warnings.append(msg("factor_unusual", factor=factor))
    pairs = []
    for (name, k, k30), ratio in zip(measured, ratios, strict=True):
        doubts: tuple[Message, ...] = ()
        if count >= FEWEST_PAIRS and not 1 / ODD_RATIO <= ratio / centre <= ODD_RATIO:
            doubts = (msg("pair_odd", name=name, ratio=ratio, usual=centre),)
        pairs.append(SitePair(name, k, k30, ratio, doubts))
    return SiteFactor(
        factor=factor,
        factor_low=None if half is None else factor - half,
        factor_high=None if half is None else factor + half,
        confidence_percent=100 * CONFIDENCE,
        ratio_sd=sd,
        pairs=tuple(pairs),
        warnings=tuple(warnings),
    )
