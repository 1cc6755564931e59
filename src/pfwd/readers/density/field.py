"""Field densities: a form, our own acceptance sheet, AGS4 (IDEN), or a saved result of `ri measure` or `density field`."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from pfwd.core.density.field import FieldPoint, LotKeys
from pfwd.core.density.phases import dry_density
from pfwd.core.density.weighing import tin_warnings
from pfwd.core.results import Source
from pfwd.messages import PfwdError, msg
from pfwd.messages.words import templates
from pfwd.readers.density import roles
from pfwd.readers.density.acceptance_sheet import as_plain_tables
from pfwd.readers.density.curve_blocks import without_curves
from pfwd.readers.density.doubts import with_doubts
from pfwd.readers.density.field_roles import FIELD, LAYER
from pfwd.readers.density.form_values import read_form_values
from pfwd.readers.density.holes import read_holes
from pfwd.readers.density.lot_keys import method_named, read_lot_keys
from pfwd.readers.density.material_table import with_material_table
from pfwd.readers.density.materials import material_values, material_warnings, with_corrected_reference
from pfwd.readers.density.roles import LIFT, PASSES, RHO_DMAX, RHO_S, RHO_T, ROLLER, ZONE, W
from pfwd.readers.density.saved_doubts import with_saved_doubts
from pfwd.readers.density.water import Water, read_water
from pfwd.readers.formats.ags4.parser import is_ags
from pfwd.readers.formats.ags4.tables import AgsFile, names_of
from pfwd.readers.formats.saved import is_json, saved_list, saved_number, saved_result
from pfwd.readers.formats.saved_parts import needed_number, saved_doubts, saved_heading, saved_text, warning_codes
from pfwd.readers.formats.workbook import is_workbook, workbook_grids
from pfwd.readers.table.header import Hints
from pfwd.readers.table.heading import heading_of
from pfwd.readers.table.model import Table
from pfwd.readers.table.reader import require_columns, table_from_bytes, table_from_grids
from pfwd.readers.table.rejections import refuse_excluded_rows
from pfwd.readers.table.rows import ReadResult, RoleValues, Rows
from pfwd.readers.table.schema import fold_name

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
    if not any(codes):
        return list(points)
    stale = [any(code.endswith("standard_rate_doubtful") for code in own) for own in codes]
    names = [point.name for point, is_stale in zip(points, stale, strict=True) if is_stale]
    doubted = []
    for point, own, is_stale in zip(points, codes, stale, strict=True):
        warnings = list(point.warnings)
        if is_stale:
            warnings.append(msg("reading_standard_rate_doubtful", count=len(names), first=names[0]))
        if any(code.endswith("outside_calibration") for code in own):
            warnings.append(msg("reading_outside_calibration", name=point.name))
        doubted.append(replace(point, doubtful_gauge=is_stale, warnings=tuple(warnings)))
    return doubted


def _passes(rows: Rows) -> list[int | None]:
    """The passes may also head the columns of a row, as 2回, 4回 and 8回."""
    passes = roles.passes_of(rows)
    for at, part in enumerate(rows.table.parts):
        if counted := re.fullmatch(r"\D*(\d{1,3})(?:回|passes)", fold_name(part.hole or part.group)):
            passes[at] = int(counted[1])
    return passes


def _points(rows: Rows, water: Water, names: Sequence[str], *, repeat: bool = True) -> list[FieldPoint]:
    """Where a row has its masses, they give its densities, and what it states of those must agree."""
    table, ws = rows.table, water.w_percent
    roles.require_percentages(rows, "w")
    wet, dry = table.derivable_numbers("rho_t"), table.derivable_numbers("rho_d")
    holes = read_holes(rows, [pair != (None, None) for pair in zip(wet, dry, strict=True)])
    for at, hole in enumerate(holes):
        if hole:
            roles.require_same_density(rows, at, "rho_t", wet[at], hole.rho_t_g_cm3)
            wet[at] = hole.rho_t_g_cm3
    densities = roles.dry_densities(rows, ws, wet)
    zones = rows.joined_texts("zone") if repeat else table.texts("zone")
    rollers, passes, lifts = rows.texts("roller", repeat=repeat), _passes(rows), roles.lifts_of(rows)
    particles, references, optima = (
        material_values(rows, role, repeat=repeat) for role in ("rho_s", "rho_dmax", "w_opt")
    )
    points = []
    for at, (name, w, rho_t) in enumerate(zip(names, ws, wet, strict=True)):
        from_wet = rho_t is not None and w is not None and (holes[at] is not None or dry[at] is None)
        points.append(
            FieldPoint(
                name=name,
                rho_d_g_cm3=dry_density(rho_t or 0, w or 0) if from_wet else densities[at],
                w_percent=w,
                zone=zones[at] or None,
                roller=rollers[at],
                passes=passes[at],
                rho_s_g_cm3=particles[at],
                rho_dmax_g_cm3=references[at],
                lift_cm=lifts[at],
                rho_t_g_cm3=rho_t,
                w_opt_percent=optima[at],
                hole=holes[at],
                tins=water.tins[at],
                warnings=tin_warnings(name, water.tins[at]),
                from_wet=from_wet,
                where=rows.places[at],
            )
        )
    return points


def _saved_lot(entry: Any, source: Source) -> LotKeys:
    """A result of the first release has no lots."""
    saved = entry.get("lot") if isinstance(entry.get("lot"), dict) else {}
    texts = {key: saved_text(saved, key, source) for key in ("layer", "date", "material", "work_type", "section")}
    pairs = saved_list(saved, "unknown", source) if "unknown" in saved else []
    return LotKeys(
        **texts,
        method="ri",
        round=int(saved_number(saved, "round", source) or 1) if saved else 1,
        after_rolling=saved.get("after_rolling") is True,
        unknown=tuple((str(pair[0]), str(pair[1])) for pair in pairs if isinstance(pair, list) and len(pair) == 2),
    )


def _saved_point(entry: Any, source: Source, stated: RoleValues) -> FieldPoint:
    name, passes = saved_text(entry, "name", source) or "-", saved_number(entry, "passes", source)
    rho_s, rho_dmax, w_opt = (
        stated.options.get(role, stated.defaults.get(role)) for role in ("rho_s", "rho_dmax", "w_opt")
    )
    return FieldPoint(
        name=name,
        rho_d_g_cm3=needed_number(entry, "rho_d_g_cm3", source),
        w_percent=saved_number(entry, "w_percent", source),
        zone=saved_text(entry, "zone", source),
        roller=saved_text(entry, "roller", source),
        passes=None if passes is None else int(passes),
        rho_s_g_cm3=rho_s,
        rho_dmax_g_cm3=rho_dmax,
        lift_cm=saved_number(entry, "lift_cm", source) if "lift_cm" in entry else None,
        w_opt_percent=w_opt,
        lot=_saved_lot(entry, source),
        uncorrected_gauge=entry.get("moisture_correction_percent") is None,
        where=msg("at_point", file=source.name, name=name),
    )


def _from_saved(data: bytes, source: Source, hints: Hints, stated: RoleValues) -> ReadResult[FieldPoint]:
    saved = saved_result(data, source, ["ri_measurement", "field_density"])
    if not (entries := saved_list(saved, "points", source)):
        raise PfwdError("no_rows", file=source.name)
    points = [_saved_point(entry, source, stated) for entry in entries]
    points = with_saved_doubts(points, saved, source, hints)
    if saved["kind"] == "field_density":
        methods = [saved_text(entry.get("lot") or {}, "method", source) for entry in entries]
        pairs = zip(points, methods, strict=True)
        points = [replace(p, lot=replace(p.lot, method=method), uncorrected_gauge=False) for p, method in pairs]
    warnings = list(saved_doubts([saved], source))
    materials = list(dict.fromkeys(point.lot.material for point in points if point.lot.material))
    if len(materials) > 1 and (value := points[0].rho_dmax_g_cm3):
        warnings.append(
            msg("reference_shared", where=source.name, material=materials[1], before=materials[0], value=value)
        )
    return ReadResult(
        _doubted(points, [warning_codes(entry) for entry in entries]), saved_heading(saved), tuple(warnings)
    )


def _from_ags(file: AgsFile, stated: RoleValues) -> ReadResult[FieldPoint]:
    rows, keys = Rows(file.table("IDEN", _IDEN, ["IDEN_IDEN"]), stated), file.locations("IDEN")
    names = names_of(keys)
    points = _points(rows, read_water(rows.table), [names[key] for key in keys], repeat=False)
    days, layers, kinds = (file.texts("IDEN", heading) for heading in ("IDEN_DATE", "IDEN_LAYR", "IDEN_TYPE"))
    for at, key in enumerate(keys):
        lot = LotKeys(layers[at] or None, days[at][:10] or None, method=method_named(kinds[at]) or kinds[at] or None)
        points[at] = replace(points[at], location=key, lot=lot)
    codes = [[code for code, words in _REMARKS.items() if words in text] for text in file.texts("IDEN", "IDEN_REM")]
    warnings = (*file.warnings, *roles.fraction_warnings(rows, "w"), *material_warnings(rows))
    return ReadResult(_doubted(points, codes), file.heading(file.texts("IDEN", "IDEN_DATE")), warnings)


def _table(data: bytes, source: Source, hints: Hints) -> Table:
    if not is_workbook(data):
        return table_from_bytes(data, source, FIELD, hints)
    grids = workbook_grids(data, source.name)
    return table_from_grids(as_plain_tables(grids, source.name) or grids, source, FIELD, hints)


def _warning_codes(table: Table) -> list[list[str]]:
    """What our own CSV files and sheets say of each reading."""
    remarks = set(templates("density_fails_doubtful_gauge"))
    codes = [text.split() for text in table.texts("warnings")]
    for own, remark in zip(codes, table.texts("remark"), strict=True):
        if any(words in remark for words in remarks):
            own.append("standard_rate_doubtful")
    return codes


def _from_table(table: Table, stated: RoleValues, *, trial: bool) -> ReadResult[FieldPoint]:
    table = with_material_table(roles.with_lift_numbers(table if trial else without_curves(table), LAYER))
    refuse_excluded_rows(table, "remark")
    water = read_water(with_corrected_reference(table, stated))
    table, rows = water.table, Rows(water.table, stated)
    if trial and not any(passes is not None for passes in _passes(rows)):
        require_columns(table, ["passes"])
    names = roles.point_names(rows)
    warnings = [*table.warnings, *roles.fraction_warnings(rows, "w"), *material_warnings(rows)]
    points = []
    extras = zip(read_lot_keys(rows, names), read_form_values(rows, warnings), strict=True)
    for point, (lot, form) in zip(_points(rows, water, names), extras, strict=True):
        lot = replace(lot, method=point.hole.method) if point.hole and point.hole.method else lot
        if trial and re.search(r"(?:\d(?:回|passes)|[上中下表]層)$", fold_name(lot.section or "")):
            lot = replace(lot, section=None)  # it is the number of passes, or a depth within the lift
        points.append(replace(point, lot=lot, form=form))
    points = with_doubts(rows, points, FIELD, trial=trial)
    return ReadResult(_doubted(points, _warning_codes(table)), heading_of(table), tuple(warnings))


def read_field(
    data: bytes, source: Source, hints: Hints, stated: RoleValues, *, trial: bool = False
) -> ReadResult[FieldPoint]:
    """The table of a `trial` embankment needs passes."""
    if is_json(data):
        return _from_saved(data, source, hints.for_file(source), stated)
    if is_ags(data):
        return _from_ags(AgsFile(data, source, hints.encoding), stated)
    return _from_table(_table(data, source, hints), stated, trial=trial)
