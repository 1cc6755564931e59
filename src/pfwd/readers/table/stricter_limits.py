"""Whether a figure that was not read could be a limit that a result does not reach."""

import re
from collections.abc import Collection, Sequence
from typing import NamedTuple

from pfwd.messages import Argument, Message, msg
from pfwd.readers.table.units import conversion
from pfwd.readers.table.unread_figures import Figure
from pfwd.readers.table.vocabulary import DEMAND, names_something_else

_SAME_SHARE = 0.02  # a form's own result, against ours


class Quantity(NamedTuple):
    """What a least value is set on. `names` and `others` are patterns: for it, and for what else has its unit."""

    unit: str
    names: str
    others: str
    farthest: float  # a limit is at most this many times the user's own
    usual: tuple[float, float]  # the range of the limits that specifications set


class PassingValue(NamedTuple):
    """A result that met the user's limit. `own` are other values of ours that the form may repeat."""

    name: str
    value: float
    limit: float
    rows: Collection[int]
    own: Sequence[float | None] = ()


def _as_quantity(figure: Figure, quantity: Quantity) -> tuple[float, bool, bool] | None:
    """Its value, whether it is named as the quantity and whether as a demand; None if it is plainly neither."""
    size = conversion(figure.unit, quantity.unit) if figure.unit else 1.0
    is_demand = bool(re.search(DEMAND, figure.words))
    is_named = bool(re.search(quantity.names, figure.words))
    if size is None or re.search(quantity.others, figure.words):
        return None
    if not (is_named or is_demand or figure.unit) and any(map(names_something_else, figure.words.split())):
        return None
    if not (is_named or figure.unit) and names_something_else(figure.words.strip()):
        return None
    return figure.value * size, is_named, is_demand


def limit_not_given(figures: Sequence[Figure], quantity: Quantity, option: Argument) -> list[Message]:
    """For a result with no verdict: a warning of the first figure that the form words as a limit on the quantity."""
    for figure in figures:
        value, _, is_demand = _as_quantity(figure, quantity) or (0.0, False, False)
        if is_demand and not figure.varies and quantity.usual[0] <= value <= quantity.usual[1]:
            return [msg("limit_not_given", where=figure.leftover.where, text=figure.leftover.text, option=option)]
    return []


def require_pass_despite_figures(
    figures: Sequence[Figure], quantity: Quantity, results: Sequence[PassingValue]
) -> None:
    """Ask about a figure that could be a stricter limit, or the form's own result on the other side of ours.

    No word is needed: a limit is a round figure a little above the user's own.
    """
    result_of = {row: result for result in results for row in result.rows}
    for figure in figures:
        if (found := _as_quantity(figure, quantity)) is None:
            continue
        value, is_named, is_demand = found
        is_round = (
            figure.value % (1 if value != figure.value else 5) == 0
            and not figure.varies
            and (is_named or not figure.in_text)
        )
        concerned = {id(result): result for row in figure.rows if (result := result_of.get(row))}.values()
        ours = [own for result in concerned for own in (result.value, *result.own) if own]
        if not is_demand and any(abs(value / own - 1) < _SAME_SHARE for own in ours):
            continue
        is_result = is_named and not (is_demand or is_round) and len(concerned) == 1
        for result in concerned:
            if (is_demand or is_round) and max(result.value, result.limit) < value <= quantity.farthest * result.limit:
                raise figure.leftover.question("unread_least", name=result.name, value=result.value)
            if is_result and result.limit / quantity.farthest < value < result.limit:
                raise figure.leftover.question("unread_result", name=result.name, value=result.value)
