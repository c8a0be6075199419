"""Tables of a calculation. A cell that holds a Term stays live in a spreadsheet."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from math import isnan, nan

from ..mechanics.terms import Value, value_of
from ..units.formatting import significant, utilisation_text, with_unit
from ..units.unit import NO_UNIT, Unit
from .verdict import PASS, verdict_of

NOTHING = "–"


@dataclass(frozen=True, eq=False)
class Amount:
    """A Term or a float in SI, and the unit that it is shown in."""

    value: Value
    unit: Unit = NO_UNIT

    @property
    def number(self) -> float:
        return value_of(self.value) / self.unit.factor + 0.0

    @property
    def digits(self) -> str:
        return significant(self.number)

    def __str__(self) -> str:
        return with_unit(self.digits, self.unit.text)


class Entry(Amount):
    """An input, with every figure that was typed. One that was worked out has five."""

    @property
    def is_typed(self) -> bool:
        return significant(self.number, 13, trim=True) == significant(self.number, 10, trim=True)

    @property
    def digits(self) -> str:
        return significant(self.number, 10 if self.is_typed else 5, trim=True)


class Position(Amount):
    """A place or a limit, which reads better as 300 than as 300.0."""

    @property
    def digits(self) -> str:
        return significant(self.number, 4, trim=True)


class Utilisation(Amount):
    @property
    def digits(self) -> str:
        return utilisation_text(self.number)


@dataclass(frozen=True, eq=False)
class Outcome:
    """A verdict that counts towards the overall one: from a utilisation, or else a fixed word."""

    utilisation: Value = nan
    word: str = ""
    within: str = PASS  # what it is while the utilisation is at most 1

    def __str__(self) -> str:
        word = self.word or verdict_of(value_of(self.utilisation))
        return self.within if word == PASS else word


@dataclass(frozen=True, eq=False)
class Governs:
    """The name of the greater of one or two utilisations."""

    utilisations: Mapping[str, Value]

    def __str__(self) -> str:
        return max(self.utilisations, key=lambda name: value_of(self.utilisations[name]))


@dataclass(frozen=True)
class Notation:
    """A symbol, such as τ_max."""

    symbol: str

    def __str__(self) -> str:
        return self.symbol


Cell = str | Amount | Outcome | Governs | Notation


def frozen(cell: Cell) -> Cell:
    """The same, with no Term behind it."""
    if isinstance(cell, Amount):
        return replace(cell, value=value_of(cell.value))
    return (
        Outcome(word=str(cell))
        if isinstance(cell, Outcome)
        else str(cell)
        if isinstance(cell, Governs)
        else cell
    )


@dataclass(frozen=True)
class Head:
    title: str
    symbol: str = ""

    @property
    def name(self) -> str:
        """Where no symbol can be set."""
        return self.title or self.symbol.replace("_", "")


# Columns whose kind of quantity differs from row to row.
_MIXED = [Head(title) for title in ("Value", "End value", "Demand", "Limit")]


def amount(value: Value | None, unit: Unit = NO_UNIT, kind: type[Amount] = Amount) -> Cell:
    return NOTHING if value is None or isnan(value_of(value)) else kind(value, unit)


@dataclass(eq=False)
class Table:
    """The first column names the row. Columns with nothing in them are dropped.

    An extra table is left out of a report unless that is in full. In a table of checks, `kinds` has
    the kind of each row, or "" for a result that has no limit.
    """

    title: str
    heads: Sequence[Head]
    rows: Sequence[Sequence[Cell]]
    note: str = ""
    is_extra: bool = False
    kinds: Sequence[str] = ()

    def __post_init__(self) -> None:
        used = [
            column
            for column in range(len(self.heads))
            if not column or any(row[column] not in (NOTHING, "") for row in self.rows)
        ]
        self.heads = [self.heads[column] for column in used]
        self.rows = [[row[column] for column in used] for row in self.rows]

    @cached_property
    def units(self) -> list[str]:
        """The unit in each column's head: that of most of its cells. Others carry their own."""
        found = []
        for column in range(len(self.heads)):
            cells = (row[column] for row in self.rows)
            counts = Counter(cell.unit.text for cell in cells if isinstance(cell, Amount))
            unit, count = (counts.most_common(1) or [("", 0)])[0]
            is_shared = count >= 0.75 * counts.total() and "" not in counts
            found.append(unit if is_shared and self.heads[column] not in _MIXED else "")
        return found

    def is_numeric(self, column: int) -> bool:
        return any(isinstance(row[column], Amount) for row in self.rows)

    def text(self, cell: Cell, column: int) -> str:
        if isinstance(cell, Amount) and cell.unit.text == self.units[column]:
            return cell.digits
        return str(cell)

    def titles(self) -> list[str]:
        pairs = zip(self.heads, self.units, strict=True)
        return [with_unit(head.name, unit and f"[{unit}]") for head, unit in pairs]

    def texts(self) -> list[list[str]]:
        return [[self.text(cell, column) for column, cell in enumerate(row)] for row in self.rows]


def heads(*texts: str) -> list[Head]:
    """From texts such as "Diameter|D"."""
    return [Head(*text.split("|")) for text in texts]
