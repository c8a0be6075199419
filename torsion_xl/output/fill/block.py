"""A block of results beside the tables of a member or a gear train."""

from collections.abc import Iterator

from ... import palette
from ...calculation.model import Calculation
from ...calculation.tables import Amount, Cell, Outcome, Table, Utilisation
from ...files.grid import address, column_letters, reference
from ...files.xlsx.patch import NewCell
from ...files.xlsx.patch_styles import Look
from ...notation import excel
from ...tables.columns import RESULTS_TITLE, TITLE_BLOCK
from ...tables.headers import match_header
from ...tables.record import BLOCK_WIDTH, first_column_of_ours, results_block
from ...units.formatting import shown_utilisation
from .guard import OverwriteGuard, first_free_column, verdict_cell
from .staleness import MOST_WATCHED, OUT_OF_DATE, is_unchanged, unless_changed
from .targets import CsvTarget, Target

_WATCH = "IFERROR(IF(AND("  # how a formula that watches a line of inputs starts
_STALE = f"{OUT_OF_DATE}: an input has changed, so fill it again"


def _look(
    colour: str = palette.INK, bold: bool = False, align: str = "left", fill: str = "none"
) -> Look:
    """The rows' heights are the user's, so nothing wraps. Text at the left may run on."""
    fit = "" if align == "left" else ' shrinkToFit="1"'
    return Look("", colour, fill, bold, f'horizontal="{align}" vertical="center"{fit}')


