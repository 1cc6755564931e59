"""The friction angle's sheet: φ, its sensitivity, and φ along the loading curve."""

import math
from collections.abc import Iterator
from dataclasses import asdict

from pfwd.core.curves import spaced
from pfwd.core.friction import cavity
from pfwd.core.friction.angle import REPRESENTATIVE_STRAIN, FrictionAngle
from pfwd.messages import Words
from pfwd.sheets.cells import DENSITY_UNIT, MODULUS_UNIT, PRESSURE_UNIT, Row, codes, guide, live, titled
from pfwd.sheets.common import footer, heading_fields, warning_notes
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
    as_cell,
)

_P0 = "1000*{ps}/3*({a}/{b})^2*(3-{mu})/(1+{mu})"
_LEFT_SIDE = "3*{mu}/(1+{mu})*({b}/{a})^((3-{mu})/(2*{mu}))"
_DEPTH = "{p0}/(1000*{rho}*9.80665)"
_CSV_HEADER = (
    "row", "phi_deg", "m_cm_mpa", "modulus_mpa", "strain", "pressure_kpa", "settlement_mm", "representative_phi_deg",
    "p0_pa", "h_m", "relative_density_percent", "warnings",
)  # fmt: skip


def _settled(result: FrictionAngle) -> bool:
    return bool(result.curve) and all(warning.code != "m_not_settled" for warning in result.warnings)


def _inputs(result: FrictionAngle, t: Words) -> Fields:
    given = result.inputs
    from_speed = "2*(1+{nu})*{rho}*{vs}^2/1000" if given.modulus_mpa is None else None
    items = [
        Field(t("plate_test"), result.curve_name),
        Field(t("phi_a"), live(given.plate_radius_cm, "a"), "cm"),
        Field(t("phi_b"), live(given.ring_radius_cm, "b"), "cm"),
        Field(t("phi_gamma"), given.factor if given.factor != 1 else None),
        Field("M = δ/ps", live(result.m_cm_mpa, "m", digits=4), "cm/MPa"),
        Field(t("phi_e"), live(result.modulus_mpa, "e", from_speed, 1), MODULUS_UNIT),
        Field(t("phi_vs"), live(given.wave_speed_m_s, "vs"), "m/s"),
        Field(t("phi_rho"), live(given.density_g_cm3, "rho"), DENSITY_UNIT),
        Field(t("poisson"), live(given.poisson if from_speed else None, "nu")),
        Field(t("phi_ps"), live(result.pressure_kpa, "ps", digits=2), PRESSURE_UNIT),
        Field(t("phi_e_void"), live(given.void_ratio, "void")),
        Field("e_max", live(given.e_max if given.void_ratio else None, "e_max")),
        Field("e_min", live(given.e_min if given.void_ratio else None, "e_min")),
        Field("μ = sin φ", live(math.sin(math.radians(result.phi_deg)), "mu", "SIN(RADIANS({phi}))", 4)),
        Field("M E / a", live(result.right_side, None, "{m}*{e}/{a}", 3)),
        Field(t("phi_left_side"), live(cavity.left_side(result.phi_deg, given.ring_ratio), None, _LEFT_SIDE, 3)),
    ]
    return Fields([item for item in items if as_cell(item.value).value is not None])


def _results(result: FrictionAngle, t: Words) -> Fields:
    cells = [
        (t("phi_angle_stable" if _settled(result) else "phi_angle"), live(result.phi_deg, "phi", digits=1), "°"),
        (t("phi_its_strain"), Cell(result.strain and result.strain * 1e5, 1), "×10⁻⁵"),
        (t("phi_representative"), Cell(result.representative_phi_deg, 1), "°"),
        (t("phi_p0"), live(result.p0_pa, "p0", _P0, 1), "Pa"),
        (t("phi_h"), live(result.h_m, None, _DEPTH, 4), "m"),
        (t("phi_dr"), live(result.relative_density_percent, None, "100*({e_max}-{void})/({e_max}-{e_min})", 1), "%"),
    ]
    return Fields([Field(*cell) for cell in cells if cell[1].value is not None], t("results"), results=True)


def _charts(result: FrictionAngle, t: Words) -> list[Chart]:
    phi = Axis(titled(t("phi_angle"), "°"))
    if not result.curve:
        moduli, a = spaced(0.5 * result.modulus_mpa, 2 * result.modulus_mpa), result.inputs.plate_radius_cm
        angles = [cavity.solve(result.m_cm_mpa * modulus / a, result.inputs.ring_ratio) for modulus in moduli]
        series = [Series("", moduli, angles), Series("", [result.modulus_mpa], [result.phi_deg], "highlight")]
        return [Chart(Axis(titled(t("phi_e"), MODULUS_UNIT)), phi, series, wide=True)]
    strains, x, charts = [1e5 * point.strain for point in result.curve], Axis(t("phi_strain_axis"), log=True), []
    ms: list[float | None] = [point.m_cm_mpa for point in result.curve]
    phis = [point.phi_deg for point in result.curve]
    for axis, ys, chosen in ((Axis("M (cm/MPa)"), ms, result.m_cm_mpa), (phi, phis, result.phi_deg)):
        series = [
            Series("", strains, ys, "both"),
            Series(
                t("phi_stable" if _settled(result) else "phi_used"), [1e5 * (result.strain or 0)], [chosen], "highlight"
            ),
        ]
        if result.representative_phi_deg is not None:
            known = [y for y in ys if y is not None]
            series.append(guide("5×10⁻⁵", [(1e5 * REPRESENTATIVE_STRAIN, y) for y in (min(known), max(known))]))
        charts.append(Chart(x, axis, series, height_mm=75))
    return charts


def _csv(result: FrictionAngle) -> Iterator[list[Value]]:
    overall: dict[str, Value] = {
        "row": "result",
        "phi_deg": result.phi_deg,
        "m_cm_mpa": result.m_cm_mpa,
        "modulus_mpa": result.modulus_mpa,
        "strain": result.strain,
        "pressure_kpa": result.pressure_kpa,
        "representative_phi_deg": result.representative_phi_deg,
        "p0_pa": result.p0_pa,
        "h_m": result.h_m,
        "relative_density_percent": result.relative_density_percent,
        "warnings": codes(result.warnings),
    }
    yield list(_CSV_HEADER)
    for row in (overall, *({"row": "curve", **asdict(point)} for point in result.curve)):
        yield [row.get(key) for key in _CSV_HEADER]


def build(result: FrictionAngle, t: Words) -> Sheet:
    cases: list[Row] = [
        [
            Cell(case.m_factor, 1),
            Cell(case.modulus_factor, 1),
            t("phi_none") if case.phi_deg is None else Cell(case.phi_deg, 1),
        ]
        for case in result.sensitivity
    ]
    hints = []
    if result.curve:
        hints.append(t("phi_strain_note"))
        if result.representative_phi_deg is None:
            hints.append(t("phi_strain_not_covered"))
    blocks: list[Block] = [
        Fields(heading_fields(result.heading, t), show=Show.FILES),
        _inputs(result, t),
        Notes([t("phi_equation")]),
        *_charts(result, t),
        _results(result, t),
        Table([Column("M ×"), Column("E ×"), Column("φ", "°")], cases, t("phi_sensitivity")),
        Notes(hints),
        Notes([t("phi_for_p0")] if result.h_m is None else [], show=Show.SCREEN),
        Notes([t("phi_not_live")], show=Show.EXCEL),
        warning_notes(result.warnings, t),
    ]
    return Sheet(t.lang, [Page(t("phi_title"), t("phi_tab"), blocks)], _csv(result), footer(result, t))
