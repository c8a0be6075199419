"""The steps of a calculation, gathered from the Terms that its results were worked out on."""

from collections.abc import Hashable, Iterator
from dataclasses import dataclass
from functools import cached_property

from ..mechanics.formula import Derived
from ..mechanics.terms import INDEX, THEORY, Constant, Operation, Solved, Symbol, Term, Value
from ..units.kinds import KINDS
from ..units.systems import Display
from ..units.unit import NO_UNIT, Unit
from .figures import SectionFigure
from .tables import Amount, Entry, Table, Utilisation

_OF_STATICS = {"length", "force", "torque", "moment", "line load", "line torque", "ratio"}


_OF_MOTION = {"speed", "mass", "inertia"}


class Given(Symbol):
    """An input, with the unit that it was typed in."""

    def __init__(self, symbol: str, kind: str, value: float, unit: Unit, label: str = "") -> None:
        super().__init__(symbol, kind, value, label)
        self.unit = unit
        self.is_positive = False


class Chosen(Given):
    """An input that we chose for the user, so it is stated in the working and not in a table."""


@dataclass(frozen=True)
class Heading:
    text: str
    level: int = 2


def leaves(term: Term) -> Iterator[Symbol]:
    """The named quantities that an expression uses directly."""
    if not isinstance(term, Symbol):
        for part in term.parts:
            yield from leaves(part)
    elif term is not INDEX:
        yield term


@dataclass(frozen=True, eq=False)
class Step:
    """symbol = formula = numbers = result, with the numbers in one consistent set of units.

    A repeat gives only its result, since the same formula was worked above for another section.
    """

    term: Symbol
    display: Display
    is_repeat: bool = False

    @property
    def body(self) -> Term | None:
        return self.term.body if isinstance(self.term, Derived) and not self.is_repeat else None

    @property
    def source(self) -> str:
        if self.is_repeat:
            return "As above"
        return self.term.source if isinstance(self.term, Derived | Solved) else THEORY

    @property
    def result(self) -> Amount:
        if isinstance(self.term, Given):
            return Entry(self.term, self.term.unit)
        if self.term.symbol.partition("_")[0] == "U" and self.term.kind == "ratio":
            return Utilisation(self.term)
        return Amount(self.term, self.display.unit(self.term.kind))

    @cached_property
    def _kinds(self) -> list[str]:
        body = self.body
        used = [self.term, *(leaves(body) if body is not None else ())]
        return [symbol.kind for symbol in used if symbol.kind != "ratio"]

    @cached_property
    def has_trigonometry(self) -> bool:
        """A spreadsheet's SIN takes radians."""
        nodes = self.body.walk() if self.body is not None else ()
        return any(isinstance(n, Operation) and n.name in ("sin", "cos", "tan") for n in nodes)

    def unit(self, kind: str) -> Unit:
        """The unit in which a quantity of this kind is put into the formula."""
        kinds, display = self._kinds, self.display
        if kind == "ratio":
            return NO_UNIT
        if kind == "angle" and self.has_trigonometry:
            return display.for_sections.unit(kind)
        if len({KINDS[each].dimensions for each in kinds}) == 1:
            return display.unit(kinds[0])
        if _OF_MOTION.intersection(kinds):
            return display.for_power.unit(kind)
        return (display.for_statics if set(kinds) <= _OF_STATICS else display.for_sections).unit(
            kind
        )

    @property
    def unconverted(self) -> Amount | None:
        """The result as the numbers give it, where it is then shown in another unit."""
        unit = self.unit(self.term.kind)
        differs = abs(unit.factor / self.result.unit.factor - 1) > 1e-12
        return (
            Amount(self.term, unit)
            if differs and self.body is not None and self.term.value
            else None
        )


def _only_changes_a_unit(term: Derived) -> bool:
    body = term.body
    return isinstance(body, Operation) and body.name == "/" and isinstance(body.parts[1], Constant)


def _shape(term: Term) -> Hashable:
    """What two uses of one formula have in common."""
    if isinstance(term, Operation):
        return term.name, *map(_shape, term.parts)
    return "" if isinstance(term, Symbol) else term.value


class Working:
    """Each quantity is worked out once, just before the first result that needs it.

    Unless it `is_full`, a formula that was worked under an earlier heading is not worked again.
    """

    def __init__(self, display: Display, is_full: bool = True) -> None:
        self.display, self.is_full = display, is_full
        self.blocks: list[Heading | Step | Table | SectionFigure | str] = []
        self._seen: dict[int, Term] = {}  # ids stay unique only while their Terms live
        self._worked: set[Hashable] = set()

    def add(self, heading: str, *results: Value | None) -> None:
        terms = [result for result in results if isinstance(result, Term)]
        steps = [step for term in terms for step in self._steps(term, is_result=True)]
        self._worked |= {self._formula(step.term) for step in steps if not self.is_full}
        if steps:
            self.blocks += [Heading(heading), *steps] if heading else steps

    def _is_worth_a_step(self, term: Derived) -> bool:
        return bool(term.value or self.is_full) and not _only_changes_a_unit(term)

    def _formula(self, term: Symbol) -> Hashable:
        shape = _shape(term.body) if isinstance(term, Derived) else None
        return term.symbol, term.kind, term.label, shape

    def _steps(self, term: Term, is_result: bool = False) -> Iterator[Step]:
        if id(term) in self._seen:
            return
        self._seen[id(term)] = term
        if isinstance(term, Derived) and not is_result and self._formula(term) in self._worked:
            yield Step(term, self.display, is_repeat=True)
            return
        for part in term.parts:
            yield from self._steps(part)
        if isinstance(term, Solved | Chosen) or (
            isinstance(term, Derived) and (is_result or self._is_worth_a_step(term))
        ):
            yield Step(term, self.display)
