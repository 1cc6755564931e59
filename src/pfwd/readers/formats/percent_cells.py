"""Which cells of an .xlsx file are formatted as percentages. Excel shows 20 % and stores 0.2."""

import io
import re
import zipfile
from xml.etree import ElementTree

_BUILT_IN = {"9", "10"}
_CELL = re.compile(rb"<(?:\w+:)?c\s[^<>]{0,200}>")
_ATTRIBUTE = re.compile(rb"""\b([rs])=["'](\w+)["']""")


def _percent_styles(styles: ElementTree.Element) -> set[bytes]:
    formats = set(_BUILT_IN)
    for entry in styles.iterfind("{*}numFmts/{*}numFmt"):
        if "%" in re.sub(r'"[^"]*"|[\\_*].', "", entry.get("formatCode", "")):  # a quoted % is only a label
            formats.add(entry.get("numFmtId", ""))
    found = enumerate(styles.iterfind("{*}cellXfs/{*}xf"))
    return {str(at).encode() for at, style in found if style.get("numFmtId") in formats}


def percent_cells(data: bytes) -> dict[str, list[tuple[bytes, int]]]:
    """By worksheet, each cell's column letters and row number."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if "xl/styles.xml" not in archive.namelist():
            return {}
        if not (styles := _percent_styles(ElementTree.fromstring(archive.read("xl/styles.xml")))):
            return {}
        links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
        parts = {link.get("Id"): link.get("Target", "").removeprefix("/xl/") for link in links}
        cells = {}
        for sheet in ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind("{*}sheets/{*}sheet"):
            part = parts[next(value for key, value in sheet.items() if key.endswith("}id"))]
            tags = (dict(_ATTRIBUTE.findall(tag[0])) for tag in _CELL.finditer(archive.read(f"xl/{part}")))
            places = (re.fullmatch(rb"(\D+)(\d+)", tag.get(b"r", b"")) for tag in tags if tag.get(b"s") in styles)
            cells[sheet.get("name", "")] = [(place[1], int(place[2])) for place in places if place]
        return cells
