"""Tells the cells that we filled from those that the user typed.

Each filled row has a record: a short checksum of every cell that we wrote in it. The record is a
cell of that row, so it survives sorting, copying and a save from any program.
"""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache
from zlib import crc32

from ..files.calls import without_add_in_paths
from ..files.grid import Grid
from .columns import LIVE_TITLE, RESULTS_TITLE

BLOCK_WIDTH = 9  # columns of a block of results; then come its record, and a watch on the inputs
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
    own = checksum(key, cell, formula)
    return any(record.startswith(own, start) for start in range(1, len(record), 5))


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
