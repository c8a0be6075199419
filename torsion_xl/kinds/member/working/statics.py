"""Reactions and internal actions written out as sums, as a checker would do them by hand."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Any

from ....calculation.givens import tagged
from ....calculation.summary import confirm
from ....calculation.tables import Position
from ....mechanics.formula import step
from ....mechanics.member.drives import shaft_loads
from ....mechanics.member.loading import ACTIONS, effects, weight_arms
from ....mechanics.member.model import POINT_LOADS, Load
from ....mechanics.member.result_kinds import REACTIONS
from ....mechanics.terms import Number, Solved, Term, Value, tidy, value_of
from ..results import Case, Results
from .terms import MemberTerms, named, terms_of

MOST_TERMS = 12  # a longer sum is left to the solver
STATICS = "Hibbeler, ch. 1"

# For each action: the name, symbol and label of its force and of its moment.
_FORCES = {
    "torque": ("torque", "T", "Torque"),
    "axial": ("axial", "N", "Axial force"),
    "y": ("shear", "V", "Shear force"),
    "z": ("shear z", "V_z", "Horizontal shear force"),
}
_MOMENTS = {"y": ("moment", "M", "Bending moment"), "z": ("moment z", "M_z", "Horizontal moment")}
_INTERNAL = {
    what: (action, symbol, label)
    for table in (_FORCES, _MOMENTS)
    for action, (what, symbol, label) in table.items()
}
# For each reaction: its action, symbol and label.
_REACTIONS = {
    "torque": ("torque", "T", "Reaction torque"),
    "axial": ("axial", "N", "Axial reaction"),
    "force": ("y", "R", "Reaction"),
    "moment": ("y", "M", "Fixing moment"),
    "force z": ("z", "R_z", "Horizontal reaction"),
    "moment z": ("z", "M_z", "Horizontal fixing moment"),
}

Signed = tuple[int, Value]


@dataclass(frozen=True, eq=False)
class _Applied:
    """A load or reaction in one action. It is spread if it has a `to`, and varies if
    `end_value`."""

    tag: str
    at: Value
    value: Value
    to: Any = None
    end_value: Any = None
    is_couple: bool = False
    sign: int = 1


@dataclass(frozen=True, eq=False)
class Cut:
    """A section through one piece of the member."""

    name: str
    piece: int
    x: Value
    is_left: bool


def signed_sum(terms: Iterable[Signed]) -> Value:
    ordered = sorted(terms, key=lambda term: -term[0])
    result: Value = 0.0
    for sign, term in ordered:
        result = result + term if sign > 0 else result - term
    scale = sum(abs(value_of(term)) for _, term in ordered)
    return tidy(result, scale) if isinstance(result, Term) and scale else result


def _negated(terms: Iterable[Signed]) -> list[Signed]:
    return [(-sign, term) for sign, term in terms]


class Statics:
    def __init__(self, terms: MemberTerms, case: Case) -> None:
        self.terms, self.case, self.solution, self.layout = terms, case, case.solution, terms.layout
        self.loads = terms.loads(case)
        self.drive_forces: list[Value] = []
        self._applied: dict[str, list[_Applied]] = {action: [] for action in ACTIONS}
        self._found: dict[object, Any] = {}
        self._cuts: dict[tuple[int, float], Cut] = {}
        self._by_solver: set[str] = set()
        for tag, load in self.loads.items():
            self._add(load, tag)
        self.reactions: dict[str, dict[int, Value]] = {}
        for action in (action for action in ACTIONS if action in self.solution.actions):
            if len(self._applied[action]) + self.solution.solvers[action].spans.count > MOST_TERMS:
                self._by_solver.add(action)
            self._react(action)

    def is_written_out(self, action: str) -> bool:
        return action not in self._by_solver

    def _add(self, load: Load, tag: str) -> None:
        if load.kind == "self weight":
            self._add_weight(load, tag)
        elif load.kind != "temperature":
            is_spread = load.kind not in POINT_LOADS
            values: list[Any] = [
                load.value,
                load.end_value if isinstance(load.end_value, Term) else None,
            ]
            for action, is_couple, force in (
                shaft_loads(values[0], load.drive, tag) if load.drive else ()
            ):
                self._applied[action].append(_Applied(tag, load.at, force, is_couple=is_couple))
                self.drive_forces.append(force)
            for action, is_couple, factor in effects(load):
                own = values
                if isinstance(factor, Term):
                    symbol, kind = ("t", "line torque") if is_spread else ("T", "torque")
                    if is_couple:
                        symbol, kind = "C" if action == "y" else "C_z", "moment"
                    label = f"{'Couple' if is_couple else 'Torque'} from the offset of {tag}"
                    own = [
                        None
                        if value is None
                        else step(tagged(name, tag), kind, factor * value, label, STATICS)
                        for value, name in zip(values, (symbol, f"{symbol}_end"), strict=True)
                    ]
                to = load.to if is_spread else None
                self._applied[action].append(_Applied(tag, load.at, own[0], to, own[1], is_couple))

    def _add_weight(self, load: Load, tag: str) -> None:
        if weight_arms(self.layout, load).any():
            self._by_solver.add("torque")
        for segment in self.terms.segments:
            start = max(segment.start, load.at, key=value_of)
            end = min(segment.end, load.to, key=value_of)
            if value_of(end) - value_of(start) <= self.layout.tolerance:
                continue
            if segment.tapers:
                self._by_solver.add(load.action)
                return
            density = (
                load.value if isinstance(load.value, Term) else segment.material("unit_weight")
            )
            own = f"{tag},{segment.tag}".rstrip(",")
            weight = step(
                tagged("w", own),
                "line load",
                load.factor * density * segment.property("area"),
                "Self weight per length",
                "Hibbeler, app. A",
            )
            self._applied[load.action].append(
                _Applied(own, start, weight, end, sign=-1 if load.plane == "-x" else 1)
            )

    def _resultants(self, load: _Applied, action: str) -> list[_Applied]:
        """A spread load as one point load, or as two triangles' if it varies."""
        if load.to is None:
            return [load]
        if load not in self._found:
            kind, length = "torque" if action == "torque" else "force", load.to - load.at
            shares = [("", load.value * length, (load.at + load.to) / 2)]
            if load.end_value is not None:
                shares = [
                    ("′", load.value * length / 2, (2 * load.at + load.to) / 3),
                    ("″", load.end_value * length / 2, (load.at + 2 * load.to) / 3),
                ]
            self._found[load] = [
                _Applied(
                    load.tag,
                    step(
                        f"c_{load.tag}{mark}",
                        "length",
                        centre,
                        f"Where {load.tag.partition(',')[0]} acts",
                        STATICS,
                    ),
                    step(
                        f"W_{load.tag}{mark}",
                        kind,
                        total,
                        f"Resultant of {load.tag.partition(',')[0]}"
                        + (", as a triangle" if mark else ""),
                        STATICS,
                    ),
                    sign=load.sign,
                )
                for mark, total, centre in shares
            ]
        return self._found[load]

    def _forces(self, loads: Iterable[_Applied], action: str) -> list[Signed]:
        points = (point for load in loads for point in self._resultants(load, action))
        return [(point.sign, point.value) for point in points if not point.is_couple]

    def _moments(self, loads: Iterable[_Applied], action: str, about: Value) -> Iterator[Signed]:
        """Clockwise. Each lever arm is written so that it is positive."""
        for point in (point for load in loads for point in self._resultants(load, action)):
            if point.is_couple:
                yield point.sign, point.value
            elif value_of(point.at) < value_of(about):
                yield -point.sign, point.value * (about - point.at)
            elif point.at is not about:
                yield point.sign, point.value * (point.at - about)

    def _react(self, action: str) -> None:
        solved = {
            w: found for w, found in self.case.reactions.items() if _REACTIONS[w][0] == action
        }
        determinate = self.is_written_out(action) and self._is_plain(action, solved)
        loads, found = list(self._applied[action]), []
        for what, values in solved.items():
            _, symbol, label = _REACTIONS[what]
            is_couple, is_up = what.startswith("moment"), what.startswith("force")
            self.reactions[what] = {}
            for row, value in reversed(values.items()):
                name, at = self.terms.support_names[row], self.terms.supports[row]
                head = tagged(symbol, name), REACTIONS[what]
                if not determinate:
                    term = Solved(*head, value, f"{label} at {name}")
                else:
                    body = self._from_balance(action, what, row, loads)
                    term = step(
                        *head,
                        body if isinstance(body, Term) else Number(0),
                        f"{label} at {name}",
                        STATICS,
                    )
                confirm(f"{label} at {name}", term, value, self._scale(action, is_couple))
                self.reactions[what][row] = term
                found.append(_Applied(name, at, term, is_couple=is_couple, sign=-1 if is_up else 1))
        self._applied[action] += found

    def _is_plain(self, action: str, reactions: dict[str, dict[int, float]]) -> bool:
        """Whether the sums of forces and moments alone give the reactions, one at a time."""
        solver, rows = self.solution.solvers[action], [set(each) for each in reactions.values()]
        is_shared = any(len(group) > 1 for group in solver.spans.groups)
        return not (solver.redundants or solver.spans.hinges or is_shared) and all(
            each <= rows[0] for each in rows
        )

    def _scale(self, action: str, is_moment: bool) -> float:
        sizes = self.solution.solvers[action].loading.resultant(self.layout, self.layout.start)[1]
        field = self.solution.field((_MOMENTS if is_moment else _FORCES)[action][0])
        return max(float(sizes[int(is_moment)]), field.scale if field is not None else 0.0)

    def _from_balance(self, action: str, what: str, row: int, loads: list[_Applied]) -> Value:
        supports = self.terms.supports
        if what.startswith("moment"):
            return signed_sum(_negated(self._moments(loads, action, supports[row])))
        forces = self._forces(loads, action)
        if not what.startswith("force"):
            return signed_sum(_negated(forces))
        first = self.solution.beams[action].spans.rows[0]
        if row == first:
            return signed_sum([*forces, *((-1, other) for other in self.reactions[what].values())])
        moment = signed_sum(self._moments(loads, action, supports[first]))
        name = self.terms.support_names[first]
        symbol = tagged("M" if action == "y" else "M_z", "loads")
        return step(
            symbol, "moment", moment, f"Clockwise moment of the loads about {name}", STATICS
        ) / (supports[row] - supports[first])

    def balance(self, action: str) -> list[Value]:
        """The sums that must be zero, where the reactions did not come from them."""
        solver = self.solution.solvers[action]
        own = {
            what: found
            for what, found in self.case.reactions.items()
            if _REACTIONS[what][0] == action
        }
        if not self.is_written_out(action) or (solver.spans.count and self._is_plain(action, own)):
            return []
        loads = self._applied[action]
        symbol = {"torque": "ΣT", "axial": "ΣN", "y": "ΣF", "z": "ΣF_z"}[action]
        kind = "torque" if action == "torque" else "force"
        sums = [
            step(
                symbol,
                kind,
                signed_sum(self._forces(loads, action)),
                "Sum of loads and reactions, which must be 0",
                "Hibbeler, ch. 1",
            )
        ]
        if action in _MOMENTS:
            moment = signed_sum(self._moments(loads, action, self.terms.node(0)))
            sums.append(
                step(
                    f"Σ{_MOMENTS[action][1]}",
                    "moment",
                    moment,
                    "Moments about the left end, which must be 0",
                    "Hibbeler, ch. 1",
                )
            )
        return sums

    def cut(self, x: float, left: bool) -> Cut:
        piece, t = self.layout.locate(x, left)
        t = float(round(t)) if abs(t - round(t)) < 1e-9 else t
        # Two searches for one smooth peak end a hair apart.
        t = next((u for on, u in self._cuts if on == piece and 0 < u < 1 and abs(u - t) < 1e-6), t)
        if (piece, t) not in self._cuts:
            count = len(self._cuts)
            name = chr(ord("a") + count % 26) + (str(count // 26) if count >= 26 else "")
            at = self.terms.node(piece + int(t)) if t in (0, 1) else x
            if not isinstance(at, Term) and at:
                at = Solved(f"x_{name}", "length", x, f"Position of section {name}")
            self._cuts[piece, t] = Cut(name, piece, at, t == 1)
        return self._cuts[piece, t]

    def is_even(self, action: str, piece: int) -> bool:
        return not self.solution.solvers[action].loading.spread.coefficients[piece].any()

    def internal(self, what: str, cut: Cut) -> Value:
        """One of the six actions on a section; 0.0 if nothing loads it."""
        action, symbol, label = _INTERNAL[what]
        if action not in self.solution.actions:
            return 0.0
        is_moment = what.startswith("moment")
        is_constant = not is_moment and self.is_even(action, cut.piece)
        x, tolerance = value_of(cut.x), self.layout.tolerance
        at_cut = (load for load in self._applied[action] if abs(value_of(load.at) - x) <= tolerance)
        jumps = any(load.is_couple == is_moment and load.to is None for load in at_cut)
        jumps = jumps or not self.is_written_out(action)
        key = what, is_constant, cut.piece if is_constant else cut if jumps else x
        if key not in self._found:
            unit = self.terms.display.unit("length")
            if is_constant:
                start, end = (
                    Position(x, unit) for x in self.layout.nodes[cut.piece : cut.piece + 2]
                )
                label += f" from x = {start.digits} to {end}"
            else:
                is_inside = self.layout.start < x < self.layout.end - tolerance
                side = (
                    f"just {'left' if cut.is_left else 'right'} of" if jumps and is_inside else "at"
                )
                label += f" {side} x = {Position(cut.x, unit)}"
            head = (
                tagged(symbol, cut.name),
                "moment" if is_moment else "torque" if what == "torque" else "force",
            )
            if self.is_written_out(action):
                body = self._free_body(action, cut, is_moment)
                self._found[key] = step(
                    *head, body if isinstance(body, Term) else Number(0), label, STATICS
                )
            else:
                self._found[key] = Solved(
                    *head, self.solution.at(what, value_of(cut.x), cut.is_left), label
                )
        return self._found[key]

    def _free_body(self, action: str, cut: Cut, is_moment: bool) -> Value:
        """From whichever side of the cut has fewer loads, and sooner loads than reactions."""
        sides = [list(self._beside(action, cut, left)) for left in (True, False)]
        left_cost, right_cost = (
            sum(1 + load.tag.startswith("S") / 2 for load in side) for side in sides
        )
        from_left = left_cost <= right_cost
        loads = sides[0 if from_left else 1]
        if is_moment:
            moments = list(self._moments(loads, action, cut.x))
            return signed_sum(moments if from_left else _negated(moments))
        forces = self._forces(loads, action)
        return signed_sum(_negated(forces) if from_left else forces)

    def _beside(self, action: str, cut: Cut, left: bool) -> Iterator[_Applied]:
        x, tolerance = value_of(cut.x), self.layout.tolerance
        middle = self.layout.nodes[cut.piece : cut.piece + 2].mean()
        for load in self._applied[action]:
            if load.to is None:
                if (value_of(load.at) < middle) == left:
                    yield load
            elif value_of(load.at) + tolerance < x < value_of(load.to) - tolerance:
                yield self._part(load, cut, left, action)
            elif (value_of(load.to) <= x + tolerance) == left:
                yield load

    def _part(self, load: _Applied, cut: Cut, left: bool, action: str) -> _Applied:
        """What lies on one side of a cut of a spread load."""
        if (load, cut, left) not in self._found:
            tag, value = f"{load.tag},{cut.name}", load.value
            if load.end_value is not None:
                value = value + (load.end_value - value) * (cut.x - load.at) / (load.to - load.at)
                kind = "line torque" if action == "torque" else "line load"
                value = named(f"w_{tag}", kind, value, "Intensity at the section")
            if left:
                part = replace(
                    load, tag=tag, to=cut.x, end_value=None if load.end_value is None else value
                )
            else:
                part = replace(load, tag=tag, at=cut.x, value=value)
            self._found[load, cut, left] = part
        return self._found[load, cut, left]


def statics_of(results: Results, case: Case) -> Statics:
    case = results.in_full(case)
    return results.once((Statics, case), lambda: Statics(terms_of(results), case))
