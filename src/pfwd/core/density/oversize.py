"""The Walker-Holtz correction for gravel that does not fit the mould."""

from dataclasses import dataclass
from typing import ClassVar

from pfwd.core.density import phases
from pfwd.core.results import Result
from pfwd.messages import PfwdError, msg

GRAVEL_LIMIT_PERCENT = 30.0


@dataclass(frozen=True, kw_only=True)
class Oversize(Result):
    """`rho_d_g_cm3` and `w_percent` are the answer: of the whole, or with `inverse` of the fine fraction.

    `rho_s_g_cm3` is the particle density of the whole, where that of the fine fraction is known.
    """

    kind: ClassVar[str] = "oversize"
    rho_d_g_cm3: float
    w_percent: float | None
    inverse: bool
    given_rho_d_g_cm3: float
    given_w_percent: float | None
    gravel_percent: float
    rho_gravel_g_cm3: float
    w_gravel_percent: float
    rho_s_g_cm3: float | None = None
    given_rho_s_g_cm3: float | None = None


def _gravel_volume(rho_gravel: float, w_gravel_percent: float) -> float:
    """The volume of a gram of dry gravel with its water, cm³."""
    return 1 / rho_gravel + w_gravel_percent / 100


def whole_density(rho_d_fine: float, gravel_percent: float, rho_gravel: float, w_gravel_percent: float = 0) -> float:
    """The dry density of soil and gravel together.

    >>> round(whole_density(2.000, 27.2, 2.657, 2.4), 4)
    2.1146
    """
    share = gravel_percent / 100
    return 1 / ((1 - share) / rho_d_fine + share * _gravel_volume(rho_gravel, w_gravel_percent))


def correct(
    rho_d: float,
    gravel_percent: float,
    rho_gravel: float,
    w_gravel_percent: float = 0.0,
    w_percent: float | None = None,
    *,
    inverse: bool = False,
    rho_s: float | None = None,
) -> Oversize:
    """From the fine fraction to the whole, or with `inverse` from the whole to the fine fraction, whose ρs is `rho_s`."""
    phases.require_density("rho_d", rho_d)
    phases.require_density("density_rho_gravel", rho_gravel)
    phases.require_percent("density_gravel", gravel_percent, 99.9)
    phases.require_percent("density_w_gravel", w_gravel_percent, fraction_up_to=0.099)
    phases.require_percent("w", w_percent, phases.W_RANGE[1])
    phases.require_soil(rho_d, w_percent, rho_gravel)
    phases.require_density("rho_s", rho_s)
    share, w = gravel_percent / 100, None
    if inverse:
        volume = (1 / rho_d - share * _gravel_volume(rho_gravel, w_gravel_percent)) / (1 - share)
        w = None if w_percent is None else (w_percent - share * w_gravel_percent) / (1 - share)
        if volume <= 1 / rho_gravel or (w or 0) < 0:
            raise PfwdError("oversize_no_solution", gravel=gravel_percent)
        answer = 1 / volume
    else:
        answer = whole_density(rho_d, gravel_percent, rho_gravel, w_gravel_percent)
        w = None if w_percent is None else (1 - share) * w_percent + share * w_gravel_percent
    too_much = gravel_percent >= GRAVEL_LIMIT_PERCENT
    return Oversize(
        rho_d_g_cm3=answer,
        w_percent=w,
        inverse=inverse,
        given_rho_d_g_cm3=rho_d,
        given_w_percent=w_percent,
        gravel_percent=gravel_percent,
        rho_gravel_g_cm3=rho_gravel,
        w_gravel_percent=w_gravel_percent,
        rho_s_g_cm3=rho_s and whole_density(rho_s, gravel_percent, rho_gravel),
        given_rho_s_g_cm3=rho_s,
        warnings=(msg("too_much_gravel", gravel=gravel_percent, limit=GRAVEL_LIMIT_PERCENT),) if too_much else (),
    )
