"""Small helpers that every kind of sheet uses to check its inputs and word its messages."""

from math import nan

from ...mechanics.sections import Section
from ...tables.rows import BadInput, Rows
from ...units.formatting import significant, with_unit
from ...units.systems import Display


def shown(value: float, kind: str, display: Display) -> str:
    unit = display.unit(kind)
    return with_unit(significant(value / unit.factor, 3), unit.text)


def ruling_size(section: Section) -> float:
    """The thickness that a steel's strength depends on."""
    sizes = section.sizes
    if "diameter" in sizes:
        return sizes["diameter"] - sizes["bore"]
    if "web" in sizes:
        return max(sizes["web"], sizes["flange"])
    return min(sizes.values()) if section.shape in ("rectangle", "ellipse", "triangle") else 0.0


def require_positive(rows: Rows, row: int, *keys: str) -> None:
    for key in keys:
        if rows.number(row, key) <= 0:
            message = f"{rows.name_of(key)} must be greater than zero"
            raise BadInput(rows.problem(row, key, message, "#NUM!"))


def positive_label(labels: Rows, key: str, default: float = nan) -> float:
    require_positive(labels, 0, key)
    return labels.number(0, key, default)
