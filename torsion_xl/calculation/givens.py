"""A design's input cells as Terms, one for each cell, and the tables that show them."""

from collections.abc import Callable, Sequence
from math import isnan
from typing import Any

import numpy as np

from ..data.materials import PROPERTIES, Material, find_material
from ..files import grid
from ..mechanics.terms import Term
from ..mechanics.variables import VARIABLES
from ..tables.columns import AGAIN, TITLE_BLOCK, Column
from ..tables.rows import Design, Rows, Source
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
    """An input that is given again has its count as well."""
    key, _, count = column.key.partition(AGAIN)
    symbol = column.symbol or (SYMBOLS.get(key, "") if column.kinds else "")
    return tagged(symbol, count.strip("0"))


def _kind_of(source: Source) -> str:
    kinds, unit = source.column.kinds, source.unit
    return next((kind for kind in kinds if unit and unit.is_of(kind)), kinds[0])


def _symbol_in_unit(source: Source) -> str:
    usual = {"twist rate": SYMBOLS["allowable_rate"], "power": "P"}
    is_plain = AGAIN not in source.column.key or _kind_of(source) == "twist rate"
    return (usual.get(_kind_of(source)) if is_plain else "") or symbol_of(source.column)


def _as_typed(source: Source) -> Source | None:
    """The number that was typed for this same input, before any step replaced it."""
    if source.worked_out is None:
        return source
    own = (each for each in source.worked_out.sources if each.column.key == source.column.key)
    return next(map(_as_typed, own), None)


class Givens:
    def __init__(self, design: Design, display: Display) -> None:
        self.design, self.display = design, display
        self._of_cells: dict[tuple[grid.Position, str], Given] = {}
        self._of_materials: dict[Material, dict[str, Given]] = {}
        self._steps: dict[object, Any] = {}

    def all(self) -> list[Given]:
        typical = (given for found in self._of_materials.values() for given in found.values())
        return [*self._of_cells.values(), *typical]

    def get(self, rows: Rows, row: int, key: str, tag: str = "", symbol: str = "") -> Any:
        """The input in a cell, or the step that works it out, or None."""
        if not rows.has(row, key):
            return None
        source = rows.source(row, key)
        is_shared = (row, key) in rows.elsewhere and (row, key) not in rows.looked_up
        is_shared &= source.position[1] >= 0  # and not one that we added, which has no column
        is_shared &= source.worked_out is None or not rows.offsets
        return self._term(source, "" if is_shared else tag, symbol)

    def _term(self, source: Source, tag: str, symbol: str = "") -> Term:
        """Rows that share a cell share its Term, and so do all the uses of one step."""
        if source.worked_out is None:
            return self._given(source, tag, symbol)
        work, sources = source.worked_out
        terms = tuple(
            self._term(each, tag, self._symbol_as_typed(each, source)) for each in sources
        )
        key = work, tuple(map(id, terms))
        if key not in self._steps:
            self._steps[key] = found = work(*terms)
            found.symbol = tagged(found.symbol, tag)
        return self._steps[key]

    @staticmethod
    def _symbol_as_typed(source: Source, result: Source) -> str:
        """A number that is replaced by what follows from it needs a symbol of its own."""
        is_replaced = source.column.key == result.column.key and source.worked_out is None
        return tagged(_symbol_in_unit(source), "1") if is_replaced else ""

    def _given(self, source: Source, tag: str, symbol: str) -> Given:
        column, cell = source.column, (source.position, source.column.key)
        if cell not in self._of_cells:
            kind, symbol = _kind_of(source), tagged(symbol or _symbol_in_unit(source), tag)
            unit = source.unit or self.display.unit(kind)
            given = Given(symbol, kind, source.value, unit, column.title)
            given.is_positive = given.value > 0 and not column.is_signed
            self._of_cells[cell] = given
        return self._of_cells[cell]

    def typed(self, rows: Rows, row: int, key: str) -> Given | None:
        """What was typed in a cell, even where a step has replaced it. None if nothing was."""
        source = _as_typed(rows.source(row, key)) if rows.has(row, key) else None
        if source is not None and (row, key) not in rows.worked_out:
            return self.get(rows, row, key)
        return source and self._given(source, "", tagged(_symbol_in_unit(source), "1"))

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
        is_typed -= {key for _, key in rows.worked_out}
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
        source = _as_typed(rows.source(row, key))
        if source is None:  # it is worked out from other cells, so it is among the steps
            return NOTHING
        if is_live and (given := self.typed(rows, row, key)):
            return Entry(given, given.unit)
        return Entry(source.value, source.unit or NO_UNIT)

    def shared_tables(self) -> list[Table]:
        """The labels above the tables, the materials that were looked up, and drawn sections."""
        own = self.design.labels
        labels = [given for key in own.numbers if (given := self.typed(own, 0, key)) is not None]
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
        found = (self.typed(rows, r, key) for r in each for key in rows.numbers)
        return [given for given in found if given is not None]
