"""Tells which kind of sheet a grid is, by its titles, then its headers, and last its labels."""

from collections.abc import Sequence, Set
from typing import NamedTuple

from ..files.grid import Grid
from .answers import Answers
from .columns import SheetSpec
from .finding import Found, label_keys, main_table, titled_tables, turned_table, untitled_tables


class Placed(NamedTuple):
    sheet: SheetSpec
    tables: list[Found]


def place(
    grid: Grid, sheets: Sequence[SheetSpec], answers: Answers, needs_limit: bool
) -> Placed | None:
    """With `needs_limit`, a sheet with no table that is surely ours must have a limit."""
    tables = list({table: None for sheet in sheets for table in sheet.tables})
    titled = list(titled_tables(grid, tables, answers))
    found = _Placer(grid, sheets, answers, titled, needs_limit).placed()
    if found is None:
        return None
    own = [each for each in found.tables if each.table in (*found.sheet.tables, found.sheet.main)]
    return Placed(found.sheet, own)


def _is_limited(keys: Set[str]) -> bool:
    return any(key.startswith(("allowable", "safety")) for key in keys)


class _Placer:
    def __init__(
        self,
        grid: Grid,
        sheets: Sequence[SheetSpec],
        answers: Answers,
        titled: list[Found],
        needs_limit: bool,
    ) -> None:
        self.grid, self.sheets, self.answers = grid, sheets, answers
        self.titled, self.needs_limit = titled, needs_limit
        self.of_tables = [sheet for sheet in sheets if sheet.main is None]

    def placed(self) -> Placed | None:
        for sheet in self.of_tables:
            own = [each for each in self.titled if each.table in sheet.tables]
            # One title of our own says what kind of sheet it is. Other titles take two tables.
            if any(each.table.tells_kind and (each.is_usual or len(own) > 1) for each in own):
                return self._with_tables(sheet)
        main = main_table(self.grid, self.sheets, self.answers, self.titled)
        for sheet in self.of_tables:
            if self._is_told_by_headers(sheet, main[1] if main else None):
                return self._with_tables(sheet)
        if main:
            return Placed(main[0], [*self.titled, main[1]])
        for sheet in self.sheets:
            if sheet.one_to_a_row and (turned := turned_table(self.grid, sheet, self.answers)):
                return Placed(sheet, [*self.titled, turned])
        main = main_table(self.grid, self.sheets, self.answers, self.titled, with_labels=True)
        if main and self._may_be(label_keys(self.grid, main[0], self.answers)):
            return Placed(main[0], [*self.titled, main[1]])
        return self._by_labels()

    def _may_be(self, keys: Set[str]) -> bool:
        return not self.needs_limit or _is_limited(keys)

    def _with_tables(self, sheet: SheetSpec) -> Placed:
        own = [each for each in self.titled if each.table in sheet.tables]
        found = [*own, *untitled_tables(self.grid, sheet.tables, self.answers, own)]
        return Placed(sheet, sorted(found, key=lambda each: each.top))

    def _is_told_by_headers(self, sheet: SheetSpec, main: Found | None) -> bool:
        """Beside what could be another kind's one table, it takes a further table of this kind."""
        if main and len(self.grid.rows) > main.header + _LONG_TABLE:
            return False
        found = [each for each in self._with_tables(sheet).tables if each.table.tells_kind]
        if not any(main is None or each.header != main.header for each in found):
            return False
        keys = label_keys(self.grid, sheet, self.answers)
        is_sure = len(found) > 1 or self._may_be(keys)
        keys |= {each.table.key for each in found}
        keys |= {f"{each.table.key}.{key}" for each in found for key in each.keys}
        return is_sure and sheet.recognises(keys)

    def _by_labels(self) -> Placed | None:
        for sheet in self.sheets:
            if sheet.one_to_a_row or sheet.main is None:
                keys = label_keys(self.grid, sheet, self.answers)
                if sheet.recognises(keys) and self._may_be(keys):
                    return Placed(sheet, self.titled)
        return None


_LONG_TABLE = 500  # rows; a sheet with so many under its main header is not searched for others
