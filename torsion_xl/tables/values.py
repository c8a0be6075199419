"""Reads the cells of a table whose headers and rows are known, as words and as numbers in SI."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np

from ..errors import InputError, Problem, TorsionError, quoted
from ..files.values import Shown
from ..units.choice import NO_CHOICE, Choice
from ..units.kinds import KINDS
from ..units.quantity import TYPED
from ..units.unit import Unit, parse_unit
from .cells import RANGE, ErrorValue, is_nothing, read_number, read_text
from .columns import Columns
from .headers import Header, match_word, one_of, words
from .ledger import Ledger
from .rows import Rows


@dataclass(frozen=True)
class Area:
    """A table's header row, and the row and columns before which it ends."""

    header: int
    bottom: int
    left: int = 0
    right: int | None = None
    top: int = 0  # the first line that may be part of its header


class ValueReader:
    """Fills `rows` from the columns in `headers`. A bad cell is a problem of its row alone."""

    def __init__(
        self, ledger: Ledger, area: Area, title: str, columns: Columns, choice: Choice = NO_CHOICE
    ) -> None:
        self.ledger, self.area, self.spec, self.choice = ledger, area, columns, choice
        self.grid = grid = ledger.grid
        self.rows = Rows(title, [], grid.place, area.header)
        self.headers: dict[str, Header] = {}
        self._doubted: set[str] = set()
        self.implied_type = ""  # of a row with no Type, by the table's title or a header

    def read_values(self) -> None:
        for key, header in self.headers.items():
            if not header.column.kinds:
                self.read_texts(key)

        for key, header in self.headers.items():
            if header.column.kinds:
                self.read_numbers(key)

    def cells_at(self, offset: int) -> list[object]:
        rows = self.grid.rows
        return [
            row[offset] if offset < len(row := rows[line]) else None for line in self.rows.lines
        ]

    def _column(self, key: str) -> list[object]:
        offset = self.rows.offsets[key]
        cells = self.cells_at(offset)
        # A value merged down several rows stands for each of them.
        merges = [
            block
            for block in self.grid.merged
            if block[1] == offset and block[2] > block[0] > self.area.header
        ]
        row_of = {line: row for row, line in enumerate(self.rows.lines)} if merges else {}
        for top, _, bottom, _ in merges:
            for line in filter(row_of.__contains__, range(top + 1, bottom + 1)):
                cells[row_of[line]] = self.grid.cell(top, offset)
                self.rows.elsewhere[row_of[line], key] = (top, offset)
        return cells

    def fault(self, row: int, key: str, error: TorsionError) -> None:
        if self.grid.is_range and isinstance(error, ErrorValue) and not self.ledger.whole_sheet:
            raise error
        title = self.rows.name_of(key)
        message = (
            f"{title} {error}" if str(error).startswith(("is ", "holds ")) else f"{title}: {error}"
        )
        self.rows.problems.setdefault(row, []).append(self.rows.problem(row, key, message))

    def read_texts(self, key: str, cells: list[object] | None = None) -> None:
        """The many names of a word, such as a load's type, are replaced with ours."""
        vocabulary, texts = self.rows.columns[key].words, self.rows.texts.setdefault(key, [])
        for row, cell in enumerate(self._column(key) if cells is None else cells):
            texts.append("")
            if type(cell) is str and key == "name" and cell.isalnum():
                texts[row] = cell
                continue
            try:
                is_dash = isinstance(cell, str) and cell.strip() in ("-", "–", "—")
                is_kept = key == "name" or (key == "shape" and not is_dash) or not is_nothing(cell)
                text = (
                    read_text(cell) if is_kept or match_word(str(cell or "?"), vocabulary) else ""
                )
                text = text or (self.implied_type if key == "type" else "")
                is_word = vocabulary and (text or key == "type")
                texts[row] = one_of(text, vocabulary) if is_word else text
            except TorsionError as error:
                self.fault(row, key, error)

    def read_numbers(self, key: str, cells: list[object] | None = None) -> None:
        rows, cells = self.rows, self._column(key) if cells is None else cells
        column = rows.columns[key]
        rows.numbers[key], rows.units[key] = np.full(len(cells), np.nan), [None] * len(cells)
        for pattern, meaning in column.rewrites.items():
            cells = [re.sub(pattern, meaning, c) if isinstance(c, str) else c for c in cells]
        if column.or_text:
            kept = [isinstance(c, str) and re.fullmatch(column.or_text, c.strip()) for c in cells]
            rows.texts[key] = [match[0] if match else "" for match in kept]
            cells = [None if match else cell for match, cell in zip(kept, cells, strict=True)]
        if column.kind_by_type:
            self._read_by_type(key, cells)
            return
        unit = self._column_unit(key, column.kinds, self.headers[key].unit)
        if isinstance(unit, Unit):
            rows.header_units[key] = unit
        if isinstance(unit, Unit) and set(map(type, cells)) <= {float, type(None)}:
            rows.numbers[key] = np.array(cells, dtype=float) * unit.factor
            rows.units[key] = [unit] * len(cells)
        else:
            for row, cell in enumerate(cells):
                if (
                    column.may_be_range
                    and isinstance(cell, str)
                    and (ends := RANGE.fullmatch(cell))
                ):
                    self._read_range(row, key, ends, unit)
                else:
                    self._read_cell(row, key, cell, column.kinds, lambda: unit)
        if scale := column.scales.get("".join(words(self.headers[key].name))):
            rows.numbers[key] *= scale

    def _read_range(
        self, row: int, key: str, ends: re.Match[str], unit: Unit | Problem | None
    ) -> None:
        """The first end takes the unit of the second, if it has none."""
        rows, kinds = self.rows, self.rows.columns[key].kinds
        self._read_cell(row, key, ends[2], kinds, lambda: unit)
        second, own = rows.number(row, key), rows.unit(row, key)
        if row not in rows.problems or own:
            self._read_cell(row, key, ends[1], kinds, lambda: own or unit)
            rows.numbers[key][row], rows.upper[row, key] = sorted((rows.number(row, key), second))

    def _read_by_type(self, key: str, cells: list[object]) -> None:
        """The kind of a load's value follows from its Type, and its unit may stand in Unit."""
        rows = self.rows
        headed = self.headers[key].unit or self.headers.get("value", self.headers[key]).unit
        for row, cell in enumerate(cells):
            if rows.text(row, "type"):
                kinds = tuple(rows.columns[key].kind_by_type[rows.text(row, "type")].split("|"))
                own = rows.text(row, "unit")
                unit = partial(self._column_unit, key, kinds, own or headed, row)
                self._read_cell(row, key, 0.0 if rows.text(row, key) else cell, kinds, unit)
                # A header's unit is no contradiction for a load of another kind.
                both = [self._column_unit(key, kinds, text, row) for text in (own, headed) if text]
                if (
                    len({each.factor for each in both if isinstance(each, Unit)}) > 1
                    and cell is not None
                ):
                    self.fault(
                        row,
                        "unit",
                        InputError(
                            f"is {own}, but the header of {rows.name_of(key)} says "
                            f"{headed}; keep one"
                        ),
                    )

    def _column_unit(
        self, key: str, kinds: tuple[str, ...], typed: str, row: int | None = None
    ) -> Unit | Problem | None:
        try:
            if typed or kinds[0] == "ratio":
                return parse_unit(typed, *kinds)
            return self.choice.unit(key, kinds[0])
        except InputError as error:
            if row is not None:
                return self.rows.problem(
                    row, "unit" if self.rows.text(row, "unit") else key, str(error)
                )
            return self._header_problem(key, f"{self.rows.name_of(key)}: {error}")

    def _header_problem(self, key: str, message: str) -> Problem:
        line, offset = (
            self.rows.elsewhere[0, key]
            if key not in self.rows.offsets
            else (self.rows.unit_line or self.area.header, self.rows.offsets[key])
        )
        return Problem(self.grid.place(line, offset), message, row=line)

    def _doubt_point(self, row: int, key: str, cell: str) -> None:
        digits = re.match(r"\s*[-+]?([1-9]\d{0,2}\.\d{3})(?![\d.,eE])", cell)
        if digits and key not in self._doubted:
            self._doubted.add(key)
            self.ledger.notes.append(
                f"{self.rows.place(row, key)}: {quoted(cell)} was read as {float(digits[1]):g}; "
                f"if the point groups thousands, write {digits[1].replace('.', '')}"
            )

    def _read_cell(
        self,
        row: int,
        key: str,
        cell: object,
        kinds: tuple[str, ...],
        default: Callable[[], Unit | Problem | None],
    ) -> None:
        rows = self.rows
        try:
            read = read_number(cell, kinds, self.grid.marks, key)
        except TorsionError as error:
            self.fault(row, key, error)
            return
        if read is None:
            return
        number, unit = read[0], read[1] or default()
        if isinstance(cell, Shown) and read[1] and isinstance(stated := default(), Unit):
            if stated.text and stated.factor != read[1].factor:
                self.fault(
                    row,
                    key,
                    InputError(
                        f"is shown in {read[1].text} by its format, but is said to be in "
                        f"{stated.text}; keep one"
                    ),
                )
                return
        elif isinstance(cell, str) and self.grid.marks is TYPED and not self.grid.is_range:
            self._doubt_point(row, key, cell)
        if unit is None and number:
            title, example = rows.name_of(key), KINDS[kinds[0]].shown[0]
            if rows.columns[key].kind_by_type:
                missing = rows.problem(
                    row, key, f"{title} has no unit; write one such as {example} in Unit"
                )
            else:
                missing = self._header_problem(
                    key, f"{title} has no unit; write it as {title} [{example}]"
                )
            if self.grid.is_range and not self.ledger.whole_sheet:
                rows.bare.append(missing)
            else:
                unit = missing
        if isinstance(unit, Problem):
            rows.problems.setdefault(row, []).append(unit)
        else:
            rows.numbers[key][row], rows.units[key][row] = (
                number * (unit.factor if unit else 1),
                unit,
            )
