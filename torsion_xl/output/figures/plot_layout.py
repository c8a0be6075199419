"""The axes and labels of a diagram, which the PDF's drawing and the xlsx's chart share."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import ceil, floor, log10

import numpy as np

from ...calculation.figures import Curve, Diagram
from ...mechanics.terms import Array
from ...units.formatting import significant
from .canvas import LEFT, RIGHT, text_width

TOP, _BOTTOM, _BOTTOM_TO_SCALE, _FOOT = 16.0, 79.0, 170.0, 15.0
_MOST_PEAKS, _MOST_ZEROS = 8, 8
_LABEL_HEIGHT = 10.5


@dataclass(frozen=True)
class Axis:
    low: float
    high: float
    step: float

    @property
    def ticks(self) -> list[float]:
        count = floor((self.high - self.low) / self.step + 1e-9)
        return [round(self.low / self.step + i, 9) * self.step for i in range(count + 1)]

    def share(self, value: Array | float) -> Array | float:
        return (value - self.low) / (self.high - self.low)


@dataclass(frozen=True)
class Label:
    """Centred on (x, y), in the diagram's own units. `point` is what it names."""

    text: str
    x: float
    y: float
    role: str  # "peak", "zero", "limit" or "mark"
    point: tuple[float, float] | None = None


def round_step(span: float, count: int) -> float:
    decade = 10.0 ** floor(log10(span / count))
    return next(decade * m for m in (1, 2, 2.5, 5, 10) if decade * m * count >= span * (1 - 1e-9))


def bottom_of(diagram: Diagram) -> float:
    return _BOTTOM_TO_SCALE if diagram.is_to_scale else _BOTTOM


def height_of_diagram(diagram: Diagram) -> float:
    return bottom_of(diagram) + _FOOT


def _runs(x: Array, y: Array) -> Iterator[tuple[float, float, float]]:
    """The start, end and value of each stretch of equal values."""
    edges = np.flatnonzero(~(np.abs(np.diff(y)) <= 1e-9 * np.nanmax(np.abs(y)))) + 1
    for first, last in zip([0, *edges], [*edges, len(y)], strict=True):
        yield float(x[first]), float(x[last - 1]), float(y[first])


