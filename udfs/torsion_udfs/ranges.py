"""Broadcasting the arguments of a worksheet function over its ranges."""

from collections.abc import Callable, Sequence
from itertools import chain
from typing import Any

from torsion_xl.errors import InputError
from torsion_xl.tables.cells import ErrorValue, check_for_error, is_empty

from .errors import CAUGHT, error_text

# A range this tall is a whole column, even of an old workbook.
WHOLE_COLUMN = 65_536


def as_rows(argument: object) -> Sequence[Sequence[object]]:
    if not isinstance(argument, list | tuple):
        return [[argument]]
    if not argument or not isinstance(argument[0], list | tuple):
        return [argument or [None]]
    return argument


def flatten(argument: object) -> list[Any]:
    return list(chain.from_iterable(as_rows(argument)))


def single(argument: object, name: str) -> object:
    cells = flatten(argument)
    if len(cells) != 1:
        raise InputError(f"{name} must be one cell, not a range")
    return cells[0]


class Spread:
    """`columns` holds, for each argument, either one cell or one for every cell of the result."""

    def __init__(self, arguments: Sequence[object], required: int) -> None:
        self.is_range = any(isinstance(argument, list | tuple) for argument in arguments)
        grids = _without_empty_tail([as_rows(argument) for argument in arguments], required)
        self.height = max(len(grid) for grid in grids)
        self.width = max(len(grid[0]) for grid in grids)
        self.size = self.height * self.width
        self.columns = [self._stretch(grid) for grid in grids]
        # A fixed diameter beside a column of torques does not make an empty row count.
        needed = self.columns[:required]
        self._telling = [column for column in needed if len(column) > 1] or needed

    def _stretch(self, grid: Sequence[Sequence[object]]) -> list[object]:
        height, width = len(grid), len(grid[0])
        cells = list(chain.from_iterable(grid))
        if (
            height not in (1, self.height)
            or width not in (1, self.width)
            or len(cells) != height * width
        ):
            raise InputError(
                f"the ranges differ in size ({height}×{width} and {self.height}×{self.width}); "
                "make them match"
            )
        if len(cells) in (1, self.size):
            return cells
        return (
            cells * self.height
            if height == 1
            else [cell for cell in cells for _ in range(self.width)]
        )

    def answer(self, index: int, function: Callable[..., object]) -> object:
        if all(is_empty(column[index % len(column)]) for column in self._telling):
            return ""
        return guarded(function, [column[index % len(column)] for column in self.columns])

    def shaped(self, results: list[object]) -> object:
        if not self.is_range:
            return results[0]
        if self.width == 1:
            return [[result] for result in results]
        return [results[start : start + self.width] for start in range(0, self.size, self.width)]


def guarded(function: Callable[..., object], cells: Sequence[object]) -> object:
    """The function's value, or an error text. An error among the cells outranks any other fault."""
    try:
        return function(*cells)
    except CAUGHT as error:
        try:
            for cell in cells:
                check_for_error(cell)
        except ErrorValue as incoming:
            return error_text(incoming)
        return error_text(error)


def each(
    function: Callable[..., object], *arguments: object, required: int | None = None
) -> object:
    """Apply a function of single cells over ranges."""
    spread = Spread(arguments, len(arguments) if required is None else required)
    return spread.shaped([spread.answer(index, function) for index in range(spread.size)])


def _without_empty_tail(
    grids: list[Sequence[Sequence[object]]], required: int
) -> list[Sequence[Sequence[object]]]:
    whole = [grid for grid in grids if len(grid) >= WHOLE_COLUMN]
    if not whole:
        return grids
    whole = [grid for grid in grids[:required] if len(grid) >= WHOLE_COLUMN] or whole
    last = max(
        next((i for i in range(len(grid) - 1, 0, -1) if not all(map(is_empty, grid[i]))), 0)
        for grid in whole
    )
    return [
        grid[: last + 1] if len(grid) >= WHOLE_COLUMN and len(grid) > last + 1 else grid
        for grid in grids
    ]
