"""What the sheets of field densities share: the reference, the limits, and the table of points."""

from collections.abc import Iterable, Sequence

from pfwd.core.density.acceptance import QUANTITIES, Zone
from pfwd.core.density.field import FieldPoint, LotKeys, Reference, point_limits, short_name
from pfwd.core.density.lots import METHODS
from pfwd.core.specification import Limits
from pfwd.messages import Words
from pfwd.sheets.cells import (
    DENSITY_UNIT,
    Row,
    capital,
    codes,
    digits_beside,
    filled_columns,
    live,
    values,
    verdict_word,
)
from pfwd.sheets.common import quoted
from pfwd.sheets.density.masses import water_formula
from pfwd.sheets.density.plane import AIR_VOIDS, SATURATION
from pfwd.sheets.model import Cell, Column, Field, Table, Value

_CSV_KEYS = (
    "name", "zone", "roller", "passes", "rho_d_g_cm3", "w_percent", "rho_s_g_cm3", "rho_dmax_g_cm3", "dc_percent",
    "air_voids_percent", "saturation_percent", "passed",
)  # fmt: skip
CSV_HEADER: list[Value] = [*_CSV_KEYS, "failures", "warnings"]
TOLERANCE = "1E-9"  # that of the calculation


def csv_row(point: FieldPoint) -> list[Value]:
    return [*values(point, _CSV_KEYS), " ".join(point.failures), codes(point.warnings)]


def lot_columns(lots: Sequence[LotKeys]) -> tuple[list[str], list[list[Value]]]:
    """The headings and rows of a CSV file's columns for whatever divides the lots, so that it reads back alike."""
    columns: dict[str, list[Value]] = {
        "layer": [lot.layer for lot in lots],
        "date": [lot.date for lot in lots],
        "material": [lot.material for lot in lots],
        "method": [lot.method for lot in lots],
        "work_type": [lot.work_type for lot in lots],
        "section_title": [lot.section for lot in lots],
        "round": [f"retest {lot.round}" if lot.after_rolling else lot.round for lot in lots],
    }
    for label in dict.fromkeys(label for lot in lots for label, _ in lot.unknown):
        columns[f"({label})"] = [dict(lot.unknown).get(label) for lot in lots]
    dividing = {
        name: cells for name, cells in columns.items() if len(set(cells)) > 1 or (name == "work_type" and cells[0])
    }
    return list(dividing), [[cells[at] for cells in dividing.values()] for at in range(len(lots))]


def common(found: Iterable[float | None]) -> float | None:
    """The value that all share, if they do."""
    distinct = set(found)
    return distinct.pop() if len(distinct) == 1 else None


def method_word(method: str | None, t: Words) -> str | None:
    return t(f"density_method_{method}") if method in METHODS else method


def limit_unit(name: str) -> str:
    if name == "min_points":
        return ""
    return DENSITY_UNIT if name.endswith("g_cm3") else "%"


def varying_limits(points: Sequence[FieldPoint]) -> list[str]:
    """The limits that are not the same on every row."""
    names = dict.fromkeys(name for point in points for name in point_limits(point.limits))
    return [name for name in names if len({vars(point.limits)[name] for point in points}) > 1]


def reference_fields(points: Sequence[FieldPoint], reference: Reference | None, t: Words) -> list[Field]:
    """ρdmax and where it is from, w_opt and ρs. A value that differs between the points is in their table instead."""
    origin = None
    if reference:
        origin = " ".join(filter(None, (t(f"density_origin_{reference.origin}"), reference.name)))
        if reference.file:
            origin += f" ({reference.file})"
    elif any(point.rho_dmax_g_cm3 for point in points):
        origin = t("density_origin_rows")
    rho_dmax, rho_s = common(p.rho_dmax_g_cm3 for p in points), common(p.rho_s_g_cm3 for p in points)
    return [
        Field(t("density_reference"), Cell(rho_dmax, 3, name="rho_dmax", key="rho_dmax"), DENSITY_UNIT),
        Field(t("density_origin"), origin),
        Field(t("density_w_opt"), Cell(common(p.w_opt_percent for p in points), 1, key="w_opt"), "%"),
        Field(t("density_rho_s"), Cell(rho_s, 3, name="rho_s", key="rho_s"), DENSITY_UNIT),
    ]


def limit_fields(points: Sequence[FieldPoint], limits: Limits, t: Words) -> list[Field]:
    """Each limit in a cell of its own name, as `min_dc`."""
    varying = varying_limits(points)
    return [
        Field(
            capital(t(f"density_{short_name(name)}")),
            Cell(limit, name=short_name(name), key=f"limit_{name}"),
            limit_unit(name),
        )
        for name, limit in limits.stated().items()
        if name not in varying
    ]


def holds(name: str, value: str, limit: str) -> str:
    """Excel's test that a value is within a limit of this name."""
    return f"{value}>={limit}-{TOLERANCE}" if name.startswith("min") else f"{value}<={limit}+{TOLERANCE}"


