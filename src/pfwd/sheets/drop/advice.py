"""Advice after trial drops."""

from pfwd.core.drop.advice import Advice
from pfwd.messages import Words
from pfwd.sheets.common import footer, heading_fields, warning_notes
from pfwd.sheets.display import number
from pfwd.sheets.model import Block, Cell, Column, Field, Fields, Notes, Page, Sheet, Show, Table


def build(advice: Advice, t: Words) -> Sheet:
    columns = [
        Column(t("drop_plate_short"), "mm"), Column(t("drop_weight"), "kg"), Column(t("drop_height"), "cm"),
        Column(t("drop_deflection"), "mm", 3), Column(t("advise_time"), "ms", 1), Column(t("drop_load"), "N", 0),
    ]  # fmt: skip
    trials = [(x.plate_mm, x.weight_kg, x.height_cm, x.deflection_mm, x.zero_peak_ms, x.load_n) for x in advice.trials]
    items = [
        Field(t("drop_plate"), advice.plate_mm, "mm"),
        Field(t("drop_weight"), advice.weight_kg, "kg"),
        Field(t("drop_height"), ", ".join(map(number, advice.heights_cm)), "cm"),
        Field(t("drop_target"), Cell(advice.target_deflection_mm, 3), "mm"),
        Field(t("advise_expected"), ", ".join(number(d, 2) for d in advice.expected_deflections_mm), "mm"),
        Field(t("advise_expected_time"), Cell(advice.expected_zero_peak_ms, 0), "ms"),
    ]
    blocks: list[Block] = [
        Fields(heading_fields(advice.heading, t), show=Show.FILES),
        Table(columns, trials, t("advise_trials")),
        Notes([t.say(reason) for reason in advice.reasons]),
        Fields(items, t("advise_use"), across=1, results=True),
        warning_notes(advice.warnings, t),
    ]
    expected = zip(advice.heights_cm, advice.expected_deflections_mm, strict=True)
    rows = [(advice.plate_mm, advice.weight_kg, height, deflection) for height, deflection in expected]
    header = ("plate_mm", "weight_kg", "height_cm", "expected_deflection_mm")
    return Sheet(t.lang, [Page(t("advise_title"), t("advise_title"), blocks)], [header, *rows], footer(advice, t))
