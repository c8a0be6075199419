"""The add-in's VBA: our hand-written modules, and what is generated from the declarations."""

from collections.abc import Sequence
from importlib.resources import files

from torsion_xl.files.values import ERROR_NUMBERS

from ...declaration import CATEGORY, Declaration
from ...helpers import WHY
from ..basic import check_declarations, first_line, literal, parameters

_PER_PROCEDURE = 10  # VBA limits the size of one procedure
_WRITTEN_BY_HAND = {WHY: "Why", "DESIGN_SHEET": "WholeSheet", "DESIGN_CELL": "KeptCell"}


def _source(name: str) -> str:
    return files(__package__).joinpath(name).read_text(encoding="ascii")


def _wrapper(declaration: Declaration) -> str:
    names = ", ".join(parameters(declaration))
    call = f'Answer("{declaration.name}", Array({names}))'
    if declaration.name in _WRITTEN_BY_HAND:
        call = f"{_WRITTEN_BY_HAND[declaration.name]}({names})"
    return f"Public {first_line(declaration)}\n    {declaration.name} = {call}\nEnd Function\n"


def _error_numbers() -> str:
    cases = "".join(
        f'        Case "{code}": ErrorNumber = {number}\n' for code, number in ERROR_NUMBERS.items()
    )
    return (
        "Private Function ErrorNumber(ByVal code As String) As Long\n    Select Case "
        f"code\n{cases}    End Select\nEnd Function\n"
    )


def _help(declarations: Sequence[Declaration]) -> str:
    def described(each: Declaration) -> str:
        arguments = ", _\n        ".join(literal(argument.help) for argument in each.arguments)
        return (
            f'    Application.MacroOptions Macro:="{each.name}", Category:="{CATEGORY}", _\n'
            f"        Description:={literal(each.help)}, _\n"
            f"        ArgumentDescriptions:=Array({arguments})\n"
        )

    starts = range(0, len(declarations), _PER_PROCEDURE)
    calls = "".join(f"    DescribeFrom{start}\n" for start in starts)
    parts = [
        "Option Explicit\nOption Private Module\n",
        f"Public Sub DescribeFunctions()\n{calls}End Sub\n",
    ]
    for start in starts:
        body = "".join(map(described, declarations[start : start + _PER_PROCEDURE]))
        parts.append(f"Private Sub DescribeFrom{start}()\n{body}End Sub\n")
    return "\n".join(parts)


def _names(declarations: Sequence[Declaration]) -> str:
    lines = "".join(f'    OurNames = OurNames & "{each.name}|"\n' for each in declarations)
    return f'Private Function OurNames() As String\n    OurNames = "|"\n{lines}End Function\n'


def modules(declarations: Sequence[Declaration]) -> dict[str, str]:
    check_declarations(declarations)
    return {
        "TorsionFunctions": "\n".join(
            [
                _source("calls.bas"),
                _source("sheets.bas"),
                _error_numbers(),
                *map(_wrapper, declarations),
            ]
        ),
        "TorsionBinding": "\n".join([_source("binding.bas"), _names(declarations)]),
        "TorsionHelp": _help(declarations),
        "TorsionPython": _source("python.bas"),
        "TorsionRibbon": _source("ribbon.bas"),
        "ThisWorkbook": _source("workbook.bas"),
    }