def quantity_of(limit: str) -> str:
    """The name of the cells that a limit is on: "dc" for "min_mean_dc_percent"."""
    return short_name(limit).partition("_")[2].removeprefix("mean_")


class PointsTable:
    """A row a point. Its cells are named by its place, as `dc0`, and keyed so that the sheet can be read back."""

    def __init__(self, points: Sequence[FieldPoint], t: Words, *, with_lots: bool) -> None:
        self.points, self.t, self.with_lots = points, t, with_lots
        self.own_rho_s = common(point.rho_s_g_cm3 for point in points) is None
        self.own_rho_dmax = common(point.rho_dmax_g_cm3 for point in points) is None
        self.varying = varying_limits(points)
        self.has_rounds = any(point.lot.round > 1 for point in points)
        self.rollers_differ = with_lots or len({(point.roller, point.passes) for point in points}) > 1

    def _formula(self, text: str) -> str:
        """A value that all the points share stands once, above the table."""
        if not self.own_rho_s:
            text = text.replace("rho_s#", "rho_s")
        return text if self.own_rho_dmax else text.replace("rho_dmax#", "rho_dmax")

    def _verdict(self, point: FieldPoint, at: int) -> Cell:
        t, tests = self.t, []
        for name in point_limits(point.limits):
            limit = short_name(name) + "#" if name in self.varying else short_name(name)
            tests.append(holds(name, f"{{{quantity_of(name)}#}}", f"{{{limit}}}"))
        if point.air_voids_percent is not None:
            tests.append(self._formula(holds("max", "{rho_d#}", "1/(1/{rho_s#}+{w#}/100)")))
        good = t("withheld" if point.doubtful_gauge else "pass")
        word = good if point.failures == ("doubtful_gauge",) else verdict_word(point.passed, t)
        formula = f"IF(AND({','.join(tests)}),{quoted(good)},{quoted(t('fail'))})" if tests else None
        return live(word, "verdict#", formula, at=at)

    def _remark(self, point: FieldPoint) -> str | None:
        remarks = [self.t(f"density_fails_{name}") for name in point.failures]
        if point.superseded:
            remarks.append(self.t("density_superseded"))
        elif point.lot.after_rolling:
            remarks.append(self.t("density_after_rolling"))
        if point.doubtful_gauge and "doubtful_gauge" not in point.failures:
            remarks.append(self.t("density_fails_doubtful_gauge"))
        return self.t("list_separator").join(remarks) or None

    def _densities(self, point: FieldPoint, at: int) -> list[Cell]:
        """ρt, ρd and w. Whichever was not read follows from the others."""
        wet, dry = None, None
        if point.hole:
            wet = "{soil#}/{volume#}"
        if point.from_wet:
            dry = "{rho_t#}/(1+{w#}/100)"
        elif (
            point.w_percent is not None
            and abs(point.rho_d_g_cm3 * (1 + point.w_percent / 100) - (point.rho_t_g_cm3 or 0)) < 1e-12
        ):
            wet = "{rho_d#}*(1+{w#}/100)"
        w_digits = digits_beside(point.w_percent, point.limits.min_w_percent, point.limits.max_w_percent)
        return [
            live(point.rho_t_g_cm3, "rho_t#", wet, 3, at)._replace(key="rho_t"),
            live(point.rho_d_g_cm3, "rho_d#", dry, 3, at)._replace(key="rho_d"),
            live(point.w_percent, "w#", water_formula(at, point.tins), w_digits, at)._replace(key="w"),
        ]

    def _results(self, point: FieldPoint, at: int) -> list[Cell]:
        limits, dc, air, sr = point.limits, point.dc_percent, point.air_voids_percent, point.saturation_percent
        air_digits = digits_beside(air, limits.max_air_voids_percent, limits.min_air_voids_percent, 0)
        sr_digits = digits_beside(sr, limits.min_saturation_percent, limits.max_saturation_percent)
        return [
            live(dc, "dc#", self._formula("100*{rho_d#}/{rho_dmax#}"), digits_beside(dc, limits.min_dc_percent), at),
            live(air, "air_voids#", self._formula(AIR_VOIDS), air_digits, at),
            live(sr, "saturation#", self._formula(SATURATION), sr_digits, at),
        ]

    def _row(self, point: FieldPoint, at: int) -> list[Cell]:
        lot: list[Value] = [point.zone, point.lot.layer, method_word(point.lot.method, self.t), point.lift_cm]
        own_limits = [
            live(vars(point.limits)[name], f"{short_name(name)}#", at=at)._replace(
                key="limit" if name == "min_dc_percent" else None
            )
            for name in self.varying
        ]
        return [
            Cell(point.name, key="point"),
            *(
                Cell(value if self.with_lots else None, key=key)
                for value, key in zip(lot, ("zone", "layer", "method", "lift"), strict=True)
            ),
            Cell(point.roller if self.rollers_differ else None, key="roller"),
            Cell(point.passes if self.rollers_differ else None, key="passes"),
            Cell(point.lot.round if self.has_rounds else None, key="round"),
            live(point.rho_s_g_cm3 if self.own_rho_s else None, "rho_s#", at=at)._replace(key="rho_s"),
            live(point.rho_dmax_g_cm3 if self.own_rho_dmax else None, "rho_dmax#", at=at)._replace(key="rho_dmax"),
            *self._densities(point, at),
            *self._results(point, at),
            *own_limits,
            self._verdict(point, at),
            Cell(self._remark(point), key="remark"),
        ]

    def _columns(self) -> list[Column]:
        t = self.t
        return [
            *(Column(capital(t(role))) for role in ("point", "zone", "layer", "method")),
            Column(t("density_lift"), "cm"),
            *(Column(capital(t(role))) for role in ("roller", "passes", "round")),
            Column("ρs", DENSITY_UNIT, 3),
            Column("ρdmax", DENSITY_UNIT, 3),
            Column(t("density_rho_t"), DENSITY_UNIT),
            Column(t("density_rho_d"), DENSITY_UNIT),
            *(Column(t(f"density_{name}"), "%") for name in ("w", "dc", "air_voids", "saturation")),
            *(Column(capital(t(f"density_{short_name(name)}")), limit_unit(name)) for name in self.varying),
            Column(t("verdict")),
            Column(t("density_remarks")),
        ]

    def _statistics(self, lot: Zone, columns: Sequence[Column]) -> list[list[Cell]]:
        """The rows under the points, as 様式-3 has them. They are of the last `lot.count` points."""
        first, last = len(self.points) - lot.count, len(self.points) - 1
        start = next(at for at, column in enumerate(columns) if column.label == self.t("density_rho_t"))
        rows = []
        for name, function in (
            ("mean", "AVERAGE"),
            ("max", "MAX"),
            ("min", "MIN"),
            ("count", "COUNT"),
            ("deviation", "STDEV"),
        ):
            row = [Cell(self.t(f"statistic_{name}")), *[Cell()] * (len(columns) - 1)]
            for at, quantity in enumerate(QUANTITIES, start):
                if found := lot.statistics.get(quantity):
                    cell, value = short_name(quantity), vars(found)[name]
                    digits = 3 if quantity.endswith("g_cm3") else 1
                    if name == "count":
                        digits = 0
                    elif name == "deviation":
                        digits = max(digits, 2)
                    row[at] = live(value, f"{name}_of_{cell}", f"{function}({{{cell}{first}:{cell}{last}}})", digits)
            rows.append(row)
        return rows

    def table(self, lot: Zone | None = None) -> Table:
        """With a lot's statistics under the points, if it is given."""
        columns = self._columns()
        rows = [self._row(point, at) for at, point in enumerate(self.points)]
        summary = self._statistics(lot, columns) if lot else []
        strong = frozenset([len(rows)] if summary else [])
        return filled_columns(columns, [*rows, *summary], self.t("density_points"), strong)


