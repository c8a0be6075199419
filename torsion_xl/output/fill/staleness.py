"""Native formulas that show when filled results are out of date. They hold the sheet as it was.

A cell is found by INDEX in its row or column, since a plain reference would follow a cell that is
moved, and see no change.
"""

import re
from collections.abc import Iterable, Iterator, Sequence, Set
from itertools import groupby, pairwise

from openpyxl.utils import quote_sheetname

from ...files.grid import Block, Grid, Position, column_letters
from ...files.values import ERROR_NUMBERS
from ...notation import excel
from ...tables.columns import HELPER, TITLE_BLOCK
from ...tables.headers import match_header

MOST_WATCHED = 2000  # rows
UNCHANGED, CHANGED = f"{HELPER}unchanged", f"{HELPER}changed"
LAST_LINE, LAST_COLUMN = 65_535, 1023  # that are looked at; every spreadsheet program has so many
_MOST_TESTS, _LONGEST = 200, 6500  # AND takes 255 tests, and a formula has 8,192 characters
_ALWAYS_NEW = re.compile(r"(?i)\b(?:NOW|TODAY|CELL|INFO)\(")


def fixed(line: int, column: int) -> str:
    return f"${column_letters(column)}${line + 1}"


def fixed_area(block: Block) -> str:
    top, left, bottom, right = block
    if (left, right) == (0, LAST_COLUMN):
        return f"${top + 1}:${bottom + 1}"
    return f"{fixed(top, left)}:{fixed(bottom, right)}"


def holds(where: str, value: object) -> str:
    """A test that an expression still has this value. Capitals matter, as in mPa and MPa."""
    if isinstance(value, float):
        if float(f"{value:.12g}") == value:
            return f"EXACT({where},0)" if value == 0 else f"{where}={excel.number(value)}"
        return f"ROUND({where}/({excel.number(value)}),9)=1"
    if value is None:
        return f'{where}&""=""'
    if type(value) is str and value not in ERROR_NUMBERS:
        if len(value) < 250 and value.isprintable():
            return f"EXACT({where},{excel.string(value)})"
        parts = (part[:100] for part in re.findall(r"[ -~]+", value)[:3])
        found = (f"ISNUMBER(FIND({excel.string(part)},{where}))" for part in parts)
        return f"AND({','.join([f'LEN({where})>0', *found])})"
    return f"NOT(ISBLANK({where}))"


def unless_changed(tests: Iterable[str], same: str, changed: str) -> str:
    return f"IFERROR(IF(AND({','.join(tests)}),{same},{changed}),{changed})"


def in_parts(tests: Iterable[str]) -> list[list[str]]:
    """Each part fits one formula."""
    parts: list[list[str]] = [[]]
    length = 0
    for test in tests:
        length += len(test) + 1
        if length > _LONGEST or len(parts[-1]) == _MOST_TESTS:
            parts.append([])
            length = len(test)
        parts[-1].append(test)
    return parts


def runs(numbers: Iterable[int]) -> Iterator[tuple[int, int]]:
    """The first and the last of each unbroken run."""
    for _, run in groupby(enumerate(sorted(numbers)), lambda pair: pair[1] - pair[0]):
        own = [number for _, number in run]
        yield own[0], own[-1]


def filled_cells(grid: Grid) -> set[Position]:
    """Those that COUNTA counts."""
    return grid.formulas.keys() | {
        (line, column)
        for line, row in enumerate(grid.rows)
        for column, cell in enumerate(row)
        if cell is not None
    }


def signatures(grid: Grid, lines: Iterable[int]) -> set[Position]:
    """The cells beside Checked by, Date and the like. Signing puts nothing out of date."""
    return {
        (line, column + 1)
        for line in lines
        if line < len(grid.rows)
        for column, cell in enumerate(grid.rows[line])
        if isinstance(cell, str)
        and match_header(cell, TITLE_BLOCK)
        and grid.cell(line, column + 2) is None
    }


def is_steady(grid: Grid, cell: Position) -> bool:
    return not _ALWAYS_NEW.search(grid.formulas.get(cell, ""))


def counts(areas: Sequence[Block], filled: Set[Position], free: Set[Position]) -> Iterator[str]:
    """Tests that nothing is typed or cleared in these areas, but in the `free` cells."""
    for area in areas:
        top, left, bottom, right = area
        if top <= bottom and left <= right:
            known, less = (
                [(i, j) for i, j in sorted(cells) if top <= i <= bottom and left <= j <= right]
                for cells in (filled - free, free)
            )
            taken = "".join(f"-COUNTA({fixed(*cell)})" for cell in less)
            yield f"COUNTA({fixed_area(area)}){taken}={len(known)}"


def whole_lines(first: int, last: int, skipped: Set[int]) -> list[Block]:
    """The areas from one line to another, without the skipped lines."""
    cuts = [first - 1, *sorted(line for line in skipped if first <= line <= last), last + 1]
    return [(a + 1, 0, b - 1, LAST_COLUMN) for a, b in pairwise(cuts)]


def tests_of_sheets(sheets: Sequence[Grid], usual_name: str) -> Iterator[list[str]]:
    """That each of these sheets is as it was, and that none of the usual name is added, in parts.

    INDIRECT stands alone, since LibreOffice gets it wrong beside a COUNTA.
    """
    if all(grid.name.casefold() != usual_name.casefold() for grid in sheets):
        cell = f"'{usual_name}'!A1" if " " in usual_name else f"{usual_name}!A1"
        yield [f"NOT(ISREF(INDIRECT({excel.string(cell)})))"]
    for grid in sheets:
        sheet, filled = f"{quote_sheetname(grid.name)}!", sorted(filled_cells(grid))
        everything = sheet + fixed_area((0, 0, LAST_LINE, LAST_COLUMN))
        yield [f"ISREF(INDIRECT({excel.string(sheet + 'A1')}))"]
        each = (
            holds(f"INDEX({everything},{line + 1},{column + 1})", grid.cell(line, column))
            for line, column in filled
            if is_steady(grid, (line, column))
        )
        yield from in_parts([f"COUNTA({everything})={len(filled)}", *each])
