"""The working that is printed must be the calculation that was done."""

import math
import re
from statistics import NormalDist

import pytest
from hypothesis import given, settings
from pytest import approx

from awkward import AWKWARD
from examples import EXAMPLES
from members import members
from samples import job
from torsion_xl.calculation.working import Step
from torsion_xl.mechanics.terms import Solved, value_of
from torsion_xl.notation import excel
from torsion_xl.notation.excel import Excel
from torsion_xl.output.figures import draw
from torsion_xl.output.steps import figures_for, printed_unit
from torsion_xl.units.formatting import rounded
from torsion_xl.units.systems import SYSTEMS

BOOKS = {**EXAMPLES, "awkward": AWKWARD}
CALCULATOR = {
    "PI": lambda: math.pi,
    "SQRT": math.sqrt,
    "ABS": abs,
    "MAX": lambda *x: max(x),
    "MIN": lambda *x: min(x),
    "TANH": math.tanh,
    "EXP": math.exp,
    "SIN": math.sin,
    "COS": math.cos,
    "TAN": math.tan,
    "LOG10": math.log10,
    "NORMSINV": NormalDist().inv_cdf,
    "IF": lambda test, yes, no: yes if test else no,
    "ROUND": round,
    "ROUNDUP": lambda x, _: math.ceil(x),
}


def steps(calculation):
    return [block for block in calculation.working if isinstance(block, Step)]


@pytest.mark.parametrize("system", SYSTEMS)
@pytest.mark.parametrize("name", BOOKS)
def test_the_printed_numbers_give_the_printed_result(name, system):
    worked = [
        step
        for each in job(BOOKS[name], system).report().calculations
        for step in steps(each)
        if step.body is not None
    ]
    assert worked
    for step in worked:

        def printed(term, step=step):
            shown = printed_unit(step, term.kind).factor
            number = float(rounded(term.value / shown, figures_for(step))) * (
                shown / step.unit(term.kind).factor
            )
            return f"({excel.number(number)})", 4

        expression = Excel(printed).text(step.body).replace("^", "**")
        expected = step.term.value / step.unit(step.term.kind).factor
        largest = max(abs(float(n)) for n in re.findall(r"\d[\d.]*(?:E[-+]\d+)?", expression))
        assert eval(expression, CALCULATOR) == approx(
            expected, rel=1e-3, abs=0 if expected else 1e-4 * largest
        ), step.term.label


def as_sheet(member):
    def line(*cells):
        return ",".join("" if cell != cell else str(cell) for cell in cells)

    sizes = ("diameter", "bore", "height", "width", "web", "flange")
    units = {"force": "N", "axial": "N", "distributed force": "N/m"}
    return "\n".join(
        [
            "Allowable twist,1 deg\nSegments",
            f"Length [m],Shape,{','.join(f'{size} [m]' for size in sizes)},G [Pa],E [Pa],"
            "Allowable shear [MPa],Allowable stress [MPa]",
            *(
                line(
                    s.end - s.start,
                    s.section.shape,
                    *(s.section.sizes.get(size, math.nan) for size in sizes),
                    s.shear_modulus,
                    s.youngs_modulus,
                    60,
                    100,
                )
                for s in member.segments
            ),
            "Loads\nType,At [m],To [m],Value,End value,Unit,Plane",
            *(
                line(a.kind, a.at, a.to, a.value, a.end_value, units.get(a.kind, "Nm"), a.plane)
                for a in member.loads
            ),
            "Supports\nAt [m],Type,Settlement [m],Twist [rad]",
            *(line(s.at, s.kind, s.settlement, s.twist) for s in member.supports),
        ]
    )


@settings(max_examples=60)
@given(members())
def test_statics_by_hand_agrees_with_the_solver(member):
    found = job(as_sheet(member))
    (checked,), (calculation,) = found.analyses, found.report().calculations
    assert calculation.verdict == checked.verdict
    # Writing it out has raised a Disagreement if any working misses the solver's value.
    for check in checked.checks:
        if check.segment is not None and check.kind == "stress" and abs(check.demand) > 1:
            term = check.working()[0]
            assert abs(value_of(term)) == approx(abs(check.demand), rel=1e-6)
            assert not isinstance(term, Solved)
    assert all(
        step.term.value == 0 for step in steps(calculation) if step.term.label.endswith("must be 0")
    )
    assert "nan" not in draw(calculation.sketches[0]).svg()


def test_a_long_schedule_is_worked_for_its_governing_and_failing_rows():
    found = job(
        "Name,Torque [N·m],Diameter [mm],Allowable shear [MPa]\n"
        + "".join(f"S{i},{50 * i},50,60\n" for i in range(1, 32))
    )

    def worked(**options):
        return [
            block.text
            for block in found.report(**options).calculations[0].working
            if hasattr(block, "level")
        ]

    assert worked() == ["S30", "S31"]
    assert len(worked(all_rows=True)) == 31
