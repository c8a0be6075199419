"""Tells the cells that we filled from those that the user typed.

Each filled row has a record: a short checksum of every cell that we wrote in it. The record is a
cell of that row, so it survives sorting, copying and a save from any program.
"""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from zlib import crc32

from ..files.calls import without_add_in_paths
from ..files.grid import Grid, Position
from .columns import CHECKS_HEADER, HELPER, LIVE_LINES, LIVE_TITLE, OUT_OF_DATE, RESULTS_TITLE

BLOCK_WIDTH = 9  # columns of a block of results; then come its record, and a watch on the inputs
_LIVE_HEIGHT = 17  # rows of a live block, above its charts
_CAPTIONS = {LIVE_TITLE, *LIVE_LINES, *CHECKS_HEADER}
SEARCHED_ROWS = 200  # a header is expected this near the top
_REFERENCES = re.compile(r"\$?[A-Z]{1,3}\$?\d+|\s")
_NUMBER = re.compile(r"-?\d+(?:[.,]\d+)?(?:[eE][-+]?\d+)?")
_RECORD = re.compile("r(?:[0-9a-f]{5})*")


def checksum(key: str, value: object, formula: str = "") -> str:
    if isinstance(value, float) and not formula:
        return f"{crc32(f'{key}{value:.5e}'.encode()) & 0xFFFFF:05x}"
    return _of_text(key, value, formula)


def checksums(key: str, values: Iterable[object]) -> list[str]:
    """A checksum for each cell that is not empty."""
    start = crc32(key.encode())
    return [
        f"{crc32(b'%.5e' % value, start) & 0xFFFFF:05x}"
        if type(value) is float
        else _of_text(key, value, "")
        if value
        else ""
        for value in values
    ]


@lru_cache(maxsize=256, typed=True)
def _of_text(key: str, value: object, formula: str) -> str:
    if formula:  # without its references, so that a row that was moved or filled down is still ours
        text = _REFERENCES.sub("", without_add_in_paths(formula).upper())
    elif type(value) is str and _NUMBER.fullmatch(value):
        return checksum(key, float(value.replace(",", ".")))
    else:
        text = str(value).removeprefix("'").strip()
    return f"{crc32((key + text).encode(errors='replace')) & 0xFFFFF:05x}"


def record_in(grid: Grid, line: int, column: int) -> str:
    cell = grid.cell(line, column)
    return cell if isinstance(cell, str) and _RECORD.fullmatch(cell) else ""


def is_recorded(grid: Grid, line: int, column: int, key: str, record_column: int) -> bool:
    record, cell = record_in(grid, line, record_column), grid.cell(line, column)
    formula = grid.formulas.get((line, column), "")
    if record and formula.startswith("of:"):  # a copy saved as ods has them in another language
        return True
    sums = {record[start : start + 5] for start in range(1, len(record), 5)}
    if checksum(key, cell, formula) in sums:
        return True
    return bool(formula) and checksum(key, cell, _as_first_spelt(formula)) in sums


def _as_first_spelt(formula: str) -> str:
    """A live formula of release 0.2.0, after a spreadsheet program has saved it in its own way."""

    def number(found: re.Match[str]) -> str:
        return found[1] or repr(float(found[0])).removesuffix(".0").upper()

    plain = re.sub(r'("[^"]*")|(?<![\w$.])\d+(?:\.\d+)?(?:[Ee][-+]?\d+)?', number, formula)
    return plain.replace("/81000000000,", "/8.1E+10,").replace("FALSE()", "FALSE")


def is_live_cell(formula: str) -> bool:
    return "DESIGN_CELL(" in formula and "ROW(),COLUMN())" in formula.replace(";", ",")


def _is_mark(formula: str) -> bool:
    return formula.startswith("IFERROR(IF(AND(") and OUT_OF_DATE in formula


