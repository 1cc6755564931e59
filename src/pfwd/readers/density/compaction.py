"""Compaction points, from mould readings, ready densities or AGS4; and the samples of an extrapolation."""

from collections import Counter
from dataclasses import replace

from pfwd.core.density.extrapolation import Sample
from pfwd.core.density.proctor import CompactionPoint, CompactionTest, evaluate
from pfwd.core.places import Location, grouped, located
from pfwd.core.results import Source
from pfwd.messages import Argument, require_range
from pfwd.readers.density import roles
from pfwd.readers.density.forms import density_table
from pfwd.readers.density.roles import DA, MOULD_MASS, RHO_D, RHO_DMAX, RHO_S, SERIES, VOLUME, W_OPT, W
from pfwd.readers.formats.ags4.parser import is_ags
from pfwd.readers.formats.ags4.tables import AgsFile, names_of
from pfwd.readers.table.header import Hints
from pfwd.readers.table.heading import HEADING_ROLES, heading_of
from pfwd.readers.table.reader import require_columns
from pfwd.readers.table.rows import Read, Rows, Stated, stem
from pfwd.readers.table.schema import Role, Schema

# A "point" or a "specimen" is one mould here, so neither names a test.
_TEST = Role(
    "test", r"name|(?:test|sample|curve|soil)(?:name|id|no|number|ref)?|locaid|(?:試料|試験)(?:名|番号|no)?|名称"
)
_LOCATION = Role("location", r"location(?:id)?|borehole|採取(?:地点|場所|位置)|地点名?|material|材料名?|土質名?")
_METHOD = Role(
    "compaction_method",
    r"(?:test|compaction)?method|compacti(?:on|ve)(?:effort|type)|(?:突き?固め|締め?固め|試験)(?:の?方法|法)|方法|呼び名",
    many=True,
)
_COLUMNS = (
    _TEST,
    _METHOD,
    _LOCATION,
    SERIES,
    DA,
    W,
    RHO_D,
    roles.RHO_T,
    RHO_S,
    RHO_DMAX,
    W_OPT,
    roles.SOIL_MASS,
    roles.TOTAL_MASS,
    roles.MASS,
    MOULD_MASS,
    VOLUME,
)
_SETTINGS = (_TEST, _METHOD, SERIES, DA, RHO_S, RHO_DMAX, W_OPT, MOULD_MASS, VOLUME, *HEADING_ROLES)
_MEASURED = "rho_d|rho_t|soil_mass|total_mass|mass"
POINTS = Schema(_COLUMNS, ("w", _MEASURED), _SETTINGS)
SAMPLES = Schema(_COLUMNS, (f"rho_dmax|{_MEASURED}",), _SETTINGS)


def _points(rows: Rows) -> list[CompactionPoint]:
    table, ws = rows.table, rows.table.filled("w")
    moulds, volumes = rows.numbers("mould_mass", repeat=True), rows.numbers("volume", repeat=True)
    masses = zip(table.numbers("soil_mass"), table.numbers("total_mass"), table.numbers("mass"), strict=True)
    ready, wet = table.numbers("rho_d"), table.numbers("rho_t")
    weighed: list[tuple[float | None, float | None, float | None]] = []
    for at, (soil, total, plain) in enumerate(masses):
        if ready[at] is not None or wet[at] is not None or (soil, total, plain) == (None, None, None):
            weighed.append((None, None, None))
            continue
        mould = None
        if soil is None:
            # A plain "mass" is with the mould where the mould's own is given, and else without.
            mould = moulds[at] if total is None else rows.need(at, "mould_mass", moulds[at], Argument("mould_mass_g"))
            soil = ((plain or 0.0) if total is None else total) - (mould or 0)
        volume = rows.need(at, "volume", volumes[at], Argument("volume_cm3"))
        require_range("volume", volume, 10, 1e7, where=rows.places[at])
        require_range("soil_mass", soil, 1, 1e8, where=rows.places[at])
        weighed.append((soil, volume, mould))
        wet[at] = soil / volume
    dry = roles.dry_densities(rows, list(ws), wet)
    return [
        CompactionPoint(ws[at], dry[at], wet[at] if ready[at] is None else None, *weighed[at], where=where)
        for at, where in enumerate(rows.places)
    ]


