"""A sheet as a worksheet function sees it.

A function is given the values of one range, which must not hold its own results. Of the rest of
the sheet, the host hands over what is typed: each constant, and the text of each formula.
"""

from collections.abc import Sequence
from dataclasses import replace

from ..files.grid import Block, Grid
from ..files.values import STRUCK_OUT, UNSEEN, Shown

FORMULA = "#FORMULA "  # what the hosts put before a formula's text
SHEET = "sheet"  # its name in messages


def grid_from_host(rows: Sequence[Sequence[object]], name: str = SHEET) -> Grid:
    formulas = {
        (line, column): cell.removeprefix(FORMULA).lstrip("{=")
        for line, row in enumerate(rows)
        for column, cell in enumerate(row)
        if isinstance(cell, str) and cell.startswith(FORMULA)
    }
    values = [list(row) for row in rows]
    for line, column in formulas:
        values[line][column] = UNSEEN
    return Grid(name, values, formulas=formulas)


def as_host_sees(grid: Grid, given: Block, name: str = SHEET) -> Grid:
    """A file's sheet with no formats, and with no results of formulas outside the `given` range."""
    top, left, bottom, right = given

    def seen(line: int, column: int, cell: object) -> object:
        if (line, column) in grid.formulas and not (
            top <= line <= bottom and left <= column <= right
        ):
            return UNSEEN
        if isinstance(cell, str):
            return cell.removeprefix(STRUCK_OUT)
        return float(cell) if isinstance(cell, Shown) else cell

    rows = [
        [seen(line, column, cell) for column, cell in enumerate(row)]
        for line, row in enumerate(grid.rows)
    ]
    return replace(Grid(name, rows), formulas=grid.formulas)
