"""Cuts a member into pieces at every change of section, load or support."""

from collections.abc import Callable, Sequence
from functools import cached_property
from itertools import combinations
from math import atan2, ceil, cos, isnan, log, pi, sin
from operator import attrgetter
from typing import TYPE_CHECKING

import numpy as np

from .. import combined, round
from ..errors import ImpossibleError, InputError
from ..polygon.solver import Polygon
from ..section_details import fits_inside, has_outline, resisting_constant
from ..terms import Array, Flags, Indices
from .model import JOINTS, Member, Segment
from .piecewise import Piecewise

if TYPE_CHECKING:
    from .spans import Spans
SAME_POINT = 1e-9  # of the member's length

# Where the wall of a taper changes by no more than this factor, a polynomial of this degree
# matches 1/GJ and 1/EI to rounding.
_TAPER_STEP = 1.1
_TAPER_DEGREE = 10
_CHEBYSHEV = (1 - np.cos(np.pi * np.arange(_TAPER_DEGREE + 1) / _TAPER_DEGREE)) / 2

STIFFNESS = {
    "torque": ("shear_modulus", "torsion_constant"),
    "axial": ("youngs_modulus", "area"),
    "y": ("youngs_modulus", "second_moment"),
    "z": ("youngs_modulus", "second_moment_z"),
}
_MOST_DECAY_LENGTHS = 5000  # in one segment; past this, its warping is left out
_FIBRES = ("top", "bottom", "near", "far")
_OF_TAPER: dict[str, Callable[[Array, Array], Array]] = {
    "diameter": lambda diameter, bore: diameter,
    "bore": lambda diameter, bore: bore,
    "area": combined.round_area,
    "torsion_constant": round.polar_moment,
    "torsion_modulus": lambda diameter, bore: 1 / round.tau_max(1.0, diameter, bore),
    "second_moment": combined.round_second_moment,
    "second_moment_z": combined.round_second_moment,
    "shear_area": lambda diameter, bore: 1 / combined.tau_shear(1.0, diameter, bore),
    **dict.fromkeys(_FIBRES, lambda diameter, bore: diameter / 2),
}
_POSITIVE = {
    "shear_modulus": "G",
    "youngs_modulus": "E",
    "allowable_shear": "the allowable shear",
    "allowable_stress": "the allowable stress",
}
_HOW_TO_GIVE = {
    "shear_modulus": "G or a Material",
    "youngs_modulus": "E or a Material",
    "alpha": "Alpha or a Material",
    "unit_weight": "a Density or a Material",
    "area": "a Diameter, a Shape or an Area",
    "warping_constant": "a Shape or Cw",
    "torsion_constant": "a Diameter, a Shape or J",
    "torsion_modulus": "a Diameter, a Shape or a Torsion modulus",
    "second_moment": "a Diameter, a Shape (such as rectangle) or I",
    "second_moment_z": "a Diameter, a Shape or I horizontal",
    "shear_area": "a Diameter or a Shape",
    **dict.fromkeys(_FIBRES, "a Diameter, a Shape, or I with Z or the overall size"),
}