def _tests(rows: Rows) -> list[CompactionTest]:
    points, places, labels = _points(rows), rows.texts("location"), rows.texts("test")
    series, das = rows.texts("series"), rows.numbers("da", repeat=True)
    values = {role: rows.numbers(role) for role in ("rho_s", "rho_dmax", "w_opt")}
    # pfwd.toml speaks only for a test that has no particle density on any of its rows.
    own = Rows(rows.table, Stated(rows.stated.given)).numbers("rho_s")
    methods = rows.joined_texts("compaction_method")
    groups = grouped(range(len(points)), lambda at: (places[at], labels[at], series[at], das[at], methods[at]))
    methods_used = Counter(key[:-1] for key in groups)
    tests = []
    for (place, label, line, da, method), members in groups.items():
        name = " ".join(filter(None, (place, label or line, f"Da {da:g}" if da is not None and not label else None)))
        if methods_used[place, label, line, da] > 1:
            name = f"{name} {method}".strip()
        rho_s = rows.shared("rho_s", own, members)
        tests.append(
            CompactionTest(
                name or stem(rows.table.source.name),
                tuple(points[at] for at in members),
                values["rho_s"][members[0]] if rho_s is None else rho_s,
                False,
                rows.shared("rho_dmax", values["rho_dmax"], members),
                rows.shared("w_opt", values["w_opt"], members),
                line,
                da,
            )
        )
    alike = {name for name, same in grouped(tests, lambda test: test.name).items() if len(same) > 1}
    return [
        replace(test, name=" ".join(filter(None, (test.name, test.series, test.da_mm and f"Da {test.da_mm:g}"))))  # type: ignore[arg-type]
        if test.name in alike
        else test
        for test in tests
    ]


def _from_ags(file: AgsFile, stated: Stated) -> Read[CompactionTest]:
    rows = Rows(file.table("CMPT", {"CMPT_MC": W, "CMPT_DDEN": RHO_D}, ("CMPT_MC", "CMPT_DDEN")))
    points = grouped(zip(file.locations("CMPT"), _points(rows), strict=True), lambda pair: pair[0])
    general: dict[Location, tuple[float | None, bool, float | None, float | None]] = {}
    if file.has("CMPG"):
        heads = Rows(file.table("CMPG", {"CMPG_PDEN": RHO_S, "CMPG_MAXD": RHO_DMAX, "CMPG_MCOP": W_OPT}), stated)
        assumed = [
            text.startswith("#") and stated.given.get("rho_s") is None for text in file.texts("CMPG", "CMPG_PDEN")
        ]
        values = zip(heads.numbers("rho_s"), assumed, heads.numbers("rho_dmax"), heads.numbers("w_opt"), strict=True)
        general = dict(zip(file.locations("CMPG"), values, strict=True))
    unlisted = (stated.given.get("rho_s") or stated.usual.get("rho_s"), False, None, None)
    names = names_of([*general, *points])
    tests = []
    for key in {**general, **points}:
        own = tuple(point for _, point in points.get(key, ()))
        rho_s, is_assumed, lab_rho, lab_w = general.get(key, unlisted)
        tests.append(CompactionTest(names[key], own, rho_s, is_assumed, lab_rho, lab_w, location=key))
    return Read(tests, file.heading(), roles.fraction_warnings(rows, "w"))


def read_compaction(data: bytes, source: Source, hints: Hints, stated: Stated) -> Read[CompactionTest]:
    if is_ags(data):
        return _from_ags(AgsFile(data, source, hints.encoding), stated)
    rows = Rows(density_table(data, source, POINTS, hints), stated)
    return Read(_tests(rows), heading_of(rows.table), (*rows.table.warnings, *roles.fraction_warnings(rows, "w")))


def read_samples(data: bytes, source: Source, hints: Hints, stated: Stated) -> Read[Sample]:
    """A row for each sample's optimum, or raw points whose optima are found here."""
    table = density_table(data, source, SAMPLES, hints)
    rows = Rows(table, stated)
    if not table.settings_of("da") and stated.given.get("da") is None:
        require_columns(table, ["da"])
    das, series = rows.filled("da", repeat=True), [name or "1" for name in rows.texts("series")]
    warnings = [*table.warnings, *roles.fraction_warnings(rows, "w", "w_opt")]
    one_row_each = len(set(zip(series, das, strict=True))) == len(das) and table.has("rho_d")
    if one_row_each or not any(map(table.has, _MEASURED.split("|"))):
        rho, w = ("rho_dmax", "w_opt") if table.has("rho_dmax") else ("rho_d", "w")
        values = zip(series, das, table.filled(rho), table.numbers(w), rows.numbers("rho_s"), rows.places, strict=True)
        samples = [Sample(*each) for each in values]
    else:
        require_columns(table, ["w"])
        samples = []
        for test in map(evaluate, _tests(rows)):
            where = test.points[0].where
            if test.rho_dmax_g_cm3 is None:
                raise located(where, "sample_without_optimum", problem=test.warnings[-1])
            warnings += test.warnings
            samples.append(
                Sample(
                    test.series or "1",
                    test.da_mm or 0,
                    test.rho_dmax_g_cm3,
                    test.w_opt_percent,
                    test.rho_s_g_cm3,
                    where,
                )
            )
    return Read(samples, heading_of(table), tuple(warnings))
