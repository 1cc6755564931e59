"""The sheet of field densities with no verdict: what was weighed, and what follows from it."""

from collections.abc import Iterator

from pfwd.core.density.field import FieldDensity
from pfwd.messages import Words
from pfwd.sheets.cells import DENSITY_UNIT, codes, values
from pfwd.sheets.common import footer, heading_fields, warning_notes
from pfwd.sheets.density.field_points import PointsTable, common, lot_columns
from pfwd.sheets.density.masses import weighings
from pfwd.sheets.model import Block, Cell, Field, Fields, Notes, Page, Sheet, Show, Value

_CSV_KEYS = ("name", "zone", "roller", "passes", "rho_t_g_cm3", "w_percent", "rho_d_g_cm3")


def _csv(result: FieldDensity) -> Iterator[list[Value]]:
    header, cells = lot_columns([point.lot for point in result.points])
    yield [*_CSV_KEYS, *header, "warnings"]
    for point, own in zip(result.points, cells, strict=True):
        yield [*values(point, _CSV_KEYS), *own, codes(point.warnings)]


def build(result: FieldDensity, t: Words) -> Sheet:
    points = result.points
    constants = [
        Field(
            t("density_reference"),
            Cell(common(p.rho_dmax_g_cm3 for p in points), 3, name="rho_dmax", key="rho_dmax"),
            DENSITY_UNIT,
        ),
        Field(
            t("density_rho_s"), Cell(common(p.rho_s_g_cm3 for p in points), 3, name="rho_s", key="rho_s"), DENSITY_UNIT
        ),
    ]
    blocks: list[Block] = [
        Fields(heading_fields(result.heading, t, keyed=True), show=Show.FILES),
        Fields(constants if any(point.rho_dmax_g_cm3 or point.rho_s_g_cm3 for point in points) else []),
        *weighings(points, t),
        PointsTable(points, t, with_lots=True).table(),
        Notes([t("density_field_formulas")], show=Show.FILES),
        warning_notes([*result.warnings, *(warning for point in points for warning in point.warnings)], t),
    ]
    return Sheet(
        t.lang, [Page(t("density_field_title"), t("density_field_tab"), blocks)], _csv(result), footer(result, t)
    )
