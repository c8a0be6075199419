"""A plain finite-element beam that shares nothing with the package: cubics on an even mesh.

Its section is symmetric about both axes. It finds its own moments, and assembles dense matrices.
"""

from typing import NamedTuple

import numpy as np
from scipy.linalg import eigh

E, G = 210e9, 81e9
V, W, PHI = 0, 2, 4  # at a node; each is followed by its slope
_POINTS, _WEIGHTS = np.polynomial.legendre.leggauss(5)


class Properties(NamedTuple):
    area: float
    strong: float
    weak: float
    torsion: float
    warping: float


def _shapes(t, h):
    return np.array(
        [
            [1 - 3 * t**2 + 2 * t**3, h * t * (1 - t) ** 2, t**2 * (3 - 2 * t), h * t**2 * (t - 1)],
            [6 * t * (t - 1) / h, 1 - 4 * t + 3 * t**2, 6 * t * (1 - t) / h, t * (3 * t - 2)],
            [(12 * t - 6) / h**2, (6 * t - 4) / h, (6 - 12 * t) / h**2, (6 * t - 2) / h],
        ]
    )


class Beam:
    """`holds` maps (node, freedom) to a stiffness, and `braces` does so for buckling alone.

    `forces` are (node, down, sideways, y of the point). The tension is the same all along.
    """

    def __init__(self, length, sections, holds, braces, forces, tension):
        self.h, self.sections, size = length / len(sections), sections, 6 * len(sections) + 6
        self.stiffness, self.geometric = np.zeros((2, size, size))
        self.loads, self.holds = np.zeros(size), holds | braces
        for own, weight, (v, w, phi), s in self._samples():
            terms = (E * s.strong, v[2]), (E * s.weak, w[2]), (E * s.warping, phi[2])
            for rigidity, strain in (*terms, (G * s.torsion, phi[1])):
                self.stiffness[own, own] += weight * rigidity * np.outer(strain, strain)
        for node, down, sideways, y in forces:
            self.loads[6 * node + np.array([V, W, PHI])] += down, sideways, sideways * y
            self.geometric[6 * node + PHI, 6 * node + PHI] += down * y
        self.first = self._solved(self.stiffness, holds)
        for own, weight, (v, w, phi), s in self._samples():
            moment, moment_z = (
                -E * i * (f[2] @ self.first[own]) for i, f in ((s.strong, v), (s.weak, w))
            )
            polar = (s.strong + s.weak) / s.area
            half = np.outer(moment_z * v[2] - moment * w[2], phi[0]) + tension / 2 * (
                np.outer(v[1], v[1]) + np.outer(w[1], w[1]) + polar * np.outer(phi[1], phi[1])
            )
            self.geometric[own, own] += weight * (half + half.T)

    def _samples(self):
        for element, section in enumerate(self.sections):
            for t, weight in zip((_POINTS + 1) / 2, _WEIGHTS / 2 * self.h, strict=True):
                rows = np.zeros((3, 3, 12))
                for field, first in enumerate((V, W, PHI)):
                    rows[field][:, first + np.array([0, 1, 6, 7])] = _shapes(t, self.h)
                yield slice(6 * element, 6 * element + 12), weight, rows, section

    def _held(self, matrix, holds):
        matrix, is_free = matrix.copy(), np.ones(len(matrix), bool)
        for (node, freedom), stiffness in holds.items():
            if stiffness == np.inf:
                is_free[6 * node + freedom] = False
            else:
                matrix[6 * node + freedom, 6 * node + freedom] += stiffness
        return matrix[np.ix_(is_free, is_free)], is_free

    def _solved(self, matrix, holds):
        held, is_free = self._held(matrix, holds)
        found = np.zeros(len(matrix))
        found[is_free] = np.linalg.solve(held, self.loads[is_free])
        return found

    def factor(self):
        held, is_free = self._held(self.stiffness, self.holds)
        greatest = eigh(-self.geometric[np.ix_(is_free, is_free)], held, eigvals_only=True)[-1]
        return 1 / greatest if greatest > 0 else np.inf

    def second_order(self):
        """v, w and φ at the nodes."""
        return self._solved(self.stiffness + self.geometric, self.holds).reshape(-1, 6)[:, ::2].T
