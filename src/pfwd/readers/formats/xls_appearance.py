"""What the values of an old .xls file do not tell: hidden rows and columns, struck-out text, errors and percentages."""

import io

import xlrd

from pfwd.readers.formats.xlsx_appearance import Formatting, is_percent_format
from pfwd.readers.table.appearance import Appearance


def xls_formatting(data: bytes) -> dict[str, Formatting]:
    """By worksheet."""
    book = xlrd.open_workbook(file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO())
    percent_formats = {key for key, entry in book.format_map.items() if is_percent_format(entry.format_str or "")}
    found = {}
    for sheet in book.sheets():
        struck, faults, percentages = set(), {}, []
        for row in range(sheet.nrows):
            for column, cell in enumerate(sheet.row(row)):
                if cell.ctype in (xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK):
                    continue
                address, style = (row + 1, column), book.xf_list[cell.xf_index]
                if book.font_list[style.font_index].struck_out:
                    struck.add(address)
                if style.format_key in percent_formats:
                    percentages.append(address)
                if cell.ctype == xlrd.XL_CELL_ERROR:
                    faults[address] = xlrd.error_text_from_code.get(cell.value, "#N/A")
        appearance = Appearance(
            hidden_rows={row + 1 for row, info in sheet.rowinfo_map.items() if info.hidden},
            hidden_columns={column for column, info in sheet.colinfo_map.items() if info.hidden},
            struck=struck,
            faults=faults,
        )
        found[sheet.name] = Formatting(appearance, percentages)
    return found
