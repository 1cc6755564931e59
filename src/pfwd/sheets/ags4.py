"""What an AGS4 export says: the groups of compaction curves, field densities and plate tests."""

import unicodedata
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from pfwd.core.density.acceptance import Acceptance
from pfwd.core.density.proctor import Compaction
from pfwd.core.places import Location
from pfwd.core.plate_load.result import PlateLoad, PlateTest
from pfwd.core.results import Result
from pfwd.core.ri.measurement import Measurement
from pfwd.sheets.model import Value


class Item(NamedTuple):
    """A heading. A type such as 2DP is the least: the writer gives more decimals where readings have them.

    A key is written even if it is blank throughout. A heading with a `meaning` is ours, and is defined in DICT.
    """

    name: str
    type: str = "X"
    unit: str = ""
    key: bool = False
    meaning: str = ""


class Group(NamedTuple):
    name: str
    items: Sequence[Item]
    rows: Sequence[Sequence[Value]]


_ID = Item("LOCA_ID", "ID", key=True)
_SAMPLE = (
    _ID,
    Item("SAMP_TOP", "2DP", "m", True),
    Item("SAMP_REF", key=True),
    Item("SAMP_TYPE", "PA", key=True),
    Item("SAMP_ID", "ID", key=True),
)
_SPECIMEN = (*_SAMPLE, Item("SPEC_REF", key=True), Item("SPEC_DPTH", "2DP", "m", True), Item("CMPG_TESN", key=True))
_PLATE = (_ID, Item("PLTG_DPTH", "2DP", "m", True), Item("PLTG_TESN", key=True), Item("PLTG_CYC", key=True))
_DOUBTS = {
    "outside_calibration": "Read outside the calibrated range",
    "standard_rate_doubtful": "The standard rate does not fit the decay of the source",
}


def latin(text: str) -> str:
    """Full-width letters and digits are the same letters and digits."""
    return " ".join(unicodedata.normalize("NFKC", text).split())


def _locations(names: Sequence[str], known: Sequence[Location | None]) -> list[Location]:
    """A test's own keys, or else its name as the location. Tests that would share all their keys are numbered."""
    keys = [location or Location(latin(name)) for name, location in zip(names, known, strict=True)]
    counts, seen, numbered = Counter(keys), Counter[Location](), []
    for key in keys:
        seen[key] += 1
        numbered.append(replace(key, test_ref=f"{key.test_ref} {seen[key]}".strip()) if counts[key] > 1 else key)
    return numbered


def _places(keys: Sequence[Location]) -> Group:
    return Group("LOCA", [_ID], [[name] for name in dict.fromkeys(key.id for key in keys)])


def _rounded(value: float | None, digits: int) -> float | None:
    return None if value is None else round(value, digits)


def _compaction(result: Compaction) -> list[Group]:
    keys = _locations([test.name for test in result.tests], [test.location for test in result.tests])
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
        rho_s = None if test.rho_s_g_cm3 is None else f"{'#' * test.rho_s_assumed}{test.rho_s_g_cm3:.10g}"
        mixed = any(warning.code in ("several_peaks", "repeats_disagree") for warning in test.warnings)
        why_not = "The points do not form one curve" if mixed else "Peak not bracketed"
        remark = f"Optimum by pfwd, from a {test.fit} curve through the points" if test.fit else why_not
        general.append([*key, rho_s, _rounded(test.rho_dmax_g_cm3, 3), _rounded(test.w_opt_percent, 1), remark])
        points += [[*key, str(n), f"{p.w_percent:.10g}", p.rho_d_g_cm3] for n, p in enumerate(test.points, 1)]
    optimum = [
        Item("CMPG_PDEN", "XN", "Mg/m3"),
        Item("CMPG_MAXD", "2DP", "Mg/m3"),
        Item("CMPG_MCOP", "1DP", "%"),
        Item("CMPG_REM"),
    ]
    reading = [Item("CMPT_TESN", key=True), Item("CMPT_MC", "X", "%"), Item("CMPT_DDEN", "3DP", "Mg/m3")]
    samples = Group("SAMP", _SAMPLE, list(dict.fromkeys(tuple(row[: len(_SAMPLE)]) for row in general)))
    return [
        _places(keys),
        samples,
        Group("CMPG", [*_SPECIMEN, *optimum], general),
        Group("CMPT", [*_SPECIMEN, *reading], points),
    ]


