"""Finds the tables on a sheet, and so which kind of sheet it is."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache

from ..files.grid import Grid
from .answers import Answers
from .cells import is_empty, looks_like_number
from .columns import AGAIN, SAID, TITLE_BLOCK, Header, SheetSpec, TableSpec
from .headers import Lexicon, match_header
from .heading import read_heading
from .label_lines import Label, filled_cells, is_captions, is_value, parts_of_line
from .labels import in_context
from .prose import said_of, wanted_in_prose
from .quantities import unit_named
from .record import SEARCHED_ROWS
from .values import Area
from .words import words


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
    has_title: bool = True
    keys: frozenset[str] = frozenset()  # of its headers, where it has no title of our own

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


def titled_tables(grid: Grid, tables: Sequence[TableSpec], answers: Answers) -> Iterator[Found]:
    any_title = _any_title(tuple(tables))
    for line, cells in enumerate(grid.rows):
        if not 0 < len(cells) - list(cells).count(None) <= 4:
            continue
        for column, cell in enumerate(cells):
            if answers.means and isinstance(cell, str):
                cell = next((text for text in answers.of(cell) if any_title.fullmatch(text)), cell)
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
                lexicon = Lexicon(table.columns, answers)
                header = _header_under(grid, line, column, table, lexicon)
                is_usual = table.is_named or bool(
                    re.fullmatch(f"{table.key}?|load combinations?|notch|disks?", title[1].lower())
                )
                if (
                    header is not None
                    and (not is_usual or _has_its_value(grid, line, column, header))
                    and not _has_a_position(grid, header, column, table, lexicon)
                ):
                    continue
                between = (grid.cell(i, column) for i in range(line + 1, header or 0))
                if header is not None and not any(
                    is_title(str(text), t) for text in between for t in tables
                ):
                    implied = table.titles[" ".join(title[1].lower().split())]
                    name = " ".join(title[2].split())
                    yield Found(
                        table,
                        line,
                        header,
                        column,
                        name,
                        implied_type=implied,
                        is_usual=is_usual,
                        keys=frozenset(
                            () if is_usual else _input_keys(grid, header, lexicon, column)
                        ),
                    )


def _has_its_value(grid: Grid, line: int, column: int, header: int) -> bool:
    """Whether it and the line under it each look like a label, as "Supports, pinned" does."""
    return all(
        [offset for offset, _ in filled_cells(grid.rows[each])] == [column, column + 1]
        for each in (line, header)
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


def _has_a_position(grid: Grid, line: int, left: int, table: TableSpec, lexicon: Lexicon) -> bool:
    """What tells a table of loads under the title Gears from a gear train under that heading."""
    keys = _input_keys(grid, line, lexicon, left)
    is_placed = any(column.key == "at" for column in table.columns)
    return not is_placed or bool(keys & {"at", "to"}) or ("length" in keys and table.tells_kind)


def _header_under(
    grid: Grid, title: int, column: int, table: TableSpec, lexicon: Lexicon
) -> int | None:
    for line in range(title + 1, min(title + 4, len(grid.rows))):
        cells = grid.rows[line][column:]
        headers = [header.column for cell in cells if (header := lexicon.sure_header(cell))]
        is_label = len(headers) < 2 and any(map(looks_like_number, cells[:2]))
        is_label &= not (table.open_columns and line == title + 1)  # cases may be called 1 and 2
        if not is_label and any(each.kinds or each.words or table.open_columns for each in headers):
            return line
    return None


def _input_keys(grid: Grid, line: int, lexicon: Lexicon, left: int = 0) -> set[str]:
    heading = read_heading(grid, line, left, None, lexicon)

    def is_input(offset: int, header: Header) -> bool:
        """Type over words that are none of this table's belongs to another table."""
        column, cells = header.column, [str(c) for c in heading.below[offset] if not is_empty(c)]
        is_vague = (
            column.words and cells and words(header.name) == ("type",) and column.key != "type"
        )
        is_known = (column.holds(cell) or column.word_in(cell) for cell in cells)
        return not column.is_result and (not is_vague or any(is_known))

    return {h.column.key for offset, h in heading.headers(lexicon).items() if is_input(offset, h)}


