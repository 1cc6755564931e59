"""What the sheets of acceptance and of a trial embankment share: the reference, the limits and the points."""

from collections.abc import Sequence
from dataclasses import fields

from pfwd.core.density.field import POINT_LIMITS, FieldPoint, Limits, Reference
from pfwd.messages import Words
from pfwd.sheets.cells import DENSITY_UNIT, Row, capital, codes, live, values, verdict_formula, verdict_word
from pfwd.sheets.common import quoted
from pfwd.sheets.density.plane import AIR_VOIDS, SATURATION
from pfwd.sheets.model import Cell, Column, Field, Fields, Table, Value

_KEYS = (
    "name",
    "zone",
    "roller",
    "passes",
    "rho_d_g_cm3",
    "w_percent",
    "rho_s_g_cm3",
    "rho_dmax_g_cm3",
    "dc_percent",
    "air_voids_percent",
    "saturation_percent",
    "passed",
)
CSV_HEADER: list[Value] = [*_KEYS, "failures", "warnings"]


def csv_row(point: FieldPoint) -> list[Value]:
    return [*values(point, _KEYS), " ".join(point.failures), codes(point.warnings)]


def common(points: Sequence[FieldPoint], key: str) -> float | None:
    """The value that all the points share, if they do."""
    found: set[float | None] = {getattr(point, key) for point in points}
    return found.pop() if len(found) == 1 else None


def digits_beside(value: float | None, *limits: float | None) -> int:
    """One decimal, or as many as it takes for 89.96 not to read as 90.0 beside a failure against 90."""
    near = [limit for limit in limits if limit is not None and value is not None and abs(value - limit) > 1e-9]
    return next((d for d in range(1, 5) if all(abs((value or 0) - limit) > 0.5001 * 10**-d for limit in near)), 5)


def basis(points: Sequence[FieldPoint], reference: Reference | None, limits: Limits, t: Words) -> Fields:
    """Which reference was used, and the limits."""
    origin = t("density_origin_rows") if any(point.rho_dmax_g_cm3 for point in points) else None
    if reference:
        origin = " ".join(
            filter(
                None,
                (t(f"density_origin_{reference.origin}"), reference.name, reference.file and f"({reference.file})"),
            )
        )
    items = [
        Field(t("density_reference"), live(common(points, "rho_dmax_g_cm3"), "rho_dmax", digits=3), DENSITY_UNIT),
        Field(t("density_origin"), origin),
        Field(t("density_rho_s"), live(common(points, "rho_s_g_cm3"), "rho_s", digits=3), DENSITY_UNIT),
    ]
    if reference and reference.w_opt_percent is not None:
        items.append(Field(t("density_w_opt"), Cell(reference.w_opt_percent, 1), "%"))
    for field in fields(limits):
        name = field.name.removesuffix("_percent")
        if (limit := getattr(limits, field.name)) is not None:
            items.append(Field(capital(t(f"density_{name}")), live(limit, name), "%"))
    return Fields(items)


def conditions(point: FieldPoint, limits: Limits, shared_rho_s: bool) -> list[str]:
    """What Excel tests of a point, with the tolerance of the calculation."""
    tests = [
        f"{{{key.removesuffix('_percent')}#}}{'>=' if sign > 0 else '<='}{{{name}}}{'-' if sign > 0 else '+'}1E-9"
        for name, key, sign in POINT_LIMITS
        if getattr(limits, f"{name}_percent") is not None
    ]
    possible = "{rho_d#}<=1/(1/{rho_s" + ("" if shared_rho_s else "#") + "}+{w#}/100)+1E-9"
    return tests + [possible] * (point.air_voids_percent is not None)


