"""Shear flow, the shear centre and warping of a thin-walled section.

A normal stress that changes along the member at the rate f drives a flow with dq/ds = −t·f. The
same solution serves for shear force (f is a coordinate) and for warping (f is sectorial).
"""

from collections.abc import Mapping, Sequence

import numpy as np

from .cells import Cells, solve_cells
from .points import StressPoints, Warping
from .polygon.geometry import Points, on_circle
from .terms import Array

_STATIONS = np.linspace(0, 1, 9)
Wall = tuple[float, float, float, float, float]


def standard_walls(shape: str, sizes: Mapping[str, float]) -> "ThinSection":
    """The mid-lines of a standard shape."""
    if shape == "slit tube":
        outer, inner = sizes["diameter"], sizes["bore"]
        arc = (outer + inner) / 4 * on_circle(np.linspace(1e-4, 2 * np.pi - 1e-4, 97))
        chords = zip(arc.real, arc.imag, arc.real[1:], arc.imag[1:], strict=False)
        cells = solve_cells([(*chord, (outer - inner) / 2) for chord in chords])
        return ThinSection(cells, ["the wall"] * len(cells.wall))
    height, width, web, flange = (sizes[name] for name in ("height", "width", "web", "flange"))
    top, low, toe, half = height - flange / 2, flange / 2, width - web / 2, width / 2

    def flat(y: float, left: float, right: float) -> tuple[Wall, str]:
        return (left, y, right, y, flange), "the flange"

    def upright(x: float, bottom: float, top: float, name: str = "the web") -> tuple[Wall, str]:
        return (x, bottom, x, top, web), name

    # The web's piece inside a flange has no name: it carries the flow on, and adds no area.
    head = [flat(top, -half, half), upright(0, height - flange, top, "")]
    walls = {
        "I": [
            *head,
            upright(0, flange, height - flange),
            upright(0, low, flange, ""),
            flat(low, -half, half),
        ],
        "tee": [*head, upright(0, 0, height - flange)],
        "channel": [flat(top, 0, toe), upright(0, low, top), flat(low, 0, toe)],
        "angle": [upright(0, low, height), flat(low, 0, toe)],
        "box": [
            flat(top, 0, width - web),
            upright(0, low, top),
            upright(width - web, low, top),
            flat(low, 0, width - web),
        ],
    }[shape]
    cells = solve_cells([wall for wall, _ in walls])
    return ThinSection(cells, [walls[index][1] for index in cells.wall])


