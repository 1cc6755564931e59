"""Each field reading's ρdmax and ρs, which belong to its material and must not pass to another unnoticed."""

import bisect
from dataclasses import replace
from itertools import pairwise

from pfwd.core.places import located
from pfwd.messages import Argument, Message, msg
from pfwd.readers.density.roles import RHO_DMAX
from pfwd.readers.table.model import LabelledValue, Setting, Table
from pfwd.readers.table.numbers import number_in, parse_number
from pfwd.readers.table.qualified import naming_of
from pfwd.readers.table.rows import RoleValues, Rows
from pfwd.readers.table.schema import split_unit, written_unit
from pfwd.readers.table.units import conversion
from pfwd.readers.table.vocabulary import Qualifier, names_something_else, qualifier_of

_OPTIONS = {"rho_dmax": Argument("rho_dmax_g_cm3"), "rho_s": Argument("rho_s_g_cm3")}
_RIVAL_SHARE = 0.15  # an oversize correction moves ρdmax by less than this
_SAME_G_CM3 = 0.00051  # the file's value may be the option's, rounded


def _cells(rows: Rows, role: str, *, repeat: bool) -> list[float | None]:
    """The column, where a blank repeats the last value of the same material."""
    cells = rows.table.numbers(role)
    last: dict[str, float | None] = {}
    columns = rows.table.columns_of(role)
    for at, material in enumerate(rows.joined_texts("material") if repeat and columns else ()):
        if rows.table.lacks(rows.table.rows[at], columns[0].position):
            continue
        cells[at] = last[material] = last.get(material) if cells[at] is None else cells[at]
    return cells


def _note_value(note: LabelledValue, usual_unit: str | None) -> float | None:
    """A figure with no unit is in that of the form's own ρdmax."""
    parsed = parse_number(note.value)
    value, unit = number_in(note.value), (parsed and parsed[1]) or written_unit(note.label) or usual_unit
    size = conversion(unit, "g/cm3") if unit else 1.0
    return None if value is None or size is None else value * size


def with_corrected_reference(table: Table, stated: RoleValues) -> Table:
    """The table, where a corrected ρdmax outside it takes the place of the plain one. Any other rival is a question."""
    if stated.options.get("rho_dmax") is not None:
        return table
    settings, notices = list(table.settings), list(table.notices)
    plain = [table.setting_values(setting)[0] for setting in table.settings_of("rho_dmax")]
    in_use = [*plain, *filter(None, table.numbers("rho_dmax")), *filter(None, [stated.defaults.get("rho_dmax")])]
    unit = next((setting.unit for setting in table.settings_of("rho_dmax")), None)
    for note in table.notes:
        if (value := _note_value(note, unit)) is None or any(abs(value - used) < _SAME_G_CM3 for used in in_use):
            continue
        naming = naming_of((RHO_DMAX,), (note.label,))
        kind = qualifier_of(naming.label if naming else split_unit(note.label)[0])
        is_near = any(abs(value / used - 1) < _RIVAL_SHARE for used in in_use) and not names_something_else(note.label)
        if naming and kind in (Qualifier.CORRECTED, Qualifier.UNCORRECTED) and not table.has("rho_dmax"):
            before = [s for s in settings if s.role.name == "rho_dmax" and _same_block(table, s.line, note.line)]
            if kind is Qualifier.CORRECTED or not before:
                own = Setting(note.line, note.label, RHO_DMAX, naming.unit or unit, (note.value,), note.positions)
                settings = sorted([*(s for s in settings if s not in before), own], key=lambda setting: setting.line)
            if kind is Qualifier.CORRECTED and before:
                values = {"used": note.label, "other": before[0].heading, "role": "rho_dmax"}
                notices.append(msg("corrected_chosen", file=table.source.name, **values))
        elif kind is not Qualifier.UNCORRECTED and ((naming and in_use) or (is_near and not value.is_integer())):
            option = Argument("rho_dmax_g_cm3")
            options = [Argument("answers.skip_rows", str(table.line_of(note.line)))]
            text = f"{note.label} {note.value}".strip()
            question = msg(
                "reference_rival", text=text, used=in_use[0], option=option, skip=options[0], options=options
            )
            raise table.error(note.line, question)
    for earlier, later in pairwise(setting for setting in settings if setting.role.name == "rho_dmax"):
        first, second = (table.setting_values(setting)[0] for setting in (earlier, later))
        if _same_block(table, earlier.line, later.line) and abs(first - second) > _SAME_G_CM3:
            options = [Argument("answers.skip_rows", str(table.line_of(s.line))) for s in (later, earlier)]
            text, option = f"{later.heading} {later.values[0]}", Argument("rho_dmax_g_cm3")
            raise table.error(
                later.line,
                msg("reference_rival", text=text, used=first, option=option, skip=options[0], options=options),
            )
    taken = {(setting.line, setting.positions) for setting in settings}
    lines = {setting.line for setting in settings}
    return replace(
        table,
        settings=tuple(settings),
        notices=tuple(notices),
        notes=tuple(note for note in table.notes if (note.line, note.positions) not in taken),
        left_out=tuple(entry for entry in table.left_out if entry.line not in lines),
    )


def _same_block(table: Table, one: int, other: int) -> bool:
    """Whether no reading, and no edge of a worksheet, stands between two lines."""
    before = (bisect.bisect(table.rows, line, key=lambda row: row.number) for line in (one, other))
    return len(set(before)) == 1 and table.placed(one).sheet == table.placed(other).sheet


def material_values(rows: Rows, role: str, *, repeat: bool) -> list[float | None]:
    """Each row's `rho_dmax` or `rho_s`. A blank that could only repeat another material's is an error."""
    values, materials = rows.over_settings(role, _cells(rows, role, repeat=repeat)), rows.joined_texts("material")
    for at in range(1, len(values)) if repeat and role in _OPTIONS else ():
        if values[at] is None and values[at - 1] is not None:
            raise located(
                rows.places[at], "material_changes", name=msg(role), material=materials[at],
                before=materials[at - 1], value=values[at - 1],
            )  # fmt: skip
    return values


def _overruled(rows: Rows, role: str) -> list[Message]:
    if (given := rows.stated.options.get(role)) is None:
        return []
    own = Rows(rows.table).numbers(role)
    differing = {at: value for at, value in enumerate(own) if value is not None and abs(value - given) > _SAME_G_CM3}
    if not differing:
        return []
    where, values = rows.places[min(differing)], list(dict.fromkeys(differing.values()))[:10]
    return [msg("file_value_overruled", where=where, name=msg(role), values=values, used=given, option=_OPTIONS[role])]


def _shared(rows: Rows) -> list[Message]:
    """One ρdmax for two materials, unless the file states it for each."""
    cells = _cells(rows, "rho_dmax", repeat=True)
    lines = [setting.line for setting in rows.table.settings_of("rho_dmax")]
    by_option = rows.stated.options.get("rho_dmax") is not None
    users: dict[int, str] = {}  # the first material of each line above the table
    for at, (material, value) in enumerate(
        zip(rows.joined_texts("material"), rows.over_settings("rho_dmax", cells), strict=True)
    ):
        if material and value is not None and (by_option or cells[at] is None):
            origin = 0 if by_option else sum(line < rows.table.rows[at].number for line in lines)
            if (before := users.setdefault(origin, material)) != material:
                return [msg("reference_shared", where=rows.places[at], material=material, before=before, value=value)]
    return []


def material_warnings(rows: Rows) -> list[Message]:
    return [*_overruled(rows, "rho_dmax"), *_overruled(rows, "rho_s"), *_shared(rows)]
