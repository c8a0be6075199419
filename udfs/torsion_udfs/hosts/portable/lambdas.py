"""A closed-form function as the text of a named LAMBDA, from its one Formula."""

from collections.abc import Container, Iterable

from torsion_xl.errors import TorsionError
from torsion_xl.mechanics.formula import ANY_UNITS, Derived, Formula
from torsion_xl.mechanics.terms import Constant, Symbol, Term
from torsion_xl.mechanics.variables import VARIABLES
from torsion_xl.notation import excel
from torsion_xl.notation.excel import Excel
from torsion_xl.notation.writer import ATOM, Leaf, Written
from torsion_xl.units.choice import parse_choice

MAX_LENGTH = 8192  # of a formula in Excel
_LONG = 60  # characters; a LET has room for only 126 names
WHY = (
    '_xlfn.LAMBDA(_xlpm.cell,IF(ISERROR(_xlpm.cell),"#VALUE! is for text, a missing input or '
    'units that this workbook does not know; #NUM! is for impossible input",""))'
)


def factors(formula: Formula[...], units: str) -> list[float | None] | None:
    """Each argument's factor to SI, and then the result's; None if a LAMBDA cannot give a number.

    An argument with no unit has None, and may then only be zero.
    """
    kinds = {name: VARIABLES[name].kind for name in formula.names} | {"result": formula.kind}
    kinds = {name: "ratio" if kind == "word" else kind for name, kind in kinds.items()}
    try:
        choice = parse_choice(units)
        choice.check_names(formula.names)
        chosen = [(choice.unit(name, kind), kind) for name, kind in kinds.items()]
    except TorsionError:
        return None
    is_plain = not choice and formula.needs == ANY_UNITS
    found = [
        unit.factor if unit else 1.0 if is_plain or kind == "ratio" else None
        for unit, kind in chosen
    ]
    return found if found[-1] else None


def lambda_of(formula: Formula[...], unit_texts: Iterable[str] = ()) -> str:
    """It knows these `units` texts, and gives #VALUE! for any other."""
    known = {
        text: found
        for text in dict.fromkeys(["", *unit_texts])
        if (found := factors(formula, text))
    }
    return _Lambda(formula, known).text()


class _Naming(Excel):
    """Gives each long expression a name, so that one which comes again is not written again."""

    def __init__(self, leaf: Leaf, lists: Container[Term]) -> None:
        super().__init__(leaf, lists)
        self.bound: dict[str, str] = {}  # each expression's name, in the order of their use

    def name(self, text: str) -> str:
        return self.bound.setdefault(text, f"_xlpm.v_{len(self.bound)}")

    def write(self, term: Term) -> Written:
        text, binding = super().write(term)
        return (self.name(text), ATOM) if len(text) > _LONG else (text, binding)


