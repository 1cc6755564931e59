"""The sheet for preparing samples: a page for each grading and Da, with the masses to weigh."""

from collections.abc import Iterator

from pfwd.core.density.grading import Cut, Grading, GradingCurve, GradingTest
from pfwd.messages import Words
from pfwd.sheets.cells import Row, capital, codes, live, titled, values
from pfwd.sheets.common import footer, heading_fields, warning_notes
from pfwd.sheets.display import number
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

_SCREENFUL = 3


def _curves(test: GradingTest, cut: Cut | None) -> dict[str, GradingCurve]:
    curves = {
        "natural": test.natural,
        "scalped": cut.scalped if cut else None,
        "replaced": cut.replaced if cut else None,
    }
    return {kind: curve for kind, curve in curves.items() if curve}


def _figures(value: float | None) -> Cell:
    """Three significant figures, as sizes span five decades."""
    return Cell(None if value is None else float(f"{value:.3g}"))


def _sieves(test: GradingTest, cut: Cut | None, t: Words) -> Table:
    curves = _curves(test, cut)
    sizes = sorted({sieve.size_mm for curve in curves.values() for sieve in curve.sieves}, reverse=True)
    natural = {sieve.size_mm: sieve.passing_percent for sieve in test.natural.sieves}
    columns = [Column(capital(t("size")), "mm"), Column(t("density_passing", name=t("density_natural")), "%", 1)]
    rows: list[Row] = [[float(f"{size:.4g}"), live(natural.get(size), "p#", at=at)] for at, size in enumerate(sizes)]
    place = {size: at for at, size in enumerate(sizes)}
    for kind, curve in list(curves.items())[1:]:
        name = t(f"density_{kind}")
        columns += [Column(t("density_passing", name=name), "%", 1), Column(t("density_weigh", name=name), "g", 0)]
        for row in rows:
            row += [None, None]
        for sieve, finer in zip(curve.sieves, [*curve.sieves[1:], None], strict=True):
            at, scaled = place[sieve.size_mm], kind == "scalped" and sieve is not curve.sieves[0]
            below = f"-{{{kind}{place[finer.size_mm]}}}" if finer else ""
            rows[at][-2:] = [
                live(sieve.passing_percent, f"{kind}#", "100*{p#}/(100-{oversize})" if scaled else None, at=at),
                live(sieve.mass_g, None, f"({{{kind}#}}{below})*{{mass}}*10", at=at),
            ]
    return Table(columns, rows)


def _page(test: GradingTest, cut: Cut | None, result: Grading, t: Words) -> Page:
    curves, facts = _curves(test, cut), [Field(t("density_sample"), test.name)]
    if cut:
        facts += [
            Field(t("density_da"), cut.da_mm, "mm"),
            Field(t("density_oversize_share"), live(cut.oversize_percent, "oversize", digits=1), "%"),
            Field(capital(t("density_sample_mass")), live(result.mass_kg, "mass")),
            Field(
                t("density_replaced_by"), f"{number(round(cut.da_mm / result.ratio, 3))} - {number(cut.da_mm)}", "mm"
            ),
        ]
    series = [
        Series(
            t(f"density_{kind}"), [s.size_mm for s in curve.sieves], [s.passing_percent for s in curve.sieves], "both"
        )
        for kind, curve in curves.items()
    ]
    x, y = Axis(titled(capital(t("size")), "mm"), log=True), Axis(titled(capital(t("passing")), "%"), low=0, high=100)
    sizes: list[Row] = [
        [t(f"density_{kind}"), *map(_figures, (c.d10_mm, c.d60_mm, c.uc))] for kind, c in curves.items()
    ]
    blocks: list[Block] = [
        Fields(heading_fields(result.heading, t), show=Show.FILES),
        Fields(facts),
        _sieves(test, cut, t),
        Notes([t("density_weigh_note")] if cut else []),
        Chart(x, y, series, wide=True),
        Table([Column(t("density_grading")), Column("D10", "mm"), Column("D60", "mm"), Column("Uc")], sizes),
        warning_notes((*test.warnings, *result.warnings), t),
    ]
    tab = f"{test.name} Da {number(cut.da_mm)}" if cut else test.name
    return Page(t("density_grading_title"), tab, blocks, Show.FILES if len(result.tests) > _SCREENFUL else Show.ALL)


def _summary(result: Grading, t: Words) -> Page:
    das = sorted({cut.da_mm for test in result.tests for cut in test.cuts})
    columns = [Column(t("density_sample"), width=12), Column("D10", "mm"), Column("D60", "mm"), Column("Uc")]
    columns += [Column(f"> {number(da)} mm", "%", 1) for da in das]
    rows: list[Row] = [
        [
            test.name,
            *map(_figures, values(test.natural, ("d10_mm", "d60_mm", "uc"))),
            *map({cut.da_mm: cut.oversize_percent for cut in test.cuts}.get, das),
        ]
        for test in result.tests
    ]
    blocks: list[Block] = [
        Fields(heading_fields(result.heading, t), show=Show.FILES),
        Table(columns, rows),
        Notes([t("density_one_by_test")] if len(rows) > _SCREENFUL else [], show=Show.SCREEN),
        warning_notes([*result.warnings, *(warning for test in result.tests for warning in test.warnings)], t),
    ]
    return Page(t("density_grading_summary"), t("summary"), blocks)


def _csv(result: Grading) -> Iterator[list[Value]]:
    of_sieve, of_curve = ("size_mm", "passing_percent", "mass_g"), ("d10_mm", "d60_mm", "uc")
    yield ["name", "grading", "da_mm", "oversize_percent", *of_sieve, *of_curve, "warnings"]
    for test in result.tests:
        for cut in (None, *test.cuts):
            for kind, curve in list(_curves(test, cut).items())[bool(cut) :]:
                head = [test.name, kind, *values(cut, ("da_mm", "oversize_percent"))]
                for sieve in curve.sieves:
                    yield [
                        *head,
                        *values(sieve, of_sieve),
                        *values(curve, of_curve),
                        codes(test.warnings, result.warnings),
                    ]


def build(result: Grading, t: Words) -> Sheet:
    pages = [_page(test, cut, result, t) for test in result.tests for cut in test.cuts or (None,)]
    return Sheet(t.lang, pages, _csv(result), footer(result, t), _summary(result, t) if len(result.tests) > 1 else None)
