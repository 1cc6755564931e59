"""The sheet of the Walker-Holtz correction."""

from pfwd.core.curves import spaced
from pfwd.core.density.oversize import GRAVEL_LIMIT_PERCENT, Oversize, whole_density
from pfwd.messages import Words
from pfwd.sheets.cells import DENSITY_UNIT, codes, guide, live, titled, values
from pfwd.sheets.common import footer, heading_fields, warning_notes
from pfwd.sheets.model import Axis, Block, Chart, Field, Fields, Notes, Page, Series, Sheet, Show

_GRAVEL = "{p}/100*(1/{rho_r}+{w_r}/100)"
_TO_WHOLE = ("1/((1-{p}/100)/{rho}+" + _GRAVEL + ")", "(1-{p}/100)*{w}+{p}/100*{w_r}")
_TO_FINE = ("(1-{p}/100)/(1/{rho}-" + _GRAVEL + ")", "({w}-{p}/100*{w_r})/(1-{p}/100)")
_KEYS = (
    "rho_d_g_cm3",
    "w_percent",
    "inverse",
    "given_rho_d_g_cm3",
    "given_w_percent",
    "gravel_percent",
    "rho_gravel_g_cm3",
    "w_gravel_percent",
)


def _chart(result: Oversize, t: Words) -> Chart:
    fine = result.rho_d_g_cm3 if result.inverse else result.given_rho_d_g_cm3

    def whole(share: float) -> float:
        return whole_density(fine, share, result.rho_gravel_g_cm3, result.w_gravel_percent)

    shares = spaced(0, min(100, max(50, result.gravel_percent + 10)), 21)
    series = [
        Series("Walker-Holtz", shares, [whole(share) for share in shares]),
        Series(t("density_this_soil"), [result.gravel_percent], [whole(result.gravel_percent)], "highlight"),
        guide(t("density_gravel_limit"), [(GRAVEL_LIMIT_PERCENT, whole(share)) for share in (0, shares[-1])]),
    ]
    x = Axis(titled(t("density_gravel_share"), "%"), low=0, high=shares[-1])
    return Chart(x, Axis(titled(t("density_whole_rho_d"), DENSITY_UNIT)), series, wide=True, height_mm=80)


def build(result: Oversize, t: Words) -> Sheet:
    start, end = ("whole", "fine") if result.inverse else ("fine", "whole")
    density, water = _TO_FINE if result.inverse else _TO_WHOLE
    inputs = [
        Field(t(f"density_{start}_rho_d"), live(result.given_rho_d_g_cm3, "rho", digits=3), DENSITY_UNIT),
        Field(t(f"density_{start}_w"), live(result.given_w_percent, "w", digits=1), "%"),
        Field(t("density_gravel_share"), live(result.gravel_percent, "p", digits=1), "%"),
        Field(t("density_gravel_rho"), live(result.rho_gravel_g_cm3, "rho_r", digits=3), DENSITY_UNIT),
        Field(t("density_gravel_w"), live(result.w_gravel_percent, "w_r", digits=1), "%"),
    ]
    found = [
        Field(t(f"density_{end}_rho_d"), live(result.rho_d_g_cm3, None, density, 3), DENSITY_UNIT),
        Field(t(f"density_{end}_w"), live(result.w_percent, None, water, 1), "%"),
    ]
    if result.rho_s_g_cm3:
        particles = live(result.rho_s_g_cm3, None, "1/((1-{p}/100)/{rho_s}+{p}/100/{rho_r})", 3)
        inputs.append(Field(t("density_fine_rho_s"), live(result.given_rho_s_g_cm3, "rho_s", digits=3), DENSITY_UNIT))
        found.append(Field(t("density_whole_rho_s"), particles, DENSITY_UNIT))
    blocks: list[Block] = [
        Fields(heading_fields(result.heading, t), show=Show.FILES),
        Fields(inputs),
        _chart(result, t),
        Fields(found, t("results"), results=True),
        Notes(["ρd = 1 / [(1 - P) / ρds + P (1 + wR ρR) / ρR]"]),
        warning_notes(result.warnings, t),
    ]
    csv = [[*_KEYS, "warnings"], [*values(result, _KEYS), codes(result.warnings)]]
    return Sheet(t.lang, [Page(t("density_oversize_title"), t("density_oversize_tab"), blocks)], csv, footer(result, t))
