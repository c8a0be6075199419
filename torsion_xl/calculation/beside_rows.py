"""The results that stand beside each row of a schedule, whether filled or live."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from ..errors import InputError, one_line
from ..files.grid import Grid, Position
from ..tables.columns import LIVE_TITLE
from ..tables.record import results_block, titled_block
from ..tables.rows import Rows
from ..tables.typed_results import unit_of_result
from ..units.formatting import significant
from ..units.unit import Unit
from .analysis import Analysis, RowAnalysis
from .listing import LONGEST
from .verdict import ERROR, FAIL, INCOMPLETE, NOT_CHECKED, PASS

Values = Mapping[str, Sequence[Any]]  # by the key of a result column, one for each row
_VERDICTS = (PASS, FAIL, INCOMPLETE, NOT_CHECKED, ERROR)


def row_values(analysis: Analysis, count: int) -> Values:
    if not isinstance(analysis, RowAnalysis):
        why = next(map(str, analysis.problems), "").replace(f"{analysis.design.name}!", "")
        return {"verdict": [ERROR] * count, "message": [why] * count}
    found, design = dict(analysis.row_results()), analysis.design
    if analysis.set_aside and count:
        aside = "; ".join(analysis.set_aside).replace(f"{design.name}!", "")
        first, *others = found["message"]
        found["message"] = ["; ".join(filter(None, [str(first), f"set aside: {aside}"])), *others]
    return found


def as_cell(value: Any, unit: Unit | None, usual: Unit) -> str | float:
    """A number is in the `unit` of its header. With none there, it is text with its own."""
    if value is None or isinstance(value, str):
        return one_line(value or "")[:LONGEST]
    if unit is None and usual.text:
        return f"{significant(value / usual.factor, 6)} {usual.text}"
    return float(value / (unit or usual).factor + 0.0)


def live_cells(analysis: Analysis, grid: Grid, rows: Rows) -> dict[Position, str | float]:
    """What belongs under each result header, as that header stands now."""
    found: dict[Position, str | float] = {}
    values = row_values(analysis, len(rows))
    for column, header in rows.result_headers.items():
        usual = analysis.display.unit((*header.column.kinds, "ratio")[0])
        try:
            unit = unit_of_result(rows, grid, column)
        except InputError as error:
            found |= {(line, column): f"{error.code} {error}"[:LONGEST] for line in rows.lines}
            continue
        pairs = zip(rows.lines, values.get(header.column.key, ()), strict=False)
        found |= {(line, column): as_cell(value, unit, usual) for line, value in pairs}
    return found


def outdated_verdicts(analysis: Analysis, grid: Grid) -> list[str]:
    """A warning if a verdict that is stored in the sheet is not the one just found."""
    wrong = [
        (cell, ours)
        for cell, ours in _verdict_cells(analysis, grid)
        if grid.cell(*cell) in _VERDICTS and grid.cell(*cell) != ours
    ]
    if not wrong:
        return []
    cell, ours = next((each for each in wrong if grid.cell(*each[0]) == PASS), wrong[0])
    more = f", and {len(wrong) - 1} more verdicts differ" if wrong[1:] else ""
    why = (
        "it was not recalculated, or it missed a number format, struck text or merged cells"
        if cell in grid.formulas
        else "an input has changed since it was filled"
    )
    return [
        f"{grid.place(*cell)}: shows {grid.cell(*cell)} where the verdict is {ours}{more}; {why}"
    ]


def _verdict_cells(analysis: Analysis, grid: Grid) -> Iterator[tuple[Position, str]]:
    if (rows := analysis.design.filled_rows) is not None:
        verdicts = analysis.verdicts if isinstance(analysis, RowAnalysis) else [ERROR] * len(rows)
        for column, header in rows.result_headers.items():
            if header.column.key == "verdict":
                yield from zip(((line, column) for line in rows.lines), verdicts, strict=True)
    for block in filter(None, (results_block(grid), titled_block(grid, LIVE_TITLE))):
        for line in range(block.top, len(grid.rows)):
            if grid.cell(line, block.left) == "Overall result":
                yield (line, block.left + 1), analysis.verdict
