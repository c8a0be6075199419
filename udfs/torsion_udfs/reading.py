"""The rules on units for one result: what a plain number means, and how the result is given."""

import math
from collections.abc import Iterable

from torsion_xl.data.in_words import IN_WORDS
from torsion_xl.errors import ImpossibleError, InputError
from torsion_xl.mechanics.formula import OUT_OF_RANGE
from torsion_xl.tables.cells import check_for_error, is_empty, read_number, read_text
from torsion_xl.tables.words import word_position
from torsion_xl.units.choice import NO_CHOICE, Choice, parse_choice
from torsion_xl.units.kinds import KINDS
from torsion_xl.units.quantity import parse_simple
from torsion_xl.units.systems import Display
from torsion_xl.units.unit import NO_UNIT, Unit

from .ranges import flatten


def choice_of(units: object) -> Choice:
    """The `units` argument, which may be a text or a range of them."""
    if units is None:
        return NO_CHOICE
    if type(units) is str and units[:1] != "#":
        return parse_choice(units)
    cells = [cell for cell in flatten(units) if not is_empty(cell)]
    for cell in cells:
        check_for_error(cell)
        if not isinstance(cell, str):
            raise InputError(
                'units must be text such as "kN*m, mm, MPa"; is there an argument too many?'
            )
    return parse_choice(",".join(cells))


def word(name: str, cell: object) -> str:
    text = read_text(cell)
    if not text:
        raise InputError(f"{name} is missing")
    return text


class Reading:
    """Numbers come out in SI if any unit is in play, and otherwise as they are."""

    __slots__ = ("bare", "choice", "in_play", "seen")

    def __init__(
        self, choice: Choice, in_play: bool = False, seen: Iterable[tuple[str, Unit]] = ()
    ) -> None:
        self.choice = choice
        self.in_play = in_play or bool(choice.listed or choice.named)
        self.seen = list(seen)
        self.bare: tuple[str, str] | None = None

    def number(self, name: str, kind: str, cell: object, default: float | None = None) -> float:
        """With no `default` the number is required."""
        unit = None
        if kind == "word":
            is_left_out = default is not None and is_empty(cell)
            return default or 0.0 if is_left_out else word_position(name, word(name, cell))
        if type(cell) is float and math.isfinite(cell):
            number = cell
        elif type(cell) is str and (simple := parse_simple(cell, kind)):
            number, unit = simple
        else:
            try:
                read = (
                    None
                    if cell is None
                    else read_number(cell, (kind,), in_words=IN_WORDS.get(name))
                )
            except InputError as error:
                joint = " " if str(error).startswith("is ") else ": "
                raise InputError(f"{name.replace('_', ' ')}{joint}{error}") from None
            if read is None:
                if default is None:
                    raise InputError(f"{name.replace('_', ' ')} is missing; give it a value")
                return default
            number, unit = read
        if unit is None:
            unit = self.choice.unit(name, kind)
        if unit is None:
            if number and kind != "ratio":
                self.bare = self.bare or (name, kind)
            return number
        if kind != "ratio":
            self.in_play = True
            self.seen.append((kind, unit))
        return number * unit.factor

    def check(self) -> None:
        """Call when all is read: once any unit is in play, every number needs one."""
        if self.in_play and self.bare:
            name, kind = self.bare
            raise InputError(
                f"{name.replace('_', ' ')} has no unit; type one after the number, "
                f'or list one such as "{KINDS[kind].shown[0]}" in units'
            )

    def unit(self, kind: str, name: str = "result") -> Unit:
        """For a result that is shown under a heading with its unit."""
        if not self.in_play:
            return NO_UNIT
        return self.choice.unit(name, kind) or Display.choose(self.seen).unit(kind)

    def result(self, value: float, kind: str) -> float | str:
        """A number if its unit was chosen or none is in play; otherwise text with its unit."""
        chosen = self.choice.unit("result", kind) if self.in_play else NO_UNIT
        unit = chosen or self.unit(kind)
        number = float(value) / unit.factor + 0.0  # adding zero turns -0.0 into 0.0
        if not math.isfinite(number):
            raise ImpossibleError(OUT_OF_RANGE)
        return number if chosen or kind == "ratio" else f"{number:.10g} {unit.text}"
