"""Field densities: a table, AGS4 (IDEN), or the saved result of `ri measure`."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from pfwd.core.density.field import FieldPoint
from pfwd.core.results import Source
from pfwd.messages import PfwdError, msg
from pfwd.readers.density import roles
from pfwd.readers.density.forms import density_table
from pfwd.readers.density.materials import material_values, material_warnings
from pfwd.readers.density.roles import LIFT, MATERIAL, PASSES, RHO_DMAX, RHO_S, RHO_T, ROLLER, ZONE, W
from pfwd.readers.formats.ags4.parser import is_ags
from pfwd.readers.formats.ags4.tables import AgsFile, names_of
from pfwd.readers.formats.saved import is_json, saved_list, saved_number, saved_result
from pfwd.readers.formats.saved_parts import needed_number, saved_doubts, saved_heading, saved_text, warning_codes
from pfwd.readers.table.header import Hints
from pfwd.readers.table.heading import HEADING_ROLES, heading_of
from pfwd.readers.table.reader import require_columns
from pfwd.readers.table.rows import Read, Rows, Stated
from pfwd.readers.table.schema import Role, Schema

_WARNINGS = Role("warnings", "warnings")  # a column of our own CSV files
FIELD = Schema(
    (roles.POINT, roles.NUMBER, ZONE, ROLLER, PASSES, roles.RHO_D, RHO_T, W, RHO_S, RHO_DMAX, MATERIAL, _WARNINGS),
    ("rho_d|rho_t",),
    (RHO_S, RHO_DMAX, ZONE, ROLLER, *HEADING_ROLES),
)
TRIAL = Schema((*FIELD.columns, LIFT), FIELD.needs, (*FIELD.settings, LIFT))
_IDEN = {
    "IDEN_IDEN": RHO_T,
    "IDEN_MC": W,
    "IDEN_ZONE": ZONE,
    "IDEN_ROLL": ROLLER,
    "IDEN_PASS": PASSES,
    "IDEN_LIFT": LIFT,
    "IDEN_PDEN": RHO_S,
    "IDEN_MAXD": RHO_DMAX,
    "IDEN_DDEN": roles.RHO_D,
}


# What a point's remark says in our own AGS4 files, for each warning of the gauge.
_REMARKS = {"outside_calibration": "outside the calibrated", "standard_rate_doubtful": "standard rate does not fit"}


def _doubted(points: Sequence[FieldPoint], codes: Sequence[Sequence[str]]) -> list[FieldPoint]:
    """What the gauge's readings were warned of must reach the sheet that they are judged on."""
    stale = [any(code.endswith("standard_rate_doubtful") for code in own) for own in codes]
    names = [point.name for point, is_stale in zip(points, stale, strict=True) if is_stale]
    of_standard = [msg("reading_standard_rate_doubtful", count=len(names), first=name) for name in names[:1]]
    doubted = []
    for point, own, is_stale in zip(points, codes, stale, strict=True):
        outside = any(code.endswith("outside_calibration") for code in own)
        warnings = of_standard * is_stale + [msg("reading_outside_calibration", name=point.name)] * outside
        doubted.append(replace(point, warnings=tuple(warnings)))
    return doubted


def _points(rows: Rows, names: Sequence[str], *, repeat: bool = True) -> list[FieldPoint]:
    ws = rows.table.numbers("w")
    roles.require_percentages(rows, "w")
    columns = (
        names,
        roles.dry_densities(rows, ws, rows.table.numbers("rho_t")),
        ws,
        rows.texts("zone", repeat=repeat),
        rows.texts("roller", repeat=repeat),
        roles.passes_of(rows),
        material_values(rows, "rho_s", repeat=repeat),
        material_values(rows, "rho_dmax", repeat=repeat),
        roles.lifts_of(rows),
    )
    points = [FieldPoint(*values) for values in zip(*columns, strict=True)]
    return [replace(point, where=where) for point, where in zip(points, rows.places, strict=True)]


def _saved_point(entry: Any, source: Source, stated: Stated) -> FieldPoint:
    name, passes = saved_text(entry, "name", source) or "-", saved_number(entry, "passes", source)
    rho_s, rho_dmax = (stated.given.get(role, stated.usual.get(role)) for role in ("rho_s", "rho_dmax"))
    return FieldPoint(
        name,
        needed_number(entry, "rho_d_g_cm3", source),
        saved_number(entry, "w_percent", source),
        saved_text(entry, "zone", source),
        saved_text(entry, "roller", source),
        None if passes is None else int(passes),
        rho_s,
        rho_dmax,
        saved_number(entry, "lift_cm", source) if "lift_cm" in entry else None,
        where=msg("at_point", file=source.name, name=name),
    )


def _from_ags(file: AgsFile, stated: Stated) -> Read[FieldPoint]:
    rows, keys = Rows(file.table("IDEN", _IDEN, ["IDEN_IDEN"]), stated), file.locations("IDEN")
    names = names_of(keys)
    points = _points(rows, [names[key] for key in keys], repeat=False)
    points = [replace(point, location=key) for point, key in zip(points, keys, strict=True)]
    codes = [[code for code, words in _REMARKS.items() if words in text] for text in file.texts("IDEN", "IDEN_REM")]
    warnings = (*roles.fraction_warnings(rows, "w"), *material_warnings(rows))
    return Read(_doubted(points, codes), file.heading(file.texts("IDEN", "IDEN_DATE")), warnings)


def read_field(data: bytes, source: Source, hints: Hints, stated: Stated, *, trial: bool = False) -> Read[FieldPoint]:
    """The table of a `trial` embankment needs passes, and may have lift thicknesses."""
    if is_json(data):
        saved = saved_result(data, source, ["ri_measurement"])
        if not (entries := saved_list(saved, "points", source)):
            raise PfwdError("no_rows", file=source.name)
        points = [_saved_point(entry, source, stated) for entry in entries]
        codes = [warning_codes(entry) for entry in entries]
        return Read(_doubted(points, codes), saved_heading(saved), saved_doubts([saved], source))
    if is_ags(data):
        return _from_ags(AgsFile(data, source, hints.encoding), stated)
    rows = Rows(table := density_table(data, source, TRIAL if trial else FIELD, hints), stated)
    require_columns(table, ["passes"] * trial)
    points = _doubted(_points(rows, roles.point_names(rows)), [text.split() for text in table.texts("warnings")])
    warnings = (*table.warnings, *roles.fraction_warnings(rows, "w"), *material_warnings(rows))
    return Read(points, heading_of(table), warnings)
