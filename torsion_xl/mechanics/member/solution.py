"""A solved member, and the questions that can be asked of it."""

from collections.abc import Callable, Mapping, Sequence
from copy import copy
from dataclasses import dataclass
from functools import partial

import numpy as np

from ..errors import ImpossibleError, InputError
from ..quantities import METRE, in_si
from ..terms import Array, Indices
from .beam import Beam
from .cases import Adjust, Cases
from .layout import Layout
from .loading import check_joints
from .model import Load, Member
from .piecewise import NOISE, Piecewise, greatest
from .result_kinds import REACTIONS, RESULTS, SIX_ACTIONS
from .rod import Rod
from .skew import beams_of
from .snapshot import snapshot
from .spans import check_supports
from .stresses import OnParts, Stresses
from .warping import WarpingRod


@dataclass(frozen=True)
class Peak:
    """A value of greatest magnitude. `left` says that it is on the left side of a jump at x."""

    value: float
    x: float
    segment: int
    left: bool


class Solution:
    """Solves a member for its reactions, internal forces, movements and stresses.

    A property of a section or material is needed only by the results that depend on it. All loads
    act together, unless `factors` gives the factor on each load case. `cuts` are further points
    at which to cut it into pieces.

    >>> from torsion_xl import Load, Member, Segment, Support
    >>> beam = Member([Segment(0, 2)], [Load("force", 2, 5)], [Support(0, "fixed")])
    >>> Solution(beam).at("moment", 0)
    -10.0
    """

    def __init__(
        self, member: Member, factors: Mapping[str, float] | None = None, cuts: Sequence[float] = ()
    ) -> None:
        self.member = snapshot(member)
        self.layout = Layout(self.member, cuts)
        check_supports(self.layout)
        self.cases = Cases(self.layout)
        self._solve(factors, 1.0, None)

    def under(
        self, factors: Mapping[str, float] | None, scale: float = 1.0, adjust: Adjust | None = None
    ) -> "Solution":
        """The same member with a factor on each load case, and `scale` on every load.

        `adjust` is given the row and the load, with its factor, and may return another.
        """
        other = copy(self)
        other._solve(factors, scale, adjust)
        return other

    def loaded_like(self, other: "Solution") -> "Solution":
        """This member under the factors of another that has the same rows of loads."""
        return self.under(other.factors, other.scale, other._adjust)

    def moved_further(self, rod: Rod, beams: dict[str, Beam]) -> "Solution":
        """With the twist and the bending of second order in place of its own."""
        other = copy(self)
        other.rods, other.beams = {**self.rods, "torque": rod}, beams
        other._gather(self.stresses.free_strain)
        return other

    def _solve(
        self, factors: Mapping[str, float] | None, scale: float, adjust: Adjust | None
    ) -> None:
        layout = self.layout
        self.factors, self.scale, self._adjust = factors, scale, adjust
        self._combined = self.cases.combined(factors, scale, adjust)
        loading, strain = self._combined.loading, self._combined.strain
        check_joints(layout, loading)
        no_strain = layout.zero
        self.rods = {
            "torque": Rod(layout, "torque", loading["torque"], no_strain),
            "axial": Rod(layout, "axial", loading["axial"], _shared_strain(layout, strain)),
        }
        if self.rods["torque"].is_active and layout.asks_for_warping and layout.warps.any():
            self.rods["torque"] = WarpingRod(layout, "torque", loading["torque"], no_strain)
        self.beams = beams_of(layout, loading)
        self._gather(strain)
        for solver in self.solvers.values():
            solver.check_balance()
        layout.check_bonding(self.actions)

    def _gather(self, strain: Piecewise) -> None:
        self.solvers: dict[str, Rod | Beam] = {**self.rods, **self.beams}
        self.actions = {action for action, solver in self.solvers.items() if solver.is_active}
        if strain:
            self.actions.add("axial")
        self.stresses = Stresses(self.layout, self.rods, self.beams, strain)
        self._fields: dict[str, Piecewise | None] = {}
        self._peaks: dict[tuple[str, int | None], Peak] = {}
        self._greatest_on: dict[tuple[str, bool, bytes], tuple[Array, Array]] = {}

    @property
    def loads(self) -> list[Load]:
        """The member's loads with their factors, and with each "?" found."""
        return self._combined.loads

    def field(self, what: str) -> Piecewise | None:
        """The result as a piecewise polynomial, if it is one."""
        if what not in self._fields:
            self._fields[what] = self._field(what)
        return self._fields[what]

    def _field(self, what: str) -> Piecewise | None:
        if what not in RESULTS:
            raise InputError(f"'{what}' is not a result; use one of {', '.join(RESULTS)}")
        name, plane = what.removesuffix(" z"), "z" if what.endswith(" z") else "y"
        if name in _OF_BEAMS:
            return _OF_BEAMS[name](self.beams[plane])
        if what in _OF_RODS:
            action, of_rod = _OF_RODS[what]
            return of_rod(self.rods[action])
        return None

    def on_parts(self, what: str, own_share: bool = False) -> OnParts:
        """The result as a function of parts and t. Bonded parts each have a share of an action."""
        field, pieces = self.field(what), self.layout.part_piece
        if own_share and what in SIX_ACTIONS:
            return partial(_SHARES[what], self.stresses)
        if field is not None:
            return lambda parts, t: field(pieces[parts], t)
        if what.startswith("resultant "):
            y, z = (self.on_parts(what.split()[1] + plane, own_share) for plane in ("", " z"))
            return lambda parts, t: np.hypot(y(parts, t), z(parts, t))
        return partial(_STRESSES[what], self.stresses)

    def segment_index(self, segment: str | int) -> int:
        if isinstance(segment, int):
            return segment
        names = [self.member.segment_name(i) for i in range(len(self.member.segments))]
        found = [i for i, name in enumerate(names) if name.casefold() == segment.casefold()]
        if len(found) != 1:
            problem = "names several segments" if found else "is not the name of a segment"
            raise InputError(f"'{segment}' {problem}; they are {', '.join(names[:12])}")
        return found[0]

    def at(
        self, what: str, x: float, left: bool = False, segment: str | int | None = None
    ) -> float:
        """The value just right of x, or just left. Of bonded segments, the greatest stress."""
        layout, field, x = self.layout, self.field(what), in_si("x", x, METRE)
        if field is not None and segment is None:
            return _tidy(field.at(*layout.locate(x, left)), field.scale)
        index = None if segment is None else self.segment_index(segment)
        # At a segment's own end, only one side of x lies in it.
        for side in (left, not left):
            piece, t = layout.locate(x, side)
            parts = layout.parts_on(piece)
            parts = parts if index is None else parts[layout.part_segment[parts] == index]
            if len(parts):
                break
        else:
            raise ImpossibleError(f"x is outside {self.member.segment_name(index or 0)}")
        values = self.on_parts(what, index is not None)(
            parts, np.tile([t, 0, 0.5, 1], (len(parts), 1))
        )
        scale = np.abs(values).max() if field is None else field.scale
        return _tidy(values[np.abs(values[:, 0]).argmax(), 0], scale)

    def peaks(self, what: str, segments: Indices | None = None) -> dict[int, Peak]:
        """The peak in each of `segments` (by default, all), of its own share where bonded."""
        layout = self.layout
        parts = (
            layout.parts
            if segments is None
            else layout.parts[np.isin(layout.part_segment, segments)]
        )
        return self._by_segment(parts, *self._greatest(what, parts, own_share=layout.bonded))

    def peaks_of(self, function: OnParts, parts: Indices) -> dict[int, Peak]:
        """The peak of any smooth function in each segment that `parts` belong to."""
        return self._by_segment(parts, *greatest(function, parts))

    def _by_segment(self, parts: Indices, t: Array, values: Array) -> dict[int, Peak]:
        layout, scale = self.layout, float(np.abs(values).max())
        pieces = layout.part_piece[parts]
        x = layout.nodes[pieces] + layout.lengths[pieces] * t
        found: dict[int, tuple[float, float, float]] = {}
        columns = layout.part_segment[parts].tolist(), values.tolist(), x.tolist(), t.tolist()
        for index, value, at, along in zip(*columns, strict=True):
            if index not in found or abs(value) * (1 - NOISE) > abs(found[index][0]):
                found[index] = value, at, along
        return {
            index: Peak(_tidy(value, scale), at, index, along > 0.5)
            for index, (value, at, along) in sorted(found.items())
        }

    def peak(self, what: str, segment: str | int | None = None) -> Peak:
        """The value of greatest magnitude, with its sign. Of equal ones, the leftmost."""
        index = None if segment is None else self.segment_index(segment)
        if (what, index) not in self._peaks:
            if index is None:
                parts = self.layout.parts
                found = self._first_peak(parts, *self._greatest(what, parts, own_share=False))
            else:
                found = self.peaks(what, np.array([index]))[index]
            self._peaks[what, index] = found
        return self._peaks[what, index]

    def peak_between(self, what: str, first: int, last: int) -> Peak:
        """The peak between two nodes of the layout."""
        parts = self.layout.parts[slice(*np.searchsorted(self.layout.part_piece, [first, last]))]
        return self._first_peak(parts, *self._greatest(what, parts, own_share=False))

    def extremes(self, what: str) -> tuple[float, float]:
        """The greatest and the least value along the member."""
        field = self.field(what)
        if field is not None:
            values = field.turning_values
            return _tidy(values.max(), field.scale), _tidy(values.min(), field.scale)
        function, parts, size = self.on_parts(what), self.layout.parts, abs(self.peak(what).value)

        def side(index: int, shift: float, p: Indices, t: Array) -> Array:
            # Tension and compression stand side by side on one section.
            return (
                self.stresses.extremes(p, t)[index] if what == "sigma" else function(p, t)
            ) + shift

        top = greatest(partial(side, 0, size), parts)[1].max() - size
        bottom = greatest(partial(side, 1, -size), parts)[1].min() + size
        return _tidy(top, size), _tidy(bottom, size)

    def _greatest(self, what: str, parts: Indices, own_share: bool) -> tuple[Array, Array]:
        field = self.field(what)
        if field is None or (own_share and what in SIX_ACTIONS):
            key = what, own_share and what not in _STRESSES, parts.tobytes()
            if key not in self._greatest_on:
                self._greatest_on[key] = greatest(self.on_parts(what, own_share), parts)
            return self._greatest_on[key]
        pieces = self.layout.part_piece[parts]
        size = np.abs(field.turning_values[pieces])
        pick = np.argmax(size >= size.max(axis=1, keepdims=True) * (1 - NOISE), axis=1)
        return field.turning_points[pieces, pick], field.turning_values[pieces, pick]

    def _first_peak(self, parts: Indices, t: Array, values: Array) -> Peak:
        layout = self.layout
        best = int(np.argmax(np.abs(values) >= np.abs(values).max() * (1 - NOISE)))
        piece = layout.part_piece[parts[best]]
        x = layout.nodes[piece] + layout.lengths[piece] * t[best]
        segment = int(layout.part_segment[parts[best]])
        return Peak(float(values[best]) + 0.0, float(x), segment, bool(t[best] > 0.5))

    def zeros(self, what: str) -> list[float]:
        """Where a result changes sign: zero shear for "shear", contraflexure for "moment"."""
        field = self.field(what)
        if field is None:
            raise InputError(f"'{what}' has no sign to change; ask for shear, moment or the like")
        pieces, t = field.sign_changes()
        return self.layout.position(pieces, t[:, None])[:, 0].tolist()

    def trace(self, what: str, x: Array, pieces: Indices, segment: int | None = None) -> Array:
        """Values at many points, each on a given piece. Of bonded segments, the greatest stress."""
        layout = self.layout
        t = np.clip((x - layout.nodes[pieces]) / layout.lengths[pieces], 0, 1)[:, None]
        function, values = self.on_parts(what, False), np.zeros(len(x))
        for layer in range(layout.depth.max()):
            parts = layout.first_part[pieces] + np.minimum(layer, layout.depth[pieces] - 1)
            found = function(parts, t)[:, 0] * (
                segment is None or layout.part_segment[parts] == segment
            )
            values = np.where(np.abs(found) > np.abs(values), found, values)
        return np.where(np.abs(values) > NOISE * np.abs(values).max(), values, 0.0)

    def stations(self, count: int, including: Array | None = None) -> tuple[Array, Indices]:
        """About `count` points for a diagram, with both sides of every node, and their pieces."""
        layout = self.layout
        inner = np.linspace(layout.start, layout.end, count)
        inner = np.unique(inner if including is None else np.append(inner, including))
        inner = inner[np.abs(inner - layout.nodes[layout.node_at(inner)]) > 1e3 * layout.tolerance]
        each = np.arange(layout.count)
        x = np.concatenate([layout.nodes[:-1], inner, layout.nodes[1:]])
        pieces = np.concatenate([each, np.searchsorted(layout.nodes, inner) - 1, each])
        order = np.lexsort((x, pieces))
        return x[order], pieces[order]

    def reactions(self, what: str) -> dict[int, float]:
        """One kind of reaction at each support that gives it, by the support's row."""
        if what not in REACTIONS:
            raise InputError(f"'{what}' is not a reaction; use one of {', '.join(REACTIONS)}")
        if what in self.rods:
            rod = self.rods[what]
            found, scale = rod.spans.shared_out(rod.reactions, what), rod.force.scale
        else:
            beam = self.beams["z" if what.endswith(" z") else "y"]
            if what.startswith("force"):
                found, scale = beam.spans.shared_out(beam.forces, beam.plane), beam.shear.scale
            else:
                found, scale = beam.spans.shared_out(beam.couples, "slope"), beam.moment.scale
        return {row: _tidy(value, scale) for row, value in found.items()}

    def reaction(self, what: str, x: float) -> float:
        """One kind of reaction, of all the supports at x together."""
        x, supports = in_si("x", x, METRE), enumerate(self.member.supports)
        rows = [row for row, support in supports if abs(support.at - x) <= self.layout.tolerance]
        if not rows:
            raise ImpossibleError("there is no support at x; check it and its unit")
        found = self.reactions(what)
        return sum(found.get(row, 0.0) for row in rows)

    def twist_between(self, first: float, second: float) -> float:
        """The twist of the section at `second` relative to that at `first`."""
        gained = self.at("twist", second) - self.at("twist", first)
        return _tidy(gained, self.rods["torque"].movement.scale)

    @property
    def indeterminacy(self) -> int:
        """The redundant reactions of the actions that are loaded, counting the two planes once."""
        counts = {"y" if a == "z" else a: self.solvers[a].redundants for a in self.actions}
        return sum(counts.values())


