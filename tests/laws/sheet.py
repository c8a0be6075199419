"""A design sheet as data in SI, which can be written as CSV in any units and in any order."""

import csv
import io
from copy import deepcopy
from dataclasses import dataclass, field
from pathlib import Path
from random import Random
from typing import NamedTuple

from torsion_xl import jobs
from torsion_xl.files.grid import address
from torsion_xl.kinds import SPECS
from torsion_xl.tables.columns import OPEN, Column
from torsion_xl.units.systems import usual_unit

SPEC = {spec.name: spec for spec in SPECS}


class Measure(NamedTuple):
    """A number of another kind than its column's first, such as a power under Value."""

    value: float
    kind: str

    def __mul__(self, factor):
        return Measure(self.value * factor, self.kind)


class Between(NamedTuple):
    least: float
    greatest: float


@dataclass
class Sheet:
    """Rows and labels are dictionaries by the columns' keys. A drawn section is "walls NAME"."""

    kind: str
    labels: dict = field(default_factory=dict)
    tables: dict = field(default_factory=dict)
    system: str = "SI"
    names: dict = field(default_factory=dict)  # in place of our titles, by the table and the key
    shuffle: int | None = None  # a seed for the order of the labels, the tables and the columns

    def copy(self):
        return deepcopy(self)

    def rows(self, *tables):
        return [row for table in tables for row in self.tables.get(table, [])]

    def has(self, *keys):
        return any(
            key in cells for cells in (self.labels, *self.rows(*self.tables)) for key in keys
        )

    def column(self, table, key):
        if key.startswith(OPEN):
            return Column(key, key.removeprefix(OPEN), ("ratio",))
        spec = SPEC[self.kind]
        columns = spec.labels if table == "labels" else spec.table(table.split()[0]).columns
        return next(column for column in columns if column.key == key)

    def cells(self):
        """The table, the row's number and the key of every input."""
        found = [("labels", 0, key) for key in self.labels]
        for table, rows in self.tables.items():
            found += [(table, number, key) for number, row in enumerate(rows) for key in row]
        return found

    def row(self, table, number):
        return self.labels if table == "labels" else self.tables[table][number]

    def _in_order(self, items):
        items = list(items)
        if self.shuffle is not None:
            Random(self.shuffle).shuffle(items)
        return items

    def _text(self, value, kind, with_unit):
        if value is None or isinstance(value, str):
            return value or ""
        if isinstance(value, Between):
            return (
                f"{self._text(value.least, kind, False)} to "
                f"{self._text(value.greatest, kind, with_unit)}"
            )
        if isinstance(value, Measure):
            return self._text(value.value, value.kind, with_unit=True)
        unit = usual_unit(kind, self.system)
        number = f"{value / unit.factor:.15g}"
        return f"{number} {unit.text}".strip() if with_unit else number

    def grid(self):
        """The lines of cells, and the address of each input."""
        lines, addresses = [], {}
        for key in self._in_order(self.labels):
            column = self.column("labels", key)
            addresses["labels", 0, key] = address(len(lines), 1)
            name = self.names.get(("labels", key), column.title)
            lines.append([name, self._text(self.labels[key], _kind(column), True)])
        main = SPEC[self.kind].main
        for table in sorted(self._in_order(self.tables), key=lambda t: not main or t != main.key):
            rows = self.tables[table]
            if not rows:
                continue
            keys = self._in_order(dict.fromkeys(key for row in rows for key in row))
            columns = [self.column(table, key) for key in keys]
            lines.append([])
            if not main or table != main.key:
                lines.append([table[0].upper() + table[1:]])
            lines.append([self._header(table, column) for column in columns])
            for number, row in enumerate(rows):
                for offset, key in enumerate(keys):
                    addresses[table, number, key] = address(len(lines), offset)
                lines.append([self._text(row.get(c.key), _kind(c), False) for c in columns])
        return lines, addresses

    def _header(self, table, column):
        name = self.names.get((table, column.key), column.title)
        unit = "" if column.kind_by_type else usual_unit(_kind(column), self.system).text
        return f"{name} [{unit}]" if unit else name

    def __str__(self):
        return as_csv(self.grid()[0])

    __repr__ = __str__

    def job(self, units=None):
        return jobs.job_of_bytes(str(self).encode(), Path("s.csv"), units)


def as_csv(lines):
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(lines)
    return text.getvalue()


def _kind(column):
    return column.kinds[0] if column.kinds else "ratio"
