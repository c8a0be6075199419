"""Thin-walled beam elements, and the eigenproblem (K + λG)·x = 0 on them.

On each piece the deflections "y" and "z" and the "twist" are quintics, whose unknowns are a value,
a slope and four terms of curvature. The pieces share no unknowns: joints and supports are
constraints, with Lagrange's multipliers. Unlike an assembled stiffness matrix, that stays well
conditioned beside very short or very stiff segments, and its cost grows in step with the pieces.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from math import inf
from typing import Any, NamedTuple

import numpy as np
from numpy.polynomial import Legendre, Polynomial
from numpy.polynomial.legendre import leggauss

from ..errors import ImpossibleError
from ..terms import Array, Flags
from .piecewise import Piecewise

SIZE = 6  # unknowns of one movement on one piece
# Each piece is sampled at its start, at Gauss's points and at its end.
SAMPLES = np.r_[0, (leggauss(SIZE)[0] + 1) / 2, 1]
WEIGHTS = np.r_[0, leggauss(SIZE)[1] / 2, 0]
_CURVATURES = (Legendre.basis(k, [0, 1]).convert(kind=Polynomial) for k in range(SIZE - 2))
_SHAPES = [Polynomial([1]), Polynomial([0, 1]), *(each.integ(2) for each in _CURVATURES)]
_POWERS = np.array([np.pad(each.coef, (0, SIZE - len(each.coef))) for each in _SHAPES])
_SAMPLED = [np.array([each.deriv(order)(SAMPLES) for each in _SHAPES]).T for order in range(3)]
_ORDERS = np.array([0, 1, 2, 2, 2, 2])  # of the derivative that each unknown stands for
_TO_POWERS = np.linalg.inv(np.vander(SAMPLES[1:-1], increasing=True)).T

Derivative = tuple[str, int]  # a movement, and how often it is differentiated along x
Shape = dict[str, Piecewise]


class Product(NamedTuple):
    """A term of the energy: the sum over the samples of `weights` times two derivatives."""

    weights: Array
    first: Derivative
    second: Derivative


class Rigidities(NamedTuple):
    """At the samples of each piece. `y` is E·∫y² dA, and `yz` is E·∫yz dA."""

    y: Array
    z: Array
    yz: Array
    twist: Array
    warping: Array


@dataclass(frozen=True)
class Restraint:
    """What acts on one derivative at each node. A stiffness is 0 if free, and infinite if rigid."""

    held: Array  # against the ground
    joined: Array  # between the pieces on its two sides
    is_added: Flags  # the hold is for buckling only, so the first-order solution did not have it
    applies: Flags  # on each piece


def fitted(samples: Array) -> Piecewise:
    return Piecewise(samples[:, 1:-1] @ _TO_POWERS)


class Elements:
    """A member on its restraints. A movement that is not in `free` is held all along."""

    def __init__(
        self,
        lengths: Array,
        rigidities: Rigidities,
        restraints: Mapping[Derivative, Restraint],
        free: Sequence[str],
    ) -> None:
        from scipy import sparse  # it is slow to import, and many sheets do not need it

        self.lengths, self.free, self.length = lengths, list(free), float(lengths.sum())
        self.count = len(lengths) * SIZE * len(free)
        self._units: dict[str, float] = {}
        self._scales = {name: self._scale(name, rigidities) for name in free}
        self._bases = {
            (name, order): sampled * (scale / lengths[:, None] ** order)[:, None]
            for name, scale in self._scales.items()
            for order, sampled in enumerate(_SAMPLED)
        }
        rows, flexibilities = self._constraints(restraints)
        self.size = self.count + len(flexibilities)
        strains = self._strains(rigidities)
        springs = np.flatnonzero(flexibilities)
        on_diagonal = self.count + springs
        stiffness = self._entries(strains.transpose(0, 2, 1) @ strains)
        mirrored = rows[0], rows[2], rows[1]
        give = -flexibilities[springs], on_diagonal, on_diagonal
        self._stiffness = self._matrix(stiffness, rows, mirrored, give)
        self._solve = _factorised(self._stiffness)

        # K = RᵀR, where R gives the strains of the pieces and the springs.
        values, lines, columns = self._entries(strains)
        strain_count = strains.shape[0] * strains.shape[1]
        self._root = sparse.csr_array(
            (
                np.r_[values, np.sqrt(flexibilities[springs])],
                (np.r_[lines, strain_count + np.arange(len(springs))], np.r_[columns, on_diagonal]),
            ),
            shape=(strain_count + len(springs), self.size),
        )

    def _scale(self, name: str, rigidities: Rigidities) -> Array:
        """The size of each shape per unit of its unknown, such that all energies are near 1."""
        lengths, length = self.lengths[:, None], self.length
        if name == "twist":
            twist, warping = rigidities.twist[:, :1], rigidities.warping[:, :1]
            unit = np.sqrt((lengths / (twist + warping / length**2)).sum())
            stiffness = warping + twist * lengths**2 / 3
        else:
            stiffness = getattr(rigidities, name)[:, :1]
            unit = length * np.sqrt((lengths / stiffness).sum())
        self._units[name] = float(unit)
        curved = lengths**2 / np.sqrt(stiffness * lengths)
        return np.where(_ORDERS == 2, curved, unit * (lengths / length) ** _ORDERS)

    def _place(self, name: str) -> slice:
        first = SIZE * self.free.index(name)
        return slice(first, first + SIZE)

    def _strains(self, rigidities: Rigidities) -> Array:
        """On each piece, the matrix from its unknowns to strains whose squares are its energy."""
        shared = rigidities.yz**2 / rigidities.y if {"y", "z"} <= {*self.free} else 0.0
        kinds: dict[str, list[dict[Derivative, Array]]] = {
            "y": [{("y", 2): rigidities.y**0.5, ("z", 2): rigidities.yz / rigidities.y**0.5}],
            "z": [{("z", 2): (rigidities.z - shared) ** 0.5}],
            "twist": [
                {("twist", 1): rigidities.twist**0.5},
                {("twist", 2): rigidities.warping**0.5},
            ],
        }
        own = [kind for name in self.free for kind in kinds[name]]
        found = np.zeros((len(self.lengths), len(own), SIZE, SIZE * len(self.free)))
        roots = np.sqrt(self.lengths[:, None] * WEIGHTS)
        for index, kind in enumerate(own):
            for derivative in kind.keys() & self._bases.keys():
                strain = (roots * kind[derivative])[..., None] * self._bases[derivative]
                found[:, index, :, self._place(derivative[0])] = strain[:, 1:-1]
        return found.reshape(len(found), -1, found.shape[-1])

    def _constraints(
        self, restraints: Mapping[Derivative, Restraint]
    ) -> tuple[tuple[Array, Any, Any], Array]:
        """The entries of their rows, and the flexibility of each."""
        entries: list[tuple[Array, Any, Any]] = []
        flexibilities: list[Array] = []
        self._added: list[tuple[Derivative, Any, Any, int, float]] = []
        line = self.count
        for derivative, restraint in restraints.items():
            name, order = derivative
            if name not in self.free:
                continue
            unit = self._units[name] / self.length**order
            after, before = np.r_[restraint.applies, False], np.r_[False, restraint.applies]
            is_joined, is_held = before & after & (restraint.joined > 0), restraint.held > 0
            # Each side is a sign, and the piece's offset from the node, which also picks its end.
            for where, stiffness, sides in (
                (is_joined, restraint.joined, ((1, 0), (-1, -1))),
                (is_held & after, restraint.held, ((1, 0),)),
                (is_held & before & ~is_joined, restraint.held, ((1, -1),)),
            ):
                nodes = np.flatnonzero(where)
                lines = line + np.arange(len(nodes))
                for sign, offset in sides:
                    pieces = nodes + offset
                    columns = pieces[:, None] * SIZE * len(self.free) + np.r_[self._place(name)]
                    values = sign / unit * self._bases[derivative][pieces, offset]
                    entries.append((values.ravel(), lines.repeat(SIZE), columns.ravel()))
                if len(sides) == 1 and (is_added := restraint.is_added[nodes]).any():
                    self._added.append(
                        (derivative, lines[is_added], pieces[is_added], offset, unit)
                    )
                flexibilities.append(1 / (stiffness[nodes] * unit**2))
                line += len(nodes)
        values, lines, columns = map(np.concatenate, zip(*entries, strict=True))
        is_used = values != 0
        return (values[is_used], lines[is_used], columns[is_used]), np.concatenate(flexibilities)

    @staticmethod
    def _entries(blocks: Array) -> tuple[Array, Any, Any]:
        """The values, rows and columns of a matrix with these blocks down its diagonal."""
        piece, line, column = np.nonzero(blocks)
        _, height, width = blocks.shape
        return blocks[piece, line, column], piece * height + line, piece * width + column

    def _matrix(self, *entries: tuple[Array, Any, Any]) -> Any:
        from scipy import sparse

        values, lines, columns = map(np.concatenate, zip(*entries, strict=True))
        return sparse.csc_array((values, (lines, columns)), shape=(self.size, self.size))

    def _own(self, energy: Iterable[Product]) -> list[Product]:
        return [
            each
            for each in energy
            if each.first in self._bases and each.second in self._bases and each.weights.any()
        ]

    def _geometric(self, energy: Iterable[Product]) -> Any:
        blocks = np.zeros((len(self.lengths), SIZE * len(self.free), SIZE * len(self.free)))
        for weights, first, second in self._own(energy):
            weighted = (weights[..., None] * self._bases[first]).transpose(0, 2, 1)
            blocks[:, self._place(first[0]), self._place(second[0])] += (
                weighted @ self._bases[second]
            )
        return self._matrix(self._entries(blocks + blocks.transpose(0, 2, 1)))

    def _shape(self, unknowns: Array) -> Shape:
        own = unknowns[: self.count].reshape(len(self.lengths), -1)
        return {
            name: Piecewise(own[:, self._place(name)] * scale @ _POWERS)
            for name, scale in self._scales.items()
        }

    def buckled(self, energy: Iterable[Product]) -> tuple[float, Shape]:
        """The least factor on this energy at which the member buckles, and how; or infinity."""
        geometric, solve, root = self._geometric(energy), self._solve, self._root
        if not geometric.nnz:
            return inf, {}
        forces = root.T

        def times(strains: Array) -> Array:
            return -(root @ solve(geometric @ solve(forces @ strains)))

        value, strains = _greatest_eigenvalue(times, root.shape[0])
        return (1 / value, self._shape(solve(forces @ strains))) if value > 0 else (inf, {})

    def further_movement(
        self, energy: Sequence[Product], first_order: Callable[[Derivative], Array]
    ) -> Shape:
        """What the loads add by acting on the member as it has moved: (K + G)·Δx = −G·x."""
        forces = np.zeros((len(self.lengths), SIZE * len(self.free)))
        sizes = np.zeros(forces.shape)
        for weights, *pair in self._own(energy):
            for moved, other in (pair, pair[::-1]):
                added = np.einsum("ps,psu->pu", weights * first_order(moved), self._bases[other])
                forces[:, self._place(other[0])] -= added
                sizes[:, self._place(other[0])] += np.abs(added)
        if np.abs(forces).max() <= 1e-9 * sizes.max():
            return {}
        geometric = self._geometric(energy)
        loads = np.r_[forces.ravel(), np.zeros(self.size - self.count)]
        if self._added:  # the braces take back what moved at them in the first order
            closing = np.zeros(self.size)
            for derivative, lines, pieces, end, unit in self._added:
                closing[lines] = -first_order(derivative)[pieces, end] / unit
            loads -= geometric @ self._solve(closing)
        return self._shape(_factorised(self._stiffness + geometric)(loads))


def _factorised(matrix: Any) -> Callable[[Array], Array]:
    from scipy.sparse.linalg import splu

    try:
        return splu(matrix).solve
    except RuntimeError:
        text = "the member is a mechanism sideways; add a support or a brace"
        raise ImpossibleError(text, "supports") from None


def _greatest_eigenvalue(times: Callable[[Array], Array], size: int) -> tuple[float, Array]:
    """Of a symmetric map, by ARPACK, with its vector. It is 0 if none stands out above zero."""
    from scipy.sparse import linalg

    start = times(0.3 + np.arange(size) * 0.6180339887498949 % 1)  # no symmetry hides a mode
    if not start.any():
        return 0.0, start
    scale = float(np.linalg.norm(times(start)) / np.linalg.norm(start))
    # The shift makes the tolerance a share of the whole range, and not of a value near zero.
    shifted = linalg.LinearOperator((size, size), lambda v: times(v) / scale + v, dtype=float)
    # Under much tension the value lies close to a crowd at zero, and takes a wider search.
    for vectors, tolerance, restarts, least in ((14, 1e-6, 8, 0.02), (120, 1e-4, 30, -inf)):
        try:
            values, found = linalg.eigsh(
                shifted,
                1,
                which="LA",
                v0=start,
                ncv=min(vectors, size),
                tol=tolerance,
                maxiter=restarts,
            )
        except linalg.ArpackError:
            continue
        if (value := float(values[0]) - 1) > least:
            return (value * scale if value > 1e-7 else 0.0), found[:, 0]
    raise ImpossibleError(
        "the ways to buckle lie too close together to be told apart; simplify the member"
    )
