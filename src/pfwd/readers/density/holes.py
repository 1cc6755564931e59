"""Each row's hole: the soil that came out of it, and its volume by sand, by water or as written."""

from pfwd.core.density import weighing
from pfwd.core.density.phases import DENSITY_RANGE
from pfwd.core.density.weighing import Hole, ImpossibleMass
from pfwd.core.places import located
from pfwd.messages import Argument, Message, PfwdError, msg
from pfwd.readers.density.water import tin_columns
from pfwd.readers.table.model import Column
from pfwd.readers.table.numbers import number_in
from pfwd.readers.table.rows import Rows
from pfwd.readers.table.schema import written_unit
from pfwd.readers.table.units import conversion
from pfwd.readers.table.vocabulary import HARMLESS

_SAME_VOLUME_SHARE = 0.01
_WET_DENSITY_RANGE = (DENSITY_RANGE[0] * 5, 3.5)  # outside it a mass or a volume has the wrong unit
_TARE_SHARES, _TARES_DIFFER = (0.02, 0.5), 1.15
_OF_ROW = ("soil_mass", "sand_before", "sand_after", "sand_used", "sand_in_hole", "water")
_MAY_REPEAT = ("funnel", "sand_density", "frame")
_OPTIONS = {
    "funnel": Argument("funnel_sand_g"),
    "sand_density": Argument("sand_density_g_cm3"),
    "volume": Argument("volume_cm3"),
}


