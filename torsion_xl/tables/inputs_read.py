"""The numbers that a design was given, to set a quantity in a note beside."""

from functools import cached_property
from math import inf

import numpy as np

from ..units.kinds import KINDS
from .columns import Behaviour
from .quantities import Quantity
from .rows import Design, Rows

_SAME = 0.005  # a note that is this near an input only repeats it


class InputsRead:
    def __init__(self, design: Design) -> None:
        self.design = design
        self._sorted: dict[tuple[int, str], np.ndarray] = {}

    @property
    def _tables(self) -> list[Rows]:
        return [self.design.labels, *self.design.tables.values()]

    @cached_property
    def _row_of_line(self) -> dict[int, int]:
        rows = self.design.filled_rows
        return {} if rows is None else {line: row for row, line in enumerate(rows.lines)}

    def has(self, key: str) -> bool:
        return any(key in rows.columns for rows in self._tables)

    def repeats(self, quantity: Quantity) -> bool:
        near = self._alike(quantity, None)
        return any(abs(quantity.value / value - 1) <= _SAME for value, _ in near)

    def has_number(self, key: str, value: float) -> bool:
        return any((rows.column(key) == value).any() for rows in self._tables)

    def has_text(self, text: str) -> bool:
        return any(text in texts for rows in self._tables for texts in rows.texts.values())

    def factor(self, quantity: Quantity, line: int | None) -> float:
        """By how much a quantity could raise a utilisation, as the input nearest to it."""
        assert quantity.unit
        if quantity.unit.text == "%" or not quantity.value:
            return 1 + quantity.value
        near = self._alike(quantity, line)
        if not near:
            return inf if quantity.unit.dimensions.force else 1.0
        value, behaviour = min(near, key=lambda each: abs(np.log(each[0] / quantity.value)))
        ratio = quantity.value / value
        if abs(ratio - 1) <= _SAME:
            return 1.0
        if behaviour.is_load:
            return 1 + ratio  # a load may be a further one
        growth = ratio**behaviour.worse if behaviour.worse else inf
        return 1.0 if growth <= 1 else float(min(growth, 1e6) ** behaviour.power)

    def _alike(self, quantity: Quantity, line: int | None) -> list[tuple[float, Behaviour]]:
        """The nearest values of each input of this dimension, or those in the quantity's line."""
        assert quantity.unit
        row, found = self._row_of_line.get(line) if line is not None else None, []
        for rows in self._tables:
            for key, column in rows.columns.items():
                dimensions = [KINDS[kind].dimensions for kind in column.kinds]
                if key not in rows.numbers or quantity.unit.dimensions not in dimensions:
                    continue
                if row is not None and rows is self.design.filled_rows:
                    values = [abs(rows.number(row, key, 0.0))]
                elif len(set(dimensions)) > 1:
                    units = enumerate(rows.units[key][:200])
                    own = (i for i, u in units if u and u.dimensions == quantity.unit.dimensions)
                    values = [abs(rows.number(i, key, 0.0)) for i in own]
                else:
                    values = self._around(rows, key, quantity.value)
                found += [(value, column.behaviour) for value in values if value > 0]
        return found

    def _around(self, rows: Rows, key: str, value: float) -> list[float]:
        if (id(rows), key) not in self._sorted:
            self._sorted[id(rows), key] = np.unique(np.abs(np.nan_to_num(rows.numbers[key])))
        known = self._sorted[id(rows), key]
        at = int(known.searchsorted(value))
        return known[max(at - 1, 0) : at + 1].tolist()
