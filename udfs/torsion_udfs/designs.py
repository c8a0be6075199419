"""Worksheet functions for a whole design sheet in a range, read and checked as a file is.

What checks a sheet is imported at the first call, to keep the start quick.
"""

from __future__ import annotations

import re
from math import isnan
from typing import TYPE_CHECKING

from torsion_xl.errors import InputError
from torsion_xl.tables.rows import BadInput
from torsion_xl.units.choice import NO_CHOICE, Choice
from torsion_xl.units.unit import Unit

from .declaration import UNITS, Argument, declare
from .ranges import each, flatten, single
from .reading import Reading, choice_of, word
from .sheets import NO_DESIGN, kept, sheet_given

if TYPE_CHECKING:
    from torsion_xl.calculation.analysis import Analysis

TOPIC = "A whole design sheet"
_DESIGN = Argument(
    "design",
    "A range that holds a whole design sheet, with its labels and titled tables; or the cell "
    "that holds DESIGN_SHEET",
)


def _unit(analysis: Analysis, choice: Choice, kind: str) -> Unit:
    return choice.unit("", kind) or analysis.display.unit(kind)


@declare(TOPIC, _DESIGN, UNITS, example=("@design",))
def DESIGN_CHECKS(design: object, units: object) -> object:
    """Every check of a design sheet, worst first, as a table with headers. What was left out is a
    row too."""
    from torsion_xl.calculation.listing import check_rows

    choice = choice_of(units)
    analysis = sheet_given(design).analysis(choice)
    return check_rows(analysis, lambda kind: _unit(analysis, choice, kind))


@declare(
    TOPIC,
    Argument(
        "what",
        'verdict, utilisation, governs, chosen or remark; a result such as "moment in ULS", '
        '"diameter of NAME", "shape" or "critical speed 1"; the title of a check, alone or after '
        '"utilisation of", "limit of" or "verdict of"; or "diagram of moment"',
    ),
    _DESIGN,
    UNITS,
    example=("utilisation", "@design"),
)
def DESIGN_RESULT(what: object, design: object, units: object) -> object:
    """The verdict of a design sheet, or any one of its results."""
    from torsion_xl.calculation.by_name import result_called
    from torsion_xl.calculation.check import governing
    from torsion_xl.calculation.listing import TEXTS, diagram_rows, rest_after

    choice, sheet = choice_of(units), sheet_given(design)

    def one(cell: object) -> object:
        name = " ".join(word("what", cell).split())
        if name.lower() == "remark" and not sheet.is_design(choice):
            return NO_DESIGN
        analysis = sheet.analysis(choice)
        if name.lower() in TEXTS:
            return TEXTS[name.lower()](analysis)
        if shown := re.fullmatch(r"(?i)rest after (-?\d+)", name):
            return rest_after(analysis, max(int(shown[1]), 0))
        # A number has no room for a warning, and what was not read may have changed it.
        for omission in analysis.design.left_out:
            if omission in analysis.left_out:
                raise InputError(str(omission))
        if analysis.problems and (name.lower().startswith("utili") or " of " not in name):
            raise BadInput(*analysis.problems)
        if name.lower() in ("utilisation", "utilization"):
            worst = governing(analysis.checks)
            return worst.utilisation if worst else ""
        if name.lower().startswith("diagram of "):
            return diagram_rows(
                analysis, name[len("diagram of ") :], lambda kind: _unit(analysis, choice, kind)
            )
        value, kind = result_called(analysis, name)
        if isinstance(value, str):
            return value
        if isnan(value):
            raise InputError(f"the sheet does not give enough for {name}")
        return Reading(choice, True, analysis.design.typed_units()).result(value, kind)

    cells = flatten(what)
    return one(cells[0]) if len(cells) == 1 else each(one, what)


@declare(
    TOPIC,
    Argument("inputs", "The range that holds the inputs. It must not hold any of the results"),
    Argument(
        "now",
        "NOW(), to read all that is typed on the sheet at every change. Of formulas, only those "
        "within inputs are read",
        True,
    ),
    Argument("materials", "A table of materials, if it is not on a sheet called Materials", True),
    Argument("answers", "A table of Typed and Means, if it is not on a sheet called Read as", True),
    example=("@design",),
)
def DESIGN_SHEET(inputs: object, now: object, materials: object, answers: object) -> object:
    """Reads a design sheet once, and gives a short text that stands for it in DESIGN_RESULT,
    DESIGN_CHECKS and DESIGN_CELL."""
    # Given `now`, the host has made `inputs` the whole sheet. If it found `materials` on a sheet
    # of their own, it has put that sheet's name in `now`.
    title = single(now, "now")
    name = title if isinstance(title, str) and title else "Materials"
    return kept(inputs, materials, name, answers=answers)


@declare(
    TOPIC,
    _DESIGN,
    Argument("row", "The row's number, counted from the top of the design: ROW()", True),
    Argument("column", "The number of the column whose header names the result: COLUMN()", True),
    example=("@schedule", 2, 5),
)
def DESIGN_CELL(design: object, row: object, column: object) -> object:
    """The result that belongs in one cell of a schedule, in the unit of its header. With no row
    and column, every cell."""
    table = sheet_given(design).results(NO_CHOICE)
    place = single(row, "row"), single(column, "column")
    if place == (None, None):
        return table
    numbers = [int(each) for each in place if isinstance(each, int | float) and 1 <= each < 2e6]
    if len(numbers) < 2:
        raise InputError("row and column must be numbers from 1 up; give ROW() and COLUMN()")
    down, across = numbers
    return table[down - 1][across - 1] if down <= len(table) and across <= len(table[0]) else ""
