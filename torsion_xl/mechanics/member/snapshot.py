"""A copy of a member in floats, so that its Solution does not change when the original does."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import fields, replace
from itertools import chain, starmap
from operator import attrgetter
from typing import TypeVar

from ..errors import InputError
from ..quantities import METRE, NEWTON, PASCAL, RADIAN, TORQUE, all_in_si
from ..sections import Section
from .model import UNKNOWN, Load, Member, Segment, Support

T = TypeVar("T", Section, Segment, Load, Support)
_VALUE_UNITS = {
    "torque": TORQUE,
    "couple": TORQUE,
    "force": NEWTON,
    "axial": NEWTON,
    "distributed torque": NEWTON,
    "temperature": "kelvin",
    "self weight": "newton / meter ** 3",
}
_UNITS = {
    name: unit
    for unit, names in {
        METRE: "start end end_diameter end_bore at to offset_y offset_z settlement "
        "top bottom near far",
        PASCAL: "shear_modulus youngs_modulus allowable_shear allowable_stress",
        RADIAN: "twist",
        "1 / kelvin": "alpha",
        "newton / meter ** 3": "unit_weight",
        "newton / meter": "stiffness value end_value",
        "newton * meter / radian": "rotational_stiffness torsional_stiffness",
        "meter ** 2": "area shear_area sectorial_area",
        "meter ** 3": "torsion_modulus",
        "meter ** 4": "torsion_constant second_moment second_moment_z product sectorial_moment",
        "meter ** 6": "warping_constant",
    }.items()
    for name in names.split()
}


_FIELDS = {
    kind: [field.name for field in fields(kind)] for kind in (Section, Segment, Load, Support)
}
_NUMBERS = {kind: [name for name in names if name in _UNITS] for kind, names in _FIELDS.items()}


def _are_plain(kind: type[T], items: Sequence[T]) -> bool:
    """Whether no value is a quantity. A sum shows that much faster than a look at each."""
    try:
        total = sum(chain.from_iterable(map(attrgetter(*_NUMBERS[kind]), items)))
    except TypeError:  # a "?", or units that do not add up
        return False
    return isinstance(total, float | int)


def _converted(kind: type[T], item: T) -> T:
    units: Mapping[str, str] = _UNITS
    if isinstance(item, Load) and item.kind in _VALUE_UNITS:
        units = _UNITS | dict.fromkeys(("value", "end_value"), _VALUE_UNITS[item.kind])
    named = zip(_NUMBERS[kind], attrgetter(*_NUMBERS[kind])(item), strict=True)
    numbers = {
        name: x for name, x in named if x is not None and not (isinstance(x, str) and x == UNKNOWN)
    }
    return replace(item, **all_in_si(numbers, units))  # type: ignore[arg-type]


def _copies(kind: type[T], items: Sequence[T], to_convert: Sequence[T]) -> list[T]:
    if _are_plain(kind, to_convert):
        return list(starmap(kind, map(attrgetter(*_FIELDS[kind]), items)))
    return [_converted(kind, item) for item in items]


def _each_a(kind: type[T], items: Iterable[T]) -> list[T]:
    items = list(items)
    if not all(issubclass(each, kind) for each in set(map(type, items))):
        raise InputError(f"a member's {kind.__name__.lower()}s must each be a {kind.__name__}")
    return items


def snapshot(member: Member) -> Member:
    segments = _each_a(Segment, member.segments)
    sections = _each_a(Section, [segment.section for segment in segments])
    loads, supports = _each_a(Load, member.loads), _each_a(Support, member.supports)
    # The functions that make a section from its shape have converted it already.
    sections = _copies(Section, sections, [section for section in sections if not section.shape])
    segments = _copies(Segment, segments, segments)
    for segment, section in zip(segments, sections, strict=True):
        section.sizes = {**section.sizes}
        segment.section = section
    return Member(segments, _copies(Load, loads, loads), _copies(Support, supports, supports))
