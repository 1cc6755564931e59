"""A specification's criteria on K30, each with its value and its limit."""

from collections.abc import Sequence

from pfwd.core.specification import Criterion
from pfwd.messages import Words
from pfwd.sheets.cells import REACTION_UNIT, Row, digits_beside, verdict_word
from pfwd.sheets.model import Block, Cell, Column, Table, Verdict


def criteria_columns(t: Words) -> list[Column]:
    return [Column(t(key)) for key in ("criterion", "criterion_unit", "criterion_limit", "criterion_value", "verdict")]


def criteria_blocks(spec: str | None, criteria: Sequence[Criterion], t: Words) -> list[Block]:
    """The table under the specification's name, and its verdict; nothing if there is no specification."""
    if spec is None:
        return []
    rows: list[Row] = []
    for entry in criteria:
        is_count = entry.name in ("min_points", "max_unjudged")
        value = Cell(entry.value, 0 if is_count else digits_beside(entry.value, entry.limit))
        unit = "" if is_count else REACTION_UNIT
        rows.append([t(f"criterion_{entry.name}"), unit, entry.limit, value, verdict_word(entry.passed, t)])
    passed = all(entry.passed for entry in criteria)
    verdict = Verdict(t("spec_met" if passed else "spec_not_met", name=spec), passed)
    return [Table(criteria_columns(t), rows, f"{t('spec_label')}: {spec}"), verdict]
