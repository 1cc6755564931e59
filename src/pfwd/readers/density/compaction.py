"""Compaction points, from mould readings, ready densities or AGS4; and the samples of an extrapolation."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import replace

from pfwd.core.density.extrapolation import Sample
from pfwd.core.density.phases import dry_density
from pfwd.core.density.proctor import CompactionPoint, CompactionTest, evaluate
from pfwd.core.density.weighing import tin_warnings
from pfwd.core.location import Location
from pfwd.core.places import grouped, located
from pfwd.core.results import Source
from pfwd.messages import Argument, Message, msg, require_range
from pfwd.readers.density import roles, water
from pfwd.readers.density.roles import DA, MOULD_MASS, RHO_D, RHO_DMAX, RHO_S, SERIES, VOLUME, W_OPT, W
from pfwd.readers.formats.ags4.parser import is_ags
from pfwd.readers.formats.ags4.tables import AgsFile, names_of
from pfwd.readers.table.header import Hints
from pfwd.readers.table.heading import HEADING_ROLES, heading_of
from pfwd.readers.table.model import Table
from pfwd.readers.table.numbers import number_in
from pfwd.readers.table.reader import require_columns, table_from_bytes
from pfwd.readers.table.rejections import refuse_excluded_rows
from pfwd.readers.table.rows import ReadResult, RoleValues, Rows, stem
from pfwd.readers.table.schema import Role, Schema
from pfwd.readers.table.vocabulary import HARMLESS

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
_ZERO_AIR_VOIDS = Role(
    "harmless",
    r"(?:ゼロ|零)空気?間?隙.*|(?:ρ|rho)dsat|飽和時?の?乾燥密度|zeroairvoids?.*|zav.*",
    many=True,
    use="unread",
    any_unit=True,
)
_COLUMNS = (
    *roles.TINS,
    roles.NUMBER,
    HARMLESS,
    _ZERO_AIR_VOIDS,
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
_WATER = "w|tin_dry"
POINTS = Schema(_COLUMNS, (_WATER, _MEASURED), _SETTINGS, form=True)
SAMPLES = Schema(_COLUMNS, (f"rho_dmax|{_MEASURED}",), _SETTINGS)


def _points(rows: Rows, found: water.Water) -> list[CompactionPoint]:
    table, ws = rows.table, water.filled(found)
    moulds, volumes = rows.numbers("mould_mass", repeat=True), rows.numbers("volume", repeat=True)
    masses = zip(table.numbers("soil_mass"), table.numbers("total_mass"), table.numbers("mass"), strict=True)
    ready, wet = table.derivable_numbers("rho_d"), table.derivable_numbers("rho_t")
    weighed: list[tuple[float | None, float | None, float | None]] = []
    for at, (soil, total, plain) in enumerate(masses):
        written = ready[at] is not None or wet[at] is not None
        complete = volumes[at] is not None and (soil is not None or moulds[at] is not None)
        if (written and not complete) or (soil, total, plain) == (None, None, None):
            weighed.append((None, None, None))
            continue
        mould = None
        if soil is None:
            # A plain "mass" is with the mould where the mould's own is given, and else without.
            mould = moulds[at] if total is None else rows.need(at, "mould_mass", moulds[at], Argument("mould_mass_g"))
            soil = ((plain or 0.0) if total is None else total) - (mould or 0)
        volume = rows.need(at, "volume", volumes[at], Argument("volume_cm3"))
        require_range("volume", volume, 10, 1e7, where=rows.places[at])
        if soil <= 0 and mould:
            where = table.cell(table.rows[at], "total_mass" if total is not None else "mass")
            raise located(where, "container_holds_nothing", gross=soil + mould, container=mould)
        require_range("soil_mass", soil, 1, 1e8, where=rows.places[at])
        roles.require_same_density(rows, at, "rho_t", wet[at], soil / volume)
        weighed.append((soil, volume, mould))
        wet[at] = soil / volume
    dry = roles.dry_densities(rows, list(ws), wet)
    points = []
    for at, where in enumerate(rows.places):
        rho_t = wet[at] if ready[at] is None or weighed[at][0] else None
        rho_d = dry[at] if rho_t is None else dry_density(rho_t, ws[at])
        points.append(CompactionPoint(ws[at], rho_d, rho_t, *weighed[at], tins=found.tins[at], where=where))
    return points


def _tests(table: Table, stated: RoleValues) -> list[CompactionTest]:
    found = water.read_water(table)
    rows = Rows(found.table, stated)
    points, places, numbers = _points(rows, found), rows.texts("location"), found.table.texts("number")

    def starts_anew(at: int) -> bool:
        """A block with no label of its own goes on with the test before if its numbers do, or with none, if wetter."""
        if rows.table.parts[at].group != rows.table.parts[at - 1].group:
            return True
        if numbers[at]:
            return numbers[at] in numbers[max(0, at - 30) : at]
        return points[at].w_percent < points[at - 1].w_percent

    labels = rows.test_names(starts_anew)
    series, das = rows.texts("series"), rows.numbers("da", repeat=True)
    values = {role: rows.numbers(role) for role in ("rho_s", "rho_dmax", "w_opt")}
    # pfwd.toml speaks only for a test that has no particle density on any of its rows.
    own = Rows(rows.table, RoleValues(rows.stated.options)).numbers("rho_s")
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
                warnings=tuple(
                    warning
                    for no, at in enumerate(members, 1)
                    for warning in tin_warnings(f"{name} No.{no}".strip(), points[at].tins)
                ),
            )
        )
    alike = {name for name, same in grouped(tests, lambda test: test.name).items() if len(same) > 1}
    return [
        replace(test, name=" ".join(filter(None, (test.name, test.series, test.da_mm and f"Da {test.da_mm:g}"))))  # type: ignore[arg-type]
        if test.name in alike
        else test
        for test in tests
    ]


def _oversize_warnings(file: AgsFile, names: Mapping[Location, str]) -> dict[Location, Message]:
    """The laboratory records what it sieved off before the test. The curve is then not that of the whole soil."""
    warnings: dict[Location, Message] = {}
    for size_mm, heading in ((37.5, "CMPG_375"), (20, "CMPG_200")) if file.has("CMPG") else ():
        for key, text in zip(file.locations("CMPG"), file.texts("CMPG", heading), strict=True):
            share = number_in(text.lstrip("#"))
            if share and (key not in warnings or share > warnings[key].values["share"]):
                warnings[key] = msg("oversize_recorded", name=names[key], share=share, size=size_mm)
    return warnings


def _from_ags(file: AgsFile, stated: RoleValues) -> ReadResult[CompactionTest]:
    rows = Rows(file.table("CMPT", {"CMPT_MC": W, "CMPT_DDEN": RHO_D}, ("CMPT_MC", "CMPT_DDEN")))
    points = grouped(
        zip(file.locations("CMPT"), _points(rows, water.read_water(rows.table)), strict=True), lambda pair: pair[0]
    )
    general: dict[Location, tuple[float | None, bool, float | None, float | None]] = {}
    if file.has("CMPG"):
        heads = Rows(file.table("CMPG", {"CMPG_PDEN": RHO_S, "CMPG_MAXD": RHO_DMAX, "CMPG_MCOP": W_OPT}), stated)
        assumed = [
            text.startswith("#") and stated.options.get("rho_s") is None for text in file.texts("CMPG", "CMPG_PDEN")
        ]
        values = zip(heads.numbers("rho_s"), assumed, heads.numbers("rho_dmax"), heads.numbers("w_opt"), strict=True)
        general = dict(zip(file.locations("CMPG"), values, strict=True))
    unlisted = (stated.options.get("rho_s") or stated.defaults.get("rho_s"), False, None, None)
    names = names_of([*general, *points])
    oversize = _oversize_warnings(file, names)
    tests = []
    for key in {**general, **points}:
        own = tuple(point for _, point in points.get(key, ()))
        rho_s, is_assumed, lab_rho, lab_w = general.get(key, unlisted)
        warnings = (oversize[key],) if key in oversize else ()
        tests.append(
            CompactionTest(names[key], own, rho_s, is_assumed, lab_rho, lab_w, location=key, warnings=warnings)
        )
    return ReadResult(tests, file.heading(), (*file.warnings, *roles.fraction_warnings(rows, "w")))


def read_compaction(data: bytes, source: Source, hints: Hints, stated: RoleValues) -> ReadResult[CompactionTest]:
    if is_ags(data):
        return _from_ags(AgsFile(data, source, hints.encoding), stated)
    rows = Rows(table_from_bytes(data, source, POINTS, hints), stated)
    refuse_excluded_rows(rows.table, "harmless")
    return ReadResult(
        _tests(rows.table, stated), heading_of(rows.table), (*rows.table.warnings, *roles.fraction_warnings(rows, "w"))
    )


def read_samples(data: bytes, source: Source, hints: Hints, stated: RoleValues) -> ReadResult[Sample]:
    """A row for each sample's optimum, or raw points whose optima are found here."""
    table = table_from_bytes(data, source, SAMPLES, hints)
    rows = Rows(table, stated)
    if not table.settings_of("da") and stated.options.get("da") is None:
        require_columns(table, ["da"])
    das, series = rows.filled("da", repeat=True), [name or "1" for name in rows.texts("series")]
    warnings = [*table.warnings, *roles.fraction_warnings(rows, "w", "w_opt")]
    one_row_each = len(set(zip(series, das, strict=True))) == len(das) and table.has("rho_d")
    if one_row_each or not any(map(table.has, _MEASURED.split("|"))):
        rho, w = ("rho_dmax", "w_opt") if table.has("rho_dmax") else ("rho_d", "w")
        values = zip(series, das, table.filled(rho), table.numbers(w), rows.numbers("rho_s"), rows.places, strict=True)
        samples = [Sample(*each) for each in values]
    else:
        require_columns(table, [_WATER])
        samples = []
        for test in map(evaluate, _tests(table, stated)):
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
    return ReadResult(samples, heading_of(table), tuple(warnings))
