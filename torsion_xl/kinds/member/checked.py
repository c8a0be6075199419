"""The one path that judges a member, for a sheet, a worksheet function or a program."""

from contextlib import nullcontext
from functools import cached_property
from math import inf

from ...calculation.analysis import Analysis
from ...calculation.check import Check, Doubt, Finding, Findings, Role, governing
from ...errors import InputError, Omission, Problem
from ...mechanics.member import searches
from ...mechanics.member.solution import Solution
from ...tables.rows import BadInput
from .cases import unused_cases
from .checks import CHECKS
from .checks.code import STEEL_CODE
from .checks.second_order import SECOND_ORDER
from .checks.worst import findings_of, limited
from .codes.loads import unfactored_cases
from .doubts import (
    ambiguous_hinges,
    free_bottom_flange,
    free_twist,
    open_mesh_angles,
    relieving_cases,
)
from .duty import faults_of_stages
from .results import Case, Results, if_known
from .stability import stability_of
from .variants import is_reversing


def judge(results: Results) -> Findings:
    """The worst that each check finds, with all that was left out."""
    found: list[Finding] = []
    problems: list[Problem] = []
    for check in CHECKS:  # one check's bad input must not hide another's
        try:
            with results.given.naming_rows() if results.design.name else nullcontext():
                found += findings_of(check, results)
        except BadInput as error:
            problems += error.problems
    if problems:
        raise BadInput(*dict.fromkeys(problems))
    return Findings.of(
        [
            *results.design.left_out,
            *unused_cases(results.design, results.member, results.given.combinations),
            *faults_of_stages(results),
            *ambiguous_hinges(results),
            *open_mesh_angles(results.given),
            *relieving_cases(results),
            *free_bottom_flange(results),
            *free_twist(results),
            *unfactored_cases(results.design, results.given.combinations),
            *found,
        ]
    )


def capacity_of(results: Results) -> tuple[float, Check]:
    """The factor on all loads at which the first limit is reached, and that check."""
    if any(isinstance(each, Omission) for each in findings_of(STEEL_CODE, results)):
        raise InputError("the code's check is not complete, so its capacity is not known")
    growing = [check for check in CHECKS if check.grows_with_load]

    def checks_at(scale: float) -> list[Check]:
        found = limited(growing, results.scaled(scale))
        checks = [each for each in found if isinstance(each, Check)]
        if all(check.role is Role.IMPLIED for check in checks):
            raise InputError("no limit applies; give an Allowable shear, stress or twist")
        return checks + [as_check(each) for each in found if isinstance(each, Doubt) and each.title]

    def as_check(doubt: Doubt) -> Check:
        place = "" if doubt.segment is None else results.place(doubt.segment)
        return Check(
            doubt.title,
            doubt.utilisation,
            1.0,
            kind="ratio",
            key=doubt.title.lower(),
            place=place,
            segment=doubt.segment,
        )

    each = (stability_of(results, case) for case in results.under("any"))
    may_move_further = any(loaded and loaded.moves_further for loaded in each)
    others = tuple(start for check in CHECKS for start in check.not_linear(results))
    return searches.greatest_factor(
        results.member,
        checks_at,
        lambda check: not check.key.startswith((SECOND_ORDER, *others)),
        may_move_further
        or any(check.not_linear(results) and check.places(results) for check in CHECKS),
    )


class CheckedMember(Analysis):
    """A judged member. `analysis.py` adds the ways in which it is given out."""

    def __init__(self, results: Results) -> None:
        self.given, self.results = results.given, results
        self.design, self.display = results.design, results.display
        self.findings = judge(results)
        if any(each.factors for each in self.findings.left_out):
            self.findings = self.findings.weighed(capacity=self.reserve)

    @property
    def reserve(self) -> float:
        """The factor on the loads that it would still pass under, where that is known."""
        return self.capacity[0] if self.capacity and self.capacity[0] > 0 else inf

    def parts(self) -> list[Findings]:
        return [self.findings]

    @cached_property
    def case(self) -> Case:
        """The case that governs, with its torque as typed. The working is for this one."""
        checks = [check for check in self.findings.checks if check.case]
        worst = governing(checks) or next(iter(checks), None)
        case = self.results.case(worst.case) if worst else self.results.cases[-1]
        return self.results.in_full(case if is_reversing(self.given) else case.steady or case)

    @property
    def solution(self) -> Solution:
        return self.case.solution

    @property
    def type(self) -> str:
        words = {"torque": "shaft", "y": "beam", "z": "beam", "axial": "bar"}
        found = {words[action] for action in self.results.actions} or {"shaft"}
        return found.pop() if len(found) == 1 else "combined actions"

    @cached_property
    def capacity(self) -> tuple[float, Check] | None:
        return if_known(lambda: capacity_of(self.results))
