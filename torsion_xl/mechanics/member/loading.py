"""Sorts the loads onto the pieces of a member, by the action that each enters."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from math import isfinite, isnan

import numpy as np

from ..errors import ImpossibleError, InputError
from ..section_details import warping_of
from ..terms import Array, Indices, value_of
from .drives import shaft_loads
from .layout import Layout
from .model import JOINTS, POINT_LOADS, SPREAD_LOADS, UNKNOWN, Load
from .piecewise import Piecewise

ACTIONS = ("torque", "axial", "y", "z")
BALANCE = 1e-6  # of the loads' magnitudes


@dataclass
class Loading:
    """`point` and `couple` act at the nodes; `spread` is per length."""

    point: Array
    couple: Array
    spread: Piecewise

    def __bool__(self) -> bool:
        return bool(np.count_nonzero(self.point) or np.count_nonzero(self.couple) or self.spread)

    def __add__(self, other: "Loading") -> "Loading":
        return Loading(
            self.point + other.point, self.couple + other.couple, self.spread + other.spread
        )

    def scaled(self, factor: float) -> "Loading":
        return Loading(self.point * factor, self.couple * factor, self.spread.scaled(factor))

    def resultant(self, layout: Layout, about: float) -> tuple[Array, Array]:
        """The net force and its clockwise moment, and the sizes against which each is small."""
        arm = Piecewise(np.column_stack([layout.nodes[:-1] - about, layout.lengths]))
        forces = np.append(self.point, self.spread.means * layout.lengths)
        moment = (self.spread * arm).means @ layout.lengths + self.point @ (layout.nodes - about)
        force = np.abs(self.point).sum() + np.abs(self.spread.coefficients).sum(1) @ layout.lengths
        turning = force * (layout.end - layout.start) + np.abs(self.couple).sum()
        return np.array([forces.sum(), moment + self.couple.sum()]), np.array([force, turning])


def complete(layout: Layout) -> list[Load]:
    """The member's loads, checked, and with their default extent and end value written in."""
    loads, names = [], {name.casefold() for name in {s.name for s in layout.member.segments}}
    for row, load in enumerate(layout.member.loads):
        if load.kind not in POINT_LOADS and load.kind not in SPREAD_LOADS:
            raise InputError(f"'{load.kind}' is not a type of load", "loads", row)
        if load.plane not in (("y", "z", "x", "-x") if load.kind == "self weight" else ("y", "z")):
            raise InputError("the Plane must be vertical or horizontal", "loads", row)
        if load.value != UNKNOWN and not isfinite(load.value) and load.kind != "self weight":
            raise InputError("this load needs a Value", "loads", row)
        if load.kind in POINT_LOADS:
            if isnan(load.at):
                raise InputError("this load needs a position in At", "loads", row)
            if abs(load.to - load.at) > layout.tolerance or _is_given(load.end_value):
                raise InputError(
                    f"a {load.kind} load acts at one point; clear To and End value, or use a "
                    "distributed type",
                    "loads",
                    row,
                )
        else:
            if isnan(load.at) != isnan(load.to):
                raise InputError(
                    "give both At and To, or neither for the whole member", "loads", row
                )
            if isnan(load.at):
                load = replace(load, at=layout.start, to=layout.end)
            if load.to - load.at <= layout.tolerance:
                raise ImpossibleError("To must be greater than At", "loads", row)
        if (load.offset_y or load.offset_z or load.face) and not (
            load.kind.endswith("force") or load.kind == "axial"
        ):
            raise InputError("only a force or an axial point load can have an offset", "loads", row)
        if load.segment and (load.kind != "temperature" or load.segment.casefold() not in names):
            raise InputError(
                "Segment is for a temperature change, and must name a segment", "loads", row
            )
        loads.append(_on_its_face(layout, load, row) if load.face else load)
    return loads


def face_offsets(layout: Layout, load: Load, pieces: Indices) -> Array:
    """The y of a load's face on each piece: from the shear centre, or the centroid if axial."""
    parts = layout.parts[np.isin(layout.part_piece, pieces)]
    middles, way = np.full((len(parts), 1), 0.5), -1 if load.face == "top" else 1
    reach = layout.property(load.face, parts, middles, f"a load at the {load.face}")[:, 0]
    if load.kind != "axial":
        sections = (layout.member.segments[i].section for i in layout.part_segment[parts])
        reach += way * np.array([warping_of(each).shear_centre.imag for each in sections])
    farthest = np.full(layout.count, -np.inf)
    np.maximum.at(farthest, layout.part_piece[parts], reach)
    return way * farthest[pieces]


def _on_its_face(layout: Layout, load: Load, row: int) -> Load:
    if load.face not in ("top", "bottom"):
        raise InputError("a load's face must be top or bottom", "loads", row)
    is_spread = load.kind in SPREAD_LOADS
    first, last = layout.node_at(np.array([load.at, load.to if is_spread else load.at]))
    pieces = np.arange(first, last) if is_spread else np.array([first - 1, first])
    offsets = face_offsets(layout, load, pieces.clip(0, layout.count - 1))
    if is_spread and load.twists and load.plane == "z" and np.ptp(offsets) > layout.tolerance:
        text = f"the {load.face} is at several heights under this load; give a row for each"
        raise InputError(text, "loads", row)
    return replace(load, offset_y=float(max(offsets, key=abs)))


def _is_given(value: float | str) -> bool:
    return isinstance(value, str) or not isnan(value)


def ends_of(load: Load) -> tuple[float, float]:
    """The values at the start and end of a load that has no unknown, with its factor."""
    end = load.end_value if _is_given(load.end_value) else load.value
    return float(load.value) * load.factor, float(end) * load.factor


