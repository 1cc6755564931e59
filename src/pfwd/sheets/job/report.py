"""A whole job's report: a cover, contents, the findings, each test's results and control chart, and every sheet."""

from collections.abc import Iterator, Sequence

from pfwd.core.job.batch import AnalysedFile, Batch, SummaryValue
from pfwd.core.results import Letterhead
from pfwd.messages import Words
from pfwd.sheets.cells import DENSITY_UNIT, MODULUS_UNIT, PRESSURE_UNIT, REACTION_UNIT, verdict_word
from pfwd.sheets.common import date_text, footer
from pfwd.sheets.control import ControlPoint, control_chart, statistics_table
from pfwd.sheets.display import number
from pfwd.sheets.job.summary import files_table, job_verdict
from pfwd.sheets.model import Block, Book, Cell, Column, Field, Fields, Notes, Page, Sheet, Stationery, Table, Value
from pfwd.sheets.paper import typeset

_FEWEST_CHARTED, _MOST_DIGITS = 10, 6
# Each quantity's unit and digits. Its label is "report_" and its name.
_QUANTITIES = {
    "k30_mn_m3": (REACTION_UNIT, 0), "k_pfwd_mn_m3": (REACTION_UNIT, 0), "e_pfwd_mpa": (MODULUS_UNIT, 0),
    "evd_mpa": (MODULUS_UNIT, 1), "kv_mn_m3": (REACTION_UNIT, 1), "allowable_kpa": (PRESSURE_UNIT, 0),
    "allowable_at_least_kpa": (PRESSURE_UNIT, 0), "dc_percent": ("%", 1), "rho_d_g_cm3": (DENSITY_UNIT, 3),
    "air_voids_percent": ("%", 1), "saturation_percent": ("%", 1), "w_percent": ("%", 1),
    "rho_dmax_g_cm3": (DENSITY_UNIT, 3), "w_opt_percent": ("%", 1),
}  # fmt: skip
Entry = tuple[AnalysedFile, SummaryValue]


def _values(file: AnalysedFile) -> Iterator[SummaryValue]:
    """A station has the most telling value that it gives."""
    yield from file.values
    for row in file.stations:
        if row.k30_mn_m3 is not None or row.min_k30_mn_m3 is not None:
            yield SummaryValue(row.name, "k30_mn_m3", row.k30_mn_m3, row.min_k30_mn_m3, passed=row.passed)
        elif row.k_pfwd_mn_m3 is not None:
            yield SummaryValue(row.name, "k_pfwd_mn_m3", row.k_pfwd_mn_m3)
        else:
            yield SummaryValue(row.name, "e_pfwd_mpa", row.e_pfwd_mpa)


def _figure(measured: SummaryValue) -> Cell:
    """With enough digits that a value beyond its limit is not shown as the limit."""
    value, digits = measured.value, _QUANTITIES[measured.quantity][1]
    limits = [limit for limit in (measured.low, measured.high) if limit is not None and limit != value]
    while value is not None and digits < _MOST_DIGITS and float(number(value, digits)) in limits:
        digits += 1
    return Cell(value, digits)


def _limits(measured: SummaryValue, t: Words) -> str:
    stated = {"report_at_least": measured.low, "report_at_most": measured.high}
    on_mean = "report_mean_at_most" if measured.quantity == "air_voids_percent" else "report_mean_at_least"
    stated[on_mean] = measured.mean_limit
    return ", ".join(t(key, limit=float(limit)) for key, limit in stated.items() if limit is not None)


def _has_failed(measured: SummaryValue) -> bool:
    has_limit = measured.low is not None or measured.high is not None
    return measured.passed is False or measured.lot_passed is False or (has_limit and measured.passed is None)


def _verdict(measured: SummaryValue, t: Words) -> str | None:
    if _has_failed(measured) and measured.passed is not False:
        return t("report_lot_failed" if measured.lot_passed is False else "undecided")
    return verdict_word(measured.passed, t)


def _place(measured: SummaryValue) -> str:
    return f"{measured.lot}: {measured.name}" if measured.lot else measured.name


