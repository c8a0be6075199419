"""Formulas beside the rows of a schedule, which give what `calc` gives as the sheet is edited."""

from collections.abc import Collection, Mapping, Sequence
from math import isclose

from ...calculation.analysis import Analysis, ResultCell, RowAnalysis
from ...calculation.beside_rows import Values, row_values
from ...files.grid import Grid, Position
from ...kinds import analyse_grid
from ...tables.live import as_host_sees
from ...tables.rows import Rows
from .live import cell_formula, range_of_inputs, sheet_formula
from .surroundings import Surroundings

_MOST_WORKED = 30  # rows; each worked cell costs a call to Python at every edit


class LiveRows:
    """`ours` are the columns of results, and `lines` those that are to have formulas."""

    def __init__(
        self,
        analysis: Analysis,
        rows: Rows,
        grid: Grid,
        around: Surroundings,
        lines: Sequence[int],
        ours: Collection[int],
    ) -> None:
        self.analysis, self.rows, self.grid, self.lines = analysis, rows, grid, lines
        materials = around.materials
        inputs = range_of_inputs(grid, ours, around.users_of(grid, lines, ours), lines)
        self.reader = sheet_formula(inputs, materials)
        seen = analyse_grid(as_host_sees(grid, inputs), [*materials[:1], *around.answers])
        self.values = row_values(analysis, len(rows))
        # The rows that a cell function would get wrong, for want of a format, stay as values.
        self.fixed_rows = set(range(len(rows)))
        seen_rows = seen.design.filled_rows if seen else None
        if seen and seen_rows is not None and list(seen_rows.lines) == list(rows.lines):
            live = row_values(seen, len(rows))
            self.fixed_rows = {row for row in self.fixed_rows if self._differs(live, row)}

    def _differs(self, live: Values, row: int) -> bool:
        return not all(
            key in live and _agree(values[row], live[key][row])
            for key, values in self.values.items()
            if key not in ("message", "chosen_shape")  # their words follow the units of the output
        )

    def formulas(
        self, reader: Position, line: int, row: int | None, cells: Mapping[str, ResultCell]
    ) -> dict[str, str]:
        worked: Mapping[str, str] = {}
        if isinstance(self.analysis, RowAnalysis) and line in self.lines[:_MOST_WORKED]:
            worked = self.analysis.worked_cells(self.grid, line, row, cells)
        return {key: cell_formula(reader, worked.get(key, "")) for key in cells}


def _agree(one: object, other: object) -> bool:
    if isinstance(one, float) and isinstance(other, float):
        return isclose(one, other)
    return one == other
