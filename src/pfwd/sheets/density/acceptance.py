"""The acceptance sheet: a page for each lot, laid out as MLIT's 様式-3, and a summary of several."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from pfwd.core.density.acceptance import Acceptance, Zone
from pfwd.core.density.field import FieldPoint, short_name
from pfwd.core.specification import Criterion
from pfwd.messages import Words
from pfwd.sheets.cells import DENSITY_UNIT, Row, capital, digits_beside, filled_columns, live, verdict_word
from pfwd.sheets.common import footer, heading_fields, quoted, warning_notes
from pfwd.sheets.criteria import criteria_columns
from pfwd.sheets.density import field_points
from pfwd.sheets.density.field_chart import field_chart
from pfwd.sheets.density.field_points import PointsTable, holds, limit_unit, lot_columns, quantity_of
from pfwd.sheets.density.masses import weighings
from pfwd.sheets.model import Block, Cell, Column, Field, Fields, Page, Sheet, Show, Table, Value, Verdict

_SCREENFUL = 3  # with more lots than this, the screen shows the summary and the lots that did not pass


def lot_name(lot: Zone, t: Words) -> str:
    return " ".join(part if isinstance(part, str) else t.say(part) for part in lot.name_parts)


def _lot_fields(lot: Zone, points: Sequence[FieldPoint], t: Words) -> list[Field]:
    first, rolled = points[-1], {(point.roller, point.passes) for point in points}
    roller, passes = rolled.pop() if len(rolled) == 1 else (None, None)
    spec = lot.spec and f"{lot.spec} ({lot.spec_title})" if lot.spec_title else lot.spec
    fields = [
        Field(t("density_lot"), Cell(first.zone, key="zone")),
        Field(capital(t("round")), t("density_retest", no=first.lot.round) if lot.retest else first.lot.round),
        Field(capital(t("layer")), Cell(first.lot.layer, key="layer")),
        Field(t("density_area_label"), Cell(lot.area_m2, key="lot_area"), "m²"),
        Field(capital(t("roller")), Cell(roller, key="roller")),
        Field(capital(t("passes")), Cell(passes, key="passes")),
        Field(capital(t("method")), Cell(field_points.method_word(first.lot.method, t), key="method")),
        Field(t("spec_label"), spec),
    ]
    if first.lot.work_type or first.lot.section:
        fields.append(Field(capital(t("work_type")), Cell(first.lot.work_type, key="work_type")))
        fields.append(Field(capital(t("section")), Cell(first.lot.section, key="section_title")))
    return fields


def _criterion_row(entry: Criterion, no: int, points: Sequence[FieldPoint], t: Words) -> Row:
    """A criterion whose limit differs from row to row shows its worst point, and follows the points' verdicts."""
    name, quantity = short_name(entry.name), quantity_of(entry.name)
    value_formula = limit_formula = test = None
    if entry.name in field_points.varying_limits(points):
        first = 0 if all(point.superseded for point in points) else sum(point.superseded for point in points)
        test = f"COUNTIF({{verdict{first}:verdict{len(points) - 1}}},{quoted(t('fail'))})=0"
    elif entry.name != "max_area":
        statistic = "mean" if "_mean_" in entry.name else name.partition("_")[0]
        value_formula = "{count_of_rho_d}" if entry.name == "min_points" else f"{{{statistic}_of_{quantity}}}"
        limit_formula, test = f"{{{name}}}", holds(name, "{value#}", "{limit#}")
    digits = 0 if entry.name in ("min_points", "max_area") else digits_beside(entry.value, entry.limit)
    if entry.name.endswith("g_cm3"):
        digits = max(digits, 3)
    return [
        capital(t(f"density_{name}")),
        "m²" if entry.name == "max_area" else limit_unit(entry.name),
        live(entry.limit, "limit#", limit_formula, at=no),
        live(entry.value, "value#", value_formula, digits, no),
        live(
            verdict_word(entry.passed, t),
            "criterion#",
            test and f"IF({test},{quoted(t('pass'))},{quoted(t('fail'))})",
            at=no,
        ),
    ]


def _lot_verdict(lot: Zone, points: Sequence[FieldPoint], t: Words) -> list[Block]:
    if lot.passed is None:
        return []
    good, bad = t("density_lot_accepted"), t("density_lot_rejected")
    if lot.withheld or any(point.doubtful_gauge for point in points):
        good = t("density_lot_withheld")
    if lot.superseded:
        good, bad = t("density_lot_superseded", verdict=t("pass")), t("density_lot_superseded", verdict=t("fail"))
    tests = []
    if lot.criteria:
        tests.append(f"COUNTIF({{criterion0:criterion{len(lot.criteria) - 1}}},{quoted(t('fail'))})=0")
    if lot.criteria and any(point.passed is not None for point in points):
        verdicts = f"{{verdict{len(points) - lot.count}:verdict{len(points) - 1}}}"
        tests.append(f"COUNTIF({verdicts},{quoted(t('fail'))})=0")
    formula = f"IF(AND({','.join(tests)}),{quoted(good)},{quoted(bad)})" if tests else None
    return [Verdict(live(good if lot.passed or lot.withheld else bad, "lot_verdict", formula), lot.passed)]


