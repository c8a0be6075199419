"""Reads the tables that are passed to a function, once however many cells ask about them."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any, Generic, TypeVar

from torsion_xl.errors import Problem
from torsion_xl.tables.rows import BadInput, Design
from torsion_xl.units.choice import NO_CHOICE, Choice
from torsion_xl.units.unit import Unit

from .reading import Reading

T = TypeVar("T")


@dataclass(frozen=True)
class Ranges:
    key: str  # repr tells TRUE from 1, which equality does not
    cells: Mapping[str, Any] = field(compare=False)


@dataclass(frozen=True, eq=False)
class _Read:
    design: Design
    has_units: bool
    units: list[tuple[str, Unit]]


@lru_cache(maxsize=128)
def _read(kind: str, ranges: Ranges, choice: Choice) -> _Read:
    # The kinds of sheet load at the first call that needs them, to keep the start quick.
    from torsion_xl.kinds import SPECS
    from torsion_xl.tables.designs import design_of_ranges

    spec = next(each for each in SPECS if each.name == kind)
    design = design_of_ranges(spec, ranges.cells, choice)
    return _Read(design, design.has_units, list(design.typed_units()))


@lru_cache(maxsize=128)
def _built(read: _Read, build: Callable[[Design], object]) -> Any:
    return build(read.design)


class Tables(Generic[T]):
    """`value` is what `build` makes of the tables."""

    def __init__(
        self, kind: str, build: Callable[[Design], T], choice: Choice, **cells: object
    ) -> None:
        ranges = Ranges(repr(cells), cells)
        self.choice = choice
        # Tables that carry all their units mean the same whatever `units` says.
        self._read = _read(kind, ranges, NO_CHOICE)
        if choice and self._bare:
            self._read = _read(kind, ranges, choice)
        self.check(self.reading())
        self.value: T = _built(self._read, build)

    @property
    def _bare(self) -> list[Problem]:
        return [problem for rows in self._read.design.tables.values() for problem in rows.bare[:1]]

    def reading(self) -> Reading:
        return Reading(self.choice, self._read.has_units, self._read.units)

    def check(self, reading: Reading) -> None:
        """Call when the other arguments are read too, since one of them may bring a unit."""
        reading.check()
        if reading.in_play and self._bare:
            raise BadInput(self._bare[0])
