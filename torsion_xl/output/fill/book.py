"""Fills every design sheet of a file."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from heapq import merge
from itertools import groupby
from operator import itemgetter

from ...calculation.analysis import Analysis
from ...errors import FileError
from ...files.book import Book
from ...files.calls import links_in
from ...files.csv_file import CsvFile
from ...files.xlsx.dependents import forget_dependents
from ...files.xlsx.patch import BookPatch, Edits, NewCell, SheetPatch
from ...tables.books import UNREAD
from ...tables.columns import LIVE_TITLE
from ...tables.record import helper_cells, our_cells, titled_block, without
from .block import BlockFill
from .live_block import BlockRenewal
from .rows import RowFill
from .surroundings import Surroundings
from .targets import CsvTarget, Target


@dataclass(frozen=True)
class Filled:
    data: bytes
    notes: list[str]


def fill(
    book: Book, analyses: Sequence[Analysis], live: bool | None = None, spare: int = 0
) -> Filled:
    """With `live` None, each schedule gets formulas or values as it did before."""
    if book.source is None:
        raise FileError(
            f"{book.path} is an ods or xls file, which can be read but not filled; save a copy as "
            "xlsx (File, Save As), and fill that"
        )
    if isinstance(book.source, CsvFile):
        if live:
            raise FileError(
                f"{book.path} is a CSV file, which holds no formulas; save it as xlsx first"
            )
        target = CsvTarget(book.source)
        notes = _fill_sheet(analyses[0], target, Surroundings(), False, 0)
        return Filled(book.source.encode(target.records), notes)
    links = links_in(text for grid in book.grids for text in grid.formulas.values())
    patch, notes, edited = BookPatch(book.source, links), [], {}
    by_name = {each.design.name: each for each in analyses if each.design.spec is not UNREAD}
    has_formulas = any(grid.formulas for grid in book.grids)
    for sheet, grid in zip(book.source.sheets, book.grids, strict=True):
        if grid.name in by_name:
            edited[grid.name] = own = SheetPatch(patch, sheet, grid, has_formulas)
            around = Surroundings(patch, book.grids, by_name[grid.name].design.other_sheets)
            notes += _fill_sheet(by_name[grid.name], own, around, live, spare)
            if live or has_formulas:
                own.recalculate_on_opening()
            own.finish()
    changed, written = (
        {name: each.changed for name, each in edited.items()},
        {name: each.own | set(each.changed) for name, each in edited.items()},
    )
    for grid in book.grids if has_formulas else ():
        is_points = grid.cell(0, 0) == LIVE_TITLE
        written.setdefault(grid.name, set()).update(grid.formulas if is_points else our_cells(grid))
    if has_formulas and (count := forget_dependents(patch, book.grids, changed, written)):
        notes.append(
            f"{count} of your cells depend on the results, and are empty until a spreadsheet "
            "program opens the file"
        )
    return Filled(patch.saved(), notes)


def _fill_sheet(
    analysis: Analysis, target: Target, around: Surroundings, live: bool | None, spare: int
) -> list[str]:
    rows, grid = analysis.design.filled_rows, target.grid
    block = titled_block(grid, LIVE_TITLE)
    filling: RowFill | BlockFill | BlockRenewal
    cleared: Edits = ()
    if live and block and grid.formulas:
        cleared = _release_helpers(target, around, block.top)
        filling = BlockRenewal(analysis, block, target, around)
    elif rows is not None:
        cleared = _release_helpers(target, around, rows.header_line)
        filling = RowFill(analysis, rows, target, around, live, spare)
    else:
        calculation = analysis.calculation()
        outdated = analysis.design.outdated  # they are about the very cells that are replaced
        calculation.warnings = [each for each in calculation.warnings if each not in outdated]
        filling = BlockFill(calculation, target, around)
    target.write(_overlaid(cleared, filling.edits()) if cleared else filling.edits())
    return filling.notes


def _release_helpers(target: Target, around: Surroundings, line: int) -> Edits:
    """Takes our hidden cells on this line out of the way, since they are written anew."""
    grid = target.grid
    old = {cell for cell in helper_cells(grid) if cell[0] == line}
    if not old:
        return ()
    if around.book:
        around.book.drop_calculation_order()
    target.grid = replace(
        without(grid, old),
        formulas={cell: text for cell, text in grid.formulas.items() if cell not in old},
        hidden_columns=grid.hidden_columns - {column for _, column in old},
    )
    return [(line, {column: NewCell() for _, column in old})]


def _overlaid(under: Edits, over: Edits) -> Edits:
    """Both are in the order of their lines."""
    for line, both in groupby(merge(under, over, key=itemgetter(0)), itemgetter(0)):
        yield line, {column: cell for _, cells in both for column, cell in cells.items()}
