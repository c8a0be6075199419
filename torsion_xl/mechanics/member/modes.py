"""Natural frequencies, as eigenvalues of the member solver itself.

Loads and movements are sampled at the nodes, and at four Gauss points of each piece. The solver
turns one into the other, and LAPACK or ARPACK finds the greatest eigenvalues of that map. No
stiffness matrix is formed, so the cost grows with the number of pieces, and very short or very
stiff segments do no harm.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from math import ceil, inf

import numpy as np
from numpy.polynomial.legendre import leggauss, legvander

from ..errors import ImpossibleError
from ..terms import Array
from .beam import Beam
from .layout import STIFFNESS, Layout
from .loading import Loading
from .model import Member
from .piecewise import Piecewise
from .rod import Rod
from .spans import spans_of

_POINTS, _WEIGHTS = (leggauss(4)[0] + 1) / 2, leggauss(4)[1] / 2
_TO_POWERS = np.linalg.inv(np.vander(_POINTS, increasing=True)).T
_FINE, _FINE_WEIGHTS = (leggauss(12)[0] + 1) / 2, leggauss(12)[1] / 2
# From values at the fine points to those of the nearest cubic at the four.
_TO_CUBIC = (
    legvander(2 * _FINE - 1, 3) * _FINE_WEIGHTS[:, None] * (2 * np.arange(4) + 1)
) @ legvander(2 * _POINTS - 1, 3).T
_MOST_DENSE = 24  # masses; up to this many, the whole matrix is quicker than ARPACK


@dataclass(frozen=True, eq=False)
class Mode:
    """A frequency in rad/s, with its shape scaled to a peak of 1."""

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
        supports = [
            replace(s, settlement=0.0, twist=0.0, acts_as_fork=False) for s in member.supports
        ]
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


def mode_forces(
    move: Callable[[Array], Array], masses: Array, count: int, is_free: bool
) -> list[Array]:
    """The inertia forces of the lowest modes. `move` turns forces into movements.

    A free shaft can also turn as a whole. A reflection makes that one coordinate, which is dropped.
    """
    heavy = np.flatnonzero(masses)
    roots, dropped = np.sqrt(masses[heavy]), int(is_free)
    size = len(heavy) - dropped
    if size < 1:
        return []
    mirror = np.zeros(len(heavy))
    if is_free:
        mirror = roots / np.linalg.norm(roots) + np.eye(1, len(heavy))[0]
        mirror *= 2**0.5 / np.linalg.norm(mirror)

    def reflected(vector: Array) -> Array:
        return vector - mirror * (mirror @ vector)

    def forces_of(vector: Array) -> Array:
        forces = np.zeros(len(masses))
        forces[heavy] = roots * reflected(np.append(np.zeros(dropped), vector))
        return forces

    def times(vector: Array) -> Array:
        return reflected(roots * move(forces_of(vector))[heavy])[dropped:]

    if size <= max(_MOST_DENSE, 2 * count + 1):
        matrix = np.array([times(column) for column in np.eye(size)])
        vectors = np.linalg.eigh(matrix + matrix.T)[1]
    else:
        vectors = _arpack(times, size, count)
    return [forces_of(vector) for vector in vectors.T[::-1][:count]]


def _arpack(times: Callable[[Array], Array], size: int, count: int) -> Array:
    """The eigenvectors of the greatest eigenvalues, the greatest last."""
    from scipy.sparse import linalg  # it is slow to import, and few sheets need it

    start = 0.3 + np.arange(size) * 0.6180339887498949 % 1  # no symmetry, so no mode is missing
    scale = np.linalg.norm(start) / np.linalg.norm(times(start))
    operator = linalg.LinearOperator((size, size), lambda v: scale * times(v), dtype=float)
    try:
        return linalg.eigsh(operator, count, which="LA", v0=start, tol=1e-8, ncv=2 * count + 4)[1]
    except linalg.ArpackError:
        raise ImpossibleError(
            "the modes lie too close together to be told apart; simplify the member"
        ) from None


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
        spans = spans_of(layout, plane)
        at_nodes[spans.nodes[np.isinf(spans.stiffness)]] = 0  # what is held does not move
        self.masses = samples.vector(layout.per_piece(per_length), at_nodes)
        self.is_free = is_twist and not spans.count
        if not is_twist:
            Beam(layout, plane, samples.loading(self.masses)).check_stands()

    def movement(self, forces: Array) -> Piecewise:
        layout, masses = self.layout, self.masses
        if self.plane != "torque":
            return Beam(layout, self.plane, self.samples.loading(forces)).deflection
        twist = Rod(layout, "torque", self.samples.loading(forces), layout.zero).movement
        mean = masses @ self.samples.of(twist) / masses.sum() if self.is_free else 0.0
        return twist + np.full(layout.count, -mean)

    def _move(self, forces: Array) -> Array:
        return self.samples.of(self.movement(forces))

    def modes(self) -> list[Mode]:
        return self._modes(self.masses, self.count)

    def _modes(self, masses: Array, count: int) -> list[Mode]:
        found = []
        for forces in mode_forces(self._move, masses, count, self.is_free):
            # Rayleigh's quotient keeps a high frequency exact beside a very low one.
            shape, heavy = self.movement(forces), masses > 0
            energy = forces @ self.samples.of(shape)
            if energy > 0:
                frequency = float(np.sqrt(forces[heavy] ** 2 @ (1 / masses[heavy]) / energy))
                found.append(self.samples.mode(frequency, self.plane, shape))
        return sorted(found, key=lambda mode: mode.value)

    def flexibility_at(self, disc: int) -> float:
        """The deflection at a disc under a unit force there."""
        forces = np.zeros(len(self.masses))
        forces[self.disc_nodes[disc]] = 1
        return float(self._move(forces)[self.disc_nodes[disc]])

    def shaft_alone(self) -> float:
        """The first frequency without the discs."""
        masses = np.append(np.zeros(self.samples.nodes), self.masses[self.samples.nodes :])
        return min((mode.value for mode in self._modes(masses, 1)), default=inf)

    def static_sag(self) -> tuple[Array, float, float]:
        """Under unit gravity, turned to follow the first mode: the deflection y at each disc, and
        the integrals of m·y and of m·y² along the shaft itself."""
        turned = np.where(self.samples.of(self._modes(self.masses, 1)[0].shape) < 0, -1.0, 1.0)
        sag, nodes = self._move(self.masses * turned) * turned, self.samples.nodes
        own = self.masses[nodes:]
        return sag[self.disc_nodes], float(own @ sag[nodes:]), float(own @ sag[nodes:] ** 2)


def least_possible_frequency(layout: Layout, discs: Sequence[Disc], plane: str) -> float:
    """A quick bound below the first frequency: all the mass at the tip of the softest cantilever.

    It is 0 where it cannot tell, as on springs.
    """
    spans, lengths = spans_of(layout, plane), layout.column("end") - layout.column("start")
    if spans.has_springs or spans.hinges or layout.tapered.any() or layout.skew:
        return 0.0
    masses: Array = np.nan_to_num(layout.column("unit_weight")) / 9.8 * lengths
    modulus, inertia = (layout.column(name) for name in STIFFNESS[plane])
    if plane == "torque":
        polar = layout.column("second_moment") + layout.column("second_moment_z")
        mass = float(masses @ polar) + sum(disc.inertia for disc in discs)
        give = (lengths / (modulus * inertia)).sum() + layout.couplings.sum()
    else:
        mass = float(masses @ layout.column("area")) + sum(disc.mass for disc in discs)
        give = (layout.end - layout.start) ** 3 / (3 * (modulus * inertia).min())
    return float(mass * give) ** -0.5 if mass * give > 0 else 0.0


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
