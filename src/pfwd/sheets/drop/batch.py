"""The summary of a folder of cards."""

from collections.abc import Iterator

from pfwd.core.drop.batch import BadFile, Batch, GoodFile, StationRow
from pfwd.messages import Words
from pfwd.sheets.common import footer, heading_fields, warning_notes
from pfwd.sheets.drop.figures import E_UNIT, K_UNIT, k30_digits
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

_MOST_ON_SCREEN, _MOST_PLOTTED = 200, 32_000
_ABOUT_COPIES = ("card_is_a_copy", "copy_differs")
_KEYS = ("plate_mm", "fit", "stress_kpa", "k_pfwd_mn_m3", "k30_mn_m3", "e_pfwd_mpa", "factor", "min_k30_mn_m3")


def _verdict(row: StationRow) -> str | None:
    return (
        None if row.min_k30_mn_m3 is None else "undecided" if row.passed is None else "pass" if row.passed else "fail"
    )


def _quantities(t: Words) -> dict[str, str]:
    return {
        "k30_mn_m3": f"{t('drop_k30_short')} ({K_UNIT})",
        "k_pfwd_mn_m3": f"K_P.FWD ({K_UNIT})",
        "e_pfwd_mpa": f"E_P.FWD ({E_UNIT})",
    }


def _chart(result: Batch, t: Words) -> Chart:
    """K30, or where no soil was given K_P.FWD, or else E."""
    key, label = next((q for q in _quantities(t).items() if result.statistics[q[0]].count), ("k30_mn_m3", ""))
    rows = [
        (order, row) for order, (file, row) in enumerate(result.rows(), 1) if not file.copy_of and getattr(row, key)
    ]
    by_chainage = all(row.chainage_m is not None for _, row in rows)
    points = sorted(((row.chainage_m or 0 if by_chainage else order, row) for order, row in rows), key=lambda p: p[0])
    series = []
    for failed, name in ((False, t("batch_stations")), (True, t("fail"))):
        some = [(x, getattr(row, key)) for x, row in points if row.failed == failed][:_MOST_PLOTTED]
        series += (
            [Series(name, [x for x, _ in some], [y for _, y in some], "highlight" if failed else "points")]
            if some
            else []
        )
    for limit in sorted({row.min_k30_mn_m3 for _, row in points if row.min_k30_mn_m3})[:6]:
        xs = [x for x, row in points if row.min_k30_mn_m3 == limit]
        series.append(Series(f"{t('min_k30')} {limit:g}", [xs[0] - 0.5, xs[-1] + 0.5], [limit, limit], "guide"))
    x_label = f"{t('batch_chainage')} (m)" if by_chainage else t("batch_order")
    return Chart(Axis(x_label), Axis(label, low=0), series, wide=True, height_mm=80)


def _stations(result: Batch, t: Words) -> Table:
    columns = [
        Column(t("file"), width=16), Column(t("station"), width=12), Column(t("drop_plate_short"), "mm"),
        Column(t("drop_fit")), Column("K_P.FWD", K_UNIT, 0), Column(t("drop_k30_short"), K_UNIT, 0),
        Column("E_P.FWD", E_UNIT, 0), Column(t("verdict")), Column(t("warnings")),
    ]  # fmt: skip
    words = {
        key: t(key) for key in ("pass", "fail", "undecided", "fit_regression", "fit_two-point", "fit_extrapolated")
    }
    rows: list[list[Cell | Value]] = [
        [
            file.path, row.name, row.plate_mm, words.get("fit_extrapolated" if row.extrapolated else f"fit_{row.fit}"),
            row.k_pfwd_mn_m3, Cell(row.k30_mn_m3, k30_digits(row.k30_mn_m3, row.min_k30_mn_m3)), row.e_pfwd_mpa,
            words.get(_verdict(row) or ""), len(row.warnings) + len(file.warnings) or None,
        ]
        for file, row in result.rows()
    ]  # fmt: skip
    return Table(columns, rows, show=Show.ALL if len(rows) <= _MOST_ON_SCREEN else Show.FILES)