def _lot_page(lot: Zone, result: Acceptance, t: Words) -> Page:
    points = sorted(lot.points, key=lambda point: not point.superseded)  # so that those that count are one range
    keys, alone = points[-1].lot, len(result.zones) == 1
    heading = heading_fields(replace(result.heading, material=keys.material or result.heading.material), t, keyed=True)
    if keys.date and (not alone or result.heading.date is None):
        heading = [f._replace(value=Cell(keys.date, key="date")) if f.label == t("date") else f for f in heading]
    conditions = [
        *field_points.reference_fields(points, result.reference, t),
        *field_points.limit_fields(points, lot.limits, t),
    ]
    warnings = [*(result.warnings if alone else ()), *lot.warnings, *(w for point in points for w in point.warnings)]
    name = lot_name(lot, t)
    criteria = [_criterion_row(entry, no, points, t) for no, entry in enumerate(lot.criteria)]
    blocks: list[Block] = [
        Fields(heading, show=Show.FILES),
        Fields([*_lot_fields(lot, points, t), *conditions]),
        PointsTable(points, t, with_lots=False).table(lot),
        Table(criteria_columns(t), criteria, t("criteria")),
        *_lot_verdict(lot, points, t),
        field_chart({name or t("density_measured"): points}, lot.limits, t, is_live=True),
        warning_notes(warnings, t),
        *(table._replace(show=Show.FILES) for table in weighings(points, t)),
    ]
    on_screen = len(result.zones) <= _SCREENFUL or (lot.passed is False and not lot.superseded)
    tab = name or t("density_accept_tab")
    return Page(t("density_accept_title"), tab, blocks, Show.ALL if on_screen else Show.FILES)


def _lot_word(lot: Zone, t: Words) -> str | None:
    word = t("withheld") if lot.withheld else verdict_word(lot.passed, t)
    return f"{word} ({t('density_superseded')})" if lot.superseded and word else word


def _summary_row(lot: Zone, page: int, t: Words) -> list[Cell]:
    def statistic(name: str, quantity: str, digits: int) -> Cell:
        found = lot.statistics.get(quantity)
        return live(vars(found)[name] if found else None, None, f"{{{page}!{name}_of_{short_name(quantity)}}}", digits)

    return [
        Cell(lot_name(lot, t) or "-"),
        Cell(lot.spec),
        Cell(lot.count),
        statistic("mean", "rho_d_g_cm3", 3),
        statistic("mean", "w_percent", 1),
        statistic("mean", "dc_percent", digits_beside(lot.dc_percent, lot.limits.min_mean_dc_percent)),
        statistic("min", "dc_percent", digits_beside(lot.min_dc_percent, lot.limits.min_dc_percent)),
        statistic("deviation", "dc_percent", 2),
        statistic(
            "mean", "air_voids_percent", digits_beside(lot.air_voids_percent, lot.limits.max_mean_air_voids_percent)
        ),
        live(_lot_word(lot, t), f"lot{page}", _lot_word_formula(lot, page, t)),
    ]


def _lot_word_formula(lot: Zone, page: int, t: Words) -> str | None:
    if not lot.criteria or lot.superseded or any(point.doubtful_gauge for point in lot.points):
        return None
    return f"IF({{{page}!lot_verdict}}={quoted(t('density_lot_accepted'))},{quoted(t('pass'))},{quoted(t('fail'))})"


def _summary(result: Acceptance, t: Words) -> Page:
    columns = [
        Column(t("density_lot")),
        Column(t("spec_label")),
        Column(t("density_point_count")),
        Column(t("density_mean_of", name="ρd"), DENSITY_UNIT),
        Column(t("density_mean_of", name="w"), "%"),
        Column(t("density_mean_of", name="Dc"), "%"),
        Column(t("density_least_dc"), "%"),
        Column(t("density_deviation_of", name="Dc"), "%"),
        Column(t("density_mean_of", name="va"), "%"),
        Column(t("verdict")),
    ]
    rows = [_summary_row(lot, page, t) for page, lot in enumerate(result.zones)]
    groups = {lot_name(lot, t) or "-": lot.points for lot in result.zones}
    hidden = [lot for lot in result.zones if len(result.zones) > _SCREENFUL]
    warnings = [*result.warnings, *(w for lot in hidden for part in (lot, *lot.points) for w in part.warnings)]  # type: ignore[attr-defined]
    blocks: list[Block] = [
        Fields(heading_fields(result.heading, t), show=Show.FILES),
        filled_columns(columns, rows, t("density_zones")),
    ]
    if result.passed is not None:
        deciding = [lot for lot in result.zones if not lot.superseded]
        good, bad = t("density_accepted"), t("density_rejected")
        if any(lot.withheld for lot in deciding) and all(lot.passed or lot.withheld for lot in deciding):
            bad = t("density_lot_withheld")
        lots = f"{{lot0:lot{len(rows) - 1}}}"
        formula = f"IF(COUNTIF({lots},{quoted(t('pass'))})={len(deciding)},{quoted(good)},{quoted(bad)})"
        blocks.append(Verdict(live(good if result.passed else bad, None, formula), result.passed))
    blocks += [field_chart(groups, result.limits, t, is_live=False), warning_notes(warnings, t)]
    return Page(t("density_accept_summary"), t("summary"), blocks)


def _csv(result: Acceptance) -> Iterator[list[Value]]:
    header, cells = lot_columns([point.lot for point in result.points])
    yield [*field_points.CSV_HEADER, *header]
    for point, own in zip(result.points, cells, strict=True):
        yield [*field_points.csv_row(point), *own]


def build(result: Acceptance, t: Words) -> Sheet:
    pages = [_lot_page(lot, result, t) for lot in result.zones]
    return Sheet(t.lang, pages, _csv(result), footer(result, t), _summary(result, t) if len(pages) > 1 else None)