def main_table(
    grid: Grid,
    sheets: Sequence[SheetSpec],
    answers: Answers,
    titled: Sequence[Found],
    with_labels: bool = False,
) -> tuple[SheetSpec, Found] | None:
    """The one untitled table, with a row of headers. `with_labels` counts its labels' keys too."""
    for line, cells in enumerate(grid.rows[:SEARCHED_ROWS]):
        numbers, filled = sum(map(looks_like_number, cells)), filled_cells(cells)
        if len(filled) < 2 or is_captions(filled):
            continue
        for sheet in (sheet for sheet in sheets if sheet.main):
            assert sheet.main
            lexicon = Lexicon((*sheet.main.columns, *sheet.others), answers)
            names = (cell for _, cell in filled if not is_value(cell))
            if sum(lexicon.header(cell) is not None for cell in names) <= max(numbers, 1):
                continue
            keys = _input_keys(grid, line, lexicon)
            if len(keys) <= numbers + 1:
                continue
            is_free = all(each.header != line for each in titled) and is_over_numbers(grid, line)
            if with_labels and is_free and any(keys & {*group} for group in sheet.essentials[:2]):
                keys |= label_keys(grid, sheet, answers, range(line))
            if sheet.recognises(keys):
                return sheet, Found(sheet.main, line, line, 0)
    return None


def is_over_numbers(grid: Grid, line: int) -> bool:
    """Whether a line is all text, with numbers under it or under its row of units."""
    filled = filled_cells(grid.rows[line])
    if len(filled) < 2 or any(looks_like_number(cell) for _, cell in filled):
        return False
    under = (grid.cell(line + down, column) for down in (1, 2) for column, _ in filled)
    return any(map(looks_like_number, under)) and not is_captions(filled)


def untitled_tables(
    grid: Grid, tables: Sequence[TableSpec], answers: Answers, titled: Sequence[Found]
) -> Iterator[Found]:
    """The tables that are known by their headers alone."""
    taken = {line for each in titled for line in range(each.top, each.header + 1)}
    above = {each.header: each.table for each in titled}
    last, is_apart = None, True
    for line, cells in enumerate(grid.rows):
        last, may_start = above.get(line, last), is_apart or line < SEARCHED_ROWS
        is_apart = len(cells) - list(cells).count(None) < 2
        if is_apart or not may_start or line in taken or not is_over_numbers(grid, line):
            continue
        fit = {table: _fit(grid, line, table, answers) for table in tables if table.signs}
        best = sorted(fit, key=fit.__getitem__, reverse=True)
        # Under a table of its own kind, a header only continues that.
        if best and fit[best[0]] > max(map(fit.__getitem__, best[1:]), default=0):
            if best[0] is not last:
                keys = frozenset(_input_keys(grid, line, Lexicon(best[0].columns, answers)))
                yield Found(best[0], line, line, 0, is_usual=False, has_title=False, keys=keys)
            last = best[0]


def _fit(grid: Grid, line: int, table: TableSpec, answers: Answers) -> int:
    """How well a row of headers suits a table; 0 if it lacks one of that table's signs."""
    lexicon = Lexicon(table.columns, answers)
    heading = read_heading(grid, line, 0, None, lexicon, line)
    headers = heading.headers(lexicon)
    keys = {header.column.key for header in headers.values()}
    if not all(keys.intersection(group) for group in table.signs):
        return 0
    score = sum(1 if header.is_proposed else 2 for header in headers.values())
    for offset, header in headers.items():
        cells = [cell for cell in heading.below[offset] if not is_empty(cell)]
        if header.column.key == "type":
            known = sum(header.column.holds(str(cell)) for cell in cells)
            score += 4 * known // len(cells) if known else -4
        elif header.column.kinds and cells and not any(map(looks_like_number, cells)):
            score -= 0 if header.column.or_text else 3
    return max(score, 0)


def turned_table(grid: Grid, sheet: SheetSpec, answers: Answers) -> Found | None:
    """A table with one item to a column."""
    assert sheet.main
    lexicon = Lexicon((*sheet.main.columns, *sheet.others), answers)
    for column in range(6):
        rows = enumerate(grid.rows[:SEARCHED_ROWS])
        lines = [i for i, row in rows if column < len(row) and lexicon.header(row[column])]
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
        if sheet.recognises(_input_keys(turned, column, lexicon)):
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


def label_keys(
    grid: Grid, sheet: SheetSpec, answers: Answers, lines: range = range(SEARCHED_ROWS)
) -> set[str]:
    """The keys of the labels that have a value, and of those that prose would give."""
    lexicon = Lexicon((*sheet.labels, *sheet.others), answers)
    rows = grid.rows[lines.start : lines.stop]
    parts = (part for row in rows for part in parts_of_line(filled_cells(row), lexicon))
    labels = in_context([part for part in parts if isinstance(part, Label)], lexicon)
    counts = Counter(
        label.header.column.key
        for label in labels
        if looks_like_number(label.value) or not label.header.column.kinds
    )
    keys = {*counts, *(key + AGAIN for key, count in counts.items() if count > 1)}
    wanted = wanted_in_prose(sheet.labels, keys)
    return keys | {SAID + column.key for column in wanted if said_of(column, grid, answers)}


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
        table.top + table.has_title if table.table.titles else 0,
    )
