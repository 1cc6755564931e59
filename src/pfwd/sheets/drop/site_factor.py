"""The sheet of the site's own factor γ."""

from pfwd.core.drop.factor import SiteFactor
from pfwd.messages import Words
from pfwd.sheets.common import cell, cells, footer, heading_fields, warning_notes
from pfwd.sheets.drop.figures import K_UNIT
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
)


def _chart(result: SiteFactor, t: Words) -> Chart:
    pairs = result.pairs
    xs = [Cell(pair.k30_mn_m3, formula=cell("plate", n)) for n, pair in enumerate(pairs)]
    ys = [Cell(pair.k_pfwd_mn_m3, formula=cell("k", n)) for n, pair in enumerate(pairs)]
    series = [
        Series(t("calibrate_pairs"), xs, ys, "points", texts=[pair.name for pair in pairs] if len(pairs) <= 20 else ())
    ]
    end = 1.1 * max(pair.k30_mn_m3 for pair in pairs)
    lines = (
        ("factor", t("factor"), result.factor),
        ("low", t("calibrate_interval"), result.factor_low),
        ("high", "", result.factor_high),
    )
    for name, label, slope in lines:
        if slope is not None:
            top = Cell(slope * end, formula=f"{cell(name)}*{end!r}")
            series.append(Series(label, [0, end], [0, top], "line" if name == "factor" else "guide", group=0))
    axes = Axis(f"{t('calibrate_k30')} ({K_UNIT})", low=0), Axis(f"K_P.FWD ({K_UNIT})", low=0)
    return Chart(*axes, series, wide=True, height_mm=90)


def build(result: SiteFactor, t: Words) -> Sheet:
    columns = [
        Column(t("station"), width=14), Column("K_P.FWD", K_UNIT, 1), Column(t("calibrate_k30"), K_UNIT, 1),
        Column("K_P.FWD / K30", "", 3),
    ]  # fmt: skip
    rows: list[list[Cell | Value]] = [
        [
            p.name,
            Cell(p.k_pfwd_mn_m3, name=f"k{n}"),
            Cell(p.k30_mn_m3, name=f"plate{n}"),
            Cell(p.ratio, None, f"{cell('k', n)}/{cell('plate', n)}", f"r{n}"),
        ]
        for n, p in enumerate(result.pairs)
    ]
    ratios = cells("r", 0, len(rows) - 1)
    factor, count, sd = cell("factor"), cell("n"), cell("sd")
    half = f"TINV({1 - result.confidence_percent / 100:.2f},{count}-1)*{sd}/SQRT({count})"
    items = [
        Field(t("factor"), Cell(result.factor, 2, f"AVERAGE({ratios})", "factor")),
        Field(t("calibrate_count"), Cell(len(rows), 0, f"COUNT({ratios})", "n")),
    ]
    if result.ratio_sd is not None:
        items += [
            Field(t("calibrate_low"), Cell(result.factor_low, 2, f"{factor}-{half}", "low")),
            Field(t("calibrate_high"), Cell(result.factor_high, 2, f"{factor}+{half}", "high")),
            Field(t("calibrate_sd"), Cell(result.ratio_sd, 3, f"STDEV({ratios})", "sd")),
        ]
    blocks: list[Block] = [
        Fields(heading_fields(result.heading, t), show=Show.FILES),
        Table(columns, rows),
        _chart(result, t),
        Fields(items, t("results"), results=True),
        Notes([t("calibrate_method")], show=Show.FILES),
        Notes([t("calibrate_use", factor=result.factor)], show=Show.SCREEN),
        warning_notes([*result.warnings, *(warning for pair in result.pairs for warning in pair.warnings)], t),
    ]
    csv: list[list[Value]] = [["station", "k_pfwd_mn_m3", "k30_mn_m3", "ratio", "factor"]]
    csv += [[p.name, p.k_pfwd_mn_m3, p.k30_mn_m3, p.ratio, result.factor] for p in result.pairs]
    return Sheet(t.lang, [Page(t("calibrate_title"), t("calibrate_tab"), blocks)], csv, footer(result, t))
