"""Bending in one plane: V′ = −w, M′ = V and v″ = −M/EI."""

from copy import copy
from functools import cached_property

import numpy as np

from ..errors import ImpossibleError
from ..terms import Array
from .joints import AtSupports, SpanTurns, check_hinges, solve_joints
from .layout import Layout
from .loading import BALANCE, Loading
from .piecewise import Piecewise
from .spans import spans_of


class Beam:
    """The redundants are the moments at the supports, as in the three-moment equation.

    Unlike a stiffness matrix, that stays well conditioned beside very short or stiff segments.
    """

    def __init__(
        self, layout: Layout, plane: str, loading: Loading, imposed: Array | None = None
    ) -> None:
        self.layout, self.plane, self.loading = layout, plane, loading
        self.spans = spans = spans_of(layout, plane)
        self.imposed = spans.imposed if imposed is None else imposed
        self.restraints = sum(map(bool, (*spans.stiffness, *spans.rotation)))
        releases = list(spans.hinges.values()).count(0.0)
        self.redundants = max(self.restraints - releases - 2, 0)
        self.is_active = bool(loading or np.count_nonzero(self.imposed))
        self.is_jointed = bool(spans.hinges) or (spans.has_springs and self.restraints > 1)

    def check_stands(self) -> None:
        if self.is_jointed:
            check_hinges(self.spans)
        elif self.restraints < 2:
            raise ImpossibleError("the member is a mechanism in bending; add a support", "supports")

    def check_balance(self) -> None:
        if self.is_active and self.is_jointed:
            self.check_stands()
        if self.restraints > 1 or not self.loading:
            return
        layout, spans = self.layout, self.spans
        pivot = layout.nodes[spans.nodes[0]] if spans.count else layout.start
        net, size = self.loading.resultant(layout, pivot)
        unbalanced = np.abs(net) > BALANCE * size
        if spans.count and not spans.stiffness[0]:
            check_hinges(spans)
        if spans.count and unbalanced[1]:
            raise ImpossibleError(
                "the member is a mechanism: it turns about its only support; fix that or "
                "add another",
                "supports",
                spans.rows[0],
            )
        if not spans.count and unbalanced.any():
            loads = layout.member.loads
            raise ImpossibleError(
                f"the {'forces' if unbalanced[0] else 'moments of the loads'} do not balance and "
                "nothing holds them; correct one, make the ground pressure '?', or add supports",
                "loads",
                max(
                    (row for row, load in enumerate(loads) if load.action == self.plane),
                    default=None,
                ),
            )

    @cached_property
    def _simple(self) -> tuple[Piecewise, Piecewise, float]:
        """Shear and moment with every span simply supported, and the right overhang's moment."""
        spans, loading = self.spans, self.loading
        shear = spans.integrate(-loading.spread, -loading.point)
        closing = -spans.before(spans.integrate(shear, loading.couple))[1:] / spans.lengths
        shear = spans.shift(shear, 0.0, closing, loading.point[-1] - shear.ends[-1])
        moment = spans.integrate(shear, loading.couple)
        root = -loading.couple[-1] - moment.ends[-1]
        return shear, spans.shift(moment, 0.0, np.zeros(spans.count - 1), root), root

    @cached_property
    def _statics(self) -> tuple[Piecewise, Piecewise]:
        spans, loading = self.spans, self.loading
        if not self.is_active:
            return self.layout.zero, self.layout.zero
        if not spans.count:
            shear = spans.integrate(-loading.spread, -loading.point)
            return shear, spans.integrate(shear, loading.couple)
        shear, moment, root = self._simple
        if spans.count == 1:
            return shear, moment
        if self.is_jointed:
            found = (
                self._joints
                if self.redundants and self._needs_stiffness
                else self._solve_joints(relative=True)
            )
            left, added = found.moment_after[:-1], found.shear[:-1]
        else:
            left, right = self._end_moments(moment)
            added = (right - left) / spans.lengths
        shear = spans.shift(shear, 0.0, added, 0.0)
        return shear, spans.shift(spans.integrate(shear, loading.couple), 0.0, left, root)

    @property
    def _needs_stiffness(self) -> bool:
        """Whether EI itself shares the load, and not only its ratios from segment to segment."""
        return self.spans.has_springs or bool(np.diff(self.imposed).any())

    @cached_property
    def _joints(self) -> AtSupports:
        return self._solve_joints(relative=False)

    def _solve_joints(self, relative: bool) -> AtSupports:
        spans, loading, (shear, moment, _) = self.spans, self.loading, self._simple
        if relative and not self.redundants:
            flexibility = Piecewise.steps(np.ones(self.layout.count))
        else:
            flexibility = self.layout.flexibility(
                self.plane, "a beam on springs or with hinges", relative
            )
        forces = spans.after(shear) - spans.before(shear) + loading.point[spans.nodes]
        overhangs = spans.before(moment)[0], spans.after(moment)[-1]
        turns = self._turns(moment, flexibility)
        return solve_joints(
            spans, turns, forces, loading.couple[spans.nodes], overhangs, self.imposed
        )

    def _turns(self, simple: Piecewise, flexibility: Piecewise) -> SpanTurns:
        layout, spans = self.layout, self.spans
        if spans.count == 1:
            return SpanTurns(*np.zeros((5, 0)))
        span = np.clip(spans.of_piece - 1, 0, spans.count - 2)
        local = np.column_stack(
            [layout.nodes[:-1] - layout.nodes[spans.nodes[span]], layout.lengths]
        )
        rising = Piecewise(local / spans.lengths[span, None])
        falling = -rising + np.ones(layout.count)
        to_left, to_right = falling * flexibility, rising * flexibility
        products = (
            falling * to_left,
            rising * to_left,
            rising * to_right,
            simple * to_left,
            simple * to_right,
        )
        return SpanTurns(*map(spans.totals, products))

    def _end_moments(self, simple: Piecewise) -> tuple[Array, Array]:
        """The moment at the left and right end of each span."""
        spans = self.spans
        couples = self.loading.couple[spans.nodes]
        fixed = np.array(spans.fixed)
        left, right = np.where(fixed, 0.0, couples)[:-1], np.zeros(spans.count - 1)
        if not fixed[0]:
            left[0] += spans.before(simple)[0]
        if not fixed[-1]:
            right[-1] = spans.after(simple)[-1] - couples[-1]
        if not self.redundants:
            return left, right

        # Number the unknowns along the beam: one over an inner pin, one each side of a fixed
        # support. An end pin's moment is known, so its equation is dropped below.
        at_left = np.arange(len(left)) + np.append(0, np.cumsum(fixed[1:-1]))
        at_right = at_left + 1
        chord = np.diff(self.imposed) / spans.lengths
        purpose = "sharing the load between supports"
        turns = self._turns(simple, self.layout.flexibility(self.plane, purpose, not chord.any()))
        near, mutual, far = turns.near, turns.mutual, turns.far

        diagonal, beside, turn = np.zeros((3, at_right[-1] + 1))
        diagonal[at_left] += near
        diagonal[at_right] += far
        beside[at_left] = mutual
        turn[at_left] += turns.left + near * left + mutual * right + chord
        turn[at_right] += turns.right + mutual * left + far * right - chord
        free = slice(0 if fixed[0] else 1, len(turn) if fixed[-1] else -1)
        found = np.zeros(len(turn))
        found[free] = _solve_tridiagonal(diagonal[free], beside[free], -turn[free])
        return left + found[at_left], right + found[at_right]

    @property
    def shear(self) -> Piecewise:
        return self._statics[0]

    @property
    def moment(self) -> Piecewise:
        return self._statics[1]

    @cached_property
    def slope(self) -> Piecewise:
        spans = self.spans
        curvature = -self.moment
        if curvature:
            curvature *= self.layout.flexibility(self.plane, "deflection")
        slope = spans.integrate(curvature)
        if not spans.count:
            return slope
        gained = spans.before(slope)
        if self.is_jointed and self.is_active:
            before, after = self._joints.slope_before, self._joints.slope_after
            return spans.shift(slope, before[0] - gained[0], after[:-1], after[-1])
        start = (np.diff(self.imposed) - spans.totals(slope)) / spans.lengths
        # Over a lone pin nothing holds the slope, so it is measured from the left end.
        first, last = (start[0], start[-1] + gained[-1]) if len(start) else (gained[0], gained[0])
        left = (0.0 if spans.fixed[0] else first) - gained[0]
        return spans.shift(slope, left, start, 0.0 if spans.fixed[-1] else last)

    @cached_property
    def deflection(self) -> Piecewise:
        at_supports = self.imposed
        if self.is_active and self.is_jointed:
            at_supports = self._joints.deflection
        elif self.is_active and self.spans.has_springs:  # one alone, under loads that balance on it
            at_supports = at_supports + self.forces / self.spans.stiffness
        return self.spans.anchor(self.spans.integrate(self.slope), at_supports)

    def moved_further(self, deflection: Piecewise, moment: Piecewise) -> "Beam":
        """With this deflection added, and the moment that it takes."""
        other, lengths = copy(self), self.layout.lengths
        other.is_active = True
        other.deflection = self.deflection + deflection
        other.slope = self.slope + deflection.derivative(lengths)
        other._statics = self.shear + moment.derivative(lengths), self.moment + moment
        return other

    @cached_property
    def forces(self) -> Array:
        """Reactions, positive up."""
        spans = self.spans
        return spans.after(self.shear) - spans.before(self.shear) + self.loading.point[spans.nodes]

    @cached_property
    def couples(self) -> Array:
        """Reactions, positive clockwise."""
        spans = self.spans
        jump = spans.after(self.moment) - spans.before(self.moment)
        return np.where(np.array(spans.rotation) > 0, jump - self.loading.couple[spans.nodes], 0.0)


def _solve_tridiagonal(diagonal: Array, beside: Array, right: Array) -> list[float]:
    """Thomas's method, which needs no pivoting here: flexibilities are positive definite."""
    pivots, couplings, values = diagonal.tolist(), beside.tolist(), right.tolist()
    for i in range(1, len(pivots)):
        factor = couplings[i - 1] / pivots[i - 1]
        pivots[i] -= factor * couplings[i - 1]
        values[i] -= factor * values[i - 1]
    following = 0.0
    for i in reversed(range(len(pivots))):
        following = values[i] = (values[i] - couplings[i] * following) / pivots[i]
    return values
