"""What was read from a design sheet or from ranges: typed, in SI, and still knowing its cells."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import product
from math import isnan, nan
from typing import Any, NamedTuple

import numpy as np

from ..errors import Omission, Problem, TorsionError
from ..files.grid import Position
from ..mechanics.formula import BrokenRule
from ..mechanics.terms import Array
from ..mechanics.variables import VARIABLES
from ..units.formatting import with_unit
from ..units.kinds import KINDS
from ..units.unit import Unit
from .columns import AGAIN, Column, Header, SheetSpec
from .readings import Reading, State


class Source(NamedTuple):
    """A number that an input was worked out from, as it was typed."""

    column: Column
    value: float
    unit: Unit | None
    position: Position
    worked_out: "WorkedOut | None"


class WorkedOut(NamedTuple):
    """How an input follows from others. Given Terms, `work` gives its step in the report."""

    work: Callable[..., Any]
    sources: tuple[Source, ...]


@dataclass
class Rows:
    """One table. An empty number is NaN, and a bad cell is listed under its row in `problems`."""

    title: str
    lines: list[int]  # the sheet's row of each of ours
    place_of: Callable[[int, int | None], str]
    header_line: int = 0
    unit_line: int | None = None  # a row of units under the header
    is_turned: bool = False  # its rows are the sheet's columns
    is_continued: bool = False  # it goes on under a second header, with columns of its own
    result_headers: dict[int, Header] = field(default_factory=dict)  # by offset
    typed_results: dict[str, Array] = field(default_factory=dict)  # what the user put under them
    columns: dict[str, Column] = field(default_factory=dict)
    offsets: dict[str, int] = field(default_factory=dict)
    numbers: dict[str, Array] = field(default_factory=dict)
    units: dict[str, list[Unit | None]] = field(default_factory=dict)
    header_units: dict[str, Unit] = field(default_factory=dict)
    texts: dict[str, list[str]] = field(default_factory=dict)
    problems: dict[int, list[Problem]] = field(default_factory=dict)
    # Values that come from a cell outside their own row and column, such as a label above.
    elsewhere: dict[tuple[int, str], Position] = field(default_factory=dict)
    looked_up: set[tuple[int, str]] = field(
        default_factory=set
    )  # those of them from a Materials table
    typed_names: dict[str, str] = field(default_factory=dict)  # each header in the user's own words
    # The upper end of each cell that holds a range. Its lower end is in `numbers`.
    upper: dict[tuple[int, str], float] = field(default_factory=dict)
    # Numbers with no unit, in a range: a fault only if a unit is in play anywhere.
    bare: list[Problem] = field(default_factory=list)
    headers: dict[str, Header] = field(default_factory=dict)
    worked_out: dict[tuple[int, str], WorkedOut] = field(default_factory=dict)
    sources: set[str] = field(default_factory=set)  # the keys that something was worked out from
    implied_types: dict[int, str] = field(default_factory=dict)  # by line, those of the title

    def __len__(self) -> int:
        return len(self.lines)

    def column(self, key: str) -> Array:
        return self.numbers[key] if key in self.numbers else np.full(len(self), np.nan)

    def number(self, row: int, key: str, default: float = np.nan) -> float:
        value: float = self.numbers[key].item(row) if key in self.numbers else nan
        return default if isnan(value) else value

    def has(self, row: int, key: str) -> bool:
        return key in self.numbers and not isnan(self.numbers[key].item(row))

    def ends(self, row: int, key: str) -> tuple[float, float]:
        """The least and the greatest size of a number that may be a range."""
        least = abs(self.number(row, key))
        return least, abs(self.upper.get((row, key), least))

    def text(self, row: int, key: str) -> str:
        return self.texts[key][row] if key in self.texts else ""

    def unit(self, row: int, key: str) -> Unit | None:
        return self.units[key][row] if key in self.units else None

    def name_of(self, key: str) -> str:
        """A column's name for a message: as the user typed it."""
        return self.typed_names.get(key) or self.columns[key].title

    def keys_of(self, key: str) -> list[str]:
        """The key of an input, if it is given, and one for each time that it is given again."""
        found = [own for own in self.columns if own.partition(AGAIN)[0] == key]
        return sorted(found, key=lambda own: own != key)

    def kind_of(self, row: int, key: str) -> Hashable:
        """What tells an angle from an angle per length, or L/360 from a length. None if empty."""
        if self.has(row, key):
            unit = self.unit(row, key)
            return unit.dimensions if unit else KINDS[self.columns[key].kinds[0]].dimensions
        return "text" if self.text(row, key) else None

    def key_of_kind(self, row: int, key: str, kind: str) -> str:
        """Of an input that may be given once in each of its kinds, the key of one, or ""."""
        wanted = kind if kind == "text" else KINDS[kind].dimensions
        return next((own for own in self.keys_of(key) if self.kind_of(row, own) == wanted), "")

    def symbol_of(self, key: str) -> str:
        own = key.partition(AGAIN)[0]
        return self.columns[key].symbol or (VARIABLES[own].symbol if own in VARIABLES else "")

    def add_column(self, header: Header, offset: int | None = None) -> None:
        key = header.column.key
        self.headers[key], self.columns[key] = header, header.column
        self.typed_names[key] = header.name
        if offset is not None:
            self.offsets[key] = offset

    def clear(self, key: str, rows: Sequence[int]) -> None:
        if key in self.numbers:
            self.numbers[key][list(rows)] = nan
        for row in rows if key in self.texts else ():
            self.texts[key][row] = ""

    def remove(self, key: str) -> None:
        for each in (
            self.columns,
            self.offsets,
            self.numbers,
            self.units,
            self.texts,
            self.headers,
        ):
            each.pop(key, None)
        self.header_units.pop(key, None)
        for row in range(len(self)) if self.upper else ():
            self.upper.pop((row, key), None)

    def move(self, key: str, header: Header) -> None:
        """Give a column's cells to the input of another header."""
        new = header.column.key
        self.add_column(header, self.offsets.get(key))
        for by_key in (self.numbers, self.units, self.texts, self.header_units):
            if key in by_key:
                by_key[new] = by_key[key]  # type: ignore[assignment]
        for by_cell in (self.elsewhere, self.upper, self.worked_out):
            for row in [row for row in range(len(self)) if (row, key) in by_cell]:
                by_cell[row, new] = by_cell.pop((row, key))  # type: ignore[assignment]
        self.remove(key)

    def copy_cell(self, row: int, column: Column, other: "Rows", index: int, key: str) -> None:
        """Fill a cell from one of another table, so that it still knows where it was typed."""
        position = other.position(index, key)
        if other.has(index, key):
            self.put(row, column, other.number(index, key), other.unit(index, key), position)
        if other.text(index, key):
            self.put(row, column, other.text(index, key), None, position)
        if (index, key) in other.upper:
            self.upper[row, column.key] = other.upper[index, key]
        if (index, key) in other.worked_out:
            self.worked_out[row, column.key] = other.worked_out[index, key]
        if (index, key) in other.looked_up:
            self.looked_up.add((row, column.key))

    def source(self, row: int, key: str) -> Source:
        return Source(
            self.columns[key],
            self.number(row, key),
            self.unit(row, key),
            self.position(row, key),
            self.worked_out.get((row, key)),
        )

    def work_out(
        self, column: Column, rows: Sequence[int], keys: Sequence[str], work: Callable[..., Any]
    ) -> None:
        """Fill cells from others in their rows, and keep how for the report."""
        key, chosen = column.key, list(rows)
        self.columns.setdefault(key, column)
        self.sources.update(own for own in keys if own != key)
        units = self.units.setdefault(key, [None] * len(self))
        for row in chosen:
            sources = tuple(self.source(row, own) for own in keys)
            self.worked_out[row, key] = WorkedOut(work, sources)
            if key not in keys:
                self.elsewhere[row, key] = sources[0].position
                alike = (s.unit for s in sources if s.unit and s.unit.is_of(column.kinds[0]))
                units[row] = next(alike, None)
        with np.errstate(all="ignore"):
            values = work(*(self.numbers[own][chosen] for own in keys))
        self.numbers.setdefault(key, self.column(key))[chosen] = values

    def work_out_from(
        self, row: int, column: Column, sources: tuple[Source, ...], work: Callable[..., Any]
    ) -> None:
        """Replace the number in one cell with what follows from cells of any table."""
        self.numbers[column.key][row] = work(*(source.value for source in sources))
        self.worked_out[row, column.key] = WorkedOut(work, sources)

    def add_row(self, line: int) -> int:
        """An empty row, for one that the sheet only implies."""
        self.lines.append(line)
        self.numbers = {key: np.append(values, nan) for key, values in self.numbers.items()}
        for units in self.units.values():
            units.append(None)
        for texts in self.texts.values():
            texts.append("")
        return len(self) - 1

    def put(
        self, row: int, column: Column, value: float | str, unit: Unit | None, position: Position
    ) -> None:
        """Fills a cell with what was typed somewhere else."""
        key = column.key
        self.columns.setdefault(key, column)
        self.elsewhere[row, key] = position
        if isinstance(value, str):
            self.texts.setdefault(key, [""] * len(self))[row] = value
        else:
            self.numbers.setdefault(key, self.column(key))[row] = value
            self.units.setdefault(key, [None] * len(self))[row] = unit

    def place(self, row: int, key: str = "") -> str:
        return self.problem(row, key, "").place

    def omission(self, row: int, key: str, message: str) -> Omission:
        return Omission(self.place(row, key), message)

    def position(self, row: int, key: str) -> Position:
        return self.elsewhere.get((row, key)) or (self.lines[row], self.offsets[key])

    def as_typed(self, row: int, key: str) -> str:
        unit = self.units[key][row]
        value = self.numbers[key][row] / (unit.factor if unit else 1)
        return with_unit(f"{value:.10g}", unit.text if unit else "")

    def problem(self, row: int, key: str, message: str, code: str = "#VALUE!") -> Problem:
        """A fault in one cell, or in the whole row if there is no such column."""
        known = key in self.offsets or (row, key) in self.elsewhere
        line, column = self.position(row, key) if known else (self.lines[row], None)
        return Problem(self.place_of(line, column), message, code, self.lines[row])

    def explain(self, row: int, error: TorsionError) -> Problem:
        """An error from the mechanics, pinned to its cell and quoting the values as typed."""
        if not isinstance(error, BrokenRule):
            return self.problem(row, "", str(error), error.code)
        keys = {
            name: "allowable_twist" if name == "allowable_rate" else name for name in error.names
        }
        shown = {name: self.as_typed(row, key) for name, key in keys.items() if self.has(row, key)}
        return self.problem(
            row, next((keys[name] for name in shown), ""), error.explain(shown), error.code
        )

    def all_problems(self) -> list[Problem]:
        """A fault in a header spoils many rows, and is listed once."""
        found = (problem for row in sorted(self.problems) for problem in self.problems[row])
        return list({str(problem): problem for problem in found}.values())

    def extend(self, other: "Rows") -> None:
        """Add the rows of a table that goes on under a header of its own."""
        count, added = len(self), len(other)
        self.numbers = {
            key: np.append(self.column(key), other.column(key))
            for key in self.numbers | other.numbers
        }
        for key in self.units | other.units:
            self.units[key] = self.units.get(key, [None] * count) + other.units.get(
                key, [None] * added
            )
        for key in self.texts | other.texts:
            self.texts[key] = self.texts.get(key, [""] * count) + other.texts.get(key, [""] * added)
        for key in self.typed_results | other.typed_results:
            first, last = (
                rows.typed_results.get(key, np.full(len(rows), np.nan)) for rows in (self, other)
            )
            self.typed_results[key] = np.append(first, last)
        for row, key in (*product(range(added), other.offsets), *other.elsewhere):
            self.elsewhere[count + row, key] = other.position(row, key)
        self.upper |= {(count + row, key): end for (row, key), end in other.upper.items()}
        self.problems |= {count + row: found for row, found in other.problems.items()}
        self.worked_out |= {(count + row, key): x for (row, key), x in other.worked_out.items()}
        self.columns = other.columns | self.columns
        self.headers = other.headers | self.headers
        self.sources |= other.sources
        self.implied_types |= other.implied_types
        self.typed_names = other.typed_names | self.typed_names
        self.is_continued = (
            self.is_continued
            or any(self.offsets.get(key) != offset for key, offset in other.offsets.items())
            or max(other.offsets.values()) > max(self.offsets.values())
            or any(
                offset not in self.result_headers
                or (header.column, header.unit)
                != (self.result_headers[offset].column, self.result_headers[offset].unit)
                for offset, header in other.result_headers.items()
            )
        )
        self.lines += other.lines
        self.bare += other.bare

    def typed_units(self) -> Iterator[tuple[str, Unit]]:
        """The kind and the usual unit of each column that is used."""
        for key, units in self.units.items():
            used = (self.header_units.get(key), *units[:200])
            for unit in dict.fromkeys(filter(None, used[:1] if used[0] else used)):
                kind = next(kind for kind in self.columns[key].kinds if unit.is_of(kind))
                yield kind, unit


