"""What else in a workbook bears on the filling of one sheet."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass

from ...files.grid import Grid, Position
from ...files.xlsx.dependents import dependents
from ...files.xlsx.patch import BookPatch
from ...tables.answers import is_read_as
from ...tables.record import our_cells


@dataclass(frozen=True)
class Surroundings:
    """A CSV file has none."""

    book: BookPatch | None = None
    grids: Sequence[Grid] = ()
    lenders: Collection[str] = ()  # the names of the sheets that lend this one their materials

    @property
    def materials(self) -> list[Grid]:
        return [each for each in self.grids if each.name in self.lenders]

    @property
    def answers(self) -> list[Grid]:
        return [each for each in self.grids if is_read_as(each.name)]

    def users_of(
        self, grid: Grid, lines: Collection[int], columns: Collection[int]
    ) -> set[Position]:
        """The user's formulas on this sheet that depend on these cells.

        A formula of ours that referred to one of them would be a circular reference.
        """
        if not (self.book and grid.formulas):
            return set()
        cells = [(line, column) for line in lines for column in columns]
        index = [each.name for each in self.grids].index(grid.name)
        own = {each.name: our_cells(each) for each in self.grids}
        own[grid.name].update(cells)
        return set(dependents(self.book, self.grids, {grid.name: cells}, own).get(index, ()))
