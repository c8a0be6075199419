"""Formulas for Python users: on floats and arrays in consistent units, or on pint quantities."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any, TypeVar

import numpy as np

from .errors import ImpossibleError, InputError
from .mechanics.formula import OUT_OF_RANGE, UNITS_ALWAYS, Formula
from .mechanics.terms import Array
from .mechanics.variables import VARIABLES
from .tables.words import word_position
from .units.kinds import KINDS
from .units.quantity import parse_quantity

if TYPE_CHECKING:
    from pint import Quantity

# A formula gives what it was given: floats, arrays or quantities.
N = TypeVar("N", float, Array, "Quantity[Any]")


def quantity(text: str, kind: str | None = None) -> "Quantity[Any]":
    """A pint quantity from text as engineers write it, such as "15 kip·ft" or "1 1/2 in".

    `kind`, such as "torque", settles a unit with several readings and refuses one of another kind.

    >>> round(quantity("1 1/2 in").m_as("mm"), 1)
    38.1
    """
    import pint

    if kind and kind not in KINDS:
        raise InputError(f"'{kind}' is not a kind of quantity; use one of {', '.join(KINDS)}")

    number, unit = parse_quantity(text, *([kind] if kind else []))
    registry: Any = pint.get_application_registry()  # type: ignore[no-untyped-call]
    if unit is None:
        return registry.Quantity(number)
    size, named = 1.0, registry.Unit("")
    for atom, power in unit.powers:
        size, named = size * atom.factor**power, named * registry.Unit(atom.pint_name) ** power
    scale = float(f"{unit.factor / size:.12g}")  # the 10⁶ of "10⁶ psi"
    return registry.Quantity(number * scale, named)


def _si_unit(kind: str) -> str:
    names = ("newton", "meter", "second", "radian", "kelvin")
    return " * ".join(
        f"{name} ** {power}"
        for name, power in zip(names, KINDS[kind].dimensions, strict=False)
        if power
    )


def _is_quantity(value: object) -> bool:
    return (
        any(map(_is_quantity, value))
        if isinstance(value, list | tuple)
        else hasattr(value, "magnitude")
    )


def _in_si(name: str, value: Any) -> Any:
    kind = VARIABLES[name].kind
    if isinstance(value, list | tuple):
        return [_in_si(name, item) for item in value]
    if not _is_quantity(value):
        if kind != "ratio" and np.any(value):
            raise InputError(f"{name} has no unit; give every argument as a quantity, or none")
        return value
    wanted = _si_unit(kind)
    if not value.is_compatible_with(wanted):
        raise InputError(f"{name} is in {value.units}, which is not a unit of {KINDS[kind].noun}")
    # pint takes 1 Hz and 1/min for radians in that time; on a shaft they are revolutions.
    counts_turns = kind == "speed" and "radian" not in str(value.to_root_units().units)
    return value.m_as(wanted) * (2 * np.pi if counts_turns else 1)


def _numbers(name: str, value: Any) -> Any:
    try:
        array = np.asarray(value)
    except ValueError:
        array = np.array(None)
    if array.dtype.kind not in "iuf" or not np.isfinite(array).all():
        raise InputError(f"{name} must be finite numbers; quantity() reads text with a unit")
    if VARIABLES[name].is_list:
        return array.astype(float).ravel().tolist()
    return array.astype(float) if array.ndim else float(array)


def evaluate(formula: Formula[...], *arguments: object) -> Any:
    """The result is a quantity, in SI units, if any argument is one."""
    sample = next(filter(_is_quantity, arguments), None)
    if sample is None and formula.needs == UNITS_ALWAYS:
        raise InputError('this formula is empirical, so it needs units: use quantity("50 mm")')
    values = {
        name: _read(name, value, sample is not None)
        for name, value in zip(formula.names, arguments, strict=True)
    }
    if lists := [name for name in formula.names if VARIABLES[name].is_list]:
        first, second = (values[name] for name in lists)
        second *= len(first) if len(second) == 1 else 1
        if not 0 < len(first) == len(second):
            raise InputError(f"give as many {lists[1]} as {lists[0]}, or one for all")
    try:
        with np.errstate(over="raise", divide="raise", invalid="raise"):
            result = formula(**values)
    except ArithmeticError:
        raise ImpossibleError(OUT_OF_RANGE) from None
    if not np.isfinite(result).all():
        raise ImpossibleError(OUT_OF_RANGE)
    result = result if np.ndim(result) else float(result)
    while isinstance(sample, list | tuple):
        sample = next(filter(_is_quantity, sample))
    make: Callable[..., object] = type(sample)
    return result if sample is None else make(result, _si_unit(formula.kind))


def _read(name: str, value: object, has_units: bool) -> Any:
    if VARIABLES[name].words:
        return word_position(name, str(value))
    return _numbers(name, _in_si(name, value) if has_units else value)
