"""Telling a hard seating drop from a real blow that only rebounds follow.

A heavy plate sinks into loose ground at its first blow, and some machines then deliver a quarter more load than they
do afterwards. A weight that lands again by itself gives at most 62 % of the load, and less each time. Both figures are
from real Rincent surveys.
"""

from collections.abc import Mapping

LEAST_AFTER_SEATING = 0.68  # of the hardest seating drop, for a lone later drop to be a real one
LEAST_IF_REPEATED = 0.5  # the same where two later drops agree, which successive rebounds never do


def hard_seating_drops(loads_n: Mapping[int, float], seating_drops: int, alike: float) -> list[int]:
    """The seating drops that are harder than the real drops after them, and so no measure of those.

    `loads_n` are by position at the station, counted from 0. A load within the share `alike` of another agrees with it.

    >>> hard_seating_drops({0: 9900, 1: 8500, 2: 8400}, 1, 0.88), hard_seating_drops({0: 8300, 1: 1100, 2: 4700}, 1, 0.88)
    ([0], [])
    """
    counted = max((load for place, load in loads_n.items() if place >= seating_drops), default=0.0)
    harder = [place for place, load in loads_n.items() if place < seating_drops and alike * load > counted]
    agreeing = [place for place, load in loads_n.items() if place not in harder and load >= alike * counted]
    least = LEAST_IF_REPEATED if len(agreeing) > 1 else LEAST_AFTER_SEATING
    return harder if counted >= least * max(loads_n.values(), default=0.0) else []
