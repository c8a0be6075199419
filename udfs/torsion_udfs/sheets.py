"""The sheets and ranges that the DESIGN functions were given, so that each is solved once."""

from __future__ import annotations

import hashlib
from typing import TYPE_CHECKING

from torsion_xl.errors import InputError
from torsion_xl.tables.answers import READ_AS
from torsion_xl.tables.cells import check_for_error, is_empty
from torsion_xl.tables.columns import HELPER
from torsion_xl.tables.live import grid_from_host
from torsion_xl.units.choice import Choice

from .ranges import as_rows

if TYPE_CHECKING:
    from torsion_xl.calculation.analysis import Analysis

NO_DESIGN = (
    "design holds no design sheet; it needs its labels and tables, with their titles and headers"
)
_MOST_KEPT = 64
Cells = list[list[object]]


class Sheet:
    def __init__(
        self, cells: Cells, materials: Cells, title: str, is_range: bool, answers: Cells
    ) -> None:
        self.grid = grid_from_host(cells)
        self.others = [grid_from_host(materials, title), grid_from_host(answers, READ_AS)]
        if is_range:
            self.grid.name, self.grid.is_range = "design", True
        self._solved: dict[Choice, Analysis | None] = {}
        self._results: Cells = []

    def is_design(self, choice: Choice) -> bool:
        from torsion_xl.kinds import analyse_grid

        if choice not in self._solved:
            self._solved[choice] = analyse_grid(self.grid, self.others, choice)
        return self._solved[choice] is not None

    def analysis(self, choice: Choice) -> Analysis:
        found = self._solved[choice] if self.is_design(choice) else None
        if found is None:
            raise InputError(NO_DESIGN)
        return found

    def results(self, choice: Choice) -> Cells:
        """From the sheet's first cell, with empty text where no result belongs."""
        from torsion_xl.calculation.beside_rows import live_cells

        if not self._results:
            analysis = self.analysis(choice)
            rows = analysis.design.filled_rows
            if rows is None or not rows.result_headers:
                raise InputError(
                    "design is no schedule with headers for its results; put them back, or run "
                    "torsion-xl fill --live"
                )
            cells = live_cells(analysis, self.grid, rows)
            self._results = [
                [cells.get((line, column), "") for column in range(max(rows.result_headers) + 1)]
                for line in range(max([1, *rows.lines]) + 1)
            ]
        return self._results


_sheets: dict[str, Sheet] = {}  # by the text that stands for each, with the latest last


def _cells(argument: object) -> Cells:
    rows = list(as_rows(argument))
    while rows and all(map(is_empty, rows[-1])):
        rows.pop()
    return [
        [
            None if cell == "" else float(cell) if type(cell) is int and cell > -2e9 else cell
            for cell in row
        ]
        for row in rows
    ]


def kept(
    inputs: object,
    materials: object = None,
    title: str = "",
    is_range: bool = False,
    answers: object = None,
) -> str:
    """The text depends on the cells alone, so a host may keep what it was told under it."""
    given = _cells(inputs), _cells(materials), title, is_range, _cells(answers)
    hashed = given if answers is not None else given[:-1]  # saved workbooks keep their text
    name = HELPER + hashlib.sha256(ascii(hashed).encode()).hexdigest()[:16]
    _sheets[name] = _sheets.pop(name) if name in _sheets else Sheet(*given)
    if len(_sheets) > _MOST_KEPT:
        del _sheets[next(iter(_sheets))]
    return name


def sheet_given(design: object) -> Sheet:
    rows = as_rows(design)
    only = rows[0][0] if len(rows) == len(rows[0]) == 1 else None
    check_for_error(only)
    if not (isinstance(only, str) and only.startswith(HELPER)):
        return _sheets[kept(design, is_range=True)]
    if only not in _sheets:
        raise InputError("the sheet has not been read yet; recalculate it")
    return _sheets[only]
