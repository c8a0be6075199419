"""The formulas of a live sheet. One hidden cell reads the sheet, and the others ask it."""

from collections.abc import Collection, Sequence, Set

from openpyxl.utils import quote_sheetname

from ...files.grid import Block, Grid, Position, column_letters
from ...tables.columns import HELPER
from .staleness import fixed, fixed_area, runs

NOT_READ = f"{HELPER}not read yet"  # what the hidden cell holds until it is first calculated
WHOLE_COLUMN = 2**20 - 1


def range_of_inputs(
    grid: Grid, ours: Collection[int], followers: Set[Position], lines: Sequence[int] = ()
) -> Block:
    """The range, clear of our columns and of what depends on them, that has the most formulas."""
    width = max([*ours, *(column for _, column in grid.formulas)]) + 1
    heights = [(0, WHOLE_COLUMN), *([(lines[0], lines[-1])] if lines else [])]
    found = []
    for top, bottom in heights:
        barred = {*ours, *(column for line, column in followers if top <= line <= bottom)}
        found += [(top, a, bottom, b) for a, b in runs(set(range(width)) - barred)]

    def merit(block: Block) -> tuple[int, int]:
        top, left, bottom, right = block
        held = sum(top <= i <= bottom and left <= j <= right for i, j in grid.formulas)
        return held, right - left

    return max(found, key=merit, default=(0, width + 9, 0, width + 9))


def sheet_formula(inputs: Block, materials: Sequence[Grid] = ()) -> str:
    _, left, bottom, right = inputs
    columns = f"${column_letters(left)}:${column_letters(right)}"
    more = "".join(f",{quote_sheetname(grid.name)}!$A:$Z" for grid in materials[:1])
    return f"DESIGN_SHEET({columns if bottom == WHOLE_COLUMN else fixed_area(inputs)},NOW(){more})"


def cell_formula(reader: Position, worked: str = "") -> str:
    """A `worked` call is shown only while it gives the sheet's own result."""
    own = f'DESIGN_CELL({fixed(*reader)}&"",ROW(),COLUMN())'
    if not worked:
        return own
    return f"IF(ISNUMBER({own}),IF(IFERROR(ABS({worked}/{own}-1)<1E-9,0),{worked},{own}),{own})"
