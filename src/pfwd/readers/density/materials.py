"""Each field reading's ρdmax and ρs, which belong to its material and must not pass to another unnoticed."""

from pfwd.core.places import located
from pfwd.messages import Argument, Message, msg
from pfwd.readers.table.rows import Rows

_OPTIONS = {"rho_dmax": Argument("rho_dmax_g_cm3"), "rho_s": Argument("rho_s_g_cm3")}
_SAME_G_CM3 = 0.00051  # the file's value may be the option's, rounded


def _cells(rows: Rows, role: str, *, repeat: bool) -> list[float | None]:
    """The column, where a blank repeats the last value of the same material."""
    cells = rows.table.numbers(role)
    last: dict[str, float | None] = {}
    for at, material in enumerate(rows.joined_texts("material") if repeat else ()):
        cells[at] = last[material] = last.get(material) if cells[at] is None else cells[at]
    return cells


def material_values(rows: Rows, role: str, *, repeat: bool) -> list[float | None]:
    """Each row's `rho_dmax` or `rho_s`. A blank that could only repeat another material's is an error."""
    values, materials = rows.over_settings(role, _cells(rows, role, repeat=repeat)), rows.joined_texts("material")
    for at in range(1, len(values)) if repeat else ():
        if values[at] is None and values[at - 1] is not None:
            raise located(
                rows.places[at], "material_changes", name=msg(role), material=materials[at],
                before=materials[at - 1], value=values[at - 1],
            )  # fmt: skip
    return values


def _overruled(rows: Rows, role: str) -> list[Message]:
    if (given := rows.stated.given.get(role)) is None:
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
    by_option = rows.stated.given.get("rho_dmax") is not None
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
