"""The sheet of an RI gauge's decay check."""

from pfwd.core.ri.decay import ISOTOPE_NAMES, LEAST_COUNTS, GaugeCheck, SourceCheck, Z
from pfwd.messages import Words
from pfwd.sheets.cells import Row, codes, live, titled, values, verdict_formula, verdict_word
from pfwd.sheets.common import date_text, footer, heading_fields, quoted, warning_notes
from pfwd.sheets.model import Axis, Block, Cell, Chart, Column, Fields, Notes, Page, Series, Sheet, Show, Table, Verdict
from pfwd.sheets.ri.parts import gauge_fields

_KEYS = (
    "isotope",
    "half_life_days",
    "days",
    "reference_rate_cpm",
    "reference_minutes",
    "rate_cpm",
    "minutes",
    "expected_cpm",
    "minutes_needed",
    "more_minutes",
    "overlaps",
    "passed",
)
_PASSES = [
    "{low2#}<{high3#}",
    "{low3#}<{high2#}",
    f"{{s1#}}*{{t1#}}>={LEAST_COUNTS}",
    f"{{s2#}}*{{t2#}}>={LEAST_COUNTS}",
]


def _cells(c: SourceCheck, at: int, t: Words) -> dict[str, Cell]:
    def interval(key: str, ends: tuple[float, float], n: int, minutes: str) -> dict[str, Cell]:
        return {
            t(f"ri_{key}_{end}"): live(value, f"{end}{n}#", f"{{s{n}#}}{sign}{Z}*SQRT({{s{n}#}}/{{{minutes}#}})", 1, at)
            for end, sign, value in zip(("low", "high"), "-+", ends, strict=True)
        }

    return {
        t("ri_row_reference_date"): Cell(date_text(c.reference_date, t)),
        t("ri_row_s1"): live(c.reference_rate_cpm, "s1#", at=at),
        t("ri_row_t1"): live(c.reference_minutes, "t1#", at=at),
        t("ri_row_date"): Cell(date_text(c.date, t)),
        t("ri_row_days"): live(c.days, "days#", at=at),
        t("ri_row_half_life"): live(c.half_life_days, "half#", at=at),
        t("ri_row_s3"): live(c.expected_cpm, "s3#", "{s1#}*0.5^({days#}/{half#})", 1, at),
        **interval("expected", c.expected_range_cpm, 3, "t1"),
        t("ri_row_s2"): live(c.rate_cpm, "s2#", at=at),
        t("ri_row_t2"): live(c.minutes, "t2#", at=at),
        **interval("measured", c.measured_range_cpm, 2, "t2"),
        t("ri_row_needed"): live(c.minutes_needed, None, f"{LEAST_COUNTS}/{{s2#}}", 2, at),
        t("verdict"): live(verdict_word(c.passed, t), "verdict#", verdict_formula(_PASSES, t), at=at),
    }


def _chart(check: SourceCheck, t: Words) -> Chart:
    """The band in which the rate is expected, over the last days, and today's interval."""
    span = max(1, min(check.days, 30))
    days = [check.days - span, check.days + span / 5]
    series = [
        Series(label, days, [edge * 0.5 ** ((day - check.days) / check.half_life_days) for day in days], "guide")
        for label, edge in zip((t("ri_expected"), ""), check.expected_range_cpm, strict=True)
    ]
    series.append(Series(t("density_measured"), [check.days] * 2, check.measured_range_cpm, "both"))
    return Chart(Axis(t("ri_row_days")), Axis(titled(t("ri_count"), "cpm")), series, ISOTOPE_NAMES[check.isotope])


def build(result: GaugeCheck, t: Words) -> Sheet:
    checks = result.checks
    cells = [_cells(check, at, t) for at, check in enumerate(checks)]
    rows: list[Row] = [[label, *(column[label] for column in cells)] for label in cells[0]]
    good, bad = t("ri_works"), t("ri_fails")
    every = ",".join(f"{{verdict{at}}}={quoted(t('pass'))}" for at in range(len(checks)))
    blocks: list[Block] = [
        Fields(heading_fields(result.heading, t), show=Show.FILES),
        Fields(gauge_fields(result.gauge_type, result.gauge_number, t)),
        Table(
            [Column(t("ri_source"), width=30), *(Column(ISOTOPE_NAMES[c.isotope], width=16) for c in checks)],
            rows,
            strong=frozenset({len(rows) - 1}),
        ),
        *(_chart(check, t) for check in checks),
        Notes([t("ri_check_rule"), t("ri_check_both")] if len(checks) == 1 else [t("ri_check_rule")]),
        warning_notes([*result.warnings, *(warning for check in checks for warning in check.warnings)], t),
        Verdict(
            live(good if result.passed else bad, None, f"IF(AND({every}),{quoted(good)},{quoted(bad)})"), result.passed
        ),
    ]
    csv = [[*_KEYS, "warnings"], *([*values(check, _KEYS), codes(check.warnings)] for check in checks)]
    return Sheet(t.lang, [Page(t("ri_check_title"), t("ri_check_tab"), blocks)], csv, footer(result, t))
