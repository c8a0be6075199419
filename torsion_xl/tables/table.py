"""The one table reader, for ranges and files alike: finds the headers and the rows of data."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from math import isclose

from ..data.vocabulary import BEARING_TYPES, LOCATING
from ..errors import Problem, quoted
from ..files.grid import column_letters
from ..files.values import UNSEEN
from ..units.choice import NO_CHOICE, Choice
from ..units.unit import readings
from .cells import could_be_unit, is_empty, is_nothing, looks_like_number, whole_material
from .columns import OPEN, TITLE_BLOCK, Column, Columns, TableSpec
from .headers import (
    Header,
    column_of,
    match_header,
    match_row,
    match_word,
    suggestion,
    without_unit,
    words,
)
from .heading import read_heading
from .ledger import Ledger, own_unit, split_label
from .rows import Rows
from .typed_results import read_typed_results
from .values import Area, ValueReader

_SUM = re.compile(r"(?:.*:\s*)?\d\.\d+\W{0,3}[^\W\d]\w*(?:\s*[-+−].*)?")  # such as 1.2D + 1.6L
_TOTALS = re.compile(r"\s*(?:(?:grand |sub-? ?)?totals?|sum|Σ)\s*:?\s*", re.IGNORECASE)
_CHANGES_AN_ANSWER = {"inner", "inside", "internal", "bore", "hollow", "wall", "thickness"}
_FACTOR = ("ratio",)
_SECOND_AT = "second at"
_SIGN_OFF = {
    "prepared by",
    "checked by",
    "approved by",
    "approved",
    "signed",
    "signature",
    "date",
    "revision",
}


class TableReader(ValueReader):
    """After `read`, `problems` holds what is wrong with the table as a whole."""

    def __init__(
        self,
        ledger: Ledger,
        area: Area,
        title: str,
        table: TableSpec,
        labels: Columns = (),
        choice: Choice = NO_CHOICE,
    ) -> None:
        super().__init__(ledger, area, title, table.columns, choice)
        self.table, self.labels = table, labels
        self.heading = read_heading(
            self.grid, area.header, area.left, area.right, self.spec, area.top
        )
        self.problems: list[Problem] = list(self.heading.problems)
        self._unknown: dict[int, str] = {}
        self._next_header: int | None = None
        self._rest_of_material: int | None = None
        self._results_above: dict[int, Header] = {}  # of the table that this one continues

    def read(self) -> Rows:
        self.rows.unit_line, self.rows.is_turned = self.heading.unit_line, self.grid.is_turned
        self._read_headers()
        self._find_lines()
        self._imply_type()
        self.read_values()
        self._read_in_context()
        read_typed_results(self.rows, self.grid)
        self._account()
        if self._next_header is not None:
            area = replace(self.area, header=self._next_header, top=self._next_header)
            rest = TableReader(
                self.ledger, area, self.rows.title, self.table, self.labels, self.choice
            )
            rest.implied_type, rest._results_above = self.implied_type, self.rows.result_headers
            self.rows.extend(rest.read())
            self.problems += rest.problems
        return self.rows

    def _cells(self, line: int) -> Sequence[object]:
        return (
            self.grid.rows[line][self.area.left : self.area.right]
            if line < len(self.grid.rows)
            else ()
        )

    def _read_headers(self) -> None:
        rows, texts = self.rows, self.heading.texts
        found = self.heading.headers(self.spec)
        self._tell_factor_from_position(found)
        beside = self._list_beside(found)
        own = {h.column.key for h in found.values() if words(h.name) == words(h.column.title)}
        for offset, text in texts.items():
            header = None if self.ledger.is_ignored(text) else found.get(offset)
            if offset in beside:
                continue
            if header and header.name.upper() == "ID" and header.column.key == "name":
                header = self._name_or_bore(header, offset, min(found))
            if header and header.column.key == "name" and "name" in self.headers:
                header = (
                    match_header(text, tuple(c for c in self.spec if c.key != "name")) or header
                )
            if header and self._is_a_case_called_speed(header, offset):
                header = None
            header = header or self._open_header(offset, text)
            key = header.column.key if header else ""
            if header and (
                key in self.headers
                or (key in own and words(header.name) != words(header.column.title))
            ):
                if key == "material" and self._completes_material(offset):
                    continue
                header = None if self._is_spare(header, offset) else header
            if header and header.column.is_result:
                rows.result_headers[offset] = header
            elif header and key not in self.headers:
                self.headers[key], rows.offsets[key], rows.columns[key] = (
                    header,
                    offset,
                    header.column,
                )
                rows.typed_names[key] = header.name
                if key == "size" and could_be_unit(header.unit):
                    rows.header_units[key] = readings(header.unit)[0][1]
            elif header and key == "at" and self._is_alternative(offset):
                second = replace(header.column, key=_SECOND_AT)
                self.headers[_SECOND_AT] = Header(second, header.name, header.unit)
                rows.offsets[_SECOND_AT], rows.columns[_SECOND_AT] = offset, second
            elif header and key != "name":
                message = (
                    f"columns {column_letters(rows.offsets[key])} and {column_letters(offset)} "
                    f"both give {header.column.title}; remove or rename one"
                )
                self.problems.append(
                    Problem(
                        self.grid.place(self.area.header, offset), message, row=self.area.header
                    )
                )
            else:
                self._unknown[offset] = text
        if beside:
            self._set_list_aside(beside, found)
        for offset in self._results_above.keys() - texts.keys():
            rows.result_headers[offset] = self._results_above[offset]
            texts[offset] = self._results_above[offset].name

    def _tell_factor_from_position(self, found: dict[int, Header]) -> None:
        """X is another name for At. Beside an At, it is a bearing's factor."""
        factor = column_of("factor_x", self.spec)
        places = [offset for offset, header in found.items() if header.column.key == "at"]
        for offset in places[::-1] if factor and places[1:] else ():
            if factor and self.heading.texts[offset].strip().upper() == "X":
                found[offset] = Header(factor, "X", "")
                return

    def _is_spare(self, header: Header, offset: int) -> bool:
        """Whether a second column for one input is under another name, and empty or only words."""
        if header.column.is_result or words(header.name) == words(header.column.title):
            return False
        return not header.column.kinds or all(map(is_nothing, self._cells_down(offset)))

    def _is_alternative(self, offset: int) -> bool:
        """Whether no row has both, as with At for point loads and From for spread ones."""
        first = self._cells_down(self.rows.offsets["at"])
        pairs = zip(first, self._cells_down(offset), strict=True)
        return _SECOND_AT not in self.headers and not any(
            all(map(looks_like_number, pair)) for pair in pairs
        )

    def _completes_material(self, offset: int) -> bool:
        """Whether it is the rest of each material's name, as a Temper is."""
        first = self.rows.offsets.get("material")
        if first is None:
            return False
        pairs = zip(self._cells_down(first), self._cells_down(offset), strict=True)
        if all(is_nothing(rest) or whole_material(name, rest) for name, rest in pairs if name):
            self._rest_of_material = offset
        return self._rest_of_material == offset

    def _read_in_context(self) -> None:
        rows = self.rows
        for row in (row for row in range(len(rows)) if rows.has(row, _SECOND_AT)):
            value, unit = rows.number(row, _SECOND_AT), rows.unit(row, _SECOND_AT)
            rows.put(row, rows.columns["at"], value, unit, rows.position(row, _SECOND_AT))
        if self._rest_of_material is not None:
            pairs = zip(rows.texts["material"], self.cells_at(self._rest_of_material), strict=True)
            rows.texts["material"] = [whole_material(name, rest) or name for name, rest in pairs]
        typed = (
            list(map(str, self.cells_at(rows.offsets["type"]))) if "type" in rows.offsets else []
        )
        kind = column_of("bearing_type", self.spec) if "rating" in rows.offsets else None
        for row, text in enumerate(typed):
            if kind and not rows.text(row, kind.key) and match_word(text, BEARING_TYPES):
                rows.put(row, kind, text, None, rows.position(row, "type"))
        if self.implied_type == "bearing" or any("float" in text.lower() for text in typed):
            for row, text in enumerate(typed):
                if match_word(text, {"fixed": LOCATING}):
                    rows.texts["type"][row] = "pin"

    def _cells_down(self, offset: int) -> Iterator[object]:
        return (
            self.grid.cell(line, offset) for line in range(self.heading.last + 1, self.area.bottom)
        )

    def _imply_type(self) -> None:
        """With no Type column, the title says it, or a header such as Torque."""
        column, value = column_of("type", self.spec), self.headers.get("value")
        if column and value and not self.implied_type and "type" not in self.headers:
            self.implied_type = match_word(value.name, column.words) or ""
        if column and self.implied_type and "type" not in self.headers:
            self.rows.columns["type"] = column
            self.rows.texts["type"] = [self.implied_type] * len(self.rows)
            self.rows.elsewhere |= {
                (row, "type"): (line, self.area.left) for row, line in enumerate(self.rows.lines)
            }

    def _below(self, offset: int) -> list[object]:
        return [
            self.grid.cell(line, offset)
            for line in range(self.heading.last + 1, min(self.area.bottom, self.heading.last + 50))
        ]

    def _is_a_case_called_speed(self, header: Header, offset: int) -> bool:
        """Factors have no unit."""
        if not self.table.open_columns or header.column.key != "speed" or header.unit:
            return False
        return not any(re.search("[a-z]", str(cell or "")) for cell in self._below(offset))

    def _open_header(self, offset: int, text: str) -> Header | None:
        cells = [cell for cell in self._below(offset) if not is_nothing(cell)]
        is_words = cells and not any(map(looks_like_number, cells))
        if not self.table.open_columns or is_words or self.ledger.is_ignored(text):
            return None
        name = " ".join(text.split())
        return Header(Column(OPEN + name.casefold(), name, _FACTOR, is_signed=True), name, "")

    def _list_beside(self, found: dict[int, Header]) -> set[int]:
        """The columns of a look-up list: outside Excel's Table, or past an empty column."""
        texts, line = self.heading.texts, self.area.header
        inputs = {
            offset: header.column for offset, header in found.items() if not header.column.is_result
        }
        listed = next(
            (
                t.block
                for t in self.grid.tables
                if t.block[0] == line and t.block[1] <= min(inputs, default=0) <= t.block[3]
            ),
            None,
        )
        beside: set[int] = set()
        starts = [offset for offset in texts if offset - 1 not in texts][1:]
        for start in starts if not self.grid.is_range else ():
            run = {
                next_
                for next_ in texts
                if next_ >= start and all(i in texts for i in range(start, next_))
            }
            before = {column.key for offset, column in inputs.items() if offset < start}
            first, own = inputs.get(start), [inputs[i] for i in run if i in inputs]
            has_own_names = (first is None and start not in found) or (
                first and not first.kinds and first.key in before
            )
            is_keyed = has_own_names and not any(map(looks_like_number, self._below(start)))
            is_apart = all(map(is_empty, self._below(start - 1))) and len(before) > 1
            if (
                own
                and is_apart
                and (
                    is_keyed or (listed and start > listed[3]) or any(c.key in before for c in own)
                )
            ):
                beside |= run
        return beside

    def _set_list_aside(self, offsets: set[int], found: dict[int, Header]) -> None:
        """It is harmless if the table has its own value of everything that the list holds."""
        columns = [found[i].column for i in offsets if i in found and found[i].column.kinds]
        only_there = [
            c
            for c in columns
            if not {c.key, c.outranked_by} & self.headers.keys() and not c.is_result
        ]
        names = [self.heading.texts[offset] for offset in sorted(offsets)]
        is_ignored = any(map(self.ledger.is_ignored, names))
        remedy = (
            f"if its {only_there[0].title} is an input, join it to the table; if not, list it in "
            "a label called Ignore"
            if only_there and not is_ignored
            else ""
        )
        self.ledger.enter(
            self.grid.place(self.area.header, min(offsets)),
            f"the list {quoted(', '.join(names))} beside the table",
            remedy,
        )
        self.ledger.use(range(self.heading.first, self.area.bottom), offsets)

    def _name_or_bore(self, header: Header, offset: int, first: int) -> Header:
        """ID names the row, unless lengths or a length's unit stand under it."""
        below, bore = self._below(offset), column_of("bore", self.spec)
        has_unit = self.heading.units.get(offset) or any(
            isinstance(cell, str) and re.fullmatch(r'[\d\s.,/]*(mm|cm|in|")', cell.strip())
            for cell in below
        )
        are_numbers = offset > first and all(
            is_nothing(cell) or looks_like_number(cell) for cell in below
        )
        return (
            Header(bore, header.name, self.heading.units.get(offset, ""))
            if bore and (has_unit or are_numbers)
            else header
        )

    def _find_lines(self) -> None:
        """The rows that hold data: not empty ones, notes, totals, labels or another header."""
        offsets, grid = self.rows.offsets, self.grid
        inputs = list(offsets.values())
        measured = [offset for key, offset in offsets.items() if self.headers[key].column.kinds]
        width = max(inputs, default=0) + 1
        first = min(inputs, default=self.area.left)
        named = {self.area.left, first, offsets.get("name", first)}
        totals = {
            line
            for t in grid.tables
            if t.block[1] <= first <= t.block[3]
            for line in range(t.block[2] + 1 - t.totals, t.block[2] + 1)
        }
        lines, follows_data = self.rows.lines, True
        for line in range(self.heading.last + 1, min(self.area.bottom, len(grid.rows))):
            cells = grid.rows[line]
            if len(cells) < width:
                cells = [*cells, *[None] * (width - len(cells))]
            is_plain = follows_data and line not in totals
            for offset in named:
                if (
                    type(name := cells[offset]) is str
                    and len(name) < 16
                    and (_TOTALS.fullmatch(name) or name.lower() in _SIGN_OFF)
                ):
                    is_plain = False
            starts_with_number = (
                first in measured and first == self.area.left and looks_like_number(cells[first])
            )
            if is_plain and (starts_with_number or any(type(cells[i]) is float for i in measured)):
                lines.append(line)
                continue
            follows_data = False
            if line in totals or self._is_total(cells, named, measured):
                self.ledger.enter(grid.place(line), "a totals row", "")
                self.ledger.use([line], range(self.area.left, self.area.right or len(cells)))
            elif self._is_label(line, is_plain):
                continue
            elif any(looks_like_number(cells[i]) for i in measured) or self._is_data(line, cells):
                lines.append(line)
                follows_data = True
            if self._next_header is not None or (self.problems and self.problems[-1].row == line):
                break

    def _has_type(self, cells: Sequence[object]) -> bool:
        offset = self.rows.offsets.get("type")
        return offset is not None and bool(
            match_word(str(cells[offset]), self.headers["type"].column.words)
        )

    def _is_total(self, cells: Sequence[object], named: set[int], measured: list[int]) -> bool:
        """A row that is only called Total, and is filled in like the others, is one of them."""
        if self._has_type(cells) or not any(_TOTALS.fullmatch(str(cells[i])) for i in named):
            return False
        own = [i for i in measured if looks_like_number(cells[i])]
        above = [self.grid.rows[line] for line in self.rows.lines]
        fewest = min(
            (
                sum(i < len(row) and looks_like_number(row[i]) for i in measured)
                for row in above[-20:]
            ),
            default=1,
        )
        if len(own) < fewest:
            return True
        try:
            first = [float(str(row[own[0]] or 0)) for row in (*above, cells) if own[0] < len(row)]
        except ValueError:
            return False
        return len(first) > 2 and isclose(sum(first[:-1]), first[-1], rel_tol=1e-3)

    def _is_label(self, line: int, follows_data: bool) -> bool:
        """A label and its value under the table, such as a line to sign on."""
        cells = [cell for cell in self._cells(line) if not is_empty(cell)]
        if not cells or not isinstance(cells[0], str) or self.grid.is_range or self.grid.is_turned:
            return False
        name = (split_label(cells[0]) or cells)[0]
        header = match_header(name, self.labels)
        if self.table.open_columns and follows_data and header and cells[1:]:
            is_a_name = header.column in TITLE_BLOCK or header.column.key == "impact"
            if is_a_name and looks_like_number(cells[-1]) and str(name).lower() not in _SIGN_OFF:
                return False  # a combination may be called Rev or Impact
        if (header and header.column in TITLE_BLOCK and len(str(name)) > 2) or str(
            name
        ).lower().strip(" :") in _SIGN_OFF:
            return sum(isinstance(cell, float) or bool(own_unit(cell)) for cell in cells) < 2
        padded = [*self.grid.rows[line], *[None] * (max(self.rows.offsets.values(), default=0) + 1)]
        is_pair = (
            sum(map(looks_like_number, cells)) <= 1 and len(match_row(cells[1:], self.spec)) == 0
        )
        return bool(
            header
            and len(header.name) > 2
            and is_pair
            and not self._has_type(padded)
            and (not follows_data or len(cells) < 4)
        )

    def _is_data(self, line: int, cells: Sequence[object]) -> bool:
        """Whether a row of text alone is data."""
        filled = [cells[i] for i in self.rows.offsets.values() if not is_nothing(cells[i])]
        if self._has_type(cells):
            return True
        if (
            len(match_row(self._cells(line), self.spec)) > 1
            and len(match_row(filled, self.spec)) > 1
        ):
            keys = {
                h.column.key
                for h in read_heading(
                    self.grid, line, self.area.left, self.area.right, self.spec, line
                )
                .headers(self.spec)
                .values()
            }
            if all(
                keys.intersection(group)
                for group in self.table.needs
                if self.headers.keys() & set(group)
            ):
                self._next_header = line
            else:
                message = (
                    "a second table starts here and was not read; give it a title of ours, or put "
                    "it on a sheet of its own"
                )
                self.problems.append(Problem(self.grid.place(line), message, row=line))
                self.ledger.use(
                    range(line, self.area.bottom), range(self.area.left, self.area.right or 256)
                )
            return False
        if len(filled) != 1 or not isinstance(filled[0], str) or self.grid.is_range:
            return bool(filled)
        if (
            "type" in self.headers
            and cells[self.rows.offsets["type"]] == filled[0]
            and len(filled[0].split()) == 1
        ):
            return True
        if self.table.open_columns and (len(self.headers) == 1 or _SUM.fullmatch(filled[0])):
            return True
        if not split_label(filled[0]):
            self.ledger.notes.append(
                f"{self.grid.place(line)}: {quoted(filled[0])} has no values beside it, and was "
                "taken as a note"
            )
        return False

    def _account(self) -> None:
        """Enter the table's cells in the ledger."""
        grid, rows, heading = self.grid, self.rows, self.heading
        for offset, text in self._unknown.items():
            place = grid.place(self.area.header, offset)
            cells = dict(zip(rows.lines, self.cells_at(offset), strict=True))
            if grid.cell(self.area.header, offset) is UNSEEN:
                self.ledger.enter(place, "this column", f"its header {UNSEEN.why}")
                continue
            self.ledger.unused_column(place, text, cells, self.spec, heading.units.get(offset, ""))
            if grid.is_range and not self.ledger.whole_sheet:
                self._refuse_in_a_function(place, text)
        last = max(heading.texts, default=0)
        bare = [
            i
            for i in range(self.area.left, min(last + 2, self.area.right or last + 2))
            if i not in heading.texts
        ]
        for offset in bare:
            self._without_header(offset, offset > last)
        self.ledger.use(range(heading.first, heading.last + 1), range(self.area.left, last + 1))
        self.ledger.use(rows.lines, [*heading.texts, *bare])
        if hidden := sorted(grid.hidden_rows.intersection(rows.lines)):
            count = f" and {len(hidden) - 1} more are" if len(hidden) > 1 else " is"
            self.ledger.notes.append(
                f"{grid.place(hidden[0])}{count} hidden or filtered out, and calculated all the "
                "same"
            )
        for key, offset in rows.offsets.items():
            if offset in grid.hidden_columns:
                self.ledger.notes.append(
                    f"{grid.place(self.area.header, offset)}: the column "
                    f"{rows.columns[key].title} is hidden, and used all the same"
                )

    def _without_header(self, offset: int, is_beyond: bool) -> None:
        cells = {
            row: cell
            for row, cell in enumerate(self.cells_at(offset))
            if cell is not None and not is_nothing(cell)
        }
        lines, grid = self.rows.lines, self.grid
        if is_beyond and grid.is_csv:
            for row in cells:
                message = (
                    "this row is longer than its header, so its values may have moved; put quotes "
                    "around a number such as 4,500, or add the header"
                )
                self.rows.problems.setdefault(row, []).append(
                    Problem(grid.place(lines[row], offset), message, row=lines[row])
                )
        elif cells:
            is_first = offset < min(self.heading.texts, default=0)  # such as the rows' numbers
            numbers = [
                lines[row]
                for row, cell in cells.items()
                if own_unit(cell) or (looks_like_number(cell) and not is_first)
            ]
            remedy = "give it a header" if numbers else ""
            self.ledger.enter(
                grid.place(lines[min(cells)], offset), "a column with no header", remedy, numbers
            )

    def _refuse_in_a_function(self, place: str, text: str) -> None:
        """A function has nowhere to warn, and a misspelt Bore must not go unnoticed."""
        close, own = suggestion(text, self.spec), set(words(without_unit(text)[0]))
        is_new = close and close not in (header.column.title for header in self.headers.values())
        is_hollow = self.headers.keys() & {"bore", "thickness", "bore_ratio"}
        is_size = own & _CHANGES_AN_ANSWER and column_of("bore", self.spec) and not is_hollow
        is_gearing = (
            own & {"ratio", "reduction"}
            and column_of("input_teeth", self.spec)
            and len(self.headers.keys() & {"input_teeth", "input_gear"}) == 0
        )
        if is_new or is_size or is_gearing:
            remedy = (
                f"did you mean {close}?"
                if close
                else "rename it as one of our inputs, or leave it out of the range"
            )
            self.problems.append(
                Problem(place, f"the column {quoted(text)} was not used; {remedy}")
            )

    def missing_columns(self, lent: set[str]) -> list[Problem]:
        """A problem for each group of keys of which neither the table nor a label has one."""
        titles = {column.key: column.title for column in self.spec}
        return [
            Problem(
                self.grid.place(self.area.header),
                f"the {self.rows.title} table has no {' or '.join(titles[key] for key in keys)} "
                "column; add one",
                row=self.area.header,
            )
            for keys in self.table.needs
            if not lent.union(self.rows.columns).intersection(keys)
        ]
