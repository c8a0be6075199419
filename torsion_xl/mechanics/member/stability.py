"""Where a member buckles, and how much further it moves before that.

With v and w the movements of the shear centre along y and z, φ the twist, and (ys, zs) the shear
centre from the centroid, the loads add this energy per length to that of bending and twisting:

    N/2·(v′² + w′²) + N·(zs·v′ − ys·w′)·φ′ + (Mz·v″ − My·w″)·φ + W/2·φ′² + (q·e)/2·φ²

N is the tension, W = ∫σ·r² dA about the shear centre, and e is a load's place from it.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import product
from math import inf, nan, pi
from typing import Any, Literal, NamedTuple

import numpy as np

from ..section_details import wagner_of
from ..terms import Array, Indices
from .bracing import Bracing, Stretch
from .loading import assemble, ends_of, face_offsets
from .model import POINT_LOADS, Member
from .piecewise import Piecewise
from .solution import Solution
from .thin_walled import SAMPLES, WEIGHTS, Derivative, Elements, Product, Rigidities, fitted

# Flexural is under the axial force with the twist held, and torsional the same with it free.
# Lateral is under the bending alone, and overall under all the loads.
# Vertical and horizontal are flexural in one plane.
Form = Literal["flexural", "torsional", "lateral", "overall", "vertical", "horizontal"]
_MOVEMENTS = {"flexural": ("y", "z"), "vertical": ("y",), "horizontal": ("z",)}


@dataclass(frozen=True, eq=False)
class Buckling:
    """A factor on the loads, with the buckled shape at the points `x`."""

    factor: float
    x: Array
    shape: dict[str, Array]  # the twist is times the polar radius, so all are lengths
    between_forks: float = nan  # the length of the ideal span that governs, if one does

    @cached_property
    def peak(self) -> float:
        """Where it moves most. Of equal places, the leftmost."""
        size = sum((each**2 for each in self.shape.values()), np.zeros(len(self.x)))
        return float(self.x[np.argmax(size >= size.max() * (1 - 1e-4))])


NEVER = Buckling(inf, np.zeros(1), {})


class Actions(NamedTuple):
    """At the samples of each piece."""

    axial: Array
    moment: Array
    moment_z: Array
    bimoment: Array


class Stability:
    """`member` has its moduli, and the Cw of its sections. It serves every load case.

    `factors` are those of any one case.
    """

    def __init__(
        self, member: Member, bracing: Bracing, factors: Mapping[str, float] | None
    ) -> None:
        self.bracing = bracing
        self.solution = Solution(member, factors, bracing.cuts())
        self.mesh = mesh = self.solution.layout
        self.pieces = np.arange(mesh.count)
        self.t = np.tile(SAMPLES, (mesh.count, 1))
        self.weights = mesh.lengths[:, None] * WEIGHTS
        youngs, shear = self._of_parts("youngs_modulus"), self._of_parts("shear_modulus")
        self.rigidities = Rigidities(
            y=mesh.per_piece(youngs * self._of_parts("second_moment")),
            z=mesh.per_piece(youngs * self._of_parts("second_moment_z")),
            yz=-mesh.per_piece(youngs * self._of_parts("product")),  # y is down
            twist=mesh.per_piece(shear * self._of_parts("torsion_constant")),
            warping=mesh.warping_rigidity[:, None] + 0 * self.t,
        )
        self.is_round = all(segment.section.shape == "round" for segment in member.segments)
        known = [
            name
            for name in ("y", "z", "twist")
            if not np.isnan(getattr(self.rigidities, name)).any()
        ]
        if len(known) < 3 or self.is_round:  # a round bar has no weak axis to tip over to
            known = [name for name in known if name != "twist"]
        self.known = known
        self.free = [name for name in known if name == "y" or bracing.unbraced != 0]
        self._elements = cache(self._make_elements)

    def _of_parts(self, name: str) -> Array:
        return self.mesh.property(name, self.mesh.parts, self.t[self.mesh.part_piece])

    def _make_elements(self, placing: tuple[float, ...] | None, free: tuple[str, ...]) -> Elements:
        restraints = self.bracing.restraints(self.mesh, placing)
        return Elements(self.mesh.lengths, self.rigidities, restraints, free)

    @cached_property
    def _wagner(self) -> Array:
        """On each piece: ys, zs, and W per unit of each of the Actions.

        Bonded parts count by their share of the stiffness.
        """
        mesh = self.mesh
        found = (wagner_of(segment.section) for segment in mesh.member.segments)
        rows = [(-each.shear_centre.imag, each.shear_centre.real, *each[1:]) for each in found]
        own = np.nan_to_num(np.array(rows)[mesh.part_segment])
        shares = np.nan_to_num(self._of_parts("youngs_modulus") * self._of_parts("area"), nan=1.0)
        return (mesh.per_piece(own * shares[:, :1]) / mesh.per_piece(shares[:, :1])).T[..., None]

    def under(self, solution: Solution) -> "LoadedStability":
        return LoadedStability(self, self.solution.loaded_like(solution))


class LoadedStability:
    """The member under one load case. `first_order` is its solution on the fine pieces."""

    def __init__(self, stability: Stability, first_order: Solution) -> None:
        self.stability, self.first_order = stability, first_order
        self.mesh, self.bracing = stability.mesh, stability.bracing
        self.actions = Actions(*map(self._sampled, ("axial", "moment", "moment z", "bimoment")))
        axial = self.actions.axial
        self.is_compressed = bool(axial.min() < -1e-9 * np.abs(axial).max())
        self.is_bent = bool(first_order.actions & {"y", "z"})
        self.can_tip = self.is_bent and "twist" in stability.free
        # Without twist, only a strut that is also bent; with it, any two actions together.
        count = len(first_order.actions) + bool(self.is_bent and stability.rigidities.yz.any())
        self.moves_further = (
            count > 1 if "twist" in stability.free else self.is_compressed and self.is_bent
        )
        self.buckling = cache(self._buckling)

    def _sampled(self, what: str) -> Array:
        field = self.first_order.field(what)
        assert field is not None
        return field(self.stability.pieces, self.stability.t)

    def _actions_in(self, form: Form) -> Actions:
        none = np.zeros(self.actions.axial.shape)
        if form == "lateral":
            return self.actions._replace(axial=none)
        return self.actions if form == "overall" else Actions(self.actions.axial, none, none, none)

    def _wagner_term(self, actions: Actions) -> Array:
        return (self.stability._wagner[2:] * np.array(actions)).sum(axis=0)

    def _energy(self, form: Form) -> list[Product]:
        actions, weights = self._actions_in(form), self.stability.weights
        axial = weights * actions.axial
        found = [Product(axial / 2, (plane, 1), (plane, 1)) for plane in "yz"]
        if form in _MOVEMENTS or "twist" not in self.stability.free:
            return found
        ys, zs = self.stability._wagner[:2]
        found += [
            Product(axial * zs, ("y", 1), ("twist", 1)),
            Product(-axial * ys, ("z", 1), ("twist", 1)),
            Product(weights * self._wagner_term(actions) / 2, ("twist", 1), ("twist", 1)),
        ]
        if form == "torsional":
            return found
        # At a hinge with a spring, the curvature is all in the jump of the slope.
        kinks = np.zeros(weights.shape)
        for support, node in zip(self.mesh.member.supports, self.mesh.support_nodes, strict=True):
            if support.kind == "internal hinge":
                kinks[node, 0], kinks[node - 1, -1] = 1, -1
        for plane, moment in (("y", actions.moment_z), ("z", -actions.moment)):
            found.append(Product(weights * moment, (plane, 2), ("twist", 0)))
            found.append(Product(kinks * moment, (plane, 1), ("twist", 0)))
        return [*found, Product(self._load_heights / 2, ("twist", 0), ("twist", 0))]

    @cached_property
    def _load_heights(self) -> Array:
        """The weights of q·e. A load above the shear centre drops as the section twists."""
        mesh, stability = self.mesh, self.stability
        found, at_nodes = np.zeros(stability.t.shape), np.zeros(mesh.count + 1)
        for load in self.first_order.loads:
            if not load.factor or load.action not in ("y", "z") or load.kind == "couple":
                continue
            offset: Array | float = load.offset_y if load.plane == "y" else load.offset_z
            if load.kind == "self weight":
                offset = -stability._wagner[int(load.plane == "z")]
            elif load.face and load.plane == "y" and load.kind not in POINT_LOADS:
                offset = face_offsets(mesh, load, stability.pieces)[:, None]
            if load.kind in POINT_LOADS:
                at_nodes[mesh.node_at(np.array(load.at))] += ends_of(load)[0] * offset
            elif np.any(offset):
                spread = assemble(mesh, [load])[load.plane].spread(stability.pieces, stability.t)
                found += stability.weights * spread * offset
        found[:, 0] += at_nodes[:-1]
        found[-1, -1] += at_nodes[-1]
        return found

    def _free_in(self, form: Form) -> tuple[str, ...]:
        return tuple(name for name in self.stability.free if name in _MOVEMENTS.get(form, [name]))

    def _buckling(self, form: Form) -> Buckling:
        free, bracing = self._free_in(form), self.bracing
        if form == "overall" and "twist" not in free:
            return self.buckling("flexural")
        can_tip = self.can_tip and form in ("lateral", "overall")
        if not (free and (can_tip or (self.is_compressed and form != "lateral"))):
            return NEVER
        found = [self._of_elements(form, placing) for placing in bracing.placings]
        found += [
            self._between_forks(form, each) for each in bracing.shortened + bracing.lengthened
        ]
        least = min(found, key=lambda each: each.factor)
        if bracing.shortened:  # wherever the braces are, they can only help
            least = max(least, self._of_elements(form, None), key=lambda each: each.factor)
        return least

    def with_free_tips(self, form: Form = "overall") -> float:
        """The factor if the braces that were not typed leave the overhangs' tips free."""
        stability, placing = self.stability, self.bracing.with_free_tips
        if not placing:
            return inf
        restraints = self.bracing.restraints(self.mesh, placing, holds_tips=False)
        elements = Elements(self.mesh.lengths, stability.rigidities, restraints, stability.free)
        return elements.buckled(self._energy(form))[0]

    def _of_elements(self, form: Form, placing: tuple[float, ...] | None) -> Buckling:
        stability, free = self.stability, self._free_in(form)
        factor, shape = stability._elements(placing, free).buckled(self._energy(form))
        x = self.mesh.position(stability.pieces, stability.t).ravel()
        values = {name: each(stability.pieces, stability.t).ravel() for name, each in shape.items()}
        if "twist" in free:
            # With no Cw, a section twists on its own as soon as W takes away all of its GJ.
            softening = -self._wagner_term(self._actions_in(form)) / stability.rigidities.twist
            softening = (softening * ~self.mesh.warps[:, None]).ravel()
            if softening.max() > max(1.001 / factor, 0):
                values = {"twist": np.where(softening >= softening.max() * (1 - 1e-9), 1.0, 0.0)}
            factor = min(factor, 1 / softening.max()) if softening.max() > 0 else factor
        return Buckling(factor, x, self._as_lengths(values)) if values else NEVER

    def _as_lengths(self, shape: dict[str, Any]) -> dict[str, Any]:
        if "twist" not in shape:
            return shape
        radius = np.sqrt(self.stability._wagner[2].max()) or self.mesh.lengths.sum() / 50
        return {**shape, "twist": shape["twist"] * radius}

    def pieces_in(self, stretch: Stretch) -> Indices:
        return np.arange(*self.mesh.node_at(np.array([stretch.start, stretch.end])))

    def _between_forks(self, form: Form, stretch: Stretch) -> Buckling:
        """Of the unbraced length between forks, under the stretch's greatest actions all along it.

        Its mode is a half sine wave, so the same energy gives a matrix of three rows.
        """
        stability, pieces, length = self.stability, self.pieces_in(stretch), self.bracing.unbraced
        rigidities = Rigidities(
            *(each[pieces][:, [0, -1]].ravel() for each in stability.rigidities)
        )
        ys, zs, *per_action = stability._wagner[:, pieces, 0].repeat(2, axis=1)
        zero, wave = np.zeros(len(ys)), (pi / length) ** 2
        stiffness = np.array(
            [
                [wave * rigidities.y, wave * rigidities.yz, zero],
                [wave * rigidities.yz, wave * rigidities.z, zero],
                [zero, zero, wave * rigidities.warping + rigidities.twist],
            ]
        )
        free = self._free_in(form)
        kept = np.ix_(*[[("y", "z", "twist").index(name) for name in free]] * 2)
        inverse = np.linalg.inv(np.linalg.cholesky(stiffness[kept].transpose(2, 0, 1)))
        axial = self.extremes("axial", pieces)[0] if form != "lateral" else 0.0
        moments = [self.extremes(what, pieces) for what in ("moment", "moment z")]
        worst, vector = 0.0, zero
        for moment, moment_z in (
            product(*moments) if form in ("lateral", "overall") else [(0.0, 0.0)]
        ):
            with_y, with_z = axial * zs - moment_z, moment - axial * ys
            wagner = np.array([axial, moment, moment_z]) @ np.array(per_action[:3])
            geometric = np.array(
                [
                    [axial + zero, zero, with_y],
                    [zero, axial + zero, with_z],
                    [with_y, with_z, wagner],
                ]
            )[kept].transpose(2, 0, 1)
            values, vectors = np.linalg.eigh(-inverse @ geometric @ inverse.transpose(0, 2, 1))
            weakest = values[:, -1].argmax()
            if values[weakest, -1] > worst:
                worst, vector = values[weakest, -1], vectors[weakest, :, -1] @ inverse[weakest]
        if not worst:
            return NEVER
        share = np.linspace(0, 1, 41)
        shape = {name: size * np.sin(pi * share) for name, size in zip(free, vector, strict=True)}
        x = stretch.start + min(length, stretch.length) * share
        return Buckling(float(1 / worst), x, self._as_lengths(shape), length)

    def extremes(self, what: str, pieces: Indices) -> tuple[float, float]:
        field = self.first_order.field(what)
        assert field is not None
        values = field.turning_values[pieces]
        return float(values.min()), float(values.max())

    def second_order(self) -> list[Solution]:
        """The solution with the further movement, for each placing of the braces.

        There is none where the loads add nothing. It means something only below the buckling load.
        """
        stability, energy = self.stability, self._energy("overall")
        if not stability.free:
            return []
        placings: list[tuple[float, ...] | None] = [*self.bracing.placings]
        if self.bracing.shortened and any(
            self._of_elements("overall", p).factor <= 1 for p in placings
        ):
            placings = [None]
        each = (stability._elements(placing, tuple(stability.free)) for placing in placings)
        movements = (elements.further_movement(energy, self._moved) for elements in each)
        return [self._with(movement) for movement in movements if movement]

    def _moved(self, derivative: Derivative) -> Array:
        name, order = derivative
        solution, stability = self.first_order, self.stability
        field = (
            solution.rods["torque"].movement if name == "twist" else solution.beams[name].deflection
        )
        for _ in range(order):
            field = field.derivative(self.mesh.lengths)
        return field(stability.pieces, stability.t)

    def _with(self, movement: dict[str, Piecewise]) -> Solution:
        stability, solution, lengths = self.stability, self.first_order, self.mesh.lengths
        rigidities, none = stability.rigidities, self.mesh.zero
        sizes = self._as_lengths({name: field.scale for name, field in movement.items()})
        movement = {n: f for n, f in movement.items() if sizes[n] > 1e-9 * max(sizes.values())}
        rates = {name: movement.get(name, none).derivative(lengths) for name in ("y", "z", "twist")}
        curved = {
            name: rate.derivative(lengths)(stability.pieces, stability.t)
            for name, rate in rates.items()
        }
        beams = dict(solution.beams)
        for plane, other in ("yz", "zy"):
            moment = -np.nan_to_num(getattr(rigidities, plane)) * curved[plane]
            moment -= rigidities.yz * curved[other]
            if moment.any():
                beams[plane] = beams[plane].moved_further(movement.get(plane, none), fitted(moment))
        rod = solution.rods["torque"]
        if "twist" in movement:
            st_venant = rigidities.twist * rates["twist"](stability.pieces, stability.t)
            bimoment = -rigidities.warping * curved["twist"]
            rod = rod.moved_further(movement["twist"], fitted(st_venant), fitted(bimoment))
        return solution.moved_further(rod, beams)
