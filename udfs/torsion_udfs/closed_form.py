"""Turns a Formula into a worksheet function over cells and ranges."""

import math
from collections.abc import Sequence
from functools import partial

import numpy as np

from torsion_xl.errors import ImpossibleError, InputError, TorsionError
from torsion_xl.mechanics.formula import ANY_UNITS, OUT_OF_RANGE, BrokenRule, Formula
from torsion_xl.mechanics.terms import Array
from torsion_xl.mechanics.variables import VARIABLES
from torsion_xl.tables.cells import LEAST_ORDINARY_INT, is_empty, read_number, read_text
from torsion_xl.units.choice import Choice

from .declaration import UNITS, Argument, Declaration, Udf, publish
from .errors import CAUGHT
from .ranges import Spread, flatten, guarded
from .reading import Reading, choice_of

_WORTH_VECTORISING = 8  # cells
_RANGES = {list, tuple}


def closed_form(
    name: str,
    topic: str,
    formula: Formula[...],
    *example: object,
    variant: Formula[...] | None = None,
) -> Udf:
    """`variant` differs in one argument's kind, and is used where the text there is of that
    kind."""
    arguments = [
        Argument(key, VARIABLES[key].help, optional=index >= formula.required)
        for index, key in enumerate(formula.names)
    ]
    declaration = Declaration(name, topic, formula.help, (*arguments, UNITS), example, formula)
    return publish(declaration, ClosedForm(formula, variant))


class ClosedForm:
    def __init__(self, formula: Formula[...], variant: Formula[...] | None = None) -> None:
        self.formula = formula
        self.variant = ClosedForm(variant) if variant else None
        self.lists = [name for name in formula.names if VARIABLES[name].is_list]
        # Lists of walls come last, and are not broadcast.
        self.inputs = [
            (
                name,
                VARIABLES[name].kind,
                None if index < formula.required else formula.defaults[index],
            )
            for index, name in enumerate(formula.names)
            if name not in self.lists
        ]
        self.required = min(formula.required, len(self.inputs))
        self.needs_units = formula.needs != ANY_UNITS

    def __call__(self, *arguments: object) -> object:
        choice = choice_of(arguments[-1])
        if choice.named:
            choice.check_names(self.formula.names)
        cells = arguments[: len(self.inputs)]
        walls = _walls(self.lists, arguments[len(cells) : -1]) if self.lists else ()
        one = partial(self.one, choice, walls)
        if _RANGES.isdisjoint(map(type, cells)) and not (cells and is_empty(cells[0])):
            return guarded(one, cells)
        spread = Spread(cells, self.required)
        if spread.size < _WORTH_VECTORISING or walls:
            return spread.shaped([spread.answer(index, one) for index in range(spread.size)])
        values = self.many(choice, spread)
        left = np.flatnonzero(np.isnan(values)).tolist()
        if not left:
            return values.reshape(spread.height, spread.width).tolist()
        results = values.tolist()
        for index in left:
            results[index] = spread.answer(index, one)
        return spread.shaped(results)

    def one(self, choice: Choice, walls: Sequence[list[object]], *cells: object) -> float | str:
        if self.variant and self._suits_variant(cells):
            return self.variant.one(choice, walls, *cells)
        reading = Reading(choice, self.needs_units)
        number = reading.number
        values: list[object] = [
            number(name, kind, cell, default)
            for (name, kind, default), cell in zip(self.inputs, cells, strict=True)
        ]
        if walls:
            values += [
                [number(name, VARIABLES[name].kind, cell) for cell in column]
                for name, column in zip(self.lists, walls, strict=True)
            ]
        reading.check()
        try:
            value = self.formula(*values)
        except BrokenRule as error:
            shown = {
                name: read_text(cell) or "0"
                for (name, _, _), cell in zip(self.inputs, cells, strict=True)
            }
            raise ImpossibleError(error.explain(shown)) from None
        if value == 0 and self.formula.kind == "second moment":
            raise ImpossibleError(OUT_OF_RANGE)
        return reading.result(value, self.formula.kind)

    def _suits_variant(self, cells: Sequence[object]) -> bool:
        assert self.variant
        for own, (_, kind, _), cell in zip(self.inputs, self.variant.inputs, cells, strict=True):
            if own[1] != kind and isinstance(cell, str):
                try:
                    read = read_number(cell, (kind,))
                except TorsionError:
                    return False
                return bool(read and read[1])
        return False

    def many(self, choice: Choice, spread: Spread) -> Array:
        """Every row that gives a number, at once. The rest are NaN, and are left to `one`."""
        results = np.full(spread.size, np.nan)
        try:
            in_play = Reading(choice, self.needs_units).in_play
            unit = choice.unit("result", self.formula.kind)
            if in_play and not unit and self.formula.kind != "ratio":
                return results
            columns = [
                _numbers(choice, in_play, *spec, cells)
                for spec, cells in zip(self.inputs, spread.columns, strict=True)
            ]
        except CAUGHT:
            return results
        with np.errstate(all="ignore"):
            usable = np.broadcast_to(np.isfinite(sum(columns)), spread.size).copy()
            while usable.any():
                rows = slice(None) if usable.all() else usable
                try:
                    results[rows] = self.formula(*(c if len(c) == 1 else c[rows] for c in columns))
                    break
                except BrokenRule as error:
                    usable[rows] &= ~error.broken
            results = results / (unit.factor if unit else 1.0) + 0.0
        results[np.isinf(results) | ((results == 0) & (self.formula.kind == "second moment"))] = (
            np.nan
        )
        return results


def _numbers(
    choice: Choice, in_play: bool, name: str, kind: str, default: float | None, cells: list[object]
) -> Array:
    """A column in SI, with NaN for each cell that the rules on units do not settle."""
    types = set(map(type, cells))
    unit = None if kind == "word" else choice.unit(name, kind)
    if kind == "word":
        types = {str}  # each cell is looked up
    if types <= {float, int} and (unit or not in_play or kind == "ratio"):
        values = np.array(cells, dtype=float)
        if int not in types or values.min() >= LEAST_ORDINARY_INT:
            return values * unit.factor if unit else values

    def read(cell: object) -> float:
        reading = Reading(choice, in_play)
        try:
            number = reading.number(name, kind, cell, default)
            reading.check()
        except CAUGHT:
            return math.nan
        return number if reading.in_play == in_play else math.nan

    if types <= {float, type(None)} and (unit or not in_play):
        values = np.array(cells, dtype=float) * (unit.factor if unit else 1.0)
        return (
            values
            if default is None
            else np.where([cell is None for cell in cells], default, values)
        )
    return np.array([read(cell) for cell in cells])


def _walls(names: Sequence[str], ranges: Sequence[object]) -> list[list[object]]:
    """The lists side by side, without empty rows. One thickness may serve for every wall."""
    lengths, thicknesses = map(flatten, ranges)
    if len(thicknesses) == 1:
        thicknesses = [None if is_empty(length) else thicknesses[0] for length in lengths]
    if len(lengths) != len(thicknesses):
        raise InputError(
            f"there are {len(lengths)} {names[0]} but {len(thicknesses)} {names[1]}; give one of "
            "each per wall"
        )
    pairs = [
        pair for pair in zip(lengths, thicknesses, strict=True) if not all(map(is_empty, pair))
    ]
    if not pairs:
        raise InputError(f"{names[0]} is missing; select the walls' {names[0]} and {names[1]}")
    return [list(column) for column in zip(*pairs, strict=True)]