def effects(load: Load) -> list[tuple[str, bool, float]]:
    """Each action that a load enters, whether as a couple, and the factor on its value."""
    found = [(load.action, load.kind == "couple", 1.0)]
    if not (load.offset_y or load.offset_z):
        return found
    if load.kind.endswith("force"):
        found.append(("torque", False, -load.offset_z if load.plane == "y" else load.offset_y))
    elif load.kind == "axial":
        found += [("y", True, -load.offset_y), ("z", True, -load.offset_z)]
    return [effect for effect in found if effect[2]]


def assemble(layout: Layout, loads: Sequence[Load]) -> dict[str, Loading]:
    size = layout.count + 1
    point = {action: [0.0] * size for action in ACTIONS}
    couple = {action: [0.0] * size for action in ACTIONS}
    ramps = defaultdict(list)
    weights = []
    first = layout.node_at(np.array([load.at for load in loads])).tolist()
    for row, load in enumerate(loads):
        if load.kind == "self weight":
            weights.append(load)
        elif load.kind in ("torque", "force") and not (
            load.drive or load.offset_y or load.offset_z
        ):
            action = "torque" if load.kind == "torque" else load.plane  # the commonest, made quick
            point[action][first[row]] += float(load.value) * load.factor
        elif load.kind != "temperature":
            start, end = ends_of(load)
            for action, is_couple, value in shaft_loads(start, load.drive) if load.drive else ():
                (couple if is_couple else point)[action][first[row]] += value_of(value)
            for action, is_couple, factor in effects(load):
                if load.kind in POINT_LOADS:
                    (couple if is_couple else point)[action][first[row]] += start * factor
                else:
                    ramps[action].append((load.at, load.to, start * factor, end * factor))
    found = {
        a: Loading(np.array(point[a]), np.array(couple[a]), _ramps(layout, ramps[a]))
        for a in ACTIONS
    }
    for load in weights:
        weight = _weight(layout, load)
        found[load.action].spread += layout.fit(layout.per_piece(weight))
        if (arms := weight_arms(layout, load)).any():
            found["torque"].spread += layout.fit(
                layout.per_piece(weight * arms[layout.part_segment, None])
            )
    return found


def weight_arms(layout: Layout, load: Load) -> Array:
    """The torque of each segment's unit weight, which acts beside its shear centre."""
    segments = layout.member.segments
    if not layout.asks_for_warping or load.action == "axial":
        return np.zeros(len(segments))
    centres = np.array([warping_of(segment.section).shear_centre for segment in segments])
    return centres.real if load.plane == "y" else centres.imag


def check_joints(layout: Layout, loading: Mapping[str, Loading]) -> None:
    """A couple on a hinge, or a torque on a flexible coupling, could act on either side."""
    for row, support in enumerate(layout.member.supports):
        if support.kind in JOINTS:
            node = layout.support_nodes[row]
            bends = support.kind == "internal hinge" and any(
                loading[plane].couple[node] for plane in "yz"
            )
            if bends or (layout.couplings[node] and loading["torque"].point[node]):
                raise ImpossibleError(
                    f"a {'couple' if bends else 'torque'} acts right at this {support.kind}; move "
                    "it a little, to the side that it turns",
                    "supports",
                    row,
                )


def _ramps(layout: Layout, ramps: Sequence[tuple[float, float, float, float]]) -> Piecewise:
    """The sum of linear loads (from, to, start value, end value), in time linear in their
    number."""
    if not ramps:
        return layout.zero
    at, to, start, end = np.array(ramps).T
    first, last = layout.node_at(at), layout.node_at(to)
    x = layout.nodes - layout.start
    slope = (end - start) / (x[last] - x[first])
    # A running sum would keep the rounding of a short, steep load, so those are added directly.
    short = x[last] - x[first] < 1e-3 * x[-1]
    changes = np.zeros((layout.count + 1, 3))
    lines = np.column_stack([start - slope * x[first], slope, np.ones(len(at))])[~short]
    np.add.at(changes, first[~short], lines)
    np.subtract.at(changes, last[~short], lines)
    level, gradient, acting = np.cumsum(changes, axis=0)[:-1].T
    result = np.column_stack([level + gradient * x[:-1], gradient * layout.lengths])
    result[acting == 0] = 0
    for i in np.flatnonzero(short):
        span = slice(first[i], last[i])
        result[span, 0] += start[i] + slope[i] * (x[span] - x[first[i]])
        result[span, 1] += slope[i] * layout.lengths[span]
    return Piecewise(result)


def _weight(layout: Layout, load: Load) -> Array:
    first, last = layout.node_at(np.array([load.at, load.to]))
    parts = layout.parts[(layout.part_piece >= first) & (layout.part_piece < last)]
    t = layout.samples[parts]
    density = (
        layout.property("unit_weight", parts, t, "self weight")
        if isnan(float(load.value))
        else float(load.value)
    )
    weight = np.zeros(layout.samples.shape)
    weight[parts] = layout.property("area", parts, t, "self weight") * density
    return weight * (-load.factor if load.plane == "-x" else load.factor)


def free_strain(layout: Layout, loads: Sequence[Load]) -> Piecewise:
    """α·ΔT on each part."""
    ramps = defaultdict(list)
    for load in loads:
        if load.kind == "temperature":
            ramps[load.segment.casefold()].append((load.at, load.to, *ends_of(load)))
    change = np.zeros((len(layout.parts), 2))
    if not ramps:
        return Piecewise(change)
    for name, group in ramps.items():
        named = np.array([not name or s.name.casefold() == name for s in layout.member.segments])
        warmed = _ramps(layout, group).coefficients[layout.part_piece]
        change += warmed * named[layout.part_segment, None]
    parts = layout.parts[change.any(axis=1)]
    change[parts] *= layout.property("alpha", parts, change[parts], "a temperature change")
    return Piecewise(change)