class Layout:
    """Pieces lie between `nodes`. A part is one segment on one piece; bonded pieces have
    several."""

    def __init__(self, member: Member, cuts: Sequence[float] = ()) -> None:
        self.member = member
        self.spans: dict[str, Spans] = {}  # by action, kept for every load case
        self._flexibilities: dict[tuple[str, bool], Piecewise] = {}
        segments, loads = member.segments, member.loads
        self._columns: dict[str, Array] = {}
        self.tapered = ~(np.isnan(self.column("end_diameter")) & np.isnan(self.column("end_bore")))
        self._tapered_rows: list[int] = self.tapered.nonzero()[0].tolist()
        self._check_segments()
        self.start, self.end = float(self.column("start").min()), float(self.column("end").max())
        self.tolerance = SAME_POINT * (self.end - self.start)

        # A load may leave its extent out; the start, which is a node anyway, stands in for it.
        extents = np.array([[load.at for load in loads], [load.to for load in loads]], dtype=float)
        extents[np.isnan(extents)] = self.start
        held = np.array([support.at for support in member.supports], dtype=float)
        points: list[Array | list[float]] = [
            self.column("start"),
            self.column("end"),
            list(cuts),
            *self._warping_cuts(),
            *(_taper_cuts(segments[index]) for index in self._tapered_rows),
            *(self._on_member(x, "loads") for x in extents),
            self._on_member(held, "supports"),
        ]
        ordered = np.sort(np.concatenate(points))
        is_new = np.concatenate([[True], ordered[1:] - ordered[:-1] > self.tolerance])
        self.nodes: Array = ordered[is_new]
        self.lengths: Array = self.nodes[1:] - self.nodes[:-1]
        self.count = len(self.lengths)
        self._middles = (self.nodes[:-1] + self.nodes[1:]) / 2
        self.support_nodes: list[int] = self.node_at(held).tolist()

        first, last = self.node_at(self.column("start")), self.node_at(self.column("end"))
        if (first == last).any():
            row = int(np.argmax(first == last))
            raise ImpossibleError(
                "this segment is too short to tell from rounding", "segments", row
            )
        counts = last - first
        owner = np.arange(len(segments)).repeat(counts)
        piece = np.arange(len(owner)) - (counts.cumsum() - last).repeat(counts)
        order = piece.argsort(kind="stable")
        self.part_piece: Indices = piece[order]
        self.part_segment: Indices = owner[order]
        self.parts = np.arange(len(order))
        self.depth = np.bincount(piece, minlength=self.count)
        self.first_part = self.depth.cumsum() - self.depth
        self.bonded = len(self.parts) > self.count
        if not self.depth.all():
            row = int(self.part_segment[self.first_part[np.argmin(self.depth)]])
            raise ImpossibleError("there is a gap before this segment; close it", "segments", row)

    def _check_segments(self) -> None:
        segments = self.member.segments
        if not segments:
            raise InputError("a member needs at least one segment", "segments")
        starts, ends = self.column("start"), self.column("end")
        is_long = np.isfinite(starts) & np.isfinite(ends) & (ends > starts)
        faults = {word: self.column(name) <= 0 for name, word in _POSITIVE.items()}
        faults["the density"] = self.column("unit_weight") < 0  # 0 leaves its own mass out
        for word, is_bad in {"a segment's length": ~is_long, **faults}.items():
            if np.count_nonzero(is_bad):
                row = int(is_bad.argmax())
                raise ImpossibleError(f"{word} must be greater than zero", "segments", row)
        for row in self._tapered_rows:
            _check_taper(segments[row], row)

    @cached_property
    def asks_for_warping(self) -> bool:
        supports, segments = self.member.supports, self.member.segments
        return any(support.kind == "fork" or support.warping for support in supports) or any(
            segment.section.name or segment.section.warping_constant >= 0 for segment in segments
        )

    @cached_property
    def warping_constants(self) -> Array:
        """The Cw with which each segment resists twist; NaN for an open one that gives none."""
        segments = self.member.segments
        if not self.asks_for_warping:
            return np.zeros(len(segments))
        found = np.array([resisting_constant(segment.section) for segment in segments])
        lengths = self.column("end") - self.column("start")
        return np.where(lengths > _MOST_DECAY_LENGTHS * self._decay_lengths(found), 0.0, found)

    def _decay_lengths(self, constants: Array) -> Array:
        stiffness = self.column("shear_modulus") * self.column("torsion_constant")
        return np.sqrt(self.column("youngs_modulus") * constants / stiffness)

    def _warping_cuts(self) -> list[Array]:
        if not self.asks_for_warping:
            return []
        decay, starts, ends = (
            self._decay_lengths(self.warping_constants),
            self.column("start"),
            self.column("end"),
        )
        return [
            np.linspace(starts[i], ends[i], ceil((ends[i] - starts[i]) / (2 * decay[i])) + 1)[1:-1]
            for i in np.flatnonzero(decay > 0)
        ]

    @cached_property
    def warping_rigidity(self) -> Array:
        """E·Cw on each piece."""
        constants = self.warping_constants[self.part_segment]
        if np.isnan(constants).any():
            raise self._missing(
                "warping_constant", int(np.isnan(self.warping_constants).argmax()), "warping"
            )
        parts = self.parts[constants > 0]
        constants[parts] *= self.property(
            "youngs_modulus", parts, self.samples[parts, :1], "warping"
        )[:, 0]
        return self.per_piece(constants)

    @cached_property
    def warps(self) -> Flags:
        return self.warping_rigidity > 0

    @cached_property
    def couplings(self) -> Array:
        """At each node, the twist per unit of torque of the flexible coupling there."""
        found = np.zeros(self.count + 1)
        for support, node in zip(self.member.supports, self.support_nodes, strict=True):
            if support.kind in JOINTS and support.torsional_stiffness > 0:
                found[node] += 1 / support.torsional_stiffness
        return found

    @cached_property
    def skew(self) -> float:
        """The angle from y towards z of a principal plane, which all segments must share."""
        sections = [segment.section for segment in self.member.segments]
        first = next((section for section in sections if section.product), None)
        if first is None:
            return 0.0
        angle = atan2(-2 * first.product, first.second_moment - first.second_moment_z) / 2
        angle -= pi / 2 * int(angle / (pi / 4 + 1e-9))
        for row, section in enumerate(sections):
            spread = section.second_moment - section.second_moment_z
            coupling = section.product * cos(2 * angle) + spread * sin(2 * angle) / 2
            if (
                self.bonded
                or not abs(coupling)
                <= 1e-3 * (section.second_moment * section.second_moment_z) ** 0.5
            ):
                raise ImpossibleError(
                    "a section with skew principal axes, such as an angle, can bend only where "
                    "every segment has those axes and none is bonded; give I and Z about them, and "
                    "resolve the loads along them",
                    "segments",
                    row,
                )
        return angle

    def _covers(self, x: Array | float) -> Flags:
        return np.asarray(x >= self.start - self.tolerance) & (x <= self.end + self.tolerance)

    def _on_member(self, x: Array, table: str) -> Array:
        """A table's positions, with any that rounding put outside moved to the end."""
        moved = np.minimum(np.maximum(x, self.start), self.end)
        if np.count_nonzero(moved != x) and (is_off := ~self._covers(x)).any():
            row = int(is_off.argmax())
            where = "before the start" if x[row] < self.start else "past the end"
            raise ImpossibleError(
                f"this {table[:-1]} is off the member, {where}; check its position and unit",
                table,
                row,
            )
        return moved

    def node_at(self, x: Array) -> Indices:
        return self._middles.searchsorted(x)

    def locate(self, x: float, left: bool) -> tuple[int, float]:
        """The piece and t at x: just right of a node, unless `left` or at the right end."""
        if not self.start - self.tolerance <= x <= self.end + self.tolerance:
            raise ImpossibleError("x is off the member; check it and its unit")
        shifted = x - self.tolerance if left else x + self.tolerance
        piece = min(max(int(self.nodes.searchsorted(shifted)) - 1, 0), self.count - 1)
        t = (x - self.nodes.item(piece)) / self.lengths.item(piece)
        return piece, min(max(t, 0.0), 1.0)

    def position(self, pieces: Indices, t: Array) -> Array:
        return self.nodes[pieces, None] + self.lengths[pieces, None] * t

    def parts_on(self, piece: int) -> Indices:
        return self.parts[self.first_part[piece] : self.first_part[piece] + self.depth[piece]]

    def column(self, name: str) -> Array:
        """A property of every segment, or of its section."""
        if name not in self._columns:
            segments = self.member.segments
            if name in ("diameter", "bore"):
                values = [segment.section.sizes.get(name, np.nan) for segment in segments]
            elif name in _OF_TAPER or name == "product":
                values = list(map(attrgetter(f"section.{name}"), segments))
            else:
                values = list(map(attrgetter(name), segments))
            self._columns[name] = np.array(values, dtype=float)
        return self._columns[name]

    def property(self, name: str, parts: Indices, t: Array, purpose: str = "") -> Array:
        """A property of `parts` at each t. If it is missing and has a `purpose`, that is an
        error."""
        segments = self.part_segment[parts]
        column = self.column(name)[segments]
        if purpose and np.isnan(column).any():
            raise self._missing(name, int(segments[np.argmax(np.isnan(column))]), purpose)
        values = column[:, None].repeat(t.shape[1], axis=1)
        if self._tapered_rows and name in _OF_TAPER and (tapered := self.tapered[segments]).any():
            rows = segments[tapered]
            start, end = self.column("start")[rows, None], self.column("end")[rows, None]
            along = (self.position(self.part_piece[parts[tapered]], t[tapered]) - start) / (
                end - start
            )
            sizes = []
            for size in ("diameter", "bore"):
                first = self.column(size)[rows, None]
                change = np.nan_to_num(self.column(f"end_{size}")[rows, None] - first)
                sizes.append(first + change * np.clip(along, 0, 1))
            values[tapered] = _OF_TAPER[name](*sizes)
        return values

    def _missing(self, name: str, row: int, purpose: str) -> InputError | ImpossibleError:
        solved = self.member.segments[row].section.solved
        if name == "torsion_modulus" and isinstance(solved, Polygon):
            return ImpossibleError(solved.why_unbounded, "segments", row)
        return InputError(f"{purpose} needs {_HOW_TO_GIVE[name]} for this segment", "segments", row)

    @cached_property
    def samples(self) -> Array:
        """The values of t on each part from which `fit` makes polynomials."""
        return np.tile(_CHEBYSHEV if self.tapered.any() else [0.0], (len(self.parts), 1))

    @cached_property
    def is_round(self) -> bool:
        """Whether every segment is a round bar or tube, with the properties of its own sizes."""
        sections = (segment.section for segment in self.member.segments)
        return all(each.shape == "round" and not each.name for each in sections)

    @cached_property
    def zero(self) -> Piecewise:
        return Piecewise.steps(np.zeros(self.count))

    def per_piece(self, of_parts: Array) -> Array:
        return np.add.reduceat(of_parts, self.first_part, axis=0)

    def fit(self, of_pieces: Array) -> Piecewise:
        """The polynomials through values at `samples`."""
        if of_pieces.shape[1] == 1:
            return Piecewise(of_pieces)
        # Fitting the change from t = 0 keeps a uniform piece exactly constant.
        change = np.linalg.solve(
            np.vander(_CHEBYSHEV, increasing=True), (of_pieces - of_pieces[:, :1]).T
        )
        return Piecewise(change.T) + of_pieces[:, 0]

    def stiffness(
        self, action: str, parts: Indices, t: Array, purpose: str, relative: bool
    ) -> Array:
        """GJ, EA or EI. If only ratios matter (`relative`), a property that is not given is 1."""
        result = np.ones(t.shape)
        if action in ("y", "z") and self.skew:
            c, s = cos(self.skew), sin(self.skew)
            c, s = (c, s) if action == "y" else (-s, c)
            own = c * c * self.column("second_moment") + s * s * self.column("second_moment_z")
            result *= (own - 2 * c * s * self.column("product"))[self.part_segment[parts], None]
        for name in STIFFNESS[action][: 1 if action in ("y", "z") and self.skew else 2]:
            if not (relative and not self.bonded and np.isnan(self.column(name)).all()):
                result = result * self.property(name, parts, t, purpose)
        return result

    def flexibility(self, action: str, purpose: str, relative: bool = False) -> Piecewise:
        if (action, relative) not in self._flexibilities:
            stiffness = self.stiffness(action, self.parts, self.samples, purpose, relative)
            self._flexibilities[action, relative] = self.fit(1 / self.per_piece(stiffness))
        return self._flexibilities[action, relative]

    def check_bonding(self, actions: set[str]) -> None:
        """Bars may lie side by side, but what twists or bends together shares one axis."""
        if not self.bonded or actions <= {"axial"}:
            return
        ends = np.array([[0.0, 1.0]])
        for piece in np.flatnonzero(self.depth > 1):
            for pair in combinations(self.parts_on(int(piece)), 2):
                rows = [int(self.part_segment[part]) for part in pair]
                first, second = (self.member.segments[row].section for row in rows)
                shapes = {first.shape, second.shape}
                if shapes != {"round"}:
                    are_drawn = all(has_outline(each) or each.plates for each in (first, second))
                    overlaps = are_drawn and not (
                        fits_inside(first, second) or fits_inside(second, first)
                    )
                else:
                    outer, inner = (
                        self.property(size, np.array(pair), ends.repeat(2, 0))
                        for size in ("diameter", "bore")
                    )
                    overlaps = not (outer <= inner[::-1] * (1 + 1e-9)).all(axis=1).any()
                other = self.member.segment_name(rows[0])
                if overlaps:
                    raise ImpossibleError(
                        f"its material overlaps that of {other}; one must fit in the other's bore",
                        "segments",
                        rows[1],
                    )
                if "torque" in actions and shapes - {"round", ""}:
                    raise ImpossibleError(
                        f"it is bonded to {other}, and only round sections share a torque by their "
                        "own J; draw the two as one outline, or give J for each",
                        "segments",
                        rows[1],
                    )


