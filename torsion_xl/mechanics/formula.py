"""One definition per formula: its arithmetic, symbol, source and range of validity."""

from __future__ import annotations

import inspect
import math
import re
from collections.abc import Callable, Mapping, Sequence
from operator import itemgetter
from typing import Any, Final, Generic, Literal, ParamSpec

import numpy as np

from .errors import ImpossibleError
from .terms import Symbol, Term, Value, as_term, value_of
from .variables import VARIABLES

P = ParamSpec("P")

OUT_OF_RANGE = "the numbers are too large or too small to calculate with; check their units"


# Whether plain numbers in consistent units will do. A speed would be rad/s, which nobody who types
# 1450 in a cell means. An empirical fit holds only in the units that it was made in.
ANY_UNITS: Final = "any"
UNITS_IN_CELLS: Final = "units in cells"
UNITS_ALWAYS: Final = "units always"
Needs = Literal["any", "units in cells", "units always"]


class Rule:
    """A condition on the arguments that `holds` names. In `message`, {name} shows an argument."""

    def __init__(self, holds: Callable[..., Any], message: str) -> None:
        self.holds = holds
        self.message = message
        self.names = tuple(inspect.signature(holds).parameters)


class BrokenRule(ImpossibleError):
    """Arguments outside a formula's range. `broken` marks which elements of an array are."""

    def __init__(self, message: str, broken: Any, arguments: Mapping[str, Any]) -> None:
        self.template = message
        self.broken = np.asarray(broken)
        self.names: list[str] = re.findall(r"{(\w+)}", message)
        first = int(np.argmax(self.broken))
        shown = {}
        for name in self.names:
            if not VARIABLES[name].is_list:
                values = np.broadcast_arrays(arguments[name], self.broken)[0]
                shown[name] = f"{values.flat[first]:.10g}"
        super().__init__(self.explain(shown))

    def explain(self, shown: Mapping[str, str]) -> str:
        """The message, quoting the arguments as the user wrote them."""
        words = {name: name.replace("_", " ") for name in self.names}
        return self.template.format_map(
            {
                name: f"{word} ({shown[name]})" if name in shown else word
                for name, word in words.items()
            }
        )


class Derived(Symbol):
    """A quantity with the expression that gives it: one step of a calculation."""

    def __init__(self, symbol: str, kind: str, body: Value, label: str, source: str = "") -> None:
        self.body = as_term(body)
        super().__init__(symbol, kind, self.body.value, label)
        self.parts = (self.body,)
        self.source = source
        self.conditions: list[Term] = []


class Formula(Generic[P]):
    """Called with numbers or arrays it gives the value; with Terms, a Derived step."""

    def __init__(
        self,
        function: Callable[P, Value],
        label: str,
        symbol: str,
        kind: str,
        source: str,
        rules: Sequence[Rule],
        needs: Needs,
    ) -> None:
        self.function: Callable[..., Any] = function
        self.label, self.symbol, self.kind, self.source = label, symbol, kind, source
        self.needs = needs
        self.help = " ".join((function.__doc__ or "").split())
        self.signature = inspect.signature(function)
        parameters = self.signature.parameters.values()
        self.names = tuple(parameter.name for parameter in parameters)
        self.required = sum(parameter.default is parameter.empty for parameter in parameters)
        self._rules = [(rule, _picker([self.names.index(n) for n in rule.names])) for rule in rules]
        # Each float must pass its floor: just under zero where zero is allowed.
        floors = {"positive": 0.0, "not negative": -math.ulp(0.0), "any": -math.inf}
        self._floors = [floors[VARIABLES[name].sign] for name in self.names]
        self.defaults = tuple(0.0 if p.default is p.empty else float(p.default) for p in parameters)

    def __call__(self, *args: P.args, **kwargs: P.kwargs) -> Any:
        values: tuple[Any, ...] = args
        if kwargs or not self.required <= len(values) <= len(self.names):
            bound = self.signature.bind(*args, **kwargs)
            bound.apply_defaults()
            values = bound.args
        values += self.defaults[len(values) :]
        for value, floor in zip(values, self._floors):  # noqa: B905 (strict is slow, on a hot path)
            if type(value) is not float or not value > floor:
                if any(map(_holds_terms, values)):
                    return self._record(values)
                self._check_signs(values)
                break
        self._check_rules(values)
        return self.function(*values)

    def _check_signs(self, values: Sequence[Any]) -> None:
        for name, value in zip(self.names, values, strict=True):
            check_sign(name, value)

    def _check_rules(self, values: Sequence[Any]) -> None:
        for rule, pick in self._rules:
            holds = rule.holds(*pick(values))
            if holds is not True and holds is not np.True_ and not np.all(holds):
                named = dict(zip(self.names, values, strict=True))
                raise BrokenRule(rule.message, np.logical_not(holds), named)

    def _record(self, values: tuple[Any, ...]) -> Term:
        flat = [
            item for value in values for item in (value if isinstance(value, list) else [value])
        ]
        known = next((item.derived for item in flat if isinstance(item, Symbol)), {})
        key = (self, *flat)
        if key not in known:
            if not any(math.isnan(value_of(item)) for item in flat):
                numbers = [_numbers(value) for value in values]
                self._check_signs(numbers)
                self._check_rules(numbers)
            step = Derived(self.symbol, self.kind, self.function(*values), self.label, self.source)
            conditions = (rule.holds(*pick(values)) for rule, pick in self._rules)
            step.conditions = [holds for holds in conditions if isinstance(holds, Term)]
            known[key] = step
        return known[key]


def _picker(positions: Sequence[int]) -> Callable[[Sequence[Any]], Sequence[Any]]:
    first, *others = positions
    return itemgetter(*positions) if others else itemgetter(slice(first, first + 1))


def check_sign(name: str, value: Any) -> None:
    sign = VARIABLES[name].sign
    for item in value if isinstance(value, list) else (value,):
        holds = sign == "any" or (item > 0 if sign == "positive" else item >= 0)
        if holds is not True and not np.all(holds):
            demand = "be greater than zero" if sign == "positive" else "not be negative"
            raise BrokenRule(f"{{{name}}} must {demand}", np.logical_not(holds), {name: item})


def _holds_terms(value: Any) -> bool:
    return isinstance(value[0] if isinstance(value, list) and value else value, Term)


def _numbers(value: Any) -> Any:
    return [value_of(item) for item in value] if isinstance(value, list) else value_of(value)


def formula(
    label: str, symbol: str, kind: str, source: str, *rules: Rule, needs: Needs = ANY_UNITS
) -> Callable[[Callable[P, Value]], Formula[P]]:
    """Make a Formula of a function whose parameters are named in VARIABLES.

    `label` names the step in a report, and the function's docstring is its help.
    """
    return lambda function: Formula(function, label, symbol, kind, source, rules, needs)


def step(symbol: str, kind: str, value: Value, label: str, source: str = "") -> Any:
    """Name a piece of arithmetic as a step of the working; numbers and arrays pass through."""
    return Derived(symbol, kind, value, label, source) if isinstance(value, Term) else value
