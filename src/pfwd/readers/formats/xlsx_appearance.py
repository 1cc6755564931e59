"""What the values of an .xlsx file do not tell: hidden rows and columns, struck-out text, errors and percentages."""

import io
import re
import zipfile
from typing import NamedTuple
from xml.etree import ElementTree

from pfwd.readers.table.appearance import Address, Appearance, column_index
from pfwd.readers.table.header import COLUMN_LIMIT
from pfwd.readers.table.vocabulary import NO_VALUE

_PERCENT_FORMATS = {"9", "10"}  # built into Excel
_CELL = re.compile(rb"<(?:\w+:)?c\s([^<>]{0,300}?)(?:/>|>(.{0,9000}?)</(?:\w+:)?c>)", re.S)
_ROW_OR_COLUMN = re.compile(rb"""<(?:\w+:)?(row|col)\s([^<>]{0,600})>""")
_ATTRIBUTE = re.compile(rb"""\b(\w+)=["']([^"']*)["']""")
_VALUE = re.compile(rb"<(?:\w+:)?v(?:\s[^<>]*)?>([^<]+)<")
_FORMULA = re.compile(rb"<(?:\w+:)?f[\s>/]")
_ERROR = re.compile(rb"""\bt=["']e["']""")


class Formatting(NamedTuple):
    """Excel shows a cell of `percentages` as 20 %, and stores 0.2."""

    appearance: Appearance
    percentages: list[Address]


class _Styles(NamedTuple):
    percent: set[bytes]
    struck: set[bytes]


def is_percent_format(code: str) -> bool:
    """A % in quotes is only a label.

    >>> is_percent_format("0.0%"), is_percent_format('0.0"%"')
    (True, False)
    """
    return "%" in re.sub(r'"[^"]*"|[\\_*].', "", code)


def _styles(archive: zipfile.ZipFile) -> _Styles:
    if "xl/styles.xml" not in archive.namelist():
        return _Styles(set(), set())
    root = ElementTree.fromstring(archive.read("xl/styles.xml"))
    percent_formats = set(_PERCENT_FORMATS)
    for entry in root.iterfind("{*}numFmts/{*}numFmt"):
        if is_percent_format(entry.get("formatCode", "")):
            percent_formats.add(entry.get("numFmtId", ""))
    struck_fonts = set()
    for index, font in enumerate(root.iterfind("{*}fonts/{*}font")):
        strike = font.find("{*}strike")
        if strike is not None and strike.get("val", "1") in ("1", "true"):
            struck_fonts.add(str(index))
    styles = _Styles(set(), set())
    for index, style in enumerate(root.iterfind("{*}cellXfs/{*}xf")):
        if style.get("numFmtId") in percent_formats:
            styles.percent.add(str(index).encode())
        if style.get("fontId") in struck_fonts:
            styles.struck.add(str(index).encode())
    return styles


def _hidden(xml: bytes) -> tuple[set[int], set[int]]:
    """The rows and the columns that are hidden, or dragged shut."""
    rows: set[int] = set()
    columns: set[int] = set()
    for tag in _ROW_OR_COLUMN.finditer(xml):
        attributes = dict(_ATTRIBUTE.findall(tag[2]))
        size = attributes.get(b"ht" if tag[1] == b"row" else b"width")
        if attributes.get(b"hidden") not in (b"1", b"true") and size not in (b"0", b"0.0"):
            continue
        if tag[1] == b"col":
            columns.update(range(int(attributes[b"min"]) - 1, min(int(attributes[b"max"]), COLUMN_LIMIT)))
        elif b"r" in attributes:
            rows.add(int(attributes[b"r"]))
    return rows, columns


def _formatting(xml: bytes, styles: _Styles) -> Formatting:
    struck, faults, percentages = set(), {}, []
    worth_scanning = styles.percent or styles.struck or _ERROR.search(xml) or _FORMULA.search(xml)
    for cell in _CELL.finditer(xml) if worth_scanning else ():
        attributes, content = dict(_ATTRIBUTE.findall(cell[1])), cell[2]
        place = re.fullmatch(rb"([A-Za-z]{1,3})(\d+)", attributes.get(b"r", b""))
        if not (place and content):
            continue
        address = int(place[2]), column_index(place[1].decode())
        if attributes.get(b"s") in styles.percent:
            percentages.append(address)
        if attributes.get(b"s") in styles.struck:
            struck.add(address)
        value, kind = _VALUE.search(content), attributes.get(b"t")
        if kind == b"e" and value:
            faults[address] = value[1].decode()
        elif not value and kind not in (b"str", b"inlineStr") and _FORMULA.search(content):  # "str" may be ""
            faults[address] = NO_VALUE
    rows, columns = _hidden(xml)
    return Formatting(Appearance(hidden_rows=rows, hidden_columns=columns, struck=struck, faults=faults), percentages)


def xlsx_formatting(data: bytes) -> dict[str, Formatting]:
    """By worksheet."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        styles = _styles(archive)
        links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
        parts = {link.get("Id"): link.get("Target", "").removeprefix("/").removeprefix("xl/") for link in links}
        found = {}
        for sheet in ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind("{*}sheets/{*}sheet"):
            part = parts[next(value for key, value in sheet.items() if key.endswith("}id"))]
            found[sheet.get("name", "")] = _formatting(archive.read(f"xl/{part}"), styles)
        return found
