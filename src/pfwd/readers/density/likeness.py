"""What an unread figure could be, judged by its size beside the readings: a density, a reference or a water content."""

import re
from collections.abc import Sequence

from pfwd.core.density.field import FieldPoint
from pfwd.core.lines import median
from pfwd.readers.density.roles import RHO_DMAX
from pfwd.readers.table.numbers import decimals, is_number, number_in, rounding_of
from pfwd.readers.table.rows import Rows
from pfwd.readers.table.schema import fold_name, plain_text
from pfwd.readers.table.units import conversion

# Of the usual dry density. Figures that all have one decimal are more often lengths, and must be nearer.
_READING_SHARES, _ROUND_READING_FROM = (0.75, 1.15), 0.88
_REFERENCE_SHARES = (0.9, 1.4)
DC_RANGE = (60.0, 120.0)
_SAME_REFERENCE_SHARE = 0.006  # as found from a Dc that is written to half a percent
_DECIMAL = re.compile(r"(?<![a-z\d.+/-])\d\.\d+(?![\d.]| ?(?:[a-fh-z]|倍))")
_IN_OTHER_UNIT = re.compile(r"(?<![\d.])(\d{2,4}(?:\.\d+)?)\s*(pcf|lb/ft3|kg/m3|kn/m3)")
_STEADY_REFERENCE_SHARES = (1.003, 1.2)  # of the reference in use
_W_SPREAD = 2.5  # points, between two methods' differences on the rows of one form
_W_SHARES = (0.7, 1.5)
_AS_REFERENCE = "補正|基準|correct|adjust|oversize|referen"
_CORRECTION = r"(?:補正|修正|オフセット|correction|offset|bias)[^\d]{0,24}?([-−▲△+]?)\s*(\d+(?:\.\d+)?)"
_WATER = "水分|含水|moisture|water"
_LARGEST_CORRECTION_G_CM3, _LARGEST_CORRECTION_PERCENT = 0.2, 6.0
_OTHER_DENSITY = "湿潤|ρt|wet|bulk"


def _decimals_in(text: str) -> list[str]:
    """The figures of a text that could be densities in g/cm³, or that are densities in another unit."""
    converted = _IN_OTHER_UNIT.sub(
        lambda found: f"{float(found[1]) * (conversion(found[2], 'g/cm3') or 0):.3f}", plain_text(text[:1000])
    )
    return _DECIMAL.findall(converted)


