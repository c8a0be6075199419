"""The calls, such as TAU_MAX, that show in a live row how its results are worked out.

No verdict rests on them, and a cell shows one only while it agrees with the sheet's own result.
"""

from collections.abc import Mapping
from typing import NamedTuple

from ...calculation.analysis import ResultCell
from ...files.grid import Grid, address, column_letters
from ...notation import excel
from ...tables.cells import is_empty, is_nothing
from ...units.unit import NO_UNIT, Unit
from ..common.sections import SIZES, present_sizes, size_sources
from .checked import Schedule

# The functions of each shape are these with _J and _TAU.
PREFIXES = {
    "rectangle": "RECT",
    "ellipse": "ELLIPSE",
    "triangle": "TRIANGLE",
    "box": "BOX",
    "I": "IBEAM",
    "channel": "CHANNEL",
    "tee": "TEE",
    "angle": "ANGLE",
    "slit tube": "SLIT_TUBE",
}


class Placed(NamedTuple):
    """A cell or an expression, and the unit of a plain number in it."""

    text: str
    unit: Unit
    is_text: bool = False  # it holds a number with its own unit

    def number(self, unit: Unit) -> str:
        if self.is_text:
            return f"TO_UNIT({self.text},{excel.string(unit.text or '%')})" + "/100" * (
                not unit.text
            )
        text, _ = excel.scaled(self.text, self.unit.factor / unit.factor)
        return text if text == self.text else f"({text})"


def call(name: str, result: Unit, **arguments: Placed | None) -> str:
    """Units are listed, and named only where one kind of quantity has two."""
    units = {key: given.unit for key, given in arguments.items() if given} | {"result": result}
    units = {key: unit for key, unit in units.items() if unit.text}
    listed = {unit.dimensions: unit for unit in reversed(units.values())}
    named = [
        f"{key}={unit.text}"
        for key, unit in units.items()
        if unit.text != listed[unit.dimensions].text or unit.is_of("ratio")
    ]
    text = ", ".join(
        [*(unit.text for unit in reversed(listed.values()) if not unit.is_of("ratio")), *named]
    )
    cells = ",".join(given.text if given else "" for given in arguments.values())
    return f"{name}({cells},{excel.string(text)})"


class WorkedRow:
    """`row` is None for a line that has no shaft yet. `results` holds the cells to be written."""

    def __init__(
        self,
        schedule: Schedule,
        grid: Grid,
        line: int,
        row: int | None,
        cells: Mapping[str, ResultCell],
    ) -> None:
        self.schedule, self.rows, self.grid = schedule, schedule.rows, grid
        results = {key: Placed(*cell) for key, cell in cells.items()}
        self.line, self.row, self.results = line, row, results
        self.shape = "round" if row is None else schedule.shapes[row]
        self.present = frozenset() if row is None else present_sizes(self.rows, row)

    def given(self, key: str) -> Placed | None:
        rows, row = self.rows, self.row
        if (row, key) in rows.worked_out:  # so no one cell holds it
            return None
        if row is not None and (row, key) in rows.elsewhere:
            line, column = rows.elsewhere[row, key]
            text = f"${column_letters(column)}${line + 1}"
        elif key in rows.offsets:
            line, column = self.line, rows.offsets[key]
            text = address(line, column)
        else:
            return None
        cell = self.grid.cell(line, column)
        if is_nothing(cell) and not is_empty(cell):
            return None
        unit = rows.header_units.get(key, NO_UNIT)
        if row is not None and rows.has(row, key):
            unit = rows.units[key][row] or unit
        elif not unit.text and rows.columns[key].kinds not in ((), ("ratio",)):
            return None
        if not isinstance(cell, str) or key == "material":
            return Placed(text, unit)
        # Text with no unit of its own, such as a number stored as text, takes its column's.
        if cell.strip()[-1:].isdigit() and unit is rows.header_units.get(key):
            return Placed(f'({text}&" {unit.text}")', unit, True)
        return Placed(text, unit, True)

    def formulas(self) -> dict[str, str]:
        results, sizes = self.results, self._sizes()
        torque = results.get("torque_used") or self.given("torque")
        if self.shape not in (*PREFIXES, "round") or not torque:
            return {}
        prefix, constant = PREFIXES.get(self.shape), results.get("torsion_constant")
        modulus = self.given("shear_modulus") or self.given("material")
        if self.row is not None and not self.rows.text(self.row, "material"):
            modulus = self.given("shear_modulus")
        length, power, speed = map(self.given, ("length", "power", "speed"))
        calls: dict[str, tuple[str, dict[str, Placed | None]]] = {
            "torsion_constant": (f"{prefix or 'POLAR'}_J", sizes),
            "tau_max": (f"{prefix}_TAU" if prefix else "TAU_MAX", {"torque": torque, **sizes}),
        }
        if length and modulus and constant:
            stiffness = {"shear_modulus": modulus, "torsion_constant": constant}
            calls["twist"] = "SECTION_TWIST", {"torque": torque, "length": length, **stiffness}
        if power and speed and self.row is not None and self.rows.has(self.row, "power"):
            calls["torque_used"] = "TORQUE_FROM_POWER", {"power": power, "speed": speed}
        return {
            key: call(name, results[key].unit, **arguments)
            for key, (name, arguments) in calls.items()
            if key in results
        }

    def _sizes(self) -> dict[str, Placed | None]:
        sources = size_sources(self.shape, self.present.intersection(SIZES))
        sizes = {size: self.given(source) for size, source in sources.items()}
        outer = self.results.get("chosen_diameter") or self.given("diameter")
        if self.shape not in ("round", "slit tube") or not outer:
            return sizes
        inner = sizes.get("bore") or self.given("bore")
        if inner and sources.get("bore") == "thickness":
            inner = Placed(f"{outer.text}-2*{inner.number(outer.unit)}", outer.unit)
        elif inner and sources.get("bore") == "bore_ratio":
            inner = Placed(f"{outer.text}*{inner.number(NO_UNIT)}", outer.unit)
        return {"diameter": outer, "bore": inner}
