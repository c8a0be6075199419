"""Recording symbols: arithmetic on a Term keeps the expression as well as its value.

The functions at the end work alike on floats, arrays and Terms, so a formula is written once.
"""

from __future__ import annotations

import math
import operator
from collections.abc import Callable, Iterable, Iterator
from functools import partial, reduce
from statistics import NormalDist
from typing import Any, Protocol, cast

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.floating[Any]]
Indices = NDArray[np.intp]
Flags = NDArray[np.bool_]


class Value(Protocol):
    """What a formula accepts: a float, an array, a Term or (in the API) a pint quantity."""

    def __add__(self, other: Any, /) -> Any: ...
    def __radd__(self, other: Any, /) -> Any: ...
    def __sub__(self, other: Any, /) -> Any: ...
    def __rsub__(self, other: Any, /) -> Any: ...
    def __mul__(self, other: Any, /) -> Any: ...
    def __rmul__(self, other: Any, /) -> Any: ...
    def __truediv__(self, other: Any, /) -> Any: ...
    def __rtruediv__(self, other: Any, /) -> Any: ...
    def __pow__(self, other: Any, /) -> Any: ...
    def __neg__(self) -> Any: ...
    def __lt__(self, other: Any, /) -> Any: ...
    def __le__(self, other: Any, /) -> Any: ...
    def __gt__(self, other: Any, /) -> Any: ...
    def __ge__(self, other: Any, /) -> Any: ...
    def __abs__(self) -> Any: ...


class _Pi(float):
    """A float that a Term can tell from any other 3.14159, and print as π."""


PI = _Pi(math.pi)


class Term:
    """A node of an expression."""

    __array_ufunc__ = None  # makes NumPy scalars defer to the reflected operators
    value: float
    parts: tuple[Term, ...] = ()

    def __add__(self, other: Value) -> Any:
        return self if _is(other, 0) else Operation("+", self, other)

    def __radd__(self, other: Value) -> Any:
        return self if _is(other, 0) else Operation("+", other, self)

    def __sub__(self, other: Value) -> Any:
        return self if _is(other, 0) else Operation("-", self, other)

    def __rsub__(self, other: Value) -> Any:
        return -self if _is(other, 0) else Operation("-", other, self)

    def __mul__(self, other: Value) -> Any:
        return 0.0 if _is(other, 0) else self if _is(other, 1) else Operation("*", self, other)

    def __rmul__(self, other: Value) -> Any:
        return 0.0 if _is(other, 0) else self if _is(other, 1) else Operation("*", other, self)

    def __truediv__(self, other: Value) -> Any:
        return self if _is(other, 1) else Operation("/", self, other)

    def __rtruediv__(self, other: Value) -> Any:
        return 0.0 if _is(other, 0) else Operation("/", other, self)

    def __pow__(self, other: Value) -> Term:
        return Operation("^", self, other)

    def __rpow__(self, other: Value) -> Term:
        return Operation("^", other, self)

    def __neg__(self) -> Term:
        return Operation("negative", self)

    def __abs__(self) -> Term:
        return Operation("abs", self)

    def __lt__(self, other: Value) -> Term:
        return Operation("<", self, other)

    def __le__(self, other: Value) -> Term:
        return Operation("<=", self, other)

    def __gt__(self, other: Value) -> Term:
        return Operation("<", other, self)

    def __ge__(self, other: Value) -> Term:
        return Operation("<=", other, self)

    def walk(self, seen: set[int] | None = None) -> Iterator[Term]:
        """Every node of the expression once, each after the nodes that it depends on."""
        seen = set() if seen is None else seen
        if id(self) not in seen:
            seen.add(id(self))
            for part in self.parts:
                yield from part.walk(seen)
            yield self


def _is(value: object, number: float) -> bool:
    return not isinstance(value, Term) and bool(value == number)


def as_term(value: Value) -> Term:
    return value if isinstance(value, Term) else Number(cast(float, value))


def value_of(value: Value) -> float:
    return value.value if isinstance(value, Term) else float(value)  # type: ignore[arg-type]


class Number(Term):
    def __init__(self, value: float) -> None:
        self.value = float(value)
        self.is_pi = value is PI


class Symbol(Term):
    """A named quantity. In `symbol`, what follows an underscore is a subscript."""

    def __init__(self, symbol: str, kind: str, value: float = math.nan, label: str = "") -> None:
        self.symbol = symbol
        self.kind = kind
        self.value = float(value)
        self.label = label
        self.derived: dict[object, Term] = {}  # results by formula, so that each is one step


MANUAL = "Manual"
THEORY, INPUTS = f"{MANUAL}: Theory", "Inputs"  # references that are no other work


class Solved(Symbol):
    """A result with no closed form, which a spreadsheet cannot work out again."""

    source = THEORY


class Tabulated(Solved):
    """A value from the table that `source` names."""

    def __init__(self, symbol: str, kind: str, value: float, label: str, source: str) -> None:
        super().__init__(symbol, kind, value, label)
        self.source = source


class Constant(Symbol):
    """A fixed quantity with a unit, such as the 1 MPa that an empirical fit divides by."""

    def like(self, other: Value) -> Value:
        """Itself beside a Term, and its number in SI beside numbers."""
        return self if isinstance(other, Term) else self.value