def _field(result: Acceptance | Measurement) -> list[Group]:
    items = [
        _ID,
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
    ]
    keys = _locations(
        [point.name for point in result.points], [getattr(point, "location", None) for point in result.points]
    )
    day, rows = result.heading.date.isoformat() if result.heading.date else None, []
    for n, at in enumerate(keys):
        p = result.points[n]
        w = _rounded(p.w_percent, 6)
        doubts = [text for code, text in _DOUBTS.items() if any(found.code.endswith(code) for found in p.warnings)]
        rows.append(
            [
                at.id,
                at.depth_m,
                at.test_ref,
                day,
                "NUCLEAR" if isinstance(result, Measurement) else None,
                None if w is None else p.rho_d_g_cm3 * (1 + w / 100),
                None if w is None else f"{w:.10g}",
                "; ".join(doubts) or None,
                p.rho_d_g_cm3 if w is None else None,
                getattr(p, "rho_s_g_cm3", None),
                getattr(p, "rho_dmax_g_cm3", None),
                p.zone,
                p.roller,
                p.passes,
                p.lift_cm and 10 * p.lift_cm,
            ]
        )
    return [_places(keys), Group("IDEN", items, rows)]


def _plate_general(test: PlateTest, cycle: int, day: str | None) -> list[Value]:
    fit, settings = {1: test.ev1_fit, 2: test.ev2_fit}.get(cycle), test.settings
    return [
        round(2 * test.plate.radius_mm, 1),
        *(_rounded(getattr(fit, name, None), 2) for name in ("a0", "a1", "a2")),
        _rounded(fit.modulus_mpa if fit else None, 1),
        _rounded(test.ev2_mpa if cycle == 2 else None, 1),
        _rounded(test.kv_mn_m3 if cycle == 1 else None, 1),
        day,
        test.plate_mm if test.plate_shape == "square" else None,
        None if settings.settlement_mm == type(settings).settlement_mm else settings.settlement_mm,
        *(settings.kv_range_kpa or (None, None)),
        settings.ultimate_kpa,
        "Y" if settings.not_reached else None,
    ]


def _plate_load(result: PlateLoad) -> list[Group]:
    general = [
        *_PLATE,
        Item("PLTG_PDIA", "0DP", "mm"),
        *(Item(f"PLTG_FA{n}", "2DP") for n in range(3)),
        Item("PLTG_SMOD", "1DP", "MPa"),
        Item("PLTG_EV2", "1DP", "MPa"),
        Item("PLTG_MOSR", "1DP", "MPa/m"),
        Item("PLTG_DATE", "DT", "yyyy-mm-dd"),
        Item("PLTG_SIDE", "0DP", "mm", meaning="Side of a square plate; PLTG_PDIA is then the diameter of equal area"),
        Item("PLTG_SETL", "2DP", "mm", meaning="Settlement at which K is read"),
        Item("PLTG_KVLO", "0DP", "kPa", meaning="Start of the range of PLTG_MOSR, set by the engineer"),
        Item("PLTG_KVHI", "0DP", "kPa", meaning="End of the range of PLTG_MOSR, set by the engineer"),
        Item("PLTG_ULTP", "0DP", "kPa", meaning="Ultimate bearing capacity, set by the engineer"),
        Item("PLTG_ULTN", "YN", meaning="The engineer rules that the ultimate bearing capacity was not reached"),
    ]
    gauges = max(len(test.gauge_names) for test in result.tests)
    data = [*_PLATE, Item("PLTT_STG", key=True), Item("PLTT_TIME", "1DP", "min", True), Item("PLTT_LOAD", "1DP", "kN")]
    data += [Item(f"PLTT_SET{n}", "2DP", "mm", meaning=f"Settlement gauge {n}" * (n > 4)) for n in range(1, gauges + 1)]
    keys = _locations([test.name for test in result.tests], [test.location for test in result.tests])
    day = result.heading.date.isoformat() if result.heading.date else None
    heads: list[list[Value]] = []
    rows: list[list[Value]] = []
    for at, test in zip(keys, result.tests, strict=True):
        key: list[Value] = [at.id, at.depth_m, at.test_ref]
        heads += [[*key, str(cycle.no), *_plate_general(test, cycle.no, day)] for cycle in test.cycles]
        for step in test.steps:
            times = [_rounded(reading.time_min, 6) for reading in step.readings]
            # Stage and time are the key, so readings that time does not tell apart are numbered within the stage.
            distinct = len(times) == 1 or (None not in times and len(set(times)) == len(times))
            for n, r in enumerate(step.readings, 1):
                stage = f"{step.no + 1}" if distinct else f"{step.no + 1}.{n:05d}"
                padded = [*r.gauges_mm, *[None] * gauges][:gauges]
                rows.append([*key, str(step.cycle), stage, r.time_min, r.pressure_kpa * test.plate.area_m2, *padded])
    return [_places(keys), Group("PLTG", general, heads), Group("PLTT", data, rows)]


def groups_of(result: Result) -> list[Group]:
    if isinstance(result, Compaction):
        return _compaction(result)
    if isinstance(result, PlateLoad):
        return _plate_load(result)
    assert isinstance(result, Acceptance | Measurement)
    return _field(result)
