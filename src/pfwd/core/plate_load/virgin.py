"""What the virgin curve gives: its first straight part, and the pressure at which the ground fails."""

import itertools
from collections.abc import Sequence
from typing import NamedTuple

BEDDING_RATIO = 1.15
STRAIGHT_SHARE, KINK_RATIO, READING_MM = 0.05, 1.25, 0.02
GROWTH_RATIO, LAST_STEP_RATIO = 3.0, 5.0
GROWTH_OF_PLATE = 0.01


class VirginPoint(NamedTuple):
    pressure_kpa: float
    settlement_mm: float


def _give(a: VirginPoint, b: VirginPoint) -> float:
    """Settlement per unit of pressure."""
    return (b.settlement_mm - a.settlement_mm) / (b.pressure_kpa - a.pressure_kpa)


def _off(a: VirginPoint, b: VirginPoint, point: VirginPoint) -> float:
    """How much more a point has settled than the line through a and b."""
    return point.settlement_mm - a.settlement_mm - _give(a, b) * (point.pressure_kpa - a.pressure_kpa)


def bedded(curve: Sequence[VirginPoint]) -> bool:
    """Whether the first step is swollen by the plate's bedding in."""
    if len(curve) < 3:
        return False
    after = _give(curve[1], curve[2])
    return (
        after > 0
        and _give(curve[0], curve[1]) > BEDDING_RATIO * after
        and _off(curve[1], curve[2], curve[0]) < -READING_MM
    )


def _longest_run(points: Sequence[VirginPoint], share: float, kink_ratio: float) -> int:
    """The end of the longest run from the first point that keeps to its chord and stops before a bend."""
    first = points[0]
    for end in range(len(points) - 1, 1, -1):
        last, before = points[end], points[end - 1]
        allowed = max(READING_MM, share * (last.settlement_mm - first.settlement_mm))
        bends = _give(before, last) > kink_ratio * _give(first, before) and _off(first, before, last) > 2 * READING_MM
        if not bends and all(abs(_off(first, last, point)) <= allowed for point in points[1:end]):
            return end
    return 1


def straight_part(curve: Sequence[VirginPoint]) -> tuple[VirginPoint, VirginPoint]:
    """The ends of the first straight part, bedding aside.

    It is the longest run that stays within 5 % of its chord, and whose last step is not 25 % softer than the rest.
    """
    points = curve[1:] if bedded(curve) else curve
    end = _longest_run(points, STRAIGHT_SHARE, KINK_RATIO)
    if end == 1:
        # Steps that are now softer and now stiffer are scatter about a line. Steps that only soften are a bend.
        wider = _longest_run(points, 2 * STRAIGHT_SHARE, KINK_RATIO)
        gives = [_give(a, b) for a, b in itertools.pairwise(points[: wider + 1])]
        end = 1 if gives == sorted(gives) else wider
    return points[0], points[end]


def failure(curve: Sequence[VirginPoint], plate_mm: float) -> tuple[int | None, bool]:
    """The point from which settlement grows sharply and goes on doing so; or else whether the last step hints at it.

    Every later step must settle 3 times as much per unit of load as the curve before it, or 5 times where only one step
    lies before or after. Together they must settle by 1 % of the plate's size, or 0.5 % if that doubles the settlement.
    """
    gives = [_give(a, b) for a, b in itertools.pairwise(curve)]
    least_from = list(itertools.accumulate(reversed(gives), min))[::-1]
    hinted = False
    for at in range(1, len(gives)):
        usual = _give(curve[1 if at > 1 and bedded(curve) else 0], curve[at])
        growth = curve[-1].settlement_mm - curve[at].settlement_mm
        if usual > 0 and least_from[at] >= GROWTH_RATIO * usual:
            # One step on either side is thin evidence, and must be plainer.
            ratio = LAST_STEP_RATIO if at in (1, len(gives) - 1) else GROWTH_RATIO
            large = GROWTH_OF_PLATE * plate_mm / (2 if growth >= curve[at].settlement_mm else 1)
            # Steps no softer than the first make the second the odd one, and the first no bedding.
            odd_second = at == 2 and least_from[at] < KINK_RATIO * gives[0]
            if least_from[at] >= ratio * usual and growth >= large and not odd_second:
                return at, False
            hinted = True
    return None, hinted
