"""Reads the cells of a table whose headers and rows are known, as words and as numbers in SI."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from ..errors import InputError, Problem, TorsionError, quoted
from ..files.values import Shown
from ..units.choice import NO_CHOICE, Choice
from ..units.kinds import KINDS
from ..units.quantity import TYPED, not_a_fraction
from ..units.unit import Unit, parse_unit, readings
from .answers import REMARK, of_value
from .cells import RANGE, ErrorValue, could_be_unit, is_nothing, read_number, read_text
from .columns import AGAIN, Column, TableSpec, column_of
from .ledger import Ledger
from .quantities import own_unit, unit_named
from .rows import Rows
from .words import match_word, one_of, words

_LARGEST = 1e200  # in SI; beyond it a product of two inputs may overflow
_ONE_COMMA = re.compile(r"\s*-?[1-9]\d{0,2},(\d{3})\s*([^\d.,].*)?")
_BARE_FRACTION = re.compile(r"\s*[-+]?(\d+) ?/ ?\d+")


@dataclass(frozen=True)
class Area:
    """A table's header row, and the row and columns before which it ends."""

    header: int
    bottom: int
    left: int = 0
    right: int | None = None
    top: int = 0  # the first line that may be part of its header


class ValueReader:
    """Fills `rows` from the columns that it has headers for. A bad cell spoils only its row."""

    def __init__(self, ledger: Ledger, rows: Rows, area: Area, choice: Choice = NO_CHOICE) -> None:
        self.ledger, self.rows, self.area, self.choice = ledger, rows, area, choice
        self.grid, self.headers = ledger.grid, rows.headers
        self._doubted: set[str] = set()
        self._proposed: set[str] = set()

    def read_table(self, table: TableSpec, implied_type: str, rest_of: Mapping[int, str]) -> None:
        """`rest_of` gives, by their offsets, the columns that complete the text of another."""
        rows = self.rows
        for key, header in self.headers.items():
            if not header.column.kinds:
                self.read_texts(key, may_be_empty=bool(implied_type or table.type_of))
                if could_be_unit(header.unit):
                    rows.header_units[key] = readings(header.unit)[0][1]
        for offset, key in rest_of.items():
            if key and (joins := rows.columns[key].joins):
                pairs = zip(rows.texts[key], self.cells_at(offset), strict=True)
                rows.texts[key] = [joins(text, rest) or text for text, rest in pairs]
        if column := column_of("type", table.columns):
            self._imply_types(table, column, implied_type)
        for key, header in self.headers.items():
            if header.column.kinds:
                self.read_numbers(key)

    def _imply_types(self, table: TableSpec, column: Column, implied: str) -> None:
        """A row with no Type has that of the table's title, or of its value's header or unit."""
        rows = self.rows
        rows.implied_types = dict.fromkeys(rows.lines, implied) if implied else {}
        for key in rows.keys_of("value") or ["value"]:
            own = key.replace("value", "type")
            for row in range(len(rows)):
                if rows.text(row, own) or (row in rows.problems and "type" in rows.offsets):
                    continue
                kind = implied if key == "value" else ""
                if not kind and table.type_of and key in self.headers:
                    kind = table.type_of(self.headers[key], self._stated_unit(row, key))
                if kind and own in rows.offsets:
                    rows.texts[own][row] = kind
                elif kind:
                    rows.put(
                        row, replace(column, key=own), kind, None, (rows.lines[row], self.area.left)
                    )
                elif own in rows.offsets:
                    self._read_word(row, own, "")

    def _stated_unit(self, row: int, key: str) -> Unit | None:
        cell = self.grid.cell(self.rows.lines[row], self.rows.offsets[key])
        return own_unit(cell) or unit_named(self.rows.text(row, "unit") or self.headers[key].unit)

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

    def read_texts(
        self, key: str, cells: list[object] | None = None, may_be_empty: bool = False
    ) -> None:
        """The many names of a word, such as a load's type, are replaced with ours."""
        vocabulary, texts = self.rows.columns[key].words, self.rows.texts.setdefault(key, [])
        for row, cell in enumerate(self._answered(key, cells)):
            texts.append("")
            if type(cell) is str and key == "name" and cell.isalnum():
                texts[row] = cell
                continue
            try:
                is_dash = isinstance(cell, str) and cell.strip() in ("-", "–", "—")
                is_kept = key == "name" or (key == "shape" and not is_dash) or not is_nothing(cell)
                is_kept = is_kept or bool(match_word(str(cell or "?"), vocabulary))
                texts[row] = read_text(cell) if is_kept else ""
            except TorsionError as error:
                self.fault(row, key, error)
                continue
            if vocabulary and (texts[row] or (key == "type" and not may_be_empty)):
                self._read_word(row, key, texts[row])

    def _read_word(self, row: int, key: str, text: str) -> None:
        """One of the column's words among others is proposed."""
        rows, column = self.rows, self.rows.columns[key]
        vocabulary = column.words
        within = None if column.holds(text) else column.word_in(text)
        try:
            rows.texts[key][row] = within or one_of(text, vocabulary)
        except InputError as error:
            rows.texts[key][row] = ""
            self.fault(row, key, error)
        if within and (typed := of_value(rows.name_of(key), text)) not in self._proposed:
            self._proposed.add(typed)
            self.ledger.propose(rows.place(row, key), typed, within, choices=list(vocabulary))

    @staticmethod
    def says_the_same(column: Column, text: str, cell: object) -> bool:
        return words(text) == words(str(cell)) or text == match_word(str(cell), column.words)

    def _answered(self, key: str, cells: list[object] | None) -> list[object]:
        """A column's cells, with each that a Read as table names replaced by what it means."""
        cells = self._column(key) if cells is None else cells
        rows, answers = self.rows, self.ledger.answers
        if not answers.means or key == "name":
            return cells
        column, meant = rows.columns[key], dict[object, object]()
        for row, cell in enumerate(cells):
            if cell is None or cell in meant:
                continue
            typed, meant[cell] = of_value(rows.name_of(key), cell), cell
            alone = (each for each in answers.of(cell) if column.holds(each))
            if said := next(iter(answers.of(typed)), "") or next(alone, ""):
                meant[cell] = None if said == REMARK else said
                self.ledger.propose(rows.place(row, key), typed, said, is_answer=True)
        changed = {cell for cell, own in meant.items() if own is not cell}
        return [meant[cell] if cell in changed else cell for cell in cells]

    def read_numbers(self, key: str, cells: list[object] | None = None) -> None:
        rows, cells = self.rows, self._answered(key, cells)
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
            self._refuse_overflow(key)
            return
        unit = self._column_unit(key, column.kinds, self.headers[key].unit)
        if isinstance(unit, Unit):
            rows.header_units[key] = unit
        if isinstance(unit, Unit) and set(map(type, cells)) <= {float, type(None)}:
            with np.errstate(over="ignore"):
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
        self._refuse_overflow(key)

    def _refuse_overflow(self, key: str) -> None:
        numbers = self.rows.numbers[key]
        for row in np.flatnonzero(np.abs(numbers) > _LARGEST).tolist():
            numbers[row] = np.nan
            self.fault(
                row, key, InputError("is too large to calculate with; check it and its unit")
            )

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
        type_key = "".join(["type", *key.partition(AGAIN)[1:]])
        for row, cell in enumerate(cells):
            if kind := rows.text(row, type_key) or rows.text(row, "type"):
                kinds = tuple(rows.columns[key].kind_by_type[kind].split("|"))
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
            return self.choice.unit(key.partition(AGAIN)[0], kinds[0])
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

    def _with_thousands(
        self, row: int, key: str, cell: str, default: Callable[[], Unit | Problem | None]
    ) -> str:
        """Propose that an ambiguous comma groups thousands, in 12,000 or in US units."""
        found = _ONE_COMMA.fullmatch(cell)
        mark = self.grid.marks.comma
        if not found or not self.ledger.whole_sheet or mark == "," or (mark and not found[2]):
            return cell
        unit = unit_named(found[2]) if found[2] else default()
        if found[1] != "000" and not (isinstance(unit, Unit) and unit.system == "US"):
            return cell
        typed, meant = of_value(self.rows.name_of(key), cell), cell.replace(",", "").strip()
        if typed not in self._proposed:
            self._proposed.add(typed)
            choices = [cell.replace(",", ".").strip()]
            self.ledger.propose(self.rows.place(row, key), typed, meant, choices=choices)
        return meant

    def _refuse_pair(self, key: str, cell: str, unit: Unit | Problem | None) -> None:
        """Fractions go with inches and the like. In other units, 3/4 is as likely two values."""
        found = _BARE_FRACTION.match(cell)
        if found and isinstance(unit, Unit) and unit.system in ("SI", "tonne"):
            is_small_part = found[1] == "1" and self.rows.columns[key].behaviour.worse <= 0
            if not (is_small_part or unit.dimensions.angle):
                raise not_a_fraction(cell)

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
            if isinstance(cell, str) and "," in cell:
                cell = self._with_thousands(row, key, cell, default)
            read = read_number(cell, kinds, self.grid.marks, rows.columns[key].in_words)
            if read and isinstance(cell, str) and "/" in cell:
                self._refuse_pair(key, cell, read[1] or default())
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
