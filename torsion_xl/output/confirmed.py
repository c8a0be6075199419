"""Writes answers into a file's Read as table, and leaves all else in it as it was."""

from collections.abc import Sequence
from typing import NamedTuple

from .. import palette
from ..errors import FileError
from ..files.book import Book
from ..files.csv_file import CsvFile
from ..files.grid import Grid, Position
from ..files.xlsx.new_sheet import add_sheet
from ..files.xlsx.patch import BookPatch, NewCell, SheetPatch
from ..files.xlsx.patch_styles import Look
from ..tables.answers import READ_AS, READ_AS_HEADER, AnswerTable, answer_tables, is_read_as, key_of
from ..tables.cells import is_empty
from ..tables.record import helper_cells
from .fill.targets import CsvTarget

_WIDTHS = (60, 36)  # characters


class Answer(NamedTuple):
    typed: str
    means: str


def sheet_of_answers(book: Book) -> Grid:
    """The workbook's sheet called Read as, or an empty one."""
    return next((grid for grid in book.grids if is_read_as(grid.name)), Grid(READ_AS, []))


def with_answers(book: Book, answers: Sequence[Answer]) -> bytes:
    """A workbook keeps them on a sheet called Read as, and a CSV file under its last line."""
    if book.source is None:
        raise FileError(
            f"{book.path} is an ods or xls file, which can be read but not written; save a copy as "
            "xlsx (File, Save As), and confirm that"
        )
    if isinstance(book.source, CsvFile):
        target = CsvTarget(book.source)
        target.write(sorted(_edits(book.source.grid, answers).items()))
        return book.source.encode(target.records)
    patch = BookPatch(book.source)
    grid = sheet_of_answers(book)
    sheet = next((each for each in book.source.sheets if each.name == grid.name), None)
    own = SheetPatch(patch, sheet or add_sheet(patch, READ_AS), grid)
    for column, width in enumerate(() if sheet else _WIDTHS):
        own.set_width(column, width)
    own.write(sorted(_edits(grid, answers).items()))
    own.finish()
    for each, other in zip(book.source.sheets, book.grids, strict=True):
        if other is not grid and helper_cells(other):  # its stored verdicts wait for these answers
            stale = SheetPatch(patch, each, other)
            stale.write(())
            stale.recalculate_on_opening()
            stale.finish()
    return patch.saved()


class Places(NamedTuple):
    """Where each answer's name goes, and the line of a header that has to be written, if any."""

    answers: list[Position]
    new_header: int | None


def places_for(grid: Grid, answers: Sequence[Answer]) -> Places:
    """An answer takes the line that has its name and no usable answer, or else a new one."""
    tables, found, new_header = list(answer_tables(grid)), list[Position](), None
    filled = (line + 1 for line, row in enumerate(grid.rows) if not all(map(is_empty, row)))
    height = max(filled, default=0)
    last = tables[-1] if tables and tables[-1].end >= height else None
    lines = [(line, t.column) for t in tables for line in range(t.header + 1, t.end)]
    for answer in answers:
        free = (at for at in lines if at not in found and _is_free(grid, at, answer))
        if place := next(free, None):
            found.append(place)
            continue
        if last is None:
            new_header = height + bool(height) + (not is_read_as(grid.name))
            last = AnswerTable(new_header, new_header + 1, 0, 2)
        found.append((last.end, last.column))
        last = last._replace(end=last.end + 1)
    return Places(found, new_header)


def _is_free(grid: Grid, place: Position, answer: Answer) -> bool:
    """A name that has an answer is asked about again only if that answer was of no use."""
    line, column = place
    means = grid.cell(line, column + 1)
    is_of_no_use = ":" not in str(means) and ":" not in answer.means
    return key_of(grid.cell(line, column)) == key_of(answer.typed) and (
        is_empty(means) or is_of_no_use
    )


def _edits(grid: Grid, answers: Sequence[Answer]) -> dict[int, dict[int, NewCell]]:
    places, header = places_for(grid, answers)
    lines = {
        line: {column + offset: NewCell(text) for offset, text in enumerate(answer)}
        for (line, column), answer in zip(places, answers, strict=True)
    }
    if header is not None:
        look = Look(colour=palette.NAVY, bold=True, fill=palette.SHADE)
        lines[header] = {i: NewCell(text, look) for i, text in enumerate(READ_AS_HEADER[:2])}
        if not is_read_as(grid.name):
            lines[header - 1] = {0: NewCell(READ_AS)}
    return lines
