"""The formulas that mark a filled block of results as out of date."""

from collections.abc import Iterator
from itertools import pairwise

from ...files.grid import Grid, Position, column_letters
from ...files.xlsx.patch import NewCell
from ...notation import excel
from ...tables.answers import READ_AS
from ...tables.columns import OUT_OF_DATE
from ...tables.record import first_column_of_ours, our_cells
from .staleness import (
    LAST_COLUMN,
    LAST_LINE,
    counts,
    filled_cells,
    fixed,
    holds,
    in_parts,
    is_steady,
    signatures,
    tests_of_sheets,
    unless_changed,
    whole_lines,
)
from .surroundings import Surroundings

_WATCH = "IFERROR(IF(AND("  # how a formula that watches a line of inputs starts
_STALE = f"{OUT_OF_DATE}: an input has changed, so fill it again"
Edits = dict[int, dict[int, NewCell]]


class BlockWatch:
    """A changed or moved cell trips its line's cell in a hidden column, and a new or deleted one
    changes a count in the banner."""

    def __init__(self, grid: Grid, around: Surroundings, banner: Position, column: int) -> None:
        self.grid, self.around, self.banner, self.column = grid, around, banner, column
        self.free = signatures(grid, range(len(grid.rows)))
        self.circular = around.users_of(grid, [banner[0]], [banner[1]])

    def add_to(self, edits: Edits) -> None:
        grid, column = self.grid, self.column
        for cell, formula in grid.formulas.items():
            if cell[1] == column and formula.startswith(_WATCH):
                edits[cell[0]][column] = NewCell()
        written = {(line, j) for line, cells in edits.items() for j in cells}
        taken = {line for line, j in filled_cells(grid) - written if j == column}
        waiting: list[str] = []  # tests that have found no cell yet
        for line, tests in self._tests(written):
            waiting += tests
            if waiting and line not in taken:
                first, *others = in_parts(waiting)
                edits[line][column] = NewCell(0.0, None, unless_changed(first, "0", "1"))
                waiting = [test for part in others for test in part]
        line, place = self.banner
        if place in edits[line]:
            edits[line][place] = edits[line][place]._replace(formula=self._banner(edits))

    def _tests(self, written: set[Position]) -> Iterator[tuple[int, list[str]]]:
        grid, (top, left) = self.grid, self.banner
        followers = self.around.users_of(grid, range(len(grid.rows)), range(left - 2, self.column))
        typed = filled_cells(grid) - our_cells(grid) - written - followers - self.free
        barred = {left, self.column, *(column for _, column in self.circular)}
        lines: dict[int, list[str]] = {}
        for line, column in sorted(cell for cell in typed if is_steady(grid, cell)):
            letters = column_letters(column)
            where = f"INDEX(${letters}:${letters},{line + 1})"
            where = fixed(line, column) if column in barred else where
            lines.setdefault(line, []).append(holds(where, grid.cell(line, column)))
        yield from lines.items()
        others = [
            *tests_of_sheets(self.around.materials, "Materials"),
            *tests_of_sheets(self.around.answers, READ_AS),
        ]
        yield from enumerate([[], [], *others], max([top, *lines]) + 1)

    def _banner(self, edits: Edits) -> str:
        line, column = self.banner
        filled = filled_cells(self.grid)
        for i, cells in edits.items():
            filled -= {(i, j) for j in cells}
            filled |= {
                (i, j) for j, new in cells.items() if new.formula or new.value not in (None, "")
            }
        barred = {line, *(i for i, _ in self.circular)}
        areas = whole_lines(0, LAST_LINE, barred)
        if not any(i == line for i, _ in self.circular):
            areas += [(line, 0, line, column - 1), (line, column + 1, line, LAST_COLUMN)]
        # Counted apart, or a result that was cleared would hide an input that was typed.
        bands = [0, first_column_of_ours(self.grid) or column - 2, self.column + 1, LAST_COLUMN + 1]
        areas = [
            (top, max(left, start), bottom, min(right, end - 1))
            for top, left, bottom, right in areas
            for start, end in pairwise(bands)
        ]
        watch = column_letters(self.column)
        tests = [
            f"SUM(${watch}:${watch})=0",
            f"ROW({fixed(line, column - 1)})={line + 1}",
            f"COLUMN({fixed(line, column - 1)})={column}",
            f"COLUMN({fixed(line, self.column + 1)})={self.column + 2}",
            *counts(areas, filled, self.free),
        ]
        return unless_changed(tests, '""', excel.string(_STALE))