class _Lambda:
    """Written with IF and products, never AND or MAX, so that it works on ranges cell by cell."""

    def __init__(self, formula: Formula[...], known: dict[str, list[float | None]]) -> None:
        self.formula, self.known = formula, known
        self.symbols = {name: Symbol(name, VARIABLES[name].kind) for name in formula.names}
        self.lists = [name for name in formula.names if VARIABLES[name].is_list]
        self.names: dict[Term, str] = {
            symbol: f"_xlpm.si_{name}" for name, symbol in self.symbols.items()
        }
        self.writer = _Naming(self._leaf, {self.symbols[name] for name in self.lists})

    def _leaf(self, term: Symbol) -> Written:
        if isinstance(term, Derived) and term not in self.names:  # a step that only a rule uses
            return self.writer.write(term.body)
        return excel.number(term.value) if isinstance(term, Constant) else self.names[term], ATOM

    def text(self) -> str:
        formula = self.formula
        arguments: list[Symbol | list[Symbol]] = [
            [symbol] if name in self.lists else symbol for name, symbol in self.symbols.items()
        ]
        result = formula(*arguments)
        steps = [node for node in result.walk() if isinstance(node, Derived)]
        for step in steps:
            text, binding = self.writer.write(step.body)
            self.names[step] = text if binding == ATOM else self.writer.name(text)
        is_valid = self._is_valid(steps)
        matches = "+".join(
            f"{index}*EXACT(_xlpm.text,{excel.string(text)})"
            for index, text in enumerate(self.known, 1)
        )
        bindings = [
            ("_xlpm.text", 'IF(_xlfn.ISOMITTED(_xlpm.units),"",_xlpm.units&"")'),
            ("_xlpm.choice", matches or "0"),
            *(
                (self.names[self.symbols[name]], self._in_si(i, name))
                for i, name in enumerate(formula.names)
            ),
            *((name, text) for text, name in self.writer.bound.items()),
        ]
        value = f"IFERROR({self.names[result]}/{self._factor(-1)},#NUM!)"
        body = f"IF({is_valid},{value},#NUM!)"
        if len(self.lists) < len(formula.names):
            body = f'IF({self._is_blank()},"",{body})'
        if self.lists:
            body = f"IF({self._lists_match()},{body},#VALUE!)"
        declared = [
            f"_xl{'pm' if i < formula.required else 'op'}.{name}"
            for i, name in enumerate((*formula.names, "units"))
        ]
        listed = ",".join(f"{name},{value}" for name, value in bindings)
        body = f"IF(_xlpm.choice=0,#VALUE!,{body})"
        return f"_xlfn.LAMBDA({','.join(declared)},_xlfn.LET({listed},{body}))"

    def _factor(self, index: int) -> str:
        options = [
            excel.number(float(f"{f:.15g}")) if (f := each[index]) else "#VALUE!"
            for each in self.known.values()
        ]
        return (
            f"CHOOSE(_xlpm.choice,{','.join(options)})"
            if len(set(options)) > 1
            else next(iter(options), "1")
        )

    def _in_si(self, index: int, name: str) -> str:
        """Only a number sorts before empty text. Unlike ISNUMBER, the test hands an error on."""
        x = f"_xlpm.{name}"
        read = f'IF({x}<"",IF({x}=0,0,{x}*{self._factor(index)}),#VALUE!)'
        if VARIABLES[name].words:
            read = "#VALUE!"
            for position, (word, _) in enumerate(VARIABLES[name].words):
                read = f'IF(TRIM({x}&"")={excel.string(word)},{position},{read})'
        if index < self.formula.required:
            return read
        default = excel.number(self.formula.defaults[index])
        return f'IF(_xlfn.ISOMITTED({x}),{default},IF({x}="",{default},{read}))'

    def _is_valid(self, steps: list[Derived]) -> str:
        """Its first factor hands on an error in any argument."""
        signs = {"positive": ">0", "not negative": ">=0"}
        sums, tests = [], []
        for name, symbol in self.symbols.items():
            x = self.names[symbol]
            sums.append(f"SUM({x})" if name in self.lists else x)
            if VARIABLES[name].sign in signs:
                tests.append(
                    (f"MIN({x})" if name in self.lists else x) + signs[VARIABLES[name].sign]
                )
        rules = (
            f"IFERROR({self.writer.text(condition)},FALSE)"
            for step in steps
            for condition in step.conditions
        )
        return "*".join(
            f"({test})" for test in (f"1+0*({'+'.join(sums)})", *tests, *dict.fromkeys(rules))
        )

    def _is_blank(self) -> str:
        """A row is blank if its required cells are, leaving aside single cells beside ranges."""
        names = [
            f"_xlpm.{name}"
            for name in self.formula.names[: self.formula.required]
            if name not in self.lists
        ]
        sizes = [f"ROWS({x})*COLUMNS({x})" for x in names]
        return "*".join(
            f'(({x}="")+({size}=1)*(MAX({",".join(sizes)})>1))'
            for x, size in zip(names, sizes, strict=True)
        )

    def _lists_match(self) -> str:
        """A row times a column would make a table, and a plausible wrong sum."""
        first, second = (f"_xlpm.{name}" for name in self.lists)
        same = f"(ROWS({first})=ROWS({second}))*(COLUMNS({first})=COLUMNS({second}))"
        return f"{same}+(ROWS({second})*COLUMNS({second})=1)"
