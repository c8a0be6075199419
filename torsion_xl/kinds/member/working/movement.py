"""Twist and extension as sums over stretches, and the compatibility of redundant reactions."""

from dataclasses import replace
from itertools import pairwise
from typing import Any

import numpy as np

from ....calculation.tables import NOTHING, Amount, Cell, Position, Table, heads
from ....mechanics.formula import step
from ....mechanics.member.layout import STIFFNESS
from ....mechanics.member.piecewise import NOISE
from ....mechanics.member.solution import Solution
from ....mechanics.terms import Term, total, value_of
from ....units.unit import NO_UNIT
from .statics import MOST_TERMS, Statics, signed_sum
from .stresses import segments_on, stiffness

# For each action: the symbol, kind of quantity, noun and source of its movement.
_MOVEMENTS = {
    "torque": ("φ", "angle", "Twist", "Hibbeler, ch. 5"),
    "axial": ("δ", "size", "Extension", "Hibbeler, ch. 4"),
}


class Movement:
    """Of the action "torque" or "axial". `pieces` is empty where only the solver can give it."""

    def __init__(self, statics: Statics, action: str) -> None:
        self.statics, self.action, self.layout = statics, action, statics.layout
        self.rod = statics.solution.rods[action]
        self.symbol, self.kind, self.noun, self.source = _MOVEMENTS[action]
        self.pieces: list[Any] = []
        if action in statics.solution.actions and self._has_closed_form():
            self.pieces = [self._of_piece(piece) for piece in range(self.layout.count)]

    @staticmethod
    def of(statics: Statics, action: str) -> "Movement":
        return statics.terms.results.once((statics, action), lambda: Movement(statics, action))

    def _has_closed_form(self) -> bool:
        layout, rod = self.layout, self.rod
        varies = (
            rod.loading.spread.coefficients[:, 1:].any() or rod.strain.coefficients[:, 1:].any()
        )
        return bool(
            layout.count <= MOST_TERMS
            and self.statics.is_written_out(self.action)
            and not has_joints(self.statics.solution, self.action)
            and not (varies or layout.tapered.any() or (layout.bonded and rod.strain))
            and all(stiffness(s, self.action) is not None for s in self.statics.terms.segments)
        )

    def _of_piece(self, piece: int) -> Any:
        statics = self.statics
        start, end = self.layout.nodes[piece : piece + 2].tolist()
        force = statics.internal(self.action, statics.cut(start, False))
        if not statics.is_even(self.action, piece):
            force = (force + statics.internal(self.action, statics.cut(end, True))) / 2
        segments = segments_on(statics, piece)
        length = segments[0].length
        if length is None or abs(length.value - (end - start)) > self.layout.tolerance:
            length = statics.terms.node(piece + 1) - statics.terms.node(piece)
        each = [stiffness(segment, self.action) for segment in segments]
        gained = force * length / (each[0] if len(each) == 1 else total(each))
        for load in statics.loads.values() if self.action == "axial" else ():
            named = load.segment.casefold() in ("", segments[0].segment.name.casefold())
            if (
                load.kind == "temperature"
                and named
                and value_of(load.at) < (start + end) / 2 < value_of(load.to)
                and load.value != "?"
                and value_of(load.value)
            ):
                gained = gained + segments[0].material("alpha") * load.value * length
        unit = statics.terms.display.unit("length")
        label = f"{self.noun} from x = {Position(start, unit).digits} to {Position(end, unit)}"
        return step(f"{self.symbol}_{piece + 1}", self.kind, gained, label, self.source)

    def between(self, first: int, last: int) -> Any:
        """Of node `last` relative to node `first`."""
        sign = 1 if last > first else -1
        return signed_sum((sign, term) for term in self.pieces[min(first, last) : max(first, last)])

    def greatest(self) -> Any:
        """As `greatest_twist` measures it; None unless it is at a node and nothing is imposed."""
        spans = self.rod.spans
        if not self.pieces or spans.imposed.any():
            return None
        at_nodes = np.append(self.rod.movement.starts, self.rod.movement.ends[-1])
        reach = np.ptp if not spans.count else lambda values: np.abs(values).max()
        if reach(self.rod.movement.turning_values) > reach(at_nodes) * (1 + 1e-9):
            return None
        last = int(np.abs(at_nodes).argmax())
        if spans.count:
            first = int(spans.nodes[np.abs(spans.nodes - last).argmin()])
        else:
            first = int(at_nodes.argmin() if at_nodes[last] > 0 else at_nodes.argmax())
        body = self.between(first, last)
        if not isinstance(body, Term):
            return None
        unit = self.statics.terms.display.unit("length")
        start, end = (Position(self.layout.nodes[node], unit) for node in (first, last))
        label = f"{self.noun} of x = {end} relative to x = {start}"
        return step(f"{self.symbol}_max", self.kind, body, label)

    def closure(self) -> list[Any]:
        """Over each span, what the supports allow."""
        spans, names = self.rod.spans, self.statics.terms.support_names
        unit, found = self.statics.terms.display.unit(self.kind), []
        for left, right in pairwise(range(spans.count if self.pieces else 0)):
            body = self.between(spans.nodes[left], spans.nodes[right])
            label = f"{self.noun} from {names[spans.rows[left]]} to {names[spans.rows[right]]}"
            gap = Position(spans.imposed[right] - spans.imposed[left], unit)
            found.append(
                step(
                    f"Σ{self.symbol}",
                    self.kind,
                    body,
                    f"{label}, which must be {gap if gap.number else 0}",
                    "Hibbeler, ch. 4",
                )
            )
        return found


