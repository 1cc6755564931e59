"""The AGS4 groups of compaction curves and field densities."""

import re
from collections.abc import Sequence

from pfwd.core.density.acceptance import Acceptance
from pfwd.core.density.field import FieldDensity, FieldPoint
from pfwd.core.density.proctor import Compaction, CompactionTest
from pfwd.core.ri.measurement import MeasuredPoint, Measurement
from pfwd.sheets.ags4 import LOCATION_ID, ExportGroup, Item, location_group, rounded, unique_keys
from pfwd.sheets.model import Value

_SAMPLE = (
    LOCATION_ID,
    Item("SAMP_TOP", "2DP", "m", True),
    Item("SAMP_REF", key=True),
    Item("SAMP_TYPE", "PA", key=True),
    Item("SAMP_ID", "ID", key=True),
)
_SPECIMEN = (*_SAMPLE, Item("SPEC_REF", key=True), Item("SPEC_DPTH", "2DP", "m", True), Item("CMPG_TESN", key=True))
_METHODS: dict[str | None, str] = {"ri": "NUCLEAR", "sand": "SAND", "water": "WATER", "cutter": "CUTTER"}
_DOUBTS = {
    "outside_calibration": "Read outside the calibrated range",
    "standard_rate_doubtful": "The standard rate does not fit the decay of the source",
}


def _oversize(test: CompactionTest) -> list[Value]:
    """What was sieved off above 37.5 and above 20 mm, as far as the input recorded it."""
    shares = {w.values["size"]: w.values["share"] for w in test.warnings if w.code == "oversize_recorded"}
    return [shares.get(37.5), shares.get(20)]


def compaction_groups(result: Compaction) -> list[ExportGroup]:
    keys = unique_keys([test.name for test in result.tests], [test.location for test in result.tests])
    general: list[list[Value]] = []
    points: list[list[Value]] = []
    for at, test in zip(keys, result.tests, strict=True):
        key: list[Value] = [
            at.id,
            at.depth_m,
            at.sample_ref,
            at.sample_type,
            at.sample_id,
            at.specimen_ref,
            at.specimen_depth_m,
            at.test_ref,
        ]
        rho_s = None if test.rho_s_g_cm3 is None else f"{'#' if test.rho_s_assumed else ''}{test.rho_s_g_cm3:.10g}"
        mixed = any(warning.code in ("several_peaks", "repeats_disagree") for warning in test.warnings)
        why_not = "The points do not form one curve" if mixed else "Peak not bracketed"
        remark = f"Optimum by pfwd, from a {test.fit} curve through the points" if test.fit else why_not
        general.append(
            [*key, *_oversize(test), rho_s, rounded(test.rho_dmax_g_cm3, 3), rounded(test.w_opt_percent, 1), remark]
        )
        points += [[*key, str(n), f"{p.w_percent:.10g}", p.rho_d_g_cm3] for n, p in enumerate(test.points, 1)]
    optimum = [
        Item("CMPG_375", "0DP", "%"),
        Item("CMPG_200", "0DP", "%"),
        Item("CMPG_PDEN", "XN", "Mg/m3"),
        Item("CMPG_MAXD", "2DP", "Mg/m3"),
        Item("CMPG_MCOP", "1DP", "%"),
        Item("CMPG_REM"),
    ]
    reading = [Item("CMPT_TESN", key=True), Item("CMPT_MC", "X", "%"), Item("CMPT_DDEN", "3DP", "Mg/m3")]
    samples = ExportGroup("SAMP", _SAMPLE, list(dict.fromkeys(tuple(row[: len(_SAMPLE)]) for row in general)))
    return [
        location_group(keys),
        samples,
        ExportGroup("CMPG", [*_SPECIMEN, *optimum], general),
        ExportGroup("CMPT", [*_SPECIMEN, *reading], points),
    ]


def field_groups(result: Acceptance | FieldDensity | Measurement) -> list[ExportGroup]:
    items = [
        LOCATION_ID,
        Item("IDEN_DPTH", "2DP", "m", True),
        Item("IDEN_TESN", key=True),
        Item("IDEN_DATE", "DT", "yyyy-mm-dd"),
        Item("IDEN_TYPE", "PA"),
        Item("IDEN_IDEN", "2DP", "Mg/m3", True),
        Item("IDEN_MC", "X", "%"),
        Item("IDEN_REM"),
        Item("IDEN_DDEN", "3DP", "Mg/m3", meaning="Dry density, where the water content is not known"),
        Item("IDEN_PDEN", "2DP", "Mg/m3", meaning="Particle density"),
        Item("IDEN_MAXD", "3DP", "Mg/m3", meaning="Reference maximum dry density"),
        Item("IDEN_ZONE", meaning="Zone of the fill"),
        Item("IDEN_ROLL", meaning="Roller"),
        Item("IDEN_PASS", "0DP", meaning="Number of roller passes"),
        Item("IDEN_LIFT", "0DP", "mm", meaning="Lift thickness"),
        Item("IDEN_LAYR", meaning="Layer of the fill"),
    ]
    points: Sequence[FieldPoint | MeasuredPoint] = result.points
    locations = [point.location if isinstance(point, FieldPoint) else None for point in points]
    keys = unique_keys([point.name for point in points], locations)
    rows = []
    for key, point in zip(keys, points, strict=True):
        w = rounded(point.w_percent, 6)
        day = point.lot.date if re.fullmatch(r"\d{4}-\d\d-\d\d", point.lot.date or "") else None
        doubts = [text for code, text in _DOUBTS.items() if any(found.code.endswith(code) for found in point.warnings)]
        reference = (point.rho_s_g_cm3, point.rho_dmax_g_cm3) if isinstance(point, FieldPoint) else (None, None)
        rows.append(
            [
                key.id,
                key.depth_m,
                key.test_ref,
                day or (result.heading.date.isoformat() if result.heading.date else None),
                _METHODS.get("ri" if isinstance(result, Measurement) else point.lot.method),
                None if w is None else point.rho_d_g_cm3 * (1 + w / 100),
                None if w is None else f"{w:.10g}",
                "; ".join(doubts) or None,
                point.rho_d_g_cm3 if w is None else None,
                *reference,
                point.zone,
                point.roller,
                point.passes,
                point.lift_cm and 10 * point.lift_cm,
                " ".join(filter(None, (point.lot.section, point.lot.layer))) or None,
            ]
        )
    return [location_group(keys), ExportGroup("IDEN", items, rows)]
