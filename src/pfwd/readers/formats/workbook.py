"""The worksheets of an .xlsx or .xls file as grids of text."""

import datetime
import io
import re
from collections.abc import Sequence
from typing import TYPE_CHECKING

from pfwd.messages import PfwdError
from pfwd.readers.files import MEGABYTE
from pfwd.readers.table.appearance import Address, Appearance, column_index
from pfwd.readers.table.grid import Grid, Line

if TYPE_CHECKING:
    from pfwd.readers.formats.xlsx_appearance import Formatting

UNPACKED_LIMIT = 100 * MEGABYTE
CELL_LIMIT = 5_000_000  # of a worksheet's rectangle from A1, which the parser holds in full

_ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _OLE))


def _refuse_huge(data: bytes, file: str) -> None:
    """Refuse a workbook that unpacks to too much, or whose few cells lie very far apart."""
    import zipfile

    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(entry.file_size for entry in archive.infolist()) > UNPACKED_LIMIT:
            raise PfwdError("workbook_too_large", file=file)
        if "xl/workbook.xml" not in archive.namelist():
            raise PfwdError("workbook_unreadable", file=file)
        for entry in archive.infolist():
            if "worksheets/" not in entry.filename:
                continue
            with archive.open(entry) as stream:
                xml = stream.read(entry.file_size)  # no further than it declares
            rows, letters = 0, set()
            # A cell that closes itself holds only a format, and takes no room.
            for cell in re.finditer(rb"""\br=["']([A-Za-z]{1,7})(\d{1,12})["'][^<>]{0,200}(?<!/)>""", xml):
                letters.add(cell[1])
                rows = max(rows, int(cell[2]))
            if rows * max((column_index(name.decode()) + 1 for name in letters), default=0) > CELL_LIMIT:
                raise PfwdError("workbook_too_large", file=file)


def _text(value: object) -> str:
    if isinstance(value, float):
        # With a fourth decimal, 1.234 cannot be taken for a thousand and more among cells with decimal commas.
        text = f"{value:.15g}"
        return f"{text}0" if re.fullmatch(r"-?[1-9]\d{0,2}\.\d{3}", text) else text
    if isinstance(value, datetime.datetime):
        return value.isoformat(" ", "seconds")
    if isinstance(value, datetime.time):
        return value.isoformat("seconds")
    return str(value).strip()


def _formatting(data: bytes, file: str) -> dict[str, "Formatting"]:
    if data.startswith(_ZIP):
        from pfwd.readers.formats.xlsx_appearance import xlsx_formatting

        _refuse_huge(data, file)
        return xlsx_formatting(data)
    from pfwd.readers.formats.xls_appearance import xls_formatting

    return xls_formatting(data)


def _merged(ranges: Sequence[tuple[Address, Address]], height: int, width: int) -> dict[Address, Address]:
    """Each cell of a merged range, as far as the worksheet is filled, with the range's first cell."""
    merged: dict[Address, Address] = {}
    for (top, left), (bottom, right) in ranges:
        for row in range(top, min(bottom + 1, height)):
            for column in range(left, min(right + 1, width)):
                merged[row + 1, column] = top + 1, left
        if len(merged) >= height * width:  # ranges that overlap, in a damaged file
            break
    return merged


def workbook_grids(data: bytes, file: str) -> list[Grid]:
    """Every worksheet. A cell with an error such as #DIV/0! reads as blank, and is listed in the grid's appearance."""
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    try:
        formatting = _formatting(data, file)
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        grids = []
        for entry in book.sheets_metadata:
            if entry.typ != SheetTypeEnum.WorkSheet:
                continue
            sheet = book.get_sheet_by_name(entry.name)
            rows = sheet.to_python(skip_empty_area=False)
            height, width = len(rows), len(rows[0]) if rows else 0
            appearance, percentages = formatting.get(entry.name, (Appearance(), []))
            for row, column in percentages:
                if row <= height and column < width and isinstance(value := rows[row - 1][column], int | float):
                    rows[row - 1][column] = f"{100 * value:.12g}%"
            appearance = appearance._replace(
                hidden=entry.visible != SheetVisibleEnum.Visible,
                merged=_merged(sheet.merged_cell_ranges or (), height, width),
            )
            lines = [Line(at + 1, list(map(_text, row))) for at, row in enumerate(rows) if row.count("") < len(row)]
            grids.append(Grid("workbook", [line for line in lines if any(line.cells)], entry.name, False, appearance))
    except (PfwdError, KeyboardInterrupt):
        raise
    except BaseException:  # the parser reports some damage as a panic, which is no Exception
        raise PfwdError("workbook_unreadable", file=file) from None
    return grids
