"""The stretches into which the supports of one action divide a member."""

from functools import cached_property
from math import inf, isnan

import numpy as np

from ..errors import ImpossibleError, InputError
from ..terms import Array, Indices
from .layout import Layout
from .model import BRACES, HOLDS, JOINTS, Support
from .piecewise import Piecewise


def check_supports(layout: Layout) -> None:
    supports = layout.member.supports
    at_node: dict[int, list[Support]] = {}
    for row, (support, node) in enumerate(zip(supports, layout.support_nodes, strict=True)):
        if support.kind not in HOLDS:
            raise InputError(f"'{support.kind}' is not a type of support", "supports", row)
        others = at_node.setdefault(node, [])
        fault = _fault(support) or next(
            filter(None, (_clash(support, other) or _clash(other, support) for other in others)), ""
        )
        if support.kind in JOINTS and node in (0, layout.count):
            fault = f"the {support.kind} is at an end, where it joins nothing; move or remove it"
        if fault:
            raise ImpossibleError(fault, "supports", row)
        others.append(support)


def _fault(support: Support) -> str:
    kind = support.kind
    springs = {
        "y": support.stiffness,
        "slope": support.rotational_stiffness,
        "torque": support.torsional_stiffness,
    }
    for action, stiffness in springs.items():
        if stiffness < 0 or (stiffness == 0 and Support(0, kind).holds(action)):
            return "a stiffness must be greater than zero; leave it empty for a rigid support"
    if kind == "spring" and not any(stiffness > 0 for stiffness in springs.values()):
        return "a spring needs a Stiffness, a Rotational stiffness or a Torsional stiffness"
    if kind == "flexible coupling" and not support.torsional_stiffness > 0:
        return "a flexible coupling needs a Torsional stiffness"
    if kind == "flexible coupling" and support.rotational_stiffness > 0:
        return "for a Rotational stiffness, add an internal hinge at this point and give it there"
    if kind in BRACES and (support.warping or support.rotational_stiffness > 0):
        return f"a {kind} holds no slope or warping; clear that cell, or use another type"
    if support.warping not in ("", "fixed", "free"):
        return "Warping must be fixed or free"
    for imposed, action, word in (
        (support.twist, "torque", "twist"),
        (support.settlement, "y", "settlement"),
    ):
        if imposed and not support.holds(action):
            return f"a {kind} cannot impose a {word}; use a fixed support"
    return ""


def _clash(support: Support, other: Support) -> str:
    """Why two supports cannot share a point."""
    if support.kind == other.kind in JOINTS:
        return f"this {support.kind} is given twice; remove one"
    for action, one, two in (
        ("y", support.settlement, other.settlement),
        ("torque", support.twist, other.twist),
    ):
        if support.holds(action) and other.holds(action) and one != two:
            return "two supports at one point impose different movements; make them equal"
    parts_slope = support.kind == "internal hinge" and other.holds("slope")
    if parts_slope or (
        support.kind in JOINTS and support.torsional_stiffness > 0 and other.holds("torque")
    ):
        return f"the {other.kind} could hold either side of the {support.kind}; move it to one side"
    return ""


def spans_of(layout: Layout, action: str) -> "Spans":
    if action not in layout.spans:
        layout.spans[action] = Spans(layout, action)
    return layout.spans[action]


class Spans:
    """With n supports, stretch 0 is the left overhang, stretch n the right, and the rest spans.

    An overhang may have no pieces. Integrals start afresh at each support, which keeps a long
    continuous member as accurate as a short one.
    """

    def __init__(self, layout: Layout, action: str) -> None:
        supports, self.layout = layout.member.supports, layout
        is_bending = action in ("y", "z")
        at_node: dict[int, list[int]] = {}
        for row, (support, node) in enumerate(zip(supports, layout.support_nodes, strict=True)):
            turns = is_bending and (support.holds("slope") or support.kind == "internal hinge")
            if turns or support.holds(action):
                at_node.setdefault(node, []).append(row)
        self.groups = [at_node[node] for node in sorted(at_node)]
        self.rows = [group[0] for group in self.groups]
        self.count = len(self.rows)
        self.nodes = np.array(sorted(at_node), dtype=np.intp)
        held = [[supports[row] for row in group] for group in self.groups]
        self.stiffness = [sum(s.holds(action) for s in group) for group in held]
        self.rotation = [
            sum(s.holds("slope") for s in group) if is_bending else 0.0 for group in held
        ]
        self.fixed = [stiffness == inf for stiffness in self.rotation]
        # The stiffness of each internal hinge, by its place among these nodes.
        self.hinges = {
            index: 0.0 if isnan(s.rotational_stiffness) else s.rotational_stiffness
            for index, group in enumerate(held)
            for s in group
            if is_bending and s.kind == "internal hinge"
        }
        self.has_springs = any(
            0 < k < inf for k in (*self.stiffness, *self.rotation, *self.hinges.values())
        )
        moved = [
            [{"torque": s.twist, "y": s.settlement}.get(action, 0.0) for s in group]
            for group in held
        ]
        self.imposed = np.array([max(each, key=abs) for each in moved], dtype=float)

    @cached_property
    def of_piece(self) -> Indices:
        """The stretch in which each piece lies."""
        return self.nodes.searchsorted(np.arange(self.layout.count), side="right")

    @cached_property
    def _origins(self) -> Indices:
        return np.concatenate([[0], self.nodes])[self.of_piece]

    @cached_property
    def lengths(self) -> Array:
        x = self.layout.nodes[self.nodes]
        return x[1:] - x[:-1]

    def shared_out(self, reactions: Array, action: str) -> dict[int, float]:
        """By row. Springs at one point share by stiffness, and the first rigid support takes
        all."""
        supports, found = self.layout.member.supports, {}
        for group, reaction in zip(self.groups, reactions.tolist(), strict=True):
            own = {row: k for row in group if (k := supports[row].holds(action))}
            rigid = next((row for row, k in own.items() if k == inf), None)
            for row, k in own.items():
                found[row] = reaction * (k / sum(own.values()) if rigid is None else row == rigid)
        return found

    def integrate(self, field: Piecewise, jumps: Array | None = None) -> Piecewise:
        """Jumps at the supports are left out: they go straight into the reactions."""
        return field.integral(
            self.layout.lengths, self._origins, None if jumps is None else self.between(jumps)
        )

    def between(self, at_nodes: Array) -> Array:
        result = at_nodes.copy()
        result[self.nodes] = 0
        return result

    def totals(self, field: Piecewise) -> Array:
        """The integral over each span."""
        areas = field.means * self.layout.lengths
        return np.bincount(self.of_piece, areas, minlength=self.count + 1)[1:-1].astype(float)

    def shift(self, field: Piecewise, left: float, spans: Array, right: float) -> Piecewise:
        """Add a constant on each stretch."""
        return field + np.concatenate([[left], spans, [right]])[self.of_piece]

    def before(self, field: Piecewise) -> Array:
        """The value just left of each support; 0 off the member."""
        return np.concatenate([[0.0], field.ends])[self.nodes]

    def after(self, field: Piecewise) -> Array:
        return np.concatenate([field.starts, [0.0]])[self.nodes]

    def anchor(self, movement: Piecewise, at_supports: Array) -> Piecewise:
        """Shift an integral so that it takes these values at the supports."""
        if not self.count:
            return movement
        left = at_supports[0] - self.before(movement)[0]
        return self.shift(movement, left, at_supports[:-1], at_supports[-1])
