"""Which drops of one height are seating, used or set aside, and why."""

from collections.abc import Mapping, Sequence
from typing import Literal

from pfwd.core.drop.record import DropReading, Settings
from pfwd.core.drop.seating import hard_seating_drops
from pfwd.core.lines import median
from pfwd.messages import Message, msg

REBOUND_LOAD = 0.88  # of the largest load at the height
LEAST_STEP = 0.1  # of the largest load, where loads are stepped by design: less is a false trigger
GROSS_DEFLECTION = 0.15  # off the height's median; good drops stay within about 7 %
_AGREEING_LOAD = 0.95  # of the largest, for loads that are surely from one height

Role = Literal["seating", "used", "rejected", "trial"]
# Who says which drops are bad: our rules; the crew's record sheet, and our rule for rebounds;
# or a reviewer's workbook alone, whose formulas know nothing but its marks.
Judge = Literal["rules", "crew", "reviewer"]


def _odd_loads(readings: Sequence[DropReading], sound: list[int]) -> dict[int, Message]:
    loads = sorted([readings[i].load_n or 0.0 for i in sound])
    if not loads or loads[0] >= REBOUND_LOAD * loads[-1]:
        return {}
    # One load far above three or more that agree is the odd one; otherwise the largest is the real blow.
    spike = len(loads) >= 4 and loads[-2] < REBOUND_LOAD * loads[-1] and loads[-4] > _AGREEING_LOAD * loads[-2]
    top = loads[-2] if spike else loads[-1]
    odd = {}
    for index in sound:
        load = readings[index].load_n or 0.0
        if not REBOUND_LOAD * top <= load <= top:
            odd[index] = msg("rebound" if load < top else "load_spike", no=readings[index].no, load=load, usual=top)
    return odd


def _comparable_loads(readings: Sequence[DropReading], sound: list[int], settings: Settings) -> list[int]:
    """The drops whose loads should agree."""
    if settings.procedure != "single-height":
        return sound
    loads = {index: readings[index].load_n or 0.0 for index in sound}
    if settings.stepped_loads:
        top = max(loads, key=loads.__getitem__, default=0)
        return [index for index in sound if index == top or loads[index] < LEAST_STEP * loads[top]]
    hard = hard_seating_drops(loads, settings.seating_drops, REBOUND_LOAD)
    return [index for index in sound if index not in hard]


def _odd_deflections(readings: Sequence[DropReading], averaged: list[int]) -> list[tuple[int, float]]:
    """The gross ones, worst first, with their ratio to the median."""
    if len(averaged) < 3:
        return []
    deflections = [readings[i].deflection_mm or 0.0 for i in averaged]
    centre = median(deflections)
    ratios = [(index, deflection / centre) for index, deflection in zip(averaged, deflections, strict=True)]
    odd = [pair for pair in ratios if not 1 / (1 + GROSS_DEFLECTION) <= pair[1] <= 1 + GROSS_DEFLECTION]
    return sorted(odd, key=lambda pair: -max(pair[1], 1 / pair[1]))


def screen(
    readings: Sequence[DropReading],
    set_aside: Mapping[int, Message],
    drops_wanted: int,
    settings: Settings,
    judge: Judge,
) -> tuple[list[Role], dict[int, Message]]:
    """The role of each drop of a height, and a message for those that are set aside or doubtful.

    `set_aside` are the drops that are known to be bad, with why. `drops_wanted` is the crew's number a height.
    """
    reasons = dict(set_aside)
    for index, reading in enumerate(readings):
        if reading.fault:
            reasons[index] = reading.fault
    sound = [i for i in range(len(readings)) if i not in reasons]
    if judge != "reviewer":
        reasons.update(_odd_loads(readings, _comparable_loads(readings, sound, settings)))
        sound = [i for i in sound if i not in reasons]
    # A bad drop does not count toward the six. Other makers' instruments count every blow.
    single = settings.procedure == "single-height"
    seating = [i for i in sound if i < settings.seating_drops] if single else sound[: settings.seating_drops]
    used = sound[len(seating) :]
    spare = len(sound) - drops_wanted if judge == "rules" else 0
    for rank, (index, ratio) in enumerate(_odd_deflections(readings, [] if settings.stepped_loads else used)):
        code = "deflection_outlier" if rank < spare else "deflection_doubtful"
        reasons[index] = msg(code, no=readings[index].no, percent=100 * (ratio - 1))
        if rank < spare:
            used.remove(index)
    roles: list[Role] = ["rejected"] * len(readings)
    for index in used:
        roles[index] = "used"
    for index in seating:
        roles[index] = "seating"
    return roles, reasons
