"""Reads a sheet, or the ranges given to a function, as a Design."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cache, partial

from ..errors import InputError, Problem, quoted
from ..files.grid import Grid
from ..units.choice import NO_CHOICE, Choice
from .answers import NO_ANSWERS, READ_AS, REMARK, Answers, answer_tables, answers_on
from .cells import check_for_error, is_empty
from .columns import Columns, SheetSpec, TableSpec
from .derived import derive
from .finding import Found, area_of, is_title
from .headers import match_header
from .labels import labels_among, read_labels
from .ledger import Ledger
from .lending import lend_labels, lent_keys
from .names import has_count
from .placing import place
from .prose import read_prose, wanted_in_prose
from .readings import State
from .record import SEARCHED_ROWS, without, without_our_results
from .remarks import judge_unused
from .rows import Design, Rows
from .table import TableReader, missing_columns
from .twice import settle_twice
from .values import Area


@cache
def known_columns(sheets: tuple[SheetSpec, ...]) -> Columns:
    tables = (table for sheet in sheets for table in (*sheet.tables, sheet.main) if table)
    of_tables = (c for table in tables if not (table.is_named or table.lend) for c in table.columns)
    return tuple(dict.fromkeys([*(c for sheet in sheets for c in sheet.labels), *of_tables]))


def as_typed(grid: Grid, answers: Answers) -> tuple[Grid, Answers]:
    """The sheet without our results and its Read as tables, and the answers that apply to it."""
    grid = without_our_results(grid)
    tables = list(answer_tables(grid))
    answers = answers_on(grid, tables).over(answers)
    cells = [cell for table in tables for cell in table.cells(grid)]
    return without(grid, cells) if cells else grid, answers


def read_design(
    grid: Grid,
    sheets: tuple[SheetSpec, ...],
    choice: Choice = NO_CHOICE,
    needs_limit: bool = False,
    answers: Answers = NO_ANSWERS,
) -> Design | None:
    """The calculation on a sheet, or None if the sheet is not one of ours.

    `answers` are those of the workbook. With `needs_limit`, labels alone make a calculation only
    if one of them is a limit.
    """
    grid, answers = as_typed(grid, answers)
    placed = place(grid, sheets, answers, needs_limit)
    if placed is None:
        return None

    def read(takes_help: bool) -> Design:
        reader = _Sheet(Ledger(grid, known_columns(sheets), answers), placed.sheet, choice)
        design = reader.design(placed.tables, takes_help)
        design.with_help = partial(read, True) if reader.has_help else None
        return design

    return read(False)


class _Sheet:
    def __init__(self, ledger: Ledger, sheet: SheetSpec, choice: Choice) -> None:
        self.ledger, self.grid, self.sheet, self.choice = ledger, ledger.grid, sheet, choice
        self.problems: list[Problem] = []
        self.has_help = False

    def design(self, found: Sequence[Found], takes_help: bool) -> Design:
        ledger, sheet = self.ledger, self.sheet
        parts = [self._read_table(table, found) for table in found]
        keys = [key for table in parts for rows in table for key in rows.columns]
        tables = {each.table.key for each in found}
        columns = tuple(column for column in sheet.labels if tables.isdisjoint(column.given_by))
        labels = read_labels(ledger, columns, self.choice, keys)
        wanted = wanted_in_prose(columns, [*keys, *labels.columns])
        self.has_help = read_prose(ledger, labels, wanted, self.choice, takes_help)
        if not sheet.one_to_a_row:  # there, each row settles the labels that it is lent
            _settle(labels, sheet.labels, sheet, ledger)
        design = Design(self.grid.name, sheet, labels, problems=self.problems, notes=ledger.notes)
        for table, own in zip(found, parts, strict=True):
            for rows in own:
                self._complete(rows, table.table, labels)
            for rows in own[1:]:
                own[0].extend(rows)
            self._add(design, table, own[0], found)
        self._add_tables_of_labels(design)
        _add_empty_tables(design, self.grid)
        for spec in sheet.tables:
            if spec.lend and (look_up := design.tables.pop(spec.key, None)):
                spec.lend(look_up, design)
        for step in sheet.steps:
            step(design, ledger)
        self._check_tables(design, found)
        close(design, ledger)
        return design

    def _read_table(self, table: Found, found: Sequence[Found]) -> list[Rows]:
        grid, ledger = self.grid, self.ledger
        area = area_of(table, found, len(grid.rows))
        if table.turned:
            columns = range(table.column, max(len(grid.rows[line]) for line in table.turned))
            ledger.use(table.turned, columns)
            ledger = ledger.turned(grid.turned(table.turned, columns))
            area = Area(table.column, columns.stop, table.turned.start, None, table.column)
        elif table.table.titles and table.has_title:
            ledger.use([table.top], [table.column])
            title = str(grid.cell(table.top, table.column))
            if has_count(title) and not table.name and not ledger.answers.is_remark(title):
                why = "may count several of each row, but each row is used once"
                ledger.ask(grid.place(table.top, table.column), title, why, [REMARK])
        reader = TableReader(
            ledger, table.table, table.title, self.sheet.labels, self.choice, table.implied_type
        )
        parts = reader.read(area)
        self.problems += reader.problems
        if table.turned:
            labels_among(ledger, ledger.lexicon(()))
        return parts

    def _complete(self, rows: Rows, table: TableSpec, labels: Rows) -> None:
        lend_labels(labels, rows, table, self.ledger)
        _settle(rows, table.columns, self.sheet, self.ledger)

    def _add(self, design: Design, table: Found, rows: Rows, found: Sequence[Found]) -> None:
        target = design.sections if table.name else design.tables
        key = table.name.casefold() or table.table.key
        earlier = (each for each in found[: found.index(table)] if each.has_title)
        alike = (table.table, table.name.casefold(), table.implied_type)
        if table.has_title and any(
            (e.table, e.name.casefold(), e.implied_type) == alike for e in earlier
        ):
            text = f"there are two tables called {table.title}; keep one"
            self.problems.append(Problem(self.grid.place(table.top), text, row=table.top))
        if key in target and len(rows) and rows.offsets and target[key].offsets:
            self.problems += missing_columns(rows, table.table)
            target[key].extend(rows)  # such as Torques and Forces
        else:
            target.setdefault(key, rows)

    def _add_tables_of_labels(self, design: Design) -> None:
        grid, labels = self.grid, design.labels

        def place_of(line: int, column: int | None) -> str:
            return grid.name if column is None else grid.place(line, column)

        for spec in filter(None, (self.sheet.main, *self.sheet.tables)):
            is_given = spec.may_be_labels and bool(
                lent_keys(labels, spec) & {*spec.signs[-1], *spec.needs[0]}
            )
            if spec.key not in design.tables and (spec is self.sheet.main or is_given):
                design.tables[spec.key] = rows = Rows(spec.title, [0], place_of)
                self._complete(rows, spec, labels)

    def _check_tables(self, design: Design, found: Sequence[Found]) -> None:
        for table in {each.table: each for each in reversed(found) if not each.name}.values():
            if (rows := design.tables.get(table.table.key)) is not None:
                self.problems += missing_columns(rows, table.table)
                if table.table is self.sheet.main and not len(rows) and not self.problems:
                    text = "there are no rows under this header; add one"
                    self.problems.append(Problem(self.grid.place(table.header), text))
        for keys in self.sheet.required:
            if not any(design.tables[key].columns for key in keys):
                text = (
                    f"there is no {keys[0].capitalize()} table; add one, under a row with "
                    "that title"
                )
                self.problems.append(Problem(self.grid.name, text))


def _settle(rows: Rows, columns: Columns, sheet: SheetSpec, ledger: Ledger) -> None:
    """Check the values against their meaning, settle what is given twice, and derive the rest."""
    for rule in sheet.rules:
        rule(rows, ledger)
    settle_twice(rows, ledger)
    derive(rows, sheet.derivations, columns, ledger)


def close(design: Design, ledger: Ledger) -> None:
    """Judge what is still unused, and hand the design the state of all that was typed."""
    judge_unused(design, ledger)
    _doubt_unheeded_answers(ledger)
    main = design.spec.main and design.tables.get(design.spec.main.key)
    own_lines = set(main.lines) if main and main.offsets else set()
    for reading in ledger.readings.values():
        # What is open in another table, such as a drawn section, may bear on any row.
        if reading.lines is not None and not reading.lines <= own_lines:
            greatest = max(reading.factors.values(), default=0)
            reading = replace(reading, lines=None, factors={None: greatest} if greatest else {})
        design.add_reading(reading)


def _doubt_unheeded_answers(ledger: Ledger) -> None:
    """An answer that is none of our names here must not leave our own reading in force unseen."""
    answers, readings = ledger.answers, list(ledger.readings.values())
    for reading in readings if answers.means else ():
        said = [each for each in answers.of(reading.typed) if ":" not in each and each != REMARK]
        if said and reading.typed not in ledger.heeded and ":" not in reading.typed:
            why = f"is said in {READ_AS} to mean {quoted(said[0])}, which is no input here"
            ledger.ask(reading.cell, reading.typed, f"{why}; correct that line", reading.options)


def read_look_up(grid: Grid, table: TableSpec, answers: Answers) -> Design:
    """A sheet that is one look-up table, with or without a title."""
    grid, answers = as_typed(grid, answers)
    ledger, labels = Ledger(grid, (), answers), Rows("Labels", [0], grid.place)
    lexicon, design = (
        ledger.lexicon(table.columns),
        Design(grid.name, SheetSpec(table.key, ()), labels),
    )
    for line, cells in enumerate(grid.rows[:SEARCHED_ROWS]):
        if sum(lexicon.sure_header(cell) is not None for cell in cells) > 1:
            reader = TableReader(ledger, table, table.title)
            rows, *others = reader.read(Area(line, len(grid.rows), top=line))
            for each in (rows, *others):
                settle_twice(each, ledger)
            for each in others:
                rows.extend(each)
            design.tables[table.key] = rows
            design.problems += reader.problems + missing_columns(rows, table)
            close(design, ledger)
            break
    return design


def _add_empty_tables(design: Design, grid: Grid) -> None:
    for table in design.spec.tables:
        if not (table.is_named or table.lend):
            design.tables.setdefault(table.key, Rows(table.title, [], grid.place))


def design_of_ranges(sheet: SheetSpec, ranges: Mapping[str, object], choice: Choice) -> Design:
    """Tables passed to a function, by their keys, each with its header row.

    A bare number has no PASS to withhold, so here a proposal or a question is an error.
    """
    design = Design("", sheet, Rows("Labels", [0], lambda row, column: ""))
    ledger = Ledger(Grid("", []), whole_sheet=False)
    for key, cells in ranges.items():
        name, table = "points" if key == "outline" else key, sheet.table(key)
        grid = Grid(name, cells if isinstance(cells, list | tuple) else [[cells]], is_range=True)
        header = _header_of_range(grid, table)
        if header is None:
            design.tables[key] = Rows(key, [], grid.place)
            if key != "supports":
                text = "is empty; select the table with its header row"
                design.problems.append(Problem(name, text))
            continue
        reader = TableReader(ledger.turned(grid), table, key, (), choice)
        rows, *others = reader.read(Area(header, len(grid.rows), top=header))
        for each in (rows, *others):
            _settle(each, table.columns, sheet, ledger)
        for each in others:
            rows.extend(each)
        design.tables[key] = rows
        design.problems += reader.problems
    if not any(sheet.table(key).is_named for key in ranges):
        _add_empty_tables(design, Grid("", []))
        for step in sheet.steps:
            step(design, ledger)
    judge_unused(design, ledger)
    design.problems += _refusals(ledger)
    for key, rows in design.tables.items():
        if rows.offsets or (key in ranges and rows.header_line == 0 and len(rows)):
            design.problems += missing_columns(rows, sheet.table(key))
    return design


def _refusals(ledger: Ledger) -> list[Problem]:
    found = []
    for each in ledger.readings.values():
        if each.state is State.PROPOSED and each.means != REMARK:
            text = f"{each.question}; if that is right write {each.means}, or else leave it out"
            found.append(Problem(each.cell, text))
        elif each.state is State.ASKED:
            found.append(Problem(each.cell, f"{each.question}. Rename it, or leave it out"))
    return found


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
    if table.is_named and not any(match_header(cell, table.columns) for cell in first):
        titles = [column.title for column in table.columns]
        if len(grid.rows[0]) > len(titles):
            raise InputError(
                f"{grid.name} has too many columns; give {', '.join(titles)} in that order"
            )
        grid.rows, grid.added_rows = [titles, *grid.rows], 1
        return 0
    return filled[0]