_OF_BEAMS: dict[str, Callable[[Beam], Piecewise]] = {
    "shear": lambda beam: beam.shear,
    "moment": lambda beam: beam.moment,
    "slope": lambda beam: beam.slope,
    "deflection": lambda beam: beam.deflection,
}
_OF_RODS: dict[str, tuple[str, Callable[[Rod], Piecewise]]] = {
    "torque": ("torque", lambda rod: rod.force),
    "twist": ("torque", lambda rod: rod.movement),
    "twist rate": ("torque", lambda rod: rod.gradient),
    "bimoment": ("torque", lambda rod: rod.bimoment),
    "st venant torque": ("torque", lambda rod: rod.st_venant_torque),
    "warping torque": ("torque", lambda rod: rod.warping_torque),
    "axial": ("axial", lambda rod: rod.force),
    "extension": ("axial", lambda rod: rod.movement),
}
_Method = Callable[[Stresses, Indices, Array], Array]
_SHARES: dict[str, _Method] = {
    "axial": Stresses.axial,
    "torque": Stresses.torque,
    "shear": Stresses.shear,
    "moment": Stresses.moment,
    "shear z": partial(Stresses.shear, plane="z"),
    "moment z": partial(Stresses.moment, plane="z"),
}
_STRESSES: dict[str, _Method] = {
    "tau": Stresses.tau,
    "tau shear": Stresses.tau_shear,
    "tau total": Stresses.tau_total,
    "tau surface": Stresses.tau_surface,
    "tau warping": Stresses.tau_warping,
    "sigma": Stresses.sigma,
    "sigma warping": Stresses.sigma_warping,
    "von mises": Stresses.von_mises,
    "tresca": Stresses.tresca,
    "principal max": Stresses.principal_max,
    "principal min": Stresses.principal_min,
    "principal shear": Stresses.principal_shear,
    "worst von mises": Stresses.worst_von_mises,
    "worst principal shear": Stresses.worst_principal_shear,
}


def _tidy(value: float, scale: float) -> float:
    return float(value) if abs(value) > NOISE * scale else 0.0


def _shared_strain(layout: Layout, strain: Piecewise) -> Piecewise:
    """The free thermal strain of each piece: its parts' strains, weighted by their EA."""
    if not layout.bonded or not strain:
        return Piecewise(strain.coefficients[layout.first_part])
    weights = layout.stiffness("axial", layout.parts, layout.samples, "thermal stress", False)
    shares = layout.fit(weights / layout.per_piece(weights)[layout.part_piece])
    return Piecewise(layout.per_piece((shares * strain).coefficients))
