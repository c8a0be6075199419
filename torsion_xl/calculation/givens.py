"""A design's input cells as Terms, one for each cell, and the tables that show them."""

from collections.abc import Callable, Sequence
from math import isnan
from typing import Any

import numpy as np

from ..data.materials import PROPERTIES, Material, find_material
from ..files import grid
from ..mechanics.variables import VARIABLES
from ..tables.columns import TITLE_BLOCK, Column
from ..tables.rows import Design, Rows
from ..units.systems import Display
from ..units.unit import NO_UNIT
from .tables import NOTHING, Cell, Entry, Head, Notation, Position, Table, heads
from .working import Given

SYMBOLS = {name: variable.symbol for name, variable in VARIABLES.items()} | {
    "youngs_modulus": "E",
    "alpha": "α",
    "unit_weight": "ρ",
    "yield_stress": "S_y",
    "ultimate": "S_ut",
}
_MATERIAL_TITLES = {
    "shear_modulus": "Shear modulus",
    "youngs_modulus": "Young's modulus",
    "alpha": "Thermal expansion",
    "unit_weight": "Density",
    "yield_stress": "Yield",
    "ultimate": "Ultimate",
}
_PLANES = {"y": "vertical", "z": "horizontal"}


def tagged(symbol: str, tag: str) -> str:
    return f"{symbol}{',' if '_' in symbol else '_'}{tag}" if tag else symbol


def symbol_of(column: Column) -> str:
    return column.symbol or (SYMBOLS.get(column.key, "") if column.kinds else "")


class Givens:
    def __init__(self, design: Design, display: Display) -> None:
        self.design, self.display = design, display
        self._of_cells: dict[tuple[grid.Position, str], Given] = {}
        self._of_materials: dict[Material, dict[str, Given]] = {}

    def all(self) -> list[Given]:
        typical = (given for found in self._of_materials.values() for given in found.values())
        return [*self._of_cells.values(), *typical]

    def get(self, rows: Rows, row: int, key: str, tag: str = "", symbol: str = "") -> Any:
        """The input in a cell, or None. Rows that share a cell share its Term."""
        if not rows.has(row, key):
            return None
        cell = rows.position(row, key), key
        if cell not in self._of_cells:
            unit, column = rows.units[key][row], rows.columns[key]
            kind = next((k for k in column.kinds if unit and unit.is_of(k)), column.kinds[0])
            symbol = symbol or (
                SYMBOLS["allowable_rate"] if kind == "twist rate" else symbol_of(column)
            )
            is_shared = (row, key) in rows.elsewhere and (row, key) not in rows.looked_up
            is_shared &= cell[0][1] >= 0  # and not one that we added, which has no column
            symbol = symbol if is_shared else tagged(symbol, tag)
            given = Given(
                symbol, kind, rows.number(row, key), unit or self.display.unit(kind), column.title
            )
            given.is_positive = given.value > 0 and not column.is_signed
            self._of_cells[cell] = given
        return self._of_cells[cell]

    def label(self, key: str) -> Any:
        return self.get(self.design.labels, 0, key)

    def material(self, rows: Rows, row: int, key: str, tag: str = "") -> Any:
        """A property typed in the row, or else that of its material, or None."""
        known = find_material(rows.text(row, "material"))
        if rows.has(row, key) or not known or isnan(known.value(key)):
            return self.get(rows, row, key, tag)
        found = self._of_materials.setdefault(known, {})
        if key not in found:
            title, kind = _MATERIAL_TITLES[key], dict(PROPERTIES.values())[key]
            symbol = tagged(SYMBOLS[key], tag and f"m{list(self._of_materials).index(known) + 1}")
            found[key] = Given(symbol, kind, known.value(key), self.display.unit(kind), title)
            found[key].is_positive = key != "alpha"
        return found[key]

    def table(
        self,
        rows: Rows,
        first: str,
        names: Sequence[str],
        is_live: Callable[[int], bool] = lambda row: True,
        title: str = "",
    ) -> Table:
        """A table as the user gave it, under our titles. Call it after the working has been
        done."""
        keys = [key for key in rows.columns if key != "unit" and not rows.columns[key].is_result]
        is_typed = {key for _, key in rows.elsewhere} - self.design.labels.columns.keys()
        is_typed |= {key for _, key in rows.looked_up}
        keys = [key for key in keys if (key in rows.offsets or key in is_typed) and key != "name"]
        pairs = ((rows.columns[key].title, symbol_of(rows.columns[key])) for key in keys)
        columns = [Head(name, "" if symbol == name else symbol) for name, symbol in pairs]
        cells = [
            [name, *(self._cell(rows, row, key, is_live(row)) for key in keys)]
            for row, name in enumerate(names)
        ]
        return Table(title or rows.title, [Head(first), *columns], cells)

    def _cell(self, rows: Rows, row: int, key: str, is_live: bool) -> Cell:
        text = rows.text(row, key)
        if text or not rows.has(row, key):
            return (_PLANES.get(text, text) if key == "plane" else text) or NOTHING
        if is_live:
            given = self.get(rows, row, key)
            return Entry(given, given.unit)
        return Entry(rows.number(row, key), rows.units[key][row] or NO_UNIT)

    def shared_tables(self) -> list[Table]:
        """The labels above the tables, the materials that were looked up, and drawn sections."""
        labels = [
            given for key in self.design.labels.numbers if (given := self.label(key)) is not None
        ]
        general: list[list[Cell]] = [
            [g.label, Notation(g.symbol), Entry(g, g.unit)] for g in labels
        ]
        for key, (text,) in self.design.labels.texts.items():
            column = self.design.labels.columns[key]
            if text and column not in TITLE_BLOCK:
                general.append([column.title, "", text])
        for rows in (self.design.labels, *self.design.tables.values()):
            for (row, key), end in rows.upper.items():
                if rows is self.design.labels or (row, key) not in rows.elsewhere:
                    where = (
                        "" if rows is self.design.labels else f" in row {row + 1} of {rows.title}"
                    )
                    top = Position(end, rows.unit(row, key) or NO_UNIT)
                    general.append([f"{rows.columns[key].title}{where} goes up to", "", top])
        typical: list[list[Cell]] = [
            [known.name, given.label, Notation(given.symbol), Entry(given, given.unit)]
            for known, found in self._of_materials.items()
            for given in found.values()
        ]
        sources = "; ".join(dict.fromkeys(known.source for known in self._of_materials))
        note = f"Typical values, to be confirmed against the certificate. From {sources}."
        for known in self._of_materials:
            if known.condition not in known.name:
                note += f" {known.name} is taken in the condition '{known.condition}'."
        tables = [
            Table("For the whole sheet", heads("Input", "Symbol", "Value"), general),
            Table("Materials", heads("Material", "Property", "Symbol", "Value"), typical, note),
            *(self._section_table(rows) for rows in self.design.sections.values()),
        ]
        return [table for table in tables if table.rows]

    def _section_table(self, rows: Rows) -> Table:
        names = [str(row + 1) for row in range(len(rows))]
        if rows.title.lower().startswith("outline"):
            loops = np.cumsum(np.diff(rows.lines, prepend=rows.lines[:1]) > 1).tolist()
            names = [
                f"{n} (hole {loop})" if loop else n for n, loop in zip(names, loops, strict=True)
            ]
        table = self.table(rows, "No.", names)
        table.heads = [Head(head.title) for head in table.heads]
        return table

    def of_table(self, rows: Rows, row: int | None = None) -> list[Given]:
        each = range(len(rows)) if row is None else [row]
        return [self.get(rows, r, key) for r in each for key in rows.numbers if rows.has(r, key)]
