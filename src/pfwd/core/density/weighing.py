"""Water content and the volume of a hole, from what was weighed. Masses are in g and volumes in cm³."""

from collections.abc import Sequence
from dataclasses import dataclass

from pfwd.core.lines import mean
from pfwd.messages import Message, PfwdError, msg

# Tins of one point that differ by more than both of these were not of the same soil, or one was misweighed. Ours.
TIN_SPREAD_POINTS, TIN_SPREAD_SHARE = 2.0, 0.1
SAND_DENSITY_RANGE = (1.0, 2.0)  # of any dry sand that pours


class ImpossibleMass(PfwdError):
    """Masses that cannot all be true. `role` names the one to look at first, so that a reader can name its cell."""

    role = ""


def _impossible(role: str, code: str, /, **values: object) -> ImpossibleMass:
    error = ImpossibleMass(code, **values)
    error.role = role
    return error


def _require_positive(role: str, value: float, *, or_zero: bool = False) -> None:
    if value < 0 or (value == 0 and not or_zero):
        raise _impossible(role, "mass_not_positive", name=msg(role), value=value)


@dataclass(frozen=True)
class Tin:
    """An oven-dried sample: ma, the wet soil and its tin; mb, the dry soil and its tin; mc, the tin."""

    wet_g: float
    dry_g: float
    tare_g: float

    def __post_init__(self) -> None:
        _require_positive("tin_tare", self.tare_g, or_zero=True)
        if self.dry_g > self.wet_g:
            raise _impossible("tin_dry", "tin_gained_mass", wet=self.wet_g, dry=self.dry_g)
        if self.tare_g >= self.dry_g:
            raise _impossible("tin_tare", "tin_holds_nothing", dry=self.dry_g, tare=self.tare_g)

    @property
    def w_percent(self) -> float:
        return 100 * (self.wet_g - self.dry_g) / (self.dry_g - self.tare_g)


def mean_water_content(tins: Sequence[Tin]) -> float:
    return mean([tin.w_percent for tin in tins])


def tin_warnings(name: str, tins: Sequence[Tin]) -> tuple[Message, ...]:
    ws = [tin.w_percent for tin in tins]
    if ws and max(ws) - min(ws) > max(TIN_SPREAD_POINTS, TIN_SPREAD_SHARE * mean(ws)):
        return (msg("tins_disagree", name=name, low=min(ws), high=max(ws)),)
    return ()


@dataclass(frozen=True, kw_only=True)
class Hole:
    """The wet soil of a hole or a cutter, and its volume. The other values are there if they were weighed.

    `sand_used_g` filled the hole and the funnel. `frame_cm3` is the water that stood in the frame above the hole.
    """

    soil_g: float
    volume_cm3: float
    gross_g: float | None = None
    container_g: float | None = None
    sand_before_g: float | None = None
    sand_after_g: float | None = None
    sand_used_g: float | None = None
    funnel_g: float | None = None
    sand_density_g_cm3: float | None = None
    water_cm3: float | None = None
    frame_cm3: float | None = None

    def __post_init__(self) -> None:
        _require_positive("soil_mass", self.soil_g)
        _require_positive("volume", self.volume_cm3)

    @property
    def rho_t_g_cm3(self) -> float:
        return self.soil_g / self.volume_cm3

    @property
    def method(self) -> str | None:
        if self.sand_density_g_cm3 is not None:
            return "sand"
        return None if self.water_cm3 is None else "water"


def net_soil(gross_g: float, container_g: float) -> float:
    _require_positive("container", container_g, or_zero=True)
    if gross_g <= container_g:
        raise _impossible("soil_gross", "container_holds_nothing", gross=gross_g, container=container_g)
    return gross_g - container_g


def sand_used(before_g: float, after_g: float) -> float:
    _require_positive("sand_after", after_g, or_zero=True)
    if after_g >= before_g:
        raise _impossible("sand_after", "sand_gained_mass", before=before_g, after=after_g)
    return before_g - after_g


def volume_by_sand(used_g: float, funnel_g: float, sand_density_g_cm3: float) -> float:
    """
    >>> round(volume_by_sand(7500 - 3110, 1480, 1.352))
    2152
    """
    _require_positive("funnel", funnel_g, or_zero=True)
    low, high = SAND_DENSITY_RANGE
    if not low <= sand_density_g_cm3 <= high:
        raise _impossible(
            "sand_density", "out_of_range", name=msg("sand_density"), value=sand_density_g_cm3, low=low, high=high
        )
    if used_g <= funnel_g:
        raise _impossible("sand_after", "no_sand_in_hole", used=used_g, funnel=funnel_g)
    return (used_g - funnel_g) / sand_density_g_cm3


def volume_by_water(water_cm3: float, frame_cm3: float) -> float:
    _require_positive("frame", frame_cm3, or_zero=True)
    if water_cm3 <= frame_cm3:
        raise _impossible("water", "no_water_in_hole", water=water_cm3, frame=frame_cm3)
    return water_cm3 - frame_cm3
