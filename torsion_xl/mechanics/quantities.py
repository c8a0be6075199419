"""Turns pint quantities into floats in SI base units and radians, without importing pint."""

from collections.abc import Mapping
from math import isnan
from numbers import Real
from typing import Any

from .errors import InputError

METRE, PASCAL, NEWTON, TORQUE, RADIAN = "meter", "pascal", "newton", "newton * meter", "radian"
PLAIN = frozenset((float, int))


def in_si(name: str, value: Any, unit: str) -> float:
    """A number as it is, or a quantity in `unit`."""
    if type(value) in PLAIN or isinstance(value, Real):
        return float(value)
    if not hasattr(value, "magnitude"):
        raise InputError(f"{name} must be a number or a quantity; quantity() reads text")
    try:
        return float(value.m_as(unit))
    except TypeError:  # pint's DimensionalityError is one
        raise InputError(
            f"{name} is in {value.units}; give one value in a unit like {unit}"
        ) from None


def all_in_si(values: Mapping[str, object], units: Mapping[str, str]) -> dict[str, float]:
    """Beside a quantity, a plain number other than 0 would have no known unit."""
    if any(hasattr(value, "magnitude") for value in values.values()):
        for name, value in values.items():
            if isinstance(value, Real) and value and not isnan(value) and units[name]:
                raise InputError(f"{name} has no unit; give every value as a quantity, or none")
    return {name: in_si(name, value, units[name]) for name, value in values.items()}