def _end_sizes(segment: Segment) -> tuple[float, float]:
    sizes = segment.section.sizes
    return (
        sizes["diameter"] if isnan(segment.end_diameter) else segment.end_diameter,
        sizes["bore"] if isnan(segment.end_bore) else segment.end_bore,
    )


def _taper_cuts(segment: Segment) -> list[float]:
    """Points between which neither the diameter nor the wall changes by more than a step."""
    diameter, bore = segment.section.sizes["diameter"], segment.section.sizes["bore"]
    end_diameter, end_bore = _end_sizes(segment)
    cuts: list[float] = []
    for first, last in {(diameter, end_diameter), (diameter - bore, end_diameter - end_bore)}:
        steps = ceil(abs(log(last / first)) / log(_TAPER_STEP))
        shares = (np.geomspace(first, last, steps + 1)[1:-1] - first) / ((last - first) or 1)
        cuts += (segment.start + shares * (segment.end - segment.start)).tolist()
    return cuts


def _check_taper(segment: Segment, row: int) -> None:
    if segment.section.shape != "round":
        raise ImpossibleError("only a round segment with a Diameter can taper", "segments", row)
    diameter, bore = _end_sizes(segment)
    if not 0 <= bore < diameter:
        raise ImpossibleError(
            "the bore must be smaller than the end diameter, and not negative", "segments", row
        )