@dataclass
class Design:
    """One sheet. `labels` is its label/value lines, as a table of one row."""

    name: str
    spec: SheetSpec
    labels: Rows
    tables: dict[str, Rows] = field(default_factory=dict)
    sections: dict[str, Rows] = field(default_factory=dict)  # by the name that Shape uses
    problems: list[Problem] = field(default_factory=list)  # those that stop the whole sheet
    notes: list[str] = field(default_factory=list)  # warnings
    left_out: list[Omission] = field(default_factory=list)
    set_aside: list[str] = field(default_factory=list)  # not used, and harmless
    readings: list[Reading] = field(default_factory=list)
    # Reads the sheet again, with what its prose says in its favour. None if that says nothing.
    with_help: "Callable[[], Design] | None" = None
    other_sheets: list[str] = field(default_factory=list)  # those that lent it a look-up table
    outdated: list[str] = field(default_factory=list)  # stored verdicts that differ from ours

    @property
    def kind(self) -> str:
        return self.spec.name

    def add_reading(self, reading: Reading) -> None:
        """One that is weighed is in both lists, until the analysis shows to which it belongs."""
        self.readings.append(reading)
        if reading.is_open:
            self.left_out.append(reading.omission)
        if reading.factors or (reading.state is State.REMARK and reading.is_listed):
            self.set_aside.append(reading.set_aside)

    def add(self, change: "Callable[[Design], None]") -> None:
        """Make a change from the rest of the workbook, here and in any second reading."""
        change(self)
        if again := self.with_help:

            def changed() -> Design:
                design = again()
                change(design)
                return design

            self.with_help = changed

    @property
    def names_a_material(self) -> bool:
        return any("material" in rows.texts for rows in (self.labels, *self.tables.values()))

    @property
    def filled_rows(self) -> Rows | None:
        """The table whose results stand beside each of its rows, if it has one."""
        main = self.spec.main if self.spec.one_to_a_row else None
        rows = self.tables.get(main.key) if main else None
        is_plain = rows is not None and rows.offsets and not (rows.is_turned or rows.is_continued)
        return rows if is_plain else None

    def all_problems(self) -> list[Problem]:
        tables = (self.labels, *self.tables.values(), *self.sections.values())
        found = [*self.problems, *(problem for rows in tables for problem in rows.all_problems())]
        return list({str(problem): problem for problem in found}.values())

    @property
    def has_units(self) -> bool:
        """Whether any unit or material is in play. If not, the numbers are in consistent units."""
        return any(
            any(rows.texts.get("material", ()))
            or any(u and u.text for units in rows.units.values() for u in units)
            for rows in self.tables.values()
        )

    def typed_units(self) -> Iterator[tuple[str, Unit]]:
        for rows in (*self.tables.values(), self.labels):
            yield from rows.typed_units()


class BadInput(TorsionError):
    """Faults that are already pinned to their cells."""

    def __init__(self, *problems: Problem) -> None:
        super().__init__("; ".join(map(str, problems)))
        self.problems = problems
        self.code = problems[0].code
