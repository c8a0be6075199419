"""Results beside each row of a table that has one design to a row."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from ... import palette
from ...calculation.analysis import Analysis, ResultCell, RowAnalysis
from ...calculation.verdict import ERROR
from ...errors import InputError
from ...files.grid import address, column_letters, reference
from ...files.xlsx.frames import overlap
from ...files.xlsx.markup import UTILISATION_FORMAT
from ...files.xlsx.patch import NewCell, NewColumn, SheetPatch
from ...files.xlsx.patch_styles import Look
from ...notation import excel
from ...tables.cells import could_be_unit
from ...tables.columns import RECORD, TITLE_BLOCK
from ...tables.record import checksums
from ...tables.rows import Rows
from ...tables.typed_results import lost_its_record
from ...units.formatting import significant, with_unit
from ...units.unit import NO_UNIT, Unit, parse_unit
from .guard import HEADER, PLAIN_VERDICT, OverwriteGuard, first_free_column, verdict_cell
from .staleness import MOST_WATCHED, OUT_OF_DATE, is_unchanged, unless_changed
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
        self, analysis: Analysis, rows: Rows, target: Target, live: bool | None, spare: int = 0
    ) -> None:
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
        self.values = self._values()
        self.headed = self._usable_columns()
        self.added = self._add_columns()

    def _was_live(self) -> bool:
        return any(
            column in self.headers
            and self.headers[column].column.key != "state"
            and not self.guard.is_foreign(line, column, self.headers[column].column.key)
            for line, column in self.grid.formulas
        )

    def _values(self) -> Mapping[str, Sequence[Any]]:
        analysis, count = self.analysis, len(self.rows)
        if isinstance(analysis, RowAnalysis):
            found = dict(analysis.row_results())
            if analysis.design.set_aside and count and not self.live:
                aside = "; ".join(analysis.design.set_aside).replace(f"{self.grid.name}!", "")
                first, *others = found["message"]
                found["message"] = [
                    "; ".join(filter(None, [str(first), f"set aside: {aside}"])),
                    *others,
                ]
            return found
        return {"verdict": [ERROR] * count, "message": [str(analysis.problems[0])] * count}

    @property
    def is_watched(self) -> bool:
        return not isinstance(self.target, CsvTarget) and len(self.rows) <= MOST_WATCHED

    def _usable_columns(self) -> dict[str, _Headed]:
        """A column under one of our headers that is mostly the user's own entries is theirs."""
        found: dict[str, _Headed] = {}
        for column, header in self.headers.items():
            key, kinds = header.column.key, header.column.kinds
            sample = self.rows.lines[:500]
            if (
                key == "record"
                or sum(self.guard.is_foreign(line, column, key) for line in sample)
                > len(sample) / 2
            ):
                continue
            under = (
                str(self.grid.cell(self.rows.unit_line, column) or "").strip("[]() ")
                if self.rows.unit_line
                else ""
            )
            text = header.unit or (under if could_be_unit(under) else "")
            try:
                unit = (
                    parse_unit(text, *kinds)
                    if kinds and (text or kinds == ("ratio",))
                    else None
                    if kinds
                    else NO_UNIT
                )
            except InputError as error:
                self.notes.append(
                    f"{self.grid.place(self.rows.header_line, column)}: {error}; the column was "
                    "not filled"
                )
            else:
                found |= {key: _Headed(column, unit)} if unit or not self.live else {}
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
        applies |= (
            {"state"} if self.is_watched and (not self.live or self._has_fixed_rows()) else set()
        )
        return [key for key in self.columns if key in applies and key not in self.headed]

    def _has_fixed_rows(self) -> bool:
        """Whether a live fill must leave some rows as values."""
        analysis = self.analysis
        spots = {
            key: ResultCell(
                "A1",
                analysis.display.unit(self.columns[key].kinds[0])
                if self.columns[key].kinds
                else NO_UNIT,
            )
            for key in self.columns
        }
        return not isinstance(analysis, RowAnalysis) or any(
            not analysis.row_formulas(self.grid, line, row, spots)
            for row, line in enumerate(self.rows.lines)
        )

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
        if self.added:
            yield self.rows.header_line, self.added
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
        as_values, state = 0, self.headed.get("state") if self.is_watched else None
        for line in self.lines:
            row = row_of.get(line)
            wanted = (
                {}
                if row is None
                else {column: cell for column, cells in columns if (cell := next(cells))}
            )
            is_live = self.live and self._make_live(line, row, wanted)
            as_values += (
                self.live
                and not is_live
                and row is not None
                and self.values["verdict"][row] != ERROR
            )
            if state and row is not None and not is_live:
                wanted[state.column] = NewCell("", _WARNING, self._watch(line))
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
        if as_values:
            self.notes.append(
                f"{self.grid.name}: {as_values} rows hold values, not formulas: they have an "
                "input that the functions do not take, or a result typed by hand"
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

    @cached_property
    def _shared_tests(self) -> list[str]:
        """Of the labels and the drawn sections."""
        design, skipped = self.analysis.design, {column.key for column in TITLE_BLOCK}
        cells = [
            design.labels.position(0, key) for key in design.labels.columns if key not in skipped
        ]
        cells += [
            (line, column)
            for rows in design.sections.values()
            for line in rows.lines
            for column in rows.offsets.values()
        ]
        return [is_unchanged(self.grid, cell, is_fixed=True) for cell in cells]

    def _watch(self, line: int) -> str:
        own = [
            is_unchanged(self.grid, (line, column))
            for key, column in self.rows.offsets.items()
            if key != "name"
        ]
        return unless_changed([*own, *self._shared_tests], '""', excel.string(OUT_OF_DATE))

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
            shown = self.analysis.display.unit(kinds[0])
            return (
                None if v is None else NewCell(f"{significant(v / shown.factor, 6)} {shown.text}")
                for v in values
            )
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
            np.abs([value for value in self.values[key] if value] or [unit.factor]) / unit.factor
        )
        decimals = int(
            max(2 - np.floor(np.log10(sizes.min())), 3 - np.floor(np.log10(sizes.max())), 0)
        )
        if key == "chosen_diameter":
            return None
        return Look("0.000E+0" if decimals > 6 or sizes.max() >= 1e7 else f"{0:.{decimals}f}")

    def _make_live(self, line: int, row: int | None, wanted: dict[int, NewCell]) -> bool:
        if not isinstance(self.analysis, RowAnalysis):
            return False
        placed = {
            key: ResultCell(
                address(line, h.column),
                NO_UNIT
                if h.unit is None
                or (h.unit.text == "%" and line in self.target.percent_lines(h.column))
                else h.unit,
            )
            for key, h in self.headed.items()
        }
        numbers = (key for key in self.headed if self.columns[key].kinds)
        if any(self.guard.is_foreign(line, self.headed[key].column, key) for key in numbers):
            return False
        formulas = self.analysis.row_formulas(self.grid, line, row, placed)
        for key, formula in formulas.items():
            headed = self.headed[key]
            value = wanted[headed.column].value if headed.column in wanted else ""
            if key != "message" or not value:
                look = self._column_look(key)
                wanted[headed.column] = NewCell(value, look, formula)
        return bool(formulas)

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
