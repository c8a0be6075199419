"""The hidden sheet that holds the charts' points and the small formulas behind the printed ones."""

from collections.abc import Sequence
from math import isnan
from typing import Any

from openpyxl.utils import quote_sheetname
from openpyxl.worksheet.worksheet import Worksheet

from ...files.xlsx import styles
from ...files.xlsx.styles import Pen


class DataSheet:
    """One long column, from which each user takes the next cells."""

    def __init__(self, sheet: Worksheet, pen: Pen) -> None:
        self.sheet, self._pen = sheet, pen
        self.results: dict[str, Any] = {}
        self._row = 1
        sheet.sheet_state = "hidden"
        pen.write(
            sheet["A1"],
            "Chart points, and helper formulas for the calculation sheets",
            styles.HEADING,
        )

    def add(self, values: Sequence[Any], formulas: Sequence[str] = ()) -> str:
        """Stores values, as the results of `formulas` if given, and returns their reference."""
        first = self._row + 1
        for index, value in enumerate(values):
            self._row += 1
            cell = self.sheet.cell(self._row, 1)
            if formulas:
                cell.value, self.results[cell.coordinate] = f"={formulas[index]}", value
            elif not isnan(value):
                cell.value = value
        cells = f"$A${first}" + (f":$A${self._row}" if self._row > first else "")
        return f"{quote_sheetname(self.sheet.title)}!{cells}"
