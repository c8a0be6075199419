"""What was read from a design sheet or from ranges: typed, in SI, and still knowing its cells."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from itertools import product
from math import isnan, nan

import numpy as np

from ..errors import Omission, Problem, TorsionError
from ..files.grid import Position
from ..mechanics.formula import BrokenRule
from ..mechanics.terms import Array
from ..units.formatting import with_unit
from ..units.unit import Unit
from .columns import Column, SheetSpec
from .headers import Header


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
        self.columns = other.columns | self.columns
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
    outdated: list[str] = field(default_factory=list)  # stored verdicts that differ from ours

    @property
    def kind(self) -> str:
        return self.spec.name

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