class PlotLayout:
    def __init__(self, diagram: Diagram) -> None:
        self.diagram = diagram
        self.curves = [Curve(diagram.name, diagram.x, diagram.y), *diagram.others]
        x = np.concatenate(
            [*(curve.x for curve in self.curves), [mark[0] for mark in diagram.marks]]
        )
        self.x = Axis(float(x.min()), float(x.max()), round_step(np.ptp(x), 10))
        limit = np.zeros(0) if diagram.limit is None else diagram.limit
        values = np.concatenate(
            [[0.0], *(curve.y for curve in self.curves), limit, [mark[1] for mark in diagram.marks]]
        )
        low, high = float(np.nanmin(values)), float(np.nanmax(values))
        room = (0.26 if diagram.is_result else 0.03 if diagram.is_to_scale else 0.1) * (
            high - low
        ) or 1.0
        low, high = low - room * (low < 0), high + room * (high > 0 or low == 0)
        step = round_step(high - low, 6)
        self.y = Axis(floor(low / step) * step, ceil(high / step) * step, step)
        self.bottom, self.right = bottom_of(diagram), RIGHT
        self._up = (self.y.high - self.y.low) / (self.bottom - TOP)  # per point of the drawing
        if diagram.is_to_scale:
            self.x = Axis(0.0, (floor(self.x.high / step) + 1) * step, step)
            self.right = min(RIGHT, LEFT + self.x.high / self._up)
        self._across = (self.x.high - self.x.low) / (self.right - LEFT)
        self.labels: list[Label] = []
        self._label_marks()
        self._label_peaks()
        self._label_limits()
        self._label_zeros()

    @property
    def points(self) -> list[tuple[float, float]]:
        return [
            *(label.point for label in self.labels if label.point),
            *(mark[:2] for mark in self.diagram.marks),
        ]

    def _label_marks(self) -> None:
        for x, y, text in self.diagram.marks:
            aside, out = self._half(text) + self._across, 8 * self._up
            self._add(
                text,
                [
                    (x + a * aside, y + b * out)
                    for a, b in (
                        (0, 1),
                        (0, -1),
                        (1, 0),
                        (-1, 0),
                        (1, 1),
                        (-1, 1),
                        (1, -1),
                        (-1, -1),
                        (0, 2),
                        (1.6, 0),
                        (1.6, 1),
                    )
                ],
                "mark",
            )

    def _half(self, text: str) -> float:
        return (text_width(text) / 2 + 3) * self._across

    def _add(
        self,
        text: str,
        places: list[tuple[float, float]],
        role: str,
        point: tuple[float, float] | None = None,
    ) -> None:
        """At the first place that is clear. Only the greatest peak is labelled at any cost."""
        half, tall = self._half(text), _LABEL_HEIGHT * self._up
        inside = [(min(max(x, self.x.low + half), self.x.high - half), y) for x, y in places]
        free = [
            (x, y)
            for x, y in inside
            if self.y.low + 0.4 * tall <= y <= self.y.high - 0.3 * tall
            and all(
                abs(x - o.x) >= half + self._half(o.text) or abs(y - o.y) >= tall
                for o in self.labels
            )
            and all(
                abs(x - a) >= half or abs(y - b) >= 0.6 * tall for a, b, _ in self.diagram.marks
            )
        ]
        clear = [p for p in free if not self._is_crossed(p, half - 2 * self._across, 0.55 * tall)]
        for x, y in (clear or free * (not self.labels))[:1]:
            self.labels.append(Label(text, x, y, role, point))

    def _is_crossed(self, place: tuple[float, float], half: float, tall: float) -> bool:
        x, y = place
        diagram, probes = self.diagram, np.linspace(x - half, x + half, 9)
        for along, line in (*((c.x, c.y) for c in self.curves), (diagram.x, diagram.limit)):
            if line is not None:
                near = np.append(
                    np.interp(probes, along, line, np.nan, np.nan), line[np.abs(along - x) < half]
                )
                near = near[~np.isnan(near)]
                if len(near) and near.min() < y + tall and near.max() > y - tall:
                    return True
        return False

    def _label_peaks(self) -> None:
        peaks, least = [], 0.005 * max(np.abs(curve.y).max() for curve in self.curves)
        for curve in self.curves if self.diagram.is_result else ():
            runs = list(_runs(curve.x, curve.y))
            values = [0.0, *(value for _, _, value in runs), 0.0]
            for i, (start, end, value) in enumerate(runs):
                is_extreme = all(
                    value * (value - other) >= 0 for other in (values[i], values[i + 2])
                )
                if abs(value) > least and (
                    is_extreme or end - start > 2 * self._half(significant(value))
                ):
                    peaks.append((start, end, value))
        peaks = list(dict.fromkeys(peaks))
        for start, end, value in sorted(peaks, key=lambda peak: -abs(peak[2]))[:_MOST_PEAKS]:
            x, text, is_point = (
                (start + end) / 2,
                significant(value),
                end - start < 2 * self._across,
            )
            if is_point and self.x.low < x < self.x.high:
                text += f" at {significant(x, trim=True)}"
            out, aside = np.sign(value) * 7.5 * self._up, self._half(text)
            places = [
                (x, value + out),
                (x, value - out),
                (x + aside, value + out),
                (x - aside, value + out),
                (x, value + 2.2 * out),
            ]
            self._add(text, places, "peak", (x, value) if is_point else None)

    def _label_limits(self) -> None:
        limit = self.diagram.limit
        for start, end, value in _runs(self.diagram.x, limit) if limit is not None else ():
            text = f"limit {significant(abs(value), trim=True)}"
            half, out = self._half(text), np.sign(value) * 7 * self._up
            if end - start >= 2 * half:
                places = [
                    (x, value + side * out) for side in (1, -1) for x in (end - half, start + half)
                ]
                self._add(text, places, "limit")

    def _label_zeros(self) -> None:
        for zero in self.diagram.zeros[:_MOST_ZEROS]:
            text = f"x = {significant(zero, trim=True)}"
            half = self._half(text) + self._across
            places = [(zero + a * half, b * self._up) for b in (7, -7, 14, -14) for a in (1, -1)]
            self._add(text, places, "zero", (zero, 0.0))