class NumberClassifier:
    def __init__(self, rows: Rows, points: Sequence[FieldPoint]) -> None:
        self.rows, self.table, self.points = rows, rows.table, points
        self.highest_reference = max(point.rho_dmax_g_cm3 or 0.0 for point in points)
        self.usual = median([point.rho_d_g_cm3 for point in points])
        # Where the readings are wet densities, so would any others be. They are taken to be as wet as the wettest.
        is_wet = self.table.has("rho_t") and not self.table.has("rho_d")
        self.wetness = 1 + max(point.w_percent or 0.0 for point in points) / 100 if is_wet else 1.0
        own = ((p.rho_d_g_cm3, p.rho_t_g_cm3, p.rho_dmax_g_cm3, p.hole and p.hole.sand_density_g_cm3) for p in points)
        self.known = {round(value, digits) for values in own for value in values if value for digits in (2, 3)}

    def densities(self, cells: Sequence[str]) -> dict[int, float]:
        """By cell, the figures that could be dry densities and are none that we have, at the top of their rounding."""
        near = [
            (at, text)
            for at, cell in enumerate(cells)
            for text in _decimals_in(cell)
            if _READING_SHARES[0] <= float(text) / self.wetness / self.usual <= _READING_SHARES[1]
            and (decimals(text) > 1 or is_number(cell))
        ]
        least = 0.0 if any(decimals(text) > 1 for _, text in near) else _ROUND_READING_FROM * self.usual
        return {
            at: (float(text) + min(rounding_of(text), 0.005)) / self.wetness
            for at, text in near
            if float(text) >= least and round(float(text), 3) not in self.known
        }

    def readings(self, cells: Sequence[str]) -> tuple[float, ...]:
        return tuple(self.densities(cells).values())

    def may_be_densities(self, cells: Sequence[str]) -> bool:
        """Whether a column varies, and its figures are mostly of a density's size."""
        shares = [value / self.wetness / self.usual for value in map(number_in, cells) if value is not None]
        near = sum(_READING_SHARES[0] <= share <= _READING_SHARES[1] for share in shares)
        return 2 * near >= len(shares) and not len(set(cells)) == 1 < len(cells)

    def references(self, text: str) -> list[float]:
        """Those that a text names as such; or a little above the form's own, in a text on correcting or on the basis."""
        if re.search(RHO_DMAX.names, fold_name(text)):
            low, high = (share * self.usual for share in _REFERENCE_SHARES)
        elif re.search(_AS_REFERENCE, plain_text(text)) and not re.search(_OTHER_DENSITY, plain_text(text)):
            low, high = (share * self.highest_reference for share in _STEADY_REFERENCE_SHARES)
        else:
            return []
        return [value for value in map(float, _decimals_in(text)) if low <= value <= high]

    def density_correction(self, text: str) -> float | None:
        """By how much a correction that a text states would lower a dry density."""
        shift = _correction(text)
        if -_LARGEST_CORRECTION_G_CM3 < shift < 0 and not re.search(_WATER, plain_text(text)):
            return shift / self.wetness
        return None

    def steady_references(self, position: int, unit: str | None) -> dict[float, list[int]]:
        """The rows of each value, in a column that seldom changes and lies a little above the reference in use."""
        cells = self.table.filled_down(self.table.cells(position), position)
        if len(set(cells)) > max(1, len(cells) / 2):
            return {}
        size, found = conversion(unit, "g/cm3") if unit else 1.0, dict[float, list[int]]()
        for at, (cell, point) in enumerate(zip(cells, self.points, strict=True)):
            value = (number_in(cell) or 0) * (size or 0)
            low, high = (share * (point.rho_dmax_g_cm3 or point.rho_d_g_cm3) for share in _STEADY_REFERENCE_SHARES)
            if (unit or decimals(cell) > 1) and low < value < high:
                found.setdefault(value, []).append(at)
        return found

    def water_contents(self, cells: Sequence[str]) -> list[float]:
        """A column's figures, if they vary and each follows its row's water content."""
        values = [number_in(cell) or 0.0 for cell in cells]
        pairs = list(zip(values, map(_water_content, self.points), strict=True))
        gaps = [value - w for value, w in pairs]
        is_near = max(gaps) - min(gaps) < _W_SPREAD and all(_W_SHARES[0] * w < v < _W_SHARES[1] * w for v, w in pairs)
        return values if is_near and len(set(values)) > 1 and {decimals(cell) for cell in cells} & {1} else []

    def lone_reference(self, cells: Sequence[str]) -> float | None:
        """A line's only figure, if it lies a little above the form's reference."""
        figures = [cell for cell in cells if number_in(cell) is not None]
        if len(figures) != 1 or decimals(figures[0]) < 2 or re.search(_OTHER_DENSITY, plain_text(" ".join(cells))):
            return None
        low, high = (share * self.highest_reference for share in _STEADY_REFERENCE_SHARES)
        values = map(float, _decimals_in(figures[0])) if self.rows.stated.options.get("rho_dmax") is None else ()
        return next((value for value in values if low < value < high), None)


def _correction(text: str) -> float:
    found = re.search(_CORRECTION, plain_text(text[:300]))
    if not found:
        return 0.0
    return float(found[2]) if found[1] in ("", "+") else -float(found[2])


def water_correction(text: str) -> float | None:
    """By how much a correction that a text states would raise a water content."""
    shift = _correction(text)
    return shift if 0 < shift < _LARGEST_CORRECTION_PERCENT and re.search(_WATER, plain_text(text)) else None


def _water_content(point: FieldPoint) -> float:
    return point.w_percent or 100 * ((point.rho_t_g_cm3 or 0) / point.rho_d_g_cm3 - 1)


def references_implied(cells: Sequence[str], points: Sequence[FieldPoint]) -> dict[int, float]:
    """If a column is in proportion to the dry density, as a Dc is: by row, the reference that it was divided by."""
    values = {at: value for at, cell in enumerate(cells) if (value := number_in(cell))}
    if len(set(values.values())) < 2 or not all(DC_RANGE[0] < value < DC_RANGE[1] for value in values.values()):
        return {}
    implied = {at: 100 * points[at].rho_d_g_cm3 / (value + rounding_of(cells[at])) for at, value in values.items()}
    usual = median(list(implied.values()))
    return implied if all(abs(value / usual - 1) < _SAME_REFERENCE_SHARE for value in implied.values()) else {}