class ThinSection:
    def __init__(self, cells: Cells, names: Sequence[str] = ()) -> None:
        self.cells = cells
        self.names = list(names) or [f"wall {index + 1}" for index in cells.wall]
        self.along = cells.end - cells.start
        self.counts = np.array([bool(name) for name in self.names])
        self.areas = np.abs(self.along) * cells.thickness * self.counts
        centroid = self.areas @ (cells.start + cells.end) / 2 / self.areas.sum()
        self.nodes = cells.nodes - centroid
        x, y = self.nodes.real, self.nodes.imag
        thin = np.array([[self._integral(a, b) for b in (x, y)] for a in (x, y)])
        normal = 1j * self.along / np.abs(self.along)
        self.normals = np.array([normal.real, normal.imag])
        self.inertia = thin + self.normals * self.areas * cells.thickness**2 / 12 @ self.normals.T

        # Warping about the shear centre bends the section in neither plane.
        mixed = [self._integral(cells.sectorial, each) for each in (x, y)]
        tilt = np.linalg.lstsq(thin, mixed, rcond=1e-10)[0]
        sectorial = cells.sectorial - tilt[0] * x - tilt[1] * y
        sectorial -= self._integral(sectorial, np.ones(len(x))) / self.areas.sum()
        size = np.abs(self.nodes).max()
        self.sectorial = np.where(np.abs(sectorial) > 1e-9 * size**2, sectorial, 0.0)
        centre = self.nodes.mean() + complex(tilt[1], -tilt[0])
        parts = (part * (abs(part) > 1e-9 * size) for part in (centre.real, centre.imag))
        self.warping = Warping(self._integral(self.sectorial, self.sectorial), complex(*parts))

    def _integral(self, f: Array, g: Array) -> float:
        """Over the area, of the product of two fields that are linear along each wall."""
        i, j = self.cells.first, self.cells.second
        return float(self.areas @ (f[i] * (2 * g[i] + g[j]) + f[j] * (g[i] + 2 * g[j])) / 6)

    def sectorial_spread(self) -> float:
        """∫ω·r² dA, with r from the shear centre. A line of symmetry makes it zero."""
        i, j, share = self.cells.first, self.cells.second, np.array([[0], [0.5], [1]])
        at = self.nodes[i] + share * self.along - self.warping.shear_centre
        sectorial = self.sectorial[i] * (1 - share) + self.sectorial[j] * share
        return float(np.array([1, 4, 1]) / 6 @ (sectorial * np.abs(at) ** 2) @ self.areas)

    def _stress(self, rate: Array, s: Array) -> Array:
        """The flow over the thickness, on each wall (rows) at the shares `s` of its length."""
        cells = self.cells
        i, j = cells.first, cells.second
        first, last = self.areas * rate[i], self.areas * rate[j]
        sources = np.bincount(np.r_[i, j], np.r_[2 * first + last, first + 2 * last] / 6)
        incidence = np.eye(len(rate))[j] - np.eye(len(rate))[i]
        conductance = cells.thickness / np.abs(self.along)
        axial = np.linalg.lstsq(incidence.T * conductance @ incidence, sources, rcond=None)[0]
        at_start = conductance * (incidence @ axial) + (2 * first + last) / 6
        flow = at_start[:, None] - first[:, None] * s - (last - first)[:, None] * s**2 / 2
        return flow / cells.thickness[:, None]

    def _mitres(self, s: Array) -> Points:
        """How far the faces run on past a corner of two walls, to the outside of the other."""
        cells, direction = self.cells, self.along / np.abs(self.along)
        ends = np.r_[cells.first, cells.second]
        reach = np.zeros(len(ends))
        for node in np.flatnonzero(np.bincount(ends) == 2):
            pair = np.flatnonzero(ends == node)
            walls = pair % len(direction)
            turn = abs((direction[walls[0]] / direction[walls[1]]).imag)
            reach[pair] = cells.thickness[walls[::-1]] / 2 * turn
        back, ahead = reach.reshape(2, -1, 1)
        return direction[:, None] * (ahead * (s == 1) - back * (s == 0))

    def points(self) -> StressPoints:
        """On both faces and the mid-line of each wall, with every place where a flow peaks."""
        cells = self.cells
        i, j, thickness = cells.first, cells.second, cells.thickness[:, None]
        gradients = np.linalg.solve(self.inertia, [[0.0, 1.0], [-1.0, 0.0]]).T  # for V and for Vz
        rates = [x * self.nodes.real + y * self.nodes.imag for x, y in gradients]
        rates.append(self.sectorial)
        changes = [np.where(rate[i] * rate[j] < 0, rate[i] - rate[j], np.inf) for rate in rates]
        peaks = [rate[i] / change for rate, change in zip(rates, changes, strict=True)]
        regular = _STATIONS if len(i) <= 24 else _STATIONS[::8]
        s = np.column_stack([np.tile(regular, (len(i), 1)), *peaks])
        shear, shear_z, warping = (self._stress(rate, s) for rate in rates)
        across = [(gradient @ self.normals)[:, None] * thickness**2 / 8 for gradient in gradients]

        side = np.array([1.0, -1.0, 0.0])[:, None, None]
        middle = self.nodes[i, None] + self.along[:, None] * s
        normal = (self.normals[0] + 1j * self.normals[1])[:, None]
        face = np.abs(side) * thickness / cells.torsion_constant / cells.stress.max()
        is_open = cells.is_open[:, None]

        def spread(values: np.ndarray) -> np.ndarray:
            return np.broadcast_to(values, (3, *s.shape))[:, self.counts].ravel()

        return StressPoints(
            spread(middle + side * normal * thickness / 2 + np.abs(side) * self._mitres(s)),
            spread(shear + 1j * across[0] * (side == 0)),
            spread(shear_z + 1j * across[1] * (side == 0)),
            spread(cells.flow[:, None] / thickness / cells.stress.max() + 0j),
            spread(face * is_open),
            spread(self.sectorial[i, None] * (1 - s) + self.sectorial[j, None] * s),
            spread(warping),
            spread(face * ~is_open),
            spread(np.array(self.names)[:, None]).tolist(),
        )
