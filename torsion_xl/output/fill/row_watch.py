"""The formulas that mark a schedule's filled rows as out of date."""

from collections.abc import Collection, Iterator, Mapping, Sequence

from ...files.grid import Grid, address, column_letters
from ...notation import excel
from ...tables.answers import READ_AS
from ...tables.columns import OUT_OF_DATE
from ...tables.rows import Design, Rows
from .staleness import (
    CHANGED,
    LAST_COLUMN,
    LAST_LINE,
    UNCHANGED,
    counts,
    filled_cells,
    fixed,
    fixed_area,
    holds,
    in_parts,
    is_steady,
    runs,
    signatures,
    tests_of_sheets,
    unless_changed,
    whole_lines,
)
from .surroundings import Surroundings


class RowWatch:
    """Each row watches its own cells. Hidden cells on the header's line watch all the rest.

    `grid` has the new headers in it. `ours` are the columns of results, and `state` is one of them.
    """

    def __init__(
        self,
        design: Design,
        rows: Rows,
        grid: Grid,
        around: Surroundings,
        lines: Sequence[int],
        ours: Collection[int],
        state: int,
        record: int,
    ) -> None:
        self.design, self.rows, self.grid, self.around = design, rows, grid, around
        self.lines, self.ours, self.record = lines, ours, record
        self.top, self.filled = rows.header_line, filled_cells(grid)
        self.followers = around.users_of(grid, lines, ours)
        self.circular = around.users_of(grid, lines, [state])
        self._circular_columns = {column for _, column in self.circular}
        self.width = 1 + max([*ours, *(j for i, j in self.filled if self.top <= i <= lines[-1])])
        skipped = {*ours, rows.offsets.get("name")}
        self.columns = [column for column in range(self.width) if column not in skipped]
        self._helpers: list[str] = []

    def helpers(self, first: int) -> list[str]:
        """The formulas of the hidden cells, which stand from this column on."""
        same, changed = map(excel.string, (UNCHANGED, CHANGED))
        others = list(tests_of_sheets(self.around.answers, READ_AS))
        if self.design.names_a_material:
            others += tests_of_sheets(self.around.materials, "Materials")
        count = 1  # none may count another, so each must know how many there are
        while len(parts := [*in_parts(self._tests(first, first + count)), *others]) > count:
            count = len(parts)
        parts += [["TRUE"]] * (count - len(parts))
        self._helpers = [f"{fixed(self.top, first + i)}={same}" for i in range(len(parts))]
        return [unless_changed(part, same, changed) for part in parts]

    def _tests(self, first: int, end: int) -> Iterator[str]:
        grid, top, last = self.grid, self.top, self.lines[-1]
        body, barred = set(self.lines), {line for line, _ in self.circular}
        between = [line for line in range(top + 1, last) if line not in body]
        # An inserted row or column would fall between the areas that are counted.
        yield f"ROW({fixed(top, first - 1)})={top + 1}"
        yield f"COLUMN({fixed(top, end)})={end + 1}"
        records = fixed_area((top, self.record, last + 1, self.record))
        yield f"ROWS({records})-COUNTA({records})<={len(between) + 1}"
        areas = [
            *whole_lines(0, top - 1, barred),
            (top, 0, top, first - 1),
            *(each for run in runs(between) for each in whole_lines(*run, barred)),
            *whole_lines(last + 1, LAST_LINE, barred),
            (top, end, last, LAST_COLUMN),
        ]
        outside = sorted(cell for cell in self.filled if cell[0] not in body)
        free = signatures(grid, {line for line, _ in outside} - {top})
        yield from counts(areas, self.filled | {(top, j) for j in range(self.width, first)}, free)
        labels = {self.design.labels.position(0, key) for key in self.design.labels.columns}
        totals = self.around.users_of(grid, self.lines, self.columns) - labels
        for line, column in outside:
            if (line, column) in free | totals | self.followers or not is_steady(
                grid, (line, column)
            ):
                continue
            along = fixed_area((line, 0, line, first - 1 if line == top else LAST_COLUMN))
            where = fixed(line, column) if line in barred else f"INDEX({along},{column + 1})"
            yield holds(where, grid.cell(line, column))

    def state(self, line: int, results: Mapping[int, object]) -> str:
        """`results` are by column. A number typed over one may be meant as a limit."""

        def where(column: int) -> str:
            letters = column_letters(column)
            is_barred = column in self._circular_columns
            return address(line, column) if is_barred else f"INDEX(${letters}:${letters},ROW())"

        own = (
            holds(where(column), self.grid.cell(line, column))
            for column in self.columns
            if (line, column) not in self.followers and is_steady(self.grid, (line, column))
        )
        ours = (holds(where(column), value) for column, value in results.items())
        tests = in_parts([*self._helpers, *own, *ours])[0]
        return unless_changed(tests, '""', excel.string(OUT_OF_DATE))
