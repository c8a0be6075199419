"""The block beside a template's tables that shows its verdict, checks and charts as one types."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from openpyxl import Workbook
from openpyxl.chart.data_source import NumData, NumRef, NumVal
from openpyxl.drawing.spreadsheet_drawing import AnchorMarker, TwoCellAnchor
from openpyxl.utils import quote_sheetname
from openpyxl.worksheet.formula import ArrayFormula
from openpyxl.worksheet.worksheet import Worksheet

from .. import palette
from ..calculation.analysis import DIAGRAM_POINTS, Analysis
from ..calculation.listing import diagram_rows
from ..files.grid import address, column_letters, reference
from ..files.xlsx import styles
from ..files.xlsx.markup import UTILISATION_FORMAT
from ..files.xlsx.patch import NewCell
from ..files.xlsx.styles import Pen, Style
from ..tables.columns import CHECKS_HEADER, LIVE_LINES, LIVE_TITLE
from .fill.live import NOT_READ, WHOLE_COLUMN, sheet_formula
from .fill.live_block import POINTS_SHEET, BlockFormulas
from .xlsx.charts import live_chart

_WIDTHS = (40, 10, 10, 10, 8, 11, 13)
_HEADER, _REST = 6, 16  # the lines between them list the checks, with the worst first
_ALIGNED = {"Check": "left", "Case": "left", "Unit": "center", "Result": "center"}
_CHART_ROWS = 8
_NUMBER = "[>=1000]0;[<=-1000]-0;0.000"


class LiveBlock:
    """Each cell has a formula of its own, since an array would stop rows from being inserted."""

    def __init__(self, workbook: Workbook, pen: Pen) -> None:
        self.workbook, self.pen = workbook, pen
        self.results: dict[str, dict[str, Any]] = defaultdict(dict)
        self._charts = 0

    def _put(self, sheet: Worksheet, line: int, column: int, new: NewCell, style: Style) -> None:
        cell = sheet.cell(line + 1, column + 1)
        self.pen.style(cell, style)
        cell.value, self.results[sheet.title][cell.coordinate] = f"={new.formula}", new.value

    def add(self, sheet: Worksheet, analysis: Analysis, diagrams: Sequence[str]) -> None:
        left, right = sheet.max_column + 1, sheet.max_column + len(_WIDTHS)
        for offset, width in enumerate((3, *_WIDTHS), -1):
            sheet.column_dimensions[column_letters(left + offset)].width = width
        sheet.column_dimensions[column_letters(right + 1)].hidden = True
        sheet.page_setup.orientation = "landscape"
        self.pen.write(sheet.cell(1, left + 1), LIVE_TITLE, styles.HEADING)
        reading = NewCell(NOT_READ, None, sheet_formula((0, 0, WHOLE_COLUMN, left - 1)))
        self._put(sheet, 0, right + 1, reading, styles.NOTE)
        formulas = BlockFormulas(analysis, left, (0, right + 1))
        remark = Style(9, colour=palette.AMBER, vertical="top")
        self._put(sheet, 1, left, formulas.result("remark"), remark)
        sheet.merge_cells(reference((1, left, 1, right)))
        bold = Style(bold=True, wrap=False, number_format=UTILISATION_FORMAT)
        for line, (title, what) in enumerate(LIVE_LINES.items(), 2):
            self.pen.write(sheet.cell(line + 1, left + 1), title, replace(styles.NOTE, size=10))
            self._put(sheet, line, left + 1, formulas.result(what), bold)
            last = left + 2 if what in ("verdict", "utilisation") else right
            sheet.merge_cells(reference((line, left + 1, line, last)))
        for offset, title in enumerate(CHECKS_HEADER):
            align = _ALIGNED.get(title, "right")
            head = replace(styles.HEAD, align=align)
            self.pen.write(sheet.cell(_HEADER + 1, left + offset + 1), title, head)
            number_format = UTILISATION_FORMAT if title == "Utilisation" else _NUMBER
            style = Style(align=align, wrap=False, borders="b", number_format=number_format)
            for number, line in enumerate(range(_HEADER + 1, _REST), 1):
                self._put(sheet, line, left + offset, formulas.check(line, number, offset), style)
        rest = formulas.rest(_REST, _REST - _HEADER - 1)
        self._put(sheet, _REST, left, rest, replace(remark, wrap=False))
        sheet.merge_cells(reference((_REST, left, _REST, right)))
        checks = reference((_HEADER + 1, right, _REST - 1, right))
        styles.colour_verdicts(sheet, f"{address(2, left + 1)} {checks}")
        for index, what in enumerate(diagrams):
            self._chart(sheet, formulas, what, _REST + 1 + index * (_CHART_ROWS + 1))

    def _chart(self, sheet: Worksheet, formulas: BlockFormulas, what: str, top: int) -> None:
        analysis, left = formulas.analysis, formulas.left
        if POINTS_SHEET not in self.workbook:
            self.workbook.create_sheet(POINTS_SHEET).sheet_state = "hidden"
            self.workbook[POINTS_SHEET]["A1"] = LIVE_TITLE
        points, column = self.workbook[POINTS_SHEET], 2 * self._charts
        self._charts += 1
        rows = diagram_rows(analysis, what, analysis.display.unit)
        for line, row in enumerate(rows, 2):
            for offset, value in enumerate(row, column + 1):
                points.cell(line, offset, value)
        formula = f"={formulas.diagram(what)}"
        points[address(1, column)] = ArrayFormula(
            reference((1, column, DIAGRAM_POINTS + 1, column + 1)), formula
        )
        self.results[POINTS_SHEET][address(1, column)] = rows[0][0]
        source = f"{quote_sheetname(POINTS_SHEET)}!"
        title = (
            f'IFERROR({source}{address(1, column + 1)}&" against "&{source}{address(1, column)},"")'
        )
        self._put(
            sheet,
            top,
            left,
            NewCell(f"{rows[0][1]} against {rows[0][0]}", None, title),
            replace(styles.HEADING, size=10, wrap=False),
        )

        def series(offset: int) -> NumRef:
            letters, values = (
                column_letters(column + offset),
                [NumVal(i, v=repr(row[offset])) for i, row in enumerate(rows[1:])],
            )
            return NumRef(
                f"{source}${letters}$3:${letters}${DIAGRAM_POINTS + 2}",
                NumData("General", len(values), values),
            )

        corners = (
            AnchorMarker(left, 0, top + 1, 0),
            AnchorMarker(left + len(_WIDTHS), 0, top + 1 + _CHART_ROWS, 0),
        )
        sheet.add_chart(
            live_chart(series(0), series(1), what.startswith("deflection")),
            TwoCellAnchor("oneCell", *corners),
        )
