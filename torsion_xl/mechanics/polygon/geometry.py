"""Plane geometry on points held as complex numbers: x across, y up."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ..terms import Array

Points = NDArray[np.complex128]


def cross(first: Points | complex, second: Points) -> Array:
    return (np.conj(first) * second).imag


def signed_area(loop: Points) -> float:
    local = loop - loop[0]
    return float(cross(local, np.roll(local, -1)).sum() / 2)


def turns(loop: Points) -> Array:
    """The change of direction at each corner: positive to the left."""
    return np.angle((np.roll(loop, -1) - loop) / (loop - np.roll(loop, 1)))


def edges(loops: Sequence[Points]) -> tuple[Points, Points]:
    return np.concatenate(loops), np.concatenate([np.roll(loop, -1) for loop in loops])


def nearest_on(points: Points, start: Points, end: Points) -> tuple[Array, Array]:
    """For each point (rows) and edge (columns): the nearest place, 0 to 1, and its distance."""
    local = (points[:, None] - start) / (end - start)
    along = np.clip(local.real, 0, 1)
    return along, np.abs(local - along) * np.abs(end - start)


def crossings(start: Points, end: Points, tolerance: float) -> NDArray[np.bool_]:
    """Which pairs of edges cross or touch."""
    direction = end - start
    sides = cross(direction, start[:, None] - start) * cross(direction, end[:, None] - start)
    straddles = sides < 0
    touches = np.minimum(nearest_on(start, start, end)[1], nearest_on(end, start, end)[1])
    # Edges in one line straddle each other by rounding alone, so they must not be parallel.
    oblique = np.abs(np.sin(np.angle(direction[:, None] / direction))) > 1e-9
    return (straddles & straddles.T & oblique) | (np.minimum(touches, touches.T) <= tolerance)


def encloses(loop: Points, point: complex) -> bool:
    winding = np.angle((np.roll(loop, -1) - point) / (loop - point)).sum()
    return bool(abs(winding) > np.pi)


@dataclass(frozen=True)
class Moments:
    """Area, centroid and second moments about it. `vertical` resists loads along the height."""

    area: float
    centroid: complex
    vertical: float
    horizontal: float
    product: float


def moments(loops: Sequence[Points]) -> Moments:
    """Of the region left of each loop: anticlockwise loops add, clockwise ones are holes."""
    start, end = edges(loops)
    origin = start.mean()
    swept = cross(start - origin, end - origin)
    area = swept.sum() / 2
    centroid = origin + ((start + end - 2 * origin) * swept).sum() / (6 * area)
    start, end = start - centroid, end - centroid
    swept = cross(start, end)
    x, y, x2, y2 = start.real, start.imag, end.real, end.imag
    return Moments(
        float(area),
        complex(centroid),
        float((y * y + y * y2 + y2 * y2) @ swept / 12),
        float((x * x + x * x2 + x2 * x2) @ swept / 12),
        float((2 * x * y + x * y2 + x2 * y + 2 * x2 * y2) @ swept / 24),
    )


def on_circle(angles: Array) -> Points:
    """e^(i·angle), without the complex exponential that Wine's C library lacks."""
    return np.asarray(np.cos(angles) + 1j * np.sin(angles), complex)


def third_moment(loops: Sequence[Points]) -> complex:
    """∫p·|p|² dA, with p from the centroid."""
    start, end = (each - moments(loops).centroid for each in edges(loops))
    middle = (start + end) / 2
    on_edges = sum(w * p * np.abs(p) ** 2 for w, p in ((1, start), (4, middle), (1, end))) / 6
    return complex(on_edges @ cross(start, end) / 5)