class _HoleReader:
    def __init__(self, rows: Rows) -> None:
        self.rows, table = rows, rows.table
        of_tins = {column for columns in tin_columns(table) for column in columns}

        def spare(role: str, tin_role: str) -> Column | None:
            """A column for the hole's soil. "Wet soil and container" is one, unless it is a tin's."""
            return next(
                iter(table.columns_of(role) or [c for c in table.columns_of(tin_role) if c not in of_tins]), None
            )

        self.columns = {"soil_gross": spare("soil_gross", "tin_wet"), "container": spare("container", "tin_tare")}
        self.values = {role: rows.over_settings(role, table.derivable_numbers(role)) for role in (*_OF_ROW, "volume")}
        self.values |= {role: rows.numbers(role, repeat=True) for role in _MAY_REPEAT}
        self.values["soil_gross"] = table.numbers(self.columns["soil_gross"] or "soil_gross")
        containers = table.numbers(self.columns["container"] or "container", repeat=True)
        self.values["container"] = rows.over_settings("container", containers)

    def where(self, at: int, role: str) -> Message:
        table = self.rows.table
        if not table.has(role) and (settings := table.settings_of(role)):
            return table.where(settings[0].line)
        return table.cell(table.rows[at], self.columns.get(role) or role)

    def need(self, at: int, role: str) -> float:
        value = self.values[role][at]
        if value is not None:
            return value
        if role in _OPTIONS and not self.rows.table.has(role):
            raise located(self.rows.table.source.name, "value_not_in_file", name=msg(role), option=_OPTIONS[role])
        raise located(self.where(at, role), "correct_it", problem=msg("cell_blank", name=msg(role)))

    def volume(self, at: int) -> dict[str, float]:
        """The hole's volume, and what it was worked out from, under the names of `Hole`."""
        value = {role: values[at] for role, values in self.values.items()}
        if value["sand_after"] is not None or value["sand_used"] is not None or value["sand_in_hole"] is not None:
            found = {"sand_density_g_cm3": self.need(at, "sand_density")}
            if value["sand_in_hole"] is not None and (value["funnel"] is None or value["sand_after"] is None):
                found |= {"sand_used_g": value["sand_in_hole"], "funnel_g": 0.0}
            elif value["sand_after"] is None:
                found |= {"sand_used_g": self.need(at, "sand_used"), "funnel_g": self.need(at, "funnel")}
            else:
                before, after = self.need(at, "sand_before"), value["sand_after"]
                found |= {"sand_before_g": before, "sand_after_g": after, "funnel_g": self.need(at, "funnel")}
                found["sand_used_g"] = weighing.sand_used(before, after)
            volume = weighing.volume_by_sand(found["sand_used_g"], found["funnel_g"], found["sand_density_g_cm3"])
            return found | {"volume_cm3": volume}
        if value["water"] is not None:
            frame = value["frame"] or 0.0
            return {
                "water_cm3": value["water"],
                "frame_cm3": frame,
                "volume_cm3": weighing.volume_by_water(value["water"], frame),
            }
        if value["volume"] is None and self.rows.table.has("sand_after"):
            self.need(at, "sand_after")
        return {"volume_cm3": self.need(at, "volume")}

    def hole(self, at: int) -> Hole:
        soil, gross = self.values["soil_mass"][at], self.values["soil_gross"][at]
        found = self.volume(at)
        if gross is not None and (soil is None or self.values["container"][at] is not None):
            found |= {"gross_g": gross, "container_g": self.need(at, "container")}
            net = weighing.net_soil(gross, found["container_g"])
            self.require_same(at, "soil_mass", net)
            soil = net
        hole = Hole(soil_g=soil or 0.0, **found)
        if hole.method and self.rows.table.has("volume"):
            self.require_same(at, "volume", hole.volume_cm3)
        if not _WET_DENSITY_RANGE[0] <= hole.rho_t_g_cm3 <= _WET_DENSITY_RANGE[1]:
            values = {"mass": hole.soil_g, "volume": hole.volume_cm3, "rho_t": hole.rho_t_g_cm3}
            raise located(self.where(at, "soil_mass" if gross is None else "soil_gross"), "hole_impossible", **values)
        return hole

    def require_net_soil(self) -> None:
        """Ask about a mass that looks like a container's, where the form has only one mass for the soil."""
        table = self.rows.table
        soil = next(iter(table.columns_of("soil_mass")), None)
        if soil is None or soil.chosen or self.columns["soil_gross"]:
            return
        container = self.columns["container"] or self._steady_small_mass()
        settings = table.settings_of("container")
        if container is None and not settings:
            return
        net, gross = (Argument("columns", str(soil.position + 1), key=role) for role in ("soil_mass", "soil_gross"))
        name = container.heading if container else settings[0].heading
        if container and container.role.name != "container":
            tare = Argument("columns", str(container.position + 1), key="container")
            raise PfwdError(
                "mass_may_be_tare", file=table.source.name, soil=soil.heading, container=name, gross=gross, tare=tare,
                net=net, options=[net],
            )  # fmt: skip
        raise PfwdError(
            "mass_may_be_gross", file=table.source.name, soil=soil.heading, container=name, options=[net, gross]
        )

    def _steady_small_mass(self) -> Column | None:
        """A column of unknown meaning whose mass is much the same on each row, and a fair share of the soil's."""
        table = self.rows.table
        soil = min(filter(None, self.values["soil_mass"]), default=0.0)
        for position, heading in table.unknown_columns().items():
            size = conversion(written_unit(heading) or "", "g")
            masses = [size * mass for mass in map(number_in, table.cells(position)) if mass] if size else []
            is_small = masses and _TARE_SHARES[0] * soil <= min(masses) <= _TARE_SHARES[1] * soil
            if is_small and max(masses) <= _TARES_DIFFER * min(masses):
                return Column(position, heading, HARMLESS, None)
        return None

    def require_same(self, at: int, role: str, ours: float) -> None:
        written = self.values[role][at]
        if written is not None and abs(written - ours) > _SAME_VOLUME_SHARE * ours:
            option = Argument("columns", "", key=role)
            values = {"name": msg(role), "written": written, "ours": ours, "option": option, "options": [option]}
            raise located(self.where(at, role), "written_value_disagrees", **values)


def read_holes(rows: Rows, has_density: list[bool]) -> list[Hole | None]:
    """None for a row with no soil mass, or whose density is written while its volume is not."""
    if not any(map(rows.table.has, ("soil_mass", "soil_gross", "tin_wet"))):
        return [None] * len(rows.places)
    reader = _HoleReader(rows)
    if not all(has_density):  # a written density would show a wrong mass
        reader.require_net_soil()
    holes: list[Hole | None] = []
    for at, written in enumerate(has_density):
        weighed = reader.values["soil_mass"][at] is not None or reader.values["soil_gross"][at] is not None
        measured = any(reader.values[role][at] is not None for role in ("volume", "water", "sand_density"))
        try:
            holes.append(reader.hole(at) if weighed and (measured or not written) else None)
        except ImpossibleMass as error:
            raise error.at(reader.where(at, error.role)) from None
    return holes
