"""The one derivation of a verdict, and the guard between the working and the solver."""

from math import nan

import pytest

from samples import STEPPED_SHAFT, job
from torsion_xl.calculation.check import Check, Findings, Role, worst_of_each
from torsion_xl.calculation.summary import Disagreement
from torsion_xl.errors import Omission, Problem
from torsion_xl.kinds.member.working.terms import SegmentTerms

OK, OVER = Check("a", 1.0, 1.0), Check("b", -1.001, 1.0)
LEFT_OUT, BAD = [Omission("A1", "x")], [Problem("A1", "x")]


@pytest.mark.parametrize(
    ("findings", "verdict"),
    [
        (Findings([OK]), "PASS"),
        (Findings([OK, OVER]), "FAIL"),
        (Findings([OK], LEFT_OUT), "INCOMPLETE"),
        (Findings([OVER], LEFT_OUT), "FAIL"),
        (Findings([OK], (), BAD), "ERROR"),
        (Findings([OK, Check("c", 5.0)]), "PASS"),
        (Findings([OK, Check("c", 5.0, role=Role.NEEDED)]), "INCOMPLETE"),
        (Findings([OK, Check("c", nan, 1.0)]), "INCOMPLETE"),
        (Findings([OK._replace(role=Role.IMPLIED)]), "not checked"),
        (Findings([OVER._replace(role=Role.IMPLIED)]), "FAIL"),
        (Findings([Check("d", 1.4, 1.5, is_minimum=True)]), "FAIL"),
        (Findings([Check("d", 0.0, 0.2, is_minimum=True)]), "FAIL"),
        (Findings([Check("d", 1.6, 1.5, is_minimum=True)]), "PASS"),
    ],
)
def test_the_verdict(findings, verdict):
    assert findings.verdict == verdict


def test_the_worst_case_is_the_greatest_demand_or_the_least_safety():
    def worst(values, **how):
        cases = (
            Check("a", value, 9.0, case=name, **how)
            for name, value in zip("xyz", values, strict=True)
        )
        return [check.case for check in worst_of_each(cases)]

    assert (worst([2.0, -3.0, 1.0]), worst([2.0, 1.0, 3.0], is_minimum=True)) == (["y"], ["y"])
    assert worst([2.0, nan, 1.0]) == ["y"]


def test_the_worst_is_by_utilisation_where_the_limits_differ():
    sides = [Check("a", 5.0, 10.0, case="thick"), Check("a", 3.0, 4.0, case="thin")]
    assert [check.case for check in worst_of_each(sides)] == ["thin"]


def test_working_that_misses_the_solver_stops_the_report(monkeypatch):
    right = SegmentTerms.tau
    monkeypatch.setattr(SegmentTerms, "tau", lambda *given: 1.001 * right(*given))
    with pytest.raises(Disagreement, match="Shear stress in BD"):
        job(STEPPED_SHAFT).report()
