"""Finds the rows of a table that hold data: not empty ones, notes, totals, labels or a header."""

import re
from collections.abc import Mapping, Sequence
from math import isclose

from ..errors import Problem, quoted
from .cells import could_be_unit, is_empty, is_nothing, looks_like_number
from .columns import TITLE_BLOCK, Columns, Header, TableSpec
from .headers import clue_from
from .heading import read_heading
from .label_lines import split_label
from .ledger import Ledger
from .quantities import fits, own_unit
from .values import Area
from .words import match_word

_SUM = re.compile(r"(?:.*:\s*)?\d\.\d+\W{0,3}[^\W\d]\w*(?:\s*[-+−].*)?")  # such as 1.2D + 1.6L
_TOTALS = re.compile(r"\s*(?:(?:grand |sub-? ?)?totals?|sum|Σ)\s*:?\s*", re.IGNORECASE)
_SIGN_OFF = {
    *("prepared by", "checked by", "approved by", "approved"),
    *("signed", "signature", "date", "revision"),
}


class LineFinder:
    """After `find`, `next_header` is the line of a header under which the table goes on."""

    def __init__(
        self,
        ledger: Ledger,
        area: Area,
        table: TableSpec,
        inputs: Mapping[int, Header],
        labels: Columns,
    ) -> None:
        self.ledger, self.grid, self.area, self.table = ledger, ledger.grid, area, table
        self.lexicon, self.labels = ledger.lexicon(table.columns), ledger.lexicon(labels)
        self.inputs = inputs
        self.offsets = {header.column.key: offset for offset, header in inputs.items()}
        self.measured = [offset for offset, header in inputs.items() if header.column.kinds]
        self.lines: list[int] = []
        self.next_header: int | None = None
        self.problems: list[Problem] = []

    def find(self, start: int) -> list[int]:
        grid, measured, lines = self.grid, self.measured, self.lines
        width, first = max(self.inputs, default=0) + 1, min(self.inputs, default=self.area.left)
        named = {self.area.left, first, self.offsets.get("name", first)}
        totals = {
            line
            for t in grid.tables
            if t.block[1] <= first <= t.block[3]
            for line in range(t.block[2] + 1 - t.totals, t.block[2] + 1)
        }
        starts_measured, follows_data = first in measured and first == self.area.left, True
        for line in range(start, min(self.area.bottom, len(grid.rows))):
            cells = grid.rows[line]
            if len(cells) < width:
                cells = [*cells, *[None] * (width - len(cells))]
            is_plain = follows_data and line not in totals
            for offset in named:
                name = cells[offset]
                if type(name) is str and len(name) < 16:
                    is_plain &= not (_TOTALS.fullmatch(name) or name.lower() in _SIGN_OFF)
            starts_with_number = starts_measured and looks_like_number(cells[first])
            if is_plain and (starts_with_number or any(type(cells[i]) is float for i in measured)):
                lines.append(line)
                continue
            follows_data = False
            if line in totals or self._is_total(cells, named):
                self.ledger.set_aside(grid.place(line), "Total", "a totals row")
                self.ledger.use([line], range(self.area.left, self.area.right or len(cells)))
            elif self._is_label(line, cells, is_plain):
                continue
            elif any(looks_like_number(cells[i]) for i in measured) or self._is_data(line, cells):
                lines.append(line)
                follows_data = True
            if self.next_header is not None or self.problems:
                break
        return lines

    def _cells(self, line: int) -> Sequence[object]:
        return self.grid.rows[line][self.area.left : self.area.right]

    def _has_type(self, cells: Sequence[object]) -> bool:
        offset = self.offsets.get("type")
        if offset is None:
            return False
        return bool(match_word(str(cells[offset]), self.inputs[offset].column.words))

    def _is_total(self, cells: Sequence[object], named: set[int]) -> bool:
        """A row that is only called Total, and is filled in like the others, is one of them."""
        if self._has_type(cells) or not any(_TOTALS.fullmatch(str(cells[i])) for i in named):
            return False
        own = [i for i in self.measured if looks_like_number(cells[i])]
        above = [self.grid.rows[line] for line in self.lines]
        counts = (
            sum(i < len(row) and looks_like_number(row[i]) for i in self.measured)
            for row in above[-20:]
        )
        if len(own) < min(counts, default=1):
            return True
        try:
            first = [float(str(row[own[0]] or 0)) for row in (*above, cells) if own[0] < len(row)]
        except ValueError:
            return False
        return len(first) > 2 and isclose(sum(first[:-1]), first[-1], rel_tol=1e-3)

    def _is_label(self, line: int, row: Sequence[object], follows_data: bool) -> bool:
        """A label and its value under the table, such as a line to sign on."""
        cells = [cell for cell in self._cells(line) if not is_empty(cell)]
        if not cells or not isinstance(cells[0], str) or self.grid.is_range or self.grid.is_turned:
            return False
        name = (split_label(cells[0]) or cells)[0]
        if not follows_data and not self._has_type(row) and self._has_a_foreign_unit(row):
            return True
        header = self.labels.sure_header(name)
        is_sign_off = str(name).lower().strip(" :") in _SIGN_OFF
        if self.table.open_columns and follows_data and header and cells[1:] and not is_sign_off:
            is_a_name = header.column in TITLE_BLOCK or header.column.kinds == ("ratio",)
            if is_a_name and looks_like_number(cells[-1]) and " " not in str(name):
                return False  # a combination may be called Rev or Impact
        if is_sign_off or (header and header.column in TITLE_BLOCK and len(str(name)) > 2):
            return sum(isinstance(cell, float) or bool(own_unit(cell)) for cell in cells) < 2
        if sum(map(looks_like_number, cells)) > 1 or self._has_type(row):
            return False
        if header is None and not follows_data:
            header = self.labels.header(name, clue_from(cells[1:2], str(cells[-1])))
        is_pair = not any(map(self.lexicon.sure_header, cells[1:])) or could_be_unit(str(cells[-1]))
        is_short = not follows_data or len(cells) < 4
        # One letter may be the name of a point, but not with a unit and apart from the table.
        is_name = header and (len(header.name) > 2 or (header.unit and not follows_data))
        return bool(is_name and is_pair and is_short)

    def _has_a_foreign_unit(self, row: Sequence[object]) -> bool:
        """Whether its one number is in a unit that the column over it cannot have."""
        numbers = [i for i, cell in enumerate(row) if looks_like_number(cell)]
        if len(numbers) != 1 or ("unit" in self.offsets and numbers[0] + 1 == self.offsets["unit"]):
            return False
        beside, own = row[numbers[0] + 1 : numbers[0] + 2], own_unit(row[numbers[0]])
        if own is None:
            return any(
                isinstance(cell, str) and len(cell) > 1 and could_be_unit(cell) for cell in beside
            )
        over = self.inputs.get(numbers[0])
        return not (over and over.column.kinds and fits(own.text, over.column.kinds))

    def _is_data(self, line: int, cells: Sequence[object]) -> bool:
        """Whether a row of text alone is data."""
        filled = [cells[i] for i in self.inputs if not is_nothing(cells[i])]
        if self._has_type(cells):
            return True
        if sum(self.lexicon.sure_header(cell) is not None for cell in filled) > 1:
            self._second_header(line)
            return False
        if len(filled) != 1 or not isinstance(filled[0], str) or self.grid.is_range:
            return bool(filled)
        is_type = "type" in self.offsets and cells[self.offsets["type"]] == filled[0]
        if is_type and len(filled[0].split()) == 1:
            return True
        if self.table.open_columns and (len(self.inputs) == 1 or _SUM.fullmatch(filled[0])):
            return True
        if not split_label(filled[0]):
            self.ledger.notes.append(
                f"{self.grid.place(line)}: {quoted(filled[0])} has no values beside it, and was "
                "taken as a note"
            )
        return False

    def _second_header(self, line: int) -> None:
        """The table goes on under it, if it has all that the first header had to have."""
        area = self.area
        heading = read_heading(self.grid, line, area.left, area.right, self.lexicon, line)
        keys = {header.column.key for header in heading.headers(self.lexicon).values()}
        needs = (group for group in self.table.needs if self.offsets.keys() & set(group))
        if all(keys.intersection(group) for group in needs):
            self.next_header = line
            return
        message = (
            "a second table starts here and was not read; give it a title of ours, or put it on a "
            "sheet of its own"
        )
        self.problems.append(Problem(self.grid.place(line), message, row=line))
        self.ledger.use(range(line, area.bottom), range(area.left, area.right or 256))
