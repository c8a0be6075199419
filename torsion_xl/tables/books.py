"""Reads every design sheet of a file, and accounts for its other sheets."""

from collections.abc import Iterable, Sequence
from functools import partial

from ..errors import FileError, quoted
from ..files.book import Book
from ..files.csv_file import CsvFile, CsvHints
from ..files.grid import Grid
from ..units.choice import NO_CHOICE, Choice
from .answers import NO_ANSWERS, REMARK, Answers, answers_of_book, is_read_as
from .columns import LIVE_TITLE, RECORD, RESULTS_TITLE, Columns, SheetSpec, TableSpec
from .designs import as_typed, known_columns, read_design, read_look_up
from .finding import is_title
from .headers import Lexicon, match_header
from .inputs_read import InputsRead
from .label_lines import Label, filled_cells, is_value, parts_of_line
from .quantities import quantities_in, unit_named
from .readings import Reading, State
from .record import SEARCHED_ROWS
from .rows import Design, Rows
from .unplaced import Unplaced, nearest_template
from .words import words

UNREAD = SheetSpec("unread", ())


def csv_hints(sheets: tuple[SheetSpec, ...]) -> CsvHints:
    columns = known_columns(sheets)
    return CsvHints(
        lambda field: bool(match_header(field, columns)), partial(_typed_by_user, columns)
    )


def _typed_by_user(columns: Columns, records: list[list[str]]) -> list[list[str]]:
    """What we wrote in an earlier fill proves nothing about the user's own numbers."""
    for header in records[:SEARCHED_ROWS]:
        if RESULTS_TITLE in header:
            return [record[: header.index(RESULTS_TITLE)] for record in records]
        if RECORD in header:
            results = tuple(column for column in columns if column.is_result)
            ours = {i for i, field in enumerate(header) if match_header(field, results)}
            return [[field for i, field in enumerate(row) if i not in ours] for row in records]
    return records


def read_designs(book: Book, sheets: tuple[SheetSpec, ...]) -> list[Design]:
    """A sheet that looks like a design sheet but is none comes last, with the reason."""
    answers = answers_of_book(book.grids)
    grids = [grid for grid in book.grids if not is_read_as(grid.name) or len(book.grids) == 1]
    read = [read_design(grid, sheets, NO_CHOICE, True, answers) for grid in grids]
    if not any(read):
        read = [read_design(grid, sheets, NO_CHOICE, False, answers) for grid in grids]
    designs = [design for design in read if design]
    others = [grid for grid, design in zip(grids, read, strict=True) if not design]
    others = [grid for grid in others if any(grid.rows) and grid.cell(0, 0) != LIVE_TITLE]
    if not designs:
        found = [_unplaced(grid, sheets, answers) for grid in others or book.grids]
        reason = max(found, key=lambda each: each.looks_like_a_design).reason
        raise FileError(
            f"{book.path} has no design sheet: {reason}. {nearest_template(book.grids)}"
        )
    for grid in book.grids if others else ():
        answers = answers.over(as_typed(grid, NO_ANSWERS)[1])
    unread = [_account_for(grid, designs, sheets, answers) for grid in others]
    if isinstance(book.source, CsvFile):
        designs[0].add(lambda design: design.notes.extend(book.source.notes))  # type: ignore[union-attr]
    return [*designs, *filter(None, unread)]


def _unplaced(grid: Grid, sheets: tuple[SheetSpec, ...], answers: Answers) -> Unplaced:
    typed, own = as_typed(grid, answers)
    return Unplaced(typed, sheets, own)


def _account_for(
    grid: Grid, designs: Sequence[Design], sheets: tuple[SheetSpec, ...], answers: Answers
) -> Design | None:
    """Lend a look-up table, set a sheet aside, or give an unread design that says why."""
    what = f"the sheet {quoted(grid.name)}"
    if not answers.is_remark(grid.name):
        if lend_look_ups(grid, designs, answers):
            return None
        unplaced = _unplaced(grid, sheets, answers)
        if unplaced.looks_like_a_design:
            why = f"looks like a design sheet, but was not read: {unplaced.reason}"
            why += f". {nearest_template([grid])}"
            design = Design(grid.name, UNREAD, Rows("Labels", [0], grid.place))
            design.add_reading(
                Reading(grid.name, grid.name, "", State.ASKED, "this sheet", why, (REMARK,))
            )
            return design
        for design in designs:
            design.add(partial(_doubt_loads_on, grid, answers))
            design.add(partial(_doubt_table_on, grid, answers))
    reading = Reading("", grid.name, REMARK, State.REMARK, f"{what}, which has no design table")
    designs[0].add(lambda design: design.add_reading(reading))
    return None


