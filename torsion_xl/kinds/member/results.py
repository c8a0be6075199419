"""A member solved under each of its combinations: what its checks are run on."""

from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from itertools import product
from math import isnan, nan
from typing import Any, NamedTuple, TypeVar

import numpy as np

from ...errors import ImpossibleError, InputError
from ...mechanics.member.model import Member
from ...mechanics.member.result_kinds import REACTIONS
from ...mechanics.member.solution import Peak, Solution
from ...mechanics.sections import Section, round_section
from ...mechanics.terms import Array, Indices
from ...tables.rows import Rows
from ...units.systems import Display
from ..common.validity import ruling_size
from .cases import MOST_SELECTED, Combination
from .inputs import MemberInput
from .shorthand import factor_on_loads
from .variants import NO_TORQUE, Variant, at_own_speed, is_reversing, steady_variants, swings

T = TypeVar("T")

_OF_ACTION = {
    "torque": ("torque", "twist", "tau"),
    "y": ("shear", "moment", "slope", "deflection"),
    "z": ("shear z", "moment z", "slope z", "deflection z"),
    "axial": ("axial", "extension"),
}
_OF_WARPING = ("bimoment", "st venant torque", "warping torque", "sigma warping", "tau warping")


def if_known(question: Callable[[], T]) -> T | None:
    """The answer, or None if it needs a property that was not given."""
    try:
        return question()
    except (InputError, ImpossibleError):
        return None


def known_peaks(solution: Solution) -> dict[str, Peak]:
    """The peak of every result that applies and can be worked out."""
    actions, warps = solution.actions, solution.stresses.warps
    names = [name for action, group in _OF_ACTION.items() if action in actions for name in group]
    if warps:
        names += _OF_WARPING
    if {"y", "z"} <= actions:
        names += ["resultant moment", "resultant deflection"]
    if actions - {"torque"} or warps:
        names.append("sigma")
        if "torque" in actions:
            names += ["von mises", "tresca", "principal max", "principal min"]
    found = {name: if_known(partial(solution.peak, name)) for name in names}
    return {name: peak for name, peak in found.items() if peak}


class Side(NamedTuple):
    """One side of a point: a segment that reaches it, and the loads just left or right of it."""

    x: float
    segment: int
    is_left: bool


@dataclass(eq=False)
class Case:
    """The member under one combination, in one variant.

    Among many cases, each is solved with only its own loads, and so on a layout of its own.
    """

    combination: Combination
    variant: Variant
    solution: Solution
    steady: "Case | None" = None  # at an end of the torque's swing, the case at its mean
    _segment_peaks: dict[str, dict[int, Peak]] = field(default_factory=dict)

    @cached_property
    def name(self) -> str:
        return ", ".join(filter(None, [self.combination.name, self.variant.name]))

    @cached_property
    def peaks(self) -> dict[str, Peak]:
        return known_peaks(self.solution)

    def segment_peaks(self, what: str) -> dict[int, Peak]:
        """The peak in each segment that has the properties for it."""
        if what not in self._segment_peaks:
            found = if_known(lambda: self.solution.peaks(what))
            if found is None:
                count = len(self.solution.member.segments)
                each = (if_known(partial(self.solution.peak, what, i)) for i in range(count))
                found = {peak.segment: peak for peak in each if peak}
            self._segment_peaks[what] = found
        return self._segment_peaks[what]

    def segment_peak(self, what: str, index: int) -> Peak:
        """The peak in one segment, or an error that says which property it needs."""
        return self.segment_peaks(what).get(index) or self.solution.peak(what, index)

    @cached_property
    def reactions(self) -> dict[str, dict[int, float]]:
        """The reactions of the actions that are loaded, by kind and then by support."""
        of_action = {"force": "y", "moment": "y", "force z": "z", "moment z": "z"}
        wanted = (what for what in REACTIONS if of_action.get(what, what) in self.solution.actions)
        return {what: found for what in wanted if (found := self.solution.reactions(what))}


