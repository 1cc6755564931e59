"""The checks of the quantities that several methods take."""

from pfwd.calc.inputs import Choice, Number
from pfwd.core.density import phases
from pfwd.core.drop import formulas

DENSITY = Number(*phases.DENSITY_RANGE)
WATER_CONTENT = Number(*phases.W_RANGE)

DROP_LOAD = Number(*formulas.LOAD_RANGE_N)
DROP_DEFLECTION = Number(*formulas.DEFLECTION_RANGE_MM)
DROP_PLATE = Number(*formulas.PLATE_RANGE_MM)
CONTACT = Choice(formulas.CONTACT_FACTORS)
