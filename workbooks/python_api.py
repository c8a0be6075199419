"""Writes torsion_xl/formulas.py: a typed, documented function for each closed-form declaration."""

import textwrap

from torsion_udfs import DECLARATIONS
from torsion_udfs.declaration import Declaration
from torsion_udfs.examples import TABLES, example_result, table_name
from torsion_xl.mechanics.variables import VARIABLES
from torsion_xl.units.choice import parse_choice

_HEAD = """\
\"""The closed-form worksheet functions for Python, under the same names in lower case.

Do not edit: python workbooks/rebuild.py writes this file from the declarations.
\"""

from collections.abc import Sequence

from .api import N, evaluate
"""


def _wrapped(text: str, indent: int, hanging: int = 0) -> str:
    first, rest = " " * indent, " " * (indent + hanging)
    return textwrap.fill(text, 96, initial_indent=first, subsequent_indent=rest)


def _example(declaration: Declaration) -> list[str]:
    """The declaration's example, as a doctest with quantities."""
    formula = declaration.formula
    cells = dict(zip((*formula.names, "units"), declaration.example, strict=False))
    choice = parse_choice(cells.pop("units", ""))

    def written(name: str, cell: object) -> str:
        if table := table_name(cell):
            return f"[{', '.join(written(name, value) for (value,) in TABLES[table])}]"
        unit = None if VARIABLES[name].words else choice.unit(name, VARIABLES[name].kind)
        if not unit:
            return repr(cell).replace("'", '"')
        # Without its kind, a kilogram is read as a force.
        kind = f', "{VARIABLES[name].kind}"' if "kg" in unit.text else ""
        return f'q("{cell} {unit.text}"{kind})'

    given = [f"{name}={written(name, cell)}" for name, cell in cells.items() if cell is not None]
    unit = choice.unit("result", formula.kind)
    kind = f', "{formula.kind}"' if unit and "kg" in unit.text else ""
    number = f'result / q("1 {unit.text}"{kind})' if unit else "result"
    return [
        *[">>> from torsion_xl import quantity as q"] * bool(choice),
        f">>> result = {declaration.name.lower()}(",
        *(f"...     {argument}," for argument in given),
        "... )",
        f'>>> print(f"{{float({number.replace(chr(34), chr(39))}):.4g}}")',
        f"{example_result(declaration):.4g}",
    ]


def _parameter(declaration: Declaration, index: int) -> str:
    formula = declaration.formula
    name, default = formula.names[index], formula.defaults[index]
    variable = VARIABLES[name]
    default = f'"{variable.words[int(default)][0]}"' if variable.words else default
    hint = "str" if variable.words else "N | float"
    hint = "Sequence[N | float]" if variable.is_list else hint
    return f"    {name}: {hint}" + (f" = {default}," if index >= formula.required else ",")


def _function(declaration: Declaration) -> str:
    formula = declaration.formula
    source = f"{formula.function.__module__.rpartition('.')[2]}.{formula.function.__name__}"
    helps = (_wrapped(f"{name}: {VARIABLES[name].help}.", 8, 4) for name in formula.names)
    return "\n".join(
        [
            f"def {declaration.name.lower()}(",
            *(_parameter(declaration, index) for index in range(len(formula.names))),
            ") -> N:",
            _wrapped(f'"""{formula.help}', 4),
            "\n    Args:",
            *helps,
            "",
            *(f"    {line}" for line in _example(declaration)),
            '    """',
            "    return evaluate(",
            _wrapped(", ".join([source, *formula.names]), 8),
            "    )",
        ]
    )


def python_api() -> str:
    declared = [each for each in DECLARATIONS.values() if each.formula]
    modules = sorted({each.formula.function.__module__.rpartition(".")[2] for each in declared})
    names = "".join(f'    "{name}",\n' for name in sorted(each.name.lower() for each in declared))
    imported = "".join(f"    {name},\n" for name in modules)
    head = f"{_HEAD}from .mechanics import (\n{imported})\n\n__all__ = [\n{names}]"
    return "\n\n\n".join([head, *map(_function, declared)]) + "\n"
