"""An expression as a native Excel formula."""

from collections.abc import Container

from ..mechanics.terms import Operation, Term
from .writer import ATOM, COMPARISON, POWER, PRODUCT, SUM, Leaf, Writer, Written


def number(value: float) -> str:
    return repr(float(value)).removesuffix(".0").upper()


def string(text: str) -> str:
    return '"' + text.replace('"', '""') + '"'


def scaled(reference: str, factor: float) -> Written:
    """A reference times a conversion factor, written as plainly as the factor allows."""
    if abs(factor - 1) < 1e-14:
        return reference, ATOM
    inverse = float(f"{1 / factor:.15g}")
    if len(repr(inverse)) < len(f"{factor:.15g}") + 2 and factor < 1:
        return f"{reference}/{number(inverse)}", PRODUCT
    return f"{reference}*{number(float(f'{factor:.15g}'))}", PRODUCT


class Excel(Writer):
    """For a LAMBDA, `lists` holds the symbols that stand for a whole list of walls.

    Its other arguments may be ranges too, worked on element by element, which MAX and MIN are not.
    """

    times = "*"
    minus = "-"
    pi = "PI()"

    def __init__(self, leaf: Leaf, lists: Container[Term] | None = None) -> None:
        super().__init__(leaf)
        self.lists = lists

    def number(self, value: float) -> str:
        return number(value)

    def product(self, first: Term, last: Term) -> str:
        return f"{self.text(first, PRODUCT)}*{self.text(last, POWER)}"

    def write(self, term: Term) -> Written:
        if isinstance(term, Operation) and term.name == "sum" and self._is_list(term):
            return f"SUMPRODUCT({self.text(term.parts[0])})", ATOM
        return super().write(term)

    def _is_list(self, term: Operation) -> bool:
        lists = self.lists
        return (
            lists is not None
            and len(term.parts) == 1
            and any(node in lists for node in term.walk())
        )

    def operation(self, term: Operation) -> Written:
        first, last = term.parts[0], term.parts[-1]
        match term.name:
            case "/":
                return f"{self.text(first, PRODUCT)}/{self.text(last, POWER)}", PRODUCT
            case "^":
                return f"{self.text(first, ATOM)}^{self.text(last, ATOM)}", POWER
            case "<" | "<=":
                return f"{self.text(first, SUM)}{term.name}{self.text(last, SUM)}", COMPARISON
            case "root" if last.value == 2:
                return f"SQRT({self.text(first)})", ATOM
            case "root":
                return f"{self.text(first, ATOM)}^(1/{self.text(last)})", POWER
            case "sech":
                x = self.text(first, ATOM)
                return f"2*EXP(-{x})/(1+EXP(-2*{x}))", PRODUCT
            case "round up":
                step = self.text(last, ATOM)
                return f"ROUNDUP(ROUND({self.text(first, ATOM)}/{step},9),0)*{step}", PRODUCT
            case "normal deviate":
                return f"NORMSINV({self.text(first)})", ATOM
            case "tidy":
                return f"ROUND({self.text(first)},5)", ATOM
            case "series" | "alternating series":
                return self.write(last)
            case "max" | "min" if self.lists is not None and len(term.parts) > 1:
                best, *others = (self.text(part, SUM) for part in term.parts)
                for other in others:
                    best = f"IF({best}{'>' if term.name == 'max' else '<'}{other},{best},{other})"
                return best, ATOM
        return f"{term.name.upper()}({','.join(map(self.text, term.parts))})", ATOM
