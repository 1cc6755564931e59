"""The AGS4 groups of plate load tests."""

from pfwd.core.plate_load.result import PlateLoad, PlateTest
from pfwd.sheets.ags4 import LOCATION_ID, ExportGroup, Item, location_group, rounded, unique_keys
from pfwd.sheets.model import Value

_PLATE = (LOCATION_ID, Item("PLTG_DPTH", "2DP", "m", True), Item("PLTG_TESN", key=True), Item("PLTG_CYC", key=True))


def _plate_general(test: PlateTest, cycle: int, day: str | None) -> list[Value]:
    fit, settings = {1: test.ev1_fit, 2: test.ev2_fit}.get(cycle), test.settings
    return [
        round(2 * test.plate.radius_mm, 1),
        *(rounded(factor, 2) for factor in ((fit.a0, fit.a1, fit.a2) if fit else (None, None, None))),
        rounded(fit.modulus_mpa if fit else None, 1),
        rounded(test.ev2_mpa if cycle == 2 else None, 1),
        rounded(test.kv_mn_m3 if cycle == 1 else None, 1),
        day,
        test.plate_mm if test.plate_shape == "square" else None,
        None if settings.settlement_mm == type(settings).settlement_mm else settings.settlement_mm,
        *(settings.kv_range_kpa or (None, None)),
        settings.ultimate_kpa,
        "Y" if settings.not_reached else None,
    ]


def plate_groups(result: PlateLoad) -> list[ExportGroup]:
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
    for n in range(1, gauges + 1):
        meaning = f"Settlement gauge {n}" if n > 4 else ""  # the standard dictionary has the first four
        data.append(Item(f"PLTT_SET{n}", "2DP", "mm", meaning=meaning))
    keys = unique_keys([test.name for test in result.tests], [test.location for test in result.tests])
    day = result.heading.date.isoformat() if result.heading.date else None
    heads: list[list[Value]] = []
    rows: list[list[Value]] = []
    for at, test in zip(keys, result.tests, strict=True):
        key: list[Value] = [at.id, at.depth_m, at.test_ref]
        heads += [[*key, str(cycle.no), *_plate_general(test, cycle.no, day)] for cycle in test.cycles]
        for step in test.steps:
            times = [rounded(reading.time_min, 6) for reading in step.readings]
            # Stage and time are the key, so readings that time does not tell apart are numbered within the stage.
            distinct = len(times) == 1 or (None not in times and len(set(times)) == len(times))
            for n, r in enumerate(step.readings, 1):
                stage = f"{step.no + 1}" if distinct else f"{step.no + 1}.{n:05d}"
                padded = [*r.gauges_mm, *[None] * gauges][:gauges]
                rows.append([*key, str(step.cycle), stage, r.time_min, r.pressure_kpa * test.plate.area_m2, *padded])
    return [location_group(keys), ExportGroup("PLTG", general, heads), ExportGroup("PLTT", data, rows)]
