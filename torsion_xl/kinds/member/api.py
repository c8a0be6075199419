"""Judges a member that a program built, by the same path as a design sheet."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from math import isnan

from ...calculation.check import Check
from ...errors import InputError
from ...mechanics.member.model import Member
from ...mechanics.member.searches import UnsizedSegment
from ...mechanics.member.snapshot import snapshot
from ...mechanics.member.solution import Peak, Solution
from ...tables.designs import design_of_ranges
from ...units.choice import NO_CHOICE
from ...units.systems import Display
from . import sizing
from .cases import Combination, combinations
from .checked import capacity_of, judge
from .inputs import Limits, MemberInput
from .results import Results
from .sheet import SPEC

NO_LIMITS = Limits()


@dataclass(frozen=True)
class Demand:
    """The peak of one result beside its limit. For buckling, the peak is one over the factor."""

    what: str
    peak: Peak
    limit: float
    of_segment: bool = True

    @property
    def segment(self) -> int | None:
        return self.peak.segment if self.of_segment else None

    @property
    def utilisation(self) -> float:
        return abs(self.peak.value) / self.limit


def demands(solution: Solution, limits: Limits = NO_LIMITS) -> list[Demand]:
    """Each result that has a limit, in its worst load case, and buckling where it fails.

    >>> from torsion_xl import Load, Member, Segment, Solution, Support, round_section
    >>> shaft = Segment(0, 900, round_section(50), allowable_shear=60)
    >>> solved = Solution(Member([shaft], [Load("torque", 900, 1e6)], [Support(0)]))
    >>> [(demand.what, round(demand.utilisation, 3)) for demand in demands(solved)]
    [('tau', 0.679)]
    """
    checks = judge(_results(solution, limits)).checks
    return [_demand(check) for check in checks if check.counts and not isnan(check.limit)]


def capacity(solution: Solution, limits: Limits = NO_LIMITS) -> tuple[float, Demand]:
    """The factor on all loads at which the first limit is reached, and that limit.

    >>> from torsion_xl import Load, Member, Segment, Solution, Support, round_section
    >>> shaft = Segment(0, 900, round_section(50), allowable_shear=60)
    >>> solved = Solution(Member([shaft], [Load("torque", 900, 1e6)], [Support(0)]))
    >>> round(capacity(solved)[0], 3)
    1.473
    """
    factor, check = capacity_of(_results(solution, limits))
    return factor, _demand(check)


def least_diameters(
    member: Member, blanks: Mapping[int, UnsizedSegment], limits: Limits = NO_LIMITS
) -> dict[int, float]:
    """The least diameter of each segment in `blanks`, by its index.

    Where statics fixes the actions, each is sized for its own stress, and the thinnest are then
    raised together to meet the limits on movement. Otherwise they all get one diameter.

    >>> from torsion_xl import Load, Member, Segment, Support
    >>> unsized = Segment(0, 900, allowable_shear=60)
    >>> shaft = Member([unsized], [Load("torque", 900, 1e6)], [Support(0)])
    >>> round(least_diameters(shaft, {0: UnsizedSegment()})[0], 2)
    43.95
    """
    if not blanks or not set(blanks) <= set(range(len(member.segments))):
        raise InputError("give the segments to be sized by their positions, from 0")
    given = replace(_input(snapshot(member), limits), unsized=blanks)
    return sizing.least_diameters(given, Display("SI"))


def _results(solution: Solution, limits: Limits) -> Results:
    """Unless the solution has factors of its own, its load cases are combined as on a sheet."""
    given = _input(solution.member, limits)
    if solution.factors is not None:
        given = replace(given, combinations=[Combination("", solution.factors)])
    return Results(given, Display("SI"), solution)


def _input(member: Member, limits: Limits) -> MemberInput:
    """As if from a sheet whose cells are all empty."""
    design = design_of_ranges(SPEC, {}, NO_CHOICE)
    for key in ("segments", "loads", "supports"):
        design.tables[key].lines = list(range(len(getattr(member, key))))
    return MemberInput(design, member, combinations(design, member), {}, {}, limits)


def _demand(check: Check) -> Demand:
    of_segment = check.segment is not None
    if isinstance(check.detail, Peak):
        return Demand(check.key, check.detail, check.limit, of_segment)
    peak = Peak(check.utilisation, check.x, check.segment or 0, False)
    return Demand(check.key, peak, 1.0, of_segment)
