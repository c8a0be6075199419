"""Results beside each row of a table that has one design to a row."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from ... import palette
from ...calculation.analysis import Analysis, ResultCell, RowAnalysis
from ...calculation.beside_rows import as_cell, row_values
from ...errors import InputError
from ...files.grid import address, column_letters, reference
from ...files.xlsx.frames import overlap
from ...files.xlsx.markup import UTILISATION_FORMAT
from ...files.xlsx.patch import NewCell, NewColumn, SheetPatch
from ...files.xlsx.patch_styles import Look
from ...tables.columns import OUT_OF_DATE, RECORD
from ...tables.record import checksums
from ...tables.rows import Rows
from ...tables.typed_results import lost_its_record, unit_of_result
from ...units.formatting import with_unit
from ...units.unit import NO_UNIT, Unit
from .guard import HEADER, PLAIN_VERDICT, OverwriteGuard, first_free_column, verdict_cell
from .live import NOT_READ
from .live_rows import LiveRows
from .row_watch import RowWatch
from .staleness import MOST_WATCHED, UNCHANGED
from .surroundings import Surroundings
from .targets import CsvTarget, Target

_ESSENTIAL = {
    "required_diameter",
    "chosen_diameter",
    "chosen_shape",
    "utilisation",
    "verdict",
    "message",
}
_WARNING = Look("", palette.RED, "none", True, 'horizontal="center" vertical="center"')


@dataclass
class _Headed:
    column: int
    unit: Unit | None  # None where a header names none; the cells then carry their own


class RowFill:
    """`spare` rows under the table get live formulas too, ready for more shafts."""

    def __init__(
        self,
        analysis: Analysis,
        rows: Rows,
        target: Target,
        around: Surroundings,
        live: bool | None,
        spare: int = 0,
    ) -> None:
        self.around = around
        self.analysis, self.rows, self.target, self.grid = analysis, rows, target, target.grid
        self.notes: list[str] = []
        self._looks: dict[str, Look | None] = {}
        main = analysis.design.spec.main
        assert main
        self.columns = {column.key: column for column in main.columns if column.is_result}
        self.headers = rows.result_headers
        records = [
            column for column, header in self.headers.items() if header.column.key == "record"
        ]
        last = max(self.rows.lines, default=self.rows.header_line)
        self.free = first_free_column(
            target, range(self.rows.header_line, last + spare + 1), len(self.columns)
        )
        adopted = self.headers if lost_its_record(self.headers.values()) else {}
        if adopted:
            self.notes.append(
                f"{self.grid.name}: the column '{RECORD}' was deleted, so everything under the "
                "result headers was replaced"
            )
        self.guard = OverwriteGuard(
            target, records[0] if records else self.free + len(self.columns), adopted
        )
        self.is_new = not records
        under = range(self.rows.header_line + 1, len(self.grid.rows))
        self.lines = sorted(
            {
                *self.rows.lines,
                *range(last + 1, last + 1 + spare),
                *(() if self.is_new else filter(self.guard.record, under)),
            }
        )
        self.live = self._was_live() if live is None else live
        self.values = row_values(analysis, len(rows))
        self.headed = self._usable_columns()
        self.formulas: LiveRows | None = None
        if self.live and self.lines:
            taken = (*(each.column for each in self.headed.values()), self.guard.column)
            ours = {*taken, *range(self.free, self.free + len(self.columns) + 2)}
            ours |= {column for column, h in self.headers.items() if h.column.key == "state"}
            self.formulas = LiveRows(analysis, rows, self.grid, around, self.lines, ours)
        self.added = self._add_columns()
        self.reader = rows.header_line, self.free + len(self.added)
        self.watch: RowWatch | None = None

    def _was_live(self) -> bool:
        return any(
            column in self.headers
            and self.headers[column].column.key != "state"
            and not self.guard.is_foreign(line, column, self.headers[column].column.key)
            for line, column in self.grid.formulas
        )

    @property
    def is_watched(self) -> bool:
        return not isinstance(self.target, CsvTarget) and len(self.rows) <= MOST_WATCHED

    @property
    def has_values(self) -> bool:
        return not self.formulas or bool(self.formulas.fixed_rows)

    def _usable_columns(self) -> dict[str, _Headed]:
        """A column under one of our headers that is mostly the user's own entries is theirs."""
        found: dict[str, _Headed] = {}
        for column, header in self.headers.items():
            key = header.column.key
            sample = self.rows.lines[:500]
            if (
                key == "record"
                or sum(self.guard.is_foreign(line, column, key) for line in sample)
                > len(sample) / 2
            ):
                continue
            try:
                unit = unit_of_result(self.rows, self.grid, column)
            except InputError as error:
                self.notes.append(
                    f"{self.grid.place(self.rows.header_line, column)}: {error}; the column was "
                    "not filled"
                )
            else:
                found[key] = _Headed(column, unit)
        return found

    def _wanted(self) -> list[str]:
        """Users who headed their own result columns get only what they cannot do without."""
        applies = {
            key for key, values in self.values.items() if any(value is not None for value in values)
        }
        if isinstance(self.analysis, RowAnalysis):
            applies = {key for key in applies if not self.analysis.repeats_an_input(key)}
        if self.live:
            applies = set(self.columns) - {"record", "state"}
        elif self.headed and (self.is_new or "governs" not in self.headed):
            applies &= _ESSENTIAL
        applies |= {"state"} if self.is_watched and self.has_values else set()
        return [key for key in self.columns if key in applies and key not in self.headed]

    def _add_columns(self) -> dict[int, NewCell]:
        keys, headers = self._wanted(), {}
        if self.is_new:  # hidden among the others, it is taken along when they are filled down
            keys.insert(
                len(keys) - (not isinstance(self.target, CsvTarget) and "message" in keys), "record"
            )
        wraps = self.target.row_height(self.rows.header_line) >= 38
        for column, key in enumerate(keys, self.free):
            kinds = self.columns[key].kinds
            unit = self.analysis.display.unit(kinds[0]) if kinds else NO_UNIT
            title = with_unit(self.columns[key].title, unit.text and f"[{unit.text}]")
            headers[column] = NewCell(title, HEADER)
            longest = (
                max(map(len, self.values.get("message", [])), default=0) if key == "message" else 0
            )
            width = (
                min(max(longest, 12), 120)
                if key == "message"
                else 14
                if key == "state"
                else 11.5
                if wraps
                else max(len(title) + 3, 12)
            )
            self.target.set_width(column, width, hidden=title == RECORD)
            if key == "record":
                self.guard.column = column
            else:
                self.headed[key] = _Headed(column, unit)
        return headers

    def edits(self) -> Iterator[tuple[int, dict[int, NewCell]]]:
        self._make_room()
        if headers := self.added | self._helpers():
            yield self.rows.header_line, headers
        is_plain = not (
            self.headers or self.live or self.grid.merged or len(self.rows) <= MOST_WATCHED
        )
        if (
            is_plain
            and isinstance(self.target, SheetPatch)
            and self.target.is_clear_from(self.free)
        ):
            self.target.append(self.lines, self._batch)
            return
        keys = {
            column: header.column.key
            for column, header in self.headers.items()
            if column != self.guard.column
        }
        keys |= {headed.column: key for key, headed in self.headed.items()}
        columns = [
            (headed.column, self._cells(key, headed))
            for key, headed in self.headed.items()
            if key in self.values
        ]
        row_of = {line: row for row, line in enumerate(self.rows.lines)}
        state = self.headed.get("state") if self.watch else None
        for line in self.lines:
            row = row_of.get(line)
            wanted = (
                {}
                if row is None
                else {column: cell for column, cells in columns if (cell := next(cells))}
            )
            if self.formulas and row not in self.formulas.fixed_rows:
                wanted = self._as_formulas(self.formulas, line, row, wanted)
            elif state and self.watch and row is not None:
                results = {
                    column: cell.value
                    for column, cell in wanted.items()
                    if keys[column] != "message"
                    and not self.guard.is_foreign(line, column, keys[column])
                }
                wanted[state.column] = NewCell("", _WARNING, self.watch.state(line, results))
            yield line, self.guard.row(line, keys, wanted)
        if self.live and "verdict" in self.headed:
            column = self.headed["verdict"].column
            self.target.colour_verdicts(
                f"{address(self.rows.header_line + 1, column)}:{address(2**20 - 1, column)}"
            )
        if state and "verdict" in self.headed and self.lines:
            first, column = self.rows.header_line + 1, self.headed["verdict"].column
            self.target.strike_out(
                reference((first, column, self.lines[-1], column)),
                f'${column_letters(state.column)}{first + 1}="{OUT_OF_DATE}"',
            )
        if self.formulas and (fixed := sorted(self.formulas.fixed_rows)):
            self.notes.append(
                f"{self.grid.name}: {len(fixed)} rows, from row {self.rows.lines[fixed[0]] + 1}, "
                "hold values and not formulas. They rest on what a formula cannot see: a unit in a "
                "number format, struck text, merged cells, or a formula beyond the results"
            )
        self.notes += self.guard.notes()

    def _batch(self, rows: slice) -> dict[int, NewColumn]:
        """The first results of a long table, where nothing can be in their way."""
        columns, sums = {}, []
        for key, headed in self.headed.items():
            values, unit = self.values[key][rows], headed.unit or NO_UNIT
            if self.columns[key].kinds:
                values = [None if value is None else value / unit.factor + 0.0 for value in values]
            looks = {word: verdict_cell(word).look for word in set(values) if key == "verdict"}
            columns[headed.column] = NewColumn(values, self._column_look(key), looks)
            sums.append(checksums(key, values))
        records = ["r" + "".join(each) for each in zip(*sums, strict=True)]
        return columns | {self.guard.column: NewColumn(records)}

    def _make_room(self) -> None:
        top, ours = (
            self.rows.header_line,
            [self.guard.column, *(each.column for each in self.headed.values())],
        )
        bottom, inputs = max(self.lines, default=top), self.rows.offsets.values()
        headers = {
            column: text for column, text in enumerate(self.grid.rows[top]) if isinstance(text, str)
        }
        headers |= {column: cell.value for column, cell in self.added.items()}
        self.notes += self.target.take_in(
            (top, min(inputs), bottom, max(inputs)), (bottom, max(ours)), headers
        )
        if self.added and any(
            overlap(each, (top, min(self.added), bottom, max(self.added)))
            for each in self.target.drawings()
        ):
            self.notes.append(
                f"{self.grid.name}: a chart or a picture covers the results, from column "
                f"{column_letters(min(self.added))}; move it aside"
            )

    def _helpers(self) -> dict[int, NewCell]:
        """Hidden cells after the last header: one reads a live sheet, and others watch values."""
        top, first = self.reader
        cells = {first: NewCell(NOT_READ, None, self.formulas.reader)} if self.formulas else {}
        if self.is_watched and self.has_values and "state" in self.headed and self.lines:
            lines = [*self.grid.rows, *[[]] * (top + 1 - len(self.grid.rows))]
            lines[top] = [
                self.added[column].value if column in self.added else self.grid.cell(top, column)
                for column in range(first)
            ]
            ours = {self.guard.column, *(each.column for each in self.headed.values())}
            self.watch = RowWatch(
                self.analysis.design,
                self.rows,
                replace(self.grid, rows=lines),
                self.around,
                self.lines,
                ours,
                self.headed["state"].column,
                self.guard.column,
            )
            watching = enumerate(self.watch.helpers(first + len(cells)), first + len(cells))
            cells |= {column: NewCell(UNCHANGED, None, formula) for column, formula in watching}
        for column in cells:
            self.target.set_width(column, 8, hidden=True)
        return cells

    def _cells(self, key: str, headed: _Headed) -> Iterator[NewCell | None]:
        values, kinds, unit = self.values[key], self.columns[key].kinds, headed.unit
        if not kinds:
            made = {
                text: verdict_cell(text)
                if key == "verdict"
                else NewCell(text, PLAIN_VERDICT if key == "governs" else None)
                for text in set(values)
                if text
            }
            return map(made.get, values)
        if unit is None:
            usual = self.analysis.display.unit(kinds[0])
            return (None if v is None else NewCell(as_cell(v, None, usual)) for v in values)
        look, factor = self._look(key, unit), unit.factor
        if unit.text == "%" and (scaled := self.target.percent_lines(headed.column)):
            pairs = zip(values, self.rows.lines, strict=True)
            return (
                None if v is None else NewCell(v if line in scaled else v / factor, look)
                for v, line in pairs
            )
        return (None if value is None else NewCell(value / factor + 0.0, look) for value in values)

    def _look(self, key: str, unit: Unit) -> Look | None:
        """Enough decimals that the smallest value in the column has three figures."""
        if key == "utilisation" and not unit.text:
            return Look(UTILISATION_FORMAT)
        sizes = (
            np.abs([value for value in self.values.get(key, ()) if value] or [unit.factor])
            / unit.factor
        )
        decimals = int(
            max(2 - np.floor(np.log10(sizes.min())), 3 - np.floor(np.log10(sizes.max())), 0)
        )
        if key == "chosen_diameter":
            return None
        return Look("0.000E+0" if decimals > 6 or sizes.max() >= 1e7 else f"{0:.{decimals}f}")

    def _as_formulas(
        self, live: LiveRows, line: int, row: int | None, values: dict[int, NewCell]
    ) -> dict[int, NewCell]:
        """Each with its value as its stored result."""
        headed = {key: each for key, each in self.headed.items() if key != "state"}
        placed = {
            key: ResultCell(address(line, each.column), each.unit or NO_UNIT)
            for key, each in headed.items()
        }
        cells = {}
        for key, formula in live.formulas(self.reader, line, row, placed).items():
            column, unit = headed[key].column, headed[key].unit
            value = values[column].value if column in values else ""
            if unit and unit.text == "%" and line in self.target.percent_lines(column):
                formula = f'IFERROR({formula}/100,"")'
            value = as_cell(value, None, NO_UNIT) if isinstance(value, str) else value
            cells[column] = NewCell(value, self._column_look(key), formula)
        return cells

    def _column_look(self, key: str) -> Look | None:
        if key not in self._looks:
            is_word = key in ("verdict", "governs")
            self._looks[key] = (
                self._look(key, self.headed[key].unit or NO_UNIT)
                if self.columns[key].kinds
                else PLAIN_VERDICT
                if is_word
                else None
            )
        return self._looks[key]