def points_table(points: Sequence[FieldPoint], limits: Limits, t: Words) -> Table:
    """A row a point. Its cells are named by its place, as `dc0`."""
    own = {name: common(points, f"{name}_g_cm3") is None for name in ("rho_s", "rho_dmax")}

    def formula(text: str) -> str:
        for name in own:
            text = text if own[name] else text.replace(f"{name}#", name)
        return text

    columns = [
        Column(capital(t("point"))),
        Column(capital(t("zone"))),
        Column(capital(t("roller"))),
        Column(t("density_lift"), "cm"),
        Column(capital(t("passes"))),
        Column("ρs", DENSITY_UNIT, 3),
        Column("ρdmax", DENSITY_UNIT, 3),
        Column(t("density_rho_d"), DENSITY_UNIT, 3),
        Column(t("density_w"), "%"),
        Column(t("density_dc"), "%"),
        Column(t("density_air_voids"), "%"),
        Column(t("density_saturation"), "%"),
        Column(t("verdict")),
        Column(t("density_why")),
    ]
    rows = []
    for at, p in enumerate(points):
        judged = verdict_formula(conditions(p, limits, not own["rho_s"]), t)
        saturations = (limits.min_saturation_percent, limits.max_saturation_percent)
        rows.append(
            [
                Cell(p.name),
                Cell(p.zone),
                Cell(p.roller),
                Cell(p.lift_cm),
                Cell(p.passes),
                *(live(getattr(p, f"{name}_g_cm3") if own[name] else None, f"{name}#", at=at) for name in own),
                live(p.rho_d_g_cm3, "rho_d#", at=at),
                live(
                    p.w_percent, "w#", None, digits_beside(p.w_percent, limits.min_w_percent, limits.max_w_percent), at
                ),
                live(
                    p.dc_percent,
                    "dc#",
                    formula("100*{rho_d#}/{rho_dmax#}"),
                    digits_beside(p.dc_percent, limits.min_dc_percent),
                    at,
                ),
                live(
                    p.air_voids_percent,
                    "air_voids#",
                    formula(AIR_VOIDS),
                    digits_beside(p.air_voids_percent, limits.max_air_voids_percent, 0),
                    at,
                ),
                live(
                    p.saturation_percent,
                    "saturation#",
                    formula(SATURATION),
                    digits_beside(p.saturation_percent, *saturations),
                    at,
                ),
                live(verdict_word(p.passed, t), "verdict#", judged, at=at),
                Cell(t("list_separator").join(t(f"density_fails_{name}") for name in p.failures) or None),
            ]
        )
    used = [at for at in range(len(columns)) if any(row[at].value is not None for row in rows)]
    return Table([columns[at] for at in used], [[row[at] for at in used] for row in rows], t("density_points"))


def group_cells(points: Sequence[FieldPoint], first: int, group: object, n: int, limits: Limits, t: Words) -> Row:
    """Under `group_columns`: the count, means and verdict of a zone or a stage, whose rows start at `first`."""

    def over(name: str) -> str:
        return f"{{{name}{first}:{name}{first + len(points) - 1}}}"

    rho_d, w, dc, least, passed = (
        getattr(group, key) for key in ("rho_d_g_cm3", "w_percent", "dc_percent", "min_dc_percent", "passed")
    )
    tests = [f"COUNTIF({over('verdict')},{quoted(t('fail'))})=0"] * any(point.passed is not None for point in points)
    tests += ["{mean_dc#}>={min_mean_dc}-1E-9"] * (limits.min_mean_dc_percent is not None)
    return [
        len(points),
        live(rho_d, None, f"AVERAGE({over('rho_d')})", 3),
        live(w, None, f"AVERAGE({over('w')})", 1),
        live(dc, "mean_dc#", f"AVERAGE({over('dc')})", digits_beside(dc, limits.min_mean_dc_percent), n),
        live(least, None, f"MIN({over('dc')})", digits_beside(least, limits.min_dc_percent)),
        live(verdict_word(passed, t), "group#", verdict_formula(tests, t), at=n),
    ]


def group_columns(t: Words) -> list[Column]:
    return [
        Column(t("density_point_count")),
        Column(t("density_mean_of", name="ρd"), DENSITY_UNIT),
        Column(t("density_mean_of", name="w"), "%"),
        Column(t("density_mean_of", name="Dc"), "%"),
        Column(t("density_least_dc"), "%"),
        Column(t("verdict")),
    ]
