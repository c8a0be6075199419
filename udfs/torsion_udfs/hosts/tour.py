"""A workbook that shows each function at work, in live formulas with their results stored."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby
from math import floor, log10
from typing import Any

from openpyxl import Workbook
from openpyxl.cell import Cell as SheetCell
from openpyxl.worksheet.formula import ArrayFormula
from openpyxl.worksheet.worksheet import Worksheet

from torsion_xl import palette
from torsion_xl.files.grid import address, column_letters
from torsion_xl.files.values import ERROR_NUMBERS
from torsion_xl.files.xlsx import styles
from torsion_xl.files.xlsx.stored import saved
from torsion_xl.files.xlsx.styles import Pen, Style
from torsion_xl.notation import excel
from torsion_xl.output.text import lines_of

from ..declaration import DECLARATIONS, Declaration
from ..examples import BAD_CALL, TABLES, example_result, table_name

_WIDTHS = (24, 15, 52, 50)
_CELL = Style(borders="b")
_INTRODUCTION = (
    "Each result is a live formula, written out beside it. The cream cells on the Tables sheet are "
    "inputs. Without the add-in, Excel shows the stored results in Protected View, and #NAME? "
    "once editing is enabled."
)


def _variant(name: str, *example: Any, help: str) -> Declaration:
    return replace(DECLARATIONS[name], topic="Units and ranges", help=help, example=example)


RANGE_EXAMPLE = _variant(
    "TAU_MAX", "@torques", "@diameters", None, "kN*m, mm, MPa", help="One call does a whole column."
)
_VARIANTS = (
    _variant("TAU_MAX", 180000, 4, help="Plain numbers are in any consistent units."),
    _variant("TAU_MAX", "15 kip·ft", "4 in", None, "ksi", help="Text carries its own unit."),
    _variant(
        "TAU_MAX",
        "15 kip·ft",
        "4 in",
        help="With no unit named for it, the result is text that other functions accept.",
    ),
    _variant(
        "TWIST",
        "2 kN·m",
        "1,5 m",
        "steel",
        "2 1/2 in",
        None,
        "deg",
        help="A material's name may stand for a modulus.",
    ),
    RANGE_EXAMPLE,
)


def call_text(name: str, arguments: Sequence[Any], ranges: dict[str, str] | None = None) -> str:
    def text(argument: Any) -> str:
        if table := table_name(argument):
            return ranges[table] if ranges else table.replace(" ", "_")
        return (
            ""
            if argument is None
            else excel.string(argument)
            if isinstance(argument, str)
            else excel.number(argument)
        )

    return f"{name}({','.join(map(text, arguments))})"


def _format(result: Any) -> str:
    """Five significant figures, unless the number is short as it is."""
    if not isinstance(result, float) or result == float(f"{result:.5g}"):
        return "General"
    return f"{0:.{max(0, 4 - floor(log10(abs(result))))}f}"


def tour(
    declarations: Sequence[Declaration] | None = None, introduction: str = _INTRODUCTION
) -> bytes:
    return _Tour(declarations or [*_VARIANTS, *DECLARATIONS.values()]).write(introduction)


class _Tour:
    def __init__(self, declarations: Sequence[Declaration]) -> None:
        self.topics = list(dict.fromkeys(each.topic for each in declarations))
        self.declarations = sorted(declarations, key=lambda each: self.topics.index(each.topic))
        self.workbook, self.pen = Workbook(), Pen()
        self.workbook.remove(self.workbook.worksheets[0])
        self.main, self.tables, self.arrays = map(
            self.workbook.create_sheet, ("Functions", "Tables", "Arrays")
        )
        self.results: dict[str, dict[str, Any]] = {name: {} for name in self.workbook.sheetnames}
        self.ranges: dict[str, str] = {}

    def write(self, introduction: str) -> bytes:
        for sheet, widths in (
            (self.main, _WIDTHS),
            (self.tables, (17,) * 7),
            (self.arrays, (15,) * 7),
        ):
            styles.fit_to_page(sheet, landscape=sheet is self.main)
            for column, width in enumerate(widths):
                sheet.column_dimensions[column_letters(column)].width = width
        self._write_tables()
        self._line(self.arrays, ["Functions that give several cells"], styles.TITLE, 26, first=True)
        self._line(
            self.main, ["The worksheet functions of torsion-xl"], styles.TITLE, 26, first=True
        )
        row = self._line(
            self.main, [introduction], styles.NOTE, 4 + 12 * lines_of(introduction, 700, 9)
        )
        self.main.merge_cells(f"A{row}:D{row}")
        row = self._line(
            self.main, ["Function", "Result", "Formula", "What it gives"], styles.HEAD, 18
        )
        self.main.freeze_panes, self.main.print_title_rows = f"A{row + 1}", f"{row}:{row}"
        for topic, group in groupby(self.declarations, key=lambda each: each.topic):
            self._line(self.main, [topic], styles.HEADING, 24)
            for declaration in group:
                self._show(declaration)
        return saved(self.workbook, self.results, lambda formula: True)

    def _line(
        self,
        sheet: Worksheet,
        values: Sequence[Any],
        style: Style,
        height: float,
        first: bool = False,
    ) -> int:
        row: int = 1 if first else sheet.max_row + 1
        for column, value in enumerate(values, 1):
            self.pen.write(sheet.cell(row, column), value, style)
        sheet.row_dimensions[row].height = height
        return row

    def _write_tables(self) -> None:
        sheet = self.tables
        self._line(sheet, ["Tables that the examples use"], styles.TITLE, 26, first=True)
        used = {table_name(argument) for each in self.declarations for argument in each.example}
        for name in (name for name in TABLES if name in used):
            top = self._line(sheet, [name.capitalize()], styles.HEADING, 24)
            for index, cells in enumerate(TABLES[name]):
                is_header = not index and all(isinstance(cell, str) for cell in cells)
                style = replace(styles.HEAD if is_header else styles.INPUT, align="center")
                bottom = self._line(sheet, cells, style, 26 if is_header else 15)
            self.ranges[name] = f"Tables!A{top + 1}:{address(bottom - 1, len(cells) - 1)}"
        if "error" in used:
            self._line(sheet, ["A call that fails on purpose, for TORSION_WHY"], styles.HEADING, 24)
            row = self._line(sheet, [None], _CELL, 15)
            self._formula(sheet.cell(row, 1), call_text(BAD_CALL[0], BAD_CALL[1:]), "#NUM!")
            self.ranges["error"] = f"Tables!A{row}"

    def _formula(self, cell: SheetCell, text: str, result: Any) -> None:
        cell.value = f"={text}"
        self.results[cell.parent.title][cell.coordinate] = result

    def _show(self, declaration: Declaration) -> None:
        formula = call_text(declaration.name, declaration.example, self.ranges)
        result = example_result(declaration)
        assert str(result).split()[0] not in ERROR_NUMBERS, (formula, result)
        texts = (f"={formula}", declaration.help)
        lines = [lines_of(text, 5 * width) for text, width in zip(texts, _WIDTHS[2:], strict=True)]
        lines.append(lines_of(result, 5 * _WIDTHS[1]) if isinstance(result, str) else 1)
        row = self._line(
            self.main,
            [declaration.name, "see Arrays", *texts],
            replace(_CELL, indent=1),
            5 + 13 * max(lines),
        )
        cell = self.main.cell(row, 2)
        if not isinstance(result, list):
            style = replace(_CELL, bold=True, align="right", colour=palette.NAVY)
            self.pen.style(cell, replace(style, number_format=_format(result)))
            self._formula(cell, formula, result)
            return
        self.pen.style(cell, replace(styles.NOTE, align="right", borders="b"))
        top = self._line(self.arrays, [f"={formula}"], replace(styles.HEADING, size=10), 26)
        for cells in result:
            is_header = isinstance(cells[0], str) and cells is result[0]
            style = styles.HEAD if is_header else replace(_CELL, number_format="0.000")
            bottom = self._line(self.arrays, cells, replace(style, align="right"), 15)
        anchor = self.arrays.cell(top + 1, 1)
        anchor.value = ArrayFormula(
            f"A{top + 1}:{address(bottom - 1, len(cells) - 1)}", f"={formula}"
        )
        self.results["Arrays"][anchor.coordinate] = result[0][0]
