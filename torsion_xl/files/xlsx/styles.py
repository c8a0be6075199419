"""The look of the workbooks that we make, and writing cells so that text stays text."""

import re
from copy import copy
from dataclasses import dataclass
from typing import Any

from openpyxl.cell import Cell as SheetCell
from openpyxl.formatting.rule import CellIsRule
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.worksheet.worksheet import Worksheet

from ... import palette
from .markup import cell_text

FONT = "Calibri"


@dataclass(frozen=True)
class Style:
    """`borders` holds some of the letters l, r, t and b."""

    size: float = 10
    bold: bool = False
    italic: bool = False
    colour: str = palette.INK
    fill: str = ""
    align: str = "left"
    vertical: str = "center"
    indent: int = 0
    wrap: bool = True
    borders: str = ""
    number_format: str = "General"


TEXT = Style()
TITLE = Style(15, bold=True, colour=palette.NAVY, wrap=False)
HEADING = Style(11, bold=True, colour=palette.NAVY, vertical="bottom", wrap=False)
NOTE = Style(9, colour=palette.GREY)
HEAD = Style(9, bold=True, colour=palette.NAVY, fill=palette.SHADE, borders="tb")
INPUT = Style(colour=palette.BLUE, fill=palette.INPUT, borders="lrtb")


class Pen:
    """Writes the cells of one workbook. openpyxl is slow to look a style up, so each is kept."""

    def __init__(self) -> None:
        self._known: dict[tuple[Style, bool], Any] = {}

    def write(self, cell: SheetCell, value: object, style: Style) -> None:
        cell.value = cell_text(value) if isinstance(value, str) else value
        if isinstance(value, str):
            cell.data_type = "s"
        self.style(cell, style, isinstance(value, str) and bool(re.match("[-+=@]", value)))

    def style(self, cell: SheetCell, style: Style, is_quoted: bool = False) -> None:
        if (style, is_quoted) in self._known:
            cell._style = copy(self._known[style, is_quoted])
            return
        cell.font = Font(FONT, style.size, b=style.bold, i=style.italic, color="FF" + style.colour)
        cell.fill = PatternFill("solid", "FF" + style.fill) if style.fill else PatternFill()
        cell.alignment = Alignment(
            style.align,
            style.vertical,
            indent=style.indent,
            wrapText=style.wrap,
            shrinkToFit=not style.wrap and style.align == "right",
        )
        line = Side("thin", "FF" + palette.RULE)
        cell.border = Border(*(line if side in style.borders else Side() for side in "lrtb"))
        cell.number_format, cell.quotePrefix = style.number_format, is_quoted
        self._known[style, is_quoted] = copy(cell._style)


def colour_verdicts(sheet: Worksheet, cells: str) -> None:
    for word, (colour, fill) in palette.VERDICTS.items():
        look = {"font": Font(b=True, color="FF" + colour), "fill": PatternFill(bgColor="FF" + fill)}
        sheet.conditional_formatting.add(cells, CellIsRule("equal", [f'"{word}"'], **look))


def fit_to_page(sheet: Worksheet, is_letter: bool = False, landscape: bool = False) -> None:
    sheet.sheet_view.showGridLines = False
    sheet.sheet_properties.pageSetUpPr.fitToPage = True
    setup, margins = sheet.page_setup, sheet.page_margins
    setup.paperSize, setup.fitToWidth, setup.fitToHeight = 1 if is_letter else 9, 1, 0
    setup.orientation = "landscape" if landscape else "portrait"
    margins.left = margins.right = margins.top = 0.5
    margins.bottom, margins.footer, margins.header = 0.6, 0.3, 0.2
