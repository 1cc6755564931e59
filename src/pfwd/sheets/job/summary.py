"""The summary of a folder of cards."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from pfwd.core.job.batch import AnalysedFile, Batch, StationRow, Statistic, UnreadableFile
from pfwd.messages import Words
from pfwd.sheets.cells import verdict_word
from pfwd.sheets.common import date_text, footer, heading_fields, warning_notes
from pfwd.sheets.drop.figures import E_UNIT, K_UNIT, fit_word, k30_digits, verdict_key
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
    Verdict,
)

_MOST_ON_SCREEN, _MOST_NAMED = 200, 20
_MOST_PLOTTED = 32_000  # the points that a series of an Excel chart can hold
_ABOUT_WHAT_WAS_READ = (
    "card_is_a_copy",
    "copy_differs",
    "job_corrected",
    "job_correction_older",
    "job_correction_passes",
    "job_correction_limit",
    "job_correction_stale",
    "job_edit_unused",
)
_MOST_LIMITS_PLOTTED = 6
_CSV_HEADER = (
    "file", "date", "station", "chainage_m", "plate_mm", "fit", "stress_kpa", "k_pfwd_mn_m3", "k30_mn_m3", "e_pfwd_mpa",
    "factor", "min_k30_mn_m3", "verdict", "copy_of", "warnings",
)  # fmt: skip


class _Quantity(NamedTuple):
    label: str
    statistic: Statistic
    of: Callable[[StationRow], float | None]


def _quantities(result: Batch, t: Words) -> list[_Quantity]:
    """Those that any station has, the most telling first."""
    statistics = result.statistics
    quantities = [
        _Quantity(f"{t('drop_k30_short')} ({K_UNIT})", statistics["k30_mn_m3"], lambda row: row.k30_mn_m3),
        _Quantity(f"K_P.FWD ({K_UNIT})", statistics["k_pfwd_mn_m3"], lambda row: row.k_pfwd_mn_m3),
        _Quantity(f"E_P.FWD ({E_UNIT})", statistics["e_pfwd_mpa"], lambda row: row.e_pfwd_mpa),
    ]
    return [quantity for quantity in quantities if quantity.statistic.count]


def _chart(result: Batch, quantity: _Quantity, t: Words) -> Chart:
    """Along the chainage if every station's name gives one, and otherwise in their order."""
    points: list[tuple[float, StationRow]] = [
        (order, row) for order, (file, row) in enumerate(result.rows(), 1) if not file.copy_of and quantity.of(row)
    ]
    x_label = t("batch_order")
    if all(row.chainage_m is not None for _, row in points):
        points = sorted(((row.chainage_m or 0, row) for _, row in points), key=lambda point: point[0])
        x_label = f"{t('batch_chainage')} (m)"
    series = []
    for failed, name in ((False, t("batch_stations")), (True, t("fail"))):
        if chosen := [(x, row) for x, row in points if row.failed == failed][:_MOST_PLOTTED]:
            values = [quantity.of(row) for _, row in chosen]
            series.append(Series(name, [x for x, _ in chosen], values, "highlight" if failed else "points"))
    for limit in sorted({row.min_k30_mn_m3 for _, row in points if row.min_k30_mn_m3})[:_MOST_LIMITS_PLOTTED]:
        xs = [x for x, row in points if row.min_k30_mn_m3 == limit]
        series.append(Series(f"{t('min_k30')} {limit:g}", [xs[0] - 0.5, xs[-1] + 0.5], [limit, limit], "guide"))
    return Chart(Axis(x_label), Axis(quantity.label, low=0), series, wide=True, height_mm=80)


def _stations(result: Batch, t: Words) -> Table:
    columns = [
        Column(t("file"), width=16), Column(t("station"), width=12), Column(t("drop_plate_short"), "mm"),
        Column(t("drop_fit")), Column("K_P.FWD", K_UNIT, 0), Column(t("drop_k30_short"), K_UNIT, 0),
        Column("E_P.FWD", E_UNIT, 0), Column(t("verdict")), Column(t("warnings")),
    ]  # fmt: skip
    rows: list[list[Cell | Value]] = []
    for file, row in result.rows():
        verdict = verdict_key(row.passed, row.min_k30_mn_m3)
        k30 = Cell(row.k30_mn_m3, k30_digits(row.k30_mn_m3, row.min_k30_mn_m3))
        rows.append(
            [
                file.path, row.name, row.plate_mm, fit_word(row.fit, row.extrapolated, t), row.k_pfwd_mn_m3, k30,
                row.e_pfwd_mpa, verdict and t(verdict), len(row.warnings) + len(file.warnings) or None,
            ]
        )  # fmt: skip
    return Table(columns, rows, show=Show.ALL if len(rows) <= _MOST_ON_SCREEN else Show.FILES)


def _warnings(result: Batch, t: Words) -> Table:
    rows: list[list[Value]] = []
    for file in result.files:
        if isinstance(file, AnalysedFile):
            rows += [[file.path, None, t.say(warning)] for warning in file.warnings]
            rows += [[file.path, row.name, t.say(warning)] for row in file.stations for warning in row.warnings]
    return Table([Column(t("file")), Column(t("station")), Column(t("warnings"), width=70)], rows)


def _bad_line(file: UnreadableFile, t: Words) -> str:
    return f"{file.path}: {t.say(file.error).removeprefix(file.path.rpartition('/')[2] + ': ')}"


def _has_other_tests(result: Batch) -> bool:
    return any(file.kind != "drop_test" for file in result.good_files)


