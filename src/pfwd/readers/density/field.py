"""Field densities: a table, AGS4 (IDEN), or the saved result of `ri measure`."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from pfwd.core.density.field import FieldPoint
from pfwd.core.messages import PfwdError, msg
from pfwd.core.results import Source
from pfwd.readers.ags4.parser import is_ags
from pfwd.readers.ags4.tables import AgsFile, names_of
from pfwd.readers.density import roles
from pfwd.readers.density.roles import PASSES, RHO_DMAX, RHO_S, RHO_T, ROLLER, ZONE, W
from pfwd.readers.header import Hints
from pfwd.readers.heading import HEADING_ROLES, heading_of
from pfwd.readers.layout import require_columns, table_from_bytes
from pfwd.readers.rows import Read, Rows, Stated
from pfwd.readers.saved import is_json, saved_list, saved_number, saved_result
from pfwd.readers.saved_parts import needed_number, saved_heading, saved_text, warning_codes
from pfwd.readers.schema import Role, Schema

_WARNINGS = Role("warnings", "warnings")  # a column of our own CSV files
FIELD = Schema(
    (roles.POINT, roles.NUMBER, ZONE, ROLLER, PASSES, roles.RHO_D, RHO_T, W, RHO_S, RHO_DMAX, _WARNINGS),
    ("rho_d|rho_t",),
    (RHO_S, RHO_DMAX, ZONE, ROLLER, *HEADING_ROLES),
)
_IDEN = {
    "IDEN_IDEN": RHO_T,
    "IDEN_MC": W,
    "IDEN_ZONE": ZONE,
    "IDEN_ROLL": ROLLER,
    "IDEN_PASS": PASSES,
    "IDEN_PDEN": RHO_S,
    "IDEN_MAXD": RHO_DMAX,
    "IDEN_DDEN": roles.RHO_D,
}


def _doubted(point: FieldPoint, codes: Sequence[str]) -> FieldPoint:
    """What the gauge's reading was warned of must reach the sheet that it is judged on."""
    outside = "outside_calibration" in codes
    return replace(point, warnings=(msg("reading_outside_calibration", name=point.name),)) if outside else point


def _points(rows: Rows, names: Sequence[str], *, repeat: bool = True) -> list[FieldPoint]:
    ws = rows.table.numbers("w")
    columns = (
        names,
        roles.dry_densities(rows, ws, rows.table.numbers("rho_t")),
        ws,
        rows.texts("zone", repeat=repeat),
        rows.texts("roller", repeat=repeat),
        roles.passes_of(rows),
        rows.numbers("rho_s", repeat=repeat),
        rows.numbers("rho_dmax", repeat=repeat),
    )
    points = [FieldPoint(*values) for values in zip(*columns, strict=True)]
    return [
        _doubted(replace(point, where=where), codes.split())
        for point, where, codes in zip(points, rows.places, rows.table.texts("warnings"), strict=True)
    ]


def _saved_point(entry: Any, source: Source, stated: Stated) -> FieldPoint:
    name, passes = saved_text(entry, "name", source) or "-", saved_number(entry, "passes", source)
    rho_s, rho_dmax = (stated.given.get(role, stated.usual.get(role)) for role in ("rho_s", "rho_dmax"))
    point = FieldPoint(
        name,
        needed_number(entry, "rho_d_g_cm3", source),
        saved_number(entry, "w_percent", source),
        saved_text(entry, "zone", source),
        saved_text(entry, "roller", source),
        None if passes is None else int(passes),
        rho_s,
        rho_dmax,
        where=msg("at_point", file=source.name, name=name),
    )
    return _doubted(point, warning_codes(entry))


def read_field(
    data: bytes, source: Source, hints: Hints, stated: Stated, needs: Sequence[str] = ()
) -> Read[FieldPoint]:
    if is_json(data):
        saved = saved_result(data, source, ["ri_measurement"])
        if not (entries := saved_list(saved, "points", source)):
            raise PfwdError("no_rows", file=source.name)
        return Read([_saved_point(entry, source, stated) for entry in entries], saved_heading(saved))
    if is_ags(data):
        file = AgsFile(data, source, hints.encoding)
        rows, keys = Rows(file.table("IDEN", _IDEN, ["IDEN_IDEN"]), stated), file.locations("IDEN")
        names = names_of(keys)
        points = _points(rows, [names[key] for key in keys], repeat=False)
        remarks = [
            ["outside_calibration"] * ("outside the calibrated" in text) for text in file.texts("IDEN", "IDEN_REM")
        ]
        points = [
            _doubted(replace(p, location=key), codes) for p, key, codes in zip(points, keys, remarks, strict=True)
        ]
        return Read(points, file.heading(file.texts("IDEN", "IDEN_DATE")), roles.fraction_warnings(rows, "w"))
    rows = Rows(table := table_from_bytes(data, source, FIELD, hints), stated)
    require_columns(table, needs)
    warnings = (*table.warnings, *roles.fraction_warnings(rows, "w"))
    return Read(_points(rows, roles.point_names(rows)), heading_of(table), warnings)
