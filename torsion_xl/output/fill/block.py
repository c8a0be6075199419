"""A block of results beside the tables of a member or a gear train."""

from collections import defaultdict
from collections.abc import Iterator

from ... import palette
from ...calculation.model import Calculation
from ...calculation.tables import Amount, Cell, Outcome, Table, Utilisation
from ...files.grid import address, column_letters, reference
from ...files.xlsx.patch import NewCell
from ...files.xlsx.patch_styles import Look
from ...notation import excel
from ...tables.columns import OUT_OF_DATE, RESULTS_TITLE
from ...tables.record import BLOCK_WIDTH, first_column_of_ours, results_block
from ...units.formatting import shown_utilisation
from .block_watch import BlockWatch
from .guard import OverwriteGuard, first_free_column, verdict_cell
from .staleness import MOST_WATCHED
from .surroundings import Surroundings
from .targets import CsvTarget, Target


def _look(
    colour: str = palette.INK, bold: bool = False, align: str = "left", fill: str = "none"
) -> Look:
    """The rows' heights are the user's, so nothing wraps. Text at the left may run on."""
    fit = "" if align == "left" else ' shrinkToFit="1"'
    return Look("", colour, fill, bold, f'horizontal="{align}" vertical="center"{fit}')


class BlockFill:
    def __init__(self, calculation: Calculation, target: Target, around: Surroundings) -> None:
        self.calculation, self.target, self.around = calculation, target, around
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
        self.target.take_in(
            (0, 0, len(self.target.grid.rows), self.inputs_end - 1),
            (max(wanted), self.watch - 2),
            {},
        )
        edits: dict[int, dict[int, NewCell]] = defaultdict(dict)
        for line in sorted({*wanted, *recorded}):
            cells = {
                self.left + i: cell
                for i, cell in enumerate(wanted.get(line, ()))
                if cell.value != "" or cell.formula
            }
            edits[line] = {
                column: cell if cell.value is not None else NewCell(None, _look())
                for column, cell in self.guard.row(line, keys, cells).items()
            }
        if self.is_watched:
            watch = BlockWatch(
                self.target.grid, self.around, (self.top + 1, self.left + 2), self.watch
            )
            watch.add_to(edits)
        yield from sorted(edits.items(), key=lambda row: row[0])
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
            # Its place is kept here, and BlockWatch writes its formula.
            *(
                [NewCell("", _look(palette.RED, bold=True), excel.string(OUT_OF_DATE))]
                * self.is_watched
            ),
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
