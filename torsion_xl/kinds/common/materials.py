"""A row's material: the properties that are typed, and for the rest those of its name."""

from math import isnan, nan

from ...data.materials import Material, find_material, material
from ...errors import InputError
from ...tables.rows import BadInput, Rows

STEEL_MODULUS = 210e9  # for estimates where no modulus is given


def material_of(rows: Rows, row: int) -> Material | None:
    """An unknown name beside a typed modulus is only a label."""
    name = rows.text(row, "material")
    if not name or (
        not find_material(name)
        and (rows.has(row, "shear_modulus") or rows.has(row, "youngs_modulus"))
    ):
        return None
    try:
        return material(name)
    except InputError as error:
        raise BadInput(rows.problem(row, "material", str(error))) from None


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
