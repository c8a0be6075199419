"""A member solved under each of its combinations: what its checks are run on."""

from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property, partial
from typing import TypeVar, cast

import numpy as np

from ...errors import ImpossibleError, InputError
from ...mechanics.member.model import Member
from ...mechanics.member.result_kinds import REACTIONS
from ...mechanics.member.solution import Peak, Solution
from ...tables.rows import Design, Rows
from ...units.systems import Display
from ..common.validity import positive_label
from .cases import Combination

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
    """Of every result that applies and can be worked out."""
    actions, warps = solution.actions, solution.stresses.warps
    names = [name for action, group in _OF_ACTION.items() if action in actions for name in group]
    names += _OF_WARPING * warps
    if {"y", "z"} <= actions:
        names += ["resultant moment", "resultant deflection"]
    if actions - {"torque"} or warps:
        names.append("sigma")
        if "torque" in actions:
            names += ["von mises", "tresca", "principal max", "principal min"]
    found = {name: if_known(partial(solution.peak, name)) for name in names}
    return {name: peak for name, peak in found.items() if peak}


@dataclass(eq=False)
class Case:
    combination: Combination
    solution: Solution

    @property
    def name(self) -> str:
        return self.combination.name

    @cached_property
    def peaks(self) -> dict[str, Peak]:
        return known_peaks(self.solution)

    def segment_peaks(self, what: str) -> dict[int, Peak]:
        """In each segment that has the properties for it."""
        every = if_known(lambda: self.solution.peaks(what))
        if every is not None:
            return every
        count = len(self.solution.member.segments)
        each = (if_known(partial(self.solution.peaks, what, np.array([i]))) for i in range(count))
        return {index: peak for found in each for index, peak in (found or {}).items()}

    @cached_property
    def reactions(self) -> dict[str, dict[int, float]]:
        """Those of the actions that are loaded, by kind and then by support."""
        of_action = {"force": "y", "moment": "y", "force z": "z", "moment z": "z"}
        wanted = (what for what in REACTIONS if of_action.get(what, what) in self.solution.actions)
        return {what: found for what in wanted if (found := self.solution.reactions(what))}


@dataclass(eq=False)
class Results:
    """In a trial, of sizes or of a `scale` on the loads, only the checks with limits matter."""

    design: Design
    display: Display
    member: Member
    combinations: Sequence[Combination]
    required: Mapping[int, float] = field(default_factory=dict)  # the least diameters
    scale: float = 1.0
    is_trial: bool = False

    def __post_init__(self) -> None:
        scale = self.scale * positive_label(self.labels, "service_factor", 1.0)
        first = Solution(self.member, self.combinations[0].factors)
        self.layout = first.layout
        self.cases = [
            Case(each, first if scale == 1 and not index else first.under(each.factors, scale))
            for index, each in enumerate(self.combinations)
        ]
        self.actions = {action for case in self.cases for action in case.solution.actions}
        self._shared: dict[Hashable, object] = {}

    @property
    def labels(self) -> Rows:
        return self.design.labels

    @property
    def segment_rows(self) -> Rows:
        return self.design.tables["segments"]

    def under(self, use: str) -> list[Case]:
        """The cases for "strength" or for "service"."""
        return [case for case in self.cases if case.combination.use in (use, "both")]

    def case(self, name: str) -> Case:
        return next(case for case in self.cases if case.name == name)

    def place(self, index: int) -> str:
        """For the name of a check in one segment."""
        return f"in {self.member.segment_name(index)}" if len(self.member.segments) > 1 else ""

    def segments_at(self, x: float) -> list[int]:
        tolerance = self.layout.tolerance
        found = [
            i
            for i, s in enumerate(self.member.segments)
            if s.start - tolerance <= x <= s.end + tolerance
        ]
        if not found:
            raise InputError("give a position in At that is on the member")
        return found

    def round_sizes(self, index: int, x: float) -> tuple[float, float]:
        """The diameter and the bore of a segment at x; NaN unless it is round."""
        segment = self.member.segments[index]
        along = (x - segment.start) / (segment.end - segment.start)
        diameter, bore = (
            segment.section.sizes.get(size, np.nan) if segment.section.shape == "round" else np.nan
            for size in ("diameter", "bore")
        )
        outer, inner = (
            start if end != end else start + (end - start) * along
            for start, end in ((diameter, segment.end_diameter), (bore, segment.end_bore))
        )
        return outer, inner

    def once(self, key: Hashable, make: Callable[[], T]) -> T:
        """Something that several checks share, such as the Terms of the working."""
        if key not in self._shared:
            self._shared[key] = make()
        return cast(T, self._shared[key])