def stage_cells(lot: Zone, first: int, no: int, t: Words) -> Row:
    """Under `stage_columns`: the count, means and verdict of points whose rows in a `PointsTable` start at `first`."""

    def over(name: str) -> str:
        return f"{{{name}{first}:{name}{first + lot.count - 1}}}"

    tests = []
    if any(point.passed is not None for point in lot.points):
        tests.append(f"COUNTIF({over('verdict')},{quoted(t('fail'))})=0")
    for name in lot.limits.stated():
        if "_mean_" in name:
            tests.append(holds(name, f"AVERAGE({over(quantity_of(name))})", f"{{{short_name(name)}}}"))
    good = t("withheld" if lot.withheld else "pass")
    formula = f"IF(AND({','.join(tests)}),{quoted(good)},{quoted(t('fail'))})" if tests else None
    return [
        lot.count,
        live(lot.rho_d_g_cm3, None, f"AVERAGE({over('rho_d')})", 3),
        live(lot.w_percent, None, f"AVERAGE({over('w')})", 1),
        live(
            lot.dc_percent,
            None,
            f"AVERAGE({over('dc')})",
            digits_beside(lot.dc_percent, lot.limits.min_mean_dc_percent),
        ),
        live(
            lot.min_dc_percent, None, f"MIN({over('dc')})", digits_beside(lot.min_dc_percent, lot.limits.min_dc_percent)
        ),
        live(good if lot.withheld else verdict_word(lot.passed, t), "stage#", formula, at=no),
    ]


def stage_columns(t: Words) -> list[Column]:
    return [
        Column(t("density_point_count")),
        Column(t("density_mean_of", name="ρd"), DENSITY_UNIT),
        Column(t("density_mean_of", name="w"), "%"),
        Column(t("density_mean_of", name="Dc"), "%"),
        Column(t("density_least_dc"), "%"),
        Column(t("verdict")),
    ]
