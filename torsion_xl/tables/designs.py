"""Reads a sheet, or the ranges given to a function, as a Design."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cache
from itertools import islice

from ..errors import InputError, Problem
from ..files.grid import Grid
from ..units.choice import NO_CHOICE, Choice
from .cells import check_for_error, is_empty
from .columns import Columns, SheetSpec, TableSpec
from .finding import Found, area_of, is_title, label_keys, main_table, titled_tables, turned_table
from .headers import match_row
from .labels import ignored_names, lend_labels, lent_keys, read_labels
from .ledger import Ledger
from .materials import MATERIALS, lend_materials
from .record import SEARCHED_ROWS, without_our_results
from .rows import Design, Rows
from .table import TableReader
from .values import Area


@cache
def known_columns(sheets: tuple[SheetSpec, ...]) -> Columns:
    tables = (
        table
        for sheet in sheets
        for table in (*sheet.tables, sheet.main)
        if table and not table.is_named and table is not MATERIALS
    )
    return tuple(
        dict.fromkeys(
            [
                *(c for sheet in sheets for c in sheet.labels),
                *(c for table in tables for c in table.columns),
            ]
        )
    )


def read_design(
    grid: Grid, sheets: tuple[SheetSpec, ...], choice: Choice = NO_CHOICE, needs_limit: bool = False
) -> Design | None:
    """The calculation on a sheet, or None if the sheet is not one of ours.

    With `needs_limit`, labels alone make a calculation only if one of them is a limit.
    """
    grid = without_our_results(grid)
    found = list(titled_tables(grid, list({t: None for sheet in sheets for t in sheet.tables})))
    sheet = next(
        (s for s in sheets if _is_told_by([f for f in found if f.table in s.tables])), None
    )
    if sheet is None and (main := main_table(grid, sheets)):
        sheet = main[0]
        found.append(main[1])
    for each in (each for each in sheets if each.one_to_a_row and sheet is None):
        keys = label_keys(grid, each)
        if turned := turned_table(grid, each):
            sheet = each
            found.append(turned)
        elif each.recognises(keys) and not (
            needs_limit and not any(key.startswith(("allowable", "safety")) for key in keys)
        ):
            sheet = each
    if sheet is None:
        return None
    found = [each for each in found if each.table in (*sheet.tables, sheet.main)]
    ledger = Ledger(grid, known_columns(sheets), ignored_names(grid))
    ledger.whole_sheet = True
    return _Sheet(ledger, sheet, choice).design(found)


def _is_told_by(found: Sequence[Found]) -> bool:
    """One title of our own says what kind of sheet it is. Of other titles it takes two tables."""
    return any(each.table.tells_kind and (each.is_usual or len(found) > 1) for each in found)


class _Sheet:
    def __init__(self, ledger: Ledger, sheet: SheetSpec, choice: Choice) -> None:
        self.ledger, self.grid, self.sheet, self.choice = ledger, ledger.grid, sheet, choice

    def _reader(self, table: Found, found: Sequence[Found]) -> TableReader:
        grid, ledger = self.grid, self.ledger
        area = area_of(table, found, len(grid.rows))
        if table.turned:
            columns = range(table.column, max(len(grid.rows[line]) for line in table.turned))
            ledger.use(table.turned, columns)
            ledger = ledger.turned(grid.turned(table.turned, columns))
            area = Area(table.column, columns.stop, table.turned.start, None, table.column)
        elif table.table.titles:
            ledger.use([table.top], [table.column])
        reader = TableReader(ledger, area, table.title, table.table, self.sheet.labels, self.choice)
        reader.implied_type = table.implied_type
        return reader

    def design(self, found: Sequence[Found]) -> Design:
        grid, ledger, sheet = self.grid, self.ledger, self.sheet
        readers = [self._reader(table, found) for table in found]
        for reader in readers:
            reader.read()
            for line, cells in reader.ledger.unused_cells() if reader.grid.is_turned else ():
                reader.ledger.loose(line, cells, sheet.labels)
        ledger.doubt_unseen_names()
        labels = read_labels(ledger, sheet.labels, self.choice)
        design = Design(
            grid.name,
            sheet,
            labels,
            notes=ledger.notes,
            left_out=ledger.left_out,
            set_aside=ledger.set_aside,
        )
        seen: set[tuple[str, str]] = set()
        for table, reader in zip(found, readers, strict=True):
            target, key = (
                (design.sections, table.name.casefold())
                if table.name
                else (design.tables, table.table.key)
            )
            design.problems += reader.problems + reader.missing_columns(
                lent_keys(labels, table.table)
            )
            lend_labels(labels, reader.rows, table.table)
            if (key, table.implied_type) in seen:
                text = f"there are two tables called {table.title}; keep one"
                design.problems.append(Problem(grid.place(table.top), text, row=table.top))
            seen.add((key, table.implied_type))
            if key in target and len(reader.rows) and reader.rows.offsets and target[key].offsets:
                target[key].extend(reader.rows)  # such as Torques and Forces
            else:
                target.setdefault(key, reader.rows)
            if table.table is sheet.main and not len(reader.rows) and not design.problems:
                design.problems.append(
                    Problem(
                        grid.place(table.header), "there are no rows under this header; add one"
                    )
                )
        for spec in filter(None, (sheet.main, *sheet.tables)):
            is_given = all(lent_keys(labels, spec).intersection(keys) for keys in spec.needs)
            if spec.key not in design.tables and (
                spec is sheet.main or (spec.may_be_labels and is_given)
            ):
                design.tables[spec.key] = rows = Rows(
                    spec.title,
                    [0],
                    lambda line, column: grid.name if column is None else grid.place(line, column),
                )
                lend_labels(labels, rows, spec)
        for keys in (keys for keys in sheet.required if not design.tables.keys() & set(keys)):
            message = (
                f"there is no {keys[0].capitalize()} table; add one, under a row that holds just "
                "that title"
            )
            design.problems.append(Problem(grid.name, message))
        _add_empty_tables(design, grid)
        if own := design.tables.pop(MATERIALS.key, None):
            lend_materials(own, design)
            design.left_out[:] = [
                replace(each, lines=None) if each.lines and each.lines <= {*own.lines} else each
                for each in design.left_out
            ]
        return design


def read_materials(grid: Grid) -> Design:
    """A sheet that is one table of materials, with or without a title."""
    ledger = Ledger(grid, (), ignored_names(grid))
    ledger.whole_sheet = True
    rows = enumerate(grid.rows[:SEARCHED_ROWS])
    headers = (line for line, cells in rows if len(match_row(cells, MATERIALS.columns)) > 1)
    design = Design(grid.name, SheetSpec("materials", ()), Rows("Labels", [0], grid.place))
    for line in islice(headers, 1):
        area = Area(line, len(grid.rows), top=line)
        reader = TableReader(ledger, area, "Materials", MATERIALS)
        design.tables[MATERIALS.key] = reader.read()
        design.problems += reader.problems + reader.missing_columns(set())
    design.left_out, design.set_aside = ledger.left_out, ledger.set_aside
    return design


def _add_empty_tables(design: Design, grid: Grid) -> None:
    for table in (
        table for table in design.spec.tables if not table.is_named and table is not MATERIALS
    ):
        design.tables.setdefault(table.key, Rows(table.title, [], grid.place))


def design_of_ranges(sheet: SheetSpec, ranges: Mapping[str, object], choice: Choice) -> Design:
    """Tables passed to a function, by their keys, each with its header row."""
    design = Design("", sheet, Rows("Labels", [0], lambda row, column: ""))
    for key, cells in ranges.items():
        name, table = "points" if key == "outline" else key, sheet.table(key)
        grid = Grid(name, cells if isinstance(cells, list | tuple) else [[cells]], is_range=True)
        header = _header_of_range(grid, table)
        if header is None:
            design.tables[key] = Rows(key, [], grid.place)
            if key != "supports":
                design.problems.append(
                    Problem(name, "is empty; select the table with its header row")
                )
        else:
            reader = TableReader(
                Ledger(grid, ()), Area(header, len(grid.rows), top=header), key, table, (), choice
            )
            design.tables[key] = reader.read()
            design.problems += reader.problems + reader.missing_columns(set())
    if not any(sheet.table(key).is_named for key in ranges):
        _add_empty_tables(design, Grid("", []))
    return design


def _header_of_range(grid: Grid, table: TableSpec) -> int | None:
    """The range may take in the table's title. Points and walls need no header, and get one."""
    filled = [
        line for line, row in enumerate(grid.rows[:SEARCHED_ROWS]) if not all(map(is_empty, row))
    ][:2]
    if not filled:
        return None
    first = [cell for cell in grid.rows[filled[0]] if not is_empty(cell)]
    for cell in first:
        check_for_error(cell)
    if len(first) == 1 and is_title(str(first[0]), table):
        return filled[-1]
    if table.is_named and not match_row(first, table.columns):
        titles = [column.title for column in table.columns]
        if len(grid.rows[0]) > len(titles):
            raise InputError(
                f"{grid.name} has too many columns; give {', '.join(titles)} in that order"
            )
        grid.rows, grid.added_rows = [titles, *grid.rows], 1
        return 0
    return filled[0]
