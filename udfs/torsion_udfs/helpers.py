"""Worksheet functions for units, materials and errors."""

import math

from torsion_xl.data.materials import PROPERTIES, USUAL_MATERIALS, material, property_of
from torsion_xl.errors import ImpossibleError, InputError, quoted
from torsion_xl.mechanics.formula import OUT_OF_RANGE
from torsion_xl.tables.cells import ErrorValue, check_for_error, is_empty, read_number
from torsion_xl.tables.words import match_word
from torsion_xl.units.kinds import KINDS
from torsion_xl.units.systems import usual_unit
from torsion_xl.units.unit import Unit, fit, parse_unit, readings

from .declaration import Argument, declare
from .ranges import as_rows, each
from .reading import word

TOPIC = "Helpers"
WHY = "TORSION_WHY"
_OTHER_NAMES = {
    "G": "shear modulus",
    "E": "young's modulus, elastic modulus",
    "alpha": "thermal expansion",
    "density": "rho, unit weight",
    "yield": "yield stress, yield strength, fy, typical yield",
    "shear yield": "",
    "ultimate": "ultimate strength, tensile strength, fu, sut, rm",
    "source": "",
}


@declare(
    TOPIC,
    Argument("quantity", 'A number with its unit, such as "15 kip·ft"'),
    Argument("unit", "The unit to convert to"),
    example=("15 kip·ft", "kN*m"),
)
def TO_UNIT(quantity: object, unit: object) -> object:
    """A quantity as a plain number in another unit. A temperature is taken as a difference."""
    return each(_converted, quantity, unit, required=1)


def _converted(quantity: object, unit: object) -> float:
    text = word("unit", unit)
    errors = []
    # The target may itself have several readings: k is a kip beside kN, and a kelvin beside °F.
    for target, kind in _targets(text):
        try:
            read = read_number(quantity, (kind,))
        except InputError as error:
            errors.append(error)
            continue
        if read is None or (read[1] is None and read[0] and kind != "ratio"):
            raise InputError('quantity has no unit; write it like "50 mm"')
        value = read[0] * (read[1].factor if read[1] else 1) / target.factor
        if not math.isfinite(value):
            raise ImpossibleError(OUT_OF_RANGE)
        return value
    if errors:
        raise InputError(
            f"quantity {errors[0]}" if str(errors[0]).startswith("is ") else str(errors[0])
        )
    raise InputError(f"{quoted(text)} is not a unit of any quantity used here")


def _targets(text: str) -> list[tuple[Unit, str]]:
    kinds = {kind.dimensions: name for name, kind in reversed(KINDS.items())}
    wanted = [
        *dict.fromkeys(unit.dimensions for _, unit in readings(text)),
        KINDS["speed"].dimensions,
    ]
    return [(found[1], kinds[d]) for d in wanted if d in kinds and (found := fit(text, [d]))]


@declare(
    TOPIC,
    Argument("name", "Such as " + ", ".join(found.name for found in USUAL_MATERIALS[::3])),
    Argument("property", ", ".join([*PROPERTIES, "source"])),
    Argument("unit", "The unit of the result; if empty, the result is text with its unit", True),
    example=("Steel S355", "G", "GPa"),
)
def MATERIAL(name: object, property: object, unit: object) -> object:
    """A typical property of a common material. For a first check: confirm it from the
    certificate."""
    return each(_property, name, property, unit, required=2)


def _property(name: object, property: object, unit: object) -> float | str:
    asked = match_word(word("property", property), _OTHER_NAMES)
    if asked is None:
        raise InputError(f"{quoted(property)} is not a property; use {', '.join(_OTHER_NAMES)}")
    if asked == "source":
        return f"Typical values, from {material(word('name', name)).source}"
    attribute, kind = PROPERTIES[asked]
    value = property_of(word("name", name), attribute)
    if is_empty(unit):
        usual = usual_unit(kind, "SI")
        return f"{value / usual.factor:.10g} {usual.text}"
    return value / parse_unit(word("unit", unit), kind).factor


@declare(
    TOPIC,
    Argument("cell", "A cell in which one of these functions shows an error"),
    example=("@error",),
)
def TORSION_WHY(cell: object) -> object:
    """The cause of the error in a cell, and what to do about it; empty text if there is none."""
    causes = [[_cause(value) for value in row] for row in as_rows(cell)]
    return causes if isinstance(cell, list | tuple) else causes[0][0]


def _cause(cell: object) -> str:
    try:
        check_for_error(cell)
    except ErrorValue as error:
        return (
            error.text.partition(" ")[2]
            or f"the error {error.code} comes from an input cell or another function"
        )
    return ""