class BlockFill:
    def __init__(self, calculation: Calculation, target: Target) -> None:
        self.calculation, self.target = calculation, target
        grid, earlier = target.grid, results_block(target.grid)
        free = 0 if earlier else first_free_column(target, range(len(grid.rows)), BLOCK_WIDTH + 3)
        covered = [right + 1 for _, _, _, right in target.drawings() if right >= free]
        self.top, self.left = (
            (earlier.top, earlier.left) if earlier else (0, max([free, *covered]) + 1)
        )
        self.watch = self.left + BLOCK_WIDTH + 1
        self.is_watched = not isinstance(target, CsvTarget) and len(grid.rows) <= MOST_WATCHED
        self.inputs_end = first_column_of_ours(grid) or self.left
        self.guard = OverwriteGuard(target, self.left + BLOCK_WIDTH)
        self.notes: list[str] = []
        self.lines = list(self._lines())
        for offset in range(0 if earlier else BLOCK_WIDTH + 1):
            texts = (
                str(cells[offset].value) for cells in self.lines if len(cells) > max(offset, 1)
            )
            width = min(max(map(len, texts), default=0) + 2, 60)
            target.set_width(self.left + offset, max(width, 13), hidden=offset == BLOCK_WIDTH)
        if self.is_watched:
            target.set_width(self.watch, 8, hidden=True)

    def _is_signature(self, line: int) -> bool:
        """Signing a sheet does not put its results out of date."""
        cells = [
            cell for cell in self.target.grid.rows[line][: self.inputs_end] if cell is not None
        ]
        return 0 < len(cells) < 3 and bool(match_header(cells[0], TITLE_BLOCK))

    def _inputs_on(self, line: int) -> list[tuple[int, int]]:
        grid = self.target.grid
        own = (
            (line, column)
            for column in range(
                self.inputs_end if line < len(grid.rows) and not self._is_signature(line) else 0
            )
        )
        return [cell for cell in own if grid.cell(*cell) is not None or cell in grid.formulas]

    def _watch_cell(self, line: int) -> dict[int, NewCell]:
        grid, inputs = self.target.grid, self._inputs_on(line) if self.is_watched else []
        is_ours = grid.formulas.get((line, self.watch), "").startswith(_WATCH)
        if inputs and (is_ours or not self.guard.is_filled(line, self.watch)):
            return {
                self.watch: NewCell(
                    0.0,
                    None,
                    unless_changed((is_unchanged(grid, cell) for cell in inputs), "0", "1"),
                )
            }
        return {self.watch: NewCell()} if is_ours else {}

    def _banner(self) -> NewCell:
        """A changed cell trips its line's watch, and a new or deleted one changes the count."""
        lines, right = range(len(self.target.grid.rows)), self.inputs_end - 1
        count = f"COUNTA($A:${column_letters(right)})" + "".join(
            f"-COUNTA({reference((line, 0, line, right))})"
            for line in lines
            if self._is_signature(line)
        )
        watch, known = column_letters(self.watch), sum(len(self._inputs_on(line)) for line in lines)
        formula = unless_changed(
            [f"SUM(${watch}:${watch})=0", f"{count}={known}"], '""', excel.string(_STALE)
        )
        return NewCell("", _look(palette.RED, bold=True), formula)

    def edits(self) -> Iterator[tuple[int, dict[int, NewCell]]]:
        wanted = dict(enumerate(self.lines, self.top))
        for problem in self.calculation.problems:
            line = max(problem.row or 0, self.top + 2)
            while wanted.get(line):
                line += 1
            wanted[line] = [
                NewCell(str(problem).replace(f"{self.target.grid.name}!", ""), _look(palette.AMBER))
            ]
        keys = {self.left + offset: str(offset) for offset in range(BLOCK_WIDTH)}
        recorded = filter(self.guard.record, range(len(self.target.grid.rows)))
        watched = range(len(self.target.grid.rows) if self.is_watched else 0)
        self.target.take_in(
            (0, 0, len(self.target.grid.rows), self.inputs_end - 1),
            (max(wanted), self.watch - 2),
            {},
        )
        for line in sorted({*wanted, *recorded, *watched}):
            cells = {
                self.left + i: cell
                for i, cell in enumerate(wanted.get(line, ()))
                if cell.value != "" or cell.formula
            }
            found = self.guard.row(line, keys, cells)
            yield (
                line,
                {
                    column: cell if cell.value is not None else NewCell(None, _look())
                    for column, cell in found.items()
                }
                | self._watch_cell(line),
            )
        if self.is_watched:
            banner = f"${column_letters(self.left + 2)}${self.top + 2}"
            cells_of_ours = (
                f"{address(self.top + 1, self.left + 1)} "
                f"{reference((self.top + 2, self.left, max(wanted), self.watch - 2))}"
            )
            self.target.strike_out(cells_of_ours, f'{banner}<>""')
        self.notes += self.guard.notes()

    def _lines(self) -> Iterator[list[NewCell]]:
        calculation = self.calculation
        yield [NewCell(RESULTS_TITLE, _look(palette.NAVY, bold=True))]
        yield [
            NewCell("Overall result", _look(bold=True)),
            verdict_cell(calculation.verdict),
            *([self._banner()] if self.is_watched else []),
        ]
        tables = (calculation.summary, *calculation.results)
        for table in (part for whole in tables if whole.rows for part in _narrow(whole)):
            yield []
            yield [NewCell(table.title or "Checks", _look(palette.NAVY, bold=True))]
            yield [
                NewCell(title, _look(palette.NAVY, True, "right" if i else "left", palette.SHADE))
                for i, title in enumerate(table.titles())
            ]
            yield from ([_cell(table, cell, i) for i, cell in enumerate(row)] for row in table.rows)
        yield []
        yield from (
            [NewCell(text, _look(palette.AMBER))]
            for text in (*map(str, calculation.left_out), *calculation.warnings)
        )
        yield from (
            [NewCell(f"Set aside: {text}", _look(palette.GREY))] for text in calculation.set_aside
        )


def _narrow(table: Table) -> Iterator[Table]:
    """A table too wide for the block becomes several, each starting with the first column."""
    for start in range(1, max(len(table.heads), 2), BLOCK_WIDTH - 1):
        own = slice(start, start + BLOCK_WIDTH - 1)
        yield Table(
            table.title,
            [table.heads[0], *table.heads[own]],
            [[row[0], *row[own]] for row in table.rows],
        )


def _cell(table: Table, cell: Cell, column: int) -> NewCell:
    """Numbers are rounded as they are printed, so that a cell needs no format of its own."""
    if isinstance(cell, Outcome):
        return verdict_cell(str(cell))
    if not isinstance(cell, Amount):
        return NewCell(str(cell), _look(align="right" if column else "left"))
    if cell.unit.text != table.units[column]:
        return NewCell(str(cell), _look(align="right"))
    if isinstance(cell, Utilisation):
        return NewCell(float(f"{shown_utilisation(cell.number):.4g}"), _look(align="right"))
    return NewCell(float(f"{cell.number:.6g}"), _look(align="right"))