def helper_cells(grid: Grid) -> set[Position]:
    """The hidden cells that read a live sheet, or that watch a filled one for changes."""
    return {
        cell
        for cell, formula in grid.formulas.items()
        if "DESIGN_SHEET(" in formula or f',"{HELPER}' in formula or f';"{HELPER}' in formula
    } | {
        (line, column)
        for line, cells in enumerate(grid.rows[:SEARCHED_ROWS])
        for column, cell in enumerate(cells)
        if isinstance(cell, str) and cell.startswith(HELPER)
    }


def without(grid: Grid, cells: Iterable[Position]) -> Grid:
    """With these cells' values taken out."""
    rows = list(grid.rows)
    for line, column in cells:
        if grid.cell(line, column) is not None:
            rows[line] = [*rows[line][:column], None, *rows[line][column + 1 :]]
    return replace(grid, rows=rows)


@dataclass(frozen=True)
class Block:
    """Where results stand beside a sheet's tables."""

    top: int
    left: int


def titled_block(grid: Grid, title: str) -> Block | None:
    for line, cells in enumerate(grid.rows[:SEARCHED_ROWS]):
        if title in cells:
            return Block(line, list(cells).index(title))
    return None


def results_block(grid: Grid) -> Block | None:
    """Locates the results of an earlier fill, by their title or else by their records."""
    if found := titled_block(grid, RESULTS_TITLE):
        return found
    records = Counter(
        column - BLOCK_WIDTH
        for line, cells in enumerate(grid.rows[:SEARCHED_ROWS])
        for column in range(BLOCK_WIDTH + 1, len(cells))
        if record_in(grid, line, column)
        and is_recorded(grid, line, column - BLOCK_WIDTH, "0", column)
    )
    return next((Block(0, left) for left, count in records.most_common(1) if count > 1), None)


def first_column_of_ours(grid: Grid) -> int | None:
    blocks = (results_block(grid), titled_block(grid, LIVE_TITLE))
    return min((block.left for block in blocks if block), default=None)


def our_cells(grid: Grid) -> set[Position]:
    """Those of our blocks and our formulas. Filled rows are told apart as their table is read."""
    block, live = results_block(grid), titled_block(grid, LIVE_TITLE)
    return {
        *helper_cells(grid),
        *(cell for cell, text in grid.formulas.items() if is_live_cell(text) or _is_mark(text)),
        *(_filled_cells(grid, block) if block else ()),
        *(live_block_cells(grid, live) if live else ()),
    }


def without_our_results(grid: Grid) -> Grid:
    """The sheet as the user typed it, including what was typed among our blocks of results."""
    ours, left = our_cells(grid), first_column_of_ours(grid)
    if left is not None:
        grid = replace(grid, merged=[each for each in grid.merged if each[1] < left])
    return without(grid, ours) if ours else grid


def _filled_cells(grid: Grid, block: Block) -> Iterator[Position]:
    record, lines = block.left + BLOCK_WIDTH, range(len(grid.rows))
    has_records = any(record_in(grid, line, record) for line in lines)
    for line in lines:
        yield from ((line, record), (line, record + 1))
        for index, column in enumerate(range(block.left, record)):
            is_banner = OUT_OF_DATE in grid.formulas.get((line, column), "")
            if not has_records or is_banner or is_recorded(grid, line, column, str(index), record):
                yield line, column


def live_block_cells(grid: Grid, block: Block) -> Iterator[Position]:
    """A copy with no formulas, such as a CSV file, has only their places to tell them by."""
    has_formulas = any(column >= block.left for _, column in grid.formulas)
    for line, row in enumerate(grid.rows):
        is_inside = not has_formulas and 0 <= line - block.top < _LIVE_HEIGHT
        for column in range(block.left, block.left + len(CHECKS_HEADER)):
            text = str(row[column]) if column < len(row) else ""
            is_ours = re.search(r"DESIGN_| against ", grid.formulas.get((line, column), ""))
            is_chart_title = column == block.left and " against x" in text
            if is_inside or is_chart_title or is_ours or text in _CAPTIONS:
                yield line, column
