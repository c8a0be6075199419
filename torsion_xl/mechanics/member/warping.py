"""Non-uniform torsion: T = GJ·φ′ + B′, with the bimoment B = −E·Cw·φ″.

The layout keeps each piece within twice the decay length √(E·Cw/GJ), where the hyperbolic
solution equals its Taylor series to rounding. So the results are polynomials like all others, and
nothing overflows or cancels, however long or short the member is.
"""

from functools import cached_property
from math import inf

import numpy as np

from ..terms import Array
from .equations import Equations, Row
from .piecewise import Piecewise
from .rod import Rod

_TERMS = 22
# The unknowns at the start of each piece. Last in a basis comes the solution for the loads.
_TWIST, _RATE, _BIMOMENT, _TORQUE, _LOADS = range(5)


class WarpingRod(Rod):
    warps = True

    @cached_property
    def _basis(self) -> Array:
        """Coefficients by quantity, unknown, piece and power of t."""
        layout, purpose = self.layout, "warping"
        lengths, warps = layout.lengths, layout.warps
        flexibility = layout.flexibility("torque", purpose).coefficients
        spread = self.loading.spread.integral(lengths, np.arange(layout.count)).coefficients
        basis = np.zeros(
            (4, 5, layout.count, max(_TERMS, spread.shape[1] + flexibility.shape[1] + 1))
        )
        for unknown in range(4):
            basis[unknown, unknown, :, 0] = 1
        twist, rate, bimoment, torque = basis
        torque[_LOADS, :, : spread.shape[1]] = -spread
        rigidity = np.where(warps, layout.warping_rigidity, 1.0)
        for power in range(1, basis.shape[-1]):
            step = lengths / power
            rate[..., power] = -step * bimoment[..., power - 1] / rigidity
            bimoment[..., power] = step * (
                torque[..., power - 1] - rate[..., power - 1] / flexibility[:, 0]
            )
        bimoment[:, ~warps] = 0
        for unknown in range(5):
            plain = (Piecewise(torque[unknown]) * Piecewise(flexibility)).coefficients
            rate[unknown, ~warps] = plain[~warps, : basis.shape[-1]]
        twist[..., 1:] = rate[..., :-1] * lengths[:, None] / np.arange(1, basis.shape[-1])
        return basis

    @cached_property
    def _fields(self) -> list[Piecewise]:
        layout, spans = self.layout, self.spans
        ends = self._basis.sum(axis=-1).transpose(2, 0, 1).tolist()
        held = dict(
            zip(
                spans.nodes.tolist(),
                zip(spans.stiffness, spans.imposed.tolist(), strict=True),
                strict=True,
            )
        )
        if not held:  # the loads balance, and the left end is the datum
            held = {0: (inf, 0.0)}
        fixed = [support.at for support in layout.member.supports if support.holds_warping]
        restrained = set(layout.node_at(np.array(fixed)).tolist())
        rows = [
            row
            for node in range(layout.count + 1)
            for row in _Node(self, node, ends).equations(
                held.get(node, (0.0, 0.0)), node in restrained
            )
        ]
        length = layout.end - layout.start
        reach = min(length, float(np.sqrt(layout.warping_rigidity * self._flexibility).max()))
        rate = min(self._flexibility.max(), length**2 / layout.warping_rigidity.max())
        equations = Equations(
            [row for row, _ in rows], [rate * length, rate, reach, 1.0] * layout.count
        )
        found = equations.solve([value for _, value in rows]).reshape(-1, 4)
        weights = np.column_stack([found, np.ones(layout.count)])
        fields = np.einsum("qupk,pu->qpk", self._basis, weights)
        return [Piecewise(_trimmed(coefficients)) for coefficients in fields]

    @cached_property
    def _flexibility(self) -> Array:
        return self.layout.flexibility("torque", "warping").starts

    @cached_property
    def force(self) -> Piecewise:
        return self._fields[_TORQUE]

    @cached_property
    def gradient(self) -> Piecewise:
        return self._fields[_RATE]

    @cached_property
    def movement(self) -> Piecewise:
        return self._fields[_TWIST]

    @cached_property
    def bimoment(self) -> Piecewise:
        return self._fields[_BIMOMENT]

    @cached_property
    def warping_torque(self) -> Piecewise:
        return self.bimoment.derivative(self.layout.lengths)


def _trimmed(coefficients: Array) -> Array:
    """Without the high powers that add nothing, which would only slow the search for peaks."""
    size = np.abs(coefficients).max(axis=0)
    return coefficients[:, : np.flatnonzero(size >= 1e-15 * size.max())[-1] + 1]


class _Node:
    """The equations that join two pieces, or close the member at an end."""

    def __init__(self, rod: WarpingRod, node: int, ends: list[list[list[float]]]) -> None:
        self.rod, self.node, self.ends = rod, node, ends
        self.sides = [-1] * (node > 0) + [1] * (node < rod.layout.count)

    def _equation(self, value: float, *terms: tuple[float, int, int]) -> tuple[Row, float]:
        """Each term is a factor, a quantity, and the side of the node: -1 before, 1 after."""
        row: Row = {}
        for factor, quantity, side in terms:
            first = 4 * (self.node - (side < 0))
            own = self.ends[self.node - 1][quantity] if side < 0 else np.eye(5)[quantity].tolist()
            for unknown in range(4):
                row[first + unknown] = row.get(first + unknown, 0.0) + factor * own[unknown]
            value -= factor * own[_LOADS]
        return row, value

    def equations(self, support: tuple[float, float], restrained: bool) -> list[tuple[Row, float]]:
        rod, node, sides, (stiffness, imposed) = self.rod, self.node, self.sides, support
        if stiffness == inf:
            found = [self._equation(imposed, (1, _TWIST, sides[-1]))]
        else:
            load = rod.loading.point[node] + stiffness * imposed
            found = [
                self._equation(
                    load,
                    (stiffness, _TWIST, sides[-1]),
                    *((-side, _TORQUE, side) for side in sides),
                )
            ]
        if len(sides) == 2:
            found.append(
                self._equation(0, (1, _TWIST, 1), (-1, _TWIST, -1), (-rod.give[node], _TORQUE, 1))
            )
        warping = [side for side in sides if rod.layout.warps[node - (side < 0)]]
        if len(warping) == 2 and not restrained and not rod.give[node]:
            found += [
                self._equation(0, (1, each, 1), (-1, each, -1)) for each in (_RATE, _BIMOMENT)
            ]
        else:
            found += [
                self._equation(0, (1, _RATE if restrained else _BIMOMENT, side)) for side in warping
            ]
        if 1 in sides and 1 not in warping:  # a plain piece has no use for these two unknowns
            found += [({4 * node + unknown: 1.0}, 0.0) for unknown in (_RATE, _BIMOMENT)]
        return found
