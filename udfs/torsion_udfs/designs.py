"""Worksheet functions for a whole design sheet in a range, read and checked as a file is.

What checks a sheet is imported at the first call, to keep the start quick.
"""

from __future__ import annotations

from functools import lru_cache
from math import isnan
from typing import TYPE_CHECKING

from torsion_xl.errors import InputError
from torsion_xl.files.grid import Grid
from torsion_xl.tables.cells import is_empty
from torsion_xl.tables.rows import BadInput
from torsion_xl.units.choice import Choice
from torsion_xl.units.unit import Unit

from .declaration import UNITS, Argument, declare
from .ranges import as_rows, each, flatten
from .reading import Reading, choice_of, word
from .tables import Ranges

if TYPE_CHECKING:
    from torsion_xl.calculation.analysis import Analysis

TOPIC = "A whole design sheet"
_DESIGN = Argument(
    "design", "A range that holds a whole design sheet: its labels and its titled tables"
)


@lru_cache(maxsize=32)
def _solved(ranges: Ranges, choice: Choice) -> Analysis:
    from torsion_xl.kinds import SPECS, analyse
    from torsion_xl.tables.designs import read_design

    design = read_design(Grid("design", ranges.cells["design"], is_range=True), SPECS, choice)
    if design is None:
        raise InputError(
            "design holds no design sheet; select its labels and tables, with their titles and "
            "headers"
        )
    return analyse(design)


def _analysis(design: object, choice: Choice) -> Analysis:
    """One solve serves every cell that asks about the same range."""
    rows = list(as_rows(design))
    while rows and all(map(is_empty, rows[-1])):
        rows.pop()
    rows = [
        [
            None if cell == "" else float(cell) if type(cell) is int and cell > -2e9 else cell
            for cell in row
        ]
        for row in rows
    ]
    return _solved(Ranges(repr(rows), {"design": rows}), choice)


def _unit(analysis: Analysis, choice: Choice, kind: str) -> Unit:
    return choice.unit("", kind) or analysis.display.unit(kind)


@declare(TOPIC, _DESIGN, UNITS, example=("@design",))
def DESIGN_CHECKS(design: object, units: object) -> object:
    """Every check of a design sheet, worst first, as a table with headers. What was left out is a
    row too."""
    from torsion_xl.calculation.listing import check_rows

    choice = choice_of(units)
    analysis = _analysis(design, choice)
    return check_rows(analysis, lambda kind: _unit(analysis, choice, kind))


@declare(
    TOPIC,
    Argument(
        "what",
        'verdict, utilisation, governs or remark; a result such as "moment in ULS", '
        '"fatigue safety of NAME" or "critical speed 1"; or "diagram of moment" for a chart',
    ),
    _DESIGN,
    UNITS,
    example=("utilisation", "@design"),
)
def DESIGN_RESULT(what: object, design: object, units: object) -> object:
    """The verdict of a design sheet, or any one of its results."""
    from torsion_xl.calculation.check import governing
    from torsion_xl.calculation.listing import diagram_rows, first_remark, what_governs

    choice = choice_of(units)
    analysis = _analysis(design, choice)

    def one(cell: object) -> object:
        name = " ".join(word("what", cell).split())
        texts = {
            "verdict": lambda own: own.verdict,
            "governs": what_governs,
            "remark": first_remark,
        }
        if name.lower() in texts:
            return texts[name.lower()](analysis)
        # A number has no room for a warning, and what was not read may have changed it.
        for omission in analysis.design.left_out:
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
        value, kind = analysis.named_result(name)
        if isnan(value):
            raise InputError(f"the sheet does not give enough for {name}")
        return Reading(choice, True, analysis.design.typed_units()).result(value, kind)

    cells = flatten(what)
    return one(cells[0]) if len(cells) == 1 else each(one, what)
