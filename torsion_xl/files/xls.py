"""Reads an Excel 97 to 2003 workbook, through xlrd."""

import io
from itertools import pairwise
from typing import Any

import xlrd

from ..errors import FileError
from .grid import Grid
from .values import UNCALCULATED, Run, format_of, shown, text_in_cell

# The record that names the author, as xlwt writes it. It stores an empty text for every formula.
_BY_XLWT = b"\x5c\x00\x70\x00None"


def read_xls(data: bytes, name: str) -> list[Grid]:
    try:
        book = xlrd.open_workbook(
            file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
        )
        return [_grid(book, sheet, _BY_XLWT not in data) for sheet in book.sheets()]
    except Exception as error:  # xlrd raises anything at all on a damaged file
        raise FileError(
            f"{name} is damaged or encrypted, or is no workbook; save it as xlsx with no password"
        ) from error


def _grid(book: Any, sheet: Any, has_results: bool) -> Grid:
    rows = [
        [_cell(book, sheet, line, column, has_results) for column in range(sheet.row_len(line))]
        for line in range(sheet.nrows)
    ]
    return Grid(
        sheet.name,
        rows,
        merged=[
            (top, left, bottom - 1, right - 1) for top, bottom, left, right in sheet.merged_cells
        ],
        hidden_rows={line for line, info in sheet.rowinfo_map.items() if info.hidden},
        hidden_columns={column for column, info in sheet.colinfo_map.items() if info.hidden},
    )


def _cell(book: Any, sheet: Any, line: int, column: int, has_results: bool) -> object:
    cell = sheet.cell(line, column)
    style = book.xf_list[cell.xf_index]
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return xlrd.error_text_from_code.get(cell.value, "#VALUE!")
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return bool(cell.value)
    if cell.ctype in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE):
        code = (
            book.format_map[style.format_key].format_str
            if style.format_key in book.format_map
            else None
        )
        own = format_of(style.format_key, code, bool(book.font_list[style.font_index].struck_out))
        if own and own.is_date:
            return xlrd.xldate_as_datetime(min(max(cell.value, 0), 2.9e6), book.datemode)
        return shown(cell.value, own) if own else float(cell.value)
    if cell.ctype == xlrd.XL_CELL_TEXT and not cell.value and not has_results:
        return UNCALCULATED
    starts = [
        (0, style.font_index),
        *sheet.rich_text_runlist_map.get((line, column), ()),
        (None, 0),
    ]
    runs = [
        Run(
            cell.value[start:end],
            bool(book.font_list[font].struck_out),
            book.font_list[font].escapement == 1,
        )
        for (start, font), (end, _) in pairwise(starts)
    ]
    text = text_in_cell(runs)
    return text if text.strip() else None
