"""The columns of a CSV file that say which drop a row belongs to."""

from collections.abc import Sequence

from pfwd.core.wave.result import WaveDrop
from pfwd.sheets.model import Value


def position_labels(drops: Sequence[WaveDrop]) -> dict[str, list[Value]]:
    """Each drop's position, by heading."""
    return {
        "Chainage [m]": [drop.chainage_m for drop in drops],
        "Latitude": [drop.latitude_deg for drop in drops],
        "Longitude": [drop.longitude_deg for drop in drops],
    }


def stated(columns: dict[str, list[Value]]) -> dict[str, list[Value]]:
    """The columns that have a value for at least one drop."""
    return {heading: values for heading, values in columns.items() if any(value is not None for value in values)}
