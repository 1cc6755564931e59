"""The sheet of an RI gauge's calibration."""

import math
from collections.abc import Iterator, Sequence

from pfwd.core.ri.calibration import Calibration, CalibrationCurve
from pfwd.core.ri.counts import CHANNELS
from pfwd.messages import Words
from pfwd.sheets.cells import DENSITY_UNIT, Row, capital, codes, live, values
from pfwd.sheets.common import date_text, footer, heading_fields, warning_notes
from pfwd.sheets.model import Block, Column, Field, Fields, Notes, Page, Sheet, Show, Table, Value
from pfwd.sheets.ri import parts


def _fitting(channel: str, curve: CalibrationCurve, last: int) -> Sequence[str]:
    ranges = f"{{{channel}_y0:{channel}_y{last}}},{{{channel}_x0:{channel}_x{last}}}"
    if not curve.fitted or curve.form == "quadratic":
        return ()
    if curve.form == "linear":
        return f"INTERCEPT({ranges})", f"SLOPE({ranges})"
    return f"EXP(INTERCEPT({ranges}))", f"-SLOPE({ranges})"


def _working(result: Calibration, curves: dict[str, CalibrationCurve]) -> Table:
    rows: list[Row] = [[] for _ in result.specimens]
    for channel, curve in curves.items():
        logged = curve.form == "exponential"
        for at, (row, s) in enumerate(zip(rows, result.specimens, strict=True)):
            rho, ratio = s.rho(channel), s.count(channel).ratio
            row.append(live(rho, f"{channel}_x#", f"{{{channel}_rho#}}", at=at))
            row.append(
                live(
                    math.log(ratio) if logged else ratio,
                    f"{channel}_y#",
                    f"LN({{{channel}_ratio#}})" if logged else f"{{{channel}_ratio#}}",
                    at=at,
                )
            )
    names = [
        name
        for c, curve in curves.items()
        for name in (parts.SYMBOLS[c], "ln R" if curve.form == "exponential" else "R")
    ]
    return Table([Column(name) for name in names], rows, show=Show.WORKING)


def _specimens(result: Calibration, curves: dict[str, CalibrationCurve], t: Words) -> Table:
    columns = [
        Column(t("ri_specimen")),
        Column(capital(t("mass")), "g"),
        Column(capital(t("volume")), "cm³"),
        Column(t("density_w"), "%", 1),
        Column(t("density_rho_t"), DENSITY_UNIT, 3),
        Column(t("ri_rho_m"), DENSITY_UNIT, 3),
        *(Column(t("ri_residual", name=symbol), DENSITY_UNIT, 4) for symbol in parts.SYMBOLS.values()),
    ]
    rows: list[Row] = [
        [
            s.name,
            live(s.mass_g, "m#", at=at),
            live(s.volume_cm3, "v#", at=at),
            live(s.w_percent, "w#", at=at),
            live(s.rho_t_g_cm3, "density_rho#", "{m#}/{v#}" if s.mass_g else None, at=at),
            live(s.rho_m_g_cm3, "moisture_rho#", "{density_rho#}*{w#}/(100+{w#})", at=at),
            *(
                live(s.residual(c), None, f"{parts.density_formula(c, curve)}-{{{c}_rho#}}", at=at)
                for c, curve in curves.items()
            ),
        ]
        for at, s in enumerate(result.specimens)
    ]
    return Table(columns, rows, t("ri_specimens"))


def _csv(result: Calibration, curves: dict[str, CalibrationCurve]) -> Iterator[list[Value]]:
    yield [
        "channel",
        "form",
        "a",
        "b",
        "c",
        "low_g_cm3",
        "high_g_cm3",
        "rms_residual_g_cm3",
        "rate_cpm",
        "minutes",
        "warnings",
    ]
    for channel, curve in curves.items():
        standard = values(result.standard(channel), ("rate_cpm", "minutes"))
        yield [
            channel,
            curve.form,
            *[*curve.constants, None][:3],
            *curve.range_g_cm3,
            curve.rms_residual_g_cm3,
            *standard,
            codes(result.warnings),
        ]


def build(result: Calibration, t: Words) -> Sheet:
    specimens, curves = result.specimens, {"density": result.density_curve, "moisture": result.moisture_curve}
    facts = parts.gauge_fields(result.gauge_type, result.gauge_number, t)
    for channel in CHANNELS:
        standard, name = result.standard(channel), t(f"ri_{channel}")
        facts += [
            Field(f"{name}: {t('ri_row_s1')}", standard.rate_cpm),
            Field(f"{name}: {t('ri_row_t1')}", standard.minutes),
        ]
    facts.append(Field(t("ri_row_reference_date"), date_text(result.reference_date, t)))
    counts = {channel: [s.count(channel) for s in specimens] for channel in CHANNELS}
    rhos = {"density": [s.rho_t_g_cm3 for s in specimens], "moisture": [s.rho_m_g_cm3 for s in specimens]}
    blocks: list[Block] = [
        Fields(heading_fields(result.heading, t), show=Show.FILES),
        Fields(facts),
        parts.counts_table([s.name for s in specimens], {**counts}, t("ri_specimen"), t)._replace(show=Show.FILES),
        _specimens(result, curves, t),
        parts.curves_table(curves, t, {c: _fitting(c, curve, len(specimens) - 1) for c, curve in curves.items()}),
        *(
            parts.curve_chart(c, curve, rhos[c], [n.ratio for n in counts[c]], t("ri_specimen"), t)
            for c, curve in curves.items()
        ),
        Notes([t("ri_keep_gauge_file")], show=Show.SCREEN),
        warning_notes(result.warnings, t),
        _working(result, curves),
    ]
    page = Page(t("ri_calibrate_title"), t("ri_calibrate_tab"), blocks)
    return Sheet(t.lang, [page], _csv(result, curves), footer(result, t))
