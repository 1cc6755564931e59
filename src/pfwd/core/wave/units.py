"""An accelerometer's unit, checked against gravity: at rest it reads either 0 or 1 g."""

import math
from collections.abc import Mapping

from pfwd.messages import Message, msg

GRAVITY_M_S2 = 9.80665
# What 1 g comes to, in m/s², when the values are not in the unit that their heading says.
_MISLABELLED = (
    1.0,  # g, called m/s²
    GRAVITY_M_S2**2,  # m/s², called g
    GRAVITY_M_S2 / 0.3048,  # ft/s², called m/s²
    GRAVITY_M_S2 / 0.0254,  # in/s², called m/s²
    100 * GRAVITY_M_S2,  # gal or mg, called m/s²
    1000 * GRAVITY_M_S2,  # mm/s² called m/s², or gal called g
)
_TOLERANCE = 0.06  # a sensor's own offset and tilt


def _is_near(resting_m_s2: float, level: float) -> bool:
    return math.isclose(abs(resting_m_s2), level, rel_tol=_TOLERANCE)


def unit_doubts(resting_m_s2: Mapping[str, float]) -> dict[str, Message]:
    """A warning for each of these accelerometers, by name, whose resting level is gravity in another unit."""
    suspect = {name for name, value in resting_m_s2.items() if any(_is_near(value, level) for level in _MISLABELLED)}
    with_gravity = suspect | {name for name, value in resting_m_s2.items() if _is_near(value, GRAVITY_M_S2)}
    if 2 * len(with_gravity) <= len(resting_m_s2):
        # Most of these sensors do not show gravity at all, so 1 m/s² is just as likely an offset.
        suspect = {name for name in suspect if abs(resting_m_s2[name]) > GRAVITY_M_S2}
    return {
        name: msg("acceleration_unit_doubtful", sensor=name, level=abs(value), factor=abs(value) / GRAVITY_M_S2)
        for name, value in resting_m_s2.items()
        if name in suspect
    }
