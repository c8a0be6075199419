"""The flat walls of a section, and the elastic stresses at which each buckles as a long plate."""

from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from math import pi
from typing import Any, NamedTuple

import numpy as np

from .cells import Cells
from .distribution import outline_of
from .points import PointStresses, StressPoints
from .polygon.geometry import Points, cross, edges, encloses, moments, nearest_on, on_circle
from .polygon.solver import Polygon
from .sections import Section
from .terms import Array

POISSON = 0.3
HELD, OUTSTAND, IN_SHEAR = 4.0, 0.425, 5.34  # the buckling coefficient k
_LEAST_KINK = 2  # thicknesses out of line
_LEAST_LIP = 0.2  # of the wall that it holds, as in EN 1993-1-3
_LEAST_SLENDERNESS = 4  # width over thickness; a stockier part of an outline is no wall


class Wall(NamedTuple):
    """Its mid-line between the walls that hold it, from the centroid. An outstand ends free."""

    name: str
    start: complex
    end: complex
    thickness: float
    is_outstand: bool = False

    @property
    def width(self) -> float:
        return abs(self.end - self.start)

    def unit_stress(self, youngs_modulus: float) -> float:
        """The buckling stress over k."""
        return pi**2 * youngs_modulus / (12 * (1 - POISSON**2)) * (self.thickness / self.width) ** 2


def flat_walls(section: Section) -> list[Wall]:
    """Plates that are given by their sizes alone all start at the centroid."""
    if section.plates:
        is_open = section.walls == "open"
        return [
            Wall(f"plate {i + 1}", 0j, s + 0j, t, is_open)
            for i, (s, t) in enumerate(section.plates)
        ]
    return _walls(section.shape, tuple(section.sizes.items()), section.solved)


@lru_cache(maxsize=512)
def _walls(
    shape: str, sizes: tuple[tuple[str, float], ...], solved: Polygon | Cells | None
) -> list[Wall]:
    section = Section(shape, dict(sizes), solved=solved)
    if isinstance(solved, Cells):
        walls = list(_of_cells(solved))
    elif isinstance(solved, Polygon):
        walls = list(_of_outline(solved.loops))
    elif "web" in section.sizes:
        walls = _of_shape(shape, **section.sizes)
    else:
        return []
    centroid = moments(outline_of(section)).centroid
    return [
        w._replace(start=w.start - centroid, end=w.end - centroid) for w in walls if w.width > 0
    ]


def _of_shape(shape: str, height: float, width: float, web: float, flange: float) -> list[Wall]:
    """Where its outline puts them."""
    low, high, half = flange / 2, height - flange / 2, width / 2

    def upright(x: float, root: float, end: float, is_outstand: bool = False) -> Wall:
        return Wall("the web", complex(x, root), complex(x, end), web, is_outstand)

    def flat(y: float, root: float, end: float, is_outstand: bool = True) -> Wall:
        return Wall("the flange", complex(root, y), complex(end, y), flange, is_outstand)

    def both_ways(y: float) -> list[Wall]:
        return [flat(y, side * web / 2, side * half) for side in (1, -1)]

    x, y = half - web / 2, (height - flange) / 2
    return {
        "I": [upright(0, flange, height - flange), *both_ways(low), *both_ways(high)],
        "tee": [upright(0, height - flange, 0, True), *both_ways(high)],
        "channel": [
            upright(web / 2, flange, height - flange),
            flat(low, web, width),
            flat(high, web, width),
        ],
        "angle": [upright(web / 2, flange, height, True), flat(low, web, width)],
        "box": [
            *(upright(side * x, low - y, y - low) for side in (1, -1)),
            *(flat(side * y, web - half, half - web, False) for side in (1, -1)),
        ],
    }[shape]


def _of_cells(cells: Cells) -> Iterator[Wall]:
    """A slight kink or a short lip does not hold an edge."""
    degrees = np.bincount(np.r_[cells.first, cells.second])
    runs = [
        [a, b, t, w]
        for a, b, t, w in zip(cells.first, cells.second, cells.thickness, cells.wall, strict=True)
    ]
    for node in np.flatnonzero(degrees == 2):
        one, other = (run for run in runs if node in run[:2])
        ends = [run[0] + run[1] - node for run in (one, other)]
        before, after = cells.nodes[ends] - cells.nodes[node]
        offset = abs(cross(before, after)) / abs(after - before)
        if offset < _LEAST_KINK * min(one[2], other[2]) and (after / before).real < -0.5 * abs(
            after / before
        ):
            runs.remove(other)
            one[:3] = *ends, min(one[2], other[2])

    def width(run: list[Any]) -> float:
        return float(abs(cells.nodes[run[0]] - cells.nodes[run[1]]))

    def is_free(node: int, run: list[Any]) -> bool:
        others = [other for other in runs if node in other[:2] and other is not run]
        is_lips = all(degrees[other[:2]].min() == 1 for other in others)
        return is_lips and sum(map(width, others)) < _LEAST_LIP * width(run)

    for run in runs:
        first, second, thickness, wall = run
        root, end = (second, first) if is_free(first, run) else (first, second)
        if degrees[root] > 1 or degrees[end] > 1:
            start, tip = cells.nodes[[root, end]].tolist()
            yield Wall(f"wall {wall + 1}", start, tip, float(thickness), is_free(end, run))


