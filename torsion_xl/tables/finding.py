"""Finds the tables on a sheet, and so which kind of sheet it is."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache

from ..files.grid import Grid
from .cells import is_empty, looks_like_number
from .columns import TITLE_BLOCK, Columns, SheetSpec, TableSpec
from .headers import match_header, match_row
from .heading import read_heading
from .labels import filled_cells, labels_in
from .ledger import unit_named
from .record import SEARCHED_ROWS
from .values import Area


@dataclass(frozen=True)
class Found:
    """A table. With `turned` its headers run down a column, over those lines."""

    table: TableSpec
    top: int
    header: int
    column: int
    name: str = ""
    turned: range | None = None
    implied_type: str = ""
    is_usual: bool = True  # its title is our own word, and not one that any heading might be

    @property
    def title(self) -> str:
        return f"{self.table.title} {self.name}".strip()


def _either(titles: Iterable[str]) -> str:
    return "|".join(title.replace(" ", r"\s+") for title in sorted(titles, key=len, reverse=True))


@cache
def _title_pattern(table: TableSpec) -> re.Pattern[str]:
    ending = (
        r"[\s:]+(\S.*?)"
        if table.is_named
        else r"()(?:\s+table)?\s*(?::|[(\[].*[)\]]|[-–—:,]\s*\S.*)?"
    )
    return re.compile(
        rf"\s*(?:(?:table\s*)?\d+[.):]?\s*)?(?P<title>{_either(table.titles)}){ending}\s*",
        re.IGNORECASE,
    )


@cache
def _any_title(tables: tuple[TableSpec, ...]) -> re.Pattern[str]:
    return re.compile(_either(title for table in tables for title in table.titles), re.IGNORECASE)


def is_title(text: str, table: TableSpec) -> bool:
    return bool(table.titles and _title_pattern(table).fullmatch(text))


def titled_tables(grid: Grid, tables: Sequence[TableSpec]) -> Iterator[Found]:
    any_title = _any_title(tuple(tables))
    for line, cells in enumerate(grid.rows):
        if not 0 < len(cells) - list(cells).count(None) <= 4:
            continue
        for column, cell in enumerate(cells):
            if not isinstance(cell, str) or not 2 < len(cell) <= 100 or not any_title.search(cell):
                continue
            is_value = column > 0 and match_header(cells[column - 1], TITLE_BLOCK)
            if is_value or looks_like_number(grid.cell(line, column + 1)):
                continue
            for table in tables:
                if not (title := _title_pattern(table).fullmatch(cell)):
                    continue
                if not _may_be_title(
                    cells, column, " ".join(title[1].lower().split()), table, tables
                ):
                    continue
                header = _header_under(grid, line, column, table)
                is_usual = table.is_named or bool(
                    re.fullmatch(f"{table.key}?|load combinations?|notch|disks?", title[1].lower())
                )
                if (
                    header is not None
                    and not is_usual
                    and not _has_a_position(grid.rows[header][column:], table)
                ):
                    continue
                between = (grid.cell(i, column) for i in range(line + 1, header or 0))
                if header is not None and not any(
                    is_title(str(text), t) for text in between for t in tables
                ):
                    implied = table.titles[" ".join(title[1].lower().split())]
                    name = " ".join(title[2].split())
                    yield Found(
                        table, line, header, column, name, implied_type=implied, is_usual=is_usual
                    )


def _may_be_title(
    cells: Sequence[object], column: int, title: str, table: TableSpec, tables: Sequence[TableSpec]
) -> bool:
    """A word such as Mass or Support is a header or a label, unless only titles share its row."""
    if table.is_named or title == table.key:
        return True
    others = (cell for i, cell in enumerate(cells) if i != column and not is_empty(cell))
    return all(
        len(str(cell)) > 24 or any(is_title(str(cell), t) for t in tables) for cell in others
    )


def _has_a_position(cells: Sequence[object], table: TableSpec) -> bool:
    """What tells a table of loads under the title Gears from a gear train under that heading."""
    keys = {header.column.key for header in match_row(cells, table.columns).values()}
    is_placed = any(column.key == "at" for column in table.columns)
    return not is_placed or bool(keys & {"at", "to"}) or ("length" in keys and table.tells_kind)


def _header_under(grid: Grid, title: int, column: int, table: TableSpec) -> int | None:
    for line in range(title + 1, min(title + 4, len(grid.rows))):
        cells = grid.rows[line][column:]
        headers = [header.column for cell in cells if (header := match_header(cell, table.columns))]
        is_label = len(headers) < 2 and any(map(looks_like_number, cells[:2]))
        is_label &= not (table.open_columns and line == title + 1)  # cases may be called 1 and 2
        if not is_label and any(each.kinds or each.words or table.open_columns for each in headers):
            return line
    return None


def _input_keys(grid: Grid, line: int, columns: Columns) -> set[str]:
    headers = read_heading(grid, line, 0, None, columns).headers(columns).values()
    return {header.column.key for header in headers if not header.column.is_result}


def main_table(grid: Grid, sheets: Sequence[SheetSpec]) -> tuple[SheetSpec, Found] | None:
    """The one untitled table, with a row of headers."""
    for line, cells in enumerate(grid.rows[:SEARCHED_ROWS]):
        numbers = sum(map(looks_like_number, cells))
        for sheet in sheets:
            table = sheet.main
            if table and sum(bool(match_header(cell, table.columns)) for cell in cells) > max(
                numbers, 1
            ):
                keys = _input_keys(grid, line, (*table.columns, *sheet.others))
                if sheet.recognises(keys) and len(keys) > numbers + 1:
                    return sheet, Found(table, line, line, 0)
    return None


def turned_table(grid: Grid, sheet: SheetSpec) -> Found | None:
    """A table with one item to a column."""
    assert sheet.main
    columns = sheet.main.columns
    for column in range(6):
        lines = [
            i
            for i, row in enumerate(grid.rows[:SEARCHED_ROWS])
            if column < len(row) and match_header(row[column], columns)
        ]
        wide = [line for line in lines if _has_several_values(grid.rows[line][column + 1 :])]
        if len(wide) < 2:
            continue
        first, last = wide[0], wide[-1]
        while first > 0 and len(filled_cells(grid.rows[first - 1][column:])) > 1 + (
            first - 1 not in lines
        ) - (grid.cell(first - 1, column) is None):
            first -= 1
        while last + 1 < len(grid.rows) and grid.cell(last + 1, column) is not None:
            last += 1
        block = range(first, last + 1)
        turned = grid.turned(block, range(column, column + 4))
        if sheet.recognises(_input_keys(turned, column, (*columns, *sheet.others))):
            return Found(sheet.main, first, first, column, turned=block)
    return None


def _has_several_values(cells: Sequence[object]) -> bool:
    """Two numbers with no unit between them, which would make the second a conversion."""
    filled = [cell for _, cell in filled_cells(cells)]
    first = next((i for i, cell in enumerate(filled) if looks_like_number(cell)), len(filled))
    return (
        len(filled) > first + 1
        and looks_like_number(filled[first + 1])
        and not unit_named(str(filled[first + 1]))
    )


def label_keys(grid: Grid, sheet: SheetSpec) -> set[str]:
    """Of the labels that have a value, on a sheet with no table."""
    lines = enumerate(grid.rows[:SEARCHED_ROWS])
    found = (
        label
        for line, row in lines
        for label in labels_in(line, filled_cells(row), (*sheet.labels, *sheet.others), [])
    )
    return {
        x.header.column.key
        for x in found
        if looks_like_number(x.value) or not x.header.column.kinds
    }


def area_of(table: Found, tables: Sequence[Found], height: int) -> Area:
    """Tables stand one under another, or side by side with their titles in one row."""
    walls = sorted(
        {a.column for a in tables for b in tables if a.top == b.top and a.column > b.column}
    )
    left = max((wall for wall in walls if wall <= table.column), default=0)
    edge = min((wall for wall in walls if wall > table.column), default=None)
    below = [
        t.top
        for t in tables
        if t.top > table.top and t.column >= left and (edge is None or t.column < edge)
    ]
    if not table.table.titles or not any(
        other.top <= table.header and other.column >= (edge or 0) > 0 for other in tables
    ):
        edge = None
    return Area(
        table.header,
        min(below, default=height),
        left,
        edge,
        table.top + 1 if table.table.titles else 0,
    )
