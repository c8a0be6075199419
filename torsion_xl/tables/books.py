"""Reads every design sheet of a file, and says why the other sheets were not read."""

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import product

from ..data.vocabulary import TEMPLATE_WORDS
from ..errors import FileError, Omission, quoted
from ..files.book import Book
from ..files.csv_file import CsvFile, CsvHints
from ..files.grid import Grid
from .cells import looks_like_number
from .columns import LIVE_TITLE, RECORD, RESULTS_TITLE, Columns, SheetSpec
from .designs import known_columns, read_design, read_materials
from .finding import is_title
from .headers import match_header, match_row, suggestion, without_unit, words
from .labels import ignored_names
from .ledger import own_unit, unit_named
from .materials import MATERIALS, lend_materials
from .record import SEARCHED_ROWS
from .rows import Design, Rows

UNREAD = SheetSpec("unread", ())
_NEEDS = (
    "a schedule needs a header row with Torque (or Power) and Diameter (or Shape) columns, or for "
    "beams with Span and UDL (or Point load), and a member needs tables titled Segments and Loads"
)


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
            ours = match_row(header, tuple(column for column in columns if column.is_result))
            return [
                [field for i, field in enumerate(record) if i not in ours] for record in records
            ]
    return records


def read_designs(book: Book, sheets: tuple[SheetSpec, ...]) -> list[Design]:
    """A sheet that looks like a design sheet but is none comes last, with the reason."""
    read = [read_design(grid, sheets, needs_limit=True) for grid in book.grids]
    if not any(read):
        read = [read_design(grid, sheets) for grid in book.grids]
    designs = [design for design in read if design]
    unread = [grid for grid, own in zip(book.grids, read, strict=True) if not own]
    lists = [grid for grid in sheets_of_materials(unread) if lend_sheet_of_materials(grid, designs)]
    others = [
        grid
        for grid, design in zip(book.grids, read, strict=True)
        if not design
        and all(grid is not each for each in lists)
        and any(grid.rows)
        and grid.cell(0, 0) != LIVE_TITLE
    ]
    reasons = {grid.name: why_not_read(grid, sheets) for grid in others}
    if not designs:
        reason = next(filter(None, reasons.values()), _NEEDS)
        raise FileError(
            f"{book.path} has no design sheet: {reason}. {_nearest_template(book.grids)}"
        )
    ignored = (
        {"".join(words(name)) for grid in book.grids for name in ignored_names(grid)}
        if others
        else set()
    )
    for grid in others:
        if reasons[grid.name] and "".join(words(grid.name)) not in ignored:
            message = (
                f"this sheet looks like a design sheet, but was not read: {reasons[grid.name]}. "
                f"{_nearest_template([grid])}. Or list the sheet in a label called Ignore"
            )
            designs.append(
                Design(
                    grid.name,
                    UNREAD,
                    Rows("Labels", [0], grid.place),
                    left_out=[Omission(grid.name, message)],
                )
            )
        else:
            designs[0].set_aside.append(f"the sheet {quoted(grid.name)}, which has no design table")
    if isinstance(book.source, CsvFile):
        designs[0].notes += book.source.notes
    return designs


def sheets_of_materials(grids: Sequence[Grid]) -> list[Grid]:
    return [grid for grid in grids if is_title(grid.name.strip(), MATERIALS)]


def lend_sheet_of_materials(grid: Grid, designs: Sequence[Design]) -> bool:
    """False if it holds no such table."""
    own = read_materials(grid)
    for rows, design in product(own.tables.values(), designs):
        lend_materials(rows, design)
        if any(each.looked_up for each in design.tables.values()) or own.problems:
            design.problems += own.problems
            design.left_out += [replace(each, lines=None) for each in own.left_out]
    for design in designs[:1]:
        design.set_aside += own.set_aside
    return bool(own.tables)


def _nearest_template(grids: Sequence[Grid]) -> str:
    cells = (cell for grid in grids for row in grid.rows[:SEARCHED_ROWS] for cell in row[:60])
    typed = {
        word.removesuffix("s")
        for cell in cells
        if isinstance(cell, str)
        for word in words(cell[:200])
    }
    name = max(
        TEMPLATE_WORDS, key=lambda name: len(typed.intersection(TEMPLATE_WORDS[name].split()))
    )
    shown = f'"{name}"' if " " in name else name
    return f"The nearest template is made by: torsion-xl new {shown} sheet.xlsx"


def why_not_read(grid: Grid, sheets: Sequence[SheetSpec]) -> str:
    """Empty unless the sheet has numbers, a load, and a stress or a misspelt input."""
    main = next(sheet.main for sheet in reversed(sheets) if sheet.main and sheet.one_to_a_row)
    cells = [cell for row in grid.rows[:SEARCHED_ROWS] for cell in row[:60] if cell is not None]
    names = list(
        dict.fromkeys(
            c for c in cells if isinstance(c, str) and len(c) < 60 and not looks_like_number(c)
        )
    )[:400]
    units = [
        *(unit_named(without_unit(name)[1] or (name if len(name) > 1 else "")) for name in names),
        *map(own_unit, cells[:2000]),
    ]
    kinds = {
        kind
        for unit in units
        if unit
        for kind in ("torque", "power", "force", "line load", "stress", "length")
        if unit.is_of(kind)
    }
    ours = {
        header.column.title
        for name in names
        if len(name) > 2 and (header := match_header(name, main.columns))
    }
    near = {
        name: close
        for name in names
        if not match_header(name, main.columns) and (close := suggestion(name, main.columns))
    }
    near = {
        name: close
        for name, close in near.items()
        if close != "Name" and (without_unit(name)[1] or close.startswith("Allow"))
    }
    titles = ours | set(near.values())
    is_loaded = kinds & {"torque", "power", "force", "line load"} or titles & {"Torque", "Power"}
    is_foreign = len(ours) < 2 and "length" in kinds and "torque" in kinds
    is_checked = (
        "stress" in kinds
        or any(re.match("Allow", title) for title in titles)
        or ({"Torque", "Diameter"} <= titles and near)
    )
    if not (
        any(map(looks_like_number, cells))
        and is_loaded
        and (is_checked or is_foreign)
        and ("length" in kinds or "Diameter" in titles)
    ):
        return ""
    hints = "".join(
        f"{quoted(name)} may be meant for {close}; " for name, close in list(near.items())[:4]
    )
    if len(ours) < 2 and len(near) < 3:
        listed = ", ".join(column.title for column in main.columns if not column.is_result)
        return f"{hints}headers must be in English, and those of a schedule are {listed}"
    return hints + _NEEDS
