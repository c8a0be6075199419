"""How numbers are put into a step's formula, in both formats."""

from functools import lru_cache

from ..calculation.working import Step
from ..mechanics.terms import Number, Operation, Symbol, Term
from ..notation.writer import ATOM, PRODUCT, SUM, Written
from ..units.formatting import significant, with_unit
from ..units.unit import Unit, parse_unit

LEAST_FIGURES, MOST_FIGURES = 4, 6  # a result has four


def is_restatement(step: Step) -> bool:
    """Whether the formula would only repeat the result."""
    body = step.body
    return isinstance(body, Number) or (
        isinstance(body, Symbol) and body.symbol == step.term.symbol
    )


def has_numbers(step: Step) -> bool:
    """Whether putting the numbers in would say more than the result does."""
    body = step.body
    if isinstance(body, Operation) and body.name == "negative":
        body = body.parts[0]
    return body is not None and not isinstance(body, Number | Symbol)


def printed_unit(step: Step, kind: str) -> Unit:
    """A sine reads best in degrees, though a spreadsheet takes radians."""
    return parse_unit("deg") if kind == "angle" and step.has_trigonometry else step.unit(kind)


@lru_cache(maxsize=16)
def figures_for(step: Step) -> int:
    """The fewest with which the printed numbers give the printed result."""
    assert step.body is not None
    factor = step.result.unit.factor
    if not step.term.value or (isinstance(step.body, Operation) and step.body.name == "tidy"):
        return MOST_FIGURES  # so that a reader sees it cancel
    for figures in range(LEAST_FIGURES, MOST_FIGURES):
        if significant(_rounded(step, step.body, figures) / factor) == significant(
            step.result.number
        ):
            return figures
    return MOST_FIGURES


def _rounded(step: Step, term: Term, figures: int) -> float:
    if isinstance(term, Symbol):
        factor = printed_unit(step, term.kind).factor
        return float(f"{term.value / factor:.{figures}g}") * factor
    if not isinstance(term, Operation):
        return term.value
    value = Operation(term.name, *(_rounded(step, part, figures) for part in term.parts)).value
    return value if abs(value) < float("inf") else 0.0


def substitution(step: Step, term: Symbol) -> Written:
    unit = printed_unit(step, term.kind)
    text = with_unit(significant(term.value / unit.factor, figures_for(step), trim=True), unit.text)
    return text, SUM if term.value < 0 else PRODUCT if unit.text or "×" in text else ATOM
