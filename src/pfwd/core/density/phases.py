"""Phase relations of a soil. Densities are in g/cm³, with water at 1; w is in % of the dry mass."""

from pfwd.core.places import located
from pfwd.core.specification import EPSILON as EPSILON
from pfwd.messages import Message, msg, require_range

DENSITY_RANGE = (0.1, 6.0)  # from peat to iron ore
W_RANGE = (0.0, 1000.0)


def dry_density(rho_t: float, w_percent: float) -> float:
    return rho_t / (1 + w_percent / 100)


def degree_of_compaction(rho_d: float, rho_dmax: float) -> float:
    return 100 * rho_d / rho_dmax


def zero_air_voids(rho_s: float, w_percent: float, air_voids_percent: float = 0.0) -> float:
    """The dry density at which the air voids are as given.

    >>> round(zero_air_voids(2.70, 20), 3)
    1.753
    """
    return (1 - air_voids_percent / 100) / (1 / rho_s + w_percent / 100)


def at_saturation(rho_s: float, w_percent: float, saturation_percent: float) -> float:
    """The dry density at which the degree of saturation is as given."""
    return 1 / (1 / rho_s + w_percent / saturation_percent)


def air_voids(rho_d: float, w_percent: float, rho_s: float) -> float:
    return 100 * (1 - rho_d * (1 / rho_s + w_percent / 100))


def saturation(rho_d: float, w_percent: float, rho_s: float) -> float:
    return w_percent / (1 / rho_d - 1 / rho_s)


def impossible(name: str, rho_d: float, w_percent: float | None, rho_s: float | None) -> tuple[Message, ...]:
    """The warning for a point above the zero air voids line, if it is."""
    if w_percent is None or rho_s is None or rho_d <= zero_air_voids(rho_s, w_percent) + EPSILON:
        return ()
    limit = zero_air_voids(rho_s, w_percent)
    return (msg("above_zero_air_voids", name=name, rho_d=rho_d, w=w_percent, limit=limit, rho_s=rho_s),)


def require_density(name: str, value: float | None, where: Message | None = None) -> None:
    if value is not None and 100 <= value <= 6000:
        raise located(where, "density_unit_question", name=msg(name), value=value, likely=value / 1000)
    require_range(name, value, *DENSITY_RANGE, where=where)


def require_percent(name: str, value: float | None, high: float = 100, fraction_up_to: float = 0.999) -> None:
    """Refuse a percentage that is out of range, or so small that it was probably typed as a fraction."""
    if value is not None and 0 < value <= fraction_up_to:
        raise located(None, "percent_question", name=msg(name), value=value, likely=value * 100)
    require_range(name, value, 0, high)


def require_soil(rho_d: float, w_percent: float | None, rho_s: float | None, where: Message | None = None) -> None:
    """Refuse values that no soil has."""
    require_range("w", w_percent, *W_RANGE, where=where)
    require_density("rho_d", rho_d, where)
    require_density("rho_s", rho_s, where)
    if rho_s is not None and rho_d >= rho_s - EPSILON:
        raise located(where, "denser_than_particles", rho_d=rho_d, rho_s=rho_s)
