"""A row's material: the properties that are typed, and for the rest those of its name."""

from collections.abc import Iterator
from math import isnan, nan

from ...data.materials import Material, assumed_condition, find_material, material
from ...errors import InputError
from ...tables.rows import BadInput, Design, Rows

STEEL_MODULUS = 210e9  # for estimates where no modulus is given


_DESCRIBING = (
    "shear_modulus",
    "youngs_modulus",
    "yield_stress",
    "ultimate",
    "allowable_stress",
    "allowable_shear",
)


def material_of(rows: Rows, row: int) -> Material | None:
    """An unknown name beside typed properties is only a description."""
    name = rows.text(row, "material")
    if not name or (not find_material(name) and any(rows.has(row, key) for key in _DESCRIBING)):
        return None
    return _known(rows, row)


def _known(rows: Rows, row: int) -> Material:
    try:
        return material(rows.text(row, "material"))
    except InputError as error:
        raise BadInput(rows.problem(row, "material", str(error))) from None


def require_modulus(rows: Rows, row: int) -> None:
    """Steel's moduli are no estimate for a material that is named and that we do not know."""
    if rows.text(row, "material") and not any(rows.has(row, key) for key in _DESCRIBING[:2]):
        _known(rows, row)


def material_notes(design: Design) -> Iterator[str]:
    """Says once for each name which condition was taken, unless its Yield is typed."""
    for rows in design.tables.values():
        first: dict[str, int] = {}
        for row, name in enumerate(rows.texts.get("material", ())):
            if name not in first and not rows.has(row, "yield_stress"):
                first[name] = row
        for name, row in first.items():
            if text := assumed_condition(name):
                yield f"{rows.place(row, 'material')}: {text}"


def property_in(rows: Rows, row: int, key: str) -> float:
    value = rows.number(row, key)
    known = material_of(rows, row) if isnan(value) else None
    return known.value(key) if known else value


def typical_property(rows: Rows, row: int, key: str) -> float:
    """As `property_in`, but NaN and not an error for a material that we do not know."""
    known = find_material(rows.text(row, "material"))
    return rows.number(row, key, known.value(key) if known else nan)


def estimated_moduli(youngs: float, shear: float) -> tuple[float, float]:
    """E and G, with a missing one from the other as for a metal, and both as for steel."""
    youngs = youngs if not isnan(youngs) else STEEL_MODULUS if isnan(shear) else 2.6 * shear
    return youngs, youngs / 2.6 if isnan(shear) else shear
