"""The list of serial ports."""

from pfwd.core.drop.ports import PortList
from pfwd.messages import Words
from pfwd.sheets.common import footer
from pfwd.sheets.model import Column, Notes, Page, Sheet, Table


def build(result: PortList, t: Words) -> Sheet:
    rows = [(port.name, port.description) for port in result.ports]
    table = Table([Column(t("ports_name")), Column(t("ports_description"))], rows)
    page = Page(t("ports_title"), t("ports_title"), [table if rows else Notes([t("ports_none")])])
    return Sheet(t.lang, [page], [("name", "description"), *rows], footer(result, t))