def _doubt_loads_on(grid: Grid, answers: Answers, design: Design) -> None:
    """A load or a factor that is a label on another sheet, and is not among the inputs."""
    lexicon, inputs = Lexicon(design.spec.labels, answers), InputsRead(design)
    for line, row in enumerate(grid.rows[:SEARCHED_ROWS]):
        for label in parts_of_line(filled_cells(row[:30]), lexicon):
            if not isinstance(label, Label) or label.header.is_proposed:
                continue
            header = label.header
            is_load = header.column.behaviour.is_load and is_value(label.value)
            for each in quantities_in(label.value, unit_named(header.unit)) if is_load else ():
                is_factor = "ratio" in header.column.kinds
                is_new = is_factor and not inputs.has_number(header.column.key, each.value)
                factor = inputs.factor(each, None) if each.unit else each.value if is_new else 1
                if factor > 1:
                    what = f"{quoted(header.typed)} on the sheet {quoted(grid.name)}"
                    why = f"was not used; move it to {quoted(design.name)} if it belongs there"
                    place = grid.place(line, label.name_column)
                    design.add_reading(
                        Reading(
                            place,
                            grid.name,
                            "",
                            State.ASKED,
                            what,
                            why,
                            (REMARK,),
                            None,
                            {None: factor},
                        )
                    )


def _doubt_table_on(grid: Grid, answers: Answers, design: Design) -> None:
    """A row of several of our headers on another sheet may hold just what the design lacks."""
    has = InputsRead(design).has
    lacking = {key for group in design.spec.essentials if not any(map(has, group)) for key in group}
    lexicon = Lexicon(design.spec.labels, answers)
    for row in grid.rows[:SEARCHED_ROWS] if lacking else ():
        headers = [header for cell in row[:30] if (header := lexicon.sure_header(cell))]
        wanted = [header for header in headers if header.column.key in lacking]
        if wanted and sum(bool(header.unit) for header in headers) > 1:
            why = (
                f"was not used, but has {quoted(wanted[0].typed)}; move its table to "
                f"{quoted(design.name)}"
            )
            design.add_reading(
                Reading(grid.name, grid.name, "", State.ASKED, "this sheet", why, (REMARK,))
            )
            return


def _look_ups(designs: Iterable[Design]) -> list[TableSpec]:
    return list({t: None for design in designs for t in design.spec.tables if t.lend})


def is_sheet_of(table: TableSpec, name: str, answers: Answers) -> bool:
    """Whether a sheet has the look-up table's title for its name, or is said to mean that."""
    return any(is_title(text.strip(), table) for text in (name, *answers.of(name)))


def lend_look_ups(grid: Grid, designs: Sequence[Design], answers: Answers) -> bool:
    """Lend a sheet's look-up table to the designs. False if it holds no such table.

    Under another name, a table that names what a design looks up is proposed as that table.
    """
    for table in _look_ups(designs):
        is_named = is_sheet_of(table, grid.name, answers)
        users = designs if is_named else [d for d in designs if _names(grid, table, d)]
        own = read_look_up(grid, table, answers) if users else None
        for design in users:
            design.add(partial(_lend, table, own, grid.name, is_named, design is designs[0]))
        if users and own and (own.tables or not is_named):
            return True
    return False


def _names(grid: Grid, table: TableSpec, design: Design) -> bool:
    """Whether the sheet names what the design looks up, under a header of the look-up table."""
    assert table.is_used_name
    rows = [[c for c in row[:30] if isinstance(c, str)] for row in grid.rows[:2000]]
    measured = tuple(column for column in table.columns if column.kinds)
    has_header = any(
        (header := match_header(text, measured)) and (header.unit or len(text) > 2)
        for row in rows[:SEARCHED_ROWS]
        for text in row
    )
    texts = {text for row in rows for text in row if len(text) < 60}
    return has_header and any(table.is_used_name(text, design) for text in texts)


def _lend(
    table: TableSpec, own: Design | None, name: str, is_named: bool, is_first: bool, design: Design
) -> None:
    assert table.lend and own
    rows = own.tables.get(table.key)
    is_whole = rows is not None and not own.problems
    if not is_named:
        what = f"the sheet {quoted(name)}"
        why = (
            f"was not used, but names one of the design's {table.key}; head it as {table.title} is"
        )
        state, means = (State.PROPOSED, table.title) if is_whole else (State.ASKED, "")
        design.add_reading(
            Reading(name, name, means, state, what, "" if is_whole else why, (REMARK,))
        )
    if rows is None or not (is_named or is_whole):
        return
    if is_named and words(name) != words(table.title):
        design.add_reading(Reading(name, name, table.title, State.READ))
    table.lend(rows, design)
    design.other_sheets.append(name)
    is_used = any(each.looked_up for each in design.tables.values()) or bool(own.problems)
    design.problems += own.problems
    for reading in own.readings:
        if is_used if reading.is_open else is_first:
            design.add_reading(reading)


def read_sheet(
    grid: Grid, others: Sequence[Grid], sheets: tuple[SheetSpec, ...], choice: Choice
) -> Design | None:
    """One sheet, with those sheets of its workbook that hold look-up tables and answers."""
    answers = answers_of_book(others)
    design = read_design(grid, sheets, choice, answers=answers)
    look_ups = [other for other in others if other.rows and not is_read_as(other.name)]
    if design is not None and look_ups:
        answers = as_typed(grid, answers)[1]
        for other in look_ups:
            if not answers.is_remark(other.name):
                lend_look_ups(other, [design], answers)
    return design