@dataclass(eq=False)
class Results:
    """A member under all its combinations. `solution` is under any one of them.

    In a trial, of sizes or of a `scale` on the loads, only the checks with limits matter.
    """

    given: MemberInput
    display: Display
    solution: Solution
    required: Mapping[int, float] = field(default_factory=dict)  # the least diameters
    is_trial: bool = False
    scale: float = 1.0
    unscaled: "Results | None" = None

    def __post_init__(self) -> None:
        self.design, self.member = self.given.design, self.solution.member
        self.layout = self.solution.layout
        self._shared: dict[Hashable, Any] = {}
        self._scale = self.scale * self.solution.scale * factor_on_loads(self.labels)
        variants = list(steady_variants(self.given))
        each = (self._case(*pair) for pair in product(self.given.combinations, variants))
        self.cases = [case for case in each if case]
        self.actions = {action for case in self.cases for action in case.solution.actions}
        self._states = [end for case in self.cases for end in self._ends_of_swing(case)]
        self._by_name = {case.name: case for case in (*self.cases, *self._states)}

    def _case(self, combination: Combination, variant: Variant) -> Case | None:
        variant = at_own_speed(self.given, combination, variant)
        solve = partial(self._solved, combination, variant)
        # A torque that balances a power at its lowest speed cannot act at its highest.
        solution = if_known(solve) if combination.is_optional or variant.at_top_speed else solve()
        return Case(combination, variant, solution) if solution else None

    def _solved(self, combination: Combination, variant: Variant) -> Solution:
        base, factors = self.solution, combination.factors
        if factors is not None and len(base.cases.names) > max(4 * len(factors), MOST_SELECTED):
            loads = base.cases.acting(factors, self._scale, variant.adjust)
            if found := if_known(lambda: Solution(replace(self.member, loads=loads))):
                return found
        if not variant and self._scale == base.scale and factors == base.factors:
            return base
        return self.solved_like(base, combination, variant)

    def solved_like(self, base: Solution, combination: Combination, variant: Variant) -> Solution:
        """`base`, which has this member's loads, under a combination and in a variant."""
        return base.under(combination.factors, self._scale, variant.adjust if variant else None)

    def _ends_of_swing(self, case: Case) -> list[Case]:
        ends = [replace(case.variant, swing=swing) for swing in swings(self.given)]
        if not ends or "torque" not in case.solution.actions:
            return [case]
        combination, mean = case.combination, case
        if is_reversing(self.given):
            at_rest = replace(case.variant, swing=NO_TORQUE)
            mean = Case(combination, at_rest, self._solved(combination, at_rest))
        return [Case(combination, end, self._solved(combination, end), mean) for end in ends]

    def in_full(self, case: Case) -> Case:
        """The case with every row of Loads, on the member's own layout, as a report needs it."""
        if case.solution.layout is self.layout:
            return case
        solve = partial(self.solved_like, self.solution, case.combination, case.variant)
        return self.once(
            ("in full", case), lambda: Case(case.combination, case.variant, solve(), case.steady)
        )

    def trace(
        self, case: Case, what: str, x: Array, pieces: Indices, segment: int | None = None
    ) -> Array:
        """A case's values at points on the pieces of the member's own layout."""
        return case.solution.trace(what, x, self.own_pieces(case, pieces), segment)

    def own_pieces(self, case: Case, pieces: Indices) -> Indices:
        middles = self.layout.nodes[pieces] + self.layout.lengths[pieces] / 2
        return case.solution.layout.nodes.searchsorted(middles) - 1

    def scaled(self, factor: float) -> "Results":
        """A trial with this factor on all loads."""
        return replace(self, is_trial=True, scale=factor, unscaled=self)

    @property
    def labels(self) -> Rows:
        return self.design.labels

    @property
    def segment_rows(self) -> Rows:
        return self.design.tables["segments"]

    def under(self, use: str) -> list[Case]:
        """The cases for "strength", "service" or "any", each at both ends of any swing."""
        uses = ("strength", "service", "both") if use == "any" else (use, "both")
        return self.once(use, lambda: [c for c in self._states if c.combination.use in uses])

    def case(self, name: str) -> Case:
        return self._by_name[name]

    def peak_to_check(self, find: Callable[[], Peak], limit: float) -> Peak | None:
        """A peak with no limit is only shown, so a missing property is then no error."""
        if not isnan(limit):
            return find()
        return None if self.is_trial else if_known(find)

    def place(self, index: int) -> str:
        """Names a segment in the title of a check, if there is more than one."""
        return f"in {self.member.segment_name(index)}" if len(self.member.segments) > 1 else ""

    def segments_at(self, x: float) -> list[int]:
        """The segments that reach x, the thinnest first."""
        return self.once(("segments at", x), partial(self._segments_at, x))

    def _segments_at(self, x: float) -> list[int]:
        starts, ends, slack = (
            self.layout.column("start"),
            self.layout.column("end"),
            self.layout.tolerance,
        )
        found: list[int] = ((starts <= x + slack) & (ends >= x - slack)).nonzero()[0].tolist()
        if not found:
            raise InputError("give a position in At that is on the member")
        return sorted(found, key=lambda index: self.round_sizes(index, x)[0])

    def sides(self, x: float) -> list[Side]:
        """Each segment that reaches x, under the actions on either side of any jump there."""
        is_jump = (np.abs(self._jumps - x) <= self.layout.tolerance).any()
        lefts = (False, True) if is_jump else (False,)
        return [Side(x, index, is_left) for index in self.segments_at(x) for is_left in lefts]

    @cached_property
    def _jumps(self) -> Array:
        return np.append(
            [load.at for load in self.member.loads], [s.at for s in self.member.supports]
        )

    def round_sizes(self, index: int, x: float) -> tuple[float, float]:
        """The diameter and the bore of a segment at x; NaN unless it is round."""
        segment = self.member.segments[index]
        if segment.section.shape != "round":
            return nan, nan
        along = (x - segment.start) / (segment.end - segment.start)
        diameter, bore = segment.section.sizes["diameter"], segment.section.sizes["bore"]
        if not isnan(segment.end_diameter):
            diameter += (segment.end_diameter - diameter) * along
        if not isnan(segment.end_bore):
            bore += (segment.end_bore - bore) * along
        return diameter, bore

    def end_sections(self, index: int) -> list[Section]:
        """A segment's section, and that at its other end if it tapers."""
        segment = self.member.segments[index]
        if not self.layout.tapered[index]:
            return [segment.section]
        return [segment.section, round_section(*self.round_sizes(index, segment.end))]

    def ruling_size(self, index: int) -> float:
        return max(map(ruling_size, self.end_sections(index)))

    def once(self, key: Hashable, make: Callable[[], T]) -> T:
        """Makes something once that several states share, such as the Terms of the working."""
        if key not in self._shared:
            self._shared[key] = make()
        return self._shared[key]


def solve(
    given: MemberInput,
    display: Display,
    member: Member,
    is_trial: bool = False,
    required: Mapping[int, float] | None = None,
) -> Results:
    solution = Solution(member, given.combinations[0].factors)
    return Results(given, display, solution, required or {}, is_trial)