def _warnings(result: Batch, t: Words) -> Table:
    rows: list[list[Value]] = []
    for file in result.files:
        if isinstance(file, GoodFile):
            rows += [[file.path, None, t.say(warning)] for warning in file.warnings]
            rows += [[file.path, row.name, t.say(warning)] for row in file.stations for warning in row.warnings]
    return Table([Column(t("file")), Column(t("station")), Column(t("warnings"), width=70)], rows)


def _bad_line(file: BadFile, t: Words) -> str:
    return f"{file.path}: {t.say(file.error).removeprefix(file.path.rpartition('/')[2] + ': ')}"


def _overview(result: Batch, t: Words) -> list[Block]:
    rows, bad = [row for file, row in result.rows() if not file.copy_of], result.bad_files
    # A copy may fail under its own record sheet or pfwd.toml, and then the whole has not passed.
    counted = rows if any(row.failed for row in rows) or not result.failed else [row for _, row in result.rows()]
    judged, failed = sum(row.min_k30_mn_m3 is not None for row in counted), sum(row.failed for row in counted)
    counts = [
        Field(t("batch_cards"), len(result.files) - len(bad)), Field(t("batch_station_count"), len(rows)),
        Field(t("batch_bad"), len(bad)), Field(t("batch_warned"), sum(bool(row.warnings) for row in rows)),
    ]  # fmt: skip
    labels = ("batch_count", "mean", "batch_sd", "batch_min", "batch_max")
    columns = [Column("", width=18), Column(t(labels[0])), *(Column(t(label), "", 1) for label in labels[1:])]
    figures = [(label, result.statistics[key]) for key, label in _quantities(t).items()]
    copies = [
        w for file in result.files if isinstance(file, GoodFile) for w in file.warnings if w.code in _ABOUT_COPIES
    ]
    blocks: list[Block] = [
        Fields(heading_fields(result.heading, t), show=Show.FILES),
        Fields(counts, results=True),
        Table(
            columns,
            [(label, s.count, s.mean, s.sd, s.min, s.max) for label, s in figures if s.count],
            t("batch_statistics"),
        ),
        _chart(result, t),
        Notes([t("batch_no_soil")] if any(row.k_pfwd_mn_m3 and not row.factor for row in rows) else []),
        Notes([t("batch_skipped", files=result.skipped[:20], count=len(result.skipped))] if result.skipped else []),
        warning_notes([*result.warnings, *copies], t),
        Notes([_bad_line(file, t) for file in bad], t("batch_bad"), warning=True),
    ]
    if judged:
        key = "batch_failed" if failed else "batch_incomplete" if bad else "batch_passed"
        blocks.append(Verdict(t(key, failed=failed, count=judged, bad=len(bad)), key == "batch_passed"))
    return blocks


def _csv(result: Batch) -> Iterator[list[Value]]:
    yield ["file", "date", "station", "chainage_m", *_KEYS, "verdict", "copy_of", "warnings"]
    for file, row in result.rows():
        codes = " ".join(dict.fromkeys(warning.code for warning in (*file.warnings, *row.warnings)))
        date = file.date.isoformat() if file.date else None
        yield [
            file.path,
            date,
            row.name,
            row.chainage_m,
            *(getattr(row, key) for key in _KEYS),
            _verdict(row),
            file.copy_of,
            codes,
        ]


def build(result: Batch, t: Words) -> Sheet:
    pages = [Page(t("batch_stations_title"), t("batch_stations"), [stations := _stations(result, t)], stations.show)]
    if (warnings := _warnings(result, t)).rows:
        pages.append(Page(t("warnings"), t("warnings"), [warnings], Show.FILES))
    summary = Page(t("drop_summary_title"), t("summary"), _overview(result, t))
    return Sheet(t.lang, pages, _csv(result), f"{footer(result, t)} | {result.folder}", summary)
