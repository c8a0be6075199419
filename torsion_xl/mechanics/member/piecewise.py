"""Piecewise polynomials, and finding the peaks of functions on pieces."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, cached_property

import numpy as np

from ..terms import Array, Indices

NOISE = 1e-12  # of a diagram's peak: smaller values are rounding, and are reported as zero
_SAMPLES = np.linspace(0, 1, 7)
# The points just inside each end show whether a greatest value there is really at the end.
_GRID = np.insert(np.linspace(0, 1, 33), [1, 32], [1e-6, 1 - 1e-6])
_ZOOM = np.linspace(-1, 1, 41)


@dataclass(frozen=True)
class Piecewise:
    """Row i holds the coefficients of 1, t, t², ... on piece i, where t runs from 0 to 1."""

    coefficients: Array

    @staticmethod
    def steps(values: Array) -> "Piecewise":
        return Piecewise(values[:, None])

    @property
    def starts(self) -> Array:
        return self.coefficients[:, 0]

    @property
    def ends(self) -> Array:
        return self.coefficients.sum(axis=1)

    @property
    def means(self) -> Array:
        return self.coefficients @ (1 / np.arange(1.0, self.coefficients.shape[1] + 1))

    def __bool__(self) -> bool:
        return bool(np.count_nonzero(self.coefficients))

    def scaled(self, factor: float) -> "Piecewise":
        return Piecewise(self.coefficients * factor)

    def __neg__(self) -> "Piecewise":
        return Piecewise(-self.coefficients)

    def __add__(self, other: "Piecewise | Array") -> "Piecewise":
        added = other.coefficients if isinstance(other, Piecewise) else other[:, None]
        low, high = sorted((self.coefficients, added), key=lambda c: c.shape[1])
        result = high.copy()
        result[:, : low.shape[1]] += low
        return Piecewise(result)

    def __mul__(self, other: "Piecewise") -> "Piecewise":
        low, high = sorted((self.coefficients, other.coefficients), key=lambda c: c.shape[1])
        result = np.zeros((len(low), low.shape[1] + high.shape[1] - 1))
        for power in range(low.shape[1]):
            result[:, power : power + high.shape[1]] += high * low[:, power, None]
        return Piecewise(result)

    def __call__(self, pieces: Indices, t: Array) -> Array:
        """Values on each of `pieces` at the matching row of `t`."""
        rows = self.coefficients[pieces]
        result = rows[:, -1:] + 0 * t
        for power in range(rows.shape[1] - 2, -1, -1):
            result *= t
            result += rows[:, power, None]
        return result

    def at(self, piece: int, t: float) -> float:
        """One value, which is much quicker without NumPy."""
        result = 0.0
        for coefficient in reversed(self.coefficients[piece].tolist()):
            result = result * t + coefficient
        return result

    def derivative(self, lengths: Array) -> "Piecewise":
        width = self.coefficients.shape[1]
        slope = self.coefficients[:, 1:] * np.arange(1, width) / lengths[:, None]
        return Piecewise(slope if width > 1 else 0 * self.coefficients)

    def integral(self, lengths: Array, origins: Indices, jumps: Array | None = None) -> "Piecewise":
        """The integral along x, counted on each piece from the start of piece `origins[i]`.

        `jumps[i]` is added at the start of piece i.
        """
        width = self.coefficients.shape[1]
        result = np.zeros((len(lengths), width + 1))
        result[:, 1:] = self.coefficients * lengths[:, None] / np.arange(1, width + 1)
        own = 0.0 if jumps is None else jumps[:-1]
        before = np.zeros(len(lengths))
        (result.sum(axis=1) + own)[:-1].cumsum(out=before[1:])
        result[:, 0] = before - before[origins] + own
        return Piecewise(result)

    @cached_property
    def turning_points(self) -> Array:
        """For each piece, values of t that include its ends and every peak, in order."""
        slope = self.coefficients[:, 1:] * np.arange(1, self.coefficients.shape[1])
        roots = _roots(slope)
        roots.sort(axis=1)
        points = np.zeros((len(roots), roots.shape[1] + 2))
        points[:, 1:-1], points[:, -1] = roots, 1.0
        return points

    @cached_property
    def turning_values(self) -> Array:
        return self(np.arange(len(self.coefficients)), self.turning_points)

    @cached_property
    def scale(self) -> float:
        """About the greatest magnitude, which is what rounding is measured against."""
        return float(np.abs(self.coefficients @ _powers(self.coefficients.shape[1])).max())

    def sign_changes(self) -> tuple[Indices, Array]:
        """The piece and t at which the sign changes, through zero or at a jump."""
        t, values = self.turning_points.ravel(), self.turning_values.ravel()
        width = self.turning_points.shape[1]
        signed = np.flatnonzero(np.abs(values) > 1e3 * NOISE * self.scale)
        before = signed[:-1][np.diff(np.sign(values[signed])) != 0]
        pieces, low = before // width, t[before]
        # Between turning points the function is monotonic, so bisection cannot miss.
        high = np.where((before + 1) % width == 0, 1.0, t[before + 1])
        for _ in range(55):
            middle = (low + high) / 2
            same = self(pieces, middle[:, None])[:, 0] * values[before] > 0
            low, high = np.where(same, middle, low), np.where(same, high, middle)
        return pieces, high


@cache
def _powers(count: int) -> Array:
    return _SAMPLES ** np.arange(count)[:, None]


def _roots(coefficients: Array) -> Array:
    """The real part of every root, clipped to 0..1 and padded with zeros. Extras do no harm."""
    count, width = coefficients.shape
    found = np.zeros((count, max(width - 1, 0)))
    if width < 2:
        return found
    size = np.abs(coefficients)
    degrees = ((size > 1e-10 * size.max(axis=1, keepdims=True)) * np.arange(width)).max(axis=1)
    for degree in set(degrees.tolist()) - {0}:
        rows = np.flatnonzero(degrees == degree)
        monic: Array = -coefficients[rows, :degree] / coefficients[rows, degree, None]
        if degree > 1:
            companion = np.tile(np.eye(degree, k=-1), (len(rows), 1, 1))
            companion[:, :, -1] = monic
            monic = np.linalg.eigvals(companion).real
        found[rows, :degree] = monic
    return np.clip(found, 0, 1)


def greatest(function: Callable[[Indices, Array], Array], items: Indices) -> tuple[Array, Array]:
    """For each item, the t and value of the greatest magnitude of a smooth function of t.

    Stresses that combine actions are not polynomials. Every hump is bracketed, and each bracket
    is then closed in on until the value is exact to rounding.
    """
    values = function(items, _GRID[None].repeat(len(items), axis=0))
    size = np.abs(values)
    column = (size >= size.max(axis=1, keepdims=True) * (1 - 1e-14)).argmax(axis=1)
    best_t, best = _GRID[column], values[np.arange(len(items)), column]
    rise = (size[:, 1:] - size[:, :-1]) > NOISE * np.abs(best)[:, None]
    rise[:, -1] = size[:, -1] >= size[:, -2] * (1 - 1e-15)
    row, column = np.nonzero(rise[:, :-1] & ~rise[:, 1:])
    if len(row):
        t, value = _close_in(function, items[row], _GRID[column + 1])
        order = np.argsort(np.abs(value))  # the greatest of an item's humps is written last
        order = order[np.abs(value[order]) > np.abs(best[row[order]]) * (1 + 1e-14)]
        best_t[row[order]], best[row[order]] = t[order], value[order]
    return best_t, best


def _close_in(
    function: Callable[[Indices, Array], Array], items: Indices, t: Array
) -> tuple[Array, Array]:
    """Zooms in on the hump near each t, and then takes the top of a parabola through it."""
    each, reach = np.arange(len(items)), 1 / 32
    for _ in range(2):
        tried = np.clip(t, reach, 1 - reach)[:, None] + reach * _ZOOM
        size = np.abs(function(items, tried))
        pick = np.clip(size.argmax(axis=1), 1, len(_ZOOM) - 2)
        t, reach = tried[each, pick], reach * (_ZOOM[1] - _ZOOM[0])
    before, middle, after = (size[each, pick + side] for side in (-1, 0, 1))
    bend = 2 * middle - before - after
    shift = np.clip((after - before) / (2 * np.where(bend > 0, bend, np.inf)), -1, 1)
    t = np.clip(t + reach * shift, 0, 1)
    return t, function(items, t[:, None])[:, 0]
