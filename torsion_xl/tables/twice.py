"""Settles each input that is given twice. The second value is never dropped in silence."""

from dataclasses import replace
from math import inf

import numpy as np

from ..errors import quoted
from ..mechanics.formula import step
from ..mechanics.terms import Array, Value, largest
from .answers import REMARK
from .columns import AGAIN, Header, Twice
from .ledger import Ledger
from .names import SUBJECT_OF, parse_name
from .readings import Reading, State
from .rows import Rows
from .words import words

_MOST_ROUNDING = 0.02  # 2 and 2.4 do not agree, though one rounds to the other


def settle_twice(rows: Rows, ledger: Ledger) -> None:
    for again in [key for key in rows.columns if AGAIN in key and key in rows.numbers]:
        if rows.columns[again].behaviour.twice is not Twice.KEEP and again not in rows.sources:
            _Pair(rows, ledger, again).settle()


def agree(rows: Rows, row: int, key: str, value: float, other_rounding: float = 0.0) -> bool:
    """Whether a cell says `value`, within the rounding that was typed."""
    own = rows.number(row, key)
    slack = max(rounding(rows, row, key), other_rounding, 1e-9 * abs(own))
    return abs(own - value) <= min(slack, _MOST_ROUNDING * abs(own))


def rounding(rows: Rows, row: int, key: str) -> float:
    """Half a unit in the last digit of a number."""
    unit = rows.unit(row, key)
    factor = unit.factor if unit else 1.0
    decimals = f"{abs(rows.number(row, key, 0.0)) / factor:.9f}".rstrip("0").partition(".")[2]
    return 0.5 * 10.0 ** -len(decimals) * factor


def are_alike(first: Header, second: Header) -> bool:
    """Whether two names could be of one thing. L1 and L2 are of two, however equal."""
    has_two_symbols = first.symbols and second.symbols and first.symbols != second.symbols
    is_numbered = any(symbol[-1].isdigit() for symbol in (*first.symbols, *second.symbols))
    is_other = bool(has_two_symbols) and (is_numbered or first.senses == second.senses)
    own, other = (
        {word for word in parse_name(header.name).words if SUBJECT_OF.get(word) == "driven"}
        for header in (first, second)
    )
    # A pump and a fan are two machines, where a motor and a pump may be the ends of one drive.
    is_other |= bool(own and other) and own.isdisjoint(other)
    return set(first.unknown) == set(second.unknown) and not is_other


