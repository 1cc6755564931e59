"""What the RI gauge's sheets share: the gauge, its curves, and its counts."""

from collections.abc import Sequence

from pfwd.core.curves import spaced
from pfwd.core.ri.calibration import CalibrationCurve
from pfwd.core.ri.counts import Count
from pfwd.messages import Words
from pfwd.sheets.cells import DENSITY_UNIT, Row, live, titled
from pfwd.sheets.model import Axis, Cell, Chart, Column, Field, Series, Table

SYMBOLS = {"density": "ρt", "moisture": "ρm"}
_EQUATIONS = {"exponential": "R = a exp(-b ρ)", "linear": "R = a + b ρ", "quadratic": "R = a + b ρ + c ρ²"}


def gauge_fields(gauge_type: str | None, number: str | None, t: Words) -> list[Field]:
    return [Field(t("ri_type"), gauge_type and t(f"ri_{gauge_type}")), Field(t("ri_number"), number)]


def curves_table(
    curves: dict[str, CalibrationCurve], t: Words, formulas: dict[str, Sequence[str]] | None = None
) -> Table:
    """The constants are named `density_a` and so on. `formulas` are those that fit them, where Excel has them."""
    columns = [Column(t("ri_curve")), Column(t("ri_equation")), *(Column(name, "", 5) for name in "abc")]
    columns += [
        Column(t("ri_range"), DENSITY_UNIT),
        Column(t("ri_rms"), DENSITY_UNIT, 4),
        Column(t("ri_constants_from")),
    ]
    rows: list[Row] = []
    for channel, curve in curves.items():
        fitting = [*(formulas or {}).get(channel, ()), None, None, None]
        constants = [
            live(value, f"{channel}_{name}", formula)
            for name, value, formula in zip("abc", [*curve.constants, None], fitting, strict=False)
        ]
        rows.append(
            [
                t(f"ri_{channel}"),
                _EQUATIONS[curve.form].replace("ρ", SYMBOLS[channel]),
                *constants,
                "{:.3f} - {:.3f}".format(*curve.range_g_cm3),
                curve.rms_residual_g_cm3,
                t("ri_fitted" if curve.fitted else "ri_typed"),
            ]
        )
    return Table(columns, rows, t("ri_curves"))


def density_formula(channel: str, curve: CalibrationCurve) -> str:
    """The density that the ratio of row `#` stands for."""
    a, b, c, ratio = (f"{{{channel}_{name}}}" for name in ("a", "b", "c", "ratio#"))
    if curve.form == "exponential":
        return f"LN({a}/{ratio})/{b}"
    if curve.form == "linear":
        return f"({ratio}-{a})/{b}"
    root = f"({'-' if curve.direction < 0 else ''}SQRT({b}^2-4*{c}*({a}-{ratio})))"
    return f"2*({ratio}-{a})/({b}+{root})" if curve.constants[1] * curve.direction > 0 else f"({root}-{b})/(2*{c})"


def counts_table(names: Sequence[str], counts: dict[str, Sequence[Count]], label: str, t: Words) -> Table:
    columns = [Column(label)]
    rows: list[Row] = [[name] for name in names]
    for channel, readings in counts.items():
        columns += [
            Column(f"{t(f'ri_{channel}')}\n{t(f'ri_{part}')}", "cpm", 0) for part in ("count", "background", "standard")
        ]
        columns.append(Column(f"{t(f'ri_{channel}')}\n{t('ri_ratio')}", "", 4))
        for at, (row, count) in enumerate(zip(rows, readings, strict=True)):
            rates = {"count": count.count_cpm, "background": count.background_cpm, "standard": count.standard_cpm}
            row += [live(rate, f"{channel}_{part}#", at=at) for part, rate in rates.items()]
            gross, background, standard = (f"{{{channel}_{part}#}}" for part in rates)
            formula = f"({gross}-{background})/{standard}" if count.count_cpm else None
            row.append(live(count.ratio, f"{channel}_ratio#", formula, at=at))
    return Table(columns, rows, t("ri_counts"))


def curve_chart(
    channel: str, curve: CalibrationCurve, rhos: Sequence[Cell | float], ratios: Sequence[float], label: str, t: Words
) -> Chart:
    xs = spaced(*curve.range_g_cm3, 21)
    series = [Series(t("ri_curve"), xs, [curve.ratio(rho) for rho in xs], "line", 0)]
    series += [Series(label, rhos, ratios, "points", 1)] if ratios else []
    x = Axis(titled(t("density_rho_t" if channel == "density" else "ri_rho_m"), DENSITY_UNIT))
    return Chart(x, Axis(f"{t('ri_ratio')} R"), series)
