"""A sheet or a range as rows of cells, and the limits on what is read."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cache
from typing import Any

from ..units.quantity import TYPED, Marks

MAX_ROWS = 500_000
MAX_CELLS = 20_000_000
MAX_CELL_LENGTH = 32_767
MAX_BYTES = 500_000_000  # of a file, unpacked

Position = tuple[int, int]  # row and column of a sheet, from 0
Block = tuple[int, int, int, int]  # top, left, bottom and right, from 0 and inclusive


@dataclass(frozen=True)
class ListedTable:
    """What Excel calls a Table."""

    block: Block
    totals: int  # rows at its foot
    part: str = ""


@dataclass
class Grid:
    """Rows may differ in length. An empty cell is None."""

    name: str
    rows: Sequence[Sequence[Any]]
    marks: Marks = TYPED
    is_range: bool = False
    added_rows: int = 0  # a header that we put on a range
    formulas: dict[Position, str] = field(default_factory=dict)
    shared: dict[Position, Position] = field(default_factory=dict)  # whose formula a cell shares
    arrays: dict[Position, Block] = field(default_factory=dict)  # what an array formula fills
    merged: list[Block] = field(default_factory=list)
    tables: list[ListedTable] = field(default_factory=list)
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    is_csv: bool = False
    is_turned: bool = False  # its rows are the sheet's columns

    def cell(self, row: int, column: int) -> Any:
        cells = self.rows[row] if row < len(self.rows) else ()
        return cells[column] if column < len(cells) else None

    def turned(self, lines: range, columns: range) -> "Grid":
        """One block of the sheet with its columns as rows, and all else empty."""
        rows = [
            [self.cell(line, column) if line in lines else None for line in range(lines.stop)]
            if column in columns
            else []
            for column in range(columns.stop)
        ]
        merged = [(left, top, right, bottom) for top, left, bottom, right in self.merged]
        return Grid(
            self.name,
            rows,
            self.marks,
            self.is_range,
            merged=merged,
            hidden_rows=self.hidden_columns,
            is_turned=True,
        )

    def formula(self, row: int, column: int) -> str:
        """With its references moved, if the cell shares the formula of another."""
        text = self.formulas[row, column]
        if (row, column) not in self.shared:
            return text
        from openpyxl.formula.translate import Translator  # the worksheet functions never need it

        origin = address(*self.shared[row, column])
        return Translator(f"={text}", origin).translate_formula(address(row, column))[1:]

    def place(self, row: int, column: int | None = None) -> str:
        """A column under zero is that of a value that was typed nowhere."""
        column = None if column is None or column < 0 else column
        if self.is_turned:
            where = (
                f" column {column_letters(row)}" if column is None else f"!{address(column, row)}"
            )
            return self.name + where
        if self.is_range:
            row -= self.added_rows
            return f"{self.name} row {row + 1}" if row >= 0 else self.name
        return (
            f"{self.name} row {row + 1}"
            if column is None
            else f"{self.name}!{address(row, column)}"
        )


@cache
def column_letters(column: int) -> str:
    higher, last = divmod(column, 26)
    return (column_letters(higher - 1) if higher else "") + chr(ord("A") + last)


@cache
def column_index(letters: str) -> int:
    return (
        (column_index(letters[:-1]) + 1) * 26 + ord(letters[-1].upper()) - ord("A")
        if letters
        else -1
    )


def address(row: int, column: int) -> str:
    return f"{column_letters(column)}{row + 1}"


def block_of(text: str) -> Block:
    """Of B3, B3:D9, B:B or 3:3."""
    corners = re.findall(r"\$?([A-Za-z]*)\$?(\d*)(?::|$)", text)
    (left, top), (right, bottom) = corners[0], corners[1 if ":" in text else 0]
    return (
        int(top or 1) - 1,
        column_index(left or "A"),
        int(bottom or 2**20) - 1,
        column_index(right or "XFD"),
    )


def reference(block: Block) -> str:
    return f"{address(*block[:2])}:{address(*block[2:])}"