class _Pair:
    """An input's first value, under `key`, and another under `again`."""

    def __init__(self, rows: Rows, ledger: Ledger, again: str) -> None:
        self.rows, self.ledger, self.again = rows, ledger, again
        self.key = again.partition(AGAIN)[0]
        self.header, self.column = rows.headers[again], rows.columns[self.key]
        self.first = rows.headers.get(self.key, self.header)
        self.behaviour = self.column.behaviour

    def settle(self) -> None:
        rows, twice = self.rows, self.behaviour.twice
        given = [row for row in range(len(rows)) if rows.kind_of(row, self.again) is not None]
        values = {row: self._first_value(row) for row in given}
        is_alike = are_alike(self.first, self.header) and not self._may_be_two(given[:1])
        differing: list[int] = []
        kept: set[int] = set()
        for row in given:
            if rows.kind_of(row, self.key) is None and np.isnan(values[row]):
                self._take_over(row)
            elif rows.kind_of(row, self.key) not in (None, rows.kind_of(row, self.again)):
                (kept.add if twice is Twice.BOTH_KINDS else differing.append)(row)
            elif not (is_alike and self._agrees(row, values[row])) or self._is_extra:
                differing.append(row)
        if differing and self._combine(differing, is_alike):
            return
        if differing:
            self._ask(differing, values, is_alike)
        if kept:
            rows.clear(self.again, [row for row in given if row not in kept])
        else:
            rows.remove(self.again)

    def _may_be_two(self, chosen: list[int]) -> bool:
        """Equal loads or factors are one only in two units, or as a label over its column."""
        rows, keys = self.rows, (self.key, self.again)
        if not self.behaviour.mounts_up or "total" in self.first.senses ^ self.header.senses:
            return False
        is_over_column = (self.key in rows.offsets) != (self.again in rows.offsets)
        if is_over_column and (
            self.behaviour.twice is Twice.SUM or words(self.first.name) == words(self.header.name)
        ):
            return False
        units = {unit.factor for row in chosen for key in keys if (unit := rows.unit(row, key))}
        return len(units) < 2

    @property
    def _is_extra(self) -> bool:
        return "extra" in self.header.senses | self.first.senses

    def _first_value(self, row: int) -> float:
        """Where a label was outranked, the row has this input through another column."""
        rows, column = self.rows, self.column
        if rows.has(row, self.key) or not column.outranking_value or self.again in rows.offsets:
            return rows.number(row, self.key)
        return column.outranking_value(rows, row)

    def _agrees(self, row: int, first: float) -> bool:
        rows = self.rows
        if text := rows.text(row, self.again):
            return "".join(text.split()) == "".join(rows.text(row, self.key).split())
        ends = (rows.upper.get((row, key)) for key in (self.key, self.again))
        slack = rounding(rows, row, self.key) if rows.has(row, self.key) else 0.0
        return len(set(ends)) == 1 and agree(rows, row, self.again, first, slack)

    def _take_over(self, row: int) -> None:
        self.rows.copy_cell(row, self.column, self.rows, row, self.again)

    def _combine(self, differing: list[int], is_alike: bool) -> bool:
        """Work out one value from the two, where the input allows that."""
        rows, column, twice = self.rows, self.column, self.behaviour.twice
        if not all(rows.has(row, self.key) and rows.has(row, self.again) for row in differing):
            return False
        has_two_senses = (self.first.senses, self.first.subject) != (
            self.header.senses,
            self.header.subject,
        )

        def worse(first: Value, second: Value) -> Value:
            label = f"{column.title}: the greater of the two"
            return step(
                rows.symbol_of(self.key), column.kinds[0], largest(abs(first), abs(second)), label
            )

        def both(first: Value, second: Value) -> Value:
            label = f"{column.title}: the two together"
            return step(rows.symbol_of(self.key), column.kinds[0], first + second, label)

        if twice is Twice.WORSE and is_alike and has_two_senses and not self._is_extra:
            rows.work_out(column, differing, (self.key, self.again), worse)
        elif twice is Twice.SUM and (self._is_extra or not is_alike):
            rows.work_out(column, differing, (self.key, self.again), both)
            is_said = "extra" in self.header.senses and not self.header.is_proposed
            header = replace(self.header, is_proposed=not is_said)
            self.ledger.read(header, f"Extra {column.title}")
        else:
            return False
        return True

    def _ask(self, differing: list[int], values: dict[int, float], is_alike: bool) -> None:
        """A label beside its column is asked about only where it could overturn the PASS."""
        rows, header = self.rows, self.header
        is_table = bool(rows.offsets)
        factors: dict[int | None, float] = {}
        if is_alike and is_table and self.again not in rows.offsets and not header.is_proposed:
            first = np.array([values[row] for row in differing])
            growth = self._growth(first, rows.numbers[self.again][differing])
            factors = dict(
                zip((rows.lines[row] for row in differing), growth.tolist(), strict=True)
            )
        key = self.key if rows.has(differing[0], self.key) else self.column.outranked_by or self.key
        other = rows.name_of(key if key in rows.columns else self.key)
        is_same_name = header.name.casefold() == other.casefold()
        why = "is given twice" if is_same_name else f"was not used beside {quoted(other)}"
        self.ledger.enter(
            Reading(
                header.place,
                header.typed,
                "",
                State.ASKED,
                why=f"{why}, and both would be {self.column.title}; keep the one that applies",
                choices=() if is_same_name else (REMARK,),
                lines=frozenset(rows.lines[row] for row in differing) if is_table else None,
                factors=factors,
            )
        )

    def _growth(self, first: Array, second: Array) -> Array:
        """By how much a utilisation could grow if the second value were used."""
        with np.errstate(all="ignore"):
            ratio = np.abs(second / first) ** self.behaviour.worse
            growth = np.where(ratio <= 1, 1.0, ratio**self.behaviour.power)
        return np.where(np.isnan(first * second) | (not self.behaviour.worse), inf, growth)
