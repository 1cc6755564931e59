"""Steps in which the plate did not follow the load as it did in the steps on either side."""

from collections.abc import Sequence
from itertools import pairwise

from pfwd.core.places import located
from pfwd.core.plate_load.record import Row
from pfwd.core.plate_load.result import Step
from pfwd.core.plate_load.virgin import VirginPoint
from pfwd.messages import Argument, Message, msg

# Of the settlement that the stiffer of its neighbours would give a step: below the first share it is a question, and
# below the second a warning. Real curves have kinks of about a half. A shortfall must also be more than a dial's play.
_QUESTION_SHARE, _WARNING_SHARE, _SHORTFALL_MM = 0.4, 0.6, 0.12
_LONG_STEP_RATIO = 1.4  # a last step this much longer than the one before it may be a mistyped load
_EQUAL_STEPS_RATIO = 1.2
_SINKING_SHARE = 0.5  # of the last step's settlement, by which a plate does not sink while it is unloaded


def _doubt(code: str, row: Row, is_question: bool, **values: float) -> Message:
    problem = msg(code, **values)
    if is_question and not row.confirmed:
        line = row.where.values.get("line", "N") if row.where else "N"
        option = Argument("answers.use_rows", str(line))
        raise located(row.where, "plate_step_question", problem=problem, option=option, options=[option])
    return msg("plate_step_doubtful", where=row.where or "-", problem=problem)


def odd_step_warnings(
    curve: Sequence[VirginPoint], rows: Sequence[Row | None], steps: Sequence[Step], ends: Sequence[Row]
) -> list[Message]:
    """Gauges that were reset by less than a step's settlement, and a mistyped last load.

    `rows` has the last reading of each point of the virgin curve, and `ends` that of each step.
    """
    rises = [b.pressure_kpa - a.pressure_kpa for a, b in pairwise(curve)]
    settled = [b.settlement_mm - a.settlement_mm for a, b in pairwise(curve)]
    gives = [step / rise for step, rise in zip(settled, rises, strict=True)]
    warnings = []
    for at in range(1, len(gives)):
        is_last = at == len(gives) - 1
        expected = min(gives[at - 1], gives[at - 1 if is_last else at + 1]) * rises[at]
        row = rows[at + 1]
        if is_last and (at < 2 or max(rises[:at]) > _EQUAL_STEPS_RATIO * min(rises[1:at])):
            continue  # under loads that double, as in Britain, the ground often stiffens
        if row and settled[at] < _WARNING_SHARE * expected and expected - settled[at] > _SHORTFALL_MM:
            too_long = is_last and rises[at] > _LONG_STEP_RATIO * rises[at - 1]
            is_question = too_long or settled[at] < _QUESTION_SHARE * expected
            code = "plate_last_load_high" if too_long else "plate_step_short"
            warnings.append(
                _doubt(code, row, is_question, pressure=curve[at + 1][0], settled=settled[at], expected=expected)
            )
    top = max(reversed(steps), key=lambda step: step.pressure_kpa)
    if top.no == len(steps) - 2:
        sank = steps[-1].settlement_mm - top.settlement_mm
        if max(_SHORTFALL_MM, _SINKING_SHARE * settled[-1]) < sank < 3 * settled[-1]:
            warnings.append(
                _doubt("plate_last_load_low", ends[-1], True, pressure=steps[-1].pressure_kpa, settled=sank)
            )
    return warnings
