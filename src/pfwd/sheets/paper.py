"""What every sheet gains when it goes into a file: subscripts in its labels, the firm's head and the instrument."""

from pfwd.core.results import Letterhead, Result
from pfwd.messages import Words
from pfwd.messages.paper import subscripted
from pfwd.sheets.common import date_text
from pfwd.sheets.model import Block, Chart, Field, Fields, Page, Sheet, Stationery, Table
from pfwd.sheets.registry import sheet_of

_DROP_KINDS = ("drop_test", "evd", "wave", "linearity", "advice")
_NOT_FOR_A_CLIENT = ("record_form", "inspection", "ports")


def _typeset(block: Block) -> Block:
    """Builders write a bare symbol as a label with no help from the catalogue."""
    if isinstance(block, Table):
        return block._replace(columns=[column._replace(label=subscripted(column.label)) for column in block.columns])
    if isinstance(block, Fields):
        items = [f._replace(label=subscripted(f.label)) if isinstance(f.label, str) else f for f in block.items]
        return block._replace(items=items)
    if isinstance(block, Chart):
        x, y = (axis._replace(label=subscripted(axis.label)) for axis in (block.x, block.y))
        return block._replace(x=x, y=y)
    return block


def _instrument_fields(kind: str, head: Letterhead, t: Words) -> list[Field]:
    if kind == "plate_load":
        number, day = head.plate_instrument, head.plate_calibration_date
    elif kind in _DROP_KINDS:
        number, day = head.instrument, head.calibration_date
    else:
        return []
    if number is None and day is None:
        return []
    return [Field(t("sheet_instrument"), number), Field(t("sheet_calibration_date"), date_text(day, t))]


def _page(page: Page, instrument: list[Field], t: Words) -> Page:
    blocks = list(page.blocks)
    if instrument and blocks and isinstance(head := blocks[0], Fields) and head.items[0].label == t("survey"):
        blocks[0] = head._replace(items=[*head.items, *instrument])
    return page._replace(blocks=[_typeset(block) for block in blocks])


def stationery(head: Letterhead, t: Words) -> Stationery:
    seals = head.seals
    if isinstance(seals, bool):
        seals = (t("seal_approver"), t("seal_checker"), t("seal_tester")) if seals else ()
    return Stationery(head.firm or "", seals=seals, page_numbers=head.page_numbers)


def typeset(sheet: Sheet, kind: str, head: Letterhead, t: Words) -> Sheet:
    instrument = _instrument_fields(kind, head, t)
    return sheet._replace(
        pages=[_page(page, instrument, t) for page in sheet.pages],
        summary=sheet.summary and _page(sheet.summary, instrument, t),
        stationery=stationery(head, t),
    )


def paper_sheet(result: Result, lang: str) -> Sheet:
    """A result's sheet as a client gets it. Its texts hold subscripts, which `display.runs` takes apart."""
    if result.kind in _NOT_FOR_A_CLIENT:
        return sheet_of(result, Words(lang))
    t = Words(lang, paper=True)
    return typeset(sheet_of(result, t), result.kind, result.heading.letterhead or Letterhead(), t)