def _of_outline(loops: list[Points]) -> Iterator[Wall]:
    """Each straight edge that is long beside the thickness behind it, and held at an end."""
    starts, ends = edges(loops)
    along = ends - starts

    def is_free(tip: complex, thickness: float) -> bool:
        """Around a free edge there is material on one side only."""
        ring = tip + 2.5 * thickness * on_circle(np.arange(48) * pi / 24 + 0.01)
        inside = np.array([sum(encloses(loop, point) for loop in loops) % 2 for point in ring])
        return bool(np.count_nonzero(np.diff(inside, append=inside[0])) <= 2)

    for start, end in zip(starts.tolist(), ends.tolist(), strict=True):
        inward, middle = 1j * (end - start) / abs(end - start), (start + end) / 2
        with np.errstate(divide="ignore", invalid="ignore"):
            depth = cross(starts - middle, along) / cross(inward, along)
            share = cross(starts - middle, np.full(len(along), inward)) / cross(inward, along)
        is_behind = (depth > 1e-9 * abs(end - start)) & (np.abs(share - 0.5) <= 0.5 + 1e-9)
        thickness = float(depth[is_behind].min(initial=np.inf))
        if abs(end - start) < _LEAST_SLENDERNESS * thickness:
            continue
        tips = [each + inward * thickness / 2 for each in (start, end)]
        free = [is_free(tip, thickness) for tip in tips]
        # A face that runs on past another wall is longer than the faces behind it.
        is_whole = abs(end - start) < np.abs(along[depth == thickness]).max() + 6 * thickness
        if not all(free) and is_whole:
            root, tip = tips[::-1] if free[0] else tips
            yield Wall("a wall", root, tip, thickness, any(free))


def coefficient(wall: Wall, at_start: Array, at_end: Array) -> Array:
    """k for these compressive stresses at its edges, after EN 1993-1-5, tables 4.1 and 4.2."""
    greater = np.maximum(np.maximum(at_start, at_end), 1e-300)
    ratio = np.clip(np.minimum(at_start, at_end), -3 * greater, greater) / greater
    positive, negative = np.maximum(ratio, 0), np.clip(ratio, -1, 0)
    if not wall.is_outstand:
        bent = np.where(ratio < -1, 5.98 * (1 - ratio) ** 2, 7.81 - 6.29 * ratio + 9.78 * ratio**2)
        return np.where(ratio > 0, HELD * 2.05 / (1.05 + positive), bent)
    at_root = np.where(
        ratio > 0, 0.578 / (positive + 0.34), 1.7 - 5 * negative + 17.1 * negative**2
    )
    at_tip = 0.57 - 0.21 * ratio + 0.07 * ratio**2
    return np.where(at_end >= at_start, at_tip, at_root) * OUTSTAND / 0.43


class WallStresses:
    """The stresses in the flat walls of one section, from those at its stress points."""

    def __init__(self, walls: list[Wall], points: StressPoints, is_hollow: bool) -> None:
        self.walls, self.is_hollow = walls, is_hollow
        self.edges = np.array([(wall.start, wall.end) for wall in walls])
        distances = nearest_on(points.at, *self.edges.T)[1]
        self.is_inside = (distances <= [0.6 * wall.thickness for wall in walls]).T
        # A point in the corner belongs to the wall that is nearest.
        self.is_inside &= distances.argmin(axis=1) == np.arange(len(walls))[:, None]
        nearest = np.abs(points.at - self.edges[..., None]).argmin(axis=-1)
        self.points = replace(points, sectorial=points.sectorial[nearest].ravel())

    def of(self, stresses: PointStresses) -> Iterator[tuple[Wall, Array, Array, Array]]:
        """Each wall with its greatest compression, the coefficient for that, and its shear."""
        at_edges = replace(stresses, points=self.points, at=self.edges.ravel())
        compression = -at_edges.sigma.reshape(*stresses.direct.shape, -1, 2)
        torsion, points = stresses.torsion[..., None], stresses.points
        flow = np.abs(stresses.of_shear + torsion * points.of_torque + stresses.tau_warping)
        if self.is_hollow:  # an outline's torsion is known on its faces, and here runs one way
            flow = flow + np.abs(torsion) * points.on_faces
        for index, wall in enumerate(self.walls):
            first, second = compression[..., index, 0], compression[..., index, 1]
            shear = flow[..., self.is_inside[index]].max(axis=-1, initial=0)
            yield wall, np.maximum(first, second), coefficient(wall, first, second), shear


def shear_per_torque(section: Section) -> list[tuple[Wall, float]]:
    """The mean shear stress in each flat wall of a closed section, per unit of torque."""
    walls, solved = flat_walls(section), section.solved
    if isinstance(solved, Cells):
        means = np.zeros(solved.wall.max() + 1)
        np.maximum.at(means, solved.wall, np.abs(solved.flow) / solved.thickness)
        return [(wall, float(means[int(wall.name.split()[1]) - 1])) for wall in walls]
    is_hollow = isinstance(solved, Polygon) and len(solved.loops) > 1
    if not walls or not (is_hollow or section.walls.endswith("closed")):
        return []
    flow = min(wall.thickness for wall in walls) / section.torsion_modulus
    return [(wall, flow / wall.thickness) for wall in walls]
