"""Gives each quantity of a calculation a cell, and writes the formulas that join the cells."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from openpyxl.cell import Cell as SheetCell
from openpyxl.utils import quote_sheetname

from ...calculation.tables import Amount, Entry
from ...calculation.working import Given, Step, leaves
from ...mechanics.formula import Derived
from ...mechanics.terms import Symbol, Term
from ...notation import excel
from ...notation.excel import Excel
from ...notation.plain import Plain
from ...notation.writer import ATOM, PRODUCT, SUM, Written
from ...units.formatting import decades_of, significant, superscript, with_unit
from ...units.unit import NO_UNIT, Unit
from ..steps import figures_for, printed_unit, substitution
from .data import DataSheet
from .page import Page

_LONGEST_FORMULA = 8000
_LONGEST_LITERAL = 250
_STALE = (
    "An input has changed. Grey italics and figures have not followed it, so there is no PASS: "
    "make the report again."
)

UnitOf = Callable[[str], Unit]


@dataclass(frozen=True)
class _Home:
    cell: SheetCell
    unit: Unit


class Live:
    """Formulas are written by `finish`, since a summary refers to cells further down."""

    def __init__(self, page: Page, data: DataSheet) -> None:
        self.page, self.data = page, data
        self.prefix = f"{quote_sheetname(page.sheet.title)}!"
        self._homes: dict[Term, _Home] = {}
        self._helpers: dict[Term, str] = {}
        self._pending: list[tuple[Any, Callable[[], tuple[str, Any] | None]]] = []
        self._texts: dict[tuple[Term, str, int], tuple[str, str]] = {}

    def later(self, cell: SheetCell, write: Callable[[], tuple[str, Any] | None]) -> None:
        """`write` gives the formula and its result, or None to leave the cell as it is."""
        self._pending.append((cell, write))

    def finish(self) -> None:
        for cell, write in self._pending:
            if written := write():
                self.page.set_formula(cell, *written)

    def is_input(self, amount: Amount) -> bool:
        """Whether this is the one cell in which an input is typed."""
        return (
            isinstance(amount, Entry)
            and isinstance(amount.value, Given)
            and amount.value not in self._homes
        )

    def show(self, cell: SheetCell, amount: Amount, step: Step | None = None) -> None:
        """A quantity lives in its step if it has one, and otherwise where it is first shown."""
        term = amount.value
        if not isinstance(term, Term):
            return
        if (
            step
            or self.is_input(amount)
            or (term not in self._homes and not isinstance(term, Given))
        ):
            self._homes[term] = _Home(cell, amount.unit)

        def write() -> tuple[str, Any] | None:
            home = self._homes.get(term)
            if home and home.cell is not cell:
                return excel.scaled(home.cell.coordinate, home.unit.factor / amount.unit.factor)[
                    0
                ], amount.number
            if not isinstance(term, Derived):
                return None
            return self._definition(
                term, amount.unit, step.unit if step and not step.is_repeat else _in_si
            ), amount.number

        self.later(cell, write)

    def _leaf(self, term: Symbol, unit_of: UnitOf, prefix: str = "") -> Written:
        unit, home = unit_of(term.kind), self._homes.get(term)
        if home:
            return excel.scaled(prefix + home.cell.coordinate, home.unit.factor / unit.factor)
        if isinstance(term, Derived) and self._is_deep(term):
            if term not in self._helpers:
                self._helpers[term] = self.data.add(
                    [term.value], [self._definition(term, NO_UNIT, _in_si, self.prefix)]
                )
            return excel.scaled(self._helpers[term], 1 / unit.factor)
        if isinstance(term, Derived):
            return Excel(lambda leaf: self._leaf(leaf, unit_of, prefix)).write(term.body)
        return excel.number(term.value / unit.factor), SUM if term.value < 0 else ATOM

    def _is_deep(self, term: Derived) -> bool:
        """A step that is not shown gets a hidden cell if it rests on others that are not shown."""
        return any(
            isinstance(leaf, Derived) and leaf not in self._homes for leaf in leaves(term.body)
        )

    def _definition(self, term: Derived, unit: Unit, unit_of: UnitOf, prefix: str = "") -> str:
        """Outside its range of validity a formula gives #N/A, not a plausible number."""
        writer = Excel(lambda leaf: self._leaf(leaf, unit_of, prefix))
        factor = unit_of(term.kind).factor / unit.factor
        is_plain = abs(factor - 1) < 1e-14
        text = (
            writer.text(term.body)
            if is_plain
            else excel.scaled(writer.text(term.body, PRODUCT), factor)[0]
        )
        rules = Excel(
            lambda leaf: self._leaf(leaf, _in_si if _mixes_units(term) else unit_of, prefix)
        )
        conditions = list(dict.fromkeys(map(rules.text, self._conditions(term))))
        if conditions:
            test = conditions[0] if len(conditions) == 1 else f"AND({','.join(conditions)})"
            text = f"IF({test},{text},NA())"
        return text

    def _conditions(self, term: Derived) -> Iterator[Term]:
        yield from term.conditions
        for leaf in leaves(term.body):
            if isinstance(leaf, Derived) and leaf not in self._homes and not self._is_deep(leaf):
                yield from self._conditions(leaf)

    def reference(self, term: Any, from_elsewhere: bool = False) -> str:
        """Of a ratio."""
        if not isinstance(term, Symbol):
            return excel.number(term)
        text, binding = self._leaf(term, _in_si, self.prefix if from_elsewhere else "")
        return text if binding == ATOM else f"({text})"

    def numbers_line(self, step: Step) -> tuple[str, str] | None:
        """The formula for a step's line with its numbers put in, and the text that it gives."""
        assert step.body is not None
        slots: list[tuple[str, str]] = []

        def slot(term: Symbol, unit: Unit, figures: int) -> str:
            slots.append(self._as_text(term, unit, figures))
            return f"{{{len(slots) - 1}}}"

        writer = Plain(
            lambda term: (
                slot(term, printed_unit(step, term.kind), figures_for(step)),
                substitution(step, term)[1],
            ),
            " × ",
        )
        line = f"= {writer.text(step.body)}"
        if step.unconverted:
            line += f" = {slot(step.term, step.unconverted.unit, 4)}"
        pieces = []
        for index, piece in enumerate(re.split(r"\{(\d+)\}", line)):
            cuts = range(0, len(piece), _LONGEST_LITERAL)
            pieces += (
                [slots[int(piece)][0]]
                if index % 2
                else [excel.string(piece[i : i + _LONGEST_LITERAL]) for i in cuts]
            )
        formula = "&".join(pieces)
        return (
            (formula, line.format(*(text for _, text in slots)))
            if len(formula) < _LONGEST_FORMULA
            else None
        )

    def _as_text(self, term: Symbol, unit: Unit, figures: int) -> tuple[str, str]:
        """TEXT() is not used: its format codes depend on the reader's language."""
        key = term, unit.text, figures
        if key not in self._texts:
            value = term.value / unit.factor
            decades = decades_of(value)
            scaled = Unit("", unit.factor * 10.0**decades, unit.dimensions)
            x = self._leaf(term, lambda kind: scaled, self.prefix)[0]
            suffix = with_unit(f"×10{superscript(decades)}" if decades else "", unit.text)
            digits = f"ROUND({x},MAX(0,{figures - 1}-INT(LOG10(ABS({x})))))"
            formula = f'SUBSTITUTE(IF({x}=0,0,{digits}),"-","−")&{excel.string(suffix)}'
            text = with_unit(significant(value, figures, trim=True), unit.text)
            self._texts[key] = self.data.add([text], [formula]), text
        return self._texts[key]

    def watch(self, inputs: Sequence[Given]) -> None:
        """Raises the banner when one of these inputs is changed."""
        homes = [self._homes[given] for given in inputs if given in self._homes]
        tests = [
            f"IF({self.prefix}{home.cell.coordinate}={excel.number(home.cell.value)},0,1)"
            for home in homes
        ]
        if tests:
            changed = self.data.add([0] * len(tests), tests)
            self.page.set_formula(
                self.page.banner,
                f'IF(COUNTIF({changed},0)<{len(tests)},{excel.string(_STALE)},"")',
                "",
            )


def _in_si(kind: str) -> Unit:
    return NO_UNIT


def _mixes_units(term: Derived) -> bool:
    """Whether its conditions name quantities for which the step's own units were not chosen."""
    own = {leaf.kind for leaf in leaves(term.body)}
    return any(leaf.kind not in own for condition in term.conditions for leaf in leaves(condition))
