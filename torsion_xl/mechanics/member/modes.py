"""Buckling loads and natural frequencies, as eigenvalues of the member solver itself.

Loads and movements are sampled at the nodes, and at four Gauss points of each piece. The solver
turns one into the other, and Lanczos's method finds the few greatest eigenvalues of that map. No
stiffness matrix is formed, so the cost grows with the number of pieces, and very short or very
stiff segments do no harm.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import pairwise
from math import ceil, inf

import numpy as np
from numpy.polynomial.legendre import leggauss, legvander

from ..errors import ImpossibleError
from ..terms import Array
from .beam import Beam
from .layout import Layout
from .loading import Loading
from .model import Member
from .piecewise import Piecewise
from .rod import Rod
from .solution import Solution

_POINTS, _WEIGHTS = (leggauss(4)[0] + 1) / 2, leggauss(4)[1] / 2
_TO_POWERS = np.linalg.inv(np.vander(_POINTS, increasing=True)).T
_FINE, _FINE_WEIGHTS = (leggauss(12)[0] + 1) / 2, leggauss(12)[1] / 2
# From values at the fine points to those of the nearest cubic at the four.
_TO_CUBIC = (
    legvander(2 * _FINE - 1, 3) * _FINE_WEIGHTS[:, None] * (2 * np.arange(4) + 1)
) @ legvander(2 * _POINTS - 1, 3).T
_MOST_STEPS = 400


@dataclass(frozen=True, eq=False)
class Mode:
    """A factor on the loads, or a frequency in rad/s, with its shape scaled to a peak of 1."""

    value: float
    plane: str
    layout: Layout
    shape: Piecewise

    def points(self) -> tuple[Array, Array]:
        pieces = np.arange(self.layout.count)
        t = np.tile(np.linspace(0, 1, 5 if len(pieces) < 60 else 2), (len(pieces), 1))
        return self.layout.position(pieces, t).ravel(), self.shape(pieces, t).ravel()

    def nodes(self) -> list[float]:
        """Where the shape passes through zero."""
        pieces, t = self.shape.sign_changes()
        return self.layout.position(pieces, t[:, None])[:, 0].tolist()


class Samples:
    """A vector holds a value at each node, and then four on each piece."""

    def __init__(self, member: Member, count: int, including: Sequence[float] = ()) -> None:
        """It is fine enough for the first `count` modes."""
        start, end = min(s.start for s in member.segments), max(s.end for s in member.segments)
        stops = sorted({start, end, *(min(max(s.at, start), end) for s in member.supports)})
        longest = (end - start) / (4 * count + 8)
        cuts = [
            x
            for first, last in pairwise(stops)
            for x in np.linspace(first, last, max(ceil((last - first) / longest), 3) + 1)[1:-1]
        ]
        plain = [
            replace(s, section=replace(s.section, name="", warping_constant=np.nan))
            for s in member.segments
        ]
        supports = [replace(s, settlement=0.0, twist=0.0) for s in member.supports]
        self.layout = layout = Layout(Member(plain, (), supports), [*cuts, *including])
        self.nodes, self.pieces = layout.count + 1, np.arange(layout.count)
        self.t = np.tile(_POINTS, (layout.count, 1))
        self.weights = layout.lengths[:, None] * _WEIGHTS

    def vector(self, per_length: Array, at_nodes: Array | None = None) -> Array:
        own = np.zeros(self.nodes) if at_nodes is None else at_nodes
        return np.append(own, per_length * self.weights)

    def loading(self, forces: Array) -> Loading:
        spread = forces[self.nodes :].reshape(-1, 4) / self.weights @ _TO_POWERS
        return Loading(forces[: self.nodes], np.zeros(self.nodes), Piecewise(spread))

    def of(self, field: Piecewise) -> Array:
        powers = np.vander(_FINE, field.coefficients.shape[1], increasing=True).T
        inside = field.coefficients @ (powers @ _TO_CUBIC)
        return np.concatenate([field.starts, field.ends[-1:], inside.ravel()])

    def mode(self, value: float, plane: str, shape: Piecewise) -> Mode:
        values = shape.turning_values
        return Mode(
            value, plane, self.layout, shape.scaled(1 / float(values.flat[np.abs(values).argmax()]))
        )


def greatest_eigenvalues(
    move: Callable[[Array], Array], weights: Array, count: int
) -> list[tuple[float, Array]]:
    """The positive μ, falling, and the forces f, for which weights · move(f) = μ·f."""
    forces: list[Array] = []
    movements: list[Array] = []
    # A start with no symmetry, so that no mode is missing from it.
    force = weights * (0.3 + np.arange(len(weights)) * 0.6180339887498949 % 1)
    values, vectors, size = np.zeros(0), np.zeros((0, 0)), 0.0
    projected = np.zeros((_MOST_STEPS, _MOST_STEPS))
    for step in range(_MOST_STEPS):
        movement = move(force)
        norm = float(np.sqrt(max(float(force @ movement), 0.0)))
        wanted = values[-count:] > 1e-13 * size
        has_settled = (
            step > count and (norm * np.abs(vectors[-1, -count:]) <= 1e-5 * values[-count:]).all()
        )
        if norm <= 1e-13 * size or has_settled or step == np.count_nonzero(weights):
            kept = np.flatnonzero(wanted)[::-1] + max(len(values) - count, 0)
            return [(float(values[i]), vectors[:, i] @ np.array(forces)) for i in kept]
        forces.append(force / norm)
        movements.append(movement / norm)
        force, known = weights * movements[-1], np.array(movements)
        projected[step, : step + 1] = known @ force
        for _ in range(2):
            force = force - known @ force @ np.array(forces)
        values, vectors = np.linalg.eigh(projected[: step + 1, : step + 1])
        size = float(np.abs(values).max())
    raise ImpossibleError("the modes lie too close together to be told apart; simplify the member")


def planes_of(layout: Layout) -> list[str]:
    """Those in which EI is known. Where both are alike, as in a round shaft, one is enough."""
    if np.isnan(layout.column("youngs_modulus")).any():
        return []
    vertical, horizontal = layout.column("second_moment"), layout.column("second_moment_z")
    if np.allclose(vertical, horizontal, 1e-9, 0) and not layout.skew:
        return ["y"]
    return [
        plane for plane, known in (("y", vertical), ("z", horizontal)) if not np.isnan(known).any()
    ]


def buckling_modes(solution: Solution, member: Member | None = None) -> list[Mode]:
    """The least factor on the loads at which the member buckles in each plane, rising.

    `member` may give it other supports against buckling than those that carry its loads.
    """
    axial = solution.rods["axial"].force
    if axial.turning_values.min() >= -1e-9 * axial.scale:
        return []
    samples = Samples(member or solution.member, 2, solution.layout.nodes.tolist())
    layout = samples.layout
    x = layout.position(samples.pieces, samples.t).ravel()
    compression = -solution.trace("axial", x, np.searchsorted(solution.layout.nodes, x) - 1)
    weights = samples.vector(compression.reshape(-1, 4))

    def bent(couples: Array, plane: str) -> Beam:
        """A spread couple m is a load −m′, with m itself as forces at the ends of each piece."""
        spread = samples.loading(couples).spread
        ends = np.append(0.0, spread.ends) - np.append(spread.starts, 0.0)
        return Beam(layout, plane, Loading(ends, 0 * ends, -spread.derivative(layout.lengths)))

    def slopes(plane: str, couples: Array) -> Array:
        return samples.of(bent(couples, plane).slope)

    found = []
    for plane in planes_of(layout):
        bent(weights, plane).check_stands()
        first = greatest_eigenvalues(partial(slopes, plane), weights, 1)
        found += [samples.mode(1 / value, plane, bent(f, plane).deflection) for value, f in first]
    return sorted(found, key=lambda mode: mode.value)


@dataclass(frozen=True)
class Disc:
    at: float
    mass: float = 0.0
    inertia: float = 0.0


class Vibration:
    """A member with discs, in torsion (the plane "torque") or bending, with no damping.

    `densities` holds the mass per volume of each segment.
    """

    def __init__(
        self,
        member: Member,
        discs: Sequence[Disc],
        densities: Sequence[float],
        plane: str,
        count: int = 5,
    ) -> None:
        self.samples = samples = Samples(member, count, [disc.at for disc in discs])
        self.layout, self.plane, self.count = samples.layout, plane, count
        layout, is_twist = self.layout, plane == "torque"
        self.disc_nodes = layout.node_at(np.array([disc.at for disc in discs]))
        own = [disc.inertia if is_twist else disc.mass for disc in discs]
        at_nodes = np.bincount(self.disc_nodes, own, samples.nodes).astype(float)
        density = np.array(densities, dtype=float)[layout.part_segment]
        heavy, per_length = layout.parts[density > 0], np.zeros((len(density), 4))
        t = samples.t[layout.part_piece[heavy]]
        for name in ("second_moment", "second_moment_z") if is_twist else ("area",):
            per_length[heavy] += (
                layout.property(name, heavy, t, "the shaft's own mass") * density[heavy, None]
            )
        self.masses = samples.vector(layout.per_piece(per_length), at_nodes)
        self.is_free = is_twist and not any(support.holds(plane) for support in member.supports)
        if not is_twist:
            Beam(layout, plane, samples.loading(self.masses)).check_stands()

    def movement(self, forces: Array) -> Piecewise:
        layout, masses = self.layout, self.masses
        if self.plane != "torque":
            return Beam(layout, self.plane, self.samples.loading(forces)).deflection
        if self.is_free:  # it speeds up as a whole, which is no vibration
            forces = forces - masses * forces.sum() / masses.sum()
        no_strain = Piecewise.steps(np.zeros(layout.count))
        twist = Rod(layout, "torque", self.samples.loading(forces), no_strain).movement
        mean = masses @ self.samples.of(twist) / masses.sum() if self.is_free else 0.0
        return twist + np.full(layout.count, -mean)

    def _move(self, forces: Array) -> Array:
        return self.samples.of(self.movement(forces))

    def modes(self) -> list[Mode]:
        if np.count_nonzero(self.masses) <= self.is_free:
            return []
        found = greatest_eigenvalues(self._move, self.masses, self.count)
        return [self.samples.mode(value**-0.5, self.plane, self.movement(f)) for value, f in found]

    def flexibility_at(self, disc: int) -> float:
        """The deflection at a disc under a unit force there."""
        forces = np.zeros(len(self.masses))
        forces[self.disc_nodes[disc]] = 1
        return float(self._move(forces)[self.disc_nodes[disc]])

    def shaft_alone(self) -> float:
        """The first frequency without the discs."""
        masses = np.append(np.zeros(self.samples.nodes), self.masses[self.samples.nodes :])
        found = greatest_eigenvalues(self._move, masses, 1) if masses.any() else []
        return found[0][0] ** -0.5 if found else inf

    def static_sag(self, first: Mode) -> tuple[Array, float, float]:
        """Under unit gravity, turned to follow the first mode: the deflection y at each disc, and
        the integrals of m·y and of m·y² along the shaft itself."""
        turned = np.where(self.samples.of(first.shape) < 0, -1.0, 1.0)
        sag, nodes = self._move(self.masses * turned) * turned, self.samples.nodes
        own = self.masses[nodes:]
        return sag[self.disc_nodes], float(own @ sag[nodes:]), float(own @ sag[nodes:] ** 2)


def chain_frequencies(inertias: Array, stiffnesses: Array) -> Array:
    """Of discs joined by springs, rising. With as many springs as discs, the last is held."""
    springs = np.arange(len(stiffnesses))
    links = np.zeros((len(springs), len(inertias) + 1))
    links[springs, springs], links[springs, springs + 1] = (
        np.sqrt(stiffnesses),
        -np.sqrt(stiffnesses),
    )
    # Singular values keep the low frequencies accurate, where eigenvalues would square the range.
    return np.linalg.svd(links[:, :-1] / np.sqrt(inertias), compute_uv=False)[::-1]
