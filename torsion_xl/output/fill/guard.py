"""Keeps a fill from overwriting what the user typed, and finds room for it."""

from collections.abc import Container, Mapping

from ... import palette
from ...errors import FileError
from ...files.grid import address
from ...files.xlsx.patch import NewCell
from ...files.xlsx.patch_styles import Look
from ...tables.columns import OUT_OF_DATE
from ...tables.record import checksum, is_live_cell, is_recorded, record_in
from .targets import CsvTarget, Target

_LAST_COLUMN = 2**14 - 1

HEADER = Look(
    "", palette.NAVY, palette.SHADE, True, 'horizontal="center" vertical="center" wrapText="1"'
)
_CENTRED = 'horizontal="center" vertical="center"'
_VERDICTS = {word: Look("", *colours, True, _CENTRED) for word, colours in palette.VERDICTS.items()}
PLAIN_VERDICT = Look("", palette.GREY, "none", False, _CENTRED)
_CLEARED = NewCell(None, Look(fill="none"))


def verdict_cell(word: str) -> NewCell:
    return NewCell(word, _VERDICTS.get(word, PLAIN_VERDICT))


class OverwriteGuard:
    """Filters a row's new cells. `kept` lists the user's cells that stood in the way."""

    def __init__(self, target: Target, record_column: int, adopted: Container[int] = ()) -> None:
        """The `adopted` columns are ours, though their record is lost."""
        self.adopted = adopted
        self.grid, self.column = target.grid, record_column
        self._field = target.field if isinstance(target, CsvTarget) else None
        self.kept: list[str] = []
        self._covered = {
            (line, column)
            for top, left, bottom, right in (*self.grid.merged, *self.grid.arrays.values())
            if (bottom - top + 1) * (right - left + 1) < 10**6
            for line in range(top, bottom + 1)
            for column in range(left, right + 1)
        }

    def record(self, line: int) -> str:
        return record_in(self.grid, line, self.column)

    def is_filled(self, line: int, column: int) -> bool:
        return self.grid.cell(line, column) is not None or (line, column) in self.grid.formulas

    def is_foreign(self, line: int, column: int, key: str) -> bool:
        if not self.is_filled(line, column):
            return (line, column) in self._covered
        formula = self.grid.formulas.get((line, column), "")
        if column in self.adopted or OUT_OF_DATE in formula or is_live_cell(formula):
            return False
        return not is_recorded(self.grid, line, column, key, self.column)

    def row(
        self, line: int, keys: Mapping[int, str], wanted: Mapping[int, NewCell]
    ) -> dict[int, NewCell]:
        """What may be written of `wanted`. Our earlier cells among `keys` are cleared."""
        present = self.grid.rows[line] if line < len(self.grid.rows) else ()
        is_clear = len(present) <= min(keys) and not self._covered and not self.grid.formulas
        cells, record = {}, ["r"]
        for column, key in keys.items():
            new = wanted.get(column)
            if not is_clear and self.is_foreign(line, column, key):
                self.kept += [address(line, column)] if new else []
            elif new:
                cells[column] = new
                value = self._field(new.value) if self._field else new.value
                record.append(checksum(key, value, new.formula))
            elif not is_clear and self.is_filled(line, column):
                cells[column] = (
                    _CLEARED if self.grid.cell(line, column) in palette.VERDICTS else NewCell()
                )
        if self.grid.cell(line, self.column) is None or self.record(line):
            cells[self.column] = NewCell("".join(record) if len(record) > 1 else None)
        return cells

    def notes(self) -> list[str]:
        if not self.kept:
            return []
        listed = ", ".join(self.kept[:8]) + (
            f" and {len(self.kept) - 8} more" if len(self.kept) > 8 else ""
        )
        return [
            f"{self.grid.name}: {listed} were not written by torsion-xl, so they were left as "
            "they are and may be out of date; clear them to have them filled"
        ]


def first_free_column(target: Target, lines: range, needed: int) -> int:
    """With that many columns after it which the user has not hidden."""
    grid = target.grid
    ends = [0]
    for row in grid.rows[lines.start : lines.stop]:
        if len(row) > ends[0]:
            ends[0] = max([ends[0], *(i + 1 for i, cell in enumerate(row) if cell is not None)])
    ends += [column + 1 for line, column in grid.formulas if line in lines]
    ends += [
        right + 1
        for top, _, bottom, right in grid.merged
        if top < lines.stop and bottom >= lines.start and right < _LAST_COLUMN // 2
    ]
    free = max(ends, default=0)
    hidden = [column for column in sorted(grid.hidden_columns) if column >= free]
    if hidden and hidden[-1] == _LAST_COLUMN:  # all the rest are hidden, only to tidy the sheet
        grid.hidden_columns.difference_update(range(hidden[-1] - len(hidden), free + needed))
        return free
    for column in hidden:
        free = column + 1 if column < free + needed else free
    if free + needed > _LAST_COLUMN:
        raise FileError(
            f"{grid.name} has no room for results beside its table; clear the cells far to the "
            "right"
        )
    return free