def _findings(job: Batch, t: Words) -> Page:
    failed: list[list[Cell | Value]] = []
    doubts: list[list[Value]] = [[None, t.say(warning)] for warning in job.warnings]
    for file in job.good_files:
        if file.passed is False:
            own = [measured for measured in _values(file) if _has_failed(measured)]
            # Where points fail, they say more than the rest of their lot does.
            own = [m for m in own if m.passed is not True or not any(o.lot == m.lot and not o.passed for o in own)]
            failed += [
                [file.path, _place(m), t(f"report_{m.quantity}"), _figure(m), _limits(m, t), _verdict(m, t)]
                for m in own
            ] or [[file.path, None, t(f"kind_{file.kind}"), None, None, t("report_see_sheet")]]
        doubts += [[file.path, text] for text in dict.fromkeys(map(t.say, file.warnings))]
        doubts += [[f"{file.path}: {row.name}", t.say(w)] for row in file.stations for w in row.warnings]
    unread = [
        [file.path, t(f"kind_{file.kind or 'unknown'}"), t.say(file.error) or t("report_needs_setting")]
        for file in job.bad_files
    ]
    name, text = Column(t("file"), width=20), Column(t("report_detail"), width=80)
    columns = [
        name,
        *(Column(t(key)) for key in ("station", "report_item", "control_value", "report_limit", "verdict")),
    ]
    tables = [
        Table(columns, failed, t("report_failed")),
        Table([name, Column(t("job_kind")), text._replace(width=64)], unread, t("report_unread")),
        Table([name, text], doubts, t("report_doubts")),
    ]
    blocks: list[Block] = [job_verdict(job, t) or Notes([t("report_no_limits")])]
    blocks += [table if table.rows else Notes([t("report_none")], table.title) for table in tables]
    return Page(t("job_title"), t("summary"), [*blocks, files_table(job, t)])


def _results(kind: str, quantity: str, entries: Sequence[Entry], t: Words) -> Page:
    """A list (測定結果一覧表), under a control chart from ten values."""
    (unit, digits), name = _QUANTITIES[quantity], t(f"report_{quantity}")
    columns = [
        Column("No."), Column(t("date")), Column(t("file")), Column(t("station")), Column(name, unit),
        Column(t("report_limit")), Column(t("verdict")),
    ]  # fmt: skip
    rows: list[list[Cell | Value]] = []
    points, values = [], []
    for file, measured in entries:
        if measured.value is not None:
            values.append(measured.value)
            limits = measured.low, measured.high
            failed = _has_failed(measured) and not measured.passed
            points.append(ControlPoint(measured.name, measured.value, *limits, failed, measured.mean_limit))
        order = None if measured.value is None else len(values)
        verdict = _limits(measured, t), _verdict(measured, t)
        rows.append([order, date_text(file.date, t), file.path, _place(measured), _figure(measured), *verdict])
    blocks: list[Block] = [Fields([Field(t("job_kind"), t(f"kind_{kind}")), Field(t("report_item"), name)])]
    is_charted = len(values) >= _FEWEST_CHARTED
    if is_charted:
        blocks.append(control_chart(points, f"{name} ({unit})", t))
    blocks += [statistics_table(f"{name} ({unit})", values, max(1, digits), t), Table(columns, rows)]
    return Page(t("report_chart" if is_charted else "report_list"), name, blocks)


def _by_test(job: Batch) -> dict[str, dict[str, list[Entry]]]:
    """In the order of the files, or by date where every file has one. An identical copy counts once."""
    tests: dict[str, dict[str, list[Entry]]] = {}
    for file in job.good_files:
        for measured in () if file.copy_of else _values(file):
            tests.setdefault(file.kind, {}).setdefault(measured.quantity, []).append((file, measured))
    for entries in (entries for quantities in tests.values() for entries in quantities.values()):
        if all(file.date for file, _ in entries):
            entries.sort(key=lambda entry: str(entry[0].date))
    return tests


def _cover(job: Batch, t: Words) -> Page:
    days = sorted({file.date for file in job.good_files if file.date})
    period = t("report_to").join(dict.fromkeys(date_text(day, t) or "" for day in days[:1] + days[-1:]))
    heading = job.heading
    items = {"survey": heading.survey, "place": heading.place, "report_period": period, "testers": heading.testers}
    fields = Fields([Field(t(key), value) for key, value in items.items()], across=1)
    return Page(t("report_title"), t("report_cover"), [fields], is_cover=True)


def build(job: Batch, sheets: Sequence[tuple[AnalysedFile, Sheet]], stationery: Stationery, lang: str) -> Book:
    """`sheets` are finished ones, in the order of their files."""
    t = Words(lang, paper=True)

    def own(*pages: Page) -> Sheet:
        sheet = Sheet(lang, pages, footer=f"{footer(job, t)} | {job.folder}")
        return typeset(sheet, job.kind, Letterhead(), t)._replace(stationery=stationery)

    chapters = [(t("job_title"), own(_findings(job, t)))]
    for kind, quantities in _by_test(job).items():
        pages = [_results(kind, quantity, entries, t) for quantity, entries in quantities.items()]
        chapters.append((t("report_results_of", test=t(f"kind_{kind}")), own(*pages)))
    chapters += [(f"{(sheet.summary or sheet.pages[0]).title}: {file.path}", sheet) for file, sheet in sheets]

    def front(starts: Sequence[Value]) -> Sheet:
        columns = [Column("No."), Column(t("report_detail"), width=80), Column(t("report_page"))]
        rows = [(no, title, start) for no, ((title, _), start) in enumerate(zip(chapters, starts, strict=True), 1)]
        return own(_cover(job, t), Page(t("report_contents"), t("report_contents"), [Table(columns, rows)]))

    return Book(front, chapters)
