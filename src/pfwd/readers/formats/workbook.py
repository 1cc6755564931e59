"""The worksheets of an .xlsx or .xls file as grids of text."""

import datetime
import io
import re

from pfwd.messages import PfwdError
from pfwd.readers.files import MEGABYTE
from pfwd.readers.table.grid import Grid, Line

UNPACKED_LIMIT = 100 * MEGABYTE
CELL_LIMIT = 5_000_000  # of a worksheet's rectangle from A1, which the parser holds in full

_ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _OLE))


def _column_number(letters: bytes) -> int:
    return sum((letter - 64) * 26**place for place, letter in enumerate(reversed(letters.upper())))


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
            if rows * max(map(_column_number, letters), default=0) > CELL_LIMIT:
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


def workbook_grids(data: bytes, file: str) -> list[Grid]:
    """Every worksheet. A cell with an error such as #DIV/0! reads as blank."""
    from python_calamine import CalamineWorkbook

    try:
        percents = {}
        if data.startswith(_ZIP):
            from pfwd.readers.formats.percent_cells import percent_cells

            _refuse_huge(data, file)
            percents = percent_cells(data)
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        grids = []
        for name in book.sheet_names:
            rows = book.get_sheet_by_name(name).to_python(skip_empty_area=False)
            for letters, number in percents.get(name, ()):
                row, column = rows[number - 1] if number <= len(rows) else [], _column_number(letters) - 1
                if column < len(row) and isinstance(value := row[column], int | float):
                    row[column] = f"{100 * value:.12g}%"
            lines = [Line(at + 1, list(map(_text, row))) for at, row in enumerate(rows) if row.count("") < len(row)]
            grids.append(Grid("workbook", [line for line in lines if any(line.cells)], name))
    except (PfwdError, KeyboardInterrupt):
        raise
    except BaseException:  # the parser reports some damage as a panic, which is no Exception
        raise PfwdError("workbook_unreadable", file=file) from None
    return grids
