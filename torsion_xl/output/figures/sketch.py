"""A member to scale, with its supports, loads and dimensions."""

from itertools import pairwise
from math import isnan, sqrt

import numpy as np

from ... import palette
from ...calculation.figures import Feature, Sketch
from ...calculation.tables import Position
from ...mechanics.member.model import BRACES, Load, Segment, Support
from ..text import shortened
from .canvas import LEFT, RIGHT, Canvas, Lanes, text_width
from .loads import draw_loads
from .symbols import draw_feature, draw_spring

_LEAST_DEPTH, _MOST_DEPTH = 7.0, 44.0
_FILLS = ("E3E8ED", "C9D3DD", "B2BFCC")


def draw_member(sketch: Sketch) -> Canvas:
    return _Drawing(sketch).draw()


class _Drawing:
    def __init__(self, sketch: Sketch) -> None:
        self.sketch, self.member, self.canvas = sketch, sketch.member, Canvas()
        self.start = min(segment.start for segment in self.member.segments)
        self.end = max(segment.end for segment in self.member.segments)
        self.scale = (RIGHT - LEFT) / (self.end - self.start)
        depths = [
            d
            for s in self.member.segments
            for d in (*_depths(s, "y"), *_depths(s, "z"))
            if not isnan(d)
        ]
        drawn = max(depths, default=0.0) * self.scale
        self.exaggeration = min(max(drawn, _LEAST_DEPTH), _MOST_DEPTH) / drawn if drawn else 1.0

    def x(self, position: float) -> float:
        return LEFT + (position - self.start) * self.scale

    def halves(self, segment: Segment, plane: str) -> list[float]:
        scale = self.scale * self.exaggeration / 2
        return [
            3.0 if isnan(depth) else max(depth * scale, 1.0) for depth in _depths(segment, plane)
        ]

    def half_at(self, position: float, plane: str) -> float:
        slack = 1e-9 * (self.end - self.start)
        return max(
            float(np.interp(position, (s.start, s.end), self.halves(s, plane)))
            for s in self.member.segments
            if s.start - slack <= position <= s.end + slack
        )

    def draw(self) -> Canvas:
        in_plan = [(load, text) for load, text in self.sketch.loads if load.action == "z"]
        others = [(load, text) for load, text in self.sketch.loads if load.action != "z"]
        views = [("y", others, "Elevation"), *([("z", in_plan, "From below")] if in_plan else [])]
        for plane, loads, title in views:
            trial = Canvas()
            self._view(trial, 0.0, plane, loads)
            axis = self.canvas.bottom + 10 - trial.top if plane == "z" else 0.0
            self._view(self.canvas, axis, plane, loads)
            if in_plan:
                self.canvas.text(complex(0, axis), title, 0, palette.GREY)
        self._name_segments()
        self._dimension()
        return self.canvas

    def _view(self, canvas: Canvas, axis: float, plane: str, loads: list[tuple[Load, str]]) -> None:
        segments = sorted(self.member.segments, key=lambda s: -max(self.halves(s, plane)))
        for index, segment in enumerate(segments):
            covered = sum(
                s.start < segment.end and s.end > segment.start
                for s in segments[max(index - 8, 0) : index]
            )
            self._segment(canvas, axis, segment, plane, _FILLS[covered % 3])
        canvas.line(
            [complex(LEFT - 8, axis), complex(RIGHT + 8, axis)], palette.GREY, 0.4, "8 2 1 2"
        )
        deepest = max(self.halves(segments[0], plane))
        labels = [
            (
                self.x(support.at),
                self._support(canvas, axis, support, self.half_at(support.at, plane)),
                name,
            )
            for support, name in zip(self.member.supports, self.sketch.support_names, strict=True)
        ]
        wheels = [Feature(load.drive.kind, load.at, "") for load, _ in loads if load.drive]
        for feature in (*wheels, *self.sketch.features) if plane == "y" else ():
            x, half = self.x(feature.x), self.half_at(feature.x, plane)
            least = min(
                self.half_at(
                    min(
                        max(feature.x + side * 1e-6 * (self.end - self.start), self.start), self.end
                    ),
                    plane,
                )
                for side in (-1, 1)
            )
            deepest = max(
                deepest,
                draw_feature(
                    canvas,
                    feature,
                    complex(x, axis),
                    (least, half),
                    self.scale,
                    self.half_at(max(feature.x - 1e-6 * (self.end - self.start), self.start), plane)
                    < half,
                ),
            )
        labels += [
            (self.x(f.x), axis + deepest + 1, f.label) for f in self.sketch.features if plane == "y"
        ]
        names, lowest = Lanes(3), max((below for _, below, _ in labels), default=0.0)
        for x, below, name in labels:
            if (lane := names.take_for(x, name)) is not None:
                canvas.text(
                    complex(x, (lowest if self.sketch.features or lane else below) + 7 + 9 * lane),
                    name,
                    colour=palette.NAVY,
                )
        draw_loads(
            canvas,
            loads,
            self.x,
            lambda x: self.half_at(x, plane),
            axis,
            deepest,
            bool(self.member.supports),
        )

    def _segment(
        self, canvas: Canvas, axis: float, segment: Segment, plane: str, fill: str
    ) -> None:
        ends = self.x(segment.start), self.x(segment.end)
        upper = [
            complex(x, axis - half)
            for x, half in zip(ends, self.halves(segment, plane), strict=True)
        ]
        canvas.shape([[*upper, *(complex(p.real, 2 * axis - p.imag) for p in upper[::-1])]], fill)
        bore = segment.section.sizes.get("bore", 0.0)
        bores = bore, bore if isnan(segment.end_bore) else segment.end_bore
        for side in (-0.5, 0.5) if any(bores) else ():
            scale = side * self.scale * self.exaggeration
            canvas.line(
                [complex(x, axis + b * scale) for x, b in zip(ends, bores, strict=True)],
                palette.GREY,
                0.5,
                "3 2",
            )

    def _support(self, canvas: Canvas, axis: float, support: Support, half: float) -> float:
        """Returns the lowest point drawn."""
        x, under = self.x(support.at), complex(self.x(support.at), axis + half)
        if support.kind == "fixed" and min(x - LEFT, RIGHT - x) < 0.5:
            canvas.wall(x, axis - half - 10, axis + half + 10, -1 if x < LEFT + 1 else 1)
            return under.imag + 11
        if support.kind == "internal hinge":
            canvas.dot(complex(x, axis), max(min(half, 5), 3.2), palette.WHITE, palette.INK)
            return under.imag + 2
        if support.kind in BRACES:  # a cross, as plans mark a brace
            for way in (1, -1):
                canvas.line(
                    [complex(x + side * 4, axis + way * side * 4) for side in (1, -1)], width=1.4
                )
            canvas.line([complex(x, axis + 4), under + 6j], palette.GREY, 0.5)
            return under.imag + 7
        if support.kind in ("spring", "flexible coupling") or support.stiffness > 0:
            return draw_spring(canvas, support, under, half)
        if support.kind == "fork":
            canvas.box(complex(x - 1.5, axis - half - 4), under, palette.GREY)
        if support.kind in ("pin", "roller", "fork"):
            tall = 11 if support.kind == "pin" else 8
            canvas.shape(
                [[under, under + complex(6, tall), under + complex(-6, tall)]], palette.WHITE
            )
            for side in (-3, 3) if support.kind == "roller" else ():
                canvas.dot(under + complex(side, 9.5), 1.5, palette.WHITE, palette.INK)
            canvas.line([under + complex(-10, 11.3), under + complex(10, 11.3)], width=1.1)
            return under.imag + 12
        wide = 2.5 if support.kind == "coupling" else 5
        for side in (-1, 1):
            near, far = (
                complex(x - wide, axis + side * half),
                complex(x + wide, axis + side * (half + 7)),
            )
            canvas.box(near, far, palette.WHITE if support.kind == "bearing" else palette.GREY)
            if support.kind == "bearing":
                canvas.dot((near + far) / 2, 2.2, palette.WHITE, palette.INK)
        return under.imag + 8

    def _name_segments(self) -> None:
        lanes, top, unit = Lanes(3), self.canvas.bottom + 8, self.sketch.display.unit("size")
        for segment in self.member.segments:
            sizes = {
                key: Position(size, unit).digits
                for key, size in segment.section.sizes.items()
                if size
            }
            section = segment.section.shape
            if segment.section.name:
                section = segment.section.name
            elif section == "round":
                section = "Ø" + "/".join(sizes.values())
                if not isnan(segment.end_diameter):
                    section += f" to Ø{Position(segment.end_diameter, unit).digits}"
                section += f" {unit.text}"
            elif sizes and "area" not in sizes:
                section += f" {'×'.join(sizes.values())} {unit.text}"
            text = ": ".join(filter(None, [shortened(segment.name, 24), section]))
            x = self.x((segment.start + segment.end) / 2)
            if (
                text
                and len(self.member.segments) <= 24
                and (lane := lanes.take_for(x, text)) is not None
            ):
                self.canvas.text(complex(x, top + 10 * lane), text)

    def _dimension(self) -> None:
        canvas, unit, member = self.canvas, self.sketch.display.unit("length"), self.member
        places = [x for s in member.segments for x in (s.start, s.end)] + [
            s.at for s in member.supports
        ]
        places += [x for load, _ in self.sketch.loads for x in (load.at, load.to) if not isnan(x)]
        ticks = sorted({round(self.x(place), 3): place for place in places}.items())
        y = canvas.bottom + 13
        canvas.line([complex(LEFT, y), complex(RIGHT, y)], palette.GREY, 0.5)
        for (left, first), (right, last) in pairwise(ticks):
            text = Position(last - first, unit).digits
            if text_width(text) + 6 < right - left:
                canvas.text(complex((left + right) / 2, y - 5.5), text)
        lanes = Lanes(2)
        for x, place in [ticks[0], ticks[-1], *ticks[1:-1]]:
            canvas.line([complex(x, y - 4), complex(x, y + 3)], palette.GREY, 0.5)
            text = Position(place, unit).digits
            if (lane := lanes.take_for(x, text)) is not None:
                canvas.text(complex(x, y + 9 + 9 * lane), text, colour=palette.GREY)
        canvas.text(complex(0, y + 9), f"x [{unit.text}]", 0, palette.GREY)
        if abs(self.exaggeration - 1) > 0.02:
            canvas.text(
                complex(RIGHT, canvas.bottom + 5), "Depths are not to scale.", 1, palette.GREY
            )


def _depths(segment: Segment, plane: str) -> tuple[float, float]:
    section = segment.section
    depth = section.top + section.bottom if plane == "y" else section.near + section.far
    depth = sqrt(section.area) if isnan(depth) else depth
    return depth, depth if isnan(segment.end_diameter) else segment.end_diameter
