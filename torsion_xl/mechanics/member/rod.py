"""Torsion and axial force, which obey the same equations: f′ = −q and u′ = f/k + free strain."""

from copy import copy
from functools import cached_property
from math import inf

import numpy as np

from ..errors import ImpossibleError
from ..terms import Array
from .equations import Equations, Row
from .layout import Layout
from .loading import BALANCE, Loading
from .piecewise import Piecewise
from .spans import spans_of


class Rod:
    """Each span between supports has one redundant, found from its own compatibility."""

    warps = False

    def __init__(self, layout: Layout, action: str, loading: Loading, strain: Piecewise) -> None:
        self.layout, self.action, self.loading, self.strain = layout, action, loading, strain
        self.spans = spans_of(layout, action)
        self.redundants = max(self.spans.count - 1, 0)
        self.is_active = bool(loading or strain or np.count_nonzero(self.spans.imposed))
        # The twist per unit of torque of each flexible coupling, at its node.
        self.give = layout.couplings if action == "torque" else np.zeros(layout.count + 1)

    def check_balance(self) -> None:
        layout, action, loading = self.layout, self.action, self.loading
        if loading and not self.spans.count:
            net, size = loading.resultant(layout, layout.start)
            if abs(net[0]) > BALANCE * size[0]:
                what, support = (
                    ("torques", "fixed, fork or coupling")
                    if action == "torque"
                    else ("axial loads", "pin or fixed")
                )
                raise ImpossibleError(
                    f"the {what} do not balance (out by {abs(net[0]) / size[0]:.2%} of their "
                    "sum) and "
                    f"nothing holds them; correct one, make one '?', or add a {support} support",
                    "loads",
                    _last_row(layout, action),
                )

    @cached_property
    def force(self) -> Piecewise:
        spans, loading = self.spans, self.loading
        if not self.is_active:
            return self.layout.zero
        force = spans.integrate(-loading.spread, -loading.point)
        if not spans.count:
            return force
        force = spans.shift(
            force, 0.0, np.zeros(self.redundants), loading.point[-1] - force.ends[-1]
        )
        return spans.shift(force, 0.0, self._redundants(force), 0.0) if self.redundants else force

    def _redundants(self, force: Piecewise) -> Array:
        """What each span carries besides `force`, which leaves its loads to its right end."""
        spans = self.spans
        forced = self.strain or np.diff(spans.imposed).any() or spans.has_springs or self.give.any()
        purpose = "sharing the load between supports"
        flexibility = self.layout.flexibility(self.action, purpose, relative=not forced)
        if self.give.any():
            in_couplings = Piecewise.steps(self.give[:-1] / self.layout.lengths)
            stretch = spans.totals(
                force * flexibility + Piecewise.steps(force.starts) * in_couplings
            )
            give = spans.totals(flexibility + in_couplings)
        else:
            stretch, give = (
                spans.totals(force * flexibility + self.strain),
                spans.totals(flexibility),
            )
        if not spans.has_springs:
            return (np.diff(spans.imposed) - stretch) / give
        # The unknowns are each support's movement and the redundant after it, in turns.
        held = spans.before(force) - spans.after(force) - self.loading.point[spans.nodes]
        rows: list[tuple[Row, float]] = [({2 * spans.count - 1: 1.0}, 0.0)]
        for i, stiffness in enumerate(spans.stiffness):
            balance = {2 * i: stiffness, 2 * i + 1: -1.0} | ({2 * i - 1: 1.0} if i else {})
            rows.append(
                ({2 * i: 1.0}, spans.imposed[i])
                if stiffness == inf
                else (balance, stiffness * spans.imposed[i] - held[i])
            )
        rows += [
            ({2 * i + 2: 1.0, 2 * i: -1.0, 2 * i + 1: -give[i]}, stretch[i])
            for i in range(len(give))
        ]
        equations = Equations([row for row, _ in rows], [give.sum(), 1.0] * spans.count)
        return equations.solve([value for _, value in rows])[1:-1:2]

    @cached_property
    def gradient(self) -> Piecewise:
        """Twist per length, or strain."""
        if not self.force:
            return self.strain
        purpose = "twist" if self.action == "torque" else "extension"
        return self.force * self.layout.flexibility(self.action, purpose) + self.strain

    @cached_property
    def movement(self) -> Piecewise:
        spans, at_supports = self.spans, self.spans.imposed
        if spans.has_springs:
            at_supports = at_supports - self.reactions / spans.stiffness
        jumps = self.give * np.append(self.force.starts, 0.0) if self.give.any() else None
        return spans.anchor(spans.integrate(self.gradient, jumps), at_supports)

    @cached_property
    def bimoment(self) -> Piecewise:
        return self.layout.zero

    @cached_property
    def warping_torque(self) -> Piecewise:
        return self.bimoment

    @cached_property
    def st_venant_torque(self) -> Piecewise:
        return self.force + -self.warping_torque if self.warping_torque else self.force

    def moved_further(self, twist: Piecewise, st_venant: Piecewise, bimoment: Piecewise) -> "Rod":
        """With this twist added, and the torque and the bimoment that it takes."""
        other, lengths = copy(self), self.layout.lengths
        other.is_active, other.warps = True, self.warps or bool(bimoment)
        other.movement = self.movement + twist
        other.gradient = self.gradient + twist.derivative(lengths)
        other.bimoment = self.bimoment + bimoment
        other.st_venant_torque = self.st_venant_torque + st_venant
        other.warping_torque = other.bimoment.derivative(lengths)
        other.force = other.st_venant_torque + other.warping_torque
        return other

    @cached_property
    def reactions(self) -> Array:
        spans = self.spans
        return spans.before(self.force) - spans.after(self.force) - self.loading.point[spans.nodes]


def _last_row(layout: Layout, action: str) -> int | None:
    loads = layout.member.loads
    return max((row for row, load in enumerate(loads) if load.action == action), default=None)
