"""The words that the drop test's options take, for a front end to offer."""

from pfwd.core.drop.formulas import SOIL_FACTORS
from pfwd.core.drop.record import CONTACTS, FITS, PROCEDURES

__all__ = ["CONTACTS", "FITS", "PROCEDURES", "SOILS"]

SOILS = tuple(SOIL_FACTORS)
