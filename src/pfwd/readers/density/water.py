"""Each row's water content: as it is written, or from the masses of its tins."""

from collections.abc import Sequence
from typing import NamedTuple

from pfwd.core.density.weighing import ImpossibleMass, Tin, mean_water_content
from pfwd.core.lines import mean
from pfwd.core.places import located
from pfwd.messages import Argument, PfwdError, msg
from pfwd.readers.table.model import Column, Table

TIN_ROLES = ("tin_wet", "tin_dry", "tin_tare")
_AGREES_WITHIN_POINTS = 0.55  # a water content may be written to the whole percent


class Water(NamedTuple):
    """`table` has lost the rows that only hold a further tin of the point above. The lists run beside its rows."""

    table: Table
    w_percent: list[float | None]
    tins: list[tuple[Tin, ...]]


def tin_columns(table: Table) -> list[tuple[Column, Column, Column]]:
    """The three columns of each tin. The wet mass is the one next to the dry mass; any other is a hole's whole soil."""
    wets, dries, tares = (table.columns_of(role) for role in TIN_ROLES)
    if dries and (len(wets) < len(dries) or not tares):
        role = "tin_tare" if len(wets) >= len(dries) else "tin_wet"
        raise PfwdError(
            "tin_column_missing", file=table.source.name, name=msg(role), option=Argument("columns", "NAME", key=role)
        )
    if len(wets) == len(dries) == len(tares):
        return list(zip(wets, dries, tares, strict=True))

    def nearest(columns: Sequence[Column], dry: Column) -> Column:
        return min(columns, key=lambda column: abs(column.position - dry.position))

    return [(nearest(wets, dry), dry, nearest(tares, dry)) for dry in dries]


def _tins(table: Table) -> list[list[Tin]]:
    tins: list[list[Tin]] = [[] for _ in table.rows]
    for columns in tin_columns(table):
        for own, row, masses in zip(tins, table.rows, zip(*map(table.numbers, columns), strict=True), strict=True):
            wet, dry, tare = masses
            if wet is None and dry is None:
                continue
            if wet is None or dry is None or tare is None:
                blank = columns[masses.index(None)]
                raise located(
                    table.cell(row, blank), "correct_it", problem=msg("cell_blank", name=msg(blank.role.name))
                )
            try:
                own.append(Tin(wet, dry, tare))
            except ImpossibleMass as error:
                raise error.at(table.cell(row, columns[TIN_ROLES.index(error.role)])) from None
    return tins


def _further_tins(table: Table, tins: Sequence[Sequence[Tin]], written: Sequence[float | None]) -> list[int]:
    """The rows that have a water content and no reading of their own, under a row that has one."""
    own = [c for c in table.columns if c.role.is_measured and c.role.name not in (*TIN_ROLES, "w")]
    named = [c for c in table.columns if c.role.name in ("point", "number")]
    further = []
    for at, row in enumerate(table.rows):
        same_name = at and all(row.cell(c.position) in ("", table.rows[at - 1].cell(c.position)) for c in named)
        has_water = tins[at] or (written[at] is not None and named)
        if (
            same_name
            and has_water
            and not any(row.cell(c.position) for c in own if c.role.use == "used" and c.role.name in _READINGS)
        ):
            further.append(at)
    return further


_READINGS = ("rho_d", "rho_t", "soil_mass", "total_mass", "mass", "soil_gross", "density_count", "density_ratio")


def read_water(table: Table) -> Water:
    """Where a row has both tins and a water content, the two must agree."""
    tins, written = _tins(table), table.derivable_numbers("w") if table.has("tin_dry") else table.numbers("w")
    further = set(_further_tins(table, tins, written)) if any(map(table.has, _READINGS)) else set()
    found = Water(table.without(sorted(further), "left_further_tin") if further else table, [], [])
    firsts = [at for at in range(len(table.rows)) if at not in further]
    for first, following in zip(firsts, [*firsts[1:], len(table.rows)], strict=True):
        own = tuple(tin for at in range(first, following) for tin in tins[at])
        stated = [w for at in range(first, following) if (w := written[at]) is not None]
        w = mean(stated) if stated else None
        if own:
            ours = mean_water_content(own)
            if w is not None and abs(w - ours) > _AGREES_WITHIN_POINTS:
                option = Argument("columns", "", key="w")
                where = table.cell(table.rows[first], "w")
                raise located(where, "water_contents_disagree", written=w, ours=ours, option=option, options=[option])
            w = ours
        found.w_percent.append(w)
        found.tins.append(own)
    return found


def filled(water: Water) -> list[float]:
    """The water contents, none of which may be missing."""
    for row, w in zip(water.table.rows, water.w_percent, strict=True):
        if w is None:
            raise water.table.error(row.number, msg("correct_it", problem=msg("cell_blank", name=msg("w"))))
    return [w for w in water.w_percent if w is not None]
