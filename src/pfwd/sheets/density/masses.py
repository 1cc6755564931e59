"""What was weighed, as tables from which Excel works out the water contents and wet densities."""

from collections.abc import Sequence

from pfwd.core.density.field import FieldPoint
from pfwd.core.density.weighing import Hole, Tin
from pfwd.messages import Words
from pfwd.sheets.cells import DENSITY_UNIT, capital, filled_columns, live
from pfwd.sheets.model import Cell, Column, Table


def water_formula(at: int, tins: Sequence[Tin]) -> str | None:
    """The water content of the point whose tins are `at` in `tins_table`."""
    return f"AVERAGE({{tin_w{at}_0:tin_w{at}_{len(tins) - 1}}})" if tins else None


def tins_table(points: Sequence[tuple[int, str | int, Sequence[Tin]]], t: Words) -> Table:
    """A row a tin. Each point is its place in its own table, its name and its tins."""
    columns = [
        Column(capital(t("point"))),
        *(Column(capital(t(role)), "g") for role in ("tin_wet", "tin_dry", "tin_tare")),
        Column(t("density_w"), "%", 1),
    ]
    rows = []
    for at, name, tins in points:
        for n, tin in enumerate(tins):
            place = f"{at}_{n}"
            masses = (("ma#", tin.wet_g), ("mb#", tin.dry_g), ("mc#", tin.tare_g))
            w = live(tin.w_percent, "tin_w#", "100*({ma#}-{mb#})/({mb#}-{mc#})", at=place)
            rows.append([Cell(name), *(live(mass, cell, at=place) for cell, mass in masses), w])
    return Table(columns, rows, t("density_tins"))


def _volume_formula(hole: Hole) -> str | None:
    if hole.method == "sand":
        return "({sand_used#}-{funnel#})/{sand_density#}"
    return "{water#}-{frame#}" if hole.method == "water" else None


def holes_table(points: Sequence[FieldPoint], t: Words) -> Table:
    """A row a hole. Its soil and volume are named by the point's place, as `soil0` and `volume0`."""
    units = {
        "soil_gross": "g", "container": "g", "soil_mass": "g", "sand_before": "g", "sand_after": "g", "sand_used": "g",
        "funnel": "g", "sand_density": DENSITY_UNIT, "water": "cm³", "frame": "cm³", "volume": "cm³",
    }  # fmt: skip
    columns = [
        Column(capital(t("point"))),
        *(Column(t(f"density_column_{role}"), unit) for role, unit in units.items()),
    ]
    rows = []
    for at, point in enumerate(points):
        if hole := point.hole:
            rows.append(
                [
                    Cell(point.name),
                    live(hole.gross_g, "gross#", at=at),
                    live(hole.container_g, "container#", at=at),
                    live(hole.soil_g, "soil#", "{gross#}-{container#}" if hole.gross_g else None, at=at),
                    live(hole.sand_before_g, "before#", at=at),
                    live(hole.sand_after_g, "after#", at=at),
                    live(hole.sand_used_g, "sand_used#", "{before#}-{after#}" if hole.sand_before_g else None, at=at),
                    live(hole.funnel_g, "funnel#", at=at),
                    live(hole.sand_density_g_cm3, "sand_density#", digits=3, at=at),
                    live(hole.water_cm3, "water#", at=at),
                    live(hole.frame_cm3, "frame#", at=at),
                    live(hole.volume_cm3, "volume#", _volume_formula(hole), 0, at),
                ]
            )
    return filled_columns(columns, rows, t("density_holes"))


def weighings(points: Sequence[FieldPoint], t: Words) -> list[Table]:
    return [holes_table(points, t), tins_table([(at, p.name, p.tins) for at, p in enumerate(points)], t)]
