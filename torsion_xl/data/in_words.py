"""Words that may stand where a number belongs, for worksheet functions and design sheets alike."""

import re
from collections.abc import Callable
from functools import partial

from ..errors import InputError, quoted
from ..units.unit import Unit, parse_unit
from .materials import find_material, property_of

Read = tuple[float, Unit | None] | None


def _modulus(key: str, text: str) -> Read:
    """A material's name stands for its modulus, which says nothing of the user's unit system."""
    is_name = text.strip()[:1].isalpha() and text.strip().lower() not in (
        "none",
        "solid",
        "n/a",
        "na",
    )
    if not (is_name or find_material(text)):
        return None
    unit = parse_unit("GPa")
    return property_of(text, key) / unit.factor, Unit(unit.text, unit.factor, unit.dimensions)


def _bore(text: str) -> Read:
    if text.strip().lower() in ("n/a", "na"):
        raise InputError(f"{quoted(text)} could mean solid or not known; type a dash, or the size")
    return None


def _ratio(text: str) -> Read:
    """Read 2.5:1 as 2.5."""
    number = r"(\d+(?:[.,]\d+)?)"
    found = re.fullmatch(rf"\s*{number}\s*(?::|to|/)\s*{number}\s*", text)
    first, second = (float(each.replace(",", ".")) for each in found.groups()) if found else (0, 0)
    return (first / second, None) if second else None


# By the key of an input.
IN_WORDS: dict[str, Callable[[str], Read]] = {
    **{key: partial(_modulus, key) for key in ("shear_modulus", "youngs_modulus")},
    **dict.fromkeys(("bore", "end_bore", "bore_ratio", "inner_radius"), _bore),
    "gear_ratio": _ratio,
}
