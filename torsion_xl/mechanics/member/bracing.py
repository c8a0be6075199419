"""What holds a member against buckling: its supports, its braces and its unbraced length."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from itertools import pairwise
from math import ceil, inf, isnan
from typing import NamedTuple

import numpy as np

from ..errors import ImpossibleError
from ..terms import Array
from .beam import Beam
from .layout import Layout
from .loading import assemble
from .model import BRACES, Support
from .thin_walled import Derivative, Restraint

_ACTIONS = {"y": "y", "z": "z", "twist": "torque"}
_MOST_BRACES = 40  # that are placed along one span; a wider spacing errs on the safe side


class Stretch(NamedTuple):
    """A length between two points that are held sideways, or from one to a free end."""

    start: float
    end: float
    is_overhang: bool = False

    @property
    def length(self) -> float:
        return self.end - self.start


class Bracing:
    """`unbraced` is the typed Unbraced length: 0 if held all along, and NaN if none is given."""

    def __init__(self, layout: Layout, supports: Sequence[Support], unbraced: float) -> None:
        self.layout, self.supports, self.unbraced = layout, list(supports), unbraced
        self.is_known = not isnan(unbraced) or any(s.kind in BRACES for s in supports)
        self.guesses: dict[str, str] = {}  # by movement, what had to be assumed to hold it
        if not self._stands():
            self.supports += [Support(x, "strut brace") for x in (layout.start, layout.end)]
            self.guesses["z"] = "the supports that hold it sideways"
        if not any(s.holds("torque") or s.braces("torque") for s in self.supports):
            held = (s.at for s in list(self.supports) if s.holds("z") or s.braces("z"))
            self.supports += [Support(x, "brace", stiffness=0.0) for x in held]
            self.guesses["twist"] = "a fork or a brace that holds its twist"

    def _stands(self) -> bool:
        layout = self.layout
        if any(s.kind == "strut brace" for s in self.supports):
            own = [Support(s.at, "roller") if s.braces("y") else s for s in self.supports]
            layout = Layout(replace(layout.member, loads=(), supports=own))
        try:
            Beam(layout, "y", assemble(layout, [])["y"]).check_stands()
        except ImpossibleError:
            return False
        return True

    def _between(self, supports: Sequence[Support]) -> list[Stretch]:
        layout = self.layout
        held = set(layout.node_at(np.array([s.at for s in supports])).tolist())
        return [
            Stretch(layout.nodes.item(first), layout.nodes.item(last), not {first, last} <= held)
            for first, last in pairwise(sorted({0, *held, layout.count}))
        ]

    @cached_property
    def stretches(self) -> list[Stretch]:
        return self._between([s for s in self.supports if s.holds("z") or s.braces("z")])

    def stretch_at(self, x: float, plane: str = "z") -> Stretch:
        found = self._between([s for s in self.supports if s.holds(plane) or s.braces(plane)])
        return next((each for each in found if x <= each.end), found[-1])

    @cached_property
    def shortened(self) -> list[Stretch]:
        """The stretches that have braces somewhere along them."""
        return [each for each in self.stretches if 0 < self.unbraced < each.length * (1 - 1e-6)]

    @cached_property
    def lengthened(self) -> list[Stretch]:
        """The stretches to which the unbraced length applies as an effective length."""
        spans = self._between([s for s in self.supports if s.holds("z")])
        if not self.unbraced > max(each.length for each in spans) * (1 + 1e-6):
            return []
        forks = self._between([s for s in self.supports if s.kind in ("fork", "brace")])
        known = [each for each in forks if not each.is_overhang]
        return [
            each
            for each in self.stretches
            if not any(other.start <= each.start and each.end <= other.end for other in known)
        ]

    @cached_property
    def placings(self) -> list[tuple[float, ...]]:
        """Where the braces that were not typed may be: counted off from the left, or the right."""
        from_left: list[float] = []
        from_right: list[float] = []
        for start, end, _ in self.shortened:
            spacing = max(self.unbraced, (end - start) / _MOST_BRACES)
            steps = spacing * np.arange(1, ceil((end - start) / spacing - 1e-6))
            from_left += (start + steps).tolist()
            from_right += (end - steps[::-1]).tolist()
        is_even = np.allclose(from_left, from_right, 0, 1e3 * self.layout.tolerance)
        return [tuple(from_left)] if is_even else [tuple(from_left), tuple(from_right)]

    @cached_property
    def with_free_tips(self) -> tuple[float, ...]:
        """A placing that leaves one unbraced length free at each tip; empty if none is in doubt."""
        found: list[float] = []
        held = [s.at for s in self.supports if s.holds("z") or s.braces("z")]
        if any(each.is_overhang for each in self.shortened):
            for each in self.shortened:
                is_from_right = all(x < each.end - self.layout.tolerance for x in held)
                found += [
                    x
                    for x in self.placings[-1 if is_from_right else 0]
                    if each.start < x < each.end
                ]
        return tuple(found)

    def cuts(self) -> list[float]:
        """Points at which to cut the pieces, so that the first mode is well within 1 %."""
        layout = self.layout
        points = np.unique(np.concatenate([layout.nodes, *self.placings]))
        ends = np.array([layout.start, *(each.end for each in self.stretches)])
        lengths = np.diff(points)
        around = np.diff(ends)[(ends.searchsorted(points[:-1] + lengths / 2) - 1).clip(0)]
        # A weak piece can buckle alone, as if it were clamped, which takes two elements.
        counts = np.maximum(np.ceil(4 * lengths / around - 1e-6), 1 + (lengths > around / 40))
        found: list[float] = points.tolist()
        for first, length, count in zip(found.copy(), lengths, counts.astype(int), strict=False):
            found += [first + length * i / count for i in range(1, count)]
        return found

    def restraints(
        self, mesh: Layout, placing: Sequence[float] | None, holds_tips: bool = True
    ) -> dict[Derivative, Restraint]:
        """With braces at `placing`; or with None, as if the unbraced length were not given."""
        own, braced = (
            {action: np.zeros(mesh.count + 1) for action in (*_ACTIONS.values(), "slope")}
            for _ in range(2)
        )
        hinges, is_warping_held = np.full(mesh.count + 1, inf), np.zeros(mesh.count + 1, bool)
        supports = self.supports + (
            self._end_braces() if placing is not None and holds_tips else []
        )
        supports = [*supports, *(Support(x, "brace") for x in placing or ())]
        for support, node in zip(
            supports, mesh.node_at(np.array([s.at for s in supports])), strict=True
        ):
            for action in own:
                own[action][node] += support.holds(action)
                braced[action][node] += support.braces(action)
            is_warping_held[node] |= support.holds_warping
            if support.kind == "internal hinge":
                hinges[node] = np.nan_to_num(support.rotational_stiffness)

        # Each length between such braces stands alone, as between forks.
        is_fork = np.zeros(mesh.count + 1, bool)
        is_fork[mesh.node_at(np.array([x for x in placing or () if not self._has_hinge(x)]))] = (
            holds_tips
        )
        rigid, everywhere = np.full(mesh.count + 1, inf), np.ones(mesh.count, bool)
        with np.errstate(divide="ignore"):
            couplings = 1 / mesh.couplings

        def restraint(action: str, joined: Array) -> Restraint:
            is_added = (braced[action] > 0) & (own[action] == 0)
            return Restraint(own[action] + braced[action], joined, is_added, everywhere)

        return {
            ("y", 0): restraint("y", rigid),
            ("z", 0): restraint("z", rigid),
            ("twist", 0): restraint("torque", couplings),
            ("y", 1): restraint("slope", hinges),
            ("z", 1): restraint("slope", np.where(is_fork, 0.0, hinges)),
            ("twist", 1): Restraint(
                np.where(is_warping_held, inf, 0.0),
                np.where(is_fork | (mesh.couplings > 0), 0.0, inf),
                np.zeros(mesh.count + 1, bool),
                mesh.warps,
            ),
        }

    def _end_braces(self) -> list[Support]:
        """A stretch with braces along it is held at its ends too, even at a free tip."""
        return [Support(x, "brace") for each in self.shortened for x in (each.start, each.end)]

    def _has_hinge(self, x: float) -> bool:
        """Whether its stretch has an internal hinge, with which forks would make a mechanism."""
        start, end, _ = next(each for each in self.shortened if x <= each.end)
        return any(s.kind == "internal hinge" and start <= s.at <= end for s in self.supports)
