"""A printed worksheet of twelve columns, filled from the top and broken into pages by hand."""

import io
from collections.abc import Mapping
from dataclasses import replace
from math import ceil

from openpyxl.cell import Cell as SheetCell
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.drawing.image import Image
from openpyxl.drawing.spreadsheet_drawing import AnchorMarker, OneCellAnchor, TwoCellAnchor
from openpyxl.drawing.xdr import XDRPositiveSize2D
from openpyxl.worksheet.cell_range import CellRange
from openpyxl.worksheet.pagebreak import Break
from openpyxl.worksheet.worksheet import Worksheet

from ... import palette
from ...files.grid import address, column_letters
from ...files.xlsx import styles
from ...files.xlsx.markup import cell_text
from ...files.xlsx.styles import Pen, Style
from ..document import TITLE_FIELDS, Report
from ..text import COLUMN_WIDTH, COLUMNS, lines_of

PAGE_WIDTH = COLUMNS * COLUMN_WIDTH
# Of the sheet, once scaled to the paper's width. Some is slack, since fonts change the scale.
_LETTER_HEIGHT, _A4_HEIGHT = 768.0, 848.0
# A sheet is scaled to fit between its margins, so wider margins put more rows on a page.
_TIGHT_MARGIN, _TIGHT_GAIN = 0.75, 1.07  # inches, and the height gained by them
BODY = 9.0  # the size of the text
TEXT = Style(BODY)
_EMU = 12700  # per point
SUBSCRIPT = "\0"  # opens and closes a subscript in the text given to `rich`


def marked(symbol: str) -> str:
    base, _, subscript = symbol.partition("_")
    return f"{base}{SUBSCRIPT}{subscript}{SUBSCRIPT}" if subscript else base


def rich(*runs: tuple[str, Style]) -> CellRichText:
    blocks = []
    for text, style in runs:
        for index, part in enumerate(text.split(SUBSCRIPT)):
            font = InlineFont(styles.FONT, sz=style.size, b=style.bold, color="FF" + style.colour)
            font.vertAlign = "subscript" if index % 2 else None
            # openpyxl loses a run that is only a space.
            blocks += (
                [TextBlock(font, cell_text(part if part.strip() else part + "\u200b"))]
                if part
                else []
            )
    return CellRichText(blocks)


def height_of(text: str, span: int, size: float = BODY) -> float:
    """A subscript is about two thirds as wide as other text."""
    parts = enumerate(text.split(SUBSCRIPT))
    plain = "".join(part[: ceil(len(part) * 0.65)] if index % 2 else part for index, part in parts)
    return min(lines_of(plain, span * COLUMN_WIDTH - 8 * (span > 2), size) * size * 1.25 + 2, 400)


class Page:
    """`row` is the next free row, from 0. `results` holds what each formula gives."""

    def __init__(
        self, sheet: Worksheet, pen: Pen, report: Report, block: Mapping[str, str], is_tight: bool
    ) -> None:
        self.sheet, self.pen = sheet, pen
        self.results: dict[str, object] = {}
        self.row, self._used = 0, 0.0
        self._height = _LETTER_HEIGHT if report.is_letter else _A4_HEIGHT
        for column in range(COLUMNS):
            sheet.column_dimensions[column_letters(column)].width = COLUMN_WIDTH / 0.75 / 7
        styles.fit_to_page(sheet, report.is_letter)
        if is_tight:
            sheet.page_margins.left = sheet.page_margins.right = _TIGHT_MARGIN
            self._height *= _TIGHT_GAIN
        sheet.print_options.horizontalCentered = True
        sheet.oddFooter.left.text, sheet.oddFooter.right.text = report.imprint, "Sheet &P of &N"
        sheet.oddFooter.left.size = sheet.oddFooter.right.size = 8
        self._title_block(report, block)
        self.banner = self.put(
            0, COLUMNS, None, Style(9, bold=True, colour=palette.RED, align="center")
        )
        self.advance(12.75)
        self._top, self.room = self._used, self._height - self._used
        sheet.print_title_rows = f"1:{self.row}"

    def _title_block(self, report: Report, block: Mapping[str, str]) -> None:
        heading = Style(
            12, bold=True, colour=palette.NAVY, fill=palette.SHADE, indent=1, borders="ltb"
        )
        self.put(0, 9, block["heading"], heading)
        self.put(9, 3, None, replace(heading, borders="rtb"))
        if report.logo:
            height = min(20.0, 135 / report.logo.aspect)
            width = height * report.logo.aspect
            image = Image(io.BytesIO(report.logo.png))
            corner = AnchorMarker(9, int(6 * _EMU), 0, int((24 - height) / 2 * _EMU))
            image.anchor = OneCellAnchor(
                corner, XDRPositiveSize2D(int(width * _EMU), int(height * _EMU))
            )
            self.sheet.add_image(image)
        self.advance(24)
        name, value = Style(8, colour=palette.GREY, borders="ltb"), Style(BODY, borders="rtb")
        for fields in (
            (("project", 9), ("job", 3)),
            (("title", 9), ("revision", 3)),
            (("prepared_by", 4), ("checked_by", 5), ("date", 3)),
        ):
            column = 0
            for key, span in fields:
                self.put(
                    column, 1, block["title_name"] if key == "title" else TITLE_FIELDS[key], name
                )
                self.put(column + 1, span - 1, block[key] or None, value)
                column += span
            self.advance(max(15, *(height_of(block[key], span - 1) for key, span in fields)))

    def put(self, column: int, span: int, value: object, style: Style) -> SheetCell:
        """Writes on the current row, and returns the cell."""
        cell = self.sheet.cell(self.row + 1, column + 1)
        self.pen.write(cell, value, style)
        if span > 1:
            for other in range(column + 1, column + span) if style.borders or style.fill else ():
                self.pen.style(self.sheet.cell(self.row + 1, other + 1), style)
            # merge_cells would compare each new range with all the others.
            self.sheet.merged_cells.ranges.add(
                CellRange(None, column + 1, self.row + 1, column + span, self.row + 1)
            )
        return cell

    def set_formula(self, cell: SheetCell, formula: str, result: object) -> None:
        cell.value = f"={formula}"
        self.results[cell.coordinate] = result

    def advance(self, height: float) -> None:
        self.sheet.row_dimensions[self.row + 1].height = round(height / 0.75) * 0.75
        self.row += 1
        self._used += height

    def keep(self, height: float) -> bool:
        """Starts a new page unless this much fits on the present one, and says if it did."""
        if self._used + height <= self._height or self._used == self._top:
            return False
        self.sheet.row_breaks.append(Break(self.row))
        self._used = self._top
        return True

    @property
    def length(self) -> float:
        """The pages filled so far, such as 2.1."""
        return len(self.sheet.row_breaks) + min((self._used - self._top) / self.room, 0.99)

    def paragraph(self, text: str, style: Style = TEXT) -> None:
        height = height_of(text, COLUMNS, style.size)
        self.keep(height)
        self.put(0, COLUMNS, text, style)
        self.advance(height)

    def frame(self, height: float) -> TwoCellAnchor:
        """Rows for a picture or a chart, which is tied to their corners whatever the fonts."""
        first, count = self.row, int(height // 30) + 1
        for _ in range(count):
            self.advance(height / count)
        return TwoCellAnchor(
            "twoCell",
            AnchorMarker(0, 0, first, 0),
            AnchorMarker(COLUMNS - 1, int(COLUMN_WIDTH * 0.97 * _EMU), self.row, 0),
        )

    def finish(self) -> None:
        self.sheet.print_area = f"A1:{address(self.row, COLUMNS - 1)}"