def has_joints(solution: Solution, action: str) -> bool:
    """Whether springs, joints, warping or skew axes take it beyond the sums of a hand check."""
    spans = solution.solvers[action].spans
    if action == "torque":
        return spans.has_springs or solution.stresses.warps or bool(solution.layout.couplings.any())
    return (
        spans.has_springs
        or bool(spans.hinges)
        or (action != "axial" and bool(solution.layout.skew))
    )


def compatibility(statics: Statics, action: str) -> Table:
    """The movement on each side of each support, integrated span by span."""
    solution, is_relative = _with_stiffness(statics.solution, action)
    is_beam = action in solution.beams
    field = solution.beams[action].slope if is_beam else solution.rods[action].movement
    noun, kind = ("Slope", "angle") if is_beam else (_MOVEMENTS[action][2], _MOVEMENTS[action][1])
    spans, scale = solution.solvers[action].spans, float(np.abs(field.turning_values).max()) or 1.0
    unit = NO_UNIT if is_relative else statics.terms.display.unit(kind)

    def shown(value: float) -> Amount:
        value = value if abs(value) > 1e3 * NOISE * scale else 0.0
        return Amount(value / scale if is_relative else value, unit)

    lines: list[list[Cell]] = []
    sides = zip(spans.before(field), spans.after(field), strict=True)
    for i, (before, after) in enumerate(sides):
        is_held = not is_beam or spans.fixed[i]
        is_end = spans.nodes[i] in (0, solution.layout.count)
        needed = (
            str(shown(0.0 if is_beam else spans.imposed[i]))
            if is_held
            else "free"
            if is_end
            else "equal"
        )
        lines.append(
            [
                statics.terms.support_names[spans.rows[i]],
                shown(before) if spans.nodes[i] else NOTHING,
                shown(after) if spans.nodes[i] < solution.layout.count else NOTHING,
                needed,
            ]
        )
    note = "Each span is integrated on its own, so these agree only if the reactions are right."
    if is_relative:
        note += " With no stiffness given, values are shares of the greatest along the member."
    title = f"Compatibility{', horizontal' if action == 'z' else ''}"
    return Table(
        title, heads("Support", f"{noun} just left", f"{noun} just right", "Must be"), lines, note
    )


def _with_stiffness(solution: Solution, action: str) -> tuple[Solution, bool]:
    """What no segment gives is the same for all, so 1 will do."""
    modulus, name = STIFFNESS[action]
    missing = [key for key in (modulus, name) if np.isnan(solution.layout.column(key)).any()]
    if not missing:
        return solution, False
    segments = list(solution.member.segments)
    ones: dict[str, Any]
    if modulus in missing:
        ones = {modulus: 1.0}
        segments = [replace(segment, **ones) for segment in segments]
    if name in missing:
        ones = {name: 1.0}
        segments = [
            replace(segment, section=replace(segment.section, **ones)) for segment in segments
        ]
    return Solution(replace(solution.member, segments=segments)), True