class Operation(Term):
    def __init__(self, name: str, *parts: Value) -> None:
        self.name = name
        self.parts = tuple(map(as_term, parts))
        try:
            with np.errstate(all="ignore"):  # the side of a choice that is not taken may be NaN
                self.value = float(_OPERATIONS[name](*(part.value for part in self.parts)))
        except (ArithmeticError, TypeError):
            self.value = math.nan


def _sech(x: Any) -> Any:
    decay = np.exp(-x)  # cosh would overflow on a thin strip
    return 2 * decay / (1 + decay * decay)


def _round_up(x: Any, step: Any) -> Any:
    return np.ceil(np.round(x / step, 9)) * step  # 50.0000000001 is 50, not 51


def _extreme(of_floats: Callable[..., float], of_arrays: np.ufunc, *values: Any) -> Any:
    """NumPy is slow on single numbers, and Python's own max and min would drop a NaN."""
    is_plain = set(map(type, values)) <= {float, int} and not math.isnan(sum(values))
    return float(of_floats(values)) if is_plain else reduce(of_arrays, values)


def _normal_deviate(probability: Any) -> Any:
    if isinstance(probability, np.ndarray):
        return np.vectorize(_normal_deviate, [float])(probability)
    return NormalDist().inv_cdf(probability) if 0 < probability < 1 else math.nan


_OPERATIONS: dict[str, Callable[..., Any]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "^": operator.pow,
    "<": operator.lt,
    "<=": operator.le,
    "negative": operator.neg,
    "abs": abs,
    "root": lambda x, degree: x ** (1 / degree),
    "max": partial(_extreme, max, np.maximum),
    "min": partial(_extreme, min, np.minimum),
    "sum": lambda *values: sum(values),
    "tanh": np.tanh,
    "sin": np.sin,
    "cos": np.cos,
    "tan": np.tan,
    "log10": np.log10,
    "ln": np.log,
    "normal deviate": _normal_deviate,
    "if": lambda test, yes, no: np.where(np.asarray(test), yes, no),
    "sech": _sech,
    "round up": _round_up,
    "tidy": lambda noise: 0.0,
    "series": lambda general, expanded: expanded,
    "alternating series": lambda general, expanded: expanded,
}


def _apply(name: str, *values: Value) -> Value:
    for value in values:
        if isinstance(value, Term):
            return Operation(name, *values)
    return _OPERATIONS[name](*values)


def exact(constant: float, like: Value) -> Value:
    """A constant that prints as π⁵ or √3 beside Terms, and not as its decimals."""
    return Number(constant) if isinstance(like, Term) else constant


def root(value: Value, degree: int = 2) -> Value:
    return value ** (1 / degree) if type(value) is float else _apply("root", value, degree)


def largest(*values: Value) -> Value:
    return _apply("max", *values)


def smallest(*values: Value) -> Value:
    return _apply("min", *values)


def total(values: Iterable[Value]) -> Value:
    return _apply("sum", *values)


def tanh(value: Value) -> Value:
    return _apply("tanh", value)


def sin(angle: Value) -> Value:
    return _apply("sin", angle)


def cos(angle: Value) -> Value:
    return _apply("cos", angle)


def tan(angle: Value) -> Value:
    return _apply("tan", angle)


def log10(value: Value) -> Value:
    return _apply("log10", value)


def ln(value: Value) -> Value:
    return _apply("ln", value)


def normal_deviate(probability: Value) -> Value:
    return _apply("normal deviate", probability) + 0.0


def settled(value: Value) -> Value:
    """A Term's number where it is known, so that a report prints only the side that is chosen."""
    return value.value if isinstance(value, Term) and not math.isnan(value.value) else value


def choose(test: Value, yes: Value, no: Value) -> Value:
    """One of two values. Both are worked out, so neither may raise."""
    if not isinstance(test, Term | np.ndarray):
        return yes if test else no
    return _apply("if", test, yes, no)


def pick(position: Value, *options: Value) -> Value:
    """The option for an argument that is a word, by the word's position from 0."""
    result = options[-1]
    for index in reversed(range(len(options) - 1)):
        result = choose(position < index + 0.5, options[index], result)
    return result


def sech(value: Value) -> Value:
    return _apply("sech", value)


def round_up(value: Value, step: Value) -> Value:
    return _apply("round up", value, step)


def tidy(value: Value, scale: float) -> Value:
    """Marks an expression that cancels out, so that it shows as 0 and not as 1.2e-17."""
    cancels = isinstance(value, Term) and abs(value.value) <= 1e-10 * scale
    return Operation("tidy", value) if cancels else value


def hypot(first: Value, second: Value) -> Value:
    """The length of a vector; written as a magnitude where one component was left out."""
    for left_out, other in ((first, second), (second, first)):
        if isinstance(left_out, float) and left_out == 0:
            return abs(other)
    return root(first**2 + second**2)


def odd_series(term: Callable[[Value], Value], last: int, alternating: bool = False) -> Value:
    """The sum of `term(n)` for n = 1, 3, ... `last`, which prints with a Σ."""
    result = term(1)
    for n in range(3, last + 1, 2):
        result = result - term(n) if alternating and n % 4 == 3 else result + term(n)
    if not isinstance(result, Term):
        return result
    return Operation("alternating series" if alternating else "series", term(INDEX), result)


INDEX = Symbol("n", "ratio", 1.0)
