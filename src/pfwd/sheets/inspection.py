"""The report of `pfwd inspect`."""

from pfwd.core.inspection import Inspection
from pfwd.messages import Words
from pfwd.sheets.common import footer, warning_notes
from pfwd.sheets.model import Block, Column, Field, Fields, Notes, Page, Sheet, Show, Table, Value


def build(found: Inspection, t: Words) -> Sheet:
    order = None
    if found.newest_first is not None:
        order = t("inspect_newest_first" if found.newest_first else "inspect_oldest_first")
    facts = [
        Field(t("inspect_command"), f"pfwd {found.command}"),
        Field(t("inspect_layout"), t(f"layout_{found.layout}", format=found.file_format)),
        Field(t("inspect_encoding"), found.encoding),
        Field(t("inspect_sheet"), found.worksheet),
        Field(t("inspect_header"), None if found.file_format else found.header_line or t("inspect_no_header")),
        Field(t("inspect_rows"), found.rows),
        Field(t("inspect_order"), order),
        Field(
            t("drop_plate"),
            found.plate_from and t(f"from_{found.plate_from}", value=[f"{p:g} mm" for p in found.plates_mm]),
        ),
        Field(t("poisson"), found.poisson_from and t(f"from_{found.poisson_from}", value=found.poissons)),
    ]
    columns: list[list[Value]] = [
        [
            c.column,
            c.heading,
            c.role or t("inspect_unused"),
            t("inspect_assumed", unit=c.unit) if c.unit_assumed else c.unit,
            c.first_value,
        ]
        for c in found.columns
    ]

    regions: list[list[Value]] = [
        [region.place, t(f"map_{region.use}"), t.say(region.what) if region.what else None, region.text[:50]]
        for region in found.regions
    ]

    def table(title: str, labels: tuple[str, ...], rows: list[list[Value]]) -> Table:
        return Table([Column(t(f"inspect_{label}")) for label in labels], rows, t(f"inspect_{title}"))

    blocks: list[Block] = [
        Fields(facts, across=1),
        table("columns", ("column", "heading", "role", "unit", "first"), columns),
        table("settings", ("line", "role", "text"), [[s.line, s.role, s.text] for s in found.settings]),
        table("left_out", ("line", "text", "reason"), [[x.line, x.text, t.say(x.reason)] for x in found.left_out]),
        Table(
            [Column(t(f"map_{label}")) for label in ("cells", "use", "what")] + [Column(t("inspect_text"))],
            regions,
            t("map_title"),
        ),
        warning_notes([warning for warning in found.warnings if warning != found.error], t),
        Notes([t.say(found.error)] if found.error else [], t("error"), warning=True, show=Show.FILES),
    ]
    csv: list[list[Value]] = [["column", "heading", "role", "unit"]]
    csv += [[c.column, c.heading, c.role, c.unit] for c in found.columns]
    return Sheet(t.lang, [Page(t("inspect_title"), found.sources[0].name, blocks)], csv, footer(found, t))
