"""Finds the numbers and the units in a cell, wherever in it they stand."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from ..errors import InputError, TorsionError
from ..files.values import Shown
from ..units.kinds import KINDS
from ..units.quantity import Marks, parse_quantity
from ..units.unit import Unit, normalise, parse_unit, readings
from .cells import RANGE, could_be_unit, read_number
from .words import without_unit

_NUMBER_IN_TEXT = re.compile(
    r"(?:(?<![\w.,#/-])|(?<=\+/-)|(?<=[ (]-)|(?<=^-)|(?<=\d[x×/-])|(?<=[Øø]))"
    r"(\d+(?:[ ,]\d{3}(?!\d))*(?:[.,]\d+)?(?:e[-+]?\d+)?)[ -]?((?:[^\W\d]|[°%\"'])\S*)?(?: (\S+))?"
)
# In prose, these are more often words or letters than units.
_NO_UNITS_IN_PROSE = re.compile(
    r"[^NmWt%°\"']|\w\d+|(?i:us|ms|ch|cv|ps|bar|tr|rev|dia|min|mins|mil|mp)"
)
_NO_ENDING = ("in", "rev", "dia", "diameter", "bar", "min", "turn", "cycles", "second")
MASS_UNITS = ("kg", "t", "lb", "g", "oz")
_ANY_MARK = Marks(comma=".")


class Quantity(NamedTuple):
    """A size in SI. A bare number has no unit."""

    value: float
    unit: Unit | None


def unit_named(text: str) -> Unit | None:
    try:
        unit = readings(text)[0][1]
    except InputError:
        return None
    return readings("rpm")[0][1] if unit.text == "1/min" else unit


def own_unit(cell: object) -> Unit | None:
    """The unit that a number carries in its text or in its format, if any."""
    if isinstance(cell, Shown):
        return unit_named(cell.format.text)
    return _unit_after_number(cell) if isinstance(cell, str) else None


@lru_cache(maxsize=4096)
def _unit_after_number(text: str) -> Unit | None:
    if ends := RANGE.fullmatch(text):
        text = ends[2]
    try:
        unit = parse_quantity(text.replace(",", ""))[1]
    except InputError:
        return None
    if unit and unit.text == "1/min":
        return unit_named(unit.text)
    # 12-N and 4T are more likely codes than quantities.
    return unit if unit and not re.fullmatch(r"\d+-?[A-Z]|\d+-\w+", text) else None


def unit_in_name(name: str) -> str:
    """The unit that an unknown name has in brackets or at its end."""
    bare, bracketed = without_unit(name)
    last = re.split(r"[ _,]", bare)[1:][-1:]
    found = [
        bracketed,
        *(word for word in last if len(word) > 1 and word.lower() not in _NO_ENDING),
    ]
    return next(filter(could_be_unit, found), "")


def fits(unit: str, kinds: tuple[str, ...]) -> bool:
    """Whether the text is a unit of one of these kinds of quantity, if only an ambiguous one."""
    try:
        return bool(parse_unit(unit, *kinds).text)
    except InputError:
        wanted = [KINDS[kind].dimensions for kind in kinds]
        return could_be_unit(unit) and any(u.dimensions in wanted for _, u in readings(unit))


def quantities_in(cell: object, unit: Unit | None = None) -> list[Quantity]:
    """A cell that is one number, with `unit` if it has none; or else each quantity in its text."""
    if isinstance(cell, Shown):
        own = own_unit(cell)
        return [_sized(cell * (cell.format.scale if own else 1), own or unit)]
    try:
        read = read_number(cell, (), _ANY_MARK)
    except TorsionError:
        read = None
    if read and (read[1] is None or own_unit(cell)):
        return [_sized(read[0], own_unit(cell) or unit)]
    return list(_in_prose(cell[:2000], unit)) if isinstance(cell, str) else []


def _sized(number: float, unit: Unit | None) -> Quantity:
    return Quantity(abs(number) * (unit.factor if unit else 1), unit)


def _in_prose(text: str, stated: Unit | None) -> Iterator[Quantity]:
    plain, position = normalise(text), 0
    while found := _NUMBER_IN_TEXT.search(plain, position):
        position = found.end(1)
        digits = re.sub(r"[ ,](?=\d{3}(?!\d))", "", found[1]).replace(",", ".")
        first, second = ((word or "").rstrip(".,;:)]") for word in found.group(2, 3))
        is_word = _NO_UNITS_IN_PROSE.fullmatch(first) or (first == "in" and second in ("the", "a"))
        both = unit_named(f"{first} {second}") if first in ("N", "kN", "kip", "ft", "lb") else None
        unit = None if is_word or not first else both or unit_named(first)
        if unit or stated:
            yield _sized(float(digits), unit or stated)