def files_table(result: Batch, t: Words) -> Table:
    """Each file with its kind and verdict."""
    columns = [
        Column(t("file"), width=20),
        Column(t("job_kind"), width=16),
        *map(Column, map(t, ("date", "verdict", "warnings"))),
    ]
    rows: list[list[Value]] = []
    for file in result.good_files:
        count = len(file.warnings) + sum(len(row.warnings) for row in file.stations)
        rows.append(
            [file.path, t(f"kind_{file.kind}"), date_text(file.date, t), verdict_word(file.passed, t), count or None]
        )
    return Table(columns, rows, t("job_files"), show=Show.ALL if len(rows) <= _MOST_ON_SCREEN else Show.FILES)


def job_verdict(result: Batch, t: Words) -> Verdict | None:
    """By files, since the tests of a job have no one thing to count."""
    judged = [file for file in result.good_files if file.passed is not None]
    if failed := [file.path for file in judged if not file.passed]:
        return Verdict(t("job_failed", count=len(failed), files=failed[:_MOST_NAMED]), False)
    if not judged:
        return None
    if result.bad_files:
        return Verdict(t("job_incomplete", count=len(judged), bad=len(result.bad_files)), False)
    return Verdict(t("job_passed", count=len(judged)), True)


def _verdict(result: Batch, t: Words) -> Verdict | None:
    if _has_other_tests(result):
        return job_verdict(result, t)
    rows = [row for file, row in result.rows() if not file.copy_of]
    if not any(row.failed for row in rows) and any(row.failed for _, row in result.rows()):
        # A copy fails under its own record sheet or pfwd.toml, so the whole has not passed.
        rows = [row for _, row in result.rows()]
    judged = sum(row.min_k30_mn_m3 is not None for row in rows)
    if not judged:
        return None
    if failed := sum(row.failed for row in rows):
        return Verdict(t("batch_failed", failed=failed, count=judged), False)
    if result.bad_files:
        return Verdict(t("batch_incomplete", count=judged, bad=len(result.bad_files)), False)
    if files := [file.path for file in result.incomplete_files]:
        return Verdict(t("batch_not_judged", count=judged, files=files[:_MOST_NAMED]), False)
    if result.failed:  # a limit on the mean, though every station meets its own
        return job_verdict(result, t)
    return Verdict(t("batch_passed", count=judged), True)


def _statistics(quantities: list[_Quantity], t: Words) -> Table:
    columns = [Column("", width=18), Column(t("batch_count"))]
    columns += [Column(t(label), "", 1) for label in ("mean", "batch_sd", "batch_min", "batch_max")]
    rows = [(label, s.count, s.mean, s.sd, s.min, s.max) for label, s, _ in quantities]
    return Table(columns, rows, t("batch_statistics"))


def _overview(result: Batch, t: Words) -> list[Block]:
    rows, bad = [row for file, row in result.rows() if not file.copy_of], result.bad_files
    counts = [
        Field(t("batch_cards"), len(result.files) - len(bad)),
        Field(t("batch_station_count"), len(rows)),
        Field(t("batch_bad"), len(bad)),
        Field(t("batch_warned"), sum(bool(row.warnings) for row in rows)),
    ]
    quantities = _quantities(result, t)
    blocks: list[Block] = [
        Fields(heading_fields(result.heading, t), show=Show.FILES),
        Fields(counts, results=True),
        _statistics(quantities, t),
    ]
    if _has_other_tests(result):
        blocks.insert(2, files_table(result, t))
    if quantities:
        blocks.append(_chart(result, quantities[0], t))
    if any(row.k_pfwd_mn_m3 and not row.factor for row in rows):
        blocks.append(Notes([t("batch_no_soil")]))
    if result.skipped:
        blocks.append(Notes([t("batch_skipped", files=result.skipped[:_MOST_NAMED], count=len(result.skipped))]))
    good = [file for file in result.files if isinstance(file, AnalysedFile)]
    copies = [warning for file in good for warning in file.warnings if warning.code in _ABOUT_WHAT_WAS_READ]
    blocks.append(warning_notes([*result.warnings, *copies], t))
    blocks.append(Notes([_bad_line(file, t) for file in bad], t("batch_bad"), warning=True))
    if verdict := _verdict(result, t):
        blocks.append(verdict)
    return blocks


def _csv(result: Batch) -> Iterator[Sequence[Value]]:
    yield _CSV_HEADER
    for file, row in result.rows():
        codes = " ".join(dict.fromkeys(warning.code for warning in (*file.warnings, *row.warnings)))
        date = file.date.isoformat() if file.date else None
        yield [
            file.path, date, row.name, row.chainage_m, row.plate_mm, row.fit, row.stress_kpa, row.k_pfwd_mn_m3,
            row.k30_mn_m3, row.e_pfwd_mpa, row.factor, row.min_k30_mn_m3, verdict_key(row.passed, row.min_k30_mn_m3),
            file.copy_of, codes,
        ]  # fmt: skip


def build(result: Batch, t: Words) -> Sheet:
    stations = _stations(result, t)
    pages = [Page(t("batch_stations_title"), t("batch_stations"), [stations], stations.show)] if stations.rows else []
    if (warnings := _warnings(result, t)).rows:
        pages.append(Page(t("warnings"), t("warnings"), [warnings], Show.FILES))
    summary = Page(
        t("job_title" if _has_other_tests(result) else "drop_summary_title"), t("summary"), _overview(result, t)
    )
    return Sheet(t.lang, pages, _csv(result), f"{footer(result, t)} | {result.folder}", summary)
